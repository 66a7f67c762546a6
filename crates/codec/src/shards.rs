//! Shards and frames: many words that share their lost and corrupt positions.
//!
//! The corrupt positions are [located](crate::locate) once, and then filled in all words as erasures. Errors that are
//! scattered over all positions are corrected word by word.

use std::{collections::BTreeSet, sync::Arc};

use codes::{
    batch::{Filler, Task},
    check_positions,
};
use galois::{Field, Gf, Symbol, threads};

use crate::{
    Codec, Error, Outcome, Result,
    block::Block,
    locate::Sample,
    symbols::{Basis, check_symbols, check_width},
};

/// The fillers that a codec keeps: for the missing shards, and for those with the corrupt ones.
const RECENT_FILLERS: usize = 2;

/// What became of a frame.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameOutcome {
    /// The positions at which some word had an error, in increasing order. Erasures do not count.
    pub corrupt: Vec<usize>,
    /// The words that could not be corrected. Their symbols that were not erased are as they were.
    pub failed: Vec<usize>,
}

/// The symbols that are known to be lost.
struct Losses {
    /// The positions that all words have lost, in increasing order.
    missing: Vec<usize>,
    /// The other lost symbols by word and position, in increasing order.
    scattered: Vec<(usize, usize)>,
}

/// What becomes of the words that can be corrected alone.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// They are only tried, as far as the first that fails.
    Trial,
    Write,
}

impl Codec {
    /// Fills the shards outside the [message positions](Codec::message_positions). There is a shard for each position, all of one size.
    pub fn encode_shards<S: Symbol>(&mut self, shards: &mut [impl AsMut<[S]>]) -> Result<()> {
        self.encode_rows(&mut Vec::from_iter(shards.iter_mut().map(AsMut::as_mut)))
    }

    /// Restores the `missing` shards, and finds and repairs corrupt ones. It returns those that were corrupt, in increasing order.
    ///
    /// It is guaranteed if each word has 2·errors + missing < d, whichever shards hold its errors. It typically repairs up to
    /// d − 2 − missing corrupt shards, if their errors are independent and the code has at most 512 checks. After an error, the shards that were not missing are as they were.
    pub fn repair_shards<S: Symbol>(
        &mut self,
        shards: &mut [impl AsMut<[S]>],
        missing: &[usize],
    ) -> Result<Vec<usize>> {
        check_positions(missing, self.code.length())?;
        let mut losses = Losses { missing: missing.to_vec(), scattered: Vec::new() };
        losses.missing.sort_unstable();
        let mut rows = Vec::from_iter(shards.iter_mut().map(AsMut::as_mut));
        self.check_rows(&rows, &losses.missing)?;
        if self.filler(&losses.missing)?.is_none() {
            let most = (self.code.designed_distance() - 1).max(0) as usize;
            return Err(Error::TooManyMissing { missing: missing.len(), most });
        }
        let outcome =
            self.with_block(&mut rows, |codec, block| codec.repair(block, &losses, Mode::Trial))?;
        if outcome.failed.is_empty() { Ok(outcome.corrupt) } else { Err(Error::TooManyCorrupt) }
    }

    /// [`Codec::encode_shards`] for shards that follow each other. With H symbols in each, symbol j of word h is at j·H + h.
    pub fn encode_frame<S: Symbol>(&mut self, frame: &mut [S]) -> Result<()> {
        let depth = self.depth(frame)?;
        self.encode_rows(&mut Vec::from_iter(frame.chunks_mut(depth)))
    }

    /// [`Codec::repair_shards`] for a frame, in which any symbols can be `erased`. Where the frame cannot be repaired as a whole,
    /// each word that can is corrected alone.
    pub fn repair_frame<S: Symbol>(
        &mut self,
        frame: &mut [S],
        erased: &[usize],
    ) -> Result<FrameOutcome> {
        let depth = self.depth(frame)?;
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        erased.dedup();
        check_positions(erased.last().map_or(&[], std::slice::from_ref), frame.len())?;
        let mut losses = Losses { missing: Vec::new(), scattered: Vec::new() };
        for in_shard in erased.chunk_by(|a, b| a / depth == b / depth) {
            match in_shard.len() == depth {
                true => losses.missing.push(in_shard[0] / depth),
                false => losses
                    .scattered
                    .extend(in_shard.iter().map(|index| (index % depth, index / depth))),
            }
        }
        losses.scattered.sort_unstable();
        let field = self.code.field();
        let is_foreign = |symbol: S| field.element(symbol.into().into()).is_none();
        erased.iter().for_each(|&index| {
            frame[index] = if is_foreign(frame[index]) { S::default() } else { frame[index] }
        });
        let mut rows = Vec::from_iter(frame.chunks_mut(depth));
        self.check_rows(&rows, &losses.missing)?;
        self.with_block(&mut rows, |codec, block| codec.repair(block, &losses, Mode::Write))
    }

