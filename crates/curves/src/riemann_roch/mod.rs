//! Riemann–Roch spaces, by Hess's algorithm.
//!
//! L(A) is the intersection of an ideal of the finite maximal order with one of the infinite
//! order. Write a basis of the first in terms of a basis of the second, and reduce that matrix:
//! the degrees of its rows then tell which multiples by powers of t lie in both. A tower finds the
//! same reduced basis from series, in its own module.

mod basis_series;
mod expansions;
mod ideal;
pub(crate) mod taylor;

use galois::{Field, Poly, PolyMatrix, PolyRing, matrix, ndarray::Array2};

use self::ideal::Ideal;
use crate::{
    Curve, Divisor, Function, Place, Result,
    curve::{Engine, check_elements},
    limits,
    order::{self, Chart},
    tower::Lattice,
};

/// A divisor with more than this multiple of the poles of t has its space found without that multiple.
const MAX_KEPT_POLES: i64 = 1 << 12;

/// L(A): zero and the functions whose divisor is at least −A.
///
/// It is held as μ *generators* v_j with *degree bounds* d_j. The basis is t^k·v_j for
/// 0 ≤ k ≤ d_j, by j and then by k. With k ≤ d_j + m they are a basis of L(A + m·poles(t)).
#[derive(Clone)]
pub struct RiemannRochSpace<F: Field> {
    curve: Curve<F>,
    divisor: Divisor<F>,
    lattice: Lattice<F>,
}

impl<F: Field> Curve<F> {
    /// The space L(A).
    pub fn riemann_roch(&self, divisor: &Divisor<F>) -> Result<RiemannRochSpace<F>> {
        divisor.terms().try_for_each(|(place, _)| self.check_same(place.curve()))?;
        divisor.check_size()?;
        // Shortcut: a multiple of the poles of t only raises the degree bounds.
        let poles = self.base_poles();
        let multiples = poles.terms().map(|(place, order)| divisor.coefficient(place) / order);
        let multiple = multiples.min().filter(|&multiple| multiple > MAX_KEPT_POLES).unwrap_or(0);
        let rest = divisor - &(&poles * multiple);
        let mut lattice = match &self.0.engine {
            Engine::Tables(_) => self.hess(&rest)?,
            Engine::Tower(tower) => tower.riemann_roch(&tower.fibres_of(self, &rest)?)?,
        };
        lattice.bounds.iter_mut().for_each(|bound| *bound += multiple);
        Ok(RiemannRochSpace { curve: self.clone(), divisor: divisor.clone(), lattice })
    }

