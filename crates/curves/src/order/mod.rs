//! Orders: subrings of the function field that are free of rank μ over F\[t\] or F\[1/t\].

mod closure;
mod packed;
mod prime;
mod quotient;
mod tables;

use galois::{BigUint, Field, Poly, PolyMatrix, PolyRing};
pub(crate) use prime::{Chart, Prime};
pub(crate) use quotient::Quotient;
pub(crate) use tables::Tables;

use crate::plane::Equation;

/// Coordinates in the basis of an order.
pub(crate) type Vector<F> = Vec<Poly<F>>;

/// An order, by its multiplication table. Its first basis element is 1.
#[derive(Clone)]
pub(crate) struct Order<F: Field> {
    /// Row j of matrix i is b_i·b_j.
    table: Vec<PolyMatrix<F>>,
    /// The basis in terms of ζ, over `denominator`.
    pub basis: PolyMatrix<F>,
    pub denominator: Poly<F>,
    /// ζ in terms of the basis.
    pub zeta: PolyMatrix<F>,
}

impl<F: Field> Order<F> {
    /// The order of Birch and Merriman, which needs no monic equation. For f = Σ c_k·w^(μ−k), its
    /// basis is ζ_0 = 1 and ζ_k = c_0·w^k + … + c_(k−1)·w.
    pub fn of_equation(ring: PolyRing<F>, equation: &Equation<F>) -> Self {
        let rank = equation.degree_in_w();
        let c = |k: usize| &equation.coefficients()[rank - k];
        let unit = |i: usize, j: usize| if i == j { ring.one() } else { Poly::zero() };
        let entry = |i: usize, j: usize, k: usize| match (i.min(j), i.max(j)) {
            (0, other) => unit(other, k),
            // The formula's ζ_μ is −c_μ.
            _ if k == 0 && i + j >= rank => ring.neg(&ring.mul(c(i + j - rank), c(rank))),
            (_, high) if high < k && k <= i + j => c(i + j - k).clone(),
            (low, _) if 1 <= k && k <= low && i + j <= k + rank => ring.neg(c(i + j - k)),
            _ => Poly::zero(),
        };
        let table =
            (0..rank).map(|i| PolyMatrix::from_fn(rank, rank, |j, k| entry(i, j, k))).collect();
        let identity = PolyMatrix::from_fn(rank, rank, unit);
        Self { table, basis: identity.clone(), denominator: ring.one(), zeta: identity }
    }

    /// The same order with its table modulo a polynomial, which is enough for products modulo that.
    pub fn modulo(&self, ring: PolyRing<F>, modulus: &Poly<F>) -> Self {
        let table = self.table.iter().map(|products| reduce_matrix(ring, products, modulus));
        self.with_table(table.collect())
    }

    fn with_table(&self, table: Vec<PolyMatrix<F>>) -> Self {
        Self {
            table,
            basis: self.basis.clone(),
            denominator: self.denominator.clone(),
            zeta: self.zeta.clone(),
        }
    }

    pub fn rank(&self) -> usize {
        self.table.len()
    }

    /// An element of F\[t\].
    pub fn scalar(&self, value: Poly<F>) -> Vector<F> {
        let mut vector = vec![Poly::zero(); self.rank()];
        vector[0] = value;
        vector
    }

    pub fn mul(&self, ring: PolyRing<F>, a: &[Poly<F>], b: &[Poly<F>]) -> Vector<F> {
        let mut product = vec![Poly::zero(); self.rank()];
        for (a, products) in a.iter().zip(&self.table).filter(|(a, _)| !a.is_zero()) {
            product
                .iter_mut()
                .zip(products.combine(ring, b))
                .for_each(|(sum, part)| ring.add_product(sum, a, &part));
        }
        product
    }

    pub fn mul_mod(
        &self,
        ring: PolyRing<F>,
        a: &[Poly<F>],
        b: &[Poly<F>],
        modulus: &Poly<F>,
    ) -> Vector<F> {
        reduce(ring, self.mul(ring, a, b), modulus)
    }

    pub fn pow_mod(
        &self,
        ring: PolyRing<F>,
        a: &[Poly<F>],
        exponent: &BigUint,
        modulus: &Poly<F>,
    ) -> Vector<F> {
        (0..exponent.bits()).rev().fold(self.scalar(ring.one()), |power, bit| {
            let square = self.mul_mod(ring, &power, &power, modulus);
            if exponent.bit(bit) { self.mul_mod(ring, &square, a, modulus) } else { square }
        })
    }

    /// The matrix whose row j is a·b_j.
    pub fn multiplier(&self, ring: PolyRing<F>, a: &[Poly<F>]) -> PolyMatrix<F> {
        matrix(self.table.iter().map(|products| products.combine(ring, a)).collect())
    }
}

/// A matrix from at least one row, all of one length.
pub(crate) fn matrix<F: Field>(rows: Vec<Vector<F>>) -> PolyMatrix<F> {
    PolyMatrix::new(rows[0].len(), rows).expect("the rows have one length")
}

pub(crate) fn reduce<F: Field>(
    ring: PolyRing<F>,
    mut vector: Vector<F>,
    modulus: &Poly<F>,
) -> Vector<F> {
    vector
        .iter_mut()
        .filter(|entry| entry.len() >= modulus.len())
        .for_each(|entry| *entry = ring.rem(entry, modulus));
    vector
}

pub(crate) fn reduce_matrix<F: Field>(
    ring: PolyRing<F>,
    rows: &PolyMatrix<F>,
    modulus: &Poly<F>,
) -> PolyMatrix<F> {
    let remainder = |entry: &Poly<F>| match *modulus.coefficients() {
        [constant, _] if ring.field().is_zero(constant) => entry.truncated(1),
        [constant, _] => Poly::new(vec![ring.evaluate(entry, ring.field().neg(constant))]),
        _ => ring.rem(entry, modulus),
    };
    PolyMatrix::from_fn(rows.rows().len(), rows.width(), |i, j| remainder(&rows[(i, j)]))
}

pub(crate) fn scale<F: Field>(
    ring: PolyRing<F>,
    vector: &[Poly<F>],
    factor: &Poly<F>,
) -> Vector<F> {
    vector.iter().map(|entry| ring.mul(entry, factor)).collect()
}

pub(crate) fn divide<F: Field>(
    ring: PolyRing<F>,
    mut vector: Vector<F>,
    divisor: &Poly<F>,
) -> Vector<F> {
    vector
        .iter_mut()
        .filter(|entry| !entry.is_zero())
        .for_each(|entry| *entry = ring.quotient(entry, divisor));
    vector
}

/// sum += factor·vector.
pub(crate) fn add_multiple<F: Field>(
    ring: PolyRing<F>,
    sum: &mut [Poly<F>],
    factor: &Poly<F>,
    vector: &[Poly<F>],
) {
    sum.iter_mut().zip(vector).for_each(|(sum, entry)| ring.add_product(sum, factor, entry));
}

pub(crate) fn is_zero<F: Field>(vector: &[Poly<F>]) -> bool {
    vector.iter().all(Poly::is_zero)
}

/// The highest degree of an entry, or 0.
pub(crate) fn degree<'a, F: Field>(entries: impl IntoIterator<Item = &'a Poly<F>>) -> usize {
    entries.into_iter().filter_map(Poly::degree).max().unwrap_or(0)
}

/// The index of the last entry that is not zero. The row is said to be led by that basis element.
fn leader<F: Field>(row: &[Poly<F>]) -> usize {
    row.iter().rposition(|entry| !entry.is_zero()).unwrap_or(0)
}
