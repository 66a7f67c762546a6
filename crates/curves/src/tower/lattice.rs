//! Riemann–Roch spaces of a tower, by linear algebra on jets.
//!
//! The monomials span the maximal order away from the special primes. Each is first divided by the
//! power of each special prime that divides it, and then the lattice is saturated there and at
//! infinity. That gives L(0). The space L(A) comes from it by saturating at the primes under A.

use galois::{Field, Poly, PolyMatrix, PolyRing, Rows};

use super::{
    Branch, Lattice, Tower,
    jets::{LocalRing, Term},
    saturation::Saturation,
    series::count,
};
use crate::{
    Result, limits,
    order::{self, Chart},
};

/// Each precision that is too low wastes its work. While that is mostly overhead, the steps are larger.
const QUADRUPLED_UP_TO: usize = 16;

/// Below this μ, the levels take no time, and their growth says little.
const OUTLOOK_RANK: usize = 32;

fn untwisted<F: Field>(fibre: &[std::sync::Arc<Branch<F>>]) -> Vec<Term<F>> {
    fibre.iter().map(|branch| (branch.clone(), 0)).collect()
}

impl<F: Field> Tower<F> {
    /// The generators of L(0).
    pub(super) fn integral_basis(&self) -> Result<Lattice<F>> {
        let mut lattice = self.scaled_monomials()?;
        // Infinity comes first, because the other saturations keep a lattice reduced there.
        for fibre in [&self.poles_of_t].into_iter().chain(self.special.values()) {
            let terms = untwisted(fibre);
            let mut precision = 1;
            while !self.saturate(&mut lattice, &terms, precision, Rounds::Unknown)? {
                precision =
                    if precision < QUADRUPLED_UP_TO { 4 * precision } else { 2 * precision + 1 };
            }
        }
        Ok(lattice.sorted())
    }

    /// h: the largest degree of a prime's power in the denominator of the integral basis.
    pub(super) fn depth(&self) -> usize {
        let ring = PolyRing::new(&self.field);
        let degree = |prime: &Poly<F>| {
            ring.split_power(&self.integral.denominator, prime)
                .map_or(0, |(power, _)| power * (prime.len() - 1))
        };
        self.special.keys().map(degree).max().unwrap_or(0)
    }

    /// Refuses a tower that will pass the limits if h goes on growing as in the last step, though no faster than μ.
    /// Each level costs several times the one before it, so the limits themselves would be met only after minutes.
    pub(super) fn check_outlook(
        &self,
        earlier_depth: usize,
        steps_left: usize,
        final_rank: usize,
    ) -> Result<()> {
        if steps_left == 0 || earlier_depth == 0 || self.rank() < OUTLOOK_RANK {
            return Ok(());
        }
        let depth = self.depth() as f64;
        let growth = (depth / earlier_depth as f64).powi(steps_left as i32);
        let expected = (depth * growth.min((final_rank / self.rank()) as f64)) as usize;
        Ok(limits::check_lattice(&self.field, final_rank, final_rank, expected, expected)?)
    }

    fn scaled_monomials(&self) -> Result<Lattice<F>> {
        let ring = PolyRing::new(&self.field);
        let mut diagonal = vec![ring.one(); self.rank()];
        let mut denominator = ring.one();
        let mut bounds = self.monomial_orders(&untwisted(&self.poles_of_t));
        for (prime, fibre) in &self.special {
            let orders = self.monomial_orders(&untwisted(fibre));
            let highest = orders.iter().copied().fold(0, i64::max);
            let spread = count(highest - orders.iter().copied().fold(0, i64::min));
            limits::FUNCTION_DEGREE.check(spread.saturating_mul(prime.len() - 1))?;
            denominator = ring.mul(&denominator, &ring.pow(prime, count(highest)));
            for ((entry, bound), order) in diagonal.iter_mut().zip(&mut bounds).zip(orders) {
                *entry = ring.mul(entry, &ring.pow(prime, count(highest - order)));
                *bound += order * (prime.len() as i64 - 1);
            }
        }
        let entry = |j: usize, k: usize| if j == k { diagonal[j].clone() } else { Poly::zero() };
        Ok(Lattice {
            numerators: PolyMatrix::from_fn(self.rank(), self.rank(), entry),
            denominator,
            bounds,
        })
    }

