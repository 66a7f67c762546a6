//! A planned transform of one word.
//!
//! One word is a batch too. Its N coefficients are a matrix with rows of about √N, on which the high levels act. In
//! the transposed matrix each lane is one coset, and the low levels act on all of those at once.

use std::{fmt, sync::OnceLock};

use super::{
    chain::{Chain, Group},
    stages::{Stage, Stages},
};
use crate::{Field, Rows, fields::assert_elements, integers::prime_factors, linear::Direction};

/// N points on which values and coefficients convert in N·log N. The plan takes memory in proportion to √N.
///
/// Its methods panic on a slice of the wrong length, or with an element of another field.
pub struct Domain<F: Field> {
    pub(super) chain: Chain<F>,
    /// The levels in use. The first `split` of them are the low ones.
    depth: usize,
    split: usize,
    low: Stages<F>,
    high: Stages<F>,
    /// Rows 2k and 2k + 1 hold the value of s_k at the first point of each lane's coset, and its inverse in the group.
    offsets: Rows<F>,
    pub(super) logarithms: OnceLock<Logarithms<F>>,
}

/// What finds vanishing polynomials in characteristic 2.
pub(super) struct Logarithms<F: Field> {
    /// The powers of a primitive element, up to the (q − 1)-th.
    pub powers: Vec<F::Elem>,
    /// The Walsh–Hadamard transform of the logarithms of the points, divided by N, modulo q − 1.
    pub transformed: Vec<u32>,
}

impl<F: Field> Domain<F> {
    /// The first p^j integer forms, for the least p^j ≥ `len`. The field needs p·m ≤ 100, and so many elements.
    pub fn subspace(field: &F, len: usize) -> Option<Self> {
        let chain = Chain::additive(field)?;
        let depth = chain.depth(len.max(2))?;
        Some(Self::new(chain, depth))
    }

    /// The roots of unity of the least order 2^j ≥ `len`, if the field has them.
    pub fn roots_of_unity(field: &F, len: usize) -> Option<Self> {
        Chain::of_squares(field, len).map(Self::of_whole_chain)
    }

    /// The smallest domain with all these points, if it has at most `most`. It is a subspace as above, or a group
    /// of roots of unity for whose order the prime factors add up to at most 100.
    pub fn holding(field: &F, points: &[F::Elem], most: usize) -> Option<Self> {
        assert_elements(field, points);
        let subspace = || {
            let largest = points.iter().map(|&point| field.integer(point)).max()??;
            let chain = Chain::additive(field)?;
            let depth = chain.depth(usize::try_from(largest).ok()?.saturating_add(1).max(2))?;
            Some((chain, depth))
        };
        let group = || {
            let (root, order) = generated_group(field, points, most)?;
            let chain = Chain::of_root(field, root, order)?;
            Some((chain.clone(), chain.levels.len()))
        };
        // Each level costs about its radix for each point.
        let cost = |(chain, depth): &(Chain<F>, usize)| {
            chain.degree(*depth)
                * chain.levels[..*depth].iter().map(|level| level.radix).sum::<usize>()
        };
        let fitting = [subspace(), group()]
            .into_iter()
            .flatten()
            .filter(|(chain, depth)| chain.degree(*depth) <= most);
        fitting.min_by_key(cost).map(|(chain, depth)| Self::new(chain, depth))
    }

    fn of_whole_chain(chain: Chain<F>) -> Self {
        let depth = chain.levels.len();
        Self::new(chain, depth)
    }

    #[inline(never)]
    pub(crate) fn new(chain: Chain<F>, depth: usize) -> Self {
        let field = &chain.field;
        let len = chain.degree(depth);
        let split = (0..depth).rfind(|&k| chain.degree(k) <= len / chain.degree(k)).unwrap_or(0);
        let coset = chain.degree(split);
        let mut offsets = Rows::zeros(field, 2 * split, len / coset);
        for k in 0..split {
            let mut values = chain.values(k, split, len / coset);
            offsets.write(2 * k, 0, &values);
            match chain.group {
                Group::Additive => field.scale(&mut values, field.neg(field.one())),
                Group::Multiplicative => field.invert_all(&mut values),
            }
            offsets.write(2 * k + 1, 0, &values);
        }
        let low = Stages::new(&chain, 0..split, coset);
        let high = Stages::new(&chain, split..depth, len / coset);
        Self { chain, depth, split, low, high, offsets, logarithms: OnceLock::new() }
    }

    /// The field of the points.
    pub fn field(&self) -> &F {
        &self.chain.field
    }

    /// N.
    pub fn size(&self) -> usize {
        self.chain.degree(self.depth)
    }

    /// The points, in the order of all values.
    pub fn points(&self) -> Vec<F::Elem> {
        let in_chain = self.chain.values(0, 0, self.size());
        self.indices_in_chain().map(|index| in_chain[index]).collect()
    }

    /// For each point, its index in the order of the chain.
    fn indices_in_chain(&self) -> impl Iterator<Item = usize> {
        let (coset, size) = (self.coset(), self.size());
        (0..coset).flat_map(move |first| (first..size).step_by(coset))
    }

