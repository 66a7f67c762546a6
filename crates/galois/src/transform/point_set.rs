//! What decoding on the line needs of its points.

use std::fmt::Debug;

use super::domain::Domain;
use crate::{Field, PolyRing};

/// N points on which each of these methods costs about N·log N. A polynomial of a degree below N is given by its values.
///
/// The methods panic on a slice of the wrong length, or with an element of another field.
pub trait PointSet<F: Field>: Debug + Send + Sync {
    /// The field of the points.
    fn field(&self) -> &F;

    /// N.
    fn size(&self) -> usize;

    /// The points, in the order of all values.
    fn points(&self) -> Vec<F::Elem>;

    /// The values of the polynomial with these coefficients, of which there are at most N.
    fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem>;

    /// The values of δf, at least at the roots of f. The derivation δ is x·d/dx on roots of unity, and d/dx
    /// elsewhere. Either way, δ(f·π) = f·δπ wherever π vanishes.
    fn differentiate(&self, values: &[F::Elem]) -> Vec<F::Elem>;

    /// Whether the degree of f is below the bound.
    fn has_degree_below(&self, values: &[F::Elem], bound: usize) -> bool;

    /// The sums Σ f(x)·x^i/Z′(x) over the points, where Z vanishes on them all, for i below a `count` that is below N.
    /// They are zero for i + deg f < N − 1, so they are the syndromes of a Reed–Solomon code.
    fn power_sums(&self, values: &[F::Elem], count: usize) -> Vec<F::Elem>;

    /// For the polynomial π with a simple root at each marked point: its value at every other point, and that of
    /// δπ at the roots. So no entry is zero, and for disjoint roots the entries multiply. Some point must be no root.
    fn vanishing(&self, is_root: &[bool]) -> Vec<F::Elem>;

    /// The values of a polynomial, with each zero replaced by the value of δf.
    fn with_slopes_at_zeros(&self, mut values: Vec<F::Elem>) -> Vec<F::Elem> {
        let slopes = self.differentiate(&values);
        let zeros =
            values.iter_mut().zip(slopes).filter(|(value, _)| **value == F::Elem::default());
        zeros.for_each(|(value, slope)| *value = slope);
        values
    }

    /// The points as a domain, if they are one.
    fn as_domain(&self) -> Option<&Domain<F>> {
        None
    }
}

/// [`PointSet::vanishing`] by a tree of products.
pub(super) fn vanishing_by_products<F: Field>(
    set: &impl PointSet<F>,
    is_root: &[bool],
) -> Vec<F::Elem> {
    let roots = set.points().into_iter().zip(is_root).filter(|&(_, &is_root)| is_root);
    let product =
        PolyRing::new(set.field()).with_roots(&Vec::from_iter(roots.map(|(point, _)| point)));
    set.with_slopes_at_zeros(set.evaluate(product.coefficients()))
}

impl<F: Field> PointSet<F> for Domain<F> {
    fn field(&self) -> &F {
        &self.chain.field
    }

    fn size(&self) -> usize {
        self.len()
    }

    fn points(&self) -> Vec<F::Elem> {
        self.all_points()
    }

    fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        self.forward(coefficients)
    }

    fn differentiate(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        self.derivative(values)
    }

    fn has_degree_below(&self, values: &[F::Elem], bound: usize) -> bool {
        bound >= self.size() || self.spectrum(values).degree() < Some(bound)
    }

    fn power_sums(&self, values: &[F::Elem], count: usize) -> Vec<F::Elem> {
        self.spectrum(values).power_sums(count)
    }

    fn vanishing(&self, is_root: &[bool]) -> Vec<F::Elem> {
        assert!(
            is_root.len() == self.size() && is_root.contains(&false),
            "some point must be no root"
        );
        if !is_root.contains(&true) {
            return vec![self.field().one(); self.size()];
        }
        let shortcut =
            self.vanishing_by_logarithms(is_root).or_else(|| self.vanishing_on_run(is_root));
        shortcut.unwrap_or_else(|| vanishing_by_products(self, is_root))
    }

    fn as_domain(&self) -> Option<&Self> {
        Some(self)
    }
}
