//! What a kernel can be asked to do.

use std::ops::Range;

use super::{BLOCK, Packed};

/// An action on some blocks of some rows.
pub(crate) struct Operation<'a> {
    pub targets: &'a [usize],
    /// Counted from the start of each row. They may run on into the rows that follow.
    pub blocks: Range<usize>,
    pub action: Action<'a>,
}

pub(crate) enum Action<'a> {
    Combine(Combination<'a>),
    /// Multiplies each target by a row, entry by entry.
    Multiply {
        factor: usize,
    },
    /// Replaces each target by its multiple plus a copy moved `lag` bytes to the right, with zeros
    /// coming in. The blocks may not start at 0.
    ShiftAndAdd {
        lag: usize,
        coefficient: u32,
    },
    /// Runs butterflies on the one target u and the row v.
    Butterflies {
        high: usize,
        factors: Butterflies,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Butterflies {
    /// u ← u + node·v, and then v ← u + gap·v.
    Forward { node: u32, gap: u32 },
    /// v ← (v − u)/gap, and then u ← u − node·v. The first two factors are ±1/gap.
    Backward { inverse_gaps: [u32; 2], negated_node: u32 },
}

/// `target[i] += Σ_k coefficients[i·K + k]·source[k]` for K sources. A source may also be the last target.
pub(crate) struct Combination<'a> {
    /// Where the sources are, if not beside the targets.
    pub from: Option<&'a Packed>,
    pub sources: &'a [usize],
    pub coefficients: &'a [u32],
    /// So many bytes at the end of the last block may be left as they are.
    pub spare_bytes: usize,
}

impl Operation<'_> {
    /// Whether everything that it reads and writes is in the storage.
    #[inline]
    pub(super) fn fits(&self, rows: &Packed, planes: usize) -> bool {
        let operands_fit = match &self.action {
            Action::Combine(Combination { from, sources, .. }) => {
                from.unwrap_or(rows).holds(planes, sources, &self.blocks)
            }
            Action::Multiply { factor: row } | Action::Butterflies { high: row, .. } => {
                rows.holds(planes, &[*row], &self.blocks)
            }
            Action::ShiftAndAdd { .. } => self.blocks.start > 0,
        };
        operands_fit && rows.holds(planes, self.targets, &self.blocks)
    }
}

/// The row indices 0, 1, 2, …. Since they are known to increase, only the last one needs a bounds check.
#[derive(Clone, Debug, Default)]
pub(crate) struct FirstRows(Vec<usize>);

impl FirstRows {
    #[inline]
    pub(super) fn take(&mut self, count: usize) -> &[usize] {
        if self.0.len() < count {
            self.0 = (0..count).collect();
        }
        &self.0[..count]
    }
}

/// Gaussian elimination. In each column, the first row that is not zero there clears those after it.
pub(crate) struct Elimination<'a> {
    /// The pivots move to the front.
    pub rows: &'a mut [usize],
    /// Those that have a pivot move to the front.
    pub columns: &'a mut [usize],
    /// The length of the rows.
    pub bytes: usize,
    pub window: Option<Window<'a>>,
    /// −1/x, in integer form.
    pub negative_inverse: &'a dyn Fn(u32) -> u32,
}

/// The rows to reduce are first copied from a wider matrix, from byte `start` of each row on.
pub(crate) struct Window<'a> {
    pub from: &'a Packed,
    pub start: usize,
    /// Receives, for each row that is no pivot, the multiples of the original pivots that clear it.
    pub factors: &'a mut Vec<u32>,
}

impl Elimination<'_> {
    /// Whether everything that it reads and writes is in the storage.
    #[inline]
    pub(super) fn fits(&self, storage: &Packed, planes: usize, lane_bytes: usize) -> bool {
        let blocks = self.bytes.div_ceil(BLOCK);
        let is_within = |window: &Window| {
            window.start.is_multiple_of(lane_bytes)
                && window.from.holds(planes, self.rows, &(0..window.start.div_ceil(BLOCK) + blocks))
        };
        self.columns.iter().all(|&column| column < self.bytes / lane_bytes)
            && storage.holds(planes, self.rows, &(0..blocks))
            && self.window.as_ref().is_none_or(is_within)
    }
}

/// Sum i is Σ_k `coefficients[i·K + k]`·`sources[k]`, in the first `len` bytes. The first sums overwrite the targets.
pub(crate) struct ByteCombination<'a, 'b> {
    pub sources: &'a [&'a [u8]],
    pub coefficients: &'a [u8],
    pub targets: &'a mut [&'b mut [u8]],
    pub len: usize,
}

impl ByteCombination<'_, '_> {
    /// The number of bytes must be a multiple of this.
    pub const STEP: usize = 2 * BLOCK;

    /// Whether everything that it reads and writes is in the slices.
    pub(super) fn fits(&self) -> bool {
        let lens = self
            .sources
            .iter()
            .map(|own| own.len())
            .chain(self.targets.iter().map(|own| own.len()));
        self.len.is_multiple_of(Self::STEP)
            && !self.sources.is_empty()
            && lens.min() >= Some(self.len)
    }
}
