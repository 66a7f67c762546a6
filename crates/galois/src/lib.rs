//! Finite fields chosen at run time, and the algebra over them that decoders need.
//!
//! A field is a value that implements [`Field`]; its elements are plain `Copy` data.
//!
//! | concept | type |
//! |---|---|
//! | GF(q) for q < 2^64, with Conway moduli | [`Gf`] |
//! | towers, larger fields, maps between fields | [`Extension`], [`Embedding`] |
//! | the `ff` traits, in both directions | [`FfField`]; [`Fp`] and [`Fq`], with [`ConstField`] |
//! | polynomials and power series | [`Poly`], [`PolyRing`] |
//! | matrices | [`matrix`] on `ndarray`, [`Rows`] and [`Accumulator`] on vector kernels, [`BitRows`] over GF(2) |
//! | fast evaluation and interpolation | [`transform`] |
//! | polynomial matrices | [`PolyMatrix`], [`interpolation`] |
//! | expressions as people write them | [`notation`] |
//!
//! ```
//! use galois::{Field, Gf, Poly, PolyRing};
//!
//! let field = Gf::new(343)?;
//! let a = field.generator();
//! assert_eq!(field.pow(a, 342), field.one());
//!
//! // x^3 − 1 has three roots, since 3 divides 342.
//! let ring = PolyRing::new(&field);
//! let cubic = ring.sub(&Poly::monomial(field.one(), 3), &ring.one());
//! assert_eq!(ring.roots(&cubic).len(), 3);
//! # Ok::<(), galois::Error>(())
//! ```
//!
//! The arithmetic takes time that depends on the data, so it does not suit secrets.

mod error;
mod fields;
mod grouping;
mod integers;
pub mod interpolation;
#[allow(unsafe_code)]
mod kernels;
mod limit;
mod linear;
pub mod notation;
mod poly;
mod precompiled;
pub mod progress;
#[doc(hidden)]
#[path = "deprecated.rs"]
pub mod sorting;
mod symbol;
pub mod threads;
pub mod transform;

pub use error::{Error, Result};
pub use fields::{
    ConstField, Element, Embedding, Extension, ExtensionElement, FfElement, FfField, Field, Fp, Fq,
    Gf, Modulus,
};
#[doc(hidden)]
pub use grouping::grouped;
pub use kernels::{Engine, Kernel};
pub use limit::{Limit, PastLimit};
pub use linear::{Accumulator, BitRows, ByteMatrix, Cancellation, Rows, matrix};
pub use poly::{Poly, PolyMatrix, PolyRing};
#[doc(hidden)]
pub use precompiled::precompiled;
pub use symbol::Symbol;
pub use {ff, ndarray, num_bigint::BigUint, rand_chacha};

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
