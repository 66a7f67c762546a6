//! `LinearCode`, which is also the base class of `Code`.

use std::sync::{Arc, OnceLock};

use agcode::{
    Field as _, Gf, codes,
    codes::Search,
    decoder_voting::VotingDecoder,
    galois::{Embedding, Limit, ndarray::ArrayView2},
};
use pyo3::{prelude::*, types::PyInt};

use crate::{
    arrays::{
        Array, Storage, read_elements, read_symbols, read_vector, shape_text, with_storage,
        write_elements, write_matrix,
    },
    error::{Result, value_error},
    exchange,
    field::{Field, read_field},
    numbers::{Count, Integer},
    threads::{Batch, RowTime, Threads, interruptible},
};

type Matrix = Arc<codes::LinearCode<Gf>>;

/// The span of the rows of a matrix of integer forms. Two codes are equal if they have the same words.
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

    fn matrix(&self, py: Python) -> Result<Matrix> {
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
        let search = Search::default().with_threads(Threads::new(threads)?.count());
        let search = work.map_or(search, |bits| search.with_max_work(Limit::power_of_two(bits.0)));
        let Source::Algebraic(code, _) = &self.source else { return Ok(search) };
        let code = code.clone();
        interruptible(py, move || {
            let designed = code.designed_distance().max(0) as usize;
            let order_bound =
                VotingDecoder::new(code.decoding_code()).map_or(0, |votes| votes.distance_bound());
            Ok(search.with_lower_bound(designed.max(order_bound)))
        })
    }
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
    fn new(field: &Bound<PyAny>, rows: &Bound<PyAny>) -> Result<Self> {
        let py = field.py();
        let field = read_field(field)?;
        let rows = read_elements(rows, &field)?;
        let [count, length] = rows.shape[..] else {
            return Err(value_error(format!(
                "expected a matrix, but the shape is {}",
                shape_text(&rows.shape)
            )));
        };
        interruptible(py, move || {
            let matrix =
                ArrayView2::from_shape((count, length), &rows.entries).map_err(value_error)?;
            Ok(codes::LinearCode::new(&field, matrix)?.into())
        })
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

    /// The parity-check matrix times a word.
    fn syndrome<'py>(&self, word: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let py = word.py();
        let symbols = read_vector(word, self.symbol_field())?;
        let syndrome = py.detach(|| match &self.source {
            Source::Matrix(code) => code.syndrome(&symbols),
            Source::Algebraic(code, _) => code.syndrome(&symbols),
        })?;
        write_elements(py, self.symbol_field(), syndrome.iter().copied(), &[syndrome.len()])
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
    fn star_product(&self, py: Python, other: &Self) -> Result<Self> {
        let other = other.matrix(py)?;
        self.compute(py, move |code| code.star_product(&other)).map(Self::from)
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
        let exact = |bounds: codes::DistanceBounds| {
            bounds
                .exact()
                .map_err(|cause| value_error(format!("{cause}; the minimum distance is {bounds}")))
        };
        self.compute(py, move |code| Ok(code.distance_bounds(search)))?.map(exact).transpose()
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

    fn __eq__(&self, py: Python, other: &Self) -> Result<bool> {
        let has_same_shape =
            self.length() == other.length() && self.dimension() == other.dimension();
        Ok(std::ptr::eq(self, other) || (has_same_shape && self.matrix(py)? == other.matrix(py)?))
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
