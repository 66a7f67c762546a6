//! GF(P^M) for a constant modulus.

use std::{
    array,
    fmt::Debug,
    marker::PhantomData,
    ops::{Add, Mul, Neg},
};

use ff::Field;
use rand_chacha::rand_core::TryRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::{Fp, irreducible::is_irreducible};

/// Names the modulus of an [`Fq`].
pub trait Modulus<const M: usize>: Copy + Debug + Eq + Send + Sync + 'static {
    /// c_0, …, c_(M−1) of the polynomial x^M + Σ c_i·x^i, which must be irreducible.
    const COEFFICIENTS: [u64; M];
}

/// An element of GF(P^M), for P^M < 2^128 and a modulus `D` known at compile time.
///
/// ```
/// use galois::{Fq, Modulus, ff::Field};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq)]
/// struct Conway;
/// impl Modulus<3> for Conway {
///     const COEFFICIENTS: [u64; 3] = [4, 0, 6];
/// }
/// let a = Fq::<7, 3, Conway>::new([0, 1, 0]);
/// assert_eq!(a.pow([342]), Fq::ONE);
/// ```
///
/// A modulus that is reducible does not compile:
///
/// ```compile_fail,E0080
/// use galois::{Fq, Modulus};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq)]
/// struct Square;
/// impl Modulus<2> for Square {
///     const COEFFICIENTS: [u64; 2] = [1, 0];
/// }
/// let a = Fq::<2, 2, Square>::new([0, 1]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fq<const P: u64, const M: usize, D>([Fp<P>; M], PhantomData<D>);

impl<const P: u64, const M: usize, D: Modulus<M>> Fq<P, M, D> {
    const ORDER: u128 = (P as u128).pow(M as u32);

    /// Every element is built with this marker, so the compiler tests the modulus of each `Fq` in use.
    #[allow(long_running_const_eval)]
    const IRREDUCIBLE: PhantomData<D> = {
        assert!(
            Self::ORDER > 1 && is_irreducible(&D::COEFFICIENTS, P),
            "the modulus must be irreducible"
        );
        PhantomData
    };

    /// Σ c_i·a^i, for the root a of the modulus.
    pub fn new(coefficients: [u64; M]) -> Self {
        Self(coefficients.map(Fp::new), Self::IRREDUCIBLE)
    }

    /// The coefficients of the powers of a.
    pub fn coefficients(self) -> [u64; M] {
        self.0.map(Fp::value)
    }

    fn generate(digit: impl FnMut(usize) -> Fp<P>) -> Self {
        Self(array::from_fn(digit), Self::IRREDUCIBLE)
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Default for Fq<P, M, D> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Add for Fq<P, M, D> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::generate(|i| self.0[i] + other.0[i])
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Neg for Fq<P, M, D> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::generate(|i| -self.0[i])
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Mul for Fq<P, M, D> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        other.0.iter().rev().fold(Self::ZERO, |sum, &digit| {
            Self::generate(|i| {
                let shifted = if i == 0 { Fp::ZERO } else { sum.0[i - 1] };
                shifted - sum.0[M - 1] * Fp::new(D::COEFFICIENTS[i]) + digit * self.0[i]
            })
        })
    }
}

derive_operators!([const P: u64, const M: usize, D: Modulus<M>] Fq<P, M, D>);

impl<const P: u64, const M: usize, D: Modulus<M>> ConstantTimeEq for Fq<P, M, D> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> ConditionallySelectable for Fq<P, M, D> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::generate(|i| Fp::conditional_select(&a.0[i], &b.0[i], choice))
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Field for Fq<P, M, D> {
    const ZERO: Self = Self([Fp::ZERO; M], Self::IRREDUCIBLE);
    const ONE: Self = {
        let mut digits = [Fp::ZERO; M];
        digits[0] = Fp::ONE;
        Self(digits, Self::IRREDUCIBLE)
    };

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut element = Self::ZERO;
        for digit in &mut element.0 {
            *digit = Fp::try_random(rng)?;
        }
        Ok(element)
    }

    fn square(&self) -> Self {
        *self * self
    }

    fn double(&self) -> Self {
        *self + self
    }

    fn invert(&self) -> CtOption<Self> {
        let exponent = Self::ORDER - 2;
        CtOption::new(self.pow_vartime([exponent as u64, (exponent >> 64) as u64]), !self.is_zero())
    }

    fn sqrt_ratio(numerator: &Self, denominator: &Self) -> (Choice, Self) {
        let p = u128::from(P);
        let element =
            |integer: u128| Self::generate(|i| Fp::new((integer / p.pow(i as u32) % p) as u64));
        super::sqrt_ratio(numerator, denominator, Self::ORDER, element)
    }
}
