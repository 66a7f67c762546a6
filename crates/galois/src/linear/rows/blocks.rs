//! Parts of one matrix in another, and tests on whole rows.

use std::ops::Range;

use super::{Rows, Storage};
use crate::{Field, fields::assert_elements};

impl<F: Field> Rows<F> {
    /// Copies some columns of a row of another matrix to the place `(row, start)`.
    #[inline]
    pub fn paste(
        &mut self,
        (row, start): (usize, usize),
        from: &Self,
        source: usize,
        columns: Range<usize>,
    ) {
        assert!(from.field == self.field, "the matrices are over different fields");
        self.lanes(row, start, columns.len());
        from.lanes(source, columns.start, columns.len());
        self.copy((row, start), Some(from), source, columns);
    }

    /// The matrix of the first `width` columns of some rows.
    pub fn select(&self, rows: impl ExactSizeIterator<Item = usize>, width: usize) -> Self {
        let mut chosen = Self::zeros(&self.field, rows.len(), width);
        rows.enumerate().for_each(|(row, source)| chosen.paste((row, 0), self, source, 0..width));
        chosen
    }

    /// The matrix of some columns, in the order given.
    pub fn select_columns(&self, columns: &[usize]) -> Self {
        assert!(columns.iter().all(|&column| column < self.width), "index outside the matrix");
        let mut chosen = Self::zeros(&self.field, self.height, columns.len());
        let mut entries = vec![self.field.zero(); columns.len()];
        for row in 0..self.height {
            self.read_columns(row, 0, columns, &mut entries);
            chosen.write(row, 0, &entries);
        }
        chosen
    }

    /// The transposed matrix.
    pub fn transposed(&self) -> Self {
        let mut transposed = Self::zeros(&self.field, self.width, self.height);
        transposed.paste_transposed(0, self, 0..self.height);
        transposed
    }

    /// Makes some rows of another matrix the first columns of this one, from its row `top` down.
    pub(crate) fn paste_transposed(&mut self, top: usize, from: &Self, rows: Range<usize>) {
        if rows.is_empty() || from.width == 0 {
            return;
        }
        self.lanes(top + from.width - 1, 0, rows.len());
        let start = top * self.stride;
        match &mut self.storage {
            Storage::Packed(packed) => {
                packed.transpose(start, from.packed(), rows, from.width, 1 << self.lane_shift);
            }
            Storage::Plain(entries) => {
                for (lane, row) in rows.enumerate() {
                    let column = entries[start + lane..].iter_mut().step_by(self.stride);
                    column
                        .zip(&from.plain()[row * from.stride..][..from.width])
                        .for_each(|(to, &entry)| *to = entry);
                }
            }
        }
    }

    /// Sets a row to zero.
    #[inline]
    pub fn clear_row(&mut self, row: usize) {
        self.lanes(row, 0, self.width);
        self.clear(row, 0..self.width);
    }

    /// Multiplies a row by c.
    #[inline]
    pub fn scale_row(&mut self, row: usize, c: F::Elem) {
        assert_elements(&self.field, [&c]);
        if c != self.field.one() {
            self.add_scaled(row, self.field.sub(c, self.field.one()), row);
        }
    }

    /// Adds c times a row of another matrix of this width.
    pub fn add_row_of(&mut self, target: usize, c: F::Elem, from: &Self, source: usize) {
        assert!(from.field == self.field && from.width == self.width, "the sizes do not match");
        assert!(target < self.height && source < from.height, "index outside the matrix");
        assert_elements(&self.field, [&c]);
        self.combine(&[target], Some(from), &[source], &[c], 0..self.width);
    }

    /// The columns below `width` in which some of these rows is not zero.
    pub fn nonzero_columns(&self, rows: impl Iterator<Item = usize>, width: usize) -> Vec<usize> {
        let mut is_nonzero = Vec::new();
        let mut entries = Vec::new();
        for row in rows.filter(|&row| !self.is_zero_in(row, 0..width)) {
            is_nonzero.resize(width, false);
            entries.resize(width, self.field.zero());
            self.read(row, 0, &mut entries);
            is_nonzero
                .iter_mut()
                .zip(&entries)
                .for_each(|(flag, &entry)| *flag |= !self.field.is_zero(entry));
            if !is_nonzero.contains(&false) {
                break;
            }
        }
        (0..is_nonzero.len()).filter(|&column| is_nonzero[column]).collect()
    }

    /// The inverse of a square matrix; `None` if it is singular.
    pub fn inverse(&self) -> Option<Self> {
        let size = self.height;
        assert!(size == self.width, "the sizes do not match");
        let mut wide = self.with_identity();
        if wide.echelon().iter().any(|&pivot| pivot >= size) {
            return None;
        }
        let mut inverse = Self::zeros(&self.field, size, size);
        (0..size).for_each(|row| inverse.copy((row, 0), Some(&wide), row, size..2 * size));
        Some(inverse)
    }
}
