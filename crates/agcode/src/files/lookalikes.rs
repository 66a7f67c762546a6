//! Lines of other formats that could pass for words, and would then be misread.

use galois::{Field, Gf, notation};

use super::digits::{Digits, groups};

/// Refuses a line that is more likely a hex dump, samples of a signal, or powers of another generator.
pub(super) fn refuse(field: &Gf, length: usize, text: &str, cells: &[&str]) -> Result<(), String> {
    if is_binary(field) && is_hex_dump(field, length, text) {
        return Err("the line looks like a hex dump; add --read hex, or write integer forms in decimal or as 0x1f".into());
    }
    if is_binary(field) && are_signs(cells) {
        return Err("the line looks like samples of ±1, but −1 is the symbol 1 here; for likelihoods, use `decode --soft`".into());
    }
    // The galois package prints an array as powers of α, which is its primitive element.
    if !text.is_ascii()
        && text.contains('[')
        && text.contains('α')
        && !is_generator_of_galois(field)
    {
        return Err(format!(
            "in an array of the galois package, α is its primitive element, which is not the root of this modulus; \
             print the array as integers, or write {} for the root",
            field.generator_name().unwrap_or("a")
        ));
    }
    Ok(())
}

/// The option that may read a line which is no word.
pub(super) fn hint(field: &Gf, length: usize, text: &str, cells: &[&str]) -> &'static str {
    let digits: String = groups(text).collect();
    let is_written_in = |base: Digits, radix: u32| {
        digits.len() == length * base.width(field)
            && digits.chars().all(|c| c == '?' || c.is_digit(radix))
    };
    let is_ratio = |cell: &&str| cell.replace('−', "-").parse::<f64>().is_ok();
    let is_signed_or_fraction = |cell: &&str| cell.contains(['-', '−', '.']);
    if field.size() == Some(2) && is_written_in(Digits::Bits, 2) {
        "; for a string of bits, add --read bits"
    } else if cells.len() != length && is_written_in(Digits::Hex, 16) {
        "; for a hex dump, add --read hex"
    } else if is_binary(field)
        && cells.iter().all(is_ratio)
        && cells.iter().any(is_signed_or_fraction)
    {
        "; for likelihoods, use `decode --soft`"
    } else {
        ""
    }
}

fn is_binary(field: &Gf) -> bool {
    field.size().is_some_and(u64::is_power_of_two)
}

fn is_hex_dump(field: &Gf, length: usize, text: &str) -> bool {
    let width = Digits::Hex.width(field);
    let has_letter = |group: &str| group.bytes().any(|byte| byte.is_ascii_alphabetic());
    let known = || groups(text).filter(|group| !group.starts_with('?'));
    let Some(first) = known().next() else { return false };
    let is_uniform = || known().all(|group| group.len() == first.len());
    if !has_letter(text) {
        // Decimals are not padded to the width of a dump, since the larger ones would not fit it.
        let fills_digits = width > 1 && field.degree() == 4 * width;
        return fills_digits
            && first.len() == width
            && is_uniform()
            && known().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
            && known().any(|group| group.starts_with('0'))
            && known().any(|group| group.trim_start_matches('0').len() > 1);
    }
    if !known().all(|group| group.bytes().all(|byte| byte.is_ascii_hexdigit()))
        || names_columns(&Vec::from_iter(known()))
    {
        return false;
    }
    // No system prints a coefficient before the generator in characteristic 2, as `2a` would be.
    let is_digit_then_letter = |group: &str| {
        group.starts_with(|c: char| c.is_ascii_digit())
            && has_letter(group)
            && group.parse::<f64>().is_err()
    };
    let is_expression =
        |group: &str| notation::element(field, group).is_ok() || group.starts_with('a');
    known().any(is_digit_then_letter)
        || match first.len() {
            // Among single digits, `a` is the generator.
            1 => width == 1 && field.degree() == 4 && is_uniform() && !known().all(is_expression),
            // Over a field too small for that digit, `a2` is Singular's a².
            _ if known().all(|group| group.starts_with('a')) && field.degree() < 8 => false,
            len => {
                is_uniform()
                    && (len == 2 || len == width || known().count() * len == length * width)
            }
        }
}

/// Whether the cells are like `c0, c1, c2` or `A, B, C`.
fn names_columns(cells: &[&str]) -> bool {
    let counts_from = |start: usize| {
        let stem = &cells[0][..1];
        let is_own_number = |(cell, number): (&&str, usize)| {
            cell.strip_prefix(stem).is_some_and(|rest| rest.parse() == Ok(number))
        };
        stem.starts_with(char::is_alphabetic) && cells.iter().zip(start..).all(is_own_number)
    };
    let is_alphabet = cells
        .iter()
        .zip(["a", "b", "c", "d", "e", "f"])
        .filter(|(cell, letter)| cell.eq_ignore_ascii_case(letter));
    cells.len() > 1 && (counts_from(0) || counts_from(1) || is_alphabet.count() == cells.len())
}

/// Whether every cell is ±1 or 0, and some are −1.
fn are_signs(cells: &[&str]) -> bool {
    let is_negative = |cell: &&str| cell.starts_with(['-', '−']);
    let magnitude = |cell: &&str| cell.trim_start_matches(['-', '−', '+']).parse::<f64>();
    cells.iter().any(|cell| is_negative(cell) && magnitude(cell) == Ok(1.0))
        && cells.iter().all(|cell| *cell == "?" || matches!(magnitude(cell), Ok(0.0 | 1.0)))
}

/// Whether the galois package would take the root of the modulus for its primitive element.
fn is_generator_of_galois(field: &Gf) -> bool {
    let is_primitive =
        || field.multiplicative_order(field.generator()).map(|units| units + 1) == field.size();
    field.generator_name() == Some("α")
        || field.is_conway()
        || (field.degree() > 1 && is_primitive())
}
