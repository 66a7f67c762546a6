//! Places: the closed points of the smooth model.

mod enumerate;
mod expansion;
mod fibre;
mod plane_point;
mod simple;
mod tower;

use std::{
    cmp::Ordering,
    hash::{Hash, Hasher},
    sync::Arc,
};

pub use expansion::Expansion;
pub(crate) use expansion::Shifted;
use galois::{Extension, Field, Poly, Rows};
pub use plane_point::SingularPoint;
pub(crate) use simple::SimpleBranch;

use crate::{
    Curve, Divisor, Error, Function, Result,
    order::{Chart, Prime, Quotient},
    tower::Branch,
};

/// A place of a curve, of any degree. Cloning it is cheap.
#[derive(Clone)]
pub struct Place<F: Field> {
    curve: Curve<F>,
    pub(crate) kind: Kind<F>,
}

/// A curve with tables has the first two kinds, and a tower the other two.
///
/// Invariant: a place that meets the conditions of `Simple` or `Point` is never stored otherwise.
#[derive(Clone)]
pub(crate) enum Kind<F: Field> {
    /// An affine rational point at which ∂f/∂w is not zero: nearly every rational place.
    Simple {
        t: F::Elem,
        w: F::Elem,
    },
    General(Arc<Prime<F>>),
    /// An unramified rational point outside the special fibres, by its coordinates in the order of the steps.
    Point(Arc<[F::Elem]>),
    Branch(Arc<Branch<F>>),
}

impl<F: Field> Place<F> {
    pub(crate) fn new(curve: &Curve<F>, kind: Kind<F>) -> Self {
        Self { curve: curve.clone(), kind }
    }

    /// The curve.
    pub fn curve(&self) -> &Curve<F> {
        &self.curve
    }

    /// The degree of the residue field over the field of constants.
    pub fn degree(&self) -> usize {
        match &self.kind {
            Kind::Simple { .. } | Kind::Point(_) => 1,
            Kind::General(prime) => prime.degree(),
            Kind::Branch(branch) => branch.degree(),
        }
    }

    /// The ramification index over the line of the base coordinate t.
    pub fn ramification(&self) -> usize {
        match &self.kind {
            Kind::Simple { .. } | Kind::Point(_) => 1,
            Kind::General(prime) => prime.ramification,
            Kind::Branch(branch) => branch.ramification,
        }
    }

    /// The value of the base coordinate t, if that is a constant and not ∞.
    pub fn base_point(&self) -> Option<F::Elem> {
        match &self.kind {
            Kind::Simple { t, .. } => Some(*t),
            Kind::Point(point) => Some(point[0]),
            _ => {
                let below = self.below();
                let is_constant = self.chart() == Chart::Finite && below.len() == 2;
                is_constant.then(|| self.curve.field().neg(below.coefficient(0)))
            }
        }
    }

    /// On a curve with one equation in t and a second coordinate w: the value of w, if the place is an unramified point of
    /// the equation's smooth part.
    pub fn fibre_coordinate(&self) -> Option<F::Elem> {
        match &self.kind {
            Kind::Simple { w, .. } => Some(*w),
            Kind::Point(point) if point.len() == 2 => Some(point[1]),
            _ => None,
        }
    }

    /// The values of the curve's variables, if they are all constants.
    pub fn affine_coordinates(&self) -> Option<Vec<F::Elem>> {
        match &self.kind {
            Kind::Point(point) => Some(self.curve.tower().in_declared_order(point)),
            Kind::Branch(branch) => {
                Some(self.curve.tower().in_declared_order(&branch.point_under()?))
            }
            _ => self
                .coordinates()
                .filter(|&[.., z]| !self.curve.field().is_zero(z))
                .map(|[x, y, _]| vec![x, y]),
        }
    }

    /// The uniformizer of the polynomial in t under the place: that polynomial, or 1/t.
    pub fn base_uniformizer(&self) -> Function<F> {
        match self.chart() {
            Chart::Finite => self.curve.polynomial(self.below()),
            Chart::Infinite => {
                let numerator = vec![self.curve.ring().one()];
                self.curve.function(Quotient { numerator, denominator: self.below() })
            }
        }
    }

    /// The function with a simple zero here in which expansions are written.
    #[inline(never)]
    pub fn uniformizer(&self) -> Result<Function<F>> {
        match &self.kind {
            Kind::General(prime) => {
                self.base_uniformizer().div(&self.curve.integral(prime.chart, &prime.beta))
            }
            Kind::Branch(branch) if branch.degree() == 1 => {
                self.curve.tower().parameter(&self.curve, branch)
            }
            // The parameter of a branch of higher degree is no function over the constants.
            Kind::Branch(branch) if branch.ramification > 1 => {
                let ideal = self.curve.riemann_roch(&-Divisor::from(self.clone()))?;
                let mut generators =
                    (0..self.curve.extension_degree()).map(|j| ideal.local_generator(j, self));
                Ok(generators
                    .find(|function| self.valuation(function) == Ok(1))
                    .expect("they generate the ideal"))
            }
            _ => Ok(self.base_uniformizer()),
        }
    }

    /// The residue field, if its degree is at most `N`.
    pub fn residue_field<const N: usize>(&self) -> Result<Extension<F, N>> {
        Ok(Extension::new(self.curve.field(), &self.residue_modulus())?)
    }