    fn depth<S>(&self, frame: &[S]) -> Result<usize> {
        let length = self.code.length();
        let is_whole = !frame.is_empty() && frame.len().is_multiple_of(length);
        is_whole
            .then(|| frame.len() / length)
            .ok_or(Error::NoWholeWords { symbols: frame.len(), length })
    }

    fn encode_rows<S: Symbol>(&mut self, rows: &mut [&mut [S]]) -> Result<()> {
        let encoder = self.encoder.clone();
        let encoder =
            encoder.get_or_init(|| self.planner.encoder()).as_ref().map_err(Clone::clone)?;
        self.check_rows(rows, encoder.erased())?;
        self.with_block(rows, |_, block| {
            block.pass(encoder, Task::Fill, 0, threads::allowed()).map(drop)
        })
    }

    /// The `ignored` rows are sorted, and may hold anything.
    fn check_rows<S: Symbol>(&self, rows: &[&mut [S]], ignored: &[usize]) -> Result<()> {
        check_width::<S>(self.code.field())?;
        if rows.len() != self.code.length() {
            return Err(Error::ShardCount { expected: self.code.length(), found: rows.len() });
        }
        let expected = rows[0].len();
        if let Some(index) = rows.iter().position(|row| row.len() != expected) {
            return Err(Error::ShardSize { index, expected, found: rows[index].len() });
        }
        let mut ignored = ignored.iter().peekable();
        let mut used =
            rows.iter().enumerate().filter(|(index, _)| ignored.next_if_eq(&index).is_none());
        used.try_for_each(|(index, row)| check_symbols(self.code.field(), row, index * expected))
    }

    fn with_block<S: Symbol, T>(
        &mut self,
        rows: &mut [&mut [S]],
        task: impl FnOnce(&mut Self, &mut Block<S>) -> T,
    ) -> T {
        let mut work = std::mem::take(&mut self.work);
        let basis = self.basis.clone();
        let outcome = Basis::around(basis.as_deref(), rows, |rows| {
            task(self, &mut Block { rows, work: &mut work })
        });
        self.work = work;
        outcome
    }

    /// `erased` is sorted.
    fn filler(&mut self, erased: &[usize]) -> Result<Option<Arc<Filler<Gf>>>> {
        let filler = match self.recent.iter().position(|filler| filler.erased() == erased) {
            Some(index) => Some(self.recent.remove(index)),
            None => self.planner.filler(erased)?.map(Arc::new),
        };
        self.recent.splice(0..0, filler.clone());
        self.recent.truncate(RECENT_FILLERS);
        Ok(filler)
    }

    /// `last_resort` says whether words are corrected alone even if others fail.
    fn repair<S: Symbol>(
        &mut self,
        block: &mut Block<S>,
        losses: &Losses,
        last_resort: Mode,
    ) -> Result<FrameOutcome> {
        let scattered = losses.scattered.iter().map(|&(_, position)| position);
        let erased =
            Vec::from_iter(BTreeSet::from_iter(scattered.chain(losses.missing.iter().copied())));
        let together = self.locate(block, &erased, losses.scattered.is_empty())?;

        // Past half the distance, each word may also lie near a codeword of its own. If all do, those go first.
        let near = self.words.radius(losses.missing.len()).unwrap_or(0);
        let has_no_rival = |filler: &Arc<Filler<Gf>>| {
            filler.erased() == losses.missing
                || ((filler.erased().len() + near) as i64) < self.code.designed_distance()
        };
        if together.is_none() && last_resort == Mode::Write {
            return self.word_by_word(block, losses, Mode::Write);
        }
        if !together.as_ref().is_some_and(has_no_rival) {
            let trial = self.word_by_word(block, losses, Mode::Trial)?;
            if trial.failed.is_empty() {
                return self.word_by_word(block, losses, Mode::Write);
            } else if together.is_none() {
                return Ok(trial);
            }
        }
        let Some(filler) = together.filter(|filler| filler.erased() != losses.missing) else {
            return Ok(FrameOutcome::default());
        };
        block.pass(&filler, Task::Fill, 0, threads::allowed())?;
        let corrupt = filler
            .erased()
            .iter()
            .copied()
            .filter(|position| erased.binary_search(position).is_err());
        Ok(FrameOutcome { corrupt: corrupt.collect(), failed: Vec::new() })
    }

