//! A space's functions by their valuations at one place.

use std::sync::Arc;

use curves::Place;
use galois::{Field, Rows};

use super::{EvaluatedSpace, PlaceExpansion, System};
use crate::Result;

/// Functions of a space whose series at a place are in reduced echelon form, up to a depth.
#[derive(Clone, Debug)]
pub struct LocalBasis<F: Field> {
    system: System<F>,
    expansion: PlaceExpansion<F>,
    valuations: Vec<usize>,
    /// Each function's series, and then its coordinates in the basis of [`Solutions::near`](super::Solutions::near).
    rows: Rows<F>,
}

impl<F: Field> LocalBasis<F> {
    /// The functions of the space that vanish at the place to an order below `depth`. Orders count
    /// from the lowest that the space's divisor allows.
    #[inline(never)]
    pub fn new(evaluated: &Arc<EvaluatedSpace<F>>, place: &Place<F>, depth: usize) -> Result<Self> {
        let system = System::new(vec![evaluated.clone()]);
        let expansion = PlaceExpansion::new(&system, place, depth)?;
        let space = system.problem(0).solve(1)?.near(0, &expansion)?;
        let series = space.series(&expansion)?;
        let mut rows =
            Rows::from_rows(evaluated.field(), depth, &Vec::from_iter(series.chunks(depth.max(1))))
                .with_identity();
        let mut valuations = rows.echelon();
        valuations.retain(|&valuation| valuation < depth);
        Ok(Self { system, expansion, valuations, rows })
    }

    /// The valuations that occur, in increasing order.
    pub fn valuations(&self) -> &[usize] {
        &self.valuations
    }

    /// The series of the function with this valuation, if there is one. It is 1 there, and 0 at the other valuations.
    pub fn series(&self, valuation: usize) -> Option<Vec<F::Elem>> {
        let mut series = vec![F::Elem::default(); self.expansion.depth];
        self.rows.read(self.valuations.binary_search(&valuation).ok()?, 0, &mut series);
        Some(series)
    }

    /// The values at all positions of the function that agrees with a series at the valuations that occur.
    #[inline(never)]
    pub fn values(&self, series: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let factors: Vec<_> = self
            .valuations
            .iter()
            .map(|&valuation| series.get(valuation).copied().unwrap_or_default())
            .collect();
        let combination = if factors.is_empty() {
            Vec::new()
        } else {
            self.rows.left_product(&factors, factors.len()).row(0).split_off(self.expansion.depth)
        };
        let space = self.system.problem(0).solve(1)?.near(0, &self.expansion)?;
        Ok(self.system.spaces[0].evaluate(&space.first_function(&combination), 0))
    }
}
