//! A field and a curve from their texts, read alike in a code file and on the command line.

use curves::Curve;
use galois::{Field, Gf};

use crate::{Error, Result};

/// Reads a field, such as `343` or `GF(8, 'w')`.
pub fn parse_field(text: &str) -> Result<Gf> {
    text.parse().map_err(|error| match error {
        galois::Error::FieldTooLarge => {
            Error::Invalid(format!("{error}, in place of `{text:.60}`"))
        }
        other => other.into(),
    })
}

/// The field with a name for its generator, unless its own text has given another.
pub fn name_generator(field: &Gf, name: &str) -> Result<Gf> {
    match field.generator_name() {
        Some(earlier) if earlier != name.trim() => Err(Error::Invalid(format!(
            "the generator is called `{name:.40}` here, but `{earlier}` in the field"
        ))),
        _ => Ok(field.with_generator_name(name.trim())?),
    }
}

/// Reads a curve in these variables, or in x, y and z if there are none. If a variable is called
/// `a`, the field's generator goes by `alpha`.
pub fn parse_curve(field: &Gf, variables: &[&str], equation: &str) -> Result<Curve<Gf>> {
    if variables.is_empty() {
        return Ok(Curve::parse(field, equation)?);
    }
    let is_displaced = field.generator_name().is_none() && variables.contains(&"a");
    let field = if is_displaced { &field.with_generator_name("alpha")? } else { field };
    Ok(Curve::parse_with_variables(field, variables, equation)?)
}

/// The names in a list such as `t, s`.
pub fn split_names(list: &str) -> Vec<&str> {
    list.split([',', ' ']).filter(|name| !name.is_empty()).collect()
}

/// The name under which the field's generator is printed.
pub fn generator_name(field: &Gf) -> &str {
    field.generator_name().unwrap_or("a")
}
