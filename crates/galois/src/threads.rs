//! Several threads on one long computation.
//!
//! The library starts no thread unless its caller is inside [`allow`]. Results never depend on the number of threads.
//!
//! ```
//! use galois::threads;
//!
//! let squares = threads::allow(2, || threads::map(0..4, |number| number * number));
//! assert_eq!(squares, [0, 1, 4, 9]);
//! ```

use std::{
    cell::Cell,
    sync::{Mutex, PoisonError},
    thread,
};

thread_local! {
    static ALLOWED: Cell<usize> = const { Cell::new(1) };
}

/// Puts the earlier number back, also after a panic.
struct Restore(usize);

impl Drop for Restore {
    fn drop(&mut self) {
        ALLOWED.set(self.0);
    }
}

/// Runs `work`, whose long steps may use so many threads, this one included.
pub fn allow<T>(count: usize, work: impl FnOnce() -> T) -> T {
    let _earlier = Restore(ALLOWED.replace(count.max(1)));
    work()
}

/// The threads that work on this thread may use.
pub fn allowed() -> usize {
    ALLOWED.get()
}

/// The result for each item, in order. The items are shared out among the allowed threads.
pub fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    if allowed() == 1 {
        return items.into_iter().map(work).collect();
    }
    let mut slots = Vec::from_iter(items.into_iter().map(|item| (Some(item), None)));
    let count = slots.len();
    let queue = Mutex::new(slots.iter_mut());
    on_threads(count, &|| {
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        while let Some((item, result)) = next() {
            *result = item.take().map(&work);
        }
    });
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Runs the worker on at most `most` threads, which share out the allowed ones.
fn on_threads(most: usize, worker: &(dyn Fn() + Sync)) {
    let count = allowed().min(most).max(1);
    let share = allowed() / count;
    thread::scope(|scope| {
        for _ in 1..count {
            // A thread that the system refuses only makes the work slower.
            let _ = thread::Builder::new().spawn_scoped(scope, || allow(share, worker));
        }
        allow(share, worker);
    });
}
