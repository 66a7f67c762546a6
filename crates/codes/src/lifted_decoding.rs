//! Any decoder of the decoding code, as a decoder of a derived code: lift the word, decode it, and restrict the result.

use std::{borrow::Cow, sync::Arc};

use galois::Field;

use crate::{AgCode, Code, Decoded, Decoder, Radius, Result, SubfieldCode, Word};

impl<F: Field> Code<F> {
    /// Decodes a word by a decoder of the [decoding code](Code::decoding_code), and keeps the codewords that lie in this code.
    ///
    /// ```
    /// use codes::{Code, Decoded, ReedSolomon, Word, galois::{Field, Gf}};
    ///
    /// let bch = Code::from(ReedSolomon::with_distance(&Gf::new(16)?, 5).bch(&Gf::new(2)?)?);
    /// let word = Word::new(&[bch.field().one(); 15]);
    /// let large = bch.decoding_code().field();
    /// let two_guesses = |_: &_| Ok(Decoded::new([large.generator(), large.one()].map(|a| vec![a; 15])));
    /// assert_eq!(bch.decode_with(&word, two_guesses)?.codewords(), [[bch.field().one(); 15]]);
    /// # Ok::<(), codes::Error>(())
    /// ```
    pub fn decode_with(
        &self,
        word: &Word<F>,
        decode: impl FnOnce(&Word<F>) -> Result<Decoded<F>>,
    ) -> Result<Decoded<F>> {
        Ok(self.restrict_all(decode(&*self.lift_word(word)?)?))
    }

    /// The same for a block of words that are decoded together.
    pub fn decode_block_with(
        &self,
        block: &[Word<F>],
        decode: impl FnOnce(&[Word<F>]) -> Result<Vec<Decoded<F>>>,
    ) -> Result<Vec<Decoded<F>>> {
        if !self.is_derived() {
            return decode(block);
        }
        let lifted = block.iter().map(|word| Ok(self.lift_word(word)?.into_owned()));
        let decoded = decode(&lifted.collect::<Result<Vec<_>>>()?)?;
        Ok(decoded.into_iter().map(|decoded| self.restrict_all(decoded)).collect())
    }

    /// The radius on this code of a decoder that has this one on the decoding code. A subfield subcode keeps
    /// only the guaranteed part, since errors of the subfield can be harder than random ones.
    pub fn radius_from(&self, of_decoding_code: Radius) -> Radius {
        self.any().map().map_or(of_decoding_code, |map| map.radius(of_decoding_code))
    }

    /// Whether each position is the same position of the decoding code. Only the overall parity symbol of some extended codes is not.
    pub fn keeps_positions(&self) -> bool {
        self.length() == self.decoding_code().length()
    }

    /// A symbol as an element of the decoding code's field.
    pub fn lift(&self, symbol: F::Elem) -> Result<F::Elem> {
        self.any().map().map_or(Ok(symbol), |map| map.lift_symbol(symbol))
    }

    /// A word as one of the decoding code.
    pub fn lift_word<'a>(&self, word: &'a Word<F>) -> Result<Cow<'a, Word<F>>> {
        let Some(map) = self.any().map() else { return Ok(Cow::Borrowed(word)) };
        word.check(self.field(), self.length())?;
        Ok(Cow::Owned(map.lift(word)))
    }

    /// A codeword of the decoding code as one of this code, if it is one.
    pub fn restrict(&self, codeword: Vec<F::Elem>) -> Option<Vec<F::Elem>> {
        match self.any().map() {
            Some(map) => map.restrict(&codeword),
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

/// Decodes in a subcode's [decoding code](SubfieldCode::decoding_code), and keeps the results that lie in the subcode.
#[derive(Clone, Debug)]
pub struct SubfieldDecoder<F: Field> {
    code: SubfieldCode<F>,
    large: Arc<dyn Decoder<F>>,
}

impl<F: Field> SubfieldCode<F> {
    /// The decoder that `prepare` makes for the decoding code, as a decoder of this code.
    pub fn decoder<D: Decoder<F> + 'static>(
        &self,
        prepare: impl FnOnce(&AgCode<F>) -> Result<D>,
    ) -> Result<SubfieldDecoder<F>> {
        Ok(SubfieldDecoder { code: self.clone(), large: Arc::new(prepare(self.decoding_code())?) })
    }
}

impl<F: Field> SubfieldDecoder<F> {
    /// The code.
    pub fn code(&self) -> &SubfieldCode<F> {
        &self.code
    }

    /// The guaranteed radius. A typical radius holds for random errors of the large field, and errors of
    /// the subfield can be harder. So none is claimed here, though [`SubfieldDecoder::decode`] looks that far.
    pub fn radius(&self, erasures: usize) -> Option<Radius> {
        Some(Code::from(self.code.clone()).radius_from(self.large.radius(erasures)?))
    }

    /// Looks for codewords within `errors` of the word.
    pub fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        Code::from(self.code.clone())
            .decode_with(word, |word| self.large.decode_within(word, errors))
    }

    /// Looks as far as the decoder of the large field does by default.
    pub fn decode(&self, word: &Word<F>) -> Result<Decoded<F>> {
        self.decode_within(word, self.large.default_errors(word.erasures()))
    }
}
