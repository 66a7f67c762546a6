//! Code files with `family = "reed-solomon"`.

use std::str::FromStr;

use codes::{AgCode, Error, ReedSolomon};
use galois::Gf;
use toml::{Spanned, de::DeTable};

use super::Source;
use crate::Result;

pub(super) const KEYS: [&str; 10] = [
    "family",
    "field",
    "modulus",
    "generator",
    "length",
    "dimension",
    "distance",
    "first_root",
    "root_step",
    "format",
];

pub(super) fn check_family(name: &str) -> std::result::Result<(), String> {
    let letters: String = name.chars().filter(|c| !"-–_ ".contains(*c)).collect();
    if letters.eq_ignore_ascii_case("reedsolomon") {
        return Ok(());
    }
    Err(format!(
        "`{name}` is not a family of codes; write \"reed-solomon\", or leave `family` out and give a curve"
    ))
}

impl Source<'_> {
    pub(super) fn reed_solomon(&self, table: &DeTable) -> Result<AgCode<Gf>> {
        self.check_keys(table, &KEYS)?;
        let field = self.field(table)?;
        let span = |key: &str| table.get(key).map(Spanned::span);
        let dimension = self.number(table, "dimension", "of symbols")?;
        let distance: Option<usize> = self.number(table, "distance", "of symbols")?;
        let mut numbers = match (dimension, distance) {
            (Some(dimension), _) => ReedSolomon::with_dimension(&field, dimension),
            (None, Some(distance)) => ReedSolomon::with_distance(&field, distance),
            (None, None) => {
                return Err(self.error(0..0, "the key `dimension` or `distance` is missing"));
            }
        };
        if let Some(length) = self.number(table, "length", "of symbols")? {
            numbers = numbers.length(length);
        }
        if let Some(first_root) = self.number(table, "first_root", "between −2^31 and 2^31")? {
            numbers = numbers.first_root(first_root);
        }
        if let Some(root_step) = self.number(table, "root_step", "from 0 to 2^64 − 1")? {
            numbers = numbers.root_step(root_step);
        }
        let code = numbers.build().map_err(|error| {
            let key = match error {
                Error::NotPrimitive { .. } => "modulus",
                Error::OutsideLength { name, .. } => name,
                _ => "length",
            };
            self.error(span(key).or(span("field")).unwrap_or(0..0), error)
        })?;
        let own = code.designed_distance();
        match distance.filter(|&distance| distance as i64 != own) {
            Some(distance) => {
                let cause = format!(
                    "the distance is {distance}, but this length and dimension give {own}; keep one of `dimension` and `distance`"
                );
                Err(self.error(span("distance").unwrap_or(0..0), cause))
            }
            None => Ok(code),
        }
    }

    /// The whole number at a key, if the key is there. `range` completes the message for a value that is no such number.
    fn number<T: FromStr>(&self, table: &DeTable, key: &str, range: &str) -> Result<Option<T>> {
        let parse = |text: &str| {
            text.parse()
                .map_err(|_| format!("`{key}` must be a whole number {range}, not `{text}`"))
        };
        table.get(key).map(|value| self.read(value, parse)).transpose()
    }
}
