//! The branch of the curve through a simple point, as power series in u = t − t_0.

use galois::{Field, Poly, PolyRing};

use crate::Curve;

/// The series of the basis ζ, modulo u^len.
pub(crate) struct SimpleBranch<'a, F: Field> {
    ring: PolyRing<'a, F>,
    t: F::Elem,
    len: usize,
    zeta: Vec<Poly<F>>,
}

impl<'a, F: Field> SimpleBranch<'a, F> {
    /// Newton's iteration, which converges because ∂f/∂w is not zero at the point.
    pub fn new(curve: &'a Curve<F>, t: F::Elem, w: F::Elem, len: usize) -> Self {
        let ring = curve.ring();
        let model = &curve.tables().model;
        let local = |coefficients: &[Poly<F>]| {
            coefficients.iter().rev().map(|c| ring.taylor(c, t, len)).collect::<Vec<_>>()
        };
        let equation = local(model.equation.coefficients());
        let slope = local(model.vertical.coefficients());
        let mut root = Poly::monomial(w, 0);
        let mut known = 1;
        while known < len {
            let next = len.min(2 * known);
            let horner = |coefficients: &[Poly<F>], len: usize| {
                coefficients
                    .iter()
                    .fold(Poly::zero(), |sum, c| ring.add(&ring.series_mul(&sum, &root, len), c))
            };
            let step = ring
                .series_div(
                    &horner(&equation, next).lowered(known),
                    &horner(&slope, known),
                    next - known,
                )
                .unwrap_or_default();
            (root, known) = (ring.sub(&root, &step.shifted(known)), next);
        }
        let mut value = Poly::zero();
        let higher = equation[..model.degree() - 1].iter().map(|c| {
            value = ring.series_mul(&ring.add(&value, c), &root, len);
            value.clone()
        });
        Self { ring, t, len, zeta: [ring.one()].into_iter().chain(higher).collect() }
    }

    /// The series of Σ `factor`·ζ_k, for factors that are series in u already.
    pub fn combination(&self, terms: impl Iterator<Item = (usize, Poly<F>)>) -> Poly<F> {
        let mut sum = Poly::zero();
        terms.for_each(|(k, factor)| self.ring.add_product(&mut sum, &factor, &self.zeta[k]));
        sum.truncated(self.len)
    }

    /// The series of Σ `numerator[k]`·ζ_k.
    pub fn series(&self, numerator: &[Poly<F>]) -> Poly<F> {
        self.combination(
            numerator.iter().map(|entry| self.ring.taylor(entry, self.t, self.len)).enumerate(),
        )
    }
}
