//! One decoder for any code and any kind of input.

use std::sync::Arc;

use codes::{Code, Decoded, Decoder, NearestDecoder, Radius, SoftWord, Syndromes, Trace, Word};
use decoder_power::InterleavedDecoder;
use decoder_soft::SoftDecoder;
use galois::{Element, Field, Gf};

use super::{Method, nearest};
use crate::{Error, Result};

/// A [`Method`], prepared for a code or a subfield subcode. It takes words, blocks of interleaved
/// words, and likelihoods, all over the field of the code's symbols. Cloning it is cheap.
///
/// ```
/// use agcode::{CodeDecoder, Field, Word, files::read_any_code};
///
/// let code = read_any_code("family = 'bch'\nfield = 16\ndistance = 7".as_bytes(), "example")?;
/// let decoder = CodeDecoder::new(&code, "unique".parse()?, None)?;
/// let word = Word::new(&[1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0].map(|bit| code.field().residue(bit)));
/// assert_eq!(decoder.decode(&word, None)?.codeword(), Some(&[code.field().zero(); 15][..]));
/// # Ok::<(), agcode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CodeDecoder {
    code: Code<Gf>,
    method: Method,
    kind: Kind,
    /// The most errors to correct where a call names no number.
    limit: Option<usize>,
}

#[derive(Clone, Debug)]
enum Kind {
    Hard(Arc<dyn Decoder<Gf>>),
    Interleaved(Arc<InterleavedDecoder<Gf>>),
    Soft(Arc<dyn SoftDecoder<Gf>>),
    Nearest(Arc<NearestDecoder<Gf>>),
}

impl CodeDecoder {
    /// Prepares for single words. `errors` is what `auto`, and `list` without parameters, are to reach.
    pub fn new(code: &Code<Gf>, method: Method, errors: Option<usize>) -> Result<Self> {
        let method = method.on(code)?;
        let kind = match method.prepare_soft(code)? {
            Some(soft) => Kind::Soft(soft),
            None if method.is_nearest() => Kind::Nearest(Arc::new(nearest::prepare(code)?)),
            None => Kind::Hard(method.prepare(code.decoding_code(), errors)?.into()),
        };
        Ok(Self { code: code.clone(), method, kind, limit: None })
    }

    /// Prepares for blocks of so many interleaved words. The method decodes the words of a block that fails together.
    pub fn interleaved(code: &Code<Gf>, method: Method, words: usize) -> Result<Self> {
        let method = method.on(code)?;
        if method.is_soft() || method.is_nearest() {
            return Err(Error::Invalid(format!(
                "the decoder `{method}` takes one word at a time, so it cannot be interleaved"
            )));
        }
        let single = method.prepare(code.decoding_code(), None)?.into();
        let kind = Kind::Interleaved(Arc::new(InterleavedDecoder::with_fallback(single, words)?));
        Ok(Self { code: code.clone(), method, kind, limit: None })
    }

    pub(crate) fn with_limit(self, limit: Option<usize>) -> Self {
        Self { limit, ..self }
    }

    /// The most errors that the decoder was [described](crate::spec::DecoderSpec) to correct, if any.
    pub fn limit(&self) -> Option<usize> {
        self.limit
    }