    /// The generators of L(A), for the whole fibres that A meets, with A's coefficients.
    pub fn riemann_roch(&self, fibres: &[Vec<Term<F>>]) -> Result<Lattice<F>> {
        let ring = PolyRing::new(&self.field);
        let range = |terms: &[Term<F>]| {
            let floor = |sign: i64| {
                terms
                    .iter()
                    .map(|(branch, n)| (sign * n).div_euclid(branch.ramification as i64))
                    .min()
            };
            floor(1).unwrap_or(0)..-floor(-1).unwrap_or(0)
        };
        let height = |terms: &Vec<Term<F>>| range(terms).count() * (terms[0].0.below.len() - 1);
        let height: usize = fibres.iter().map(height).sum();
        limits::check_lattice(&self.field, self.rank(), self.rank(), height, height)?;

        // A whole fibre is the divisor of its prime, so it only gives a factor.
        let mut lattice = self.integral.clone();
        let mut factor = ring.one();
        let mut denominator = ring.one();
        let mut whole_degree = 0;
        for terms in fibres.iter().rev() {
            let range = range(terms);
            let whole = range.start;
            let Branch { chart, below, .. } = &*terms[0].0;
            let rest = terms
                .iter()
                .map(|(branch, n)| (branch.clone(), n - whole * branch.ramification as i64));
            if !range.is_empty() {
                self.saturate(&mut lattice, &Vec::from_iter(rest), range.count(), Rounds::Enough)?;
            }
            whole_degree += whole * (below.len() as i64 - 1);
            if *chart == Chart::Finite {
                let product = if whole < 0 { &mut factor } else { &mut denominator };
                *product = ring.mul(product, &ring.pow(below, whole.unsigned_abs() as usize));
            }
        }
        if factor.len() > 1 {
            limits::check_lattice(&self.field, self.rank(), self.rank(), factor.len(), 1)?;
            let rows = lattice.numerators.rows().iter().map(|row| order::scale(ring, row, &factor));
            lattice.numerators = order::matrix(rows.collect());
        }
        lattice.denominator = ring.mul(&lattice.denominator, &denominator);
        lattice.bounds.iter_mut().for_each(|bound| *bound += whole_degree);
        Ok(lattice.sorted())
    }

    /// Saturates at one prime, and tells whether `precision` rounds were enough. If not, nothing changes.
    fn saturate(
        &self,
        lattice: &mut Lattice<F>,
        terms: &[Term<F>],
        precision: usize,
        needed: Rounds,
    ) -> Result<bool> {
        let local = LocalRing::under(&self.field, &terms[0].0);
        let ring = local.ring;
        let jets = self.jets(lattice, terms, precision)?.matrix;
        let mut bounds = lattice.bounds.clone();
        let Some(Saturation { transform, rounds }) =
            local.saturate(&jets, precision, &mut bounds)?
        else {
            return Ok(true);
        };
        if rounds == precision && needed == Rounds::Unknown {
            return Ok(false);
        }
        let transform = match local.chart {
            Chart::Finite => {
                lattice.denominator =
                    ring.mul(&lattice.denominator, &ring.pow(&terms[0].0.below, rounds));
                transform.translated(ring, self.field.neg(local.origin))
            }
            // The transform acts on the t^(d_j)·v_j. On the v_j it is unimodular over F[t].
            Chart::Infinite => PolyMatrix::from_fn(bounds.len(), bounds.len(), |j, i| {
                transform[(j, i)].reversed(count(rounds as i64 - bounds[j] + lattice.bounds[i]))
            }),
        };
        lattice.numerators = transform.product(ring, &lattice.numerators)?;
        lattice.bounds = bounds;
        Ok(true)
    }

    /// Whether the constants L(0) are a field. If not, one of them vanishes on a whole component.
    pub(super) fn constants_are_a_field(&self, constants: usize) -> Result<bool> {
        let place = &self.poles_of_t[..1];
        let jets = self.jets(&self.integral, &untwisted(place), 1)?.matrix;
        let value = |row: &Vec<Poly<F>>| {
            row[..place[0].degree()].iter().map(|jet| jet.coefficient(0)).collect()
        };
        let values: Vec<Vec<_>> = jets.rows()[..constants].iter().map(value).collect();
        Ok(Rows::from_rows(&self.field, place[0].degree(), &values).echelon().len() == constants)
    }
}

/// Whether the number of rounds that a saturation needs has a known bound.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rounds {
    Enough,
    Unknown,
}

impl<F: Field> Lattice<F> {
    /// The lattice of F\[t\] itself.
    pub(super) fn of_line(field: &F) -> Self {
        let one = PolyRing::new(field).one();
        Self {
            numerators: order::matrix(vec![vec![one.clone()]]),
            denominator: one,
            bounds: vec![0],
        }
    }

    /// The same rows, from the largest bound down.
    fn sorted(self) -> Self {
        let mut rows: Vec<_> = self.bounds.into_iter().zip(self.numerators.into_rows()).collect();
        rows.sort_by_key(|&(bound, _)| -bound);
        let (bounds, rows) = rows.into_iter().unzip();
        Self { numerators: order::matrix(rows), denominator: self.denominator, bounds }
    }
}
