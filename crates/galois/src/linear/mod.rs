//! Dense linear algebra.

mod bit_rows;
mod byte_matrix;
mod echelon;
mod elimination;
pub mod matrix;
mod rows;

pub use bit_rows::BitRows;
pub use byte_matrix::ByteMatrix;
pub use elimination::Cancellation;
pub(crate) use elimination::Relations;
pub use rows::{Accumulator, Rows};
pub(crate) use rows::{Butterfly, Direction};
