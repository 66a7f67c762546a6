//! Counting the weights of all combinations of some rows.
//!
//! A combination is a *head* plus a *tail*. All tails are tabulated once, with the bits of their symbols
//! in planes. The weight of head − tail is the number of symbols in which the two differ, so the inner
//! loop needs no field arithmetic: it compares bits and counts them, in every field.

use std::{
    sync::atomic::{AtomicBool, AtomicUsize, Ordering},
    thread,
};

use galois::{BitRows, Field, Limit, progress};

use crate::{Result, limits};

/// The machine words of a table of tails that stays in the cache.
const MAX_TABLE: usize = 1 << 15;
/// A head or a tail takes about as long to make as so many words take to compare.
const WORK_OF_A_SUM: usize = 1 << 10;
/// A search for the lightest word compares about so many words in a step.
const WORDS_IN_A_STEP: usize = 4;
/// Less work than this is not worth a thread, and after this much there is a report of progress.
const WORK_OF_A_MOMENT: usize = 1 << 22;

/// How long a search for a distance or for weights may run, and what is known before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub(super) lower_bound: usize,
    pub(super) threads: usize,
    pub(super) max_work: usize,
}

impl Default for Search {
    /// One thread, no known bound, and the limit [`limits::MAX_ENUMERATION_WORK`].
    fn default() -> Self {
        Self { lower_bound: 1, threads: 1, max_work: limits::MAX_ENUMERATION_WORK }
    }
}

impl Search {
    /// The same, for a code whose distance is known to be at least this. A word of that weight ends the search.
    pub fn with_lower_bound(self, lower_bound: usize) -> Self {
        Self { lower_bound: lower_bound.max(1), ..self }
    }

    /// The same, on so many threads. A finished search gives the same result on any number.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// The same, with another limit on the steps of one round. Each takes about a nanosecond.
    pub fn with_max_work(self, max_work: usize) -> Self {
        Self { max_work: max_work.min(usize::MAX - 1), ..self }
    }

    pub(super) fn limit(self) -> Limit {
        Limit::new(
            "the work to enumerate the codewords",
            self.max_work,
            "use the designed distance or the order bound, which are lower bounds, or raise the limit",
        )
    }
}

/// Which combinations are counted. Of each one's multiples, only that with the first factor 1 is.
#[derive(Clone, Copy)]
pub(super) enum Combinations {
    /// Those with exactly so many factors that are not zero. Only one that is lighter than all before it is counted.
    OfWeight(usize),
    /// All but zero.
    All,
}

/// The combinations of some rows of one length.
pub(super) struct Enumeration<'a, F: Field> {
    field: &'a F,
    rows: &'a [Vec<F::Elem>],
    combinations: Combinations,
    planes: usize,
    tails: BitRows,
    /// The rows in a tail, for one weight. For all weights, the last rows, which the tails combine.
    tail_rows: usize,
    /// For each row, the first tail that uses no earlier row.
    starts: Vec<usize>,
}

/// What one thread counts.
struct Worker<'a, 'b, F: Field> {
    enumeration: &'a Enumeration<'b, F>,
    histogram: Vec<u64>,
    lightest: u32,
    /// The heads so far. Every thread walks through them in the same order, and counts those that it claims.
    seen: usize,
    claimed: usize,
    next_claim: &'a AtomicUsize,
    is_stopped: &'a AtomicBool,
    unreported: usize,
    /// Gets the histogram now and then, and tells whether to go on.
    inspect: &'a dyn Fn(&[u64]) -> bool,
}

pub(super) fn units<F: Field>(field: &F) -> usize {
    field.size().map_or(usize::MAX, |size| (size - 1).try_into().unwrap_or(usize::MAX))
}

/// C(k, w)·(q − 1)^w, saturated.
fn words_of_weight(rows: usize, weight: usize, units: usize) -> usize {
    let count = (0..weight).fold(1.0, |count, i| {
        count * rows.saturating_sub(i) as f64 / (i + 1) as f64 * units as f64
    });
    count.round() as usize
}

fn planes<F: Field>(field: &F) -> usize {
    (field.order() - 1u8).bits().min(u64::BITS.into()) as usize
}

