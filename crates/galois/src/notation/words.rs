//! Runs of letters: declared names, keywords, single letters, and Singular's short form.

use num_bigint::BigUint;

use super::{
    Names, NumberedZ, SyntaxError, Variables,
    elements::foreign_element,
    names::Constants,
    tokens::{Fault, Lexeme, Spanned, TextKind, Token, keyword, number, run},
};

/// GAP prints the elements of larger fields as polynomials in `z`, with `z3` for z^3.
const GAP_TABLE_ORDER: u32 = 1 << 16;
/// No keyword and no declared name is longer.
const LONGEST_WORD: usize = 32;

/// The ASCII letter for a plain or a mathematical bold or italic one.
pub(super) fn letter(c: char) -> Option<char> {
    match c {
        '𝐀'..='𝒛' => ('A'..='Z').chain('a'..='z').nth((c as usize - '𝐀' as usize) % 52),
        _ => c.is_ascii_alphabetic().then_some(c),
    }
}

/// Reads the first name of a text that starts with a letter. `ts` is t times s, unless it is a name itself.
pub(super) fn first_name(text: &str, names: &Names) -> Result<Lexeme, Fault> {
    let end = text.char_indices().nth(LONGEST_WORD).map_or(text.len(), |(index, _)| index);
    let word = run(&text[..end], |c| letter(c).is_some());
    let declared = declared_name(text, names);
    if declared.as_ref().is_none_or(|name| name.len < word.len()) {
        if let Some(token) = keyword(&word.chars().filter_map(letter).collect::<String>()) {
            return Ok(Lexeme::single(word.len(), token));
        }
        if word.eq_ignore_ascii_case("alpha") {
            return with_exponent(text, Lexeme::single(word.len(), generator(names)), names);
        }
        if let Some(element) = names.field.and_then(|field| foreign_element(text, field)) {
            return element;
        }
    }
    match declared {
        Some(name) => with_exponent(text, name, names),
        None => single_letter(text, names),
    }
}

/// The longest declared name with which the text starts.
pub(super) fn declared_name(text: &str, names: &Names) -> Option<Lexeme> {
    let generator_name = names.field.and_then(Constants::declared_generator);
    let generators = generator_name.and_then(|name| Some((spelled(text, name)?, None)));
    let variables = names.declared_variables().iter().enumerate();
    let variables = variables.filter_map(|(index, name)| Some((spelled(text, name)?, Some(index))));
    let (len, variable) = generators.into_iter().chain(variables).max()?;
    Some(Lexeme::single(len, variable.map_or_else(|| generator(names), Token::Variable)))
}

/// The bytes of a name at the start of the text. `x1` may also be written `x_1`, `x_{1}` or `x₁`.
fn spelled(text: &str, name: &str) -> Option<usize> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[stem.len()..];
    if digits.is_empty() {
        return text.starts_with(name).then_some(name.len());
    }
    let stem = stem.trim_end_matches('_');
    let rest = text.strip_prefix(stem)?;
    let lowered =
        digits.bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')));
    let subscripts =
        [digits.into(), format!("_{digits}"), format!("_{{{digits}}}"), lowered.collect()];
    let subscript = subscripts.iter().find(|subscript: &&String| rest.starts_with(*subscript))?;
    Some(stem.len() + subscript.len())
}

/// The field's generator, under any name.
pub(super) fn generator(names: &Names) -> Token {
    let renamed = names.field.filter(|field| field.declared_generator().is_some());
    renamed.and_then(|field| field.generator_form('a')).map_or(Token::Letter('a'), Token::Element)
}

fn single_letter(text: &str, names: &Names) -> Result<Lexeme, Fault> {
    let first = text.chars().next().unwrap_or_default();
    let len = first.len_utf8();
    let name = match letter(first) {
        Some(name) => name,
        None if matches!(first, 'α' | '𝛼') => {
            return with_exponent(text, Lexeme::single(len, generator(names)), names);
        }
        None => return Err(Fault::new(0, format!("unexpected character `{first}`"))),
    };
    let Some(field) = names.field else {
        return with_exponent(text, Lexeme::single(len, Token::Letter(name)), names);
    };
    let token = match (name, field.declared_generator()) {
        ('a', Some(declared)) => {
            return Err(Fault::new(
                0,
                format!("unknown name `a`; the generator is called {declared}"),
            ));
        }
        ('d', _) if names.reads_differentials && field.generator_form('d').is_none() => {
            Token::Differential
        }
        ('z', _) => match z_with_number(text, field, names) {
            Some(lexeme) => return lexeme,
            None => Token::Letter('z'),
        },
        _ => Token::Letter(name),
    };
    with_exponent(text, Lexeme::single(len, token), names)
}

