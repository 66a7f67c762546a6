//! The choice of a decoder.

mod auto;
mod menu;
mod method;
mod plan;

pub use auto::AutoDecoder;
pub use menu::Reach;
pub use method::Method;
