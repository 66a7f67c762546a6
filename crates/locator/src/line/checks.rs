//! The power sums and the values of polynomials, as products with tables of the points' powers.

use codes::{AgCode, Result};
use galois::{Accumulator, Field, Rows, interpolation::Evaluator};

/// The entries of the largest table, with a vector kernel and without. A code with more keeps only the first
/// powers, and takes the syndromes in several rounds.
const MAX_PACKED_TABLE: usize = 1 << 23;
const MAX_PLAIN_TABLE: usize = 1 << 18;
const LEAST_POWERS: usize = 32;

/// The checks Σ u_j·c_j·x_j^i = 0 of a code on the line.
pub(super) struct Checks<F: Field> {
    pub field: F,
    pub points: Vec<F::Elem>,
    pub redundancy: usize,
    /// −1/u_j.
    pub negated_inverses: Vec<F::Elem>,
    /// 0, 1, …, r in the field.
    pub integers: Vec<F::Elem>,
    /// u_j·x_j^i in row j, for the i of one round.
    table: Rows<F>,
    powers: Powers<F>,
}

enum Powers<F: Field> {
    /// x_j^i in row i, for every i ≤ r. The syndromes take one round.
    All(Rows<F>),
    /// Only what takes one round to the next: each x_j to the number of powers in a round.
    Steps { steps: Vec<F::Elem>, evaluator: Evaluator<F> },
}

/// The rows in which the products are summed.
#[derive(Clone)]
pub(super) struct Sums<F: Field> {
    syndromes: Accumulator<F>,
    values: Accumulator<F>,
    read: Vec<F::Elem>,
}

impl<F: Field> Sums<F> {
    pub fn new(checks: &Checks<F>) -> Self {
        Self {
            syndromes: Accumulator::new(&checks.field, checks.table.width()),
            values: Accumulator::new(&checks.field, checks.points.len()),
            read: vec![checks.field.zero(); checks.redundancy],
        }
    }
}

impl<F: Field> Checks<F> {
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        let field = code.field();
        let length = code.length();
        let redundancy = length - code.dimension();
        let points: Vec<_> = code.points().iter().filter_map(|place| place.base_point()).collect();

        let multipliers = code.check_multipliers()?;
        let mut inverses = multipliers.clone();
        field.invert_all(&mut inverses);
        field.scale(&mut inverses, field.neg(field.one()));

        let most = if field.kernel().is_some() { MAX_PACKED_TABLE } else { MAX_PLAIN_TABLE };
        let round = redundancy.min((most / length).max(LEAST_POWERS));
        let mut table = Rows::zeros(field, length, round);
        let mut row = Vec::new();
        for (position, (&point, &multiplier)) in points.iter().zip(&multipliers).enumerate() {
            row.clear();
            row.extend(
                std::iter::successors(Some(multiplier), |&entry| Some(field.mul(entry, point)))
                    .take(round),
            );
            table.write(position, 0, &row);
        }
        let powers = if round == redundancy {
            let mut powers = Rows::zeros(field, redundancy + 1, length);
            let mut row = vec![field.one(); length];
            for power in 0..=redundancy {
                powers.write(power, 0, &row);
                field.mul_entrywise(&mut row, &points);
            }
            Powers::All(powers)
        } else {
            Powers::Steps {
                steps: points.iter().map(|&point| field.pow(point, round as u64)).collect(),
                evaluator: Evaluator::new(field, points.clone()),
            }
        };
        let integers = (0..=redundancy as i64).map(|integer| field.residue(integer)).collect();
        Ok(Self {
            field: field.clone(),
            points,
            redundancy,
            negated_inverses: inverses,
            integers,
            table,
            powers,
        })
    }

    pub fn syndromes(&self, word: &[F::Elem], sums: &mut Sums<F>, syndromes: &mut [F::Elem]) {
        let Powers::Steps { steps, .. } = &self.powers else {
            sums.syndromes.clear();
            sums.syndromes.add_product(word, &self.table);
            return sums.syndromes.read(syndromes);
        };
        self.in_rounds(word.to_vec(), &Vec::from_iter(0..word.len()), steps, sums, syndromes);
    }

    #[inline]
    pub fn syndromes_of_integers<I: Copy + Ord + Into<u32>>(
        &self,
        word: &[I],
        sums: &mut Sums<F>,
        syndromes: &mut [F::Elem],
    ) {
        if let Powers::Steps { .. } = self.powers {
            let element = |&symbol: &I| {
                self.field.element(symbol.into().into()).expect("a symbol is outside the field")
            };
            return self.syndromes(&word.iter().map(element).collect::<Vec<_>>(), sums, syndromes);
        }
        sums.syndromes.clear();
        sums.syndromes.add_integer_product(word, &self.table);
        sums.syndromes.read(syndromes);
    }

    /// Whether adding the changes to a word with these syndromes gives a codeword.
    pub fn are_cancelled(
        &self,
        syndromes: &[F::Elem],
        positions: &[usize],
        changes: &[F::Elem],
        sums: &mut Sums<F>,
    ) -> bool {
        let mut of_changes = std::mem::take(&mut sums.read);
        if let Powers::Steps { steps, .. } = &self.powers {
            let steps: Vec<_> = positions.iter().map(|&position| steps[position]).collect();
            self.in_rounds(changes.to_vec(), positions, &steps, sums, &mut of_changes);
        } else {
            sums.syndromes.clear();
            sums.syndromes.add_rows(changes, &self.table, positions);
            sums.syndromes.read(&mut of_changes);
        }
        let are_cancelled =
            syndromes.iter().zip(&of_changes).all(|(&own, &other)| own == self.field.neg(other));
        sums.read = of_changes;
        are_cancelled
    }

    /// The syndromes of the symbols at some positions. Each round multiplies them by their steps.
    fn in_rounds(
        &self,
        mut symbols: Vec<F::Elem>,
        positions: &[usize],
        steps: &[F::Elem],
        sums: &mut Sums<F>,
        syndromes: &mut [F::Elem],
    ) {
        for round in syndromes.chunks_mut(self.table.width()) {
            sums.syndromes.clear();
            sums.syndromes.add_rows(&symbols, &self.table, positions);
            sums.syndromes.read(round);
            self.field.mul_entrywise(&mut symbols, steps);
        }
    }

    /// Appends the positions at which a polynomial vanishes. This is Chien's search.
    pub fn find_roots(
        &self,
        polynomial: &[F::Elem],
        sums: &mut Sums<F>,
        positions: &mut Vec<usize>,
    ) {
        match &self.powers {
            Powers::All(powers) => {
                sums.values.clear();
                sums.values.add_product(polynomial, powers);
                sums.values.find_zeros(positions);
            }
            Powers::Steps { evaluator, .. } => {
                let values = evaluator.evaluate(1, polynomial);
                positions.extend(
                    (0..values.len()).filter(|&position| self.field.is_zero(values[position])),
                );
            }
        }
    }

    /// Sets `values` to those of a polynomial at some positions.
    pub fn evaluate(
        &self,
        polynomial: &[F::Elem],
        positions: &[usize],
        sums: &mut Sums<F>,
        values: &mut Vec<F::Elem>,
    ) {
        let Powers::All(powers) = &self.powers else {
            let points = positions.iter().map(|&position| self.points[position]).collect();
            *values = Evaluator::new(&self.field, points).evaluate(1, polynomial);
            return;
        };
        sums.values.clear();
        sums.values.add_product(polynomial, powers);
        values.resize(positions.len(), self.field.zero());
        sums.values.read_columns(positions, values);
    }
}
