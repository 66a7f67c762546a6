//! Aligned storage for planes of rows.

use std::{ops::Range, slice};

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

    /// Zeroes a range of bytes in every plane.
    #[inline]
    pub fn clear(&mut self, range: Range<usize>) {
        for plane in 0..self.planes {
            let start = plane * self.plane_bytes() + range.start;
            self.bytes_mut()[start..][..range.len()].fill(0);
        }
    }
}