    /// The filler of the erased positions and the corrupt ones, outside of which every word has been seen to be a codeword.
    /// If the erased positions `are_missing` in all words and none is corrupt, they are filled in the same pass.
    fn locate<S: Symbol>(
        &mut self,
        block: &mut Block<S>,
        erased: &[usize],
        are_missing: bool,
    ) -> Result<Option<Arc<Filler<Gf>>>> {
        let Some(mut filler) = self.filler(erased)? else { return Ok(None) };
        let task = if are_missing { Task::CheckAndFill } else { Task::Check };
        let Some(mut failures) = block.pass(&filler, task, 0, threads::allowed())? else {
            return Ok(Some(filler));
        };
        let mut sample = Sample::new(&self.words.code, &self.planner, erased)?;
        // Whether some word before `start` has failed the check of this filler.
        let mut has_passed_failures = false;
        loop {
            let words = failures
                .words
                .iter()
                .take(sample.appetite())
                .map(|&index| block.word(index))
                .collect();
            let located = sample
                .locate(&mut self.words, words)?
                .filter(|corrupt| corrupt.len() <= self.words.max_errors);
            let all = located.map(|corrupt| {
                Vec::from_iter(BTreeSet::from_iter(corrupt.iter().chain(erased).copied()))
            });
            let next = all
                .filter(|all| all != filler.erased())
                .map(|all| self.filler(&all))
                .transpose()?
                .flatten();
            let start = match next {
                Some(next) => {
                    let only_adds = filler
                        .erased()
                        .iter()
                        .all(|position| next.erased().binary_search(position).is_ok());
                    filler = next;
                    if std::mem::take(&mut has_passed_failures) || !only_adds {
                        0
                    } else {
                        failures.strip.start
                    }
                }
                None if sample.is_full() => return Ok(None),
                None => {
                    has_passed_failures = true;
                    failures.strip.end
                }
            };
            let threads = if has_passed_failures { 1 } else { threads::allowed() };
            match block.pass(&filler, Task::Check, start, threads)? {
                Some(_) if sample.is_full() => return Ok(None),
                Some(later) => failures = later,
                None => return Ok((!has_passed_failures).then_some(filler)),
            }
        }
    }

    /// Corrects each word with its own erasures. Only those that fail the batch's check or have scattered erasures need a decoder.
    fn word_by_word<S: Symbol>(
        &mut self,
        block: &mut Block<S>,
        losses: &Losses,
        mode: Mode,
    ) -> Result<FrameOutcome> {
        let depth = block.depth();
        let Some(filler) = self.filler(&losses.missing)? else {
            return Ok(FrameOutcome { corrupt: Vec::new(), failed: (0..depth).collect() });
        };
        block.work.resize(block.work.len().max(1), None);
        let mut is_corrupt = vec![false; self.code.length()];
        let mut failed = Vec::new();
        let mut scattered = &losses.scattered[..];
        let (mut word, mut erased) = (Vec::new(), Vec::new());
        for first in (0..depth).step_by(filler.lanes()) {
            let strip = first..depth.min(first + filler.lanes());
            let mut indices =
                filler.run(block.rows, strip.clone(), Task::CheckAndFill, &mut block.work[0])?;
            indices.extend(
                scattered.iter().map(|&(index, _)| index).take_while(|index| strip.contains(index)),
            );
            indices.sort_unstable();
            indices.dedup();
            for index in indices {
                let own;
                (own, scattered) =
                    scattered.split_at(scattered.partition_point(|&(other, _)| other == index));
                erased.clear();
                erased.extend(
                    own.iter().map(|&(_, position)| position).chain(losses.missing.iter().copied()),
                );
                erased.sort_unstable();
                word.clear();
                word.extend(block.rows.iter().map(|row| row[index]));
                if self.words.correct_word(&mut word, &erased, 0)? == Outcome::Failed {
                    failed.push(index);
                    if mode == Mode::Trial {
                        return Ok(FrameOutcome { corrupt: Vec::new(), failed });
                    }
                    continue;
                }
                for (position, (row, &symbol)) in block.rows.iter_mut().zip(&word).enumerate() {
                    if row[index] != symbol && mode == Mode::Write {
                        is_corrupt[position] |= erased.binary_search(&position).is_err();
                        row[index] = symbol;
                    }
                }
            }
        }
        Ok(FrameOutcome {
            corrupt: (0..is_corrupt.len()).filter(|&position| is_corrupt[position]).collect(),
            failed,
        })
    }
}