    /// The gaps: the k > 0 for which no function has the pole divisor k·P.
    pub fn gaps(&self) -> Result<Vec<usize>> {
        if self.degree() == 1 {
            // The pole orders up to 2g are those of an echelon basis of L(2g·P).
            let most = 2 * self.curve.genus();
            let space = self.curve.riemann_roch(&(Divisor::from(self.clone()) * most as i64))?;
            let series = space.expand_basis(self, most + 1)?;
            let zeros = Rows::from_array(self.curve.field(), series.view()).echelon();
            return Ok((1..most).filter(|k| zeros.binary_search(&(most - k)).is_err()).collect());
        }
        let mut gaps = Vec::new();
        let mut dimension = 1;
        for k in 1..=(2 * self.curve.genus()).div_ceil(self.degree()) {
            let next =
                self.curve.riemann_roch(&(&Divisor::from(self.clone()) * k as i64))?.dimension();
            gaps.extend((next == dimension).then_some(k));
            dimension = next;
        }
        Ok(gaps)
    }

    /// The minimal generators of the Weierstrass semigroup, whose complement is the gaps.
    pub fn semigroup_generators(&self) -> Result<Vec<usize>> {
        let gaps = self.gaps()?;
        let is_member = |k: usize| gaps.binary_search(&k).is_err();
        let is_sum = |k: usize| (1..k).any(|part| is_member(part) && is_member(k - part));
        Ok((1..=2 * gaps.last().unwrap_or(&0) + 1)
            .filter(|&k| is_member(k) && !is_sum(k))
            .collect())
    }

    pub(crate) fn prime(&self) -> Option<&Prime<F>> {
        match &self.kind {
            Kind::General(prime) => Some(prime),
            _ => None,
        }
    }

    /// The maximal order that the place belongs to.
    pub(crate) fn chart(&self) -> Chart {
        match &self.kind {
            Kind::Simple { .. } | Kind::Point(_) => Chart::Finite,
            Kind::General(prime) => prime.chart,
            Kind::Branch(branch) => branch.chart,
        }
    }

    /// The prime polynomial under the place: one in t, or s = 1/t in the chart at infinity.
    pub(crate) fn below(&self) -> Poly<F> {
        match &self.kind {
            Kind::Simple { t, .. } => self.curve.ring().with_roots(&[*t]),
            Kind::Point(point) => self.curve.ring().with_roots(&point[..1]),
            Kind::General(prime) => prime.below.clone(),
            Kind::Branch(branch) => branch.below.clone(),
        }
    }

    pub(crate) fn residue_modulus(&self) -> Poly<F> {
        match &self.kind {
            Kind::Simple { .. } | Kind::Point(_) => Poly::monomial(self.curve.field().one(), 1),
            Kind::General(prime) => prime.modulus.clone(),
            Kind::Branch(branch) => branch.field().modulus().clone(),
        }
    }

    pub(crate) fn check_residue_field<const N: usize>(
        &self,
        field: &Extension<F, N>,
    ) -> Result<()> {
        let is_right =
            field.base() == self.curve.field() && *field.modulus() == self.residue_modulus();
        if is_right { Ok(()) } else { Err(Error::WrongResidueField) }
    }

    pub(crate) fn check_rational(&self) -> Result<()> {
        if self.degree() == 1 { Ok(()) } else { Err(Error::NotRational(self.to_string())) }
    }
}

impl<F: Field> Kind<F> {
    /// The order of places of different kinds.
    fn rank(&self) -> usize {
        match self {
            Self::Simple { .. } => 0,
            Self::General(_) => 1,
            Self::Point(_) => 2,
            Self::Branch(_) => 3,
        }
    }
}

impl<F: Field> Ord for Place<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        let within_curve =
            match (&self.kind, &other.kind) {
                (Kind::Simple { t, w }, Kind::Simple { t: other_t, w: other_w }) => {
                    (t, w).cmp(&(other_t, other_w))
                }
                (Kind::Point(a), Kind::Point(b)) => a.cmp(b),
                (Kind::Branch(a), Kind::Branch(b)) => (a.degree(), a.chart, &a.below, &a.path)
                    .cmp(&(b.degree(), b.chart, &b.below, &b.path)),
                (Kind::General(a), Kind::General(b)) => (a.degree(), a.chart, &a.below, &a.key)
                    .cmp(&(b.degree(), b.chart, &b.below, &b.key)),
                (a, b) => a.rank().cmp(&b.rank()),
            };
        if self.curve == other.curve {
            return within_curve;
        }
        within_curve.then_with(|| self.curve.identity().cmp(&other.curve.identity()))
    }
}

impl<F: Field> PartialOrd for Place<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> PartialEq for Place<F> {
    fn eq(&self, other: &Self) -> bool {
        self.curve == other.curve && self.cmp(other).is_eq()
    }
}

impl<F: Field> Eq for Place<F> {}

impl<F: Field> Hash for Place<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.kind {
            Kind::Simple { t, w } => (t, w).hash(state),
            Kind::General(prime) => (&prime.below, &prime.key).hash(state),
            Kind::Point(point) => point.hash(state),
            Kind::Branch(branch) => (&branch.below, &branch.path).hash(state),
        }
    }
}

debug_as_display!(Place);
