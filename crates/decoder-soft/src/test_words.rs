//! The interpolation that the test words of Chase's decoder share.
//!
//! Take a divisor F of degree t + g. The space S(F) of a word y holds the Λ ∈ L(F) for which y·Λ meets
//! the checks h of the code of F + G. Changing y by δ at a point P adds δ·Λ(P)·h(P) to those. So let an
//! unknown z_P stand for δ·Λ(P) at each of the E positions, and solve once. Then each choice of a symbol
//! is one more condition, z_P = 0 or z_P = δ·Λ(P), and the test words are the leaves of a binary tree.
//!
//! A codeword at the distance t − j gives at least j + 1 independent locators, which all vanish at its
//! errors. A leaf whose space has no such locators is too far from the code, and needs no decoding.

use codes::{
    AgCode, Result, Word,
    limits::MAX_MATRIX_ENTRIES,
    system::{EvaluatedSpace, System},
};
use galois::{Accumulator, Field, Limit, Rows, matrix};

/// Up to this many entries, the products of the locators and the checks are tabulated.
const MAX_PRODUCTS: usize = 1 << 20;
const CHECKS: Limit =
    Limit::new("the number of entries of the checks", MAX_MATRIX_ENTRIES, "take a shorter code");

/// A position with its likeliest and its second likeliest symbol.
pub(crate) struct Choice<E> {
    pub position: usize,
    pub symbols: [E; 2],
}

#[derive(Debug)]
pub(crate) struct TestWords<F: Field> {
    /// t.
    radius: usize,
    /// The values of a basis of L(F), a function a row.
    locators: Rows<F>,
    /// The checks of the code of F + G, a position a row.
    checks: Rows<F>,
    /// In row P, the products Λ(P)·h(P), by locator and then by check.
    products: Option<Rows<F>>,
}

/// The walk through the tree. A vector holds coordinates in the basis of L(F), and then, from the last
/// choice to the first, the two sides of each choice's conditions: z_P, and z_P − δ·Λ(P).
struct Walk<'a, F: Field> {
    shared: &'a TestWords<F>,
    /// The vectors of the spaces from the root down to the node in hand.
    stack: Vec<F::Elem>,
    values: Accumulator<F>,
    zeros: Vec<usize>,
    patterns: Vec<usize>,
}

impl<F: Field> TestWords<F> {
    #[inline(never)]
    pub fn new(code: &AgCode<F>, radius: usize) -> Result<Self> {
        let field = code.field();
        let length = code.length();
        CHECKS.check(length.saturating_mul(length))?;
        let system = System::new(vec![EvaluatedSpace::of_power(code, 1, 1)?]);
        let divisor =
            system.on_curve(&system.auxiliary_divisor((radius + code.curve().genus()) as i64));
        let locators = EvaluatedSpace::of_shifted_power(code, 0, &divisor)?.basis_values()?;
        let larger = EvaluatedSpace::of_shifted_power(code, 1, &divisor)?.basis_values()?;
        let checks = Rows::from_array(field, matrix::kernel(field, larger.to_array().view()).t());
        let width = locators.height() * checks.width();
        let products = (width * length <= MAX_PRODUCTS).then(|| {
            let row = |position: usize| {
                let own = checks.row(position);
                let values = (0..locators.height()).map(|index| locators.get(index, position));
                values
                    .flat_map(|value| own.iter().map(move |&check| field.mul(value, check)))
                    .collect()
            };
            Rows::from_rows(field, width, &(0..length).map(row).collect::<Vec<Vec<_>>>())
        });
        Ok(Self { radius, locators, checks, products })
    }

    /// The test words that may lie within the radius of a codeword, in increasing order. Bit i of a
    /// pattern tells whether choice i takes its second symbol.
    pub fn promising(&self, hard: &Word<F>, choices: &[Choice<F::Elem>]) -> Vec<usize> {
        let field = self.locators.field();
        let count = self.locators.height();
        let checks = self.checks.width();
        // Each unknown's row holds its part in the checks, and then its vector.
        let width = checks + count + 2 * choices.len();
        let mut system = vec![field.zero(); (count + choices.len()) * width];
        let syndromes = self.syndromes(hard);
        for (index, row) in system.chunks_mut(width).enumerate() {
            let (of_checks, vector) = row.split_at_mut(checks);
            let (coordinates, conditions) = vector.split_at_mut(count);
            let mut conditions = conditions.chunks_mut(2).rev();
            if let Some(own) = index.checked_sub(count) {
                self.checks.read(choices[own].position, 0, of_checks);
                conditions.nth(own).into_iter().for_each(|pair| pair.fill(field.one()));
                continue;
            }
            of_checks.copy_from_slice(&syndromes[index * checks..][..checks]);
            coordinates[index] = field.one();
            for (pair, Choice { position, symbols: [first, second] }) in conditions.zip(choices) {
                pair[1] =
                    field.mul(field.sub(*first, *second), self.locators.get(index, *position));
            }
        }
        let mut solutions = &mut system[..];
        for column in 0..checks {
            solutions = eliminate(field, solutions, width, column);
        }
        let mut walk = Walk {
            shared: self,
            stack: solutions.chunks(width).flat_map(|row| &row[checks..]).copied().collect(),
            values: Accumulator::new(field, self.locators.width()),
            zeros: Vec::new(),
            patterns: Vec::new(),
        };
        walk.descend(0, 0, choices.len(), 0);
        walk.patterns.sort_unstable();
        walk.patterns
    }

