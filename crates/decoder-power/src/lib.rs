//! Panaccione's decoder ("Attaining Sudan's decoding radius with no genus penalty for algebraic
//! geometry codes", 2021): power decoding, joined to Ehrhard's adaptation of a divisor.
//!
//! The powers y, y², …, y^ℓ of a word have their errors in the same places, so each adds
//! conditions on the same locator. Two extensions go further: *multiplicities* s > 1 (Rosenkilde;
//! Puchinger, Rosenkilde and Solomatov), whose radius tends to Johnson's, and a *search* that
//! guesses a few error positions. The crate [`locator`] computes S(F), and `src/decoder.rs` states
//! the algorithm. An [`InterleavedDecoder`] runs it on several words with common error positions,
//! which gains at any rate.
//!
//! Every radius past half the distance is typical, not guaranteed: a word with two codewords
//! equally near always fails, and at an integer radius about one word in q does.
//!
//! ```
//! use codes::{AgCode, Channel, Decoder, Kind, Points, curves::named, seeded_rng};
//! use decoder_power::{Parameters, PowerDecoder};
//!
//! let curve = named::panaccione(1)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("19*(0, 0)")?, Points::First(200), Kind::Evaluation)?;
//! let decoder = PowerDecoder::new(&code, Parameters::new(2))?;
//!
//! let mut rng = seeded_rng(1, 0);
//! let sent = code.random_codeword(&mut rng)?;
//! let word = Channel::exact(113).transmit(code.field(), &sent, &mut rng)?; // half the distance is 90
//! assert_eq!(decoder.decode(&word)?.codeword(), Some(&sent[..]));
//! # Ok::<(), codes::Error>(())
//! ```

mod decoder;
mod interleaved;
mod parameters;
mod precompiled;
mod report;
mod search;

pub use decoder::PowerDecoder;
pub use interleaved::{InterleavedDecoder, MAX_INTERLEAVING};
pub use parameters::{DEFAULT_BUDGET, MAX_BUDGET, Parameters, johnson_radius, sudan_radius};
#[doc(hidden)]
pub use precompiled::precompiled;
pub use report::Condition;
pub use {codes, locator};

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
