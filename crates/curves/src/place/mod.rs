//! Places: the closed points of the smooth model.

mod enumerate;
mod expansion;
mod fibre;
mod plane_point;
mod simple;

use std::{
    cmp::Ordering,
    hash::{Hash, Hasher},
    sync::Arc,
};

pub use expansion::Expansion;
use galois::{Extension, Field, Poly};
pub use plane_point::SingularPoint;
pub(crate) use simple::Branch;

use crate::{
    Curve, Divisor, Error, Function, Result,
    order::{Chart, Prime},
};

/// A place of a curve, of any degree. Cloning it is cheap.
#[derive(Clone)]
pub struct Place<F: Field> {
    curve: Curve<F>,
    pub(crate) kind: Kind<F>,
}

/// Invariant: a place that meets the conditions of `Simple` is never stored as `General`.
#[derive(Clone)]
pub(crate) enum Kind<F: Field> {
    /// An affine rational point at which ∂f/∂w is not zero: nearly every rational place.
    Simple {
        t: F::Elem,
        w: F::Elem,
    },
    General(Arc<Prime<F>>),
}

impl<F: Field> Place<F> {
    /// The curve.
    pub fn curve(&self) -> &Curve<F> {
        &self.curve
    }

    /// The degree of the residue field over the field of constants.
    pub fn degree(&self) -> usize {
        self.prime().map_or(1, Prime::degree)
    }

    /// The ramification index over the line of the base coordinate t.
    pub fn ramification(&self) -> usize {
        self.prime().map_or(1, |prime| prime.ramification)
    }

    /// The value of the base coordinate t, if that is a constant and not ∞.
    pub fn base_point(&self) -> Option<F::Elem> {
        match &self.kind {
            Kind::Simple { t, .. } => Some(*t),
            Kind::General(prime) => (prime.chart == Chart::Finite && prime.below.len() == 2)
                .then(|| self.curve.field().neg(prime.below.coefficient(0))),
        }
    }

    /// The uniformizer of the polynomial in t under the place: that polynomial, or 1/t.
    #[inline(never)]
    pub fn base_uniformizer(&self) -> Function<F> {
        self.curve.integral(self.chart(), &self.curve.order(self.chart()).scalar(self.below()))
    }

    /// The function with a simple zero here in which expansions are written.
    pub fn uniformizer(&self) -> Result<Function<F>> {
        match self.prime() {
            Some(prime) => {
                self.base_uniformizer().div(&self.curve.integral(prime.chart, &prime.beta))
            }
            None => Ok(self.base_uniformizer()),
        }
    }

    /// The residue field, if its degree is at most `N`.
    pub fn residue_field<const N: usize>(&self) -> Result<Extension<F, N>> {
        Ok(Extension::new(self.curve.field(), &self.residue_modulus())?)
    }

    /// The gaps: the k > 0 for which no function has the pole divisor k·P.
    pub fn gaps(&self) -> Result<Vec<usize>> {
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
            Kind::Simple { .. } => None,
            Kind::General(prime) => Some(prime),
        }
    }

    /// The maximal order that the place belongs to.
    pub(crate) fn chart(&self) -> Chart {
        self.prime().map_or(Chart::Finite, |prime| prime.chart)
    }

    /// The prime polynomial under the place: one in t, or s = 1/t in the chart at infinity.
    pub(crate) fn below(&self) -> Poly<F> {
        match &self.kind {
            Kind::Simple { t, .. } => self.curve.ring().with_roots(&[*t]),
            Kind::General(prime) => prime.below.clone(),
        }
    }

    pub(crate) fn residue_modulus(&self) -> Poly<F> {
        self.prime().map_or_else(
            || Poly::monomial(self.curve.field().one(), 1),
            |prime| prime.modulus.clone(),
        )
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

impl<F: Field> Ord for Place<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        let within_curve =
            match (&self.kind, &other.kind) {
                (Kind::Simple { t, w }, Kind::Simple { t: other_t, w: other_w }) => {
                    (t, w).cmp(&(other_t, other_w))
                }
                (Kind::Simple { .. }, Kind::General(_)) => Ordering::Less,
                (Kind::General(_), Kind::Simple { .. }) => Ordering::Greater,
                (Kind::General(a), Kind::General(b)) => (a.degree(), a.chart, &a.below, &a.key)
                    .cmp(&(b.degree(), b.chart, &b.below, &b.key)),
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
        }
    }
}

debug_as_display!(Place);
