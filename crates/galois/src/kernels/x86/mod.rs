//! The loops around the vector arithmetic. All raw memory access of the kernels is here.

// Indexed loops over fixed arrays unroll into registers, and closures would lose the target features.
#![allow(clippy::needless_range_loop)]

mod binary;
mod digits;
mod vector;
mod words;

use std::ops::Range;

use self::vector::{Avx2, Avx512, Vector};
use super::{BLOCK, Family, Kernel, Packed, Update};

/// `U` vectors side by side, each in `M` planes.
type Tile<S, const M: usize, const U: usize> = [[<S as Vector>::V; M]; U];

/// A field's arithmetic on vectors in `M` planes.
trait Arithmetic<S: Vector, const M: usize> {
    /// total + Σ c·source over the terms.
    fn combine<const U: usize>(
        &self,
        simd: S,
        total: Tile<S, M, U>,
        terms: &Terms,
    ) -> Tile<S, M, U>;
    fn multiply(&self, simd: S, left: [S::V; M], right: [S::V; M]) -> [S::V; M];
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
            (Family::Digits(tables), 3) => $run::<_, _, 3, 2>($simd, tables, $($argument),*),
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
    ($update:ident, $entrywise:ident, $simd:ident, $features:literal) => {
        /// # Safety
        /// The processor has the features, and the storage holds the update's rows and blocks.
        #[target_feature(enable = $features)]
        pub(super) unsafe fn $update(kernel: &Kernel, rows: &mut Packed, update: &Update) {
            let targets = Cursor::new(rows.bytes_mut().as_mut_ptr(), rows);
            let sources = update
                .from
                .map_or(targets, |from| Cursor::new(from.bytes().as_ptr().cast_mut(), from));
            #[inline(never)]
            #[target_feature(enable = $features)]
            fn run<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
                simd: S,
                arithmetic: &A,
                cursors: &[Cursor; 2],
                update: &Update,
            ) {
                update_tiles::<S, A, M, U>(simd, arithmetic, *cursors, update);
            }
            dispatch!(run, $simd::new(), kernel, &[targets, sources], update)
        }

        /// # Safety
        /// The processor has the features, and the storage holds these rows and blocks.
        #[target_feature(enable = $features)]
        pub(super) unsafe fn $entrywise(
            kernel: &Kernel,
            rows: &mut Packed,
            operands: [usize; 3],
            blocks: Range<usize>,
        ) {
            let cursor = Cursor::new(rows.bytes_mut().as_mut_ptr(), rows);
            #[inline(never)]
            #[target_feature(enable = $features)]
            fn run<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
                simd: S,
                arithmetic: &A,
                cursor: Cursor,
                [target, left, right]: [usize; 3],
                blocks: Range<usize>,
            ) {
                for offset in (blocks.start * BLOCK..blocks.end * BLOCK).step_by(S::BYTES) {
                    let cursor = cursor.advanced(offset);
                    let ([left], [right]) = (cursor.load(simd, left), cursor.load(simd, right));
                    cursor.store(simd, target, [arithmetic.multiply(simd, left, right)]);
                }
            }
            dispatch!(run, $simd::new(), kernel, cursor, operands, blocks)
        }
    };
}

entry_points!(update_avx2, entrywise_avx2, Avx2, "avx2");
entry_points!(update_avx512, entrywise_avx512, Avx512, "avx512f,avx512bw,gfni");

/// Goes through the columns once, so that a tile of the sources stays in cache for all targets.
#[inline(always)]
fn update_tiles<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    cursors: [Cursor; 2],
    update: &Update,
) {
    let (mut offset, end) = (update.blocks.start * BLOCK, update.blocks.end * BLOCK);
    while U > 2 && offset + U * S::BYTES <= end {
        offset += update_tile::<S, A, M, U>(simd, arithmetic, cursors, offset, update);
    }
    while U > 1 && offset + 2 * S::BYTES <= end {
        offset += update_tile::<S, A, M, 2>(simd, arithmetic, cursors, offset, update);
    }
    while offset < end {
        offset += update_tile::<S, A, M, 1>(simd, arithmetic, cursors, offset, update);
    }
}

#[inline(always)]
fn update_tile<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    [targets, sources]: [Cursor; 2],
    offset: usize,
    update: &Update,
) -> usize {
    let (targets, cursor, count) =
        (targets.advanced(offset), sources.advanced(offset), update.sources.len());
    for (i, &target) in update.targets.iter().enumerate() {
        let terms = Terms {
            cursor,
            sources: update.sources,
            coefficients: &update.coefficients[i * count..][..count],
        };
        targets.store(
            simd,
            target,
            arithmetic.combine::<U>(simd, targets.load(simd, target), &terms),
        );
    }
    U * S::BYTES
}
