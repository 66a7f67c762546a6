//! Riemann–Roch spaces, by Hess's algorithm.
//!
//! L(A) is the intersection of an ideal of the finite maximal order with one of the infinite
//! order. Write a basis of the first in terms of a basis of the second, and reduce that matrix:
//! the degrees of its rows then tell which multiples by powers of t lie in both.

mod expansions;
mod ideal;
mod taylor;

use galois::{Field, Poly, PolyMatrix, PolyRing};

use self::ideal::Ideal;
use crate::{
    Curve, Divisor, Function, Result,
    curve::check_elements,
    order::{self, Chart},
};

/// L(A): zero and the functions whose divisor is at least −A.
///
/// It is held as μ *generators* v_j with *degree bounds* d_j. The basis is t^k·v_j for
/// 0 ≤ k ≤ d_j, by j and then by k. With k ≤ d_j + m they are a basis of L(A + m·poles(t)).
#[derive(Clone)]
pub struct RiemannRochSpace<F: Field> {
    curve: Curve<F>,
    divisor: Divisor<F>,
    /// The generators in terms of ζ, over one denominator.
    numerators: PolyMatrix<F>,
    denominator: Poly<F>,
    bounds: Vec<i64>,
}

impl<F: Field> Curve<F> {
    /// The space L(A).
    #[inline(never)]
    pub fn riemann_roch(&self, divisor: &Divisor<F>) -> Result<RiemannRochSpace<F>> {
        divisor.terms().try_for_each(|(place, _)| self.check_same(place.curve()))?;
        divisor.check_size()?;
        let ring = self.ring();
        let rank = self.extension_degree();
        let order = &self.0.finite;
        let finite = Ideal::new(self, Chart::Finite, divisor)?;
        let infinite = Ideal::new(self, Chart::Infinite, divisor)?;

        let lattice = order::matrix(infinite.spanning_rows(self, Chart::Infinite))
            .hermite_modulo(ring, &infinite.modulus);
        let inverse = triangular_inverse(ring, &lattice, &infinite.modulus);
        let depth = order::degree(inverse.rows().iter().flatten());
        let transition = &self.0.transition;
        let change = transition.numerators.product(
            ring,
            &PolyMatrix::from_fn(rank, rank, |i, j| inverse[(i, j)].reversed(depth)),
        )?;

        // Each row holds its coordinates at infinity, which are reduced, and then its finite
        // coordinates, which only follow the row operations.
        let rows = finite
            .spanning_rows(self, Chart::Finite)
            .into_iter()
            .map(|row| [change.combine(ring, &row), row].concat());
        let mut reduced = order::matrix(rows.collect());
        let degrees = reduced.weak_popov(ring, &vec![0; rank])?;
        let excess =
            |ideal: &Ideal<F>| ideal.denominator.len() as i64 - ideal.numerator.len() as i64;
        let allowance =
            (transition.denominator_degree + depth) as i64 + excess(&finite) + excess(&infinite)
                - (infinite.modulus.len() as i64 - 1);

        let generator = |row: &Vec<Poly<F>>| {
            let numerator =
                order::scale(ring, &order.basis.combine(ring, &row[rank..]), &finite.numerator);
            let top = numerator
                .iter()
                .rfind(|entry| !entry.is_zero())
                .and_then(|entry| self.field().inv(entry.leading()));
            order::scale(ring, &numerator, &Poly::monomial(top.unwrap_or_default(), 0))
        };
        Ok(RiemannRochSpace {
            curve: self.clone(),
            divisor: divisor.clone(),
            numerators: order::matrix(reduced.rows().iter().map(generator).collect()),
            denominator: ring.mul(&order.denominator, &finite.denominator),
            bounds: degrees.iter().map(|degree| allowance - degree).collect(),
        })
    }
}

