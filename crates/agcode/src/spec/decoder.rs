//! The description of a decoder.

use codes::Code;
use decoder_power::MAX_INTERLEAVING;
use galois::Gf;

use crate::{CodeDecoder, Error, Method, Result};

/// A method, how far it may look, and how many words it takes together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecoderSpec {
    /// The algorithm and its parameters.
    pub method: Method,
    /// The most errors to correct. `auto`, and `list` without parameters, prepare to reach so many.
    pub errors: Option<usize>,
    /// The words of a block, which have their errors in the same positions. It is 1 for single words.
    pub interleave: usize,
}

impl DecoderSpec {
    /// The decoder of single words that works to its own radius.
    pub fn new(method: Method) -> Self {
        Self { method, errors: None, interleave: 1 }
    }

    /// Refuses what does not fit together, before any code is built.
    pub fn check(self) -> Result<()> {
        check_block_size(self.interleave)?;
        self.errors.map_or(Ok(()), |_| self.method.check_takes_errors())
    }

    /// Prepares the decoder. Its radius and its decoding both keep within `errors`.
    pub fn prepare(self, code: &Code<Gf>) -> Result<CodeDecoder> {
        self.check()?;
        let decoder = match self.interleave {
            1 => CodeDecoder::new(code, self.method, self.errors)?,
            words => CodeDecoder::interleaved(code, self.method, words)?,
        };
        Ok(decoder.with_limit(self.errors))
    }
}

/// Refuses a number of interleaved words that no decoder takes.
pub(crate) fn check_block_size(words: usize) -> Result<()> {
    if (1..=MAX_INTERLEAVING).contains(&words) {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "--interleave {words}: expected a number of interleaved words from 1 to the limit of {MAX_INTERLEAVING}"
    )))
}
