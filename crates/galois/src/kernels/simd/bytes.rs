//! Combinations of a caller's own slices of bytes, over GF(2^m) with m ≤ 8. Several sums are taken in one pass over the sources.

use super::{Tile, Vector, binary::add_product};
use crate::kernels::{BinaryTables, ByteCombination};

/// So many sums, of two vectors each, stay in registers.
const SUMS: usize = 4;
/// The processor does not foresee so many streams at once, so each is fetched this many bytes ahead.
const FETCH_AHEAD: usize = 1024;

/// Returns whether all sums without a target are zero.
///
/// # Safety
/// [`ByteCombination::fits`].
#[inline(always)]
pub(super) unsafe fn run<S: Vector>(
    simd: S,
    tables: &BinaryTables,
    combination: &mut ByteCombination,
) -> bool {
    let mut rest = simd.splat8(0);
    let count = combination.coefficients.len() / combination.sources.len();
    for first in (0..count).step_by(SUMS) {
        // SAFETY: the caller's promise, and each call takes only sums that are there.
        rest = unsafe {
            match count - first {
                1 => sums::<S, 1>(simd, tables, combination, first, rest),
                2 => sums::<S, 2>(simd, tables, combination, first, rest),
                3 => sums::<S, 3>(simd, tables, combination, first, rest),
                _ => sums::<S, SUMS>(simd, tables, combination, first, rest),
            }
        };
    }
    let mut bytes = [0u8; 64];
    // SAFETY: a vector has at most 64 bytes.
    unsafe { bytes.as_mut_ptr().cast::<S::V>().write_unaligned(rest) };
    bytes == [0; 64]
}

/// Takes `N` sums from the `first` on. Those without a target are added to `rest` with saturation, so that none cancels.
///
/// # Safety
/// [`ByteCombination::fits`].
#[inline(always)]
unsafe fn sums<S: Vector, const N: usize>(
    simd: S,
    tables: &BinaryTables,
    combination: &mut ByteCombination,
    first: usize,
    mut rest: S::V,
) -> S::V {
    let ByteCombination { sources, coefficients, targets, len } = combination;
    let coefficients: [&[u8]; N] =
        std::array::from_fn(|sum| &coefficients[(first + sum) * sources.len()..][..sources.len()]);
    for offset in (0..*len).step_by(2 * S::BYTES) {
        let mut totals: [Tile<S, 1, 2>; N] = [[[simd.splat8(0)]; 2]; N];
        for (index, source) in sources.iter().enumerate() {
            fetch_ahead::<S>(source, offset);
            // SAFETY: `len` is a multiple of two vectors, and no slice is shorter.
            let tile = unsafe {
                let start = source.as_ptr().add(offset);
                [[simd.load_unaligned(start)], [simd.load_unaligned(start.add(S::BYTES))]]
            };
            for sum in 0..N {
                add_product(tables, simd, &mut totals[sum], coefficients[sum][index].into(), &tile);
            }
        }
        for sum in 0..N {
            if let Some(target) = targets.get(first + sum) {
                fetch_ahead::<S>(target, offset);
            }
            for half in 0..2 {
                let [total] = totals[sum][half];
                match targets.get_mut(first + sum) {
                    // SAFETY: as for the sources.
                    Some(target) => unsafe {
                        target
                            .as_mut_ptr()
                            .add(offset + half * S::BYTES)
                            .cast::<S::V>()
                            .write_unaligned(total)
                    },
                    None => rest = simd.saturating_add8(rest, total),
                }
            }
        }
    }
    rest
}

/// Asks the cache for the two vectors that a later step takes. They may lie past the slice, in the caller's next one.
#[inline(always)]
fn fetch_ahead<S: Vector>(slice: &[u8], offset: usize) {
    const CACHE_LINE: usize = 64;
    for line in (0..2 * S::BYTES).step_by(CACHE_LINE) {
        S::prefetch(slice.as_ptr().wrapping_add(offset + FETCH_AHEAD + line));
    }
}
