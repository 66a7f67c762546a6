//! Reading curves, functions, places and divisors, and naming places.

mod differential;
mod divisor;
mod equation;
mod function;
mod place;
mod tower;
mod variables;

use std::cell::Cell;

pub(crate) use variables::VariableNames;

use crate::limits;

/// A term in a search tree costs about this many field operations.
const TERM_WORK: usize = 32;

/// Counts the work of expanding one text, so that a short text cannot ask for hours.
#[derive(Default)]
struct Budget(Cell<usize>);

impl Budget {
    fn spend(&self, work: usize) -> Result<(), String> {
        self.0.set(self.0.get().saturating_add(work));
        limits::EXPANSION_WORK.check(self.0.get()).map_err(|past| past.to_string())
    }
}

fn check_degree(degree: usize) -> Result<(), String> {
    limits::CURVE_DEGREE.check(degree).map_err(|past| past.to_string())
}
