//! Fields, elements and moduli, from the Python objects that stand for them.

use agcode::{
    Gf,
    files::parse_field,
    galois::{Element, notation},
};
use pyo3::{prelude::*, types::PyString};

use super::Field;
use crate::{
    error::{Result, type_error},
    exchange,
    numbers::{Integer, element},
    warnings::{noting, with_warnings},
};

/// A field from anything that names one.
pub fn read_field(object: &Bound<PyAny>) -> Result<Gf> {
    if let Ok(field) = object.cast::<Field>() {
        return Ok(field.get().0.clone());
    }
    if let Some(text) = text_of(object)? {
        return Ok(parse_field(&text)?);
    }
    let foreign = exchange(object.py(), "foreign_field")?.call1((object,))?;
    let foreign =
        foreign.cast::<Field>().map_err(|_| type_error("a field or its order", object))?;
    Ok(foreign.get().0.clone())
}

/// A text, or the digits of an integer.
pub fn text_of(object: &Bound<PyAny>) -> PyResult<Option<String>> {
    if object.is_instance_of::<PyString>() {
        return object.extract().map(Some);
    }
    // A polynomial of the galois package, or a constant one of SageMath, has an index that forgets its field.
    if object.hasattr("nonzero_degrees")? || object.hasattr("monomials")? {
        return Ok(None);
    }
    let integer = object.getattr_opt("__index__")?.and_then(|index| index.call0().ok());
    integer.map(|integer| integer.str()?.extract()).transpose()
}

/// An element from its integer form, its text, or an element of SageMath or the galois package.
pub fn read_element(field: &Gf, object: &Bound<PyAny>) -> Result<Element> {
    if object.is_instance_of::<PyString>() {
        let text: String = object.extract()?;
        return with_warnings(object.py(), noting(|| Ok(notation::element(field, &text)?)));
    }
    let integer = exchange(object.py(), "integer")?.call1((object, Field(field.clone())))?;
    element(field, integer.extract::<Integer<u64>>()?.get())
}

/// The text of a modulus: a text, an integer, the coefficients from the constant term, or another package's polynomial.
pub fn read_modulus(field: &Gf, object: &Bound<PyAny>) -> Result<String> {
    if let Some(text) = text_of(object)? {
        return Ok(text);
    }
    Ok(exchange(object.py(), "modulus")?.call1((object, Field(field.prime_field())))?.extract()?)
}