    fn hess(&self, divisor: &Divisor<F>) -> Result<Lattice<F>> {
        let ring = self.ring();
        let rank = self.extension_degree();
        let order = &self.tables().finite;
        let finite = Ideal::new(self, Chart::Finite, divisor)?;
        let infinite = Ideal::new(self, Chart::Infinite, divisor)?;

        let lattice = order::matrix(infinite.spanning_rows(self, Chart::Infinite))
            .hermite_modulo(ring, &infinite.modulus);
        let inverse = triangular_inverse(ring, &lattice, &infinite.modulus);
        let depth = order::degree(inverse.rows().iter().flatten());
        let transition = &self.tables().transition;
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
        Ok(Lattice {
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

    pub(crate) fn curve_and_lattice(&self) -> (&Curve<F>, &Lattice<F>) {
        (&self.curve, &self.lattice)
    }

    /// ℓ(A).
    pub fn dimension(&self) -> usize {
        self.lens().sum()
    }

    /// The d_j, from the largest down.
    pub fn degree_bounds(&self) -> &[i64] {
        &self.lattice.bounds
    }

    /// Whether each generator is a function of t, times a polynomial with constant coefficients in the
    /// [second coordinate](Place::fibre_coordinate). That is so for the divisors m·∞ on the Hermitian curve.
    pub fn has_separated_variables(&self) -> bool {
        let has_constant_basis = match &self.curve.0.engine {
            Engine::Tables(tables) => {
                tables.model.equation.coefficients().iter().skip(2).all(|c| c.len() <= 1)
            }
            Engine::Tower(tower) => tower.steps.len() == 1,
        };
        let is_multiple_of_constants = |row: &Vec<Poly<F>>| {
            let entries = row.iter().filter(|entry| !entry.is_zero());
            let monic = Vec::from_iter(entries.map(|entry| self.curve.ring().monic(entry)));
            monic.windows(2).all(|pair| pair[0] == pair[1])
        };
        has_constant_basis && self.lattice.numerators.rows().iter().all(is_multiple_of_constants)
    }

    /// The basis, lazily.
    pub fn basis(&self) -> impl Iterator<Item = Function<F>> {
        self.basis_indices().map(|(j, power)| self.monomial(j, power as i64))
    }

    /// The pairs (j, k) of the basis t^k·v_j.
    pub(crate) fn basis_indices(&self) -> impl Iterator<Item = (usize, usize)> {
        self.lens().enumerate().flat_map(|(j, len)| (0..len).map(move |power| (j, power)))
    }

    /// Generator j of the space near a place: v_j, or t^(d_j)·v_j above t = ∞.
    pub(crate) fn local_generator(&self, j: usize, place: &Place<F>) -> Function<F> {
        self.monomial(j, if place.chart() == Chart::Infinite { self.lattice.bounds[j] } else { 0 })
    }

    /// The coordinates of a function in the basis, if it lies in the space.
    pub fn coordinates(&self, function: &Function<F>) -> Result<Option<Vec<F::Elem>>> {
        self.curve.check_same(function.curve())?;
        if let Engine::Tower(_) = self.curve.0.engine {
            return self.coordinates_over_constants(function);
        }
        let ring = self.curve.ring();
        let Some((determinant, solution)) =
            self.lattice.numerators.solve(ring, &function.numerator)?
        else {
            return Ok(None);
        };
        let divisor = ring.mul(&determinant, &function.denominator);
        let mut coordinates = Vec::new();
        for (entry, len) in solution.iter().zip(self.lens()) {
            let (factor, rest) =
                ring.div_rem(&ring.mul(entry, &self.lattice.denominator), &divisor);
            if !rest.is_zero() || factor.len() > len {
                return Ok(None);
            }
            coordinates.extend((0..len).map(|power| factor.coefficient(power)));
        }
        Ok(Some(coordinates))
    }

    /// The same by comparing coefficients, which avoids the determinant of a large μ × μ matrix.
    fn coordinates_over_constants(&self, function: &Function<F>) -> Result<Option<Vec<F::Elem>>> {
        let ring = self.curve.ring();
        let (factor, rest) = ring.div_rem(&self.lattice.denominator, &function.denominator);
        if !rest.is_zero() {
            return Ok(None);
        }
        let wanted = order::scale(ring, &function.numerator, &factor);
        let basis: Vec<_> = self.basis_indices().collect();
        let heights = basis
            .iter()
            .map(|&(j, power)| order::degree(&self.lattice.numerators.rows()[j]) + power);
        let len = heights.fold(order::degree(&wanted), usize::max) + 1;
        limits::check_lattice(ring.field(), basis.len(), wanted.len(), len, 1)?;
        let system = Array2::from_shape_fn((wanted.len() * len, basis.len()), |(row, column)| {
            let (j, power) = basis[column];
            let entry = &self.lattice.numerators[(j, row / len)];
            (row % len)
                .checked_sub(power)
                .map_or(F::Elem::default(), |power| entry.coefficient(power))
        });
        let values = Vec::from_iter(
            (0..wanted.len() * len).map(|row| wanted[row / len].coefficient(row % len)),
        );
        Ok(matrix::solve(ring.field(), system.view(), &values)?)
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
        if factors.len() != self.lattice.bounds.len() {
            return Err(galois::Error::Shape(self.lattice.bounds.len(), factors.len()).into());
        }
        check_elements(self.curve.field(), factors.iter().flat_map(Poly::coefficients).copied())?;
        let numerator = self.lattice.numerators.combine(self.curve.ring(), factors);
        Ok(Function::new(&self.curve, numerator, self.lattice.denominator.clone()))
    }

    fn lens(&self) -> impl Iterator<Item = usize> {
        self.lattice.bounds.iter().map(|bound| (bound + 1).max(0) as usize)
    }

    /// t^power·v_j.
    fn monomial(&self, j: usize, power: i64) -> Function<F> {
        let numerator = self.lattice.numerators.rows()[j]
            .iter()
            .map(|entry| entry.shifted(power.max(0) as usize));
        Function::new(
            &self.curve,
            numerator.collect(),
            self.lattice.denominator.shifted((-power).max(0) as usize),
        )
    }
}

impl<F: Field> std::fmt::Display for RiemannRochSpace<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "L({}) of dimension {}", self.divisor, self.dimension())
    }
}

debug_as_display!(RiemannRochSpace);
