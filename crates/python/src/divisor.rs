//! `Place` and `Divisor`.

use std::hash::{DefaultHasher, Hash, Hasher};

use agcode::{Field as _, Gf, curves};
use pyo3::{
    basic::CompareOp,
    prelude::*,
    types::{PyList, PyString, PyTuple},
};

use crate::{
    curve::{Curve, Reduced, check_curve, reduced},
    error::{Result, type_error},
    field::read_element,
    function::{Differential, Function},
    numbers::{Integer, integer_forms},
    space::{RiemannRochSpace, check_basis_size},
    threads::interruptible,
};

/// A place of a curve. Sums and integer multiples of places are divisors.
#[pyclass(frozen, eq, hash, module = "agcode")]
#[derive(PartialEq, Hash)]
pub struct Place(pub curves::Place<Gf>);

/// A formal sum of places. It has the operators +, −, integer multiples, and the partial order ≤.
#[pyclass(frozen, module = "agcode")]
pub struct Divisor {
    pub curve: curves::Curve<Gf>,
    pub divisor: curves::Divisor<Gf>,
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
        return Err(type_error("a place, its name or its coordinates", object));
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
enum Operand<'py> {
    Divisor(Bound<'py, Divisor>),
    Place(Bound<'py, Place>),
    Zero(#[pyo3(from_py_with = zero)] ()),
}

fn zero(object: &Bound<PyAny>) -> PyResult<()> {
    match object.extract::<u8>()? {
        0 => Ok(()),
        _ => Err(type_error("a divisor", object).into()),
    }
}

impl Operand<'_> {
    fn on(&self, curve: &curves::Curve<Gf>) -> Result<curves::Divisor<Gf>> {
        match self {
            Self::Divisor(other) => {
                check_curve(curve, &other.get().curve).map(|()| other.get().divisor.clone())
            }
            Self::Place(place) => read_place(curve, place).map(Into::into),
            Self::Zero(()) => Ok(curves::Divisor::zero()),
        }
    }
}

#[pymethods]
impl Place {
    /// The curve.
    #[getter]
    fn curve(&self) -> Curve {
        Curve(self.0.curve().clone())
    }

    /// The degree of the residue field over the constants.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The integer forms of the variables' values, or None if the place is not rational or one of them has a pole.
    #[getter]
    fn coordinates<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        self.0.affine_coordinates().map(|point| PyTuple::new(py, integer_forms(&point))).transpose()
    }

    /// A function with a simple zero here.
    fn uniformizer(&self, py: Python) -> Result<Function> {
        let place = self.0.clone();
        interruptible(py, move || Ok(Function(place.uniformizer()?)))
    }

    /// The Weierstrass gaps of a rational place.
    fn gaps(&self, py: Python) -> Result<Vec<usize>> {
        let place = self.0.clone();
        interruptible(py, move || Ok(place.gaps()?))
    }

    /// The minimal generators of the Weierstrass semigroup of a rational place.
    fn semigroup_generators(&self, py: Python) -> Result<Vec<usize>> {
        let place = self.0.clone();
        interruptible(py, move || Ok(place.semigroup_generators()?))
    }

    fn __add__(&self, other: Operand) -> Result<Divisor> {
        self.alone().__add__(other)
    }

    fn __radd__(&self, other: Operand) -> Result<Divisor> {
        self.__add__(other)
    }

    fn __sub__(&self, other: Operand) -> Result<Divisor> {
        self.alone().__sub__(other)
    }

    fn __rsub__(&self, other: Operand) -> Result<Divisor> {
        self.alone().__rsub__(other)
    }

    fn __mul__(&self, factor: &Bound<PyAny>) -> Result<Divisor> {
        self.alone().__mul__(factor)
    }

    fn __rmul__(&self, factor: &Bound<PyAny>) -> Result<Divisor> {
        self.__mul__(factor)
    }

    fn __neg__(&self) -> Result<Divisor> {
        self.alone().__neg__()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        reduced(py, self.0.curve(), "place", &self.0)
    }
}

impl Place {
    fn alone(&self) -> Divisor {
        Divisor { curve: self.0.curve().clone(), divisor: self.0.clone().into() }
    }
}

impl Divisor {
    /// Refuses a divisor past the limit, before its coefficients can overflow.
    pub fn new(curve: &curves::Curve<Gf>, divisor: curves::Divisor<Gf>) -> Result<Self> {
        divisor.check_size()?;
        Ok(Self { curve: curve.clone(), divisor })
    }
}

#[pymethods]
impl Divisor {
    /// The curve.
    #[getter]
    fn curve(&self) -> Curve {
        Curve(self.curve.clone())
    }

