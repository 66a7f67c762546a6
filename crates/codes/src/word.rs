//! Received words.

use std::{borrow::Borrow, fmt};

use galois::Field;

use crate::{Error, Result};

/// A received word, in which some symbols may be erased.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word<F: Field> {
    symbols: Vec<Option<F::Elem>>,
    erasures: usize,
}

impl<F: Field> Word<F> {
    /// A word with no erasures.
    pub fn new(symbols: &[F::Elem]) -> Self {
        Self { symbols: symbols.iter().copied().map(Some).collect(), erasures: 0 }
    }

    /// A word with `None` for each erasure.
    pub fn with_erasures(symbols: Vec<Option<F::Elem>>) -> Self {
        Self { erasures: symbols.iter().filter(|symbol| symbol.is_none()).count(), symbols }
    }

    /// The symbols, with `None` for each erasure.
    pub fn symbols(&self) -> &[Option<F::Elem>] {
        &self.symbols
    }

    /// The number of erasures.
    pub fn erasures(&self) -> usize {
        self.erasures
    }

    /// The erased positions, counted from 0.
    pub fn erased_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.symbols.len())
            .filter(|&position| self.symbols[position].is_none())
            .take(self.erasures)
    }

    /// The word with each symbol that is not erased changed, given its position.
    pub(crate) fn map(&self, mut change: impl FnMut(usize, F::Elem) -> F::Elem) -> Self {
        let symbols = self
            .symbols
            .iter()
            .enumerate()
            .map(|(position, symbol)| symbol.map(|symbol| change(position, symbol)));
        Self { symbols: symbols.collect(), erasures: self.erasures }
    }

    /// The positions, counted from 0, that are not erased and differ from a codeword.
    ///
    /// # Panics
    /// If the codeword has another length.
    #[track_caller]
    pub fn error_positions(&self, codeword: &[F::Elem]) -> impl Iterator<Item = usize> {
        assert_eq!(
            self.symbols.len(),
            codeword.len(),
            "the word and the codeword differ in length"
        );
        let differs = |(position, (received, sent)): (usize, (&Option<F::Elem>, &F::Elem))| {
            received.filter(|received| received != sent).map(|_| position)
        };
        self.symbols.iter().zip(codeword).enumerate().filter_map(differs)
    }

    /// The number of those positions.
    ///
    /// # Panics
    /// If the codeword has another length.
    #[track_caller]
    pub fn distance(&self, codeword: &[F::Elem]) -> usize {
        self.error_positions(codeword).count()
    }

    /// The symbols, with a zero for each erasure.
    pub fn symbols_or_zeros(&self) -> Vec<F::Elem> {
        self.symbols.iter().map(|symbol| symbol.unwrap_or_default()).collect()
    }

    pub(crate) fn check(&self, field: &F, length: usize) -> Result<()> {
        check_length(length, self.symbols.len())?;
        // Without a branch for the erasures, the loop is vectorised.
        check_field(field, self.symbols.iter().map(|symbol| symbol.unwrap_or_default()))
    }
}

pub(crate) fn check_symbols<F: Field>(field: &F, length: usize, symbols: &[F::Elem]) -> Result<()> {
    check_length(length, symbols.len())?;
    check_field(field, symbols)
}

pub(crate) fn check_length(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::Length { expected, found }) }
}

pub(crate) fn check_field<F: Field>(
    field: &F,
    symbols: impl IntoIterator<Item: Borrow<F::Elem>>,
) -> Result<()> {
    let are_elements = field.contains_all(symbols.into_iter().map(|symbol| *symbol.borrow()));
    if are_elements { Ok(()) } else { Err(Error::DifferentFields) }
}

/// Prints integer forms with spaces between them, and `?` for an erasure.
impl<F: Field<Elem: fmt::Display>> fmt::Display for Word<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (position, symbol) in self.symbols.iter().enumerate() {
            f.write_str(if position == 0 { "" } else { " " })?;
            match symbol {
                Some(symbol) => write!(f, "{symbol}")?,
                None => f.write_str("?")?,
            }
        }
        Ok(())
    }
}
