//! `LinearCode`, which is also the base class of `Code`.

use std::sync::{Arc, OnceLock};

use agcode::{
    Field as _, Gf, codes,
    codes::Search,
    files::{self, MatrixFormat, Notation},
    galois::{Embedding, Limit},
    seeded_rng,
};
use pyo3::{
    prelude::*,
    types::{IntoPyDict, PyBytes, PyInt, PyString},
};

use crate::{
    arrays::{
        Array, Storage, map_rows, read_matrix, read_symbols, read_vector, with_storage,
        write_elements, write_matrix,
    },
    error::{Result, value_error, with_room},
    exchange,
    field::{Field, read_field},
    notebook,
    numbers::{Count, Integer, Seed},
    sage,
    threads::{Batch, RowTime, Threads, interruptible},
};

type Matrix = Arc<codes::LinearCode<Gf>>;

/// The span of the rows of a matrix of integer forms, or a code of SageMath. Two codes are equal if they have the same words.
///
/// `a <= b` is inclusion, `a + b` the sum, and `a & b` the intersection.
#[pyclass(frozen, subclass, module = "agcode")]
pub struct LinearCode {
    source: Source,
    encoding_time: Arc<RowTime>,
}

#[derive(Clone)]
enum Source {
    Matrix(Matrix),
    /// A long code does without its matrix until that is asked for.
    Algebraic(agcode::Code<Gf>, OnceLock<Matrix>),
}

/// A linear code of ours or of SageMath.
pub struct AnyCode<'py>(pub Bound<'py, LinearCode>);

impl<'py> FromPyObject<'_, 'py> for AnyCode<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(own) = object.cast::<LinearCode>() {
            return Ok(Self(own.to_owned()));
        }
        Ok(Self(sage(object.py(), "linear_code")?.call1((object,))?.cast_into()?))
    }
}

/// Python's integers, from those of any size.
pub fn big_integers<'py>(
    py: Python<'py>,
    integers: &[impl std::fmt::LowerHex],
) -> Result<Vec<Bound<'py, PyAny>>> {
    // Python limits the length of decimal texts, but not of hexadecimal ones.
    integers
        .iter()
        .map(|integer| Ok(py.get_type::<PyInt>().call1((format!("{integer:x}"), 16))?))
        .collect()
}

impl From<codes::LinearCode<Gf>> for LinearCode {
    fn from(code: codes::LinearCode<Gf>) -> Self {
        Self { source: Source::Matrix(Arc::new(code)), encoding_time: Arc::default() }
    }
}

impl From<agcode::Code<Gf>> for LinearCode {
    fn from(code: agcode::Code<Gf>) -> Self {
        Self { source: Source::Algebraic(code, OnceLock::new()), encoding_time: Arc::default() }
    }
}

impl LinearCode {
    fn symbol_field(&self) -> &Gf {
        match &self.source {
            Source::Matrix(code) => code.field(),
            Source::Algebraic(code, _) => code.field(),
        }
    }

    pub fn matrix(&self, py: Python) -> Result<Matrix> {
        let (code, known) = match &self.source {
            Source::Matrix(matrix) => return Ok(matrix.clone()),
            Source::Algebraic(code, known) => (code.clone(), known),
        };
        if let Some(matrix) = known.get() {
            return Ok(matrix.clone());
        }
        let matrix = interruptible(py, move || Ok(code.linear_code()?))?;
        Ok(known.get_or_init(|| Arc::new(matrix)).clone())
    }

