//! A simple extension of any field, and so towers of any height.

use std::{cmp::Ordering, hash::Hash, sync::Arc};

use num_bigint::BigUint;
use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

use super::{assert_elements, check_elements, embedding::orbit};
use crate::{Error, Field, Poly, PolyRing, Result, notation};

/// The field F\[b\]/(modulus), of a degree up to `N` that is chosen at run time.
///
/// Its generator prints as the first letter from `b` on that the base does not use.
/// An [`Embedding`](crate::Embedding) gives the isomorphism with the flat field. The maps between
/// this field and its base panic on a value that is not an element of their source.
///
/// ```
/// use galois::{Embedding, Extension, Field, Gf};
///
/// let middle = Extension::<_, 3>::of_degree(&Gf::new(4)?, 3)?;
/// let top = Extension::<_, 2>::of_degree(&middle, 2)?;
/// let flatten = Embedding::new(&top, &Gf::new(4096)?)?;
/// assert_eq!(flatten.preimage(flatten.map(top.generator())), Some(top.generator()));
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension<F: Field, const N: usize> {
    base: F,
    modulus: Arc<Poly<F>>,
    letter: char,
}

/// An element of an [`Extension`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionElement<E, const N: usize>([E; N]);

impl<F: Field, const N: usize> Extension<F, N> {
    /// The extension by a root of an irreducible polynomial.
    pub fn new(base: &F, modulus: &Poly<F>) -> Result<Self> {
        Self::check_degree(modulus.degree().unwrap_or(0))?;
        check_elements(base, modulus.coefficients())?;
        let ring = PolyRing::new(base);
        let letter = ('b'..='w').find(|&c| base.generator_named(c).is_none()).unwrap_or('w');
        if !ring.is_irreducible(modulus) {
            return Err(Error::ReducibleModulus(ring.format(modulus, letter)));
        }
        Ok(Self { base: base.clone(), modulus: Arc::new(ring.monic(modulus)), letter })
    }

    /// An extension of the given degree. The modulus comes from a search with a fixed seed, so
    /// it is the same in every run.
    pub fn of_degree(base: &F, degree: usize) -> Result<Self> {
        Self::check_degree(degree)?;
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        loop {
            let coefficients = (0..degree).map(|_| base.random(&mut rng)).chain([base.one()]);
            if let Ok(extension) = Self::new(base, &Poly::new(coefficients.collect())) {
                return Ok(extension);
            }
        }
    }

    fn check_degree(degree: usize) -> Result<()> {
        if (1..=N).contains(&degree) {
            Ok(())
        } else {
            Err(Error::ExtensionDegree { degree, capacity: N })
        }
    }

    /// The field below.
    pub fn base(&self) -> &F {
        &self.base
    }

    /// The minimal polynomial of the generator over the base.
    pub fn modulus(&self) -> &Poly<F> {
        &self.modulus
    }

    /// The degree over the base.
    pub fn relative_degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The root of the modulus.
    pub fn generator(&self) -> ExtensionElement<F::Elem, N> {
        self.evaluate(&Poly::monomial(self.base.one(), 1))
    }

    /// An element of the base, in this field.
    pub fn embed(&self, a: F::Elem) -> ExtensionElement<F::Elem, N> {
        assert_elements(&self.base, [&a]);
        ExtensionElement::padded(&[a])
    }

    /// The element of the base that equals `a`, if there is one.
    pub fn restrict(&self, a: ExtensionElement<F::Elem, N>) -> Option<F::Elem> {
        assert_elements(self, [&a]);
        (a == self.embed(a.0[0])).then_some(a.0[0])
    }

    /// The value of a polynomial at the generator.
    pub fn evaluate(&self, polynomial: &Poly<F>) -> ExtensionElement<F::Elem, N> {
        assert_elements(&self.base, polynomial.coefficients());
        ExtensionElement::padded(
            PolyRing::new(&self.base).rem(polynomial, &self.modulus).coefficients(),
        )
    }

    /// The polynomial of degree below the relative degree whose value at the generator is `a`.
    pub fn lift(&self, a: ExtensionElement<F::Elem, N>) -> Poly<F> {
        assert_elements(self, [&a]);
        Poly::new(a.0[..self.relative_degree()].to_vec())
    }

    /// The trace to the base.
    pub fn trace(&self, a: ExtensionElement<F::Elem, N>) -> F::Elem {
        self.conjugates(a).fold(self.zero(), |sum, a| self.add(sum, a)).0[0]
    }

