//! What a simulation is to measure.

use codes::{AgCode, Channel, Code, GaussianChannel, Radius};
use galois::{Field, Gf, Limit};
use quantum::QuantumCode;

use super::{
    Row, Setting, Simulation, Strata,
    results::{MAX_ROWS, MAX_TRIALS},
    subject::{AnyDecoder, Subject},
    trial::{AnyChannel, Job},
};
use crate::{
    Error, Method, Result,
    spec::{Noise, Shard, SimulationSpec},
};

const ROWS: Limit =
    Limit::new("the number of rows", MAX_ROWS, "take fewer decoders or noise levels in one run");

/// Trials of some decoders at some noise levels, on one code.
#[derive(Clone, Debug)]
pub struct Experiment {
    subject: Subject,
    spec: SimulationSpec,
}

impl Experiment {
    /// So many trials of each decoder at each noise level, with the seed 0 and no erasures.
    pub fn new(code: &AgCode<Gf>, methods: &[Method], noises: &[Noise], trials: u64) -> Self {
        Self::of_code(&code.clone().into(), methods, noises, trials)
    }

    /// The same for any code.
    pub fn of_code(code: &Code<Gf>, methods: &[Method], noises: &[Noise], trials: u64) -> Self {
        Self::of_spec(code, SimulationSpec::new(methods.to_vec(), noises.to_vec(), trials))
    }

    /// The experiment of a description.
    pub fn of_spec(code: &Code<Gf>, spec: SimulationSpec) -> Self {
        Self { subject: Subject::Classical(code.clone()), spec }
    }

    /// The same on a quantum code, with depolarizing errors. A trial is correct if the correction equals the error up to a stabilizer.
    pub fn of_quantum_code(code: &QuantumCode<Gf>, spec: SimulationSpec) -> Self {
        Self { subject: Subject::Quantum(code.clone()), spec }
    }

    /// Sets [`SimulationSpec::erasures`].
    pub fn with_erasures(mut self, erasures: usize) -> Self {
        self.spec.erasures = erasures;
        self
    }

    /// Sets [`SimulationSpec::interleave`].
    pub fn interleaved(mut self, words: usize) -> Self {
        self.spec.interleave = words;
        self
    }

