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

mod arrays;
mod cells;
mod code_file;
mod digits;
mod export;
mod headings;
mod kind;
mod lines;
mod lookalikes;
mod matrices;
mod offsets;
mod quantum;
mod ratios;
mod records;
mod symbols;
mod words;

pub use self::quantum::{QuantumMatrix, write_quantum_matrix};
pub use code_file::{
    CodeFile, MAX_CODE_FILE_SIZE, STARTER_CODE_FILE, open_any_code, open_code, open_code_with_note,
    read_any_code, read_code, write_code, write_quantum_code,
};
#[doc(hidden)]
#[allow(deprecated)]
pub use code_file::{curve_keys, field_keys, quoted, read_code_on};
pub use digits::Digits;
pub use export::{MatrixFormat, Notation, write_matrix};
pub use kind::FileKind;
pub use lines::MAX_LINE_LENGTH;
pub(crate) use lines::read_text;
pub use matrices::{load_matrices, read_matrix};
pub use offsets::Offsets;
pub use ratios::RatioReader;
pub use words::WordReader;

#[doc(hidden)]
pub use crate::spec::curve::{declared_variables, equations_text};
pub use crate::spec::{
    CODE_FILE_FORMAT,
    curve::{parse_curve, split_names},
    field::{generator_name, modulus_text, name_generator, parse_field},
};
