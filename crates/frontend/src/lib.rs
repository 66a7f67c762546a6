//! The parts of the `agcode` command that hold no algebra, at the paths under which they were published.
//!
//! They live in the crate `agcode`, which does not need this one.

#![doc(hidden)]

pub use agcode::{
    Error, Result,
    cli::{arguments, locked_file, paths, signals, terminal},
    simulation::chart,
};