/// `modulus` times the inverse of an upper triangular matrix, which must be a polynomial matrix.
fn triangular_inverse<F: Field>(
    ring: PolyRing<F>,
    matrix: &PolyMatrix<F>,
    modulus: &Poly<F>,
) -> PolyMatrix<F> {
    let size = matrix.width();
    let mut rows = vec![vec![Poly::zero(); size]; size];
    for i in (0..size).rev() {
        let mut row = vec![Poly::zero(); size];
        row[i] = modulus.clone();
        (i + 1..size).for_each(|j| {
            order::add_multiple(ring, &mut row, &ring.neg(&matrix[(i, j)]), &rows[j])
        });
        rows[i] = order::divide(ring, row, &matrix[(i, i)]);
    }
    order::matrix(rows)
}

impl<F: Field> RiemannRochSpace<F> {
    /// A.
    pub fn divisor(&self) -> &Divisor<F> {
        &self.divisor
    }

    /// ℓ(A).
    pub fn dimension(&self) -> usize {
        self.lens().sum()
    }

    /// The d_j, from the largest down.
    pub fn degree_bounds(&self) -> &[i64] {
        &self.bounds
    }

    /// The basis, lazily.
    pub fn basis(&self) -> impl Iterator<Item = Function<F>> {
        self.lens()
            .enumerate()
            .flat_map(move |(j, len)| (0..len).map(move |power| self.monomial(j, power as i64)))
    }

    /// The coordinates of a function in the basis, if it lies in the space.
    pub fn coordinates(&self, function: &Function<F>) -> Result<Option<Vec<F::Elem>>> {
        self.curve.check_same(function.curve())?;
        let ring = self.curve.ring();
        let Some((determinant, solution)) = self.numerators.solve(ring, &function.numerator)?
        else {
            return Ok(None);
        };
        let divisor = ring.mul(&determinant, &function.denominator);
        let mut coordinates = Vec::new();
        for (entry, len) in solution.iter().zip(self.lens()) {
            let (factor, rest) = ring.div_rem(&ring.mul(entry, &self.denominator), &divisor);
            if !rest.is_zero() || factor.len() > len {
                return Ok(None);
            }
            coordinates.extend((0..len).map(|power| factor.coefficient(power)));
        }
        Ok(Some(coordinates))
    }

    /// The function with these coordinates in the basis.
    pub fn function(&self, coordinates: &[F::Elem]) -> Result<Function<F>> {
        if coordinates.len() != self.dimension() {
            return Err(galois::Error::Shape(self.dimension(), coordinates.len()).into());
        }
        let mut rest = coordinates.iter().copied();
        let factors: Vec<_> =
            self.lens().map(|len| Poly::new(rest.by_ref().take(len).collect())).collect();
        self.combination(&factors)
    }

    /// The function Σ c_j(t)·v_j, for polynomials c_j of any degree.
    pub fn combination(&self, factors: &[Poly<F>]) -> Result<Function<F>> {
        if factors.len() != self.bounds.len() {
            return Err(galois::Error::Shape(self.bounds.len(), factors.len()).into());
        }
        check_elements(self.curve.field(), factors.iter().flat_map(Poly::coefficients).copied())?;
        let numerator = self.numerators.combine(self.curve.ring(), factors);
        Ok(Function::new(&self.curve, numerator, self.denominator.clone()))
    }

    fn lens(&self) -> impl Iterator<Item = usize> {
        self.bounds.iter().map(|bound| (bound + 1).max(0) as usize)
    }

    /// t^power·v_j.
    #[inline(never)]
    fn monomial(&self, j: usize, power: i64) -> Function<F> {
        let numerator =
            self.numerators.rows()[j].iter().map(|entry| entry.shifted(power.max(0) as usize));
        Function::new(
            &self.curve,
            numerator.collect(),
            self.denominator.shifted((-power).max(0) as usize),
        )
    }
}

impl<F: Field> std::fmt::Display for RiemannRochSpace<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "L({}) of dimension {}", self.divisor, self.dimension())
    }
}

debug_as_display!(RiemannRochSpace);