    /// Sets [`SimulationSpec::seed`].
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.spec.seed = seed;
        self
    }

    /// Sets [`SimulationSpec::stop_after`].
    pub fn stopping_after(mut self, failures: u64) -> Self {
        self.spec.stop_after = Some(failures);
        self
    }

    /// Sets [`SimulationSpec::trace`].
    pub fn tracing(mut self) -> Self {
        self.spec.trace = true;
        self
    }

    /// Sets [`SimulationSpec::shard`].
    pub fn shard(mut self, index: u64, count: u64) -> Self {
        self.spec.shard = Shard { index, count };
        self
    }

    /// Refuses so many rows, before the noise levels of a long range are written out.
    pub fn check_rows(rows: usize) -> Result<()> {
        ROWS.check(rows).map_err(|past| Error::Invalid(past.to_string()))
    }

    /// Runs all trials, on rayon's threads.
    pub fn run(&self) -> Result<Vec<Row>> {
        let mut simulation = self.start()?;
        while !simulation.is_finished() {
            simulation.advance()?;
        }
        Ok(simulation.rows().to_vec())
    }

    /// Checks the experiment and prepares its decoders, to run it step by step.
    pub fn start(&self) -> Result<Simulation> {
        self.check()?;
        let Self { subject: code, spec } = self;
        let fingerprint = code.fingerprint();
        let [half_distance, sudan_radius] = code.bounds();
        let most_errors =
            spec.max_errors.or(spec.noises.iter().filter_map(|noise| noise.errors()).max());
        let mut rows = Vec::new();
        let mut jobs = Vec::new();
        for &method in &spec.methods {
            let decoder = code.prepare(method, spec, most_errors)?;
            let usual = decoder.default_errors(spec.erasures);
            for &noise in &spec.noises {
                let limit = noise.errors().map(|errors| {
                    if decoder.chooses_parameters() { errors } else { errors.max(usual) }
                });
                let strata = self.strata(noise, &decoder)?;
                jobs.push(Job {
                    decoder: decoder.clone(),
                    channel: self.channel(noise)?,
                    limit: spec.max_errors.or(limit),
                });
                let setting = Setting {
                    code: fingerprint.clone(),
                    length: code.length(),
                    dimension: code.dimension(),
                    half_distance,
                    sudan_radius,
                    decoder: method.to_string(),
                    trace: spec.trace,
                    radius: decoder.radius(spec.erasures).map(Radius::errors),
                    errors: noise.errors(),
                    probability: noise.probability(),
                    snr: noise.snr(),
                    message_bits: noise
                        .snr()
                        .map(|_| (code.dimension() * code.field().degree()) as u64),
                    interleave: (spec.interleave != 1).then_some(spec.interleave),
                    erasures: spec.erasures,
                    erasure_probability: spec.erasure_probability,
                    max_errors: spec.max_errors,
                    strata,
                    seed: spec.seed,
                    stop_after: spec.stop_after,
                    shard_count: spec.shard.count,
                };
                rows.push(Row::new(setting, spec.shard.index % spec.shard.count, spec.trials));
            }
        }
        Ok(Simulation::new(rows, jobs))
    }

    fn strata(&self, noise: Noise, decoder: &AnyDecoder) -> Result<Option<Strata>> {
        let Self { subject: code, spec } = self;
        let Some(probability) = noise.probability().filter(|_| spec.is_stratified) else {
            return Ok(None);
        };
        let radius = decoder.radius(spec.erasures);
        // The adaptation alone has not the guarantee of the whole decoder.
        let unproven = radius.filter(|_| !spec.trace).map_or(0, |radius| radius.guaranteed() + 1);
        let strata = Strata::new(
            code.length() - spec.erasures,
            probability,
            unproven,
            radius.map_or(0, |radius| radius.errors() + 1),
        );
        if spec.trials < strata.count as u64 {
            return Err(Error::Invalid(format!(
                "the probability {probability} has {} strata, and each needs a trial",
                strata.count
            )));
        }
        Ok(Some(strata))
    }

    fn channel(&self, noise: Noise) -> Result<AnyChannel> {
        let Self { subject: code, spec } = self;
        let channel = match noise {
            Noise::Errors(errors) => Channel::exact(errors),
            Noise::Probability(probability) => Channel::symmetric(probability)?,
            Noise::Snr(snr) => {
                GaussianChannel::bits_per_symbol(code.field())?;
                if spec.erasures > 0 || spec.erasure_probability.is_some() || spec.interleave != 1 {
                    let cause = "the Gaussian channel has no erasures, and no common error positions for interleaved words";
                    return Err(Error::Invalid(cause.into()));
                }
                let rate = code.dimension() as f64 / code.length() as f64;
                return Ok(AnyChannel::Gaussian(GaussianChannel::new(snr, rate)?));
            }
        };
        if let Some(method) = spec.methods.iter().find(|method| method.is_soft()) {
            return Err(method.needs_likelihoods());
        }
        let channel = channel
            .with_erasures(spec.erasures)
            .with_erasure_probability(spec.erasure_probability.unwrap_or(0.0))?;
        channel.check(code.length())?;
        Ok(AnyChannel::Symbols(channel))
    }

    fn check(&self) -> Result<()> {
        let spec = &self.spec;
        let refuse = |cause: &str| Err(Error::Invalid(cause.into()));
        let rows = spec.methods.len() * spec.noises.len();
        let Shard { index, count } = spec.shard;
        if rows == 0 || spec.trials == 0 || spec.stop_after == Some(0) {
            return refuse("the experiment has no trials");
        }
        Self::check_rows(rows)?;
        if spec.trials.max(count) > MAX_TRIALS {
            return refuse(&format!(
                "the number of trials or shards ({}) is past the limit of {MAX_TRIALS}; make several runs with different seeds",
                spec.trials.max(count)
            ));
        }
        if count == 0 || index > count {
            return refuse(&format!("there is no shard {index} of {count}"));
        }
        if count > 1 && spec.stop_after.is_some() {
            return refuse(
                "shards cannot stop after a number of failures, since none sees them all",
            );
        }
        if spec.trace
            && (spec.interleave != 1 || spec.methods.iter().any(|method| method.is_soft()))
        {
            return refuse("only a decoder of single words without likelihoods has a trace");
        }
        let is_symmetric = spec.noises.iter().all(|noise| noise.probability().is_some());
        if spec.is_stratified
            && (!is_symmetric || spec.stop_after.is_some() || spec.erasure_probability.is_some())
        {
            return refuse(
                "strata need a probability of errors, a fixed number of erasures, and no stop after a number of failures",
            );
        }
        self.subject.check(spec)?;
        if spec.max_errors.is_some() {
            spec.methods.iter().try_for_each(|method| method.check_takes_errors())?;
        }
        spec.noises.iter().try_for_each(|&noise| self.channel(noise).map(drop))
    }
}
