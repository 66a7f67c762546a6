//! Rows of results, their JSON form, and the merging of shards.

use std::io::{self, Read, Write};

use galois::Limit;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    interval::clopper_pearson,
    strata::{Strata, Tally},
};
use crate::{Error, Method, Result, files::read_text};

/// The most trials in a row of results.
pub const MAX_TRIALS: u64 = 1 << 40;
/// The most rows: decoders times noise levels.
pub const MAX_ROWS: usize = 1 << 12;
/// The version of the results format that a row states, unless it needs [`EXTENDED_RESULTS_FORMAT`].
pub const RESULTS_FORMAT: u32 = 1;
/// The version of rows from the Gaussian channel or of interleaved words, which an older release would misread.
pub const EXTENDED_RESULTS_FORMAT: u32 = 2;
/// The version of rows with strata, with random erasures, or with a limit on the errors that are corrected.
pub const STRATIFIED_RESULTS_FORMAT: u32 = 3;
/// The standard deviations on each side of a 95% interval.
const DEVIATIONS: f64 = 1.96;
/// Room for the most rows.
const RESULTS_SIZE: Limit = Limit::new(
    "the size of the results in bytes",
    MAX_ROWS << 11,
    "give the JSON of one simulation",
);

/// What a row of results measures. Rows can be added up only if they measure the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setting {
    /// The decoder, as a [`Method`](crate::Method).
    pub decoder: String,
    /// Whether the words took the paper's adaptation alone.
    pub trace: bool,
    /// The exact number of errors, if that is the channel.
    pub errors: Option<usize>,
    /// The error probability of the symmetric channel, if that is the channel.
    pub probability: Option<f64>,
    /// Eb/N0 in decibels, if the channel is Gaussian.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub snr: Option<f64>,
    /// The bits of a message, if the channel is Gaussian.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message_bits: Option<u64>,
    /// The words in each trial, if they are interleaved. A trial is then correct only if all of its words are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub interleave: Option<usize>,
    /// The erasures in each word.
    pub erasures: usize,
    /// The probability with which each further position is erased.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub erasure_probability: Option<f64>,
    /// The most errors that the decoder may correct, if the experiment limits them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_errors: Option<usize>,
    /// The numbers of errors, if each is run apart. The counts then do not give the failure rate by themselves.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub strata: Option<Strata>,
    /// The seed.
    pub seed: u64,
    /// The number of failed and wrong words at which the row ends.
    pub stop_after: Option<u64>,
    /// The number of shards into which the trials are split.
    pub shard_count: u64,
    /// A hash of the code.
    pub code: String,
    /// n.
    pub length: usize,
    /// k.
    pub dimension: usize,
    /// Half the designed distance, with no erasures.
    pub half_distance: Option<usize>,
    /// The largest radius of Sudan's algorithm, with no erasures.
    pub sudan_radius: Option<usize>,
    /// The decoder's radius beside the erasures.
    pub radius: Option<usize>,
}

impl Setting {
    /// The oldest format that can hold the row.
    pub fn format(&self) -> u32 {
        if self.erasure_probability.is_some() || self.max_errors.is_some() || self.strata.is_some()
        {
            STRATIFIED_RESULTS_FORMAT
        } else if self.snr.is_some() || self.interleave.is_some() {
            EXTENDED_RESULTS_FORMAT
        } else {
            RESULTS_FORMAT
        }
    }

    /// The first setting in which another row differs, in words. The radius follows from the rest, and a
    /// later release may have corrected it. The caller decides whether `stop_after` may differ.
    pub(super) fn difference(&self, other: &Self) -> Option<String> {
        let [own, other] =
            [self, other].map(|setting| serde_json::to_value(setting).unwrap_or_default());
        let keys = [&own, &other]
            .into_iter()
            .filter_map(Value::as_object)
            .flat_map(|object| object.keys());
        let mut keys: Vec<_> =
            keys.filter(|key| !["radius", "stop_after"].contains(&key.as_str())).collect();
        // The code's parameters differ whenever the code does.
        keys.sort_by_key(|&key| key != "code");
        let key = keys.into_iter().find(|&key| own[key] != other[key])?;
        Some(differs(key, &own[key], &other[key]))
    }
}

