//! Dense linear algebra.

mod echelon;
pub mod matrix;
mod rows;

pub(crate) use echelon::echelon_of_slice;
pub use rows::Rows;
