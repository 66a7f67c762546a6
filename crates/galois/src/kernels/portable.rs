//! The kernels in safe, plain Rust, written as loops over a block for the compiler to vectorise.

use std::array;

use super::{
    Action, BLOCK, BinaryTables, Combination, DigitTables, Family, Kernel, Operation, Packed,
    WordTables,
};

/// 3^10 has the most digits.
const MAX_PLANES: usize = 10;
const WORDS: usize = BLOCK / 4;

/// One block of a row, in all planes.
#[derive(Clone, Copy)]
struct Cell<'a> {
    rows: &'a Packed,
    offset: usize,
}

impl<'a> Cell<'a> {
    fn new(rows: &'a Packed, row: usize, block: usize) -> Self {
        Self { rows, offset: row * rows.row_bytes() + block * BLOCK }
    }

    fn bytes(self, plane: usize) -> &'a [u8; BLOCK] {
        &self.rows.bytes()[plane * self.rows.plane_bytes() + self.offset..].as_chunks().0[0]
    }

    fn words(self, plane: usize) -> [u32; WORDS] {
        let (words, _) = self.bytes(plane).as_chunks();
        array::from_fn(|lane| u32::from_ne_bytes(words[lane]))
    }

    fn bits(self, planes: usize) -> [u16; BLOCK] {
        let (low, high) = (self.bytes(0), if planes == 2 { self.bytes(1) } else { &[0; BLOCK] });
        array::from_fn(|lane| u16::from_le_bytes([low[lane], high[lane]]))
    }
}

type Planes = [[u8; BLOCK]; MAX_PLANES];

fn store(rows: &mut Packed, row: usize, block: usize, planes: &[[u8; BLOCK]]) {
    for (plane, bytes) in planes.iter().enumerate() {
        let start = plane * rows.plane_bytes() + row * rows.row_bytes() + block * BLOCK;
        rows.bytes_mut()[start..][..BLOCK].copy_from_slice(bytes);
    }
}

pub(super) fn run(kernel: &Kernel, rows: &mut Packed, operation: &Operation) {
    let (planes, mut result) = (kernel.planes, [[0; BLOCK]; MAX_PLANES]);
    let mut lagged = matches!(operation.action, Action::ShiftAndAdd { .. })
        .then(|| Packed::zeros(planes, 1, BLOCK));
    for (index, &target) in operation.targets.iter().enumerate() {
        // From the right, so that a shift reads each block before it changes.
        for block in operation.blocks.clone().rev() {
            let own = Cell::new(rows, target, block);
            match (&operation.action, &mut lagged) {
                (Action::Combine(Combination { from, sources, coefficients }), _) => {
                    let terms = coefficients[index * sources.len()..]
                        .iter()
                        .zip(*sources)
                        .filter(|&(&c, _)| c != 0);
                    combine(
                        kernel,
                        own,
                        terms.map(|(&c, &source)| {
                            (c, Cell::new(from.unwrap_or(rows), source, block))
                        }),
                        &mut result,
                    );
                }
                (Action::Multiply { factor }, _) => {
                    multiply(kernel, own, Cell::new(rows, *factor, block), &mut result)
                }
                (&Action::ShiftAndAdd { lag, coefficient }, Some(lagged)) => {
                    let outside =
                        lag.saturating_sub((block - operation.blocks.start) * BLOCK).min(BLOCK);
                    let end = (own.offset + BLOCK).saturating_sub(lag).max(BLOCK - outside);
                    lagged.clear(0..outside);
                    lagged.copy(outside, Some(rows), end - (BLOCK - outside)..end);
                    combine(
                        kernel,
                        Cell::new(lagged, 0, 0),
                        [(coefficient, own)].into_iter(),
                        &mut result,
                    );
                }
                (_, None) => unreachable!("a shift has its buffer"),
            }
            store(rows, target, block, &result[..planes]);
        }
    }
}