/// Says that a setting has another value in the results that were given.
pub(super) fn differs(setting: &str, own: impl Serialize, given: impl Serialize) -> String {
    let text =
        |value: serde_json::Result<String>| value.unwrap_or_default().replace("null", "not set");
    let [own, given] = [serde_json::to_string(&own), serde_json::to_string(&given)].map(text);
    format!("their `{setting}` is {given:.60}, where {own:.60} is expected")
}

/// The counts of one decoder at one noise level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// What was measured.
    #[serde(flatten)]
    pub setting: Setting,
    /// The trials of the whole experiment, over all shards.
    pub planned_trials: u64,
    /// The shards that are counted, each modulo their number.
    pub shards: Vec<u64>,
    /// Words whose result was, or for a list included, the codeword sent.
    pub correct: u64,
    /// Words for which no codeword was found.
    pub failed: u64,
    /// Words for which only other codewords were found.
    pub wrong: u64,
    /// On the Gaussian channel, the wrong bits of all messages. A failed word counts with its hard decisions.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub bit_errors: u64,
    /// The sum over the words of the square of that number, for its variance.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub squared_bit_errors: u64,
    /// For each stratum, its trials and those that failed or were wrong.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tallies: Vec<Tally>,
    /// The time in the decoder, summed over threads.
    pub seconds: f64,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Row {
    pub(super) fn new(setting: Setting, shard: u64, planned_trials: u64) -> Self {
        Self {
            tallies: vec![[0; 2]; setting.strata.map_or(0, |strata| strata.count)],
            setting,
            planned_trials,
            shards: vec![shard],
            correct: 0,
            failed: 0,
            wrong: 0,
            bit_errors: 0,
            squared_bit_errors: 0,
            seconds: 0.0,
        }
    }

    /// The trials that have been run.
    pub fn trials(&self) -> u64 {
        self.correct + self.failed + self.wrong
    }

    /// The trials that failed or were wrong.
    pub fn lost(&self) -> u64 {
        self.failed + self.wrong
    }

    /// The trials of the row's shards that are still to run, at most.
    pub fn remaining(&self) -> u64 {
        let has_stopped = self.setting.stop_after.is_some_and(|most| self.lost() >= most);
        if has_stopped { 0 } else { self.share().saturating_sub(self.trials()) }
    }

    /// The share of words that failed or were wrong. With strata, each is weighed by its probability.
    pub fn failure_rate(&self) -> f64 {
        self.stratified().map_or(self.lost() as f64 / self.trials().max(1) as f64, |(rate, _)| rate)
    }

    /// The exact 95% interval of the failure rate. With strata, it is wider than that.
    pub fn failure_interval(&self) -> (f64, f64) {
        self.stratified()
            .map_or_else(|| clopper_pearson(self.lost(), self.trials()), |(_, interval)| interval)
    }

    /// The same for the words that failed, and for those that were wrong. With strata, only the upper bound of both together is known.
    pub fn intervals_by_outcome(&self) -> [(f64, f64); 2] {
        let both = self.stratified().map(|(_, (_, high))| (0.0, high));
        [self.failed, self.wrong]
            .map(|count| both.unwrap_or_else(|| clopper_pearson(count, self.trials())))
    }

    fn stratified(&self) -> Option<(f64, (f64, f64))> {
        let Setting { strata, probability, length, erasures, .. } = self.setting;
        Some(strata?.estimate(length - erasures, probability?, &self.tallies))
    }

    fn has_consistent_strata(&self) -> bool {
        let Setting { strata, probability, length, erasures, .. } = self.setting;
        let Some(strata) = strata else { return self.tallies.is_empty() };
        let total = |index: usize| {
            self.tallies.iter().map(|tally| tally[index]).fold(0, u64::saturating_add)
        };
        probability.is_some_and(|probability| (0.0..=1.0).contains(&probability))
            && (erasures..=codes::limits::MAX_LENGTH).contains(&length)
            && strata.fits(length - erasures)
            && self.tallies.len() == strata.count
            && self.tallies.iter().all(|[trials, lost]| lost <= trials)
            && [total(0), total(1)] == [self.trials(), self.lost()]
    }

    /// The share of the messages' bits that are wrong, on the Gaussian channel.
    pub fn bit_error_rate(&self) -> Option<f64> {
        Some(
            self.bit_errors as f64
                / self.trials().max(1) as f64
                / self.setting.message_bits? as f64,
        )
    }

    /// An approximate 95% interval of that share. Wrong bits come in whole lost words, so it is the failure
    /// rate's exact interval, times the normal interval of the share of wrong bits in a lost word.
    pub fn bit_error_interval(&self) -> Option<(f64, f64)> {
        let bits = self.setting.message_bits? as f64;
        let (low, high) = self.failure_interval();
        let lost = self.lost() as f64;
        if lost < 2.0 {
            return Some((0.0, high));
        }
        let mean = self.bit_errors as f64 / lost;
        let variance =
            (self.squared_bit_errors as f64 - lost * mean * mean).max(0.0) / (lost - 1.0);
        let margin = DEVIATIONS * (variance / lost).sqrt();
        Some((low * (mean - margin).max(0.0) / bits, high * (mean + margin).min(bits) / bits))
    }

    /// The mean time of a decode on one thread.
    pub fn seconds_per_decode(&self) -> f64 {
        self.seconds / self.trials().max(1) as f64
    }

    /// The number of the trial that follows so many of a single shard.
    pub fn trial_number(&self, done: u64) -> u64 {
        self.shards.first().unwrap_or(&0) + done * self.setting.shard_count
    }

    pub(super) fn share(&self) -> u64 {
        self.shards
            .iter()
            .map(|&shard| {
                self.planned_trials.saturating_sub(shard).div_ceil(self.setting.shard_count)
            })
            .sum()
    }

    fn is_consistent(&self) -> bool {
        let count = self.setting.shard_count;
        let in_range = [self.planned_trials, count, self.correct, self.failed, self.wrong]
            .iter()
            .all(|&number| number <= MAX_TRIALS);
        let shards = !self.shards.is_empty()
            && self.shards.is_sorted_by(|a, b| a < b)
            && self.shards.iter().all(|&shard| shard < count);
        let bits = self.setting.message_bits;
        let has_bits = bits.is_some_and(|bits| bits > 0) == self.setting.snr.is_some();
        in_range
            && shards
            && has_bits
            && self.has_consistent_strata()
            && self.trials() <= self.share()
            && self.bit_errors <= self.lost().saturating_mul(bits.unwrap_or(0))
    }
}

