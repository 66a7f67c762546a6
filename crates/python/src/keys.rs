//! The keys of a code file, as keyword arguments. They become the text of such a file, so one reader checks both.

use agcode::{
    Field as _, Gf, curves,
    files::{curve_keys, field_keys, quoted},
};
use pyo3::{
    prelude::*,
    types::{PyBool, PyDict, PyList, PyString},
};

use crate::{
    arrays::read_vector,
    curve::{Curve, check_curve},
    divisor::{Divisor, Place, read_divisor, read_place},
    error::{Result, type_error, value_error},
    field::{Field, read_field, text_of},
    numbers::integer_forms,
};

/// The text of a code file, and its curve if the caller has built that already.
pub struct CodeFile {
    pub text: String,
    pub curve: Option<curves::Curve<Gf>>,
}

pub fn code_file(keys: &Bound<PyDict>) -> Result<CodeFile> {
    let keys = keys.copy()?;
    for (key, _) in keys
        .items()
        .extract::<Vec<(String, Option<Bound<PyAny>>)>>()?
        .iter()
        .filter(|(_, value)| value.is_none())
    {
        keys.del_item(key)?;
    }
    let field = take_field(&keys)?;
    let curve = take_curve(&keys, field.as_ref())?;
    let mut text = match (&curve, &field) {
        (Some(curve), _) => curve_keys(curve),
        (None, Some(field)) => field_keys(field),
        (None, None) => String::new(),
    };
    for (key, value) in keys {
        let key: String = key.extract()?;
        let value = match (key.as_str(), &curve, &field) {
            ("divisor", Some(curve), _) if !value.is_instance_of::<PyString>() => {
                quoted(&read_divisor(curve, &value)?.to_string())
            }
            ("points", Some(curve), _) if text_of(&value)?.is_none() => places(curve, &value)?,
            ("points", None, Some(field)) if text_of(&value)?.is_none() => elements(field, &value)?,
            ("subfield", ..) => quoted(&subfield(&value)?),
            _ => plain_value(&key, &value)?,
        };
        text += &format!("{} = {value}\n", quoted(&key));
    }
    Ok(CodeFile { text, curve })
}

fn take<'py>(keys: &Bound<'py, PyDict>, key: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
    let value = keys.call_method1("pop", (key, keys.py().None()))?;
    Ok((!value.is_none()).then_some(value))
}

fn take_field(keys: &Bound<PyDict>) -> Result<Option<Gf>> {
    let Some(order) = take(keys, "field")? else { return Ok(None) };
    let generator: Option<String> =
        take(keys, "generator")?.map(|name| name.extract()).transpose()?;
    Ok(Some(Field::new(&order, take(keys, "modulus")?.as_ref(), generator.as_deref())?.0))
}

/// The curve that is given, or else that of the divisor.
fn take_curve(keys: &Bound<PyDict>, field: Option<&Gf>) -> Result<Option<curves::Curve<Gf>>> {
    if keys.contains("family")? {
        return Ok(None);
    }
    let of_divisor =
        keys.get_item("divisor")?.and_then(|divisor| match divisor.cast::<Divisor>() {
            Ok(divisor) => Some(divisor.get().curve.clone()),
            Err(_) => divisor.cast::<Place>().ok().map(|place| place.get().0.curve().clone()),
        });
    let curve = match (take(keys, "curve")?, field) {
        (None, _) => of_divisor.clone(),
        (Some(curve), _) if curve.is_instance_of::<Curve>() => {
            Some(curve.cast::<Curve>().map_err(PyErr::from)?.get().0.clone())
        }
        (Some(_), None) => return Err(value_error("the key `field` is missing")),
        (Some(equations), Some(field)) => {
            let field = Bound::new(keys.py(), Field(field.clone()))?;
            Some(Curve::new(&field, &equations, take(keys, "variables")?.as_ref())?.0)
        }
    };
    let Some(curve) = curve else { return Ok(None) };
    of_divisor.iter().try_for_each(|other| check_curve(&curve, other))?;
    if field.is_some_and(|field| field != curve.field()) {
        return Err(value_error("the curve is over another field, or one with another modulus"));
    }
    match ["modulus", "generator", "variables"]
        .into_iter()
        .find(|key| keys.contains(key).unwrap_or(false))
    {
        Some(key) => {
            Err(value_error(format!("`{key}` belongs to the curve, which is already built")))
        }
        None => Ok(Some(curve)),
    }
}

fn list(items: impl Iterator<Item = Result<String>>) -> Result<String> {
    Ok(format!("[{}]", items.collect::<Result<Vec<_>>>()?.join(", ")))
}

fn places(curve: &curves::Curve<Gf>, points: &Bound<PyAny>) -> Result<String> {
    let name = |point: PyResult<Bound<PyAny>>| match point? {
        text if text.is_instance_of::<PyString>() => Ok(quoted(&text.extract::<String>()?)),
        point => Ok(quoted(&read_place(curve, &point)?.to_string())),
    };
    list(points.try_iter()?.map(name))
}

/// The points of a Goppa code.
fn elements(field: &Gf, points: &Bound<PyAny>) -> Result<String> {
    let has_texts = points
        .cast::<PyList>()
        .is_ok_and(|list| list.iter().any(|item| item.is_instance_of::<PyString>()));
    if has_texts {
        return list(points.try_iter()?.map(|point| plain_value("points", &point?)));
    }
    list(
        integer_forms(&read_vector(points, field)?)
            .iter()
            .map(|integer| Ok(quoted(&integer.to_string()))),
    )
}

/// A code file gives a subfield its default modulus.
fn subfield(value: &Bound<PyAny>) -> Result<String> {
    if let Some(text) = text_of(value)? {
        return Ok(text);
    }
    let field = read_field(value)?;
    match field.size().map(Gf::new) {
        Some(Ok(usual)) if usual == field => Ok(field.order().to_string()),
        _ => Err(value_error("the subfield must have its default modulus")),
    }
}

fn plain_value(key: &str, value: &Bound<PyAny>) -> Result<String> {
    if let Ok(flag) = value.cast::<PyBool>() {
        return Ok(flag.is_true().to_string());
    }
    let text = text_of(value)?
        .ok_or_else(|| type_error(&format!("a text or an integer for `{key}`"), value))?;
    Ok(quoted(&text))
}
