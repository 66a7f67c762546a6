//! A planned transform of one word.
//!
//! One word is a batch too. Its N coefficients are a matrix with rows of about √N, on which the high levels act. In
//! the transposed matrix each lane is one coset, and the low levels act on all of those at once. A large matrix is cut
//! into *panels* of a few lanes, which stay in cache and go to different threads.

use std::{
    fmt,
    ops::Range,
    sync::{Arc, OnceLock},
};

use super::{chain::Chain, cosets::Lanes, stages::Stages};
use crate::{
    Field, Rows, fields::assert_elements, integers::prime_factors, linear::Direction, threads,
};

/// Up to this many points, the matrix is one panel.
const MAX_WHOLE_MATRIX: usize = 1 << 16;
const PANEL_LANES: usize = 64;

/// N points on which values and coefficients convert in N·log N. The plan for one word takes memory in proportion to √N.
///
/// Its methods panic on a slice of the wrong length, or with an element of another field.
pub struct Domain<F: Field> {
    pub(super) chain: Chain<F>,
    /// The levels in use. The first `split` of them are the low ones.
    pub(super) depth: usize,
    split: usize,
    /// For each panel of the transposed matrix.
    low: Vec<Lanes<F>>,
    high: Stages<F>,
    /// The plan for batches.
    pub(super) all_levels: OnceLock<Stages<F>>,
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
        let len = chain.degree(depth);
        let split = (0..depth).rfind(|&k| chain.degree(k) <= len / chain.degree(k)).unwrap_or(0);
        let coset = chain.degree(split);
        let offsets = Vec::from_iter((0..split).map(|k| chain.values(k, split, len / coset)));
        let stages = Arc::new(Stages::new(&chain, 0..split, coset));
        let low = panels(len, len / coset).map(|lanes| {
            let own = offsets.iter().map(|values| &values[lanes.clone()]);
            Lanes::new(&chain, stages.clone(), own, lanes.len())
        });
        Self {
            low: low.collect(),
            high: Stages::new(&chain, split..depth, len / coset),
            chain,
            depth,
            split,
            all_levels: OnceLock::new(),
            logarithms: OnceLock::new(),
        }
    }

    /// N.
    pub(super) fn len(&self) -> usize {
        self.chain.degree(self.depth)
    }

    pub(super) fn all_points(&self) -> Vec<F::Elem> {
        let in_chain = self.chain.values(0, 0, self.len());
        self.indices_in_chain().map(|index| in_chain[index]).collect()
    }

    /// For each point, its index in the order of the chain.
    pub(super) fn indices_in_chain(&self) -> impl Iterator<Item = usize> {
        let (coset, size) = (self.coset(), self.len());
        (0..coset).flat_map(move |first| (first..size).step_by(coset))
    }

    /// The values of the polynomial with these coefficients, of which there are at most N.
    #[inline(never)]
    pub(crate) fn forward(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        assert!(coefficients.len() <= self.len(), "the polynomial is longer than the domain");
        let mut coefficients = coefficients.to_vec();
        self.chain.change_basis(&mut coefficients, Direction::Forward);
        let cosets = threads::map(panels(self.len(), self.coset()), |columns| {
            let mut cosets = self.rows_of_coefficients(columns.len());
            write_panel(&mut cosets, &coefficients, self.coset(), columns);
            self.high.forward(&mut cosets);
            cosets
        });
        drop(coefficients);
        self.finish_values(cosets, &[])
    }

    /// The coefficients, in the chain's basis, of the polynomial of a degree below N that has these values.
    pub(super) fn backward(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let lanes = self.start_from_values(values);
        let cosets = threads::map(panels(self.len(), self.coset()), |columns| {
            self.high_backward(&lanes, columns)
        });
        drop(lanes);
        unpack(&cosets, self.len() / self.coset())
    }

    /// The values of δf, from those of f.
    #[inline(never)]
    pub(crate) fn derivative(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let lanes = self.start_from_values(values);
        let of_high_levels = threads::map(panels(self.len(), self.coset()), |columns| {
            let mut derivative = self.rows_of_coefficients(columns.len());
            self.high.add_derivative(&mut derivative, &self.high_backward(&lanes, columns));
            self.high.forward(&mut derivative);
            derivative
        });
        // The high levels act across the lanes, so they commute with the low levels' part of the derivative.
        self.finish_values(of_high_levels, &lanes)
    }

    /// The points of a coset of the low levels.
    fn coset(&self) -> usize {
        self.chain.degree(self.split)
    }

    /// A row for each coset.
    fn rows_of_coefficients(&self, width: usize) -> Rows<F> {
        Rows::zeros(&self.chain.field, self.len() / self.coset(), width)
    }

    fn low_panels(&self) -> impl Iterator<Item = (&Lanes<F>, Range<usize>)> {
        self.low.iter().zip(panels(self.len(), self.len() / self.coset()))
    }

    /// Runs the low levels backward.
    fn start_from_values(&self, values: &[F::Elem]) -> Vec<Rows<F>> {
        assert_eq!(values.len(), self.len(), "each point needs one value");
        threads::map(self.low_panels(), |(low, columns)| {
            let mut lanes = low.zeros();
            write_panel(&mut lanes, values, self.len() / self.coset(), columns);
            low.backward(&mut lanes);
            lanes
        })
    }

    fn high_backward(&self, lanes: &[Rows<F>], columns: Range<usize>) -> Rows<F> {
        let mut cosets = self.rows_of_coefficients(columns.len());
        transpose(lanes, columns, &mut cosets);
        self.high.backward(&mut cosets);
        cosets
    }

    /// Runs the low levels forward, after adding their part of the derivative of the `differentiated` panels, if there are any.
    fn finish_values(&self, cosets: Vec<Rows<F>>, differentiated: &[Rows<F>]) -> Vec<F::Elem> {
        let lanes = threads::map(self.low_panels().enumerate(), |(panel, (low, columns))| {
            let mut lanes = low.zeros();
            transpose(&cosets, columns, &mut lanes);
            if let Some(own) = differentiated.get(panel) {
                low.stages.add_derivative(&mut lanes, own);
            }
            low.forward(&mut lanes);
            lanes
        });
        drop(cosets);
        unpack(&lanes, self.coset())
    }
}

