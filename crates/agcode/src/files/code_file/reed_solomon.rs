//! Code files with `family = "reed-solomon"` or `family = "bch"`.

use std::str::FromStr;

use codes::{Code, Error, ReedSolomon};
use galois::Gf;
use toml::de::DeTable;

use super::{Family, Source, span};
use crate::Result;

pub(super) const KEYS: [&str; 11] = [
    "family",
    "field",
    "modulus",
    "generator",
    "length",
    "dimension",
    "distance",
    "first_root",
    "root_step",
    "subfield",
    "format",
];

impl Source<'_> {
    pub(super) fn reed_solomon(&self, table: &DeTable, family: Family) -> Result<Code<Gf>> {
        self.check_keys(table, &KEYS)?;
        let field = self.field(table)?;
        if family == Family::Bch
            && (table.contains_key("dimension") || !table.contains_key("distance"))
        {
            let cause = "a BCH code is given by its designed `distance`, with no `dimension`; `agcode info` prints the dimension";
            return Err(self.error(span(table, "dimension"), cause));
        }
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
            self.error(span(table, key), error)
        })?;
        let own = code.designed_distance();
        if let Some(distance) = distance.filter(|&distance| distance as i64 != own) {
            let cause = format!(
                "the distance is {distance}, but this length and dimension give {own}; keep one of `dimension` and `distance`"
            );
            return Err(self.error(span(table, "distance"), cause));
        }
        match self.subfield(table)?.or((family == Family::Bch).then(|| field.prime_field())) {
            Some(subfield) => Ok(numbers
                .bch(&subfield)
                .map_err(|error| self.error(span(table, "subfield"), error))?
                .into()),
            None => Ok(code.into()),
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
