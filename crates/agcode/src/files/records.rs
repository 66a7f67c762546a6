//! Lines to records: the text of one vector each.
//!
//! A record is a line without its comment, unless brackets say otherwise: systems wrap a long
//! vector over several lines, and print a list of vectors inside one more pair of brackets.

use std::{collections::VecDeque, io::Read};

use galois::{Field, Gf, Limit};

use super::{
    cells::{cells, is_closing_text},
    lines::Lines,
};
use crate::{Error, Result};

/// These start like comments, but passing over one would drop its word.
const SPREADSHEET_ERRORS: [&str; 8] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];

/// Cuts a line at its `#`, unless a spreadsheet has written that in place of a value.
fn remove_comment(line: &mut String) -> std::result::Result<(), String> {
    let start = line.find('#').unwrap_or(line.len());
    if let Some(value) = SPREADSHEET_ERRORS.iter().find(|value| line[start..].starts_with(*value)) {
        return Err(format!("a cell holds the spreadsheet error {value}"));
    }
    line.truncate(start);
    Ok(())
}

/// A list's first vector starts within this many bytes, and inside this many brackets.
const MAX_LIST_OPENING: usize = 4096;
const MAX_LIST_DEPTH: usize = 8;

pub(super) struct Record {
    pub line: usize,
    pub text: String,
}

pub(super) struct Records<R> {
    pub lines: Lines<R>,
    field: Gf,
    /// The symbols in a vector.
    length: usize,
    ready: VecDeque<Record>,
    pending: Record,
    /// The brackets of the pending record that are open, by their offsets in its text.
    open: Vec<usize>,
    position: Position,
}

/// Where the reader stands in relation to a list of vectors.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// The record's first inner brackets have not closed yet. They may turn out to hold a vector.
    Undecided,
    /// The record is one vector.
    InVector,
    /// In a list that was opened on this line, inside so many more brackets, as in `array(`.
    InList { line: usize, wrappers: usize },
    /// The list has ended, and the brackets around it have not. The text is like `, dtype=int64)`.
    AfterList,
}

impl<R: Read> Records<R> {
    pub fn new(lines: Lines<R>, field: &Gf, length: usize) -> Self {
        let lines = lines.with_room_for(length);
        Self {
            lines,
            field: field.clone(),
            length,
            ready: VecDeque::new(),
            pending: Record { line: 0, text: String::new() },
            open: Vec::new(),
            position: Position::Undecided,
        }
    }

    /// Takes in the lines that have arrived, and says whether they complete a record.
    pub fn is_ready(&mut self) -> Result<bool> {
        while self.ready.is_empty() && self.lines.is_ready() {
            self.advance()?;
        }
        Ok(!self.ready.is_empty())
    }

    pub fn next_record(&mut self) -> Result<Option<Record>> {
        while self.ready.is_empty() && self.advance()? {}
        Ok(self.ready.pop_front())
    }

    /// Takes in a line, if there is one.
    fn advance(&mut self) -> Result<bool> {
        let Some(mut line) = self.lines.next_line()? else {
            let unclosed = match self.position {
                _ if !self.open.is_empty() => Some(self.pending.line),
                Position::InList { line, .. } => Some(line),
                _ => None,
            };
            if let Some(line) = unclosed {
                return Err(self.error(line, "a bracket is opened here and never closed"));
            }
            self.finish()?;
            return Ok(!self.ready.is_empty());
        };
        remove_comment(&mut line).map_err(|cause| self.error(self.lines.number, cause))?;
        let (text, continues) =
            line.strip_suffix('\\').map_or((&line[..], false), |text| (text, true));
        if self.pending.text.is_empty() {
            self.pending.line = self.lines.number;
        }
        if self.position == Position::Undecided
            && !text.bytes().any(|byte| b"()[]{}".contains(&byte))
        {
            self.pending.text.push_str(text);
        } else {
            self.follow_brackets(text)?;
        }
        Limit::new(
            "the length of the vector in bytes",
            self.lines.most,
            "look for a bracket that is left open",
        )
        .check(self.pending.text.len())
        .map_err(|past| self.error(self.pending.line, past))?;
        match (continues, self.open.is_empty()) {
            (true, _) => {}
            (false, true) => self.finish()?,
            (false, false) => self.pending.text.push(' '),
        }
        Ok(true)
    }

