//! The classes of a curve and its objects. Their methods return one another, so the types stand here.

mod arguments;
mod divisor;
mod function;
mod methods;
mod space;

use agcode::{Gf, curves};
pub use arguments::{read_divisor, read_equations, read_place, read_variables};
pub use function::Operand;
use pyo3::prelude::*;

use crate::error::Result;

/// A curve over a finite field: one equation, those of a tower or of a curve in space, or a name such as "hermitian".
///
/// The equations are texts, or polynomials of SageMath.
/// The variables are x, y and z unless they are declared.
#[pyclass(frozen, eq, module = "agcode")]
#[derive(PartialEq)]
pub struct Curve(pub curves::Curve<Gf>);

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

/// A function on a curve. It has the operators +, −, *, / and **, and is called on a place, or on a list of places of one degree.
/// Its value is an integer form in the place's `residue_field`.
///
/// An integer in a formula is a residue modulo p. Over an extension field, one from p up could also be
/// an integer form, so it is refused; `curve.constant` takes integer forms.
#[pyclass(frozen, module = "agcode")]
pub struct Function(pub curves::Function<Gf>);

/// A differential on a curve. It has the operators + and −, and can be multiplied and divided by functions.
#[pyclass(frozen, eq, module = "agcode")]
#[derive(PartialEq)]
pub struct Differential(pub curves::Differential<Gf>);

/// The space L(G) of a divisor G. `f in space` tells whether it holds a function.
#[pyclass(frozen, module = "agcode")]
pub struct RiemannRochSpace {
    pub curve: curves::Curve<Gf>,
    pub space: curves::RiemannRochSpace<Gf>,
}

/// How `pickle` rebuilds an object of a curve: a method of the curve, and the object's text.
type Reduced<'py> = (Bound<'py, PyAny>, (Curve, String));

fn reduced<'py>(
    py: Python<'py>,
    curve: &curves::Curve<Gf>,
    method: &str,
    object: impl ToString,
) -> PyResult<Reduced<'py>> {
    Ok((py.get_type::<Curve>().getattr(method)?, (Curve(curve.clone()), object.to_string())))
}

impl Divisor {
    /// Refuses a divisor past the limit, before its coefficients can overflow.
    pub fn new(curve: &curves::Curve<Gf>, divisor: curves::Divisor<Gf>) -> Result<Self> {
        divisor.check_size()?;
        Ok(Self { curve: curve.clone(), divisor })
    }
}
