//! List decoding of algebraic geometry codes, after Guruswami and Sudan.
//!
//! The radius is guaranteed: the list holds every codeword within it, nearest first. The decoder
//! interpolates a polynomial Q(T) that vanishes s times at each (P, y_P), and finds its roots as
//! power series at one place.
//!
//! ```
//! use codes::{AgCode, Channel, Decoder, Kind, Points, curves::named, galois::Gf, seeded_rng};
//! use decoder_list::{ListDecoder, Parameters};
//!
//! let curve = named::hermitian(&Gf::new(16)?)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("15*inf")?, Points::All, Kind::Evaluation)?;
//! let decoder = ListDecoder::new(&code, Parameters::reaching(&code, 27, 0)?)?;
//!
//! let mut rng = seeded_rng(1, 0);
//! let sent = code.random_codeword(&mut rng)?;
//! let word = Channel::exact(27).transmit(code.field(), &sent, &mut rng)?; // half the distance is 24
//! assert!(decoder.decode(&word)?.codewords().contains(&sent));
//! # Ok::<(), codes::Error>(())
//! ```

mod decoder;
mod interpolation;
mod parameters;
mod precompiled;
mod roots;

pub use codes;
pub use decoder::ListDecoder;
pub use interpolation::{Interpolation, Point};
pub use parameters::Parameters;
#[doc(hidden)]
pub use precompiled::precompiled;

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
