//! Stable sorts that are compiled once.
//!
//! The standard library compiles a whole sort for each type and comparison. These share one, at the
//! price of an indirect call for each comparison, so they are not for a decoder's inner loops.

use std::cmp::Ordering;

/// Sorts in the items' own order.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Sorts by a key, which is computed once for each item, from first to last.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    for (a, b) in sorting_swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        items.swap(a, b);
    }
}

/// Sorts by a comparison.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (a, b) in sorting_swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// Each key with its values, in the order of the keys.
pub fn grouped<K: Ord, V>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    sort_by(&mut pairs, |a, b| a.0.cmp(&b.0));
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

/// The swaps that sort `len` items, given a comparison of their indices.
#[inline(never)]
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    // Each cycle of the permutation is walked once. A position that is done is its own source.
    for start in 0..len {
        let mut position = start;
        loop {
            let source = std::mem::replace(&mut sources[position], position);
            if source == start {
                break;
            }
            swaps.push((position, source));
            position = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    /// Every list of up to 6 keys below 4, each with its position.
    fn all_lists() -> impl Iterator<Item = Vec<(usize, usize)>> {
        (0..=6).flat_map(|len| {
            (0..1 << (2 * len))
                .map(move |digits| (0..len).map(|i| (digits >> (2 * i) & 3, i)).collect())
        })
    }

    #[test]
    fn sorts_agree_with_the_standard_stable_one() {
        for list in all_lists() {
            let mut expected = list.clone();
            expected.sort_by_key(|pair| pair.0);
            let [mut plain, mut keyed, mut compared] = [(); 3].map(|()| list.clone());
            sort(&mut plain);
            sort_by_key(&mut keyed, |pair| pair.0);
            sort_by(&mut compared, |a, b| a.0.cmp(&b.0));
            assert_eq!([&plain, &keyed, &compared], [&expected; 3]);
        }
    }

    #[test]
    fn groups_agree_with_a_map() {
        for list in all_lists() {
            let mut expected = BTreeMap::<_, Vec<_>>::new();
            list.iter().for_each(|&(key, value)| expected.entry(key).or_default().push(value));
            assert_eq!(grouped(list), Vec::from_iter(expected));
        }
    }
}
