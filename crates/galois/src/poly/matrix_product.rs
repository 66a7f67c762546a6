//! Products and translates of polynomial matrices, on the vector kernels where that is faster.

use super::{
    Poly, PolyMatrix, PolyRing,
    convolution::{Convolution, Use},
};
use crate::{Field, Rows};

/// Packing and unpacking a coefficient costs about this many scalar products.
const PACKING_COST: usize = 6;
/// Past this length of both factors, Karatsuba's method on single entries is faster.
const MAX_PACKED_LENGTH: usize = 2048;
/// Entries are transformed together only if they have this share of the terms of dense ones, and their values fit in memory.
const MAX_SPARSENESS: usize = 8;
const MAX_KEPT_VALUES: usize = 1 << 24;
/// The most coefficients that are translated at once.
const TRANSLATED_AT_ONCE: usize = 1 << 16;

impl<F: Field> PolyMatrix<F> {
    /// `self`·`other` modulo x^`len`, for sizes that match.
    pub(super) fn multiply(&self, ring: PolyRing<F>, other: &Self, len: usize) -> Self {
        let left_len = self.longest().min(len);
        let right_len = other.longest().min(len);
        let right_size = other.rows.len() * other.width;
        let if_dense = [self.rows.len(), left_len, right_len]
            .into_iter()
            .fold(right_size, usize::saturating_mul);
        if self.rows.len().max(other.width) > 1
            && right_size.saturating_mul(left_len + right_len) <= MAX_KEPT_VALUES
            && self.scalar_products(other) >= if_dense / MAX_SPARSENESS
            && let Some(points) = Convolution::new(ring.field, left_len, right_len, Use::Shared)
        {
            return self.multiply_by_values(ring, other, &points, len);
        }
        let packed_size =
            (self.rows.len() + other.rows.len()) * other.width * (left_len + right_len);
        if Rows::has_vectors(ring.field)
            && left_len.min(right_len) <= MAX_PACKED_LENGTH
            && self.scalar_products(other) > packed_size.saturating_mul(PACKING_COST)
        {
            return self.multiply_packed(ring.field, other, len);
        }
        let cut = |entry: Poly<F>| if entry.len() > len { entry.truncated(len) } else { entry };
        let row = |row: &Vec<_>| other.combine(ring, row).into_iter().map(cut).collect();
        Self { width: other.width, rows: self.rows.iter().map(row).collect() }
    }

    /// The matrix with `point` + x in place of x.
    #[inline(never)]
    pub fn translated(&self, ring: PolyRing<F>, point: F::Elem) -> Self {
        let field = ring.field;
        let len = self.longest();
        let entries = self.rows.iter().flatten().filter(|entry| entry.len() > 1);
        let entries: Vec<_> = entries.collect();
        let mut translated = self.clone();
        if field.is_zero(point) {
            return translated;
        }
        let mut targets = translated.rows.iter_mut().flatten().filter(|entry| entry.len() > 1);
        if entries.len() < PACKING_COST || len > MAX_PACKED_LENGTH {
            targets.for_each(|entry| *entry = ring.taylor(entry, point, len));
            return translated;
        }
        let linear = Poly::new(vec![point, field.one()]);
        let mut powers = Rows::zeros(field, len, len);
        let mut power = ring.one();
        for row in 0..len {
            powers.write(row, 0, power.coefficients());
            power = ring.mul(&power, &linear);
        }
        for batch in entries.chunks(TRANSLATED_AT_ONCE.div_ceil(len)) {
            let mut left = vec![field.zero(); batch.len() * len];
            for (row, entry) in left.chunks_mut(len).zip(batch) {
                row[..entry.len()].copy_from_slice(entry.coefficients());
            }
            let product = powers.left_product(&left, len);
            (0..batch.len())
                .zip(&mut targets)
                .for_each(|(row, to)| product.read(row, 0, &mut to.0));
        }
        translated
    }

    fn longest(&self) -> usize {
        self.rows.iter().flatten().map(Poly::len).max().unwrap_or(0)
    }

