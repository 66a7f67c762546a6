//! Equations, variables, places and divisors, from the Python objects that stand for them.

use agcode::{Field as _, Gf, curves};
use pyo3::{
    prelude::*,
    types::{PyList, PyString, PyTuple},
};

use super::{Curve, Divisor, Function, Place};
use crate::{
    error::{Result, type_error, value_error},
    exchange,
    field::{Field, read_element},
    sage,
    threads::interruptible,
};

/// Refuses an object of another curve.
pub fn check_curve(own: &curves::Curve<Gf>, other: &curves::Curve<Gf>) -> Result<()> {
    if own == other { Ok(()) } else { Err(curves::Error::DifferentCurves.into()) }
}

/// The text of some equations, and the variables that their polynomial ring declares.
pub fn read_equations(field: &Gf, equations: &Bound<PyAny>) -> Result<(String, String)> {
    if equations.is_instance_of::<PyString>() {
        return Ok((equations.extract()?, String::new()));
    }
    Ok(exchange(equations.py(), "equations")?
        .call1((equations, Field(field.clone())))?
        .extract()?)
}

/// Names with commas between them, from such a text, from a list of names, or from `curve.variables`.
pub fn read_variables(variables: &Bound<PyAny>) -> Result<String> {
    if variables.is_instance_of::<PyString>() {
        return Ok(variables.extract()?);
    }
    let name = |variable: PyResult<Bound<PyAny>>| {
        let variable = variable?;
        let Ok(function) = variable.cast::<Function>() else { return Ok(variable.extract()?) };
        let curve = function.get().0.curve();
        let own = curve
            .variables()
            .enumerate()
            .find(|&(index, _)| curve.variable(index).as_ref() == Some(&function.get().0));
        own.map(|(_, name)| name.to_string())
            .ok_or_else(|| value_error("the function is not a variable"))
    };
    Ok(variables.try_iter()?.map(name).collect::<Result<Vec<String>>>()?.join(","))
}

/// A place of the curve from a `Place`, a text, or coordinates.
pub fn read_place(curve: &curves::Curve<Gf>, object: &Bound<PyAny>) -> Result<curves::Place<Gf>> {
    if let Ok(place) = object.cast::<Place>() {
        check_curve(curve, place.get().0.curve())?;
        return Ok(place.get().0.clone());
    }
    if object.is_instance_of::<PyString>() {
        let text: String = object.extract()?;
        let curve = curve.clone();
        return interruptible(object.py(), move || Ok(curve.parse_place(&text)?));
    }
    if !object.is_instance_of::<PyTuple>() && !object.is_instance_of::<PyList>() {
        let place = sage(object.py(), "place")?.call1((object, Curve(curve.clone())))?;
        return read_place(curve, &place);
    }
    let field = curve.field();
    let coordinates = object
        .try_iter()?
        .map(|item| Ok(format!("({})", field.format(read_element(field, &item?)?))));
    Ok(curve.parse_place(&format!("[{}]", coordinates.collect::<Result<Vec<_>>>()?.join(", ")))?)
}

/// A divisor of the curve from a `Divisor`, a `Place` or a text.
pub fn read_divisor(
    curve: &curves::Curve<Gf>,
    object: &Bound<PyAny>,
) -> Result<curves::Divisor<Gf>> {
    if let Ok(operand) = object.extract::<Operand>() {
        return operand.on(curve);
    }
    let text: String = object.extract().map_err(|_| type_error("a divisor or its text", object))?;
    let curve = curve.clone();
    interruptible(object.py(), move || Ok(curve.parse_divisor(&text)?))
}

/// What a divisor can be added to or compared with. The integer 0 is the zero divisor, so that `sum` works.
#[derive(FromPyObject)]
pub enum Operand<'py> {
    Divisor(Bound<'py, Divisor>),
    Place(Bound<'py, Place>),
    Zero(#[pyo3(from_py_with = zero)] ()),
    Sage(#[pyo3(from_py_with = of_sage)] Bound<'py, PyAny>),
}

fn of_sage<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    // A text is the usual case, and must not wait for NumPy to be imported.
    let is_divisor = !object.is_instance_of::<PyString>()
        && sage(object.py(), "is_divisor")?.call1((object,))?.is_truthy()?;
    if is_divisor { Ok(object.clone()) } else { Err(type_error("a divisor", object).into()) }
}

fn zero(object: &Bound<PyAny>) -> PyResult<()> {
    match object.extract::<u8>()? {
        0 => Ok(()),
        _ => Err(type_error("a divisor", object).into()),
    }
}

impl Operand<'_> {
    pub fn on(&self, curve: &curves::Curve<Gf>) -> Result<curves::Divisor<Gf>> {
        match self {
            Self::Divisor(other) => {
                check_curve(curve, &other.get().curve).map(|()| other.get().divisor.clone())
            }
            Self::Place(place) => read_place(curve, place).map(Into::into),
            Self::Sage(other) => read_divisor(
                curve,
                &sage(other.py(), "divisor")?.call1((other, Curve(curve.clone())))?,
            ),
            Self::Zero(()) => Ok(curves::Divisor::zero()),
        }
    }
}
