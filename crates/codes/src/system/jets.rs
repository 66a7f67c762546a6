//! The solutions of a problem, expanded at one place.

use galois::{Field, Rows};

use super::{Site, Space};
use crate::{Result, limits};

/// From this many jets on, they are multiplied faster in packed rows.
const PACKED_DEPTH: usize = 5;

impl<F: Field> Space<'_, F> {
    /// The jets at a position: jet b of function i of basis element r is at `(r·kept + i)·depth + b`.
    pub fn jets(&self, position: usize, depth: usize) -> Result<Vec<F::Elem>> {
        let point = &self.system.layout().points[position];
        let tables =
            self.system.tables[..self.kept].iter().map(|table| table.jets(position, depth));
        self.expand(point.base, point.ramification, &tables.collect::<Result<Vec<_>>>()?, depth)
    }

    /// The power series at a site, laid out as [`Space::jets`] are.
    pub fn series(&self, site: &Site<F>) -> Result<Vec<F::Elem>> {
        let jets =
            self.expand(site.base, site.ramification, &site.jets[..self.kept], site.depth)?;
        Ok(match &site.series {
            Some(basis) => basis.left_product(&jets, site.depth).to_array().into_iter().collect(),
            None => jets,
        })
    }

    /// The first coefficients of the matrix as a series in p, one after another. At infinity, each
    /// row counts from its own level.
    fn local_coefficients(&self, base: Option<F::Elem>, count: usize) -> Vec<F::Elem> {
        let width = self.matrix.width();
        let size = self.rows.len() * width;
        let mut all = vec![F::Elem::default(); count * size];
        let taylor = base.map(|base| self.matrix.taylor(base, count));
        for (step, matrix) in all.chunks_mut(size.max(1)).enumerate() {
            match &taylor {
                Some(taylor) => taylor.read(step, 0, matrix),
                None => matrix.iter_mut().enumerate().for_each(|(index, entry)| {
                    let (row, j) = (index / width, index % width);
                    let power = self.rows[row].0 - self.system.shift[j] - step as i64;
                    *entry = self.matrix.coefficient(row, j, power);
                }),
            }
        }
        all
    }

    /// The jets of the rows' functions: those coefficients times the generators' jets.
    fn jets_of_rows(
        &self,
        coefficients: &[F::Elem],
        ramification: usize,
        generators: &[impl AsRef<[F::Elem]>],
        depth: usize,
    ) -> Vec<F::Elem> {
        let (field, rank, height) =
            (self.system.field(), self.system.layout().rank(), self.rows.len());
        let mut all = vec![field.zero(); height * self.kept * depth];
        let (mut left, mut series) = (Vec::new(), Vec::new());
        for (function, generators) in generators.iter().enumerate() {
            let generators = &generators.as_ref()[..depth * rank];
            let own = coefficients.chunks_exact(rank).skip(function).step_by(self.kept);
            let start = |row: usize| (row * self.kept + function) * depth;
            if depth < PACKED_DEPTH || height == 0 {
                for (index, factors) in own.enumerate() {
                    let jets =
                        &mut all[start(index % height)..][index / height * ramification..depth];
                    for (jet, generators) in jets.iter_mut().zip(generators.chunks_exact(rank)) {
                        *jet = field.add(*jet, field.dot(factors, generators));
                    }
                }
                continue;
            }
            let mut packed = Rows::zeros(field, rank, depth);
            for j in 0..rank {
                series.clear();
                series.extend(generators.chunks_exact(rank).map(|jet| jet[j]));
                packed.write(j, 0, &series);
            }
            left.clear();
            left.reserve(coefficients.len() / self.kept);
            own.for_each(|factors| left.extend_from_slice(factors));
            let product = packed.left_series_product(&left, height, ramification);
            (0..height).for_each(|row| product.read(row, 0, &mut all[start(row)..][..depth]));
        }
        all
    }

    fn expand(
        &self,
        base: Option<F::Elem>,
        ramification: usize,
        generators: &[impl AsRef<[F::Elem]>],
        depth: usize,
    ) -> Result<Vec<F::Elem>> {
        let (field, size) = (self.system.field(), self.kept * depth);
        limits::check_matrix(self.dimension(), size)?;
        let factors = self.local_coefficients(base, depth.div_ceil(ramification));
        let mut of_rows = self.jets_of_rows(&factors, ramification, generators, depth);
        let mut all = Vec::with_capacity(self.dimension() * size);
        for (jets, (degree, powers)) in of_rows.chunks_mut(size.max(1)).zip(&self.rows) {
            for power in powers.clone() {
                // At infinity, t^k·row lies below the level by a power of p; elsewhere t is t(P) + p.
                let shift = if base.is_some() {
                    0
                } else {
                    ((self.level - degree) as usize - power).saturating_mul(ramification).min(depth)
                };
                jets.chunks(depth.max(1)).for_each(|jets| {
                    all.extend(
                        std::iter::repeat_n(field.zero(), shift)
                            .chain(jets[..depth - shift].iter().copied()),
                    )
                });
                if let Some(base) = base.filter(|_| power + 1 < powers.end) {
                    for (next, jets) in jets
                        .chunks_mut(depth.max(1))
                        .zip(all[all.len() - size..].chunks(depth.max(1)))
                    {
                        let kept = ramification.min(depth);
                        next[..kept].fill(field.zero());
                        next[kept..].copy_from_slice(&jets[..depth - kept]);
                        field.add_scaled(next, base, jets);
                    }
                }
            }
        }
        Ok(all)
    }
}
