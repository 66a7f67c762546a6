//! Linear algebra on `ndarray` matrices.
//!
//! An entry that is not an element of the field is an error where a function returns a `Result`,
//! and a panic where it does not.
//!
//! ```
//! use galois::{Field, Gf, matrix, ndarray::array};
//!
//! let field = Gf::new(7)?;
//! let a = array![[1, 2, 3], [2, 4, 6]].mapv(|entry| field.residue(entry));
//! let kernel = matrix::kernel(&field, a.view());
//! assert_eq!(kernel.nrows(), 2);
//! assert!(matrix::product(&field, a.view(), kernel.t())?.iter().all(|&x| field.is_zero(x)));
//! # Ok::<(), galois::Error>(())
//! ```

use ndarray::{Array2, ArrayView2};

use crate::{Error, Field, Result, Rows, fields::check_elements};

/// The nonzero rows of the reduced row echelon form, and their pivot columns.
pub fn echelon<F: Field>(field: &F, matrix: ArrayView2<F::Elem>) -> (Array2<F::Elem>, Vec<usize>) {
    let mut rows = Rows::from_array(field, matrix);
    let pivots = rows.echelon();
    (rows.to_array(), pivots)
}

/// The rank.
pub fn rank<F: Field>(field: &F, matrix: ArrayView2<F::Elem>) -> usize {
    Rows::from_array(field, matrix).echelon().len()
}

/// A basis, a vector a row, of the x with `matrix`·x = 0.
#[inline(never)]
pub fn kernel<F: Field>(field: &F, matrix: ArrayView2<F::Elem>) -> Array2<F::Elem> {
    let (reduced, pivots) = echelon(field, matrix);
    let width = matrix.ncols();
    let mut basis = Array2::default((width - pivots.len(), width));
    let free = (0..width).filter(|column| pivots.binary_search(column).is_err());
    for (mut vector, column) in basis.rows_mut().into_iter().zip(free) {
        vector[column] = field.one();
        for (row, &pivot) in pivots.iter().enumerate() {
            vector[pivot] = field.neg(reduced[[row, column]]);
        }
    }
    basis
}

/// An x with `matrix`·x = `values`, if there is one. Its free unknowns are zero.
pub fn solve<F: Field>(
    field: &F,
    matrix: ArrayView2<F::Elem>,
    values: &[F::Elem],
) -> Result<Option<Vec<F::Elem>>> {
    let column = ndarray::aview1(values).insert_axis(ndarray::Axis(1));
    Ok(solve_all(field, matrix, column)?.map(|solution| solution.into_iter().collect()))
}

/// The same for each column of a matrix of values at once.
pub fn solve_all<F: Field>(
    field: &F,
    matrix: ArrayView2<F::Elem>,
    values: ArrayView2<F::Elem>,
) -> Result<Option<Array2<F::Elem>>> {
    let (height, width) = matrix.dim();
    if height != values.nrows() {
        return Err(Error::Shape(height, values.nrows()));
    }
    check_elements(field, matrix.iter().chain(&values))?;
    let joined = Array2::from_shape_fn((height, width + values.ncols()), |(i, j)| {
        if j < width { matrix[[i, j]] } else { values[[i, j - width]] }
    });
    let (reduced, pivots) = echelon(field, joined.view());
    if pivots.last() >= Some(&width) {
        return Ok(None);
    }
    let mut solution = Array2::default((width, values.ncols()));
    for (row, &pivot) in pivots.iter().enumerate() {
        solution.row_mut(pivot).assign(&reduced.slice(ndarray::s![row, width..]));
    }
    Ok(Some(solution))
}

/// The product of two matrices.
pub fn product<F: Field>(
    field: &F,
    left: ArrayView2<F::Elem>,
    right: ArrayView2<F::Elem>,
) -> Result<Array2<F::Elem>> {
    if left.ncols() != right.nrows() {
        return Err(Error::Shape(left.ncols(), right.nrows()));
    }
    check_elements(field, left.iter().chain(&right))?;
    if left.is_empty() {
        return Ok(Array2::default((left.nrows(), right.ncols())));
    }
    let entries: Vec<_> = left.iter().copied().collect();
    Ok(Rows::from_array(field, right).left_product(&entries, left.ncols()).to_array())
}
