//! The methods of `Code`.

use std::{path::PathBuf, sync::Arc};

use agcode::{
    AgCode, Channel, Decoder as _, Derivation, Gf, Kind, Method, Parameter, Reach, SubfieldCode,
    Symbol,
    codec::{
        Codec,
        stream::{Layout, Side},
    },
    decoder_power::{Condition, Parameters},
    decoder_voting::VotingDecoder,
    files::{FileKind, open_any_code, read_any_code, write_code},
    galois::Embedding,
    seeded_rng,
    spec::{CodeSpec, code_of_matrix},
};
use pyo3::{
    prelude::*,
    types::{IntoPyDict, PyBytes, PyDict, PyType},
};

use super::{Code, Decoder, read_keys, shards::Task};
use crate::{
    arrays::{
        Array, Storage, Width, read_symbols, read_vector, with_storage, write_elements,
        write_matrix,
    },
    curve::{Curve, Divisor, Function, Operand, Place},
    error::{Result, value_error},
    field::read_field,
    linear_code::{LinearCode, read_positions},
    numbers::{Count, Integer, Seed},
    threads::{Batch, Threads, interruptible},
    warnings::warn,
};

impl Code {
    fn initializer(code: agcode::Code<Gf>) -> PyClassInitializer<Self> {
        PyClassInitializer::from(LinearCode::from(code.clone())).add_subclass(Self {
            code,
            codecs: Arc::default(),
            encoding_time: Arc::default(),
        })
    }

    fn build(
        py: Python,
        work: impl FnOnce() -> Result<agcode::Code<Gf>> + Send + 'static,
    ) -> Result<Bound<Self>> {
        Ok(Bound::new(py, Self::initializer(interruptible(py, work)?))?)
    }

    /// The code on the curve that is this one or defines it.
    fn on_curve(&self) -> Result<&AgCode<Gf>> {
        match self.code.has_only_matrix() {
            true => Err(value_error("the code is given by its matrix, so it has no curve")),
            false => Ok(self.code.parent()),
        }
    }

    /// The same, if its codewords are those of this code.
    fn with_functions(&self) -> Result<AgCode<Gf>> {
        let code = self.on_curve()?.clone();
        match self.code {
            agcode::Code::Whole(_) => Ok(code),
            _ => Err(value_error(
                "the words of a subcode or a rewritten code are no values of functions; take the code that defines it",
            )),
        }
    }

