//! GF(2^m) in `M` planes of bytes. All products are sums of doublings.

use std::{array, ops::Range};

use super::{Cell, store};
use crate::kernels::{BLOCK, BinaryTables, Combination, Packed};

type Bits<const M: usize> = [[u8; BLOCK]; M];

#[inline(always)]
fn load<const M: usize>(cell: Cell) -> Bits<M> {
    array::from_fn(|plane| *cell.bytes(plane))
}

#[inline(always)]
fn add<const M: usize>(sum: &mut Bits<M>, other: &Bits<M>) {
    let pairs = sum.as_flattened_mut().iter_mut().zip(other.as_flattened());
    pairs.for_each(|(sum, byte)| *sum ^= byte);
}

/// All ones if the byte has the bit.
#[inline(always)]
fn mask(byte: u8, bit: usize) -> u8 {
    if byte & 1 << bit == 0 { 0 } else { 0xFF }
}

/// The product with the generator.
#[inline(always)]
fn doubled<const M: usize>(tables: &BinaryTables, x: &Bits<M>) -> Bits<M> {
    let modulus = (tables.wrap | 1 << tables.degree).to_le_bytes();
    let top = (tables.degree - 1) % 8;
    let mut double = *x;
    for (plane, bytes) in double.iter_mut().enumerate() {
        for (lane, byte) in bytes.iter_mut().enumerate() {
            let carry = if plane == 0 { 0 } else { x[0][lane] >> 7 };
            *byte = (*byte << 1 | carry) ^ (mask(x[M - 1][lane], top) & modulus[plane]);
        }
    }
    double
}

/// Horner's rule on the bits of the coefficients, so that all terms share the doublings.
pub(super) fn combine<'a, const M: usize>(
    tables: &BinaryTables,
    start: Cell,
    terms: impl Iterator<Item = (u32, Cell<'a>)> + Clone,
    result: &mut [[u8; BLOCK]],
) {
    let mut sum = [[0; BLOCK]; M];
    let bits = terms.clone().fold(0, |bits, (c, _)| bits | c);
    for bit in (0..u32::BITS - bits.leading_zeros()).rev() {
        sum = doubled(tables, &sum);
        terms
            .clone()
            .filter(|(c, _)| c >> bit & 1 == 1)
            .for_each(|(_, source)| add(&mut sum, &load(source)));
    }
    add(&mut sum, &load(start));
    result[..M].copy_from_slice(&sum);
}

pub(super) fn multiply<const M: usize>(
    tables: &BinaryTables,
    left: Cell,
    right: Cell,
    result: &mut [[u8; BLOCK]],
) {
    let left = load::<M>(left);
    let mut sum = [[0; BLOCK]; M];
    for bit in (0..tables.degree).rev() {
        sum = doubled(tables, &sum);
        let factor = right.bytes(bit / 8);
        for (sum, left) in sum.iter_mut().zip(&left) {
            (0..BLOCK).for_each(|lane| sum[lane] ^= left[lane] & mask(factor[lane], bit % 8));
        }
    }
    result[..M].copy_from_slice(&sum);
}

/// The method of the Four Russians, for many targets: a source's multiples by each nibble are tabulated.
pub(super) fn combine_by_tables<const M: usize>(
    tables: &BinaryTables,
    rows: &mut Packed,
    targets: &[usize],
    blocks: Range<usize>,
    combination: &Combination,
) {
    let Combination { from, sources, coefficients, .. } = *combination;
    let mut multiples = vec![[[[0; BLOCK]; M]; 16]; tables.degree.div_ceil(4)];
    let mut sums = vec![[[0; BLOCK]; M]; targets.len()];
    for block in blocks {
        for (index, &source) in sources.iter().enumerate() {
            let mut power = load::<M>(Cell::new(from.unwrap_or(rows), source, block));
            for bit in 0..tables.degree {
                let (known, new) = multiples[bit / 4].split_at_mut(1 << (bit % 4));
                for (new, known) in new.iter_mut().zip(known) {
                    *new = *known;
                    add(new, &power);
                }
                power = doubled(tables, &power);
            }
            for (sum, own) in sums.iter_mut().zip(coefficients.chunks_exact(sources.len())) {
                for (nibble, multiples) in multiples.iter().enumerate() {
                    add(sum, &multiples[own[index] as usize >> (4 * nibble) & 15]);
                }
            }
        }
        for (sum, &target) in sums.iter_mut().zip(targets) {
            add(sum, &load(Cell::new(rows, target, block)));
            store(rows, target, block, sum);
            *sum = [[0; BLOCK]; M];
        }
    }
}
