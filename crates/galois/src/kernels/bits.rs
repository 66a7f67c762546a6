//! Rows of bits. The loops are plain Rust, compiled again for AVX2 and its counting instruction.

/// Whether this processor runs the second version, and the environment does not rule that out.
#[cfg(target_arch = "x86_64")]
fn has_vectors() -> bool {
    super::Engine::preferred() != super::Engine::Portable
        && is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("popcnt")
}

/// Defines a function that runs its body in the fastest version.
macro_rules! dispatched {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $body:block) => {
        $(#[$doc])*
        pub(crate) fn $name($($argument: $type),*) {
            #[inline(always)]
            fn plain($($argument: $type),*) $body

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,popcnt")]
            fn vectorised($($argument: $type),*) {
                plain($($argument),*)
            }

            #[cfg(target_arch = "x86_64")]
            if has_vectors() {
                // SAFETY: the processor has both features.
                return unsafe { vectorised($($argument),*) };
            }
            plain($($argument),*)
        }
    };
}

/// The sums of the subsets of 8 rows.
pub(crate) const TABLE: usize = 256;

dispatched! {
    /// Fills the tables: entry b of table i is the sum of the rows 8·i + j for the bits j of b.
    fn tabulate(tables: &mut [u64], rows: &[u64], len: usize) {
        for (table, rows) in tables.chunks_exact_mut(TABLE * len).zip(rows.chunks_exact(8 * len)) {
            table[..len].fill(0);
            for (bit, row) in rows.chunks_exact(len).enumerate() {
                let (lower, upper) = table.split_at_mut(len << bit);
                for (sum, without) in upper.chunks_exact_mut(len).zip(lower.chunks_exact(len)) {
                    sum.iter_mut().zip(without).zip(row).for_each(|((sum, a), b)| *sum = a ^ b);
                }
            }
        }
    }
}

dispatched! {
    /// Adds to `len` words of each row, from the word `first` on, the table entries that the bytes of its key select.
    fn add_from_tables(rows: &mut [u64], keys: &[u64], first: usize, tables: &[u64], len: usize) {
        let stride = rows.len() / keys.len().max(1);
        for (row, &key) in rows.chunks_exact_mut(stride.max(1)).zip(keys).filter(|&(_, &key)| key != 0) {
            let entry = |i: usize| &tables[(i * TABLE + (key >> (8 * i)) as u8 as usize) * len..][..len];
            let [a, b, c, d] = [entry(0), entry(1), entry(2), entry(3)];
            let [e, f, g, h] = [entry(4), entry(5), entry(6), entry(7)];
            let row = &mut row[first..][..len];
            for i in 0..len {
                row[i] ^= a[i] ^ b[i] ^ c[i] ^ d[i] ^ e[i] ^ f[i] ^ g[i] ^ h[i];
            }
        }
    }
}

/// Calls a function that is always inlined, with constants for the usual sizes, so that its inner loops disappear.
macro_rules! with_constant_sizes {
    ($function:ident($rows:ident, $probe:ident, $planes:ident, $last:ident)) => {
        match ($planes, $probe.len()) {
            (1, 1) => $function($rows, &$probe[..1], 1, $last),
            (1, 2) => $function($rows, &$probe[..2], 1, $last),
            (2, 2) => $function($rows, &$probe[..2], 2, $last),
            (3, 3) => $function($rows, &$probe[..3], 3, $last),
            (4, 4) => $function($rows, &$probe[..4], 4, $last),
            (1, _) => $function($rows, $probe, 1, $last),
            _ => $function($rows, $probe, $planes, $last),
        }
    };
}

/// The columns in which some plane of a row differs from the probe's. The planes of 64 columns are consecutive words.
#[inline(always)]
fn distance(row: &[u64], probe: &[u64], planes: usize) -> u32 {
    let mut distance = 0;
    for (own, other) in row.chunks_exact(planes).zip(probe.chunks_exact(planes)) {
        distance += own.iter().zip(other).fold(0, |any, (a, b)| any | (a ^ b)).count_ones();
    }
    distance
}

dispatched! {
    /// Adds one to the histogram at each row's distance.
    fn count_distances(rows: &[u64], probe: &[u64], planes: usize, histogram: &mut [u64]) {
        with_constant_sizes!(count(rows, probe, planes, histogram))
    }
}

#[inline(always)]
fn count(rows: &[u64], probe: &[u64], planes: usize, histogram: &mut [u64]) {
    for row in rows.chunks_exact(probe.len()) {
        histogram[distance(row, probe, planes) as usize] += 1;
    }
}

dispatched! {
    /// Lowers a bound to the least distance of a row.
    fn lower_to_distances(rows: &[u64], probe: &[u64], planes: usize, bound: &mut u32) {
        with_constant_sizes!(lower(rows, probe, planes, bound))
    }
}

#[inline(always)]
fn lower(rows: &[u64], probe: &[u64], planes: usize, bound: &mut u32) {
    let stride = probe.len();
    let least_of = |rows: &[u64], bound: u32| {
        rows.chunks_exact(stride).map(|row| distance(row, probe, planes)).fold(bound, u32::min)
    };
    let mut least = *bound;
    let mut groups = rows.chunks_exact(8 * stride);
    for group in groups.by_ref() {
        // Shortcut: the first 64 columns alone rule out nearly every row.
        let may_be_nearer =
            |row: &[u64]| distance(&row[..planes], &probe[..planes], planes) < least;
        if group.chunks_exact(stride).any(may_be_nearer) {
            least = least_of(group, least);
        }
    }
    *bound = least_of(groups.remainder(), least);
}
