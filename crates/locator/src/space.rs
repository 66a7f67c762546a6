//! The spaces S(F_0), S(F_1), … of an adaptation F_(j+1) = F_j − P.
//!
//! The tuples (Λ, ψ_1, …, ψ_ℓ) for F − P are those for F that meet ℓ + 1 more linear conditions:
//! each [combination](crate::combinations) vanishes one order deeper at P. So every step works
//! inside the tuples for F_0, whose dimension is about (ℓ + 1)·g.

mod basis;
mod steps;
#[cfg(test)]
mod tests;

use std::fmt;

use codes::{
    Error, Result, Trace,
    curves::{Divisor, Function},
    system::{AuxiliaryDivisor, Space},
};
use galois::{Field, Rows, interpolation::Wanted};

use self::{basis::TupleBasis, steps::StepsAtPoint};
use crate::{Codeword, Received, combinations::Combinations};

/// When an adaptation ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// When no point lowers the dimension enough, as in the paper.
    WhenNoPointServes,
    /// Also as soon as a member of S(F) gives a codeword, which makes further steps needless.
    AtFirstCodeword,
}

/// The space S(F), for a divisor F from which points can be subtracted.
#[derive(Clone)]
pub struct LocatorSpace<'a, F: Field> {
    received: &'a Received<'a, F>,
    stop: Stop,
    first_divisor: AuxiliaryDivisor,
    first_degree: i64,
    /// The tuples for F_0.
    tuples: Space<'a, F>,
    /// The tuples for F, in terms of those, but for the steps that `pending` has taken.
    basis: TupleBasis<F>,
    pending: Option<StepsAtPoint<F>>,
    /// The positions that have been subtracted, and dim S(F_j) before and after each.
    points: Vec<usize>,
    dimensions: Vec<usize>,
    /// What a member of S(F) has given, once that has been tried.
    outcome: Option<Option<Codeword<F>>>,
}

impl<F: Field> Received<'_, F> {
    /// S(F), for the divisor F of this degree.
    #[inline(never)]
    pub fn space(&self, degree: usize, stop: Stop) -> Result<LocatorSpace<'_, F>> {
        let degree = i64::from(u32::try_from(degree).unwrap_or(u32::MAX));
        let divisor = self.divisor_of_degree(degree);
        let tuples = self
            .solve(&divisor, self.equations.rows().len() + 1, Wanted::All)?
            .space(divisor.pole_order())?;
        let basis = TupleBasis::new(&tuples)?;
        Ok(LocatorSpace {
            received: self,
            stop,
            first_divisor: divisor,
            first_degree: degree,
            tuples,
            dimensions: vec![basis.locator_dimension()],
            basis,
            pending: None,
            points: Vec::new(),
            outcome: None,
        })
    }
}

