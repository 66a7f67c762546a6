//! The trait behind every field.

use std::{fmt::Debug, hash::Hash};

use num_bigint::BigUint;
use rand_chacha::rand_core::Rng;

use crate::{Error, Kernel, Poly, PolyRing, Result};

/// A finite field, as a value that does arithmetic on plain elements.
///
/// The *integer form* of an element has its coordinates over the prime field as digits in
/// base p. Elements are ordered by it, and the default element is zero.
///
/// An element does not know its field. Calls that take in a whole matrix, polynomial or word test
/// its elements with [`Field::contains`], and return an error or panic as each one says. The
/// arithmetic of this trait does not test them: on a value that the field does not contain it
/// panics or gives a meaningless result. An element of a smaller field, or of one with another
/// modulus, cannot be told from the element with the same integer form; convert it with an
/// [`Embedding`](crate::Embedding).
pub trait Field: Clone + Debug + Eq + Send + Sync + 'static {
    /// An element.
    type Elem: Copy + Default + Ord + Hash + Debug + Send + Sync + 'static;

    /// The characteristic p.
    fn characteristic(&self) -> BigUint;
    /// The degree over the prime field.
    fn degree(&self) -> usize;
    /// The unit.
    fn one(&self) -> Self::Elem;
    /// a + b.
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// −a.
    fn neg(&self, a: Self::Elem) -> Self::Elem;
    /// a·b.
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// 1/a, or `None` for zero.
    fn inv(&self, a: Self::Elem) -> Option<Self::Elem>;
    /// The element with this integer form, if there is one.
    fn big_element(&self, integer: &BigUint) -> Option<Self::Elem>;
    /// The integer form of an element.
    fn big_integer(&self, a: Self::Elem) -> BigUint;

    /// The number of elements.
    fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree() as u32)
    }

    /// The number of elements, if it is below 2^64.
    fn size(&self) -> Option<u64> {
        self.order().try_into().ok()
    }

    /// The element with this integer form, if there is one.
    fn element(&self, integer: u64) -> Option<Self::Elem> {
        self.big_element(&integer.into())
    }

    /// The integer form of an element, if it is below 2^64.
    fn integer(&self, a: Self::Elem) -> Option<u64> {
        self.big_integer(a).try_into().ok()
    }

    /// The elements in increasing order, lazily.
    fn elements(&self) -> impl Iterator<Item = Self::Elem> {
        (0..u64::MAX).map_while(|integer| self.element(integer))
    }

    /// Whether the value is an element of this field.
    fn contains(&self, a: Self::Elem) -> bool {
        self.big_element(&self.big_integer(a)) == Some(a)
    }

    /// Whether the field [contains](Field::contains) every one of these values.
    #[inline]
    fn contains_all(&self, values: impl IntoIterator<Item = Self::Elem>) -> bool {
        // Without an early exit, the loop is vectorised.
        values.into_iter().fold(true, |all, value| all & self.contains(value))
    }

    /// The residue of an integer in the prime field.
    fn residue(&self, integer: i64) -> Self::Elem {
        let magnitude = BigUint::from(integer.unsigned_abs()) % self.characteristic();
        let element = self.big_element(&magnitude).unwrap_or_default();
        if integer < 0 { self.neg(element) } else { element }
    }

    /// The generator that expressions call by this letter.
    fn generator_named(&self, _letter: char) -> Option<Self::Elem> {
        None
    }

    /// The name that was declared for the generator `a`, which then goes by that name alone.
    fn generator_name(&self) -> Option<&str> {
        None
    }

    /// The degree of the Conway polynomial of which the generator `a` is a root, if it is a root of one.
    fn conway_degree(&self) -> Option<usize> {
        None
    }

    /// An element as an expression that [`notation::element`](crate::notation::element) reads.
    fn format(&self, a: Self::Elem) -> String {
        self.big_integer(a).to_string()
    }

    /// Zero.
    #[inline]
    fn zero(&self) -> Self::Elem {
        Self::Elem::default()
    }

    /// Whether a = 0.
    #[inline]
    fn is_zero(&self, a: Self::Elem) -> bool {
        a == self.zero()
    }

    /// a − b.
    #[inline]
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.add(a, self.neg(b))
    }

    /// a/b, or `None` if b is zero.
    #[inline]
    fn div(&self, a: Self::Elem, b: Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, self.inv(b)?))
    }

    /// a to a power.
    fn pow(&self, a: Self::Elem, exponent: u64) -> Self::Elem {
        pow_by_squaring(self, a, exponent)
    }

    /// a to a power of any size.
    fn big_pow(&self, a: Self::Elem, exponent: &BigUint) -> Self::Elem {
        exponent.iter_u32_digits().rev().fold(self.one(), |power, digit| {
            self.mul(self.pow(power, 1 << 32), self.pow(a, digit.into()))
        })
    }

    /// The Frobenius image a^p.
    fn frobenius(&self, a: Self::Elem) -> Self::Elem {
        self.big_pow(a, &self.characteristic())
    }

    /// The square root with the smaller integer form, if a is a square.
    fn sqrt(&self, a: Self::Elem) -> Option<Self::Elem> {
        let quadratic = Poly::new(vec![self.neg(a), self.zero(), self.one()]);
        PolyRing::new(self).roots(&quadratic).first().copied()
    }

    /// A uniformly random element.
    fn random(&self, rng: &mut impl Rng) -> Self::Elem {
        let bits = (self.order() - 1u8).bits();
        let words = bits.div_ceil(32);
        loop {
            let draw = BigUint::new((0..words).map(|_| rng.next_u32()).collect());
            if let Some(element) = self.big_element(&(draw >> (32 * words - bits))) {
                return element;
            }
        }
    }

    /// y += c·x, over the shorter of the two slices.
    fn add_scaled(&self, y: &mut [Self::Elem], c: Self::Elem, x: &[Self::Elem]) {
        if !self.is_zero(c) {
            for (y, &x) in y.iter_mut().zip(x) {
                *y = self.add(*y, self.mul(c, x));
            }
        }
    }

    /// y *= c.
    fn scale(&self, y: &mut [Self::Elem], c: Self::Elem) {
        for y in y {
            *y = self.mul(*y, c);
        }
    }

    /// Σ x_i·y_i, over the shorter of the two slices.
    fn dot(&self, x: &[Self::Elem], y: &[Self::Elem]) -> Self::Elem {
        x.iter().zip(y).fold(self.zero(), |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// y += Σ `factors[i]`·x_i, for the rows x_i that begin at `entries[starts[i]]`. It panics if a row is shorter than y.
    fn add_combination(
        &self,
        y: &mut [Self::Elem],
        factors: &[Self::Elem],
        entries: &[Self::Elem],
        starts: &[usize],
    ) {
        add_one_by_one(self, y, factors, entries, starts);
    }

    /// y_i *= x_i, over the shorter of the two slices.
    fn mul_entrywise(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.mul(*y, x));
    }

    /// Replaces each pair (u, v) of the two slices by (u + c·v, u − c·v): the step of a fast Fourier transform.
    fn butterflies(&self, low: &mut [Self::Elem], high: &mut [Self::Elem], c: Self::Elem) {
        for (low, high) in low.iter_mut().zip(high) {
            let term = self.mul(c, *high);
            *high = self.sub(*low, term);
            *low = self.add(*low, term);
        }
    }

    /// Undoes [`Field::butterflies`], given also the `inverse` of 2c.
    fn inverse_butterflies(
        &self,
        low: &mut [Self::Elem],
        high: &mut [Self::Elem],
        c: Self::Elem,
        inverse: Self::Elem,
    ) {
        undo_butterflies(self, low, high, c, inverse);
    }

    /// Replaces each value that is not zero by its inverse, with one inversion for all of them.
    fn invert_all(&self, values: &mut [Self::Elem]) {
        // In a field with logarithm tables, an inversion is cheaper than the three products that would replace it.
        if self.degree() > 1 && self.kernel().is_some() {
            return values
                .iter_mut()
                .for_each(|value| *value = self.inv(*value).unwrap_or_default());
        }
        let mut before = Vec::with_capacity(values.len());
        let mut product = self.one();
        for &value in values.iter().filter(|&&value| !self.is_zero(value)) {
            before.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.inv(product).unwrap_or_default();
        let units = values.iter_mut().rev().filter(|value| !self.is_zero(**value));
        for (value, before) in units.zip(before.into_iter().rev()) {
            let rest = self.mul(inverse, *value);
            *value = self.mul(inverse, before);
            inverse = rest;
        }
    }

    /// The vector kernel on which [`Rows`](crate::Rows) runs, if the field has one.
    fn kernel(&self) -> Option<&Kernel> {
        None
    }
}

pub(super) fn add_one_by_one<F: Field>(
    field: &F,
    y: &mut [F::Elem],
    factors: &[F::Elem],
    entries: &[F::Elem],
    starts: &[usize],
) {
    let width = y.len();
    factors
        .iter()
        .zip(starts)
        .for_each(|(&factor, &start)| field.add_scaled(y, factor, &entries[start..][..width]));
}

/// [`Field::inverse_butterflies`] by single operations.
pub(super) fn undo_butterflies<F: Field>(
    field: &F,
    low: &mut [F::Elem],
    high: &mut [F::Elem],
    c: F::Elem,
    inverse: F::Elem,
) {
    for (low, high) in low.iter_mut().zip(high) {
        *high = field.mul(inverse, field.sub(*low, *high));
        *low = field.sub(*low, field.mul(c, *high));
    }
}

/// Refuses values that are not elements of the field.
#[inline(always)]
pub(crate) fn check_elements<'a, F: Field>(
    field: &F,
    values: impl IntoIterator<Item = &'a F::Elem>,
) -> Result<()> {
    if field.contains_all(values.into_iter().copied()) {
        Ok(())
    } else {
        Err(Error::ForeignElement)
    }
}

/// The same test, for calls that have no error to return.
#[track_caller]
#[inline]
pub(crate) fn assert_elements<'a, F: Field>(
    field: &F,
    values: impl IntoIterator<Item = &'a F::Elem>,
) {
    assert!(check_elements(field, values).is_ok(), "an element belongs to another field");
}

pub(super) fn pow_by_squaring<F: Field>(field: &F, a: F::Elem, exponent: u64) -> F::Elem {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(field.one(), |power, bit| {
        let square = field.mul(power, power);
        if exponent >> bit & 1 == 1 { field.mul(square, a) } else { square }
    })
}
