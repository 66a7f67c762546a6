//! Text to tokens. Typographic and LaTeX spellings become plain ones here.

use super::{
    MAX_TEXT_LENGTH, Names, SyntaxError,
    elements::foreign_element,
    tokens::{Fault, Lexeme, Spanned, TextKind, Token, number, place_at_infinity, run},
    words::{declared_name, first_name, generator, settle_short_forms},
};
use crate::Limit;

const TEXT_LENGTH: Limit =
    Limit::new("the text's length in bytes", MAX_TEXT_LENGTH, "write it in factored form");
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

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
