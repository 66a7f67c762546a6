//! Released functions that built code files as text. [`Keys`] has taken their place.

use codes::Code;
use curves::Curve;
use galois::Gf;

use crate::{
    Result,
    spec::{Keys, Value},
};

/// The lines of a code file that define a field.
#[deprecated(note = "use `spec::CodeSpec::to_keys`")]
pub fn field_keys(field: &Gf) -> String {
    Keys::of_field(field).to_string()
}

/// The lines that define a curve and its field.
#[deprecated(note = "use `spec::CodeSpec::to_keys`")]
pub fn curve_keys(curve: &Curve<Gf>) -> String {
    Keys::of_curve(curve).to_string()
}

/// A TOML string.
#[deprecated(note = "print a `spec::Value`")]
pub fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// Reads a code file, but takes this curve for its field and equations.
#[deprecated(note = "give `spec::Value::Curve` as the key `curve`")]
pub fn read_code_on(curve: &Curve<Gf>, text: &str, name: &str) -> Result<Code<Gf>> {
    super::parse(text, name, |keys| {
        let others = keys
            .iter()
            .filter(|(key, _)| !["field", "modulus", "generator", "variables"].contains(key));
        let kept = others.fold(Keys::default(), |kept, (key, value)| kept.with(key, value.clone()));
        kept.with("curve", Value::Curve(curve.clone()))
    })
}
