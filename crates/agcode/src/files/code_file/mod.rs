//! Code files: the keys of a code, as TOML.

mod deprecated;
mod text;

use std::{fs::File, io::Read, path::Path};

use codes::{AgCode, Code, limits::MAX_INTERPOLATED_LENGTH};
use galois::{Gf, Limit};
use toml::de::{DeTable, DeValue};

#[allow(deprecated)]
pub use self::deprecated::{curve_keys, field_keys, quoted, read_code_on};
use self::text::{PlainText, as_typed_by_a_program};
use super::{
    lines::{read_text, with_encoding_hint},
    matrices::load_matrices,
};
use crate::{
    Error, Result,
    spec::{CodeSpec, Keys, QuantumSpec, Value},
};
use quantum::QuantumCode;

/// The size of the largest code file, in bytes.
pub const MAX_CODE_FILE_SIZE: usize = 1 << 22;
/// A commented code file to start from.
pub const STARTER_CODE_FILE: &str = include_str!("../starter.toml");

/// Characters outside strings and comments: a comma for each point, and the keys. Each can cost the
/// TOML parser a hundred bytes.
const MAX_STRUCTURE: usize = MAX_INTERPOLATED_LENGTH + 1024;
const STRUCTURE: Limit = Limit::new(
    "the number of values in the file",
    MAX_INTERPOLATED_LENGTH,
    "give `points` as a count in place of a list, and a `matrix` as the name of a file",
);
const FILE_SIZE: Limit = Limit::new(
    "the size of the file in bytes",
    MAX_CODE_FILE_SIZE,
    "give `points` as a count in place of a list, and a `matrix` as the name of a file",
);

/// Builds the code of a file that has no subfield.
pub fn open_code(path: impl AsRef<Path>) -> Result<AgCode<Gf>> {
    whole(open_any_code(&path)?, path.as_ref().display())
}

/// Builds the code of a text in the form of a code file that has no subfield. Messages call the text `name`.
pub fn read_code(reader: impl Read, name: &str) -> Result<AgCode<Gf>> {
    whole(read_any_code(reader, name)?, name)
}

fn whole(code: Code<Gf>, name: impl std::fmt::Display) -> Result<AgCode<Gf>> {
    match code {
        Code::Whole(code) => Ok(code),
        _ => Err(Error::Invalid(format!(
            "{name} holds a subfield subcode, a matrix, or a code whose words are rewritten; read it with `open_any_code` or `read_any_code`"
        ))),
    }
}

/// Builds the code of a file, which may be a subfield subcode.
pub fn open_any_code(path: impl AsRef<Path>) -> Result<Code<Gf>> {
    open_code_with_note(path).map(|(code, _)| code)
}

/// The same, with the [note](CodeSpec::note) on its keys.
pub fn open_code_with_note(path: impl AsRef<Path>) -> Result<(Code<Gf>, Option<String>)> {
    with_keys_of_file(path.as_ref(), classical)
}

fn classical(keys: Keys) -> Result<(Code<Gf>, Option<String>)> {
    let spec = CodeSpec::from_keys(&keys)?;
    Ok((spec.build()?, spec.note()))
}

/// What a code file can hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CodeFile {
    /// A code, with the [note](CodeSpec::note) on its keys.
    Classical(Code<Gf>, Option<String>),
    /// A quantum code.
    Quantum(QuantumCode<Gf>),
}

impl CodeFile {
    /// Builds the code of a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        with_keys_of_file(path.as_ref(), Self::build)
    }

    /// The same for a text in the form of a code file. Messages call the text `name`.
    pub fn read(mut reader: impl Read, name: &str) -> Result<Self> {
        with_keys(&read_text(&mut reader, name, FILE_SIZE)?, name, Path::new(""), Self::build)
    }

    fn build(keys: Keys) -> Result<Self> {
        match keys.is_quantum() {
            true => QuantumSpec::from_keys(&keys)?.build().map(Self::Quantum),
            false => classical(keys).map(|(code, note)| Self::Classical(code, note)),
        }
    }

    /// The quantum code, or an error if the file holds a classical one.
    pub fn into_quantum(self) -> Result<QuantumCode<Gf>> {
        let Self::Quantum(code) = self else {
            return Err(Error::Invalid(
                "a quantum code is needed here, and the file has no key `quantum`".into(),
            ));
        };
        Ok(code)
    }
}

