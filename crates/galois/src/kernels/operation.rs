//! What a kernel can be asked to do.

use std::ops::Range;

use super::Packed;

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
}

/// `target[i] += Σ_k coefficients[i·K + k]·source[k]` for K sources. A source may also be the last target.
pub(crate) struct Combination<'a> {
    /// Where the sources are, if not beside the targets.
    pub from: Option<&'a Packed>,
    pub sources: &'a [usize],
    pub coefficients: &'a [u32],
}

impl Operation<'_> {
    /// Whether everything that it reads and writes is in the storage.
    #[inline]
    pub(super) fn fits(&self, rows: &Packed, planes: usize) -> bool {
        let operands_fit = match &self.action {
            Action::Combine(Combination { from, sources, .. }) => {
                from.unwrap_or(rows).holds(planes, sources, &self.blocks)
            }
            Action::Multiply { factor } => rows.holds(planes, &[*factor], &self.blocks),
            Action::ShiftAndAdd { .. } => self.blocks.start > 0,
        };
        operands_fit && rows.holds(planes, self.targets, &self.blocks)
    }
}
