//! Several steps F − P, F − 2P, … at one point, which share one expansion at P.

use galois::{Field, Rows};

use super::basis::TupleBasis;

/// The conditions of the next few steps at a point, and how many of those steps have been taken.
#[derive(Clone)]
pub(super) struct StepsAtPoint<F: Field> {
    position: usize,
    /// The values of the conditions on the basis, with `per_step` columns for each step.
    conditions: Rows<F>,
    per_step: usize,
    taken: usize,
    /// A copy of the conditions, in which the steps whose falls are known have been eliminated.
    eliminated: Rows<F>,
    /// The tuples that are not yet pivots of that elimination.
    remaining: Vec<usize>,
    /// The tuples with a smaller index have Λ = 0.
    first_locator: usize,
    /// The fall of dim S in the next step, once it is known.
    next_fall: Option<usize>,
}

impl<F: Field> StepsAtPoint<F> {
    /// `on_tuples` holds the values of the conditions on the tuples for F_0.
    pub fn new(
        position: usize,
        basis: &TupleBasis<F>,
        on_tuples: &Rows<F>,
        per_step: usize,
    ) -> Self {
        let conditions = basis.evaluate(on_tuples);
        Self {
            position,
            per_step,
            taken: 0,
            eliminated: conditions.clone(),
            remaining: (0..conditions.height()).collect(),
            first_locator: basis.without_locator(),
            next_fall: None,
            conditions,
        }
    }

    pub fn can_continue_at(&self, position: usize) -> bool {
        position == self.position && self.taken * self.per_step < self.conditions.width()
    }

    /// How far dim S would fall in the next step. Each pivot is a tuple that is lost, and tuples
    /// with Λ = 0 come first, so they are lost where they can be.
    pub fn next_fall(&mut self) -> usize {
        *self.next_fall.get_or_insert_with(|| {
            let columns = self.taken * self.per_step..(self.taken + 1) * self.per_step;
            let pivots = self.eliminated.eliminate_all(columns, &mut self.remaining);
            self.remaining.drain(..pivots).filter(|&tuple| tuple >= self.first_locator).count()
        })
    }

    /// Takes the next step, and returns its fall.
    pub fn take(&mut self) -> usize {
        let fall = self.next_fall();
        self.taken += 1;
        self.next_fall = None;
        fall
    }

    /// Imposes the steps that were taken on the basis for which they were prepared.
    pub fn apply_to(self, basis: &mut TupleBasis<F>) {
        if self.taken > 0 {
            basis.impose(&self.conditions, self.taken * self.per_step);
        }
    }
}
