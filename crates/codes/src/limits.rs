//! Sizes past which input is refused with [`Error::Limit`], before the work starts.

use crate::{Error, Result};

/// The length of an algebraic geometry code.
pub const MAX_LENGTH: usize = 1 << 18;
/// The entries of a dense matrix, or of a table of values.
pub const MAX_MATRIX_ENTRIES: usize = 1 << 26;
/// The cost m·σ² of decoding one word by interpolation, for m unknown polynomials and σ
/// conditions. Over a field with no vector kernel, an operation counts 32 times.
pub const MAX_DECODING_WORK: usize = 1 << 40;
/// The highest power ℓ of the word, or degree of the list polynomial.
pub const MAX_POWER: usize = 128;
/// The symbols looked at to find a minimum distance.
pub const MAX_ENUMERATION_WORK: usize = 1 << 32;

pub(crate) fn check(what: &'static str, size: usize, limit: usize) -> Result<()> {
    if size > limit { Err(Error::Limit { what, limit }) } else { Ok(()) }
}

pub(crate) fn check_matrix(height: usize, width: usize) -> Result<()> {
    check("the number of entries of the matrix", height.saturating_mul(width), MAX_MATRIX_ENTRIES)
}
