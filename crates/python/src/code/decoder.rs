//! `Decoder`.

use std::sync::Arc;

use agcode::{
    Field as _, GaussianChannel, Method, SoftWord,
    codes::Syndromes,
    galois::{ndarray::ArrayView2, progress},
    spec::DecoderSpec,
};
use pyo3::{
    prelude::*,
    types::{PyList, PySlice},
};

use super::{
    Code,
    outcome::{Outcome, Radius, Trace},
    prepared::{Correct, Prepared},
};
use crate::{
    arrays::{
        Array, Found, Storage, Width, read_elements, read_mask, read_matrix, read_reals,
        read_symbols, shape_text, with_storage, write_found,
    },
    error::{Result, value_error, with_room},
    numbers::{Count, Integer},
    threads::{Batch, RowTime, Threads, interruptible},
    warnings::warn,
};

/// A decoder of one code, from `code.decoder(...)`. What it returns is a verified codeword, or a failure.
///
/// It can be used from several threads at once, and be pickled.
#[pyclass(frozen, module = "agcode")]
pub struct Decoder {
    code: Py<Code>,
    prepared: Arc<Prepared>,
    row_time: Arc<RowTime>,
}

/// Words as they came from Python.
struct Received<S> {
    words: Array<S>,
    /// Empty, or an entry for each symbol.
    erased: Vec<bool>,
}

impl Decoder {
    pub fn of_method(
        code: Bound<Code>,
        method: Method,
        errors: Option<Count>,
        interleave: Option<Count>,
    ) -> Result<Self> {
        let py = code.py();
        let mut spec = DecoderSpec::new(method);
        spec.errors = errors.map(Count::get);
        spec.interleave = interleave.map_or(spec.interleave, Count::get);
        let inner = code.get().code.clone();
        let decoder = interruptible(py, move || Ok(spec.prepare(&inner)?))?;
        if let (Some(errors), Some(radius)) = (spec.errors, decoder.radius(0))
            && errors > radius.errors()
        {
            warn(
                py,
                format!(
                    "errors={errors} is past the decoder's radius of {}; trying anyway",
                    radius.errors()
                ),
            )?;
        }
        Ok(Self {
            code: code.unbind(),
            prepared: Arc::new(Prepared::new(decoder)),
            row_time: Arc::default(),
        })
    }

    fn receive<S: Storage>(
        &self,
        words: &Bound<PyAny>,
        erasures: Option<&Bound<PyAny>>,
    ) -> Result<Received<S>> {
        let Prepared { decoder, .. } = &*self.prepared;
        let length = self.prepared.length();
        if decoder.method().is_soft() {
            return Err(value_error(format!(
                "the decoder `{}` works on likelihoods, so it needs decode_soft or decode_likelihoods",
                decoder.method()
            )));
        }
        let words = read_symbols(words, self.prepared.field())?.check_rows("a word", length)?;
        words.check_blocks(decoder.block_size())?;
        let erased = match erasures.map(read_mask).transpose()? {
            None => Vec::new(),
            Some(mask) if mask.shape == words.shape => mask.entries,
            Some(mask) if mask.shape == [length] => {
                let mut erased = with_room(words.entries.len())?;
                erased.extend(mask.entries.iter().cycle().take(words.entries.len()));
                erased
            }
            Some(mask) => {
                return Err(value_error(format!(
                    "the mask of erasures has the shape {}, but the words have {}",
                    shape_text(&mask.shape),
                    shape_text(&words.shape)
                )));
            }
        };
        Ok(Received { words, erased })
    }

    /// The words as a batch, with a block in each row.
    fn batch<S>(&self, symbols: Vec<S>, threads: Threads) -> Batch<S> {
        let row_len = self.prepared.decoder.block_size() * self.prepared.length();
        Batch { symbols, row_len, row_time: self.row_time.clone(), threads }
    }

