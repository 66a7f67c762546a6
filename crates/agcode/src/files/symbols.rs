//! One symbol of a word, in our notation or another system's.

use galois::{
    Element, Field, Gf,
    notation::{Elements, Expression, Names},
};

type Parsed<T> = Result<T, String>;

/// NumPy prints an array with nine significant digits.
const NUMPY_DIGITS: usize = 9;

/// What printed a word, as far as its brackets tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// A system that writes a vector in square brackets. NumPy leaves out the last zeros of `1.2e+03`.
    Array,
    /// Perhaps a spreadsheet, which rounds to that form.
    Table,
}

#[derive(Clone, Copy)]
enum Sign {
    Plus,
    Minus,
}

/// Reads a symbol; `None` is an erasure.
pub(super) fn symbol(field: &Gf, cell: &str, source: Source) -> Parsed<Option<Element>> {
    if let Some(element) = cell.parse().ok().and_then(|integer| field.element(integer)) {
        return Ok(Some(element));
    }
    match cell {
        "?" => return Ok(None),
        "" => return Err("the cell is empty; write ? for an erasure".into()),
        "..." | "…" => {
            return Err(
                "the vector was printed with `...` in place of most symbols; print all of it"
                    .into(),
            );
        }
        _ => {}
    }
    let bare = without_wrapper(cell);
    let (sign, magnitude) = match bare.strip_prefix(['-', '−']) {
        Some(magnitude) => (Sign::Minus, magnitude),
        None => (Sign::Plus, bare.strip_prefix('+').unwrap_or(bare)),
    };
    match whole_number(field, magnitude, source) {
        Some(digits) => integer_form(field, &digits?, sign).map(Some),
        None => Expression::parse_with(bare, &Names::of(field).with_short_form())
            .and_then(|expression| expression.evaluate(&Elements::new(field)))
            .map(Some)
            .map_err(|error| error.to_string()),
    }
}

/// The number inside `(3)` or NumPy's `np.int64(3)`.
fn without_wrapper(cell: &str) -> &str {
    match cell.strip_suffix(')').and_then(|cell| cell.split_once('(')) {
        Some((name, inside))
            if (name.is_empty() || name.starts_with("np.")) && !inside.contains(['(', ')']) =>
        {
            inside.trim()
        }
        _ => cell,
    }
}

/// The digits of a number, also one written as `3.0` or `3.000e+00`; `None` if the text is no number.
fn whole_number(field: &Gf, text: &str, source: Source) -> Option<Parsed<String>> {
    let (mantissa, exponent) = text
        .split_once(['e', 'E'])
        .map_or((text, None), |(mantissa, exponent)| (mantissa, Some(exponent)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift: usize = exponent.map_or(Ok(0), str::parse).ok()?;
    if whole.is_empty() || !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    let shown: String = text.chars().take(40).collect();
    let grouped = format!("{whole}{fraction}");
    let is_numpy = source == Source::Array && text.contains('e') && shift < NUMPY_DIGITS;
    Some(match fraction.split_at_checked(shift) {
        None if is_numpy => Ok(format!("{whole}{fraction:0<shift$}")),
        None => {
            Err(format!("`{shown}` has lost digits to rounding; save the cells as whole numbers"))
        }
        Some(_) if mantissa.contains('.') && whole.len() + shift > 15 => {
            Err(format!("`{shown}` is too large to be exact as a decimal; write a whole number"))
        }
        Some(_)
            if exponent.is_none()
                && fraction.len() == 3
                && whole != "0"
                && grouped.parse().is_ok_and(|integer| field.element(integer).is_some()) =>
        {
            Err(format!(
                "`{shown}` is ambiguous: the point may group thousands; write a plain whole number"
            ))
        }
        Some((digits, rest)) if rest.bytes().all(|byte| byte == b'0') => {
            Ok(format!("{whole}{digits}"))
        }
        Some(_) => Err(format!("`{shown}` is not a whole number")),
    })
}

fn integer_form(field: &Gf, digits: &str, sign: Sign) -> Parsed<Element> {
    let element = digits.parse().ok().and_then(|integer| field.element(integer));
    let shown = &digits[..digits.len().min(40)];
    match (element, sign) {
        (Some(element), Sign::Plus) => Ok(element),
        (Some(element), Sign::Minus) if field.big_integer(element) < field.characteristic() => {
            Ok(field.neg(element))
        }
        (_, Sign::Plus) => Err(format!(
            "{shown} is not an element of {field}, whose integer forms go from 0 to {}",
            field.order() - 1u8
        )),
        (_, Sign::Minus) => Err(format!(
            "-{shown} is not an element of {field}; a negative number must be smaller than the characteristic"
        )),
    }
}
