//! The local conditions on a tuple (ψ_0, …, ψ_ℓ) at one point.
//!
//! A true locator has ψ_i = Λ·f^i. Read a polynomial in T as the combination with ψ_i for T^i. At a
//! point with the symbol y, (T − y)^k then vanishes to the order min(k, s). For k ≥ s the sparser
//! T^k − (T^k mod (T − y)^s) does the same job; with s = 1 it is ψ_k − y^k·ψ_0.

use galois::Field;

/// The ℓ + 1 combinations for one symbol.
pub(crate) struct Combinations<'a, F: Field> {
    field: &'a F,
    size: usize,
    multiplicity: usize,
    is_erased: bool,
    weights: Vec<F::Elem>,
}

impl<'a, F: Field> Combinations<'a, F> {
    pub fn new(field: &'a F, ell: usize, multiplicity: usize) -> Self {
        let size = ell + 1;
        let mut weights = vec![field.zero(); size * size];
        weights.iter_mut().step_by(size + 1).for_each(|weight| *weight = field.one());
        Self { field, size, multiplicity, is_erased: false, weights }
    }

    #[inline]
    pub fn set(&mut self, symbol: Option<F::Elem>) {
        let (field, size, s) = (self.field, self.size, self.multiplicity);
        self.is_erased = symbol.is_none();
        let root = field.neg(symbol.unwrap_or_default());
        for k in 1..size {
            let (earlier, current) = self.weights.split_at_mut(k * size);
            let previous = &earlier[(k - 1) * size..];
            // T times the previous row, less the multiple of a monic row that restores its shape.
            let (factor, monic) = if k <= s {
                (root, previous)
            } else {
                (field.neg(previous[s - 1]), &earlier[s * size..])
            };
            for i in 0..k.min(s) {
                let shifted = if i == 0 { field.zero() } else { previous[i - 1] };
                current[i] = field.add(shifted, field.mul(factor, monic[i]));
            }
        }
    }

    /// Each combination's weights, and the order to which it vanishes where F has no cut.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&[F::Elem], usize)> {
        (0..self.size).map(|k| {
            (
                &self.weights[k * self.size..][..=k],
                if self.is_erased { 0 } else { k.min(self.multiplicity) },
            )
        })
    }
}
