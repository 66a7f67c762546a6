//! The parts of the `agcode` command that hold no algebra.
//!
//! They are a crate of their own so that a release build need not optimise them. Nothing here may
//! run once for each word or symbol. The interface is internal, and may change in any release.

#![doc(hidden)]

pub mod arguments;
pub mod chart;
mod error;
pub mod locked_file;
pub mod paths;
pub mod signals;
pub mod terminal;

pub use error::{Error, Result};
