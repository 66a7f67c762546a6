//! A basis of the tuples (Λ, ψ_1, …, ψ_ℓ) for the current divisor F.

use codes::{Result, system::Space};
use galois::{Field, Rows};

/// So many more coefficients than there are tuples nearly always show that the Λ are independent.
const SPARE_COEFFICIENTS: usize = 8;

/// Combinations of the tuples for the first divisor F_0.
///
/// Where deg(F + ℓG) ≥ n, the paper's starred case, some tuples have Λ = 0. They come first, and do
/// not count in dim S(F). The Λ of the other tuples are independent.
#[derive(Clone)]
pub(super) struct TupleBasis<F: Field> {
    /// The factors of each combination, one combination after another.
    factors: Vec<F::Elem>,
    /// The number of tuples for F_0.
    width: usize,
    /// The number of combinations with Λ = 0.
    without_locator: usize,
}

impl<F: Field> TupleBasis<F> {
    pub fn new(tuples: &Space<F>) -> Result<Self> {
        let basis =
            Self::sorted_by(&tuples.first_coefficients(tuples.dimension() + SPARE_COEFFICIENTS)?);
        if basis.without_locator == 0 {
            return Ok(basis);
        }
        Ok(Self::sorted_by(&tuples.first_functions()?))
    }

    /// Independent combinations of the rows of a matrix, starting with those that give zero.
    fn sorted_by(locators: &Rows<F>) -> Self {
        let width = locators.height();
        let mut rows = locators.with_identity();
        let mut order = Vec::from_iter(0..width);
        let rank = rows.eliminate_all(0..locators.width(), &mut order);
        order.rotate_left(rank);
        Self { factors: last_columns(&rows, &order, width), width, without_locator: width - rank }
    }

    /// The number of combinations with Λ = 0.
    pub fn without_locator(&self) -> usize {
        self.without_locator
    }

    /// dim S(F).
    pub fn locator_dimension(&self) -> usize {
        self.locators().count()
    }

    /// The combinations whose Λ are a basis of S(F).
    pub fn locators(&self) -> impl Iterator<Item = &[F::Elem]> {
        self.factors.chunks(self.width.max(1)).skip(self.without_locator)
    }

    /// The values of some conditions on this basis, given their values on the tuples for F_0.
    pub fn evaluate(&self, on_tuples: &Rows<F>) -> Rows<F> {
        on_tuples.left_product(&self.factors, self.width)
    }

    /// Keeps the combinations that meet the first `count` conditions, given their values on this basis.
    pub fn impose(&mut self, conditions: &Rows<F>, count: usize) {
        let mut rows = Rows::zeros(conditions.field(), conditions.height(), count + self.width);
        let mut values = vec![F::Elem::default(); count];
        for (row, factors) in self.factors.chunks(self.width.max(1)).enumerate() {
            conditions.read(row, 0, &mut values);
            rows.write(row, 0, &values);
            rows.write(row, count, factors);
        }
        // A row is changed only by rows before it, so a tuple with Λ = 0 keeps Λ = 0.
        let mut order = Vec::from_iter(0..conditions.height());
        let rank = rows.eliminate_all(0..count, &mut order);
        self.without_locator = order[rank..].partition_point(|&row| row < self.without_locator);
        self.factors = last_columns(&rows, &order[rank..], self.width);
    }
}

/// The last `count` entries of the chosen rows, one row after another.
fn last_columns<F: Field>(rows: &Rows<F>, chosen: &[usize], count: usize) -> Vec<F::Elem> {
    let mut entries = vec![F::Elem::default(); chosen.len() * count];
    for (into, &row) in entries.chunks_mut(count.max(1)).zip(chosen) {
        rows.read(row, rows.width() - count, into);
    }
    entries
}
