//! The conditions that an error at a position puts on S(F).
//!
//! A true tuple has ψ_k = Λ·f^k, so at an error every ψ_k vanishes to the order s. [Combination](crate::combinations) k is
//! known to vanish to the order k. An error therefore adds s − k conditions for each k below s, which is s(s + 1)/2 in all.

use codes::{
    Result,
    limits::MAX_MATRIX_ENTRIES,
    system::{AuxiliaryDivisor, Space},
};
use galois::{Field, Rows, progress};

use crate::{Codeword, Received, combinations::Combinations};

/// A basis of the tuples for a divisor F, with the conditions of an error at each position.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guesses<F: Field> {
    /// A tuple a row. Column P has the value of Λ at the position P, which is its first condition. After those n columns
    /// come the further conditions of each position in turn.
    pub conditions: Rows<F>,
    /// The conditions of one position, its first one included.
    pub per_position: usize,
    /// The positions that can be guessed.
    pub positions: Vec<usize>,
}

impl<F: Field> Received<'_, F> {
    /// Tries the [lowest solution](Received::try_lowest_solution). If that fails, and at most
    /// `most_guesses` right guesses leave a pencil, then `search` gets the conditions.
    pub fn try_lowest_solution_or_guesses(
        &self,
        errors: usize,
        most_guesses: usize,
        search: impl FnOnce(Guesses<F>) -> Result<Option<Codeword<F>>>,
    ) -> Result<Option<Codeword<F>>> {
        let multiplicity = self.equations.multiplicity();
        let per_position = multiplicity * (multiplicity + 1) / 2;
        let columns = per_position * self.equations.code().length();
        self.try_lowest_keeping(errors, multiplicity, |solutions, divisor| {
            let dimension = solutions.dimension(divisor.pole_order());
            if dimension.saturating_mul(dimension.max(columns)) > MAX_MATRIX_ENTRIES {
                return Ok(None);
            }
            let guesses =
                self.guesses(&solutions.space(divisor.pole_order())?, divisor, per_position)?;
            let is_searchable =
                (2..=most_guesses * per_position).contains(&guesses.conditions.height());
            if is_searchable { search(guesses) } else { Ok(None) }
        })
    }

    fn guesses(
        &self,
        tuples: &Space<F>,
        divisor: &AuxiliaryDivisor,
        per_position: usize,
    ) -> Result<Guesses<F>> {
        let code = self.equations.code();
        let (field, length) = (code.field(), code.length());
        let order = self.equations.multiplicity();
        let rows = self.rows()?;
        // Where a point is subtracted from F, its first jets are zero in every tuple.
        let can_be_guessed =
            |&position: &usize| !self.is_erased(position) && divisor.removed_at(position) == 0;
        let positions = Vec::from_iter((0..length).filter(can_be_guessed));
        let mut conditions = Rows::zeros(field, tuples.dimension(), per_position * length);
        let mut combinations = Combinations::new(self.equations);
        let mut values = Vec::new();
        for &position in &positions {
            progress::report(format_args!("preparing the search"))?;
            combinations.move_to(&rows, position);
            for (row, jets) in tuples.jets(position, order)?.chunks(order * order).enumerate() {
                values.clear();
                for combination in combinations.iter().take(order) {
                    values.extend(
                        (combination.order..order)
                            .map(|jet| combination.on_jets(field, &jets[jet..], order)),
                    );
                }
                conditions.set(row, position, values[0]);
                conditions.write(row, length + position * (per_position - 1), &values[1..]);
            }
        }
        conditions.echelon();
        Ok(Guesses { conditions, per_position, positions })
    }
}
