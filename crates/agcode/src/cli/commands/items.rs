//! What a stream converts at a time: a block of words, or the likelihoods of one word.

use std::io::Read;

use super::input::open_words;
use crate::{
    Gf, Result, SoftWord, Word,
    cli::arguments::WordArguments,
    files::{RatioReader, WordReader},
};

/// A source of items.
pub trait Items {
    type Item: Send + Sync;

    /// Whether the next item has arrived, so that asking for it will not wait.
    fn is_ready(&mut self) -> Result<bool>;

    fn next_item(&mut self) -> Result<Option<Self::Item>>;

    /// Remarks on lines that were passed over.
    fn take_notes(&mut self) -> Vec<String>;
}

/// Words, so many at a time.
pub struct Blocks {
    reader: WordReader<Box<dyn Read>>,
    size: usize,
    /// The words of the next block that have been read.
    begun: Vec<Word<Gf>>,
    /// Why a word may not have erasures, if it may not.
    no_erasures: Option<&'static str>,
}

impl Blocks {
    pub fn open(arguments: &WordArguments, field: &Gf, length: usize, size: usize) -> Result<Self> {
        let (source, name) = open_words(arguments)?;
        let reader = WordReader::new(source, &name, field, length)?;
        Ok(Self {
            reader: arguments.read.into_iter().try_fold(reader, WordReader::with_digits)?,
            size,
            begun: Vec::new(),
            no_erasures: None,
        })
    }

    pub fn refusing_erasures(self, cause: &'static str) -> Self {
        Self { no_erasures: Some(cause), ..self }
    }

    /// Reads one more word, and tells whether there was one.
    fn read_word(&mut self) -> Result<bool> {
        let Some(word) = self.reader.next().transpose()? else { return Ok(false) };
        if let Some(cause) = self.no_erasures.filter(|_| word.erasures() > 0) {
            return Err(self.reader.error(cause));
        }
        self.begun.push(word);
        Ok(true)
    }
}

impl Items for Blocks {
    type Item = Vec<Word<Gf>>;

    fn is_ready(&mut self) -> Result<bool> {
        while self.begun.len() + 1 < self.size && self.reader.is_ready()? && self.read_word()? {}
        Ok(self.begun.len() + 1 == self.size && self.reader.is_ready()?)
    }

    fn next_item(&mut self) -> Result<Option<Self::Item>> {
        while self.begun.len() < self.size && self.read_word()? {}
        match self.begun.len() {
            0 => Ok(None),
            found if found < self.size => Err(self.reader.error(format!(
                "the last block has only {found} of its {} interleaved words",
                self.size
            ))),
            _ => Ok(Some(std::mem::take(&mut self.begun))),
        }
    }

    fn take_notes(&mut self) -> Vec<String> {
        self.reader.take_notes()
    }
}

impl Items for RatioReader<Box<dyn Read>> {
    type Item = SoftWord;

    fn is_ready(&mut self) -> Result<bool> {
        RatioReader::is_ready(self)
    }

    fn next_item(&mut self) -> Result<Option<SoftWord>> {
        self.next().transpose()
    }

    fn take_notes(&mut self) -> Vec<String> {
        RatioReader::take_notes(self)
    }
}
