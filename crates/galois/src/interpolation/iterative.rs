//! The quadratic algorithm, a layer at a time.
//!
//! A *layer* is the conditions at one point and one depth of their chains. The rows of least
//! degree that span its residuals are the pivots: the other rows subtract a combination of them,
//! which is one matrix product, and the pivots are multiplied by x − α.

use std::ops::Range;

use super::{Chain, Interpolants, condition_count, depth, fibres};
use crate::{Field, Rows, linear::echelon_of_slice};

/// From this many conditions on, a layer is reduced faster in packed rows than in plain ones.
const PACKED_LAYER: usize = 5;

/// Each basis row holds its residual at every condition, and then its coefficients.
struct Iteration<'a, F: Field> {
    field: &'a F,
    basis: Interpolants<F>,
    /// Rows that hold each condition's point, and 1 where it continues a chain.
    points: usize,
    links: usize,
    /// A free row, zero past `spare_len` coefficients, and one for intermediate values.
    spare: usize,
    spare_len: usize,
    carry: usize,
    /// The conditions before this column include all that continue a chain.
    links_end: usize,
    lowest_shift: i64,
    /// Basis rows by degree, then by index.
    order: Vec<usize>,
}

/// Buffers that every layer reuses.
struct Layer<F: Field> {
    /// A row for each condition, a column for each basis row in order of degree.
    entries: Vec<F::Elem>,
    packed: Option<Rows<F>>,
    pivots: Vec<usize>,
    sources: Vec<usize>,
    targets: Vec<usize>,
    factors: Vec<F::Elem>,
}

pub(super) fn solve<F: Field>(
    field: &F,
    chains: &[Chain<F::Elem>],
    values: &[F::Elem],
    shift: &[i64],
    columns: usize,
) -> Interpolants<F> {
    let rank = shift.len();
    let mut iteration = Iteration::new(field, chains, values, shift, columns);
    let widest = fibres(chains).map(<[_]>::len).max().unwrap_or(0);
    let mut layer = Layer {
        entries: Vec::with_capacity(widest * rank),
        packed: (widest >= PACKED_LAYER && field.kernel().is_some())
            .then(|| Rows::zeros(field, widest, rank)),
        pivots: Vec::with_capacity(rank),
        sources: Vec::with_capacity(rank),
        targets: Vec::with_capacity(rank),
        factors: Vec::with_capacity(rank * widest.min(rank)),
    };
    let mut start = iteration.basis.offset - condition_count(chains);
    for fibre in fibres(chains) {
        let end = start + condition_count(fibre);
        let depth = depth(fibre);
        for level in 0..depth {
            layer.entries.clear();
            let mut column = start + level;
            for chain in fibre {
                if level < chain.order {
                    iteration.read_residuals(column, &mut layer.entries);
                }
                column += chain.order;
            }
            layer.reduce(field, rank);
            let live = if level + 1 == depth { end } else { start };
            iteration.apply(&mut layer, fibre[0].point, live);
        }
        start = end;
    }
    iteration.basis
}

impl<F: Field> Layer<F> {
    fn reduce(&mut self, field: &F, rank: usize) {
        let height = self.entries.len() / rank;
        match self.packed.as_mut().filter(|_| height >= PACKED_LAYER) {
            Some(packed) => {
                self.entries
                    .chunks(rank)
                    .enumerate()
                    .for_each(|(row, entries)| packed.write(row, 0, entries));
                self.pivots = packed.gauss_jordan(height);
                self.entries
                    .chunks_mut(rank)
                    .enumerate()
                    .for_each(|(row, entries)| packed.read(row, 0, entries));
            }
            None => echelon_of_slice(field, &mut self.entries, rank, &mut self.pivots),
        }
    }
}

impl<'a, F: Field> Iteration<'a, F> {
    fn new(
        field: &'a F,
        chains: &[Chain<F::Elem>],
        values: &[F::Elem],
        shift: &[i64],
        columns: usize,
    ) -> Self {
        let (rank, count) = (shift.len(), condition_count(chains));
        // Residuals end on a granule, so that operations on them leave the coefficients alone.
        let offset = count.next_multiple_of(Rows::granule(field));
        let start = offset - count;
        let mut rows = Rows::zeros(field, rank + 4, offset + (count / rank + 2) * columns);
        let (points, links) = (rank, rank + 1);
        // In strips, so that the transposition stays in cache.
        for (strip, values) in values.chunks(256 * rank).enumerate() {
            for row in 0..rank {
                rows.store(
                    row,
                    start + 256 * strip,
                    values.chunks_exact(rank).map(|condition| condition[row]),
                );
            }
        }
        (0..columns).for_each(|row| rows.set(row, offset + row, field.one()));
        let (mut column_points, mut links_end) = (Vec::with_capacity(count), 0);
        for chain in chains {
            if chain.order > 1 {
                let first = start + column_points.len();
                rows.store(links, first + 1, std::iter::repeat_n(field.one(), chain.order - 1));
                links_end = first + chain.order;
            }
            column_points.extend(std::iter::repeat_n(chain.point, chain.order));
        }
        rows.write(points, start, &column_points);
        let lens = (0..rank).map(|row| usize::from(row < columns)).collect();
        let basis = Interpolants {
            rows,
            offset,
            columns,
            places: (0..rank).collect(),
            lens,
            degrees: shift.to_vec(),
        };
        let lowest_shift = shift[..columns].iter().copied().min().unwrap_or(0);
        let order = basis.by_degree();
        Self {
            field,
            basis,
            points,
            links,
            spare: rank + 2,
            spare_len: 0,
            carry: rank + 3,
            links_end,
            lowest_shift,
            order,
        }
    }

