//! The exact minimum distance, by the method of Brouwer and Zimmermann.
//!
//! Take generator matrices whose information sets are as disjoint as can be. A word that no
//! message of weight up to w gives in any of them has more than w symbols in each of those sets.

use galois::{Field, ndarray::Axis};

use super::LinearCode;
use crate::{Result, limits};

impl<F: Field> LinearCode<F> {
    /// The least weight of a nonzero word; `None` for the zero code. The time is exponential, and
    /// each round of the enumeration is refused if it would pass [`limits::MAX_ENUMERATION_WORK`].
    pub fn minimum_distance(&self) -> Result<Option<usize>> {
        let dimension = self.dimension();
        let length = self.length();
        let forms = self.disjoint_forms()?;
        let units = self.field.size().map_or(usize::MAX, |size| size as usize - 1);
        let mut best = None;
        let mut messages = dimension;
        for weight in 1..=dimension {
            let work = messages.saturating_mul(length * forms.len());
            limits::ENUMERATION_WORK.check(work)?;
            let lightest = forms
                .iter()
                .map(|(form, _)| form.lightest(&vec![self.field.zero(); length], 0, weight))
                .min();
            best = best.into_iter().chain(lightest).min();
            let bound: usize =
                forms.iter().map(|(_, fresh)| (weight + 1 + fresh).saturating_sub(dimension)).sum();
            if best <= Some(bound) {
                break;
            }
            messages = (messages * (dimension - weight) / (weight + 1)).saturating_mul(units);
        }
        Ok(best)
    }

    /// Equivalent codes, each with the number of its pivots that no earlier one has.
    fn disjoint_forms(&self) -> Result<Vec<(Self, usize)>> {
        let mut order = Vec::from_iter(0..self.length());
        let mut unused = self.length();
        let mut forms = Vec::new();
        loop {
            let form = Self::new(&self.field, self.generator.select(Axis(1), &order).view())?;
            let fresh = form.pivots.partition_point(|&column| column < unused);
            if fresh == 0 {
                return Ok(forms);
            }
            for &column in form.pivots[..fresh].iter().rev() {
                unused -= 1;
                order.swap(column, unused);
            }
            forms.push((form, fresh));
        }
    }

    /// The least weight of `partial` plus a combination of exactly `count` rows from `start` on.
    fn lightest(&self, partial: &[F::Elem], start: usize, count: usize) -> usize {
        if count == 0 {
            return partial.iter().filter(|&&symbol| !self.field.is_zero(symbol)).count();
        }
        let mut best = usize::MAX;
        let mut sum = partial.to_vec();
        for (index, row) in self.rows().enumerate().take(self.dimension() + 1 - count).skip(start) {
            // Multiples have equal weight, so the first factor is 1.
            for factor in
                self.field.elements().skip(1).take(if start == 0 { 1 } else { usize::MAX })
            {
                sum.copy_from_slice(partial);
                self.field.add_scaled(&mut sum, factor, row);
                best = best.min(self.lightest(&sum, index + 1, count - 1));
            }
        }
        best
    }
}
