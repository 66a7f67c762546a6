//! Words on the line that have their errors in the same positions.
//!
//! Their locator is the shortest recurrence that all their sequences of syndromes obey.

use codes::Result;
use galois::Field;

use super::LineCorrector;

impl<F: Field> LineCorrector<F> {
    /// Corrects words in place, if they have at most `errors` wrong positions in all beside the
    /// `erased` ones, and their syndromes determine those. If not, it returns false and changes nothing.
    pub fn correct_together(
        &mut self,
        words: &mut [Vec<F::Elem>],
        erased: &[usize],
        errors: usize,
    ) -> Result<bool> {
        let mut syndromes = Vec::new();
        for word in &*words {
            self.set_syndromes(word, erased)?;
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
        self.start(erased);
        for own in &syndromes {
            self.syndromes.clone_from(own);
            self.take_in_syndromes();
        }
        self.locate(erased, errors.min(redundancy))?;
        let changes = |own: Vec<F::Elem>| {
            self.syndromes = own;
            self.evaluate_errors().map(|()| self.changes.clone())
        };
        syndromes.into_iter().map(changes).collect()
    }
}