/// A row with its version and the figures that follow from it.
#[derive(Serialize)]
struct Stored<'a> {
    format: u32,
    #[serde(flatten)]
    row: &'a Row,
    trials: u64,
    seconds_per_decode: f64,
    failure_rate: f64,
    failure_interval: (f64, f64),
    failed_interval: (f64, f64),
    wrong_interval: (f64, f64),
    #[serde(skip_serializing_if = "Option::is_none")]
    bit_error_rate: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bit_error_interval: Option<(f64, f64)>,
}

/// Writes rows as a JSON array, a row a line.
pub fn write_results(out: &mut impl Write, rows: &[Row]) -> io::Result<()> {
    write!(out, "[")?;
    for (index, row) in rows.iter().enumerate() {
        writeln!(out, "{}", if index == 0 { "" } else { "," })?;
        let trials = row.trials();
        let [failed_interval, wrong_interval] = row.intervals_by_outcome();
        let stored = Stored {
            format: row.setting.format(),
            bit_error_rate: row.bit_error_rate(),
            bit_error_interval: row.bit_error_interval(),
            row,
            trials,
            seconds_per_decode: row.seconds_per_decode(),
            failure_rate: row.failure_rate(),
            failure_interval: row.failure_interval(),
            failed_interval,
            wrong_interval,
        };
        serde_json::to_writer(&mut *out, &stored)?;
    }
    writeln!(out, "\n]")
}

/// Reads what [`write_results`] wrote. Messages call the text `name`.
pub fn read_results(mut reader: impl Read, name: &str) -> Result<Vec<Row>> {
    parse_results(&read_text(&mut reader, name, RESULTS_SIZE)?, name)
}

