//! Bytes to lines: the one place that knows about encodings and line ends.

use std::io::{BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use galois::Limit;

use crate::{Error, Result};

/// The longest line, or vector spread over lines, in bytes. A long word has room for 24 bytes a symbol.
pub const MAX_LINE_LENGTH: usize = 1 << 23;
const BYTES_PER_SYMBOL: usize = 24;

type Decoded<R> = DecodeReaderBytes<std::io::Chain<Cursor<Vec<u8>>, R>, Vec<u8>>;

/// The lines of UTF-8 or UTF-16 text, with any line end. Bytes of a legacy code page become U+FFFD,
/// which is harmless in a comment and an error elsewhere.
pub(super) struct Lines<R> {
    reader: BufReader<Decoded<R>>,
    pub name: String,
    /// The number of the last line read.
    pub number: usize,
    after_carriage_return: bool,
    /// The bytes of the longest line.
    pub most: usize,
}

impl<R: Read> Lines<R> {
    pub fn new(mut reader: R, name: &str) -> Result<Self> {
        let mut start = Vec::new();
        reader.by_ref().take(2).read_to_end(&mut start).map_err(|error| Error::io(name, error))?;
        // UTF-16 with no byte-order mark shows in the zero byte of its first character.
        let encoding = match start[..] {
            [1..=255, 0] => Some(UTF_16LE),
            [0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(start).chain(reader));
        Ok(Self {
            reader: BufReader::with_capacity(1 << 18, decoded),
            name: name.into(),
            number: 0,
            after_carriage_return: false,
            most: MAX_LINE_LENGTH,
        })
    }

    pub fn with_room_for(self, symbols: usize) -> Self {
        Self { most: self.most.max(symbols.saturating_mul(BYTES_PER_SYMBOL)), ..self }
    }

    /// Whether a whole line can be had without waiting.
    pub fn is_ready(&self) -> bool {
        self.reader.buffer().iter().skip(usize::from(self.after_carriage_return)).any(is_line_end)
    }

    pub fn next_line(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf().map_err(|error| Error::io(&self.name, error))?;
            if buffer.is_empty() && line.is_empty() {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(is_line_end);
            let len = end.unwrap_or(buffer.len());
            let is_last = end.is_some() || buffer.is_empty();
            line.extend_from_slice(&buffer[..len]);
            self.after_carriage_return = buffer.get(len) == Some(&b'\r');
            self.reader.consume(len + usize::from(end.is_some()));
            if line.len() > self.most {
                let limit = Limit::new(
                    "the length of the line in bytes",
                    self.most,
                    "write one word a line, as integer forms",
                );
                let refusal = limit.refuse_at_least(line.len());
                return Err(Error::input(&self.name, self.number + 1, refusal));
            }
            if is_last {
                break;
            }
        }
        self.number += 1;
        if line.contains(&0) {
            return Err(Error::input(
                &self.name,
                self.number,
                "the file holds zero bytes, so it is not UTF-8 or UTF-16 text; save it as plain text or CSV",
            ));
        }
        let mut text = String::from_utf8(line)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        // A byte-order mark left by joining files, a zero-width space, and the end-of-file mark of DOS.
        if !text.is_ascii() || text.ends_with('\x1a') {
            text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\x1a'));
        }
        // The fence of a block copied from Markdown.
        Ok(Some(if text.starts_with("```") { String::new() } else { text }))
    }
}

/// A whole text of a limited size, with plain line ends.
pub(crate) fn read_text(reader: &mut dyn Read, name: &str, limit: Limit) -> Result<String> {
    let mut lines = Lines::new(reader, name)?;
    let mut text = String::new();
    while let Some(line) = lines.next_line()? {
        text.extend([&line, "\n"]);
        if limit.check(text.len()).is_err() {
            let refusal = limit.refuse_at_least(text.len());
            return Err(Error::input(name, lines.number, refusal));
        }
    }
    Ok(text)
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Adds the likely cause to a message about text that was not UTF-8.
pub(super) fn with_encoding_hint(cause: impl ToString, text: &str) -> String {
    let hint = if text.contains(char::REPLACEMENT_CHARACTER) {
        "\nthe text has bytes that are not UTF-8; save the file as UTF-8"
    } else {
        ""
    };
    cause.to_string() + hint
}
