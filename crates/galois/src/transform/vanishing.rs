//! The polynomial that vanishes on a part of a domain.

use super::{
    chain::{Group, primitive_element},
    domain::{Domain, Logarithms},
};
use crate::{Field, PolyRing};

/// A table of logarithms takes longer to fill than it saves if the field is this many times as large as the domain.
const MAX_SPARSENESS: u64 = 16;
/// A larger field would need too large a table.
const MAX_ORDER: u64 = 1 << 24;

impl<F: Field> Domain<F> {
    /// For the polynomial π with a simple root at each marked point: its value at every other point, and that of
    /// [δπ](Domain::differentiate) at the roots. So no entry is zero, and for disjoint roots the entries multiply.
    #[inline(never)]
    pub fn vanishing(&self, is_root: &[bool]) -> Vec<F::Elem> {
        assert!(
            is_root.len() == self.size() && is_root.contains(&false),
            "some point must be no root"
        );
        let order = self.field().size().unwrap_or_default();
        let has_logarithms = self.chain.group == Group::Additive
            && order.is_power_of_two()
            && order <= MAX_ORDER.min(MAX_SPARSENESS * self.size() as u64);
        if has_logarithms {
            return self.vanishing_by_logarithms(is_root);
        }
        let roots = self.points().into_iter().zip(is_root).filter(|&(_, &is_root)| is_root);
        let roots = Vec::from_iter(roots.map(|(point, _)| point));
        self.with_slopes_at_zeros(
            self.evaluate(PolyRing::new(self.field()).with_roots(&roots).coefficients()),
        )
    }

    /// The values of a polynomial, with each zero replaced by the value of its [derivative](Domain::differentiate).
    pub fn with_slopes_at_zeros(&self, mut values: Vec<F::Elem>) -> Vec<F::Elem> {
        let slopes = self.differentiate(&values);
        let zeros =
            values.iter_mut().zip(slopes).filter(|(value, _)| self.field().is_zero(**value));
        zeros.for_each(|(value, slope)| *value = slope);
        values
    }

    /// Didier's method. The logarithm of Π (x + e) is a convolution of the roots with the logarithms, over the
    /// additive group. With 0 for the logarithm of zero, the factor that vanishes at a root is left out.
    fn vanishing_by_logarithms(&self, is_root: &[bool]) -> Vec<F::Elem> {
        let Logarithms { powers, transformed } =
            self.logarithms.get_or_init(|| self.find_logarithms());
        let modulus = Mersenne::below(powers.len());
        let mut sums = Vec::from_iter(is_root.iter().map(|&is_root| u32::from(is_root)));
        modulus.walsh_hadamard(&mut sums);
        sums.iter_mut().zip(transformed).for_each(|(sum, &other)| *sum = modulus.mul(*sum, other));
        modulus.walsh_hadamard(&mut sums);
        sums.into_iter().map(|logarithm| powers[logarithm as usize]).collect()
    }

    fn find_logarithms(&self) -> Logarithms<F> {
        let field = self.field();
        let order = field.size().unwrap_or_default() as usize;
        let primitive = primitive_element(field).unwrap_or_default();
        let powers =
            std::iter::successors(Some(field.one()), |&power| Some(field.mul(power, primitive)));
        let powers = Vec::from_iter(powers.take(order));
        let form = |a: F::Elem| field.integer(a).unwrap_or_default() as usize;
        let mut logarithms = vec![0; order];
        (0..).zip(&powers).for_each(|(logarithm, &power)| logarithms[form(power)] = logarithm);
        // The order of the points permutes the bits of their integer forms, so indices add as the points do.
        let mut transformed =
            Vec::from_iter(self.points().into_iter().map(|x| logarithms[form(x)]));
        let modulus = Mersenne::below(order);
        modulus.walsh_hadamard(&mut transformed);
        // Modulo q − 1, the inverse of N is q/N.
        let inverse = (order / self.size()) as u32;
        transformed.iter_mut().for_each(|sum| *sum = modulus.mul(*sum, inverse));
        Logarithms { powers, transformed }
    }
}

/// Arithmetic modulo 2^bits − 1, which needs no division. The modulus itself is a second form of zero.
#[derive(Clone, Copy)]
struct Mersenne {
    bits: u32,
    modulus: u32,
}

impl Mersenne {
    fn below(power_of_two: usize) -> Self {
        Self { bits: power_of_two.ilog2(), modulus: power_of_two as u32 - 1 }
    }

    #[inline]
    fn add(self, a: u32, b: u32) -> u32 {
        ((a + b) & self.modulus) + ((a + b) >> self.bits)
    }

    #[inline]
    fn mul(self, a: u32, b: u32) -> u32 {
        let product = u64::from(a) * u64::from(b);
        self.add(product as u32 & self.modulus, (product >> self.bits) as u32)
    }

    /// Each round pairs the two halves and interleaves the results, so that every round is one long loop.
    fn walsh_hadamard(self, values: &mut Vec<u32>) {
        let mut next = values.clone();
        for _ in 0..values.len().ilog2() {
            let (low, high) = values.split_at(values.len() / 2);
            for (pair, (&u, &v)) in next.as_chunks_mut().0.iter_mut().zip(low.iter().zip(high)) {
                *pair = [self.add(u, v), self.add(u, self.modulus - v)];
            }
            std::mem::swap(values, &mut next);
        }
    }
}
