//! Products: term by term, on the vector kernels, by Karatsuba's method, or by a transform, as the lengths grow.

use super::{
    PolyRing,
    convolution::{Convolution, Use},
};
use crate::{Field, Rows};

/// Below this many nonzero coefficients in either factor, the product goes term by term.
const FEW_TERMS: usize = 32;
/// Up to this length, the kernels' schoolbook product beats a step of Karatsuba's.
const PACKED_LENGTH: usize = 2048;

impl<F: Field> PolyRing<'_, F> {
    /// sum += a·b.
    pub(super) fn accumulate(self, sum: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem]) {
        let field = self.field;
        let terms = |a: &[F::Elem]| a.iter().filter(|&&c| !field.is_zero(c)).count();
        let terms_a = terms(a);
        let terms_b = terms(b);
        if terms_a.min(terms_b) < FEW_TERMS {
            let (sparse, dense) =
                if terms_a * b.len() <= terms_b * a.len() { (a, b) } else { (b, a) };
            return sparse
                .iter()
                .enumerate()
                .for_each(|(power, &c)| field.add_scaled(&mut sum[power..], c, dense));
        }
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if let Some(points) = Convolution::new(field, a.len(), b.len(), Use::Single) {
            let (most, excess) = a.split_at(points.left_len);
            points.accumulate(sum, &[[&points.values(most), &points.values(b)]]);
            return self.accumulate(&mut sum[most.len()..], excess, b);
        }
        if long.len() <= PACKED_LENGTH && Rows::has_vectors(field) {
            return accumulate_packed(field, sum, short, long);
        }
        let half = long.len().div_ceil(2);
        if short.len() <= half {
            self.accumulate(sum, short, &long[..half]);
            return self.accumulate(&mut sum[half..], short, &long[half..]);
        }
        let one = field.one();
        let minus_one = field.neg(field.one());
        let folded = |a: &[F::Elem]| {
            let mut low = a[..half].to_vec();
            field.add_scaled(&mut low, one, &a[half..]);
            low
        };
        self.accumulate(&mut sum[half..], &folded(a), &folded(b));
        for (a, b, offset) in [(&a[..half], &b[..half], 0), (&a[half..], &b[half..], 2 * half)] {
            let mut part = vec![field.zero(); a.len() + b.len() - 1];
            self.accumulate(&mut part, a, b);
            field.add_scaled(&mut sum[offset..], one, &part);
            field.add_scaled(&mut sum[half..], minus_one, &part);
        }
    }
}

/// The kernels add only at multiples of a block, so `long` is first copied at every smaller shift.
fn accumulate_packed<F: Field>(
    field: &F,
    sum: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
) {
    let block_width = Rows::block_width(field);
    let sum = &mut sum[..short.len() + long.len() - 1];
    let shifts = block_width.min(short.len());
    let width = long.len() + block_width;
    let mut shifted = Rows::zeros(field, shifts, width);
    shifted.write(0, 0, long);
    (1..shifts).for_each(|shift| shifted.copy((shift, shift), None, 0, 0..long.len()));
    // A row is one block, so that a run of rows can start at any of them.
    let steps = short.len().div_ceil(shifts);
    let mut product = Rows::zeros(field, steps + width.div_ceil(block_width), block_width);
    sum.chunks(block_width).enumerate().for_each(|(row, part)| product.write(row, 0, part));
    let indices = Vec::from_iter(0..steps.max(shifts));
    let mut factors = short.to_vec();
    factors.resize(steps * shifts, field.zero());
    product.combine(&indices[..steps], Some(&shifted), &indices[..shifts], &factors, 0..width);
    sum.chunks_mut(block_width).enumerate().for_each(|(row, part)| product.read(row, 0, part));
}