    fn correct<S: Storage>(
        &self,
        words: &Bound<PyAny>,
        erasures: Option<&Bound<PyAny>>,
        threads: Threads,
        correct: Correct<S>,
    ) -> Result<Outcome> {
        let py = words.py();
        let Received { words, erased } = self.receive::<S>(words, erasures)?;
        let stack = words.stack();
        let prepared = self.prepared.clone();
        let received =
            Array { entries: words.entries.clone(), shape: words.shape.clone() }.into_numpy(py)?;
        let mask = erasures
            .map(|_| Array { entries: erased.clone(), shape: words.shape }.into_numpy(py))
            .transpose()?;
        let (corrected, failures) =
            self.batch(words.entries, threads).run(py, move |block, words| {
                let first = block * prepared.decoder.block_size();
                let start = first * prepared.length();
                let mut failures = correct(
                    &prepared,
                    words,
                    erased.get(start..start + words.len()).unwrap_or_default(),
                )?;
                failures.iter_mut().for_each(|number| *number += first);
                Ok(failures)
            })?;
        let codewords = Array::of_rows(corrected, stack, self.prepared.length()).into_numpy(py)?;
        Outcome::new(self.code.bind(py), codewords, (received, mask), stack, &failures)
    }

    /// The list of each word. One of a single codeword is a view of the corrected words.
    fn lists<'py, S: Storage>(
        &self,
        words: &Bound<'py, PyAny>,
        erasures: Option<&Bound<PyAny>>,
        threads: Threads,
    ) -> Result<Bound<'py, PyAny>> {
        let py = words.py();
        let Received { words, erased } = self.receive::<S>(words, erasures)?;
        let stack = words.stack();
        let length = self.prepared.length();
        let prepared = self.prepared.clone();
        let (nearest, others) =
            self.batch(words.entries, threads).run(py, move |block, symbols| {
                let first = block * prepared.decoder.block_size();
                let mut lists =
                    prepared.list(symbols, erased.get(first * length..).unwrap_or_default())?;
                lists.iter_mut().for_each(|list| list.word += first);
                Ok(lists)
            })?;
        let rows = stack.unwrap_or(1);
        let nearest = Array::of_rows(nearest, Some(rows), length).into_numpy(py)?;
        let mut others = others.into_iter().peekable();
        let lists = PyList::empty(py);
        for row in 0..rows {
            py.check_signals()?;
            lists.append(match others.next_if(|list| list.word == row) {
                Some(list) => {
                    Array::of_rows(list.codewords, Some(list.count), length).into_numpy(py)?
                }
                None => nearest.get_item(PySlice::new(py, row as isize, row as isize + 1, 1))?,
            })?;
        }
        Ok(if stack.is_some() { lists.into_any() } else { lists.get_item(0)? })
    }

    /// Decodes the soft word of each row.
    fn decide<S: Storage>(
        &self,
        py: Python,
        stack: Option<usize>,
        threads: Threads,
        soft_word: impl Fn(usize) -> agcode::codes::Result<SoftWord> + Send + Sync + 'static,
    ) -> Result<Outcome> {
        let prepared = self.prepared.clone();
        let length = prepared.length();
        let batch = Batch::of_zeros(stack, length, &self.row_time, threads)?;
        let (symbols, rows) = batch.run(py, move |first, words: &mut [S]| {
            let mut rows = Vec::new();
            for (row, slots) in (first..).zip(words.chunks_mut(length)) {
                let word = soft_word(row).map_err(|error| match stack {
                    Some(_) => value_error(format!("row {row}: {error}")),
                    None => error.into(),
                })?;
                let likeliest =
                    Vec::from_iter((0..length).map(|position| S::narrow(word.decision(position))));
                let decoded = prepared.decoder.decode_soft(&word, None)?;
                slots.copy_from_slice(&likeliest);
                S::store(slots, decoded.codeword().unwrap_or_default().iter().copied());
                rows.push((likeliest, decoded.codeword().is_none().then_some(row)));
            }
            Ok(rows)
        })?;
        let failures = Vec::from_iter(rows.iter().filter_map(|&(_, failure)| failure));
        let likeliest = rows.into_iter().flat_map(|(likeliest, _)| likeliest).collect();
        let [codewords, received] = [symbols, likeliest]
            .map(|entries| Array::of_rows(entries, stack, length).into_numpy(py));
        Outcome::new(self.code.bind(py), codewords?, (received?, None), stack, &failures)
    }
}

