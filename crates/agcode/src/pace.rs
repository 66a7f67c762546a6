//! The size of the batches in which long work is done.

use std::time::Duration;

/// A batch is at most this many times the one before it, since one fast batch proves little.
const MAX_GROWTH: f64 = 4.0;
const PIECES_PER_THREAD: usize = 64;

/// Lets batches grow until one takes about a given time. Longer ones would delay output, saving and
/// interruptions, and shorter ones would spend their time on starting threads.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    time: Duration,
    size: usize,
    least: usize,
    most: usize,
}

impl Pace {
    /// Batches of `least` items at first, and never of more than `most`, unless `least` is more.
    pub fn new(time: Duration, least: usize, most: usize) -> Self {
        Self { time, size: least, least, most }
    }

    /// The number of items in the next batch.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The most items that a thread takes at once. With many pieces, no thread waits long for a slower one.
    pub fn piece(&self) -> usize {
        self.size.div_ceil(PIECES_PER_THREAD * rayon::current_num_threads())
    }

    /// Takes in how long the last batch took.
    pub fn record(&mut self, elapsed: Duration) {
        let growth = self.time.div_duration_f64(elapsed).min(MAX_GROWTH);
        self.size = ((self.size as f64 * growth) as usize).min(self.most).max(self.least);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_settle_at_their_time_within_their_bounds() {
        for (micros_per_item, settled) in [(0, 5000), (1, 5000), (100, 1000), (1_000_000, 2)] {
            let mut pace = Pace::new(Duration::from_millis(100), 2, 5000);
            for _ in 0..10 {
                pace.record(Duration::from_micros(micros_per_item * pace.size() as u64));
            }
            assert!(pace.size().abs_diff(settled) <= 1, "{pace:?}");
        }
    }
}
