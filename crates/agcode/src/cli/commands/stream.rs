//! Words in, lines out: in order, in parallel, in constant memory.

use std::{
    io::Write,
    time::{Duration, Instant},
};

use rayon::prelude::*;

use super::items::Items;
use crate::{
    Result,
    cli::{
        arguments::WordArguments,
        options,
        terminal::{print, say, with_spinner},
    },
    galois::threads,
    pace::Pace,
};

/// Batches grow until they take about this long, or hold this many symbols.
pub const BATCH_TIME: Duration = Duration::from_millis(100);
const MAX_BATCH_SYMBOLS: usize = 1 << 18;
/// From this length on, words are taken one at a time, each on all threads.
const LONG_WORD: usize = MAX_BATCH_SYMBOLS + 1;

/// What an item turns into: its lines of results, and perhaps a remark.
pub type Lines = (String, Option<String>);

/// The items of a command's input, each of about `symbols` numbers.
pub struct Stream<'a, I> {
    pub arguments: &'a WordArguments,
    pub items: I,
    pub symbols: usize,
}

impl<I: Items> Stream<'_, I> {
    /// Converts each item, given its index. Results before a bad line are written before the error is returned.
    pub fn run(mut self, convert: &(dyn Fn(u64, &I::Item) -> Result<Lines> + Sync)) -> Result<()> {
        options::start_threads(&self.arguments.threads)?;
        let threads = rayon::current_num_threads();
        let mut batch = Vec::new();
        let least = if self.symbols >= LONG_WORD { 1 } else { threads };
        let mut pace = Pace::new(BATCH_TIME, least, MAX_BATCH_SYMBOLS / self.symbols.max(8));
        let mut done = 0;
        let mut has_more = self.fill(&mut batch, pace.size(), true);
        loop {
            self.items.take_notes().into_iter().for_each(|note| say("note", note));
            let start = Instant::now();
            let mut next = Vec::new();
            let mut lines = Vec::new();
            if self.symbols >= LONG_WORD {
                let long = |(index, item)| {
                    threads::allow(threads, || {
                        with_spinner("working on a long word", || convert(index, item))
                    })
                };
                lines = (done..).zip(&batch).map(long).collect();
            } else {
                // The next words are read, if they have arrived, while these are converted.
                rayon::in_place_scope(|scope| {
                    scope.spawn(|_| {
                        let items = batch.par_iter().enumerate().with_max_len(pace.piece());
                        lines =
                            items.map(|(index, item)| convert(done + index as u64, item)).collect();
                    });
                    if matches!(has_more, Ok(true)) && threads > 1 {
                        has_more = self.fill(&mut next, pace.size(), false);
                    }
                });
            }
            print(|out| {
                lines.iter().map_while(|line| line.as_ref().ok()).try_for_each(|(line, remark)| {
                    remark.iter().for_each(|remark| say("trace", remark));
                    writeln!(out, "{line}")
                })
            })?;
            lines.into_iter().try_for_each(|line: Result<Lines>| line.map(drop))?;
            pace.record(start.elapsed());
            done += batch.len() as u64;
            batch = next;
            if batch.is_empty() {
                if !has_more? {
                    return Ok(());
                }
                has_more = self.fill(&mut batch, pace.size(), true);
            }
        }
    }

    /// Reads the items that have arrived, waiting for the first if asked. Says whether more may come.
    fn fill(&mut self, batch: &mut Vec<I::Item>, size: usize, wait: bool) -> Result<bool> {
        let never_waits = self.arguments.words.as_ref().is_some_and(|path| path.is_file());
        while batch.len() < size
            && (never_waits || (wait && batch.is_empty()) || self.items.is_ready()?)
        {
            let Some(item) = self.items.next_item()? else { return Ok(false) };
            batch.push(item);
        }
        Ok(true)
    }
}
