//! What a simulation is to measure.

use codes::{AgCode, Channel, Code, GaussianChannel, Radius};
use galois::{Field, Gf, Limit};

use super::{
    Row, Setting, Simulation,
    trial::{AnyChannel, Job},
};
use crate::{CodeDecoder, Error, Method, Reach, Result, files::modulus_text};

/// The most trials in a row of results.
pub const MAX_TRIALS: u64 = 1 << 40;
/// The most rows: decoders times noise levels.
pub const MAX_ROWS: usize = 1 << 12;

const ROWS: Limit =
    Limit::new("the number of rows", MAX_ROWS, "take fewer decoders or noise levels in one run");

/// The errors of the words in one row of results.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Noise {
    /// Exactly so many. The decoder may correct that many, or its own radius if that is more.
    Errors(usize),
    /// The q-ary symmetric channel with this error probability. The decoder works to its radius.
    Probability(f64),
    /// BPSK on the Gaussian channel at this Eb/N0 in decibels. A decoder of words gets the likeliest symbols.
    Snr(f64),
}

/// Trials of some decoders at some noise levels, on one code.
#[derive(Clone, Debug)]
pub struct Experiment {
    code: Code<Gf>,
    methods: Vec<Method>,
    noises: Vec<Noise>,
    trials: u64,
    erasures: usize,
    seed: u64,
    stop_after: Option<u64>,
    shard_index: u64,
    shard_count: u64,
    is_tracing: bool,
    interleave: Option<usize>,
}

impl Experiment {
    /// So many trials of each decoder at each noise level, with the seed 0 and no erasures.
    pub fn new(code: &AgCode<Gf>, methods: &[Method], noises: &[Noise], trials: u64) -> Self {
        Self::of_code(&code.clone().into(), methods, noises, trials)
    }

    /// The same for any code.
    pub fn of_code(code: &Code<Gf>, methods: &[Method], noises: &[Noise], trials: u64) -> Self {
        Self {
            code: code.clone(),
            interleave: None,
            methods: methods.to_vec(),
            noises: noises.to_vec(),
            trials,
            erasures: 0,
            seed: 0,
            stop_after: None,
            shard_index: 1,
            shard_count: 1,
            is_tracing: false,
        }
    }

    /// The same, with so many erasures in each word.
    pub fn with_erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    /// The same, but a trial is a block of so many words with common error positions, which are decoded together.
    pub fn interleaved(self, words: usize) -> Self {
        Self { interleave: Some(words).filter(|&words| words != 1), ..self }
    }

    /// The same, with another seed.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The same, but a row ends at the trial that brings its failed and wrong words to this number.
    pub fn stopping_after(self, failures: u64) -> Self {
        Self { stop_after: Some(failures), ..self }
    }

    /// The same, but each word takes the paper's adaptation in full and nothing else: see [`Decoder::trace`](codes::Decoder::trace).
    pub fn tracing(self) -> Self {
        Self { is_tracing: true, ..self }
    }

    /// Shard `index` of `count`: the trials whose number is `index` modulo `count`. Shards may be
    /// numbered from 0 or from 1, since 0 and `count` are the same one.
    pub fn shard(self, index: u64, count: u64) -> Self {
        Self { shard_index: index, shard_count: count, ..self }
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
        let code = fingerprint(&self.code);
        let bounds = Reach::bounds(self.code.decoding_code());
        let bound =
            |name: &str| bounds.iter().find(|bound| bound.name == name).map(|bound| bound.errors);
        let counts = self
            .noises
            .iter()
            .map(|noise| if let Noise::Errors(errors) = noise { Some(*errors) } else { None });
        let mut rows = Vec::new();
        let mut jobs = Vec::new();
        for method in &self.methods {
            let decoder = match self.interleave {
                Some(words) => CodeDecoder::interleaved(&self.code, *method, words)?,
                None => CodeDecoder::new(&self.code, *method, counts.clone().max().flatten())?,
            };
            let radius = decoder.radius(self.erasures).map(Radius::errors);
            for (&noise, errors) in self.noises.iter().zip(counts.clone()) {
                let usual = decoder.default_errors(self.erasures);
                let limit = errors.map(|errors| {
                    if method.chooses_parameters() { errors } else { errors.max(usual) }
                });
                let snr = if let Noise::Snr(snr) = noise { Some(snr) } else { None };
                jobs.push(Job { decoder: decoder.clone(), channel: self.channel(noise)?, limit });
                let setting = Setting {
                    code: code.clone(),
                    length: self.code.length(),
                    dimension: self.code.dimension(),
                    half_distance: bound("half distance"),
                    sudan_radius: bound("Sudan"),
                    decoder: method.to_string(),
                    trace: self.is_tracing,
                    radius,
                    errors,
                    probability: if let Noise::Probability(probability) = noise {
                        Some(probability)
                    } else {
                        None
                    },
                    snr,
                    message_bits: snr
                        .map(|_| (self.code.dimension() * self.code.field().degree()) as u64),
                    interleave: self.interleave,
                    erasures: self.erasures,
                    seed: self.seed,
                    stop_after: self.stop_after,
                    shard_count: self.shard_count,
                };
                rows.push(Row::new(setting, self.shard_index % self.shard_count, self.trials));
            }
        }
        Ok(Simulation::new(rows, jobs))
    }