    /// The code without some positions. If none is left, it is no `Code`, and the method of `LinearCode` with this name takes over.
    fn without<'py>(
        slf: &Bound<'py, Self>,
        given: &Bound<'py, PyAny>,
        derivation: fn(Vec<usize>) -> Derivation<Gf>,
        name: &str,
    ) -> Result<Bound<'py, PyAny>> {
        let (py, code) = (slf.py(), slf.get().code.clone());
        let mut positions = read_positions(given, code.length())?;
        positions.sort_unstable();
        positions.dedup();
        if positions.len() == code.length() {
            return Ok(py.get_type::<LinearCode>().call_method1(name, (slf, positions))?);
        }
        Ok(Self::build(py, move || Ok(code.derive(&derivation(positions))?))?.into_any())
    }

    /// Damages a copy of the words in place, a block at a time. Also returns the indices of the erased symbols.
    fn transmit<'py, S: Storage>(
        &self,
        words: &Bound<'py, PyAny>,
        channel: Channel,
        seed: Seed,
        interleave: usize,
    ) -> Result<(Bound<'py, PyAny>, Vec<usize>)> {
        let field = self.code.field().clone();
        let length = self.code.length();
        let sent = read_symbols::<S>(words, &field)?.check_rows("a word", length)?;
        sent.check_blocks(interleave)?;
        let row_len = length.saturating_mul(interleave);
        let batch = Batch {
            symbols: sent.entries,
            row_len,
            row_time: Arc::default(),
            threads: Threads::new(None)?,
        };
        let (entries, erased) = batch.run(words.py(), move |first, blocks| {
            let mut erased = Vec::new();
            for (index, block) in (first as u64..).zip(blocks.chunks_mut(row_len)) {
                let sent: Vec<_> =
                    block.chunks(length).map(|word| S::to_elements(word, &field)).collect();
                let received =
                    channel.transmit_block(&field, &sent, &mut seeded_rng(seed.0, index))?;
                let symbols = received.iter().flat_map(|word| word.iter());
                S::store(block, symbols.clone().map(Option::unwrap_or_default));
                let indexed = (index as usize * row_len..).zip(symbols);
                erased
                    .extend(indexed.filter(|(_, symbol)| symbol.is_none()).map(|(index, _)| index));
            }
            Ok(erased)
        })?;
        Ok((Array { entries, shape: sent.shape }.into_numpy(words.py())?, erased))
    }

    /// Encodes in place with a codec, as a Rust program would.
    fn encode_symbols<'py, S: Storage + Symbol>(
        &self,
        messages: &Bound<'py, PyAny>,
        threads: Threads,
    ) -> Result<Bound<'py, PyAny>> {
        let code = self.code.clone();
        let codecs = self.codecs.clone();
        let length = code.length();
        let dimension = code.dimension();
        let read = read_symbols::<S>(messages, code.field())?.check_rows("a message", dimension)?;
        let stack = read.stack();
        let batch = Batch::of_zeros(stack, length, &self.encoding_time, threads)?;
        let (words, _) = batch.run::<()>(messages.py(), move |first, words: &mut [S]| {
            let encode = |codec: &mut Codec| {
                let mut symbols = &read.entries[first * dimension..];
                for word in words.chunks_mut(length) {
                    for run in codec.message_positions() {
                        word[run.clone()]
                            .copy_from_slice(symbols.split_off(..run.len()).unwrap_or_default());
                    }
                }
                Ok(codec.encode(words)?)
            };
            codecs.with(|| Ok(Codec::new(&code)?), encode).map(|()| Vec::new())
        })?;
        Array::of_rows(words, stack, length).into_numpy(messages.py())
    }
}

fn layout(depth: Count, is_partial: bool, is_packed: bool) -> Layout {
    let mut layout = Layout::default();
    (layout.depth, layout.is_partial, layout.is_packed) = (depth.get(), is_partial, is_packed);
    layout
}

#[pymethods]
impl Code {
    #[new]
    #[pyo3(signature = (**keys))]
    fn new(py: Python, keys: Option<Bound<PyDict>>) -> Result<PyClassInitializer<Self>> {
        let keys = read_keys(&keys.unwrap_or_else(|| PyDict::new(py)))?;
        let (code, note) = interruptible(py, move || {
            let spec = CodeSpec::from_keys(&keys)?;
            Ok((spec.build()?, spec.note()))
        })?;
        note.into_iter().try_for_each(|note| warn(py, note))?;
        Ok(Self::initializer(code))
    }

