//! `Function` and `Differential`.

use agcode::{
    Field as _, Gf, curves,
    galois::{Element, Embedding},
};
use pyo3::{
    prelude::*,
    types::{PyInt, PyString},
};

use super::{
    Curve, Differential, Divisor, Function, Place, Reduced, arguments::read_place, reduced,
};
use crate::{
    arrays::write_elements,
    error::{Result, type_error, value_error},
    exchange, notebook,
    numbers::{Count, Integer, integer_forms},
    sage,
    threads::interruptible,
};

/// What a function can be combined with.
#[derive(FromPyObject)]
pub enum Operand<'py> {
    Function(Bound<'py, Function>),
    Residue(i64),
}

impl Operand<'_> {
    pub fn on(&self, curve: &curves::Curve<Gf>) -> Result<curves::Function<Gf>> {
        let field = curve.field();
        match *self {
            Self::Function(ref function) => Ok(function.get().0.clone()),
            Self::Residue(integer)
                if field.degree() > 1
                    && field.characteristic() <= integer.unsigned_abs().into() =>
            {
                Err(value_error(format!(
                    "{integer} is ambiguous over {field}: write curve.constant({}) for the integer form, or a residue below the characteristic",
                    integer.unsigned_abs()
                )))
            }
            Self::Residue(integer) => Ok(curve.constant(field.residue(integer))),
        }
    }
}

type Operation =
    fn(&curves::Function<Gf>, &curves::Function<Gf>) -> curves::Result<curves::Function<Gf>>;

impl Function {
    fn combine(&self, py: Python, other: &Operand, operation: Operation) -> Result<Self> {
        let own = self.0.clone();
        let other = other.on(own.curve())?;
        interruptible(py, move || Ok(Self(operation(&own, &other)?)))
    }
}

/// The field in which functions have their values at places of a degree.
pub fn residue_field(field: &Gf, degree: usize) -> Result<Gf> {
    let order = field
        .size()
        .zip(u32::try_from(degree).ok())
        .and_then(|(order, degree)| order.checked_pow(degree));
    let order = order.ok_or_else(|| {
        value_error(
            "the residue field is past the limit of 2^64 elements; take a place of lower degree",
        )
    })?;
    Ok(if degree == 1 { field.clone() } else { Gf::new(order)? })
}

/// The valuation, and the coefficients from that power on.
fn series(expansion: &curves::Expansion<Element>) -> (i64, Vec<u64>) {
    (expansion.valuation(), integer_forms(expansion.coefficients()))
}

#[pymethods]
impl Function {
    /// The curve.
    #[getter]
    fn curve(&self) -> Curve {
        Curve(self.0.curve().clone())
    }

    /// The zeros minus the poles.
    fn divisor(&self, py: Python) -> Result<Divisor> {
        let function = self.0.clone();
        interruptible(py, move || Divisor::new(function.curve(), function.divisor()?))
    }

    /// The order of the zero at a place; negative for a pole.
    fn valuation(&self, place: &Bound<PyAny>) -> Result<i64> {
        let function = self.0.clone();
        let at = read_place(function.curve(), place)?;
        interruptible(place.py(), move || Ok(at.valuation(&function)?))
    }

    /// The Laurent series in the uniformizer of a rational place: the valuation, and so many coefficients from there.
    fn expand(&self, place: &Bound<PyAny>, terms: Count) -> Result<(i64, Vec<u64>)> {
        let function = self.0.clone();
        let at = read_place(function.curve(), place)?;
        interruptible(place.py(), move || Ok(series(&at.expand(&function, terms.0)?)))
    }

    /// The differential df.
    fn differential(&self, py: Python) -> Result<Differential> {
        let function = self.0.clone();
        interruptible(py, move || Ok(Differential(curves::Differential::exact(&function)?)))
    }

