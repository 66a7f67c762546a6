//! The crate's error type.

use crate::notation::SyntaxError;

/// A result whose error is this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why a field, a map or a computation was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No field has this many elements.
    #[error("{0} is not a prime power, so no field has that many elements")]
    NotPrimePower(u64),
    /// The order does not fit [`Gf`](crate::Gf).
    #[error(
        "the field's order is past the limit of 2^64 - 1; take a smaller field, or the library's `Extension`"
    )]
    FieldTooLarge,
    /// The text names no field.
    #[error("`{0}` is not a field; write it as 343, 7^3, GF(343) or GF(343, 'w')")]
    FieldName(String),
    /// The modulus has a proper factor.
    #[error("the modulus {0} is reducible")]
    ReducibleModulus(String),
    /// The modulus has the wrong degree for the field.
    #[error("the modulus has degree {found}, but the field needs degree {expected}")]
    ModulusDegree {
        /// The degree of the field over its prime field.
        expected: usize,
        /// The degree of the modulus.
        found: usize,
    },
    /// The degree does not fit the element type of an [`Extension`](crate::Extension).
    #[error(
        "an extension of degree {degree} is outside the limit of 1 to {capacity}; the limit is the parameter N of its type"
    )]
    ExtensionDegree {
        /// The degree asked for.
        degree: usize,
        /// The number of coefficients in an element.
        capacity: usize,
    },
    /// The first field is not isomorphic to a subfield of the second.
    #[error("GF({from}) has no embedding in GF({into}), so it is not a subfield of it")]
    NoEmbedding {
        /// The order of the source.
        from: String,
        /// The order of the target.
        into: String,
    },
    /// Two sizes that must agree do not.
    #[error("the sizes {0} and {1} do not match")]
    Shape(usize, usize),
    /// The engine is unknown, or this processor cannot run it.
    #[error("the engine `{name}` is not available; this processor has: {available}")]
    Engine {
        /// The engine asked for.
        name: String,
        /// The engines that would work.
        available: String,
    },
    /// An element lies outside the field that was given with it.
    #[error("an element belongs to another field")]
    ForeignElement,
    /// A declared name cannot be used.
    #[error("`{name}` cannot be declared as a name: {cause}")]
    Name {
        /// The start of the name.
        name: String,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// An expression could not be read.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// A [watcher](crate::progress::watch) has stopped the computation.
    #[error("the computation was interrupted")]
    Interrupted,
}