    /// The code of a code file.
    #[classmethod]
    fn load<'py>(class: &Bound<'py, PyType>, path: PathBuf) -> Result<Bound<'py, Self>> {
        Self::build(class.py(), move || Ok(open_any_code(path)?))
    }

    /// The code of a text in the form of a code file.
    #[classmethod]
    fn from_toml<'py>(class: &Bound<'py, PyType>, text: String) -> Result<Bound<'py, Self>> {
        Self::build(class.py(), move || Ok(read_any_code(text.as_bytes(), "the text")?))
    }

    /// The text of a code file for this code. It gives the same words and the same decoders.
    fn to_toml(&self, py: Python) -> Result<String> {
        let code = self.code.clone();
        interruptible(py, move || Ok(write_code(&code)?))
    }

    /// Writes a code file, which the command can read too. It does not replace a file of another kind.
    fn save(&self, py: Python, path: PathBuf) -> Result<()> {
        Ok(FileKind::Code.write(&path, &self.to_toml(py)?)?)
    }

    /// The curve. For a subfield subcode, it is over the large field.
    #[getter]
    fn curve(&self) -> Result<Curve> {
        Ok(Curve(self.on_curve()?.curve().clone()))
    }

    /// G.
    #[getter]
    fn divisor(&self) -> Result<Divisor> {
        Ok(Divisor { curve: self.curve()?.0, divisor: self.on_curve()?.divisor().clone() })
    }

    /// The place of each column.
    #[getter]
    fn points(&self) -> Result<Vec<Place>> {
        Ok(self.on_curve()?.points().iter().cloned().map(Place).collect())
    }

    /// "evaluation" for C_L, or "differential" for C_Ω.
    #[getter]
    fn kind(&self) -> Result<&str> {
        Ok(if self.on_curve()?.kind() == Kind::Evaluation { "evaluation" } else { "differential" })
    }

    /// Goppa's lower bound on the minimum distance. For a subfield subcode, it is that of the best code that holds it.
    #[getter]
    fn designed_distance(&self) -> i64 {
        self.code.designed_distance()
    }

    /// The order bound on the minimum distance. The decoder "unique" corrects up to half of it.
    fn order_bound(&self, py: Python) -> Result<usize> {
        self.on_curve()?;
        let code = self.code.clone();
        interruptible(py, move || Ok(VotingDecoder::new(code.decoding_code())?.distance_bound()))
    }

    /// The best lower bound on the minimum distance that needs no long search, and its name, such as "Duursma–Kirov".
    fn distance_bound(&self, py: Python) -> Result<(usize, String)> {
        let code = self.code.clone();
        interruptible(py, move || Ok(agcode::distance_bound(&code)?))
    }

    /// Whether each of the paper's conditions holds, by its label, for the best power and its radius.
    fn conditions<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyDict>> {
        self.on_curve()?;
        let code = self.code.decoding_code();
        let best = Parameters::best(code);
        let all = Condition::report(
            code,
            best.ell(),
            best.radius(code, 0).map_or(0, agcode::Radius::errors),
        );
        Ok(all.iter().map(|condition| (condition.label(), condition.holds())).into_py_dict(py)?)
    }

    /// The values of `divisor.riemann_roch().basis()` at `points`, a function a row. A scaled code has them times its multipliers.
    fn evaluation_matrix<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        let code = self.with_functions()?;
        write_matrix(
            py,
            self.code.field(),
            interruptible(py, move || Ok(code.evaluation_matrix()?))?.view(),
        )
    }

    /// The codeword of a function of L(G).
    fn evaluate<'py>(&self, function: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, code) = (function.py(), self.with_functions()?);
        let function = match function.extract::<Operand>() {
            Ok(operand) => operand.on(code.curve())?,
            Err(_) => self.curve()?.function(function)?.0,
        };
        let codeword = interruptible(py, move || Ok(code.evaluate(&function)?))?;
        write_elements(py, self.code.field(), codeword, &[self.code.length()])
    }

    /// A function of L(G) that has this codeword. It is the only one if deg G < n.
    fn function(&self, codeword: &Bound<PyAny>) -> Result<Function> {
        let (code, symbols) = (self.with_functions()?, read_vector(codeword, self.code.field())?);
        interruptible(codeword.py(), move || Ok(Function(code.function(&symbols)?)))
    }

    /// The errors that each decoder corrects, and the classical bounds, by name. See `Decoder.radius` for what is guaranteed.
    fn radii<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyDict>> {
        let code = self.code.clone();
        let all = interruptible(py, move || {
            let unique = VotingDecoder::new(code.decoding_code()).ok();
            Ok(Reach::all(&code, unique.and_then(|decoder| decoder.radius(0))))
        })?;
        let radii = PyDict::new(py);
        all.into_iter().try_for_each(|reach| radii.set_item(reach.name, reach.errors))?;
        Ok(radii)
    }

    /// The dual code. It is a `Code` again, unless this one is a subfield subcode.
    fn dual<'py>(slf: &Bound<'py, Self>) -> Result<Bound<'py, PyAny>> {
        let py = slf.py();
        match slf.get().code.clone() {
            agcode::Code::Whole(code) => {
                Ok(Self::build(py, move || Ok(code.dual()?.into()))?.into_any())
            }
            _ => Ok(Bound::new(py, slf.as_super().get().dual(py)?)?.into_any()),
        }
    }

    /// The codewords whose symbols lie in a subfield, as a code with decoders.
    fn subfield_subcode<'py>(&self, subfield: &Bound<'py, PyAny>) -> Result<Bound<'py, Self>> {
        let small = read_field(subfield)?;
        if self.code.has_only_matrix() {
            let code = self.code.clone();
            let embedding = Embedding::new(&small, code.field())?;
            return Self::build(subfield.py(), move || {
                Ok(code_of_matrix(&code.linear_code()?.subfield_subcode(&embedding)?)?)
            });
        }
        if self.code.subcode().is_some() {
            return Err(value_error(
                "this is a subfield subcode already; take the subcode of the code that defines it",
            ));
        }
        if self.code.is_derived() {
            return Err(value_error(
                "for the subcode of a reversed or rewritten code, give the key `subfield`",
            ));
        }
        let code = self.code.parent().clone();
        Self::build(subfield.py(), move || Ok(SubfieldCode::new(&code, &small)?.into()))
    }

    /// The codeword of a message, or of each row of an array. It holds the message on the information set.
    #[pyo3(signature = (messages, *, threads=None))]
    fn encode<'py>(
        slf: &Bound<'py, Self>,
        messages: &Bound<'py, PyAny>,
        threads: Option<Count>,
    ) -> Result<Bound<'py, PyAny>> {
        match Width::of(slf.get().code.field()) {
            Width::U8 => slf.get().encode_symbols::<u8>(messages, Threads::new(threads)?),
            Width::U16 => slf.get().encode_symbols::<u16>(messages, Threads::new(threads)?),
            Width::U64 => slf.as_super().get().encode(messages, threads),
        }
    }

    /// A word, or each row of an array, with exactly so many random errors. The command gives the same words for the same seed.
    ///
    /// With `erasures`, so many other symbols become zero, and the result is the words and the mask of those, as `decode` takes them.
    /// With `interleave`, so many consecutive rows share their positions. The seed may be a generator of NumPy, or None for a fresh one.
    #[pyo3(signature = (words, errors, *, erasures=None, seed=Seed(0), interleave=Integer(1)), text_signature = "($self, words, errors, *, erasures=None, seed=0, interleave=1)")]
    fn corrupt<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        errors: Count,
        erasures: Option<Count>,
        seed: Seed,
        interleave: Count,
    ) -> Result<Bound<'py, PyAny>> {
        let channel = Channel::exact(errors.0).with_erasures(erasures.map_or(0, Count::get));
        channel.check(self.code.length())?;
        let (received, erased) = with_storage!(self.code.field(), S => self.transmit::<S>(words, channel, seed, interleave.0))?;
        if erasures.is_none() {
            return Ok(received);
        }
        let shape: Vec<usize> = received.getattr("shape")?.extract()?;
        let mut mask = Array { entries: vec![false; shape.iter().product()], shape };
        erased.into_iter().for_each(|index| mask.entries[index] = true);
        Ok((received, mask.into_numpy(words.py())?).into_pyobject(words.py())?.into_any())
    }

    /// Fills the shards outside the information set, in place. They are the rows of an n × H array, or n writable buffers of one size.
    #[pyo3(signature = (shards, threads=None))]
    fn encode_shards(&self, shards: &Bound<PyAny>, threads: Option<Count>) -> Result<()> {
        self.on_shards(shards, Task::Encode, Threads::new(threads)?).map(drop)
    }

    /// Restores the `missing` shards and repairs corrupt ones, in place, and returns the numbers of those that were corrupt.
    ///
    /// It is guaranteed if each column has 2·errors + missing < d, and typically finds up to d − 2 − missing corrupt shards. If it raises `RepairError`, the shards that were not missing are as they were.
    #[pyo3(signature = (shards, missing=None, threads=None))]
    fn repair_shards(
        &self,
        shards: &Bound<PyAny>,
        missing: Option<Bound<PyAny>>,
        threads: Option<Count>,
    ) -> Result<Vec<usize>> {
        let missing =
            missing.map(|missing| read_positions(&missing, self.code.length())).transpose()?;
        self.on_shards(
            shards,
            Task::Repair { missing: &missing.unwrap_or_default() },
            Threads::new(threads)?,
        )
    }

    /// The codewords of the messages in some bytes, as `agcode encode --bytes` writes them with the same options.
    #[pyo3(signature = (data, *, depth=Integer(1), partial=false, packed=false, threads=None), text_signature = "($self, data, *, depth=1, partial=False, packed=False, threads=None)")]
    fn encode_bytes<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        depth: Count,
        partial: bool,
        packed: bool,
        threads: Option<Count>,
    ) -> Result<Bound<'py, PyBytes>> {
        self.on_bytes(data, layout(depth, partial, packed), None, Threads::new(threads)?)
    }

    /// The corrected bytes, or with `message` only their messages. `erased` has the offsets of the symbols that are known to be lost.
    ///
    /// It keeps to the guaranteed radius of single words. If some word fails, it raises `RepairError`, which holds the output.
    #[expect(clippy::too_many_arguments, reason = "they are the command's options")]
    #[pyo3(signature = (data, *, erased=None, message=false, depth=Integer(1), partial=false, packed=false, threads=None), text_signature = "($self, data, *, erased=None, message=False, depth=1, partial=False, packed=False, threads=None)")]
    fn decode_bytes<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        erased: Option<Bound<PyAny>>,
        message: bool,
        depth: Count,
        partial: bool,
        packed: bool,
        threads: Option<Count>,
    ) -> Result<Bound<'py, PyBytes>> {
        let offsets = |erased: Bound<PyAny>| {
            erased.try_iter()?.map(|offset| Ok(offset?.extract::<Count>()?.get())).collect()
        };
        let erased: PyResult<Vec<usize>> = erased.map_or(Ok(Vec::new()), offsets);
        let side = if message { Side::Messages } else { Side::Words };
        self.on_bytes(
            data,
            layout(depth, partial, packed),
            Some((&erased?, side)),
            Threads::new(threads)?,
        )
    }

    /// The code with these positions deleted, with all its decoders. A boolean mask may stand for them.
    fn puncture<'py>(
        slf: &Bound<'py, Self>,
        positions: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        Self::without(slf, positions, Derivation::Punctured, "puncture")
    }

    /// The words that are zero at these positions, with those deleted, as a code with all its decoders. A boolean mask may stand for them.
    fn shorten<'py>(
        slf: &Bound<'py, Self>,
        positions: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        Self::without(slf, positions, Derivation::Shortened, "shorten")
    }

    /// For a Reed–Solomon or BCH code, the coefficients of its generator polynomial, the highest first; otherwise None.
    fn generator_polynomial(&self, py: Python) -> Result<Option<Vec<u64>>> {
        let code = self.code.clone();
        interruptible(py, move || {
            Ok(code.generator_polynomial()?.map(|all| all.into_iter().map(u64::from).collect()))
        })
    }

    /// A decoder: "auto", "unique", "ehrhard", "power", "list", "nearest", "chase" or "koetter-vardy".
    ///
    /// Its parameters are ell, s, search and positions, as keywords or in the name, as in "power:ell=2".
    /// It looks for codewords within `errors` of a word; by default, within its radius.
    /// With `interleave`, so many consecutive rows have common error positions and are decoded together.
    #[pyo3(signature = (name="auto", *, errors=None, interleave=None, **parameters))]
    fn decoder(
        slf: Bound<Self>,
        name: &str,
        errors: Option<Count>,
        interleave: Option<Count>,
        parameters: Option<&Bound<PyDict>>,
    ) -> Result<Decoder> {
        let mut method: Method = name.parse()?;
        for (key, value) in parameters.into_iter().flatten() {
            let key: String = key.extract()?;
            let parameter = match value.extract::<Option<bool>>() {
                // The parameter is left out, but its name must still be one.
                Ok(None | Some(false)) => Parameter::new(&key, Some(0)).map(|_| None),
                Ok(Some(true)) => Parameter::new(&key, None).map(Some),
                Err(_) => Parameter::new(&key, Some(value.extract::<Count>()?.get())).map(Some),
            };
            method = parameter?.into_iter().try_fold(method, Method::with)?;
        }
        Decoder::of_method(slf, method, errors, interleave)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyAny>, (String,))> {
        Ok((py.get_type::<Self>().getattr("from_toml")?, (self.to_toml(py)?,)))
    }
}
