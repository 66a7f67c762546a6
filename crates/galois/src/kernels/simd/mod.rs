//! The loops around the vector arithmetic. All raw memory access of the kernels is here.

// Indexed loops over fixed arrays unroll into registers, and closures would lose the target features.
#![allow(clippy::needless_range_loop)]

mod binary;
mod butterflies;
mod bytes;
mod digits;
mod elimination;
#[cfg(target_arch = "aarch64")]
mod neon;
mod vector;
mod words;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Range;

use self::vector::Vector;
use super::{
    Action, BLOCK, BinaryTables, ByteCombination, Combination, Elimination, Family, Kernel,
    MAX_BUTTERFLY_PLANES, Operation, Packed,
};

/// `U` vectors side by side, each in `M` planes.
type Tile<S, const M: usize, const U: usize> = [[<S as Vector>::V; M]; U];

/// A vector times each power a^j below the field's degree.
type Multiples<S, const M: usize> = [[<S as Vector>::V; M]; 16];

/// A field's arithmetic on vectors in `M` planes.
trait Arithmetic<S: Vector, const M: usize> {
    /// The bytes of a digit.
    const LANE: usize;

    /// The integer form of the symbol with these digits.
    fn symbol(&self, digits: [u32; M]) -> u32;
    /// The sum in one plane.
    fn add(&self, simd: S, a: S::V, b: S::V) -> S::V;
    /// total + Σ c·source over the terms.
    fn combine<const U: usize>(
        &self,
        simd: S,
        total: Tile<S, M, U>,
        terms: &Terms,
    ) -> Tile<S, M, U>;
    /// Tabulates a pivot, whose multiples many rows take.
    fn spread(&self, simd: S, pivot: [S::V; M]) -> Tile<S, M, M>;
    /// total + c·pivot, given the digits of c.
    fn add_multiple(
        &self,
        simd: S,
        total: [S::V; M],
        digits: [u32; M],
        spread: &Tile<S, M, M>,
    ) -> [S::V; M];
    /// Tabulates a vector of factors, for entrywise products with many others.
    fn prepare(&self, simd: S, factor: [S::V; M], multiples: &mut Multiples<S, M>);
    fn multiply(&self, simd: S, multiples: &Multiples<S, M>, x: [S::V; M]) -> [S::V; M];
}

/// Rows in memory, seen from one column.
///
/// Invariant: the tiles that the holder reads or writes, at the rows of the operation in hand,
/// are in bounds. The entry points below require that, and the loops stay within `blocks`.
#[derive(Clone, Copy)]
struct Cursor {
    start: *mut u8,
    row_bytes: usize,
    plane_bytes: usize,
}

impl Cursor {
    fn new(start: *mut u8, rows: &Packed) -> Self {
        Self { start, row_bytes: rows.row_bytes(), plane_bytes: rows.plane_bytes() }
    }

    #[inline(always)]
    fn advanced(self, bytes: usize) -> Self {
        Self { start: self.start.wrapping_add(bytes), ..self }
    }

    #[inline(always)]
    fn load<S: Vector, const M: usize, const U: usize>(self, simd: S, row: usize) -> Tile<S, M, U> {
        let mut tile = [[simd.splat8(0); M]; U];
        for u in 0..U {
            for plane in 0..M {
                // SAFETY: in bounds by the invariant; blocks and strides are multiples of 64.
                tile[u][plane] = unsafe {
                    simd.load(
                        self.start
                            .add(row * self.row_bytes + plane * self.plane_bytes + u * S::BYTES),
                    )
                };
            }
        }
        tile
    }

    #[inline(always)]
    fn load_unaligned<S: Vector, const M: usize>(self, simd: S, row: usize) -> [S::V; M] {
        let mut planes = [simd.splat8(0); M];
        for plane in 0..M {
            // SAFETY: in bounds by the invariant.
            planes[plane] = unsafe {
                simd.load_unaligned(self.start.add(row * self.row_bytes + plane * self.plane_bytes))
            };
        }
        planes
    }

    /// The digits of one symbol, which take `lane` bytes each: 1 or 4.
    #[inline(always)]
    fn digits<const M: usize>(self, row: usize, column: usize, lane: usize) -> [u32; M] {
        let mut digits = [0; M];
        for plane in 0..M {
            // SAFETY: in bounds by the invariant; rows are aligned, and so are their lanes.
            digits[plane] = unsafe {
                let digit =
                    self.start.add(row * self.row_bytes + plane * self.plane_bytes + column * lane);
                if lane == 1 { digit.read().into() } else { digit.cast::<u32>().read() }
            };
        }
        digits
    }

