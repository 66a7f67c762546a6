//! The keys `curve` and `variables`.

use curves::Curve;
use galois::{Field, Gf, notation::check_name};

use super::keys::{Entry, Keys, Value};
use crate::{Error, Result};

impl Keys {
    /// The curve that the keys state. It may come built already, as the value of `curve` or with the divisor.
    pub fn curve(&self) -> Result<Curve<Gf>> {
        let built = match (self.get("curve"), self.get("divisor")) {
            (Some(Entry { value: Value::Curve(curve), .. }), _)
            | (None, Some(Entry { value: Value::Divisor(curve, _), .. })) => curve,
            (None, Some(Entry { value: Value::Place(place), .. })) => place.curve(),
            _ => return self.parse_curve(),
        };
        if self.get("field").is_some() {
            if self.field()? != *built.field() {
                let cause = "the curve is over another field, or one with another modulus";
                return Err(Error::at_key("field", cause));
            }
        } else if let Some(key) =
            ["modulus", "generator"].into_iter().find(|key| self.get(key).is_some())
        {
            return Err(belongs_to_curve(key));
        }
        if self.get("variables").is_some() {
            Err(belongs_to_curve("variables"))
        } else {
            Ok(built.clone())
        }
    }

    /// The keys that state a curve and its field.
    pub(crate) fn of_curve(curve: &Curve<Gf>) -> Self {
        let mut keys = Self::of_field(curve.field());
        let variables = declared_variables(curve);
        if !variables.is_empty() {
            keys.set("variables", variables.join(", "));
        }
        keys.with("curve", equations_text(curve))
    }

    /// Reads one text, or a list of equations. A fault in one of a list is placed at that one.
    fn parse_curve(&self) -> Result<Curve<Gf>> {
        let field = self.field()?;
        let entry = self.required("curve")?;
        let variables = self.variables()?;
        let variables = split_names(&variables);
        let Some(items) = entry.items().map(Vec::from_iter) else {
            return entry.read(|text| parse_curve(&field, &variables, text));
        };
        if items.is_empty() {
            return Err(entry.error("the list of equations is empty"));
        }
        let equation = |text: &str| {
            if text.is_empty() { Err("the equation is empty") } else { Ok(text.to_string()) }
        };
        let texts = items.iter().map(|item| item.read(equation)).collect::<Result<Vec<_>>>()?;
        parse_curve(&field, &variables, &texts.join("; ")).map_err(|error| {
            let item = match &error {
                Error::Code(codes::Error::Curve(curves::Error::Equation { number, .. })) => {
                    items.get(number - 1)
                }
                _ => None,
            };
            item.unwrap_or(&entry).error(error)
        })
    }

    /// The declared variables, with commas between them.
    fn variables(&self) -> Result<String> {
        let Some(entry) = self.get("variables") else { return Ok(String::new()) };
        let items = entry.items().map_or_else(|| vec![entry], Vec::from_iter);
        let checked = |text: &str| {
            split_names(text).into_iter().try_for_each(check_name).map(|()| text.to_string())
        };
        Ok(items.iter().map(|item| item.read(checked)).collect::<Result<Vec<_>>>()?.join(","))
    }
}

fn belongs_to_curve(key: &str) -> Error {
    Error::at_key(key, format!("`{key}` belongs to the curve, which is already built"))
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

/// The variables of a curve, or none if they are x, y and z in this order.
pub fn declared_variables(curve: &Curve<Gf>) -> Vec<&str> {
    let variables: Vec<_> = curve.variables().collect();
    let is_usual = variables.len() > 1 && ["x", "y", "z"].starts_with(&variables);
    if is_usual { Vec::new() } else { variables }
}

/// The text from which [`parse_curve`] builds the curve again, in its declared variables.
pub fn equations_text(curve: &Curve<Gf>) -> String {
    match curve.equations().join("; ") {
        // A tower of one variable has no equation.
        none if none.is_empty() => "line".into(),
        equations => equations,
    }
}