/// The columns of each panel, for a matrix of so many entries and columns.
fn panels(entries: usize, width: usize) -> impl Iterator<Item = Range<usize>> {
    let lanes = if entries <= MAX_WHOLE_MATRIX { width } else { PANEL_LANES };
    (0..width).step_by(lanes).map(move |first| first..width.min(first + lanes))
}

/// Takes some columns of a matrix that is given row after row, and may end early.
fn write_panel<F: Field>(
    panel: &mut Rows<F>,
    entries: &[F::Elem],
    width: usize,
    columns: Range<usize>,
) {
    for (row, entries) in entries.chunks(width).enumerate() {
        panel.write(
            row,
            0,
            entries.get(columns.start..columns.end.min(entries.len())).unwrap_or_default(),
        );
    }
}

/// Makes some rows of the matrix with these panels the columns of `into`.
fn transpose<F: Field>(panels: &[Rows<F>], rows: Range<usize>, into: &mut Rows<F>) {
    for (index, panel) in panels.iter().enumerate() {
        into.paste_transposed(index * panels[0].width(), panel, rows.clone());
    }
}

/// The first rows of the matrix with these panels, one after another.
fn unpack<F: Field>(panels: &[Rows<F>], height: usize) -> Vec<F::Elem> {
    let width: usize = panels.iter().map(Rows::width).sum();
    let mut entries = vec![F::Elem::default(); height * width];
    for (row, entries) in entries.chunks_mut(width).enumerate() {
        let parts = entries.chunks_mut(panels[0].width());
        panels.iter().zip(parts).for_each(|(panel, part)| panel.read(row, 0, part));
    }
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
            .field("size", &self.len())
            .finish_non_exhaustive()
    }
}
