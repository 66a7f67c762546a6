//! The methods of `Field`.

use agcode::{
    Field as _, Gf,
    codes::LinearCode,
    files::{generator_name, modulus_text, name_generator},
    galois::{
        Element, matrix,
        ndarray::{Array1, Array2, ArrayView2, Axis},
    },
};
use pyo3::{prelude::*, types::PyType};

use super::{Field, read_element, read_field, read_modulus};
use crate::{
    arrays::{
        Array, Storage, read_elements, read_matrix, read_symbols, shape_text, with_storage,
        write_elements, write_matrix,
    },
    error::{Result, value_error, with_room},
    exchange,
    threads::interruptible,
};

/// The order, the modulus and the generator's name.
type Definition<'a> = (u128, Option<String>, Option<&'a str>);

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (order, *, modulus=None, generator=None))]
    pub fn new(
        order: &Bound<PyAny>,
        modulus: Option<&Bound<PyAny>>,
        generator: Option<&str>,
    ) -> Result<Self> {
        let mut field = read_field(order)?;
        if let Some(name) = generator {
            field = name_generator(&field, name)?;
        }
        if let Some(modulus) = modulus {
            field = field.with_modulus(&read_modulus(&field, modulus)?)?;
        }
        Ok(Self(field))
    }

    /// The number of elements.
    #[getter]
    fn order(&self) -> u128 {
        self.0.order().try_into().unwrap_or_default()
    }

    /// The prime p.
    #[getter]
    fn characteristic(&self) -> u64 {
        self.0.characteristic().try_into().unwrap_or_default()
    }

    /// The degree over GF(p).
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The coefficients of the generator's minimal polynomial, from the constant term.
    #[getter]
    fn modulus(&self) -> Vec<u64> {
        crate::numbers::integer_forms(self.0.modulus().coefficients())
    }

    /// The name under which the generator is read and printed.
    #[getter]
    fn generator_name(&self) -> &str {
        generator_name(&self.0)
    }

    /// The integer form of an element, such as "a^3 + 1".
    fn __call__(&self, element: &Bound<PyAny>) -> Result<u64> {
        Ok(read_element(&self.0, element)?.into())
    }

    /// An element as a polynomial in the generator.
    fn format(&self, element: &Bound<PyAny>) -> Result<String> {
        Ok(self.0.format(read_element(&self.0, element)?))
    }

    /// The sums, entry by entry. Arrays are broadcast as in NumPy.
    fn add<'py>(&self, a: &Bound<'py, PyAny>, b: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        self.entrywise(a, b, |field, a, b| Some(field.add(a, b)))
    }

    /// The differences, entry by entry.
    fn subtract<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        self.entrywise(a, b, |field, a, b| Some(field.sub(a, b)))
    }

    /// The products, entry by entry.
    fn multiply<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        self.entrywise(a, b, |field, a, b| Some(field.mul(a, b)))
    }

    /// The quotients, entry by entry.
    fn divide<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        self.entrywise(a, b, Gf::div)
    }

    /// The product of two matrices. As in NumPy, a vector is a row on the left and a column on the right.
    fn matmul<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        let ((left, height), (right, width)) =
            (self.operand(a, Axis(0))?, self.operand(b, Axis(1))?);
        let field = self.0.clone();
        with_room::<Element>(left.nrows().saturating_mul(right.ncols()))?;
        let product =
            interruptible(a.py(), move || Ok(matrix::product(&field, left.view(), right.view())?))?;
        let shape = Vec::from_iter(height.into_iter().chain(width));
        let array = write_elements(a.py(), &self.0, product.iter().copied(), &shape)?;
        Ok(if shape.is_empty() { array.call_method0("item")? } else { array })
    }

    /// The rank of a matrix.
    fn rank(&self, matrix: &Bound<PyAny>) -> Result<usize> {
        self.on_matrix(matrix, matrix::rank)
    }

    /// The reduced row echelon form of a matrix, without its zero rows.
    fn echelon<'py>(&self, matrix: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        write_matrix(matrix.py(), &self.0, self.on_matrix(matrix, matrix::echelon)?.0.view())
    }

    /// A basis, a vector a row, of the x with matrix·x = 0.
    fn kernel<'py>(&self, matrix: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (field, rows) = (self.0.clone(), read_matrix(matrix, &self.0)?);
        let kernel = interruptible(matrix.py(), move || {
            Ok(LinearCode::new(&field, rows.view())?.parity_check_matrix()?)
        })?;
        write_matrix(matrix.py(), &self.0, kernel.view())
    }

    /// An x with matrix·x = values, or None if there is none. The values are a vector or a matrix, and free unknowns are zero.
    fn solve<'py>(
        &self,
        matrix: &Bound<'py, PyAny>,
        values: &Bound<'py, PyAny>,
    ) -> Result<Option<Bound<'py, PyAny>>> {
        let (field, left) = (self.0.clone(), read_matrix(matrix, &self.0)?);
        let (right, width) = self.operand(values, Axis(1))?;
        let shape = Vec::from_iter([left.ncols()].into_iter().chain(width));
        let solution = interruptible(matrix.py(), move || {
            Ok(matrix::solve_all(&field, left.view(), right.view())?)
        })?;
        solution
            .map(|solution| write_elements(matrix.py(), &self.0, solution.iter().copied(), &shape))
            .transpose()
    }

    /// Integer forms as an array of the galois package, over the field with the same modulus.
    fn to_galois<'py>(&self, symbols: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        self.export("to_galois", symbols)
    }

    /// Integer forms as an element, a vector or a matrix of SageMath, over the field with the same modulus.
    fn to_sage<'py>(&self, symbols: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        self.export("to_sage", symbols)
    }

    fn __hash__(&self) -> u64 {
        self.order() as u64
    }

    fn __repr__(&self) -> String {
        match self.0.is_conway() {
            true => self.0.to_string(),
            false => {
                format!("{} with {} = 0", self.0, modulus_text(&self.0, self.generator_name()))
            }
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Definition<'_>)> {
        let modulus = Some(modulus_text(&self.0, self.generator_name()));
        Ok((
            py.get_type::<Self>().getattr("_restore")?,
            (self.order(), modulus, self.0.generator_name()),
        ))
    }

    #[classmethod]
    fn _restore(
        _class: &Bound<PyType>,
        order: &Bound<PyAny>,
        modulus: Option<&Bound<PyAny>>,
        generator: Option<&str>,
    ) -> Result<Self> {
        Self::new(order, modulus, generator)
    }
}

