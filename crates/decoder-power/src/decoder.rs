//! The decoder.

use codes::{AgCode, Decoded, Decoder, Radius, Result, Trace, Word};
use decoder_ehrhard::Locator;
use galois::Field;

use crate::{Parameters, search::search};

/// The power decoder.
pub struct PowerDecoder<F: Field> {
    locator: Locator<F>,
    parameters: Parameters,
}

impl<F: Field> PowerDecoder<F> {
    /// Prepares the decoder. [`Parameters::best`] gives the largest radius at multiplicity 1.
    pub fn new(code: &AgCode<F>, parameters: Parameters) -> Result<Self> {
        parameters.cost(code)?;
        Ok(Self {
            locator: Locator::new(code, parameters.ell(), parameters.multiplicity())?,
            parameters,
        })
    }

    /// The parameters.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }
}

impl<F: Field> Decoder<F> for PowerDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        self.locator.code()
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        self.parameters.radius(self.code(), erasures)
    }

    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let radius = self.parameters.with_search(0).radius(self.code(), word.erasures());
        let rescue = || {
            search(
                &self.locator,
                word,
                errors,
                radius.map_or(0, Radius::errors),
                self.parameters.budget(),
            )
        };
        self.locator.decode(word, errors, radius, rescue)
    }

    fn trace(&self, word: &Word<F>, errors: usize) -> Result<Option<Trace<F>>> {
        self.locator.trace(word, errors).map(Some)
    }
}
