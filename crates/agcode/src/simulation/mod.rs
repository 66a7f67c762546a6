//! Failure rates by seeded trials.
//!
//! Trial i draws its codeword and its errors from the stream i of the seed. So the counts do not
//! depend on the threads, on how the trials are split into shards, or on interruptions, and
//! several decoders meet the same words.
//!
//! ```
//! use agcode::{files::read_code, simulation::{Experiment, Noise}};
//!
//! let code = read_code("field = 16\ncurve = 'y^4 + y = x^5'\ndivisor = '15*inf'".as_bytes(), "example")?;
//! let experiment = Experiment::new(&code, &["unique".parse()?], &[Noise::Errors(24), Noise::Errors(30)], 50);
//! let rows = experiment.run()?;
//! assert_eq!((rows[0].correct, rows[1].correct), (50, 0));
//! assert!(rows[0].failure_interval().1 < 0.072);
//! # Ok::<(), agcode::Error>(())
//! ```

#[cfg(feature = "cli")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod chart;
mod experiment;
mod interval;
#[cfg(feature = "cli")]
mod plot;
mod results;
mod runner;
mod strata;
mod subject;
mod trial;

pub use crate::spec::Noise;
pub use experiment::Experiment;
pub use interval::clopper_pearson;
#[cfg(feature = "cli")]
pub use plot::plot;
pub use results::{
    EXTENDED_RESULTS_FORMAT, MAX_ROWS, MAX_TRIALS, RESULTS_FORMAT, Row, STRATIFIED_RESULTS_FORMAT,
    Setting, merge, read_results, write_results,
};
pub use runner::Simulation;
pub use strata::Strata;
pub use trial::Failure;