    /// The values of the polynomial with these coefficients, of which there are at most N.
    #[inline(never)]
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        assert!(coefficients.len() <= self.size(), "the polynomial is longer than the domain");
        let mut coefficients = coefficients.to_vec();
        self.chain.change_basis(&mut coefficients, Direction::Forward);
        let mut cosets = self.rows_of_coefficients();
        coefficients
            .chunks(self.coset())
            .enumerate()
            .for_each(|(row, part)| cosets.write(row, 0, part));
        self.high.forward(&mut cosets);
        let mut lanes = self.rows_of_values();
        self.transpose(&cosets, &mut lanes);
        self.finish_values(lanes)
    }

    /// The coefficients, in the chain's basis, of the polynomial of a degree below N that has these values.
    pub(super) fn backward(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut cosets = self.rows_of_coefficients();
        self.transpose(&self.start_from_values(values), &mut cosets);
        self.high.backward(&mut cosets);
        unpack(&cosets, cosets.height())
    }

    /// The values of δf, from those of a polynomial f of a degree below N. The derivation δ is d/dx on a subspace,
    /// and x·d/dx on roots of unity. Either way, δ(f·π) = f·δπ wherever π vanishes.
    #[inline(never)]
    pub fn differentiate(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let lanes = self.start_from_values(values);
        let mut cosets = self.rows_of_coefficients();
        self.transpose(&lanes, &mut cosets);
        self.high.backward(&mut cosets);
        let mut of_high_levels = self.rows_of_coefficients();
        self.high.add_derivative(&mut of_high_levels, &cosets);
        self.high.forward(&mut of_high_levels);

        let mut derivative = self.rows_of_values();
        self.transpose(&of_high_levels, &mut derivative);
        // The high levels act across the lanes, so they commute with the low levels' part of the derivative.
        self.low.add_derivative(&mut derivative, &lanes);
        self.finish_values(derivative)
    }

    /// The points of a coset of the low levels.
    fn coset(&self) -> usize {
        self.chain.degree(self.split)
    }

    /// A row for each coset.
    fn rows_of_coefficients(&self) -> Rows<F> {
        Rows::zeros(self.field(), self.size() / self.coset(), self.coset())
    }

    /// A lane for each coset. After the values, there is room for half as many products, and for one row of offsets.
    fn rows_of_values(&self) -> Rows<F> {
        Rows::zeros(self.field(), self.coset() + self.coset() / 2 + 1, self.size() / self.coset())
    }

    fn transpose(&self, from: &Rows<F>, to: &mut Rows<F>) {
        let mut column = vec![self.field().zero(); to.width()];
        for index in 0..from.width() {
            from.read_column(index, 0..to.width(), &mut column);
            to.store(index, 0, column.iter().copied());
        }
    }

    /// Runs the low levels backward.
    fn start_from_values(&self, values: &[F::Elem]) -> Rows<F> {
        assert_eq!(values.len(), self.size(), "each point needs one value");
        let mut lanes = self.rows_of_values();
        values.chunks(lanes.width()).enumerate().for_each(|(row, part)| lanes.write(row, 0, part));
        for (k, stage) in self.low.list.iter().enumerate() {
            stage.run(&mut lanes, Direction::Backward);
            self.move_lanes(&mut lanes, stage, 2 * k + 1);
        }
        lanes
    }

    /// Runs the low levels forward.
    fn finish_values(&self, mut lanes: Rows<F>) -> Vec<F::Elem> {
        for (k, stage) in self.low.list.iter().enumerate().rev() {
            self.move_lanes(&mut lanes, stage, 2 * k);
            stage.run(&mut lanes, Direction::Forward);
        }
        unpack(&lanes, self.coset())
    }

    /// Substitutes s_k + c or c·s_k for s_k, with each lane's own offset c. All lanes then have the nodes of the first.
    fn move_lanes(&self, lanes: &mut Rows<F>, stage: &Stage<F::Elem>, offsets: usize) {
        let spare = self.coset();
        let factor = lanes.height() - 1;
        let columns = 0..lanes.width();
        lanes.copy((factor, 0), Some(&self.offsets), offsets, columns.clone());
        let run = lanes.run(stage.size);
        for first in 1..stage.parts {
            if self.chain.group == Group::Multiplicative {
                let parts = stage.part_starts().filter(|&(power, _)| power >= first);
                let rows = Vec::from_iter(parts.flat_map(|(_, start)| start..start + stage.size));
                lanes.multiply_entrywise(&rows, factor, columns.clone());
                continue;
            }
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
                        &[self.field().one()],
                        run.clone(),
                    );
                }
            }
        }
    }
}

fn unpack<F: Field>(rows: &Rows<F>, height: usize) -> Vec<F::Elem> {
    let mut entries = vec![rows.field().zero(); height * rows.width()];
    entries.chunks_mut(rows.width()).enumerate().for_each(|(row, part)| rows.read(row, 0, part));
    entries
}

/// A generator and the order of the least group of units with all these points, if that order is at most `most`.
fn generated_group<F: Field>(field: &F, points: &[F::Elem], most: usize) -> Option<(F::Elem, u64)> {
    let units = field.size()? - 1;
    let primes = prime_factors(units);
    let order_of = |point: F::Elem| {
        let lower = |order: u64, prime: &u64| {
            if field.pow(point, order / prime) == field.one() { order / prime } else { order }
        };
        primes.iter().fold(units, lower)
    };
    if points.iter().any(|&point| field.is_zero(point)) {
        return None;
    }
    let mut order = 1u64;
    for &point in points {
        if field.pow(point, order) != field.one() {
            order *= order_of(field.pow(point, order));
        }
        if order > most as u64 {
            return None;
        }
    }
    // Of the first elements, nearly all may lie in a subfield, so the last ones are tried.
    let candidates = (1..=units).rev().filter_map(|integer| field.element(integer));
    let root =
        candidates.map(|a| field.pow(a, units / order)).find(|&root| order_of(root) == order)?;
    Some((root, order))
}

impl<F: Field> fmt::Debug for Domain<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Domain")
            .field("group", &self.chain.group)
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
