//! Polynomials in two variables.

use galois::{Embedding, Field, Poly, PolyRing, notation::format_powers};

/// Σ_j a_j(t)·w^j, with a nonzero top coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Equation<F: Field>(Vec<Poly<F>>);

/// The outcome of eliminating w from two polynomials.
pub(crate) enum Elimination<F: Field> {
    /// A nonzero polynomial in t that lies in their ideal.
    Coprime(Poly<F>),
    /// Their greatest common divisor over F(t).
    Common(Equation<F>),
}

impl<F: Field> Equation<F> {
    pub fn new(mut coefficients: Vec<Poly<F>>) -> Self {
        while coefficients.last().is_some_and(Poly::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The sum of c·t^i·w^j over the terms (c, i, j).
    pub fn from_terms(field: &F, terms: impl Iterator<Item = (F::Elem, usize, usize)>) -> Self {
        let ring = PolyRing::new(field);
        let mut coefficients = Vec::new();
        for (c, i, j) in terms {
            coefficients.resize(coefficients.len().max(j + 1), Poly::zero());
            ring.add_term(&mut coefficients[j], c, i, &ring.one());
        }
        Self::new(coefficients)
    }

    pub fn terms(&self) -> impl Iterator<Item = (F::Elem, usize, usize)> {
        let all =
            self.0.iter().enumerate().flat_map(|(j, a)| {
                a.coefficients().iter().enumerate().map(move |(i, &c)| (c, i, j))
            });
        all.filter(|&(c, ..)| c != F::Elem::default())
    }

    pub fn coefficients(&self) -> &[Poly<F>] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree_in_w(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn degree_in_t(&self) -> usize {
        self.0.iter().filter_map(Poly::degree).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> usize {
        self.terms().map(|(_, i, j)| i + j).max().unwrap_or(0)
    }

    pub fn leading(&self) -> &Poly<F> {
        &self.0[self.degree_in_w()]
    }

    pub fn transposed(&self, field: &F) -> Self {
        Self::from_terms(field, self.terms().map(|(c, i, j)| (c, j, i)))
    }

    /// The same equation over a larger field.
    pub fn over<K: Field>(&self, extension: &Embedding<F, K>) -> Equation<K> {
        Equation::from_terms(
            extension.target(),
            self.terms().map(|(c, i, j)| (extension.map(c), i, j)),
        )
    }

    /// The equation in s = 1/t.
    pub fn at_infinity(&self) -> Self {
        let degree = self.degree_in_t();
        Self(self.0.iter().map(|a| a.reversed(degree)).collect())
    }

    pub fn derivative_in_t(&self, ring: PolyRing<F>) -> Self {
        Self::new(self.0.iter().map(|a| ring.derivative(a)).collect())
    }

    pub fn derivative_in_w(&self, ring: PolyRing<F>) -> Self {
        Self::new(
            self.0
                .iter()
                .zip(0..)
                .skip(1)
                .map(|(a, j)| ring.scale(a, ring.field().residue(j)))
                .collect(),
        )
    }

    /// The polynomial in w at one value of t.
    pub fn at(&self, ring: PolyRing<F>, t: F::Elem) -> Poly<F> {
        Poly::new(self.0.iter().map(|a| ring.evaluate(a, t)).collect())
    }

    pub fn value(&self, ring: PolyRing<F>, t: F::Elem, w: F::Elem) -> F::Elem {
        let field = ring.field();
        self.0
            .iter()
            .rev()
            .fold(field.zero(), |sum, a| field.add(field.mul(sum, w), ring.evaluate(a, t)))
    }

    pub fn content(&self, ring: PolyRing<F>) -> Poly<F> {
        self.0.iter().fold(Poly::zero(), |content, a| ring.gcd(&content, a))
    }

    /// Collins's subresultant sequence.
    pub fn eliminate(&self, ring: PolyRing<F>, other: &Self) -> Elimination<F> {
        let mut a = self.clone();
        let mut b = other.clone();
        if a.0.len() < b.0.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let mut lead = ring.one();
        let mut minor = ring.one();
        while b.0.len() > 1 {
            let gap = a.0.len() - b.0.len();
            let divisor = ring.mul(&lead, &ring.pow(&minor, gap));
            let rest = Self(
                a.pseudo_remainder(ring, &b).0.iter().map(|c| ring.quotient(c, &divisor)).collect(),
            );
            lead = b.leading().clone();
            if gap > 0 {
                minor = ring.quotient(&ring.pow(&lead, gap), &ring.pow(&minor, gap - 1));
            }
            (a, b) = (b, rest);
        }
        match b.0.pop() {
            Some(constant) => Elimination::Coprime(constant),
            None => Elimination::Common(a),
        }
    }

    fn pseudo_remainder(self, ring: PolyRing<F>, divisor: &Self) -> Self {
        let mut rest = self.0;
        let degree = divisor.degree_in_w();
        while rest.len() > degree {
            let top = ring.neg(&rest.pop().unwrap_or_default());
            rest.iter_mut().for_each(|c| *c = ring.mul(c, divisor.leading()));
            let start = rest.len() - degree;
            rest[start..]
                .iter_mut()
                .zip(&divisor.0)
                .for_each(|(c, d)| ring.add_product(c, &top, d));
        }
        Self::new(rest)
    }

    pub fn format(&self, ring: PolyRing<F>, t: &str, w: &str) -> String {
        format_powers(self.0.iter().map(|a| ring.format(a, t)).enumerate(), w)
    }
}
