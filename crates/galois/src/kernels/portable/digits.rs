//! GF(p^m) with a digit in each byte. Sums are taken in 16 bits.

use std::array;

use super::{Cell, MAX_PLANES, Planes};
use crate::kernels::{BLOCK, DigitTables};

/// x mod p in every lane, for x < 2^12.
fn reduce_digits(sums: &[u16; BLOCK], p: u8) -> [u8; BLOCK] {
    let reciprocal = u32::from(u16::MAX / u16::from(p) + 1);
    array::from_fn(|lane| {
        (sums[lane] - ((u32::from(sums[lane]) * reciprocal) >> 16) as u16 * u16::from(p)) as u8
    })
}

fn add_digits(sums: &mut [u16; BLOCK], factor: u8, digits: &[u8; BLOCK]) {
    for (sum, &digit) in sums.iter_mut().zip(digits) {
        *sum += u16::from(factor) * u16::from(digit);
    }
}

pub(super) fn combine<'a>(
    tables: &DigitTables,
    planes: usize,
    start: Cell,
    terms: impl Iterator<Item = (u32, Cell<'a>)> + Clone,
    result: &mut Planes,
) {
    let batch = 4000 / (planes * usize::from(tables.p).pow(2));
    for (i, result) in result[..planes].iter_mut().enumerate() {
        let mut sums = start.bytes(i).map(u16::from);
        let mut room = batch;
        for (c, source) in terms.clone() {
            if room == 0 {
                (sums, room) = (reduce_digits(&sums, tables.p).map(u16::from), batch);
            }
            room -= 1;
            for j in 0..planes {
                add_digits(&mut sums, tables.matrix(c, planes)[j * planes + i], source.bytes(j));
            }
        }
        *result = reduce_digits(&sums, tables.p);
    }
}

pub(super) fn multiply(
    tables: &DigitTables,
    planes: usize,
    left: Cell,
    right: Cell,
    result: &mut Planes,
) {
    let mut sums = [[0u16; BLOCK]; 2 * MAX_PLANES];
    for (i, j) in (0..planes).flat_map(|i| (0..planes).map(move |j| (i, j))) {
        for ((sum, &left), &right) in sums[i + j].iter_mut().zip(left.bytes(i)).zip(right.bytes(j))
        {
            *sum += u16::from(left) * u16::from(right);
        }
    }
    for top in (planes..2 * planes - 1).rev() {
        let carry = reduce_digits(&sums[top], tables.p);
        for (sums, &wrap) in sums[top - planes..].iter_mut().zip(&tables.wrap) {
            add_digits(sums, wrap, &carry);
        }
    }
    for (result, sums) in result.iter_mut().zip(&sums[..planes]) {
        *result = reduce_digits(sums, tables.p);
    }
}
