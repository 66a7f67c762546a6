//! An `ff` field that takes every liberty that the trait allows.

use std::{
    iter::{Product, Sum},
    ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign},
};

use galois::{
    FfField, Field as _, Fp,
    ff::{Field, PrimeField},
    rand_chacha::rand_core::TryRng,
};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

type Residue = Fp<251>;

/// GF(251), whose encoding is seven times the value and whose default is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Odd(Residue);

macro_rules! operator {
    ($trait:ident $method:ident $assign:ident $assign_method:ident: $($other:ty),*) => {$(
        impl $trait<$other> for Odd {
            type Output = Self;
            fn $method(self, other: $other) -> Self {
                Self(self.0.$method(other.0))
            }
        }
        impl $assign<$other> for Odd {
            fn $assign_method(&mut self, other: $other) {
                self.0.$assign_method(other.0);
            }
        }
    )*};
}
operator!(Add add AddAssign add_assign: Odd, &Odd);
operator!(Sub sub SubAssign sub_assign: Odd, &Odd);
operator!(Mul mul MulAssign mul_assign: Odd, &Odd);

impl<T: std::borrow::Borrow<Odd>> Sum<T> for Odd {
    fn sum<I: Iterator<Item = T>>(items: I) -> Self {
        Self(items.map(|item| item.borrow().0).sum())
    }
}

impl<T: std::borrow::Borrow<Odd>> Product<T> for Odd {
    fn product<I: Iterator<Item = T>>(items: I) -> Self {
        Self(items.map(|item| item.borrow().0).product())
    }
}

impl Neg for Odd {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Default for Odd {
    fn default() -> Self {
        Self::ONE
    }
}

impl From<u64> for Odd {
    fn from(integer: u64) -> Self {
        Self(Fp::new(integer))
    }
}

impl ConstantTimeEq for Odd {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl ConditionallySelectable for Odd {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(Fp::conditional_select(&a.0, &b.0, choice))
    }
}

impl Field for Odd {
    const ZERO: Self = Self(Fp::new(0));
    const ONE: Self = Self(Fp::new(1));

    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        Fp::try_random(rng).map(Self)
    }
    fn square(&self) -> Self {
        *self * self
    }
    fn double(&self) -> Self {
        *self + self
    }
    fn invert(&self) -> CtOption<Self> {
        self.0.invert().map(Self)
    }
    fn sqrt_ratio(numerator: &Self, denominator: &Self) -> (Choice, Self) {
        let (is_square, root) = Fp::sqrt_ratio(&numerator.0, &denominator.0);
        (is_square, Self(root))
    }
}

impl PrimeField for Odd {
    type Repr = [u8; 1];
    const MODULUS: &'static str = "two hundred and fifty-one";
    const NUM_BITS: u32 = 8;
    const CAPACITY: u32 = 7;
    const TWO_INV: Self = Self(Fp::new(126));
    const MULTIPLICATIVE_GENERATOR: Self = Self(Fp::new(6));
    const S: u32 = 1;
    const ROOT_OF_UNITY: Self = Self(Fp::new(250));
    const ROOT_OF_UNITY_INV: Self = Self(Fp::new(250));
    const DELTA: Self = Self(Fp::new(36));

    fn from_repr([byte]: [u8; 1]) -> CtOption<Self> {
        CtOption::new(Self::from(36 * u64::from(byte)), u8::from(byte < 251).into())
    }
    fn to_repr(&self) -> [u8; 1] {
        [(self.0 * Fp::new(7)).value() as u8]
    }
    fn is_odd(&self) -> Choice {
        (self.0.value() as u8 & 1).into()
    }
}

#[test]
fn the_adapter_needs_neither_a_plain_encoding_nor_a_zero_default() {
    let field = FfField::<Odd>::new();
    assert_eq!(field.size(), Some(251));
    for integer in 0..251 {
        let element = field.element(integer).unwrap();
        assert_eq!((element.into_inner(), field.integer(element)), (integer.into(), Some(integer)));
    }
    assert!(field.is_zero(Default::default()));
    crate::fields::check_laws(&field);
}
