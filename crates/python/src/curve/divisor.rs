//! `Place` and `Divisor`.

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::{basic::CompareOp, prelude::*, types::PyTuple};

use super::{
    Curve, Differential, Divisor, Function, Place, Reduced, RiemannRochSpace,
    arguments::{Operand, read_divisor, read_place},
    function::residue_field,
    reduced,
    space::check_basis_size,
};
use crate::{
    error::Result,
    field::Field,
    notebook,
    numbers::{Integer, integer_forms},
    sage,
    threads::interruptible,
};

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

    /// The field in which functions have their values here. A place of higher degree stands for one of its conjugate points, the same for all functions.
    #[getter]
    fn residue_field(&self) -> Result<Field> {
        residue_field(self.0.curve().field(), self.0.degree()).map(Field)
    }

    /// The same place of the function field of `curve.to_sage()`.
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        sage(slf.py(), "from_place")?.call1((slf,))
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

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "formula")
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

    /// The same divisor of the function field of `curve.to_sage()`.
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        sage(slf.py(), "from_divisor")?.call1((slf,))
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

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "formula")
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
