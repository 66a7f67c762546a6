//! Many words at once, with a row for each position and a lane for each word. That is also the layout of shards.
//!
//! A [`Filler`] is the plan for one set of erased positions. It fills those in every word, and names the words that then are no codewords.
//! Encoding is the case in which all positions outside the information set are erased.
//!
//! ```
//! use codes::{ReedSolomon, batch::{Planner, Task}, galois::Gf};
//!
//! let planner = Planner::new(&ReedSolomon::with_dimension(&Gf::new(256)?, 2).length(4).build()?.into());
//! let mut shards = [*b"one", *b"two", [0; 3], [0; 3]];
//! let mut rows = shards.each_mut().map(|shard| &mut shard[..]);
//! planner.encoder()?.run(&mut rows, 0..3, Task::Fill, &mut None)?;
//! rows[1][2] = b'!';
//! let checker = planner.filler(&[])?.unwrap();
//! assert_eq!(checker.run(&mut rows, 0..3, Task::Check, &mut None)?, [2]);
//! # Ok::<(), codes::Error>(())
//! ```

mod matrix;
mod transform;
mod words;

use std::{fmt, ops::Range, sync::OnceLock};

use galois::{Field, Rows, Symbol};

pub use self::matrix::CheckMatrix;
use self::{transform::TransformPlan, words::WordPlan};
use crate::{Code, Derivation, Result, check_positions};

/// The entries of the largest parity-check matrix that batches use.
const MAX_CHECK_ENTRIES: usize = 1 << 24;
/// Filling by transforms on N points costs a word about this many times N·log N products.
const TRANSFORM_COST: usize = 6;
/// A matrix works on about so many symbols at a time, so that they stay in the first cache. It takes at least `MIN_LANES` words, to pay for its calls.
const STRIP_SYMBOLS: usize = 1 << 15;
const MIN_LANES: usize = 256;
/// A matrix that needs no copy takes more words, since no cache has to hold them.
const LANES_IN_PLACE: usize = 1 << 14;
/// The most symbols that a transform holds.
const MAX_TRANSFORM_SYMBOLS: usize = 1 << 24;

/// What a [`Filler`] is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Name the words whose known symbols are those of no codeword, and change nothing.
    Check,
    /// Overwrite the erased symbols. In a word that fails the check, they mean nothing.
    Fill,
    /// Both.
    CheckAndFill,
}

/// Makes the fillers of one code, which must be linear over the field of its symbols.
pub struct Planner<F: Field> {
    code: Code<F>,
    checks: OnceLock<Result<Rows<F>>>,
}

/// The plan for one set of erased positions.
pub struct Filler<F: Field> {
    code: Code<F>,
    erased: Vec<usize>,
    plan: Plan<F>,
}

enum Plan<F: Field> {
    Matrix(CheckMatrix<F>),
    /// For a long code on the line.
    Transform(TransformPlan<F>),
    /// For any other long code. Each word then fills the vectors by itself.
    Words(WordPlan),
}

impl<F: Field> Planner<F> {
    /// The planner of a code.
    pub fn new(code: &Code<F>) -> Self {
        Self { code: code.clone(), checks: OnceLock::new() }
    }

    /// The filler of the positions outside the information set.
    pub fn encoder(&self) -> Result<Filler<F>> {
        let parity = Derivation::<F>::Punctured(self.code.information_set()?.to_vec())
            .kept(self.code.length());
        let plan = self.plan(&parity)?.filter(|plan| !matches!(plan, Plan::Words(_)));
        Ok(Filler {
            code: self.code.clone(),
            erased: parity,
            plan: plan.unwrap_or(Plan::Words(WordPlan::Encode)),
        })
    }

    /// The filler of these positions, if the others determine them.
    pub fn filler(&self, erased: &[usize]) -> Result<Option<Filler<F>>> {
        check_positions(erased, self.code.length())?;
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        Ok(self.plan(&erased)?.map(|plan| Filler { code: self.code.clone(), erased, plan }))
    }

