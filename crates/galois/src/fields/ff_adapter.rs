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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FfElement<T>(T);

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

    fn integer(self) -> BigUint {
        // `ff` leaves the byte order open; the encoding of 1 shows it.
        let bytes = self.0.to_repr();
        if T::ONE.to_repr().as_ref()[0] == 1 {
            BigUint::from_bytes_le(bytes.as_ref())
        } else {
            BigUint::from_bytes_be(bytes.as_ref())
        }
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
        let base = T::from(1 << 32);
        let horner = |sum: T, digit: u32| sum * base + T::from(digit.into());
        (*integer < self.characteristic())
            .then(|| FfElement(integer.iter_u32_digits().rev().fold(T::ZERO, horner)))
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
        self.0.to_repr().as_ref().hash(state);
    }
}