impl Combinations {
    /// The steps, each of which compares one or a few machine words.
    pub fn work<F: Field>(self, field: &F, rows: usize, length: usize) -> usize {
        let units = units(field);
        let count = match self {
            Self::OfWeight(weight) => words_of_weight(rows, weight, 1)
                .saturating_mul(units.saturating_pow(weight as u32 - 1)),
            Self::All => (0..rows).fold(0, |count: usize, _| {
                count.saturating_mul(units.saturating_add(1)).saturating_add(1)
            }),
        };
        // Where not even one row's multiples are tabulated, each combination costs a whole head.
        let stride = planes(field) * length.div_ceil(64).max(1);
        let is_tabulated = units.saturating_mul(rows).saturating_mul(stride) <= 64 * MAX_TABLE;
        match self {
            _ if !is_tabulated => count.saturating_mul(64 * stride),
            Self::OfWeight(_) => count.div_ceil(WORDS_IN_A_STEP).saturating_mul(stride),
            Self::All => count.saturating_mul(stride),
        }
    }
}

impl<'a, F: Field> Enumeration<'a, F> {
    #[inline(never)]
    pub fn new(
        field: &'a F,
        rows: &'a [Vec<F::Elem>],
        length: usize,
        combinations: Combinations,
    ) -> Self {
        let planes = planes(field);
        let stride = planes * length.div_ceil(64).max(1);
        let units = units(field);
        // One row's multiples are worth a table that is larger than the cache.
        let fits = |rows: usize, tails: usize| {
            tails.saturating_mul(stride) <= if rows == 1 { 64 * MAX_TABLE } else { MAX_TABLE }
        };
        let tail_rows = match combinations {
            Combinations::OfWeight(weight) => {
                // Most heads meet only the end of the table. So a long search gains from a larger one, which leaves fewer heads.
                let affordable = (combinations.work(field, rows.len(), length) / WORK_OF_A_SUM)
                    .min(64 * MAX_TABLE / stride);
                let is_worthwhile = |&s: &usize| {
                    let tails = words_of_weight(rows.len(), s, units);
                    fits(s, tails) || (2 * s <= weight && tails <= affordable)
                };
                (1..weight).take_while(is_worthwhile).count()
            }
            Combinations::All => (1..rows.len())
                .take_while(|&s| fits(s, units.saturating_add(1).saturating_pow(s as u32)))
                .count(),
        };
        let tails = BitRows::zeros(0, 64 * stride);
        let mut enumeration =
            Self { field, rows, combinations, planes, tails, tail_rows, starts: Vec::new() };
        let zero = vec![field.zero(); length];
        match combinations {
            Combinations::OfWeight(_) if tail_rows > 0 => {
                for first in 0..rows.len() {
                    enumeration.starts.push(enumeration.tails.height());
                    enumeration.push_tails(&zero, first, tail_rows);
                }
                enumeration.starts.push(enumeration.tails.height());
            }
            _ => {
                // The tails are sorted by their first row, from the last one back. Those of no row come first.
                let mut span = vec![zero];
                for row in rows.iter().rev().take(tail_rows) {
                    let known = span.len();
                    for (factor, index) in
                        field.elements().skip(1).flat_map(|c| (0..known).map(move |i| (c, i)))
                    {
                        span.push(enumeration.sum(&span[index], factor, row));
                    }
                }
                span.iter().for_each(|tail| enumeration.tails.push(pack(field, planes, tail)));
                enumeration.starts = vec![0; rows.len() + 1];
            }
        }
        enumeration
    }

    fn sum(&self, a: &[F::Elem], factor: F::Elem, row: &[F::Elem]) -> Vec<F::Elem> {
        let mut sum = a.to_vec();
        self.field.add_scaled(&mut sum, factor, row);
        sum
    }

    /// Tabulates `partial` plus the combinations of `count` rows whose first is `first`.
    fn push_tails(&mut self, partial: &[F::Elem], first: usize, count: usize) {
        for factor in self.field.elements().skip(1) {
            let sum = self.sum(partial, factor, &self.rows[first]);
            if count == 1 {
                self.tails.push(pack(self.field, self.planes, &sum));
            } else {
                (first + 1..self.rows.len())
                    .for_each(|next| self.push_tails(&sum, next, count - 1));
            }
        }
    }

