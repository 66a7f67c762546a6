//! GF(q) for a q below 2^64 that is chosen at run time.

mod arithmetic;
mod direct;
mod modulus;
mod slices;
mod tables;
mod wide;

use std::{
    fmt,
    str::FromStr,
    sync::{Arc, OnceLock},
};

use num_bigint::BigUint;
use rand_chacha::rand_core::Rng;

use self::{arithmetic::Arithmetic, direct::first_primitive};
use crate::{
    Engine, Error, Field, Kernel, Poly, PolyRing, Result, integers,
    kernels::wide::{Pairing, STRIP, WideEngine},
    notation,
};

/// The field with q < 2^64 elements. Cloning it is cheap.
///
/// Its generator `a` is a root of the Conway polynomial, from Frank Lübeck's table, so elements
/// mean the same as in SageMath, Magma and GAP. Where the table has none, the modulus is the
/// irreducible polynomial with the smallest largest coefficient, then the smallest integer form.
///
/// ```
/// use galois::{Field, Gf, notation};
///
/// let field: Gf = "GF(2^4)".parse()?;
/// assert_eq!(field.format(notation::element(&field, "a^4")?), "a + 1");
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf(Arc<Context>, Option<Arc<str>>);

/// An element of a [`Gf`]. It prints as its integer form.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(u64);

/// Aligned apart from the reference counts, which other threads change while this is read.
#[repr(align(128))]
struct Context {
    p: u64,
    order: u64,
    degree: usize,
    /// Filled late for a prime field, where finding it means factoring p − 1.
    modulus: OnceLock<Vec<u64>>,
    arithmetic: Arithmetic,
    engine: Engine,
    wide_engine: Option<WideEngine>,
    kernel: OnceLock<Option<Kernel>>,
    is_conway: OnceLock<bool>,
}

impl Gf {
    /// The field with `order` elements and the default modulus.
    pub fn new(order: u64) -> Result<Self> {
        let (p, degree) = integers::prime_power(order).ok_or(Error::NotPrimePower(order))?;
        let modulus = (degree > 1).then(|| {
            modulus::conway(p, degree).unwrap_or_else(|| {
                modulus::smallest_irreducible(&Self::build(p, 1, None, Engine::Portable), degree)
            })
        });
        Ok(Self::build(p, degree, modulus, Engine::preferred()))
    }

    /// The field of the same order whose generator is a root of `modulus`. That is a polynomial in
    /// the generator or in `x`, or a number such as `0x11d` whose digits in base p are the
    /// coefficients, the leading one included.
    pub fn with_modulus(&self, modulus: &str) -> Result<Self> {
        let prime = self.prime_field();
        let ring = PolyRing::new(&prime);
        let modulus = ring.monic(&notation::modulus(&prime, self.generator_name(), modulus)?);
        let found = modulus.degree().unwrap_or(0);
        if found != self.0.degree {
            return Err(Error::ModulusDegree { expected: self.0.degree, found });
        }
        if !ring.is_irreducible(&modulus) {
            return Err(Error::ReducibleModulus(ring.format(&modulus, self.name())));
        }
        let digits = modulus.coefficients().iter().map(|c| c.0).collect();
        Ok(Self(Self::build(self.0.p, found, Some(digits), self.0.engine).0, self.1.clone()))
    }

    /// The same field, whose generator is read and printed as `name` in place of `a`.
    ///
    /// ```
    /// use galois::{Field, Gf, notation};
    ///
    /// let field = Gf::new(8)?.with_generator_name("w")?;
    /// assert_eq!(field.format(notation::element(&field, "w^3")?), "w + 1");
    /// # Ok::<(), galois::Error>(())
    /// ```
    pub fn with_generator_name(&self, name: &str) -> Result<Self> {
        notation::check_name(name)?;
        Ok(Self(self.0.clone(), Some(name.into())))
    }

    /// The same field, with its rows on another engine.
    pub fn with_engine(&self, engine: Engine) -> Result<Self> {
        let modulus = self.0.modulus.get().cloned();
        Ok(Self(Self::build(self.0.p, self.0.degree, modulus, engine.checked()?).0, self.1.clone()))
    }

