//! Rows of bits. The loops are plain Rust, compiled a second time for AVX2 and its counting instruction.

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

dispatched! {
    /// For each row, counts the columns in which some of its planes differs from the probe's, and adds
    /// one to the histogram there. The planes of 64 columns are consecutive words.
    fn count_distances(rows: &[u64], probe: &[u64], planes: usize, histogram: &mut [u64]) {
        match (planes, probe.len()) {
            (1, 1) => count(rows, &probe[..1], 1, histogram),
            (1, 2) => count(rows, &probe[..2], 1, histogram),
            (2, 2) => count(rows, &probe[..2], 2, histogram),
            (3, 3) => count(rows, &probe[..3], 3, histogram),
            (4, 4) => count(rows, &probe[..4], 4, histogram),
            (1, _) => count(rows, probe, 1, histogram),
            _ => count(rows, probe, planes, histogram),
        }
    }
}

/// Inlined with constant sizes, the inner loops disappear.
#[inline(always)]
fn count(rows: &[u64], probe: &[u64], planes: usize, histogram: &mut [u64]) {
    for row in rows.chunks_exact(probe.len()) {
        let mut distance = 0;
        for (own, other) in row.chunks_exact(planes).zip(probe.chunks_exact(planes)) {
            distance += own.iter().zip(other).fold(0, |any, (a, b)| any | (a ^ b)).count_ones();
        }
        histogram[distance as usize] += 1;
    }
}
