//! The crate's error type.

use std::{fmt::Display, io};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{name}: {source}")]
    Io { name: String, source: io::Error },
    #[error("{0}")]
    Invalid(String),
}

impl Error {
    pub(crate) fn io(name: impl Display, source: io::Error) -> Self {
        Self::Io { name: name.to_string(), source }
    }
}
