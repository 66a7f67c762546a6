//! Divisors: integer combinations of places.

use std::{
    fmt,
    ops::{Add, Mul, Neg, Sub},
};

use galois::Field;

use crate::{Curve, Error, Function, Place, Result, limits};

/// A divisor Σ n_P·P. Coefficients saturate, far past the size at which a divisor is refused.
///
/// ```
/// use curves::{Curve, galois::Gf};
///
/// let curve = Curve::parse(&Gf::new(13)?, "y^2 = x^3 + x")?;
/// let principal = curve.x().divisor()?;
/// assert_eq!(principal.to_string(), "2*(0, 0) - 2*inf");
/// assert!(curve.are_equivalent(&principal.zeros(), &principal.poles())?);
/// # Ok::<(), curves::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Divisor<F: Field>(
    /// In the order of places, each once, with no coefficient zero.
    Vec<(Place<F>, i64)>,
);

impl<F: Field> Divisor<F> {
    /// The zero divisor.
    pub fn zero() -> Self {
        Self(Vec::new())
    }

    /// The places of the support with their coefficients, in the order of places.
    pub fn terms(&self) -> impl Iterator<Item = (&Place<F>, i64)> {
        self.0.iter().map(|(place, coefficient)| (place, *coefficient))
    }

    /// The coefficient of a place.
    pub fn coefficient(&self, place: &Place<F>) -> i64 {
        self.0.binary_search_by(|term| term.0.cmp(place)).map_or(0, |index| self.0[index].1)
    }

    /// Σ n_P·deg P.
    pub fn degree(&self) -> i64 {
        self.terms()
            .fold(0, |sum, (place, n)| sum.saturating_add(n.saturating_mul(place.degree() as i64)))
    }

    /// Whether no coefficient is negative.
    pub fn is_effective(&self) -> bool {
        self.terms().all(|(_, n)| n > 0)
    }

    /// The smaller coefficient at each place.
    pub fn min(&self, other: &Self) -> Self {
        self - &(self - other).zeros()
    }

    /// The larger coefficient at each place.
    pub fn max(&self, other: &Self) -> Self {
        self + &(other - self).zeros()
    }

    /// The positive part.
    pub fn zeros(&self) -> Self {
        self.map(|n| n.max(0))
    }

    /// The negative part, negated.
    pub fn poles(&self) -> Self {
        (-self).zeros()
    }

    /// Refuses a divisor past [`limits::MAX_DIVISOR_SIZE`].
    pub fn check_size(&self) -> Result<()> {
        let size =
            |(place, n): (&Place<F>, i64)| u128::from(n.unsigned_abs()) * place.degree() as u128;
        let size: u128 = self.terms().map(size).sum();
        Ok(limits::DIVISOR_SIZE.check(size.try_into().unwrap_or(usize::MAX))?)
    }

    pub(crate) fn into_terms(self) -> impl Iterator<Item = (Place<F>, i64)> {
        self.0.into_iter()
    }

    fn sum_of(mut terms: Vec<(Place<F>, i64)>) -> Self {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|(place, n), (earlier, total)| {
            let is_repeated = place == earlier;
            if is_repeated {
                *total = total.saturating_add(*n);
            }
            is_repeated
        });
        terms.retain(|&(_, n)| n != 0);
        Self(terms)
    }

    fn map(&self, change: impl Fn(i64) -> i64) -> Self {
        self.terms().map(|(place, n)| (place.clone(), change(n))).collect()
    }
}

impl<F: Field> Function<F> {
    /// The principal divisor: zeros less poles.
    pub fn divisor(&self) -> Result<Divisor<F>> {
        let norm = self.norm(limits::NORM_DEGREE)?.ok_or(Error::ZeroFunction)?.polynomial;
        let places =
            self.curve().places_above(&self.curve().ring().mul(&norm, &self.denominator))?;
        places
            .into_iter()
            .map(|place| place.valuation(self).map(|valuation| (place, valuation)))
            .collect()
    }
}

impl<F: Field> Curve<F> {
    /// The poles of the base coordinate t: a divisor of degree μ.
    pub fn base_poles(&self) -> Divisor<F> {
        self.infinite_fibre()
            .iter()
            .map(|place| (place.clone(), place.ramification() as i64))
            .collect()
    }

    /// Whether two divisors differ by a principal one.
    pub fn are_equivalent(&self, a: &Divisor<F>, b: &Divisor<F>) -> Result<bool> {
        a.terms().chain(b.terms()).try_for_each(|(place, _)| self.check_same(place.curve()))?;
        Ok(a.degree() == b.degree() && self.riemann_roch(&(a - b))?.dimension() == 1)
    }
}

impl<F: Field> From<Place<F>> for Divisor<F> {
    fn from(place: Place<F>) -> Self {
        Self::from_iter([(place, 1)])
    }
}

impl<F: Field> FromIterator<(Place<F>, i64)> for Divisor<F> {
    fn from_iter<I: IntoIterator<Item = (Place<F>, i64)>>(terms: I) -> Self {
        Self::sum_of(terms.into_iter().collect())
    }
}

impl<F: Field> Add for &Divisor<F> {
    type Output = Divisor<F>;

    fn add(self, other: Self) -> Divisor<F> {
        self.terms().chain(other.terms()).map(|(place, n)| (place.clone(), n)).collect()
    }
}

impl<F: Field> Sub for &Divisor<F> {
    type Output = Divisor<F>;

    fn sub(self, other: Self) -> Divisor<F> {
        self + &-other
    }
}

impl<F: Field> Neg for &Divisor<F> {
    type Output = Divisor<F>;

    fn neg(self) -> Divisor<F> {
        self.map(i64::saturating_neg)
    }
}

impl<F: Field> Mul<i64> for &Divisor<F> {
    type Output = Divisor<F>;

    fn mul(self, factor: i64) -> Divisor<F> {
        self.map(|n| n.saturating_mul(factor))
    }
}

impl<F: Field> fmt::Display for Divisor<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, (place, n)) in self.terms().enumerate() {
            f.write_str(match (index, n < 0) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            match n.unsigned_abs() {
                1 => write!(f, "{place}")?,
                size => write!(f, "{size}*{place}")?,
            }
        }
        if self.0.is_empty() { f.write_str("0") } else { Ok(()) }
    }
}

debug_as_display!(Divisor);
