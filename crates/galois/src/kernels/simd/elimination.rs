//! Gaussian elimination in one call. On rows of a vector or two, calls would cost more than the arithmetic.

use super::{Arithmetic, Cursor, Terms, Vector};
use crate::kernels::{Elimination, Packed};

#[inline(always)]
pub(super) fn eliminate<S: Vector, A: Arithmetic<S, M>, const M: usize>(
    simd: S,
    arithmetic: &A,
    storage: &mut Packed,
    elimination: &mut Elimination,
) -> usize {
    let Elimination { rows, columns, bytes, window, negative_inverse } = elimination;
    let cursor = Cursor::new(storage.bytes_mut().as_mut_ptr(), storage);
    let bytes = *bytes;
    if let Some(window) = window {
        let from = Cursor::new(window.from.bytes().as_ptr().cast_mut(), window.from);
        for offset in (0..bytes).step_by(S::BYTES) {
            for &row in rows.iter() {
                let vector = from.advanced(window.start + offset).load_unaligned::<S, M>(simd, row);
                cursor.advanced(offset).store(simd, row, [vector]);
            }
        }
    }
    let mut rank = 0;
    let vectors = bytes.div_ceil(S::BYTES);
    for index in 0..columns.len() {
        let column = columns[index];
        let entry = |row: usize| arithmetic.symbol(cursor.digits(row, column, A::LANE));
        let Some(found) = (rank..rows.len()).find(|&at| entry(rows[at]) != 0) else { continue };
        let pivot = rows[found];
        let scale = negative_inverse(entry(rows[found]));
        // The vector that holds the column goes last, since the others read their factors from it.
        let own = column * A::LANE / S::BYTES;
        let byte = column * A::LANE % S::BYTES;
        for vector in (own + 1..vectors).chain(0..own + 1) {
            let part = cursor.advanced(vector * S::BYTES);
            // The cleared column is free to record how much of this pivot each row takes.
            if window.is_some() && vector == own {
                let mut tile = part.load::<S, M, 1>(simd, pivot);
                tile[0][0] = arithmetic.add(simd, tile[0][0], simd.unit(byte));
                part.store(simd, pivot, tile);
            }
            let terms = Terms { cursor: part, sources: &[pivot], coefficients: &[scale] };
            let [scaled] = arithmetic.combine(simd, [[simd.splat8(0); M]], &terms);
            let spread = arithmetic.spread(simd, scaled);
            for &row in &rows[found + 1..] {
                let digits = cursor.digits::<M>(row, column, A::LANE);
                if digits.iter().fold(0, |any, digit| any | digit) != 0 {
                    let [total] = part.load(simd, row);
                    part.store(simd, row, [arithmetic.add_multiple(simd, total, digits, &spread)]);
                }
            }
        }
        (rank..found).rev().for_each(|at| rows.swap(at, at + 1));
        columns[rank] = column;
        rank += 1;
    }
    if let Some(window) = window {
        window.factors.clear();
        for &row in &rows[rank..] {
            let entry = |&column: &usize| arithmetic.symbol(cursor.digits(row, column, A::LANE));
            window.factors.extend(columns[..rank].iter().map(entry));
        }
    }
    rank
}
