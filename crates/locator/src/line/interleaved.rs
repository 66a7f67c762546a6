//! Words on the line that have their errors in the same positions.
//!
//! Their locator is the shortest recurrence that all their sequences of syndromes obey. Schmidt and
//! Sidorenko's form of Berlekamp and Massey's algorithm finds it, with one earlier polynomial for each sequence.

use codes::{Error, Result};
use galois::Field;

use super::LineCorrector;

/// The connection polynomial from before a sequence last made the recurrence longer.
#[derive(Clone)]
struct Earlier<E> {
    polynomial: Vec<E>,
    /// −1 over the discrepancy that it had.
    scale: E,
    /// The number of terms that had been taken in then.
    taken: usize,
}

impl<F: Field> LineCorrector<F> {
    /// Corrects words in place, if they have at most `errors` wrong positions in all beside the
    /// `erased` ones, and their syndromes determine those. If not, it returns false and changes nothing.
    #[inline(never)]
    pub fn correct_together(
        &mut self,
        words: &mut [Vec<F::Elem>],
        erased: &[usize],
        errors: usize,
    ) -> Result<bool> {
        let mut syndromes = Vec::new();
        for word in &*words {
            self.check(word.len(), erased)?;
            if !word.iter().all(|&symbol| self.checks.field.contains(symbol)) {
                return Err(Error::DifferentFields);
            }
            self.checks.syndromes(word, &mut self.sums, &mut self.syndromes);
            syndromes.push(self.syndromes.clone());
        }
        let Some(changes) = self.common_changes(syndromes, erased, errors) else {
            return Ok(false);
        };
        for (word, amounts) in words.iter_mut().zip(changes) {
            for (&position, amount) in self.positions.iter().zip(amounts) {
                word[position] = self.checks.field.add(word[position], amount);
            }
        }
        Ok(true)
    }

    /// For each word, the amounts to add at `positions`.
    fn common_changes(
        &mut self,
        syndromes: Vec<Vec<F::Elem>>,
        erased: &[usize],
        errors: usize,
    ) -> Option<Vec<Vec<F::Elem>>> {
        let redundancy = self.syndromes.len().checked_sub(erased.len())?;
        self.set_erasure_locator(erased);
        let field = &self.checks.field;
        let gamma = &self.erasure_locator;
        let of_errors = |own: &Vec<_>| {
            own.windows(gamma.len()).rev().map(|window| field.dot(gamma, window)).collect()
        };
        let reversed: Vec<Vec<_>> = syndromes.iter().map(of_errors).collect();
        let locator = shortest_common(field, &reversed, errors.min(redundancy))?;
        self.positions.clear();
        self.checks.find_roots(&locator, &mut self.sums, &mut self.positions);
        if self.positions.len() + 1 != locator.len() {
            return None;
        }
        self.positions.extend_from_slice(erased);
        super::multiply(field, &self.erasure_locator, &locator, &mut self.locator);
        let changes = |own: Vec<F::Elem>| {
            self.syndromes = own;
            self.evaluate_errors()?;
            let is_codeword = self.checks.are_cancelled(
                &self.syndromes,
                &self.positions,
                &self.changes,
                &mut self.sums,
            );
            is_codeword.then(|| self.changes.clone())
        };
        syndromes.into_iter().map(changes).collect()
    }
}

/// The monic Λ of least degree with Σ Λ_i·S_(m+i) = 0 in every sequence, if that degree is at most
/// `most`. The sequences have one length, and are given from their ends.
fn shortest_common<F: Field>(
    field: &F,
    reversed: &[Vec<F::Elem>],
    most: usize,
) -> Option<Vec<F::Elem>> {
    let len = reversed.first().map_or(0, Vec::len);
    let mut current = vec![field.one()];
    let start = Earlier { polynomial: current.clone(), scale: field.neg(field.one()), taken: 0 };
    let mut earlier = vec![start; reversed.len()];
    for taken in 1..=len {
        for (sequence, earlier) in reversed.iter().zip(&mut earlier) {
            if current.len() > taken {
                break;
            }
            let discrepancy = field.dot(&current, &sequence[len - taken..]);
            if field.is_zero(discrepancy) {
                continue;
            }
            let lag = taken - earlier.taken;
            let factor = field.mul(discrepancy, earlier.scale);
            let needed = lag + earlier.polynomial.len();
            if needed > most + 1 {
                return None;
            }
            let before = (needed > current.len()).then(|| current.clone());
            current.resize(needed.max(current.len()), field.zero());
            field.add_scaled(&mut current[lag..], factor, &earlier.polynomial);
            if let Some(polynomial) = before {
                *earlier = Earlier { polynomial, scale: field.neg(field.inv(discrepancy)?), taken };
            }
        }
    }
    current.reverse();
    Some(current)
}
