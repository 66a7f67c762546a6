//! The titles and names of columns that may stand before the first word of a file.

use crate::{Error, Result};

/// The most lines of titles and column names before the first word.
const MAX_HEADINGS: usize = 3;

/// What a reader has passed over so far.
#[derive(Default)]
pub(super) struct Headings {
    /// The line of the last word; 0 before the first.
    pub word_line: usize,
    /// Why each heading was not a word.
    faults: Vec<Error>,
    pub notes: Vec<String>,
}

impl Headings {
    /// Whether the cells may number the columns, from 0 or from 1.
    pub fn may_number_columns(&self, cells: &[&str]) -> bool {
        let counts_from =
            |start: usize| cells.iter().zip(start..).all(|(cell, i)| cell.parse() == Ok(i));
        self.word_line == 0 && cells.len() > 2 && (counts_from(0) || counts_from(1))
    }

    /// Passes over a line that looks like a heading and has `columns`, if it names one for each value. After
    /// the first word, or after too many headings, the reason why the line is no word is the error.
    pub fn pass_over(
        &mut self,
        name: &str,
        line: usize,
        cause: String,
        columns: Option<&[&str]>,
    ) -> Result<()> {
        let fault = Error::input(name, line, cause);
        if self.word_line > 0 || self.faults.len() == MAX_HEADINGS {
            return Err(fault);
        }
        if columns.is_some_and(is_out_of_order) {
            let cause =
                "the header numbers the columns out of order; put them in order, or remove it";
            return Err(Error::input(name, line, cause));
        }
        self.notes.push(format!("{name}, line {line}: passed over as a heading"));
        self.faults.push(fault);
        Ok(())
    }

    /// Headings with no word under them were more likely meant as words.
    pub fn check_end(&mut self) -> Result<()> {
        let first = self.faults.drain(..).next().filter(|_| self.word_line == 0);
        first.map_or(Ok(()), Err)
    }
}

/// Whether a line with so many names among its cells is a heading, rather than a word of `length` values with a slip in it.
pub(super) fn is_mostly_names(names: usize, cells: usize, length: usize) -> bool {
    if cells == length { 2 * names > cells } else { 4 * names >= cells.max(1) }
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
