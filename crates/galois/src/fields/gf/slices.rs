//! Arithmetic on long slices, which goes through packed rows.

use super::{Element, Gf};
use crate::{Field, Rows};

/// From this length on, packing and unpacking cost less than the vectors save.
const LONG_SLICE: usize = 1024;
/// The symbols that are packed at a time, so that they stay in cache.
const PIECE: usize = 2048;

impl Gf {
    #[inline(always)]
    pub(super) fn packs(&self, y: &[Element], x: &[Element]) -> bool {
        y.len().min(x.len()) >= LONG_SLICE
            && self.kernel().is_some_and(|kernel| kernel.has_vectors() && kernel.has_plain_lanes())
    }

    /// y += c·x, or y *= x if there is no c.
    #[inline(never)]
    pub(super) fn update_packed(&self, y: &mut [Element], c: Option<Element>, x: &[Element]) {
        let len = y.len().min(x.len());
        let mut pair = Rows::zeros(self, 2, len.min(PIECE));
        for (y, x) in y[..len].chunks_mut(PIECE).zip(x[..len].chunks(PIECE)) {
            pair.write(0, 0, y);
            pair.write(1, 0, x);
            match c {
                Some(c) => pair.combine(&[0], None, &[1], &[c], 0..y.len()),
                None => pair.multiply_entrywise(&[0], 1, 0..y.len()),
            }
            pair.read(0, 0, y);
        }
    }
}