    fn __call__<'py>(&self, place: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, function) = (place.py(), self.0.clone());
        let is_one = place.is_instance_of::<Place>() || place.is_instance_of::<PyString>();
        let listed: Option<Vec<Bound<PyAny>>> =
            if is_one { None } else { exchange(py, "places")?.call1((place,))?.extract()? };
        let places = listed
            .as_deref()
            .unwrap_or(std::slice::from_ref(place))
            .iter()
            .map(|own| read_place(function.curve(), own));
        let places = places.collect::<Result<Vec<_>>>()?;
        let degree = places.first().map_or(1, curves::Place::degree);
        if places.iter().any(|place| place.degree() != degree) {
            return Err(value_error(
                "the places differ in degree, so their values lie in different fields",
            ));
        }
        let field = residue_field(function.curve().field(), degree)?;
        let extension =
            (degree > 1).then(|| Embedding::new(function.curve().field(), &field)).transpose()?;
        let value = |at: &curves::Place<Gf>| {
            let value = extension.as_ref().map_or_else(
                || at.evaluate(&function),
                |extension| at.evaluate_in(extension, &function),
            )?;
            value.ok_or_else(|| value_error(format!("the function has a pole at {at}")))
        };
        let values = py.detach(|| places.iter().map(value).collect::<Result<Vec<_>>>())?;
        match listed {
            Some(_) => write_elements(py, &field, values, &[places.len()]),
            None => Ok(PyInt::new(py, u64::from(values[0])).into_any()),
        }
    }

    fn __add__(&self, py: Python, other: Operand) -> Result<Self> {
        self.combine(py, &other, |own, other| own.add(other))
    }

    fn __radd__(&self, py: Python, other: Operand) -> Result<Self> {
        self.__add__(py, other)
    }

    fn __sub__(&self, py: Python, other: Operand) -> Result<Self> {
        self.combine(py, &other, |own, other| own.sub(other))
    }

    fn __rsub__(&self, py: Python, other: Operand) -> Result<Self> {
        self.combine(py, &other, |own, other| other.sub(own))
    }

    fn __mul__(&self, py: Python, other: Operand) -> Result<Self> {
        self.combine(py, &other, |own, other| own.mul(other))
    }

    fn __rmul__(&self, py: Python, other: Operand) -> Result<Self> {
        self.__mul__(py, other)
    }

    fn __truediv__(&self, py: Python, other: Operand) -> Result<Self> {
        self.combine(py, &other, |own, other| own.div(other))
    }

    fn __rtruediv__(&self, py: Python, other: Operand) -> Result<Self> {
        self.combine(py, &other, |own, other| other.div(own))
    }

    fn __pow__(&self, exponent: &Bound<PyAny>, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        if let Some(modulus) = modulus {
            return Err(type_error("no modulus", modulus));
        }
        let function = self.0.clone();
        let Integer(power) = exponent.extract()?;
        interruptible(exponent.py(), move || Ok(Self(function.pow(power)?)))
    }

    fn __neg__(&self) -> Self {
        Self(-&self.0)
    }

    fn __eq__(&self, other: Operand) -> Result<bool> {
        Ok(self.0 == other.on(self.0.curve())?)
    }

    /// The same element of the function field of `curve.to_sage()`.
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        sage(slf.py(), "from_function")?.call1((slf,))
    }

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "formula")
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        reduced(py, self.0.curve(), "function", &self.0)
    }
}

impl Differential {
    fn own_curve(&self) -> &curves::Curve<Gf> {
        self.0.coefficient().curve()
    }

    fn times(&self, py: Python, function: curves::Function<Gf>) -> Result<Self> {
        let differential = self.0.clone();
        interruptible(py, move || Ok(Self(differential.mul(&function)?)))
    }
}

#[pymethods]
impl Differential {
    /// The curve.
    #[getter]
    fn curve(&self) -> Curve {
        Curve(self.own_curve().clone())
    }

    /// The zeros minus the poles.
    fn divisor(&self, py: Python) -> Result<Divisor> {
        let differential = Self(self.0.clone());
        interruptible(py, move || Divisor::new(differential.own_curve(), differential.0.divisor()?))
    }

    /// The residue at a rational place.
    fn residue(&self, place: &Bound<PyAny>) -> Result<u64> {
        let differential = self.0.clone();
        let at = read_place(self.own_curve(), place)?;
        interruptible(place.py(), move || Ok(differential.rational_residue(&at)?.into()))
    }

    /// The trace of the residue at a place of any degree. These add up to zero over all places.
    fn residue_trace(&self, place: &Bound<PyAny>) -> Result<u64> {
        let differential = self.0.clone();
        let at = read_place(self.own_curve(), place)?;
        interruptible(place.py(), move || Ok(differential.residue_trace(&at)?.into()))
    }

    /// The Laurent series of ω/dt, for the uniformizer t of a rational place: the valuation, and so many coefficients.
    fn expand(&self, place: &Bound<PyAny>, terms: Count) -> Result<(i64, Vec<u64>)> {
        let differential = self.0.clone();
        let at = read_place(self.own_curve(), place)?;
        interruptible(place.py(), move || Ok(series(&differential.expand(&at, terms.0)?)))
    }

    fn __add__(&self, py: Python, other: &Self) -> Result<Self> {
        Ok(Self(py.detach(|| self.0.add(&other.0))?))
    }

    fn __sub__(&self, py: Python, other: &Self) -> Result<Self> {
        self.__add__(py, &other.__neg__(py)?)
    }

    fn __mul__(&self, py: Python, factor: Operand) -> Result<Self> {
        self.times(py, factor.on(self.own_curve())?)
    }

    fn __rmul__(&self, py: Python, factor: Operand) -> Result<Self> {
        self.__mul__(py, factor)
    }

    fn __truediv__(&self, py: Python, divisor: Operand) -> Result<Self> {
        self.times(
            py,
            Function(divisor.on(self.own_curve())?).__rtruediv__(py, Operand::Residue(1))?.0,
        )
    }

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "formula")
    }

    fn __neg__(&self, py: Python) -> Result<Self> {
        self.__mul__(py, Operand::Residue(-1))
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        reduced(py, self.own_curve(), "differential", &self.0)
    }
}
