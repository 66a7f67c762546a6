//! Released names for the standard library's sorts.

use std::cmp::Ordering;

pub use crate::grouping::grouped;

/// Sorts in the items' own order.
#[deprecated(note = "use `slice::sort`")]
pub fn sort<T: Ord>(items: &mut [T]) {
    items.sort();
}

/// Sorts by a key.
#[deprecated(note = "use `slice::sort_by_cached_key`")]
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    items.sort_by_cached_key(key);
}

/// Sorts by a comparison.
#[deprecated(note = "use `slice::sort_by`")]
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    items.sort_by(compare);
}
