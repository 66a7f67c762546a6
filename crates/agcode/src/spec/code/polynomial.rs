//! The keys that hold a polynomial in x.

use curves::Curve;
use galois::{Field, Gf, Poly};

use crate::{Error, Result};

/// A polynomial in x is a function on the line with no pole but ∞.
pub(super) fn polynomial(field: &Gf, text: &str) -> Result<Poly<Gf>> {
    let line = Curve::parse_with_variables(field, &["x"], "line")?;
    let function = line.parse_function(text)?;
    let infinity = line.parse_place("inf")?;
    let degree = if function.is_zero() { 0 } else { -infinity.valuation(&function)? };
    let coefficients =
        line.riemann_roch(&(curves::Divisor::from(infinity) * degree))?.coordinates(&function)?;
    coefficients
        .map(Poly::new)
        .ok_or_else(|| Error::Invalid("the polynomial cannot have a denominator".into()))
}

/// The same, or a number whose digits in base q are the coefficients, the leading one included, as in `0x769`.
pub(super) fn polynomial_or_number(field: &Gf, text: &str) -> Result<Poly<Gf>> {
    let lower = text.to_lowercase().replace('_', "");
    let prefixed = [("0x", 16), ("0o", 8), ("0b", 2), ("", 10)].into_iter();
    let mut numbers = prefixed.filter_map(|(prefix, radix)| {
        galois::BigUint::parse_bytes(lower.strip_prefix(prefix)?.as_bytes(), radix)
    });
    let Some(mut rest) = numbers.next().filter(|_| text.len() <= MAX_DIGITS) else {
        return polynomial(field, text);
    };
    let mut coefficients = Vec::new();
    while rest != galois::BigUint::ZERO {
        coefficients.extend(field.big_element(&(&rest % field.order())));
        rest /= field.order();
    }
    Ok(Poly::new(coefficients))
}

/// A longer number would be past the limit on a generator polynomial's degree in any field.
const MAX_DIGITS: usize = 1 << 16;
