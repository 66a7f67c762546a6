//! What a decoder returns: `Result`, `Radius` and `Trace`.

use agcode::{Gf, codes};
use numpy::IntoPyArray;
use pyo3::{exceptions::PyTypeError, prelude::*, types::PyBool};

use super::Code;
use crate::{arrays::write_elements, error::Result};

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
}

impl Outcome {
    /// `stack` is the number of rows, unless the caller gave one word.
    pub fn new(
        code: &Bound<Code>,
        codewords: Bound<PyAny>,
        stack: Option<usize>,
        failures: &[usize],
    ) -> Result<Self> {
        let py = code.py();
        let ok = match stack {
            None => PyBool::new(py, failures.is_empty()).to_owned().into_any(),
            Some(rows) => {
                let mut ok = vec![true; rows];
                failures.iter().for_each(|&row| ok[row] = false);
                ok.into_pyarray(py).into_any()
            }
        };
        Ok(Self::restore(code.clone().unbind(), ok.unbind(), codewords.unbind()))
    }
}

#[pymethods]
impl Outcome {
    #[new]
    fn restore(code: Py<Code>, ok: Py<PyAny>, codewords: Py<PyAny>) -> Self {
        Self { code, ok, codewords }
    }

    /// The symbols of the codewords on the information set. For a word that failed, they are those received.
    #[getter]
    fn messages<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let code = &self.code.get().code;
        let positions = py.detach(|| code.information_set())?;
        let positions: Vec<_> = positions.iter().map(|&position| position as isize).collect();
        Ok(self.codewords.bind(py).call_method1("take", (positions.into_pyarray(py), -1))?)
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

    fn __getnewargs__(&self) -> (&Py<Code>, &Py<PyAny>, &Py<PyAny>) {
        (&self.code, &self.ok, &self.codewords)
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