    /// Σ y_P·Λ(P)·h(P), by locator and then by check.
    fn syndromes(&self, hard: &Word<F>) -> Vec<F::Elem> {
        let field = self.locators.field();
        let symbols: Vec<_> = hard.symbols_or_zeros().to_vec();
        if let Some(products) = &self.products {
            return products.left_product(&symbols, symbols.len()).row(0);
        }
        let mut weighted = Vec::from_iter(self.locators.to_array());
        weighted.chunks_mut(symbols.len()).for_each(|row| field.mul_entrywise(row, &symbols));
        Vec::from_iter(self.checks.left_product(&weighted, symbols.len()).to_array())
    }
}

/// Makes a column zero in all rows but one, and returns those rows. They are zero before the column.
fn eliminate<'a, F: Field>(
    field: &F,
    rows: &'a mut [F::Elem],
    width: usize,
    column: usize,
) -> &'a mut [F::Elem] {
    let Some(found) = rows.chunks(width).position(|row| !field.is_zero(row[column])) else {
        return rows;
    };
    (0..width).for_each(|index| rows.swap(index, found * width + index));
    let (pivot, others) = rows.split_at_mut(width);
    let scale = field.neg(field.inv(pivot[column]).unwrap_or_default());
    for row in others.chunks_mut(width) {
        let factor = field.mul(row[column], scale);
        field.add_scaled(&mut row[column..], factor, &pivot[column..]);
    }
    others
}

impl<F: Field> Walk<'_, F> {
    /// Visits the leaves under the node whose space lies on the stack from `start` on, with `open` choices to make.
    fn descend(&mut self, start: usize, depth: usize, open: usize, pattern: usize) {
        let field = self.shared.locators.field();
        let width = self.shared.locators.height() + 2 * open;
        let end = self.stack.len();
        if open == 0 || start == end {
            if start < end && self.may_hold_a_locator(start) {
                self.patterns.push(pattern);
            }
            return;
        }
        let kept = width - 2;
        for side in 0..2 {
            let rows = (start..end).step_by(width);
            let pivot = rows.clone().find(|row| !field.is_zero(self.stack[row + kept + side]));
            let scale =
                pivot.and_then(|pivot| field.inv(field.neg(self.stack[pivot + kept + side])));
            for row in rows.filter(|&row| Some(row) != pivot) {
                let own = self.stack.len();
                self.stack.extend_from_within(row..row + kept);
                if let Some((pivot, scale)) = pivot.zip(scale) {
                    let (earlier, new) = self.stack.split_at_mut(own);
                    field.add_scaled(
                        new,
                        field.mul(earlier[row + kept + side], scale),
                        &earlier[pivot..],
                    );
                }
            }
            self.descend(end, depth + 1, open - 1, pattern | side << depth);
            self.stack.truncate(end);
        }
    }

    /// Whether the space at a leaf can belong to a word within the radius of a codeword.
    fn may_hold_a_locator(&mut self, start: usize) -> bool {
        let TestWords { radius, locators, .. } = self.shared;
        let field = locators.field();
        let space = &self.stack[start..];
        let mut evaluate = |coordinates: &[F::Elem]| {
            self.values.clear();
            self.values.add_product(coordinates, locators);
            let mut values = vec![field.zero(); locators.width()];
            self.values.read(&mut values);
            values
        };
        match space.len() / locators.height() {
            1 => {
                self.values.clear();
                self.values.add_product(space, locators);
                self.zeros.clear();
                self.values.find_zeros(&mut self.zeros);
                self.zeros.len() >= *radius
            }
            // In a pencil, all members vanish at t − 1 positions, or one member at t.
            2 => {
                let (first, second) = space.split_at(locators.height());
                let pairs = evaluate(first).into_iter().zip(evaluate(second));
                let ratios = pairs
                    .filter(|&(a, b)| !field.is_zero(a) || !field.is_zero(b))
                    .map(|(a, b)| field.div(a, b));
                let mut ratios: Vec<_> = ratios.collect();
                ratios.sort_unstable();
                let shared = ratios.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(1);
                locators.width() - ratios.len() + shared >= *radius
            }
            _ => true,
        }
    }
}