    fn build(p: u64, degree: usize, modulus: Option<Vec<u64>>, engine: Engine) -> Self {
        let order = p.pow(degree as u32);
        let arithmetic = Arithmetic::new(p, order, modulus.as_deref().filter(|_| degree > 1));
        let modulus = modulus.map_or_else(OnceLock::new, OnceLock::from);
        let context = Context {
            p,
            order,
            degree,
            modulus,
            arithmetic,
            engine,
            wide_engine: WideEngine::new(engine),
            kernel: OnceLock::new(),
            is_conway: OnceLock::new(),
        };
        Self(Arc::new(context), None)
    }

    /// GF(p).
    pub fn prime_field(&self) -> Self {
        Self::build(self.0.p, 1, None, self.0.engine)
    }

    /// The root `a` of the modulus. By default, in a prime field, the least primitive root.
    pub fn generator(&self) -> Element {
        if self.0.degree == 1 { self.neg(Element(self.digits()[0])) } else { Element(self.0.p) }
    }

    /// The minimal polynomial of the generator, over [`Gf::prime_field`].
    pub fn modulus(&self) -> Poly<Self> {
        Poly::new(self.digits().iter().map(|&c| Element(c)).collect())
    }

    /// Whether the modulus is the Conway polynomial.
    pub fn is_conway(&self) -> bool {
        *self.0.is_conway.get_or_init(|| match self.0.degree {
            1 => self.generator() == self.prime_field().generator(),
            degree => modulus::conway(self.0.p, degree).is_some_and(|c| c == self.digits()),
        })
    }

    /// The least n > 0 with a^n = 1; `None` for zero, and for an element of another field.
    pub fn multiplicative_order(&self, a: Element) -> Option<u64> {
        let units = self.0.order - 1;
        let without = |order: u64, prime: u64| {
            if self.pow(a, order / prime) == self.one() { order / prime } else { order }
        };
        (1..=units)
            .contains(&a.0)
            .then(|| integers::prime_factors(units).into_iter().fold(units, without))
    }

    fn name(&self) -> &str {
        self.generator_name().unwrap_or("a")
    }

    fn digits(&self) -> &[u64] {
        self.0.modulus.get_or_init(|| {
            let root = first_primitive(self.0.p, 1, |a, b| self.mul(Element(a), Element(b)).0);
            vec![self.0.p - root, 1]
        })
    }
}

impl Field for Gf {
    type Elem = Element;

    fn characteristic(&self) -> BigUint {
        self.0.p.into()
    }

    fn degree(&self) -> usize {
        self.0.degree
    }

    #[inline]
    fn one(&self) -> Element {
        Element(1)
    }

    #[inline(always)]
    fn add(&self, a: Element, b: Element) -> Element {
        Element(self.0.arithmetic.add(a.0, b.0))
    }

    #[inline(always)]
    fn neg(&self, a: Element) -> Element {
        Element(self.0.arithmetic.neg(a.0))
    }

    #[inline(always)]
    fn mul(&self, a: Element, b: Element) -> Element {
        Element(self.0.arithmetic.mul(a.0, b.0))
    }

    #[inline]
    fn inv(&self, a: Element) -> Option<Element> {
        (a.0 != 0).then(|| {
            self.0.arithmetic.inv(a.0).map_or_else(|| self.pow(a, self.0.order - 2), Element)
        })
    }

    fn pow(&self, a: Element, exponent: u64) -> Element {
        let by_tables = self.0.arithmetic.pow(a.0, exponent);
        by_tables.map_or_else(|| super::field::pow_by_squaring(self, a, exponent), Element)
    }

    fn big_element(&self, integer: &BigUint) -> Option<Element> {
        self.element(integer.try_into().ok()?)
    }

    fn big_integer(&self, a: Element) -> BigUint {
        a.0.into()
    }

    fn size(&self) -> Option<u64> {
        Some(self.0.order)
    }

    #[inline]
    fn element(&self, integer: u64) -> Option<Element> {
        (integer < self.0.order).then_some(Element(integer))
    }

    #[inline]
    fn integer(&self, a: Element) -> Option<u64> {
        Some(a.0)
    }

    #[inline]
    fn contains(&self, a: Element) -> bool {
        a.0 < self.0.order
    }

    fn residue(&self, integer: i64) -> Element {
        let magnitude = Element(integer.unsigned_abs() % self.0.p);
        if integer < 0 { self.neg(magnitude) } else { magnitude }
    }

