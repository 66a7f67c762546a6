//! The shards of one call, and passes over their words.

use std::ops::Range;

use codes::batch::{Filler, Task};
use galois::{Gf, Rows, Symbol, threads};

use crate::Result;

/// A thread is worth starting for about this many symbols.
const MIN_SYMBOLS_PER_THREAD: usize = 1 << 20;

/// A row for each position, all of one size. Symbol h of each row belongs to word h.
pub(crate) struct Block<'a, 'b, S> {
    pub rows: &'a mut [&'b mut [S]],
    /// The memory of each thread.
    pub work: &'a mut Vec<Option<Rows<Gf>>>,
}

/// Some words that were taken together, of which these have failed the check.
pub(crate) struct Failures {
    pub strip: Range<usize>,
    pub words: Vec<usize>,
}

impl<S: Symbol> Block<'_, '_, S> {
    /// The number of words.
    pub fn depth(&self) -> usize {
        self.rows.first().map_or(0, |row| row.len())
    }

    pub fn word(&self, index: usize) -> Vec<S> {
        self.rows.iter().map(|row| row[index]).collect()
    }

    /// Does a task on the words from `start` on, as far as the first strip in which some fail the check.
    pub fn pass(
        &mut self,
        filler: &Filler<Gf>,
        task: Task,
        start: usize,
        threads: usize,
    ) -> Result<Option<Failures>> {
        let left = self.depth().saturating_sub(start);
        let count = threads.min(left * self.rows.len() / MIN_SYMBOLS_PER_THREAD).max(1);
        self.work.resize(self.work.len().max(count), None);
        if count == 1 {
            return strips(filler, task, self.rows, start, &mut self.work[0]);
        }
        let share = left.div_ceil(count).next_multiple_of(64);
        let mut parts =
            Vec::from_iter((0..left.div_ceil(share)).map(|_| Vec::with_capacity(self.rows.len())));
        for row in self.rows.iter_mut() {
            parts
                .iter_mut()
                .zip(row[start..].chunks_mut(share))
                .for_each(|(part, piece)| part.push(piece));
        }
        let outcomes =
            threads::map(parts.into_iter().zip(self.work.iter_mut()), |(mut part, work)| {
                strips(filler, task, &mut part, 0, work)
            });
        for (first, outcome) in (start..).step_by(share).zip(outcomes) {
            if let Some(Failures { strip, words }) = outcome? {
                let words = words.into_iter().map(|word| first + word).collect();
                return Ok(Some(Failures { strip: first + strip.start..first + strip.end, words }));
            }
        }
        Ok(None)
    }
}

fn strips<S: Symbol>(
    filler: &Filler<Gf>,
    task: Task,
    rows: &mut [&mut [S]],
    start: usize,
    work: &mut Option<Rows<Gf>>,
) -> Result<Option<Failures>> {
    let depth = rows[0].len();
    for first in (start..depth).step_by(filler.lanes()) {
        let strip = first..depth.min(first + filler.lanes());
        let words = filler.run(rows, strip.clone(), task, work)?;
        if !words.is_empty() {
            return Ok(Some(Failures { strip, words }));
        }
    }
    Ok(None)
}
