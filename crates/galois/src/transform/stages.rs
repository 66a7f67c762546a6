//! The butterflies of some levels of a chain, planned once and run on rows in place.
//!
//! At level k, a block of rows holds f = Σ f_j·s_k^j in parts f_j. On each coset of the block, s_k has one
//! value c, its *node*, and f is Σ c^j·f_j there. So a butterfly evaluates a short polynomial at a few nodes.

use std::ops::Range;

use super::chain::{Chain, Group};
use crate::{
    Field, Rows,
    linear::{Butterfly, Direction},
};

pub(super) struct Stages<F: Field> {
    field: F,
    group: Group,
    /// From the lowest level up.
    pub list: Vec<Stage<F::Elem>>,
}

pub(super) struct Stage<E> {
    /// The rows of one part.
    pub size: usize,
    /// The parts of one block.
    pub parts: usize,
    /// One for each part of each block.
    nodes: Vec<E>,
    /// If blocks have two parts, what the kernel needs for each.
    pairs: Vec<Butterfly<E>>,
    /// The derivation takes s_k to this constant in an additive chain, and to this multiple of s_k in a multiplicative one.
    slope: E,
}

impl<F: Field> Stages<F> {
    /// Plans for `height` rows, of which each stands for as many points as the first level has degrees.
    /// The last level takes all rows as one block.
    pub fn new(chain: &Chain<F>, levels: Range<usize>, height: usize) -> Self {
        let field = &chain.field;
        let stage = |k: usize| {
            let level = &chain.levels[k];
            let size = level.degree / chain.levels[levels.start].degree;
            let parts = if k + 1 == levels.end { height / size } else { level.radix };
            let nodes = chain.values(k, k, height / size);
            let pairs = if parts == 2 { Butterfly::of_nodes(field, &nodes) } else { Vec::new() };
            let slope = match chain.group {
                Group::Additive => level.terms.first().map_or(field.one(), |&(_, linear)| linear),
                Group::Multiplicative => field.residue(level.degree as i64),
            };
            Stage { size, parts, nodes, pairs, slope }
        };
        Self { field: field.clone(), group: chain.group, list: levels.clone().map(stage).collect() }
    }

    /// From coefficients in the chain's basis to values.
    pub fn forward(&self, rows: &mut Rows<F>) {
        self.run_block(rows, self.list.len(), 0, Direction::Forward);
    }

    /// From values to coefficients in the chain's basis.
    pub fn backward(&self, rows: &mut Rows<F>) {
        self.run_block(rows, self.list.len(), 0, Direction::Backward);
    }

    /// From the values on a subgroup, which has the first rows, to those on its other cosets. Its own rows get the coefficients.
    pub fn extend(&self, rows: &mut Rows<F>, subgroup: usize) {
        let levels = self.list.iter().take_while(|stage| stage.size < subgroup).count();
        self.run_block(rows, levels, 0, Direction::Backward);
        for coset in 1..rows.height() / subgroup {
            rows.copy((coset * subgroup, 0), None, 0, rows.run(subgroup));
            self.run_block(rows, levels, coset, Direction::Forward);
        }
    }

    /// Runs the lowest levels on one block of the highest of them. Going depth first keeps small blocks in cache.
    fn run_block(&self, rows: &mut Rows<F>, levels: usize, block: usize, direction: Direction) {
        let Some(stage) = self.list[..levels].last() else { return };
        if direction == Direction::Forward {
            stage.run_block(rows, block, direction);
        }
        for part in (0..stage.parts).filter(|_| levels > 1) {
            self.run_block(rows, levels - 1, block * stage.parts + part, direction);
        }
        if direction == Direction::Backward {
            stage.run_block(rows, block, direction);
        }
    }

    /// Turns the coefficients of f into those of f + δf, in place. The stages must start at the first level.
    pub fn add_own_derivative(&self, rows: &mut Rows<F>) {
        match self.group {
            Group::Additive => self.add_derivative_of_block(rows, self.list.len(), 0),
            Group::Multiplicative => {
                (1..rows.height()).for_each(|power| {
                    rows.add_scaled(power, self.field.residue(power as i64), power)
                });
            }
        }
    }

