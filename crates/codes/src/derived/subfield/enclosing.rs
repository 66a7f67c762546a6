//! The best code over the large field that holds a subcode.
//!
//! A subcode of the values of L(H) often lies in those of L(H − E), whose distance is larger by deg E.
//! For C_Ω(D, G), each coefficient of G that is −1 modulo the subfield's order can be raised by one: on
//! the line by Sugiyama and others, for Cartier codes by Couvreur, and otherwise under Wirtz's condition on
//! degrees. Here each E is simply tested, so no condition is needed, and E can be more than the theorems give.

use std::sync::Arc;

use curves::Divisor;
use galois::{Field, progress};

use super::{Parts, SubfieldCode};
use crate::{AgCode, Kind, Result, seeded_rng};

/// With more places than this in G, only the E of the theorems is tried.
const MAX_SEARCHED_PLACES: usize = 8;
/// The random codewords that a code must hold to be a candidate. Each shows a false one with a probability of at least 1/2.
const SAMPLES: u64 = 24;

impl<F: Field> Parts<F> {
    /// The subcode, to be decoded in the best code that is found.
    pub(super) fn in_best_code(mut self) -> Result<SubfieldCode<F>> {
        if !self.checks.information.is_empty() {
            let removed = self.removable()?;
            if removed.degree() > 0 {
                let smaller = self.parent.with_divisor_removed(&removed)?;
                let rows = (0..self.checks.information.len())
                    .map(|index| self.checks.generator_row(index));
                // The samples only guide the search. All rows of the generator matrix prove its result.
                if self.all_lie_in(&smaller, rows)? {
                    self.decoding = smaller;
                }
            }
        }
        Ok(SubfieldCode(Arc::new(self)))
    }

    /// The places of G, each with the largest multiple that can be removed in its turn.
    fn removable(&self) -> Result<Divisor<F>> {
        let divisor = self.parent.divisor();
        let order =
            self.checks.field.size().map_or(i64::MAX, |order| order.try_into().unwrap_or(i64::MAX));
        let raised = divisor.terms().filter(|&(_, n)| n > 0 && n % order == order - 1);
        let raised = raised.filter(|_| self.parent.kind() == Kind::Differential);
        let mut removed: Divisor<F> = raised.map(|(place, _)| (place.clone(), 1)).collect();
        if removed.degree() > 0 && !self.seems_removable(&removed)? {
            removed = Divisor::zero();
        }
        for (place, _) in divisor.terms().filter(|_| divisor.terms().count() <= MAX_SEARCHED_PLACES)
        {
            let with = |count: i64| &removed + &(Divisor::from(place.clone()) * count);
            let mut works = 0;
            let mut step = 1;
            let mut is_growing = true;
            while step > 0 {
                let is_removable = self.seems_removable(&with(works + step))?;
                works += if is_removable { step } else { 0 };
                is_growing &= is_removable;
                step = if is_growing { 2 * step } else { step / 2 };
            }
            removed = with(works);
        }
        Ok(removed)
    }

    fn seems_removable(&self, removed: &Divisor<F>) -> Result<bool> {
        progress::report(format_args!("looking for a better code to decode in"))?;
        if removed.degree() > self.parent.evaluation_degree() {
            return Ok(false);
        }
        // A divisor that is past a limit is no candidate.
        let Ok(smaller) = self.parent.with_divisor_removed(removed) else { return Ok(false) };
        let sample = |index: u64| {
            let mut rng = seeded_rng(0, index);
            let message = Vec::from_iter(
                self.checks.information.iter().map(|_| self.checks.field.random(&mut rng)),
            );
            self.checks.encode(&message)
        };
        self.all_lie_in(&smaller, (0..SAMPLES).map(sample))
    }

    fn all_lie_in(
        &self,
        code: &AgCode<F>,
        codewords: impl Iterator<Item = Vec<F::Elem>>,
    ) -> Result<bool> {
        for codeword in codewords {
            let lifted = codeword.into_iter().map(|symbol| self.symbols.lift(symbol));
            if !code.contains(&lifted.collect::<Result<Vec<_>>>()?) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