    /// The sum of the coefficients times the degrees of their places.
    #[getter]
    fn degree(&self) -> i64 {
        self.divisor.degree()
    }

    /// The places with a coefficient other than zero.
    #[getter]
    fn support(&self) -> Vec<Place> {
        self.divisor.terms().map(|(place, _)| Place(place.clone())).collect()
    }

    /// The places of the support, each with its coefficient.
    fn items(&self) -> Vec<(Place, i64)> {
        self.divisor
            .terms()
            .map(|(place, coefficient)| (Place(place.clone()), coefficient))
            .collect()
    }

    /// The coefficient of a place.
    fn coefficient(&self, place: &Bound<PyAny>) -> Result<i64> {
        Ok(self.divisor.coefficient(&read_place(&self.curve, place)?))
    }

    /// The terms with positive coefficients.
    fn zeros(&self) -> Result<Self> {
        Self::new(&self.curve, self.divisor.zeros())
    }

    /// Minus the terms with negative coefficients.
    fn poles(&self) -> Result<Self> {
        Self::new(&self.curve, self.divisor.poles())
    }

    /// Whether the difference of the two divisors is the divisor of a function.
    fn is_equivalent(&self, other: &Bound<PyAny>) -> Result<bool> {
        let curve = self.curve.clone();
        let pair = [self.divisor.clone(), read_divisor(&curve, other)?];
        interruptible(other.py(), move || Ok(curve.are_equivalent(&pair[0], &pair[1])?))
    }

    /// L(G): the functions f with div(f) + G ≥ 0, and zero.
    fn riemann_roch(&self, py: Python) -> Result<RiemannRochSpace> {
        let curve = self.curve.clone();
        let divisor = self.divisor.clone();
        interruptible(py, move || {
            Ok(RiemannRochSpace { space: curve.riemann_roch(&divisor)?, curve })
        })
    }

    /// A basis of Ω(G): the differentials ω with div(ω) ≥ G, and zero.
    fn differentials(&self, py: Python) -> Result<Vec<Differential>> {
        let curve = self.curve.clone();
        let divisor = self.divisor.clone();
        interruptible(py, move || {
            let space = curve.differentials(&divisor)?;
            check_basis_size(space.dimension())?;
            Ok(space.basis().map(Differential).collect())
        })
    }

    fn __add__(&self, other: Operand) -> Result<Self> {
        Self::new(&self.curve, &self.divisor + other.on(&self.curve)?)
    }

    fn __radd__(&self, other: Operand) -> Result<Self> {
        self.__add__(other)
    }

    fn __sub__(&self, other: Operand) -> Result<Self> {
        Self::new(&self.curve, &self.divisor - other.on(&self.curve)?)
    }

    fn __rsub__(&self, other: Operand) -> Result<Self> {
        self.__sub__(other)?.__neg__()
    }

    fn __mul__(&self, factor: &Bound<PyAny>) -> Result<Self> {
        Self::new(&self.curve, &self.divisor * factor.extract::<Integer<i64>>()?.get())
    }

    fn __rmul__(&self, factor: &Bound<PyAny>) -> Result<Self> {
        self.__mul__(factor)
    }

    fn __neg__(&self) -> Result<Self> {
        Self::new(&self.curve, -&self.divisor)
    }

    fn __richcmp__(&self, other: Operand, operator: CompareOp) -> Result<bool> {
        let other = other.on(&self.curve);
        let is_equal = other.as_ref().is_ok_and(|other| *other == self.divisor);
        Ok(match operator {
            CompareOp::Eq => is_equal,
            CompareOp::Ne => !is_equal,
            CompareOp::Le => (other? - &self.divisor).is_effective(),
            CompareOp::Ge => (&self.divisor - other?).is_effective(),
            CompareOp::Lt => (other? - &self.divisor).is_effective() && !is_equal,
            CompareOp::Gt => (&self.divisor - other?).is_effective() && !is_equal,
        })
    }

    /// Linear in the terms, since a divisor may equal a place or the integer 0.
    fn __hash__(&self) -> u64 {
        self.divisor.terms().fold(0, |sum: u64, (place, coefficient)| {
            let mut hasher = DefaultHasher::new();
            place.hash(&mut hasher);
            sum.wrapping_add(hasher.finish().wrapping_mul(coefficient as u64))
        })
    }

    fn __repr__(&self) -> String {
        self.divisor.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        reduced(py, &self.curve, "divisor", &self.divisor)
    }
}