    /// The norm to the base.
    pub fn norm(&self, a: ExtensionElement<F::Elem, N>) -> F::Elem {
        self.conjugates(a).fold(self.one(), |product, a| self.mul(product, a)).0[0]
    }

    /// The minimal polynomial over the base.
    pub fn minimal_polynomial(&self, a: ExtensionElement<F::Elem, N>) -> Poly<F> {
        let product = PolyRing::new(self).with_roots(&orbit(self, a, &self.base.order()));
        Poly::new(product.coefficients().iter().map(|c| c.0[0]).collect())
    }

    fn conjugates(&self, a: <Self as Field>::Elem) -> impl Iterator<Item = <Self as Field>::Elem> {
        orbit(self, a, &self.base.order()).into_iter().cycle().take(self.relative_degree())
    }
}

impl<F: Field, const N: usize> Field for Extension<F, N> {
    type Elem = ExtensionElement<F::Elem, N>;

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.base.degree() * self.relative_degree()
    }

    fn one(&self) -> Self::Elem {
        ExtensionElement::padded(&[self.base.one()])
    }

    fn add(&self, mut a: Self::Elem, b: Self::Elem) -> Self::Elem {
        for (a, &b) in a.0.iter_mut().zip(&b.0[..self.relative_degree()]) {
            *a = self.base.add(*a, b);
        }
        a
    }

    fn neg(&self, mut a: Self::Elem) -> Self::Elem {
        a.0[..self.relative_degree()].iter_mut().for_each(|a| *a = self.base.neg(*a));
        a
    }

    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        let degree = self.relative_degree();
        let mut product = Self::Elem::default();
        let sum = &mut product.0[..degree];
        for &digit in b.0[..degree].iter().rev() {
            sum.rotate_right(1);
            let carry = self.base.neg(std::mem::take(&mut sum[0]));
            self.base.add_scaled(sum, carry, self.modulus.coefficients());
            self.base.add_scaled(sum, digit, &a.0);
        }
        product
    }

    fn inv(&self, a: Self::Elem) -> Option<Self::Elem> {
        let inverse = PolyRing::new(&self.base).inverse_mod(&self.lift(a), &self.modulus)?;
        Some(ExtensionElement::padded(inverse.coefficients()))
    }

    fn big_element(&self, integer: &BigUint) -> Option<Self::Elem> {
        let order = self.base.order();
        let mut rest = integer.clone();
        let mut element = Self::Elem::default();
        for digit in &mut element.0[..self.relative_degree()] {
            *digit = self.base.big_element(&(&rest % &order))?;
            rest /= &order;
        }
        (rest == BigUint::ZERO).then_some(element)
    }

    fn big_integer(&self, a: Self::Elem) -> BigUint {
        let order = self.base.order();
        a.0.iter()
            .rev()
            .fold(BigUint::ZERO, |sum, &digit| sum * &order + self.base.big_integer(digit))
    }

    fn contains(&self, a: Self::Elem) -> bool {
        let (digits, padding) = a.0.split_at(self.relative_degree());
        digits.iter().all(|&digit| self.base.contains(digit))
            && padding.iter().all(|&digit| self.base.is_zero(digit))
    }

    fn generator_name(&self) -> Option<&str> {
        self.base.generator_name()
    }

    fn conway_degree(&self) -> Option<usize> {
        self.base.conway_degree()
    }

    fn generator_named(&self, letter: char) -> Option<Self::Elem> {
        if letter == self.letter {
            return Some(self.generator());
        }
        self.base.generator_named(letter).map(|a| self.embed(a))
    }

    fn format(&self, a: Self::Elem) -> String {
        let digits = a.0[..self.relative_degree()].iter().map(|&digit| self.base.format(digit));
        notation::format_powers(digits.enumerate(), self.letter)
    }
}

impl<E: Copy + Default, const N: usize> ExtensionElement<E, N> {
    fn padded(digits: &[E]) -> Self {
        Self(std::array::from_fn(|i| digits.get(i).copied().unwrap_or_default()))
    }
}

impl<E: Copy + Default, const N: usize> Default for ExtensionElement<E, N> {
    fn default() -> Self {
        Self([E::default(); N])
    }
}

impl<E: Ord, const N: usize> Ord for ExtensionElement<E, N> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<E: Ord, const N: usize> PartialOrd for ExtensionElement<E, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
