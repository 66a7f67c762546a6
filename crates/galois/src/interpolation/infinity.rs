//! Conditions at infinity, imposed on a finished basis.
//!
//! The step is Kötter's, with 1/x in place of x − α. Multiplying the pivot row by 1/x, as a series at
//! infinity, is the same as leaving the row as it is and counting its degree one higher.

use super::Interpolants;
use crate::{Field, Rows};

/// If there are any chains, `basis` has all its columns. The result keeps `columns` of them.
pub(super) fn impose<F: Field>(
    basis: Interpolants<F>,
    chains: &[Vec<F::Elem>],
    shift: &[i64],
    columns: usize,
) -> Interpolants<F> {
    if chains.is_empty() {
        return basis;
    }
    let field = basis.rows.field();
    let rank = shift.len();
    let mut rows: Vec<_> = (0..rank).map(|row| basis.row(row)).collect();
    let mut degrees = basis.degrees.clone();
    for conditions in
        chains.iter().flat_map(|chain| (1..=chain.len() / rank).map(|depth| &chain[..depth * rank]))
    {
        let residuals: Vec<_> = rows
            .iter()
            .zip(&degrees)
            .map(|(row, &degree)| residual(field, row, degree, shift, conditions))
            .collect();
        let failing = (0..rank).filter(|&row| !field.is_zero(residuals[row]));
        let Some(pivot) = failing.clone().min_by_key(|&row| degrees[row]) else { continue };
        let source = rows[pivot].clone();
        for row in failing.filter(|&row| row != pivot) {
            let start = (degrees[row] - degrees[pivot]) as usize * rank;
            let len = rows[row].len().max(start + source.len());
            rows[row].resize(len, field.zero());
            let ratio = field.div(residuals[row], residuals[pivot]).unwrap_or_default();
            field.add_scaled(&mut rows[row][start..], field.neg(ratio), &source);
        }
        degrees[pivot] += 1;
    }
    let kept: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.chunks(rank).flat_map(|entries| &entries[..columns]).copied().collect())
        .collect();
    let width = kept.iter().map(Vec::len).max().unwrap_or(0);
    Interpolants::from_rows(Rows::from_rows(field, width, &kept), columns, degrees)
}

/// The value of the last of `conditions`, which start a chain, on a row of the given degree.
fn residual<F: Field>(
    field: &F,
    row: &[F::Elem],
    degree: i64,
    shift: &[i64],
    conditions: &[F::Elem],
) -> F::Elem {
    let rank = shift.len();
    let mut sum = field.zero();
    for (values, lower) in conditions.chunks(rank).rev().zip(0..) {
        for (j, &value) in values.iter().enumerate() {
            let power = usize::try_from(degree - shift[j] - lower).ok();
            if let Some(&coefficient) = power.and_then(|power| row.get(power * rank + j)) {
                sum = field.add(sum, field.mul(coefficient, value));
            }
        }
    }
    sum
}
