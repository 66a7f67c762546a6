//! Exact binomial confidence intervals.

/// The probability left in each tail.
const TAIL: f64 = 0.025;

/// Clopper and Pearson's 95% interval for a probability, after `count` events in `trials`.
pub fn clopper_pearson(count: u64, trials: u64) -> (f64, f64) {
    one_of_several(count, trials, 1)
}

/// The same, widened so that so many `intervals` all hold with a probability of 95%.
pub(super) fn one_of_several(count: u64, trials: u64, intervals: usize) -> (f64, f64) {
    let (count, tail) = (count.min(trials), TAIL / intervals as f64);
    let low = if count == 0 { 0.0 } else { solve(count - 1, trials, 1.0 - tail) };
    (low, if count == trials { 1.0 } else { solve(count, trials, tail) })
}

/// The p at which at most `count` events have the given probability, by bisection of its logarithm.
fn solve(count: u64, trials: u64, probability: f64) -> f64 {
    let mut low = 1e-30f64;
    let mut high = 1.0;
    for _ in 0..64 {
        let middle = (low * high).sqrt();
        if at_most(count, trials, middle) > probability { low = middle } else { high = middle }
    }
    high
}

/// The binomial distribution function, from the terms' ratios to the one at `count`. Far from
/// the solution it is only on the right side of it.
fn at_most(count: u64, trials: u64, p: f64) -> f64 {
    let odds = p / (1.0 - p);
    let ratio = |k: u64| (trials - k) as f64 / (k + 1) as f64 * odds;
    let below = 1.0 + sum_of_products((0..count).rev().map(|k| 1.0 / ratio(k)));
    1.0 / (1.0 + sum_of_products((count..trials).map(ratio)) / below)
}

fn sum_of_products(ratios: impl Iterator<Item = f64>) -> f64 {
    let mut term = 1.0;
    let mut sum = 0.0;
    for ratio in ratios {
        term *= ratio;
        sum += term;
        if !(1e-18..1e18).contains(&term) {
            break;
        }
    }
    sum
}
