//! The choice of a decoder.

mod auto;
mod code_decoder;
mod menu;
mod method;
mod nearest;
mod plan;

pub use auto::AutoDecoder;
pub use code_decoder::CodeDecoder;
pub use menu::Reach;
pub use method::{Method, Parameter};
pub use nearest::distance_bound;
