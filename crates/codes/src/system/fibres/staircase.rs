//! The information set of a code whose first columns are whole fibres, one after another.
//!
//! Fibre i is needed by the c_i strands whose dimension is above i. The codewords that vanish on the earlier fibres show only
//! those c_i generators there, so the fibre has c_i pivots, and they determine those strands on it. No larger system arises.

use galois::{Field, Rows};

use super::Fibres;
use crate::limits;

pub(super) struct Staircase<F: Field> {
    /// The positions of the fibres that every strand needs.
    full: usize,
    pub steps: Vec<Step<F>>,
}

/// A fibre that only the first strands need.
pub(super) struct Step<F: Field> {
    pub pivots: Vec<usize>,
    /// The values of all generators at the pivots, a generator a row.
    pub values: Rows<F>,
    /// The inverse of its first rows.
    pub inverse: Rows<F>,
}

impl<F: Field> Staircase<F> {
    pub fn new(fibres: &Fibres<F>) -> Option<Self> {
        let field = fibres.domain.field();
        let dimensions = Vec::from_iter(fibres.dimensions());
        let rank = dimensions.len();
        let (full, end) = (rank * dimensions[rank - 1], rank * dimensions[0]);
        let is_whole = |fibre: &[u32]| fibre.iter().all(|&slot| slot == fibre[0]);
        if !fibres.slots.get(..end)?.chunks(rank).all(is_whole) {
            return None;
        }
        limits::check_matrix(end - full, rank).ok()?;
        let values = fibres.values_at(&|position| (full..end).contains(&position))?;
        let step = |(index, values): (usize, &[F::Elem])| {
            let count = dimensions.iter().filter(|&&dimension| dimension > index).count();
            let matrix =
                Rows::from_rows(field, rank, &Vec::from_iter(values.chunks(rank))).transposed();
            let pivots = matrix.select(0..count, rank).echelon();
            let values = matrix.select_columns(&pivots);
            let inverse = values
                .select(0..pivots.len(), pivots.len())
                .inverse()
                .filter(|_| pivots.len() == count)?;
            Some(Step {
                pivots: pivots.iter().map(|pivot| index * rank + pivot).collect(),
                values,
                inverse,
            })
        };
        let steps =
            (full / rank..).zip(values.chunks(rank * rank)).map(step).collect::<Option<_>>()?;
        Some(Self { full, steps })
    }

    pub fn information_set(&self) -> Vec<usize> {
        (0..self.full)
            .chain(self.steps.iter().flat_map(|step| step.pivots.iter().copied()))
            .collect()
    }
}
