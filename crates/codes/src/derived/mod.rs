//! Codes that are made from other codes.
//!
//! A derived code is a parent and one map. The map *lifts* a word to a word of the parent, and *restricts*
//! a codeword of the parent back. So every decoder of the parent decodes the derived code, through
//! [`Code::decode_with`](crate::Code::decode_with).

mod map;
mod subfield;

pub(crate) use map::{AnyCode, Map};
pub use subfield::SubfieldCode;
