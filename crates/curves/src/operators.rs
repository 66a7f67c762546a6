//! Operators on divisors and on functions, for owned values and for references alike.

use std::{
    iter::Sum,
    ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign},
};

use galois::Field;

use crate::{Divisor, Function};

/// Derives the other three forms of a binary operator from the one on two references.
macro_rules! with_owned_operands {
    ($type:ident: $($trait:ident $method:ident),*) => {$(
        impl<F: Field> $trait for $type<F> {
            type Output = $type<F>;
            fn $method(self, other: Self) -> $type<F> {
                $trait::$method(&self, &other)
            }
        }
        impl<F: Field> $trait<&Self> for $type<F> {
            type Output = $type<F>;
            fn $method(self, other: &Self) -> $type<F> {
                $trait::$method(&self, other)
            }
        }
        impl<F: Field> $trait<$type<F>> for &$type<F> {
            type Output = $type<F>;
            fn $method(self, other: $type<F>) -> $type<F> {
                $trait::$method(self, &other)
            }
        }
    )*};
}

with_owned_operands!(Divisor: Add add, Sub sub);

impl<F: Field> Neg for Divisor<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<F: Field> Mul<i64> for Divisor<F> {
    type Output = Self;

    fn mul(self, factor: i64) -> Self {
        &self * factor
    }
}

impl<F: Field> Mul<Divisor<F>> for i64 {
    type Output = Divisor<F>;

    fn mul(self, divisor: Divisor<F>) -> Divisor<F> {
        &divisor * self
    }
}

impl<F: Field> Mul<&Divisor<F>> for i64 {
    type Output = Divisor<F>;

    fn mul(self, divisor: &Divisor<F>) -> Divisor<F> {
        divisor * self
    }
}

impl<F: Field> AddAssign<&Self> for Divisor<F> {
    fn add_assign(&mut self, other: &Self) {
        *self = &*self + other;
    }
}

impl<F: Field> AddAssign for Divisor<F> {
    fn add_assign(&mut self, other: Self) {
        *self += &other;
    }
}

impl<F: Field> SubAssign<&Self> for Divisor<F> {
    fn sub_assign(&mut self, other: &Self) {
        *self = &*self - other;
    }
}

impl<F: Field> SubAssign for Divisor<F> {
    fn sub_assign(&mut self, other: Self) {
        *self -= &other;
    }
}

impl<F: Field> Sum for Divisor<F> {
    fn sum<I: Iterator<Item = Self>>(divisors: I) -> Self {
        divisors.flat_map(Divisor::into_terms).collect()
    }
}

impl<F: Field> Default for Divisor<F> {
    fn default() -> Self {
        Self::zero()
    }
}

/// An operator on functions panics where the method of the same name returns an error.
macro_rules! function_operators {
    ($($trait:ident $method:ident),*) => {$(
        impl<F: Field> $trait for &Function<F> {
            type Output = Function<F>;
            #[track_caller]
            fn $method(self, other: Self) -> Function<F> {
                match Function::$method(self, other) {
                    Ok(function) => function,
                    Err(error) => panic!("{error}"),
                }
            }
        }
    )*};
}

function_operators!(Add add, Sub sub, Mul mul, Div div);
with_owned_operands!(Function: Add add, Sub sub, Mul mul, Div div);

impl<F: Field> Neg for &Function<F> {
    type Output = Function<F>;

    fn neg(self) -> Function<F> {
        self.scale(self.curve().field().residue(-1))
    }
}

impl<F: Field> Neg for Function<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
