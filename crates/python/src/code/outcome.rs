//! What a decoder returns: `Result`, `Radius` and `Trace`.

use agcode::{Gf, codes};
use numpy::IntoPyArray;
use pyo3::{
    basic::CompareOp,
    exceptions::PyTypeError,
    prelude::*,
    types::{PyBool, PyTuple},
};

use super::Code;
use crate::{
    arrays::{write_elements, write_flags},
    error::{Result, value_error},
};

/// What became of a word, or of each row of an array.
#[pyclass(frozen, name = "Result", module = "agcode")]
pub struct Outcome {
    /// The code.
    #[pyo3(get)]
    code: Py<Code>,
    /// Whether a codeword was found: a bool for one word, an array for a batch.
    #[pyo3(get)]
    ok: Py<PyAny>,
    /// The codewords, in the shape of the words. A word that failed is as it was received.
    #[pyo3(get)]
    codewords: Py<PyAny>,
    /// The words as they were received. A result that an older release has pickled lacks them.
    received: Option<Py<PyAny>>,
    erasures: Option<Py<PyAny>>,
}

impl Outcome {
    /// `stack` is the number of rows, unless the caller gave one word.
    pub fn new(
        code: &Bound<Code>,
        codewords: Bound<PyAny>,
        (received, erasures): (Bound<PyAny>, Option<Bound<PyAny>>),
        stack: Option<usize>,
        failures: &[usize],
    ) -> Result<Self> {
        let py = code.py();
        let mut ok = vec![true; stack.unwrap_or(1)];
        failures.iter().for_each(|&row| ok[row] = false);
        let ok = write_flags(py, ok, stack);
        Ok(Self::restore(
            code.clone().unbind(),
            ok.unbind(),
            codewords.unbind(),
            Some(received.unbind()),
            erasures.map(Bound::unbind),
        ))
    }
}

#[pymethods]
impl Outcome {
    #[new]
    #[pyo3(signature = (code, ok, codewords, received=None, erasures=None))]
    fn restore(
        code: Py<Code>,
        ok: Py<PyAny>,
        codewords: Py<PyAny>,
        received: Option<Py<PyAny>>,
        erasures: Option<Py<PyAny>>,
    ) -> Self {
        Self { code, ok, codewords, received, erasures }
    }

    /// The symbols of the codewords on the information set. For a word that failed, they are those received.
    #[getter]
    fn messages<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let code = &self.code.get().code;
        let positions = py.detach(|| code.information_set())?;
        let positions: Vec<_> = positions.iter().map(|&position| position as isize).collect();
        Ok(self.codewords.bind(py).call_method1("take", (positions.into_pyarray(py), -1))?)
    }

    /// A mask of the symbols that were corrected, in the shape of the words. An erasure is no error, and a word that failed has none.
    #[getter]
    fn errors<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let received = self
            .received
            .as_ref()
            .ok_or_else(|| value_error("this result does not hold the words that were received"))?;
        let differs = self.codewords.bind(py).rich_compare(received, CompareOp::Ne)?;
        Ok(self
            .erasures
            .iter()
            .try_fold(differs, |differs, erased| differs.bitand(erased.bind(py).bitnot()?))?)
    }

    /// The number of those in each word.
    #[getter]
    fn error_counts<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let counts = self.errors(py)?.call_method1("sum", (-1,))?;
        Ok(if self.ok.bind(py).is_instance_of::<PyBool>() {
            counts.call_method0("item")?
        } else {
            counts
        })
    }

    /// Without this, `if result:` would take a failure for a success.
    fn __bool__(&self, py: Python) -> PyResult<bool> {
        let fault =
            |_| PyTypeError::new_err("a batch has no single truth value; use result.ok.all()");
        self.ok.bind(py).cast::<PyBool>().map(|ok| ok.is_true()).map_err(fault)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let ok = self.ok.bind(py);
        Ok(match ok.cast::<PyBool>() {
            Ok(ok) if ok.is_true() => format!("decoded: {}", self.codewords),
            Ok(_) => "failure".into(),
            Err(_) => format!("{} of {} words decoded", ok.call_method0("sum")?, ok.len()?),
        })
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (&self.code, &self.ok, &self.codewords, &self.received, &self.erasures).into_pyobject(py)
    }
}

/// The errors that a decoder corrects. Past the guaranteed ones, at least 0.95 − 1/q of random words decode.
#[pyclass(frozen, eq, module = "agcode")]
#[derive(PartialEq)]
pub struct Radius(pub agcode::Radius);

#[pymethods]
impl Radius {
    /// The errors that are corrected in a typical word.
    #[getter]
    fn errors(&self) -> usize {
        self.0.errors()
    }

    /// The errors that are corrected in every word.
    #[getter]
    fn guaranteed(&self) -> usize {
        self.0.guaranteed()
    }

    /// A radius serves as its number of errors.
    fn __index__(&self) -> usize {
        self.errors()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}

/// The steps F_(j+1) = F_j − P_j of the adaptation.
#[pyclass(frozen, module = "agcode")]
pub struct Trace {
    pub trace: codes::Trace<Gf>,
    pub field: Gf,
}

#[pymethods]
impl Trace {
    /// The dimension of each S(F_j).
    #[getter]
    fn dimensions(&self) -> Vec<usize> {
        self.trace.dimensions().to_vec()
    }

    /// The position of each P_j.
    #[getter]
    fn positions(&self) -> Vec<usize> {
        self.trace.points().to_vec()
    }

    /// The codeword that the last space gives, or None.
    #[getter]
    fn codeword<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyAny>>> {
        let write =
            |codeword: &[_]| write_elements(py, &self.field, codeword.to_vec(), &[codeword.len()]);
        self.trace.codeword().map(write).transpose()
    }

    fn __repr__(&self) -> String {
        format!(
            "dim S(F_j) = {:?}, at the positions {:?}",
            self.trace.dimensions(),
            self.trace.points()
        )
    }
}
