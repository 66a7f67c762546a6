//! Dense linear algebra.

mod echelon;
mod elimination;
pub mod matrix;
mod rows;

pub use elimination::Cancellation;
pub(crate) use elimination::Relations;
pub use rows::{Accumulator, Rows};