fn parse_results(text: &str, name: &str) -> Result<Vec<Row>> {
    #[derive(Deserialize)]
    struct Head {
        format: u32,
        trials: Option<u64>,
    }
    let fault = |error: serde_json::Error| {
        Error::input(name, error.line(), format!("not the JSON results of a simulation: {error}"))
    };
    let heads: Vec<Head> = serde_json::from_str(text).map_err(fault)?;
    let refuse = |head: &Head, fault: &str| {
        Err(Error::Invalid(format!("{name}: results format {} {fault}", head.format)))
    };
    if let Some(head) = heads
        .iter()
        .find(|head| !(RESULTS_FORMAT..=STRATIFIED_RESULTS_FORMAT).contains(&head.format))
    {
        return refuse(head, "needs a newer agcode");
    }
    let mut rows: Vec<Row> = serde_json::from_str(text).map_err(fault)?;
    if let Some((head, _)) =
        heads.iter().zip(&rows).find(|(head, row)| head.format != row.setting.format())
    {
        return refuse(
            head,
            "does not fit the row's `snr` and `interleave`, or its other settings",
        );
    }
    // The only free text that is printed again: after this it cannot act as markup or as a formula.
    for row in &mut rows {
        let method: Method = row
            .setting
            .decoder
            .parse()
            .map_err(|error| Error::Invalid(format!("{name}: {error}")))?;
        row.setting.decoder = method.to_string();
    }
    match rows
        .iter()
        .zip(heads)
        .position(|(row, head)| !row.is_consistent() || head.trials != Some(row.trials()))
    {
        Some(index) => {
            Err(Error::Invalid(format!("{name}: the counts of row {} do not add up", index + 1)))
        }
        None => Ok(rows),
    }
}

/// What keeps some given rows from being those of an experiment.
pub(super) fn first_difference(
    own: &[Row],
    given: &[Row],
    of_rows: impl Fn((&Row, &Row)) -> Option<String>,
) -> Option<String> {
    if own.len() != given.len() {
        return Some(format!(
            "they have {} rows, where {} are expected: one for each decoder and noise level",
            given.len(),
            own.len()
        ));
    }
    own.iter().zip(given).find_map(of_rows)
}

/// Adds the rows of more shards to those of the same experiment.
pub fn merge(total: &mut [Row], more: &[Row]) -> Result<()> {
    let difference = |(own, given): (&Row, &Row)| {
        let counts = [
            ("stop_after", own.setting.stop_after, given.setting.stop_after),
            ("planned_trials", Some(own.planned_trials), Some(given.planned_trials)),
        ];
        let unequal = counts.into_iter().find(|(_, own, given)| own != given);
        own.setting
            .difference(&given.setting)
            .or(unequal.map(|(key, own, given)| differs(key, own, given)))
    };
    if let Some(cause) = first_difference(total, more, difference) {
        return Err(Error::Invalid(format!("the results are of different experiments: {cause}")));
    }
    if let Some((row, shard)) = total
        .iter()
        .zip(more)
        .find_map(|(a, b)| Some((a, b.shards.iter().find(|shard| a.shards.contains(shard))?)))
    {
        let count = row.setting.shard_count;
        return Err(Error::Invalid(format!(
            "shard {}/{count} is given twice",
            if *shard == 0 { count } else { *shard }
        )));
    }
    for (row, more) in total.iter_mut().zip(more) {
        (row.correct, row.failed, row.wrong) =
            (row.correct + more.correct, row.failed + more.failed, row.wrong + more.wrong);
        row.bit_errors = row.bit_errors.saturating_add(more.bit_errors);
        row.squared_bit_errors = row.squared_bit_errors.saturating_add(more.squared_bit_errors);
        row.tallies
            .as_flattened_mut()
            .iter_mut()
            .zip(more.tallies.as_flattened())
            .for_each(|(own, more)| *own += more);
        row.seconds += more.seconds;
        row.shards.extend(&more.shards);
        row.shards.sort_unstable();
    }
    Ok(())
}
