//! Records to words.

use std::io::Read;

use codes::Word;
use galois::{Field, Gf, notation};

use super::{
    cells::cells,
    lines::{Lines, with_encoding_hint},
    records::{Record, Records},
    symbols::{Source, symbol},
};
use crate::{Error, Result};

/// The most lines of titles and column names before the first word.
const MAX_HEADINGS: usize = 3;

/// Reads words one at a time, in constant memory.
///
/// A symbol is an integer form in decimal or hexadecimal, an expression in the generator, or `?` for an erasure. Vectors may be as
/// SageMath, Magma, GAP, Singular, NumPy or a spreadsheet prints them, under a title or a header.
pub struct WordReader<R> {
    records: Records<R>,
    field: Gf,
    length: usize,
    /// The line of the last word; 0 before the first.
    line: usize,
    /// Why each heading was not a word.
    headings: Vec<Error>,
    notes: Vec<String>,
}

impl<R: Read> WordReader<R> {
    /// A reader of words of one length. Messages call the text `name`.
    pub fn new(reader: R, name: &str, field: &Gf, length: usize) -> Result<Self> {
        Ok(Self {
            records: Records::new(Lines::new(reader, name)?, field, length),
            field: field.clone(),
            length,
            line: 0,
            headings: Vec::new(),
            notes: Vec::new(),
        })
    }

    /// Whether the next word has arrived, so that asking for it will not wait.
    pub fn is_ready(&mut self) -> Result<bool> {
        self.records.is_ready()
    }

    /// An error that is placed at the last word.
    pub fn error(&self, cause: impl ToString) -> Error {
        Error::input(&self.records.lines.name, self.line, cause)
    }

    /// Takes the remarks on lines that were passed over as headings, or might be one.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    fn next_word(&mut self) -> Result<Option<Word<Gf>>> {
        while let Some(Record { line, mut text }) = self.records.next_record()? {
            text.retain(|c| !matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’'));
            let cells = cells(&text, self.length);
            let name = &self.records.lines.name;
            let counts = self.line == 0
                && cells.len() > 2
                && (0..=1)
                    .any(|start| cells.iter().zip(start..).all(|(cell, i)| cell.parse() == Ok(i)));
            let source = if text.contains('[') { Source::Array } else { Source::Table };
            match self.parse(&cells, source) {
                Ok(word) => {
                    self.notes.extend(counts.then(|| format!("{name}, line {line}: read as a word; if it numbers the columns, put # before it")));
                    self.line = line;
                    return Ok(Some(word));
                }
                Err(cause) => {
                    let error = Error::input(name, line, with_encoding_hint(cause, &text));
                    let is_heading =
                        (counts && cells.len() == self.length) || self.is_prose(&cells);
                    if self.line > 0 || self.headings.len() == MAX_HEADINGS || !is_heading {
                        return Err(error);
                    }
                    if cells.len() == self.length && is_out_of_order(&cells) {
                        return Err(Error::input(
                            name,
                            line,
                            "the header numbers the columns out of order; put them in order, or remove it",
                        ));
                    }
                    self.notes.push(format!("{name}, line {line}: passed over as a heading"));
                    self.headings.push(error);
                }
            }
        }
        // Headings with no word under them were more likely meant as words.
        if self.line == 0 { self.headings.drain(..).next().map_or(Ok(None), Err) } else { Ok(None) }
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
        let names = cells.iter().filter(is_name).count();
        if cells.len() == self.length {
            2 * names > cells.len()
        } else {
            4 * names >= cells.len().max(1)
        }
    }
}

impl<R: Read> Iterator for WordReader<R> {
    type Item = Result<Word<Gf>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().transpose()
    }
}

/// Whether a header has names such as `c2, c1, c3`.
fn is_out_of_order(names: &[&str]) -> bool {
    let number = |name: &&str| {
        name.strip_prefix(names[0].trim_end_matches(|c: char| c.is_ascii_digit()))?
            .parse::<u64>()
            .ok()
    };
    names.iter().map(number).collect::<Option<Vec<_>>>().is_some_and(|numbers| !numbers.is_sorted())
}

impl<R> std::fmt::Debug for WordReader<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("WordReader")
            .field("name", &self.records.lines.name)
            .field("line", &self.line)
            .finish_non_exhaustive()
    }
}
