//! Fast arithmetic where no transform covers the whole field: remainder trees, with products by the
//! number-theoretic transform or by Toom and Cook's method.
//!
//! A factor in K parts is a polynomial of degree K − 1 in a power of x. Its values at 2K − 1 points
//! are one matrix product, and they give the product from 2K − 1 shorter ones: O(n^1.2) for K = 32.

use std::{iter::successors, sync::OnceLock};

use super::{MatrixPolynomial, powers::Powers};
use crate::{Field, Poly, PolyRing, Rows, transform::Chain};

/// The sizes at which the algorithms change. Tests lower them.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// K, at least 2. The field needs 2K − 1 elements.
    pub parts: usize,
    /// A polynomial up to this long, at least 2, is evaluated without remainders.
    pub direct: usize,
}

impl Sizes {
    pub fn measured<F: Field>(field: &F, width: usize) -> Self {
        // Coefficients are stored as rows, so a narrow one leaves most of a vector empty.
        let waste = width.next_multiple_of(Rows::block_width(field)) / width.max(1);
        Self { parts: 32, direct: 8192 * waste }
    }
}

pub(super) struct Splitting<F: Field> {
    field: F,
    sizes: Sizes,
    /// The first 2K − 1 powers of as many points.
    powers: Vec<Vec<F::Elem>>,
    /// For each number of points, the matrix from values to coefficients.
    inverses: Vec<OnceLock<Vec<F::Elem>>>,
}

impl<F: Field> Splitting<F> {
    pub fn new(field: &F, sizes: Sizes) -> Self {
        let count = 2 * sizes.parts - 1;
        let powers_of = |point| {
            successors(Some(field.one()), |&power| Some(field.mul(power, point)))
                .take(count)
                .collect()
        };
        Self {
            field: field.clone(),
            sizes,
            powers: field.elements().take(count).map(powers_of).collect(),
            inverses: (0..=count).map(|_| OnceLock::new()).collect(),
        }
    }

    /// left·right.
    pub fn product(
        &self,
        left: &MatrixPolynomial<F>,
        right: &MatrixPolynomial<F>,
    ) -> MatrixPolynomial<F> {
        let height = left.height();
        let width = right.width();
        if left.len() == 0 || right.len() == 0 {
            return MatrixPolynomial::zeros(&self.field, height, width, 0);
        }
        // A matrix has too few entries to fill the lanes of a transform, so fields with a kernel keep Toom and Cook's product.
        if self.field.kernel().is_none()
            && left.len().min(right.len()) >= self.sizes.parts / 2
            && let Some(chain) = Chain::of_squares(&self.field, left.len() + right.len() - 1)
        {
            return left.scalar_product(right, &chain);
        }
        let size = self.part_size(left.len().max(right.len()));
        let count = left.len().div_ceil(size) + right.len().div_ceil(size) - 1;
        let left_values = self.values(left, size, count);
        let right_values = self.values(right, size, count);
        let long = 2 * size - 1;
        let values = if size == 1 {
            left_values.pointwise_product(&right_values)
        } else {
            let mut values = MatrixPolynomial::zeros(&self.field, height, width, count * long);
            for point in 0..count {
                let own = point * size..(point + 1) * size;
                let product = self.product(&left_values.part(own.clone()), &right_values.part(own));
                let run = product.coefficients.run(long);
                values.coefficients.copy((point * long, 0), Some(&product.coefficients), 0, run);
            }
            values
        };
        // The parts of the product overlap, and each is added to what is there.
        let mut product =
            MatrixPolynomial::zeros(&self.field, height, width, (count - 1) * size + long);
        let rows = &mut product.coefficients;
        let run = values.coefficients.run(long);
        let inverse = self.inverse(count);
        rows.combine(
            &starts(count, size),
            Some(&values.coefficients),
            &starts(count, long),
            inverse,
            run,
        );
        rows.truncate(left.len() + right.len() - 1);
        product
    }

