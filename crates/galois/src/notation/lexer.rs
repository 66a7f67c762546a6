//! Text to tokens. Typographic and LaTeX spellings become plain ones here.

use std::ops::Range;

use num_bigint::BigUint;

use super::{
    MAX_TEXT_LENGTH, Names, SyntaxError,
    elements::foreign_element,
    words::{declared_name, first_name, generator, settle_short_forms},
};
use crate::Limit;

pub(super) const MAX_DIGITS: usize = 400;
const DIGITS: Limit =
    Limit::new("the length of a number", MAX_DIGITS, "reduce it modulo the characteristic");
const TEXT_LENGTH: Limit =
    Limit::new("the text's length in bytes", MAX_TEXT_LENGTH, "write it in factored form");
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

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
    offset: usize,
    message: String,
}

impl Lexeme {
    pub fn single(len: usize, token: Token) -> Self {
        Self { len, tokens: vec![token] }
    }

    fn skipped(len: usize) -> Self {
        Self { len, tokens: Vec::new() }
    }
}

impl Fault {
    pub fn new(offset: usize, message: impl ToString) -> Self {
        Self { offset, message: message.to_string() }
    }
}

pub(super) fn tokens(
    text: &str,
    names: &Names,
    kind: TextKind,
) -> Result<Vec<Spanned>, SyntaxError> {
    TEXT_LENGTH
        .check(text.len())
        .map_err(|past| SyntaxError::new(text, &(0..0), past.to_string()))?;
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let lexeme = next(&text[start..], first, names).map_err(|fault| {
            let position = start + fault.offset;
            SyntaxError::new(text, &(position..position), fault.message)
        })?;
        tokens.extend(lexeme.tokens.into_iter().map(|token| (token, start..start + lexeme.len)));
        start += lexeme.len;
    }
    settle_short_forms(text, tokens, names, kind)
}

fn next(text: &str, first: char, names: &Names) -> Result<Lexeme, Fault> {
    let single = |token: Token| Ok(Lexeme::single(first.len_utf8(), token));
    if let Some(len) = place_at_infinity(text) {
        return Ok(Lexeme::single(len, Token::Infinity));
    }
    if matches!(first, '0' | '$')
        && let Some(element) = names.field.and_then(|field| foreign_element(text, field))
    {
        return element;
    }
    match first {
        '*' if text.starts_with("**") => Ok(Lexeme::single(2, Token::Mark('^'))),
        '=' if text.starts_with("==") => Ok(Lexeme::single(2, Token::Mark('='))),
        '+' | '-' | '*' | '/' | '^' | ',' | ':' | '=' | '(' | ')' | '[' | ']' | '{' | '}' => {
            single(Token::Mark(first))
        }
        '−' | '–' | '—' | '‐' | '‑' => single(Token::Mark('-')),
        '×' | '·' | '⋅' | '∗' => single(Token::Mark('*')),
        'ˆ' => single(Token::Mark('^')),
        '∞' => single(Token::Infinity),
        '$' | '~' | '&' | '\u{200b}' | '\u{feff}' => Ok(Lexeme::skipped(first.len_utf8())),
        '\\' => command(text, names),
        '0'..='9' => {
            let digits = run(text, |c| c.is_ascii_digit());
            Ok(Lexeme::single(digits.len(), Token::Number(number(digits)?)))
        }
        _ if first.is_whitespace() => Ok(Lexeme::skipped(first.len_utf8())),
        _ if first == '⁻' || SUPERSCRIPTS.contains(first) => superscript(text),
        _ if first.is_alphabetic() => first_name(text, names),
        _ => Err(Fault::new(0, format!("unexpected character `{}`", first.escape_debug()))),
    }
}

/// The bytes of `P_infty`, `P_{\infty}`, `P∞` or the like at the start of the text.
fn place_at_infinity(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('P')?;
    let rest = rest.strip_prefix('_').unwrap_or(rest);
    let braced = rest.strip_prefix('{');
    let rest = braced.unwrap_or(rest);
    let spellings = ["\\infty", "infinity", "infty", "inf", "oo", "∞"];
    let rest = spellings.into_iter().find_map(|spelling| rest.strip_prefix(spelling))?;
    let rest = if braced.is_some() { rest.strip_prefix('}')? } else { rest };
    Some(text.len() - rest.len())
}

/// The longest start of the text whose characters are all kept.
pub(super) fn run(text: &str, keep: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !keep(c)).unwrap_or(text.len())]
}

pub(super) fn number(digits: &str) -> Result<BigUint, Fault> {
    DIGITS.check(digits.len()).map_err(|past| Fault::new(0, past))?;
    digits.parse().map_err(|_| Fault::new(0, "expected digits"))
}

fn superscript(text: &str) -> Result<Lexeme, Fault> {
    let unsigned = text.strip_prefix('⁻').unwrap_or(text);
    let raised = run(unsigned, |c| SUPERSCRIPTS.contains(c));
    let digits: String = raised
        .chars()
        .filter_map(|c| SUPERSCRIPTS.chars().zip('0'..).find(|pair| pair.0 == c))
        .map(|pair| pair.1)
        .collect();
    let sign = (unsigned.len() < text.len()).then_some(Token::Mark('-'));
    let exponent = Token::Number(number(&digits)?);
    let tokens = [Token::Mark('^')].into_iter().chain(sign).chain([exponent]).collect();
    Ok(Lexeme { len: text.len() - unsigned.len() + raised.len(), tokens })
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

/// A LaTeX command.
fn command(text: &str, names: &Names) -> Result<Lexeme, Fault> {
    const UPRIGHT_D: &str = "\\mathrm{d}";
    if text[1..].starts_with([',', ';', ':', '!', ' ', '\\', '(', ')', '[', ']']) {
        return Ok(Lexeme::skipped(2));
    }
    if names.reads_differentials && text.starts_with(UPRIGHT_D) {
        return Ok(Lexeme::single(UPRIGHT_D.len(), Token::Differential));
    }
    let name = run(&text[1..], |c| c.is_ascii_alphabetic());
    if let Some(declared) = declared_name(&text[1..], names).filter(|found| found.len >= name.len())
    {
        return Ok(Lexeme { len: 1 + declared.len, ..declared });
    }
    let token = match name {
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "quad" | "qquad" | "displaystyle" => {
            return Ok(Lexeme::skipped(1 + name.len()));
        }
        "cdot" | "times" | "ast" => Token::Mark('*'),
        "frac" | "dfrac" | "tfrac" => Token::Function("frac"),
        "alpha" => generator(names),
        "infty" => Token::Infinity,
        _ => return Err(Fault::new(0, format!("unknown LaTeX command `\\{name:.20}`"))),
    };
    Ok(Lexeme::single(1 + name.len(), token))
}
