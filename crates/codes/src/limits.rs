//! Sizes past which input is refused with [`Error::Limit`](crate::Error::Limit), before the work starts.

use galois::Limit;

use crate::Result;

/// The length of an algebraic geometry code.
pub const MAX_LENGTH: usize = 1 << 24;
/// The length of a code that is interpolated. A longer one needs [fibres](crate::AgCode::fibres), and has only the decoders that use those.
pub const MAX_INTERPOLATED_LENGTH: usize = 1 << 18;
/// The entries of a dense matrix, or of the values of a space at all points.
pub const MAX_MATRIX_ENTRIES: usize = 1 << 26;
/// The cost m·σ² of decoding one word by interpolation, for m unknown polynomials and σ
/// conditions. At a high rate, only the n − k redundant positions give conditions. Over a field with no vector kernel, an operation counts 32 times.
pub const MAX_DECODING_WORK: usize = Limit::power_of_two(40);
/// The highest power ℓ of the word, or degree of the list polynomial.
pub const MAX_POWER: usize = 128;
/// The machine words that one round of a search for a distance or for weights compares, by default.
pub const MAX_ENUMERATION_WORK: usize = Limit::power_of_two(34);

const CHEAPER_DECODER: &str = "lower ℓ or the multiplicity, or shorten the code";

pub(crate) const LENGTH: Limit =
    Limit::new("the length of the code", MAX_LENGTH, "take fewer points, as with `points = 1000`");
pub(crate) const SHORTENED_LENGTH: Limit =
    Limit::new("the length of the code", MAX_LENGTH, "shorten it, as with `length = 1000`");
pub(crate) const INTERPOLATED_LENGTH: Limit = Limit::new(
    "the length of a code that has to be interpolated",
    MAX_INTERPOLATED_LENGTH,
    "take fewer points, or a code and a decoder that work by transforms, as the page on long codes lists them",
);
const MATRIX_ENTRIES: Limit = Limit::new(
    "the number of entries of the matrix",
    MAX_MATRIX_ENTRIES,
    "take a shorter code, or a smaller divisor",
);
pub(crate) const DECODING_MEMORY: Limit =
    Limit::new("the decoder's memory", MAX_MATRIX_ENTRIES, CHEAPER_DECODER);
pub(crate) const DECODING_WORK: Limit =
    Limit::new("the decoder's cost", MAX_DECODING_WORK, CHEAPER_DECODER);
pub(crate) const POWER: Limit =
    Limit::new("the power ℓ", MAX_POWER, "lower it, or leave it out to get the best one");

pub(crate) fn check_matrix(height: usize, width: usize) -> Result<()> {
    Ok(MATRIX_ENTRIES.check(height.saturating_mul(width))?)
}
