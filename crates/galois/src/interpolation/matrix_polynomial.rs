//! A polynomial whose coefficients are matrices, stored so that all entries move together.

use std::ops::Range;

use super::method::Method;
use crate::{Field, Rows, kernels::checked_size, transform::Chain};

/// Up to this many points or coefficients, evaluation is one product with the powers of the points.
const MAX_DIRECT_EVALUATION: usize = 256;

/// A matrix of polynomials, laid out for evaluation on the vector kernels.
#[derive(Clone, Debug)]
pub struct MatrixPolynomial<F: Field> {
    height: usize,
    width: usize,
    /// Row k holds the coefficients of x^k, one matrix row after another.
    pub(super) coefficients: Rows<F>,
}

impl<F: Field> MatrixPolynomial<F> {
    pub(super) fn zeros(field: &F, height: usize, width: usize, len: usize) -> Self {
        Self { height, width, coefficients: Rows::zeros(field, len, height * width) }
    }

    /// One row of `width` polynomials, from their interleaved coefficients.
    pub(super) fn from_row(field: &F, width: usize, interleaved: &[F::Elem]) -> Self {
        let coefficients: Vec<_> = interleaved.chunks(width.max(1)).collect();
        Self { height: 1, width, coefficients: Rows::from_rows(field, width, &coefficients) }
    }

