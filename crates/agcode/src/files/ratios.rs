//! Files of likelihood ratios.

use std::io::Read;

use codes::{GaussianChannel, SoftWord};
use galois::Gf;

use super::{
    cells::inside_brackets,
    headings::{Headings, is_mostly_names},
    lines::{Lines, with_encoding_hint},
    records::{Record, Records},
};
use crate::{Error, Result};

/// Reads a word a line, as the ratios log(P(0)/P(1)) of its bits, in constant memory.
///
/// Spaces, tabs, commas or semicolons separate the numbers, brackets may enclose them, and `#` starts a comment.
/// Titles and a header may stand before the first word, also one that numbers the columns.
///
/// ```
/// use agcode::{Gf, files::RatioReader};
///
/// let mut reader = RatioReader::new("[2.5, -inf, 0, -1e-3]".as_bytes(), "ratios", &Gf::new(4)?, 2)?;
/// assert_eq!(reader.next().unwrap()?.decision(0), 2);
/// # Ok::<(), agcode::Error>(())
/// ```
pub struct RatioReader<R> {
    records: Records<R>,
    bits: usize,
    length: usize,
    headings: Headings,
}

impl<R: Read> RatioReader<R> {
    /// A reader of words of one length over a field of characteristic 2. Messages call the text `name`.
    pub fn new(reader: R, name: &str, field: &Gf, length: usize) -> Result<Self> {
        let bits = GaussianChannel::bits_per_symbol(field)?;
        let records = Records::new(Lines::new(reader, name)?, field, bits * length);
        Ok(Self { records, bits, length, headings: Headings::default() })
    }

    /// Whether the next word has arrived, so that asking for it will not wait.
    pub fn is_ready(&mut self) -> Result<bool> {
        self.records.is_ready()
    }

    /// Takes the remarks on lines that were passed over as headings.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.headings.notes)
    }

    fn next_word(&mut self) -> Result<Option<SoftWord>> {
        while let Some(Record { line, text }) = self.records.next_record()? {
            let text = text.replace('"', " ");
            // Brackets around a single number stay, and are refused: a spreadsheet means a minus sign by them.
            let numbers = inside_brackets(text.trim_matches(is_separator));
            let cells: Vec<_> =
                numbers.split(is_separator).filter(|cell| !cell.is_empty()).collect();
            if cells.is_empty() {
                continue;
            }
            let name = &self.records.lines.name;
            let columns = (cells.len() == self.bits * self.length).then_some(&cells[..]);
            // Any numbers are ratios, but no channel gives 0, 1, 2, ….
            if columns.is_some() && self.headings.may_number_columns(&cells) {
                let cause = "the line numbers the columns, and no ratios follow it".into();
                self.headings.pass_over(name, line, cause, columns)?;
                continue;
            }
            let cause = match self.parse(&cells) {
                Ok(word) => {
                    self.headings.word_line = line;
                    return Ok(Some(word));
                }
                Err(cause) => with_encoding_hint(cause, &text),
            };
            let is_name = |cell: &&&str| {
                cell.starts_with(char::is_alphabetic) && cell.parse::<f64>().is_err()
            };
            if !is_mostly_names(
                cells.iter().filter(is_name).count(),
                cells.len(),
                self.bits * self.length,
            ) {
                return Err(Error::input(name, line, cause));
            }
            self.headings.pass_over(name, line, cause, columns)?;
        }
        self.headings.check_end().map(|()| None)
    }

    fn parse(&self, cells: &[&str]) -> std::result::Result<SoftWord, String> {
        let ratio = |(index, cell): (usize, &&str)| {
            let number =
                cell.parse().or_else(|_| cell.replace('−', "-").replace('∞', "inf").parse::<f64>());
            number
                .ok()
                .filter(|number| !number.is_nan())
                .ok_or_else(|| format!("ratio {}: `{cell:.40}` is not a number", index + 1))
        };
        let ratios =
            cells.iter().enumerate().map(ratio).collect::<std::result::Result<Vec<_>, _>>()?;
        let Self { bits, length, .. } = *self;
        if ratios.len() != bits * length {
            return Err(format!(
                "expected {} ratios, for {length} symbols of {bits} bits, but found {}",
                bits * length,
                ratios.len()
            ));
        }
        SoftWord::from_bit_ratios(ratios, bits).map_err(|error| error.to_string())
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

impl<R: Read> Iterator for RatioReader<R> {
    type Item = Result<SoftWord>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().transpose()
    }
}

impl<R> std::fmt::Debug for RatioReader<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("RatioReader")
            .field("name", &self.records.lines.name)
            .finish_non_exhaustive()
    }
}
