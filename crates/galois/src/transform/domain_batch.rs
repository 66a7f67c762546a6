//! The transform of a domain on many words at once.

use super::{domain::Domain, stages::Stages};
use crate::{Field, Rows};

/// A batch has a row for each point, in the order of [`Domain::rows_of_points`], and a lane for each polynomial.
impl<F: Field> Domain<F> {
    /// For each point, its row in a batch.
    pub fn rows_of_points(&self) -> Vec<usize> {
        self.indices_in_chain().collect()
    }

    /// Turns values into coefficients in the chain's basis, whose member in row i has the degree i.
    pub fn interpolate_batch(&self, rows: &mut Rows<F>) {
        self.stages_for(rows).backward(rows);
    }

    /// Turns those coefficients of f into the values of f + δf. At the roots of f, these are the values of [δf](super::PointSet::differentiate).
    pub fn evaluate_batch_with_derivative(&self, rows: &mut Rows<F>) {
        let stages = self.stages_for(rows);
        stages.add_own_derivative(rows);
        stages.forward(rows);
    }

    /// Whether so many of the first rows belong to a subgroup.
    pub fn has_subgroup(&self, size: usize) -> bool {
        (0..self.depth).any(|level| self.chain.degree(level) == size)
    }

    /// Takes the values of polynomials of a degree below `size` from the rows of that [subgroup](Domain::has_subgroup) to all other rows. The former are lost.
    pub fn extend_batch(&self, rows: &mut Rows<F>, size: usize) {
        assert!(self.has_subgroup(size), "no subgroup has this size");
        self.stages_for(rows).extend(rows, size);
    }

    fn stages_for(&self, rows: &Rows<F>) -> &Stages<F> {
        let size = self.chain.degree(self.depth);
        assert!(
            rows.height() == size && *rows.field() == self.chain.field,
            "each point needs one row"
        );
        self.all_levels.get_or_init(|| Stages::new(&self.chain, 0..self.depth, size))
    }
}
