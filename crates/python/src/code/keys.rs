//! The keyword arguments of `Code`, as the library's keys.

use std::path::Path;

use agcode::{
    Gf,
    files::load_matrices,
    galois::ndarray::Array2,
    spec::{Keys, Value},
};
use pyo3::{
    prelude::*,
    types::{PyBool, PyDict, PyList, PyString, PyTuple},
};

use crate::{
    arrays::{read_matrix, read_vector},
    curve::{Curve, Divisor, Place, read_divisor, read_equations, read_place, read_variables},
    error::{Result, type_error},
    exchange,
    field::{Field, read_element, read_field, read_modulus, text_of},
    linear_code::AnyCode,
    numbers::{Count, integer_forms},
    sage,
    threads::interruptible,
};

/// The keys that say what the elements in the other keys mean.
const FIELD_KEYS: [&str; 6] = ["field", "generator", "modulus", "curve", "variables", "matrix"];

pub fn read_keys(arguments: &Bound<PyDict>) -> Result<Keys> {
    let mut arguments: Vec<(String, Bound<PyAny>)> = arguments.items().extract()?;
    arguments.retain(|(_, value)| !value.is_none());
    arguments.sort_by_key(|(key, _)| match FIELD_KEYS.iter().position(|own| own == key) {
        Some(index) => index,
        None => FIELD_KEYS.len() + usize::from(key != "divisor"),
    });
    let mut keys = Keys::default();
    for (key, given) in arguments {
        let value = match (key.as_str(), own_value(&given)?) {
            (_, Some(value)) => value,
            ("field" | "subfield", None) => Value::Field(read_field(&given)?),
            ("modulus", None) => read_modulus(&field(&keys)?, &given)?.into(),
            ("curve", None) => {
                let (equations, variables) = read_equations(&field(&keys)?, &given)?;
                if !variables.is_empty() {
                    keys.set("variables", variables);
                }
                equations.into()
            }
            ("variables", None) => read_variables(&given)?.into(),
            ("puncture" | "shorten", None) => given
                .try_iter()?
                .map(|position| Ok(position?.extract::<Count>()?.get()))
                .collect::<PyResult<_>>()?,
            ("multipliers", None) => elements(&keys, &given)?,
            ("primitive_element" | "dual_basis", None) => {
                read_element(&field(&keys)?, &given)?.into()
            }
            ("polynomial" | "generator_polynomial", None) => {
                let field = Field(field(&keys)?);
                exchange(given.py(), "polynomial_in_x")?
                    .call1((&given, field))?
                    .extract::<String>()?
                    .into()
            }
            ("points", None) => points(&keys, &given)?,
            ("divisor" | "stabilizer", None)
                if sage(given.py(), "is_divisor")?.call1((&given,))?.is_truthy()? =>
            {
                read_divisor(&curve(&keys, given.py())?, &given)?.to_string().into()
            }
            ("matrix" | "stabilizer", None) => matrix(&mut keys, &given)?,
            _ => return Err(type_error(&format!("a text or an integer for `{key}`"), &given)),
        };
        keys.set(&key, value);
    }
    Ok(load_matrices(keys, Path::new(""))?)
}

/// The curve of the keys so far, on which SageMath's places are looked for.
fn curve(keys: &Keys, py: Python) -> Result<agcode::Curve<Gf>> {
    let keys = keys.clone();
    interruptible(py, move || Ok(keys.curve()?))
}

/// The rows of an array or of a linear code, or the name of a file. A code brings its field.
fn matrix(keys: &mut Keys, given: &Bound<PyAny>) -> Result<Value> {
    if given.hasattr("__fspath__")? {
        return Ok(given.call_method0("__fspath__")?.extract::<String>()?.into());
    }
    let mut rows = match given.extract::<AnyCode>() {
        Err(_) => read_matrix(given, &field(keys)?)?,
        Ok(code) => {
            let code = code.0.get().matrix(given.py())?;
            match field(keys) {
                Err(_) => keys.set("field", Value::Field(code.field().clone())),
                Ok(field) if field != *code.field() => {
                    return Err(agcode::codes::Error::DifferentFields.into());
                }
                Ok(_) => {}
            }
            code.generator_matrix().to_owned()
        }
    };
    if rows.nrows() == 0 {
        rows = Array2::default((1, rows.ncols()));
    }
    Ok(rows.rows().into_iter().map(|row| Value::from_iter(row.iter().copied())).collect())
}

/// A value that means the same under any key: a flag, a text, an integer or an object of this package.
fn own_value(given: &Bound<PyAny>) -> Result<Option<Value>> {
    Ok(if let Ok(flag) = given.cast::<PyBool>() {
        Some(flag.is_true().into())
    } else if let Ok(curve) = given.cast::<Curve>() {
        Some(Value::Curve(curve.get().0.clone()))
    } else if let Ok(divisor) = given.cast::<Divisor>() {
        Some(Value::Divisor(divisor.get().curve.clone(), divisor.get().divisor.clone()))
    } else if let Ok(place) = given.cast::<Place>() {
        Some(Value::Place(place.get().0.clone()))
    } else {
        text_of(given)?.map(Value::Text)
    })
}

/// The field of the keys so far. A curve or a divisor that is built already brings its own.
fn field(keys: &Keys) -> Result<Gf> {
    let built = keys.iter().find_map(|(_, value)| match value {
        Value::Curve(curve) | Value::Divisor(curve, _) => Some(curve.field()),
        Value::Place(place) => Some(place.curve().field()),
        _ => None,
    });
    Ok(built.cloned().map_or_else(|| keys.field(), Ok)?)
}

/// Elements, or their texts.
fn elements(keys: &Keys, given: &Bound<PyAny>) -> Result<Value> {
    let has_texts = given
        .cast::<PyList>()
        .is_ok_and(|list| list.iter().any(|item| item.is_instance_of::<PyString>()));
    if !has_texts {
        return Ok(integer_forms(&read_vector(given, &field(keys)?)?).into_iter().collect());
    }
    let text = |item: Bound<PyAny>| {
        own_value(&item)?.ok_or_else(|| type_error("an element or its text", &item))
    };
    given.try_iter()?.map(|item| text(item?)).collect()
}

/// Places or their coordinates; for a family, elements.
fn points(keys: &Keys, given: &Bound<PyAny>) -> Result<Value> {
    let field = field(keys)?;
    let is_on_curve = keys.iter().any(|(key, _)| key == "curve" || key == "divisor");
    if !is_on_curve || given.is_instance_of::<numpy::PyUntypedArray>() {
        return elements(keys, given);
    }
    let mut built = None;
    let point = |point: PyResult<Bound<PyAny>>| {
        let point = point?;
        if !point.is_instance_of::<PyTuple>() && !point.is_instance_of::<PyList>() {
            if !point.is_instance_of::<Place>()
                && sage(point.py(), "is_element")?.call1((&point,))?.is_truthy()?
            {
                return Ok(read_element(&field, &point)?.into());
            }
            if let Some(value) = own_value(&point)? {
                return Ok(value);
            }
            let curve = match &mut built {
                Some(curve) => curve,
                empty => empty.insert(curve(keys, point.py())?),
            };
            return Ok(read_place(curve, &point)?.to_string().into());
        }
        let coordinate = |item: PyResult<Bound<PyAny>>| {
            Ok(format!("{:#x}", u64::from(read_element(&field, &item?)?)))
        };
        point.try_iter()?.map(coordinate).collect()
    };
    given.try_iter()?.map(point).collect()
}
