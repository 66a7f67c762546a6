//! Files that hold a matrix, with a row in each line.

use std::{fs::File, path::Path};

use galois::{Element, Gf, Limit, ndarray::Array2};

use super::{lines::read_text, words::WordReader};
use crate::{
    Error, Result,
    spec::{Keys, Value},
};

const FILE_SIZE: Limit =
    Limit::new("the size of the matrix in bytes", 1 << 27, "take a shorter code");

/// Reads the rows of a matrix as [words](WordReader). If the number of columns is not given, the last line shows it.
pub fn read_matrix(path: &Path, field: &Gf, columns: Option<usize>) -> Result<Array2<Element>> {
    let name = path.display().to_string();
    let text = read_text(
        &mut File::open(path).map_err(|error| Error::io(&name, error))?,
        &name,
        FILE_SIZE,
    )?;
    let columns =
        columns.or_else(|| text.lines().rev().map(count_entries).find(|&count| count > 0));
    let columns = columns.ok_or_else(|| Error::input(&name, 1, "the file holds no matrix"))?;
    let mut reader = WordReader::new(text.as_bytes(), &name, field, columns)?;
    let mut entries = Vec::new();
    while let Some(row) = reader.next().transpose()? {
        if row.erasures() > 0 {
            return Err(reader.error("a matrix has no erasures"));
        }
        entries.extend_from_slice(row.symbols_or_zeros());
    }
    Ok(Array2::from_shape_vec((entries.len() / columns, columns), entries)
        .expect("all rows have that length"))
}

fn count_entries(line: &str) -> usize {
    let row = line.split('#').next().unwrap_or_default();
    let row = row.trim_matches(|c: char| c.is_whitespace() || "[](),;".contains(c));
    let separator = [',', ';', '\t'].into_iter().find(|&separator| row.contains(separator));
    // Without other separators, only the spaces around a plus sign belong to an entry.
    separator.map_or_else(
        || row.replace(" + ", "+").split_whitespace().count(),
        |separator| row.split(separator).count(),
    )
}

/// Replaces the name of a file by its rows, at each key that takes a matrix. The name is relative to `folder`.
pub fn load_matrices(mut keys: Keys, folder: &Path) -> Result<Keys> {
    let has = |keys: &Keys, wanted: &str| keys.iter().any(|(key, _)| key == wanted);
    // Beside a divisor, a text at `stabilizer` is a divisor too.
    let takes_matrix = |key: &str| {
        key == "matrix" || (key == "stabilizer" && keys.is_quantum() && has(&keys, "matrix"))
    };
    let named = |(key, value): (&str, &Value)| match value {
        Value::Text(name) if takes_matrix(key) => Some((key.to_string(), folder.join(name))),
        _ => None,
    };
    for (key, path) in Vec::from_iter(keys.iter().filter_map(named)) {
        let matrix =
            read_matrix(&path, &keys.field()?, None).map_err(|error| Error::at_key(&key, error))?;
        keys.set(
            &key,
            Value::from_iter(
                matrix.rows().into_iter().map(|row| Value::from_iter(row.iter().copied())),
            ),
        );
    }
    Ok(keys)
}
