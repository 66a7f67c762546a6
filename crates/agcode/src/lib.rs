//! Algebraic geometry codes on any plane curve or tower, decoded past half the distance.
//!
//! This crate chooses among the decoders, has a [`Codec`] for bytes, reads and writes [`files`], runs a [`simulation`], and
//! holds the `agcode` command. It re-exports the layers below, each of which can be used alone.
//! Turn off the default feature `cli` to leave out the command's dependencies.
//!
//! ```
//! use agcode::{AgCode, AutoDecoder, Channel, Curve, Decoder, Gf, Kind, Points, seeded_rng};
//!
//! let curve = Curve::parse(&Gf::new(343)?, "X^6 + Y^6 + XZ^5")?;
//! let divisor = curve.parse_divisor("19*(0, 0)")?;
//! let code = AgCode::new(&curve, &divisor, Points::First(200), Kind::Evaluation)?;
//! let decoder = AutoDecoder::new(&code)?;
//!
//! let mut rng = seeded_rng(1, 0);
//! let sent = code.random_codeword(&mut rng)?;
//! let word = Channel::exact(113).transmit(code.field(), &sent, &mut rng)?;
//! assert_eq!(decoder.decode(&word)?.codeword(), Some(&sent[..]));
//! # Ok::<(), agcode::Error>(())
//! ```

mod choice;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
pub mod files;
mod pace;
pub mod simulation;
pub mod spec;
mod word_codec;

pub use choice::{AutoDecoder, CodeDecoder, Method, Parameter, Reach, distance_bound};
pub use codes::{
    self, AgCode, Channel, Code, Decoded, Decoder, Derivation, GaussianChannel, Kind, Points,
    Radius, ReedSolomon, SoftWord, SubfieldCode, Word, seeded_rng,
};
pub use curves::{self, Curve, Divisor};
pub use error::{Error, Result};
pub use galois::{self, Field, Gf};
#[doc(hidden)]
pub use pace::Pace;
pub use word_codec::{BatchDecoder, Codec, Outcome, Symbol};
pub use {
    codec, decoder_ehrhard, decoder_list, decoder_power, decoder_soft, decoder_voting, locator,
    quantum,
};

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
