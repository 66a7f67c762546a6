//! Row kernels: packed storage, and the few operations that run on it.
//!
//! A symbol is split over *planes*, so that multiplying by a constant is the same few
//! instructions in every lane:
//!
//! | field | plane | product by a constant |
//! |---|---|---|
//! | GF(2^m), m ≤ 16 | a byte of the bits | GFNI, or nibble shuffles |
//! | GF(p^m) ≤ 2^16, p ≤ 13 | a digit in a byte | a shuffle per pair of digits, reduced late |
//! | other GF(p^m) ≤ 2^16, and GF(p) < 2^31 | a digit in 32 bits | 64-bit sums, Montgomery's reduction |
//!
//! Wider primes keep plain rows, and only their sums of many products and their butterflies are [vectorised](wide).
//!
//! The vector code is written once, for AVX2, AVX-512 and NEON. This is the only module of the workspace with `unsafe` code.

// Without a vector engine, the tables that only those read are unused.
#![cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]

pub(crate) mod bits;
mod conversion;
mod engine;
mod multipliers;
mod operation;
mod packed;
mod portable;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod simd;
pub(crate) mod wide;

pub use engine::Engine;
use multipliers::{BinaryTables, DigitTables, WordTables};
pub(crate) use operation::{
    Action, Butterflies, ByteCombination, Combination, Elimination, FirstRows, Operation, Window,
};
pub(crate) use packed::{BLOCK, Packed, checked_size};

/// The fields with more planes have odd radices nearly throughout.
const MAX_BUTTERFLY_PLANES: usize = 2;

/// The tables with which one field's rows are packed and multiplied. It has no public methods.
#[derive(Clone)]
pub struct Kernel {
    /// Invariant: the processor supports it.
    engine: Engine,

    planes: usize,
    family: Family,
}

#[derive(Clone)]
enum Family {
    Binary(BinaryTables),
    Digits(DigitTables),
    Words(WordTables),
}

impl Kernel {
    pub(crate) fn new(
        p: u64,
        degree: usize,
        engine: Engine,
        mul: &dyn Fn(u64, u64) -> u64,
    ) -> Option<Self> {
        let order = p.pow(degree as u32);
        if order > if degree == 1 { 1 << 31 } else { 1 << 16 } {
            return None;
        }
        let (planes, family) = match p {
            2 => (degree.div_ceil(8), Family::Binary(BinaryTables::new(degree, mul))),
            ..=13 => (degree, Family::Digits(DigitTables::new(p, degree, mul))),
            _ => (degree, Family::Words(WordTables::new(p, degree, mul))),
        };
        Some(Self { engine: engine.checked().ok()?, planes, family })
    }

    /// The bytes that a symbol takes in one plane.
    #[inline]
    pub(crate) fn lane_bytes(&self) -> usize {
        if matches!(self.family, Family::Words(_)) { 4 } else { 1 }
    }

    pub(crate) fn zeros(&self, height: usize, width: usize) -> Packed {
        Packed::zeros(self.planes, height, checked_size(width, self.lane_bytes()))
    }

    #[inline]
    pub(crate) fn has_vectors(&self) -> bool {
        self.engine != Engine::Portable
    }

    /// Whether it runs [`Action::Butterflies`]. Other kernels take three combinations for those.
    #[inline]
    pub(crate) fn has_butterflies(&self) -> bool {
        self.has_vectors() && self.planes <= MAX_BUTTERFLY_PLANES
    }

