//! Expressions as people type them, or paste them from LaTeX or a PDF.
//!
//! The operators are `+ - * / ^ **`, with parentheses and implicit products (`3x`, `XZ^5`). An
//! integer is a residue modulo p. What could be read in two ways, such as `x2` or `1/2x`, is an
//! error that points at the place.
//!
//! ```
//! use galois::{Field, Gf, notation};
//!
//! let field = Gf::new(49)?;
//! let element = notation::element(&field, "3a² − 1/2")?;
//! assert_eq!(notation::element(&field, &field.format(element))?, element);
//! # Ok::<(), galois::Error>(())
//! ```

mod evaluate;
mod lexer;
mod parser;

use std::{fmt, ops::Range};

use evaluate::Polynomials;
pub use evaluate::{Algebra, Elements};
pub use parser::{Expression, Form};

use crate::{Error, Field, Poly, Result};

/// The longest text that is parsed, in bytes.
pub const MAX_TEXT_LENGTH: usize = 1 << 19;
/// The deepest nesting of brackets.
pub const MAX_NESTING: usize = 100;

/// Reads an element.
pub fn element<F: Field>(field: &F, text: &str) -> Result<F::Elem> {
    Ok(Expression::parse(text)?.evaluate(&Elements::new(field))?)
}

/// Reads a polynomial in `a`.
pub(crate) fn polynomial<F: Field>(field: &F, text: &str) -> Result<Poly<F>> {
    Ok(Expression::parse(text)?.evaluate(&Polynomials(field))?)
}

/// Reads the order of a field: `343`, `7^3`, `GF(343)` or `\mathbb{F}_{7^3}`.
pub(crate) fn field_order(text: &str) -> Result<u64> {
    let unknown = || Error::FieldName(text.chars().take(40).collect());
    let name = text.trim().trim_matches('$').trim();
    let prefixes = ["GF", "gf", "\\mathbb{F}", "\\mathbf{F}", "\\mathrm{GF}", "𝔽", "F"];
    let order = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
    let parsed = Expression::parse(order.trim_start_matches('_')).map_err(|_| unknown())?;
    let order = match parsed.form() {
        Form::Number(order) => u64::try_from(order).ok(),
        Form::Power(base, exponent, false) => {
            let Form::Number(base) = base.form() else { return Err(unknown()) };
            u64::try_from(base)
                .ok()
                .zip(u32::try_from(exponent).ok())
                .and_then(|(base, exponent)| base.checked_pow(exponent))
        }
        _ => return Err(unknown()),
    };
    order.ok_or(Error::FieldTooLarge)
}

/// Writes Σ c_k·variable^k from the highest power down, given each k and c_k as text from the lowest up.
pub fn format_powers(
    coefficients: impl Iterator<Item = (usize, String)>,
    variable: char,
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
