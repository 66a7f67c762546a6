//! The shortest recurrence that some long sequences S_h share, by a divided and conquered basis of approximants. For one sequence,
//! this is Berlekamp and Massey's algorithm in Blahut's form, and r terms cost r·log² r.
//!
//! The basis has a row (C, Ω_1, Ω_2, …) more than there are sequences, and each C·S_h + Ω_h vanishes in the terms so far. A step cancels
//! the next term of one of those *residuals* with the row of least degree, and multiplies that row by z. The next n steps depend only on the
//! next n terms of the residuals. So their matrix is the product of the matrices of two halves.

use galois::{Field, Poly, PolyMatrix, PolyRing, Rows};

/// Up to this many terms are taken one by one, on packed rows and on plain ones.
const FEW_PACKED_TERMS: usize = 256;
const FEW_PLAIN_TERMS: usize = 32;

/// For each row and each sequence, the next terms. A sequence that has ended has none.
type Residuals<E> = Vec<Vec<Vec<E>>>;

pub(super) struct Recurrence<'a, F: Field> {
    ring: PolyRing<'a, F>,
    /// The basis is the product of these two. A last round needs only one entry of that product.
    latest: PolyMatrix<F>,
    earlier: PolyMatrix<F>,
    /// For each row, the least L with deg C ≤ L and deg Ω_h < L.
    degrees: Vec<usize>,
    /// The terms that have been taken in.
    taken: usize,
}

impl<'a, F: Field> Recurrence<'a, F> {
    pub fn new(field: &'a F, sequences: usize) -> Self {
        let ring = PolyRing::new(field);
        let entry = |i: usize, j: usize| if i == j { ring.one() } else { Poly::zero() };
        let identity = PolyMatrix::from_fn(sequences + 1, sequences + 1, entry);
        let degrees = (0..=sequences).map(|row| row.min(1)).collect();
        Self { ring, latest: identity.clone(), earlier: identity, degrees, taken: 0 }
    }

    /// The least L for which some Λ of that degree has Σ Λ_i·S_(m+i) = 0 in all the terms so far, and that Λ.
    pub fn shortest(&self) -> (usize, Poly<F>) {
        let mut rows = Vec::from_iter(0..self.degrees.len());
        rows.sort_by_key(|&row| self.degrees[row]);
        let connection = |row: usize| {
            let mut sum = Poly::zero();
            let pairs = self.latest.rows()[row].iter().zip(self.earlier.rows());
            pairs.for_each(|(factor, other)| self.ring.add_product(&mut sum, factor, &other[0]));
            (self.degrees[row], sum)
        };
        let connections = rows.into_iter().map(connection);
        let mut nonzero = connections.filter(|(_, connection)| !connection.is_zero());
        let (len, connection) = nonzero.next().expect("the basis has full rank");
        (len, connection.reversed(len))
    }

    /// Goes on to the ends of sequences that start with the terms taken so far.
    pub fn take_in(&mut self, sequences: &[Vec<F::Elem>]) {
        self.earlier = self.product(&self.latest, &self.earlier);
        // The residuals of the unit basis are the sequences themselves, and 1 for each Ω_h.
        let field = self.ring.field();
        let unit = |own: usize| {
            let terms = |(h, sequence): (usize, &Vec<F::Elem>)| {
                (0..sequence.len())
                    .map(|i| if (h, i) == (own, 0) { field.one() } else { field.zero() })
                    .collect()
            };
            sequences.iter().enumerate().map(terms).collect()
        };
        let first =
            [sequences.to_vec()].into_iter().chain((0..sequences.len()).map(unit)).collect();
        self.latest = self.steps(self.later_residuals(&self.earlier, &first, self.taken));
        self.taken = sequences.iter().map(Vec::len).fold(self.taken, usize::max);
    }

