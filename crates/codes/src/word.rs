//! Received words.

use std::{borrow::Borrow, fmt, sync::OnceLock};

use galois::Field;

use crate::{Error, Result};

/// A received word, in which some symbols may be erased.
#[derive(Clone, Debug)]
pub struct Word<F: Field> {
    /// An erased symbol is zero here.
    symbols: Vec<F::Elem>,
    /// It is empty in a word without erasures.
    is_erased: Vec<bool>,
    erasures: usize,
    /// What [`Word::symbols`] returns. It takes twice the memory, so it is made only on demand.
    options: OnceLock<Vec<Option<F::Elem>>>,
}

impl<F: Field> Word<F> {
    /// A word with no erasures.
    pub fn new(symbols: &[F::Elem]) -> Self {
        Self::of_parts(symbols.to_vec(), Vec::new())
    }

    /// A word with `None` for each erasure.
    pub fn with_erasures(symbols: Vec<Option<F::Elem>>) -> Self {
        Self::collect(symbols.iter().copied())
    }

    pub(crate) fn collect(symbols: impl Iterator<Item = Option<F::Elem>> + Clone) -> Self {
        let has_erasures = symbols.clone().any(|symbol| symbol.is_none());
        let is_erased =
            has_erasures.then(|| symbols.clone().map(|symbol| symbol.is_none()).collect());
        Self::of_parts(
            symbols.map(Option::unwrap_or_default).collect(),
            is_erased.unwrap_or_default(),
        )
    }

    fn of_parts(symbols: Vec<F::Elem>, is_erased: Vec<bool>) -> Self {
        let erasures = is_erased.iter().filter(|&&is_erased| is_erased).count();
        Self { symbols, is_erased, erasures, options: OnceLock::new() }
    }

    /// The symbols, with `None` for each erasure. [`Word::iter`] and [`Word::get`] need no memory for that.
    pub fn symbols(&self) -> &[Option<F::Elem>] {
        self.options.get_or_init(|| self.iter().collect())
    }

    /// The symbol at a position, unless it is erased.
    ///
    /// # Panics
    /// If the position is past the end.
    #[inline]
    pub fn get(&self, position: usize) -> Option<F::Elem> {
        let symbol = self.symbols[position];
        (self.is_erased.get(position) != Some(&true)).then_some(symbol)
    }

    /// Each symbol in turn, with `None` for an erasure.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<F::Elem>> + Clone {
        (0..self.length()).map(|position| self.get(position))
    }

    /// The number of positions.
    pub fn length(&self) -> usize {
        self.symbols.len()
    }

    /// The number of erasures.
    pub fn erasures(&self) -> usize {
        self.erasures
    }

    /// The erased positions, counted from 0.
    pub fn erased_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.is_erased.len()).filter(|&position| self.is_erased[position])
    }

    /// The word with each symbol that is not erased changed, given its position.
    pub(crate) fn map(&self, mut change: impl FnMut(usize, F::Elem) -> F::Elem) -> Self {
        let changed = |(position, symbol): (usize, Option<F::Elem>)| {
            symbol.map(|symbol| change(position, symbol)).unwrap_or_default()
        };
        Self::of_parts(self.iter().enumerate().map(changed).collect(), self.is_erased.clone())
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
        let pairs = self.symbols.iter().zip(codeword).enumerate();
        let differing =
            pairs.filter(|(_, (received, sent))| received != sent).map(|(position, _)| position);
        differing.filter(|&position| self.get(position).is_some())
    }

    /// The number of those positions.
    ///
    /// # Panics
    /// If the codeword has another length.
    #[track_caller]
    pub fn distance(&self, codeword: &[F::Elem]) -> usize {
        assert_eq!(self.length(), codeword.len(), "the word and the codeword differ in length");
        // Errors are too many to predict, so they are counted without a branch.
        let differing =
            self.symbols.iter().zip(codeword).filter(|(received, sent)| received != sent).count();
        let erased = self.is_erased.iter().zip(codeword);
        differing
            - erased.filter(|&(&is_erased, &sent)| is_erased & (sent != F::Elem::default())).count()
    }

    /// The symbols, with a zero for each erasure.
    pub fn symbols_or_zeros(&self) -> &[F::Elem] {
        &self.symbols
    }

    pub(crate) fn check(&self, field: &F, length: usize) -> Result<()> {
        check_symbols(field, length, &self.symbols)
    }
}

impl<F: Field> PartialEq for Word<F> {
    fn eq(&self, other: &Self) -> bool {
        self.symbols == other.symbols && self.is_erased == other.is_erased
    }
}

impl<F: Field> Eq for Word<F> {}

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
        for (position, symbol) in self.iter().enumerate() {
            f.write_str(if position == 0 { "" } else { " " })?;
            match symbol {
                Some(symbol) => write!(f, "{symbol}")?,
                None => f.write_str("?")?,
            }
        }
        Ok(())
    }
}
