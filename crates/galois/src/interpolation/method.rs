//! The fast polynomial arithmetic that a field allows.

use super::{
    MatrixPolynomial,
    splitting::{Sizes, Splitting},
};
use crate::{Field, Rows, transform::Chain};

pub(super) enum Method<F: Field> {
    Transform(Chain<F>),
    Splitting(Splitting<F>),
}

impl<F: Field> Method<F> {
    /// For about `count` points, and coefficients of `width` entries. Every field too small for
    /// splitting has a transform.
    pub fn new(field: &F, count: usize, width: usize) -> Self {
        Chain::new(field, count).map_or_else(
            || Self::Splitting(Splitting::new(field, Sizes::measured(field, width))),
            Self::Transform,
        )
    }

    /// Row i of the result is the value at `points[i]`.
    pub fn evaluate(&self, coefficients: &Rows<F>, points: &[F::Elem]) -> Rows<F> {
        match self {
            Self::Transform(transform) => transform.evaluate(coefficients, points),
            Self::Splitting(splitting) => splitting.evaluate(coefficients, points),
        }
    }

    pub fn product(
        &self,
        left: &MatrixPolynomial<F>,
        right: &MatrixPolynomial<F>,
    ) -> MatrixPolynomial<F> {
        match self {
            Self::Transform(transform) => left.product(right, transform),
            Self::Splitting(splitting) => splitting.product(left, right).trimmed(),
        }
    }
}
