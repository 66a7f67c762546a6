//! Trials in parallel, a short batch at a time.

use std::time::{Duration, Instant};

use galois::threads;
use rayon::prelude::*;

use super::{
    Failure, Row,
    results::{differs, first_difference},
    trial::{Job, Outcome},
};
use crate::{Error, Result, pace::Pace};

/// Batches grow until they take about this long.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// Bounds the memory of a batch's failed words.
const MAX_BATCH_SYMBOLS: usize = 1 << 21;

/// An [`Experiment`](super::Experiment) under way.
#[derive(Clone, Debug)]
pub struct Simulation {
    rows: Vec<Row>,
    jobs: Vec<Job>,
    /// The row that is under way, and the size of its batches.
    pace: Option<(usize, Pace)>,
}

impl Simulation {
    pub(super) fn new(rows: Vec<Row>, jobs: Vec<Job>) -> Self {
        Self { rows, jobs, pace: None }
    }

    /// Takes up the counts of an earlier run of the same experiment. That run may have planned fewer
    /// trials, or have stopped after fewer failures.
    pub fn resume(&mut self, saved: &[Row]) -> Result<()> {
        let difference = |(row, saved): (&Row, &Row)| {
            let stop_after = row.setting.stop_after;
            // A run that has reached the new number of failures may have gone on past it.
            let has_passed_stop = stop_after != saved.setting.stop_after
                && stop_after.is_some_and(|most| saved.lost() >= most);
            if let Some(cause) = row.setting.difference(&saved.setting) {
                Some(cause)
            } else if row.shards != saved.shards {
                Some(differs("shards", &row.shards, &saved.shards))
            } else if saved.trials() > row.share() {
                Some(format!(
                    "they have {} trials already, so `trials` cannot be lowered that far",
                    saved.trials()
                ))
            } else {
                has_passed_stop.then(|| {
                    format!(
                        "they have {} failures already, so `stop_after` must be more",
                        saved.lost()
                    )
                })
            }
        };
        if let Some(cause) = first_difference(&self.rows, saved, difference) {
            return Err(Error::Invalid(format!(
                "the saved results are of a different experiment: {cause}"
            )));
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
        let mut pace = match self.pace {
            Some((earlier, pace)) if earlier == index => pace,
            _ => Pace::new(
                BATCH_TIME,
                rayon::current_num_threads(),
                MAX_BATCH_SYMBOLS / job.symbols_kept(),
            ),
        };
        let start = Instant::now();
        let trials = (0..row.remaining().min(pace.size() as u64) as usize)
            .into_par_iter()
            .with_max_len(pace.piece());
        // With fewer trials than threads, a long word takes the idle ones.
        let share = rayon::current_num_threads() / trials.len();
        let outcomes = trials.map(|later| {
            let trial = row.trial_number(row.trials() + later as u64);
            threads::allow(share, || job.run(&row.setting, index, trial))
        });
        let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
        pace.record(start.elapsed());
        self.pace = Some((index, pace));

        let mut failures = Vec::new();
        for Outcome { time, bit_errors, failure } in outcomes {
            if row.remaining() == 0 {
                break;
            }
            if let Some(strata) = row.setting.strata {
                let stratum = strata.of_trial(row.trial_number(row.trials()));
                row.tallies[stratum][0] += 1;
                row.tallies[stratum][1] += u64::from(failure.is_some());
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
