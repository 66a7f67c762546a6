//! Codes that are given by a generator matrix.

use codes::{Code, LinearCode, SubfieldCode};
use galois::{Element, Field, Gf, ndarray::Array2};

use crate::{
    Error, Result,
    spec::keys::{Entry, Keys, Value},
};

pub(super) const KEYS: &[&str] = &["field", "modulus", "generator", "matrix", "format"];

/// A larger matrix is written with each row as one text, which costs the TOML parser far less memory.
const MAX_ENTRIES_IN_LISTS: usize = 1 << 12;

#[derive(Clone, Debug)]
pub(in crate::spec) struct Matrix(pub LinearCode<Gf>);

impl Matrix {
    /// Reads the rows at a key. A row is a list of elements, or a text with spaces between integer forms.
    pub fn read(keys: &Keys, key: &str, field: &Gf) -> Result<Self> {
        let entry = keys.required(key)?;
        let expected = || {
            entry.error(format!("`{key}` must be a list of rows, as in [[1, 0, 1], [0, 1, 1]], or the name of a file"))
        };
        let read_row = |row: Entry| -> Result<Vec<Element>> {
            let Some(items) = row.items() else {
                let Value::Text(text) = row.value else { return Err(expected()) };
                let symbol =
                    |cell: &str| cell.parse().ok().and_then(|integer| field.element(integer));
                let refusal = |cell: &str| {
                    row.error(format!(
                        "`{cell:.40}` is not the integer form of an element of {field}"
                    ))
                };
                return text
                    .split_whitespace()
                    .map(|cell| symbol(cell).ok_or_else(|| refusal(cell)))
                    .collect();
            };
            items.map(|item| item.element(field)).collect()
        };
        let mut rows: Vec<Vec<Element>> = Vec::new();
        for given in entry.items().ok_or_else(expected)? {
            let row = read_row(given)?;
            if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
                return Err(given.error(format!(
                    "this row has {} entries, but the first has {}",
                    row.len(),
                    first.len()
                )));
            }
            rows.push(row);
        }
        let length = rows.first().map(Vec::len).filter(|&length| length > 0);
        let length = length
            .ok_or_else(|| entry.error("the matrix is empty; the zero code is one row of zeros"))?;
        let matrix = Array2::from_shape_fn((rows.len(), length), |(row, column)| rows[row][column]);
        Ok(Self(LinearCode::new(field, matrix.view())?))
    }

    pub fn field(&self) -> &Gf {
        self.0.field()
    }

    pub fn value(&self) -> Value {
        let matrix = self.0.generator_matrix();
        let zero = (matrix.nrows() == 0).then(|| vec![Element::default(); matrix.ncols()]);
        let written = |row: Vec<Element>| match matrix.len() <= MAX_ENTRIES_IN_LISTS {
            true => Value::from_iter(row),
            false => Vec::from_iter(row.iter().map(Element::to_string)).join(" ").into(),
        };
        matrix.rows().into_iter().map(|row| row.to_vec()).chain(zero).map(written).collect()
    }

    pub fn keys(&self) -> Keys {
        Keys::of_field(self.field()).with("matrix", self.value())
    }

    pub fn build(&self) -> Result<Code<Gf>> {
        code_of_matrix(&self.0).map_err(|error| Error::at_key("matrix", error))
    }
}

/// Any linear code as a [`Code`], which can be saved, simulated, and decoded by `nearest`.
pub fn code_of_matrix(code: &LinearCode<Gf>) -> Result<Code<Gf>> {
    let order = code.field().size().unwrap_or(u64::MAX);
    let mut orders = std::iter::successors(Some(order), |power| power.checked_mul(order));
    let large = match orders.find(|&power| power >= code.length() as u64) {
        Some(power) if power > order => Gf::new(power)?,
        _ => code.field().clone(),
    };
    Ok(SubfieldCode::of_matrix(code, &large)?.into())
}
