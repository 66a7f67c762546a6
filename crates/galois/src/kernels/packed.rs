//! Aligned storage for planes of rows.

use std::{array::from_fn, ops::Range, slice};

/// The bytes that a kernel handles at once.
pub(crate) const BLOCK: usize = 64;

/// The product of two sizes of a matrix. It panics if that overflows.
#[inline]
pub(crate) fn checked_size(count: usize, size: usize) -> usize {
    count.checked_mul(size).expect("the matrix is too large for memory")
}

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Block([u8; BLOCK]);

/// One plane after another; within a plane, one row after another.
///
/// Invariant: there are exactly `planes`·`plane_blocks` blocks.
#[derive(Clone)]
pub(crate) struct Packed {
    blocks: Vec<Block>,
    planes: usize,
    row_blocks: usize,
    plane_blocks: usize,
}

impl Packed {
    /// Every offset that the kernels compute lies below a size that is checked here.
    pub(super) fn zeros(planes: usize, height: usize, row_bytes: usize) -> Self {
        // Odd strides keep a column of blocks from falling into a few cache sets.
        let spread = |blocks: usize| if blocks >= 8 { blocks | 1 } else { blocks };
        let row_blocks = spread(row_bytes.div_ceil(BLOCK));
        // With no rows, nothing else bounds the length of a row in bytes.
        checked_size(row_blocks, BLOCK);
        let plane_blocks = spread(checked_size(height, row_blocks));
        Self {
            blocks: vec![Block([0; BLOCK]); checked_size(planes, plane_blocks)],
            planes,
            row_blocks,
            plane_blocks,
        }
    }

    #[inline]
    pub fn row_bytes(&self) -> usize {
        self.row_blocks * BLOCK
    }

    #[inline]
    pub(super) fn plane_bytes(&self) -> usize {
        self.plane_blocks * BLOCK
    }

    /// Whether these blocks of these rows lie within each of `planes` planes.
    #[inline]
    pub(super) fn holds(&self, planes: usize, rows: &[usize], blocks: &Range<usize>) -> bool {
        let Some(room) = self.plane_blocks.checked_sub(blocks.end) else { return false };
        planes == self.planes
            && rows
                .iter()
                .all(|row| row.checked_mul(self.row_blocks).is_some_and(|start| start <= room))
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        // SAFETY: a block is 64 initialised bytes with no padding.
        unsafe { slice::from_raw_parts(self.blocks.as_ptr().cast(), self.blocks.len() * BLOCK) }
    }

