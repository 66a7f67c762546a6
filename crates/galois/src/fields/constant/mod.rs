//! Fields fixed at compile time, which implement `ff::Field` and `subtle`'s traits.

/// Derives the operators that `ff::Field` asks for from `+`, `-x` and `*` on values.
macro_rules! derive_operators {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> std::ops::Sub for $type {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                std::ops::Add::add(self, -other)
            }
        }
        derive_operators!(@binary [$($generics)*] $type, Add add AddAssign add_assign);
        derive_operators!(@binary [$($generics)*] $type, Sub sub SubAssign sub_assign);
        derive_operators!(@binary [$($generics)*] $type, Mul mul MulAssign mul_assign);
        derive_operators!(@fold [$($generics)*] $type, Sum sum ZERO +);
        derive_operators!(@fold [$($generics)*] $type, Product product ONE *);
    };
    (@binary [$($generics:tt)*] $type:ty, $trait:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<$($generics)*> std::ops::$trait<&Self> for $type {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                std::ops::$trait::$method(self, *other)
            }
        }
        impl<$($generics)*> std::ops::$assign for $type {
            fn $assign_method(&mut self, other: Self) {
                *self = std::ops::$trait::$method(*self, other);
            }
        }
        impl<$($generics)*> std::ops::$assign<&Self> for $type {
            fn $assign_method(&mut self, other: &Self) {
                *self = std::ops::$trait::$method(*self, *other);
            }
        }
    };
    (@fold [$($generics:tt)*] $type:ty, $trait:ident $method:ident $start:ident $operator:tt) => {
        impl<$($generics)*> std::iter::$trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(<Self as ff::Field>::$start, |total, item| total $operator item)
            }
        }
        impl<'a, $($generics)*> std::iter::$trait<&'a Self> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    };
}

mod extension;
mod irreducible;
mod prime;
mod value;

pub use extension::{Fq, Modulus};
pub use prime::Fp;
use subtle::Choice;
pub use value::ConstField;

/// `ff::Field::sqrt_ratio` in a field with `order` elements, by Tonelli–Shanks with a fixed
/// sequence of operations.
fn sqrt_ratio<T: ff::Field>(
    numerator: &T,
    denominator: &T,
    order: u128,
    element: impl Fn(u128) -> T,
) -> (Choice, T) {
    let power =
        |base: T, exponent: u128| base.pow_vartime([exponent as u64, (exponent >> 64) as u64]);
    let ratio = *numerator * denominator.invert().unwrap_or(T::ZERO);
    let defined = numerator.is_zero() | !denominator.is_zero();
    if order.is_multiple_of(2) {
        return (defined, power(ratio, order / 2));
    }
    // From the top, since in an even-degree extension the whole prime field is square.
    let non_square = (1..order)
        .rev()
        .map(element)
        .find(|&candidate| power(candidate, order / 2) != T::ONE)
        .expect("half of the units are not squares");
    let is_square = !power(ratio, order / 2).ct_eq(&-T::ONE);
    let square = T::conditional_select(&(ratio * non_square), &ratio, is_square);

    let twos = (order - 1).trailing_zeros();
    let odd = (order - 1) >> twos;
    let mut root = power(square, odd.div_ceil(2));
    let mut defect = power(square, odd);
    let mut unity = power(non_square, odd);
    for level in (1..twos).rev() {
        let correct = !power(defect, 1 << (level - 1)).ct_eq(&T::ONE);
        root.conditional_assign(&(root * unity), correct);
        unity = unity.square();
        defect.conditional_assign(&(defect * unity), correct);
    }
    (is_square & defined, root)
}
