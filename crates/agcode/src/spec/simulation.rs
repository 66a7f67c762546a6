//! The description of a simulation.

use crate::Method;

/// Trials of some decoders at some noise levels. With a code, it is an [`Experiment`](crate::simulation::Experiment).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SimulationSpec {
    /// The decoders. They all meet the same words.
    pub methods: Vec<Method>,
    /// The noise levels. Each decoder has a row of results for each.
    pub noises: Vec<Noise>,
    /// The trials of each row, over all shards.
    pub trials: u64,
    /// The erasures in each word.
    pub erasures: usize,
    /// The words of a trial, which have their errors in the same positions and are decoded together.
    pub interleave: usize,
    /// The seed.
    pub seed: u64,
    /// The number of failed and wrong words at which a row ends.
    pub stop_after: Option<u64>,
    /// The part of the trials to run.
    pub shard: Shard,
    /// Whether each word takes the paper's adaptation in full and nothing else: see [`Decoder::trace`](codes::Decoder::trace).
    pub trace: bool,
    /// The probability with which each further position is erased.
    pub erasure_probability: Option<f64>,
    /// The most errors that a decoder may correct, whatever the channel adds.
    pub max_errors: Option<usize>,
    /// Whether the symmetric channel runs each number of errors apart, and weighs it by its probability.
    pub is_stratified: bool,
}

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

/// The trials whose number is `index` modulo `count`. Shards may be numbered from 0 or from 1,
/// since 0 and `count` are the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// The number of this shard.
    pub index: u64,
    /// The number of shards.
    pub count: u64,
}

impl SimulationSpec {
    /// All trials of single words without erasures, with the seed 0.
    pub fn new(methods: Vec<Method>, noises: Vec<Noise>, trials: u64) -> Self {
        let shard = Shard { index: 1, count: 1 };
        Self {
            methods,
            noises,
            trials,
            erasures: 0,
            interleave: 1,
            seed: 0,
            stop_after: None,
            shard,
            trace: false,
            erasure_probability: None,
            max_errors: None,
            is_stratified: false,
        }
    }
}

impl Noise {
    pub(crate) fn errors(self) -> Option<usize> {
        if let Self::Errors(errors) = self { Some(errors) } else { None }
    }

    pub(crate) fn probability(self) -> Option<f64> {
        if let Self::Probability(probability) = self { Some(probability) } else { None }
    }

    pub(crate) fn snr(self) -> Option<f64> {
        if let Self::Snr(snr) = self { Some(snr) } else { None }
    }
}
