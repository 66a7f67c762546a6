//! What the command prints as a note is a `UserWarning` here.

use std::{cell::Cell, ffi::CString, rc::Rc};

use agcode::galois::notation::{Reduction, on_first_reduction};
use pyo3::{exceptions::PyUserWarning, prelude::*};

use crate::error::{Result, value_error};

/// An outcome, and what was noted on the way to it.
pub type Noted<T> = (Result<T>, Option<Reduction>);

pub fn warn(py: Python, message: impl ToString) -> Result<()> {
    let message = CString::new(message.to_string()).map_err(value_error)?;
    Ok(PyErr::warn(py, &py.get_type::<PyUserWarning>(), &message, 1)?)
}

/// Runs work that may read texts. It needs no interpreter, so it can run on any thread.
pub fn noting<T>(work: impl FnOnce() -> Result<T>) -> Noted<T> {
    let note = Rc::new(Cell::new(None));
    let slot = note.clone();
    let outcome = on_first_reduction(move |reduction| slot.set(Some(reduction)), work);
    (outcome, note.take())
}

/// The note comes before an error too, since it may be the cause.
pub fn with_warnings<T>(py: Python, (outcome, note): Noted<T>) -> Result<T> {
    note.into_iter().try_for_each(|note| warn(py, note))?;
    outcome
}
