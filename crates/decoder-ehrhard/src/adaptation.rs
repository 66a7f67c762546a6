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
        // The first few coefficients nearly always show that no Λ is zero.
        let size = space.dimension();
        let (mut basis, mut dimension) = sorted_basis(&space.first_coefficients(size + 8)?);
        if dimension < size {
            (basis, dimension) = sorted_basis(&space.first_functions()?);
        }
        let mut cuts = vec![0; locator.code.length()];
        cuts[locator.system.anchor()] = cut;
        Ok(Self {
            locator,
            word,
            space,
            basis,
            null: size - dimension,
            cuts,
            points: Vec::new(),
            dimensions: vec![dimension],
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
            let mut rows = self.conditions(position, 1)?;
            if self.falls(&mut rows, 1).next().is_some() {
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
        let conditions = self.conditions(position, most)?;
        let falls: Vec<_> = self.falls(&mut conditions.clone(), most).collect();
        for fall in &falls {
            self.dimensions.push(self.dimension() - fall);
            self.points.push(position);
        }
        if !falls.is_empty() {
            self.cuts[position] += falls.len();
            self.impose(&conditions, falls.len() * (self.locator.ell() + 1));
        }
        Ok(falls.len())
    }

    /// The falls of dim S over up to so many steps, while they serve. Tuples with Λ = 0 come
    /// first, so they are the pivots where they can be, and stay what they are.
    fn falls(&self, conditions: &mut Rows<F>, steps: usize) -> impl Iterator<Item = usize> {
        let (count, null) = (self.locator.ell() + 1, self.null);
        let (mut order, mut rank) = (Vec::from_iter(0..conditions.height()), 0);
        let fall = move |step: usize| {
            let active = &mut order[rank..];
            let pivots = conditions.eliminate_all(step * count..(step + 1) * count, active);
            rank += pivots;
            active[..pivots].iter().filter(|&&pivot| pivot >= null).count()
        };
        (0..steps).map(fall).take_while(|&fall| fall >= 2)
    }

    /// Cuts the basis down by the first `count` conditions.
    fn impose(&mut self, conditions: &Rows<F>, count: usize) {
        let (height, size) = (conditions.height(), self.space.dimension());
        let mut rows = Rows::zeros(conditions.field(), height, count + size);
        let mut values = vec![F::Elem::default(); count];
        for (row, combination) in self.basis.chunks(size).enumerate() {
            conditions.read(row, 0, &mut values);
            rows.write(row, 0, &values);
            rows.write(row, count, combination);
        }
        let mut order = Vec::from_iter(0..height);
        let rank = rows.eliminate_all(0..count, &mut order);
        self.null = order[rank..].partition_point(|&row| row < self.null);
        self.basis = combinations_of(&rows, &order[rank..], size);
    }

    /// The values on the basis of the conditions of the next `steps` steps at a point.
    fn conditions(&self, position: usize, steps: usize) -> Result<Rows<F>> {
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
        Ok(rows.left_product(&self.basis, size))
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

/// Independent combinations of the rows, first those that give zero; and the rank.
fn sorted_basis<F: Field>(functions: &Rows<F>) -> (Vec<F::Elem>, usize) {
    let (mut rows, mut order) = (functions.with_identity(), Vec::from_iter(0..functions.height()));
    let rank = rows.eliminate_all(0..functions.width(), &mut order);
    order.rotate_left(rank);
    (combinations_of(&rows, &order, functions.height()), rank)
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
