//! The second transform, along the fibres.
//!
//! On an Artin–Schreier or a Kummer curve, such as the Hermitian one, the second coordinates w of a fibre are a coset of one group.
//! If each generator is v_j = s_j(t)·T_j(w), then a function is a polynomial in w on each fibre, and its symbols are
//! one transform of that polynomial. No matrix has to be stored for any fibre.

use curves::RiemannRochSpace;
use galois::{Field, Rows, transform::Cosets};

use super::grid::Grid;
use crate::{Result, system::Columns};

/// The nonzero entries of a matrix, by row and column.
type Sparse<E> = Vec<(usize, usize, E)>;

pub(super) struct CosetMatrices<F: Field> {
    cosets: Cosets<F>,
    /// Takes the factors of the T_j to the coefficients of the powers of w, and back.
    to_powers: Sparse<F::Elem>,
    from_powers: Sparse<F::Elem>,
    /// s_j in row j.
    scales: Factors<F>,
    multipliers: Option<Factors<F>>,
}

/// A factor for each entry of a matrix.
struct Factors<F: Field> {
    values: Rows<F>,
    inverses: Rows<F>,
}

impl<F: Field> CosetMatrices<F> {
    /// The transform, with the grid in its order, if the code has one.
    pub fn new(
        columns: &Columns<F>,
        space: &RiemannRochSpace<F>,
        grid: &Grid,
        slots: &[u32],
        coordinates: &[Option<F::Elem>],
    ) -> Result<Option<(Self, Grid)>> {
        let field = columns.curve.field();
        let rank = grid.height;
        let arranged = (rank > 1 && space.has_separated_variables())
            .then(|| arrange(field, grid, coordinates));
        let Some((cosets, grid)) = arranged.flatten() else { return Ok(None) };
        let whole = || (0..grid.width).filter(|&slot| grid.is_whole(slot));

        // All values on one fibre give the T_j, up to constants. The values at one point of each fibre then give the s_j.
        let model = whole().next().unwrap_or_default();
        let mut is_wanted = vec![false; columns.len];
        grid.fibre(model).for_each(|position| is_wanted[position] = true);
        let mut on_model = Rows::zeros(field, rank, rank);
        let mut powers = Rows::zeros(field, rank, rank);
        let mut row = 0;
        columns.for_values(space, &|position| is_wanted[position], &mut |position, values| {
            let w = coordinates[position].unwrap_or_default();
            on_model.write(row, 0, values);
            powers.write(
                row,
                0,
                &Vec::from_iter((0..rank as u64).map(|power| field.pow(w, power))),
            );
            row += 1;
        })?;
        let Some(interpolation) = powers.inverse() else { return Ok(None) };
        let to_powers = on_model.left_product(&Vec::from_iter(interpolation.to_array()), rank);
        let Some(from_powers) = to_powers.inverse() else { return Ok(None) };
        let (to_powers, from_powers) = (sparse(&to_powers), sparse(&from_powers));

        let values_of_polynomials = |position: usize| {
            let w = coordinates[position].unwrap_or_default();
            let mut values = vec![field.zero(); rank];
            for &(power, j, c) in &to_powers {
                values[j] = field.add(values[j], field.mul(c, field.pow(w, power as u64)));
            }
            values
        };
        is_wanted.fill(false);
        for slot in whole() {
            let has_no_zero =
                |&position: &usize| !values_of_polynomials(position).contains(&field.zero());
            let Some(position) = grid.fibre(slot).find(has_no_zero) else { return Ok(None) };
            is_wanted[position] = true;
        }
        let mut scales = Rows::zeros(field, grid.width, rank);
        columns.for_values(space, &|position| is_wanted[position], &mut |position, values| {
            let mut quotients = values_of_polynomials(position);
            field.invert_all(&mut quotients);
            field.mul_entrywise(&mut quotients, values);
            scales.write(slots[position] as usize, 0, &quotients);
        })?;
        let multipliers =
            columns.multipliers.as_ref().map(|all| Factors::new(grid.gather(field, all)));
        let scales = Factors::new(scales.transposed());
        Ok(Some((Self { cosets, to_powers, from_powers, scales, multipliers }, grid)))
    }

    pub fn strands(&self, mut symbols: Rows<F>) -> Rows<F> {
        self.multipliers
            .iter()
            .for_each(|multipliers| multiply(&mut symbols, &multipliers.inverses));
        let mut strands = product(&self.from_powers, &self.cosets.interpolate(&symbols));
        multiply(&mut strands, &self.scales.inverses);
        strands
    }

    pub fn symbols(&self, mut strands: Rows<F>) -> Rows<F> {
        multiply(&mut strands, &self.scales.values);
        let mut symbols = self.cosets.evaluate(&product(&self.to_powers, &strands));
        self.multipliers.iter().for_each(|multipliers| multiply(&mut symbols, &multipliers.values));
        symbols
    }
}

/// The cosets that the whole fibres are, and the grid in their order.
fn arrange<F: Field>(
    field: &F,
    grid: &Grid,
    coordinates: &[Option<F::Elem>],
) -> Option<(Cosets<F>, Grid)> {
    let whole = || (0..grid.width).filter(|&slot| grid.is_whole(slot));
    let fibre = |slot: usize| -> Option<Vec<_>> {
        grid.fibre(slot).map(|position| Some((coordinates[position]?, position as u32))).collect()
    };
    let example = Vec::from_iter(fibre(whole().next()?)?.into_iter().map(|(w, _)| w));
    let mut through = vec![field.one(); grid.width];
    for slot in whole() {
        through[slot] = coordinates[grid.fibre(slot).next()?]?;
    }
    let cosets = Cosets::new(field, &example, &through)?;
    let mut arranged = grid.clone();
    for slot in whole() {
        let mut points = fibre(slot)?;
        points.sort_unstable();
        let position =
            |w: F::Elem| Some(points[points.binary_search_by_key(&w, |point| point.0).ok()?].1);
        let positions: Vec<_> = cosets.coset(through[slot]).map(position).collect::<Option<_>>()?;
        arranged.set(slot, positions.into_iter());
    }
    Some((cosets, arranged))
}

impl<F: Field> Factors<F> {
    fn new(values: Rows<F>) -> Self {
        let mut inverses = values.clone();
        for index in 0..values.height() {
            let mut row = values.row(index);
            values.field().invert_all(&mut row);
            inverses.write(index, 0, &row);
        }
        Self { values, inverses }
    }
}

fn multiply<F: Field>(rows: &mut Rows<F>, factors: &Rows<F>) {
    rows.multiply_by_rows(factors, &Vec::from_iter(0..factors.height()));
}

fn sparse<F: Field>(matrix: &Rows<F>) -> Sparse<F::Elem> {
    let entries = matrix.to_array();
    let nonzero = entries.indexed_iter().filter(|&(_, &entry)| !matrix.field().is_zero(entry));
    nonzero.map(|((row, column), &entry)| (row, column, entry)).collect()
}

fn product<F: Field>(left: &Sparse<F::Elem>, right: &Rows<F>) -> Rows<F> {
    let mut product = Rows::zeros(right.field(), right.height(), right.width());
    left.iter().for_each(|&(row, column, c)| product.add_row_of(row, c, right, column));
    product
}
