//! Erasure decoding on a domain.
//!
//! Let π vanish at the unknown points. Then f·π is known everywhere, and at a root e of π,
//! f(e) = (f·π)′(e)/π′(e). The values of π and π′ belong to the pattern, and serve every strand.

use std::sync::OnceLock;

use galois::{
    Field, Poly,
    transform::{Domain, Spectrum},
};

/// A set of points of a domain at which the values of a polynomial are unknown.
///
/// Its methods panic if they are given another domain, or values of the wrong number.
#[derive(Clone, Debug)]
pub struct Unknowns<F: Field> {
    is_unknown: Vec<bool>,
    count: usize,
    /// π at the known points, and π′ at the unknown ones.
    vanishing: Vec<F::Elem>,
    /// π at the known points, and zero at the unknown ones.
    weights: Vec<F::Elem>,
    /// Zero at the known points, and 1/π′ at the unknown ones.
    inverse_slopes: OnceLock<Vec<F::Elem>>,
}

impl<F: Field> Unknowns<F> {
    /// Some point must be known.
    pub(super) fn new(domain: &Domain<F>, is_unknown: Vec<bool>) -> Self {
        let vanishing = domain.vanishing(&is_unknown);
        Self::of_vanishing(is_unknown, vanishing)
    }

    fn of_vanishing(is_unknown: Vec<bool>, vanishing: Vec<F::Elem>) -> Self {
        let weight = |(&value, &is_unknown)| if is_unknown { F::Elem::default() } else { value };
        Self {
            count: is_unknown.iter().filter(|&&is_unknown| is_unknown).count(),
            weights: vanishing.iter().zip(&is_unknown).map(weight).collect(),
            is_unknown,
            vanishing,
            inverse_slopes: OnceLock::new(),
        }
    }

    /// This set together with other points.
    pub(super) fn with(&self, domain: &Domain<F>, is_added: &[bool]) -> Self {
        if !is_added.contains(&true) {
            return self.clone();
        }
        self.times(domain.field(), is_added, domain.vanishing(is_added))
    }

    /// This set together with the roots of a polynomial, if those are simple, and all are known points of the domain.
    pub fn with_roots_of(&self, domain: &Domain<F>, locator: &Poly<F>) -> Option<Self> {
        let field = domain.field();
        let values = domain.evaluate(locator.coefficients());
        let is_root = Vec::from_iter(values.iter().map(|&value| field.is_zero(value)));
        let new_roots = is_root.iter().zip(&self.is_unknown).filter(|&(&root, &old)| root && !old);
        (Some(new_roots.count()) == locator.degree())
            .then(|| self.times(field, &is_root, domain.with_slopes_at_zeros(values)))
    }

    fn times(&self, field: &F, is_root: &[bool], mut vanishing: Vec<F::Elem>) -> Self {
        field.mul_entrywise(&mut vanishing, &self.vanishing);
        let is_unknown = self.is_unknown.iter().zip(is_root).map(|(&old, &new)| old | new);
        Self::of_vanishing(is_unknown.collect(), vanishing)
    }

    /// The number of unknown points.
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn contains(&self, slot: usize) -> bool {
        self.is_unknown[slot]
    }

    /// The polynomial that has the values of f·π. The values of f at the unknown points do not matter.
    pub fn spectrum<'a>(&self, domain: &'a Domain<F>, values: &[F::Elem]) -> Spectrum<'a, F> {
        domain.spectrum(&self.weighted(domain.field(), values))
    }

    /// Whether the known values are those of a polynomial of a degree below `dimension`.
    pub fn fits(&self, domain: &Domain<F>, values: &[F::Elem], dimension: usize) -> bool {
        let bound = dimension + self.count;
        bound >= domain.size() || self.spectrum(domain, values).degree() < Some(bound)
    }

    /// Sets the unknown values to those of the polynomial of least degree that has the known ones.
    pub fn fill(&self, domain: &Domain<F>, values: &mut [F::Elem]) {
        if self.count == 0 {
            return;
        }
        let field = domain.field();
        let mut filled = domain.differentiate(&self.weighted(field, values));
        field.mul_entrywise(&mut filled, self.inverse_slopes(field));
        for ((value, filled), &is_unknown) in values.iter_mut().zip(filled).zip(&self.is_unknown) {
            *value = if is_unknown { filled } else { *value };
        }
    }

    fn weighted(&self, field: &F, values: &[F::Elem]) -> Vec<F::Elem> {
        assert_eq!(values.len(), self.weights.len(), "each point needs one value");
        let mut weighted = values.to_vec();
        field.mul_entrywise(&mut weighted, &self.weights);
        weighted
    }

    /// Up to a constant factor, these are also the values of the polynomial that vanishes at the known points.
    pub(super) fn inverse_slopes(&self, field: &F) -> &[F::Elem] {
        self.inverse_slopes.get_or_init(|| {
            let slots = || (0..self.is_unknown.len()).filter(|&slot| self.is_unknown[slot]);
            let mut slopes = Vec::from_iter(slots().map(|slot| self.vanishing[slot]));
            field.invert_all(&mut slopes);
            let mut inverses = vec![field.zero(); self.is_unknown.len()];
            slots().zip(slopes).for_each(|(slot, inverse)| inverses[slot] = inverse);
            inverses
        })
    }
}