    /// Each part gains a multiple of the next one, before that one changes.
    fn add_derivative_of_block(&self, rows: &mut Rows<F>, levels: usize, start: usize) {
        let Some(stage) = self.list[..levels].last() else { return };
        let mut factor = stage.slope;
        for (next, own) in (1..=stage.parts).zip((start..).step_by(stage.size)) {
            self.add_derivative_of_block(rows, levels - 1, own);
            if next < stage.parts {
                rows.combine(&[own], None, &[own + stage.size], &[factor], rows.run(stage.size));
                factor = self.field.add(factor, stage.slope);
            }
        }
    }

    /// Adds the part of the derivative that comes from these levels, by the product rule.
    pub fn add_derivative(&self, sum: &mut Rows<F>, coefficients: &Rows<F>) {
        for stage in &self.list {
            for (power, start) in stage.part_starts().filter(|&(power, _)| power > 0) {
                let factor = self.field.mul(stage.slope, self.field.residue(power as i64));
                let target = if self.group == Group::Additive { start - stage.size } else { start };
                sum.combine(
                    &[target],
                    Some(coefficients),
                    &[start],
                    &[factor],
                    sum.run(stage.size),
                );
            }
        }
    }
}

impl<E: Copy + Default> Stage<E> {
    /// For each part of each block, its power of s_k and its first row.
    pub fn part_starts(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.parts).cycle().zip((0..self.nodes.len() * self.size).step_by(self.size))
    }

    pub fn run<F: Field<Elem = E>>(&self, rows: &mut Rows<F>, direction: Direction) {
        (0..self.nodes.len() / self.parts).for_each(|block| self.run_block(rows, block, direction));
    }

    #[inline]
    fn run_block<F: Field<Elem = E>>(
        &self,
        rows: &mut Rows<F>,
        block: usize,
        direction: Direction,
    ) {
        let start = block * self.parts * self.size;
        if self.parts == 2 {
            return rows.butterflies(start, self.size, &self.pairs[block], direction);
        }
        let field = rows.field().clone();
        let nodes = &self.nodes[block * self.parts..][..self.parts];
        let mut add = |target: usize, source: usize, factor: E| {
            let [target, source] = [target, source].map(|part| start + part * self.size);
            rows.combine(&[target], None, &[source], &[factor], rows.run(self.size));
        };
        match direction {
            Direction::Forward => evaluate_block(&field, nodes, &mut add),
            Direction::Backward => interpolate_block(&field, nodes, &mut add),
        }
    }
}

/// Newton's divided differences, and then from Newton's basis to the powers.
/// `add(i, j, c)` adds c times part j to part i.
fn interpolate_block<F: Field>(
    field: &F,
    nodes: &[F::Elem],
    add: &mut impl FnMut(usize, usize, F::Elem),
) {
    let parts = nodes.len();
    for gap in 1..parts {
        for part in (gap..parts).rev() {
            let inverse = field.inv(field.sub(nodes[part], nodes[part - gap])).unwrap_or_default();
            add(part, part - 1, field.neg(field.one()));
            add(part, part, field.sub(inverse, field.one()));
        }
    }
    for node in (0..parts - 1).rev() {
        (node..parts - 1).for_each(|part| add(part, part + 1, field.neg(nodes[node])));
    }
}

/// The steps of [`interpolate_block`], undone from the last to the first.
fn evaluate_block<F: Field>(
    field: &F,
    nodes: &[F::Elem],
    add: &mut impl FnMut(usize, usize, F::Elem),
) {
    let parts = nodes.len();
    for (first, &node) in nodes[..parts - 1].iter().enumerate() {
        (first..parts - 1).rev().for_each(|part| add(part, part + 1, node));
    }
    for gap in (1..parts).rev() {
        for part in gap..parts {
            add(part, part, field.sub(field.sub(nodes[part], nodes[part - gap]), field.one()));
            add(part, part - 1, field.one());
        }
    }
}
