//! Elements as other systems spell them: GAP's `Z(7^3)` and `ZmodpZObj(3, 7)`, Magma's `F.1`, and
//! integer forms in hexadecimal.

use num_bigint::BigUint;

use super::{
    names::Constants,
    tokens::{Fault, Lexeme, MAX_DIGITS, Token, run},
};
use crate::integers::prime_power;

/// Reads such an element at the start of the text, if one is there.
pub(super) fn foreign_element(text: &str, field: &dyn Constants) -> Option<Result<Lexeme, Fault>> {
    let readers = [hexadecimal, gap_generator, gap_residue, magma_generator];
    let (len, element) = readers.into_iter().find_map(|read| read(text, field))?;
    Some(match element {
        Ok(integer) => Ok(Lexeme::single(len, Token::Element(integer))),
        Err(cause) => Err(Fault::new(0, format!("`{:.60}` {cause}", &text[..len]))),
    })
}

/// The bytes of a spelling, and its integer form or the reason why it has none in this field.
type Spelling = Option<(usize, Result<BigUint, String>)>;

fn hexadecimal(text: &str, field: &dyn Constants) -> Spelling {
    let rest = text.strip_prefix("0x").or(text.strip_prefix("0X"))?;
    let digits = run(rest, |c| c.is_ascii_hexdigit());
    let significant = digits.trim_start_matches('0');
    let order = field.field_order();
    let element = match significant.len() {
        _ if digits.is_empty() => return None,
        0 => Some(BigUint::ZERO),
        1..=MAX_DIGITS => BigUint::parse_bytes(significant.as_bytes(), 16),
        _ => None,
    };
    let element = element.filter(|integer| *integer < order).ok_or_else(|| {
        format!("is not an element of GF({order}), whose integer forms end at {:#x}", &order - 1u8)
    });
    Some((2 + digits.len(), element))
}

/// `Z(q)`, `Z(p^m)` or `Z(p, m)`. With anything else in the brackets, Z is a variable.
fn gap_generator(text: &str, field: &dyn Constants) -> Spelling {
    let (len, inside) = arguments(text, "Z")?;
    let (base, exponent) =
        inside.split_once("**").or(inside.split_once(['^', ','])).unwrap_or((inside, "1"));
    let exponent: u32 = exponent.trim().trim_matches(['{', '}']).parse().ok()?;
    let (p, degree) = prime_power(base.trim().parse().ok()?)?;
    let element = if field.prime() == p.into() {
        field.conway_root(degree.saturating_mul(exponent as usize)).map_err(String::from)
    } else {
        Err(format!(
            "is GAP's generator in characteristic {p}, so it is not in GF({}); write `*` if a product is meant",
            field.field_order()
        ))
    };
    Some((len, element))
}

fn gap_residue(text: &str, field: &dyn Constants) -> Spelling {
    let (len, inside) = arguments(text, "ZmodpZObj").or(arguments(text, "ZmodnZObj"))?;
    let (residue, modulus) = inside.split_once(',')?;
    let residue: BigUint = residue.trim().parse().ok()?;
    let modulus: BigUint = modulus.trim().parse().ok()?;
    let p = field.prime();
    let element = if modulus == p {
        Ok(residue % p)
    } else {
        Err(format!("is a residue modulo {modulus}, but the field's characteristic is {p}"))
    };
    Some((len, element))
}

/// `$.1` or `F.1`. In a prime field, Magma's generator is 1.
fn magma_generator(text: &str, field: &dyn Constants) -> Spelling {
    let name = text.chars().next().filter(|&c| c == '$' || c.is_ascii_alphabetic())?;
    let rest = text[name.len_utf8()..].strip_prefix(".1")?;
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let generator =
        if field.prime_degree() == 1 { 1u8.into() } else { field.generator_form('a')? };
    Some((text.len() - rest.len(), Ok(generator)))
}

/// The bytes of `name(…)` at the start of the text, and the numbers between its brackets.
fn arguments<'a>(text: &'a str, name: &str) -> Option<(usize, &'a str)> {
    let rest = text.strip_prefix(name)?.strip_prefix('(')?;
    let inside = run(rest, |c| c.is_ascii_digit() || c.is_whitespace() || "^*,{}".contains(c));
    let is_closed = rest[inside.len()..].starts_with(')') && inside.len() <= 2 * MAX_DIGITS;
    is_closed.then_some((name.len() + inside.len() + 2, inside))
}
