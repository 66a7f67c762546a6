//! The crate's error type.

use std::io;

/// A result whose error is this crate's [`Error`]. Errors of every layer convert to it.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a file, an option or an experiment was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault in a text.
    #[error("{name}, line {line}: {cause}")]
    Input {
        /// The file, as the caller named it.
        name: String,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        cause: String,
    },
    /// A fault in the keys of a code, which did not come from a file.
    #[error("{cause}")]
    #[non_exhaustive]
    Key {
        /// The key to change; `None` if one is missing.
        key: Option<String>,
        /// The index in the key's list, if the fault is in one item.
        item: Option<usize>,
        /// What is wrong there.
        cause: String,
    },
    /// A size is past a limit of this crate.
    #[error(transparent)]
    Limit(#[from] galois::PastLimit),
    /// A file could not be read or written.
    #[error("{name}: {source}")]
    Io {
        /// The file, as the caller named it.
        name: String,
        /// The system's error.
        source: io::Error,
    },
    /// A symbol given to a [`Codec`](crate::Codec) is not the integer form of an element.
    #[error("the symbol at index {index} is {value}, which is outside GF({order})")]
    SymbolOutsideField {
        /// Its index in the slice.
        index: usize,
        /// The symbol.
        value: u32,
        /// The order of the field.
        order: u64,
    },
    /// Options or results that do not fit together.
    #[error("{0}")]
    Invalid(String),
    /// An error of the layers below.
    #[error(transparent)]
    Code(#[from] codes::Error),
}

impl Error {
    /// An error in reading or writing the named file.
    pub fn io(name: impl std::fmt::Display, source: io::Error) -> Self {
        Self::Io { name: name.to_string(), source }
    }

    /// The size, the limit and the remedy, if the input was past a limit. A fault in a file or a key has them in its message.
    pub fn past_limit(&self) -> Option<galois::PastLimit> {
        match self {
            Self::Limit(past) => Some(past.clone()),
            Self::Code(error) => error.past_limit(),
            _ => None,
        }
    }

    pub(crate) fn at_key(key: &str, cause: impl ToString) -> Self {
        Self::Key { key: Some(key.into()), item: None, cause: cause.to_string() }
    }

    pub(crate) fn missing_key(names: &str) -> Self {
        Self::Key { key: None, item: None, cause: format!("the key {names} is missing") }
    }

    pub(crate) fn input(name: &str, line: usize, cause: impl ToString) -> Self {
        Self::Input { name: name.into(), line, cause: cause.to_string() }
    }
}

/// The system's error cannot be cloned, so its copy keeps the kind and the message.
impl Clone for Error {
    fn clone(&self) -> Self {
        match self {
            Self::Input { name, line, cause } => Self::input(name, *line, cause),
            Self::Key { key, item, cause } => {
                Self::Key { key: key.clone(), item: *item, cause: cause.clone() }
            }
            Self::Limit(past) => Self::Limit(past.clone()),
            Self::Io { name, source } => {
                Self::io(name, io::Error::new(source.kind(), source.to_string()))
            }
            &Self::SymbolOutsideField { index, value, order } => {
                Self::SymbolOutsideField { index, value, order }
            }
            Self::Invalid(cause) => Self::Invalid(cause.clone()),
            Self::Code(error) => Self::Code(error.clone()),
        }
    }
}

impl From<codec::Error> for Error {
    fn from(error: codec::Error) -> Self {
        match error {
            codec::Error::SymbolOutsideField { index, value, order } => {
                Self::SymbolOutsideField { index, value, order }
            }
            codec::Error::Code(error) => Self::Code(error),
            other => Self::Invalid(other.to_string()),
        }
    }
}

impl From<quantum::Error> for Error {
    fn from(error: quantum::Error) -> Self {
        match error {
            quantum::Error::Code(error) => Self::Code(error),
            other => Self::Invalid(other.to_string()),
        }
    }
}

impl From<curves::Error> for Error {
    fn from(error: curves::Error) -> Self {
        Self::Code(error.into())
    }
}

impl From<galois::Error> for Error {
    fn from(error: galois::Error) -> Self {
        Self::Code(error.into())
    }
}
