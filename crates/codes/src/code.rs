//! An algebraic geometry code or a subcode of one, for programs that take either.

use std::{borrow::Cow, fmt};

use galois::{Field, rand_chacha::rand_core::Rng};

use crate::{AgCode, Decoded, Error, LinearCode, Result, SubfieldCode, Word, word::check_symbols};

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
    /// The subcode, if this is one.
    pub fn subcode(&self) -> Option<&SubfieldCode<F>> {
        if let Self::Subfield(code) = self { Some(code) } else { None }
    }

    /// The algebraic geometry code that is this code, or defines it.
    pub fn parent(&self) -> &AgCode<F> {
        match self {
            Self::Whole(code) => code,
            Self::Subfield(code) => code.parent(),
        }
    }

    /// The algebraic geometry code in which words are decoded.
    pub fn decoding_code(&self) -> &AgCode<F> {
        self.subcode().map_or(self.parent(), SubfieldCode::decoding_code)
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.subcode().map_or(self.parent().field(), SubfieldCode::field)
    }

    /// n.
    pub fn length(&self) -> usize {
        self.parent().length()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.subcode().map_or(self.parent().dimension(), SubfieldCode::dimension)
    }

    /// The designed distance of the decoding code.
    pub fn designed_distance(&self) -> i64 {
        self.decoding_code().designed_distance()
    }

    /// The first positions that determine a codeword.
    pub fn information_set(&self) -> Result<&[usize]> {
        self.subcode()
            .map_or_else(|| self.parent().information_set(), |code| Ok(code.information_set()))
    }

    /// The codeword that holds the message on the information set.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        self.subcode().map_or_else(|| self.parent().encode(message), |code| code.encode(message))
    }

    /// Whether the word is in the code.
    pub fn contains(&self, word: &[F::Elem]) -> bool {
        self.subcode().map_or_else(|| self.parent().contains(word), |code| code.contains(word))
    }

    /// The message that encodes to a codeword.
    pub fn message(&self, codeword: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(self.field(), self.length(), codeword)?;
        if !self.contains(codeword) {
            return Err(Error::NotCodeword);
        }
        Ok(self.information_set()?.iter().map(|&position| codeword[position]).collect())
    }

    /// A uniformly random codeword.
    pub fn random_codeword(&self, rng: &mut impl Rng) -> Result<Vec<F::Elem>> {
        self.encode(&(0..self.dimension()).map(|_| self.field().random(rng)).collect::<Vec<_>>())
    }

    /// The code with its generator matrix.
    pub fn linear_code(&self) -> Result<LinearCode<F>> {
        self.subcode().map_or_else(|| self.parent().linear_code(), SubfieldCode::linear_code)
    }

    /// A symbol as an element of the decoding code's field.
    pub fn lift(&self, symbol: F::Elem) -> Result<F::Elem> {
        self.subcode().map_or(Ok(symbol), |code| code.lift(symbol))
    }

    /// A word as one over the decoding code's field.
    #[inline(never)]
    pub fn lift_word<'a>(&self, word: &'a Word<F>) -> Result<Cow<'a, Word<F>>> {
        let Some(code) = self.subcode() else { return Ok(Cow::Borrowed(word)) };
        word.check(code.field(), code.length())?;
        Ok(Cow::Owned(word.map(|_, symbol| code.lift(symbol).unwrap_or_default())))
    }

    /// A codeword of the decoding code as one of this code, if it is one.
    pub fn restrict(&self, codeword: Vec<F::Elem>) -> Option<Vec<F::Elem>> {
        match self.subcode() {
            Some(code) => code.restrict(&codeword),
            None => Some(codeword),
        }
    }

    /// The outcome of a decoder of the decoding code, with only the codewords that lie in this code.
    pub fn restrict_all(&self, decoded: Decoded<F>) -> Decoded<F> {
        let lower_bound = decoded.lower_bound();
        let codewords =
            decoded.into_codewords().into_iter().filter_map(|codeword| self.restrict(codeword));
        Decoded::new(codewords).with_lower_bound(lower_bound)
    }
}

impl<F: Field> fmt::Display for Code<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Whole(code) => fmt::Display::fmt(code, f),
            Self::Subfield(code) => fmt::Display::fmt(code, f),
        }
    }
}
