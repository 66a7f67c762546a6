//! The kernels in safe, plain Rust, written as loops over a block for the compiler to vectorise.

mod binary;
mod digits;
mod words;

use std::array;

use super::{Action, BLOCK, Combination, Family, Kernel, Operation, Packed};

/// From this many targets on, a source's multiples are worth tabulating.
const MANY_TARGETS: usize = 4;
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
}

type Planes = [[u8; BLOCK]; MAX_PLANES];

fn store(rows: &mut Packed, row: usize, block: usize, planes: &[[u8; BLOCK]]) {
    for (plane, bytes) in planes.iter().enumerate() {
        let start = plane * rows.plane_bytes() + row * rows.row_bytes() + block * BLOCK;
        rows.bytes_mut()[start..][..BLOCK].copy_from_slice(bytes);
    }
}

pub(super) fn run(kernel: &Kernel, rows: &mut Packed, operation: &Operation) {
    if let (Family::Binary(tables), Action::Combine(combination)) =
        (&kernel.family, &operation.action)
        && operation.targets.len() >= MANY_TARGETS
    {
        let combine = if kernel.planes == 1 {
            binary::combine_by_tables::<1>
        } else {
            binary::combine_by_tables::<2>
        };
        return combine(tables, rows, operation.targets, operation.blocks.clone(), combination);
    }
    let planes = kernel.planes;
    let mut result = [[0; BLOCK]; MAX_PLANES];
    let mut lagged = matches!(operation.action, Action::ShiftAndAdd { .. })
        .then(|| Packed::zeros(planes, 1, BLOCK));
    for (index, &target) in operation.targets.iter().enumerate() {
        // From the right, so that a shift reads each block before it changes.
        for block in operation.blocks.clone().rev() {
            let own = Cell::new(rows, target, block);
            match (&operation.action, &mut lagged) {
                (Action::Combine(Combination { from, sources, coefficients, .. }), _) => {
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
                (Action::Butterflies { .. }, _) => unreachable!("butterflies need vector kernels"),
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
        Family::Binary(tables) if kernel.planes == 1 => {
            binary::combine::<1>(tables, start, terms, result)
        }
        Family::Binary(tables) => binary::combine::<2>(tables, start, terms, result),
        Family::Digits(tables) => digits::combine(tables, kernel.planes, start, terms, result),
        Family::Words(tables) => words::combine(tables, kernel.planes, start, terms, result),
    }
}

fn multiply(kernel: &Kernel, left: Cell, right: Cell, result: &mut Planes) {
    match &kernel.family {
        Family::Binary(tables) if kernel.planes == 1 => {
            binary::multiply::<1>(tables, left, right, result)
        }
        Family::Binary(tables) => binary::multiply::<2>(tables, left, right, result),
        Family::Digits(tables) => digits::multiply(tables, kernel.planes, left, right, result),
        Family::Words(tables) => words::multiply(tables, kernel.planes, left, right, result),
    }
}
