//! Sizes past which input is refused with [`Error::Limit`], before the work starts.

use crate::{Error, Result};

/// The total degree of an equation.
pub const MAX_CURVE_DEGREE: usize = 1024;
/// The degree μ of the function field over F(t).
pub const MAX_EXTENSION_DEGREE: usize = 64;
/// The product of an equation's degrees in x and in y.
pub const MAX_DEGREE_PRODUCT: usize = 4608;
/// The degree in t of the numerator and the denominator of a function.
pub const MAX_FUNCTION_DEGREE: usize = 1 << 17;
/// The degree of a norm that must be factored to find the zeros of a function.
pub const MAX_NORM_DEGREE: usize = 2048;
/// μ times the degree of the polynomial in t that lies under a place.
pub const MAX_FIBRE_DEGREE: usize = 2048;
/// The degree of a place at which a residue is taken.
pub const MAX_RESIDUE_DEGREE: usize = 64;
/// The terms of an expansion.
pub const MAX_TERMS: usize = 1 << 17;
/// Σ |n_P|·deg P for the divisor of a Riemann–Roch space.
pub const MAX_DIVISOR_SIZE: usize = 1 << 22;
/// μ³·h², where h is the degree in t by which a divisor differs from whole fibres of t.
pub const MAX_REDUCTION_WORK: usize = 1 << 37;
/// The order of the largest field over which points are counted.
pub const MAX_COUNTING_ORDER: usize = 1 << 22;
/// The field operations spent on expanding one text.
pub const MAX_EXPANSION_WORK: usize = 1 << 27;

pub(crate) fn check(what: &'static str, size: usize, limit: usize) -> Result<()> {
    if size > limit { Err(Error::Limit { what, limit }) } else { Ok(()) }
}
