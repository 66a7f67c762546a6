//! The crate's error type.

use galois::{PastLimit, notation::SyntaxError};

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why a curve or a computation on one was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The equation has no variable.
    #[error("the equation is constant, so it is not a curve")]
    Constant,
    /// The equation uses z but its terms differ in degree.
    #[error("an equation in three variables must be homogeneous")]
    NotHomogeneous,
    /// The variables do not fit the equations.
    #[error("{0}")]
    Variables(String),
    /// The equation is z = 0.
    #[error("the line at infinity has no affine points; write another line, such as y = 0")]
    LineAtInfinity,
    /// The equation factors over the field.
    #[error("the curve is reducible: its equation factors over the field")]
    Reducible,
    /// The equation is divisible by a square.
    #[error("the curve is reducible: its equation has a repeated factor")]
    RepeatedFactor,
    /// The equation is irreducible over the field but not over its algebraic closure.
    #[error(
        "the curve is not absolutely irreducible: it becomes reducible over the extension of degree {0}"
    )]
    SplitsOverExtension(usize),
    /// A step of a tower is a polynomial in the p-th power of its new variable.
    #[error(
        "the step is inseparable: its derivative by the new variable is zero; start the tower from another variable"
    )]
    Inseparable,
    /// A step of a tower brings constants of this degree.
    #[error(
        "the step extends the field of constants: the curve is not absolutely irreducible, but reducible over the extension of degree {0}"
    )]
    ExtendsConstants(usize),
    /// A fault in one equation of a tower.
    #[error("equation {number}, `{text}`: {cause}")]
    #[non_exhaustive]
    Equation {
        /// The equation's number, counted from 1.
        number: usize,
        /// The start of its text.
        text: String,
        /// What is wrong with it.
        cause: Box<Error>,
    },
    /// A random search found no place or point of the kind that was asked for.
    #[error("no {what} was found in {trials} random trials; there may be none")]
    #[non_exhaustive]
    NotFound {
        /// What was looked for.
        what: String,
        /// The number of trials.
        trials: usize,
    },
    /// A point is not on the curve, or a basis cannot be evaluated there.
    #[error("{0}")]
    Point(&'static str),
    /// A named curve does not exist with these parameters.
    #[error("{0}")]
    NoSuchCurve(&'static str),
    /// Objects of two curves were combined.
    #[error("the objects belong to different curves")]
    DifferentCurves,
    /// The zero function was inverted.
    #[error("division by zero: the function is zero on the curve")]
    DivisionByZero,
    /// The zero function or differential was asked for its divisor, valuation or expansion.
    #[error("the function is zero on the curve, and zero has no divisor")]
    ZeroFunction,
    /// A rational place was needed.
    #[error("the place {0} is not rational")]
    NotRational(String),
    /// An expansion was asked over a field that is not the residue field of the place.
    #[error("the field is not the residue field of the place")]
    WrongResidueField,
    /// A size is past one of the [`limits`](crate::limits).
    #[error("{}", PastLimit::message(what, *limit))]
    Limit {
        /// What is too large, and how large it is.
        what: &'static str,
        /// Its largest value.
        limit: usize,
    },
    /// A text could not be read, or names no place or several.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// An error of the field layer.
    #[error(transparent)]
    Field(#[from] galois::Error),
}

impl Error {
    /// The size, the limit and the remedy, if the input was past a limit.
    pub fn past_limit(&self) -> Option<PastLimit> {
        match self {
            Self::Limit { what, limit } => PastLimit::from_parts(what, *limit),
            Self::Equation { cause, .. } => cause.past_limit(),
            _ => None,
        }
    }
}

impl From<PastLimit> for Error {
    fn from(past: PastLimit) -> Self {
        let (what, limit) = past.into_parts();
        Self::Limit { what, limit }
    }
}
