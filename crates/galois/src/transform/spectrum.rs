//! The polynomial that has given values on a domain.

use super::domain::Domain;
use crate::{Field, linear::Direction};

/// A polynomial of a degree below N, in the chain's basis. Its top coefficients are the syndrome of its values.
#[derive(Debug)]
pub struct Spectrum<'a, F: Field> {
    domain: &'a Domain<F>,
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Domain<F> {
    /// The polynomial with these values.
    #[inline(never)]
    pub fn spectrum(&self, values: &[F::Elem]) -> Spectrum<'_, F> {
        Spectrum { domain: self, coefficients: self.backward(values) }
    }
}

impl<F: Field> Spectrum<'_, F> {
    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.iter().rposition(|&c| !self.domain.chain.field.is_zero(c))
    }

    /// The N coefficients of the powers of x.
    pub fn into_coefficients(mut self) -> Vec<F::Elem> {
        self.domain.chain.change_basis(&mut self.coefficients, Direction::Backward);
        self.coefficients
    }

    /// The sums Σ f(x)·x^i/Z′(x) over the domain for i < `count`, where Z vanishes on the domain. They are the
    /// terms of the series f/Z at infinity, and only the top `count` coefficients of f take part.
    ///
    /// # Panics
    /// Unless `count` is below N.
    pub fn power_sums(&self, count: usize) -> Vec<F::Elem> {
        assert!(count < self.domain.len(), "the domain has too few points for so many sums");
        let chain = &self.domain.chain;
        let field = &chain.field;
        // To deg s_k terms, f/Z equals h/s_k, where h is the last part of f at level k.
        let k = chain.depth(count).unwrap_or_default();
        let degree = chain.degree(k);
        let mut sums = self.coefficients[self.coefficients.len() - degree..].to_vec();
        chain.change_basis(&mut sums, Direction::Backward);
        sums.reverse();
        sums.truncate(count);
        // The other terms of s_k have at most half its degree, so each sum depends only on the first half.
        let (first, second) = sums.split_at_mut((degree - degree / 2).min(count));
        for &(power, c) in chain.levels.get(k).map_or(&[][..], |level| &level.terms) {
            let later = second.get_mut(degree - power - first.len()..).unwrap_or_default();
            field.add_scaled(later, field.neg(c), first);
        }
        sums
    }
}
