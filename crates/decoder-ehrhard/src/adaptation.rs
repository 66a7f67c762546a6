//! The adaptation F_(j+1) = F_j − P, for a point P at which dim S falls by 2 or more.
//!
//! Ŝ(F − P) is cut out of Ŝ(F) by ℓ + 1 linear conditions: one more order of vanishing for each
//! combination at P. So every step works inside Ŝ(F_0), whose dimension is about (ℓ + 1)·g.

use codes::{Result, Trace, Word, system::Space};
use galois::{Field, Rows};

use crate::{Locator, conditions::Combinations};

pub(crate) struct Adaptation<'a, F: Field> {
    locator: &'a Locator<F>,
    word: &'a Word<F>,
    space: Space<'a, F>,
    /// A basis of Ŝ(F_j) in terms of that of Ŝ(F_0), row after row. The first `null` have Λ = 0.
    basis: Vec<F::Elem>,
    null: usize,
    /// How often each point has been taken off m·poles(t).
    cuts: Vec<usize>,
    points: Vec<usize>,
    dimensions: Vec<usize>,
}

impl<'a, F: Field> Adaptation<'a, F> {
    pub fn new(
        locator: &'a Locator<F>,
        word: &'a Word<F>,
        space: Space<'a, F>,
        cut: usize,
    ) -> Result<Self> {
        let size = space.dimension();
        let mut rows = space.first_functions()?.with_identity();
        let (mut null, mut others) = (Vec::from_iter(0..size), Vec::new());
        for column in 0..rows.width() - size {
            if null.is_empty() {
                break;
            }
            others.extend(rows.eliminate(column, &mut null));
        }
        let mut cuts = vec![0; locator.code.length()];
        cuts[locator.system.anchor()] = cut;
        let basis = combinations_of(&rows, &[&null[..], &others].concat(), size);
        Ok(Self {
            locator,
            word,
            space,
            basis,
            null: null.len(),
            cuts,
            points: Vec::new(),
            dimensions: vec![others.len()],
        })
    }

    /// Adapts until no point serves, or with `stop_early` until a candidate gives a codeword.
    pub fn run(mut self, errors: usize, stop_early: bool) -> Result<Trace<F>> {
        let usable: Vec<_> = self
            .locator
            .system
            .positions()
            .filter(|&position| self.word.symbols()[position].is_some())
            .collect();
        let (mut next, genus) = (usable.first().copied(), self.locator.code.curve().genus());
        let mut codeword = None;
        while let Some(position) = next {
            while self.step_at(position, genus + 1)? > genus {}
            // A search among all points costs far more than a candidate.
            codeword = self.candidate(errors)?;
            let is_done = codeword
                .as_ref()
                .is_some_and(|codeword| stop_early || self.holds_only_locators(codeword));
            next = if is_done { None } else { self.find_point(&usable)? };
        }
        Ok(Trace::new(self.points, self.dimensions, codeword))
    }

    /// Whether S(F) is as small as Riemann's bound on L(F − s·D_e), and so equals it. Then no point serves.
    fn holds_only_locators(&self, codeword: &[F::Elem]) -> bool {
        let curve = self.locator.code.curve();
        let taken = self.cuts.iter().sum::<usize>()
            + self.locator.multiplicity * self.word.distance(codeword)
            + curve.genus();
        self.dimension() as i64
            == self.space.level() * curve.extension_degree() as i64 - taken as i64 + 1
    }

    /// dim S(F_j).
    fn dimension(&self) -> usize {
        self.dimensions[self.points.len()]
    }

    fn find_point(&self, usable: &[usize]) -> Result<Option<usize>> {
        for &position in usable.iter().take_while(|_| self.dimension() >= 2) {
            let mut rows = self.conditions(position, 1, false)?;
            let mut active = Vec::from_iter(0..rows.height());
            if self.impose(&mut rows, &mut active, 0) >= 2 {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// Takes a point off F for as long as that serves, at most `most` times; returns how often.
    fn step_at(&mut self, position: usize, most: usize) -> Result<usize> {
        let most = most.min(self.dimension() / 2);
        if most == 0 {
            return Ok(0);
        }
        let mut rows = self.conditions(position, most, true)?;
        let (mut active, mut steps) = (Vec::from_iter(0..rows.height()), 0);
        while steps < most {
            let (mut next_rows, mut next_active) = (rows.clone(), active.clone());
            let fall = self.impose(&mut next_rows, &mut next_active, steps);
            if fall < 2 {
                break;
            }
            (rows, active, steps) = (next_rows, next_active, steps + 1);
            self.dimensions.push(self.dimension() - fall);
            self.points.push(position);
        }
        self.cuts[position] += steps;
        self.null = active.partition_point(|&row| row < self.null);
        self.basis = combinations_of(&rows, &active, self.space.dimension());
        Ok(steps)
    }

    /// Imposes the conditions of one step, and returns the fall of dim S. Tuples with Λ = 0 come
    /// first, so they are the pivots where they can be, and stay what they are.
    fn impose(&self, rows: &mut Rows<F>, active: &mut Vec<usize>, step: usize) -> usize {
        let count = self.locator.ell() + 1;
        (step * count..(step + 1) * count)
            .filter_map(|column| rows.eliminate(column, active))
            .filter(|&pivot| pivot >= self.null)
            .count()
    }

    /// The values on the basis of the conditions of the next `steps` steps at a point; then, if
    /// asked, the basis itself.
    fn conditions(&self, position: usize, steps: usize, with_basis: bool) -> Result<Rows<F>> {
        let (field, count) = (self.locator.code.field(), self.locator.ell() + 1);
        let mut combinations = Combinations::new(field, count - 1, self.locator.multiplicity);
        combinations.set(self.word.symbols()[position]);
        let (cut, size) = (self.cuts[position], self.space.dimension());
        let depth = cut + steps + self.locator.multiplicity;
        let (mut rows, mut values) = (Rows::zeros(field, size, steps * count), Vec::new());
        for (row, jets) in self.space.jets(position, depth)?.chunks(count * depth).enumerate() {
            values.clear();
            for step in cut..cut + steps {
                values.extend(combinations.iter().map(|(weights, order)| {
                    let terms = weights.iter().zip(jets[step + order..].iter().step_by(depth));
                    terms.fold(field.zero(), |sum, (&weight, &jet)| {
                        field.add(sum, field.mul(weight, jet))
                    })
                }));
            }
            rows.write(row, 0, &values);
        }
        Ok(if with_basis { rows.with_identity() } else { rows }.left_product(&self.basis, size))
    }

    fn candidate(&self, errors: usize) -> Result<Option<Vec<F::Elem>>> {
        let Some(combination) = self.basis.chunks(self.space.dimension().max(1)).nth(self.null)
        else {
            return Ok(None);
        };
        self.locator.codeword_of(
            self.word,
            &self.space.first_function(combination),
            self.space.level(),
            errors,
        )
    }
}

/// The last `size` entries of the chosen rows, one row after another.
fn combinations_of<F: Field>(rows: &Rows<F>, chosen: &[usize], size: usize) -> Vec<F::Elem> {
    let mut entries = vec![F::Elem::default(); chosen.len() * size];
    entries
        .chunks_mut(size.max(1))
        .zip(chosen)
        .for_each(|(into, &row)| rows.read(row, rows.width() - size, into));
    entries
}

#[cfg(test)]
mod tests;