fn combine<'a>(
    kernel: &Kernel,
    start: Cell,
    terms: impl Iterator<Item = (u32, Cell<'a>)> + Clone,
    result: &mut Planes,
) {
    match &kernel.family {
        Family::Binary(tables) => combine_bits(tables, kernel.planes, start, terms, result),
        Family::Digits(tables) => combine_digits(tables, kernel.planes, start, terms, result),
        Family::Words(tables) => combine_words(tables, kernel.planes, start, terms, result),
    }
}

fn multiply(kernel: &Kernel, left: Cell, right: Cell, result: &mut Planes) {
    match &kernel.family {
        Family::Binary(tables) => multiply_bits(tables, kernel.planes, left, right, result),
        Family::Digits(tables) => multiply_digits(tables, kernel.planes, left, right, result),
        Family::Words(tables) => multiply_words(tables, kernel.planes, left, right, result),
    }
}

fn combine_bits<'a>(
    tables: &BinaryTables,
    planes: usize,
    start: Cell,
    terms: impl Iterator<Item = (u32, Cell<'a>)>,
    result: &mut Planes,
) {
    for (plane, result) in result[..planes].iter_mut().enumerate() {
        *result = *start.bytes(plane);
    }
    for (c, source) in terms {
        let low = &tables.nibbles[c as usize & 255];
        let high = &tables.nibbles[if planes == 2 { 256 + (c as usize >> 8) } else { 0 }];
        for bit in 0..tables.degree {
            let (bytes, mask) = (source.bytes(bit / 8), 1 << (bit % 8));
            for (plane, result) in result[..planes].iter_mut().enumerate() {
                let (table, nibble) = (bit / 4 * 2 + plane, 1 << (bit % 4));
                let image = low[table][nibble] ^ high[table][nibble];
                for (sum, &byte) in result.iter_mut().zip(bytes) {
                    *sum ^= if byte & mask == 0 { 0 } else { image };
                }
            }
        }
    }
}

fn multiply_bits(
    tables: &BinaryTables,
    planes: usize,
    left: Cell,
    right: Cell,
    result: &mut Planes,
) {
    let (left, right, mut product) = (left.bits(planes), right.bits(planes), [0u16; BLOCK]);
    let (top, modulus) = (1 << (tables.degree - 1), (tables.wrap | 1 << tables.degree) as u16);
    for bit in (0..tables.degree).rev() {
        for ((sum, &left), &right) in product.iter_mut().zip(&left).zip(&right) {
            *sum = *sum << 1
                ^ if *sum & top == 0 { 0 } else { modulus }
                ^ if right >> bit & 1 == 0 { 0 } else { left };
        }
    }
    (result[0], result[1]) =
        (product.map(|bits| bits as u8), product.map(|bits| (bits >> 8) as u8));
}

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

fn combine_digits<'a>(
    tables: &DigitTables,
    planes: usize,
    start: Cell,
    terms: impl Iterator<Item = (u32, Cell<'a>)> + Clone,
    result: &mut Planes,
) {
    let batch = 4000 / (planes * usize::from(tables.p).pow(2));
    for (i, result) in result[..planes].iter_mut().enumerate() {
        let (mut sums, mut room) = (start.bytes(i).map(u16::from), batch);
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

fn multiply_digits(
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

fn word_bytes(words: [u32; WORDS]) -> [u8; BLOCK] {
    let mut bytes = [0; BLOCK];
    bytes.as_chunks_mut().0.copy_from_slice(&words.map(u32::to_ne_bytes));
    bytes
}

fn combine_words<'a>(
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
        let (mut total, mut sums, mut room) = (start.words(i), [0; WORDS], batch);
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

fn multiply_words(
    tables: &WordTables,
    planes: usize,
    left: Cell,
    right: Cell,
    result: &mut Planes,
) {
    let mul = |a: u32, b: u32| tables.reduce(u64::from(a) * u64::from(b));
    let mut product = [[0; WORDS]; 3];
    for j in (0..planes).rev() {
        let (before, factors) = (product, right.words(j).map(|word| mul(word, tables.r_squared)));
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
