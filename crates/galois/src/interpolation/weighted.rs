//! Many problems that differ only by weights.

use super::{Conditions, Interpolants, Wanted, iterative, residuals::Residuals};
use crate::{Error, Field, Result, fields::check_elements};

/// [`Conditions`] that are packed once and solved often, each time with the values of the first
/// few unknowns multiplied by other weights.
#[derive(Clone)]
pub struct WeightedConditions<F: Field> {
    /// Without the values of the finite chains.
    conditions: Conditions<F>,
    residuals: Residuals<F>,
    weighted: Vec<usize>,
}

impl<F: Field> WeightedConditions<F> {
    /// Packs a problem whose first `weighted` unknowns take the weights.
    ///
    /// The result is `None` for a problem so long that it would be divided and conquered, since
    /// packing is then a small part of the cost. It is also `None` for a problem that has no
    /// unknowns, or has a value that is not an element of the field.
    #[inline(never)]
    pub fn new(mut conditions: Conditions<F>, weighted: usize) -> Option<Self> {
        conditions.check_elements().ok()?;
        let Conditions { field, rank, finite, values, cutoff, .. } = &mut conditions;
        if *rank == 0 || cutoff.method(field, finite, *rank).is_some() {
            return None;
        }
        let residuals = Residuals::new(field, finite, &std::mem::take(values), *rank, 0);
        Some(Self { weighted: (0..weighted.min(*rank)).collect(), conditions, residuals })
    }

    /// Solves it as [`Conditions::basis`] does. There is a weight for each condition of each
    /// chain, with the chains at infinity last.
    pub fn basis(
        &self,
        weights: &[F::Elem],
        shift: &[i64],
        columns: usize,
    ) -> Result<Interpolants<F>> {
        self.solve(weights, shift, columns, Wanted::All)
    }

    /// [`WeightedConditions::basis`], as far as it is wanted.
    #[inline(never)]
    pub fn solve(
        &self,
        weights: &[F::Elem],
        shift: &[i64],
        columns: usize,
        wanted: Wanted,
    ) -> Result<Interpolants<F>> {
        let Conditions { field, rank, finite, infinite, .. } = &self.conditions;
        let count = self.residuals.end - self.residuals.start;
        let expected = count + infinite.iter().map(|chain| chain.len() / rank).sum::<usize>();
        if weights.len() != expected {
            return Err(Error::Shape(expected, weights.len()));
        }
        check_elements(field, weights)?;
        let tracked = self.conditions.tracked(shift, columns)?;
        let mut infinite = infinite.clone();
        let conditions = infinite.iter_mut().flat_map(|chain| chain.chunks_mut(*rank));
        for (values, &weight) in conditions.zip(&weights[count..]) {
            field.scale(&mut values[..self.weighted.len()], weight);
        }
        let residuals = self.residuals.scaled(&self.weighted, &weights[..count], tracked);
        let basis = iterative::solve(
            field,
            finite,
            residuals,
            shift,
            tracked,
            self.conditions.allowed(wanted),
        );
        Ok(super::infinity::impose(basis, &infinite, shift, columns))
    }
}

impl<F: Field> std::fmt::Debug for WeightedConditions<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_tuple("WeightedConditions").field(&self.conditions).finish()
    }
}
