//! The choice of scalar arithmetic, made once for each slice.
//!
//! Short codes spend much of their time on slices of a few symbols, so the cheapest cases are
//! inlined and the others kept out of line.

use super::{
    Element,
    direct::{Quotient, Residues},
    tables::Logarithms,
    wide::WideResidues,
};

/// Larger logarithm tables would take longer to fill than most uses of the field.
const MAX_TABLE_ORDER: u64 = 1 << 20;

/// From this length on, a division that prepares the factor pays off.
const LONG_SLICE: usize = 16;

pub(super) enum Arithmetic {
    /// GF(2^m) up to GF(256), with a table of all products.
    Byte(Vec<[u8; 256]>, Logarithms),
    Binary(Logarithms),
    Odd(Logarithms),
    Prime(Residues),
    /// A prime from 2^31 on, which has no vector kernel.
    Wide(WideResidues),
    Large(Quotient),
}

/// Evaluates `$body` with `$add` and `$mul` bound to the arithmetic's own operations.
macro_rules! specialise {
    ($arithmetic:expr, |$add:pat_param, $mul:pat_param| $body:expr) => {
        match $arithmetic {
            Arithmetic::Byte(_, tables) | Arithmetic::Binary(tables) => {
                let $add = |a: u64, b: u64| a ^ b;
                let $mul = |a, b| tables.mul(a, b);
                $body
            }
            Arithmetic::Odd(tables) => {
                let $add = |a, b| tables.add_odd(a, b);
                let $mul = |a, b| tables.mul(a, b);
                $body
            }
            Arithmetic::Prime(ring) => {
                let $add = |a, b| ring.add(a, b);
                let $mul = |a, b| ring.mul(a, b);
                $body
            }
            Arithmetic::Wide(ring) => {
                let $add = |a, b| ring.add(a, b);
                let $mul = |a, b| ring.mul(a, b);
                $body
            }
            Arithmetic::Large(ring) => {
                let $add = |a, b| ring.add(a, b);
                let $mul = |a, b| ring.mul(a, b);
                $body
            }
        }
    };
}

impl Arithmetic {
    /// `modulus` is `None` for a prime field.
    pub fn new(p: u64, order: u64, modulus: Option<&[u64]>) -> Self {
        let Some(direct) = modulus.map(|modulus| Quotient::new(p, modulus)) else {
            return if p >> 31 == 0 {
                Self::Prime(Residues::new(p))
            } else {
                Self::Wide(WideResidues::new(p))
            };
        };
        if order > MAX_TABLE_ORDER {
            return Self::Large(direct);
        }
        let tables = Logarithms::new(p, order, &direct);
        let products = |c: u64| {
            std::array::from_fn(
                |x| if (x as u64) < order { tables.mul(c, x as u64) as u8 } else { 0 },
            )
        };
        match (p, order) {
            (2, ..=256) => Self::Byte((0..order).map(products).collect(), tables),
            (2, _) => Self::Binary(tables),
            _ => Self::Odd(tables),
        }
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        match self {
            Self::Byte(..) | Self::Binary(_) => a ^ b,
            _ => self.any_add(a, b),
        }
    }

    /// A power of a unit, if there are tables for it.
    #[inline]
    pub fn pow(&self, a: u64, exponent: u64) -> Option<u64> {
        let (Self::Byte(_, tables) | Self::Binary(tables) | Self::Odd(tables)) = self else {
            return None;
        };
        u32::try_from(exponent).ok().filter(|_| a != 0).map(|exponent| tables.pow(a, exponent))
    }

    #[inline(always)]
    pub fn neg(&self, a: u64) -> u64 {
        match self {
            Self::Byte(..) | Self::Binary(_) => a,
            _ => self.any_neg(a),
        }
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match self {
            Self::Byte(products, _) => products[a as usize][usize::from(b as u8)].into(),
            _ => self.any_mul(a, b),
        }
    }

    /// The inverse of a unit; `None` where that takes a power.
    #[inline]
    pub fn inv(&self, a: u64) -> Option<u64> {
        match self {
            Self::Byte(_, tables) | Self::Binary(tables) | Self::Odd(tables) => Some(tables.inv(a)),
            Self::Prime(ring) | Self::Wide(WideResidues { plain: ring, .. }) => Some(ring.inv(a)),
            Self::Large(_) => None,
        }
    }

