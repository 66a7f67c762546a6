//! The class `Field`.

mod arguments;
mod methods;

use agcode::Gf;
pub use arguments::{read_element, read_field, read_modulus, text_of};
use pyo3::prelude::*;

/// A finite field, from its order, a text such as "GF(8, 'w')", or a field of SageMath or the galois package.
///
/// An element is given by its integer form, whose digits in base p are its coefficients in the
/// generator. The default modulus is the Conway polynomial, as in SageMath, Magma and GAP.
#[pyclass(frozen, eq, module = "agcode")]
#[derive(PartialEq)]
pub struct Field(pub Gf);
