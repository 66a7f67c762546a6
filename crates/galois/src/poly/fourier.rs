//! The number-theoretic transform: evaluation at the 2^k-th roots of unity, where 2^k divides q − 1.
//!
//! A polynomial modulo x^(2m) − c² splits into its remainders modulo x^m − c and x^m + c. Each
//! coefficient may be a row of several entries, which all take the same butterflies.

use crate::Field;

pub(crate) struct Fourier<'a, F: Field> {
    field: &'a F,
    len: usize,
    /// The c of each block of a round: the powers of the root, with the bits of the exponents reversed.
    twiddles: Vec<F::Elem>,
}

impl<'a, F: Field> Fourier<'a, F> {
    /// The shortest transform for `len` coefficients or more, if the field has its root of unity.
    pub fn new(field: &'a F, len: usize) -> Option<Self> {
        let len = len.max(2).next_power_of_two();
        let units = field.order() - 1u8;
        if units.trailing_zeros()? < len.ilog2().into() {
            return None;
        }
        // The power of a non-square has the full order. In an extension, the small integer forms may all be squares.
        let candidates = (1u32..).map_while(|step| field.big_element(&(&units - step % &units)));
        let minus_one = field.neg(field.one());
        let root = candidates
            .take(MAX_CANDIDATES)
            .map(|candidate| field.big_pow(candidate, &(&units / len)))
            .find(|&root| field.pow(root, len as u64 / 2) == minus_one)?;
        let mut twiddles = vec![field.one()];
        while twiddles.len() < len / 2 {
            let known = twiddles.len();
            twiddles.extend_from_within(..);
            field.scale(&mut twiddles[known..], field.pow(root, (len / 4 / known) as u64));
        }
        Some(Self { field, len, twiddles })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Pads the coefficients with zeros, and turns them into values, in the order of bit-reversed exponents.
    pub fn evaluate(&self, entries: &mut Vec<F::Elem>, width: usize) {
        entries.resize(self.len * width, self.field.zero());
        for half in (0..self.len.ilog2()).rev().map(|round| width << round) {
            for (block, &twiddle) in entries.chunks_exact_mut(2 * half).zip(&self.twiddles) {
                let (low, high) = block.split_at_mut(half);
                self.field.butterflies(low, high, twiddle);
            }
        }
    }

    /// Undoes [`Fourier::evaluate`]. A second transform gives `len` times the coefficients, in reverse.
    pub fn interpolate(&self, values: &[F::Elem], width: usize) -> Vec<F::Elem> {
        let reversed = |index: usize| index.reverse_bits() >> (usize::BITS - self.len.ilog2());
        let reorder = |entries: &[F::Elem], place: &dyn Fn(usize) -> usize| {
            let mut ordered = Vec::with_capacity(entries.len());
            (0..self.len).for_each(|index| {
                ordered.extend_from_slice(&entries[place(index) * width..][..width])
            });
            ordered
        };
        let mut entries = reorder(values, &reversed);
        self.evaluate(&mut entries, width);
        let mut coefficients = reorder(&entries, &|power| reversed((self.len - power) % self.len));
        let scale = self.field.inv(self.field.residue(self.len as i64)).unwrap_or_default();
        self.field.scale(&mut coefficients, scale);
        coefficients
    }
}

/// Half of all elements are non-squares, so this many tries hardly ever fail. If they do, no transform is used.
const MAX_CANDIDATES: usize = 256;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Gf, Poly, PolyRing};

    #[test]
    fn the_values_are_those_at_all_roots_of_unity() {
        for (order, len) in [(3, 2), (17, 16), (81, 16), (65537, 64), (0xFFFF_FFFF_0000_0001, 128)]
        {
            let field = Gf::new(order).unwrap();
            let fourier = Fourier::new(&field, len).unwrap();
            let mut points = vec![field.zero(), field.one()];
            fourier.evaluate(&mut points, 1);
            assert!(points.iter().all(|&point| field.pow(point, len as u64) == field.one()));
            assert_eq!(std::collections::HashSet::<_>::from_iter(&points).len(), len);

            let coefficients: Vec<_> =
                (0..len as u64).map(|power| field.pow(field.generator(), power * power)).collect();
            let mut values = coefficients.clone();
            fourier.evaluate(&mut values, 1);
            let polynomial = Poly::new(coefficients.clone());
            let by_horner =
                points.iter().map(|&point| PolyRing::new(&field).evaluate(&polynomial, point));
            assert_eq!(values, by_horner.collect::<Vec<_>>());
            assert_eq!(fourier.interpolate(&values, 1), coefficients);
        }
        assert!(Fourier::new(&Gf::new((1 << 61) - 1).unwrap(), 4).is_none());
    }
}
