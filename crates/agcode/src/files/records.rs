//! Lines to records: the text of one vector each.
//!
//! A record is a line without its comment, unless brackets say otherwise: systems wrap a long
//! vector over several lines, and print a list of vectors inside one more pair of brackets.

use std::{collections::VecDeque, io::Read};

use super::lines::{Lines, MAX_LINE_LENGTH};
use crate::{Error, Result};

/// These start like comments, but passing over one would drop its word.
const SPREADSHEET_ERRORS: [&str; 8] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];

pub(super) struct Record {
    pub line: usize,
    pub text: String,
}

pub(super) struct Records<R> {
    pub lines: Lines<R>,
    ready: VecDeque<Record>,
    pending: Record,
    depth: usize,
    /// The line on which a list of vectors was opened.
    list: Option<usize>,
}

impl<R: Read> Records<R> {
    pub fn new(lines: Lines<R>) -> Self {
        Self {
            lines,
            ready: VecDeque::new(),
            pending: Record { line: 0, text: String::new() },
            depth: 0,
            list: None,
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
            let open = (self.depth > 0).then_some(self.pending.line).or(self.list);
            if let Some(line) = open {
                return Err(Error::input(
                    &self.lines.name,
                    line,
                    "a bracket is opened here and never closed",
                ));
            }
            self.finish();
            return Ok(!self.ready.is_empty());
        };
        if let Some(start) = line.find('#') {
            if let Some(value) =
                SPREADSHEET_ERRORS.iter().find(|value| line[start..].starts_with(*value))
            {
                return Err(Error::input(
                    &self.lines.name,
                    self.lines.number,
                    format!("a cell holds the spreadsheet error {value}"),
                ));
            }
            line.truncate(start);
        }
        let (text, continues) =
            line.strip_suffix('\\').map_or((&line[..], false), |text| (text, true));
        if self.pending.text.is_empty() {
            self.pending.line = self.lines.number;
        }
        if self.list.is_none() && !text.bytes().any(|byte| b"()[]{}".contains(&byte)) {
            self.pending.text.push_str(text);
        } else {
            self.follow_brackets(text)?;
        }
        if self.pending.text.len() > MAX_LINE_LENGTH {
            let cause = format!(
                "the vector is past the limit of {MAX_LINE_LENGTH} bytes; is a bracket left open?"
            );
            return Err(Error::input(&self.lines.name, self.pending.line, cause));
        }
        match (continues, self.depth) {
            (true, _) => {}
            (false, 0) => self.finish(),
            (false, _) => self.pending.text.push(' '),
        }
        Ok(true)
    }

    fn follow_brackets(&mut self, text: &str) -> Result<()> {
        for (index, character) in text.char_indices() {
            match character {
                '[' if self.list.is_none() && self.pending.text.trim_end().ends_with('[') => {
                    self.list = Some(self.pending.line);
                    (self.pending, self.depth) =
                        (Record { line: self.lines.number, text: "[".into() }, 1);
                    continue;
                }
                ']' if self.list.is_some() && self.depth == 0 => {
                    self.list = None;
                    if !is_closing_text(&text[index + 1..]) {
                        return Err(Error::input(
                            &self.lines.name,
                            self.lines.number,
                            "unexpected text after the list of vectors",
                        ));
                    }
                    break;
                }
                '(' | '[' | '{' => self.depth += 1,
                ')' | ']' | '}' => self.depth = self.depth.saturating_sub(1),
                ',' if self.list.is_some() && self.depth == 0 => continue,
                _ => {}
            }
            self.pending.text.push(character);
            if self.list.is_some() && self.depth == 0 && character == ']' {
                self.finish();
            }
        }
        Ok(())
    }

    fn finish(&mut self) {
        let record = std::mem::replace(
            &mut self.pending,
            Record { line: self.lines.number, text: String::new() },
        );
        // Spreadsheets save an empty row as its separators.
        if record.text.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c)) {
            self.ready.push_back(record);
        }
    }
}

/// Whether this is what a system prints after a vector's last bracket, such as `, dtype=int64)`.
pub(super) fn is_closing_text(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() || "),;".contains(c));
    rest.is_empty() || ["dtype=", "order="].iter().any(|key| rest.starts_with(key))
}
