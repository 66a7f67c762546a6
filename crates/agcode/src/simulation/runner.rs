//! Trials in parallel, a short batch at a time.

use std::time::{Duration, Instant};

use super::{
    Failure, Row,
    trial::{Job, Outcome},
};
use crate::{Error, Result, parallel};

/// Batches grow until they take about this long.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// Bounds the memory of a batch's failed words.
const MAX_BATCH_SYMBOLS: u64 = 1 << 21;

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
        let start = Instant::now();
        let outcomes = parallel::map(size.min(row.remaining()) as usize, |later| {
            job.run(&row.setting, index, row.trial_number(row.trials() + later as u64))
        });
        let outcomes = outcomes.into_iter().collect::<Result<Vec<_>>>()?;
        let grown = (size as f64 * BATCH_TIME.div_duration_f64(start.elapsed()).min(4.0)) as u64;
        let trials = grown.min(MAX_BATCH_SYMBOLS / job.symbols_kept()).max(threads);
        self.next_batch = Some(Batch { row: index, trials });

        let mut failures = Vec::new();
        for Outcome { time, bit_errors, failure } in outcomes {
            if row.remaining() == 0 {
                break;
            }
            row.seconds += time.as_secs_f64();
            row.bit_errors += bit_errors;
            row.squared_bit_errors = row.squared_bit_errors.saturating_add(bit_errors * bit_errors);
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