    fn generator_named(&self, letter: char) -> Option<Element> {
        (letter == 'a' || self.name().chars().eq([letter])).then(|| self.generator())
    }

    fn generator_name(&self) -> Option<&str> {
        self.1.as_deref()
    }

    fn conway_degree(&self) -> Option<usize> {
        self.is_conway().then_some(self.0.degree)
    }

    fn format(&self, a: Element) -> String {
        let p = self.0.p;
        let digits = (0..self.0.degree as u32).map(|i| (a.0 / p.pow(i) % p).to_string());
        notation::format_powers(digits.enumerate(), self.name())
    }

    fn random(&self, rng: &mut impl Rng) -> Element {
        let unused_bits = (self.0.order - 1).leading_zeros();
        loop {
            if let Some(element) = self.element(rng.next_u64() >> unused_bits) {
                return element;
            }
        }
    }

    #[inline(always)]
    fn add_scaled(&self, y: &mut [Element], c: Element, x: &[Element]) {
        if c.0 > 1 && self.packs(y, x) {
            self.update_packed(y, Some(c), x);
        } else if c.0 != 0 {
            self.0.arithmetic.add_scaled(y, c.0, x);
        }
    }

    #[inline(always)]
    fn scale(&self, y: &mut [Element], c: Element) {
        self.0.arithmetic.scale(y, c.0);
    }

    #[inline(always)]
    fn dot(&self, x: &[Element], y: &[Element]) -> Element {
        Element(self.0.arithmetic.dot(x, y))
    }

    fn add_combination(
        &self,
        y: &mut [Element],
        factors: &[Element],
        entries: &[Element],
        starts: &[usize],
    ) {
        match (&self.0.arithmetic, self.0.wide_engine) {
            (Arithmetic::Wide(ring), Some(engine)) if y.len() >= STRIP => {
                ring.add_combination(engine, y, factors, entries, starts)
            }
            _ => super::field::add_one_by_one(self, y, factors, entries, starts),
        }
    }

    fn mul_entrywise(&self, y: &mut [Element], x: &[Element]) {
        if self.packs(y, x) {
            return self.update_packed(y, None, x);
        }
        self.0.arithmetic.mul_entrywise(y, x);
    }

    fn butterflies(&self, low: &mut [Element], high: &mut [Element], c: Element) {
        match &self.0.arithmetic {
            Arithmetic::Wide(ring) => {
                ring.butterflies(self.0.wide_engine, Pairing::Forward, c.0, [low, high])
            }
            other => other.butterflies(low, high, c.0),
        }
    }

    fn inverse_butterflies(
        &self,
        low: &mut [Element],
        high: &mut [Element],
        c: Element,
        inverse: Element,
    ) {
        let Arithmetic::Wide(ring) = self.0.arithmetic else {
            return super::field::undo_butterflies(self, low, high, c, inverse);
        };
        ring.butterflies(self.0.wide_engine, Pairing::Backward, inverse.0, [low, high]);
    }

    #[inline]
    fn kernel(&self) -> Option<&Kernel> {
        let mul = |a, b| self.mul(Element(a), Element(b)).0;
        self.0
            .kernel
            .get_or_init(|| Kernel::new(self.0.p, self.0.degree, self.0.engine, &mul))
            .as_ref()
    }
}

impl FromStr for Gf {
    type Err = Error;

    /// Reads `343`, `7^3` or `GF(343)`, and the spellings of SageMath and Magma that also name the
    /// generator or the modulus, such as `GF(8, 'w')` and `F.<w> = GF(8, modulus=x^3 + x^2 + 1)`.
    fn from_str(text: &str) -> Result<Self> {
        let described = notation::FieldText::parse(text)?;
        let mut field = Self::new(described.order)?;
        if let Some(name) = described.generator {
            field = field.with_generator_name(name)?;
        }
        match described.modulus {
            Some(modulus) => field.with_modulus(modulus),
            None => Ok(field),
        }
    }
}

impl PartialEq for Gf {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.order == other.0.order && self.digits() == other.digits())
    }
}

impl Eq for Gf {}

impl fmt::Display for Gf {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "GF({})", self.0.order)
    }
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<Element> for u64 {
    #[inline]
    fn from(element: Element) -> u64 {
        element.0
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
