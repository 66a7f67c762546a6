//! Standard output for results, and standard error for messages and progress.

use std::{
    io::{self, BufWriter, IsTerminal, StdoutLock, Write},
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use frontend::terminal::Spinner;
pub use frontend::terminal::{progress_bar, say, write_table};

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