    #[inline(always)]
    pub fn add_scaled(&self, y: &mut [Element], c: u64, x: &[Element]) {
        let Self::Byte(products, _) = self else { return self.any_add_scaled(y, c, x) };
        let products = &products[c as usize];
        y.iter_mut().zip(x).for_each(|(y, x)| y.0 ^= u64::from(products[usize::from(x.0 as u8)]));
    }

    #[inline(always)]
    pub fn scale(&self, y: &mut [Element], c: u64) {
        let Self::Byte(products, _) = self else { return self.any_scale(y, c) };
        let products = &products[c as usize];
        y.iter_mut().for_each(|y| y.0 = products[usize::from(y.0 as u8)].into());
    }

    #[inline(always)]
    pub fn dot(&self, x: &[Element], y: &[Element]) -> u64 {
        let Self::Byte(products, _) = self else { return self.any_dot(x, y) };
        x.iter()
            .zip(y)
            .fold(0, |sum, (x, y)| sum ^ products[x.0 as usize][usize::from(y.0 as u8)])
            .into()
    }

    fn any_add(&self, a: u64, b: u64) -> u64 {
        specialise!(self, |add, _| add(a, b))
    }

    fn any_neg(&self, a: u64) -> u64 {
        match self {
            Self::Byte(..) | Self::Binary(_) => a,
            Self::Odd(tables) => tables.neg_odd(a),
            Self::Prime(ring) | Self::Wide(WideResidues { plain: ring, .. }) => ring.neg(a),
            Self::Large(ring) => ring.neg(a),
        }
    }

    fn any_mul(&self, a: u64, b: u64) -> u64 {
        specialise!(self, |_, mul| mul(a, b))
    }

    fn any_add_scaled(&self, y: &mut [Element], c: u64, x: &[Element]) {
        let pairs = y.iter_mut().zip(x);
        match self {
            _ if c == 1 => specialise!(self, |add, _| pairs.for_each(|(y, x)| y.0 = add(y.0, x.0))),
            Self::Prime(ring) if pairs.len() >= LONG_SLICE => {
                let times = ring.times(c);
                pairs.for_each(|(y, x)| y.0 = ring.add(y.0, times(x.0)));
            }
            Self::Wide(ring) => {
                let ring = *ring;
                let negated = ring.times(ring.plain.neg(c));
                pairs.for_each(|(y, x)| y.0 = ring.sub(y.0, negated(x.0)));
            }
            Self::Binary(tables) => {
                let log = tables.log(c);
                pairs.for_each(|(y, x)| y.0 ^= tables.exp(log + tables.log(x.0)));
            }
            Self::Odd(tables) => {
                let log = tables.log(c);
                pairs.for_each(|(y, x)| y.0 = tables.add_product_odd(y.0, log, x.0));
            }
            _ => specialise!(self, |add, mul| pairs.for_each(|(y, x)| y.0 = add(y.0, mul(c, x.0)))),
        }
    }

    pub fn butterflies(&self, low: &mut [Element], high: &mut [Element], c: u64) {
        for (low, high) in low.iter_mut().zip(high) {
            let term = self.mul(c, high.0);
            high.0 = self.add(low.0, self.neg(term));
            low.0 = self.add(low.0, term);
        }
    }

    pub fn mul_entrywise(&self, y: &mut [Element], x: &[Element]) {
        let pairs = y.iter_mut().zip(x);
        match self {
            Self::Byte(..) => pairs.for_each(|(y, x)| y.0 = self.mul(y.0, x.0)),
            _ => specialise!(self, |_, mul| pairs.for_each(|(y, x)| y.0 = mul(y.0, x.0))),
        }
    }

    fn any_scale(&self, y: &mut [Element], c: u64) {
        specialise!(self, |_, mul| y.iter_mut().for_each(|y| y.0 = mul(c, y.0)))
    }

    fn any_dot(&self, x: &[Element], y: &[Element]) -> u64 {
        let pairs = x.iter().zip(y).map(|(x, y)| (x.0, y.0));
        match self {
            Self::Odd(tables) => tables.dot_odd(pairs),
            Self::Prime(ring) if x.len() >= LONG_SLICE => ring.dot(pairs),
            Self::Wide(ring) => ring.dot(x, y),
            _ => specialise!(self, |add, mul| pairs.fold(0, |sum, (x, y)| add(sum, mul(x, y)))),
        }
    }
}
