//! Failure rates that are too low to count, on the symmetric channel.
//!
//! The rate is Σ P(t errors)·P(a word with t errors is lost). The first factors are binomial, and the second are measured, each
//! in its own *stratum*. Within the guaranteed radius they are zero. The numbers of errors that are too unlikely to be
//! worth a stratum count as lost in the upper bound, and as correct in the lower one.

use serde::{Deserialize, Serialize};

use super::interval::one_of_several;

/// The strata leave out this share of the probability past the decoder's radius, at each end.
const NEGLIGIBLE: f64 = 1e-4;

/// The numbers of errors that a row runs. Trial i has `first` + i mod `count` errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Strata {
    /// Words with fewer errors than this are guaranteed to be corrected.
    pub unproven: usize,
    /// The errors of the first stratum.
    pub first: usize,
    /// The number of strata.
    pub count: usize,
}

/// The trials of one stratum, and those that were lost.
pub(super) type Tally = [u64; 2];

impl Strata {
    /// For a decoder that nearly always corrects fewer than `reach` errors among so many positions.
    pub(super) fn new(positions: usize, probability: f64, unproven: usize, reach: usize) -> Self {
        let weights = binomial(positions, probability);
        let unproven = unproven.min(positions);
        let negligible =
            NEGLIGIBLE * weights[reach.clamp(unproven, positions)..].iter().sum::<f64>();
        let left_out = |end: &mut dyn Iterator<Item = &f64>| {
            let sums = end.scan(0.0, |sum, weight| {
                *sum += weight;
                Some(*sum)
            });
            sums.take_while(|&sum| sum <= negligible).count()
        };
        let first = unproven + left_out(&mut weights[unproven..positions].iter());
        let count = positions + 1 - first - left_out(&mut weights[first + 1..].iter().rev());
        Self { unproven, first, count }
    }

    pub(super) fn fits(self, positions: usize) -> bool {
        self.unproven <= self.first
            && self.count > 0
            && self.first.saturating_add(self.count) <= positions + 1
    }

    pub(super) fn of_trial(self, trial: u64) -> usize {
        (trial % self.count as u64) as usize
    }

    /// The failure rate, and bounds that hold with a probability of at least 95%.
    pub(super) fn estimate(
        self,
        positions: usize,
        probability: f64,
        tallies: &[Tally],
    ) -> (f64, (f64, f64)) {
        let weights = binomial(positions, probability);
        let (before, own) = weights[self.unproven..].split_at(self.first - self.unproven);
        let (own, after) = own.split_at(self.count);
        let (mut rate, mut low, mut high) = (0.0, 0.0, before.iter().chain(after).sum::<f64>());
        for (weight, &[trials, lost]) in own.iter().zip(tallies) {
            let bounds = one_of_several(lost, trials, self.count);
            rate += weight * lost as f64 / trials.max(1) as f64;
            low += weight * bounds.0;
            high += weight * bounds.1;
        }
        (rate, (low, high.min(1.0)))
    }
}

/// The probability of each number of errors, from its ratio to that of the likeliest.
fn binomial(positions: usize, probability: f64) -> Vec<f64> {
    let likeliest = (((positions + 1) as f64 * probability) as usize).min(positions);
    let ratio = |errors: usize| {
        (positions - errors) as f64 / (errors + 1) as f64 * probability / (1.0 - probability)
    };
    let mut weights = vec![1.0; positions + 1];
    (likeliest..positions).for_each(|errors| weights[errors + 1] = weights[errors] * ratio(errors));
    (0..likeliest).rev().for_each(|errors| weights[errors] = weights[errors + 1] / ratio(errors));
    let total: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}
