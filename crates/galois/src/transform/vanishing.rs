//! Shortcuts to the polynomial that vanishes on a part of a domain.

use std::iter::successors;

use super::{
    chain::{Group, primitive_element},
    domain::{Domain, Logarithms},
};
use crate::{Engine, Field};

/// A table of logarithms takes longer to fill than it saves if the field is this many times as large as the domain.
const MAX_SPARSENESS: u64 = 16;
/// A larger field would need too large a table.
const MAX_ORDER: u64 = 1 << 24;

impl<F: Field> Domain<F> {
    /// Didier's method. The logarithm of Π (x + e) is a convolution of the roots with the logarithms, over the
    /// additive group. With 0 for the logarithm of zero, the factor that vanishes at a root is left out.
    /// It is `None` where the domain has no table of logarithms.
    #[inline(never)]
    pub(crate) fn vanishing_by_logarithms(&self, is_root: &[bool]) -> Option<Vec<F::Elem>> {
        let most = MAX_ORDER.min(MAX_SPARSENESS * self.len() as u64);
        let has_table = |&order: &u64| {
            self.chain.group == Group::Additive && order.is_power_of_two() && order <= most
        };
        self.chain.field.size().filter(has_table)?;
        let Logarithms { powers, transformed } =
            self.logarithms.get_or_init(|| self.find_logarithms());
        let modulus = Mersenne::below(powers.len());
        let mut sums = Vec::from_iter(is_root.iter().map(|&is_root| u32::from(is_root)));
        modulus.walsh_hadamard(&mut sums);
        sums.iter_mut().zip(transformed).for_each(|(sum, &other)| *sum = modulus.mul(*sum, other));
        modulus.walsh_hadamard(&mut sums);
        Some(sums.into_iter().map(|logarithm| powers[logarithm as usize]).collect())
    }

    /// The parity symbols of a Reed–Solomon code lie at a run 1, β, …, β^(r−1) of roots of unity. For that run,
    /// π(β^i) is β^(r(r−1)/2) times the product of the β^d − 1 for i − r < d ≤ i, which is a quotient of running products.
    pub(super) fn vanishing_on_run(&self, is_root: &[bool]) -> Option<Vec<F::Elem>> {
        let field = &self.chain.field;
        if self.chain.group != Group::Multiplicative {
            return None;
        }
        let points = self.all_points();
        let roots = points.iter().zip(is_root).filter(|&(_, &is_root)| is_root);
        let roots = Vec::from_iter(roots.map(|(&point, _)| point));
        let (count, beta) = (roots.len(), ratio_of_run(field, roots)?);
        let powers = successors(Some(field.one()), |&power| Some(field.mul(power, beta)));
        let mut by_power = Vec::from_iter(powers.zip(0..self.len() as u32));
        // At a root, the factor that vanishes is left out.
        let factor = |&(power, _): &(F::Elem, u32)| field.sub(power, field.one());
        let mut running = vec![field.one()];
        for next in &by_power[1..] {
            running.push(field.mul(running[running.len() - 1], factor(next)));
        }
        if field.is_zero(running[self.len() - 1]) {
            return None;
        }
        let mut inverses = running.clone();
        field.invert_all(&mut inverses);

        let scale = field.pow(beta, count as u64 * (count as u64 - 1) / 2);
        let value = |i: usize| match i.checked_sub(count) {
            Some(before) => field.mul(running[i], inverses[before]),
            None => field.mul(
                field.mul(running[i], running[self.len() - 1]),
                inverses[self.len() + i - count],
            ),
        };
        by_power.sort_unstable();
        let mut by_slot = Vec::from_iter(points.into_iter().zip(0..self.len() as u32));
        by_slot.sort_unstable();
        let mut values = vec![field.zero(); self.len()];
        for ((point, slot), (power, exponent)) in by_slot.into_iter().zip(by_power) {
            if point != power || is_root[slot as usize] != ((exponent as usize) < count) {
                return None;
            }
            values[slot as usize] = field.mul(scale, value(exponent as usize));
        }
        Some(values)
    }

    fn find_logarithms(&self) -> Logarithms<F> {
        let field = &self.chain.field;
        let order = field.size().unwrap_or_default() as usize;
        let primitive = primitive_element(field).unwrap_or_default();
        let powers = successors(Some(field.one()), |&power| Some(field.mul(power, primitive)));
        let powers = Vec::from_iter(powers.take(order));
        let form = |a: F::Elem| field.integer(a).unwrap_or_default() as usize;
        let mut logarithms = vec![0; order];
        (0..).zip(&powers).for_each(|(logarithm, &power)| logarithms[form(power)] = logarithm);
        // The order of the points permutes the bits of their integer forms, so indices add as the points do.
        // The point with an index in the chain has that integer form.
        let mut transformed =
            Vec::from_iter(self.indices_in_chain().map(|index| logarithms[index]));
        let modulus = Mersenne::below(order);
        modulus.walsh_hadamard(&mut transformed);
        // Modulo q − 1, the inverse of N is q/N.
        let inverse = (order / self.len()) as u32;
        transformed.iter_mut().for_each(|sum| *sum = modulus.mul(*sum, inverse));
        Logarithms { powers, transformed }
    }
}

/// The only β for which these units can be 1, β, β², …. Their sum S, over the sum of their inverses, would be
/// the last of them, L. Then S·(β − 1) = β·L − 1.
fn ratio_of_run<F: Field>(field: &F, mut units: Vec<F::Elem>) -> Option<F::Elem> {
    let total =
        |units: &[F::Elem]| units.iter().fold(field.zero(), |sum, &unit| field.add(sum, unit));
    let sum = total(&units);
    field.invert_all(&mut units);
    let last = field.div(sum, total(&units))?;
    field.div(field.sub(sum, field.one()), field.sub(sum, last))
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
            let pairs = next.as_chunks_mut().0;
            Engine::preferred().vectorised(
                #[inline(always)]
                || {
                    for (pair, (&u, &v)) in pairs.iter_mut().zip(low.iter().zip(high)) {
                        *pair = [self.add(u, v), self.add(u, self.modulus - v)];
                    }
                },
            );
            std::mem::swap(values, &mut next);
        }
    }
}
