//! Trials in parallel, a short batch at a time.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use codes::{Channel, Decoded, Decoder, Word, seeded_rng};
use galois::Gf;
use rayon::prelude::*;

use super::{Row, Setting};
use crate::{Error, Result};

/// Batches grow until they take about this long.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// Bounds the memory of a batch's failed words.
const MAX_BATCH_SYMBOLS: u64 = 1 << 21;

/// A batch has this many pieces for each thread, so that none waits long for a slower one.
const PIECES: u64 = 64;

/// An [`Experiment`](super::Experiment) under way.
#[derive(Clone, Debug)]
pub struct Simulation {
    rows: Vec<Row>,
    jobs: Vec<Job>,
    next_batch: Option<Batch>,
}

/// A number of trials of one row that takes about [`BATCH_TIME`].
#[derive(Clone, Copy, Debug)]
struct Batch {
    row: usize,
    trials: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Job {
    pub decoder: Arc<dyn Decoder<Gf>>,
    pub channel: Channel,
    /// The most errors that the decoder may correct.
    pub limit: usize,
}

/// How one trial went.
struct Outcome {
    /// The time in the decoder.
    time: Duration,
    failure: Option<Failure>,
}

/// A word that was not decoded to the codeword sent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The index of its row of results.
    pub row: usize,
    /// The number of its trial.
    pub trial: u64,
    /// Whether the decoder returned another codeword, rather than none.
    pub is_wrong: bool,
    /// The word.
    pub word: Word<Gf>,
}

impl Simulation {
    pub(super) fn new(rows: Vec<Row>, jobs: Vec<Job>) -> Self {
        Self { rows, jobs, next_batch: None }
    }

    /// Takes up the counts of an earlier run of the same experiment, which may have planned fewer trials.
    pub fn resume(&mut self, saved: &[Row]) -> Result<()> {
        let fits = |(row, saved): (&Row, &Row)| {
            row.setting.is_same_experiment(&saved.setting)
                && row.shards == saved.shards
                && saved.trials() <= row.share()
        };
        if saved.len() != self.rows.len() || !self.rows.iter().zip(saved).all(fits) {
            return Err(Error::Invalid(
                "the saved results are of a different experiment, shard or number of trials".into(),
            ));
        }
        self.rows.iter_mut().zip(saved).for_each(|(row, saved)| {
            *row = Row {
                setting: row.setting.clone(),
                planned_trials: row.planned_trials,
                ..saved.clone()
            }
        });
        Ok(())
    }

    /// The results so far: for each decoder, a row for each noise level.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Whether all trials have been run.
    pub fn is_finished(&self) -> bool {
        self.rows.iter().all(|row| row.remaining() == 0)
    }

    /// Runs trials for a fraction of a second, and returns the words that failed.
    pub fn advance(&mut self) -> Result<Vec<Failure>> {
        let Some(index) = self.rows.iter().position(|row| row.remaining() > 0) else {
            return Ok(Vec::new());
        };
        let row = &mut self.rows[index];
        let job = &self.jobs[index];
        let threads = rayon::current_num_threads() as u64;
        let size = self
            .next_batch
            .filter(|batch| batch.row == index)
            .map_or(threads, |batch| batch.trials);
        let trials: Vec<_> = (row.trials()..row.trials() + size.min(row.remaining()))
            .map(|done| row.trial_number(done))
            .collect();
        let start = Instant::now();
        let outcomes: Vec<_> = trials
            .par_iter()
            .with_max_len(size.div_ceil(PIECES * threads) as usize)
            .map(|&trial| job.run(&row.setting, index, trial))
            .collect::<Result<_>>()?;
        let grown = (size as f64 * BATCH_TIME.div_duration_f64(start.elapsed()).min(4.0)) as u64;
        let trials = grown.min(MAX_BATCH_SYMBOLS / row.setting.length as u64).max(threads);
        self.next_batch = Some(Batch { row: index, trials });

        let mut failures = Vec::new();
        for Outcome { time, failure } in outcomes {
            if row.remaining() == 0 {
                break;
            }
            row.seconds += time.as_secs_f64();
            *match &failure {
                None => &mut row.correct,
                Some(failure) if failure.is_wrong => &mut row.wrong,
                Some(_) => &mut row.failed,
            } += 1;
            failures.extend(failure);
        }
        Ok(failures)
    }
}

impl Job {
    fn run(&self, setting: &Setting, row: usize, trial: u64) -> Result<Outcome> {
        let code = self.decoder.code();
        let mut rng = seeded_rng(setting.seed, trial);
        let sent = code.random_codeword(&mut rng)?;
        let word = self.channel.transmit(code.field(), &sent, &mut rng)?;
        let start = Instant::now();
        let decoded = if setting.trace {
            let no_trace = || {
                Error::Invalid(format!(
                    "the decoder `{}` does not adapt a divisor, so it has no trace",
                    setting.decoder
                ))
            };
            Decoded::new(
                self.decoder
                    .trace(&word, self.limit)?
                    .ok_or_else(no_trace)?
                    .codeword()
                    .map(<[_]>::to_vec),
            )
        } else {
            self.decoder.decode_within(&word, self.limit)?
        };
        let time = start.elapsed();
        let is_wrong = decoded.codeword().is_some();
        let failure = (!decoded.codewords().contains(&sent)).then_some(Failure {
            row,
            trial,
            is_wrong,
            word,
        });
        Ok(Outcome { time, failure })
    }
}