    #[inline]
    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: a block is 64 initialised bytes with no padding, and any bytes make a block.
        unsafe {
            slice::from_raw_parts_mut(self.blocks.as_mut_ptr().cast(), self.blocks.len() * BLOCK)
        }
    }

    /// Copies a range of bytes in every plane, from other storage or within this one.
    #[inline]
    pub fn copy(&mut self, target: usize, from: Option<&Self>, source: Range<usize>) {
        for plane in 0..self.planes {
            let target = plane * self.plane_bytes() + target;
            let start = plane * from.unwrap_or(self).plane_bytes() + source.start;
            match from {
                Some(from) => self.bytes_mut()[target..][..source.len()]
                    .copy_from_slice(&from.bytes()[start..][..source.len()]),
                None => self.bytes_mut().copy_within(start..start + source.len(), target),
            }
        }
    }

    /// Whether a range of bytes is zero in every plane.
    #[inline]
    pub fn is_zero(&self, range: Range<usize>) -> bool {
        (0..self.planes).all(|plane| {
            let bytes = &self.bytes()[plane * self.plane_bytes()..][range.clone()];
            bytes.chunks(BLOCK).all(|block| block.iter().fold(0, |any, byte| any | byte) == 0)
        })
    }

    /// Appends the indices, below `count`, of the bytes of the first row that are zero in every plane.
    pub fn find_zero_bytes(&self, count: usize, found: &mut Vec<usize>) {
        const LOW_BITS: u64 = 0x7F7F_7F7F_7F7F_7F7F;
        let (words, _) = self.bytes().as_chunks::<8>();
        let plane_words = self.plane_bytes() / 8;
        for index in 0..count.div_ceil(8) {
            let any = (0..self.planes)
                .fold(0, |any, plane| any | u64::from_le_bytes(words[plane * plane_words + index]));
            // The top bit of each byte that is zero.
            let mut zeros = !(((any & LOW_BITS) + LOW_BITS) | any | LOW_BITS);
            while zeros != 0 {
                let byte = 8 * index + zeros.trailing_zeros() as usize / 8;
                found.extend((byte < count).then_some(byte));
                zeros &= zeros - 1;
            }
        }
    }

    /// Sets the lanes from `start` on in row c to column c of some rows of `from`, for each c below `columns`.
    /// `start` counts from the start of a plane, and a lane has 1 or 4 bytes.
    pub fn transpose(
        &mut self,
        start: usize,
        from: &Self,
        rows: Range<usize>,
        columns: usize,
        lane: usize,
    ) {
        let [own_row, other_row] = [self.row_bytes() / lane, from.row_bytes() / lane];
        let plane_bytes = self.plane_bytes().max(1);
        let planes = self.bytes_mut().chunks_mut(plane_bytes);
        for (own, other) in planes.zip(from.bytes().chunks(from.plane_bytes().max(1))) {
            let (own, other) = (&mut own[start * lane..], &other[rows.start * other_row * lane..]);
            let shape = [rows.len(), columns];
            if lane == 1 {
                transpose_in_tiles((own, own_row), (other, other_row), shape, transposed_bytes);
            } else {
                let tile = |tile: Tile<[u8; 4]>| from_fn(|i| from_fn(|j| tile[j][i]));
                transpose_in_tiles(
                    (own.as_chunks_mut().0, own_row),
                    (other.as_chunks().0, other_row),
                    shape,
                    tile,
                );
            }
        }
    }

    /// Zeroes a range of bytes in every plane.
    #[inline]
    pub fn clear(&mut self, range: Range<usize>) {
        for plane in 0..self.planes {
            let start = plane * self.plane_bytes() + range.start;
            self.bytes_mut()[start..][..range.len()].fill(0);
        }
    }
}

const TILE: usize = 8;
type Tile<T> = [[T; TILE]; TILE];

/// Each matrix comes with the distance between its rows. The shape is that of the source.
#[inline]
fn transpose_in_tiles<T: Copy>(
    (target, target_row): (&mut [T], usize),
    (source, source_row): (&[T], usize),
    [height, width]: [usize; 2],
    transposed: impl Fn(Tile<T>) -> Tile<T>,
) {
    for top in (0..height).step_by(TILE) {
        for left in (0..width).step_by(TILE) {
            if top + TILE <= height && left + TILE <= width {
                let line = |i: usize| {
                    let line = &source[(top + i) * source_row + left..][..TILE];
                    from_fn(|j| line[j])
                };
                for (j, line) in transposed(from_fn(line)).iter().enumerate() {
                    target[(left + j) * target_row + top..][..TILE].copy_from_slice(line);
                }
                continue;
            }
            for row in top..height.min(top + TILE) {
                for column in left..width.min(left + TILE) {
                    target[column * target_row + row] = source[row * source_row + column];
                }
            }
        }
    }
}

/// Swaps the corners of squares with the sides 2, 4 and 8, with a row in each machine word.
#[inline]
fn transposed_bytes(tile: Tile<u8>) -> Tile<u8> {
    let mut rows = tile.map(u64::from_le_bytes);
    for (half, mask) in [(1, 0x00FF_00FF_00FF_00FF), (2, 0x0000_FFFF_0000_FFFF), (4, 0xFFFF_FFFF)] {
        for upper in 0..TILE {
            if upper & half == 0 {
                let difference = (rows[upper] >> (8 * half) ^ rows[upper + half]) & mask;
                rows[upper] ^= difference << (8 * half);
                rows[upper + half] ^= difference;
            }
        }
    }
    rows.map(u64::to_le_bytes)
}
