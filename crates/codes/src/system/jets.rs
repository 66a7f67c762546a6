//! The solutions of a problem, expanded at one place.

use galois::{Field, Rows};

use super::{PlaceExpansion, Space, solutions::Multiples};
use crate::{Error, Result, limits};

/// From this many jets on, they are multiplied faster in packed rows.
const PACKED_DEPTH: usize = 5;

impl<F: Field> Space<'_, F> {
    /// The jets at a position: jet b of function i of basis element r is at `(r·m + i)·depth + b`,
    /// where m is the number of functions that were kept.
    pub fn jets(&self, position: usize, depth: usize) -> Result<Vec<F::Elem>> {
        let points = &self.system.points().list;
        let point =
            points.get(position).ok_or(Error::Position { position, length: points.len() })?;
        let spaces = self.system.spaces[..self.functions]
            .iter()
            .map(|evaluated| evaluated.jets(position, depth));
        self.expand(point.base, point.ramification, &spaces.collect::<Result<Vec<_>>>()?, depth)
    }

    /// The values of the first function of each basis element, in a row, at these positions.
    #[inline(never)]
    pub(crate) fn values(&self, positions: &[usize]) -> Result<Rows<F>> {
        let field = self.system.field();
        let points = &self.system.points().list;
        let rank = self.system.points().rank();
        limits::check_matrix(self.dimension(), positions.len())?;
        // The matrix is evaluated once for each fibre.
        let mut bases: Vec<_> =
            positions.iter().filter_map(|&position| points[position].base).collect();
        bases.sort_unstable();
        bases.dedup();
        let at_bases = self.matrix.taylor_at_all(&bases, 0);
        let mut values = Rows::zeros(field, self.dimension(), positions.len());
        let mut generators = vec![field.zero(); rank];
        for (column, &position) in positions.iter().enumerate() {
            let Some(base) = points[position].base else {
                let jets = self.jets(position, 1)?.into_iter().step_by(self.functions);
                jets.enumerate().for_each(|(row, value)| values.set(row, column, value));
                continue;
            };
            let fibre = bases.partition_point(|&other| other < base);
            let mut row = 0;
            for (index, Multiples { powers, .. }) in self.rows.iter().enumerate() {
                at_bases.read(fibre, index * self.matrix.width(), &mut generators);
                let of_row = field.dot(&generators, self.system.spaces[0].values(position));
                let mut value = field.mul(of_row, field.pow(base, powers.start as u64));
                for _ in powers.clone() {
                    values.set(row, column, value);
                    value = field.mul(value, base);
                    row += 1;
                }
            }
        }
        Ok(values)
    }

    /// The power series at the place of an expansion, laid out as [`Space::jets`] are.
    pub fn series(&self, expansion: &PlaceExpansion<F>) -> Result<Vec<F::Elem>> {
        let jets = self.expand(
            expansion.base,
            expansion.ramification,
            &expansion.jets[..self.functions],
            expansion.depth,
        )?;
        Ok(match &expansion.series {
            Some(basis) => {
                basis.left_product(&jets, expansion.depth).to_array().into_iter().collect()
            }
            None => jets,
        })
    }

    /// The first coefficients of the matrix as a series in p, one after another. At t = ∞, the
    /// series of each row starts at that row's own pole order.
    fn local_coefficients(&self, base: Option<F::Elem>, count: usize) -> Vec<F::Elem> {
        let width = self.matrix.width();
        let size = self.rows.len() * width;
        let mut all = vec![F::Elem::default(); count * size];
        let taylor = base.map(|base| self.matrix.taylor(base, count));
        for (step, matrix) in all.chunks_mut(size.max(1)).enumerate() {
            match &taylor {
                Some(taylor) => taylor.read(step, 0, matrix),
                None => matrix.iter_mut().enumerate().for_each(|(index, entry)| {
                    let row = index / width;
                    let j = index % width;
                    let power = self.rows[row].pole_order - self.system.shift[j] - step as i64;
                    *entry = self.matrix.coefficient(row, j, power);
                }),
            }
        }
        all
    }

    /// The jets of the functions in each row. They are the product of the row's series in p and the
    /// jets of the generators.
    fn jets_of_rows(
        &self,
        coefficients: &[F::Elem],
        ramification: usize,
        generators: &[impl AsRef<[F::Elem]>],
        depth: usize,
    ) -> Vec<F::Elem> {
        let field = self.system.field();
        let rank = self.system.points().rank();
        let height = self.rows.len();
        let mut all = vec![field.zero(); height * self.functions * depth];
        let mut left = Vec::new();
        let mut series = Vec::new();
        for (function, generators) in generators.iter().enumerate() {
            let generators = &generators.as_ref()[..depth * rank];
            let own = coefficients.chunks_exact(rank).skip(function).step_by(self.functions);
            let start = |row: usize| (row * self.functions + function) * depth;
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
            left.reserve(coefficients.len() / self.functions);
            own.for_each(|factors| left.extend_from_slice(factors));
            let product = packed.left_series_product(&left, height, ramification);
            (0..height).for_each(|row| product.read(row, 0, &mut all[start(row)..][..depth]));
        }
        all
    }

    /// The jets of every basis element at a point, given the jets of each space's generators there.
    pub(super) fn expand(
        &self,
        base: Option<F::Elem>,
        ramification: usize,
        generators: &[impl AsRef<[F::Elem]>],
        depth: usize,
    ) -> Result<Vec<F::Elem>> {
        let field = self.system.field();
        let size = self.functions * depth;
        limits::check_matrix(self.dimension(), size)?;
        let factors = self.local_coefficients(base, depth.div_ceil(ramification));
        let mut of_rows = self.jets_of_rows(&factors, ramification, generators, depth);
        let mut all = Vec::with_capacity(self.dimension() * size);
        for (jets, Multiples { pole_order: row_order, powers }) in
            of_rows.chunks_mut(size.max(1)).zip(&self.rows)
        {
            for power in powers.clone() {
                // At t = ∞, the jets of t^k·row are those of the row, shifted by the pole order that is
                // left unused. At other points, multiplying by t = t(P) + p gives the next multiple.
                let shift = if base.is_some() {
                    0
                } else {
                    ((self.pole_order - row_order) as usize - power)
                        .saturating_mul(ramification)
                        .min(depth)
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
                        let unmoved = ramification.min(depth);
                        next[..unmoved].fill(field.zero());
                        next[unmoved..].copy_from_slice(&jets[..depth - unmoved]);
                        field.add_scaled(next, base, jets);
                    }
                }
            }
        }
        Ok(all)
    }
}
