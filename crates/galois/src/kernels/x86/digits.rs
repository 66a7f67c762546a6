//! GF(p^m) for p ≤ 13, with a digit in each byte. Sums are reduced before they can pass 255.

use super::{Arithmetic, Terms, Tile, Vector};
use crate::kernels::DigitTables;

impl<S: Vector, const M: usize> Arithmetic<S, M> for DigitTables {
    #[inline(always)]
    fn combine<const U: usize>(
        &self,
        simd: S,
        mut total: Tile<S, M, U>,
        terms: &Terms,
    ) -> Tile<S, M, U> {
        let largest = usize::from(self.p - 1);
        let mut bound = largest;
        for (&c, &source) in terms.pairs() {
            if c == 0 {
                continue;
            }
            if bound + M * largest > 255 {
                (total, bound) = (reduce(self, simd, total, bound), largest);
            }
            bound += M * largest;
            let (matrix, source) = (self.matrix(c, M), terms.cursor.load::<S, M, U>(simd, source));
            for j in 0..M {
                for i in 0..M {
                    let table = simd.table(&self.times[usize::from(matrix[j * M + i] & 15)]);
                    for u in 0..U {
                        total[u][i] = simd.add8(total[u][i], simd.shuffle(table, source[u][j]));
                    }
                }
            }
        }
        reduce(self, simd, total, bound)
    }

    /// The schoolbook product, with digits multiplied through logarithms. No sum has more than
    /// 2M terms, and 2M(p − 1) ≤ 96.
    #[inline(always)]
    fn multiply(&self, simd: S, left: [S::V; M], right: [S::V; M]) -> [S::V; M] {
        let (log, exp, units) =
            (simd.table(&self.log), simd.table(&self.exp), simd.splat8(self.p - 1));
        let mut halves = [[simd.splat8(0); M]; 2];
        let sums = halves.as_flattened_mut();
        for i in 0..M {
            for j in 0..M {
                let sum =
                    simd.saturating_add8(simd.shuffle(log, left[i]), simd.shuffle(log, right[j]));
                sums[i + j] = simd.add8(sums[i + j], simd.shuffle(exp, simd.trim8(sum, units)));
            }
        }
        let bound = (2 * M - 1) * usize::from(self.p - 1);
        for top in (M..2 * M - 1).rev() {
            let [[carry]] = reduce(self, simd, [[sums[top]]], bound);
            for i in 0..M {
                let table = simd.table(&self.times[usize::from(self.wrap[i] & 15)]);
                sums[top - M + i] = simd.add8(sums[top - M + i], simd.shuffle(table, carry));
            }
        }
        reduce(self, simd, [halves[0]], bound)[0]
    }
}

/// Reduces bytes that are at most `bound`, by subtracting …, 4p, 2p, p where they fit.
#[inline(always)]
fn reduce<S: Vector, const M: usize, const U: usize>(
    tables: &DigitTables,
    simd: S,
    mut tile: Tile<S, M, U>,
    bound: usize,
) -> Tile<S, M, U> {
    let p = usize::from(tables.p);
    let mut multiple = p << (bound | p).ilog2().saturating_sub(p.ilog2());
    if multiple > bound {
        multiple /= 2;
    }
    while multiple >= p {
        let step = simd.splat8(multiple as u8);
        for u in 0..U {
            for i in 0..M {
                tile[u][i] = simd.trim8(tile[u][i], step);
            }
        }
        multiple /= 2;
    }
    tile
}
