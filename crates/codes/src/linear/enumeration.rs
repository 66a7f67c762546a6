//! Counting the weights of all combinations of some rows.
//!
//! A combination is a *head* plus a *tail*. All tails are tabulated once, with the bits of their symbols
//! in planes. The weight of head − tail is the number of symbols in which the two differ, so the inner
//! loop needs no field arithmetic: it compares bits and counts them, in every field.

use std::{
    ops::Range,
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
    pub(super) ceiling: usize,
    pub(super) threads: usize,
    pub(super) max_work: usize,
}

impl Default for Search {
    /// One thread, no known bound, and the limit [`limits::MAX_ENUMERATION_WORK`].
    fn default() -> Self {
        Self {
            lower_bound: 1,
            ceiling: usize::MAX,
            threads: 1,
            max_work: limits::MAX_ENUMERATION_WORK,
        }
    }
}

impl Search {
    /// The same, for a code whose distance is known to be at least this. A word of that weight ends the search.
    pub fn with_lower_bound(self, lower_bound: usize) -> Self {
        Self { lower_bound: lower_bound.max(1), ..self }
    }

    /// The same, for a caller that has no use for a word of this weight or more. Once the lower bound is there, the search ends.
    pub fn with_ceiling(self, ceiling: usize) -> Self {
        Self { ceiling, ..self }
    }

