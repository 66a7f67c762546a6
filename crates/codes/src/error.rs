//! The crate's error type, which decoders share.

use galois::PastLimit;

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why a code, a word or a decoder was refused. A word that cannot be decoded is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A code needs a position.
    #[error("the code has no evaluation points")]
    NoPoints,
    /// More points were asked for than there are.
    #[error(
        "{wanted} points were asked for, but the curve has only {available} rational places outside the divisor"
    )]
    TooFewPoints {
        /// The number asked for.
        wanted: usize,
        /// The number that the curve has.
        available: usize,
    },
    /// A point is listed more than once.
    #[error("the point {0} is listed twice")]
    RepeatedPoint(String),
    /// An evaluation point lies in the support of G.
    #[error("the point {0} is in the support of the divisor")]
    PointInSupport(String),
    /// A word, a message or another code has the wrong length.
    #[error("expected {expected} symbols, but found {found}")]
    Length {
        /// The right length.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// A symbol, a code or an embedding belongs to another field.
    #[error("the symbols belong to another field")]
    DifferentFields,
    /// A position is past the end.
    #[error("position {position} is outside a code of length {length}")]
    Position {
        /// The position, counted from 0.
        position: usize,
        /// The length of the code.
        length: usize,
    },
    /// A position is listed more than once.
    #[error("position {0} is given twice")]
    RepeatedPosition(usize),
    /// A column would be multiplied by zero.
    #[error("the multiplier of position {0} is zero; puncture that position instead")]
    ZeroMultiplier(usize),
    /// A row of a user's checks, counted from 1, is not orthogonal to the code.
    #[error(
        "row {0} of the checks does not belong to the code: its product with some codeword is not zero"
    )]
    ForeignCheck(usize),
    /// A user's checks leave more words than the code has.
    #[error("the checks have the rank {rank}, but the code needs {needed}")]
    #[non_exhaustive]
    TooFewChecks {
        /// Their rank.
        rank: usize,
        /// n − k.
        needed: usize,
    },
    /// A word is too far from a large code for a search.
    #[error(
        "the search for a nearest codeword is past the limit on its work; the word has at least {at_least} errors, so ask for fewer, or take another decoder"
    )]
    #[non_exhaustive]
    NoNearestWithinLimit {
        /// What the search has proven about the distance to the code.
        at_least: usize,
    },
    /// The word is not in the code.
    #[error("the word is not a codeword")]
    NotCodeword,
    /// The channel would change more positions than there are.
    #[error("{changes} errors and erasures do not fit in a word of length {length}")]
    TooManyErrors {
        /// Errors and erasures together.
        changes: usize,
        /// The length of the word.
        length: usize,
    },
    /// The roots of a Reed–Solomon code are powers of the field's generator, which must be primitive.
    #[error(
        "the modulus is not primitive: its root has the order {order}, and a Reed–Solomon code needs the order {units}"
    )]
    NotPrimitive {
        /// The order of the generator.
        order: u64,
        /// q − 1.
        units: u64,
    },
    /// A Reed–Solomon code is longer than the order of its β.
    #[error(
        "the length {length} is past {order}, the order of β = a^root_step; take a larger field or a shorter code"
    )]
    TooFewRoots {
        /// The length asked for.
        length: usize,
        /// The order of β.
        order: u64,
    },
    /// A point of a Goppa code is a root of its polynomial.
    #[error("the point {0} is a root of the Goppa polynomial; leave it out")]
    GoppaRoot(String),
    /// Likelihoods are not numbers, or do not fit the code.
    #[error("{0}")]
    Likelihoods(String),
    /// A dimension or a distance is 0, or past the length.
    #[error("the {name} is {value}, but it must be from 1 to the length {length}")]
    OutsideLength {
        /// What the number is.
        name: &'static str,
        /// The number.
        value: usize,
        /// The length of the code.
        length: usize,
    },
    /// The dimensions of BCH codes go in steps.
    #[error(
        "no BCH code of this length has the dimension {dimension}; the nearest are {below} and {above}"
    )]
    #[non_exhaustive]
    NoSuchDimension {
        /// The dimension asked for.
        dimension: usize,
        /// The nearest smaller one.
        below: usize,
        /// The nearest larger one.
        above: usize,
    },
    /// A parameter makes no sense.
    #[error("{0}")]
    Parameter(&'static str),
    /// No decoder of this kind reaches the radius within the limits.
    #[error(
        "correcting {errors} errors is past the limit on a decoder's cost; the largest radius within it is {reachable}, so ask for at most that"
    )]
    OutOfReach {
        /// The radius asked for.
        errors: usize,
        /// The radius that can be had.
        reachable: usize,
    },
    /// A size is past one of the [`limits`](crate::limits).
    #[error("{}", PastLimit::message(what, *limit))]
    Limit {
        /// What is too large, and how large it is.
        what: &'static str,
        /// Its largest value.
        limit: usize,
    },
    /// An error of the curve layer.
    #[error(transparent)]
    Curve(#[from] curves::Error),
    /// An error of the field layer.
    #[error(transparent)]
    Field(#[from] galois::Error),
}

impl Error {
    /// The size, the limit and the remedy, if the input was past a limit.
    pub fn past_limit(&self) -> Option<PastLimit> {
        match self {
            Self::Limit { what, limit } => PastLimit::from_parts(what, *limit),
            Self::Curve(error) => error.past_limit(),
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
