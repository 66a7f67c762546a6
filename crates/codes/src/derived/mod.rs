//! Codes that are made from other codes.
//!
//! A derived code is a parent and one map. The map *lifts* a word to a word of the parent, and *restricts*
//! a codeword of the parent back. So every decoder of the parent decodes the derived code, through
//! [`Code::decode_with`](crate::Code::decode_with).
//!
//! Scaling, puncturing and shortening need no map: they make an algebraic geometry code of one, and a subfield subcode of one.

mod derivation;
mod map;
mod rewritten;
mod subfield;

pub use derivation::{Derivation, Origin, check_positions};
pub(crate) use map::{AnyCode, Map};
pub use rewritten::{RewrittenCode, SymbolBasis};
pub use subfield::SubfieldCode;
