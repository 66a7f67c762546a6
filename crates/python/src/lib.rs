//! The module `agcode._agcode`: Python classes around the types of the Rust crates.
//!
//! The binding only converts, and keeps long calls from blocking the interpreter. The doc comments of
//! classes and methods are their Python docstrings, and the stubs repeat them.

mod arrays;
mod code;
mod curve;
mod error;
mod field;
mod linear_code;
mod numbers;
mod quantum;
mod simulation;
mod threads;
mod warnings;

use std::{ffi::OsString, io::Write};

use pyo3::prelude::*;

/// The compiled part of agcode. Import its classes from `agcode`.
#[pymodule]
mod _agcode {
    #[pymodule_export]
    use super::{
        code::{Code, Decoder, Outcome, Radius, Trace},
        curve::{Curve, Differential, Divisor, Function, Place, RiemannRochSpace},
        field::Field,
        linear_code::LinearCode,
        quantum::QuantumCode,
        run_command,
        simulation::{Simulation, merge_results, plot_results, save_picture},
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

/// A function of `agcode._sage`.
fn sage<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("agcode._sage")?.getattr(name)
}

/// The LaTeX of an object, by a function of `agcode._notebook`.
fn notebook(object: &Bound<PyAny>, name: &str) -> PyResult<String> {
    object.py().import("agcode._notebook")?.call_method1(name, (object,))?.extract()
}

/// A function of `agcode._exchange`.
fn exchange<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("agcode._exchange")?.getattr(name)
}
