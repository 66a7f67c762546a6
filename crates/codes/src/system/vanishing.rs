//! The part of a space that vanishes on an information set Z.
//!
//! L(A − o·Z) is a submodule of L(A), so its generators are the rows of M(t)·v, for a matrix M of
//! polynomials and the generators v of L(A). One interpolation gives M. The jets stay those of L(A),
//! so the first o of them are zero on Z.

use std::sync::Arc;

use galois::{Field, interpolation::MatrixPolynomial};

use super::{EvaluatedSpace, Space, System, solutions::Multiples};
use crate::Result;

/// The generators of a submodule, in terms of those of its parent.
#[derive(Clone)]
pub(crate) struct Submodule<F: Field> {
    /// The system of the parent alone.
    parent: System<F>,
    pub matrix: Arc<MatrixPolynomial<F>>,
    /// The pole order of each row of the matrix.
    pub pole_orders: Vec<i64>,
}

impl<F: Field> EvaluatedSpace<F> {
    /// The functions that vanish to an order at the marked positions.
    pub(crate) fn vanishing_on(
        self: &Arc<Self>,
        is_marked: &[bool],
        order: usize,
    ) -> Result<Arc<Self>> {
        if order == 0 {
            return Ok(self.clone());
        }
        let field = self.field();
        let rank = self.points.rank();
        let parent = System::new(vec![self.clone()]);
        let mut problem =
            parent.problem(order * is_marked.iter().filter(|&&is_marked| is_marked).count());
        for position in parent.positions().filter(|&position| is_marked[position]) {
            problem.vanish(position, &[field.one()], order)?;
        }
        let basis = problem.solve(1)?.basis;
        let matrix = Arc::new(basis.matrix(&Vec::from_iter(0..rank)));
        let submodule = Submodule { parent, matrix, pole_orders: basis.degrees().to_vec() };

        let has_nonzero_jets = |position: usize| !is_marked[position] || order < self.depth;
        let positions: Vec<_> =
            submodule.parent.positions().filter(|&position| has_nonzero_jets(position)).collect();
        let jets = submodule.jets_at_all(&positions, self.depth)?;
        Ok(Arc::new(self.with_generators(submodule, jets)))
    }
}

impl<F: Field> Submodule<F> {
    pub fn parent(&self) -> &EvaluatedSpace<F> {
        &self.parent.spaces[0]
    }

    /// The jets of the generators at one place, from those of the parent's generators there.
    pub fn jets(
        &self,
        base: Option<F::Elem>,
        ramification: usize,
        of_parent: &[F::Elem],
        depth: usize,
    ) -> Result<Vec<F::Elem>> {
        let highest = self.pole_orders.iter().copied().max().unwrap_or(0);
        // At t = ∞, a generator is expanded from its own pole order on.
        let alone = |&pole_order: &i64| {
            let power = if base.is_some() { 0 } else { (highest - pole_order) as usize };
            Multiples { pole_order, powers: power..power + 1 }
        };
        let generators = Space {
            system: &self.parent,
            functions: 1,
            matrix: self.matrix.clone(),
            pole_order: highest,
            rows: self.pole_orders.iter().map(alone).collect(),
        };
        let by_generator = generators.expand(base, ramification, &[of_parent], depth)?;
        let rank = self.pole_orders.len();
        Ok((0..depth * rank)
            .map(|index| by_generator[index % rank * depth + index / rank])
            .collect())
    }

    /// The coefficients, in the parent, of the function with these coefficients.
    pub fn in_parent(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.parent.field();
        let rank = self.pole_orders.len();
        let rows: Vec<_> = (0..rank).map(|row| self.matrix.interleaved(row, rank)).collect();
        let mut sum = vec![field.zero(); coefficients.len() + rows[0].len()];
        for (index, &coefficient) in coefficients.iter().enumerate() {
            field.add_scaled(&mut sum[index / rank * rank..], coefficient, &rows[index % rank]);
        }
        sum
    }

    /// The jets at every position, with zeros outside `positions`. Those are sorted by t, so that M
    /// is expanded once for each fibre.
    fn jets_at_all(&self, positions: &[usize], depth: usize) -> Result<Vec<F::Elem>> {
        let parent = self.parent();
        let field = parent.field();
        let points = &parent.points.list;
        let rank = self.pole_orders.len();
        let size = depth * rank;
        let mut all = vec![field.zero(); points.len() * size];

        let (finite, infinite) = positions
            .split_at(positions.partition_point(|&position| points[position].base.is_some()));
        let fibres = || finite.chunk_by(|&a, &b| points[a].base == points[b].base);
        let bases: Vec<_> = fibres().filter_map(|fibre| points[fibre[0]].base).collect();
        let mut matrix = vec![field.zero(); rank * rank];
        for power in 0..depth {
            let coefficients = self.matrix.taylor_at_all(&bases, power);
            for (index, fibre) in fibres().enumerate() {
                coefficients.read(index, 0, &mut matrix);
                for &position in fibre {
                    // A power of t − t(P) moves the jets by that multiple of the ramification index.
                    let own = all[position * size..][..size]
                        .chunks_mut(rank)
                        .skip(power * points[position].ramification);
                    for (jet, of_parent) in own.zip(parent.jets(position, depth)?.chunks(rank)) {
                        for (entry, row) in jet.iter_mut().zip(matrix.chunks(rank)) {
                            *entry = field.add(*entry, field.dot(row, of_parent));
                        }
                    }
                }
            }
        }
        for &position in infinite {
            let jets = self.jets(
                None,
                points[position].ramification,
                &parent.jets(position, depth)?,
                depth,
            )?;
            all[position * size..][..size].copy_from_slice(&jets);
        }
        Ok(all)
    }
}
