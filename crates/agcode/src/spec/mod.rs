//! Descriptions of a code, of a decoder and of a simulation, as typed values.
//!
//! Code files, the command's options, Python's keywords and pickles all become these values, and text is
//! parsed only on the way in. A code keeps all that its description says, so [`CodeSpec::of`] gives it back.
//!
//! ```
//! use agcode::spec::{CodeSpec, DecoderSpec, Keys};
//!
//! let keys = Keys::default().with("family", "bch").with("field", 32).with("distance", 6).with("first_root", 7);
//! let code = CodeSpec::from_keys(&keys)?.build()?;
//! let again = CodeSpec::of(&code).build()?;
//! let decoder = DecoderSpec::new("unique".parse()?).prepare(&again)?;
//! assert_eq!(decoder.radius(0).unwrap().to_string(), "5 guaranteed");
//! # Ok::<(), agcode::Error>(())
//! ```

mod code;
pub(crate) mod curve;
pub(crate) mod decoder;
pub(crate) mod field;
mod keys;
mod quantum;
mod simulation;

pub use self::quantum::QuantumSpec;
pub use code::{CODE_FILE_FORMAT, CodeSpec, matrix::code_of_matrix};
pub use decoder::DecoderSpec;
pub use keys::{Keys, Value};
pub use simulation::{Noise, Shard, SimulationSpec};
