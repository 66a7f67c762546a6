//! Unique decoding of every algebraic geometry code, by majority voting (Feng and Rao; Duursma;
//! Lee, Bras-Amorós and O'Sullivan).
//!
//! The radius is guaranteed: every word with 2·errors + erasures below the designed distance is
//! corrected, at any rate and genus. Where the order bound is larger, it takes that place.
//! Only a code on a curve that is too long to [interpolate](codes::AgCode::can_interpolate) states a smaller radius.
//!
//! ```
//! use codes::{AgCode, Channel, Decoder, Kind, Points, curves::named, galois::Gf, seeded_rng};
//! use decoder_voting::VotingDecoder;
//!
//! let curve = named::hermitian(&Gf::new(16)?)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("63*inf")?, Points::All, Kind::Evaluation)?;
//! let decoder = VotingDecoder::new(&code)?;
//! assert_eq!((code.designed_distance(), decoder.distance_bound()), (1, 4));
//!
//! let mut rng = seeded_rng(1, 0);
//! let sent = code.random_codeword(&mut rng)?;
//! let word = Channel::exact(1).with_erasures(1).transmit(code.field(), &sent, &mut rng)?;
//! assert_eq!(decoder.decode(&word)?.codeword(), Some(&sent[..]));
//! # Ok::<(), codes::Error>(())
//! ```

mod ballot;
mod decoder;
mod nearest;
mod order_bound;
mod precompiled;
mod votes;

pub use codes;
pub use decoder::{Bound, VotingDecoder};
pub use nearest::NearestCheck;
#[doc(hidden)]
pub use precompiled::precompiled;

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
