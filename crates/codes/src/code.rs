//! An algebraic geometry code or one that is derived from it, for programs that take either.

use std::fmt;

use galois::{
    Field,
    ndarray::{Array2, s},
    rand_chacha::rand_core::Rng,
};

use crate::{
    AgCode, Error, Family, LinearCode, Result, SubfieldCode, derived::AnyCode, word::check_symbols,
};

/// A code that can be encoded, and decoded by the decoders of an [`AgCode`]. Cloning it is cheap.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Code<F: Field> {
    /// A code over the field of its curve.
    Whole(AgCode<F>),
    /// A code over a subfield.
    Subfield(SubfieldCode<F>),
}

impl<F: Field> From<AgCode<F>> for Code<F> {
    fn from(code: AgCode<F>) -> Self {
        Self::Whole(code)
    }
}

impl<F: Field> From<SubfieldCode<F>> for Code<F> {
    fn from(code: SubfieldCode<F>) -> Self {
        Self::Subfield(code)
    }
}

impl<F: Field> Code<F> {
    /// The list of the kinds of code. All other methods go through it.
    pub(crate) fn any(&self) -> &dyn AnyCode<F> {
        match self {
            Self::Whole(code) => code,
            Self::Subfield(code) => code,
        }
    }

    /// The subcode, if this is one.
    pub fn subcode(&self) -> Option<&SubfieldCode<F>> {
        if let Self::Subfield(code) = self { Some(code) } else { None }
    }

    /// Whether words are lifted to another code in order to be decoded.
    pub fn is_derived(&self) -> bool {
        self.any().map().is_some()
    }

    /// The algebraic geometry code that is this code, or defines it.
    pub fn parent(&self) -> &AgCode<F> {
        self.any().parent()
    }

    /// The algebraic geometry code in which words are decoded.
    pub fn decoding_code(&self) -> &AgCode<F> {
        self.any().decoding_code()
    }

    /// The family that the code was built as, if any.
    pub fn family(&self) -> Option<&Family<F>> {
        self.any().family()
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.any().field()
    }

    /// n.
    pub fn length(&self) -> usize {
        self.any().length()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.any().dimension()
    }

    /// The designed distance of the decoding code.
    pub fn designed_distance(&self) -> i64 {
        self.decoding_code().designed_distance()
    }

    /// The first positions that determine a codeword.
    pub fn information_set(&self) -> Result<&[usize]> {
        self.any().information_set()
    }

    /// The codeword that holds the message on the information set.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        self.any().encode(message)
    }

    /// Whether the word is in the code.
    pub fn contains(&self, word: &[F::Elem]) -> bool {
        self.any().contains(word)
    }

    /// The message that encodes to a codeword.
    pub fn message(&self, codeword: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let message = self.on_information_set(codeword)?;
        if self.contains(codeword) { Ok(message) } else { Err(Error::NotCodeword) }
    }

    fn on_information_set(&self, word: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(self.field(), self.length(), word)?;
        Ok(self.information_set()?.iter().map(|&position| word[position]).collect())
    }

    /// A uniformly random codeword.
    pub fn random_codeword(&self, rng: &mut impl Rng) -> Result<Vec<F::Elem>> {
        self.encode(&(0..self.dimension()).map(|_| self.field().random(rng)).collect::<Vec<_>>())
    }

    /// The code with its generator matrix.
    pub fn linear_code(&self) -> Result<LinearCode<F>> {
        self.any().linear_code()
    }

    /// The dual code with its generator matrix. At a high rate, it takes memory for only (n − k)·n symbols.
    pub fn linear_dual(&self) -> Result<LinearCode<F>> {
        Ok(LinearCode::span(self.any().parity_checks()?))
    }

    /// The parity-check matrix that is the identity outside the information set, at the same cost.
    pub fn parity_check_matrix(&self) -> Result<Array2<F::Elem>> {
        // From the last column to the first, the pivots of the checks are the positions outside the information set.
        let checks = self.any().parity_checks()?.to_array();
        let backward = LinearCode::new(self.field(), checks.slice(s![.., ..;-1]))?;
        Ok(backward.generator_matrix().slice(s![..;-1, ..;-1]).as_standard_layout().into_owned())
    }

    /// The [parity-check matrix](Code::parity_check_matrix) times the word, at the cost of one encoding.
    pub fn syndrome(&self, word: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let codeword = self.encode(&self.on_information_set(word)?)?;
        let information = self.information_set()?;
        let outside =
            (0..self.length()).filter(|position| information.binary_search(position).is_err());
        Ok(outside.map(|position| self.field().sub(word[position], codeword[position])).collect())
    }
}

impl<F: Field> fmt::Display for Code<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.any().fmt(f)
    }
}