    /// A long computation on the code's matrix.
    fn compute<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&codes::LinearCode<Gf>) -> codes::Result<T> + Send + 'static,
    ) -> Result<T> {
        let matrix = self.matrix(py)?;
        interruptible(py, move || Ok(work(&matrix)?))
    }

    /// A computation on the code's checks, for which a long code needs no generator matrix.
    fn check<T: Send + 'static>(
        &self,
        py: Python,
        of_matrix: fn(&codes::LinearCode<Gf>) -> codes::Result<T>,
        of_code: fn(&agcode::Code<Gf>) -> codes::Result<T>,
    ) -> Result<T> {
        let Source::Algebraic(code, _) = &self.source else { return self.compute(py, of_matrix) };
        let code = code.clone();
        interruptible(py, move || Ok(of_code(&code)?))
    }

    fn encode_symbols<'py, S: Storage>(
        &self,
        messages: &Bound<'py, PyAny>,
        threads: Threads,
    ) -> Result<Bound<'py, PyAny>> {
        let py = messages.py();
        let field = self.symbol_field().clone();
        let length = self.length();
        let dimension = self.dimension();
        let messages = read_symbols::<S>(messages, &field)?.check_rows("a message", dimension)?;
        let stack = messages.stack();
        let source = self.source.clone();
        let batch = Batch::of_zeros(stack, length, &self.encoding_time, threads)?;
        let (words, _) = batch.run::<()>(py, move |first, words: &mut [S]| {
            for (row, word) in (first..).zip(words.chunks_mut(length.max(1))) {
                let message =
                    S::to_elements(&messages.entries[row * dimension..][..dimension], &field);
                let codeword = match &source {
                    Source::Matrix(code) => code.encode(&message)?,
                    Source::Algebraic(code, _) => code.encode(&message)?,
                };
                S::store(word, codeword);
            }
            Ok(Vec::new())
        })?;
        Array::of_rows(words, stack, length).into_numpy(py)
    }

    /// A search that starts from the designed distance or the order bound, if the code has those.
    fn search(
        &self,
        py: Python,
        work: Option<Integer<u32>>,
        threads: Option<Count>,
    ) -> Result<Search> {
        let search = limited_search(work, threads)?;
        let Source::Algebraic(code, _) = &self.source else { return Ok(search) };
        let code = code.clone();
        interruptible(py, move || Ok(search.with_lower_bound(agcode::distance_bound(&code)?.0)))
    }

    /// A computation on the matrices of two codes.
    fn with_other<T: Send + 'static>(
        &self,
        other: &AnyCode,
        work: fn(&codes::LinearCode<Gf>, &codes::LinearCode<Gf>) -> codes::Result<T>,
    ) -> Result<T> {
        let py = other.0.py();
        let other = other.0.get().matrix(py)?;
        self.compute(py, move |code| work(code, &other))
    }
}

/// The search of at most 2^`work` steps in a round.
pub fn limited_search(work: Option<Integer<u32>>, threads: Option<Count>) -> Result<Search> {
    let search = Search::default().with_threads(Threads::new(threads)?.count());
    Ok(work.map_or(search, |bits| search.with_max_work(Limit::power_of_two(bits.0))))
}

/// The distance, or an error that names the bounds.
pub fn exact_distance(bounds: &codes::DistanceBounds) -> Result<usize> {
    bounds
        .exact()
        .map_err(|cause| value_error(format!("{cause}; the minimum distance is {bounds}")))
}

/// Bytes for NumPy's format, and a text for all others.
pub fn exported<'py>(
    py: Python<'py>,
    format: MatrixFormat,
    write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>,
) -> Result<Bound<'py, PyAny>> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(value_error)?;
    Ok(match format {
        MatrixFormat::Numpy => PyBytes::new(py, &bytes).into_any(),
        _ => PyString::new(py, &String::from_utf8_lossy(&bytes)).into_any(),
    })
}

/// Positions, or a mask with an entry for each position.
pub fn read_positions(given: &Bound<PyAny>, length: usize) -> Result<Vec<usize>> {
    let positions: Vec<Count> =
        exchange(given.py(), "positions")?.call1((given, length))?.extract()?;
    Ok(positions.into_iter().map(Count::get).collect())
}