    #[inline]
    fn read_residuals(&self, column: usize, into: &mut Vec<F::Elem>) {
        let start = into.len();
        into.resize(start + self.order.len(), self.field.zero());
        let rows = self.order.iter().map(|&row| self.basis.places[row]);
        self.basis.rows.read_column(column, rows, &mut into[start..]);
    }

    /// Applies a reduced layer to the columns from `live` on.
    fn apply(&mut self, layer: &mut Layer<F>, point: F::Elem, live: usize) {
        let (rank, basis) = (self.order.len(), &mut self.basis);
        let Some(len) = layer.pivots.iter().map(|&pivot| basis.lens[self.order[pivot]]).max()
        else {
            return;
        };
        layer.sources.clear();
        layer.targets.clear();
        layer.factors.clear();
        for (position, &row) in self.order.iter().enumerate() {
            if layer.pivots.get(layer.sources.len()) == Some(&position) {
                layer.sources.push(basis.places[row]);
            } else if !layer.sources.is_empty() {
                layer.targets.push(basis.places[row]);
                let factors = (0..layer.pivots.len())
                    .map(|pivot| self.field.neg(layer.entries[pivot * rank + position]));
                layer.factors.extend(factors);
                let allowed =
                    usize::try_from(basis.degrees[row] - self.lowest_shift + 1).unwrap_or(0);
                basis.lens[row] = basis.lens[row].max(len.min(allowed));
            }
        }
        basis.rows.combine(
            &layer.targets,
            None,
            &layer.sources,
            &layer.factors,
            live..basis.offset + len * basis.columns,
        );
        self.reserve(len + 1);
        for &pivot in &layer.pivots {
            self.multiply_by_linear(self.order[pivot], point, live..self.basis.offset);
        }
        let degrees = &self.basis.degrees;
        self.order.sort_unstable_by_key(|&row| (degrees[row], row));
    }

    /// Builds (x − point)·row in the spare row, which then takes the row's place.
    #[inline]
    fn multiply_by_linear(&mut self, row: usize, point: F::Elem, residuals: Range<usize>) {
        let Interpolants { rows, offset, columns, places, lens, degrees } = &mut self.basis;
        let (place, spare, len) = (places[row], self.spare, lens[row]);
        let end = |len: usize| *offset + len * *columns;
        let new_len = if len == 0 { 0 } else { len + 1 };
        rows.multiply_entrywise(spare, place, self.points, residuals.clone());
        if residuals.start < self.links_end {
            let linked = residuals.start..self.links_end;
            rows.copy((self.carry, linked.start + 1), None, place, linked.start..linked.end - 1);
            rows.multiply_entrywise(self.carry, self.carry, self.links, linked.clone());
            rows.combine(&[spare], None, &[self.carry], &[self.field.one()], linked);
        }
        if len > 0 {
            rows.clear(spare, end(0)..end(1));
            rows.copy((spare, end(1)), None, place, end(0)..end(len));
        }
        if self.spare_len > new_len {
            rows.clear(spare, end(new_len)..end(self.spare_len));
        }
        rows.combine(&[spare], None, &[place], &[self.field.neg(point)], residuals.start..end(len));
        (places[row], lens[row], self.spare, self.spare_len) = (spare, new_len, place, len);
        degrees[row] += 1;
    }

    /// Makes room for `len` coefficients.
    fn reserve(&mut self, len: usize) {
        let Interpolants { rows, offset, columns, .. } = &mut self.basis;
        if *offset + len * *columns > rows.width() {
            let mut wider = Rows::zeros(self.field, rows.height(), *offset + 2 * len * *columns);
            (0..rows.height())
                .for_each(|row| wider.copy((row, 0), Some(rows), row, 0..rows.width()));
            *rows = wider;
        }
    }
}
