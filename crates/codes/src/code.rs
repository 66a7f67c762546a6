//! An algebraic geometry code or one that is derived from it, for programs that take either.

use std::fmt;

use galois::{Field, ndarray::Array2, rand_chacha::rand_core::Rng};

use crate::{
    AgCode, Derivation, Error, Family, LinearCode, Origin, Result, RewrittenCode, SubfieldCode,
    derived::AnyCode, word::check_symbols,
};

/// A code that can be encoded, and decoded by the decoders of an [`AgCode`]. Cloning it is cheap.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Code<F: Field> {
    /// A code over the field of its curve.
    Whole(AgCode<F>),
    /// A code over a subfield.
    Subfield(SubfieldCode<F>),
    /// A code whose words are those of another one, written another way.
    Rewritten(RewrittenCode<F>),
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
            Self::Rewritten(code) => code,
        }
    }

    /// The subcode, if this is one.
    pub fn subcode(&self) -> Option<&SubfieldCode<F>> {
        match self {
            Self::Whole(_) => None,
            Self::Subfield(code) => Some(code),
            Self::Rewritten(code) => code.inner().subcode(),
        }
    }

    /// Whether the code is given by its matrix, or is derived from one that is. Its curve and its divisor then say nothing.
    pub fn has_only_matrix(&self) -> bool {
        self.subcode().is_some_and(SubfieldCode::has_only_matrix)
    }

    /// A code made from this one. It keeps all decoders, and knows its [origin](Code::origin).
    ///
    /// ```
    /// use codes::{Code, Derivation, ReedSolomon, galois::Gf};
    ///
    /// let bch = Code::from(ReedSolomon::with_distance(&Gf::new(32)?, 5).bch(&Gf::new(2)?)?);
    /// let code = bch.derive(&Derivation::Extended)?.derive(&Derivation::Shortened(vec![0, 1]))?;
    /// assert_eq!((code.length(), code.dimension(), code.designed_distance()), (30, 19, 6));
    /// # Ok::<(), codes::Error>(())
    /// ```
    #[inline(never)]
    pub fn derive(&self, derivation: &Derivation<F>) -> Result<Self> {
        derivation.check(self.field(), self.length())?;
        let is_classical =
            matches!(self.family(), Some(Family::ReedSolomon { .. } | Family::Cyclic(_)));
        let words = match (self, derivation) {
            (_, Derivation::Extended) if !is_classical => {
                return Err(Error::Parameter(
                    "only a Reed–Solomon or BCH code can be extended, before anything else is done to it",
                ));
            }
            (Self::Rewritten(code), Derivation::DualBasis(_)) if code.basis().is_some() => {
                return code.derive(derivation);
            }
            (_, &Derivation::DualBasis(element)) => {
                return RewrittenCode::in_dual_basis(self, element).map(Self::Rewritten);
            }
            (Self::Rewritten(code), _) => return code.derive(derivation),
            (Self::Whole(code), _) => code.derive(derivation)?.map(Self::Whole),
            (Self::Subfield(code), _) => code.derive(derivation)?.map(Self::Subfield),
        };
        match (words, derivation) {
            (Some(words), Derivation::Reversed) => {
                RewrittenCode::reversed(self, words).map(Self::Rewritten)
            }
            (Some(words), _) => Ok(words),
            (None, _) => RewrittenCode::with_parity(self).map(Self::Rewritten),
        }
    }

    /// The code that this one was derived from, if any.
    pub fn origin(&self) -> Option<&Origin<F>> {
        self.any().origin()
    }

    /// The code at the start of all its derivations.
    pub fn underived(&self) -> &Self {
        self.origin().map_or(self, |origin| origin.code.underived())
    }

    /// The same code with its symbols in the usual basis, in which it is linear.
    pub fn in_usual_basis(&self) -> &Self {
        match self {
            Self::Rewritten(code) if code.basis().is_some() => code.inner(),
            _ => self,
        }
    }

    /// For a Reed–Solomon or BCH code, the generator polynomial of the [underived](Code::underived) code, from the highest power down.
    pub fn generator_polynomial(&self) -> Result<Option<Vec<F::Elem>>> {
        let code = self.underived();
        let (Some(Family::ReedSolomon { .. } | Family::Cyclic(_)), Some(last)) =
            (code.family(), code.dimension().checked_sub(1))
        else {
            return Ok(None);
        };
        let mut message = vec![code.field().zero(); code.dimension()];
        message[last] = code.field().one();
        Ok(Some(code.encode(&message)?.split_off(last)))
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

    /// The positions that hold the message, in increasing order: the first that determine a codeword, or the last in a reversed code.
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
        let information = self.information_set()?;
        let outside = Derivation::<F>::Punctured(information.to_vec()).kept(self.length());
        let order = [&outside[..], information].concat();
        let mut checks = self.any().parity_checks()?.select_columns(&order);
        checks.echelon();
        let mut columns = Vec::from_iter(0..order.len());
        columns.sort_unstable_by_key(|&column| order[column]);
        Ok(checks.select_columns(&columns).to_array())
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