    /// The number of combinations of each weight, and whether all were counted. Counting ends early
    /// once a weight is at most `enough`, or when the watcher stops it. `describe` words the progress.
    pub fn count(
        &self,
        threads: usize,
        enough: Option<usize>,
        describe: &dyn Fn() -> String,
    ) -> (Vec<u64>, Result<()>) {
        let length = self.rows[0].len();
        let work = self.combinations.work(self.field, self.rows.len(), length);
        let threads = threads.min(work.div_ceil(WORK_OF_A_MOMENT));
        let next_claim = AtomicUsize::new(0);
        let is_stopped = AtomicBool::new(false);
        let is_open = |histogram: &[u64]| {
            enough.is_none_or(|enough| histogram.iter().take(enough + 1).all(|&count| count == 0))
        };
        let run = |inspect: &dyn Fn(&[u64]) -> bool| {
            let mut worker = Worker {
                enumeration: self,
                histogram: vec![0; length + 1],
                lightest: u32::MAX,
                seen: 0,
                claimed: next_claim.fetch_add(1, Ordering::Relaxed),
                next_claim: &next_claim,
                is_stopped: &is_stopped,
                unreported: 0,
                inspect,
            };
            worker.extend(&vec![self.field.zero(); length], 0, 0);
            worker.histogram
        };
        let outcome = std::cell::RefCell::new(Ok(()));
        let histogram = thread::scope(|scope| {
            let helpers: Vec<_> = (1..threads).map(|_| scope.spawn(|| run(&is_open))).collect();
            let mut total = run(&|histogram| {
                let report = progress::report(format_args!("{}", describe()));
                *outcome.borrow_mut() = report.map_err(Into::into);
                outcome.borrow().is_ok() && is_open(histogram)
            });
            for helper in helpers {
                let own = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                total.iter_mut().zip(own).for_each(|(total, count)| *total += count);
            }
            total
        });
        (histogram, outcome.into_inner())
    }
}

impl<F: Field> Worker<'_, '_, F> {
    /// The depth at which heads are dealt out to the threads.
    const DEALT_DEPTH: usize = 3;

    /// Counts the combinations that add rows from `start` on to a head of `depth` rows.
    fn extend(&mut self, head: &[F::Elem], start: usize, depth: usize) {
        let Enumeration { field, rows, combinations, tail_rows, .. } = *self.enumeration;
        let (is_complete, last) = match combinations {
            Combinations::OfWeight(weight) if depth + tail_rows == weight => (true, start),
            Combinations::OfWeight(weight) => (false, rows.len() + 1 - (weight - depth)),
            Combinations::All => (depth > 0, rows.len() - tail_rows),
        };
        let is_mine = depth > Self::DEALT_DEPTH || self.claim();
        if is_mine && is_complete {
            self.compare(head, self.enumeration.starts[start]..self.enumeration.tails.height());
        }
        if is_mine && depth == 0 && matches!(combinations, Combinations::All) {
            // The first row of a combination may be one of the tails' own. Then the tails of the later rows follow it.
            for (later, row) in rows.iter().rev().take(tail_rows).enumerate() {
                self.compare(row, 0..(units(field) + 1).pow(later as u32));
            }
        }
        if !is_mine && depth == Self::DEALT_DEPTH {
            return;
        }
        for (index, row) in rows.iter().enumerate().take(last).skip(start) {
            for factor in field.elements().skip(1).take(if depth == 0 { 1 } else { usize::MAX }) {
                if self.is_stopped.load(Ordering::Relaxed) {
                    return;
                }
                self.extend(&self.enumeration.sum(head, factor, row), index + 1, depth + 1);
            }
        }
    }

    /// Whether the next head is this thread's.
    fn claim(&mut self) -> bool {
        if self.claimed < self.seen {
            self.claimed = self.next_claim.fetch_add(1, Ordering::Relaxed);
        }
        self.seen += 1;
        self.claimed + 1 == self.seen
    }

    fn compare(&mut self, head: &[F::Elem], tails: std::ops::Range<usize>) {
        let Enumeration { field, planes, tails: table, .. } = self.enumeration;
        let probe = pack(*field, *planes, head);
        self.unreported += (tails.len() + 64) * probe.len();
        match self.enumeration.combinations {
            Combinations::All => table.count_distances(tails, &probe, *planes, &mut self.histogram),
            Combinations::OfWeight(_) => {
                let least = table.least_distance(tails, &probe, *planes, self.lightest);
                if least < self.lightest {
                    self.lightest = least;
                    self.histogram[least as usize] += 1;
                }
            }
        }
        if self.unreported > WORK_OF_A_MOMENT {
            self.unreported = 0;
            if !(self.inspect)(&self.histogram) {
                self.is_stopped.store(true, Ordering::Relaxed);
            }
        }
    }
}

/// The bits of the symbols' integer forms, with the planes of each 64 symbols in consecutive words.
fn pack<F: Field>(field: &F, planes: usize, symbols: &[F::Elem]) -> Vec<u64> {
    let mut words = vec![0; planes * symbols.len().div_ceil(64).max(1)];
    for (words, symbols) in words.chunks_mut(planes).zip(symbols.chunks(64)) {
        for (index, &symbol) in symbols.iter().enumerate() {
            // In a field past 2^64 no tail is tabulated, so it only matters that the symbol is not zero.
            let integer = field.integer(symbol).unwrap_or(1);
            words
                .iter_mut()
                .enumerate()
                .for_each(|(plane, word)| *word |= (integer >> plane & 1) << index);
        }
    }
    words
}
