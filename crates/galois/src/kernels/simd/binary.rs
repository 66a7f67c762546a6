//! GF(2^m) in one or two planes of bytes.

use super::{Arithmetic, Multiples, Terms, Tile, Vector};
use crate::kernels::BinaryTables;

impl<S: Vector, const M: usize> Arithmetic<S, M> for BinaryTables {
    const LANE: usize = 1;

    #[inline(always)]
    fn symbol(&self, digits: [u32; M]) -> u32 {
        digits.iter().rev().fold(0, |sum, digit| sum << 8 | digit)
    }

    #[inline(always)]
    fn add(&self, simd: S, a: S::V, b: S::V) -> S::V {
        simd.xor(a, b)
    }

    #[inline(always)]
    fn combine<const U: usize>(
        &self,
        simd: S,
        mut total: Tile<S, M, U>,
        terms: &Terms,
    ) -> Tile<S, M, U> {
        for (&c, &source) in terms.pairs() {
            add_product(self, simd, &mut total, c, &terms.cursor.load(simd, source));
        }
        total
    }

    #[inline(always)]
    fn spread(&self, _: S, pivot: [S::V; M]) -> Tile<S, M, M> {
        [pivot; M]
    }

    #[inline(always)]
    fn add_multiple(
        &self,
        simd: S,
        total: [S::V; M],
        digits: [u32; M],
        spread: &Tile<S, M, M>,
    ) -> [S::V; M] {
        let mut total = [total];
        add_product(self, simd, &mut total, Arithmetic::<S, M>::symbol(self, digits), &[spread[0]]);
        total[0]
    }

    #[inline(always)]
    fn prepare(&self, simd: S, factor: [S::V; M], multiples: &mut Multiples<S, M>) {
        for bit in 0..self.degree.min(8 * M) {
            let mut multiple = [[simd.splat8(0); M]];
            add_product(self, simd, &mut multiple, 1 << bit, &[factor]);
            multiples[bit] = multiple[0];
        }
    }

    #[inline(always)]
    fn multiply(&self, simd: S, multiples: &Multiples<S, M>, x: [S::V; M]) -> [S::V; M] {
        let mut product = [simd.splat8(0); M];
        for bit in 0..8 * M {
            if bit == self.degree {
                break;
            }
            for i in 0..M {
                product[i] = simd.xor(
                    product[i],
                    simd.where_bit(x[bit / 8], simd.splat8(1 << (bit % 8)), multiples[bit][i]),
                );
            }
        }
        product
    }
}

#[inline(always)]
pub(super) fn add_product<S: Vector, const M: usize, const U: usize>(
    tables: &BinaryTables,
    simd: S,
    total: &mut Tile<S, M, U>,
    c: u32,
    source: &Tile<S, M, U>,
) {
    let low = c as usize & 255;
    let high = if M == 2 { 256 + (c as usize >> 8) } else { 0 };
    for j in 0..M {
        for i in 0..M {
            if S::HAS_GFNI {
                let mut matrix = simd.splat64(tables.matrices[low][2 * j + i]);
                if M == 2 {
                    matrix = simd.xor(matrix, simd.splat64(tables.matrices[high][2 * j + i]));
                }
                for u in 0..U {
                    total[u][i] = simd.xor(total[u][i], simd.affine(source[u][j], matrix));
                }
                continue;
            }
            for half in 0..2 {
                let index = 4 * j + 2 * half + i;
                let mut table = simd.table(&tables.nibbles[low][index]);
                if M == 2 {
                    table = simd.xor(table, simd.table(&tables.nibbles[high][index]));
                }
                for u in 0..U {
                    let bits =
                        if half == 0 { source[u][j] } else { simd.shift_nibble(source[u][j]) };
                    total[u][i] =
                        simd.xor(total[u][i], simd.shuffle(table, simd.and(bits, simd.splat8(15))));
                }
            }
        }
    }
}
