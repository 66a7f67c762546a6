//! A space's functions by their valuations at one place.

use std::sync::Arc;

use curves::Place;
use galois::{Field, Rows};

use super::{Site, System, Table};
use crate::Result;

/// Functions of a space whose series at a place are in reduced echelon form, up to a depth.
pub struct LocalBasis<F: Field> {
    system: System<F>,
    site: Site<F>,
    valuations: Vec<usize>,
    /// Each function's series, and then its combination of the solutions near the site.
    rows: Rows<F>,
}

impl<F: Field> LocalBasis<F> {
    /// The functions of the table's space that vanish to an order below `depth`, counted from the
    /// order that its divisor allows.
    pub fn new(table: &Arc<Table<F>>, place: &Place<F>, depth: usize) -> Result<Self> {
        let system = System::new(vec![table.clone()]);
        let site = Site::new(&system, place, depth)?;
        let space = system.problem(0).solve(1)?.near(0, &site)?;
        let series = space.series(&site)?;
        let mut rows =
            Rows::from_rows(table.field(), depth, &Vec::from_iter(series.chunks(depth.max(1))))
                .with_identity();
        let mut valuations = rows.echelon();
        valuations.retain(|&valuation| valuation < depth);
        Ok(Self { system, site, valuations, rows })
    }

    /// The valuations that occur, in increasing order.
    pub fn valuations(&self) -> &[usize] {
        &self.valuations
    }

    /// The series of the function with this valuation, if there is one. It is 1 there, and 0 at the other valuations.
    pub fn series(&self, valuation: usize) -> Option<Vec<F::Elem>> {
        let mut series = vec![F::Elem::default(); self.site.depth];
        self.rows.read(self.valuations.binary_search(&valuation).ok()?, 0, &mut series);
        Some(series)
    }

    /// The values at all positions of the function that agrees with a series at the valuations that occur.
    pub fn values(&self, series: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let factors: Vec<_> = self
            .valuations
            .iter()
            .map(|&valuation| series.get(valuation).copied().unwrap_or_default())
            .collect();
        let combination = if factors.is_empty() {
            Vec::new()
        } else {
            self.rows.left_product(&factors, factors.len()).row(0).split_off(self.site.depth)
        };
        let space = self.system.problem(0).solve(1)?.near(0, &self.site)?;
        Ok(self.system.tables[0].evaluate(&space.first_function(&combination), 0))
    }
}
