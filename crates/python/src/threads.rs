//! Long calls, which release the interpreter's lock, use threads, and stop on Ctrl-C.
//!
//! Threads are started for each call and no pool is kept, so a process may fork between calls.

use std::{
    num::NonZero,
    ops::ControlFlow,
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, AtomicU64, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use agcode::{
    Pace,
    galois::{progress, threads},
};
use pyo3::{exceptions::PyRuntimeError, prelude::*};

use crate::{
    error::{Result, value_error, with_room},
    numbers::Count,
    warnings::{noting, with_warnings},
};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// That of a main thread, for which the parsers' limits are set.
const STACK_SIZE: usize = 8 << 20;
/// A batch that is expected to end sooner stays on the caller's thread.
const SHORT_BATCH: Duration = Duration::from_millis(5);
/// A thread takes rows for about this long at a time.
const PIECE_TIME: Duration = Duration::from_micros(500);
const MAX_THREADS: usize = 1024;

/// Runs work on another thread while this one looks out for signals. After Ctrl-C, the exception is
/// raised at once, and the work ends at the next stage that it reports.
pub fn interruptible<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let flag = is_abandoned.clone();
    let watcher = move |_: &str| match flag.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .stack_size(STACK_SIZE)
        .spawn(move || drop(sender.send(progress::watch(watcher, || noting(work)))))
        .map_err(PyErr::from)?;
    let noted = py.detach(move || {
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(noted) => return Ok(noted),
                Err(RecvTimeoutError::Disconnected) => {
                    let message = "a fault in agcode has ended the computation; please report it";
                    return Err(PyRuntimeError::new_err(message));
                }
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())
                    .inspect_err(|_| is_abandoned.store(true, Ordering::Relaxed))?,
            }
        }
    });
    with_warnings(py, noted?)
}

/// The number of threads that was asked for; by default, one for each core.
#[derive(Clone, Copy)]
pub struct Threads(Option<usize>);

impl Threads {
    pub fn new(asked: Option<Count>) -> Result<Self> {
        match asked.map(Count::get) {
            None | Some(1..=MAX_THREADS) => Ok(Self(asked.map(Count::get))),
            Some(_) => Err(value_error(format!("threads must be from 1 to {MAX_THREADS}"))),
        }
    }

    pub fn count(self) -> usize {
        self.0.unwrap_or_else(|| thread::available_parallelism().map_or(1, NonZero::get))
    }
}

/// The nanoseconds that a row took in the last batch of one kind, to tell short batches from long ones.
pub struct RowTime(AtomicU64);

impl Default for RowTime {
    fn default() -> Self {
        Self(AtomicU64::new(u64::MAX))
    }
}

impl RowTime {
    fn rows_within(&self, time: Duration) -> usize {
        (time.as_nanos() as u64 / self.0.load(Ordering::Relaxed).max(1)) as usize
    }

    fn record(&self, start: Instant, rows: usize) {
        self.0.store(start.elapsed().as_nanos() as u64 / rows.max(1) as u64, Ordering::Relaxed);
    }
}

/// Workers with buffers of their own, of which each thread borrows one.
pub struct Pool<T>(Mutex<Vec<T>>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Pool<T> {
    /// Lends an idle worker, or a new one if none is idle.
    pub fn with<R>(
        &self,
        new: impl FnOnce() -> agcode::Result<T>,
        work: impl FnOnce(&mut T) -> agcode::Result<R>,
    ) -> Result<R> {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = idle().pop();
        let mut worker = taken.map_or_else(new, Ok)?;
        let outcome = work(&mut worker);
        idle().push(worker);
        Ok(outcome?)
    }
}

/// Rows of one length that follow each other, to be changed in place.
pub struct Batch<S> {
    pub symbols: Vec<S>,
    pub row_len: usize,
    pub row_time: Arc<RowTime>,
    pub threads: Threads,
}

impl<S: Copy + Default> Batch<S> {
    /// So many rows to be filled in, or one if there is no stack.
    pub fn of_zeros(
        stack: Option<usize>,
        row_len: usize,
        row_time: &Arc<RowTime>,
        threads: Threads,
    ) -> Result<Self> {
        let len = stack.unwrap_or(1).saturating_mul(row_len);
        let mut symbols = with_room(len)?;
        symbols.resize(len, S::default());
        Ok(Self { symbols, row_len, row_time: row_time.clone(), threads })
    }
}

impl<S: Send + 'static> Batch<S> {
    /// Gives all rows to `work` in pieces, each with the number of its first row. Returns the rows, and
    /// in their order all that the work returned.
    pub fn run<T: Send + 'static>(
        mut self,
        py: Python,
        work: impl Fn(usize, &mut [S]) -> Result<Vec<T>> + Send + Sync + 'static,
    ) -> Result<(Vec<S>, Vec<T>)> {
        let rows = self.symbols.len().checked_div(self.row_len).unwrap_or(0);
        if rows > self.row_time.rows_within(SHORT_BATCH) {
            return interruptible(py, move || {
                let notes = self.run_on_threads(rows, &work)?;
                Ok((self.symbols, notes))
            });
        }
        let start = Instant::now();
        let notes = py.detach(|| work(0, &mut self.symbols))?;
        if rows > 0 {
            self.row_time.record(start, rows);
        }
        Ok((self.symbols, notes))
    }

    fn run_on_threads<T: Send>(
        &mut self,
        rows: usize,
        work: &(impl Fn(usize, &mut [S]) -> Result<Vec<T>> + Sync),
    ) -> Result<Vec<T>> {
        let row_len = self.row_len;
        let row_time = &self.row_time;
        let rest = Mutex::new(&mut self.symbols[..]);
        let take = |count: usize| {
            let mut rest = rest.lock().unwrap_or_else(PoisonError::into_inner);
            let left = rest.len() / row_len;
            (rows - left, rest.split_off_mut(..count.min(left) * row_len).unwrap_or_default())
        };
        // With fewer rows than threads, a long word takes the idle ones.
        let share = self.threads.count() / rows.max(1);
        let worker = || {
            let mut pieces = Vec::new();
            let mut pace = Pace::new(PIECE_TIME, 1, rows);
            while let (first, piece @ [_, ..]) = take(pace.size()) {
                let start = Instant::now();
                let notes = progress::report(format_args!("working on a batch"))
                    .map_err(Into::into)
                    .and_then(|()| threads::allow(share, || work(first, piece)));
                row_time.record(start, piece.len() / row_len);
                pace.record(start.elapsed());
                if notes.is_err() {
                    // Leaves nothing for the other threads.
                    take(rows);
                }
                pieces.push((first, notes));
            }
            pieces
        };
        let mut pieces = thread::scope(|scope| {
            // A thread that the system refuses only makes the batch slower.
            let helpers: Vec<_> = (1..self.threads.count().min(rows))
                .flat_map(|_| thread::Builder::new().spawn_scoped(scope, worker))
                .collect();
            let mut pieces = worker();
            for helper in helpers {
                pieces
                    .extend(helper.join().unwrap_or_else(|fault| std::panic::resume_unwind(fault)));
            }
            pieces
        });
        pieces.sort_by_key(|&(first, _)| first);
        let notes = pieces.into_iter().map(|(_, notes)| notes).collect::<Result<Vec<_>>>()?;
        Ok(notes.into_iter().flatten().collect())
    }
}
