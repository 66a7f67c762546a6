//! Arithmetic in F\[x\].

use std::fmt::Display;

use num_bigint::BigUint;

use super::Poly;
use crate::{Field, fields::assert_elements, notation};

/// From this length of divisor and quotient on, division is split into products.
pub(super) const DIVISION_CUTOFF: usize = 64;

/// The ring F\[x\].
///
/// # Panics
///
/// Division by the zero polynomial panics, as it does for integers. So do factoring, root finding,
/// gcds and printing, on a coefficient that is not an element of the field. The other operations
/// leave that test to the caller, as the arithmetic of a [`Field`] does.
#[derive(Debug)]
pub struct PolyRing<'a, F> {
    pub(super) field: &'a F,
}

impl<F> Clone for PolyRing<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for PolyRing<'_, F> {}

impl<'a, F: Field> PolyRing<'a, F> {
    /// The polynomials over a field.
    pub fn new(field: &'a F) -> Self {
        Self { field }
    }

    /// The field of coefficients.
    pub fn field(self) -> &'a F {
        self.field
    }

    /// The constant 1.
    pub fn one(self) -> Poly<F> {
        Poly(vec![self.field.one()])
    }

    /// The product of x − r over the given r.
    pub fn with_roots(self, roots: &[F::Elem]) -> Poly<F> {
        match roots {
            [] => self.one(),
            &[root] => Poly(vec![self.field.neg(root), self.field.one()]),
            _ => {
                let (first, second) = roots.split_at(roots.len() / 2);
                self.mul(&self.with_roots(first), &self.with_roots(second))
            }
        }
    }

    /// a + b.
    pub fn add(self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let mut sum = a.clone();
        self.add_term(&mut sum, self.field.one(), 0, b);
        sum
    }

    /// a − b.
    pub fn sub(self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let mut difference = a.clone();
        self.add_term(&mut difference, self.field.neg(self.field.one()), 0, b);
        difference
    }

    /// −a.
    pub fn neg(self, a: &Poly<F>) -> Poly<F> {
        Poly(a.0.iter().map(|&c| self.field.neg(c)).collect())
    }

    /// c·a.
    pub fn scale(self, a: &Poly<F>, c: F::Elem) -> Poly<F> {
        Poly::new(a.0.iter().map(|&a| self.field.mul(a, c)).collect())
    }

    /// The monic multiple of `a` by a constant; zero stays zero.
    pub fn monic(self, a: &Poly<F>) -> Poly<F> {
        assert_elements(self.field, &a.0);
        self.scale(a, self.field.inv(a.leading()).unwrap_or_default())
    }

    /// sum += c·x^power·a.
    pub fn add_term(self, sum: &mut Poly<F>, c: F::Elem, power: usize, a: &Poly<F>) {
        if !a.is_zero() {
            let mut coefficients = self.widened(sum, power + a.len());
            self.field.add_scaled(&mut coefficients[power..], c, &a.0);
            *sum = Poly::new(coefficients);
        }
    }

    /// sum += a·b.
    #[inline]
    pub fn add_product(self, sum: &mut Poly<F>, a: &Poly<F>, b: &Poly<F>) {
        if !a.is_zero() && !b.is_zero() {
            let mut coefficients = self.widened(sum, a.len() + b.len() - 1);
            self.accumulate(&mut coefficients, &a.0, &b.0);
            *sum = Poly::new(coefficients);
        }
    }

    /// a·b.
    pub fn mul(self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let mut product = Poly::zero();
        self.add_product(&mut product, a, b);
        product
    }

    /// a to a power.
    pub fn pow(self, a: &Poly<F>, exponent: usize) -> Poly<F> {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The quotient and the remainder.
    pub fn div_rem(self, a: &Poly<F>, divisor: &Poly<F>) -> (Poly<F>, Poly<F>) {
        let mut rest = a.0.clone();
        self.divide_in_place(&mut rest, divisor);
        let quotient = rest.split_off(rest.len().min(divisor.len() - 1));
        (Poly(quotient), Poly::new(rest))
    }

    /// The quotient.
    pub fn quotient(self, a: &Poly<F>, divisor: &Poly<F>) -> Poly<F> {
        self.div_rem(a, divisor).0
    }

    /// The remainder.
    pub fn rem(self, a: &Poly<F>, divisor: &Poly<F>) -> Poly<F> {
        self.reduced(a.clone(), divisor)
    }

    /// a·b mod m.
    pub fn mul_mod(self, a: &Poly<F>, b: &Poly<F>, modulus: &Poly<F>) -> Poly<F> {
        self.reduced(self.mul(a, b), modulus)
    }

    /// a^exponent mod m.
    pub fn pow_mod(self, a: &Poly<F>, exponent: &BigUint, modulus: &Poly<F>) -> Poly<F> {
        (0..exponent.bits()).rev().fold(self.reduced(self.one(), modulus), |power, bit| {
            let square = self.mul_mod(&power, &power, modulus);
            if exponent.bit(bit) { self.mul_mod(&square, a, modulus) } else { square }
        })
    }

    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        assert_elements(self.field, a.0.iter().chain(&b.0));
        let mut a = a.clone();
        let mut b = b.clone();
        while !b.is_zero() {
            let rest = self.reduced(a, &b);
            (a, b) = (b, rest);
        }
        self.monic(&a)
    }

    /// 1/a mod m, if they are coprime.
    #[inline(never)]
    pub fn inverse_mod(self, a: &Poly<F>, modulus: &Poly<F>) -> Option<Poly<F>> {
        let mut rest = modulus.clone();
        let mut next_rest = self.rem(a, modulus);
        let mut factor = Poly::zero();
        let mut next_factor = self.one();
        while !next_rest.is_zero() {
            let (quotient, remainder) = self.div_rem(&rest, &next_rest);
            self.add_product(&mut factor, &self.neg(&quotient), &next_factor);
            (rest, next_rest, factor, next_factor) = (next_rest, remainder, next_factor, factor);
        }
        self.field
            .inv(rest.leading())
            .filter(|_| rest.len() == 1)
            .map(|inverse| self.scale(&factor, inverse))
    }

    /// The largest k for which `factor`^k divides `a`, and the quotient by that power. There is
    /// none if `a` is zero or `factor` is constant.
    #[inline(never)]
    pub fn split_power(self, a: &Poly<F>, factor: &Poly<F>) -> Option<(usize, Poly<F>)> {
        let lowest = a.valuation().filter(|_| factor.len() > 1)?;
        if factor.0 == [self.field.zero(), self.field.one()] {
            return Some((lowest, a.lowered(lowest)));
        }
        let mut count = 0;
        let mut rest = a.clone();
        loop {
            let (quotient, remainder) = self.div_rem(&rest, factor);
            if !remainder.is_zero() {
                return Some((count, rest));
            }
            (count, rest) = (count + 1, quotient);
        }
    }

    /// The formal derivative.
    pub fn derivative(self, a: &Poly<F>) -> Poly<F> {
        Poly::new(
            a.0.iter()
                .zip(0..)
                .skip(1)
                .map(|(&c, power)| self.field.mul(c, self.field.residue(power)))
                .collect(),
        )
    }

    /// a(point).
    pub fn evaluate(self, a: &Poly<F>, point: F::Elem) -> F::Elem {
        a.0.iter()
            .rev()
            .fold(self.field.zero(), |sum, &c| self.field.add(self.field.mul(sum, point), c))
    }

    /// The polynomial as an expression in `variable`.
    pub fn format(self, a: &Poly<F>, variable: impl Display) -> String {
        assert_elements(self.field, &a.0);
        let terms = a.0.iter().enumerate().filter(|&(_, &c)| !self.field.is_zero(c));
        notation::format_powers(terms.map(|(power, &c)| (power, self.field.format(c))), variable)
    }

    fn widened(self, a: &mut Poly<F>, len: usize) -> Vec<F::Elem> {
        let mut coefficients = std::mem::take(&mut a.0);
        coefficients.resize(len.max(coefficients.len()), self.field.zero());
        coefficients
    }

    fn reduced(self, mut a: Poly<F>, divisor: &Poly<F>) -> Poly<F> {
        self.divide_in_place(&mut a.0, divisor);
        a.0.truncate(divisor.len() - 1);
        Poly::new(a.0)
    }

    /// Leaves the remainder in the low coefficients and the quotient above it.
    fn divide_in_place(self, rest: &mut [F::Elem], divisor: &Poly<F>) {
        let degree = divisor.degree().expect("division by the zero polynomial");
        if rest.len() <= degree {
            return;
        }
        let field = self.field;
        let lowest = divisor.valuation().unwrap_or(0);
        let leading = divisor.leading();
        let inverse =
            if leading == field.one() { leading } else { field.inv(leading).unwrap_or_default() };
        self.divide_top(rest, &divisor.0[lowest..], rest.len() - degree, inverse);
    }

    /// Turns the top `digits` coefficients into those of the quotient, and updates the ones below.
    /// `inverse` is that of the divisor's leading coefficient.
    fn divide_top(
        self,
        rest: &mut [F::Elem],
        divisor: &[F::Elem],
        digits: usize,
        inverse: F::Elem,
    ) {
        let field = self.field;
        let degree = divisor.len() - 1;
        let start = rest.len() - digits;
        if digits.min(degree) < DIVISION_CUTOFF {
            for top in (start..rest.len()).rev() {
                let digit = field.mul(rest[top], inverse);
                rest[top] = digit;
                field.add_scaled(&mut rest[top - degree..top], field.neg(digit), divisor);
            }
        } else if digits > degree / 2 {
            self.divide_top(rest, divisor, digits / 2, inverse);
            let lower = rest.len() - digits / 2;
            self.divide_top(&mut rest[..lower], divisor, digits - digits / 2, inverse);
        } else {
            // The divisor's top decides the digits, and its other terms are one product.
            let (low, top) = divisor.split_at(degree - digits);
            self.divide_top(rest, top, digits, inverse);
            let negated: Vec<_> = rest[start..].iter().map(|&digit| field.neg(digit)).collect();
            self.accumulate(&mut rest[start - degree..], low, &negated);
        }
    }
}
