//! The check that a decoder has not passed over a codeword within half the distance.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use codes::{AgCode, Decoded, Decoder, Result, Trace, Word, system::decode_without_locating};
use galois::{Field, progress::unwatched};

use crate::VotingDecoder;

/// Keeps another decoder from returning a far codeword when a near one exists.
///
/// A decoder that looks past half the designed distance can meet a far codeword first. Nearly
/// always its own [lower bound](Decoded::lower_bound) rules out a near one. For the other words,
/// this runs a [`VotingDecoder`], which it prepares when the first such word comes.
#[derive(Clone)]
pub struct NearestCheck<F: Field> {
    code: AgCode<F>,
    decoder: Arc<OnceLock<Result<VotingDecoder<F>>>>,
}

impl<F: Field> NearestCheck<F> {
    /// The check for one code.
    pub fn new(code: &AgCode<F>) -> Self {
        Self { code: code.clone(), decoder: Arc::default() }
    }

    /// The same outcome, unless it holds only far codewords and one lies within half the distance.
    /// Then the outcome is that codeword.
    pub fn prefer_nearest(&self, word: &Word<F>, decoded: Decoded<F>) -> Result<Decoded<F>> {
        let Some(found) = decoded.codeword() else { return Ok(decoded) };
        let nearer = self.nearer_than(word, found, decoded.lower_bound())?;
        Ok(nearer.map_or(decoded, |codeword| Decoded::new([codeword])))
    }

    /// The codeword within half the distance, if there is one and `found` is another.
    pub fn nearer_than(
        &self,
        word: &Word<F>,
        found: &[F::Elem],
        lower_bound: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        let Some(half) = self.code.half_distance(word.erasures()) else { return Ok(None) };
        if lower_bound > half || word.distance(found) <= half {
            return Ok(None);
        }
        Ok(self.decode_within_half(word, half, lower_bound)?.into_codewords().pop())
    }

    /// Looks for the codeword within `errors` and half the distance, unless a lower bound rules it out.
    pub fn decode_within_half(
        &self,
        word: &Word<F>,
        errors: usize,
        lower_bound: usize,
    ) -> Result<Decoded<F>> {
        match self.code.half_distance(word.erasures()).map(|half| half.min(errors)) {
            Some(errors) if errors >= lower_bound => {
                let decoder =
                    self.decoder.get_or_init(|| unwatched(|| VotingDecoder::new(&self.code)));
                decoder.as_ref().map_err(Clone::clone)?.decode_within(word, errors)
            }
            _ => Ok(Decoded::new(None).with_lower_bound(lower_bound)),
        }
    }

    /// Makes the result of an adaptation one that a decoder may return. A far codeword becomes a
    /// failure if a near one exists, and a word that needs no locator is decoded without one.
    pub fn verify_trace(&self, word: &Word<F>, errors: usize, trace: Trace<F>) -> Result<Trace<F>> {
        let radius =
            self.code.half_distance(word.erasures()).map(|half| codes::Radius::new(half, 0));
        if let Some(decoded) = decode_without_locating(&self.code, word, errors, radius)? {
            return Ok(trace.with_codeword(decoded.into_codewords().pop()));
        }
        let Some(found) = trace.codeword() else { return Ok(trace) };
        Ok(if self.nearer_than(word, found, 0)?.is_some() {
            trace.with_codeword(None)
        } else {
            trace
        })
    }
}

impl<F: Field> fmt::Debug for NearestCheck<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("NearestCheck").finish_non_exhaustive()
    }
}
