//! Code files, word files and matrices, as people and other systems write them.
//!
//! ```
//! use agcode::files::{WordReader, read_code};
//!
//! let code = read_code("field = 4\ncurve = 'y² + y = x³'\ndivisor = '3*inf'".as_bytes(), "example")?;
//! let mut reader = WordReader::new("(1, 1, a, a + 1, ?, 0, a, a + 1)".as_bytes(), "words", code.field(), 8)?;
//! assert_eq!(reader.next().unwrap()?.erasures(), 1);
//! # Ok::<(), agcode::Error>(())
//! ```

mod cells;
mod code_file;
mod export;
mod lines;
mod ratios;
mod records;
mod setting;
mod symbols;
mod words;

pub use code_file::{
    CODE_FILE_FORMAT, MAX_CODE_FILE_SIZE, STARTER_CODE_FILE, open_any_code, open_code,
    read_any_code, read_code, write_code,
};
// The Python binding turns keyword arguments into a code file with these.
#[doc(hidden)]
pub use code_file::{curve_keys, declared_variables, field_keys, quoted, read_code_on};
pub use export::{MatrixFormat, Notation, modulus_text, write_matrix};
pub use lines::MAX_LINE_LENGTH;
pub(crate) use lines::read_text;
pub use ratios::RatioReader;
pub use setting::{generator_name, name_generator, parse_curve, parse_field, split_names};
pub use words::WordReader;
