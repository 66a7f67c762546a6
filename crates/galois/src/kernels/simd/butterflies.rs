//! The butterfly of every transform, in one pass over its two rows.

use std::ops::Range;

use super::{Arithmetic, Cursor, Terms, Vector};
use crate::kernels::Butterflies;

#[inline(always)]
pub(super) fn run<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    cursor: Cursor,
    rows: [usize; 2],
    bytes: Range<usize>,
    factors: Butterflies,
) {
    let mut offset = bytes.start;
    while U > 1 && offset + U * S::BYTES <= bytes.end {
        tile::<S, A, M, U>(simd, arithmetic, cursor.advanced(offset), rows, factors);
        offset += U * S::BYTES;
    }
    while offset < bytes.end {
        tile::<S, A, M, 1>(simd, arithmetic, cursor.advanced(offset), rows, factors);
        offset += S::BYTES;
    }
}

#[inline(always)]
fn tile<S: Vector, A: Arithmetic<S, M>, const M: usize, const U: usize>(
    simd: S,
    arithmetic: &A,
    cursor: Cursor,
    [low, high]: [usize; 2],
    factors: Butterflies,
) {
    let low_factor = match factors {
        Butterflies::Forward { node, .. } => node,
        Butterflies::Backward { inverse_gaps, negated_node } => {
            let difference = Terms { cursor, sources: &[high, low], coefficients: &inverse_gaps };
            cursor.store(
                simd,
                high,
                arithmetic.combine::<U>(simd, [[simd.splat8(0); M]; U], &difference),
            );
            negated_node
        }
    };
    let term = Terms { cursor, sources: &[high], coefficients: &[low_factor] };
    let sum = arithmetic.combine::<U>(simd, cursor.load(simd, low), &term);
    cursor.store(simd, low, sum);
    if let Butterflies::Forward { gap, .. } = factors {
        let term = Terms { cursor, sources: &[high], coefficients: &[gap] };
        cursor.store(simd, high, arithmetic.combine::<U>(simd, sum, &term));
    }
}
