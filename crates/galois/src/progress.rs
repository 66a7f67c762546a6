//! Watching and stopping a long computation.
//!
//! A long computation calls [`report`] between its steps. Nothing happens then, unless the same
//! thread is inside [`watch`].
//!
//! ```
//! use std::ops::ControlFlow;
//! use galois::{Error, progress};
//!
//! let count = || (1..=10).try_for_each(|step| progress::report(format_args!("step {step}")));
//! let stop_at_three = |stage: &str| match stage {
//!     "step 3" => ControlFlow::Break(()),
//!     _ => ControlFlow::Continue(()),
//! };
//! assert_eq!(count(), Ok(()));
//! assert_eq!(progress::watch(stop_at_three, count), Err(Error::Interrupted));
//! ```

use std::{cell::Cell, fmt, ops::ControlFlow};

use crate::{Error, Result};

type Watcher = Box<dyn FnMut(&str) -> ControlFlow<()>>;

thread_local! {
    static WATCHER: Cell<Option<Watcher>> = const { Cell::new(None) };
}

/// Puts the earlier watcher back, also after a panic.
struct Restore(Option<Watcher>);

impl Drop for Restore {
    fn drop(&mut self) {
        WATCHER.set(self.0.take());
    }
}

/// Runs `work`, and tells the watcher of each stage that it reports. If the watcher breaks, the
/// work ends with [`Error::Interrupted`].
pub fn watch<T>(
    watcher: impl FnMut(&str) -> ControlFlow<()> + 'static,
    work: impl FnOnce() -> T,
) -> T {
    let _earlier = Restore(WATCHER.replace(Some(Box::new(watcher))));
    work()
}

/// Runs `work` out of the watcher's sight. A result that is cached needs this, or an interruption would be cached in its place.
pub fn unwatched<T>(work: impl FnOnce() -> T) -> T {
    let _earlier = Restore(WATCHER.take());
    work()
}

/// Tells this thread's watcher, if it has one, what is being done.
pub fn report(stage: fmt::Arguments) -> Result<()> {
    let mut current = Restore(WATCHER.take());
    match current.0.as_mut().map(|watcher| watcher(&stage.to_string())) {
        Some(ControlFlow::Break(())) => Err(Error::Interrupted),
        _ => Ok(()),
    }
}
