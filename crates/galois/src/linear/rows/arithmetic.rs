//! Arithmetic on rows: by the kernels where they are packed, and element by element where not.

use std::ops::Range;

use super::{Rows, Storage, integer, kernel};
use crate::{
    Field,
    fields::assert_elements,
    kernels::{Action, BLOCK, Combination, Operation, checked_size},
};

/// From this many sources on, plain rows are summed in one pass, which reduces each entry only once.
const MANY_SOURCES: usize = 8;
/// The entries that are multiplied at a time, so that they stay in cache.
const PIECE: usize = 2048;

impl<F: Field> Rows<F> {
    /// Multiplies each row, entry by entry, by the row of `factors` with the same index in `choice`.
    #[inline(never)]
    pub fn multiply_by_rows(&mut self, factors: &Self, choice: &[usize]) {
        assert!(
            factors.field == self.field
                && factors.width == self.width
                && choice.len() == self.height,
            "the sizes do not match"
        );
        let mut pair = Self::zeros(&self.field, 2, self.width);
        for (row, &factor) in choice.iter().enumerate() {
            assert!(factor < factors.height, "index outside the matrix");
            pair.copy((0, 0), Some(self), row, 0..self.width);
            pair.copy((1, 0), Some(factors), factor, 0..self.width);
            pair.multiply_entrywise(&[0], 1, 0..self.width);
            self.copy((row, 0), Some(&pair), 0, 0..self.width);
        }
    }

    /// The sum of the entrywise products of some pairs of matrices of one size; `None` for no pair.
    pub(crate) fn sum_of_entrywise_products(pairs: &[[&Self; 2]]) -> Option<Self> {
        let [first, _] = pairs.first()?;
        let field = &first.field;
        let mut sum = Self::zeros(field, first.height, first.width);
        let all = sum.run(sum.height);
        let mut work = Self::zeros(field, 3, all.len().min(PIECE));
        let [total, product, factor] = [0, 1, 2];
        for start in all.clone().step_by(PIECE) {
            let columns = start..all.end.min(start + PIECE);
            let own = 0..columns.len();
            work.clear(total, own.clone());
            for &[left, right] in pairs {
                work.copy((product, 0), Some(left), 0, columns.clone());
                work.copy((factor, 0), Some(right), 0, columns.clone());
                work.multiply_entrywise(&[product], factor, own.clone());
                work.combine(&[total], None, &[product], &[field.one()], own.clone());
            }
            sum.copy((0, start), Some(&work), total, own);
        }
        Some(sum)
    }

    /// Adds `c` times one row to another.
    pub fn add_scaled(&mut self, target: usize, c: F::Elem, source: usize) {
        assert!(target < self.height && source < self.height, "index outside the matrix");
        assert_elements(&self.field, [&c]);
        self.combine(&[target], None, &[source], &[c], 0..self.width);
    }

    /// Adds to each target a combination of the sources, which are other rows. The coefficients
    /// are given target after target.
    pub fn add_combinations(
        &mut self,
        targets: &[usize],
        sources: &[usize],
        coefficients: &[F::Elem],
    ) {
        assert!(
            targets.iter().chain(sources).all(|&row| row < self.height),
            "index outside the matrix"
        );
        assert!(
            targets.iter().all(|target| !sources.contains(target)),
            "a target is also a source"
        );
        assert!(coefficients.len() == targets.len() * sources.len(), "the sizes do not match");
        assert_elements(&self.field, coefficients);
        self.combine(targets, None, sources, coefficients, 0..self.width);
    }

    /// Moves a row so many columns to the right, or to the left if that is negative. Zeros come in.
    pub fn shift_row(&mut self, row: usize, columns: isize) {
        assert!(row < self.height, "index outside the matrix");
        let width = self.width;
        let lost = columns.unsigned_abs().min(width);
        if columns > 0 {
            self.copy((row, lost), None, row, 0..width - lost);
            self.clear(row, 0..lost);
        } else if columns < 0 {
            self.copy((row, 0), None, row, lost..width);
            self.clear(row, width - lost..width);
        }
    }

