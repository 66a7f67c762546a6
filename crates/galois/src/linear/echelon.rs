//! The reduced row echelon form.
//!
//! Small matrices take Gauss–Jordan steps. Large ones are cut into panels of columns, so that
//! nearly all of the n³/3 multiplications are matrix products with late reduction.

use std::ops::Range;

use super::{BitRows, Rows};
use crate::Field;

/// The columns in a panel. They fill whole blocks in every layout of rows.
const PANEL: usize = 64;
/// From this many rows over GF(2) on, packing them as bits pays off.
const BIT_HEIGHT: usize = 128;

/// Rows that span all others within one panel of columns.
struct PanelBasis<E> {
    chosen: Vec<usize>,
    /// The pivot columns, in increasing order.
    columns: Vec<usize>,
    /// The square matrix that takes the chosen rows to reduced echelon form.
    inverse: Vec<E>,
}

impl<F: Field> Rows<F> {
    /// Brings the matrix to reduced row echelon form, drops its zero rows, and returns the
    /// pivot columns.
    pub fn echelon(&mut self) -> Vec<usize> {
        let pivots = if self.height() > BIT_HEIGHT && self.field().size() == Some(2) {
            self.echelon_of_bits()
        } else if self.height()
            <= if self.field().kernel().is_some() { PANEL / 2 } else { 2 * PANEL }
        {
            self.gauss_jordan()
        } else {
            self.echelon_by_panels()
        };
        self.truncate(pivots.len());
        pivots
    }

    fn echelon_of_bits(&mut self) -> Vec<usize> {
        let field = self.field().clone();
        let mut bits = BitRows::zeros(0, self.width());
        for row in 0..self.height() {
            bits.push(BitRows::pack(self.row(row).into_iter().map(|entry| !field.is_zero(entry))));
        }
        let pivots = bits.echelon();
        let symbols = [field.zero(), field.one()];
        for row in 0..pivots.len() {
            self.store(
                row,
                0,
                (0..bits.width()).map(|column| symbols[usize::from(bits.get(row, column))]),
            );
        }
        pivots
    }

    fn gauss_jordan(&mut self) -> Vec<usize> {
        let field = self.field().clone();
        let height = self.height();
        let mut pivots = Vec::with_capacity(height);
        let mut entries = vec![field.zero(); height];
        let mut targets: Vec<usize> = (0..height).collect();
        for column in 0..self.width() {
            let rank = pivots.len();
            if rank == height {
                break;
            }
            self.read_column(column, 0..height, &mut entries);
            let Some(found) = (rank..height).find(|&row| !field.is_zero(entries[row])) else {
                continue;
            };
            if found != rank {
                // Adding the row is as good as a swap, and needs no spare row.
                self.combine(&[rank], None, &[found], &[field.one()], column..self.width());
                entries[rank] = entries[found];
            }
            self.clear_column(&field, rank, &mut targets, &mut entries, column..self.width());
            pivots.push(column);
        }
        pivots
    }

    /// Scales row `pivot` to 1 at the column that holds `entries`, and clears the rest of it.
    /// `targets` is 0, 1, 2, … on entry and on return.
    #[inline]
    fn clear_column(
        &mut self,
        field: &F,
        pivot: usize,
        targets: &mut [usize],
        entries: &mut [F::Elem],
        columns: Range<usize>,
    ) {
        let inverse = field.inv(entries[pivot]).unwrap_or_default();
        let last = entries.len() - 1;
        field.scale(entries, field.neg(inverse));
        entries[pivot] = field.sub(inverse, field.one());
        // The pivot row changes last, since the others read it.
        entries.swap(pivot, last);
        targets.swap(pivot, last);
        self.combine(targets, None, &[pivot], entries, columns);
        targets.swap(pivot, last);
    }

