//! Standard output for results, and standard error for messages and progress.

use std::{
    fmt::Display,
    io::{self, BufWriter, IsTerminal, StdoutLock, Write},
    ops::ControlFlow,
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{Error, Result, galois::progress};

pub type Output = BufWriter<StdoutLock<'static>>;

/// Writes results and flushes them, so that a full disk is an error here.
pub fn print(write: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out).and_then(|()| out.flush()).map_err(|error| Error::io("standard output", error))
}

/// Runs a step, with a spinner on a terminal once it has taken half a second. The spinner shows the
/// stages that the step reports.
pub fn with_spinner<T>(what: &'static str, step: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return step();
    }
    let spinner = Spinner::start(what);
    progress::watch(spinner.watcher(), step)
}

/// The same for a step that a raised flag stops at its next report.
pub fn with_spinner_until<T>(
    what: &'static str,
    is_interrupted: Arc<AtomicBool>,
    step: impl FnOnce() -> T,
) -> T {
    let spinner = io::stderr().is_terminal().then(|| Spinner::start(what));
    let mut show = spinner.as_ref().map(Spinner::watcher);
    let watcher = move |stage: &str| match is_interrupted.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => show.as_mut().map_or(ControlFlow::Continue(()), |show| show(stage)),
    };
    progress::watch(watcher, step)
}

/// Opens the null device in place of a standard stream that is closed. Otherwise the next file to be
/// opened would take its number, and be written to. Rust's runtime does this too, but Python's does not.
pub fn occupy_closed_streams() {
    #[cfg(unix)]
    while let Ok(null) = std::fs::File::options().read(true).write(true).open("/dev/null")
        && std::os::fd::AsRawFd::as_raw_fd(&null) <= 2
    {
        std::mem::forget(null);
    }
}

/// A message. If even that cannot be written, there is no one left to tell.
pub fn say(label: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{label}: {message}");
}

/// A thread that draws a spinner until this is dropped.
#[derive(Debug)]
pub struct Spinner {
    running: Option<Sender<()>>,
    stage: Arc<Mutex<String>>,
    thread: Option<JoinHandle<()>>,
}

impl Spinner {
    /// It shows after half a second.
    pub fn start(what: &'static str) -> Self {
        let (running, finished) = mpsc::channel::<()>();
        let stage = Arc::new(Mutex::new(String::new()));
        let latest = stage.clone();
        let thread = thread::spawn(move || {
            let spinner =
                ProgressBar::new_spinner().with_style(style("{spinner} {msg} ({elapsed})"));
            let mut wait = Duration::from_millis(500);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let stage = latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
                spinner.set_message(if stage.is_empty() {
                    what.into()
                } else {
                    format!("{what}: {stage}")
                });
                spinner.tick();
                wait = Duration::from_millis(100);
            }
            spinner.finish_and_clear();
        });
        Self { running: Some(running), stage, thread: Some(thread) }
    }

    /// Takes the stages to show.
    pub fn watcher(&self) -> impl FnMut(&str) -> ControlFlow<()> + use<> {
        let latest = self.stage.clone();
        move |stage| {
            stage.clone_into(&mut latest.lock().unwrap_or_else(PoisonError::into_inner));
            ControlFlow::Continue(())
        }
    }
}

impl Drop for Spinner {
    /// Waits until the spinner is cleared, so that nothing is printed over it.
    fn drop(&mut self) {
        drop(self.running.take());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

/// A bar with the time left. It shows only on a terminal.
pub fn progress_bar() -> ProgressBar {
    ProgressBar::no_length()
        .with_style(style("{wide_bar} {human_pos}/{human_len} trials, {eta} left"))
        .with_finish(ProgressFinish::AndClear)
}

/// A bar for the runs of a search, with a message before it.
pub(crate) fn runs_bar() -> ProgressBar {
    progress_bar().with_style(style("{msg} {wide_bar} {human_pos}/{human_len} runs"))
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are valid")
}

/// Writes rows in columns, with the first `left` of them flush left and the others flush right.
pub fn write_table(out: &mut dyn Write, rows: &[Vec<String>], left: usize) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    rows.iter().try_for_each(|row| {
        let pad = |(column, (cell, &width)): (usize, (&String, &usize))| {
            if column < left { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        };
        writeln!(
            out,
            "{}",
            row.iter().zip(&widths).enumerate().map(pad).collect::<Vec<_>>().join("  ").trim_end()
        )
    })
}