#[pymethods]
impl LinearCode {
    #[new]
    #[pyo3(signature = (field, rows=None))]
    fn new(field: &Bound<PyAny>, rows: Option<&Bound<PyAny>>) -> Result<Self> {
        let py = field.py();
        let Some(rows) = rows else {
            let source = field.extract::<AnyCode>()?.0.get().source.clone();
            return Ok(Self { source, encoding_time: Arc::default() });
        };
        let field = read_field(field)?;
        let rows = read_matrix(rows, &field)?;
        interruptible(py, move || Ok(codes::LinearCode::new(&field, rows.view())?.into()))
    }

    /// The field of the symbols.
    #[getter]
    fn field(&self) -> Field {
        Field(self.symbol_field().clone())
    }

    /// n.
    #[getter]
    fn length(&self) -> usize {
        match &self.source {
            Source::Matrix(code) => code.length(),
            Source::Algebraic(code, _) => code.length(),
        }
    }

    /// k.
    #[getter]
    fn dimension(&self) -> usize {
        match &self.source {
            Source::Matrix(code) => code.dimension(),
            Source::Algebraic(code, _) => code.dimension(),
        }
    }

    /// The first k positions that determine a codeword. They hold its message.
    #[getter]
    fn information_set(&self, py: Python) -> Result<Vec<usize>> {
        match &self.source {
            Source::Matrix(code) => Ok(code.information_set().to_vec()),
            Source::Algebraic(code, _) => {
                let code = code.clone();
                interruptible(py, move || Ok(code.information_set()?.to_vec()))
            }
        }
    }

