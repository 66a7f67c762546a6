//! GF(p^m) for p ≤ 13, with a digit in each byte. Sums are reduced before they can pass 255.

use super::{Arithmetic, Multiples, Terms, Tile, Vector};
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
                    let table = simd.table(&self.times[usize::from(matrix[j * M + i])]);
                    for u in 0..U {
                        total[u][i] = simd.add8(total[u][i], simd.shuffle(table, source[u][j]));
                    }
                }
            }
        }
        reduce(self, simd, total, bound)
    }

    /// The logarithms of the digits of factor·a^j.
    #[inline(always)]
    fn prepare(&self, simd: S, mut factor: [S::V; M], multiples: &mut Multiples<S, M>) {
        let (log, p) = (simd.table(&self.log), simd.splat8(self.p));
        for j in 0..M {
            let before = factor;
            for i in 0..M {
                multiples[j][i] = simd.shuffle(log, before[i]);
                let wrapped =
                    simd.shuffle(simd.table(&self.times[usize::from(self.wrap[i])]), before[M - 1]);
                factor[i] =
                    if i == 0 { wrapped } else { simd.trim8(simd.add8(wrapped, before[i - 1]), p) };
            }
        }
    }

    /// Digits are multiplied through logarithms. A sum has M terms, and M(p − 1) ≤ 48.
    #[inline(always)]
    fn multiply(&self, simd: S, multiples: &Multiples<S, M>, x: [S::V; M]) -> [S::V; M] {
        let (log, exp, units) =
            (simd.table(&self.log), simd.table(&self.exp), simd.splat8(self.p - 1));
        let mut sums = [simd.splat8(0); M];
        for j in 0..M {
            let digit = simd.shuffle(log, x[j]);
            for i in 0..M {
                let product = simd.trim8(simd.saturating_add8(multiples[j][i], digit), units);
                sums[i] = simd.add8(sums[i], simd.shuffle(exp, product));
            }
        }
        reduce(self, simd, [sums], M * usize::from(self.p - 1))[0]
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
