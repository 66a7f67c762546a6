//! The solutions of a problem: a basis of the module, and the vector space at one level.

use std::ops::Range;

use galois::{
    Field, Rows,
    interpolation::{Interpolants, MatrixPolynomial},
};

use super::{Site, System};
use crate::{Result, limits};

/// A reduced basis of all solutions of a [`Problem`](super::Problem).
pub struct Solutions<'a, F: Field> {
    pub(super) system: &'a System<F>,
    pub(super) basis: Interpolants<F>,
    pub(super) kept: usize,
}

/// A vector space of solutions at one level. Its basis is multiples t^k·row of rows of the module's basis.
pub struct Space<'a, F: Field> {
    pub(super) system: &'a System<F>,
    pub(super) kept: usize,
    pub(super) matrix: MatrixPolynomial<F>,
    pub(super) level: i64,
    /// Each row's level, and the k of its multiples.
    pub(super) rows: Vec<(i64, Range<usize>)>,
}

impl<'a, F: Field> Solutions<'a, F> {
    /// The lowest level with a solution whose kept functions are not all zero, and its
    /// coefficients. With one function kept, [`Table::evaluate`](super::Table::evaluate) takes them.
    pub fn lowest(&self) -> Option<(i64, Vec<F::Elem>)> {
        let mut rows = self
            .basis
            .by_degree()
            .into_iter()
            .map(|row| (self.basis.degrees()[row], self.basis.row(row)));
        rows.find(|(_, coefficients)| !coefficients.is_empty())
    }

    /// The dimension of the solutions at a level.
    pub fn dimension(&self, level: i64) -> usize {
        self.basis.degrees().iter().map(|degree| (level - degree + 1).max(0) as usize).sum()
    }

    /// All solutions at a level.
    pub fn space(&self, level: i64) -> Result<Space<'a, F>> {
        self.select(level, usize::MAX, |count| 0..count)
    }

    /// The span of one solution of the lowest level, if that is at most `level`.
    pub fn line(&self, level: i64) -> Result<Space<'a, F>> {
        self.select(level, 1, |_| 0..1)
    }

    /// Enough solutions at a level to give all the series that they have at a site.
    pub fn near(&self, level: i64, site: &Site<F>) -> Result<Space<'a, F>> {
        let visible = site.depth.div_ceil(site.ramification);
        self.select(level, usize::MAX, |count| {
            if site.base.is_some() {
                0..count.min(visible)
            } else {
                count.saturating_sub(visible)..count
            }
        })
    }

    fn select(
        &self,
        level: i64,
        most: usize,
        powers: impl Fn(usize) -> Range<usize>,
    ) -> Result<Space<'a, F>> {
        let degrees = self.basis.degrees();
        let chosen: Vec<_> = self
            .basis
            .by_degree()
            .into_iter()
            .filter(|&row| degrees[row] <= level)
            .take(most)
            .collect();
        let rows = chosen
            .iter()
            .map(|&row| (degrees[row], powers((level - degrees[row] + 1) as usize)))
            .collect();
        let space = Space {
            system: self.system,
            kept: self.kept,
            matrix: self.basis.matrix(&chosen),
            level,
            rows,
        };
        limits::check_matrix(space.dimension(), space.dimension()).map(|()| space)
    }
}

impl<F: Field> Space<'_, F> {
    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.rows.iter().map(|(_, powers)| powers.len()).sum()
    }

    /// The level.
    pub fn level(&self) -> i64 {
        self.level
    }

    /// The coefficients of ψ_0 in a combination of the basis.
    pub fn first_function(&self, combination: &[F::Elem]) -> Vec<F::Elem> {
        let (field, rank) = (self.system.field(), self.system.layout().rank());
        let (mut sum, mut factors) = (Vec::new(), combination.iter());
        for (row, (_, powers)) in self.rows.iter().enumerate() {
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
    pub fn first_coefficients(&self, count: usize) -> Result<Rows<F>> {
        let rank = self.system.layout().rank();
        let rows: Vec<_> =
            (0..self.rows.len()).map(|row| self.matrix.interleaved(row, rank)).collect();
        let ends =
            rows.iter().zip(&self.rows).map(|(row, (_, powers))| row.len() + powers.end * rank);
        let width = ends.max().unwrap_or(0).min(count);
        limits::check_matrix(self.dimension(), width)?;
        let mut matrix = Rows::zeros(self.system.field(), self.dimension(), width);
        let multiples = rows
            .iter()
            .zip(&self.rows)
            .flat_map(|(row, (_, powers))| powers.clone().map(move |power| (row, power)));
        for (index, (row, power)) in multiples.enumerate() {
            let start = width.min(power * rank);
            matrix.write(index, start, &row[..row.len().min(width - start)]);
        }
        Ok(matrix)
    }
}
