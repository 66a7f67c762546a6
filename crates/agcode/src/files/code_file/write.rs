//! Writing code files.

use codes::{AgCode, Code, Kind};
use curves::Curve;
use galois::{Field, Gf};

use super::FILE_SIZE;
use crate::{
    Error, Result,
    files::{generator_name, modulus_text},
};

/// The text of a code file that gives the same code, with the same columns. A code of a family is written by its curve and divisor.
///
/// ```
/// use agcode::files::{read_any_code, write_code};
///
/// let code = read_any_code("family = 'bch'\nfield = 16\ndistance = 5".as_bytes(), "example")?;
/// let again = read_any_code(write_code(&code)?.as_bytes(), "copy")?;
/// assert_eq!(again.linear_code()?, code.linear_code()?);
/// # Ok::<(), agcode::Error>(())
/// ```
pub fn write_code(code: &Code<Gf>) -> Result<String> {
    let parent = code.parent();
    let mut text = curve_keys(parent.curve());
    text += &format!("divisor = {}\n", quoted(&parent.divisor().to_string()));
    text += &format!("points = {}\n", points(parent));
    if parent.kind() == Kind::Differential {
        text += "kind = \"differential\"\n";
    }
    if let Some(subcode) = code.subcode() {
        let subfield = subcode.field();
        if subfield.size().map(Gf::new).transpose()?.as_ref() != Some(subfield) {
            return Err(Error::Invalid(
                "a code file holds only a subfield with its default modulus".into(),
            ));
        }
        text += &format!("subfield = {}\n", subfield.order());
        if subcode.is_cartier() {
            text += "cartier = true\n";
        }
    }
    FILE_SIZE.check(text.len()).map_err(|past| Error::Invalid(past.to_string()))?;
    Ok(text)
}

/// The lines of a code file that define a field.
pub fn field_keys(field: &Gf) -> String {
    let order = field.order();
    // TOML's integers are signed.
    let mut text = if order.bits() < 64 {
        format!("field = {order}\n")
    } else {
        format!("field = \"{order}\"\n")
    };
    if let Some(name) = field.generator_name() {
        text += &format!("generator = {}\n", quoted(name));
    }
    if !field.is_conway() {
        text += &format!("modulus = {}\n", quoted(&modulus_text(field, generator_name(field))));
    }
    text
}

/// The lines that define a curve and its field.
pub fn curve_keys(curve: &Curve<Gf>) -> String {
    let mut text = field_keys(curve.field());
    let variables = declared_variables(curve);
    if !variables.is_empty() {
        text += &format!("variables = {}\n", quoted(&variables.join(", ")));
    }
    text + &format!("curve = {}\n", quoted(&curve.equations().join("; ")))
}

/// The variables of a curve, or none if they are x, y and z in this order.
pub fn declared_variables(curve: &Curve<Gf>) -> Vec<&str> {
    let variables: Vec<_> = curve.variables().collect();
    if ["x", "y", "z"].starts_with(&variables) { Vec::new() } else { variables }
}

/// A TOML string. Typographic quotes are escaped too, since the reader takes them for plain ones.
pub fn quoted(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_control() || "“”„‘’".contains(character) => {
            format!("\\u{:04X}", u32::from(character))
        }
        _ => character.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// A count if the points are the first ones, or else their list.
fn points(code: &AgCode<Gf>) -> String {
    let outside =
        code.curve().rational_places().filter(|place| code.divisor().coefficient(place) == 0);
    if outside.take(code.length()).eq(code.points().iter().cloned()) {
        return code.length().to_string();
    }
    let names: Vec<_> = code.points().iter().map(|point| quoted(&point.to_string())).collect();
    format!("[{}]", names.join(", "))
}