#[pymethods]
impl Decoder {
    #[new]
    #[pyo3(signature = (code, name="auto", errors=None, interleave=None))]
    fn new(
        code: Bound<Code>,
        name: &str,
        errors: Option<Count>,
        interleave: Option<Count>,
    ) -> Result<Self> {
        Self::of_method(code, name.parse()?, errors, interleave)
    }

    /// The code.
    #[getter]
    fn code(&self, py: Python) -> Py<Code> {
        self.code.clone_ref(py)
    }

    /// The method and its parameters, as the command and `simulate` write them.
    #[getter]
    fn name(&self) -> String {
        self.prepared.decoder.method().to_string()
    }

    /// The errors that are corrected beside so many erasures, within the decoder's `errors`. It is None if those are too many, and for a decoder of likelihoods.
    #[pyo3(signature = (erasures=Integer(0)), text_signature = "($self, erasures=0)")]
    fn radius(&self, erasures: Count) -> Option<Radius> {
        let decoder = &self.prepared.decoder;
        (erasures.0 <= self.prepared.length())
            .then(|| decoder.radius(erasures.0))
            .flatten()
            .map(Radius)
    }

    /// The nearest codeword that is found for a word, or for each row of an array.
    ///
    /// `erasures` is a mask that is true where a symbol is unknown, of the words' shape or of one word's.
    /// A long batch uses all cores, or so many `threads`.
    #[pyo3(signature = (words, erasures=None, *, threads=None))]
    fn decode(
        &self,
        words: &Bound<PyAny>,
        erasures: Option<&Bound<PyAny>>,
        threads: Option<Count>,
    ) -> Result<Outcome> {
        let threads = Threads::new(threads)?;
        match Width::of(self.prepared.field()) {
            Width::U8 => self.correct(words, erasures, threads, Prepared::correct_narrow::<u8>),
            Width::U16 => self.correct(words, erasures, threads, Prepared::correct_narrow::<u16>),
            Width::U64 => self.correct(words, erasures, threads, Prepared::correct_wide),
        }
    }

