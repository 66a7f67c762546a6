//! One transform on many cosets of a subgroup, with a lane for each coset.
//!
//! Substituting s_k + c or c·s_k for s_k, with each lane's own offset c, moves every coset onto the subgroup.
//! All lanes then share their butterflies.

use std::{collections::HashSet, fmt, sync::Arc};

use super::{
    batch::change_basis,
    chain::{Chain, Group, Step},
    stages::{Stage, Stages},
};
use crate::{Field, Rows, fields::assert_elements, integers::prime_factors, linear::Direction};

/// Cosets of one subspace or of one group of units, with a polynomial on each. The fibres of an Artin–Schreier
/// or a Kummer equation are such cosets.
///
/// Its methods panic on a matrix that does not have a row for each point of a coset and a lane for each coset.
pub struct Cosets<F: Field> {
    lanes: Lanes<F>,
    expansion: Vec<Step<F::Elem>>,
    /// The subgroup, in the order of the rows.
    subgroup: Vec<F::Elem>,
}

impl<F: Field> Cosets<F> {
    /// The cosets through these points, of the subgroup that has `example` as one of its cosets. It is `None` if there is no such subgroup.
    pub fn new(field: &F, example: &[F::Elem], through: &[F::Elem]) -> Option<Self> {
        assert_elements(field, example.iter().chain(through));
        let chain = subspace(field, example).or_else(|| group_of_units(field, example))?;
        let top = chain.levels.len().checked_sub(1)?;
        let mut offsets = vec![through.to_vec()];
        for level in &chain.levels[..top] {
            let last = &offsets[offsets.len() - 1];
            offsets.push(last.iter().map(|&value| level.next(field, value)).collect());
        }
        let stages = Arc::new(Stages::new(&chain, 0..top + 1, chain.len()));
        Some(Self {
            lanes: Lanes::new(&chain, stages, offsets.iter().map(Vec::as_slice), through.len()),
            expansion: chain.expansion(top, chain.len()),
            subgroup: chain.values(0, 0, chain.len()),
        })
    }

    /// The points of the coset through a point, in the order of the rows.
    pub fn coset(&self, through: F::Elem) -> impl Iterator<Item = F::Elem> {
        let field = self.lanes.offsets.field();
        self.subgroup.iter().map(move |&member| match self.lanes.group {
            Group::Additive => field.add(through, member),
            Group::Multiplicative => field.mul(through, member),
        })
    }

    /// The values of the polynomials, whose coefficients of x^i are in row i.
    pub fn evaluate(&self, coefficients: &Rows<F>) -> Rows<F> {
        let mut rows = self.with_room(coefficients);
        change_basis(&self.expansion, &mut rows, Direction::Forward);
        self.lanes.forward(&mut rows);
        rows.truncate(self.subgroup.len());
        rows
    }

    /// The reverse of [`Cosets::evaluate`].
    pub fn interpolate(&self, values: &Rows<F>) -> Rows<F> {
        let mut rows = self.with_room(values);
        self.lanes.backward(&mut rows);
        change_basis(&self.expansion, &mut rows, Direction::Backward);
        rows.truncate(self.subgroup.len());
        rows
    }

    fn with_room(&self, given: &Rows<F>) -> Rows<F> {
        let mut rows = self.lanes.zeros();
        assert!(
            given.height() == self.subgroup.len() && given.width() == rows.width(),
            "the sizes do not match"
        );
        (0..given.height()).for_each(|row| rows.paste((row, 0), given, row, 0..given.width()));
        rows
    }
}

fn subspace<F: Field>(field: &F, coset: &[F::Elem]) -> Option<Chain<F>> {
    let p =
        usize::try_from(field.characteristic()).ok().filter(|&p| coset.len().is_multiple_of(p))?;
    let mut basis = Vec::new();
    let mut span = HashSet::from([field.zero()]);
    for difference in coset.iter().map(|&point| field.sub(point, coset[0])) {
        if span.contains(&difference) {
            continue;
        }
        if span.len() * p > coset.len() {
            return None;
        }
        basis.push(difference);
        let multiples = (0..p as i64).map(|count| field.mul(field.residue(count), difference));
        span =
            multiples.flat_map(|step| span.iter().map(move |&old| field.add(old, step))).collect();
    }
    (span.len() == coset.len()).then(|| Chain::of_basis(field, p, &basis))
}

fn group_of_units<F: Field>(field: &F, coset: &[F::Elem]) -> Option<Chain<F>> {
    let order = coset.len() as u64;
    let ratios: Vec<_> =
        coset.iter().map(|&point| field.div(point, coset[0])).collect::<Option<_>>()?;
    let is_root = |ratio: F::Elem, exponent: u64| field.pow(ratio, exponent) == field.one();
    if order < 2 || !ratios.iter().all(|&ratio| is_root(ratio, order)) {
        return None;
    }
    let primes = prime_factors(order);
    let generates = |&ratio: &F::Elem| primes.iter().all(|prime| !is_root(ratio, order / prime));
    Chain::of_root(field, ratios.into_iter().find(generates)?, order)
}