    /// The vector that starts `lag` bytes before this one, with zeros for what lies before the
    /// `room` bytes to its left.
    #[inline(always)]
    fn load_lagged<S: Vector, const M: usize>(
        self,
        simd: S,
        row: usize,
        lag: usize,
        room: usize,
    ) -> [S::V; M] {
        static MASKS: [[u8; BLOCK]; 2] = [[0; BLOCK], [0xFF; BLOCK]];
        let mut planes = [simd.splat8(0); M];
        let outside = lag.saturating_sub(room);
        if outside < S::BYTES {
            // SAFETY: `outside` is below a block, so the vector lies within the two blocks.
            let mask =
                unsafe { simd.load_unaligned(MASKS.as_ptr().cast::<u8>().add(BLOCK - outside)) };
            for plane in 0..M {
                // SAFETY: it starts less than a block before the operation's blocks, and those do not start at 0.
                let vector = unsafe {
                    simd.load_unaligned(
                        self.start.add(row * self.row_bytes + plane * self.plane_bytes).sub(lag),
                    )
                };
                planes[plane] = simd.and(vector, mask);
            }
        }
        planes
    }

    #[inline(always)]
    fn store<S: Vector, const M: usize, const U: usize>(
        self,
        simd: S,
        row: usize,
        tile: Tile<S, M, U>,
    ) {
        for u in 0..U {
            for plane in 0..M {
                // SAFETY: as for `load`; only the cursor made from the mutable rows is written through.
                unsafe {
                    simd.store(
                        self.start
                            .add(row * self.row_bytes + plane * self.plane_bytes + u * S::BYTES),
                        tile[u][plane],
                    )
                };
            }
        }
    }
}

/// The sources of one target, with their coefficients.
struct Terms<'a> {
    cursor: Cursor,
    sources: &'a [usize],
    coefficients: &'a [u32],
}

impl Terms<'_> {
    #[inline(always)]
    fn pairs(&self) -> impl Iterator<Item = (&u32, &usize)> {
        self.coefficients.iter().zip(self.sources)
    }
}

/// Runs `$run::<_, _, M, U>` on the kernel's family, with as many vectors a tile as fit in registers.
macro_rules! dispatch {
    ($run:ident, $simd:expr, $kernel:expr, $($argument:expr),*) => {
        match (&$kernel.family, $kernel.planes) {
            (Family::Binary(tables), 1) => $run::<_, _, 1, 4>($simd, tables, $($argument),*),
            (Family::Binary(tables), _) => $run::<_, _, 2, 4>($simd, tables, $($argument),*),
            (Family::Words(tables), 1) => $run::<_, _, 1, 4>($simd, tables, $($argument),*),
            (Family::Words(tables), 2) => $run::<_, _, 2, 2>($simd, tables, $($argument),*),
            (Family::Words(tables), _) => $run::<_, _, 3, 1>($simd, tables, $($argument),*),
            (Family::Digits(tables), 1) => $run::<_, _, 1, 4>($simd, tables, $($argument),*),
            (Family::Digits(tables), 2) => $run::<_, _, 2, 4>($simd, tables, $($argument),*),
            (Family::Digits(tables), 3) => $run::<_, _, 3, 4>($simd, tables, $($argument),*),
            (Family::Digits(tables), 4) => $run::<_, _, 4, 2>($simd, tables, $($argument),*),
            (Family::Digits(tables), 5) => $run::<_, _, 5, 1>($simd, tables, $($argument),*),
            (Family::Digits(tables), 6) => $run::<_, _, 6, 1>($simd, tables, $($argument),*),
            (Family::Digits(tables), 7) => $run::<_, _, 7, 1>($simd, tables, $($argument),*),
            (Family::Digits(tables), 8) => $run::<_, _, 8, 1>($simd, tables, $($argument),*),
            (Family::Digits(tables), 9) => $run::<_, _, 9, 1>($simd, tables, $($argument),*),
            (Family::Digits(tables), _) => $run::<_, _, 10, 1>($simd, tables, $($argument),*),
        }
    };
}

macro_rules! entry_points {
    ($run:ident, $eliminate:ident, $bytes:ident, $simd:ty, $features:literal) => {
        /// # Safety
        /// The processor has the features, and [`ByteCombination::fits`].
        #[target_feature(enable = $features)]
        pub(super) unsafe fn $bytes(
            tables: &BinaryTables,
            combination: &mut ByteCombination,
        ) -> bool {
            // SAFETY: the caller's promise.
            unsafe { bytes::run(<$simd>::new(), tables, combination) }
        }

        /// # Safety
        /// The processor has the features, and [`Operation::fits`] the storage.
        #[target_feature(enable = $features)]
        pub(super) unsafe fn $run(kernel: &Kernel, rows: &mut Packed, operation: &Operation) {
            #[inline(never)]
            #[target_feature(enable = $features)]
            fn run<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
                simd: S,
                arithmetic: &A,
                rows: &mut Packed,
                operation: &Operation,
            ) {
                operate::<S, A, M, U>(simd, arithmetic, rows, operation);
            }
            dispatch!(run, <$simd>::new(), kernel, rows, operation)
        }

        /// # Safety
        /// The processor has the features, and [`Elimination::fits`] the storage.
        #[target_feature(enable = $features)]
        pub(super) unsafe fn $eliminate(
            kernel: &Kernel,
            storage: &mut Packed,
            elimination: &mut Elimination,
        ) -> usize {
            #[inline(never)]
            #[target_feature(enable = $features)]
            fn run<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
                simd: S,
                arithmetic: &A,
                storage: &mut Packed,
                elimination: &mut Elimination,
            ) -> usize {
                elimination::eliminate::<S, A, M>(simd, arithmetic, storage, elimination)
            }
            dispatch!(run, <$simd>::new(), kernel, storage, elimination)
        }
    };
}

