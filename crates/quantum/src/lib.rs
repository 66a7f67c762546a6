//! Quantum stabilizer codes from linear codes and curves.
//!
//! A *Pauli operator* on n qudits is a vector (x | z) of 2n symbols. Its weight is the number of positions at which
//! x or z is not zero. Two operators commute if their symplectic product x·z′ − z·x′ is zero.
//!
//! A [`QuantumCode`] is a space of commuting operators, its *stabilizer*. A [`Decoder`] finds an error from its
//! syndrome, and a [`PunctureSearch`] looks for a CSS code with more logical qudits and a large distance.

mod alphabet;
mod ccz;
mod classical;
mod code;
mod construction;
mod decoder;
mod distance;
mod error;
mod operators;
mod search;

pub use classical::Classical;
pub use code::{Construction, MAX_LENGTH, Part, QuantumCode};
pub use codes::{self, galois};
pub use decoder::{Decoder, Strategy};
pub use error::{Error, Result};
pub use search::{DEFAULT_BUDGET, PunctureSearch};

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
