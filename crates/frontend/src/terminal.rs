//! Messages and progress on standard error, and tables.

use std::{
    fmt::Display,
    io::{self, Write},
    ops::ControlFlow,
    sync::{
        Arc, Mutex, PoisonError,
        mpsc::{self, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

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
