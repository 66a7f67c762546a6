//! The points 0, 1, …, N − 1 of a prime field, where Lagrange's formula is a convolution with 1/d.
//!
//! Let Z vanish on the first m points. A polynomial f of a degree below m is Z(x)·Σ c_i/(x − i), with c_i = f(i)/Z′(i).
//! The values of Z and Z′ are quotients of factorials, and the sums for all x are one product of two long polynomials.

use std::{fmt, ops::Range};

use super::{
    domain::Domain,
    point_set::{PointSet, vanishing_by_products},
};
use crate::{Field, Poly, PolyRing, Rows};

/// A polynomial that vanishes on at most so many runs of points is taken from the factorials.
const FEW_RUNS: usize = 8;
/// Up to this length, a polynomial is evaluated at its first points by Horner's rule.
const FEW_TERMS: usize = 256;

/// The first N integers, in a prime field that has roots of unity of an order 2^j ≥ 2N.
pub struct Progression<F: Field> {
    /// The roots of unity for the convolution.
    roots: Domain<F>,
    /// In its one row, the values there of Σ x^d/d, for 0 < |d| < N.
    reciprocals: Rows<F>,
    factorials: Vec<F::Elem>,
    inverse_factorials: Vec<F::Elem>,
}

/// Whether a polynomial's values are wanted, or their inverses.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Factor {
    Value,
    Inverse,
}

impl<F: Field> Progression<F> {
    /// The first `size` integers, if the field suits them.
    pub fn new(field: &F, size: usize) -> Option<Self> {
        let doubled = size.checked_mul(2).filter(|_| field.degree() == 1 && size > 0)?;
        let roots = Domain::roots_of_unity(field, doubled)?;
        let mut factorials = vec![field.one(); size];
        for i in 1..size {
            factorials[i] = field.mul(factorials[i - 1], field.residue(i as i64));
        }
        let mut inverse_factorials = factorials.clone();
        field.invert_all(&mut inverse_factorials);
        let mut series = vec![field.zero(); roots.size()];
        for d in 1..size {
            series[d] = field.mul(inverse_factorials[d], factorials[d - 1]);
            series[roots.size() - d] = field.neg(series[d]);
        }
        let reciprocals = Rows::from_rows(field, roots.size(), &[roots.evaluate(&series)]);
        Some(Self { roots, reciprocals, factorials, inverse_factorials })
    }

    /// The smallest progression with all these points, if it has at most `most`.
    pub fn holding(field: &F, points: &[F::Elem], most: usize) -> Option<Self> {
        let largest = usize::try_from(field.integer(*points.iter().max()?)?).ok()?;
        (largest < most).then(|| Self::new(field, largest + 1))?
    }

    /// For each point x, the sum Σ c_i/(x − i) over the other points i.
    fn fractions(&self, numerators: Vec<F::Elem>) -> Vec<F::Elem> {
        const PIECE: usize = 1 << 12;
        let mut values = self.roots.evaluate(&numerators);
        drop(numerators);
        let mut factors = [F::Elem::default(); PIECE];
        for (start, values) in (0..).step_by(PIECE).zip(values.chunks_mut(PIECE)) {
            self.reciprocals.read(0, start, &mut factors[..values.len()]);
            self.field().mul_entrywise(values, &factors);
        }
        let spectrum = self.roots.spectrum(&values);
        drop(values);
        let mut sums = spectrum.into_coefficients();
        sums.truncate(self.size());
        sums.shrink_to_fit();
        sums
    }

    /// Multiplies values by those of the polynomial that vanishes on a run, with its slopes at the roots, or by their inverses.
    fn scale_by_run(&self, values: &mut [F::Elem], run: &Range<usize>, factor: Factor) {
        let field = self.field();
        let (over, under) = match factor {
            Factor::Value => (&self.factorials, &self.inverse_factorials),
            Factor::Inverse => (&self.inverse_factorials, &self.factorials),
        };
        let &Range { start, end } = run;
        for (x, value) in values.iter_mut().enumerate().filter(|_| start < end) {
            let (size, larger_roots) = match x {
                _ if x < start => (field.mul(over[end - 1 - x], under[start - 1 - x]), end - start),
                _ if x < end => (field.mul(over[x - start], over[end - 1 - x]), end - 1 - x),
                _ => (field.mul(over[x - start], under[x - end]), 0),
            };
            *value = field.mul(*value, if larger_roots % 2 == 0 { size } else { field.neg(size) });
        }
    }

    /// The c_i of the polynomial with these values at the first points.
    fn numerators(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut numerators = values.to_vec();
        self.scale_by_run(&mut numerators, &(0..values.len()), Factor::Inverse);
        numerators
    }

