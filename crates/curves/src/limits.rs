//! Sizes past which input is refused with [`Error::Limit`](crate::Error::Limit), before the work starts.

use galois::{Field, Limit, PastLimit};

/// The total degree of an equation.
pub const MAX_CURVE_DEGREE: usize = 1024;
/// The degree μ of the function field over F(t).
pub const MAX_EXTENSION_DEGREE: usize = 1024;
/// The product of an equation's degrees in x and in y up to which a plane curve may be dense. A
/// larger one is a tower of one step, and meets the limits of towers.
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
/// The coefficients of the expansions of a whole basis.
pub const MAX_SERIES_ENTRIES: usize = 1 << 26;
/// Σ |n_P|·deg P for the divisor of a Riemann–Roch space.
pub const MAX_DIVISOR_SIZE: usize = 1 << 24;
/// μ³·h², where h is the degree in t by which a divisor differs from whole fibres of t.
pub const MAX_REDUCTION_WORK: usize = Limit::power_of_two(37);
/// The order of the largest field over which points are counted.
pub const MAX_COUNTING_ORDER: usize = 1 << 22;
/// The genus of a curve whose zeta function is asked for.
pub const MAX_ZETA_GENUS: usize = 2048;
/// The field operations spent on expanding one text.
pub const MAX_EXPANSION_WORK: usize = 1 << 27;

/// The equations of a tower.
pub const MAX_EQUATIONS: usize = 32;
/// The field operations of one computation with the functions of a tower.
pub const MAX_TOWER_ARITHMETIC: usize = Limit::power_of_two(31);
/// The degree of the polynomial in t under the singular points and poles of one step.
pub const MAX_SPECIAL_DEGREE: usize = 4096;
/// The terms of the series that tell the branches of one step apart.
pub const MAX_RESOLUTION_TERMS: usize = 1 << 14;
/// The entries μ²·h of the jets of a tower's lattice, to the degree h in t.
pub const MAX_LATTICE_ENTRIES: usize = 1 << 26;
/// The work μ³·h² on those jets. Over a field with no vector kernel, an operation counts 32 times.
pub const MAX_LATTICE_WORK: usize = Limit::power_of_two(41);
/// The order of the largest field over which a tower sorts its points by the declared variables, if its steps bring
/// those in another order. Over a larger field, the points come in the order of the steps.
pub const MAX_REORDERED_FIELD: usize = 1 << 16;
/// The variables of a curve in space.
pub const MAX_SPACE_VARIABLES: usize = 7;
/// The degree of a curve in space.
pub const MAX_SPACE_DEGREE: usize = 64;
/// The operations on terms that bring a curve in space to a tower.
pub const MAX_ELIMINATION_WORK: usize = 1 << 27;

const SCALAR_PENALTY: usize = 32;
const LOWER_TOWER: &str = "take a lower level of the tower, or equations of lower degree";
const OTHER_MODEL: &str = "give the curve by an equation of lower degree";

pub(crate) const CURVE_DEGREE: Limit =
    Limit::new("the curve's degree", MAX_CURVE_DEGREE, OTHER_MODEL);
pub(crate) const EXTENSION_DEGREE: Limit =
    Limit::new("the curve's degree over its base coordinate", MAX_EXTENSION_DEGREE, LOWER_TOWER);
pub(crate) const EQUATIONS: Limit =
    Limit::new("the number of equations", MAX_EQUATIONS, LOWER_TOWER);
const AS_TOWER: &str =
    "give the curve as a tower, in which each equation after the first brings one variable";
pub(crate) const SPACE_VARIABLES: Limit =
    Limit::new("the number of variables of a curve in space", MAX_SPACE_VARIABLES, AS_TOWER);
pub(crate) const SPACE_DEGREE: Limit =
    Limit::new("the degree of a curve in space", MAX_SPACE_DEGREE, AS_TOWER);
pub(crate) const ELIMINATION_WORK: Limit =
    Limit::new("the work so far to eliminate variables", MAX_ELIMINATION_WORK, AS_TOWER);
pub(crate) const TOWER_ARITHMETIC: Limit = Limit::new(
    "the work so far on functions of the curve",
    MAX_TOWER_ARITHMETIC,
    "use equations and functions with fewer terms, or of lower degree",
);
pub(crate) const SPECIAL_DEGREE: Limit =
    Limit::new("the degree of the singular locus", MAX_SPECIAL_DEGREE, OTHER_MODEL);
pub(crate) const RESOLUTION_TERMS: Limit =
    Limit::new("the precision that separates the branches", MAX_RESOLUTION_TERMS, OTHER_MODEL);
const SMALLER_LATTICE: &str = "take a lower level of the tower, or put the large coefficients of the divisor on a totally ramified place or on whole fibres";
const LATTICE_ENTRIES: Limit =
    Limit::new("the memory for the integral basis", MAX_LATTICE_ENTRIES, SMALLER_LATTICE);
const LATTICE_WORK: Limit =
    Limit::new("the work for the integral basis", MAX_LATTICE_WORK, SMALLER_LATTICE);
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
pub(crate) const SERIES_ENTRIES: Limit = Limit::new(
    "the number of coefficients",
    MAX_SERIES_ENTRIES,
    "ask for shorter expansions, or take a smaller divisor",
);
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
pub(crate) const ZETA_GENUS: Limit = Limit::new(
    "the genus",
    MAX_ZETA_GENUS,
    "count places of low degree, in place of the zeta function",
);
pub(crate) const EXPANSION_WORK: Limit = Limit::new(
    "the work so far to expand the expression",
    MAX_EXPANSION_WORK,
    "write it with smaller powers of sums",
);

/// Refuses the jets of `rank` rows in `width` columns, to a `degree` in t, for so many rounds.
pub(crate) fn check_lattice<F: Field>(
    field: &F,
    rank: usize,
    width: usize,
    degree: usize,
    rounds: usize,
) -> Result<(), PastLimit> {
    let entries = rank.saturating_mul(width).saturating_mul(degree);
    let penalty = if field.kernel().is_some() { 1 } else { SCALAR_PENALTY };
    LATTICE_ENTRIES.check(entries)?;
    LATTICE_WORK.check(entries.saturating_mul(rank * penalty).saturating_mul(rounds))
}