    /// The cost of multiplying entry by entry, where a zero term of the left factor is skipped.
    fn scalar_products(&self, other: &Self) -> usize {
        let terms = |entry: &Poly<F>| entry.0.iter().filter(|&&c| c != F::Elem::default()).count();
        let cost = |(k, row): (usize, &Vec<Poly<F>>)| {
            let column: usize = self.rows.iter().map(|own| terms(&own[k])).sum();
            let entries = row.iter().filter(|entry| !entry.is_zero());
            column.saturating_mul(entries.map(|entry| entry.len() + PACKING_COST).sum())
        };
        other.rows.iter().enumerate().map(cost).fold(0, usize::saturating_add)
    }

    fn multiply_by_values(
        &self,
        ring: PolyRing<F>,
        other: &Self,
        points: &Convolution<F>,
        len: usize,
    ) -> Self {
        let values = |entry: &Poly<F>, most: usize| {
            (!entry.is_zero()).then(|| points.values(&entry.0[..most.min(entry.len())]))
        };
        let right = Vec::from_iter(
            other.rows.iter().map(|row| Vec::from_iter(row.iter().map(|entry| values(entry, len)))),
        );
        let full_len = self.longest() + other.longest();
        let row = |row: &Vec<Poly<F>>| {
            let left = Vec::from_iter(row.iter().map(|entry| values(entry, points.left_len)));
            let entry = |j: usize| {
                let pairs = left
                    .iter()
                    .zip(&right)
                    .filter_map(|(a, b)| Some([a.as_ref()?, b[j].as_ref()?]));
                let mut sum = vec![ring.field.zero(); full_len];
                points.accumulate(&mut sum, &Vec::from_iter(pairs));
                for (a, b) in row.iter().zip(&other.rows) {
                    let excess = a.0.get(points.left_len..a.len().min(len)).unwrap_or_default();
                    ring.accumulate(&mut sum[points.left_len..], excess, &b[j].0);
                }
                sum.truncate(len);
                Poly::new(sum)
            };
            (0..other.width).map(entry).collect()
        };
        Self { width: other.width, rows: self.rows.iter().map(row).collect() }
    }

    /// Coefficient k of entry j lies in column k·width + j, so multiplying a row by x moves it by
    /// the width. Each power of x in the left factor is then one product by a constant matrix.
    fn multiply_packed(&self, field: &F, other: &Self, len: usize) -> Self {
        let width = other.width;
        let left_len = self.longest().min(len);
        let right_len = other.longest().min(len);
        let len = len.min(left_len + right_len);
        let mut right = Rows::zeros(field, other.rows.len(), right_len * width);
        let mut right_lens = Vec::new();
        for (index, row) in other.rows.iter().enumerate() {
            let own_len = row.iter().map(Poly::len).max().unwrap_or(0).min(len);
            for power in 0..own_len {
                right.store(index, power * width, row.iter().map(|entry| entry.coefficient(power)));
            }
            right_lens.push(own_len);
        }
        let mut moved = Rows::zeros(field, other.rows.len(), len * width);
        let mut product = Rows::zeros(field, self.rows.len(), len * width);
        let mut factors = Vec::new();
        for power in 0..left_len {
            let has_power = |entry: &Poly<F>| !field.is_zero(entry.coefficient(power));
            let targets = (0..self.rows.len()).filter(|&i| self.rows[i].iter().any(has_power));
            let targets: Vec<_> = targets.collect();
            let is_used = |&k: &usize| targets.iter().any(|&i| has_power(&self.rows[i][k]));
            let sources: Vec<_> = (0..self.width).filter(is_used).collect();
            let Some(longest) = sources.iter().map(|&k| right_lens[k]).max() else { continue };
            let columns = power * width..(power + longest).min(len) * width;
            factors.clear();
            for &i in &targets {
                factors.extend(sources.iter().map(|&k| self.rows[i][k].coefficient(power)));
            }
            for &k in &sources {
                moved.copy((k, columns.start), Some(&right), k, 0..columns.len());
            }
            product.combine(&targets, Some(&moved), &sources, &factors, columns.clone());
            sources.iter().for_each(|&k| moved.clear(k, columns.clone()));
        }
        let unpack = |row: usize| {
            let all = product.row(row);
            let entry = |j: usize| {
                let column = all.iter().skip(j).step_by(width).copied();
                let own_len =
                    column.clone().rposition(|c| !field.is_zero(c)).map_or(0, |top| top + 1);
                Poly(column.take(own_len).collect())
            };
            (0..width).map(entry).collect()
        };
        Self { width, rows: (0..self.rows.len()).map(unpack).collect() }
    }
}
