//! Products: term by term, on the vector kernels, by Karatsuba's method, or by a transform, as the lengths grow.

use super::PolyRing;
use crate::{
    Field, Rows,
    transform::{BatchPlan, Chain, Domain, PointSet},
};

/// Below this many nonzero coefficients in either factor, the product goes term by term.
const FEW_TERMS: usize = 32;
/// Up to this length, the kernels' schoolbook product beats a step of Karatsuba's.
const PACKED_LENGTH: usize = 2048;
/// From these lengths of the shorter factor on, a transform is used if the field has one. The benchmark
/// `galois/transform` shows them. On a subspace in one variable, the change of basis is scalar, so vectors keep Karatsuba's method ahead for longer.
const ROOTS_LENGTH: usize = 256;
const ROOTS_LENGTH_WITH_VECTORS: usize = 768;
const SUBSPACE_LENGTH: usize = 2048;
const SUBSPACE_LENGTH_WITH_VECTORS: usize = 32768;
/// From this length on, characteristic 2 with vectors takes the transforms in two variables.
const TWO_VARIABLES_LENGTH: usize = 1536;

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
        if short.len() >= TWO_VARIABLES_LENGTH
            && accumulate_in_two_variables(field, sum, a, b).is_some()
        {
            return;
        }
        if let Some(domain) = domain_for_product(field, short.len(), long.len()) {
            let mut values = domain.evaluate(a);
            field.mul_entrywise(&mut values, &domain.evaluate(b));
            return field.add_scaled(
                sum,
                field.one(),
                &domain.spectrum(&values).into_coefficients(),
            );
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

fn domain_for_product<F: Field>(field: &F, short: usize, long: usize) -> Option<Domain<F>> {
    let (for_roots, for_subspace) = match Rows::has_vectors(field) {
        true => (ROOTS_LENGTH_WITH_VECTORS, SUBSPACE_LENGTH_WITH_VECTORS),
        false => (ROOTS_LENGTH, SUBSPACE_LENGTH),
    };
    let len = short + long - 1;
    let on_roots = (short >= for_roots).then(|| Domain::roots_of_unity(field, len)).flatten();
    on_roots.or_else(|| (short >= for_subspace).then(|| Domain::subspace(field, len))?)
}

/// Reads each factor as a polynomial in x and y = x^B, with a row for each power of y. Both transforms are then batches, whose
/// change of basis runs on vectors. It does nothing, and gives `None`, unless the field is a large enough binary one with vectors.
fn accumulate_in_two_variables<F: Field>(
    field: &F,
    sum: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
) -> Option<()> {
    field.size().filter(|order| order.is_power_of_two() && Rows::has_vectors(field))?;
    let piece = Rows::block_width(field);
    let chain = Chain::additive(field)?;
    let in_x = BatchPlan::holding(&chain, 2 * piece)?;
    let in_y = BatchPlan::holding(&chain, a.len().div_ceil(piece) + b.len().div_ceil(piece) - 1)?;
    let values = |factor: &[F::Elem]| {
        let mut rows = Rows::zeros(field, in_y.len, piece);
        factor.chunks(piece).enumerate().for_each(|(row, part)| rows.write(row, 0, part));
        in_y.evaluate(&mut rows);
        let mut columns = Rows::zeros(field, in_x.len, in_y.len);
        columns.paste_transposed(0, &rows, 0..in_y.len);
        in_x.evaluate(&mut columns);
        columns
    };
    let mut product = values(a);
    product.multiply_by_rows(&values(b), &Vec::from_iter(0..in_x.len));
    in_x.interpolate(&mut product);
    let mut rows = product.transposed();
    in_y.interpolate(&mut rows);
    let mut part = vec![field.zero(); in_x.len];
    for (row, start) in (0..sum.len()).step_by(piece).take(in_y.len).enumerate() {
        rows.read(row, 0, &mut part);
        field.add_scaled(&mut sum[start..], field.one(), &part);
    }
    Some(())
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
