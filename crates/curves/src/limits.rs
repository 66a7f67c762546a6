//! Sizes past which input is refused with [`Error::Limit`](crate::Error::Limit), before the work starts.

use galois::Limit;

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
pub const MAX_REDUCTION_WORK: usize = Limit::power_of_two(37);
/// The order of the largest field over which points are counted.
pub const MAX_COUNTING_ORDER: usize = 1 << 22;
/// The field operations spent on expanding one text.
pub const MAX_EXPANSION_WORK: usize = 1 << 27;

const OTHER_MODEL: &str = "give the curve by an equation of lower degree";

pub(crate) const CURVE_DEGREE: Limit =
    Limit::new("the curve's degree", MAX_CURVE_DEGREE, OTHER_MODEL);
pub(crate) const EXTENSION_DEGREE: Limit = Limit::new(
    "the curve's least degree in a separable variable",
    MAX_EXTENSION_DEGREE,
    OTHER_MODEL,
);
pub(crate) const DEGREE_PRODUCT: Limit = Limit::new(
    "the product of the curve's degrees in its two variables",
    MAX_DEGREE_PRODUCT,
    OTHER_MODEL,
);
pub(crate) const FUNCTION_DEGREE: Limit = Limit::new(
    "the degree of a function",
    MAX_FUNCTION_DEGREE,
    "use smaller powers, or write a divisor as a multiple of div(f)",
);
pub(crate) const INVERTED_NORM_DEGREE: Limit = Limit::new(
    "the degree of the function's norm",
    MAX_FUNCTION_DEGREE,
    "divide by one factor at a time",
);
pub(crate) const NORM_DEGREE: Limit = Limit::new(
    "the degree of the function's norm",
    MAX_NORM_DEGREE,
    "write the function as a product of smaller factors",
);
pub(crate) const FIBRE_DEGREE: Limit =
    Limit::new("the degree of a fibre of places", MAX_FIBRE_DEGREE, "use places of lower degree");
pub(crate) const TERMS: Limit =
    Limit::new("the number of terms", MAX_TERMS, "ask for a shorter expansion");
pub(crate) const DIVISOR_SIZE: Limit =
    Limit::new("the size of the divisor", MAX_DIVISOR_SIZE, "use smaller coefficients");
pub(crate) const REDUCTION_WORK: Limit = Limit::new(
    "the work to reduce the divisor",
    MAX_REDUCTION_WORK,
    "use smaller coefficients, or put the large ones on a totally ramified place or on whole fibres",
);
pub(crate) const COUNTING_ORDER: Limit = Limit::new(
    "the size of the field in which points are counted",
    MAX_COUNTING_ORDER,
    "count places of lower degree only, which leaves out the zeta function",
);
pub(crate) const EXPANSION_WORK: Limit = Limit::new(
    "the work so far to expand the expression",
    MAX_EXPANSION_WORK,
    "write it with smaller powers of sums",
);