    /// One row of polynomials, whose coefficients of x^k are row k.
    pub(super) fn from_coefficients(coefficients: Rows<F>) -> Self {
        Self { height: 1, width: coefficients.width(), coefficients }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The coefficient of x^power in one entry; zero for a negative power.
    pub fn coefficient(&self, row: usize, column: usize, power: i64) -> F::Elem {
        assert!(row < self.height && column < self.width, "index outside the matrix");
        match usize::try_from(power) {
            Ok(power) if power < self.len() => {
                self.coefficients.get(power, row * self.width + column)
            }
            _ => F::Elem::default(),
        }
    }

    /// The first `columns` entries of a row, interleaved: coefficient k of entry j at `k·columns + j`.
    pub fn interleaved(&self, row: usize, columns: usize) -> Vec<F::Elem> {
        assert!(row < self.height && columns <= self.width, "index outside the matrix");
        let mut coefficients = vec![F::Elem::default(); self.len() * columns];
        for (power, into) in coefficients.chunks_mut(columns.max(1)).enumerate() {
            self.coefficients.read(power, row * self.width, into);
        }
        coefficients
    }

    /// Row b of the result holds the coefficients of (x − point)^b, one matrix row after another.
    #[inline(never)]
    pub fn taylor(&self, point: F::Elem, count: usize) -> Rows<F> {
        let field = self.coefficients.field();
        let len = self.len();
        if len == 0 {
            return Rows::zeros(field, count, self.coefficients.width());
        }
        // Pascal's rule for the coefficients of (point + u)^k.
        let mut factors = vec![field.zero(); checked_size(count, len)];
        for (jet, power) in (0..count).flat_map(|jet| (jet..len).map(move |power| (jet, power))) {
            let at = jet * len + power;
            let lower = if jet == 0 { field.zero() } else { factors[at - len - 1] };
            factors[at] = if power == jet {
                field.one()
            } else {
                field.add(field.mul(point, factors[at - 1]), lower)
            };
        }
        self.coefficients.left_product(&factors, len)
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.height()
    }

    /// Drops zero coefficients at the top.
    pub(super) fn trimmed(mut self) -> Self {
        let is_zero =
            |power: usize| self.coefficients.row(power).iter().all(|&c| c == F::Elem::default());
        let len = (0..self.len()).rposition(|power| !is_zero(power)).map_or(0, |top| top + 1);
        self.coefficients.truncate(len);
        self
    }

    pub(super) fn first_columns(self, width: usize) -> Self {
        if width == self.width {
            return self;
        }
        let mut narrow = Self::zeros(self.coefficients.field(), self.height, width, self.len());
        for (power, row) in
            (0..self.len()).flat_map(|power| (0..self.height).map(move |row| (power, row)))
        {
            narrow.coefficients.copy(
                (power, row * width),
                Some(&self.coefficients),
                power,
                row * self.width..row * self.width + width,
            );
        }
        narrow.trimmed()
    }

    /// The coefficients of the polynomial whose value at α is the coefficient of (x − α)^jet.
    pub(super) fn hasse_derivative(&self, jet: usize) -> Rows<F> {
        let field = self.coefficients.field();
        let mut derivative = self.part(jet.min(self.len())..self.len()).coefficients;
        // C(jet + k, jet) is the `jet`-fold running sum of ones.
        let mut binomials = vec![field.one(); derivative.height()];
        for _ in 0..jet {
            (1..binomials.len())
                .for_each(|k| binomials[k] = field.add(binomials[k], binomials[k - 1]));
        }
        for (power, &binomial) in
            binomials.iter().enumerate().filter(|&(_, &binomial)| binomial != field.one())
        {
            derivative.add_scaled(power, field.sub(binomial, field.one()), power);
        }
        derivative
    }

    /// These coefficients, with zeros for those past the last.
    pub(super) fn part(&self, powers: Range<usize>) -> Self {
        let mut part =
            Self::zeros(self.coefficients.field(), self.height, self.width, powers.len());
        part.coefficients.copy(
            (0, 0),
            Some(&self.coefficients),
            powers.start,
            self.coefficients.run(powers.end.min(self.len()) - powers.start),
        );
        part
    }

    /// `self`·`other`, by evaluation and interpolation.
    pub(super) fn product(&self, other: &Self, transform: &Chain<F>) -> Self {
        let field = transform.field();
        if self.len() == 0 || other.len() == 0 {
            return Self::zeros(field, self.height, other.width, 0);
        }
        let len = self.len() + other.len() - 1;
        let Some(points) = transform.points(len) else {
            return self.product_in_halves(other, transform);
        };
        let values = |factor: &Self| Self {
            coefficients: transform.evaluate(&factor.coefficients, &points),
            ..*factor
        };
        let mut product = values(self).pointwise_product(&values(other));
        transform.interpolate(&mut product.coefficients);
        product.coefficients.truncate(len);
        product.trimmed()
    }

    /// `self`·`other`, by the values at all points of a chain. With no kernel, plain sums of products are the fastest.
    pub(super) fn scalar_product(&self, other: &Self, chain: &Chain<F>) -> Self {
        let field = self.coefficients.field();
        let [left, right] = [self, other].map(|factor| {
            Vec::from_iter(chain.evaluate_everywhere(&factor.coefficients).to_array())
        });
        let size = self.height * other.width;
        let mut values = Vec::with_capacity(chain.len() * size);
        let mut columns = Vec::new();
        for (left, right) in
            left.chunks(self.height * self.width).zip(right.chunks(self.width * other.width))
        {
            columns.clear();
            (0..other.width)
                .for_each(|column| columns.extend(right[column..].iter().step_by(other.width)));
            for row in left.chunks(self.width) {
                values.extend(columns.chunks(self.width).map(|column| field.dot(row, column)));
            }
        }
        let mut coefficients = Self::from_row(field, size, &values).coefficients;
        chain.interpolate(&mut coefficients);
        coefficients.truncate(self.len() + other.len() - 1);
        Self { height: self.height, width: other.width, coefficients }
    }

    /// Row i of the result holds the coefficient of (x − `points[i]`)^`jet`, one matrix row after another.
    ///
    /// # Panics
    /// If a point is not an element of the field.
    #[inline(never)]
    pub fn taylor_at_all(&self, points: &[F::Elem], jet: usize) -> Rows<F> {
        let field = self.coefficients.field();
        crate::fields::assert_elements(field, points);
        let derivative = self.hasse_derivative(jet);
        let len = derivative.height();
        if len == 0 || points.is_empty() {
            return Rows::zeros(field, points.len(), derivative.width());
        }
        if len.min(points.len()) > MAX_DIRECT_EVALUATION {
            return Method::new(field, points.len(), derivative.width())
                .evaluate(&derivative, points);
        }
        let powers_of = |&point: &F::Elem| {
            std::iter::successors(Some(field.one()), move |&power| Some(field.mul(power, point)))
                .take(len)
        };
        derivative.left_product(&points.iter().flat_map(powers_of).collect::<Vec<_>>(), len)
    }

    /// Multiplies each coefficient by the other's at the same power. They stand for values at points.
    pub(super) fn pointwise_product(&self, other: &Self) -> Self {
        let field = self.coefficients.field();
        let inner = self.width;
        let width = other.width;
        let mut product = Self::zeros(field, self.height, width, self.len());
        let mut work = Rows::zeros(field, inner + self.height, width);
        let sources = Vec::from_iter(0..inner);
        let targets = Vec::from_iter(inner..inner + self.height);
        let mut factors = vec![field.zero(); self.height * inner];
        for point in 0..self.len() {
            self.coefficients.read(point, 0, &mut factors);
            (0..inner).for_each(|row| {
                work.copy(
                    (row, 0),
                    Some(&other.coefficients),
                    point,
                    row * width..(row + 1) * width,
                )
            });
            work.clear(inner, work.run(self.height));
            work.combine(&targets, None, &sources, &factors, 0..width);
            (0..self.height).for_each(|row| {
                product.coefficients.copy((point, row * width), Some(&work), inner + row, 0..width)
            });
        }
        product
    }

    /// For a field with too few points: splits the longer factor.
    fn product_in_halves(&self, other: &Self, transform: &Chain<F>) -> Self {
        let field = transform.field();
        let longest = self.len().max(other.len());
        let mut sum = Self::zeros(field, self.height, other.width, self.len() + other.len() - 1);
        for powers in [0..longest / 2, longest / 2..longest] {
            let start = powers.start;
            let half = if self.len() == longest {
                self.part(powers).product(other, transform)
            } else {
                self.product(&other.part(powers), transform)
            };
            let run = half.coefficients.run(half.len());
            sum.coefficients.combine(&[start], Some(&half.coefficients), &[0], &[field.one()], run);
        }
        sum.trimmed()
    }
}
