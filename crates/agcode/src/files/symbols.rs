//! One symbol of a word, in our notation or another system's.

use galois::{Element, Field, Gf, notation};

type Parsed<T> = Result<T, String>;

/// Reads a symbol; `None` is an erasure.
pub(super) fn symbol(field: &Gf, cell: &str) -> Parsed<Option<Element>> {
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
    let (negative, magnitude) = bare
        .strip_prefix(['-', '−'])
        .map_or((false, bare.strip_prefix('+').unwrap_or(bare)), |rest| (true, rest));
    match whole_number(field, magnitude) {
        Some(digits) => integer_form(field, &digits?, negative).map(Some),
        None => notation::element(field, &in_our_names(field, cell)?)
            .map(Some)
            .map_err(|error| error.to_string()),
    }
}

/// The number inside `(3)`, NumPy's `np.int64(3)` or GAP's `ZmodpZObj(3, p)`.
fn without_wrapper(cell: &str) -> &str {
    match cell.strip_suffix(')').and_then(|cell| cell.split_once('(')) {
        Some((name, inside)) if name.is_empty() || name.starts_with("np.") => inside.trim(),
        Some(("ZmodpZObj", inside)) => inside.split(',').next().unwrap_or(inside).trim(),
        _ => cell,
    }
}

/// The digits of a number, also one written as `3.0` or `3.000e+00`; `None` if the text is no number.
fn whole_number(field: &Gf, text: &str) -> Option<Parsed<String>> {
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
    Some(match fraction.split_at_checked(shift) {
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

fn integer_form(field: &Gf, digits: &str, negative: bool) -> Parsed<Element> {
    let (element, shown) = (
        digits.parse().ok().and_then(|integer| field.element(integer)),
        &digits[..digits.len().min(40)],
    );
    match (element, negative) {
        (Some(element), false) => Ok(element),
        (Some(element), true) if field.big_integer(element) < field.characteristic() => {
            Ok(field.neg(element))
        }
        (_, false) => Err(format!(
            "{shown} is not an element of {field}, whose integer forms go from 0 to {}",
            field.order() - 1u8
        )),
        (_, true) => Err(format!(
            "-{shown} is not an element of {field}; a negative number must be smaller than the characteristic"
        )),
    }
}

/// Rewrites the generators of SageMath (`z3`), Magma (`$.1`, `F.1`) and GAP (`Z(7^3)`) in terms of `a`.
fn in_our_names(field: &Gf, cell: &str) -> Parsed<String> {
    let (mut ours, mut rest, sage) = (String::new(), cell, format!("z{}", field.degree()));
    while let Some(first) = rest.chars().next() {
        let ends_number = |rest: &&str| !rest.starts_with(|c: char| c.is_ascii_digit());
        let magma = rest[first.len_utf8()..]
            .strip_prefix(".1")
            .filter(|_| first == '$' || first.is_ascii_alphabetic());
        if let Some(after) = magma.or(rest.strip_prefix(&sage)).filter(ends_number) {
            ours.push_str("(a)");
            rest = after;
        } else if let Some((order, after)) =
            rest.strip_prefix("Z(").and_then(|rest| rest.split_once(')'))
        {
            ours.push_str(&format!("(a^{})", gap_exponent(field, order)?));
            rest = after;
        } else {
            ours.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    Ok(ours)
}

/// Z(r) is the power of the Conway generator that generates GF(r).
fn gap_exponent(field: &Gf, order: &str) -> Parsed<u64> {
    if !field.is_conway() {
        return Err(
            "GAP's Z(q) is a root of the Conway polynomial, but this field has another modulus"
                .into(),
        );
    }
    let (base, exponent) = order.split_once(['^', ',']).unwrap_or((order, "1"));
    let size = base
        .trim()
        .parse::<u64>()
        .ok()
        .zip(exponent.trim().parse().ok())
        .and_then(|(base, exponent)| base.checked_pow(exponent));
    let whole = field.size().unwrap_or(0);
    let is_subfield =
        |&size: &u64| size > 1 && (1..=64).any(|degree| size.checked_pow(degree) == Some(whole));
    size.filter(is_subfield)
        .map(|size| (whole - 1) / (size - 1))
        .ok_or_else(|| format!("Z({order:.40}) is not in {field}"))
}