    fn channel(&self, noise: Noise) -> Result<AnyChannel> {
        let channel = match noise {
            Noise::Errors(errors) => Channel::exact(errors),
            Noise::Probability(probability) => Channel::symmetric(probability)?,
            Noise::Snr(snr) => {
                GaussianChannel::bits_per_symbol(self.code.field())?;
                if self.erasures > 0 || self.interleave.is_some() {
                    return Err(Error::Invalid("the Gaussian channel has no erasures, and no common error positions for interleaved words".into()));
                }
                let rate = self.code.dimension() as f64 / self.code.length() as f64;
                return Ok(AnyChannel::Gaussian(GaussianChannel::new(snr, rate)?));
            }
        };
        if let Some(method) = self.methods.iter().find(|method| method.is_soft()) {
            return Err(method.needs_likelihoods());
        }
        let channel = channel.with_erasures(self.erasures);
        channel.check(self.code.length())?;
        Ok(AnyChannel::Symbols(channel))
    }

    fn check(&self) -> Result<()> {
        let rows = self.methods.len() * self.noises.len();
        let Self { shard_index: index, shard_count: count, .. } = *self;
        let fault = match () {
            _ if rows == 0 || self.trials == 0 || self.stop_after == Some(0) => {
                "the experiment has no trials".into()
            }
            _ if rows > MAX_ROWS => ROWS.refuse(rows).to_string(),
            _ if self.trials.max(count) > MAX_TRIALS => format!(
                "the number of trials or shards ({}) is past the limit of {MAX_TRIALS}; make several runs with different seeds",
                self.trials.max(count)
            ),
            _ if count == 0 || index > count => format!("there is no shard {index} of {count}"),
            _ if count > 1 && self.stop_after.is_some() => {
                "shards cannot stop after a number of failures, since none sees them all".into()
            }
            _ if self.is_tracing
                && (self.interleave.is_some()
                    || self.methods.iter().any(|method| method.is_soft())) =>
            {
                "only a decoder of single words without likelihoods has a trace".into()
            }
            _ => return self.noises.iter().try_for_each(|&noise| self.channel(noise).map(drop)),
        };
        Err(Error::Invalid(fault))
    }
}

/// The FNV-1a hash of everything that defines the code, however its file spelt it. Only
/// declared names of the variables and the generator take part.
fn fingerprint(code: &Code<Gf>) -> String {
    let subcode = code
        .subcode()
        .map(|subcode| format!("subfield {} {}", subcode.field().order(), subcode.is_cartier()));
    let code = code.parent();
    let field = code.field();
    let parts = [
        field.order().to_string(),
        modulus_text(field, 'a'),
        code.curve().to_string(),
        code.divisor().to_string(),
        format!("{:?}", code.kind()),
    ];
    let bytes = parts
        .into_iter()
        .chain(code.points().iter().map(ToString::to_string))
        .chain(subcode)
        .flat_map(|part| part.into_bytes().into_iter().chain([0]));
    format!(
        "fnv-{:016x}",
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte))
            .wrapping_mul(0x100_0000_01b3))
    )
}
