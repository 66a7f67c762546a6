//! `QuantumCode`.

use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use agcode::{
    Channel, Gf, Method,
    files::{
        CodeFile, FileKind, Notation, QuantumMatrix, write_quantum_code, write_quantum_matrix,
    },
    galois::{progress, threads},
    quantum::{self, DEFAULT_BUDGET, Decoder, Part, PunctureSearch},
    seeded_rng,
    spec::QuantumSpec,
};
use pyo3::{
    exceptions::PyKeyboardInterrupt,
    prelude::*,
    types::{PyDict, PyType},
};

use crate::{
    arrays::{
        Found, map_rows, read_elements, shape_text, write_elements, write_flags, write_found,
        write_matrix,
    },
    code::{Radius, read_keys},
    error::{Result, value_error, with_room},
    field::Field,
    linear_code::{exact_distance, exported, limited_search, read_positions},
    notebook,
    numbers::{Count, Integer, Seed},
    threads::{Threads, interruptible},
};

/// A quantum stabilizer code, from the keys of a code file. It takes those of `Code`, and these:
///
/// - `quantum` (str): "css", or "hermitian" for a code inside its Hermitian dual
/// - `stabilizer` (Divisor, str, array or LinearCode): C_2, which must lie in the code of the other keys
/// - `qubits` (bool): each symbol as qubits
///
/// An error or an operator is a vector (x | z) of 2n integer forms.
#[pyclass(frozen, module = "agcode")]
pub struct QuantumCode {
    pub code: quantum::QuantumCode<Gf>,
    /// The decoders that have been prepared, by their names.
    decoders: Arc<Mutex<HashMap<String, Decoder<Gf>>>>,
}

impl QuantumCode {
    fn build(
        py: Python,
        work: impl FnOnce() -> Result<quantum::QuantumCode<Gf>> + Send + 'static,
    ) -> Result<Self> {
        Ok(Self { code: interruptible(py, work)?, decoders: Arc::default() })
    }

    fn compute<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&quantum::QuantumCode<Gf>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let code = self.code.clone();
        interruptible(py, move || work(&code))
    }

    fn decoder(&self, py: Python, name: &str) -> Result<Decoder<Gf>> {
        let known = || self.decoders.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(decoder) = known().get(name) {
            return Ok(decoder.clone());
        }
        let method: Method = name.parse()?;
        let decoder = self.compute(py, move |code| Ok(method.prepare_quantum(code)?))?;
        known().insert(name.into(), decoder.clone());
        Ok(decoder)
    }

    fn matrix<'py>(&self, py: Python<'py>, which: QuantumMatrix) -> Result<Bound<'py, PyAny>> {
        write_matrix(
            py,
            self.code.field(),
            self.compute(py, move |code| Ok(which.of(code)?))?.view(),
        )
    }
}

fn read_part(name: Option<&str>) -> Result<Option<Part>> {
    match name {
        None => Ok(None),
        Some("x" | "X") => Ok(Some(Part::X)),
        Some("z" | "Z") => Ok(Some(Part::Z)),
        Some(other) => Err(value_error(format!("the part is \"x\" or \"z\", not `{other:.40}`"))),
    }
}

#[pymethods]
impl QuantumCode {
    #[new]
    #[pyo3(signature = (**keys))]
    fn new(py: Python, keys: Option<Bound<PyDict>>) -> Result<Self> {
        let keys = read_keys(&keys.unwrap_or_else(|| PyDict::new(py)))?;
        Self::build(py, move || Ok(QuantumSpec::from_keys(&keys)?.build()?))
    }

    /// The code of a code file.
    #[classmethod]
    fn load(class: &Bound<PyType>, path: PathBuf) -> Result<Self> {
        Self::build(class.py(), move || Ok(CodeFile::open(path)?.into_quantum()?))
    }

    /// The code of a text in the form of a code file.
    #[classmethod]
    fn from_toml(class: &Bound<PyType>, text: String) -> Result<Self> {
        Self::build(class.py(), move || {
            Ok(CodeFile::read(text.as_bytes(), "the text")?.into_quantum()?)
        })
    }

    /// The text of a code file for this code. It gives the same checks and the same decoders.
    fn to_toml(&self, py: Python) -> Result<String> {
        self.compute(py, |code| Ok(write_quantum_code(code)?))
    }

    /// Writes a code file, which the command can read too. It does not replace a file of another kind.
    fn save(&self, py: Python, path: PathBuf) -> Result<()> {
        Ok(FileKind::Code.write(&path, &self.to_toml(py)?)?)
    }

