//! The codec of words with this crate's errors. The crate [`codec`] has the rest: shards, frames and streams.

mod batch;

use std::ops::Range;

pub use batch::BatchDecoder;
pub use codec::{Outcome, Symbol};
use codes::{AgCode, Code};
use galois::Gf;

use crate::Result;

/// Encodes and corrects words of `u8` or `u16` symbols in place, for any code whose symbols fit.
///
/// Correction is guaranteed for 2·errors + erasures < d, and a corrected word is always a verified codeword.
/// A codec holds the buffers for one word at a time. Clones share the code's tables, so give each thread one.
///
/// A Reed–Solomon code with n − k ≤ 512 and n·(n − k) ≤ 2^22 is encoded and corrected with no
/// allocation. On other curves, a word with errors or erasures goes to a [`VotingDecoder`](decoder_voting::VotingDecoder), which allocates.
///
/// ```
/// use agcode::{Codec, Gf, Outcome, ReedSolomon};
///
/// let field = Gf::new(256)?.with_modulus("0x11d")?;
/// let dvb = ReedSolomon::with_dimension(&field, 188).length(204).first_root(0).build()?;
/// let mut codec = Codec::new(&dvb)?;
///
/// let mut word = [0u8; 204];
/// word[..5].copy_from_slice(b"hello");
/// codec.encode(&mut word)?;
/// word[1] = b'u';
/// assert_eq!(codec.correct(&mut word, &[])?, Outcome::Corrected { errors: 1 });
/// assert_eq!(&word[..5], b"hello");
/// # Ok::<(), agcode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Codec(codec::Codec);

impl Codec {
    /// The codec of a code over a field with at most 65,536 elements.
    pub fn new(code: &AgCode<Gf>) -> Result<Self> {
        Self::of_code(&code.clone().into())
    }

    /// The same for any code. The symbols of a subfield subcode are those of its subfield.
    pub fn of_code(code: &Code<Gf>) -> Result<Self> {
        Ok(Self(codec::Codec::new(code)?))
    }

    /// See [`codec::Codec::with_max_errors`].
    pub fn with_max_errors(self, max_errors: usize) -> Self {
        Self(self.0.with_max_errors(max_errors))
    }

    /// The code, or for a subfield subcode the code that defines it.
    pub fn code(&self) -> &AgCode<Gf> {
        self.0.code().parent()
    }

    /// See [`codec::Codec::radius`].
    pub fn radius(&self, erasures: usize) -> Option<usize> {
        self.0.radius(erasures)
    }

    /// See [`codec::Codec::message_positions`].
    pub fn message_positions(&self) -> &[Range<usize>] {
        self.0.message_positions()
    }

    /// See [`codec::Codec::encode`].
    pub fn encode<S: Symbol>(&mut self, words: &mut [S]) -> Result<()> {
        Ok(self.0.encode(words)?)
    }

    /// See [`codec::Codec::correct`].
    pub fn correct<S: Symbol>(&mut self, word: &mut [S], erased: &[usize]) -> Result<Outcome> {
        Ok(self.0.correct(word, erased)?)
    }

    /// See [`codec::Codec::correct_all`].
    pub fn correct_all<S: Symbol>(
        &mut self,
        words: &mut [S],
        erased: &[usize],
        report: impl FnMut(usize, Outcome),
    ) -> Result<()> {
        Ok(self.0.correct_all(words, erased, report)?)
    }
}
