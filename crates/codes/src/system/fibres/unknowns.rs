//! Erasure decoding on a domain.
//!
//! Let π vanish at the unknown points. Then f·π is known everywhere, and at a root e of π,
//! f(e) = (f·π)′(e)/π′(e). The values of π and π′ belong to the pattern, and serve every strand.

use std::sync::{Arc, OnceLock};

use galois::{Field, Poly, transform::PointSet};

/// A set of points of a domain at which the values of a polynomial are unknown.
///
/// Its methods panic if they are given another domain, or values of the wrong number.
#[derive(Clone, Debug)]
pub struct Unknowns<F: Field>(Arc<Pattern<F::Elem>>);

#[derive(Debug)]
struct Pattern<E> {
    is_unknown: Vec<bool>,
    /// The unknown points, in increasing order.
    slots: Vec<u32>,
    /// π at the known points, and π′ at the unknown ones. It is empty if there are none of those.
    vanishing: Vec<E>,
    /// 1/π′ at each of the slots.
    inverse_slopes: OnceLock<Vec<E>>,
}

impl<F: Field> Unknowns<F> {
    /// Some point must be known.
    pub(super) fn new(domain: &dyn PointSet<F>, is_unknown: Vec<bool>) -> Self {
        let vanishing =
            if is_unknown.contains(&true) { domain.vanishing(&is_unknown) } else { Vec::new() };
        Self::of_vanishing(is_unknown, vanishing)
    }

    fn of_vanishing(is_unknown: Vec<bool>, vanishing: Vec<F::Elem>) -> Self {
        // The unknown points are too many to predict, so they are collected without a branch.
        let mut slots = vec![0; is_unknown.iter().filter(|&&is_unknown| is_unknown).count() + 1];
        let mut count = 0;
        for (slot, &is_unknown) in (0..).zip(&is_unknown) {
            slots[count] = slot;
            count += usize::from(is_unknown);
        }
        slots.truncate(count);
        Self(Arc::new(Pattern { is_unknown, slots, vanishing, inverse_slopes: OnceLock::new() }))
    }

    /// This set together with other points.
    pub(super) fn with(&self, domain: &dyn PointSet<F>, is_added: &[bool]) -> Self {
        if !is_added.contains(&true) {
            return self.clone();
        }
        self.times(domain.field(), is_added, domain.vanishing(is_added))
    }

    /// This set together with the roots of a polynomial, if those are simple, and all are known points of the domain.
    pub fn with_roots_of(&self, domain: &dyn PointSet<F>, locator: &Poly<F>) -> Option<Self> {
        let field = domain.field();
        let values = domain.evaluate(locator.coefficients());
        let is_root = Vec::from_iter(values.iter().map(|&value| field.is_zero(value)));
        let new_roots =
            is_root.iter().zip(&self.0.is_unknown).filter(|&(&root, &old)| root && !old);
        (Some(new_roots.count()) == locator.degree())
            .then(|| self.times(field, &is_root, domain.with_slopes_at_zeros(values)))
    }

    fn times(&self, field: &F, is_root: &[bool], mut vanishing: Vec<F::Elem>) -> Self {
        field.mul_entrywise(&mut vanishing, &self.0.vanishing);
        let is_unknown = self.0.is_unknown.iter().zip(is_root).map(|(&old, &new)| old | new);
        Self::of_vanishing(is_unknown.collect(), vanishing)
    }

    /// The number of unknown points.
    pub fn count(&self) -> usize {
        self.0.slots.len()
    }

    #[inline]
    pub(crate) fn contains(&self, slot: usize) -> bool {
        self.0.is_unknown[slot]
    }

    /// The values of f·π. Those of f at the unknown points do not matter.
    pub fn weighted(&self, field: &F, values: &[F::Elem]) -> Vec<F::Elem> {
        assert_eq!(values.len(), self.0.is_unknown.len(), "each point needs one value");
        let mut weighted = values.to_vec();
        field.mul_entrywise(&mut weighted, &self.0.vanishing);
        self.slots().for_each(|slot| weighted[slot] = field.zero());
        weighted
    }

    /// Whether the known values are those of a polynomial of a degree below `dimension`.
    pub fn fits(&self, domain: &dyn PointSet<F>, values: &[F::Elem], dimension: usize) -> bool {
        let bound = dimension + self.count();
        bound >= domain.size()
            || domain.has_degree_below(&self.weighted(domain.field(), values), bound)
    }

    /// Sets the unknown values to those of the polynomial of least degree that has the known ones.
    pub fn fill(&self, domain: &dyn PointSet<F>, values: &mut [F::Elem]) {
        if self.count() == 0 {
            return;
        }
        let field = domain.field();
        let slopes = domain.differentiate(&self.weighted(field, values));
        let mut filled = Vec::from_iter(self.slots().map(|slot| slopes[slot]));
        field.mul_entrywise(&mut filled, self.inverse_slopes(field));
        self.slots().zip(filled).for_each(|(slot, value)| values[slot] = value);
    }

    /// [Fills](Unknowns::fill) the values if they [fit](Unknowns::fits), and tells whether they do.
    pub fn fill_if_fitting(
        &self,
        domain: &dyn PointSet<F>,
        values: &mut [F::Elem],
        dimension: usize,
    ) -> bool {
        self.fits(domain, values, dimension).then(|| self.fill(domain, values)).is_some()
    }

    fn slots(&self) -> impl Iterator<Item = usize> {
        self.0.slots.iter().map(|&slot| slot as usize)
    }

    fn inverse_slopes(&self, field: &F) -> &[F::Elem] {
        self.0.inverse_slopes.get_or_init(|| {
            let mut slopes = Vec::from_iter(self.slots().map(|slot| self.0.vanishing[slot]));
            field.invert_all(&mut slopes);
            slopes
        })
    }

    /// π at a known point, and π′ at an unknown one.
    pub(crate) fn vanishing_at(&self, field: &F, slot: usize) -> F::Elem {
        self.0.vanishing.get(slot).copied().unwrap_or(field.one())
    }
}
