//! Conditions on a tuple of functions.

use std::fmt;

use galois::{
    Field,
    interpolation::{Conditions, Wanted},
};

use super::{Solutions, System};
use crate::{Error, Result};

/// Conditions on a tuple of functions, one from each space of a [`System`].
#[derive(Clone)]
pub struct Problem<'a, F: Field> {
    system: &'a System<F>,
    pub(super) conditions: Conditions<F>,
}

impl<F: Field> System<F> {
    /// A problem with no conditions yet, and room for about `conditions`.
    pub fn problem(&self, conditions: usize) -> Problem<'_, F> {
        let conditions = Conditions::with_capacity(self.field(), self.shift.len(), conditions);
        Problem { system: self, conditions }
    }
}

impl<'a, F: Field> Problem<'a, F> {
    /// Asks that Σ `weights[i]`·ψ_i vanish to an order at a position. Missing weights are zero.
    #[inline]
    pub fn vanish(&mut self, position: usize, weights: &[F::Elem], order: usize) -> Result<()> {
        let length = self.system.points().list.len();
        if position >= length {
            return Err(Error::Position { position, length });
        }
        if !self.system.field().contains_all(weights.iter().copied()) {
            return Err(Error::DifferentFields);
        }
        match order {
            0 => {}
            1 => self.vanish_simply(position, weights),
            _ => self.vanish_deeply(position, weights, order)?,
        }
        Ok(())
    }

    /// Solves the problem. Only the first `functions` functions of each tuple are kept, which saves time.
    pub fn solve(self, functions: usize) -> Result<Solutions<'a, F>> {
        self.solve_for(functions, Wanted::All)
    }

    /// [`Problem::solve`], as far as it is wanted.
    pub fn solve_for(self, functions: usize, wanted: Wanted) -> Result<Solutions<'a, F>> {
        let columns = functions.saturating_mul(self.system.points().rank());
        let basis = self.conditions.solve(&self.system.shift, columns, wanted)?;
        Ok(Solutions { system: self.system, basis, functions })
    }

    /// A simple zero is one condition on the values, which need no jets.
    #[inline]
    fn vanish_simply(&mut self, position: usize, weights: &[F::Elem]) {
        let system = self.system;
        let rank = system.points().rank();
        let values = self.conditions.push(system.points().list[position].base, 1);
        for (index, (space, &weight)) in system.spaces.iter().zip(weights).enumerate() {
            system.field().add_scaled(&mut values[index * rank..], weight, space.values(position));
        }
    }

    /// Multiplying by t − t(P) moves jet a to jet a + e, for the ramification index e. So the jets
    /// a, a + e, a + 2e, … form one chain of conditions for each a below e.
    fn vanish_deeply(&mut self, position: usize, weights: &[F::Elem], order: usize) -> Result<()> {
        let system = self.system;
        let field = system.field();
        let rank = system.points().rank();
        let point = &system.points().list[position];
        for first_jet in 0..point.ramification.min(order) {
            let chain =
                self.conditions.push(point.base, (order - first_jet).div_ceil(point.ramification));
            for (index, (space, &weight)) in system.spaces.iter().zip(weights).enumerate() {
                if field.is_zero(weight) {
                    continue;
                }
                let jets = space.jets(position, order)?;
                let own_jets = jets.chunks(rank).skip(first_jet).step_by(point.ramification);
                for (condition, jet) in chain.chunks_mut(system.shift.len()).zip(own_jets) {
                    field.add_scaled(&mut condition[index * rank..], weight, jet);
                }
            }
        }
        Ok(())
    }
}

impl<F: Field> fmt::Debug for Problem<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Problem").field(self.system).field(&self.conditions).finish()
    }
}
