//! Residue fields of any degree, and polynomials over them.
//!
//! A residue field is F\[θ\]/m. A polynomial over it is stored as one polynomial over F, in which the
//! coefficient of θ^c·X^n has the index n·deg m + c. An element is a constant polynomial. So sums are
//! those of F\[X\], and at a rational place everything is.

use galois::{Field, Poly, PolyRing, Rows};

/// From this many terms on, series gain from p-th powers, which need no product.
const FROBENIUS_TERMS: usize = 64;

#[derive(Clone)]
pub(crate) struct ResidueField<F: Field> {
    constants: F,
    modulus: Poly<F>,
}

/// A map from one residue field into another, by the images of the powers of θ.
#[derive(Clone)]
pub(super) struct Inclusion<F: Field>(Vec<Poly<F>>);

impl<F: Field> Inclusion<F> {
    /// The degree of the subfield.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// This map, followed by `next` into `field`.
    pub fn then(&self, next: &Self, field: &ResidueField<F>) -> Self {
        Self(self.0.iter().map(|image| field.include(next, image)).collect())
    }
}

impl<F: Field> ResidueField<F> {
    /// F\[θ\]/`modulus`. Every field of degree 1 gets the modulus θ.
    pub(super) fn new(constants: &F, modulus: &Poly<F>) -> Self {
        let is_rational = modulus.len() == 2;
        let modulus =
            if is_rational { Poly::monomial(constants.one(), 1) } else { modulus.clone() };
        Self { constants: constants.clone(), modulus }
    }

