//! `RiemannRochSpace`.

use agcode::galois::{Limit, progress};
use pyo3::prelude::*;

use super::{Divisor, Function, RiemannRochSpace, arguments::read_place, function::Operand};
use crate::{
    arrays::{read_vector, write_matrix},
    error::{Result, value_error},
    numbers::{Count, integer_forms},
    threads::interruptible,
};

const BASIS: Limit = Limit::new("the size of a basis to list", 1 << 15, "take a smaller divisor");

pub fn check_basis_size(dimension: usize) -> Result<()> {
    BASIS.check(dimension).map_err(value_error)
}

#[pymethods]
impl RiemannRochSpace {
    /// G.
    #[getter]
    fn divisor(&self) -> Result<Divisor> {
        Divisor::new(&self.curve, self.space.divisor().clone())
    }

    /// ℓ(G).
    #[getter]
    fn dimension(&self) -> usize {
        self.space.dimension()
    }

    /// A basis.
    fn basis(&self, py: Python) -> Result<Vec<Function>> {
        check_basis_size(self.dimension())?;
        let space = self.space.clone();
        interruptible(py, move || {
            let listed = |function| {
                progress::report(format_args!("listing a basis")).map(|()| Function(function))
            };
            Ok(space.basis().map(listed).collect::<std::result::Result<_, _>>()?)
        })
    }

    /// The coordinates of a function in the basis, or None if it is not in the space.
    fn coordinates(&self, py: Python, function: Operand) -> Result<Option<Vec<u64>>> {
        let space = self.space.clone();
        let function = function.on(&self.curve)?;
        interruptible(py, move || Ok(space.coordinates(&function)?.as_deref().map(integer_forms)))
    }

    /// The function with these coordinates in the basis.
    fn function(&self, coordinates: &Bound<PyAny>) -> Result<Function> {
        let elements = read_vector(coordinates, self.curve.field())?;
        Ok(Function(coordinates.py().detach(|| self.space.function(&elements))?))
    }

    /// A row for each function of the basis, with so many coefficients of its series at a rational place P, from the power −G(P).
    fn expand_basis<'py>(
        &self,
        place: &Bound<'py, PyAny>,
        terms: Count,
    ) -> Result<Bound<'py, PyAny>> {
        let space = self.space.clone();
        let at = read_place(&self.curve, place)?;
        let series = interruptible(place.py(), move || Ok(space.expand_basis(&at, terms.0)?))?;
        write_matrix(place.py(), self.curve.field(), series.view())
    }

    fn __contains__(&self, py: Python, function: Operand) -> Result<bool> {
        Ok(self.coordinates(py, function)?.is_some())
    }

    fn __repr__(&self) -> String {
        format!("L({}) of dimension {}", self.space.divisor(), self.dimension())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyAny>, (Divisor,))> {
        Ok((py.get_type::<Divisor>().getattr("riemann_roch")?, (self.divisor()?,)))
    }
}