/// `z4` where it can be SageMath's generator, and GAP's `z` and `z3` in a large field.
fn z_with_number(
    text: &str,
    field: &dyn Constants,
    names: &Names,
) -> Option<Result<Lexeme, Fault>> {
    let digits = run(text.strip_prefix('z')?, |c| c.is_ascii_digit());
    let len = 1 + digits.len();
    let degree = field.prime_degree();
    let has_variables = names.variables != Variables::None;
    let can_be_gap = !has_variables && degree > 1 && field.field_order() > GAP_TABLE_ORDER.into();
    let root = |degree: usize| {
        let cause = |cause| Fault::new(0, format!("`{}` {cause}", &text[..len]));
        field.conway_root(degree).map(Token::Element).map_err(cause)
    };
    let single = |token: Result<Token, Fault>| Some(token.map(|token| Lexeme::single(len, token)));
    if digits.is_empty() {
        let gap_root =
            || root(degree).map(|token| Lexeme { len, tokens: vec![Token::ShortForm, token] });
        return can_be_gap.then(gap_root);
    }
    let index = digits.parse::<usize>().ok().filter(|_| !digits.starts_with('0'))?;
    let can_be_power = index > 1
        && names.reads_short_form
        && !starts_with_power(&text[len..])
        && (names.variables == Variables::Letters || (can_be_gap && index < degree));
    let can_be_generator = degree.is_multiple_of(index) && (index > 1 || !has_variables);
    match (can_be_generator, can_be_power) {
        (true, true) => single(Ok(Token::NumberedZ(index))),
        (true, false) => single(root(index)),
        (false, true) if can_be_gap => {
            Some(root(degree).map(|base| Lexeme { len, tokens: short_power(base, index.into()) }))
        }
        (false, false) if !has_variables => single(Err(Fault::new(
            0,
            format!(
                "`z{index}` is ambiguous: it generates no subfield of GF({}); write a power of the generator",
                field.field_order()
            ),
        ))),
        (false, _) => None,
    }
}

/// A name, with the digits that follow it as its exponent where they cannot be anything else.
fn with_exponent(text: &str, name: Lexeme, names: &Names) -> Result<Lexeme, Fault> {
    let (written, rest) = text.split_at(name.len);
    let digits = run(rest, |c| c.is_ascii_digit());
    if digits.is_empty() {
        return Ok(name);
    }
    // Singular prints neither the exponents 0 and 1, nor a power of a power, nor short forms of long names.
    let is_short_form = names.reads_short_form
        && written.chars().count() == 1
        && digits != "1"
        && !digits.starts_with('0')
        && !starts_with_power(&rest[digits.len()..]);
    match name.tokens.into_iter().next().filter(|_| is_short_form) {
        Some(base) => {
            let exponent = number(digits)?;
            Ok(Lexeme { len: written.len() + digits.len(), tokens: short_power(base, exponent) })
        }
        None => {
            let hint = if names.variables == Variables::None {
                ""
            } else {
                ", or declare it as a variable"
            };
            let digits = &digits[..digits.len().min(20)];
            let cause = format!(
                "`{written}{digits}` is ambiguous; write {written}^{digits} or {written}*{digits}{hint}"
            );
            Err(Fault::new(written.len(), cause))
        }
    }
}

fn short_power(base: Token, exponent: BigUint) -> Vec<Token> {
    vec![Token::ShortForm, base, Token::ShortExponent(exponent)]
}

fn starts_with_power(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("**") || text.starts_with(|c| "^ˆ⁻⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c))
}

/// Decides by the rest of the text what each name such as `z4` means, and turns short forms into powers.
pub(super) fn settle_short_forms(
    text: &str,
    tokens: Vec<Spanned>,
    names: &Names,
    kind: TextKind,
) -> Result<Vec<Spanned>, SyntaxError> {
    let has = |wanted: &Token| tokens.iter().any(|(token, _)| token == wanted);
    let mut indices = tokens.iter().filter_map(|(token, _)| match token {
        Token::NumberedZ(index) => Some(*index),
        _ => None,
    });
    let has_two_indices = indices.next().is_some_and(|first| indices.any(|index| index != first));
    let is_short = has(&Token::ShortForm);
    let is_long = has(&Token::Mark('^')) || has(&Token::Mark('*'));
    let reading = match names.variables {
        Variables::None if is_long => Some(NumberedZ::Generator),
        Variables::None if is_short || has_two_indices => Some(NumberedZ::Power),
        Variables::None => names.numbered_z,
        _ if is_short || (kind == TextKind::Equation && !is_long) => names.numbered_z,
        _ => Some(NumberedZ::Generator),
    };

    let mut settled = Vec::with_capacity(tokens.len());
    for (token, span) in tokens {
        let mut power = |base: Option<Token>, exponent: BigUint| {
            let tokens = base.into_iter().chain([Token::Mark('^'), Token::Number(exponent)]);
            settled.extend(tokens.map(|token| (token, span.clone())));
        };
        match (token, names.field) {
            (Token::ShortForm, _) => {}
            (Token::ShortExponent(exponent), _) => power(None, exponent),
            (Token::NumberedZ(index), Some(field)) => {
                let fault =
                    |cause: String| SyntaxError::new(text, &span, format!("`z{index}` {cause}"));
                let root = |degree| {
                    field
                        .conway_root(degree)
                        .map(Token::Element)
                        .map_err(|cause| fault(cause.into()))
                };
                match (reading, names.variables) {
                    (Some(NumberedZ::Generator), _) => settled.push((root(index)?, span)),
                    (Some(NumberedZ::Power), Variables::None) => {
                        power(Some(root(field.prime_degree())?), index.into());
                    }
                    (Some(NumberedZ::Power), _) => power(Some(Token::Letter('z')), index.into()),
                    (None, _) => {
                        return Err(fault(format!(
                            "is ambiguous; write z^{index} for a power, or Z({}^{index}) for the generator",
                            field.prime()
                        )));
                    }
                }
            }
            (token, _) => settled.push((token, span)),
        }
    }
    Ok(settled)
}
