//! Arithmetic on integer forms without tables.

use crate::integers::prime_factors;

/// 3^40 is the highest power of an odd prime below 2^64.
const MAX_ODD_DEGREE: usize = 40;

/// The integers modulo a prime. Multiplication needs p below 2^32.
#[derive(Clone, Copy)]
pub(super) struct Residues {
    p: u64,
    reciprocal: u64,
}

impl Residues {
    pub fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p }
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let room = self.p - b;
        if a >= room { a - room } else { a + b }
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        // Barrett: the quotient is short by at most one.
        let product = a * b;
        let quotient = ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = product - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// Multiplication by c, with Shoup's quotient computed once.
    #[inline]
    pub fn times(self, c: u64) -> impl Fn(u64) -> u64 {
        let ratio = (c << 32) / self.p;
        move |x: u64| {
            let rest = c * x - ((x * ratio) >> 32) * self.p;
            rest.min(rest.wrapping_sub(self.p))
        }
    }

    /// The sum is kept in 128 bits, and reduced once.
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let sum: u128 = pairs.map(|(x, y)| u128::from(x * y)).sum();
        (sum % u128::from(self.p)) as u64
    }

    pub fn inv(self, a: u64) -> u64 {
        let mut rest = self.p;
        let mut next_rest = a;
        let mut factor = 0i128;
        let mut next_factor = 1i128;
        while next_rest != 0 {
            let quotient = i128::from(rest / next_rest);
            (rest, next_rest) = (next_rest, rest % next_rest);
            (factor, next_factor) = (next_factor, factor - quotient * next_factor);
        }
        (if factor < 0 { factor + i128::from(self.p) } else { factor }) as u64
    }
}

/// Polynomials over GF(p) modulo an irreducible one of degree at least 2.
pub(super) struct Quotient {
    p: u64,
    /// The digits of a^m.
    wrap: Vec<u64>,
    wrap_integer: u64,
}

impl Quotient {
    pub fn new(p: u64, modulus: &[u64]) -> Self {
        let wrap: Vec<u64> = modulus[..modulus.len() - 1].iter().map(|&c| (p - c) % p).collect();
        let wrap_integer = wrap.iter().rev().fold(0, |sum, &digit| sum * p + digit);
        Self { p, wrap, wrap_integer }
    }

    fn digits(&self, mut a: u64) -> [u64; MAX_ODD_DEGREE] {
        let mut digits = [0; MAX_ODD_DEGREE];
        for digit in &mut digits[..self.wrap.len()] {
            (*digit, a) = (a % self.p, a / self.p);
        }
        digits
    }

    fn assemble(&self, digit: impl Fn(usize) -> u64) -> u64 {
        (0..self.wrap.len()).rev().fold(0, |sum, i| sum * self.p + digit(i) % self.p)
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        let a = self.digits(a);
        let b = self.digits(b);
        self.assemble(|i| a[i] + b[i])
    }

    pub fn neg(&self, a: u64) -> u64 {
        if self.p == 2 {
            return a;
        }
        let a = self.digits(a);
        self.assemble(|i| self.p - a[i])
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let degree = self.wrap.len();
        if self.p == 2 {
            let modulus = self.wrap_integer | 1 << degree;
            return (0..u64::BITS - b.leading_zeros()).rev().fold(0, |sum: u64, bit| {
                (sum << 1) ^ ((sum >> (degree - 1)) * modulus) ^ ((b >> bit & 1) * a)
            });
        }
        let a = self.digits(a);
        let b = self.digits(b);
        // p < 2^32, so a product of digits fits; only for m = 2 could a sum of them overflow.
        let term = |x: u64, y: u64| if degree == 2 { x * y % self.p } else { x * y };
        let mut product = [0; 2 * MAX_ODD_DEGREE];
        for (j, &b) in b[..degree].iter().enumerate().filter(|&(_, &b)| b != 0) {
            for (sum, &a) in product[j..].iter_mut().zip(&a[..degree]) {
                *sum += term(a, b);
            }
        }
        for top in (degree..2 * degree - 1).rev() {
            if product[top] != 0 {
                let carry = product[top] % self.p;
                for (sum, &wrap) in product[top - degree..].iter_mut().zip(&self.wrap) {
                    *sum += term(carry, wrap);
                }
            }
        }
        self.assemble(|i| product[i])
    }
}

/// The first integer form from `start` on that generates the multiplicative group.
pub(super) fn first_primitive(order: u64, start: u64, mul: impl Fn(u64, u64) -> u64) -> u64 {
    let factors = prime_factors(order - 1);
    let power = |base: u64, exponent: u64| {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            mul(mul(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    };
    (start..order)
        .find(|&g| factors.iter().all(|factor| power(g, (order - 1) / factor) != 1))
        .expect("the multiplicative group of a finite field is cyclic")
}
