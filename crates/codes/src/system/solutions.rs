//! The solutions of a problem: a basis of the module, and the vector space at one pole order.

use std::{ops::Range, sync::Arc};

use galois::{
    Field, Rows,
    interpolation::{Interpolants, MatrixPolynomial},
};

use super::{PlaceExpansion, System};
use crate::{Result, limits, word::check_field};

/// All solutions of a [`Problem`](super::Problem), as a reduced basis of their module over F\[t\].
#[derive(Clone, Debug)]
pub struct Solutions<'a, F: Field> {
    pub(super) system: &'a System<F>,
    pub(super) basis: Interpolants<F>,
    pub(super) functions: usize,
}

/// A vector space of solutions with one pole order.
///
/// Its basis consists of multiples t^k·row, for rows of the basis of the module.
#[derive(Clone, Debug)]
pub struct Space<'a, F: Field> {
    pub(super) system: &'a System<F>,
    pub(super) functions: usize,
    pub(super) matrix: Arc<MatrixPolynomial<F>>,
    pub(super) pole_order: i64,
    pub(super) rows: Vec<Multiples>,
}

/// The multiples t^k·row of one row of the module's basis.
#[derive(Clone, Debug)]
pub(super) struct Multiples {
    /// The pole order of the row itself.
    pub pole_order: i64,
    /// The exponents k.
    pub powers: Range<usize>,
}

impl<'a, F: Field> Solutions<'a, F> {
    /// The lowest pole order at which a solution has kept functions that are not all zero, and the
    /// coefficients of that solution. If one function was kept, [`EvaluatedSpace::evaluate`](super::EvaluatedSpace::evaluate) takes them.
    pub fn lowest(&self) -> Option<(i64, Vec<F::Elem>)> {
        let mut rows = self
            .basis
            .by_degree()
            .into_iter()
            .map(|row| (self.basis.degrees()[row], self.basis.row(row)));
        rows.find(|(_, coefficients)| !coefficients.is_empty())
    }

    /// The same for the first function alone, however many were kept.
    pub fn lowest_first_function(&self) -> Option<(i64, Vec<F::Elem>)> {
        if self.functions == 1 {
            return self.lowest();
        }
        let rank = self.system.points().rank();
        let first = |row: usize| {
            let tuple = self.basis.row(row);
            let own =
                tuple.chunks(self.functions * rank).flat_map(|entries| entries.iter().take(rank));
            (self.basis.degrees()[row], Vec::from_iter(own.copied()))
        };
        let mut rows = self.basis.by_degree().into_iter().map(first);
        rows.find(|(_, coefficients)| coefficients.iter().any(|&c| !self.system.field().is_zero(c)))
    }

    /// Whether these are all solutions. If only the [lowest](galois::interpolation::Wanted::Lowest) were wanted and the work
    /// stopped early, then only those of the lowest pole order are solutions at all.
    pub fn is_complete(&self) -> bool {
        self.basis.is_complete()
    }

    /// The dimension of the space of solutions with this pole order.
    pub fn dimension(&self, pole_order: i64) -> usize {
        self.basis.degrees().iter().map(|degree| (pole_order - degree + 1).max(0) as usize).sum()
    }

    /// All solutions with this pole order.
    pub fn space(&self, pole_order: i64) -> Result<Space<'a, F>> {
        self.select(pole_order, usize::MAX, |count| 0..count)
    }

    /// The span of one solution of the lowest pole order, if that is at most `pole_order`.
    pub fn line(&self, pole_order: i64) -> Result<Space<'a, F>> {
        self.select(pole_order, 1, |_| 0..1)
    }

    /// A subspace of the solutions with this pole order that has all of their series at a place, as
    /// far as those are expanded. Higher multiples of t − t(P) would add only zero series.
    pub fn near(&self, pole_order: i64, expansion: &PlaceExpansion<F>) -> Result<Space<'a, F>> {
        let visible = expansion.depth.div_ceil(expansion.ramification);
        self.select(pole_order, usize::MAX, |count| {
            if expansion.base.is_some() {
                0..count.min(visible)
            } else {
                count.saturating_sub(visible)..count
            }
        })
    }

    fn select(
        &self,
        pole_order: i64,
        most: usize,
        powers: impl Fn(usize) -> Range<usize>,
    ) -> Result<Space<'a, F>> {
        let degrees = self.basis.degrees();
        let chosen: Vec<_> = self
            .basis
            .by_degree()
            .into_iter()
            .filter(|&row| degrees[row] <= pole_order)
            .take(most)
            .collect();
        let rows = chosen
            .iter()
            .map(|&row| Multiples {
                pole_order: degrees[row],
                powers: powers((pole_order - degrees[row] + 1) as usize),
            })
            .collect();
        let space = Space {
            system: self.system,
            functions: self.functions,
            matrix: Arc::new(self.basis.matrix(&chosen)),
            pole_order,
            rows,
        };
        limits::check_matrix(space.dimension(), space.dimension()).map(|()| space)
    }
}

impl<F: Field> Space<'_, F> {
    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.rows.iter().map(|row| row.powers.len()).sum()
    }

    /// The pole order.
    pub fn pole_order(&self) -> i64 {
        self.pole_order
    }

    /// The coefficients of ψ_0 in a combination of the basis.
    ///
    /// # Panics
    /// If a factor is not an element of the code's field.
    pub fn first_function(&self, combination: &[F::Elem]) -> Vec<F::Elem> {
        check_field(self.system.field(), combination).expect("the factors are in the code's field");
        let field = self.system.field();
        let rank = self.system.points().rank();
        let mut sum = Vec::new();
        let mut factors = combination.iter();
        for (row, Multiples { powers, .. }) in self.rows.iter().enumerate() {
            let mut coefficients = None;
            for (power, &factor) in
                powers.clone().zip(factors.by_ref()).filter(|(_, factor)| !field.is_zero(**factor))
            {
                let coefficients =
                    coefficients.get_or_insert_with(|| self.matrix.interleaved(row, rank));
                sum.resize(sum.len().max(power * rank + coefficients.len()), field.zero());
                field.add_scaled(&mut sum[power * rank..], factor, coefficients);
            }
        }
        sum
    }

    /// The coefficients of ψ_0 in each basis element, a row each.
    pub fn first_functions(&self) -> Result<Rows<F>> {
        self.first_coefficients(usize::MAX)
    }

    /// At most the first `count` columns of [`Space::first_functions`].
    #[inline(never)]
    pub fn first_coefficients(&self, count: usize) -> Result<Rows<F>> {
        let rank = self.system.points().rank();
        let rows: Vec<_> =
            (0..self.rows.len()).map(|row| self.matrix.interleaved(row, rank)).collect();
        let ends = rows
            .iter()
            .zip(&self.rows)
            .map(|(row, multiples)| row.len() + multiples.powers.end * rank);
        let width = ends.max().unwrap_or(0).min(count);
        limits::check_matrix(self.dimension(), width)?;
        let mut matrix = Rows::zeros(self.system.field(), self.dimension(), width);
        let multiples = rows
            .iter()
            .zip(&self.rows)
            .flat_map(|(row, multiples)| multiples.powers.clone().map(move |power| (row, power)));
        for (index, (row, power)) in multiples.enumerate() {
            let start = width.min(power * rank);
            matrix.write(index, start, &row[..row.len().min(width - start)]);
        }
        Ok(matrix)
    }
}
