//! Field homomorphisms, found by linear algebra over the prime field.

use ndarray::Array2;
use num_bigint::BigUint;
use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

use super::assert_elements;
use crate::{Error, Field, Poly, PolyRing, Result, matrix};

/// An embedding of the field `A` in the field `B`; an isomorphism if their orders agree.
///
/// Between Conway fields, the generator of `A` goes to the generator of `B` raised to the power
/// (|B| − 1)/(|A| − 1). Where that is no homomorphism, it goes to the smallest root of its minimal polynomial.
/// The maps panic on a value that is not an element of their source.
///
/// ```
/// use galois::{Embedding, Field, Gf};
///
/// let (small, large) = (Gf::new(4)?, Gf::new(16)?);
/// let embedding = Embedding::new(&small, &large)?;
/// assert_eq!(embedding.map(small.generator()), large.pow(large.generator(), 5));
/// assert_eq!(embedding.preimage(large.generator()), None);
/// assert!(Embedding::new(&Gf::new(8)?, &large).is_err());
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<A: Field, B: Field> {
    source: A,
    target: B,
    /// The images of the elements with integer forms 1, p, p², ….
    images: Vec<B::Elem>,
    /// Elements of the source for the target's 1, p, p², …: a linear map that undoes `images`.
    preimages: Vec<A::Elem>,
}

impl<A: Field, B: Field> Embedding<A, B> {
    /// Finds an embedding, or says that there is none.
    #[inline(never)]
    pub fn new(source: &A, target: &B) -> Result<Self> {
        if source.characteristic() != target.characteristic()
            || !target.degree().is_multiple_of(source.degree())
        {
            return Err(Error::NoEmbedding {
                from: source.order().to_string(),
                into: target.order().to_string(),
            });
        }
        let generator = primitive_element(source);
        let minimal =
            PolyRing::new(source).with_roots(&orbit(source, generator, &source.characteristic()));
        let minimal =
            minimal.coefficients().iter().map(|&c| digits(source, c, target)[0]).collect();
        let root = compatible_root(source, target, &Poly::new(minimal));
        let from = powers(source, generator, source.degree());
        let to = powers(target, root, source.degree());
        Ok(Self {
            images: linear_map(source, &from, target, &to),
            preimages: linear_map(target, &to, source, &from),
            source: source.clone(),
            target: target.clone(),
        })
    }

    /// The smaller field.
    pub fn source(&self) -> &A {
        &self.source
    }

    /// The larger field.
    pub fn target(&self) -> &B {
        &self.target
    }

    /// The degree of the larger field over the smaller.
    pub fn relative_degree(&self) -> usize {
        self.target.degree() / self.source.degree()
    }

    /// The image of an element.
    pub fn map(&self, a: A::Elem) -> B::Elem {
        self.target.dot(&digits(&self.source, a, &self.target), &self.images)
    }

    /// The element that maps to `b`, if there is one.
    pub fn preimage(&self, b: B::Elem) -> Option<A::Elem> {
        Some(self.project(b)).filter(|&a| self.map(a) == b)
    }

    /// The trace of `b` down to the smaller field.
    pub fn trace(&self, b: B::Elem) -> A::Elem {
        self.project(self.conjugates(b).fold(self.target.zero(), |sum, b| self.target.add(sum, b)))
    }

    /// The norm of `b` down to the smaller field.
    pub fn norm(&self, b: B::Elem) -> A::Elem {
        self.project(
            self.conjugates(b).fold(self.target.one(), |product, b| self.target.mul(product, b)),
        )
    }

    /// The minimal polynomial of `b` over the smaller field.
    pub fn minimal_polynomial(&self, b: B::Elem) -> Poly<A> {
        let product =
            PolyRing::new(&self.target).with_roots(&orbit(&self.target, b, &self.source.order()));
        Poly::new(product.coefficients().iter().map(|&c| self.project(c)).collect())
    }

    /// A basis of the larger field over the smaller.
    pub fn basis(&self) -> Vec<B::Elem> {
        powers(&self.target, primitive_element(&self.target), self.relative_degree())
    }

    fn project(&self, b: B::Elem) -> A::Elem {
        self.source.dot(&digits(&self.target, b, &self.source), &self.preimages)
    }

    fn conjugates(&self, b: B::Elem) -> impl Iterator<Item = B::Elem> {
        orbit(&self.target, b, &self.source.order())
            .into_iter()
            .cycle()
            .take(self.relative_degree())
    }
}

/// The distinct elements among a, a^e, a^(e²), …, for e the order of a subfield.
pub(super) fn orbit<F: Field>(field: &F, a: F::Elem, exponent: &BigUint) -> Vec<F::Elem> {
    // The powers of a value outside the field would never return to it.
    assert_elements(field, [&a]);
    std::iter::successors(Some(a), |&b| Some(field.big_pow(b, exponent)).filter(|&next| next != a))
        .collect()
}

/// An element that generates the field over GF(p).
fn primitive_element<F: Field>(field: &F) -> F::Elem {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut candidate = field.big_element(&field.characteristic()).unwrap_or(field.one());
    while orbit(field, candidate, &field.characteristic()).len() < field.degree() {
        candidate = field.random(&mut rng);
    }
    candidate
}

fn compatible_root<A: Field, B: Field>(source: &A, target: &B, minimal: &Poly<B>) -> B::Elem {
    let ring = PolyRing::new(target);
    let cofactor = (target.order() - 1u8) / (source.order() - 1u8);
    target
        .big_element(&target.characteristic())
        .map(|generator| target.big_pow(generator, &cofactor))
        .filter(|&root| target.is_zero(ring.evaluate(minimal, root)))
        .unwrap_or_else(|| ring.roots(minimal)[0])
}

fn powers<F: Field>(field: &F, a: F::Elem, count: usize) -> Vec<F::Elem> {
    (0..count as u64).map(|i| field.pow(a, i)).collect()
}

/// The coordinates of `a` over GF(p), as elements of another field of the same characteristic.
fn digits<A: Field, B: Field>(field: &A, a: A::Elem, other: &B) -> Vec<B::Elem> {
    assert_elements(field, [&a]);
    let p = field.characteristic();
    let mut rest = field.big_integer(a);
    let next = |_| {
        let digit = &rest % &p;
        rest /= &p;
        other.big_element(&digit).unwrap_or_default()
    };
    (0..field.degree()).map(next).collect()
}

/// The images of 1, p, p², … under a GF(p)-linear map that sends `from` to `to`.
fn linear_map<A: Field, B: Field>(
    source: &A,
    from: &[A::Elem],
    target: &B,
    to: &[B::Elem],
) -> Vec<B::Elem> {
    let coordinates: Vec<_> = from.iter().map(|&a| digits(source, a, target)).collect();
    let system = Array2::from_shape_fn((from.len(), source.degree()), |(i, j)| coordinates[i][j]);
    matrix::solve(target, system.view(), to).ok().flatten().expect("the elements are independent")
}
