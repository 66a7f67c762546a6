//! The errors of all layers as Python exceptions.

use agcode::{codes, curves, galois, quantum};
use pyo3::{
    PyErr,
    exceptions::{PyMemoryError, PyOSError, PyTypeError, PyValueError},
    prelude::*,
};

pub type Result<T> = std::result::Result<T, Error>;

/// An exception, into which `?` turns an error of any layer.
pub struct Error(PyErr);

pub fn value_error(message: impl ToString) -> Error {
    Error(PyValueError::new_err(message.to_string()))
}

/// Says what was expected, and names the type that was found.
pub fn type_error(expected: &str, found: &Bound<PyAny>) -> Error {
    let name = found.get_type().name().map_or("?".into(), |name| name.to_string());
    Error(PyTypeError::new_err(format!("expected {expected}, not a value of type {name}")))
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        error.0
    }
}

impl From<PyErr> for Error {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<agcode::Error> for Error {
    fn from(error: agcode::Error) -> Self {
        match error {
            // With the system's number, Python chooses the subclass, such as FileNotFoundError.
            agcode::Error::Io { name, source } => {
                Self(PyOSError::new_err((source.raw_os_error(), source.kind().to_string(), name)))
            }
            other => value_error(other),
        }
    }
}

macro_rules! value_errors {
    ($($layer:ident),*) => {$(
        impl From<$layer::Error> for Error {
            fn from(error: $layer::Error) -> Self {
                value_error(error)
            }
        }
    )*};
}

value_errors!(codes, curves, galois, quantum);

/// An empty vector with room, or a `MemoryError`. A broadcast array can be far larger than its memory.
pub fn with_room<T>(len: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(len).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
    Ok(vector)
}
