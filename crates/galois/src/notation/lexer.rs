//! Text to tokens. Typographic and LaTeX spellings become plain ones here.

use std::ops::Range;

use num_bigint::BigUint;

use super::{MAX_TEXT_LENGTH, SyntaxError};

const MAX_DIGITS: usize = 400;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(BigUint),
    Letter(char),
    /// `place`, `div`, `zeros`, `poles` or `frac`.
    Function(&'static str),
    Infinity,
    /// One of `+ - * / ^ , : =` or an ASCII bracket.
    Mark(char),
}

pub(super) type Spanned = (Token, Range<usize>);

pub(super) fn tokens(text: &str) -> Result<Vec<Spanned>, SyntaxError> {
    if text.len() > MAX_TEXT_LENGTH {
        return Err(SyntaxError::new(
            text,
            &(0..0),
            format!("the text is past the limit of {MAX_TEXT_LENGTH} bytes"),
        ));
    }
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (len, found) = next(&text[start..], first)
            .map_err(|(at, message)| SyntaxError::new(text, &(start + at..start + at), message))?;
        tokens.extend(found.into_iter().map(|token| (token, start..start + len)));
        start += len;
    }
    Ok(tokens)
}

/// The bytes and the tokens at the start of the text, or the offset and the message of a fault.
fn next(text: &str, first: char) -> Result<(usize, Vec<Token>), (usize, String)> {
    let single = |token: Token| Ok((first.len_utf8(), vec![token]));
    if let Some(name) = ["P_\\infty", "P_{\\infty}", "P_inf", "P_∞", "P∞"]
        .into_iter()
        .find(|name| text.starts_with(name))
    {
        return Ok((name.len(), vec![Token::Infinity]));
    }
    match first {
        '*' if text.starts_with("**") => Ok((2, vec![Token::Mark('^')])),
        '=' if text.starts_with("==") => Ok((2, vec![Token::Mark('=')])),
        '+' | '-' | '*' | '/' | '^' | ',' | ':' | '=' | '(' | ')' | '[' | ']' | '{' | '}' => {
            single(Token::Mark(first))
        }
        '−' | '–' | '—' | '‐' | '‑' => single(Token::Mark('-')),
        '×' | '·' | '⋅' | '∗' => single(Token::Mark('*')),
        'ˆ' => single(Token::Mark('^')),
        '∞' => single(Token::Infinity),
        '$' | '~' | '&' | '\u{200b}' | '\u{feff}' => Ok((first.len_utf8(), Vec::new())),
        '\\' => command(text),
        '0'..='9' => {
            let digits = run(text, |c| c.is_ascii_digit());
            Ok((digits.len(), vec![number(digits)?]))
        }
        _ if first.is_whitespace() => Ok((first.len_utf8(), Vec::new())),
        _ if first == '⁻' || SUPERSCRIPTS.contains(first) => superscript(text),
        _ if letter(first).is_some() => word(text),
        _ => Err((0, format!("unexpected character `{}`", first.escape_debug()))),
    }
}

fn run(text: &str, keep: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !keep(c)).unwrap_or(text.len())]
}

fn number(digits: &str) -> Result<Token, (usize, String)> {
    if digits.len() > MAX_DIGITS {
        return Err((0, format!("the number is past the limit of {MAX_DIGITS} digits")));
    }
    digits.parse().map(Token::Number).map_err(|_| (0, "expected digits".into()))
}

fn superscript(text: &str) -> Result<(usize, Vec<Token>), (usize, String)> {
    let unsigned = text.strip_prefix('⁻').unwrap_or(text);
    let raised = run(unsigned, |c| SUPERSCRIPTS.contains(c));
    let digits: String = raised
        .chars()
        .filter_map(|c| SUPERSCRIPTS.chars().zip('0'..).find(|pair| pair.0 == c))
        .map(|pair| pair.1)
        .collect();
    let sign = (unsigned.len() < text.len()).then_some(Token::Mark('-'));
    let tokens = [Token::Mark('^')].into_iter().chain(sign).chain([number(&digits)?]).collect();
    Ok((text.len() - unsigned.len() + raised.len(), tokens))
}

/// The ASCII letter for a plain or a mathematical bold or italic one; α is `a`.
fn letter(c: char) -> Option<char> {
    match c {
        'α' | '𝛼' => Some('a'),
        '𝐀'..='𝒛' => ('A'..='Z').chain('a'..='z').nth((c as usize - '𝐀' as usize) % 52),
        _ => c.is_ascii_alphabetic().then_some(c),
    }
}

fn keyword(word: &str) -> Option<Token> {
    let lower = word.to_ascii_lowercase();
    let function = ["place", "div", "zeros", "poles"].into_iter().find(|&name| name == lower);
    match lower.as_str() {
        "inf" | "infty" | "infinity" | "oo" => Some(Token::Infinity),
        "alpha" => Some(Token::Letter('a')),
        _ => function.map(Token::Function),
    }
}

fn word(text: &str) -> Result<(usize, Vec<Token>), (usize, String)> {
    let written = run(text, |c| letter(c).is_some());
    let plain: String = written.chars().filter_map(letter).collect();
    let digits: String =
        run(&text[written.len()..], |c| c.is_ascii_digit()).chars().take(20).collect();
    if let Some(last) = plain.chars().last().filter(|_| !digits.is_empty()) {
        return Err((
            written.len(),
            format!("`{last}{digits}` is ambiguous; write {last}^{digits} or {last}*{digits}"),
        ));
    }
    Ok((
        written.len(),
        keyword(&plain)
            .map_or_else(|| plain.chars().map(Token::Letter).collect(), |token| vec![token]),
    ))
}

fn command(text: &str) -> Result<(usize, Vec<Token>), (usize, String)> {
    if text[1..].starts_with([',', ';', ':', '!', ' ', '\\', '(', ')', '[', ']']) {
        return Ok((2, Vec::new()));
    }
    let name = run(&text[1..], |c| c.is_ascii_alphabetic());
    let tokens = match name {
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "quad" | "qquad" | "displaystyle" => {
            Vec::new()
        }
        "cdot" | "times" | "ast" => vec![Token::Mark('*')],
        "frac" | "dfrac" | "tfrac" => vec![Token::Function("frac")],
        "alpha" | "infty" => Vec::from_iter(keyword(name)),
        _ => return Err((0, format!("unknown LaTeX command `\\{}`", &name[..name.len().min(20)]))),
    };
    Ok((1 + name.len(), tokens))
}
