//! Ehrhard's decoder, which is Algorithm 1 of Panaccione's paper.
//!
//! For a word y = c + e, an *error locator* is a function Λ ∈ L(F − D_e). The space S(F) holds all
//! locators and can be computed from y. If it holds more, the divisor F is *adapted*: points are
//! subtracted from it, so that dim S(F) falls faster than the dimension of the locators. The crate
//! [`locator`] computes S(F), and `src/decoder.rs` states the algorithm.
//!
//! ```
//! use codes::{AgCode, Channel, Decoder, Kind, Points, curves::named, galois::Gf, seeded_rng};
//! use decoder_ehrhard::EhrhardDecoder;
//!
//! let curve = named::hermitian(&Gf::new(16)?)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("15*inf")?, Points::All, Kind::Evaluation)?;
//! let decoder = EhrhardDecoder::new(&code)?;
//! assert_eq!(decoder.radius(0).unwrap().guaranteed(), 24);
//!
//! let mut rng = seeded_rng(1, 0);
//! let sent = code.random_codeword(&mut rng)?;
//! let word = Channel::exact(24).transmit(code.field(), &sent, &mut rng)?;
//! assert_eq!(decoder.decode(&word)?.codeword(), Some(&sent[..]));
//! # Ok::<(), codes::Error>(())
//! ```

mod decoder;
mod deprecated;
mod precompiled;
mod radius;

pub use decoder::EhrhardDecoder;
#[allow(deprecated)]
pub use deprecated::Locator;
#[doc(hidden)]
pub use precompiled::precompiled;
pub use radius::{basic_radius, guaranteed_radius, locator_radius};
pub use {codes, locator};

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
