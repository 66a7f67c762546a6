//! The crate's error type.

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why a quantum code or its input was refused. A syndrome that cannot be decoded is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// C_2 is no subcode of C_1.
    #[error(
        "the codes are not nested: the code of the stabilizer is not contained in the larger code{}",
        hint("stabilizer", nearest)
    )]
    #[non_exhaustive]
    NotNested {
        /// The largest divisor below both that were given.
        nearest: Option<String>,
    },
    /// The code does not lie in its Hermitian dual.
    #[error(
        "the code is not self-orthogonal under the Hermitian product, so its operators do not commute{}",
        hint("divisor", nearest)
    )]
    #[non_exhaustive]
    NotSelfOrthogonal {
        /// A smaller divisor whose code does.
        nearest: Option<String>,
    },
    /// The Hermitian product needs a subfield of index 2.
    #[error(
        "the Hermitian product needs a field whose order is a square, and GF({0}) is none; take its quadratic extension, or a CSS code"
    )]
    NoSquare(String),
    /// A symbol is no string of qubits.
    #[error(
        "qubits need the characteristic 2, and GF({0}) has another; leave out `qubits`, and each symbol is one qudit"
    )]
    OddCharacteristic(String),
    /// A syndrome has the wrong length.
    #[error(
        "a syndrome of this code has {expected} symbols, one for each check, but this one has {found}"
    )]
    #[non_exhaustive]
    SyndromeLength {
        /// n − k.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// Only a CSS code has what was asked for.
    #[error("{0} is defined only for a CSS code")]
    NeedsCss(&'static str),
    /// Puncturing cannot give so many logical qudits.
    #[error("puncturing gives this code from {least} to {most} logical symbols, and not {wanted}")]
    #[non_exhaustive]
    LogicalOutOfRange {
        /// The number asked for.
        wanted: usize,
        /// The number with no puncture.
        least: usize,
        /// The number when no check of one kind is left.
        most: usize,
    },
    /// An error of the layers below.
    #[error(transparent)]
    Code(#[from] codes::Error),
}

fn hint(key: &str, nearest: &Option<String>) -> String {
    nearest.iter().map(|divisor| format!("; the nearest {key} that works is {divisor}")).collect()
}

impl From<galois::Error> for Error {
    fn from(error: galois::Error) -> Self {
        Self::Code(error.into())
    }
}

impl From<galois::PastLimit> for Error {
    fn from(past: galois::PastLimit) -> Self {
        Self::Code(past.into())
    }
}
