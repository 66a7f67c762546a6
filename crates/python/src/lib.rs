//! The module `agcode._agcode`: Python classes around the types of the Rust crates.
//!
//! The binding only converts, and keeps long calls from blocking the interpreter. The doc comments of
//! classes and methods are their Python docstrings, and the stubs repeat them.

mod arrays;
mod code;
mod curve;
mod decoder;
mod divisor;
mod error;
mod field;
mod function;
mod keys;
mod linear_code;
mod numbers;
mod outcome;
mod prepared;
mod simulation;
mod space;
mod threads;
mod warnings;

use std::{ffi::OsString, io::Write};

use pyo3::prelude::*;

/// The compiled part of agcode. Import its classes from `agcode`.
#[pymodule]
mod _agcode {
    #[pymodule_export]
    use super::{
        code::Code,
        curve::Curve,
        decoder::Decoder,
        divisor::{Divisor, Place},
        field::Field,
        function::{Differential, Function},
        linear_code::LinearCode,
        outcome::{Outcome, Radius, Trace},
        run_command,
        simulation::{Simulation, merge_results, plot_results, save_picture},
        space::RiemannRochSpace,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

/// Runs the `agcode` command, and returns its exit status.
#[pyfunction]
fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
    let status = py.detach(|| agcode::cli::run(arguments));
    // Nothing else flushes Rust's buffer in a Python process. The command has reported any fault of its output.
    let _ = std::io::stdout().flush();
    status
}