    /// The product `left`·`self`, for a left factor given row after row. Its rows have `len`
    /// entries, and are taken as zero from there on.
    pub fn left_product(&self, left: &[F::Elem], len: usize) -> Self {
        let mut product = Self::zeros(&self.field, left.len() / len.max(1), self.width);
        product.add_product(left, len, self);
        product
    }

    /// Adds the product `left`·`right`, for a left factor as in [`Rows::left_product`].
    #[inline(never)]
    pub fn add_product(&mut self, left: &[F::Elem], len: usize, right: &Self) {
        assert!(
            len <= right.height
                && left.len() == self.height * len
                && right.field == self.field
                && right.width == self.width,
            "the sizes do not match"
        );
        assert_elements(&self.field, left);
        let indices: Vec<usize> = (0..len.max(self.height)).collect();
        self.combine(&indices[..self.height], Some(right), &indices[..len], left, 0..self.width);
    }

    /// The product `left`·`self` as power series: each row of `self` holds the first terms of a
    /// series in u, and `left` is a polynomial in u^`lag`. Its coefficients are matrices of
    /// `height` rows, given one after another.
    #[inline(never)]
    pub fn left_series_product(&self, left: &[F::Elem], height: usize, lag: usize) -> Self {
        let size = checked_size(height, self.height);
        let width = self.width;
        assert!(left.len().is_multiple_of(size) && lag > 0);
        assert_elements(&self.field, left);
        let mut product = Self::zeros(&self.field, height, width);
        // Rows twice as wide move in one copy, and still take in only zeros.
        let mut moved =
            Self::zeros(&self.field, self.height.saturating_add(1), checked_size(2, width));
        (0..self.height).for_each(|row| moved.copy((row + 1, 0), Some(self), row, 0..width));
        let targets = Vec::from_iter(0..height);
        let sources = Vec::from_iter(1..=self.height);
        for (start, coefficient) in (0..width).step_by(lag).zip(left.chunks(size.max(1))) {
            if start > 0 {
                moved.copy((0, lag), None, 0, 0..moved.run(moved.height).end - lag);
            }
            product.combine(&targets, Some(&moved), &sources, coefficient, start..width);
        }
        // The kernels work on whole blocks, and so past the width.
        (0..height).for_each(|row| product.clear(row, width..product.stride));
        product
    }

    /// `target[i] += Σ_k coefficients[i·K + k]·source[k]`, on the columns widened to whole blocks.
    #[inline]
    pub(crate) fn combine(
        &mut self,
        targets: &[usize],
        from: Option<&Self>,
        sources: &[usize],
        coefficients: &[F::Elem],
        columns: Range<usize>,
    ) {
        let blocks = self.blocks(&columns);
        match &mut self.storage {
            Storage::Packed(packed) => {
                self.scratch.clear();
                self.scratch.extend(coefficients.iter().map(|&c| integer(&self.field, c)));
                let action = Action::Combine(Combination {
                    from: from.map(Self::packed),
                    sources,
                    coefficients: &self.scratch,
                    spare_bytes: 0,
                });
                kernel(&self.field).run(packed, &Operation { targets, blocks, action });
            }
            Storage::Plain(_) => self.combine_plain(targets, from, sources, coefficients, columns),
        }
    }

    /// [`Rows::combine`] within packed rows, for coefficients in integer form.
    #[inline]
    pub(crate) fn combine_integers(
        &mut self,
        targets: &[usize],
        sources: &[usize],
        coefficients: &[u32],
        columns: Range<usize>,
    ) {
        let blocks = self.blocks(&columns);
        let action =
            Action::Combine(Combination { from: None, sources, coefficients, spare_bytes: 0 });
        let (_, kernel, packed) = self.packed_mut();
        kernel.run(packed, &Operation { targets, blocks, action });
    }

