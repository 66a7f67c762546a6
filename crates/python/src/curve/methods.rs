//! The methods of `Curve`.

use agcode::{
    files::{declared_variables, equations_text, parse_curve, split_names},
    seeded_rng,
};
use pyo3::{
    prelude::*,
    types::{PyString, PyTuple},
};

use super::{
    Curve, Differential, Divisor, Function, Place,
    arguments::{check_curve, read_divisor, read_equations, read_place, read_variables},
};
use crate::{
    error::{Result, value_error},
    field::{Field, read_element, read_field},
    linear_code::big_integers,
    notebook,
    numbers::{Count, Integer, Seed},
    sage,
    threads::interruptible,
};

/// Without a limit from the caller, a longer list of places is refused.
const MAX_PLACES: usize = 1 << 20;

type SingularPoint = (Option<(u64, u64, u64)>, Vec<Place>);

#[pymethods]
impl Curve {
    #[new]
    #[pyo3(signature = (field, equations, variables=None))]
    pub fn new(
        field: &Bound<PyAny>,
        equations: &Bound<PyAny>,
        variables: Option<&Bound<PyAny>>,
    ) -> Result<Self> {
        let py = field.py();
        let field = read_field(field)?;
        let (text, implied) = read_equations(&field, equations)?;
        let variables = variables.map_or(Ok(implied), read_variables)?;
        interruptible(py, move || Ok(Self(parse_curve(&field, &split_names(&variables), &text)?)))
    }

    /// The field of constants.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The genus.
    #[getter]
    fn genus(&self) -> usize {
        self.0.genus()
    }

    /// The equations.
    #[getter]
    fn equations(&self) -> Vec<String> {
        self.0.equations()
    }

