//! Reading curves, functions, places and divisors, and naming places.

mod divisor;
mod equation;
mod function;
mod place;

use std::cell::Cell;

use crate::limits;

/// Counts the work of expanding one text, so that a short text cannot ask for hours.
#[derive(Default)]
struct Budget(Cell<usize>);

impl Budget {
    fn spend(&self, work: usize) -> Result<(), String> {
        self.0.set(self.0.get().saturating_add(work));
        limits::check("the work to expand the expression", self.0.get(), limits::MAX_EXPANSION_WORK)
            .map_err(|error| error.to_string())
    }
}