    fn plan(&self, erased: &[usize]) -> Result<Option<Plan<F>>> {
        let code = &self.code;
        let redundancy = code.length() - code.dimension();
        if erased.len() > redundancy {
            return Ok(None);
        }
        let is_cheaper = |size: usize| {
            TRANSFORM_COST * size * (size.ilog2() as usize) < redundancy * code.dimension()
        };
        if TransformPlan::domain(code).is_some_and(|size| is_cheaper(size) || !self.has_matrix()) {
            return Ok(TransformPlan::new(code, erased).map(Plan::Transform));
        }
        if self.has_matrix() {
            return Ok(self.check_matrix(erased)?.map(Plan::Matrix));
        }
        Ok(((erased.len() as i64) < code.designed_distance())
            .then_some(Plan::Words(WordPlan::Decode)))
    }

    fn has_matrix(&self) -> bool {
        (self.code.length() - self.code.dimension()).saturating_mul(self.code.length())
            <= MAX_CHECK_ENTRIES
    }

    /// The checks that are left beside some erased positions. It is `None` if the other positions do not determine those, or the matrix is too large.
    pub fn check_matrix(&self, erased: &[usize]) -> Result<Option<CheckMatrix<F>>> {
        check_positions(erased, self.code.length())?;
        if !self.has_matrix() {
            return Ok(None);
        }
        let checks = self.checks.get_or_init(|| self.code.any().parity_checks());
        Ok(CheckMatrix::new(checks.as_ref().map_err(Clone::clone)?, erased))
    }
}

impl<F: Field> Filler<F> {
    /// The erased positions, in increasing order.
    pub fn erased(&self) -> &[usize] {
        &self.erased
    }

    /// The number of words that it best takes at a time.
    pub fn lanes(&self) -> usize {
        match &self.plan {
            Plan::Transform(plan) => (MAX_TRANSFORM_SYMBOLS / plan.size).clamp(64, MIN_LANES),
            Plan::Matrix(matrix) if matrix.works_in_place() => LANES_IN_PLACE,
            _ => (STRIP_SYMBOLS / self.code.length() / MIN_LANES).max(1) * MIN_LANES,
        }
    }

    /// Does the task on some words, and returns those that fail the check. `work` keeps the memory from call to call.
    ///
    /// # Panics
    /// Unless there is a row for each position, with these words, and all symbols that are read lie in the field.
    pub fn run<S: Symbol>(
        &self,
        rows: &mut [&mut [S]],
        words: Range<usize>,
        task: Task,
        work: &mut Option<Rows<F>>,
    ) -> Result<Vec<usize>> {
        assert_eq!(rows.len(), self.code.length(), "each position needs one row");
        let field = self.code.field();
        let mut room = |height: usize| {
            let fits = |rows: &Rows<F>| {
                rows.height() == height
                    && rows.field() == field
                    && (words.len()..=2 * words.len().max(MIN_LANES)).contains(&rows.width())
            };
            work.take().filter(fits).unwrap_or_else(|| Rows::zeros(field, height, words.len()))
        };
        let (failed, used) = match &self.plan {
            Plan::Words(plan) => return plan.run(&self.code, &self.erased, rows, words, task),
            // Only a strip in which some word fails is copied, to find out which.
            Plan::Matrix(matrix) if matrix.passes_in_place(rows, &words, task) => {
                return Ok(Vec::new());
            }
            Plan::Matrix(matrix) => {
                let mut work = room(rows.len());
                (matrix.run(rows, &words, task, &mut work), work)
            }
            Plan::Transform(plan) => {
                let mut work = room(plan.size);
                (plan.run(&self.code, &self.erased, rows, &words, task, &mut work), work)
            }
        };
        *work = Some(used);
        Ok(failed.into_iter().map(|lane| words.start + lane).collect())
    }
}

impl<F: Field> fmt::Debug for Planner<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Planner").field(&self.code).finish()
    }
}

impl<F: Field> fmt::Debug for Filler<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Filler")
            .field("code", &self.code)
            .field("erased", &self.erased.len())
            .finish()
    }
}
