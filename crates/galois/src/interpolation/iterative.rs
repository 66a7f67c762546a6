//! The quadratic algorithm, a layer at a time.
//!
//! A *layer* is the conditions at one point and one depth of their chains. The rows of least
//! degree that span its residuals are the pivots: the other rows subtract a combination of them,
//! which is one matrix product, and the pivots are multiplied by x − α.

use super::{
    Chain, Interpolants, Wanted, condition_count, depth, fibres,
    residuals::{Helpers, Residuals},
};
use crate::{Field, linear::Relations};

/// Each basis row holds its residual at every condition, and then its coefficients.
struct Iteration<'a, F: Field> {
    field: &'a F,
    basis: Interpolants<F>,
    helpers: Helpers,
    /// The row of points holds each point less this value, which is the point of the last layer.
    centre: F::Elem,
    /// No condition from this column on continues a chain.
    links_end: usize,
    lowest_shift: i64,
    /// Basis rows by degree, then by index.
    order: Vec<usize>,
    /// The pivots of the layer in hand, in that order.
    raised: Vec<usize>,
}

pub(super) fn solve<F: Field>(
    field: &F,
    chains: &[Chain<F::Elem>],
    residuals: Residuals<F>,
    shift: &[i64],
    columns: usize,
    wanted: Wanted,
) -> Interpolants<F> {
    let widest = fibres(chains).map(condition_count).max().unwrap_or(0);
    let mut start = residuals.start;
    let mut iteration = Iteration::new(field, residuals, shift, columns);
    let mut relations = Relations::new(field, shift.len(), widest);
    let mut layer = Vec::with_capacity(widest);
    for fibre in fibres(chains) {
        let end = start + condition_count(fibre);
        let depth = depth(fibre);
        for jet in 0..depth {
            layer.clear();
            let mut column = jet;
            for chain in fibre {
                if jet < chain.order {
                    layer.push(column);
                }
                column += chain.order;
            }
            relations.find(&iteration.basis.rows, &iteration.order, start..end, &mut layer);
            let first_unmet = if jet + 1 == depth { end } else { start };
            iteration.apply(&relations, fibre[0].point, first_unmet);
        }
        start = end;
        if wanted == Wanted::Lowest && iteration.has_lowest_solutions(&relations, start) {
            iteration.basis.is_complete = false;
            break;
        }
    }
    iteration.basis
}

impl<'a, F: Field> Iteration<'a, F> {
    fn new(field: &'a F, residuals: Residuals<F>, shift: &[i64], columns: usize) -> Self {
        let rank = shift.len();
        let Residuals { mut rows, end: offset, links_end, .. } = residuals;
        (0..columns).for_each(|row| rows.set(row, offset + row, field.one()));
        let lens = (0..rank).map(|row| usize::from(row < columns)).collect();
        let basis = Interpolants {
            rows,
            offset,
            columns,
            lens,
            degrees: shift.to_vec(),
            is_complete: true,
        };
        Self {
            field,
            helpers: Helpers::after(rank),
            centre: field.zero(),
            links_end,
            lowest_shift: shift[..columns].iter().copied().min().unwrap_or(0),
            order: basis.by_degree(),
            raised: Vec::with_capacity(rank),
            basis,
        }
    }

    /// Applies a layer's relations to the rows. The conditions before the column `first_unmet` are met
    /// by every row already, so those columns are left out.
    fn apply(&mut self, relations: &Relations<F>, point: F::Elem, first_unmet: usize) {
        let basis = &mut self.basis;
        let pivots = relations.pivots();
        let Some(len) = pivots.iter().map(|&row| basis.lens[row]).max() else { return };
        for &row in relations.dependent() {
            let allowed = usize::try_from(basis.degrees[row] - self.lowest_shift + 1).unwrap_or(0);
            basis.lens[row] = basis.lens[row].max(len.min(allowed));
        }
        relations.apply(&mut basis.rows, first_unmet..basis.offset + len * basis.columns);
        self.multiply_by_linear(pivots, point, first_unmet, len);
        self.raise(pivots, relations.dependent());
    }

    /// Whether the rows of the lowest degree already meet the conditions from the column `first_unmet` on.
    fn has_lowest_solutions(&self, last_layer: &Relations<F>, first_unmet: usize) -> bool {
        let Interpolants { rows, offset, lens, degrees, .. } = &self.basis;
        let first = self.order[0];
        let mut lowest = self.order.iter().take_while(|&&row| degrees[row] == degrees[first]);
        // The quick tests go first. A row that meets every condition was no pivot.
        last_layer.dependent().first() == Some(&first)
            && first_unmet < *offset
            && lowest.all(|&row| {
                rows.is_zero_in(row, first_unmet..*offset)
                    && !rows.is_zero_in(row, *offset..*offset + lens[row] * self.basis.columns)
            })
    }

    /// Raises the degree of each pivot by one, and sorts the rows by degree again.
    fn raise(&mut self, pivots: &[usize], others: &[usize]) {
        let degrees = &mut self.basis.degrees;
        pivots.iter().for_each(|&row| degrees[row] += 1);
        let key = |&row: &usize| (degrees[row], row);
        self.raised.clear();
        self.raised.extend_from_slice(pivots);
        self.raised.sort_unstable_by_key(key);
        let mut raised = &self.raised[..];
        let mut others = others;
        for slot in &mut self.order {
            let is_raised = others
                .first()
                .is_none_or(|other| raised.first().is_some_and(|row| key(row) < key(other)));
            let next = if is_raised { &mut raised } else { &mut others };
            (*slot, *next) = (next[0], &next[1..]);
        }
    }

    /// Multiplies rows of at most `len` coefficients by x − point.
    fn multiply_by_linear(
        &mut self,
        pivots: &[usize],
        point: F::Elem,
        first_unmet: usize,
        len: usize,
    ) {
        self.basis.rows.widen(self.basis.offset + (len + 1) * self.basis.columns);
        let Helpers { points, ones, links, spare } = self.helpers;
        let field = self.field;
        let Interpolants { rows, offset, columns, lens, .. } = &mut self.basis;
        rows.combine(
            &[points],
            None,
            &[ones],
            &[field.sub(self.centre, point)],
            first_unmet..*offset,
        );
        self.centre = point;
        if first_unmet < self.links_end {
            let linked = first_unmet..self.links_end;
            for &row in pivots {
                rows.copy((spare, first_unmet + 1), None, row, first_unmet..linked.end - 1);
                rows.multiply_entrywise(&[spare], links, linked.clone());
                rows.multiply_entrywise(&[row], points, first_unmet..*offset);
                rows.combine(&[row], None, &[spare], &[field.one()], linked.clone());
            }
        } else {
            rows.multiply_entrywise(pivots, points, first_unmet..*offset);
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
}
