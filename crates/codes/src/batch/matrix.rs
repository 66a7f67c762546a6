//! Filling and checking by the parity-check matrix.

use std::ops::Range;

use galois::{Field, Rows, Symbol};

use super::Task;
use crate::Derivation;

/// The parity checks in the form (I | A), where I belongs to the erased positions and then to the last other ones.
#[derive(Debug)]
pub struct CheckMatrix<F: Field> {
    field: F,
    erased: Vec<usize>,
    /// The other positions of I. Each has one check that no erased position takes part in.
    checked: Vec<usize>,
    /// The positions of A.
    sources: Vec<usize>,
    /// The rows of −A for the erased positions, and of A for the checked ones.
    of_erased: Vec<F::Elem>,
    of_checked: Vec<F::Elem>,
}

impl<F: Field> CheckMatrix<F> {
    pub(super) fn new(checks: &Rows<F>, erased: &[usize]) -> Option<Self> {
        let field = checks.field();
        let known = Derivation::<F>::Punctured(erased.to_vec()).kept(checks.width());
        let order = Vec::from_iter(erased.iter().copied().chain(known.into_iter().rev()));
        let mut reduced = checks.select_columns(&order);
        let pivots = reduced.echelon();
        if !pivots.iter().copied().take(erased.len()).eq(0..erased.len()) {
            return None;
        }
        let free = Vec::from_iter(
            (0..order.len()).rev().filter(|column| pivots.binary_search(column).is_err()),
        );
        let mut of_erased = Vec::from_iter(reduced.select_columns(&free).to_array());
        let of_checked = of_erased.split_off(erased.len() * free.len());
        field.scale(&mut of_erased, field.neg(field.one()));
        Some(Self {
            field: field.clone(),
            erased: erased.to_vec(),
            checked: pivots[erased.len()..].iter().map(|&column| order[column]).collect(),
            sources: free.iter().map(|&column| order[column]).collect(),
            of_erased,
            of_checked,
        })
    }

    /// The checks that no erased position takes part in, a check a row.
    pub fn remaining_checks(&self) -> Rows<F> {
        let length = self.erased.len() + self.checked.len() + self.sources.len();
        let mut checks = Rows::zeros(&self.field, self.checked.len(), length);
        for (row, &own) in self.checked.iter().enumerate() {
            let mut entries = vec![self.field.zero(); length];
            entries[own] = self.field.one();
            let factors = &self.of_checked[row * self.sources.len()..];
            self.sources
                .iter()
                .zip(factors)
                .for_each(|(&position, &factor)| entries[position] = factor);
            checks.write(row, 0, &entries);
        }
        checks
    }

    /// Returns the lanes that fail the check.
    pub(super) fn run<S: Symbol>(
        &self,
        rows: &mut [&mut [S]],
        words: &Range<usize>,
        task: Task,
        work: &mut Rows<F>,
    ) -> Vec<usize> {
        let checked = if task == Task::Fill { &[][..] } else { &self.checked };
        for &position in self.sources.iter().chain(checked) {
            work.write_symbols(position, &rows[position][words.clone()]);
        }
        if task != Task::Check {
            self.erased.iter().for_each(|&position| work.clear_row(position));
            work.add_combinations(&self.erased, &self.sources, &self.of_erased);
            self.erased.iter().for_each(|&position| {
                work.read_symbols(position, &mut rows[position][words.clone()])
            });
        }
        work.add_combinations(
            checked,
            &self.sources,
            &self.of_checked[..checked.len() * self.sources.len()],
        );
        work.nonzero_columns(checked.iter().copied(), words.len())
    }
}
