//! GF(p^m) for p ≤ 13, with a digit in each byte. Sums are reduced before they can pass 255.

use super::{Arithmetic, Multiples, Terms, Tile, Vector};
use crate::kernels::DigitTables;

impl<S: Vector, const M: usize> Arithmetic<S, M> for DigitTables {
    const LANE: usize = 1;

    #[inline(always)]
    fn symbol(&self, digits: [u32; M]) -> u32 {
        digits.iter().rev().fold(0, |sum, digit| sum * u32::from(self.p) + digit)
    }

    #[inline(always)]
    fn add(&self, simd: S, a: S::V, b: S::V) -> S::V {
        simd.trim8(simd.add8(a, b), simd.splat8(self.p))
    }

    #[inline(always)]
    fn combine<const U: usize>(
        &self,
        simd: S,
        mut total: Tile<S, M, U>,
        terms: &Terms,
    ) -> Tile<S, M, U> {
        let largest = usize::from(self.p - 1);
        let mut bound = usize::from(self.p - 1);
        for (&c, &source) in terms.pairs() {
            if c == 0 {
                continue;
            }
            if bound + M * largest > 255 {
                (total, bound) = (reduce(self, simd, total), largest);
            }
            bound += M * largest;
            let matrix = self.matrix(c, M);
            let source = terms.cursor.load::<S, M, U>(simd, source);
            for j in 0..M {
                for i in 0..M {
                    let table = simd.table(&self.times[usize::from(matrix[j * M + i])]);
                    for u in 0..U {
                        total[u][i] = simd.add8(total[u][i], simd.shuffle(table, source[u][j]));
                    }
                }
            }
        }
        if terms.sources.len() == 1 {
            reduce_short(self, simd, total)
        } else {
            reduce(self, simd, total)
        }
    }

    /// The pivot times each a^j.
    #[inline(always)]
    fn spread(&self, simd: S, pivot: [S::V; M]) -> Tile<S, M, M> {
        let mut spread = [pivot; M];
        for j in 1..M {
            for i in 0..M {
                let wrapped = simd.shuffle(
                    simd.table(&self.times[usize::from(self.wrap[i])]),
                    spread[j - 1][M - 1],
                );
                spread[j][i] = if i == 0 {
                    wrapped
                } else {
                    Arithmetic::<S, M>::add(self, simd, wrapped, spread[j - 1][i - 1])
                };
            }
        }
        spread
    }

    #[inline(always)]
    fn add_multiple(
        &self,
        simd: S,
        mut total: [S::V; M],
        digits: [u32; M],
        spread: &Tile<S, M, M>,
    ) -> [S::V; M] {
        for j in 0..M {
            let table = simd.table(&self.times[usize::from(digits[j] as u8)]);
            for i in 0..M {
                total[i] = simd.add8(total[i], simd.shuffle(table, spread[j][i]));
            }
        }
        reduce_short(self, simd, [total])[0]
    }

    /// The logarithms of the digits of factor·a^j.
    #[inline(always)]
    fn prepare(&self, simd: S, factor: [S::V; M], multiples: &mut Multiples<S, M>) {
        let log = simd.table(&self.log);
        let spread = self.spread(simd, factor);
        for j in 0..M {
            for i in 0..M {
                multiples[j][i] = simd.shuffle(log, spread[j][i]);
            }
        }
    }

    /// Digits are multiplied through logarithms. Up to p = 7, the table of powers covers their sums.
    #[inline(always)]
    fn multiply(&self, simd: S, multiples: &Multiples<S, M>, x: [S::V; M]) -> [S::V; M] {
        let log = simd.table(&self.log);
        let exp = simd.table(&self.exp);
        let units = simd.splat8(self.p - 1);
        let mut sums = [simd.splat8(0); M];
        for j in 0..M {
            let digit = simd.shuffle(log, x[j]);
            for i in 0..M {
                let mut product = simd.saturating_add8(multiples[j][i], digit);
                if self.p > 7 {
                    product = simd.trim8(product, units);
                }
                sums[i] = simd.add8(sums[i], simd.shuffle(exp, product));
            }
        }
        reduce_short(self, simd, [sums])[0]
    }
}

/// Reduces any bytes, a nibble at a time.
#[inline(always)]
fn reduce<S: Vector, const M: usize, const U: usize>(
    tables: &DigitTables,
    simd: S,
    mut tile: Tile<S, M, U>,
) -> Tile<S, M, U> {
    let low = simd.table(&tables.times[1]);
    let high = simd.table(&tables.times[16]);
    let nibble = simd.splat8(15);
    let p = simd.splat8(tables.p);
    for u in 0..U {
        for i in 0..M {
            let low = simd.shuffle(low, simd.and(tile[u][i], nibble));
            let high = simd.shuffle(high, simd.and(simd.shift_nibble(tile[u][i]), nibble));
            tile[u][i] = simd.trim8(simd.add8(low, high), p);
        }
    }
    tile
}

/// Reduces sums of M + 1 digits, by subtracting …, 4p, 2p, p where they fit. M·p is at most 52.
#[inline(always)]
fn reduce_short<S: Vector, const M: usize, const U: usize>(
    tables: &DigitTables,
    simd: S,
    mut tile: Tile<S, M, U>,
) -> Tile<S, M, U> {
    for doublings in (0..M.ilog2() + 1).rev() {
        let step = simd.splat8(tables.p << doublings);
        for u in 0..U {
            for i in 0..M {
                tile[u][i] = simd.trim8(tile[u][i], step);
            }
        }
    }
    tile
}