impl Field {
    /// A matrix, and its size along an axis. A vector has no such size, and gets that axis.
    fn operand(
        &self,
        object: &Bound<PyAny>,
        axis: Axis,
    ) -> Result<(Array2<Element>, Option<usize>)> {
        let Array { entries, shape } = read_elements(object, &self.0)?;
        match shape[..] {
            [_] => Ok((Array1::from(entries).insert_axis(axis), None)),
            [height, width] => Ok((
                Array2::from_shape_vec((height, width), entries).map_err(value_error)?,
                Some(shape[axis.0]),
            )),
            _ => Err(value_error(format!(
                "expected a vector or a matrix, but the shape is {}",
                shape_text(&shape)
            ))),
        }
    }

    fn on_matrix<T: Send + 'static>(
        &self,
        object: &Bound<PyAny>,
        work: fn(&Gf, ArrayView2<Element>) -> T,
    ) -> Result<T> {
        let (field, matrix) = (self.0.clone(), read_matrix(object, &self.0)?);
        interruptible(object.py(), move || Ok(work(&field, matrix.view())))
    }

    fn entrywise<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
        operation: fn(&Gf, Element, Element) -> Option<Element>,
    ) -> Result<Bound<'py, PyAny>> {
        let py = a.py();
        let field = &self.0;
        let broadcast = exchange(py, "broadcast")?.call1((a, b, Self(field.clone())))?;
        let (shape, pieces): (Vec<usize>, Bound<PyAny>) = broadcast.extract()?;
        with_storage!(field, S => {
            let mut entries: Vec<S> = with_room(shape.iter().product())?;
            for piece in pieces.try_iter()? {
                py.check_signals()?;
                let [a, b]: [Bound<PyAny>; 2] = piece?.extract()?;
                let pairs = read_elements(&a, field)?.entries.into_iter().zip(read_elements(&b, field)?.entries);
                let mut results = pairs.map(|(a, b)| Some(S::narrow(operation(field, a, b)?.into())));
                py.detach(|| results.try_for_each(|result| result.map(|result| entries.push(result))))
                    .ok_or_else(|| value_error("division by zero"))?;
            }
            let is_scalar = shape.is_empty();
            let array = Array { entries, shape }.into_numpy(py)?;
            Ok(if is_scalar { array.call_method0("item")? } else { array })
        })
    }

    fn export<'py>(
        &self,
        converter: &str,
        symbols: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        let py = symbols.py();
        let array =
            with_storage!(&self.0, S => read_symbols::<S>(symbols, &self.0)?.into_numpy(py)?);
        Ok(exchange(py, converter)?.call1((array, Self(self.0.clone())))?)
    }
}
