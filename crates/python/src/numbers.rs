//! Single integers from Python. One that is out of range is a `ValueError`, not an `OverflowError`.

use agcode::{Field as _, Gf, galois::Element};
use pyo3::{exceptions::PyOverflowError, prelude::*, types::PyInt};

use crate::{
    error::{Result, value_error},
    exchange,
};

/// An argument that is any Python integer, or has `__index__` as those of NumPy and SageMath have.
#[derive(Clone, Copy)]
pub struct Integer<T>(pub T);

/// A number of things, or a position.
pub type Count = Integer<usize>;

impl<'py, T: TryFrom<i128>> FromPyObject<'_, 'py> for Integer<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        // The stable ABI reads 128 bits by shifting the object, which only a real integer is sure to allow.
        let index = match object.is_instance_of::<PyInt>() {
            true => object.to_owned(),
            false => object.py().import("operator")?.call_method1("index", (object,))?,
        };
        let integer = match index.extract::<i128>() {
            Err(error) if error.is_instance_of::<PyOverflowError>(object.py()) => {
                return Err(value_error("the integer is too large").into());
            }
            other => other?,
        };
        let fault = if integer < 0 && T::try_from(-1).is_err() { "negative" } else { "too large" };
        T::try_from(integer)
            .map(Self)
            .map_err(|_| value_error(format!("the integer {integer} is {fault} here")).into())
    }
}

impl<T> Integer<T> {
    pub fn get(self) -> T {
        self.0
    }
}

/// The seed of random choices. `None` takes a fresh one from the system, and a generator of NumPy gives its next.
#[derive(Clone, Copy)]
pub struct Seed(pub u64);

impl<'py> FromPyObject<'_, 'py> for Seed {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let integer = match object.hasattr("__index__")? {
            true => object.to_owned(),
            false => exchange(object.py(), "seed")?.call1((object,))?,
        };
        integer.extract().map(|Integer(seed)| Self(seed))
    }
}

/// The element with an integer form.
pub fn element(field: &Gf, integer: u64) -> Result<Element> {
    field.element(integer).ok_or_else(|| {
        value_error(format!("{integer} is not the integer form of an element of {field}"))
    })
}

pub fn integer_forms(elements: &[Element]) -> Vec<u64> {
    elements.iter().copied().map(u64::from).collect()
}
