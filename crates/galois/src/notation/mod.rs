//! Expressions as people type them, or paste them from LaTeX or a PDF.
//!
//! The operators are `+ - * / ^ **`, with parentheses and implicit products (`3x`, `XZ^5`). An
//! integer is a residue modulo p, and a hexadecimal number is an integer form. [`Names`] says which
//! names a text may use. What could be read in two ways, such as `x1` or `1/2x`, is an error that
//! points at the place.
//!
//! ```
//! use galois::{Field, Gf, notation};
//!
//! let field = Gf::new(49)?;
//! let element = notation::element(&field, "3a² − 1/2")?;
//! assert_eq!(notation::element(&field, &field.format(element))?, element);
//! # Ok::<(), galois::Error>(())
//! ```

mod elements;
mod evaluate;
mod field;
mod lexer;
mod names;
mod parser;
mod reduction;
mod tokens;
mod words;

use std::{fmt, ops::Range};

pub use evaluate::{Algebra, Elements};
pub(crate) use field::{FieldText, modulus};
pub use names::{Names, NumberedZ, Variables, check_name};
pub use parser::{Expression, Form};
pub use reduction::{Reduction, on_first_reduction};

use crate::{Field, Result};

/// The longest text that is parsed, in bytes.
pub const MAX_TEXT_LENGTH: usize = 1 << 19;
/// The deepest nesting of brackets.
pub const MAX_NESTING: usize = 100;

/// Reads an element: an expression in the generator, which may be spelt as SageMath (`z4`), Magma
/// (`F.1`) or GAP (`Z(2^4)`) spell it.
pub fn element<F: Field>(field: &F, text: &str) -> Result<F::Elem> {
    Ok(Expression::parse_with(text, &Names::of(field))?.evaluate(&Elements::new(field))?)
}

/// Writes Σ c_k·variable^k from the highest power down, given each k and c_k as text from the lowest up.
pub fn format_powers(
    coefficients: impl Iterator<Item = (usize, String)>,
    variable: impl fmt::Display,
) -> String {
    let term = |(power, coefficient): (usize, String)| {
        let monomial =
            if power == 1 { variable.to_string() } else { format!("{variable}^{power}") };
        match coefficient.as_str() {
            _ if power == 0 => coefficient,
            "1" => monomial,
            sum if sum.contains('+') => format!("({sum})*{monomial}"),
            single => format!("{single}*{monomial}"),
        }
    };
    let mut terms: Vec<_> =
        coefficients.filter(|(_, coefficient)| coefficient != "0").map(term).collect();
    terms.reverse();
    if terms.is_empty() { "0".into() } else { terms.join(" + ") }
}

/// A fault in an expression. It prints with the text around the fault and a mark under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    message: String,
    column: usize,
    before: String,
    after: String,
}

impl SyntaxError {
    fn new(text: &str, span: &Range<usize>, message: impl Into<String>) -> Self {
        const CONTEXT: usize = 40;
        let (before, after) = text.split_at(span.start);
        let column = before.chars().count();
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        Self {
            message: message.into(),
            column: column + 1,
            before: before.chars().skip(column.saturating_sub(CONTEXT)).map(visible).collect(),
            after: after.chars().take(CONTEXT).map(visible).collect(),
        }
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The character at which the fault starts, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { message, column, before, after } = self;
        write!(f, "{message}\n  at character {column}: {before}{after}\n")?;
        write!(
            f,
            "{:width$}^",
            "",
            width = "  at character : ".len() + column.to_string().len() + before.chars().count()
        )
    }
}

impl std::error::Error for SyntaxError {}
