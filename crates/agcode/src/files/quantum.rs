//! The matrices of a quantum code, by their names.

use std::io::{self, Write};

use galois::{Element, Gf, ndarray::Array2};
use quantum::{Part, QuantumCode};

use super::{
    arrays::{Columns, write_matrix_market},
    export::{MatrixFormat, Notation, write_matrix},
};
use crate::Result;

/// A matrix of a quantum code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum QuantumMatrix {
    /// All checks, each as (x | z)
    Checks,
    /// The X checks of a CSS code, with n columns
    XChecks,
    /// The Z checks of a CSS code, with n columns
    ZChecks,
    /// The logical X: with n columns for a CSS code, and otherwise as (x | z)
    XLogical,
    /// The logical Z, likewise
    ZLogical,
}

#[cfg(feature = "cli")]
impl std::str::FromStr for QuantumMatrix {
    type Err = crate::Error;

    fn from_str(name: &str) -> Result<Self> {
        let cause = |_| {
            format!(
                "`{name:.40}` is not a matrix; choose checks, x-checks, z-checks, x-logical or z-logical"
            )
        };
        clap::ValueEnum::from_str(&name.replace('_', "-"), true)
            .map_err(cause)
            .map_err(crate::Error::Invalid)
    }
}

impl QuantumMatrix {
    /// The matrices that together describe a code, with their names.
    pub fn all(code: &QuantumCode<Gf>) -> Vec<(&'static str, Self)> {
        let checks: &[_] = if code.is_css() {
            &[("x_checks", Self::XChecks), ("z_checks", Self::ZChecks)]
        } else {
            &[("checks", Self::Checks)]
        };
        [checks, &[("x_logical", Self::XLogical), ("z_logical", Self::ZLogical)]].concat()
    }

    /// The matrix of a code.
    pub fn of(self, code: &QuantumCode<Gf>) -> Result<Array2<Element>> {
        let part = if matches!(self, Self::XChecks | Self::XLogical) { Part::X } else { Part::Z };
        Ok(match self {
            Self::Checks => code.checks().to_owned(),
            Self::XChecks | Self::ZChecks => code.checks_of(part)?.to_owned(),
            _ if code.is_css() => code.logical_operators_of(part)?,
            _ => code.logical_operators()?[part as usize].clone(),
        })
    }
}

/// Writes one of a code's matrices.
pub fn write_quantum_matrix(
    out: &mut impl Write,
    code: &QuantumCode<Gf>,
    matrix: &Array2<Element>,
    format: MatrixFormat,
    notation: Notation,
) -> io::Result<()> {
    match format {
        MatrixFormat::MatrixMarket if matrix.ncols() > code.length() => {
            write_matrix_market(out, code.field(), matrix.view(), Columns::Symplectic)
        }
        _ => write_matrix(out, code.field(), matrix.view(), format, notation),
    }
}