    /// The variables as functions, as in `x, y = curve.variables`.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(
            py,
            Vec::from_iter((0..).map_while(|index| self.0.variable(index)).map(Function)),
        )
    }

    /// A place from a text such as "inf" or "place(x, y + 1)", or from the coordinates of its point.
    fn place(&self, name: &Bound<PyAny>) -> Result<Place> {
        read_place(&self.0, name).map(Place)
    }

    /// The places of a degree, or only the first `limit`. Rational places come in the order of a code's columns.
    #[pyo3(signature = (degree=Integer(1), limit=None), text_signature = "($self, degree=1, limit=None)")]
    fn places(&self, py: Python, degree: Count, limit: Option<Count>) -> Result<Vec<Place>> {
        let curve = self.0.clone();
        let wanted = limit.map_or(usize::MAX, Count::get).min(MAX_PLACES + 1);
        interruptible(py, move || {
            let too_many = || {
                value_error(format!(
                    "the list of places is past the limit of {MAX_PLACES}; give a smaller `limit`"
                ))
            };
            let field_size = agcode::Field::size(curve.field()).unwrap_or(u64::MAX);
            let expected = (field_size as f64).powf(degree.0 as f64) / degree.0.max(1) as f64;
            if wanted > MAX_PLACES && expected > 2.0 * MAX_PLACES as f64 {
                return Err(too_many());
            }
            let mut places = Vec::new();
            for place in curve.places_of_degree(degree.0)?.take(wanted) {
                agcode::galois::progress::report(format_args!("listing places"))?;
                places.push(Place(place));
            }
            if places.len() > MAX_PLACES { Err(too_many()) } else { Ok(places) }
        })
    }

    /// The numbers of places of the degrees 1 to `max_degree`.
    #[pyo3(signature = (max_degree=Integer(1)), text_signature = "($self, max_degree=1)")]
    fn place_counts(&self, py: Python, max_degree: Count) -> Result<Vec<u64>> {
        let curve = self.0.clone();
        interruptible(py, move || Ok(curve.place_counts(max_degree.0)?))
    }

    /// A place of a degree, which may be large. The same seed gives the same place.
    #[pyo3(signature = (degree, seed=Seed(0)), text_signature = "($self, degree, seed=0)")]
    fn random_place(&self, py: Python, degree: Count, seed: Seed) -> Result<Place> {
        let curve = self.0.clone();
        interruptible(py, move || {
            Ok(Place(curve.random_place(degree.0, &mut seeded_rng(seed.0, 0))?))
        })
    }

    /// A divisor from a text such as "15*inf - (0, 0)" or "div(x)".
    fn divisor(&self, text: &Bound<PyAny>) -> Result<Divisor> {
        Divisor::new(&self.0, read_divisor(&self.0, text)?)
    }

    /// The divisor of a differential, which has the degree 2g − 2.
    fn canonical_divisor(&self, py: Python) -> Result<Divisor> {
        let curve = self.0.clone();
        interruptible(py, move || Divisor::new(&curve, curve.canonical_divisor()))
    }

    /// A function from a text such as "y/(x + a)", or from a polynomial or a fraction of SageMath or the galois package.
    pub fn function(&self, text: &Bound<PyAny>) -> Result<Function> {
        if let Ok(function) = text.cast::<Function>() {
            return check_curve(&self.0, function.get().0.curve())
                .map(|()| Function(function.get().0.clone()));
        }
        let py = text.py();
        let text: String = match text.is_instance_of::<PyString>() {
            true => text.extract()?,
            false => sage(py, "function")?.call1((text, Self(self.0.clone())))?.extract()?,
        };
        let curve = self.0.clone();
        interruptible(py, move || Ok(Function(curve.parse_function(&text)?)))
    }

    /// The constant function of an element, which is given by its integer form or its text.
    fn constant(&self, element: &Bound<PyAny>) -> Result<Function> {
        Ok(Function(self.0.constant(read_element(self.0.field(), element)?)))
    }

    /// A differential from a text such as "dx/x".
    fn differential(&self, text: &Bound<PyAny>) -> Result<Differential> {
        if let Ok(given) = text.cast::<Differential>() {
            let given = &given.get().0;
            return check_curve(&self.0, given.coefficient().curve())
                .map(|()| Differential(given.clone()));
        }
        let py = text.py();
        let text: String = text.extract()?;
        let curve = self.0.clone();
        interruptible(py, move || Ok(Differential(curve.parse_differential(&text)?)))
    }

    /// The coefficients of the zeta function's numerator, from the constant term. Their sum is the class number.
    fn l_polynomial<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyAny>>> {
        let curve = self.0.clone();
        big_integers(py, &interruptible(py, move || Ok(curve.big_l_polynomial()?))?)
    }

    /// The singular points of a plane curve. Each is its coordinates (X, Y, Z), or None if it is not rational, and the places above it.
    fn singular_points(&self, py: Python) -> Result<Vec<SingularPoint>> {
        if !self.0.is_plane() {
            return Err(value_error(
                "only a plane curve has singular points; this one stands for its smooth model",
            ));
        }
        let curve = self.0.clone();
        let converted = |point: agcode::curves::SingularPoint<_>| {
            (
                point.coordinates().map(|all| all.map(u64::from).into()),
                point.places().iter().cloned().map(Place).collect(),
            )
        };
        interruptible(py, move || Ok(curve.singular_points().into_iter().map(converted).collect()))
    }

    /// The affine curve of SageMath with the same equations and variables.
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        sage(slf.py(), "from_curve")?.call1((slf,))
    }

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "curve")
    }

    fn _polynomials(&self) -> Vec<String> {
        self.0.polynomials()
    }

    fn __hash__(&self) -> usize {
        self.0.genus()
    }

    fn __repr__(&self) -> String {
        format!(
            "curve {} of genus {} over {}",
            self.0.equations().join("; "),
            self.0.genus(),
            self.0.field()
        )
    }

    fn __getnewargs__(&self) -> (Field, String, Vec<&str>) {
        (self.field(), equations_text(&self.0), declared_variables(&self.0))
    }
}