    /// The generator matrix in reduced row echelon form.
    fn generator_matrix<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        write_matrix(py, self.symbol_field(), self.matrix(py)?.generator_matrix())
    }

    /// The parity-check matrix that is the identity outside the information set.
    fn parity_check_matrix<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let checks = self.check(
            py,
            codes::LinearCode::parity_check_matrix,
            agcode::Code::parity_check_matrix,
        )?;
        write_matrix(py, self.symbol_field(), checks.view())
    }

    /// The codeword of a message, or of each row of an array. It holds the message on the information set.
    #[pyo3(signature = (messages, *, threads=None))]
    pub fn encode<'py>(
        &self,
        messages: &Bound<'py, PyAny>,
        threads: Option<Count>,
    ) -> Result<Bound<'py, PyAny>> {
        with_storage!(self.symbol_field(), S => self.encode_symbols::<S>(messages, Threads::new(threads)?))
    }

    /// The parity-check matrix times a word, or times each row of an array.
    fn syndrome<'py>(&self, word: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let source = self.source.clone();
        let lengths = [self.length(), self.length() - self.dimension()];
        map_rows(word, self.symbol_field(), "a word", lengths, move |word| {
            Ok(match &source {
                Source::Matrix(code) => code.syndrome(word)?,
                Source::Algebraic(code, _) => code.syndrome(word)?,
            })
        })
    }

    /// The dual code.
    pub fn dual(&self, py: Python) -> Result<Self> {
        self.check(py, codes::LinearCode::dual, agcode::Code::linear_dual).map(Self::from)
    }

    /// The code with these positions deleted. A boolean mask may stand for them.
    fn puncture(&self, py: Python, positions: &Bound<PyAny>) -> Result<Self> {
        let positions = read_positions(positions, self.length())?;
        self.compute(py, move |code| code.puncture(&positions)).map(Self::from)
    }

    /// The words that are zero at these positions, with those deleted. A boolean mask may stand for them.
    fn shorten(&self, py: Python, positions: &Bound<PyAny>) -> Result<Self> {
        let positions = read_positions(positions, self.length())?;
        self.compute(py, move |code| code.shorten(&positions)).map(Self::from)
    }

    /// The span of the componentwise products of the words of two codes.
    fn star_product(&self, other: AnyCode) -> Result<Self> {
        self.with_other(&other, codes::LinearCode::star_product).map(Self::from)
    }

    /// The star product of so many copies of the code.
    fn star_power(&self, py: Python, exponent: Count) -> Result<Self> {
        self.compute(py, move |code| code.star_power(exponent.0)).map(Self::from)
    }

    /// The codewords whose symbols lie in a subfield.
    fn subfield_subcode(&self, subfield: &Bound<PyAny>) -> Result<Self> {
        let embedding = Embedding::new(&read_field(subfield)?, self.symbol_field())?;
        self.compute(subfield.py(), move |code| code.subfield_subcode(&embedding)).map(Self::from)
    }

    /// The traces of the codewords to a subfield.
    fn trace_code(&self, subfield: &Bound<PyAny>) -> Result<Self> {
        let embedding = Embedding::new(&read_field(subfield)?, self.symbol_field())?;
        self.compute(subfield.py(), move |code| code.trace_code(&embedding)).map(Self::from)
    }

    /// The minimum distance, or None for the zero code.
    ///
    /// A search of more than about 2**work steps ends with a ValueError that names the proven bounds.
    #[pyo3(signature = (*, work=None, threads=None))]
    fn minimum_distance(
        &self,
        py: Python,
        work: Option<Integer<u32>>,
        threads: Option<Count>,
    ) -> Result<Option<usize>> {
        let search = self.search(py, work, threads)?;
        self.compute(py, move |code| Ok(code.distance_bounds(search)))?
            .as_ref()
            .map(exact_distance)
            .transpose()
    }

    /// The lower and the upper bound on the minimum distance that about 2**work steps prove, or None for the zero code.
    #[pyo3(signature = (*, work=None, threads=None))]
    fn distance_bounds(
        &self,
        py: Python,
        work: Option<Integer<u32>>,
        threads: Option<Count>,
    ) -> Result<Option<(usize, usize)>> {
        let search = self.search(py, work, threads)?;
        let bounds = self.compute(py, move |code| Ok(code.distance_bounds(search)))?;
        Ok(bounds.map(|bounds| (bounds.lower(), bounds.upper())))
    }

    /// The numbers of codewords of the weights 0 to n.
    #[pyo3(signature = (*, work=None, threads=None))]
    fn weight_distribution<'py>(
        &self,
        py: Python<'py>,
        work: Option<Integer<u32>>,
        threads: Option<Count>,
    ) -> Result<Vec<Bound<'py, PyAny>>> {
        let search = self.search(py, work, threads)?;
        big_integers(py, &self.compute(py, move |code| code.weight_distribution(search))?)
    }

    /// A word whose weight is the minimum distance, or None for the zero code.
    #[pyo3(signature = (*, work=None, threads=None))]
    fn lightest_word<'py>(
        &self,
        py: Python<'py>,
        work: Option<Integer<u32>>,
        threads: Option<Count>,
    ) -> Result<Option<Bound<'py, PyAny>>> {
        let search = self.search(py, work, threads)?;
        let Some((bounds, word)) = self.compute(py, move |code| Ok(code.lightest_word(search)))?
        else {
            return Ok(None);
        };
        if exact_distance(&bounds)? < codes::weight(&word) {
            return Err(value_error(format!(
                "the minimum distance is {bounds}, but finding such a word is past the limit; raise `work`"
            )));
        }
        write_elements(py, self.symbol_field(), word, &[self.length()]).map(Some)
    }

    /// So many uniformly random codewords, as rows. The same seed gives the same words.
    #[pyo3(signature = (count, *, seed=Seed(0)), text_signature = "($self, count, *, seed=0)")]
    fn random_codewords<'py>(
        slf: &Bound<'py, Self>,
        count: Count,
        seed: Seed,
    ) -> Result<Bound<'py, PyAny>> {
        let (field, dimension) = (slf.get().symbol_field(), slf.get().dimension());
        let mut symbols = with_room(count.0.saturating_mul(dimension.max(1)))?;
        for index in 0..count.0 {
            let mut rng = seeded_rng(seed.0, index as u64);
            symbols.extend((0..dimension).map(|_| field.random(&mut rng)));
        }
        Ok(slf.call_method1(
            "encode",
            (write_elements(slf.py(), field, symbols, &[count.0, dimension])?,),
        )?)
    }

    /// The decoder "nearest". It fills erasures in any code, and finds a nearest codeword of a small one.
    #[pyo3(signature = (name="auto", *, errors=None))]
    fn decoder<'py>(
        slf: &Bound<'py, Self>,
        name: &str,
        errors: Option<Count>,
    ) -> Result<Bound<'py, PyAny>> {
        let package = slf.py().import("agcode")?;
        let code =
            package.getattr("Code")?.call((), Some(&[("matrix", slf)].into_py_dict(slf.py())?))?;
        Ok(package.getattr("Decoder")?.call1((code, name, errors.map(Count::get)))?)
    }

    /// The generator matrix as `agcode matrix --format` writes it: "text", "csv", "json", "sage", "magma", "gap" or "mtx", or as bytes "npy".
    fn export<'py>(&self, py: Python<'py>, format: &str) -> Result<Bound<'py, PyAny>> {
        let (format, code) = (format.parse()?, self.matrix(py)?);
        exported(py, format, |out| {
            files::write_matrix(
                out,
                code.field(),
                code.generator_matrix(),
                format,
                Notation::Integer,
            )
        })
    }

    /// The same code as a `LinearCode` of SageMath.
    fn to_sage<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        sage(slf.py(), "from_code")?.call1((slf,))
    }

    fn _repr_latex_(slf: &Bound<Self>) -> PyResult<String> {
        notebook(slf, "code")
    }

    fn __contains__(&self, word: &Bound<PyAny>) -> Result<bool> {
        let symbols = read_vector(word, self.symbol_field())?;
        if symbols.len() != self.length() {
            return Err(
                codes::Error::Length { expected: self.length(), found: symbols.len() }.into()
            );
        }
        Ok(word.py().detach(|| match &self.source {
            Source::Matrix(code) => code.contains(&symbols),
            Source::Algebraic(code, _) => code.contains(&symbols),
        }))
    }

    fn __eq__(&self, py: Python, other: AnyCode) -> Result<bool> {
        let other = other.0.get();
        let has_same_shape =
            self.length() == other.length() && self.dimension() == other.dimension();
        Ok(std::ptr::eq(self, other) || (has_same_shape && self.matrix(py)? == other.matrix(py)?))
    }

    fn __add__(&self, other: AnyCode) -> Result<Self> {
        self.with_other(&other, codes::LinearCode::sum).map(Self::from)
    }

    fn __and__(&self, other: AnyCode) -> Result<Self> {
        self.with_other(&other, codes::LinearCode::intersection).map(Self::from)
    }

    fn __le__(&self, other: AnyCode) -> Result<bool> {
        self.with_other(&other, codes::LinearCode::is_subcode_of)
    }

    fn __ge__(&self, other: AnyCode) -> Result<bool> {
        self.with_other(&other, |own, other| other.is_subcode_of(own))
    }

    fn __lt__(&self, other: AnyCode) -> Result<bool> {
        let is_smaller = self.dimension() < other.0.get().dimension();
        Ok(self.__le__(other)? && is_smaller)
    }

    fn __gt__(&self, other: AnyCode) -> Result<bool> {
        let is_larger = self.dimension() > other.0.get().dimension();
        Ok(self.__ge__(other)? && is_larger)
    }

    fn __radd__(&self, other: AnyCode) -> Result<Self> {
        self.__add__(other)
    }

    fn __rand__(&self, other: AnyCode) -> Result<Self> {
        self.__and__(other)
    }

    fn __hash__(&self) -> u64 {
        ((self.length() as u64) << 32 | self.dimension() as u64)
            ^ self.symbol_field().size().unwrap_or(0)
    }

    fn __repr__(&self) -> String {
        match &self.source {
            Source::Matrix(code) => code.to_string(),
            Source::Algebraic(code, _) => code.to_string(),
        }
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> Result<(Field, Bound<'py, PyAny>)> {
        Ok((self.field(), self.generator_matrix(py)?))
    }
}
