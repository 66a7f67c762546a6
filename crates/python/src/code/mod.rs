//! The classes `Code` and `Decoder`, and what a decoder returns.

mod decoder;
mod keys;
mod methods;
mod outcome;
mod prepared;
mod shards;

use std::sync::Arc;

use agcode::{Gf, codec::Codec};
pub use decoder::Decoder;
pub use outcome::{Outcome, Radius, Trace};
use pyo3::prelude::*;

use crate::{
    linear_code::LinearCode,
    threads::{Pool, RowTime},
};

/// An algebraic geometry code or a subfield subcode of one, from the keys of a code file.
///
/// On a curve, the keys are field, curve, divisor, and optionally points, kind, subfield, cartier,
/// modulus, generator and variables. Each takes a text or the object itself, and a `Divisor` alone is
/// enough. With family="reed-solomon", "bch" or "goppa", they are the numbers of that family.
#[pyclass(frozen, extends = LinearCode, module = "agcode")]
pub struct Code {
    pub code: agcode::Code<Gf>,
    codecs: Arc<Pool<Codec>>,
    encoding_time: Arc<RowTime>,
}