    /// The length of the parts. Each round of splitting doubles the work, so there are as few rounds as
    /// possible, and each splits into about equally many parts.
    fn part_size(&self, len: usize) -> usize {
        let levels = (len - 1).checked_ilog(self.sizes.parts).unwrap_or(0) + 1;
        let parts = (1..self.sizes.parts).find(|parts| parts.pow(levels) >= len);
        len.div_ceil(parts.unwrap_or(self.sizes.parts))
    }

    /// The values at `count` points of the polynomial in x^size, one after another.
    fn values(
        &self,
        factor: &MatrixPolynomial<F>,
        size: usize,
        count: usize,
    ) -> MatrixPolynomial<F> {
        let parts = factor.len().div_ceil(size);
        let padded = factor.part(0..parts * size);
        let mut values =
            MatrixPolynomial::zeros(&self.field, factor.height(), factor.width(), count * size);
        let powers: Vec<_> =
            self.powers[..count].iter().flat_map(|powers| &powers[..parts]).copied().collect();
        let run = values.coefficients.run(size);
        values.coefficients.combine(
            &starts(count, size),
            Some(&padded.coefficients),
            &starts(parts, size),
            &powers,
            run,
        );
        values
    }

    fn inverse(&self, count: usize) -> &[F::Elem] {
        self.inverses[count].get_or_init(|| {
            let powers: Vec<_> =
                self.powers[..count].iter().map(|powers| &powers[..count]).collect();
            let mut rows = Rows::from_rows(&self.field, count, &powers).with_identity();
            rows.echelon();
            (0..count).flat_map(|row| rows.row(row).split_off(count)).collect()
        })
    }

    /// Row i of the result is the value at `points[i]`.
    pub fn evaluate(&self, coefficients: &Rows<F>, points: &[F::Elem]) -> Rows<F> {
        let len = coefficients.height();
        let width = coefficients.width();
        let mut values = Rows::zeros(&self.field, points.len(), width);
        if len.min(2 * points.len()) <= self.sizes.direct {
            let interleaved = Vec::from_iter(coefficients.to_array());
            let direct = Powers::new(&self.field, points).evaluate(width, &interleaved);
            direct.chunks(width).enumerate().for_each(|(point, own)| values.write(point, 0, own));
            return values;
        }
        // Equal groups of at most half as many points as there are coefficients.
        let size = points.len().div_ceil(points.len().div_ceil(len / 2));
        let whole = MatrixPolynomial::from_coefficients(coefficients.clone());
        for (index, group) in points.chunks(size).enumerate() {
            let modulus = PolyRing::new(&self.field).with_roots(group);
            let own = self.evaluate(&self.remainder(&whole, &modulus), group);
            values.copy((index * size, 0), Some(&own), 0, own.run(group.len()));
        }
        values
    }

    /// The coefficients of the remainder by a monic polynomial whose degree is below the dividend's length.
    fn remainder(&self, dividend: &MatrixPolynomial<F>, modulus: &Poly<F>) -> Rows<F> {
        let field = &self.field;
        let degree = modulus.len() - 1;
        let ring = PolyRing::new(field);
        let steps = dividend.len() - degree;
        // The quotient is the whole part of the dividend times 1/modulus, as a series in 1/x.
        let series =
            ring.series_div(&ring.one(), &modulus.reversed(degree), steps).unwrap_or_default();
        let inverse = Vec::from_iter((0..steps).rev().map(|power| series.coefficient(power)));
        let top = dividend.part(degree..dividend.len());
        let quotient = self
            .product(&MatrixPolynomial::from_row(field, 1, &inverse), &top)
            .part(steps - 1..steps - 1 + steps.min(degree));
        let multiple = self.product(
            &MatrixPolynomial::from_row(field, 1, &modulus.coefficients()[..degree]),
            &quotient,
        );
        let mut rest = dividend.part(0..degree).coefficients;
        rest.combine(
            &[0],
            Some(&multiple.coefficients),
            &[0],
            &[field.neg(field.one())],
            rest.run(degree),
        );
        rest
    }
}

fn starts(count: usize, size: usize) -> Vec<usize> {
    (0..count).map(|part| part * size).collect()
}
