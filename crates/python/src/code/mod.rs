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
pub use keys::read_keys;
pub use outcome::{Outcome, Radius, Trace};
use pyo3::prelude::*;

use crate::{
    linear_code::LinearCode,
    threads::{Pool, RowTime},
};

/// A code with decoders, from the keys of a code file. It is given by a curve and a divisor, by a family, or by a matrix.
///
/// - `field` (Field, int or str): the field
/// - `modulus` (str, int or polynomial): its generator's minimal polynomial
/// - `generator` (str): its generator's name
/// - `curve` (Curve, str or list): the equations, or a name
/// - `variables` (str or list): their variables
/// - `divisor` (Divisor or str): G; a Divisor brings its curve and field
/// - `points` (int, "all" or list): places, coordinates, or elements on the line
/// - `kind` (str): "evaluation" or "differential"
/// - `subfield` (Field, int or str): the field of the symbols of a subcode
/// - `cartier` (bool): the Cartier code in place of the subcode
/// - `matrix` (array, LinearCode or path): the rows of a code with no curve
/// - `family` (str): "reed-solomon", "bch" or "goppa"
/// - `length` (int): n
/// - `dimension` (int): k
/// - `distance` (int): the designed distance
/// - `errors` (int): the errors to correct
/// - `first_root` (int): the exponent of the first root
/// - `root_step` (int): the step between the roots
/// - `primitive_element` (element): the base of the roots
/// - `generator_polynomial` (str, int or polynomial): that of a cyclic code
/// - `polynomial` (str or polynomial): that of a Goppa code
/// - `extended` (bool): an overall parity symbol
/// - `reversed` (bool): the lowest power first
/// - `dual_basis` (element): symbols in the dual basis of its powers
/// - `multipliers` (list of elements): a factor for each column
/// - `puncture` (list of int): positions to delete
/// - `shorten` (list of int): positions that are zero, and deleted
/// - `subfield_first` (bool): puncture the subcode, not its parent
/// - `format` (int): the version of the code file format
#[pyclass(frozen, extends = LinearCode, module = "agcode")]
pub struct Code {
    pub code: agcode::Code<Gf>,
    codecs: Arc<Pool<Codec>>,
    encoding_time: Arc<RowTime>,
}
