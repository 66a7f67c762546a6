//! Linear codes, algebraic geometry codes, error channels, and the interface of decoders.
//!
//! An [`AgCode`] is C_L(D, G) or C_Ω(D, G) on any [`curves::Curve`]. [`ReedSolomon`] builds the codes of the
//! standards as such. [`AgCode::linear_code`] gives the generator matrix as a [`LinearCode`], which has duals,
//! star products, distances and weights. A [`SubfieldCode`] is a BCH code, a Goppa code, or any other subcode over a subfield.
//! Decoders live in their own crates, implement
//! [`Decoder`], and share the interpolation of [`system`].
//!
//! ```
//! use codes::{AgCode, Kind, Points, curves::named, galois::{Field, Gf}};
//!
//! let curve = named::hermitian(&Gf::new(16)?)?;
//! let divisor = curve.parse_divisor("15*inf")?;
//! let code = AgCode::new(&curve, &divisor, Points::All, Kind::Evaluation)?;
//! assert_eq!((code.length(), code.dimension(), code.designed_distance()), (64, 10, 49));
//!
//! let message = vec![curve.field().generator(); 10];
//! assert_eq!(code.message(&code.encode(&message)?)?, message);
//!
//! let dual = AgCode::new(&curve, &divisor, Points::All, Kind::Differential)?;
//! assert_eq!(dual.linear_code()?, code.linear_code()?.dual()?);
//! # Ok::<(), codes::Error>(())
//! ```

mod ag;
pub mod batch;
pub mod bounds;
mod channel;
mod code;
mod decoder;
mod derived;
mod error;
mod lifted_decoding;
pub mod limits;
mod linear;
mod precompiled;
mod soft;
pub mod system;
mod word;

pub use ag::{AgCode, Family, Kind, Points, ReedSolomon, Reencoding};
pub use channel::{Channel, seeded_rng};
pub use code::Code;
pub use curves;
pub use decoder::{Decoded, Decoder, Radius, Trace};
pub use derived::{Derivation, Origin, RewrittenCode, SubfieldCode, SymbolBasis, check_positions};
pub use error::{Error, Result};
pub use galois;
pub use lifted_decoding::SubfieldDecoder;
pub use linear::{
    DependentColumns, DistanceBounds, LinearCode, NearestDecoder, Search, Syndromes, weight,
};
#[doc(hidden)]
pub use precompiled::precompiled;
pub use soft::{GaussianChannel, SoftWord};
pub use word::Word;

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
