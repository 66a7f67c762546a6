//! Sums of products of 64-bit integers, for the primes whose symbols fill no lane.
//!
//! Vectors multiply only 32 bits by 32. So a factor is cut into three limbs of 22 bits, and an entry
//! into two halves. Each of the six products has 54 bits, and a lane holds the sum of a thousand of them.

#[cfg(target_arch = "x86_64")]
mod butterflies;

use super::Engine;

/// The columns that are summed at once, and the most terms of one sum.
pub(crate) const STRIP: usize = 16;
pub(crate) const MAX_TERMS: usize = 128;
const LIMB_BITS: u32 = 22;

pub(crate) type Limbs = [u32; 3];

pub(crate) fn limbs(factor: u64) -> Limbs {
    [0, 1, 2].map(|limb| (factor >> (limb * LIMB_BITS)) as u32 & ((1 << LIMB_BITS) - 1))
}

/// For each half of the entries and each limb of the factors, the sum in each column.
pub(crate) struct Sums([[[u64; STRIP]; 3]; 2]);

impl Sums {
    /// The sums for the low and the high halves of a column's entries.
    #[inline(always)]
    pub fn of_column(&self, column: usize) -> [u128; 2] {
        let whole = |[low, middle, high]: &[[u64; STRIP]; 3]| {
            u128::from(low[column])
                + (u128::from(middle[column]) << LIMB_BITS)
                + (u128::from(high[column]) << (2 * LIMB_BITS))
        };
        [whole(&self.0[0]), whole(&self.0[1])]
    }
}

/// A factor c modulo p, ready for Montgomery's reduction: c·2^64 modulo p, and that over p modulo 2^64.
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    pub p: u64,
    pub scaled: u64,
    pub quotient: u64,
}

/// What becomes of a pair (u, v).
#[derive(Clone, Copy)]
pub(crate) enum Pairing {
    /// (u + c·v, u − c·v).
    Forward,
    /// ((u + v)/2, c·(u − v)).
    Backward,
}

/// An engine that the processor supports, and on which these sums beat scalar products.
#[derive(Clone, Copy)]
pub(crate) struct WideEngine(Engine);

impl WideEngine {
    pub fn new(engine: Engine) -> Option<Self> {
        engine
            .checked()
            .ok()
            .filter(|engine| matches!(engine, Engine::Avx2 | Engine::Avx512))
            .map(Self)
    }

    /// Runs butterflies on some first pairs of two slices, and returns their number. `residue` finds the integer in an entry.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn butterflies<T>(
        self,
        pairing: Pairing,
        factor: Factor,
        pairs: [&mut [T]; 2],
        residue: impl Fn(&mut T) -> &mut u64,
    ) -> usize {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the engine was checked in `new`.
            Engine::Avx512 => unsafe { butterflies::run(pairing, factor, pairs, residue) },
            _ => 0,
        }
    }

    /// Σ_i `factors[i]`·`entries[starts[i] + column]`, for the first [`STRIP`] columns.
    #[inline]
    pub fn sum<T: Copy + Into<u64>>(
        self,
        factors: &[Limbs],
        entries: &[T],
        starts: &[usize],
    ) -> Sums {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the engine was checked in `new`.
            Engine::Avx512 => unsafe { sum_avx512(factors, entries, starts) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the engine was checked in `new`.
            Engine::Avx2 => unsafe { sum_avx2(factors, entries, starts) },
            _ => sum::<T, STRIP>(factors, entries, starts),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn sum_avx512<T: Copy + Into<u64>>(factors: &[Limbs], entries: &[T], starts: &[usize]) -> Sums {
    sum::<T, STRIP>(factors, entries, starts)
}

/// AVX2 has the registers for the sums of only eight columns.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn sum_avx2<T: Copy + Into<u64>>(factors: &[Limbs], entries: &[T], starts: &[usize]) -> Sums {
    sum::<T, 8>(factors, entries, starts)
}

/// The compiler turns the loop over `COLUMNS` into vector instructions.
#[inline(always)]
fn sum<T: Copy + Into<u64>, const COLUMNS: usize>(
    factors: &[Limbs],
    entries: &[T],
    starts: &[usize],
) -> Sums {
    let mut all = [[[0; STRIP]; 3]; 2];
    for first in (0..STRIP).step_by(COLUMNS) {
        let mut sums = [[[0u64; COLUMNS]; 3]; 2];
        for (factor, &start) in factors.iter().zip(starts) {
            let row = &entries[start + first..][..COLUMNS];
            for (half, sums) in sums.iter_mut().enumerate() {
                for (sums, &limb) in sums.iter_mut().zip(factor) {
                    for (sum, &entry) in sums.iter_mut().zip(row) {
                        *sum = sum.wrapping_add(
                            u64::from(limb) * (entry.into() >> (32 * half) & 0xFFFF_FFFF),
                        );
                    }
                }
            }
        }
        for (into, sums) in all.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
            into[first..first + COLUMNS].copy_from_slice(sums);
        }
    }
    Sums(all)
}
