//! The integers modulo a prime of 32 to 64 bits, without division.

use super::{Element, direct::Residues};
use crate::kernels::wide::{Factor, MAX_TERMS, Pairing, STRIP, WideEngine, limbs};

#[derive(Clone, Copy)]
pub(super) struct WideResidues {
    /// For addition and inversion, which do not depend on the size of p.
    pub plain: Residues,
    p: u64,
    /// The leading zeros of p.
    shift: u32,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, for d = p·2^`shift`.
    reciprocal: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
}

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
fn high(x: u128) -> u64 {
    (x >> 64) as u64
}

impl WideResidues {
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        // Each Newton step doubles the correct low bits, from three.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(p))));
        let reciprocal = (u128::MAX / u128::from(p << shift)) as u64;
        Self { plain: Residues::new(p), p, shift, reciprocal, inverse }
    }

    /// x mod p for x < p·2^64, by Möller and Granlund's division with a reciprocal.
    #[inline(always)]
    fn reduce(&self, x: u128) -> u64 {
        let divisor = self.p << self.shift;
        let x = x << (self.shift % 64);
        let estimate = product(self.reciprocal, high(x)).wrapping_add(x);
        let rest = (x as u64).wrapping_sub(high(estimate).wrapping_add(1).wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(
            rest > estimate as u64,
            rest.wrapping_add(divisor),
            rest,
        );
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    /// a − b, for a below p and b at most p. A branch here would be mispredicted half of the time.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, is_negative) = a.overflowing_sub(b);
        std::hint::select_unpredictable(is_negative, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(product(a, b))
    }

    /// Multiplication by c, by Montgomery's reduction. The factor 2^64 that it divides by is put into c once.
    #[inline(always)]
    pub fn times(&self, c: u64) -> impl Fn(u64) -> u64 {
        let ring = *self;
        let factor = self.factor(c);
        move |x| ring.scale(factor, x)
    }

    #[inline(always)]
    fn factor(&self, c: u64) -> Factor {
        let scaled = self.reduce(u128::from(c) << 64);
        Factor { p: self.p, scaled, quotient: scaled.wrapping_mul(self.inverse) }
    }

    #[inline(always)]
    fn scale(&self, Factor { p, scaled, quotient }: Factor, x: u64) -> u64 {
        self.sub(high(product(scaled, x)), high(product(quotient.wrapping_mul(x), p)))
    }

    /// The butterflies of two slices, on vectors as far as the engine has them.
    pub fn butterflies(
        &self,
        engine: Option<WideEngine>,
        pairing: Pairing,
        c: u64,
        [low, high]: [&mut [Element]; 2],
    ) {
        let factor = self.factor(c);
        let done = engine.map_or(0, |engine| {
            engine.butterflies(pairing, factor, [&mut *low, &mut *high], |entry| &mut entry.0)
        });
        let rest = low[done..].iter_mut().zip(&mut high[done..]);
        match pairing {
            Pairing::Forward => rest.for_each(|(Element(u), Element(v))| {
                let term = self.scale(factor, *v);
                (*u, *v) = (self.add(*u, term), self.sub(*u, term));
            }),
            // Halving modulo an odd prime needs no product.
            Pairing::Backward => rest.for_each(|(Element(u), Element(v))| {
                let sum = self.add(*u, *v);
                *v = self.scale(factor, self.sub(*u, *v));
                *u = sum / 2 + (sum & 1) * (self.p / 2 + 1);
            }),
        }
    }

    /// [`Field::add_combination`](crate::Field::add_combination) on vectors, for at least a strip of columns.
    pub fn add_combination(
        &self,
        engine: WideEngine,
        y: &mut [Element],
        factors: &[Element],
        entries: &[Element],
        starts: &[usize],
    ) {
        let mut split = [[0; 3]; MAX_TERMS];
        for (factors, starts) in factors.chunks(MAX_TERMS).zip(starts.chunks(MAX_TERMS)) {
            split.iter_mut().zip(factors).for_each(|(split, factor)| *split = limbs(factor.0));
            for first in (0..y.len()).step_by(STRIP) {
                // The last strip overlaps the one before it.
                let start = first.min(y.len() - STRIP);
                let sums = engine.sum(&split[..factors.len()], &entries[start..], starts);
                for (column, y) in
                    y[start..start + STRIP].iter_mut().enumerate().skip(first - start)
                {
                    let [low, high] = sums.of_column(column);
                    y.0 =
                        self.reduce((u128::from(self.reduce(high)) << 32) + low + u128::from(y.0));
                }
            }
        }
    }

    /// The sum is kept in 192 bits, and reduced once.
    pub fn dot(&self, x: &[Element], y: &[Element]) -> u64 {
        let mut sum = 0u128;
        let mut carries = 0u64;
        for (x, y) in x.iter().zip(y) {
            let (total, carry) = sum.overflowing_add(product(x.0, y.0));
            sum = total;
            carries += u64::from(carry);
        }
        let upper = self.reduce(u128::from(carries) << 64 | sum >> 64);
        self.reduce(u128::from(upper) << 64 | u128::from(sum as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integers::mul_mod;

    #[test]
    fn every_operation_agrees_with_division() {
        for p in [
            (1 << 31) + 11,
            (1 << 32) + 15,
            (1 << 61) - 1,
            (1 << 63) + 29,
            0xFFFF_FFFF_0000_0001,
            u64::MAX - 58,
        ] {
            let ring = WideResidues::new(p);
            let sum = |a: u64, b: u64| ((u128::from(a) + u128::from(b)) % u128::from(p)) as u64;
            let scattered = (1..150u64).map(|index| index.wrapping_mul(0x9E37_79B9_7F4A_7C15) % p);
            let values: Vec<_> =
                [0, 1, 2, p / 2, p / 2 + 1, p - 2, p - 1].into_iter().chain(scattered).collect();
            let elements: Vec<_> = values.iter().copied().map(Element).collect();
            for &a in &values {
                for &b in &values {
                    assert_eq!(
                        [ring.mul(a, b), ring.times(a)(b)],
                        [mul_mod(a, b, p); 2],
                        "{a}·{b} mod {p}"
                    );
                    assert_eq!(ring.add(a, b), sum(a, b));
                }
                let expected = values.iter().fold(0, |total, &b| sum(total, mul_mod(a, b, p)));
                let factors = vec![Element(a); values.len()];
                assert_eq!(ring.dot(&factors, &elements), expected);
                // Each row is one value, repeated.
                let width = STRIP + 3;
                let entries: Vec<_> =
                    elements.iter().flat_map(|&entry| vec![entry; width]).collect();
                let starts: Vec<_> = (0..values.len()).map(|row| row * width).collect();
                for engine in crate::Engine::available().filter_map(WideEngine::new) {
                    let mut row = vec![Element(p - 1); width];
                    ring.add_combination(engine, &mut row, &factors, &entries, &starts);
                    assert_eq!(row, vec![Element(sum(expected, p - 1)); width]);

                    let (mut low, mut high) = (factors.clone(), elements.clone());
                    ring.butterflies(Some(engine), Pairing::Forward, a, [&mut low, &mut high]);
                    for (index, &b) in values.iter().enumerate() {
                        let term = mul_mod(a, b, p);
                        assert_eq!([low[index].0, sum(high[index].0, term)], [sum(a, term), a]);
                    }
                    ring.butterflies(
                        Some(engine),
                        Pairing::Backward,
                        p / 2 + 1,
                        [&mut low, &mut high],
                    );
                    assert!(
                        low == factors
                            && high.iter().zip(&values).all(|(own, &b)| own.0 == mul_mod(a, b, p))
                    );
                }
            }
        }
    }
}