    fn follow_brackets(&mut self, text: &str) -> Result<()> {
        for (index, character) in text.char_indices() {
            match (character, self.position) {
                (',', Position::InList { .. }) if self.open.is_empty() => {}
                (')' | ']' | '}', Position::InList { wrappers, .. }) if self.open.is_empty() => {
                    self.finish()?;
                    self.open = vec![0; wrappers];
                    self.position = Position::AfterList;
                }
                (')' | ']' | '}', _) => {
                    self.pending.text.push(character);
                    let start = self.open.pop().unwrap_or(0);
                    if self.position == Position::Undecided && !self.open.is_empty() {
                        self.decide(start, &text[index + 1..]);
                    }
                    if self.open.is_empty() && matches!(self.position, Position::InList { .. }) {
                        self.finish()?;
                    }
                }
                ('(' | '[' | '{', _) => {
                    self.open.push(self.pending.text.len());
                    self.pending.text.push(character);
                }
                _ => self.pending.text.push(character),
            }
        }
        Ok(())
    }

    /// The first inner brackets of a record, which opened at `start`, have closed. If they hold a
    /// vector and come first in other brackets, those are a list, and the vector is its first item.
    fn decide(&mut self, start: usize, following: &str) {
        if start > MAX_LIST_OPENING || self.open.len() > MAX_LIST_DEPTH {
            self.position = Position::InVector;
            return;
        }
        let text = &self.pending.text;
        let is_square = text[start..].starts_with('[');
        let is_name = |c: char| c.is_alphanumeric() || "._".contains(c);
        // `array([…])` and `GF([…], order=…)` are items too, but `Z(2, 3)` is a symbol.
        let outer = self.open[self.open.len() - 1];
        let enclosing = self.open.len() - 1;
        let before_call = text[..outer].trim_end_matches(is_name);
        let is_call = is_square && text[outer..].starts_with('(') && before_call.len() < outer;
        let (item, wrappers) = if is_call {
            (before_call.len(), enclosing.checked_sub(1))
        } else {
            (start, Some(enclosing))
        };
        let wrappers =
            wrappers.filter(|&wrappers| text[self.open[wrappers] + 1..item].trim().is_empty());
        let is_vector = is_square
            || match self.length {
                1 => following.trim_start().chars().next().is_none_or(|next| ",]".contains(next)),
                length => {
                    text[start..].contains(',') || cells(&text[start..], length).len() == length
                }
            };
        let Some(wrappers) = wrappers.filter(|_| is_vector) else {
            // In `[((a + 1), 1), …]` the first item has not closed yet.
            if self.open.len() == 1 {
                self.position = Position::InVector;
            }
            return;
        };
        self.position = Position::InList { line: self.pending.line, wrappers };
        self.pending = Record { line: self.lines.number, text: text[item..].into() };
        self.open = self.open[wrappers + 1..].iter().map(|offset| offset - item).collect();
    }

    fn finish(&mut self) -> Result<()> {
        let next = Record { line: self.lines.number, text: String::new() };
        let record = std::mem::replace(&mut self.pending, next);
        self.check_order(&record)?;
        let position = self.position;
        if !matches!(position, Position::InList { .. }) {
            self.position = Position::Undecided;
        }
        if position == Position::AfterList {
            if !is_closing_text(&record.text) {
                return Err(self.error(record.line, "unexpected text after the list of vectors"));
            }
        // Spreadsheets save an empty row as its separators.
        } else if record.text.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c)) {
            self.ready.push_back(record);
        }
        Ok(())
    }

    /// The galois package states an array's field, as `order=2^8`. Integer forms of another field
    /// would be misread.
    fn check_order(&self, record: &Record) -> Result<()> {
        let stated =
            record.text.ends_with(')').then(|| record.text.rsplit_once("order=")).flatten();
        let Some((_, rest)) = stated else { return Ok(()) };
        let order = rest.split([',', ')']).next().unwrap_or_default();
        let (base, exponent) = order.split_once('^').unwrap_or((order, "1"));
        let power = base.trim().parse::<u64>().ok().zip(exponent.trim().parse::<u32>().ok());
        match power {
            Some((base, exponent)) if base.checked_pow(exponent) != self.field.size() => {
                let cause =
                    format!("the array is over GF({order}), but the code is over {}", self.field);
                Err(self.error(record.line, cause))
            }
            _ => Ok(()),
        }
    }

    fn error(&self, line: usize, cause: impl ToString) -> Error {
        Error::input(&self.lines.name, line, cause)
    }
}