    /// The field whose elements are the states of a qudit.
    #[getter]
    fn field(&self) -> Field {
        Field(self.code.field().clone())
    }

    /// n: the physical qudits.
    #[getter]
    fn length(&self) -> usize {
        self.code.length()
    }

    /// k: the logical qudits.
    #[getter]
    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    /// Goppa's lower bound on the distance, or None if the code has no curve.
    #[getter]
    fn designed_distance(&self) -> Option<i64> {
        self.code.designed_distance()
    }

    /// The same for d_X and d_Z of a CSS code.
    #[getter]
    fn designed_distances(&self) -> (Option<i64>, Option<i64>) {
        [Part::X, Part::Z].map(|part| self.code.designed_distance_of(part)).into()
    }

    /// The generators (x | z) of the stabilizer, in the order of a syndrome. With "x" or "z", only those checks of a CSS code, with n columns.
    #[pyo3(signature = (part=None))]
    fn checks<'py>(&self, py: Python<'py>, part: Option<&str>) -> Result<Bound<'py, PyAny>> {
        let checks =
            read_part(part)?.map_or(Ok(self.code.checks()), |part| self.code.checks_of(part))?;
        write_matrix(py, self.code.field(), checks)
    }

    /// The logical X and the logical Z, in symplectic pairs. Those of a CSS code have n columns, and all others are (x | z).
    fn logical_operators<'py>(
        &self,
        py: Python<'py>,
    ) -> Result<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        Ok((self.matrix(py, QuantumMatrix::XLogical)?, self.matrix(py, QuantumMatrix::ZLogical)?))
    }

    /// One matrix as `agcode matrix --part --format` writes it, such as "x-checks" as "mtx".
    fn export<'py>(&self, py: Python<'py>, part: &str, format: &str) -> Result<Bound<'py, PyAny>> {
        let (part, format): (QuantumMatrix, _) = (part.parse()?, format.parse()?);
        let matrix = self.compute(py, move |code| Ok(part.of(code)?))?;
        exported(py, format, |out| {
            write_quantum_matrix(out, &self.code, &matrix, format, Notation::Integer)
        })
    }

    /// The least weight of a logical operator, or with "x" or "z" of one of that kind. It is None if there is no logical qudit.
    ///
    /// A search of more than about 2**work steps ends with a ValueError that names the proven bounds.
    #[pyo3(signature = (part=None, *, work=None, threads=None))]
    fn minimum_distance(
        &self,
        py: Python,
        part: Option<&str>,
        work: Option<Integer<u32>>,
        threads: Option<Count>,
    ) -> Result<Option<usize>> {
        let (part, search) = (read_part(part)?, limited_search(work, threads)?);
        let bounds = self.compute(py, move |code| {
            Ok(part.map_or_else(|| code.distance(search), |part| code.distance_of(part, search))?)
        })?;
        bounds.as_ref().map(exact_distance).transpose()
    }

    /// Whether a CSS code has `ccz_weights`.
    #[getter]
    fn transversal_ccz(&self, py: Python) -> Result<bool> {
        Ok(self.ccz_weights(py)?.is_some())
    }

    /// Weights Γ for which Σ Γ·a·b·c is zero for all a in C_2 and b, c in C_1, but not for all a in C_1; None if there are none.
    fn ccz_weights<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyAny>>> {
        let weights = self.compute(py, |code| Ok(code.transversal_ccz()?))?;
        weights
            .map(|weights| write_elements(py, self.code.field(), weights, &[self.code.length()]))
            .transpose()
    }

    /// So many depolarizing errors of a weight, as rows. They are those that `simulate` draws for the same seed.
    #[pyo3(signature = (count, weight, *, seed=Seed(0)), text_signature = "($self, count, weight, *, seed=0)")]
    fn random_errors<'py>(
        &self,
        py: Python<'py>,
        count: Count,
        weight: Count,
        seed: Seed,
    ) -> Result<Bound<'py, PyAny>> {
        let shape = [count.0, 2 * self.code.length()];
        let mut errors = with_room(shape[0].saturating_mul(shape[1]))?;
        let errors = self.compute(py, move |code| {
            for index in 0..count.0 as u64 {
                errors.extend(
                    code.random_error(Channel::exact(weight.0), &mut seeded_rng(seed.0, index))?,
                );
            }
            Ok(errors)
        })?;
        write_elements(py, self.code.field(), errors, &shape)
    }

    /// The syndrome of an error, or of each row of an array. In a CSS code it is the Z checks times x, and then the X checks times z.
    fn syndrome<'py>(&self, errors: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let code = self.code.clone();
        let (checks, length) = code.checks().dim();
        map_rows(errors, self.code.field(), "an error (x | z)", [length, checks], move |error| {
            Ok(code.syndrome(error)?)
        })
    }

    /// The weight of the errors that a decoder corrects.
    #[pyo3(signature = (decoder="auto"))]
    fn radius(&self, py: Python, decoder: &str) -> Result<Radius> {
        let decoder = self.decoder(py, decoder)?;
        Ok(Radius(py.detach(|| decoder.radius())))
    }

    /// The correction for a syndrome, or for each row of an array, and whether it was found. One that was not is zero.
    ///
    /// The decoder "auto" locates X and Z together, "unique" decodes them apart, and "nearest" searches a small code.
    #[pyo3(signature = (syndromes, decoder="auto"))]
    fn decode<'py>(&self, syndromes: &Bound<'py, PyAny>, decoder: &str) -> Result<Found<'py>> {
        let (py, field) = (syndromes.py(), self.code.field());
        let (checks, length) = self.code.checks().dim();
        let read = read_elements(syndromes, field)?.check_rows("a syndrome", checks)?;
        let (stack, decoder) = (read.stack(), self.decoder(py, decoder)?);
        let decode = move |syndrome: &[_]| {
            progress::report(format_args!("decoding syndromes"))?;
            Ok(decoder.decode(syndrome)?)
        };
        let corrections = interruptible(py, move || read.rows().into_iter().map(decode).collect())?;
        write_found(py, field, corrections, stack, length)
    }

    /// Whether a correction equals an error up to a stabilizer, or whether each row does.
    fn is_corrected<'py>(
        &self,
        errors: &Bound<'py, PyAny>,
        corrections: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        let py = errors.py();
        let read = |given| {
            read_elements(given, self.code.field())?
                .check_rows("an operator (x | z)", 2 * self.code.length())
        };
        let (errors, corrections) = (read(errors)?, read(corrections)?);
        if errors.shape != corrections.shape {
            return Err(value_error(format!(
                "the shapes {} and {} differ",
                shape_text(&errors.shape),
                shape_text(&corrections.shape)
            )));
        }
        let stack = errors.stack();
        let flags = self.compute(py, move |code| {
            errors
                .rows()
                .into_iter()
                .zip(corrections.rows())
                .map(|(error, own)| Ok(code.is_corrected(error, own)?))
                .collect()
        })?;
        Ok(write_flags(py, flags, stack))
    }

    /// The CSS code with C_1 punctured and C_2 shortened at some of their positions.
    fn puncture(&self, positions: &Bound<PyAny>) -> Result<Self> {
        let (py, code) = (positions.py(), self.code.clone());
        let positions =
            read_positions(positions, code.length() / code.qubit_basis().map_or(1, <[_]>::len))?;
        Self::build(py, move || Ok(code.puncture(&positions)?))
    }

    /// The puncturing of a CSS code with so many logical symbols and the largest distance that is found.
    ///
    /// A distance is given up after `budget` runs of annealing. After Ctrl-C, the exception's `best` is the best code so far.
    #[pyo3(signature = (logical, *, seed=Seed(0), budget=None, threads=None), text_signature = "($self, logical, *, seed=0, budget=None, threads=None)")]
    fn search(
        &self,
        py: Python,
        logical: Count,
        seed: Seed,
        budget: Option<Count>,
        threads: Option<Count>,
    ) -> Result<Self> {
        let threads = Threads::new(threads)?.count();
        let mut search = PunctureSearch::new(
            &self.code,
            logical.0,
            seed.0,
            budget.map_or(DEFAULT_BUDGET, Count::get),
        )?;
        let mut signal = Ok(());
        while signal.is_ok() && !search.is_finished() {
            py.detach(|| threads::allow(threads, || search.advance()));
            signal = py.check_signals();
        }
        let best = Self::build(py, move || Ok(search.best()?))?;
        let Err(error) = signal else { return Ok(best) };
        if error.is_instance_of::<PyKeyboardInterrupt>(py) {
            error.value(py).setattr("best", best)?;
        }
        Err(error.into())
    }

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "quantum_code")
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.code == other.code
    }

    fn __hash__(&self) -> u64 {
        (self.code.length() as u64) << 32 | self.code.dimension() as u64
    }

    fn __repr__(&self) -> String {
        self.code.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyAny>, (String,))> {
        Ok((py.get_type::<Self>().getattr("from_toml")?, (self.to_toml(py)?,)))
    }
}
