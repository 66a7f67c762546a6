//! GF(P) for a constant P.

use std::ops::{Add, Mul, Neg};

use rand_chacha::rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::integers::{is_prime, mul_mod};

/// An element of GF(P), for a prime P known at compile time. A P that is not prime does not compile.
///
/// ```
/// use galois::{Fp, ff::Field};
///
/// let three = Fp::<7>::new(3);
/// assert_eq!(three.invert().unwrap(), Fp::new(5));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fp<const P: u64>(u64);

impl<const P: u64> Fp<P> {
    /// The residue of an integer.
    pub const fn new(integer: u64) -> Self {
        const { assert!(is_prime(P), "the characteristic must be prime") };
        Self(integer % P)
    }

    /// The representative below P.
    pub const fn value(self) -> u64 {
        self.0
    }
}

impl<const P: u64> Add for Fp<P> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (difference, borrow) = self.0.overflowing_sub(P - other.0);
        Self(difference.wrapping_add(P * u64::from(borrow)))
    }
}

impl<const P: u64> Neg for Fp<P> {
    type Output = Self;

    fn neg(self) -> Self {
        Self((P - self.0) * u64::from(self.0 != 0))
    }
}

impl<const P: u64> Mul for Fp<P> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(mul_mod(self.0, other.0, P))
    }
}

derive_operators!([const P: u64] Fp<P>);

impl<const P: u64> ConstantTimeEq for Fp<P> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const P: u64> ConditionallySelectable for Fp<P> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(u64::conditional_select(&a.0, &b.0, choice))
    }
}

impl<const P: u64> ff::Field for Fp<P> {
    const ZERO: Self = Self::new(0);
    const ONE: Self = Self::new(1);

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        loop {
            let draw = rng.try_next_u64()? >> (P - 1).leading_zeros();
            if draw < P {
                return Ok(Self::new(draw));
            }
        }
    }

    fn square(&self) -> Self {
        *self * *self
    }

    fn double(&self) -> Self {
        *self + *self
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(self.pow_vartime([P - 2]), !self.is_zero())
    }

    fn sqrt_ratio(numerator: &Self, denominator: &Self) -> (Choice, Self) {
        super::sqrt_ratio(numerator, denominator, P.into(), |integer| Self::new(integer as u64))
    }
}

impl<const P: u64> std::fmt::Display for Fp<P> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(f)
    }
}
