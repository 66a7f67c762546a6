//! Any decoder of the large field, as a decoder of a subcode.

use std::sync::Arc;

use galois::Field;

use super::SubfieldCode;
use crate::{AgCode, Code, Decoded, Decoder, Radius, Result, Word};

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
        self.large.radius(erasures).map(Radius::only_guaranteed)
    }

    /// Looks for codewords within `errors` of the word.
    pub fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let code = Code::from(self.code.clone());
        Ok(code.restrict_all(self.large.decode_within(&*code.lift_word(word)?, errors)?))
    }

    /// Looks as far as the decoder of the large field does by default.
    pub fn decode(&self, word: &Word<F>) -> Result<Decoded<F>> {
        self.decode_within(word, self.large.default_errors(word.erasures()))
    }
}
