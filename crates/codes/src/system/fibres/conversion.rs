//! Between the symbols of the whole fibres and the values of the strands.

use curves::RiemannRochSpace;
use galois::{Field, Rows};

use super::{Strand, cosets::CosetMatrices, grid::Grid};
use crate::{Result, limits, system::Columns};

pub(super) struct Conversion<F: Field> {
    field: F,
    pub grid: Grid,
    matrices: Matrices<F>,
}

enum Matrices<F: Field> {
    /// Row i·μ + j holds the entry (i, j) of every fibre's matrix. On the line, these are the scales of the columns.
    Stored { to_symbols: Rows<F>, to_strands: Rows<F> },
    /// The matrices are a second transform.
    Cosets(Box<CosetMatrices<F>>),
}

impl<F: Field> Conversion<F> {
    /// `coordinates` has the second coordinate of each point that has one. It is `None` if the matrices are too large to store.
    pub fn new(
        columns: &Columns<F>,
        space: &RiemannRochSpace<F>,
        grid: Grid,
        slots: &[u32],
        coordinates: &[Option<F::Elem>],
    ) -> Result<Option<Self>> {
        let field = columns.curve.field().clone();
        if let Some((matrices, grid)) =
            CosetMatrices::new(columns, space, &grid, slots, coordinates)?
        {
            return Ok(Some(Self { field, grid, matrices: Matrices::Cosets(Box::new(matrices)) }));
        }
        let (rank, width) = (grid.height, grid.width);
        if limits::check_matrix(rank * rank, width).is_err() {
            return Ok(None);
        }
        let mut to_symbols = Rows::zeros(&field, rank * rank, width);
        // The positions of a fibre come in increasing order, here as in the grid.
        let mut filled = vec![0u16; width];
        columns.for_values(
            space,
            &|position| grid.is_whole(slots[position] as usize),
            &mut |position, values| {
                let slot = slots[position] as usize;
                for (j, &value) in values.iter().enumerate() {
                    let entry = field.mul(value, columns.multiplier(position));
                    to_symbols.set(usize::from(filled[slot]) * rank + j, slot, entry);
                }
                filled[slot] += 1;
            },
        )?;
        let matrices = inverses(&to_symbols, &grid)
            .map(|to_strands| Matrices::Stored { to_symbols, to_strands });
        Ok(matrices.map(|matrices| Self { field, grid, matrices }))
    }

    pub fn split(&self, symbols: &[F::Elem]) -> Vec<Strand<F>> {
        let symbols = self.grid.gather(&self.field, symbols);
        let strands = match &self.matrices {
            Matrices::Stored { to_strands, .. } => product_in_lanes(to_strands, symbols),
            Matrices::Cosets(cosets) => cosets.strands(symbols),
        };
        (0..strands.height()).map(|row| strands.row(row)).collect()
    }

    /// Sets the symbols of the whole fibres.
    pub fn join(&self, strands: &[Strand<F>], symbols: &mut [F::Elem]) {
        let strands = Rows::from_rows(&self.field, self.grid.width, strands);
        let laid_out = match &self.matrices {
            Matrices::Stored { to_symbols, .. } => product_in_lanes(to_symbols, strands),
            Matrices::Cosets(cosets) => cosets.symbols(strands),
        };
        self.grid.scatter(&laid_out, symbols);
    }
}

/// In each lane, that lane's matrix times its column.
fn product_in_lanes<F: Field>(matrices: &Rows<F>, mut columns: Rows<F>) -> Rows<F> {
    let (field, rank) = (matrices.field(), columns.height());
    if rank == 1 {
        columns.multiply_by_rows(matrices, &[0]);
        return columns;
    }
    let mut product = Rows::zeros(field, rank, columns.width());
    for row in 0..rank {
        let mut terms = columns.clone();
        terms.multiply_by_rows(matrices, &Vec::from_iter(row * rank..(row + 1) * rank));
        (0..rank).for_each(|term| product.add_row_of(row, field.one(), &terms, term));
    }
    product
}

/// The inverse of the matrix in each lane that has a whole fibre.
fn inverses<F: Field>(matrices: &Rows<F>, grid: &Grid) -> Option<Rows<F>> {
    let (field, rank) = (matrices.field(), grid.height);
    if rank == 1 {
        let mut scales = matrices.row(0);
        field.invert_all(&mut scales);
        return Some(Rows::from_rows(field, grid.width, &[scales]));
    }
    let mut by_fibre = matrices.transposed();
    for slot in (0..grid.width).filter(|&slot| grid.is_whole(slot)) {
        let inverse =
            Rows::from_rows(field, rank, &Vec::from_iter(by_fibre.row(slot).chunks(rank)))
                .inverse()?;
        (0..rank).for_each(|row| by_fibre.paste((slot, row * rank), &inverse, row, 0..rank));
    }
    Some(by_fibre.transposed())
}
