//! Files of likelihood ratios.

use std::io::Read;

use codes::{GaussianChannel, SoftWord};
use galois::Gf;

use super::{
    lines::{Lines, with_encoding_hint},
    records::remove_comment,
};
use crate::{Error, Result};

/// Reads a word a line, as the ratios log(P(0)/P(1)) of its bits, in constant memory.
///
/// Spaces, tabs, commas or semicolons separate the numbers, brackets may enclose them, and `#` starts a comment.
///
/// ```
/// use agcode::{Gf, files::RatioReader};
///
/// let mut reader = RatioReader::new("[2.5, -inf, 0, -1e-3]".as_bytes(), "ratios", &Gf::new(4)?, 2)?;
/// assert_eq!(reader.next().unwrap()?.decision(0), 2);
/// # Ok::<(), agcode::Error>(())
/// ```
pub struct RatioReader<R> {
    lines: Lines<R>,
    bits: usize,
    length: usize,
    /// The next line with numbers, if it has been read.
    pending: Option<String>,
}

impl<R: Read> RatioReader<R> {
    /// A reader of words of one length over a field of characteristic 2. Messages call the text `name`.
    pub fn new(reader: R, name: &str, field: &Gf, length: usize) -> Result<Self> {
        let bits = GaussianChannel::bits_per_symbol(field)?;
        Ok(Self { lines: Lines::new(reader, name)?, bits, length, pending: None })
    }

    /// Whether the next word has arrived, so that asking for it will not wait.
    pub fn is_ready(&mut self) -> Result<bool> {
        while self.pending.is_none() && self.lines.is_ready() && self.read_line()? {}
        Ok(self.pending.is_some())
    }

    /// Reads one line, and tells whether there was one.
    fn read_line(&mut self) -> Result<bool> {
        let Some(mut line) = self.lines.next_line()? else { return Ok(false) };
        remove_comment(&mut line)
            .map_err(|cause| Error::input(&self.lines.name, self.lines.number, cause))?;
        // Brackets around a single number stay, and are refused: a spreadsheet means a minus sign by them.
        let is_edge =
            |brackets: &'static str| move |c: char| is_separator(c) || brackets.contains(c);
        let numbers = line
            .replace('"', " ")
            .trim_start_matches(is_edge("[({"))
            .trim_end_matches(is_edge("])}"))
            .to_string();
        self.pending = Some(numbers).filter(|numbers| numbers.contains(|c: char| !is_separator(c)));
        Ok(true)
    }

    fn next_word(&mut self) -> Result<Option<SoftWord>> {
        while self.pending.is_none() && self.read_line()? {}
        let Some(text) = self.pending.take() else { return Ok(None) };
        let word = self.parse(&text);
        word.map(Some).map_err(|cause| {
            Error::input(&self.lines.name, self.lines.number, with_encoding_hint(cause, &text))
        })
    }

    fn parse(&self, text: &str) -> std::result::Result<SoftWord, String> {
        let cells = text.split(is_separator).filter(|cell| !cell.is_empty());
        let ratio = |(index, cell): (usize, &str)| {
            let number =
                cell.parse().or_else(|_| cell.replace('−', "-").replace('∞', "inf").parse::<f64>());
            number
                .ok()
                .filter(|number| !number.is_nan())
                .ok_or_else(|| format!("ratio {}: `{cell:.40}` is not a number", index + 1))
        };
        let ratios = cells.enumerate().map(ratio).collect::<std::result::Result<Vec<_>, _>>()?;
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
        f.debug_struct("RatioReader").field("name", &self.lines.name).finish_non_exhaustive()
    }
}