    fn echelon_by_panels(&mut self) -> Vec<usize> {
        let height = self.height();
        let width = self.width();
        let mut pivots: Vec<usize> = Vec::new();
        let mut panels = Vec::new();
        let mut held = Self::zeros(self.field(), PANEL, width);
        for start in (0..width).step_by(PANEL) {
            let rank = pivots.len();
            let PanelBasis { chosen, columns, inverse } =
                self.panel_basis(rank..height, start..width.min(start + PANEL));
            let new = rank..rank + chosen.len();
            (0..new.len()).for_each(|row| held.clear(row, start..width));
            held.combine(
                &Vec::from_iter(0..new.len()),
                Some(self),
                &chosen,
                &inverse,
                start..width,
            );
            let displaced = new.clone().filter(|row| !chosen.contains(row));
            for (row, &free) in displaced.zip(chosen.iter().filter(|&&row| row >= new.end)) {
                self.copy((free, start), None, row, start..width);
            }
            for row in new.clone() {
                self.copy((row, start), Some(&held), row - rank, start..width);
            }
            self.subtract_pivot_rows(new.end..height, new.clone(), &columns, start);
            pivots.extend(columns);
            panels.push((start, new));
        }
        // Back substitution has to compute only the columns without a pivot. The pivot columns become zero.
        for (start, rows) in panels.into_iter().rev() {
            let columns = &pivots[rows.clone()];
            let free = (start..width)
                .find(|column| pivots.binary_search(column).is_err())
                .unwrap_or(width);
            self.subtract_pivot_rows(0..rows.start, rows.clone(), columns, free);
            (0..rows.start).for_each(|row| self.clear(row, start..free.min(start + PANEL)));
        }
        pivots
    }

    fn panel_basis(&self, candidates: Range<usize>, panel: Range<usize>) -> PanelBasis<F::Elem> {
        let field = self.field();
        // Each row is a panel's entries, then the combination of chosen rows that gives them.
        let mut window = Self::zeros(field, PANEL, 2 * PANEL);
        let mut chosen = Vec::new();
        let mut columns = Vec::new();
        let mut entries = [field.zero(); PANEL];
        let mut indices = Vec::from_iter(0..PANEL);
        for row in candidates {
            let rank = chosen.len();
            if rank == panel.len() {
                break;
            }
            window.clear(rank, 0..2 * PANEL);
            window.copy((rank, 0), Some(self), row, panel.clone());
            window.read(rank, 0, &mut entries);
            let factors: Vec<_> =
                columns.iter().map(|&column: &usize| field.neg(entries[column])).collect();
            window.set(rank, PANEL + rank, field.one());
            window.combine(&[rank], None, &indices[..rank], &factors, 0..PANEL + rank);
            window.read(rank, 0, &mut entries);
            let Some(column) = entries.iter().position(|&entry| !field.is_zero(entry)) else {
                continue;
            };
            window.read_column(column, 0..rank + 1, &mut entries);
            window.clear_column(
                field,
                rank,
                &mut indices[..=rank],
                &mut entries[..=rank],
                column..PANEL + rank + 1,
            );
            chosen.push(row);
            columns.push(column);
        }
        let rank = chosen.len();
        indices[..rank].sort_by_key(|&row| columns[row]);
        let mut inverse = vec![field.zero(); rank * rank];
        for (into, &row) in inverse.chunks_mut(rank.max(1)).zip(&indices) {
            window.read(row, PANEL, into);
        }
        let columns = indices[..rank].iter().map(|&row| panel.start + columns[row]).collect();
        PanelBasis { chosen, columns, inverse }
    }

    /// Clears the pivot columns of the targets, working from column `start` on.
    fn subtract_pivot_rows(
        &mut self,
        targets: Range<usize>,
        sources: Range<usize>,
        pivots: &[usize],
        start: usize,
    ) {
        let (Some(&first), Some(&last)) = (pivots.first(), pivots.last()) else { return };
        if start == self.width() {
            return;
        }
        let field = self.field().clone();
        let targets = Vec::from_iter(targets);
        let sources = Vec::from_iter(sources);
        let mut entries = [field.zero(); PANEL];
        let mut factors = Vec::new();
        for targets in targets.chunks(PANEL) {
            factors.clear();
            for &row in targets {
                self.read(row, first, &mut entries[..=last - first]);
                factors.extend(pivots.iter().map(|&column| field.neg(entries[column - first])));
            }
            self.combine(targets, None, &sources, &factors, start..self.width());
        }
    }
}
