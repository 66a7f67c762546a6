//! Elements of an order, divided by a polynomial.

use galois::{Field, Poly};

use super::Vector;

/// A function apart from its curve. Coordinates past the end of the numerator are zero.
#[derive(Clone)]
pub(crate) struct Quotient<F: Field> {
    pub numerator: Vector<F>,
    pub denominator: Poly<F>,
}

impl<F: Field> Quotient<F> {
    pub fn is_zero(&self) -> bool {
        super::is_zero(&self.numerator)
    }
}
