//! Filling and checking by the parity-check matrix.

use std::ops::Range;

use galois::{ByteMatrix, Field, Rows, Symbol};

use super::Task;
use crate::Derivation;

/// Up to this many checks, one or two passes over the shards where they lie beat a copy into the cache.
const MAX_CHECKS_IN_PLACE: usize = 8;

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
    /// For each [`Task`], the same for bytes. A column belongs to each position that it reads, in increasing order.
    in_place: [Option<ByteMatrix<F>>; 3],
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
        let matrix = Self {
            field: field.clone(),
            erased: erased.to_vec(),
            checked: pivots[erased.len()..].iter().map(|&column| order[column]).collect(),
            sources: free.iter().map(|&column| order[column]).collect(),
            of_erased,
            of_checked,
            in_place: [None, None, None],
        };
        let in_place =
            [Task::Check, Task::Fill, Task::CheckAndFill].map(|task| matrix.for_bytes(task));
        Some(Self { in_place, ..matrix })
    }

    fn for_bytes(&self, task: Task) -> Option<ByteMatrix<F>> {
        let height = self.erased.len() + self.checked.len();
        if height > MAX_CHECKS_IN_PLACE || self.sources.is_empty() || !self.erased.is_sorted() {
            return None;
        }
        let is_read = |position: &usize| self.is_read(*position, task);
        let row = |(own, factors): (&usize, &[F::Elem])| {
            let mut entries = vec![self.field.zero(); height + self.sources.len()];
            entries[*own] = self.field.one();
            self.sources
                .iter()
                .zip(factors)
                .for_each(|(&position, &factor)| entries[position] = factor);
            Vec::from_iter((0..entries.len()).filter(is_read).map(|position| entries[position]))
        };
        let fills = self
            .erased
            .iter()
            .zip(self.of_erased.chunks(self.sources.len()))
            .filter(|_| task != Task::Check);
        let checks = self
            .checked
            .iter()
            .zip(self.of_checked.chunks(self.sources.len()))
            .filter(|_| task != Task::Fill);
        ByteMatrix::new(&self.field, &Vec::from_iter(fills.chain(checks).flat_map(row)))
    }

    fn is_read(&self, position: usize, task: Task) -> bool {
        !(self.erased.contains(&position)
            || (task == Task::Fill && self.checked.contains(&position)))
    }

    /// Does the task on bytes where they lie, and tells whether it could, and all words have passed the check.
    pub(super) fn passes_in_place<S: Symbol>(
        &self,
        rows: &mut [&mut [S]],
        words: &Range<usize>,
        task: Task,
    ) -> bool {
        let Some(matrix) = &self.in_place[task as usize] else { return false };
        let (mut sources, mut targets) =
            (Vec::with_capacity(rows.len()), Vec::with_capacity(self.erased.len()));
        for (position, row) in rows.iter_mut().enumerate() {
            let Some(bytes) = S::as_bytes(&mut row[words.clone()]) else { return false };
            if self.is_read(position, task) {
                sources.push(&*bytes);
            } else if task != Task::Check && self.erased.contains(&position) {
                targets.push(bytes);
            }
        }
        matrix.apply(&sources, &mut targets)
    }

    pub(super) fn works_in_place(&self) -> bool {
        self.in_place[0].is_some()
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