    /// The code.
    pub fn code(&self) -> &Code<Gf> {
        &self.code
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The words that are decoded together: 1, unless they are interleaved.
    pub fn block_size(&self) -> usize {
        if let Kind::Interleaved(decoder) = &self.kind { decoder.words() } else { 1 }
    }

    /// The errors that are corrected beside so many erasures, within the [limit](CodeDecoder::limit). A decoder
    /// of likelihoods has no radius, and for a subcode only the guaranteed one is claimed.
    pub fn radius(&self, erasures: usize) -> Option<Radius> {
        let radius = match &self.kind {
            Kind::Hard(decoder) => decoder.radius(erasures).map(|own| self.code.radius_from(own)),
            Kind::Interleaved(decoder) => {
                decoder.radius(erasures).map(|own| self.code.radius_from(own))
            }
            Kind::Nearest(decoder) => decoder.radius(erasures),
            Kind::Soft(_) => None,
        };
        Some(radius?.at_most(self.limit.unwrap_or(usize::MAX)))
    }

    /// How far the decoder looks when it is given no number of errors.
    pub fn default_errors(&self, erasures: usize) -> usize {
        self.limit.unwrap_or_else(|| match &self.kind {
            Kind::Hard(decoder) => decoder.default_errors(erasures),
            Kind::Interleaved(decoder) => decoder.default_errors(erasures),
            Kind::Nearest(_) => self.code.length(),
            Kind::Soft(_) => 0,
        })
    }

    /// The codewords within `errors` of a word, or within the default.
    pub fn decode(&self, word: &Word<Gf>, errors: Option<usize>) -> Result<Decoded<Gf>> {
        let errors = errors.unwrap_or_else(|| self.default_errors(word.erasures()));
        if let Kind::Nearest(decoder) = &self.kind {
            return Ok(nearest::decode(decoder, &self.code, word, errors)?);
        }
        let decoder = self.hard()?;
        let decoded = self.code.decode_with(word, |word| decoder.decode_within(word, errors))?;
        Ok(self.within(word, decoded, errors))
    }

    /// The decoding code may not see an overall parity symbol, which then counts here.
    fn within(&self, word: &Word<Gf>, decoded: Decoded<Gf>, errors: usize) -> Decoded<Gf> {
        if self.code.keeps_positions() {
            return decoded;
        }
        Decoded::new(
            decoded
                .into_codewords()
                .into_iter()
                .filter(|codeword| word.distance(codeword) <= errors),
        )
    }

    /// The same for each word of a block of [`CodeDecoder::block_size`] words.
    pub fn decode_block(
        &self,
        block: &[Word<Gf>],
        errors: Option<usize>,
    ) -> Result<Vec<Decoded<Gf>>> {
        let Kind::Interleaved(decoder) = &self.kind else {
            return block.iter().map(|word| self.decode(word, errors)).collect();
        };
        let limit = errors.or(self.limit);
        let decoded = self.code.decode_block_with(block, |block| match limit {
            Some(errors) => decoder.decode_within(block, errors),
            None => decoder.decode(block),
        })?;
        let within = |(word, decoded)| self.within(word, decoded, limit.unwrap_or(usize::MAX));
        Ok(block.iter().zip(decoded).map(within).collect())
    }

    /// The errors that have the syndromes of a block: for each, the lightest that is found. A syndrome that no word has is an error.
    pub fn decode_syndromes(
        &self,
        checks: &Syndromes<Gf>,
        block: &[&[Element]],
    ) -> Result<Vec<Option<Vec<Element>>>> {
        let field = self.code.field();
        let word = |syndrome: &&[Element]| {
            let inconsistent = || {
                Error::Invalid("no word has this syndrome: the checks are dependent, and its symbols break that relation".into())
            };
            Ok(Word::new(&checks.word_with(syndrome)?.ok_or_else(inconsistent)?))
        };
        let words = block.iter().map(word).collect::<Result<Vec<_>>>()?;
        let error = |(word, decoded): (&Word<Gf>, Decoded<Gf>)| {
            Some(
                word.symbols_or_zeros()
                    .iter()
                    .zip(decoded.codeword()?)
                    .map(|(&a, &b)| field.sub(a, b))
                    .collect(),
            )
        };
        Ok(words.iter().zip(self.decode_block(&words, None)?).map(error).collect())
    }

    /// The likeliest codeword that is found. A decoder of words gets the likeliest symbols.
    pub fn decode_soft(&self, word: &SoftWord, errors: Option<usize>) -> Result<Decoded<Gf>> {
        errors.map_or(Ok(()), |_| self.method.check_takes_errors())?;
        match &self.kind {
            Kind::Soft(decoder) => Ok(Decoded::new(decoder.decode(word)?)),
            _ => self.decode(&word.hard_decisions(self.code.field(), self.code.length())?, errors),
        }
    }

    /// The paper's adaptation in full: see [`Decoder::trace`].
    pub fn trace(&self, word: &Word<Gf>, errors: Option<usize>) -> Result<Trace<Gf>> {
        let errors = errors.unwrap_or_else(|| self.default_errors(word.erasures()));
        let trace = self
            .hard()?
            .trace(&*self.code.lift_word(word)?, errors)?
            .ok_or_else(|| self.has_no_trace())?;
        let codeword = trace.codeword().and_then(|codeword| self.code.restrict(codeword.to_vec()));
        Ok(trace.with_codeword(codeword))
    }

    fn has_no_trace(&self) -> Error {
        Error::Invalid(format!(
            "--trace needs a decoder that adapts a divisor, and `{}` does not",
            self.method
        ))
    }

    fn hard(&self) -> Result<&dyn Decoder<Gf>> {
        match &self.kind {
            Kind::Hard(decoder) => Ok(&**decoder),
            Kind::Nearest(_) => Err(self.has_no_trace()),
            Kind::Soft(_) => Err(self.method.needs_likelihoods()),
            Kind::Interleaved(_) => {
                Err(Error::Invalid("an interleaved decoder takes whole blocks of words, with no likelihoods and no trace".into()))
            }
        }
    }
}
