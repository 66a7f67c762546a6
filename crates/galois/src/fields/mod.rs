//! The field trait and its implementations.

mod constant;
mod embedding;
mod extension;
mod ff_adapter;
mod field;
mod gf;

pub use constant::{ConstField, Fp, Fq, Modulus};
pub use embedding::Embedding;
pub use extension::{Extension, ExtensionElement};
pub use ff_adapter::{FfElement, FfField};
pub use field::Field;
pub(crate) use field::{assert_elements, check_elements};
pub use gf::{Element, Gf};
