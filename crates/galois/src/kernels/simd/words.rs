//! GF(p^m) for odd p < 2^31, with a digit in each 32-bit lane. Sums stay below p·2^32.

use super::{Arithmetic, Multiples, Terms, Tile, Vector};
use crate::kernels::WordTables;

impl<S: Vector, const M: usize> Arithmetic<S, M> for WordTables {
    const LANE: usize = 4;

    #[inline(always)]
    fn symbol(&self, digits: [u32; M]) -> u32 {
        digits.iter().rev().fold(0, |sum, digit| sum * self.p + digit)
    }

    #[inline(always)]
    fn add(&self, simd: S, a: S::V, b: S::V) -> S::V {
        add(self, simd, a, b)
    }

    #[inline(always)]
    fn combine<const U: usize>(
        &self,
        simd: S,
        mut total: Tile<S, M, U>,
        terms: &Terms,
    ) -> Tile<S, M, U> {
        let batch = self.batch(M);
        for (coefficients, sources) in
            terms.coefficients.chunks(batch).zip(terms.sources.chunks(batch))
        {
            let mut even = [[simd.splat8(0); M]; U];
            let mut odd = [[simd.splat8(0); M]; U];
            for (&c, &source) in coefficients.iter().zip(sources) {
                let source = terms.cursor.load::<S, M, U>(simd, source);
                for j in 0..M {
                    for i in 0..M {
                        let factor = simd.splat32(self.entry(c, M, j * M + i));
                        for u in 0..U {
                            even[u][i] =
                                simd.add64(even[u][i], simd.widening_mul(source[u][j], factor));
                            odd[u][i] = simd.add64(
                                odd[u][i],
                                simd.widening_mul(simd.odd_lanes(source[u][j]), factor),
                            );
                        }
                    }
                }
            }
            for u in 0..U {
                for i in 0..M {
                    total[u][i] =
                        add(self, simd, total[u][i], reduce(self, simd, even[u][i], odd[u][i]));
                }
            }
        }
        total
    }

    /// The pivot times each a^j, and times 2^32.
    #[inline(always)]
    fn spread(&self, simd: S, pivot: [S::V; M]) -> Tile<S, M, M> {
        let mut spread = [pivot; M];
        for i in 0..M {
            spread[0][i] = mul(self, simd, pivot[i], simd.splat32(self.r_squared));
        }
        for j in 1..M {
            for i in 0..M {
                let wrapped = mul(self, simd, spread[j - 1][M - 1], simd.splat32(self.wrap[i]));
                spread[j][i] =
                    if i == 0 { wrapped } else { add(self, simd, wrapped, spread[j - 1][i - 1]) };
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
        let mut factor = total;
        for j in 0..M {
            factor[j] = simd.splat32(digits[j]);
        }
        let product = product(self, simd, spread, factor);
        for i in 0..M {
            total[i] = add(self, simd, total[i], product[i]);
        }
        total
    }

    #[inline(always)]
    fn prepare(&self, simd: S, factor: [S::V; M], multiples: &mut Multiples<S, M>) {
        multiples[..M].copy_from_slice(&self.spread(simd, factor));
    }

    #[inline(always)]
    fn multiply(&self, simd: S, multiples: &Multiples<S, M>, x: [S::V; M]) -> [S::V; M] {
        product(self, simd, multiples, x)
    }
}

/// Σ_j x_j·spread_j/2^32. With more than one term, p is below 2^8.
#[inline(always)]
fn product<S: Vector, const M: usize>(
    tables: &WordTables,
    simd: S,
    spread: &[[S::V; M]],
    x: [S::V; M],
) -> [S::V; M] {
    let mut product = x;
    for i in 0..M {
        let mut even = simd.splat8(0);
        let mut odd = simd.splat8(0);
        for j in 0..M {
            even = simd.add64(even, simd.widening_mul(spread[j][i], x[j]));
            odd = simd
                .add64(odd, simd.widening_mul(simd.odd_lanes(spread[j][i]), simd.odd_lanes(x[j])));
        }
        product[i] = reduce(tables, simd, even, odd);
    }
    product
}

#[inline(always)]
fn add<S: Vector>(tables: &WordTables, simd: S, a: S::V, b: S::V) -> S::V {
    simd.trim32(simd.add32(a, b), simd.splat32(tables.p))
}

/// a·b/2^32 mod p.
#[inline(always)]
fn mul<S: Vector>(tables: &WordTables, simd: S, a: S::V, b: S::V) -> S::V {
    reduce(
        tables,
        simd,
        simd.widening_mul(a, b),
        simd.widening_mul(simd.odd_lanes(a), simd.odd_lanes(b)),
    )
}

/// Montgomery's reduction of the sums for the even and the odd lanes.
#[inline(always)]
fn reduce<S: Vector>(tables: &WordTables, simd: S, even: S::V, odd: S::V) -> S::V {
    let p = simd.splat32(tables.p);
    let inverse = simd.splat32(tables.negative_inverse);
    let even = simd.add64(even, simd.widening_mul(simd.widening_mul(even, inverse), p));
    let odd = simd.add64(odd, simd.widening_mul(simd.widening_mul(odd, inverse), p));
    simd.trim32(simd.interleave(simd.odd_lanes(even), odd), p)
}
