//! Files of offsets, which name the erased symbols of a stream.

use std::{
    io::Read,
    ops::{Range, RangeInclusive},
};

use super::lines::Lines;
use crate::{Error, Result};

/// A set of offsets, held as ranges.
#[derive(Clone, Debug, Default)]
pub struct Offsets {
    /// In increasing order, and apart from each other.
    ranges: Vec<RangeInclusive<u64>>,
}

impl Offsets {
    /// Reads whole numbers and ranges `A..B` with B included. Spaces, commas or lines part them, and `#` starts a comment.
    pub fn read(reader: impl Read, name: &str) -> Result<Self> {
        let mut lines = Lines::new(reader, name)?;
        let mut ranges = Vec::new();
        while let Some(line) = lines.next_line()? {
            let text = line.split('#').next().unwrap_or_default();
            let is_separator =
                |character: char| character.is_whitespace() || ",;[]".contains(character);
            for token in text.split(is_separator).filter(|token| !token.is_empty()) {
                let (first, last) =
                    token.split_once("..=").or(token.split_once("..")).unwrap_or((token, token));
                let (Some(first), Some(last)) =
                    (number(first), number(last).filter(|&last| Some(last) >= number(first)))
                else {
                    let cause = format!(
                        "`{token:.40}` is no offset; write a whole number, or A..B with A at most B"
                    );
                    return Err(Error::input(name, lines.number, cause));
                };
                ranges.push(first..=last);
            }
        }
        ranges.sort_unstable_by_key(|range| *range.start());
        ranges.dedup_by(|range, earlier| {
            let overlaps = range.start() <= earlier.end();
            if overlaps {
                *earlier = *earlier.start()..=*earlier.end().max(range.end());
            }
            overlaps
        });
        Ok(Self { ranges })
    }

    /// The largest offset.
    pub fn last(&self) -> Option<u64> {
        self.ranges.last().map(|range| *range.end())
    }

    /// The offsets in a window, counted from its start.
    pub fn within(&self, window: Range<u64>) -> Vec<usize> {
        let later =
            &self.ranges[self.ranges.partition_point(|range| *range.end() < window.start)..];
        let meeting = later.iter().take_while(|range| *range.start() < window.end);
        let offsets = meeting.flat_map(|range| {
            window.start.max(*range.start())..window.end.min(range.end().saturating_add(1))
        });
        offsets.map(|offset| (offset - window.start) as usize).collect()
    }
}

fn number(text: &str) -> Option<u64> {
    text.strip_prefix("0x")
        .map_or_else(|| text.parse().ok(), |digits| u64::from_str_radix(digits, 16).ok())
}