    fn steps(&mut self, residuals: Residuals<F::Elem>) -> PolyMatrix<F> {
        let count = residuals[0].iter().map(Vec::len).max().unwrap_or(0);
        let few =
            if self.ring.field().kernel().is_some() { FEW_PACKED_TERMS } else { FEW_PLAIN_TERMS };
        if count <= few {
            return self.steps_one_by_one(&residuals, count);
        }
        let half = count / 2;
        let start = |row: &Vec<Vec<F::Elem>>| {
            row.iter().map(|terms| terms[..half.min(terms.len())].to_vec()).collect()
        };
        let first = self.steps(residuals.iter().map(start).collect());
        let second = self.steps(self.later_residuals(&first, &residuals, half));
        self.product(&second, &first)
    }

    fn steps_one_by_one(&mut self, residuals: &Residuals<F::Elem>, count: usize) -> PolyMatrix<F> {
        let field = self.ring.field();
        let size = residuals.len();
        // For each power of z, a row holds that coefficient of its entries, and then that term of its residuals.
        let stride = 2 * size - 1;
        let mut rows = Rows::zeros(field, size, (count + 1) * stride);
        for (row, own) in residuals.iter().enumerate() {
            let mut entries = vec![field.zero(); rows.width()];
            entries[row] = field.one();
            for (h, terms) in own.iter().enumerate() {
                entries[size + h..]
                    .iter_mut()
                    .step_by(stride)
                    .zip(terms)
                    .for_each(|(entry, &term)| *entry = term);
            }
            rows.write(row, 0, &entries);
        }
        let (mut targets, mut factors) = (Vec::new(), Vec::new());
        for power in 0..count {
            for h in (0..size - 1).filter(|&h| power < residuals[0][h].len()) {
                targets.clear();
                factors.clear();
                for row in 0..size {
                    let discrepancy = rows.get(row, power * stride + size + h);
                    if !field.is_zero(discrepancy) {
                        targets.push(row);
                        factors.push(discrepancy);
                    }
                }
                let Some(lowest) =
                    (0..targets.len()).min_by_key(|&index| self.degrees[targets[index]])
                else {
                    continue;
                };
                let pivot = targets.swap_remove(lowest);
                let inverse = field.inv(factors.swap_remove(lowest)).unwrap_or_default();
                field.scale(&mut factors, field.neg(inverse));
                rows.add_combinations(&targets, &[pivot], &factors);
                rows.shift_row(pivot, stride as isize);
                self.degrees[pivot] += 1;
            }
        }
        let rows = Vec::from_iter((0..size).map(|row| rows.row(row)));
        PolyMatrix::from_fn(size, size, |i, j| {
            Poly::new(rows[i][j..].iter().step_by(stride).copied().collect())
        })
    }

    fn product(&self, left: &PolyMatrix<F>, right: &PolyMatrix<F>) -> PolyMatrix<F> {
        left.product(self.ring, right).expect("all matrices have a row for each row of the basis")
    }

    /// The terms from `start` on of the residuals after some steps, as far as the given ones go.
    fn later_residuals(
        &self,
        steps: &PolyMatrix<F>,
        residuals: &Residuals<F::Elem>,
        start: usize,
    ) -> Residuals<F::Elem> {
        let degree = steps.rows().iter().flatten().filter_map(Poly::degree).max().unwrap_or(0);
        // Earlier terms do not reach `start`.
        let skipped = start.saturating_sub(degree);
        let series = PolyMatrix::from_fn(residuals.len(), residuals[0].len(), |row, h| {
            Poly::new(residuals[row][h].get(skipped..).unwrap_or_default().to_vec())
        });
        let terms = |(entry, given): (&Poly<F>, &Vec<F::Elem>)| {
            (start..given.len()).map(|power| entry.coefficient(power - skipped)).collect()
        };
        let product = self.product(steps, &series);
        product
            .rows()
            .iter()
            .map(|row| row.iter().zip(&residuals[0]).map(terms).collect())
            .collect()
    }
}
