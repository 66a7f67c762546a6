//! GF(p^m) with a digit in each 32-bit lane. Sums are taken in 64 bits.

use std::array;

use super::{Cell, Planes, WORDS};
use crate::kernels::{BLOCK, WordTables};

fn word_bytes(words: [u32; WORDS]) -> [u8; BLOCK] {
    let mut bytes = [0; BLOCK];
    bytes.as_chunks_mut().0.copy_from_slice(&words.map(u32::to_ne_bytes));
    bytes
}

pub(super) fn combine<'a>(
    tables: &WordTables,
    planes: usize,
    start: Cell,
    terms: impl Iterator<Item = (u32, Cell<'a>)> + Clone,
    result: &mut Planes,
) {
    let settle = |total: [u32; WORDS], sums: [u64; WORDS]| {
        array::from_fn(|lane| tables.trim(total[lane] + tables.reduce(sums[lane])))
    };
    let batch = tables.batch(planes);
    for (i, result) in result[..planes].iter_mut().enumerate() {
        let mut total = start.words(i);
        let mut sums = [0; WORDS];
        let mut room = batch;
        for (c, source) in terms.clone() {
            if room == 0 {
                (total, sums, room) = (settle(total, sums), [0; WORDS], batch);
            }
            room -= 1;
            for j in 0..planes {
                let factor = u64::from(tables.entry(c, planes, j * planes + i));
                sums.iter_mut()
                    .zip(source.words(j))
                    .for_each(|(sum, word)| *sum += factor * u64::from(word));
            }
        }
        *result = word_bytes(settle(total, sums));
    }
}

pub(super) fn multiply(
    tables: &WordTables,
    planes: usize,
    left: Cell,
    right: Cell,
    result: &mut Planes,
) {
    let mul = |a: u32, b: u32| tables.reduce(u64::from(a) * u64::from(b));
    let mut product = [[0; WORDS]; 3];
    for j in (0..planes).rev() {
        let before = product;
        let factors = right.words(j).map(|word| mul(word, tables.r_squared));
        for (i, product) in product[..planes].iter_mut().enumerate() {
            let digits = left.words(i);
            *product = array::from_fn(|lane| {
                let shifted = if i == 0 { 0 } else { before[i - 1][lane] };
                let wrapped = tables.trim(shifted + mul(before[planes - 1][lane], tables.wrap[i]));
                tables.trim(wrapped + mul(digits[lane], factors[lane]))
            });
        }
    }
    result.iter_mut().zip(product).for_each(|(result, words)| *result = word_bytes(words));
}
