//! The quadratic algorithm, a layer at a time.
//!
//! A *layer* is the conditions at one point and one depth of their chains. The rows of least
//! degree that span its residuals are the pivots: the other rows subtract a combination of them,
//! which is one matrix product, and the pivots are multiplied by x − α.

use super::{Chain, Interpolants, condition_count, depth, fibres};
use crate::{Field, Rows, linear::echelon_of_slice};

/// From this many conditions on, a layer is reduced faster in packed rows than in plain ones.
const PACKED_LAYER: usize = 5;

/// Each basis row holds its residual at every condition, and then its coefficients. Four more
/// rows follow the basis.
struct Iteration<'a, F: Field> {
    field: &'a F,
    basis: Interpolants<F>,
    /// The row that holds each condition's point less `centre`.
    points: usize,
    centre: F::Elem,
    ones: usize,
    /// The row that is 1 where a condition continues a chain; none does from `links_end` on.
    links: usize,
    links_end: usize,
    carry: usize,
    minus_one: F::Elem,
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
        entries: vec![field.zero(); widest * rank],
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
            let (mut column, mut height) = (start + level, 0);
            for chain in fibre {
                if level < chain.order {
                    iteration.read_residuals(column, &mut layer.entries[height * rank..][..rank]);
                    height += 1;
                }
                column += chain.order;
            }
            layer.reduce(field, height, rank);
            let live = if level + 1 == depth { end } else { start };
            iteration.apply(&mut layer, fibre[0].point, live);
        }
        start = end;
    }
    iteration.basis
}

impl<F: Field> Layer<F> {
    fn reduce(&mut self, field: &F, height: usize, rank: usize) {
        let entries = &mut self.entries[..height * rank];
        match self.packed.as_mut().filter(|_| height >= PACKED_LAYER) {
            Some(packed) => {
                entries
                    .chunks(rank)
                    .enumerate()
                    .for_each(|(row, entries)| packed.write(row, 0, entries));
                self.pivots = packed.gauss_jordan(height);
                // The columns before the first that is no pivot are not needed.
                let start = self
                    .pivots
                    .iter()
                    .zip(0..)
                    .take_while(|&(&pivot, index)| pivot == index)
                    .count();
                entries
                    .chunks_mut(rank)
                    .enumerate()
                    .for_each(|(row, entries)| packed.read(row, start, &mut entries[start..]));
            }
            None => echelon_of_slice(field, entries, (height, rank), &mut self.pivots),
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
        let [points, ones, links, carry] = [0, 1, 2, 3].map(|extra| rank + extra);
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
        rows.store(ones, start, std::iter::repeat_n(field.one(), count));
        let lens = (0..rank).map(|row| usize::from(row < columns)).collect();
        let basis = Interpolants { rows, offset, columns, lens, degrees: shift.to_vec() };
        let lowest_shift = shift[..columns].iter().copied().min().unwrap_or(0);
        let order = basis.by_degree();
        Self {
            field,
            basis,
            points,
            centre: field.zero(),
            ones,
            links,
            links_end,
            carry,
            minus_one: field.neg(field.one()),
            lowest_shift,
            order,
        }
    }

    #[inline]
    fn read_residuals(&self, column: usize, into: &mut [F::Elem]) {
        self.basis.rows.read_column(column, self.order.iter().copied(), into);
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
                layer.sources.push(row);
            } else if !layer.sources.is_empty() {
                layer.targets.push(row);
                layer.factors.extend(
                    (0..layer.pivots.len()).map(|pivot| layer.entries[pivot * rank + position]),
                );
                let allowed =
                    usize::try_from(basis.degrees[row] - self.lowest_shift + 1).unwrap_or(0);
                basis.lens[row] = basis.lens[row].max(len.min(allowed));
            }
        }
        if self.minus_one != self.field.one() {
            self.field.scale(&mut layer.factors, self.minus_one);
        }
        basis.rows.combine(
            &layer.targets,
            None,
            &layer.sources,
            &layer.factors,
            live..basis.offset + len * basis.columns,
        );
        self.multiply_by_linear(&layer.sources, point, live, len);

        // Each pivot moves up past the rows that are now lower, the last pivot first.
        let (degrees, order) = (&mut self.basis.degrees, &mut self.order);
        for &pivot in layer.pivots.iter().rev() {
            let (row, mut position) = (order[pivot], pivot);
            degrees[row] += 1;
            while let Some(&next) =
                order.get(position + 1).filter(|&&next| (degrees[next], next) < (degrees[row], row))
            {
                (order[position], position) = (next, position + 1);
            }
            order[position] = row;
        }
    }

    /// Multiplies rows of at most `len` coefficients by x − point.
    fn multiply_by_linear(&mut self, pivots: &[usize], point: F::Elem, live: usize, len: usize) {
        self.reserve(len + 1);
        let (field, Interpolants { rows, offset, columns, lens, .. }) =
            (self.field, &mut self.basis);
        rows.combine(
            &[self.points],
            None,
            &[self.ones],
            &[field.sub(self.centre, point)],
            live..*offset,
        );
        self.centre = point;
        if live < self.links_end {
            let linked = live..self.links_end;
            for &row in pivots {
                rows.copy((self.carry, live + 1), None, row, live..linked.end - 1);
                rows.multiply_entrywise(&[self.carry], self.links, linked.clone());
                rows.multiply_entrywise(&[row], self.points, live..*offset);
                rows.combine(&[row], None, &[self.carry], &[field.one()], linked.clone());
            }
        } else {
            rows.multiply_entrywise(pivots, self.points, live..*offset);
        }
        if len > 0 {
            rows.shift_and_add(
                pivots,
                *columns,
                field.neg(point),
                *offset..*offset + (len + 1) * *columns,
            );
            pivots.iter().for_each(|&row| lens[row] += usize::from(lens[row] > 0));
        }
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