fn with_keys_of_file<T>(path: &Path, build: impl FnOnce(Keys) -> Result<T>) -> Result<T> {
    let name = path.display().to_string();
    let mut file = File::open(path).map_err(|error| Error::io(&name, error))?;
    with_keys(&read_text(&mut file, &name, FILE_SIZE)?, &name, path.parent().unwrap_or(path), build)
}

/// The same for a text in the form of a code file. Messages call the text `name`.
pub fn read_any_code(mut reader: impl Read, name: &str) -> Result<Code<Gf>> {
    parse(&read_text(&mut reader, name, FILE_SIZE)?, name, |keys| keys)
}

/// The text of a code file that gives the same code, with the same columns and the same decoders.
///
/// ```
/// use agcode::files::{read_any_code, write_code};
///
/// let code = read_any_code("family = 'bch'\nfield = 16\ndistance = 5".as_bytes(), "example")?;
/// let again = read_any_code(write_code(&code)?.as_bytes(), "copy")?;
/// assert_eq!(again.linear_code()?, code.linear_code()?);
/// # Ok::<(), agcode::Error>(())
/// ```
pub fn write_code(code: &Code<Gf>) -> Result<String> {
    readable(&CodeSpec::of(code).to_keys())
}

/// The same for a quantum code.
pub fn write_quantum_code(code: &QuantumCode<Gf>) -> Result<String> {
    readable(&QuantumSpec::of(code).to_keys())
}

/// The text of some keys, unless it is too large to be read back.
fn readable(keys: &Keys) -> Result<String> {
    let text = keys.to_string();
    FILE_SIZE.check(text.len())?;
    check_structure(as_typed_by_a_program(&text).structure)?;
    Ok(text)
}

fn check_structure(structure: usize) -> Result<()> {
    if structure > MAX_STRUCTURE {
        Err(STRUCTURE.refuse(format!("up to {structure}")).into())
    } else {
        Ok(())
    }
}

/// Builds the code of a text, after `amend` has seen its keys.
fn parse(text: &str, name: &str, amend: impl FnOnce(Keys) -> Keys) -> Result<Code<Gf>> {
    with_keys(text, name, Path::new(""), |keys| CodeSpec::from_keys(&amend(keys))?.build())
}

/// Builds something from the keys of a text. A fault is placed at the line of its key. Files that it names are in `folder`.
fn with_keys<T>(
    text: &str,
    name: &str,
    folder: &Path,
    build: impl FnOnce(Keys) -> Result<T>,
) -> Result<T> {
    let PlainText { text, structure } = as_typed_by_a_program(text);
    let at_offset = |offset: usize, cause: String| {
        let line = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        let code = text.lines().nth(line).unwrap_or_default().split('#').next().unwrap_or_default();
        Error::input(name, line + 1, with_encoding_hint(cause, code))
    };
    check_structure(structure).map_err(|error| at_offset(0, error.to_string()))?;
    let table = DeTable::parse(&text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        at_offset(offset, format!("not valid TOML: {}", error.message()))
    })?;
    let table = table.get_ref();
    let mut keys = Keys::default();
    table.iter().for_each(|(key, given)| keys.set(key.get_ref(), value(given.get_ref())));

    load_matrices(keys, folder).and_then(build).map_err(|error| {
        let Error::Key { key, item, cause } = error else { return error };
        // A key that the file leaves out has its default, which the field decides.
        let given = key.and_then(|key| table.get(key.as_str()).or(table.get("field")));
        let in_list = given.zip(item).and_then(|(list, index)| list.get_ref().get(index));
        at_offset(in_list.or(given).map_or(0, |given| given.span().start), cause)
    })
}

fn value(given: &DeValue) -> Value {
    match given {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| Value::Text(number.to_string()), Value::Integer),
        DeValue::Boolean(flag) => Value::Flag(*flag),
        DeValue::Array(items) => items.iter().map(|item| value(item.get_ref())).collect(),
        other => Value::Unusable(other.type_str().into()),
    }
}
