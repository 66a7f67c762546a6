//! Between the words of the classical codes and Pauli operators.
//!
//! An error of a CSS code is two words, x and z. One of a Hermitian code is the one word x + ω·z over GF(q²).
//! On qubits, each symbol of x and z becomes its coordinates in a self-dual basis, which keeps the symplectic product.

use galois::{Embedding, Field};

#[derive(Clone, Debug)]
pub(crate) struct Alphabet<F: Field> {
    /// The field of the classical codes.
    pub classical: F,
    pub pairs: Option<Pairs<F>>,
    pub qubits: Option<Qubits<F>>,
}

/// GF(q²) as pairs over GF(q).
#[derive(Clone, Debug)]
pub(crate) struct Pairs<F: Field> {
    embedding: Embedding<F, F>,
    omega: F::Elem,
}

/// A field of characteristic 2 as strings of bits.
#[derive(Clone, Debug)]
pub(crate) struct Qubits<F: Field> {
    embedding: Embedding<F, F>,
    /// Tr(b_i·b_j) is 1 for i = j, and otherwise 0.
    pub basis: Vec<F::Elem>,
}

impl<F: Field> Pairs<F> {
    /// Words are decoded in the plain dual, which is the conjugate of the Hermitian one. So ω is conjugated too.
    pub fn new(embedding: Embedding<F, F>) -> Self {
        let omega = embedding.target().big_pow(embedding.basis()[1], &embedding.source().order());
        Self { embedding, omega }
    }

    pub fn conjugate(&self, a: F::Elem) -> F::Elem {
        self.embedding.target().big_pow(a, &self.embedding.source().order())
    }

    fn split(&self, symbol: F::Elem) -> [F::Elem; 2] {
        let field = self.embedding.target();
        let skew = |a: F::Elem| field.sub(a, self.conjugate(a));
        let z = field.div(skew(symbol), skew(self.omega)).unwrap_or_default();
        [field.sub(symbol, field.mul(self.omega, z)), z]
            .map(|a| self.embedding.preimage(a).unwrap_or_default())
    }

    fn join(&self, x: F::Elem, z: F::Elem) -> F::Elem {
        let field = self.embedding.target();
        field.add(self.embedding.map(x), field.mul(self.omega, self.embedding.map(z)))
    }
}

impl<F: Field> Qubits<F> {
    /// Finds a self-dual basis by Gram and Schmidt's method, in which Tr(b·b) = Tr(b).
    pub fn new(embedding: Embedding<F, F>) -> Self {
        let field = embedding.target();
        let has_trace = |a: F::Elem| !embedding.source().is_zero(embedding.trace(a));
        let mut spanning = embedding.basis();
        let mut basis = Vec::new();
        // A self-dual basis adds up to 1. If this rest were taken too early, no element of trace 1 would be left.
        let mut rest = field.one();
        while basis.len() < field.degree() {
            let candidates = spanning.iter().flat_map(|&a| [a, field.add(a, rest)]);
            let next = candidates.into_iter().find(|&a| a != rest && has_trace(a)).unwrap_or(rest);
            for a in spanning.iter_mut().filter(|a| has_trace(field.mul(**a, next))) {
                *a = field.add(*a, next);
            }
            rest = field.add(rest, next);
            basis.push(next);
        }
        Self { embedding, basis }
    }

    fn expand(&self, word: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.embedding.target();
        word.iter()
            .flat_map(|&a| self.basis.iter().map(move |&b| self.embedding.trace(field.mul(a, b))))
            .collect()
    }

    fn collect(&self, bits: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.embedding.target();
        let add = |sum, (&bit, &b): (&F::Elem, &F::Elem)| {
            field.add(sum, field.mul(self.embedding.map(bit), b))
        };
        bits.chunks(self.basis.len())
            .map(|bits| bits.iter().zip(&self.basis).fold(field.zero(), add))
            .collect()
    }
}

impl<F: Field> Alphabet<F> {
    /// The field of the operators.
    pub fn field(&self) -> &F {
        let smallest = self
            .qubits
            .as_ref()
            .map(|own| &own.embedding)
            .or(self.pairs.as_ref().map(|own| &own.embedding));
        smallest.map_or(&self.classical, Embedding::source)
    }

    /// The qudits for each position of the classical codes.
    pub fn width(&self) -> usize {
        self.qubits.as_ref().map_or(1, |qubits| qubits.basis.len())
    }

    /// A basis of the classical field over that of the operators.
    pub fn scalars(&self) -> Vec<F::Elem> {
        let below = self.qubits.as_ref().map(|qubits| qubits.basis.clone());
        let Some(pairs) = &self.pairs else { return below.unwrap_or(vec![self.classical.one()]) };
        let small = pairs.embedding.source();
        let below = below.unwrap_or(vec![small.one()]);
        below
            .into_iter()
            .flat_map(|b| [pairs.join(b, small.zero()), pairs.join(small.zero(), b)])
            .collect()
    }

    /// The operator of the classical words, which stand one after another.
    pub fn operator(&self, mut words: Vec<F::Elem>) -> Vec<F::Elem> {
        if let Some(pairs) = &self.pairs {
            let split = Vec::from_iter(words.iter().map(|&symbol| pairs.split(symbol)));
            words = (0..2).flat_map(|half| split.iter().map(move |pair| pair[half])).collect();
        }
        self.qubits.iter().fold(words, |words, qubits| qubits.expand(&words))
    }

    /// The inverse of [`Alphabet::operator`].
    pub fn words(&self, operator: Vec<F::Elem>) -> Vec<F::Elem> {
        let symbols = self.qubits.iter().fold(operator, |bits, qubits| qubits.collect(&bits));
        let Some(pairs) = &self.pairs else { return symbols };
        let (x, z) = symbols.split_at(symbols.len() / 2);
        x.iter().zip(z).map(|(&x, &z)| pairs.join(x, z)).collect()
    }
}
