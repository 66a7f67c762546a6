//! Shards and bytes: what `Code` does with its codec.

use agcode::{
    Field, Symbol,
    codec::{
        self, Codec,
        stream::{Layout, Side, Stream},
    },
    galois::threads,
};
use numpy::{PyReadwriteArray1, PyReadwriteArray2};
use pyo3::{
    prelude::*,
    types::{PyBytes, PyList},
};

use super::Code;
use crate::{
    error::{Result, value_error},
    threads::Threads,
};

/// What is done to shards.
#[derive(Clone, Copy)]
pub enum Task<'a> {
    Encode,
    Repair { missing: &'a [usize] },
}

impl Code {
    /// Works on the shards' own memory without the lock, and returns those that were corrupt.
    pub(super) fn on_shards(
        &self,
        shards: &Bound<PyAny>,
        task: Task,
        threads: Threads,
    ) -> Result<Vec<usize>> {
        codec::check_width::<u16>(self.code.field()).map_err(value_error)?;
        match self.code.field().size() <= Some(1 << 8) {
            true => self.on_shards_of::<u8>(shards, task, threads),
            false => self.on_shards_of::<u16>(shards, task, threads),
        }
    }

    fn on_shards_of<S: Symbol + numpy::Element>(
        &self,
        shards: &Bound<PyAny>,
        task: Task,
        threads: Threads,
    ) -> Result<Vec<usize>> {
        let py = shards.py();
        let views = helper(py, "views")?.call1((shards, size_of::<S>()))?;
        if let Ok(list) = views.cast::<PyList>() {
            let mut arrays = list
                .iter()
                .map(|row| borrowed::<S, _>(&row))
                .collect::<Result<Vec<PyReadwriteArray1<S>>>>()?;
            let rows = arrays.iter_mut().map(|row| row.as_slice_mut().map_err(value_error));
            return self.on_rows(py, &mut rows.collect::<Result<Vec<_>>>()?, task, threads);
        }
        let mut array: PyReadwriteArray2<S> = borrowed(&views)?;
        let mut matrix = array.as_array_mut();
        let mut rows = Vec::from_iter(matrix.outer_iter_mut().filter_map(|row| row.into_slice()));
        self.on_rows(py, &mut rows, task, threads)
    }

    fn on_rows<S: Symbol>(
        &self,
        py: Python,
        rows: &mut [&mut [S]],
        task: Task,
        threads: Threads,
    ) -> Result<Vec<usize>> {
        let outcome = self.with_codec(py, threads, |codec| match task {
            Task::Encode => codec.encode_shards(rows).map(|()| Vec::new()),
            Task::Repair { missing } => codec.repair_shards(rows, missing),
        })?;
        outcome.or_else(|error| match error {
            codec::Error::TooManyCorrupt | codec::Error::TooManyMissing { .. } => {
                Err(PyErr::from_value(repair_error(py)?.call1((error.to_string(),))?).into())
            }
            other => Err(value_error(other)),
        })
    }

    fn with_codec<T: Send>(
        &self,
        py: Python,
        threads: Threads,
        work: impl FnOnce(&mut Codec) -> T + Send,
    ) -> Result<T> {
        py.detach(|| {
            self.codecs.with(
                || Ok(Codec::new(&self.code)?),
                |codec| Ok(threads::allow(threads.count(), || work(codec))),
            )
        })
    }

    /// Encodes messages, or with `decoding` corrects words beside some erased offsets and writes one of their sides.
    pub(super) fn on_bytes<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        layout: Layout,
        decoding: Option<(&[usize], Side)>,
        threads: Threads,
    ) -> Result<Bound<'py, PyBytes>> {
        let py = data.py();
        let data = helper(py, "as_bytes")?.call1((data,))?;
        let input = data.cast::<PyBytes>().map_err(PyErr::from)?.as_bytes();
        let mut stream = Stream::new(&self.code, layout).map_err(value_error)?;
        let mut output = Vec::new();
        let failed = self.with_codec(py, threads, |codec| match decoding {
            None => stream.encode(codec, input, &mut output).map(|()| Vec::new()),
            Some((erased, side)) => stream.decode(codec, input, erased, side, &mut output),
        })?;
        let failed = failed.map_err(value_error)?;
        let output = PyBytes::new(py, &output);
        let Some(first) = failed.first() else { return Ok(output) };
        let message =
            format!("{} words could not be decoded; the first is word {first}", failed.len());
        Err(PyErr::from_value(repair_error(py)?.call1((message, output, failed))?).into())
    }
}

fn borrowed<'py, S: numpy::Element, D: numpy::ndarray::Dimension>(
    array: &Bound<'py, PyAny>,
) -> Result<numpy::PyReadwriteArray<'py, S, D>> {
    let array = array.cast::<numpy::PyArray<S, D>>().map_err(PyErr::from)?;
    numpy::PyArrayMethods::try_readwrite(array)
        .map_err(|_| value_error("the shards are in use by another call"))
}

/// A name of `agcode._shards`.
fn helper<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("agcode._shards")?.getattr(name)
}

fn repair_error(py: Python) -> PyResult<Bound<PyAny>> {
    py.import("agcode._errors")?.getattr("RepairError")
}