    /// The same, on so many threads. A finished search gives the same weight on any number.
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
    /// Those with exactly so many factors that are not zero. Only the lightest is wanted.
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

/// A combination, as its rows and their factors.
pub(super) type Terms<F> = Vec<(usize, <F as Field>::Elem)>;

/// Tells whether a combination may be taken for the lightest.
type Filter<'a, F> = &'a (dyn Fn(&[(usize, <F as Field>::Elem)]) -> bool + Sync);

/// What a thread has found.
struct Findings<F: Field> {
    histogram: Vec<u64>,
    /// A lighter combination than any so far has a weight below this.
    bound: usize,
    lightest: Option<Terms<F>>,
}

/// What one thread counts.
struct Worker<'a, 'b, F: Field> {
    enumeration: &'a Enumeration<'b, F>,
    findings: Findings<F>,
    filter: Filter<'a, F>,
    /// A combination of this weight ends the search.
    enough: usize,
    /// The terms of the head.
    terms: Terms<F>,
    /// The heads so far. Every thread walks through them in the same order, and counts those that it claims.
    seen: usize,
    claimed: usize,
    next_claim: &'a AtomicUsize,
    is_stopped: &'a AtomicBool,
    unreported: usize,
    /// Is asked now and then whether to go on.
    goes_on: &'a dyn Fn() -> bool,
}

pub(super) fn units<F: Field>(field: &F) -> usize {
    field.size().map_or(usize::MAX, |size| (size - 1).try_into().unwrap_or(usize::MAX))
}

/// C(k, w)·(q − 1)^w, saturated.
pub(super) fn words_of_weight(rows: usize, weight: usize, units: usize) -> usize {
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

    /// The terms of the tail with this index, for combinations of one weight.
    fn tail(&self, mut index: usize) -> Terms<F> {
        let units = units(self.field);
        let mut terms = Vec::new();
        let mut row = 0;
        while terms.len() < self.tail_rows {
            let for_each_factor =
                words_of_weight(self.rows.len() - row - 1, self.tail_rows - terms.len() - 1, units);
            match index.checked_sub(units * for_each_factor) {
                Some(later) => index = later,
                None => {
                    terms.extend(
                        self.field
                            .element(1 + (index / for_each_factor) as u64)
                            .map(|factor| (row, factor)),
                    );
                    index %= for_each_factor;
                }
            }
            row += 1;
        }
        terms
    }

    /// The number of combinations of each weight. `describe` words the progress.
    pub fn count(&self, threads: usize, describe: &dyn Fn() -> String) -> Result<Vec<u64>> {
        let (findings, outcome) = self.run(threads, 0..0, &|_| true, describe);
        let total = |weight: usize| findings.iter().map(|own| own.histogram[weight]).sum();
        outcome.map(|()| (0..=self.rows[0].len()).map(total).collect())
    }

    /// The lightest combination that passes the filter, if it is lighter than the end of `weights`. One that is
    /// no heavier than their start ends the search. The result tells whether the watcher has stopped it.
    pub fn lightest(
        &self,
        threads: usize,
        weights: Range<usize>,
        filter: Filter<F>,
        describe: &dyn Fn() -> String,
    ) -> (Option<Terms<F>>, Result<()>) {
        let (findings, outcome) = self.run(threads, weights, filter, describe);
        (findings.into_iter().min_by_key(|own| own.bound).and_then(|own| own.lightest), outcome)
    }

    fn run(
        &self,
        threads: usize,
        weights: Range<usize>,
        filter: Filter<F>,
        describe: &dyn Fn() -> String,
    ) -> (Vec<Findings<F>>, Result<()>) {
        let length = self.rows[0].len();
        let work = self.combinations.work(self.field, self.rows.len(), length);
        let threads = threads.min(work.div_ceil(WORK_OF_A_MOMENT));
        let next_claim = AtomicUsize::new(0);
        let is_stopped = AtomicBool::new(false);
        let run = |goes_on: &dyn Fn() -> bool| {
            let mut worker = Worker {
                enumeration: self,
                findings: Findings {
                    histogram: vec![0; length + 1],
                    bound: weights.end,
                    lightest: None,
                },
                filter,
                enough: weights.start,
                terms: Vec::new(),
                seen: 0,
                claimed: next_claim.fetch_add(1, Ordering::Relaxed),
                next_claim: &next_claim,
                is_stopped: &is_stopped,
                unreported: 0,
                goes_on,
            };
            worker.extend(&vec![self.field.zero(); length], 0, 0);
            worker.findings
        };
        let outcome = std::cell::RefCell::new(Ok(()));
        let findings = thread::scope(|scope| {
            let helpers: Vec<_> = (1..threads).map(|_| scope.spawn(|| run(&|| true))).collect();
            let own = run(&|| {
                *outcome.borrow_mut() =
                    progress::report(format_args!("{}", describe())).map_err(Into::into);
                outcome.borrow().is_ok()
            });
            let joined = helpers.into_iter().map(|helper| {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            });
            [own].into_iter().chain(joined).collect()
        });
        (findings, outcome.into_inner())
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
                self.terms.push((index, factor));
                self.extend(&self.enumeration.sum(head, factor, row), index + 1, depth + 1);
                self.terms.pop();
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

    fn compare(&mut self, head: &[F::Elem], tails: Range<usize>) {
        let Enumeration { field, planes, tails: table, .. } = self.enumeration;
        let probe = pack(*field, *planes, head);
        self.unreported += (tails.len() + 64) * probe.len();
        match self.enumeration.combinations {
            Combinations::All => {
                table.count_distances(tails, &probe, *planes, &mut self.findings.histogram)
            }
            Combinations::OfWeight(_) => self.look_for_lighter(&probe, tails),
        }
        if self.unreported > WORK_OF_A_MOMENT {
            self.unreported = 0;
            if !(self.goes_on)() {
                self.is_stopped.store(true, Ordering::Relaxed);
            }
        }
    }

    /// A lighter combination is rare, so the tails are compared all at once, and halved only if one is among them.
    fn look_for_lighter(&mut self, probe: &[u64], tails: Range<usize>) {
        let Enumeration { field, planes, tails: table, .. } = self.enumeration;
        let least = table.least_distance(tails.clone(), probe, *planes, self.findings.bound as u32)
            as usize;
        if least >= self.findings.bound {
            return;
        }
        if tails.len() > 1 {
            let middle = tails.start.midpoint(tails.end);
            self.look_for_lighter(probe, tails.start..middle);
            return self.look_for_lighter(probe, middle..tails.end);
        }
        let subtracted = self
            .enumeration
            .tail(tails.start)
            .into_iter()
            .map(|(row, factor)| (row, field.neg(factor)));
        let terms = Vec::from_iter(self.terms.iter().copied().chain(subtracted));
        if (self.filter)(&terms) {
            (self.findings.bound, self.findings.lightest) = (least, Some(terms));
            self.is_stopped.fetch_or(least <= self.enough, Ordering::Relaxed);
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
