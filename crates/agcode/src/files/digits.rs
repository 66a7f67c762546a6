//! Words that are written as bare digits: hex dumps and strings of bits.

use codes::Word;
use galois::{Field, Gf};

/// The digits in which a file writes its symbols, each with the same number of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Digits {
    /// Hexadecimal digits, as many for each symbol as the largest needs, with or without spaces or colons
    Hex,
    /// The symbols of a binary code, with or without spaces
    Bits,
}

impl Digits {
    fn radix(self) -> u32 {
        match self {
            Self::Hex => 16,
            Self::Bits => 2,
        }
    }

    /// The digits of one symbol.
    pub(super) fn width(self, field: &Gf) -> usize {
        let largest = field.size().unwrap_or(2) - 1;
        largest.ilog(self.radix().into()) as usize + 1
    }

    /// Reads a word. An erasure is `?` in place of each of its digits, or one `?` that stands alone.
    pub(super) fn parse(self, field: &Gf, length: usize, text: &str) -> Result<Word<Gf>, String> {
        let width = self.width(field);
        let erasure = "?".repeat(width);
        let prefix = if self == Self::Hex { "0x" } else { "0b" };
        let groups = groups(text).map(|group| group.strip_prefix(prefix).unwrap_or(group));
        let groups: Vec<_> =
            groups.map(|group| if group == "?" { &erasure } else { group }).collect();
        let digits = groups.concat();
        if let Some(other) = digits.chars().find(|&c| c != '?' && !c.is_digit(self.radix())) {
            let kind = if self == Self::Hex { "a hexadecimal digit" } else { "a bit" };
            return Err(format!("`{other}` is not {kind}"));
        }
        // Groups hold whole symbols, or are the equal parts of symbols, as the bytes of a dump are.
        let is_part =
            |group: &&str| width.is_multiple_of(group.len()) && group.len() == groups[0].len();
        if let Some(ragged) = groups.iter().find(|group| !group.len().is_multiple_of(width))
            && !groups.iter().all(is_part)
        {
            return Err(format!(
                "each symbol of {field} takes {width} digits, but `{ragged:.40}` has {}",
                ragged.len()
            ));
        }
        if digits.len() != width * length {
            return Err(format!(
                "expected {length} symbols, which take {} digits, but found {} digits",
                width * length,
                digits.len()
            ));
        }
        let symbol = |index: usize| {
            let own = &digits[index * width..][..width];
            if own == erasure {
                return Ok(None);
            }
            let element = u64::from_str_radix(own, self.radix())
                .ok()
                .and_then(|integer| field.element(integer));
            element.map(Some).ok_or_else(|| {
                format!("symbol {}: `{own}` is not an element of {field}", index + 1)
            })
        };
        (0..length).map(symbol).collect::<Result<_, _>>().map(Word::with_erasures)
    }

    /// Whether a line is a title or the names of columns, rather than digits with a slip among them.
    pub(super) fn is_prose(self, text: &str) -> bool {
        let characters = || text.chars().filter(|c| c.is_alphanumeric());
        let others =
            characters().filter(|c| c.is_alphabetic() && !c.is_ascii_hexdigit() && *c != 'x');
        3 * others.count() >= characters().count().max(4)
    }
}

/// The runs of digits between the separators.
pub(super) fn groups(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ":,;[]".contains(c)).filter(|group| !group.is_empty())
}