    /// Z(x)·Σ c_i/(x − i). After the given points that is f, and at a root of f among them it is f′.
    fn lagrange(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut sums = self.fractions(self.numerators(values));
        self.scale_by_run(&mut sums, &(0..values.len()), Factor::Value);
        sums
    }

    /// The values at all points, from those at the first ones.
    fn extend(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut all = self.lagrange(values);
        all[..values.len()].copy_from_slice(values);
        all
    }
}

impl<F: Field> PointSet<F> for Progression<F> {
    fn field(&self) -> &F {
        self.roots.field()
    }

    fn size(&self) -> usize {
        self.factorials.len()
    }

    fn points(&self) -> Vec<F::Elem> {
        self.field().elements().take(self.size()).collect()
    }

    fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        assert!(coefficients.len() <= self.size(), "the polynomial is longer than the domain");
        let field = self.field();
        let count = coefficients.len();
        let first = || field.elements().take(count);
        let values: Vec<_> = match Self::new(field, count).filter(|_| count > FEW_TERMS) {
            // f = g + x^h·k, for two halves that are evaluated at as many points as f has terms.
            Some(shorter) => {
                let (low, high) = coefficients.split_at(count / 2);
                let terms =
                    shorter.evaluate(low).into_iter().zip(shorter.evaluate(high)).zip(first());
                terms
                    .map(|((low, high), x)| {
                        field.add(low, field.mul(high, field.pow(x, count as u64 / 2)))
                    })
                    .collect()
            }
            None => {
                let polynomial = Poly::new(coefficients.to_vec());
                first().map(|x| PolyRing::new(field).evaluate(&polynomial, x)).collect()
            }
        };
        self.extend(&values)
    }

    fn differentiate(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        assert_eq!(values.len(), self.size(), "each point needs one value");
        self.lagrange(values)
    }

    fn has_degree_below(&self, values: &[F::Elem], bound: usize) -> bool {
        bound >= self.size() || self.extend(&values[..bound]) == values
    }

    /// A polynomial of a degree below `count` is a combination of its first values. So the later c_i can be moved onto the first points.
    fn power_sums(&self, values: &[F::Elem], count: usize) -> Vec<F::Elem> {
        assert!(values.len() == self.size() && count < self.size(), "the sizes do not match");
        let field = self.field();
        let mut later = self.numerators(values);
        let mut first = later[..count].to_vec();
        later[..count].fill(field.zero());
        self.scale_by_run(&mut later, &(0..count), Factor::Value);
        let moved = self.numerators(&self.fractions(later)[..count]);
        field.add_scaled(&mut first, field.neg(field.one()), &moved);

        let ring = PolyRing::new(field);
        let [numerator, denominator] = sum_of_series(ring, &first, 0);
        let series = ring.series_div(&numerator, &denominator, count).unwrap_or_default();
        (0..count).map(|power| series.coefficient(power)).collect()
    }

    fn vanishing(&self, is_root: &[bool]) -> Vec<F::Elem> {
        assert!(
            is_root.len() == self.size() && is_root.contains(&false),
            "some point must be no root"
        );
        let mut runs = Vec::new();
        let mut start = 0;
        for run in is_root.chunk_by(|a, b| a == b) {
            runs.extend(run[0].then_some(start..start + run.len()));
            start += run.len();
        }
        if runs.len() > FEW_RUNS {
            return vanishing_by_products(self, is_root);
        }
        let mut values = vec![self.field().one(); self.size()];
        runs.iter().for_each(|run| self.scale_by_run(&mut values, run, Factor::Value));
        values
    }
}

/// The numerator and the denominator of Σ c_i/(1 − i·z), where i counts from `first`.
fn sum_of_series<F: Field>(ring: PolyRing<F>, factors: &[F::Elem], first: usize) -> [Poly<F>; 2] {
    let field = ring.field();
    if factors.len() <= 1 {
        return [
            Poly::new(factors.to_vec()),
            Poly::new(vec![field.one(), field.residue(-(first as i64))]),
        ];
    }
    let (low, high) = factors.split_at(factors.len() / 2);
    let ([a, b], [c, d]) =
        (sum_of_series(ring, low, first), sum_of_series(ring, high, first + low.len()));
    [ring.add(&ring.mul(&a, &d), &ring.mul(&c, &b)), ring.mul(&b, &d)]
}

impl<F: Field> fmt::Debug for Progression<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Progression").field("size", &self.size()).finish_non_exhaustive()
    }
}
