//! Any `ff::PrimeField` as a [`Field`].

use std::{
    cmp::Ordering,
    hash::{Hash, Hasher},
    marker::PhantomData,
};

use ff::PrimeField;
use num_bigint::BigUint;

use crate::Field;

/// The prime field whose elements have the `ff` type `T`.
///
/// ```
/// use galois::{FfElement, FfField, Field};
/// use bls12_381::Scalar;
///
/// let field = FfField::<Scalar>::new();
/// let three = FfElement::new(Scalar::from(3));
/// assert_eq!(field.mul(three, three).into_inner(), Scalar::from(9));
/// assert_eq!(field.order().bits(), 255);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FfField<T>(PhantomData<T>);

/// An element of an [`FfField`]: a `T`, with the order and the hash that `ff` leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FfElement<T>(T);

/// `ff` does not promise that the default of `T` is zero, and [`Field`] does.
impl<T: ff::Field> Default for FfElement<T> {
    fn default() -> Self {
        Self(T::ZERO)
    }
}

impl<T: PrimeField> FfField<T> {
    /// The field.
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: PrimeField> FfElement<T> {
    /// Wraps a value.
    pub fn new(value: T) -> Self {
        Self(value)
    }

    /// The value.
    pub fn into_inner(self) -> T {
        self.0
    }

    /// The representative below p. `ff` leaves the encoding open, so each reading of the bytes is
    /// verified, and the bits are taken one by one if neither byte order is right.
    fn integer(self) -> BigUint {
        // Of the integers with this residue, x + p has the other parity and x + 2p has too many bits.
        let is_representative = |integer: &BigUint| {
            integer.bits() <= T::NUM_BITS.into()
                && integer.bit(0) == bool::from(self.0.is_odd())
                && Self::residue(integer) == self
        };
        let bytes = self.0.to_repr();
        [BigUint::from_bytes_le, BigUint::from_bytes_be]
            .into_iter()
            .map(|read| read(bytes.as_ref()))
            .find(is_representative)
            .unwrap_or_else(|| self.integer_by_halving())
    }

    fn integer_by_halving(self) -> BigUint {
        let mut integer = BigUint::ZERO;
        let mut rest = self.0;
        for bit in 0..T::NUM_BITS {
            if rest.is_odd().into() {
                integer.set_bit(bit.into(), true);
                rest -= T::ONE;
            }
            rest *= T::TWO_INV;
        }
        integer
    }

    fn residue(integer: &BigUint) -> Self {
        let base = T::from(1 << 32);
        let horner = |sum: T, digit: u32| sum * base + T::from(digit.into());
        Self(integer.iter_u32_digits().rev().fold(T::ZERO, horner))
    }
}

impl<T: PrimeField> Field for FfField<T> {
    type Elem = FfElement<T>;

    fn characteristic(&self) -> BigUint {
        FfElement(-T::ONE).integer() + 1u8
    }

    fn degree(&self) -> usize {
        1
    }

    fn one(&self) -> Self::Elem {
        FfElement(T::ONE)
    }

    fn zero(&self) -> Self::Elem {
        FfElement(T::ZERO)
    }

    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        FfElement(a.0 + b.0)
    }

    fn neg(&self, a: Self::Elem) -> Self::Elem {
        FfElement(-a.0)
    }

    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        FfElement(a.0 * b.0)
    }

    fn inv(&self, a: Self::Elem) -> Option<Self::Elem> {
        a.0.invert().into_option().map(FfElement)
    }

    fn big_element(&self, integer: &BigUint) -> Option<Self::Elem> {
        (*integer < self.characteristic()).then(|| FfElement::residue(integer))
    }

    fn big_integer(&self, a: Self::Elem) -> BigUint {
        a.integer()
    }

    fn contains(&self, _: Self::Elem) -> bool {
        true
    }
}

impl<T: PrimeField> Ord for FfElement<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.integer().cmp(&other.integer())
    }
}

impl<T: PrimeField> PartialOrd for FfElement<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: PrimeField> Hash for FfElement<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.integer().hash(state);
    }
}

impl<T: PrimeField> std::fmt::Display for FfElement<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.integer().fmt(f)
    }
}
