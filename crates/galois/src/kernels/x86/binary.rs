//! GF(2^m) in one or two planes of bytes.

use super::{Arithmetic, Terms, Tile, Vector};
use crate::kernels::BinaryTables;

impl<S: Vector, const M: usize> Arithmetic<S, M> for BinaryTables {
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

    /// Horner's rule on the bits of `right`.
    #[inline(always)]
    fn multiply(&self, simd: S, left: [S::V; M], right: [S::V; M]) -> [S::V; M] {
        let mut product = [[simd.splat8(0); M]];
        let generator = if self.degree == 1 { 1 } else { 2 };
        for plane in (0..M).rev() {
            for bit in (0..(self.degree - 8 * plane).min(8)).rev() {
                let mut next = [left];
                for i in 0..M {
                    next[0][i] = simd.where_bit(right[plane], simd.splat8(1 << bit), left[i]);
                }
                add_product(self, simd, &mut next, generator, &product);
                product = next;
            }
        }
        product[0]
    }
}

#[inline(always)]
fn add_product<S: Vector, const M: usize, const U: usize>(
    tables: &BinaryTables,
    simd: S,
    total: &mut Tile<S, M, U>,
    c: u32,
    source: &Tile<S, M, U>,
) {
    let (low, high) = (c as usize & 255, if M == 2 { 256 + (c as usize >> 8) } else { 0 });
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
