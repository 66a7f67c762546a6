//! The fields of [`Fp`] and [`Fq`] as values that implement [`Field`], so that they can carry curves and codes.

use std::{
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    marker::PhantomData,
};

use num_bigint::BigUint;

use super::{Fp, Fq, Modulus};
use crate::{Field, notation};

/// The field whose elements have the type `T`, which is an [`Fp`] or an [`Fq`].
///
/// ```
/// use galois::{ConstField, Field, Fp, Poly, PolyRing};
///
/// let field = ConstField::<Fp<13>>::new();
/// let square_plus_one = Poly::new(vec![Fp::new(1), Fp::new(0), Fp::new(1)]);
/// assert_eq!(PolyRing::new(&field).roots(&square_plus_one), [Fp::new(5), Fp::new(8)]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConstField<T>(PhantomData<T>);

impl<T> ConstField<T> {
    /// The field.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

/// The arithmetic of [`Field`], from the operators of `ff::Field`.
macro_rules! arithmetic_of_ff {
    () => {
        fn characteristic(&self) -> BigUint {
            P.into()
        }

        fn one(&self) -> Self::Elem {
            ff::Field::ONE
        }

        fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
            a + b
        }

        fn neg(&self, a: Self::Elem) -> Self::Elem {
            -a
        }

        fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
            a * b
        }

        fn inv(&self, a: Self::Elem) -> Option<Self::Elem> {
            ff::Field::invert(&a).into()
        }

        fn contains(&self, _: Self::Elem) -> bool {
            true
        }
    };
}

impl<const P: u64> Field for ConstField<Fp<P>> {
    type Elem = Fp<P>;

    arithmetic_of_ff!();

    fn degree(&self) -> usize {
        1
    }

    fn big_element(&self, integer: &BigUint) -> Option<Fp<P>> {
        u64::try_from(integer).ok().filter(|&integer| integer < P).map(Fp::new)
    }

    fn big_integer(&self, a: Fp<P>) -> BigUint {
        a.value().into()
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Field for ConstField<Fq<P, M, D>> {
    type Elem = Fq<P, M, D>;

    arithmetic_of_ff!();

    fn degree(&self) -> usize {
        M
    }

    fn big_element(&self, integer: &BigUint) -> Option<Self::Elem> {
        let mut rest = u128::try_from(integer).ok()?;
        let digits = [(); M].map(|()| {
            let digit = rest % u128::from(P);
            rest /= u128::from(P);
            digit as u64
        });
        (rest == 0).then(|| Fq::new(digits))
    }

    fn big_integer(&self, a: Self::Elem) -> BigUint {
        let digits = a.coefficients().into_iter().rev();
        digits.fold(0, |sum, digit| sum * u128::from(P) + u128::from(digit)).into()
    }

    fn generator_named(&self, letter: char) -> Option<Self::Elem> {
        self.element(P).filter(|_| letter == 'a')
    }

    fn format(&self, a: Self::Elem) -> String {
        a.to_string()
    }
}

/// Elements are ordered by their integer forms.
impl<const P: u64, const M: usize, D: Modulus<M>> Ord for Fq<P, M, D> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.coefficients().iter().rev().cmp(other.coefficients().iter().rev())
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> PartialOrd for Fq<P, M, D> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const P: u64, const M: usize, D: Modulus<M>> Hash for Fq<P, M, D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
    }
}

/// Prints a polynomial in the generator `a`.
impl<const P: u64, const M: usize, D: Modulus<M>> fmt::Display for Fq<P, M, D> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let digits = self.coefficients().map(|digit| digit.to_string());
        f.write_str(&notation::format_powers(digits.into_iter().enumerate(), 'a'))
    }
}