    fn combine_plain(
        &mut self,
        targets: &[usize],
        from: Option<&Self>,
        sources: &[usize],
        coefficients: &[F::Elem],
        columns: Range<usize>,
    ) {
        if sources.len() >= MANY_SOURCES {
            return self.combine_in_one_pass(targets, from, sources, coefficients, columns);
        }
        let field = &self.field;
        let stride = self.stride;
        let Storage::Plain(entries) = &mut self.storage else { return };
        let lanes =
            |row: usize, stride: usize| row * stride + columns.start..row * stride + columns.end;
        for (&target, coefficients) in targets.iter().zip(coefficients.chunks(sources.len().max(1)))
        {
            for (&source, &c) in sources.iter().zip(coefficients) {
                if let Some(from) = from {
                    field.add_scaled(
                        &mut entries[lanes(target, stride)],
                        c,
                        &from.plain()[lanes(source, from.stride)],
                    );
                } else if let Ok([y, x]) =
                    entries.get_disjoint_mut([lanes(target, stride), lanes(source, stride)])
                {
                    field.add_scaled(y, c, x);
                } else {
                    field.scale(&mut entries[lanes(target, stride)], field.add(field.one(), c));
                }
            }
        }
    }

    fn combine_in_one_pass(
        &mut self,
        targets: &[usize],
        from: Option<&Self>,
        sources: &[usize],
        coefficients: &[F::Elem],
        columns: Range<usize>,
    ) {
        let starts: Vec<_> = sources
            .iter()
            .map(|source| source * from.unwrap_or(self).stride + columns.start)
            .collect();
        let Storage::Plain(entries) = &mut self.storage else { return };
        let mut sum = Vec::with_capacity(columns.len());
        for (&target, factors) in targets.iter().zip(coefficients.chunks(sources.len())) {
            let own = target * self.stride + columns.start..target * self.stride + columns.end;
            sum.clear();
            sum.extend_from_slice(&entries[own.clone()]);
            self.field.add_combination(
                &mut sum,
                factors,
                from.map_or(&entries[..], Self::plain),
                &starts,
            );
            entries[own].copy_from_slice(&sum);
        }
    }

    /// Multiplies the targets by a row, entry by entry, on the columns widened to whole blocks.
    #[inline]
    pub(crate) fn multiply_entrywise(
        &mut self,
        targets: &[usize],
        factor: usize,
        columns: Range<usize>,
    ) {
        let blocks = self.blocks(&columns);
        let stride = self.stride;
        let field = &self.field;
        match &mut self.storage {
            Storage::Packed(packed) => kernel(field)
                .run(packed, &Operation { targets, blocks, action: Action::Multiply { factor } }),
            Storage::Plain(entries) => {
                let lanes = |row: usize| row * stride + columns.start..row * stride + columns.end;
                for &row in targets {
                    match entries.get_disjoint_mut([lanes(row), lanes(factor)]) {
                        Ok([own, factors]) => field.mul_entrywise(own, factors),
                        Err(_) => entries[lanes(row)]
                            .iter_mut()
                            .for_each(|entry| *entry = field.mul(*entry, *entry)),
                    }
                }
            }
        }
    }

    /// Replaces each target by c times itself plus a copy moved `lag` columns to the right. The
    /// columns start on a block other than the first, and are widened to one at their end.
    #[inline]
    pub(crate) fn shift_and_add(
        &mut self,
        targets: &[usize],
        lag: usize,
        c: F::Elem,
        columns: Range<usize>,
    ) {
        let blocks = self.blocks(&columns);
        let stride = self.stride;
        let field = &self.field;
        match &mut self.storage {
            Storage::Packed(packed) => {
                let action = Action::ShiftAndAdd {
                    lag: lag << self.lane_shift,
                    coefficient: integer(field, c),
                };
                kernel(field).run(packed, &Operation { targets, blocks, action });
            }
            Storage::Plain(entries) => {
                for row in targets {
                    let row = &mut entries[row * stride..][columns.clone()];
                    for j in (0..row.len()).rev() {
                        row[j] = field.add(
                            field.mul(c, row[j]),
                            j.checked_sub(lag).map_or(field.zero(), |j| row[j]),
                        );
                    }
                }
            }
        }
    }

    #[inline]
    pub(super) fn blocks(&self, columns: &Range<usize>) -> Range<usize> {
        (columns.start << self.lane_shift) / BLOCK..(columns.end << self.lane_shift).div_ceil(BLOCK)
    }
}
