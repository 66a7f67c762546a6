//! Records to words.

use std::io::Read;

use codes::Word;
use galois::{Field, Gf, notation};

use super::{
    cells::cells,
    digits::Digits,
    headings::{Headings, is_mostly_names},
    lines::{Lines, with_encoding_hint},
    lookalikes,
    records::{Record, Records},
    symbols::{Source, symbol},
};
use crate::{Error, Result};

/// Reads words one at a time, in constant memory.
///
/// A symbol is an integer form in decimal or hexadecimal, an expression in the generator, or `?` for an erasure. Vectors may be as
/// SageMath, Magma, GAP, Singular, NumPy or a spreadsheet prints them, under a title or a header.
pub struct WordReader<R> {
    records: Records<R>,
    field: Gf,
    length: usize,
    digits: Option<Digits>,
    headings: Headings,
}

impl<R: Read> WordReader<R> {
    /// A reader of words of one length. Messages call the text `name`.
    pub fn new(reader: R, name: &str, field: &Gf, length: usize) -> Result<Self> {
        Ok(Self {
            records: Records::new(Lines::new(reader, name)?, field, length),
            field: field.clone(),
            length,
            digits: None,
            headings: Headings::default(),
        })
    }

    /// The same reader, for a file whose symbols are bare digits.
    pub fn with_digits(self, digits: Digits) -> Result<Self> {
        if digits == Digits::Bits && self.field.size() != Some(2) {
            return Err(Error::Invalid(format!(
                "--read bits needs a binary code, and this one is over {}; use --read hex",
                self.field
            )));
        }
        Ok(Self { digits: Some(digits), ..self })
    }

    /// Whether the next word has arrived, so that asking for it will not wait.
    pub fn is_ready(&mut self) -> Result<bool> {
        self.records.is_ready()
    }

    /// An error that is placed at the last word.
    pub fn error(&self, cause: impl ToString) -> Error {
        Error::input(&self.records.lines.name, self.headings.word_line, cause)
    }

    /// Takes the remarks on lines that were passed over as headings, or might be one.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.headings.notes)
    }

    fn next_word(&mut self) -> Result<Option<Word<Gf>>> {
        while let Some(Record { line, mut text }) = self.records.next_record()? {
            text.retain(|c| !matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’'));
            let cells = cells(&text, self.length);
            let name = &self.records.lines.name;
            let counts = self.headings.may_number_columns(&cells);
            let word = match self.digits {
                Some(digits) => digits.parse(&self.field, self.length, &text),
                None => {
                    lookalikes::refuse(&self.field, self.length, &text, &cells)
                        .map_err(|cause| Error::input(name, line, cause))?;
                    let source = if text.contains('[') { Source::Array } else { Source::Table };
                    let hint = || lookalikes::hint(&self.field, self.length, &text, &cells);
                    self.parse(&cells, source).map_err(|cause| cause + hint())
                }
            };
            let cause = match word {
                Ok(word) => {
                    let note = || {
                        format!(
                            "{name}, line {line}: read as a word; if it numbers the columns, put # before it"
                        )
                    };
                    self.headings.notes.extend(counts.then(note));
                    self.headings.word_line = line;
                    return Ok(Some(word));
                }
                Err(cause) => with_encoding_hint(cause, &text),
            };
            let columns = (cells.len() == self.length).then_some(&cells[..]);
            let is_prose =
                self.digits.map_or_else(|| self.is_prose(&cells), |digits| digits.is_prose(&text));
            if !(is_prose || counts && columns.is_some()) {
                return Err(Error::input(name, line, cause));
            }
            self.headings.pass_over(name, line, cause, columns)?;
        }
        self.headings.check_end().map(|()| None)
    }

    fn parse(&self, cells: &[&str], source: Source) -> std::result::Result<Word<Gf>, String> {
        let symbols = cells.iter().enumerate().map(|(index, cell)| {
            symbol(&self.field, cell, source)
                .map_err(|cause| format!("symbol {}: {cause}", index + 1))
        });
        let symbols = symbols.collect::<std::result::Result<Vec<_>, _>>();
        if cells.len() == self.length {
            return symbols.map(Word::with_erasures);
        }
        let found =
            if cells.len() > self.length + 1 { "more".into() } else { cells.len().to_string() };
        Err(format!(
            "expected {} symbols, but found {found}{}",
            self.length,
            symbols.err().map(|cause| format!("; {cause}")).unwrap_or_default()
        ))
    }

    /// Whether the cells are names rather than a word with a slip in it.
    fn is_prose(&self, cells: &[&str]) -> bool {
        // Another system's element is a symbol even where this field refuses it.
        let sage_generator = format!("z{}", self.field.degree());
        let is_foreign_symbol = |cell: &str| {
            cell.starts_with("Z(")
                || cell.starts_with("Zmod")
                || cell.starts_with("np.")
                || cell.split([' ', '+']).next() == Some(&sage_generator)
        };
        let is_name = |cell: &&&str| {
            cell.starts_with(char::is_alphabetic)
                && **cell != "failure"
                && !cell.contains(['^', '*'])
                && !is_foreign_symbol(cell)
                && notation::element(&self.field, cell).is_err()
        };
        is_mostly_names(cells.iter().filter(is_name).count(), cells.len(), self.length)
    }
}

impl<R: Read> Iterator for WordReader<R> {
    type Item = Result<Word<Gf>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().transpose()
    }
}

impl<R> std::fmt::Debug for WordReader<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("WordReader")
            .field("name", &self.records.lines.name)
            .field("line", &self.headings.word_line)
            .finish_non_exhaustive()
    }
}