    /// Returns the number of pivots. Only a kernel that has vectors can do this.
    #[inline]
    pub(crate) fn eliminate(&self, storage: &mut Packed, elimination: &mut Elimination) -> usize {
        if elimination.rows.is_empty() {
            return 0;
        }
        assert!(elimination.fits(storage, self.planes, self.lane_bytes()));
        match self.engine {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the engine was checked in `new`, and the elimination just above.
            Engine::Avx512 if !self.prefers_avx2(elimination.bytes) => unsafe {
                simd::eliminate_avx512(self, storage, elimination)
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above, and AVX-512 includes AVX2.
            Engine::Avx2 | Engine::Avx512 => unsafe {
                simd::eliminate_avx2(self, storage, elimination)
            },
            #[cfg(target_arch = "aarch64")]
            // SAFETY: the engine was checked in `new`, and the elimination just above.
            Engine::Neon => unsafe { simd::eliminate_neon(self, storage, elimination) },
            _ => unreachable!("guarded by `has_vectors`"),
        }
    }

    /// Whether it runs a [`ByteCombination`].
    pub(crate) fn has_bytes(&self) -> bool {
        self.has_vectors() && self.planes == 1 && matches!(self.family, Family::Binary(_))
    }

    /// Returns whether all sums without a target are zero.
    pub(crate) fn combine_bytes(&self, combination: &mut ByteCombination) -> bool {
        assert!(combination.fits());
        match (&self.family, self.engine) {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the engine was checked in `new`, and the combination just above.
            (Family::Binary(tables), Engine::Avx512) => unsafe {
                simd::bytes_avx512(tables, combination)
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as for AVX-512.
            (Family::Binary(tables), Engine::Avx2) => unsafe {
                simd::bytes_avx2(tables, combination)
            },
            #[cfg(target_arch = "aarch64")]
            // SAFETY: the engine was checked in `new`, and the combination just above.
            (Family::Binary(tables), Engine::Neon) => unsafe {
                simd::bytes_neon(tables, combination)
            },
            _ => unreachable!("guarded by `has_bytes`"),
        }
    }

    /// Half vectors are faster where they hold a whole row, unless GFNI is lost with them.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn prefers_avx2(&self, row_bytes: usize) -> bool {
        row_bytes <= BLOCK / 2 && !matches!(self.family, Family::Binary(_))
    }

    #[inline]
    pub(crate) fn run(&self, rows: &mut Packed, operation: &Operation) {
        if operation.blocks.is_empty() || operation.targets.is_empty() {
            return;
        }
        assert!(operation.fits(rows, self.planes));
        // SAFETY: checked just above.
        unsafe { self.run_unchecked(rows, operation) }
    }

    /// Adds Σ `factors[i]`·(row i of the matrix) to the first bytes of the first row of `sum`.
    #[inline]
    pub(crate) fn add_product(
        &self,
        sum: &mut Packed,
        bytes: usize,
        factors: &[u32],
        matrix: &Packed,
        first_rows: &mut FirstRows,
    ) {
        let sources = first_rows.take(factors.len());
        let Some(&last) = sources.last().filter(|_| bytes > 0) else { return };
        let blocks = 0..bytes.div_ceil(BLOCK);
        assert!(
            matrix.holds(self.planes, &[last], &blocks) && sum.holds(self.planes, &[0], &blocks)
        );
        let spare_bytes = blocks.end * BLOCK - bytes;
        let action = Action::Combine(Combination {
            from: Some(matrix),
            sources,
            coefficients: factors,
            spare_bytes,
        });
        // SAFETY: the target and the last source were checked just above, and the other sources lie before that one.
        unsafe { self.run_unchecked(sum, &Operation { targets: &[0], blocks, action }) }
    }

    /// # Safety
    /// Everything that the operation reads and writes is in the storage.
    #[inline]
    unsafe fn run_unchecked(&self, rows: &mut Packed, operation: &Operation) {
        match self.engine {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the engine was checked in `new`, and the operation by the caller.
            Engine::Avx2 => unsafe { simd::run_avx2(self, rows, operation) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as for AVX2.
            Engine::Avx512 => unsafe { simd::run_avx512(self, rows, operation) },
            #[cfg(target_arch = "aarch64")]
            // SAFETY: the engine was checked in `new`, and the operation by the caller.
            Engine::Neon => unsafe { simd::run_neon(self, rows, operation) },
            _ => portable::run(self, rows, operation),
        }
    }
}

impl std::fmt::Debug for Kernel {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Kernel").field("engine", &self.engine).finish_non_exhaustive()
    }
}