    /// All codewords that are found for a word, as the rows of an array, nearest first. For an array of words, a list of such arrays.
    #[pyo3(signature = (words, erasures=None, *, threads=None))]
    fn decode_list<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        erasures: Option<&Bound<PyAny>>,
        threads: Option<Count>,
    ) -> Result<Bound<'py, PyAny>> {
        with_storage!(self.prepared.field(), S => self.lists::<S>(words, erasures, Threads::new(threads)?))
    }

    /// The error that has a syndrome, or that of each row of an array, and whether it was found. One that was not is zero.
    ///
    /// A syndrome is as `code.syndrome` gives it, or else the product of your own `checks` and the word.
    #[pyo3(signature = (syndromes, checks=None))]
    fn decode_syndromes<'py>(
        &self,
        syndromes: &Bound<'py, PyAny>,
        checks: Option<&Bound<PyAny>>,
    ) -> Result<Found<'py>> {
        let (py, field) = (syndromes.py(), self.prepared.field());
        let decoder = self.prepared.decoder.clone();
        let given = checks.map(|checks| read_matrix(checks, field)).transpose()?;
        let count = given
            .as_ref()
            .map_or(decoder.code().length() - decoder.code().dimension(), |given| given.nrows());
        let read = read_elements(syndromes, field)?.check_rows("a syndrome", count)?;
        read.check_blocks(decoder.block_size())?;
        let stack = read.stack();
        let errors = interruptible(py, move || {
            let code = decoder.code();
            let checks = match given {
                Some(given) => Syndromes::spanning(&code.linear_dual()?, given.view())?,
                None => Syndromes::new(code.field(), code.parity_check_matrix()?.view())?,
            };
            let mut errors = Vec::new();
            for block in read.rows().chunks(decoder.block_size()) {
                progress::report(format_args!("syndrome {}", errors.len()))?;
                errors.extend(decoder.decode_syndromes(&checks, block)?);
            }
            Ok(errors)
        })?;
        write_found(py, field, errors, stack, self.prepared.length())
    }

    /// The likeliest codeword that is found, from the ratios log(P(0)/P(1)) of a word's bits, or from each row of an array.
    ///
    /// Over GF(2^m), bit i of symbol j is at j·m + i, least significant first. An infinite ratio means
    /// certainty, and zero means no knowledge. A row that fails holds the likeliest symbols.
    #[pyo3(signature = (ratios, *, threads=None))]
    fn decode_soft(&self, ratios: &Bound<PyAny>, threads: Option<Count>) -> Result<Outcome> {
        let bits = GaussianChannel::bits_per_symbol(self.prepared.field())?;
        let len = bits * self.prepared.length();
        let read = read_reals(ratios)?.check_rows("a vector of ratios", len)?;
        let stack = read.stack();
        let word = move |row: usize| {
            SoftWord::from_bit_ratios(read.entries[row * len..][..len].to_vec(), bits)
        };
        with_storage!(self.prepared.field(), S => self.decide::<S>(ratios.py(), stack, Threads::new(threads)?, word))
    }

    /// The same for any channel: entry (j, s) of an n × q array is in proportion to the probability that position j holds the symbol s.
    ///
    /// A batch has a first axis for the words.
    #[pyo3(signature = (likelihoods, *, threads=None))]
    fn decode_likelihoods(
        &self,
        likelihoods: &Bound<PyAny>,
        threads: Option<Count>,
    ) -> Result<Outcome> {
        let read = read_reals(likelihoods)?;
        let length = self.prepared.length();
        let order = self
            .prepared
            .field()
            .size()
            .and_then(|order| usize::try_from(order).ok())
            .unwrap_or(usize::MAX);
        let Some(stack) =
            read.shape.strip_suffix(&[length, order]).map(|rest| rest.first().copied())
        else {
            return Err(value_error(format!(
                "expected likelihoods of the shape ({length}, {order}), or a stack of such, but the shape is {}",
                shape_text(&read.shape)
            )));
        };
        let word = move |row: usize| {
            let matrix =
                ArrayView2::from_shape((length, order), &read.entries[row * length * order..]);
            SoftWord::from_likelihoods(matrix.expect("the shape has been checked"))
        };
        with_storage!(self.prepared.field(), S => self.decide::<S>(likelihoods.py(), stack, Threads::new(threads)?, word))
    }

    /// The adaptation of the divisor F for a word, step by step as in the paper. For an array of words, a list of traces.
    #[pyo3(signature = (words, erasures=None, *, threads=None))]
    fn trace<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        erasures: Option<&Bound<PyAny>>,
        threads: Option<Count>,
    ) -> Result<Bound<'py, PyAny>> {
        let py = words.py();
        let Received { words, erased } = self.receive::<u64>(words, erasures)?;
        let stack = words.stack();
        let prepared = self.prepared.clone();
        // A trace takes far longer than a decode, so it does not share the decoder's row_time.
        let batch =
            Batch { row_time: Arc::default(), ..self.batch(words.entries, Threads::new(threads)?) };
        let (_, mut traces) = batch.run(py, move |first, symbols| {
            let words = prepared
                .words(symbols, erased.get(first * prepared.length()..).unwrap_or_default());
            let trace = |word| {
                Ok(Trace {
                    trace: prepared.decoder.trace(word, None)?,
                    field: prepared.field().clone(),
                })
            };
            words.iter().map(trace).collect()
        })?;
        Ok(if stack.is_some() {
            PyList::new(py, traces)?.into_any()
        } else {
            Bound::new(py, traces.remove(0))?.into_any()
        })
    }

    fn __repr__(&self) -> String {
        let decoder = &self.prepared.decoder;
        let blocks = match decoder.block_size() {
            1 => String::new(),
            words => format!(" for {words} interleaved words"),
        };
        let radius =
            decoder.radius(0).map(|radius| format!(", radius {radius}")).unwrap_or_default();
        format!(
            "decoder {}{blocks} of a [{}, {}] code{radius}",
            self.name(),
            self.prepared.length(),
            decoder.code().dimension()
        )
    }

    fn __getnewargs__(&self, py: Python) -> (Py<Code>, String, Option<usize>, usize) {
        (
            self.code(py),
            self.name(),
            self.prepared.decoder.limit(),
            self.prepared.decoder.block_size(),
        )
    }
}
