//! The matrix on which the iteration starts.

use super::{Chain, condition_count};
use crate::{Field, Rows};

/// Row j holds the value of unknown j in every condition, and then room for coefficients. Four
/// more rows follow those of the unknowns.
#[derive(Clone)]
pub(super) struct Residuals<F: Field> {
    pub rows: Rows<F>,
    /// The conditions' columns. They end on a block, so that operations on them leave the coefficients alone.
    pub start: usize,
    pub end: usize,
    /// No condition continues a chain from this column on.
    pub links_end: usize,
}

/// The rows after those of the unknowns.
#[derive(Clone, Copy)]
pub(super) struct Helpers {
    /// Each condition's point.
    pub points: usize,
    pub ones: usize,
    /// 1 where a condition continues a chain.
    pub links: usize,
    pub spare: usize,
}

impl Helpers {
    pub fn after(rank: usize) -> Self {
        Self { points: rank, ones: rank + 1, links: rank + 2, spare: rank + 3 }
    }
}

impl<F: Field> Residuals<F> {
    /// With room for the coefficients of `columns` unknowns.
    pub fn new(
        field: &F,
        chains: &[Chain<F::Elem>],
        values: &[F::Elem],
        rank: usize,
        columns: usize,
    ) -> Self {
        let count = condition_count(chains);
        let helpers = Helpers::after(rank);
        let Self { mut rows, start, end, mut links_end } = Self::zeros(field, count, rank, columns);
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
        let mut points = Vec::with_capacity(count);
        for chain in chains {
            if chain.order > 1 {
                let first = start + points.len();
                let links = chain.order - 1;
                rows.store(helpers.links, first + 1, std::iter::repeat_n(field.one(), links));
                links_end = first + chain.order;
            }
            points.extend(std::iter::repeat_n(chain.point, chain.order));
        }
        rows.write(helpers.points, start, &points);
        rows.store(helpers.ones, start, std::iter::repeat_n(field.one(), count));
        Self { rows, start, end, links_end }
    }

    /// A copy with room for the coefficients of `columns` unknowns, in which the values of the
    /// first `weighted` are multiplied by each condition's weight.
    pub fn scaled(&self, weighted: &[usize], weights: &[F::Elem], columns: usize) -> Self {
        let rank = self.rows.height() - 4;
        let mut copy = Self::zeros(self.rows.field(), self.end - self.start, rank, columns);
        let spare = Helpers::after(rank).spare;
        (0..spare).for_each(|row| copy.rows.copy((row, 0), Some(&self.rows), row, 0..self.end));
        copy.rows.write(spare, self.start, weights);
        copy.rows.multiply_entrywise(weighted, spare, self.start..self.end);
        Self { links_end: self.links_end, ..copy }
    }

    fn zeros(field: &F, count: usize, rank: usize, columns: usize) -> Self {
        let end = count.next_multiple_of(Rows::block_width(field));
        let rows = Rows::zeros(field, rank + 4, end + (count / rank + 2) * columns);
        Self { rows, start: end - count, end, links_end: 0 }
    }
}
