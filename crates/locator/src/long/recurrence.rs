//! Berlekamp and Massey's algorithm on a long sequence S, divided and conquered after Blahut: r terms cost r·log² r.
//!
//! The algorithm keeps two polynomials in z: the connection polynomial C, and an earlier one B. A step
//! cancels one term of C·S with that of B·S, and is a 2 × 2 matrix on (C, B). The next n steps depend only on the
//! next n terms of C·S and B·S, the *residuals*. So their matrix is the product of the matrices of two halves.

use galois::{Field, Poly, PolyRing};

/// Up to this many steps are taken one by one.
const FEW_STEPS: usize = 128;

/// What belongs to C, and what belongs to B.
type Pair<T> = [T; 2];
type Matrix<F> = Pair<Pair<Poly<F>>>;

pub(super) struct Recurrence<'a, F: Field> {
    ring: PolyRing<'a, F>,
    polynomials: Pair<Poly<F>>,
    /// The length L of the recurrence. The degree of C is lower if zero is a root of the locator.
    len: usize,
    /// The terms that have been taken in.
    taken: usize,
}

impl<'a, F: Field> Recurrence<'a, F> {
    pub fn new(field: &'a F) -> Self {
        let ring = PolyRing::new(field);
        Self { ring, polynomials: [ring.one(), ring.one().shifted(1)], len: 0, taken: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The monic Λ of least degree with Σ Λ_i·S_(m+i) = 0 in all the terms so far.
    pub fn locator(&self) -> Poly<F> {
        self.polynomials[0].reversed(self.len)
    }

    /// Goes on to the end of a sequence that starts with the terms taken so far.
    pub fn take_in(&mut self, sequence: &[F::Elem]) {
        let start = self.taken;
        let mut residuals = self
            .polynomials
            .each_ref()
            .map(|polynomial| self.terms_of_products(start, [(polynomial, sequence)]));
        if self.len == 0 {
            // Before the first term that is not zero, B stands for a discrepancy of 1.
            residuals[1][0] = self.ring.field().one();
        }
        let matrix = self.steps(residuals);
        let [current, earlier] = &self.polynomials;
        self.polynomials = matrix.map(|row| self.combination(&row, [current, earlier]));
    }

    /// Takes a step for each term of the residuals, and returns the matrix of those steps.
    fn steps(&mut self, residuals: Pair<Vec<F::Elem>>) -> Matrix<F> {
        let count = residuals[0].len();
        if count <= FEW_STEPS {
            return self.steps_one_by_one(residuals);
        }
        let half = count / 2;
        let first = self.steps(residuals.each_ref().map(|terms| terms[..half].to_vec()));
        let later = first.each_ref().map(|row| {
            self.terms_of_products(half, [(&row[0], &residuals[0][..]), (&row[1], &residuals[1])])
        });
        let second = self.steps(later);
        second.map(|row| [0, 1].map(|j| self.combination(&row, [&first[0][j], &first[1][j]])))
    }

    fn steps_one_by_one(&mut self, [mut current, mut earlier]: Pair<Vec<F::Elem>>) -> Matrix<F> {
        let field = self.ring.field();
        // A row of the matrix has the coefficient of z^i in its entry j at 2i + j. B's row is to be multiplied by z^lag.
        let mut current_row = vec![field.one()];
        let mut earlier_row = vec![field.zero(), field.one()];
        let mut lag = 0;
        let negated_inverse = |a: F::Elem| field.neg(field.inv(a).unwrap_or_default());
        let mut scale = negated_inverse(earlier[0]);
        for step in 0..current.len() {
            let discrepancy = current[step];
            if !field.is_zero(discrepancy) {
                let grows = 2 * self.len <= self.taken;
                let before = grows.then(|| (current[step..].to_vec(), current_row.clone()));
                let factor = field.mul(discrepancy, scale);
                field.add_scaled(&mut current[step..], factor, &earlier);
                let reach = current_row.len().max(2 * lag + earlier_row.len());
                current_row.resize(reach, field.zero());
                field.add_scaled(&mut current_row[2 * lag..], factor, &earlier_row);
                if let Some(before) = before {
                    (earlier, earlier_row) = before;
                    scale = negated_inverse(discrepancy);
                    lag = 0;
                    self.len = self.taken + 1 - self.len;
                }
            }
            lag += 1;
            self.taken += 1;
        }
        let entries = |row: &[F::Elem]| {
            [0, 1].map(|j| Poly::new(row.iter().skip(j).step_by(2).copied().collect()))
        };
        [entries(&current_row), entries(&earlier_row).map(|entry: Poly<F>| entry.shifted(lag))]
    }

    fn combination(&self, row: &Pair<Poly<F>>, column: Pair<&Poly<F>>) -> Poly<F> {
        let mut sum = self.ring.mul(&row[0], column[0]);
        self.ring.add_product(&mut sum, &row[1], column[1]);
        sum
    }

    /// The terms from `start` on of a sum of products of polynomials and series, as far as the series go.
    fn terms_of_products<const N: usize>(
        &self,
        start: usize,
        pairs: [(&Poly<F>, &[F::Elem]); N],
    ) -> Vec<F::Elem> {
        let field = self.ring.field();
        let mut terms = vec![field.zero(); pairs[0].1.len() - start];
        for (polynomial, series) in pairs {
            // Earlier terms of the series do not reach `start`.
            let skipped = start.saturating_sub(polynomial.len());
            let product = self.ring.mul(polynomial, &Poly::new(series[skipped..].to_vec()));
            let wanted = product.coefficients().get(start - skipped..).unwrap_or_default();
            field.add_scaled(&mut terms, field.one(), wanted);
        }
        terms
    }
}