#[cfg(target_arch = "x86_64")]
entry_points!(run_avx2, eliminate_avx2, bytes_avx2, x86::Avx2, "avx2");
#[cfg(target_arch = "x86_64")]
entry_points!(run_avx512, eliminate_avx512, bytes_avx512, x86::Avx512, "avx512f,avx512bw,gfni");
#[cfg(target_arch = "aarch64")]
entry_points!(run_neon, eliminate_neon, bytes_neon, neon::Neon, "neon");

#[inline(always)]
fn operate<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    rows: &mut Packed,
    operation: &Operation,
) {
    let cursor = Cursor::new(rows.bytes_mut().as_mut_ptr(), rows);
    let targets = operation.targets;
    let bytes = operation.blocks.start * BLOCK..operation.blocks.end * BLOCK;
    match operation.action {
        Action::Combine(ref combination) => {
            let sources = combination
                .from
                .map_or(cursor, |from| Cursor::new(from.bytes().as_ptr().cast_mut(), from));
            combine_tiles::<S, A, M, U>(
                simd,
                arithmetic,
                [cursor, sources],
                targets,
                bytes,
                combination,
            );
        }
        Action::Multiply { factor } => {
            let mut multiples = [[simd.splat8(0); M]; 16];
            for offset in bytes.step_by(S::BYTES) {
                let cursor = cursor.advanced(offset);
                arithmetic.prepare(simd, cursor.load::<S, M, 1>(simd, factor)[0], &mut multiples);
                for &row in targets {
                    cursor.store(
                        simd,
                        row,
                        [arithmetic.multiply(
                            simd,
                            &multiples,
                            cursor.load::<S, M, 1>(simd, row)[0],
                        )],
                    );
                }
            }
        }
        Action::Butterflies { high, factors } if M <= MAX_BUTTERFLY_PLANES => {
            butterflies::run::<S, A, M, U>(
                simd,
                arithmetic,
                cursor,
                [targets[0], high],
                bytes,
                factors,
            );
        }
        Action::Butterflies { .. } => unreachable!("guarded by `has_butterflies`"),
        // From the right, so that each vector is read before it changes.
        Action::ShiftAndAdd { lag, coefficient } => {
            for room in (0..bytes.len()).step_by(S::BYTES).rev() {
                let cursor = cursor.advanced(bytes.start + room);
                for &row in targets {
                    let terms = Terms { cursor, sources: &[row], coefficients: &[coefficient] };
                    cursor.store(
                        simd,
                        row,
                        arithmetic.combine::<1>(
                            simd,
                            [cursor.load_lagged(simd, row, lag, room)],
                            &terms,
                        ),
                    );
                }
            }
        }
    }
}

/// Goes through the columns once, so that a tile of the sources stays in cache for all targets.
#[inline(always)]
fn combine_tiles<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    cursors: [Cursor; 2],
    targets: &[usize],
    bytes: Range<usize>,
    combination: &Combination,
) {
    let mut offset = bytes.start;
    let end = bytes.end.saturating_sub(combination.spare_bytes).next_multiple_of(S::BYTES);
    // AVX2 has half as many registers.
    while U > 2 && (M < 3 || S::BYTES == BLOCK) && offset + U * S::BYTES <= end {
        offset +=
            combine_tile::<S, A, M, U>(simd, arithmetic, cursors, targets, offset, combination);
    }
    while U > 1 && offset + 2 * S::BYTES <= end {
        offset +=
            combine_tile::<S, A, M, 2>(simd, arithmetic, cursors, targets, offset, combination);
    }
    while offset < end {
        offset +=
            combine_tile::<S, A, M, 1>(simd, arithmetic, cursors, targets, offset, combination);
    }
}

#[inline(always)]
fn combine_tile<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    [own, sources]: [Cursor; 2],
    targets: &[usize],
    offset: usize,
    combination: &Combination,
) -> usize {
    let own = own.advanced(offset);
    let cursor = sources.advanced(offset);
    let count = combination.sources.len();
    for (i, &target) in targets.iter().enumerate() {
        let terms = Terms {
            cursor,
            sources: combination.sources,
            coefficients: &combination.coefficients[i * count..][..count],
        };
        own.store(simd, target, arithmetic.combine::<U>(simd, own.load(simd, target), &terms));
    }
    U * S::BYTES
}