    pub fn ring(&self) -> PolyRing<'_, F> {
        PolyRing::new(&self.constants)
    }

    pub fn modulus(&self) -> &Poly<F> {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(super) fn theta(&self) -> Poly<F> {
        self.ring().rem(&Poly::monomial(self.constants.one(), 1), &self.modulus)
    }

    /// The polynomial X.
    pub(super) fn variable(&self) -> Poly<F> {
        Poly::monomial(self.constants.one(), self.degree())
    }

    /// The number of coefficients.
    pub(super) fn len(&self, a: &Poly<F>) -> usize {
        a.len().div_ceil(self.degree())
    }

    pub fn coefficient(&self, a: &Poly<F>, power: usize) -> Poly<F> {
        let mut coefficients = a.coefficients().chunks(self.degree());
        Poly::new(coefficients.nth(power).unwrap_or_default().to_vec())
    }

    pub(super) fn truncated(&self, a: &Poly<F>, len: usize) -> Poly<F> {
        a.truncated(len.saturating_mul(self.degree()))
    }

    /// sum += X^power·a.
    pub(super) fn add_at(&self, sum: &mut Poly<F>, power: usize, a: &Poly<F>) {
        self.ring().add_term(sum, self.constants.one(), power * self.degree(), a);
    }

    /// Kronecker's substitution: with room between the coefficients, one product over F does it.
    pub(super) fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let ring = self.ring();
        let degree = self.degree();
        if degree == 1 {
            return ring.mul(a, b);
        }
        let room = 2 * degree - 1;
        let spread = |a: &Poly<F>| {
            let mut wide = vec![F::Elem::default(); self.len(a) * room];
            for (to, from) in wide.chunks_mut(room).zip(a.coefficients().chunks(degree)) {
                to[..from.len()].copy_from_slice(from);
            }
            Poly::new(wide)
        };
        let mut product = Poly::zero();
        for (power, wide) in
            ring.mul(&spread(a), &spread(b)).coefficients().chunks(room).enumerate()
        {
            self.add_at(&mut product, power, &ring.rem(&Poly::new(wide.to_vec()), &self.modulus));
        }
        product
    }

    /// a·b modulo X^len.
    pub(super) fn series_mul(&self, a: &Poly<F>, b: &Poly<F>, len: usize) -> Poly<F> {
        self.truncated(&self.mul(&self.truncated(a, len), &self.truncated(b, len)), len)
    }

    /// The characteristic p, if series with so many terms gain from a^p = [`spread`](Self::spread) of the [`conjugate`](Self::conjugate).
    pub(super) fn frobenius_for(&self, terms: usize) -> Option<usize> {
        (self.degree() == 1 && terms >= FROBENIUS_TERMS).then_some(())?;
        self.constants.characteristic().try_into().ok()
    }

    /// Each coefficient to the power p, at a rational place.
    pub(super) fn conjugate(&self, a: &Poly<F>, p: usize) -> Poly<F> {
        Poly::new(a.coefficients().iter().map(|&c| self.constants.pow(c, p as u64)).collect())
    }

    /// a(X^p), at a rational place.
    pub(super) fn spread(&self, a: &Poly<F>, p: usize) -> Poly<F> {
        let mut wide = vec![self.constants.zero(); a.degree().map_or(0, |degree| degree * p + 1)];
        wide.iter_mut().step_by(p).zip(a.coefficients()).for_each(|(to, &c)| *to = c);
        Poly::new(wide)
    }

    /// The inverse of an element that is not zero.
    pub(super) fn inverse(&self, element: &Poly<F>) -> Poly<F> {
        self.ring().inverse_mod(element, &self.modulus).expect("the element is not zero")
    }

    /// 1/a modulo X^len, by Newton's iteration. The constant term is not zero.
    pub(super) fn series_inverse(&self, a: &Poly<F>, len: usize) -> Poly<F> {
        let ring = self.ring();
        if len <= 1 || self.len(a) == 1 {
            return self.inverse(&self.coefficient(a, 0));
        }
        let rough = self.series_inverse(a, len.div_ceil(2));
        let error = ring.sub(&self.series_mul(a, &rough, len), &ring.one());
        ring.sub(&rough, &self.series_mul(&rough, &error, len))
    }

    /// The inclusion into this field of one of this degree, whose θ has this image.
    pub(super) fn inclusion(&self, theta: &Poly<F>, degree: usize) -> Inclusion<F> {
        let next = |power: &Poly<F>| Some(self.mul(power, theta));
        Inclusion(std::iter::successors(Some(self.ring().one()), next).take(degree).collect())
    }

    /// A polynomial over a subfield, as one over this field.
    pub(super) fn include(&self, inclusion: &Inclusion<F>, a: &Poly<F>) -> Poly<F> {
        let degree = self.degree();
        // A field of the same degree is always kept with its θ.
        if inclusion.0.len() == degree {
            return a.clone();
        }
        let mut image = Poly::zero();
        for (power, element) in a.coefficients().chunks(inclusion.0.len()).enumerate() {
            for (&c, basis) in element.iter().zip(&inclusion.0) {
                self.ring().add_term(&mut image, c, power * degree, basis);
            }
        }
        image
    }

    /// Each polynomial of `outer`, which lie over a subfield, at the series `inner`, modulo X^len.
    /// Brent and Kung's method: a few low powers of `inner` serve all of them, in one matrix product.
    pub(super) fn compose(
        &self,
        outer: &[Poly<F>],
        inclusion: &Inclusion<F>,
        inner: &Poly<F>,
        len: usize,
    ) -> Vec<Poly<F>> {
        let subdegree = inclusion.0.len();
        let lens = outer.iter().map(|a| a.len().div_ceil(subdegree));
        let longest = lens.clone().max().unwrap_or(0);
        if longest <= 1 || *inner == self.variable() {
            return outer
                .iter()
                .map(|a| self.truncated(&self.include(inclusion, a), len))
                .collect();
        }
        let block = lens.sum::<usize>().isqrt().min(longest) * subdegree;
        // Below, a polynomial costs a product for each block. Splitting it costs p − 1.
        if let Some(p) = self.frobenius_for(len).filter(|&p| longest / block >= p) {
            return self.compose_by_frobenius(outer, inclusion, inner, len, p);
        }
        let mut low_powers = Rows::zeros(&self.constants, block, len * self.degree());
        let mut power = self.truncated(&self.ring().one(), len);
        for first in (0..block).step_by(subdegree) {
            for (row, basis) in (first..).zip(&inclusion.0) {
                low_powers.write(row, 0, self.mul(&power, basis).coefficients());
            }
            power = self.series_mul(&power, inner, len);
        }
        let evaluate = |a: &Poly<F>| {
            let mut padded = a.coefficients().to_vec();
            padded.resize(a.len().next_multiple_of(block), F::Elem::default());
            let parts = low_powers.left_product(&padded, block);
            (0..parts.height()).rev().fold(Poly::zero(), |sum, part| {
                self.ring().add(&self.series_mul(&sum, &power, len), &Poly::new(parts.row(part)))
            })
        };
        outer.iter().map(evaluate).collect()
    }

    /// Bernstein's method: if f = Σ X^i·f_i(X^p) over i < p, then f(g) = Σ g^i·f_i(g^p), and g^p is a series in X^p.
    /// So the f_i are needed only to a p-th of the terms.
    fn compose_by_frobenius(
        &self,
        outer: &[Poly<F>],
        inclusion: &Inclusion<F>,
        inner: &Poly<F>,
        len: usize,
        p: usize,
    ) -> Vec<Poly<F>> {
        let part = |f: &Poly<F>, i| {
            Poly::new(f.coefficients().iter().skip(i).step_by(p).copied().collect())
        };
        let parts = Vec::from_iter(outer.iter().flat_map(|f| (0..p).map(move |i| part(f, i))));
        let short = len.div_ceil(p);
        let conjugate = self.conjugate(&inner.truncated(short), p);
        let horner = |values: &[Poly<F>]| {
            values.iter().rev().fold(Poly::zero(), |sum, value| {
                self.ring().add(&self.series_mul(&sum, inner, len), &self.spread(value, p))
            })
        };
        self.compose(&parts, inclusion, &conjugate, short).chunks(p).map(horner).collect()
    }
}
