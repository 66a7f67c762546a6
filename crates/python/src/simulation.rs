//! Simulations, with their rows as the command's JSON. `agcode._simulation` puts the public functions on top.

use std::{path::PathBuf, sync::Arc};

use agcode::{
    Gf, Method,
    files::FileKind,
    simulation::{self, Experiment, Failure, Noise, Row, read_results, write_results},
    spec::{Shard, SimulationSpec},
};
use pyo3::{prelude::*, types::PyDict};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{
    arrays::{Array, write_elements},
    code::Code,
    error::{Result, type_error, value_error},
    numbers::{Count, Integer, Seed},
    quantum::QuantumCode,
    threads::{Threads, interruptible},
};

/// A simulation under way.
#[pyclass(module = "agcode._agcode")]
pub struct Simulation {
    simulation: simulation::Simulation,
    /// Not rayon's global pool, whose threads a forked process would wait for in vain.
    pool: Arc<ThreadPool>,
    field: Gf,
}

#[pymethods]
impl Simulation {
    #[new]
    #[expect(clippy::too_many_arguments, reason = "they are the command's options")]
    #[pyo3(signature = (code, *, decoders, errors, probability, snr, trials, seed, erasures, interleave, stop_after, shard, trace, threads, erasure_probability=None, radius=None, stratify=false))]
    fn new(
        code: &Bound<PyAny>,
        decoders: Vec<String>,
        errors: Vec<Count>,
        probability: Vec<f64>,
        snr: Vec<f64>,
        trials: Integer<u64>,
        seed: Seed,
        erasures: Count,
        interleave: Count,
        stop_after: Option<Integer<u64>>,
        shard: (Integer<u64>, Integer<u64>),
        trace: bool,
        threads: Option<Count>,
        erasure_probability: Option<f64>,
        radius: Option<Count>,
        stratify: bool,
    ) -> Result<Self> {
        let methods =
            decoders.iter().map(|name| name.parse()).collect::<agcode::Result<Vec<Method>>>()?;
        let noises = (errors.into_iter().map(Count::get).map(Noise::Errors))
            .chain(probability.into_iter().map(Noise::Probability))
            .chain(snr.into_iter().map(Noise::Snr));
        let mut spec = SimulationSpec::new(methods, noises.collect(), trials.0);
        spec.seed = seed.0;
        spec.erasures = erasures.0;
        spec.interleave = interleave.0;
        spec.stop_after = stop_after.map(Integer::get);
        spec.shard = Shard { index: shard.0.get(), count: shard.1.get() };
        spec.trace = trace;
        spec.erasure_probability = erasure_probability;
        spec.max_errors = radius.map(Count::get);
        spec.is_stratified = stratify;
        let (field, experiment) = match (code.cast::<Code>(), code.cast::<QuantumCode>()) {
            (Ok(own), _) => {
                (own.get().code.field().clone(), Experiment::of_spec(&own.get().code, spec))
            }
            (_, Ok(own)) => {
                (own.get().code.field().clone(), Experiment::of_quantum_code(&own.get().code, spec))
            }
            _ => return Err(type_error("a code", code)),
        };
        let pool = ThreadPoolBuilder::new().num_threads(Threads::new(threads)?.count()).build();
        let pool = Arc::new(pool.map_err(value_error)?);
        Ok(Self {
            simulation: interruptible(code.py(), move || Ok(experiment.start()?))?,
            pool,
            field,
        })
    }

    /// Takes up the rows of an earlier run.
    fn resume(&mut self, results: &str) -> Result<()> {
        Ok(self.simulation.resume(&rows(results)?)?)
    }

    /// Runs trials for a fraction of a second, and returns up to so many failed ones. After an interruption, the counts are as before.
    #[pyo3(signature = (failures=Integer(0)), text_signature = "($self, failures=0)")]
    fn advance<'py>(
        &mut self,
        py: Python<'py>,
        failures: Count,
    ) -> Result<Vec<Bound<'py, PyDict>>> {
        let mut next = self.simulation.clone();
        let pool = self.pool.clone();
        let failed;
        (failed, self.simulation) =
            interruptible(py, move || Ok((pool.install(|| next.advance())?, next)))?;
        failed.iter().take(failures.0).map(|failure| describe(py, &self.field, failure)).collect()
    }

    /// The trials that have been run, and those that remain.
    fn progress(&self) -> (u64, u64) {
        let rows = self.simulation.rows();
        (rows.iter().map(Row::trials).sum(), rows.iter().map(Row::remaining).sum())
    }

    /// The rows so far.
    fn results(&self) -> Result<String> {
        json(self.simulation.rows())
    }
}

/// The words of a block are the rows of an array.
fn describe<'py>(py: Python<'py>, field: &Gf, failure: &Failure) -> Result<Bound<'py, PyDict>> {
    let words =
        || [&failure.word].into_iter().chain(&failure.rest_of_block).flat_map(|word| word.iter());
    let stack = (!failure.rest_of_block.is_empty()).then_some(1 + failure.rest_of_block.len());
    let erasures = Array::of_rows(
        words().map(|symbol| symbol.is_none()).collect(),
        stack,
        failure.word.length(),
    );
    let described = PyDict::new(py);
    described.set_item("row", failure.row)?;
    described.set_item("trial", failure.trial)?;
    described.set_item("wrong", failure.is_wrong)?;
    described.set_item(
        "word",
        write_elements(py, field, words().map(Option::unwrap_or_default), &erasures.shape)?,
    )?;
    described.set_item("erasures", erasures.into_numpy(py)?)?;
    described
        .set_item("ratios", failure.likelihoods.as_ref().and_then(|word| word.bit_ratios()))?;
    Ok(described)
}

fn rows(results: &str) -> Result<Vec<Row>> {
    Ok(read_results(results.as_bytes(), "the rows")?)
}

fn json(rows: &[Row]) -> Result<String> {
    let mut text = Vec::new();
    write_results(&mut text, rows).map_err(value_error)?;
    String::from_utf8(text).map_err(value_error)
}

/// Adds up the results of shards.
#[pyfunction]
pub fn merge_results(shards: Vec<String>) -> Result<String> {
    let [first, others @ ..] = &shards[..] else {
        return Err(value_error("there are no results to merge"));
    };
    let mut total = rows(first)?;
    for shard in others {
        simulation::merge(&mut total, &rows(shard)?)?;
    }
    json(&total)
}

/// Draws results as SVG.
#[pyfunction]
pub fn plot_results(results: &str) -> Result<String> {
    Ok(simulation::plot(&rows(results)?)?)
}

/// Writes a picture, unless the path holds a file of another kind.
#[pyfunction]
pub fn save_picture(path: PathBuf, svg: &str) -> Result<()> {
    Ok(FileKind::Picture.write(&path, svg)?)
}
