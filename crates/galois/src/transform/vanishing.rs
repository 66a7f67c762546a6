//! The polynomial that vanishes on a part of a domain.

use super::{
    chain::{Group, primitive_element},
    domain::{Domain, Logarithms},
};
use crate::{Field, PolyRing};

/// A table of logarithms takes longer to fill than it saves if the field is this many times as large as the domain.
const MAX_SPARSENESS: u64 = 16;
/// Sums of so many logarithms, each below this, fit 64 bits.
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
        let modulus = powers.len() as i64;
        let mut sums = vec![0; self.size()];
        self.indices_in_chain()
            .zip(is_root)
            .for_each(|(index, &is_root)| sums[index] = is_root.into());
        walsh_hadamard(&mut sums);
        sums.iter_mut()
            .zip(transformed)
            .for_each(|(sum, logarithm)| *sum = *sum * logarithm % modulus);
        walsh_hadamard(&mut sums);
        self.indices_in_chain()
            .map(|index| powers[sums[index].rem_euclid(modulus) as usize])
            .collect()
    }

    fn find_logarithms(&self) -> Logarithms<F> {
        let field = self.field();
        let order = field.size().unwrap_or_default() as usize;
        let primitive = primitive_element(field).unwrap_or_default();
        let powers =
            std::iter::successors(Some(field.one()), |&power| Some(field.mul(power, primitive)));
        let powers = Vec::from_iter(powers.take(order - 1));
        let mut transformed = vec![0; self.size()];
        for (logarithm, &power) in (0..).zip(&powers) {
            if let Some(slot) =
                transformed.get_mut(field.integer(power).unwrap_or_default() as usize)
            {
                *slot = logarithm;
            }
        }
        walsh_hadamard(&mut transformed);
        // Modulo q − 1, the inverse of N is q/N.
        let modulus = powers.len() as i64;
        transformed
            .iter_mut()
            .for_each(|sum| *sum = *sum % modulus * (order / self.size()) as i64 % modulus);
        Logarithms { powers, transformed }
    }
}

fn walsh_hadamard(values: &mut [i64]) {
    for half in (0..values.len().ilog2()).map(|round| 1 << round) {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(u, v)| (*u, *v) = (*u + *v, *u - *v));
        }
    }
}
