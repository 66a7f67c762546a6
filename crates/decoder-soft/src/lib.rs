//! Soft-decision decoding of algebraic geometry codes and of their subfield subcodes.
//!
//! A [`SoftWord`] holds a likelihood for every symbol, from any channel. Both decoders
//! start from the unique decoding of the likeliest symbols, look for further codewords, and return the
//! likeliest that they found. Neither has a radius: they are judged by their error rates.
//!
//! - [`ChaseDecoder`] tries the two likeliest symbols at the least reliable positions. It suits high rates.
//! - [`KoetterVardyDecoder`] interpolates with multiplicities that follow the likelihoods. It suits low rates.
//!
//! ```
//! use codes::{Code, GaussianChannel, ReedSolomon, galois::Gf, seeded_rng};
//! use decoder_soft::{ChaseDecoder, SoftDecoder};
//!
//! let code = Code::from(ReedSolomon::with_dimension(&Gf::new(256)?, 239).build()?);
//! let decoder = ChaseDecoder::new(&code, 6)?;
//!
//! let mut rng = seeded_rng(1, 0);
//! let sent = code.random_codeword(&mut rng)?;
//! let word = GaussianChannel::new(6.0, 239.0 / 255.0)?.transmit(code.field(), &sent, &mut rng)?;
//! assert_eq!(decoder.decode(&word)?, Some(sent));
//! # Ok::<(), codes::Error>(())
//! ```

mod candidates;
mod chase;
mod koetter_vardy;
mod precompiled;
mod test_words;

pub use chase::{ChaseDecoder, MAX_POSITIONS};
pub use codes;
use codes::{Code, Result, SoftWord, galois::Field};
pub use koetter_vardy::{KoetterVardyDecoder, MAX_LIST_SIZE};
#[doc(hidden)]
pub use precompiled::precompiled;

/// A decoder of likelihoods, prepared once for one code and then shared between threads.
pub trait SoftDecoder<F: Field>: Send + Sync + std::fmt::Debug {
    /// The code.
    fn code(&self) -> &Code<F>;

    /// The likeliest codeword that the decoder finds, verified to lie in the code; `None` for a failure.
    /// It never contradicts a symbol that the word is certain of.
    fn decode(&self, word: &SoftWord) -> Result<Option<Vec<F::Elem>>>;
}

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