/// The transform of [`Cosets`], in the chain's basis.
pub(super) struct Lanes<F: Field> {
    group: Group,
    pub stages: Arc<Stages<F>>,
    /// The points of a coset.
    size: usize,
    /// Rows 2k and 2k + 1 hold the value of s_k at the first point of each lane's coset, and its inverse in the group.
    offsets: Rows<F>,
}

impl<F: Field> Lanes<F> {
    /// For each level of the stages, `values` has that value of s_k for each of the `width` lanes.
    pub fn new<'a>(
        chain: &Chain<F>,
        stages: Arc<Stages<F>>,
        values: impl Iterator<Item = &'a [F::Elem]>,
        width: usize,
    ) -> Self {
        let field = &chain.field;
        let mut offsets = Rows::zeros(field, 2 * stages.list.len(), width);
        for (k, values) in values.enumerate() {
            offsets.write(2 * k, 0, values);
            let mut inverses = values.to_vec();
            match chain.group {
                Group::Additive => field.scale(&mut inverses, field.neg(field.one())),
                Group::Multiplicative => field.invert_all(&mut inverses),
            }
            offsets.write(2 * k + 1, 0, &inverses);
        }
        Self { group: chain.group, size: chain.degree(stages.list.len()), stages, offsets }
    }

    pub fn width(&self) -> usize {
        self.offsets.width()
    }

    /// After the rows of the points, there is room for half as many products, and for one row of offsets.
    pub fn zeros(&self) -> Rows<F> {
        Rows::zeros(self.offsets.field(), self.size + self.size / 2 + 1, self.width())
    }

    pub fn forward(&self, lanes: &mut Rows<F>) {
        if self.group == Group::Multiplicative {
            self.scale_lanes(lanes, 0);
        }
        for (k, stage) in self.stages.list.iter().enumerate().rev() {
            if self.group == Group::Additive {
                self.shift_lanes(lanes, stage, 2 * k);
            }
            stage.run(lanes, Direction::Forward);
        }
    }

    pub fn backward(&self, lanes: &mut Rows<F>) {
        for (k, stage) in self.stages.list.iter().enumerate() {
            stage.run(lanes, Direction::Backward);
            if self.group == Group::Additive {
                self.shift_lanes(lanes, stage, 2 * k + 1);
            }
        }
        if self.group == Group::Multiplicative {
            self.scale_lanes(lanes, 1);
        }
    }

    /// Substitutes c·x for x, with the offsets or with their inverses. Row i gains c^i, in one factor for the low digits of i and one for the high ones.
    fn scale_lanes(&self, lanes: &mut Rows<F>, inverse: usize) {
        let Some(middle) = self.stages.list.get(self.stages.list.len() / 2) else { return };
        let (power, base) = (self.size, lanes.height() - 1);
        let columns = 0..lanes.width();
        for (k, step, period) in
            [(0, 1, middle.size), (self.stages.list.len() / 2, middle.size, self.size)]
        {
            for row in [power, base] {
                lanes.copy((row, 0), Some(&self.offsets), 2 * k + inverse, columns.clone());
            }
            for first in (step..period).step_by(step) {
                let runs = (first..self.size).step_by(period);
                let rows = Vec::from_iter(runs.flat_map(|start| start..start + step));
                lanes.multiply_entrywise(&rows, power, columns.clone());
                lanes.multiply_entrywise(&[power], base, columns.clone());
            }
        }
    }

    /// Substitutes s_k + c for one s_k, with the offsets of this row.
    fn shift_lanes(&self, lanes: &mut Rows<F>, stage: &Stage<F::Elem>, offsets: usize) {
        let spare = self.size;
        let factor = lanes.height() - 1;
        let columns = 0..lanes.width();
        lanes.copy((factor, 0), Some(&self.offsets), offsets, columns.clone());
        let run = lanes.run(stage.size);
        for first in 1..stage.parts {
            // Taylor's shift by Horner's rule: f_(j−1) += c·f_j, from the top down.
            let products = Vec::from_iter(spare..spare + spare / stage.parts);
            for power in (first..stage.parts).rev() {
                let starts = (power * stage.size..spare).step_by(stage.parts * stage.size);
                let pairs = starts.zip((spare..).step_by(stage.size));
                pairs
                    .clone()
                    .for_each(|(start, copy)| lanes.copy((copy, 0), None, start, run.clone()));
                lanes.multiply_entrywise(&products, factor, columns.clone());
                for (start, copy) in pairs {
                    lanes.combine(
                        &[start - stage.size],
                        None,
                        &[copy],
                        &[self.offsets.field().one()],
                        run.clone(),
                    );
                }
            }
        }
    }
}

impl<F: Field> fmt::Debug for Cosets<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Cosets").field("subgroup", &self.subgroup).finish_non_exhaustive()
    }
}
