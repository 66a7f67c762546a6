//! Many polynomials at the same points.

use super::{MatrixPolynomial, method::Method, powers::Powers};
use crate::{Field, fields::assert_elements};

/// From this length and this many points on, the field's fast arithmetic takes over from the table of powers.
const FAST_CUTOFF: usize = 1024;

/// Evaluates rows of polynomials at fixed points. It takes memory linear in their number.
///
/// A point or a coefficient that is not an element of the field is a panic.
#[derive(Clone)]
pub struct Evaluator<F: Field> {
    points: Vec<F::Elem>,
    powers: Powers<F>,
    cutoff: usize,
}

impl<F: Field> Evaluator<F> {
    /// Prepares for these points.
    #[inline(never)]
    pub fn new(field: &F, points: Vec<F::Elem>) -> Self {
        Self::with_cutoff(field, points, FAST_CUTOFF)
    }

    pub(super) fn with_cutoff(field: &F, points: Vec<F::Elem>, cutoff: usize) -> Self {
        Self { powers: Powers::new(field, &points), points, cutoff }
    }

    /// The values of `width` polynomials, given by their interleaved coefficients: that of
    /// polynomial j at point i is at `i·width + j`.
    #[inline(never)]
    pub fn evaluate(&self, width: usize, interleaved: &[F::Elem]) -> Vec<F::Elem> {
        assert_elements(self.powers.field(), interleaved);
        if width == 0 {
            return Vec::new();
        }
        // A short last coefficient is padded with zeros.
        if !interleaved.len().is_multiple_of(width) {
            let mut padded = interleaved.to_vec();
            padded.resize(interleaved.len().next_multiple_of(width), F::Elem::default());
            return self.evaluate(width, &padded);
        }
        let field = self.powers.field();
        let count = self.points.len();
        if count.min(interleaved.len() / width) < self.cutoff {
            return self.powers.evaluate(width, interleaved);
        }
        let coefficients = MatrixPolynomial::from_row(field, width, interleaved).coefficients;
        Vec::from_iter(
            Method::new(field, count, width).evaluate(&coefficients, &self.points).to_array(),
        )
    }
}

impl<F: Field> std::fmt::Debug for Evaluator<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Evaluator").field("points", &self.points).finish_non_exhaustive()
    }
}
