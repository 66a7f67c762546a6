//! The keys `field`, `generator` and `modulus`, and the key `subfield`.

use std::fmt::Display;

use galois::{Field, Gf, PolyRing};

use super::keys::{Keys, Value};
use crate::{Error, Result};

impl Keys {
    /// The field that the keys state, with its generator's name and its modulus.
    pub fn field(&self) -> Result<Gf> {
        let entry = self.required("field")?;
        let field = match entry.value {
            Value::Field(field) => field.clone(),
            _ => entry.read(parse_field)?,
        };
        let field = self.read("generator", |name| name_generator(&field, name))?.unwrap_or(field);
        Ok(self.read("modulus", |text| field.with_modulus(text))?.unwrap_or(field))
    }

    /// The keys that state a field.
    pub(crate) fn of_field(field: &Gf) -> Self {
        let mut keys = Self::default().with("field", field.size().unwrap_or_default());
        if let Some(name) = field.generator_name() {
            keys.set("generator", name);
        }
        if !field.is_conway() {
            keys.set("modulus", modulus_text(field, generator_name(field)));
        }
        keys
    }

    pub(super) fn subfield(&self) -> Result<Option<Gf>> {
        if let Some(Value::Field(subfield)) = self.get("subfield").map(|entry| entry.value) {
            return Ok(Some(subfield.clone()));
        }
        self.read("subfield", |text| {
            parse_field(text).map_err(|error| format!("no such subfield: {error}"))
        })
    }
}

/// A field as one value: its order, or a text that has its generator's name and its modulus too.
pub(super) fn as_one_value(field: &Gf) -> Value {
    let order = field.size().unwrap_or_default();
    if Gf::new(order).is_ok_and(|usual| usual == *field) && field.generator_name().is_none() {
        return order.into();
    }
    let name = field.generator_name().map(|name| format!(", '{name}'")).unwrap_or_default();
    format!("GF({order}{name}, modulus={})", modulus_text(field, 'x')).into()
}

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

/// The name under which the field's generator is printed.
pub fn generator_name(field: &Gf) -> &str {
    field.generator_name().unwrap_or("a")
}

/// The modulus of a field, as a polynomial in a variable.
pub fn modulus_text(field: &Gf, variable: impl Display) -> String {
    PolyRing::new(&field.prime_field()).format(&field.modulus(), variable)
}
