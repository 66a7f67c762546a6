//! Telling the user of a decimal that may have been meant as an integer form.
//!
//! In an expression, `8` is a residue modulo p, and so is 0 in GF(16). Other systems print the element
//! a³ as `8`. Both readings are valid, so the text cannot be refused, but a program can ask to be told.

use std::{cell::Cell, fmt};

use num_bigint::BigUint;

use crate::Field;

/// A decimal of p or more that was reduced modulo p in an extension field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    decimal: BigUint,
    characteristic: BigUint,
    order: BigUint,
}

type Listener = Box<dyn FnOnce(Reduction)>;

thread_local! {
    static LISTENER: Cell<Option<Listener>> = const { Cell::new(None) };
}

/// Puts the earlier listener back, also after a panic.
struct Restore(Option<Listener>);

impl Drop for Restore {
    fn drop(&mut self) {
        LISTENER.set(self.0.take());
    }
}

/// Runs `work`, and tells the listener of the first [`Reduction`] in the texts that it reads on this thread.
///
/// ```
/// use galois::{Gf, notation::{element, on_first_reduction}};
///
/// let field = Gf::new(16)?;
/// let (sender, notes) = std::sync::mpsc::channel();
/// on_first_reduction(move |note| sender.send(note).unwrap(), || element(&field, "a + 9"))?;
/// assert!(notes.recv().unwrap().to_string().contains("0x9"));
/// # Ok::<(), galois::Error>(())
/// ```
pub fn on_first_reduction<T>(
    listener: impl FnOnce(Reduction) + 'static,
    work: impl FnOnce() -> T,
) -> T {
    let _earlier = Restore(LISTENER.replace(Some(Box::new(listener))));
    work()
}

/// The residue of a decimal in a field.
pub(super) fn residue<F: Field>(field: &F, decimal: &BigUint) -> F::Elem {
    let characteristic = field.characteristic();
    let residue = field.big_element(&(decimal % &characteristic)).unwrap_or_default();
    if field.degree() > 1
        && *decimal >= characteristic
        && let Some(listener) = LISTENER.take()
    {
        listener(Reduction { decimal: decimal.clone(), characteristic, order: field.order() });
    }
    residue
}

impl fmt::Display for Reduction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { decimal, characteristic, order } = self;
        let residue = decimal % characteristic;
        write!(
            f,
            "the decimal {decimal} is read as {residue}, its residue modulo {characteristic}; "
        )?;
        if decimal < order {
            write!(f, "write {decimal:#x} for the element of GF({order}) with that integer form")
        } else {
            write!(f, "an integer form in GF({order}) is written 0x…")
        }
    }
}
