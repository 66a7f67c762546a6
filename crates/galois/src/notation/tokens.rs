//! Tokens, and the words and numbers that mean the same over every field.

use std::ops::Range;

use num_bigint::BigUint;

use crate::Limit;

pub(super) const MAX_DIGITS: usize = 400;

const DIGITS: Limit =
    Limit::new("the length of a number", MAX_DIGITS, "reduce it modulo the characteristic");

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigUint),
    Letter(char),
    /// The index of a declared variable.
    Variable(usize),
    /// The integer form of an element.
    Element(BigUint),
    /// `place`, `div`, `zeros`, `poles` or `frac`.
    Function(&'static str),
    /// The `d` of `dx`.
    Differential,
    Infinity,
    /// One of `+ - * / ^ , : =` or an ASCII bracket.
    Mark(char),
    /// A sign that the text is in short form. This token and the next two never reach the parser.
    ShortForm,
    /// The 3 of `x3`.
    ShortExponent(BigUint),
    /// `z4`, whose meaning depends on the rest of the text.
    NumberedZ(usize),
}

/// What a whole text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TextKind {
    /// z can be a coordinate of its own in an equation. In any other text it is 1 or nothing.
    Equation,
    Expression,
}

pub(super) type Spanned = (Token, Range<usize>);

/// The first `len` bytes of a text, as tokens.
pub(super) struct Lexeme {
    pub len: usize,
    pub tokens: Vec<Token>,
}

/// What is wrong, so many bytes into a text.
pub(super) struct Fault {
    pub offset: usize,
    pub message: String,
}

impl Lexeme {
    pub fn single(len: usize, token: Token) -> Self {
        Self { len, tokens: vec![token] }
    }

    pub fn skipped(len: usize) -> Self {
        Self { len, tokens: Vec::new() }
    }
}

impl Fault {
    pub fn new(offset: usize, message: impl ToString) -> Self {
        Self { offset, message: message.to_string() }
    }
}

/// The longest start of the text whose characters are all kept.
pub(super) fn run(text: &str, keep: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !keep(c)).unwrap_or(text.len())]
}

pub(super) fn number(digits: &str) -> Result<BigUint, Fault> {
    DIGITS.check(digits.len()).map_err(|past| Fault::new(0, past))?;
    digits.parse().map_err(|_| Fault::new(0, "expected digits"))
}

pub(super) fn keyword(word: &str) -> Option<Token> {
    let lower = word.to_ascii_lowercase();
    let function = ["place", "div", "zeros", "poles"].into_iter().find(|&name| name == lower);
    match lower.as_str() {
        "inf" | "infty" | "infinity" | "oo" => Some(Token::Infinity),
        _ => function.map(Token::Function),
    }
}

/// Whether a declared name would hide a word of the notation.
pub(super) fn is_reserved(name: &str) -> bool {
    keyword(name).is_some() || place_at_infinity(name).is_some()
}

/// The bytes of `P_infty`, `P_{\infty}`, `P∞` or the like at the start of the text.
pub(super) fn place_at_infinity(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('P')?;
    let rest = rest.strip_prefix('_').unwrap_or(rest);
    let braced = rest.strip_prefix('{');
    let rest = braced.unwrap_or(rest);
    let spellings = ["\\infty", "infinity", "infty", "inf", "oo", "∞"];
    let rest = spellings.into_iter().find_map(|spelling| rest.strip_prefix(spelling))?;
    let rest = if braced.is_some() { rest.strip_prefix('}')? } else { rest };
    Some(text.len() - rest.len())
}
