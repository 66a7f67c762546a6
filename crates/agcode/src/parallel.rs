//! The one parallel loop, so that rayon's generic code is compiled once.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// The work has this many pieces for each thread, so that none waits long for a slower one.
const PIECES: usize = 64;

/// `work(0)`, …, `work(count - 1)`, computed on rayon's threads.
pub(crate) fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each_index(count, &|index| {
        let result = work(index);
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?).collect()
}

fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    let piece = count.div_ceil(PIECES * rayon::current_num_threads());
    (0..count).into_par_iter().with_max_len(piece).for_each(work);
}