impl<F: Field> LocatorSpace<'_, F> {
    /// dim S(F).
    pub fn dimension(&self) -> usize {
        self.dimensions[self.points.len()]
    }

    /// The position of a point P with dim S(F − P) ≤ dim S(F) − `fall`, if the adaptation is to go on.
    #[inline(never)]
    pub fn point_that_lowers_dimension_by(&mut self, fall: usize) -> Result<Option<usize>> {
        if self.dimension() < fall {
            return Ok(None);
        }
        // Shortcut: the point of the last step usually serves again, and its jets are at hand.
        let last_point = self.points.last().copied().or_else(|| self.usable_positions().next());
        if let Some(position) = last_point
            && self.steps_at(position)?.next_fall() >= fall
        {
            return Ok(Some(position));
        }
        // Shortcut: trying a member of S(F) costs far less than trying every point.
        if self.is_finished(fall)? {
            return Ok(None);
        }
        self.first_point_among(&self.usable_positions().collect::<Vec<_>>(), fall)
    }

    /// F ← F − P, for the point at this position.
    #[inline(never)]
    pub fn subtract(&mut self, position: usize) -> Result<()> {
        let length = self.received.equations.code().length();
        if position >= length {
            return Err(Error::Position { position, length });
        }
        let fall = self.steps_at(position)?.take();
        self.dimensions.push(self.dimension() - fall);
        self.points.push(position);
        self.outcome = None;
        Ok(())
    }

    /// The codeword that some nonzero Λ ∈ S(F) gives, if it is near enough to the word.
    pub fn codeword_from_any_locator(&mut self) -> Result<Option<Codeword<F>>> {
        if self.outcome.is_none() {
            self.settle();
            let locator =
                self.basis.locators().next().map(|tuple| self.tuples.first_function(tuple));
            self.outcome = Some(match locator {
                Some(locator) => {
                    let values = self.received.values_of(&locator, self.tuples.pole_order());
                    self.received.codeword_from(&values)?
                }
                None => None,
            });
        }
        Ok(self.outcome.clone().flatten())
    }

    /// The record of the steps, with their result.
    pub fn into_trace(self, codeword: Option<Codeword<F>>) -> Trace<F> {
        Trace::new(self.points, self.dimensions, codeword)
    }

    /// F.
    pub fn divisor(&self) -> Divisor<F> {
        let places = self.received.equations.code().points();
        let subtracted: Divisor<F> =
            self.points.iter().map(|&position| (places[position].clone(), 1)).collect();
        self.received.equations.system.on_curve(&self.first_divisor) - subtracted
    }

    /// A basis of S(F). Its first member is the Λ that [`LocatorSpace::codeword_from_any_locator`] takes.
    pub fn basis(&mut self) -> Result<Vec<Function<F>>> {
        self.settle();
        let constants = &self.received.equations.system.spaces()[0];
        self.basis
            .locators()
            .map(|tuple| constants.function(&self.tuples.first_function(tuple)))
            .collect()
    }

    fn usable_positions(&self) -> impl Iterator<Item = usize> {
        self.received
            .equations
            .system
            .positions()
            .filter(|&position| !self.received.is_erased(position))
    }

    /// Whether there is no need to look for another point.
    fn is_finished(&mut self, fall: usize) -> Result<bool> {
        let Some(codeword) = self.codeword_from_any_locator()? else { return Ok(false) };
        // S(F) holds L(F − s·D_e). If it is no larger than Riemann's bound for that space, the two
        // are equal, and then no point lowers the dimension by more than 1.
        let equations = self.received.equations;
        let zeros = equations.multiplicity() * self.received.distance(&codeword);
        let locator_degree = self.first_degree - (self.points.len() + zeros) as i64;
        let holds_only_locators =
            self.dimension() as i64 == locator_degree + 1 - equations.code().curve().genus() as i64;
        Ok(self.stop == Stop::AtFirstCodeword || (holds_only_locators && fall > 1))
    }

    fn first_point_among(&mut self, positions: &[usize], fall: usize) -> Result<Option<usize>> {
        self.settle();
        for &position in positions {
            if self.new_steps_at(position, 1)?.next_fall() >= fall {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// The steps at a point, with at least one left to take. They are prepared g + 1 at a time,
    /// which is as many as an adaptation usually needs.
    fn steps_at(&mut self, position: usize) -> Result<&mut StepsAtPoint<F>> {
        let steps = match self.pending.take_if(|steps| steps.can_continue_at(position)) {
            Some(steps) => steps,
            None => {
                self.settle();
                let genus = self.received.equations.code().curve().genus();
                self.new_steps_at(position, (self.dimension() / 2).clamp(1, genus + 1))?
            }
        };
        Ok(self.pending.insert(steps))
    }

    /// Brings the basis up to date with the steps that have been taken.
    fn settle(&mut self) {
        if let Some(steps) = self.pending.take() {
            steps.apply_to(&mut self.basis);
        }
    }

    /// Evaluates the conditions of the next `count` steps at a point on the basis, which is up to date.
    fn new_steps_at(&self, position: usize, count: usize) -> Result<StepsAtPoint<F>> {
        let equations = self.received.equations;
        let field = equations.code().field();
        let functions = equations.rows().len() + 1;
        let mut combinations = Combinations::new(equations);
        combinations.move_to(&self.received.rows()?, position);
        let subtracted = self.points.iter().filter(|&&earlier| earlier == position).count();
        let removed = self.first_divisor.removed_at(position) + subtracted;
        let depth = removed + count + equations.multiplicity();

        let mut on_tuples = Rows::zeros(field, self.tuples.dimension(), count * functions);
        let mut values = Vec::new();
        for (row, jets) in self.tuples.jets(position, depth)?.chunks(functions * depth).enumerate()
        {
            values.clear();
            for step in removed..removed + count {
                // The next jet of each combination must vanish too.
                values.extend(combinations.iter().map(|combination| {
                    combination.on_jets(field, &jets[step + combination.order..], depth)
                }));
            }
            on_tuples.write(row, 0, &values);
        }
        Ok(StepsAtPoint::new(position, &self.basis, &on_tuples, functions))
    }
}

impl<F: Field> fmt::Debug for LocatorSpace<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "S({}) of dimension {}", self.divisor(), self.dimension())
    }
}
