//! How a stream is laid out.

/// The options of a [`Stream`](super::Stream). By default, whole words follow each other, with a symbol in one byte
/// for q ≤ 256, and else in two, little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// The words of a frame. Symbol j of word h is at j·`depth` + h.
    pub depth: usize,
    /// Whether a symbol takes just its bits, the highest first. Each word is then padded to whole bytes.
    pub is_packed: bool,
    /// Whether the last word or frame may be short. It is then one of the shortened code, without its highest message symbols.
    pub is_partial: bool,
}

impl Default for Layout {
    fn default() -> Self {
        Self { depth: 1, is_packed: false, is_partial: false }
    }
}

/// What the bytes on one side of a conversion hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// k symbols for each word.
    Messages,
    /// n symbols for each word.
    Words,
}
