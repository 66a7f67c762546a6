//! The least weight of an error that no check sees, and that is no stabilizer.

use codes::{DistanceBounds, LinearCode, Search};
use decoder_voting::VotingDecoder;
use galois::{Field, ndarray::Array2};

use crate::{Part, QuantumCode, Result, code::operators};

impl<F: Field> QuantumCode<F> {
    /// Goppa's bound on the distance, if the code comes from a curve.
    pub fn designed_distance(&self) -> Option<i64> {
        let all = self.0.sides.iter().map(|side| Some(side.code.algebraic()?.designed_distance()));
        all.min().flatten()
    }

    /// The same for d_X or d_Z of a CSS code: n − deg G_1, and deg G_2 − 2g + 2.
    pub fn designed_distance_of(&self, part: Part) -> Option<i64> {
        Some(self.side(part, "d_X or d_Z").ok()?.code.algebraic()?.designed_distance())
    }

    /// The bounds on the minimum distance that a search proves. A code with no logical qudit has none.
    pub fn distance(&self, search: Search) -> Result<Option<DistanceBounds>> {
        let mut sides = Vec::from_iter(0..self.0.sides.len());
        sides.sort_by_key(|&side| {
            self.0.sides[side].code.algebraic().map(|code| code.designed_distance())
        });
        let mut least: Option<DistanceBounds> = None;
        for side in sides {
            // Only a lighter word than the other side's can change the result.
            let search =
                least.iter().fold(search, |search, least| search.with_ceiling(least.upper()));
            least = self
                .distance_of_side(side, search)?
                .into_iter()
                .chain(least)
                .reduce(DistanceBounds::min);
        }
        Ok(least)
    }

    /// The same for d_X, the least weight in C_1 outside C_2, or for d_Z, that in the dual of C_2 outside the dual of C_1.
    pub fn distance_of(&self, part: Part, search: Search) -> Result<Option<DistanceBounds>> {
        self.side(part, "d_X or d_Z")?;
        self.distance_of_side(part as usize, search)
    }

    fn distance_of_side(&self, index: usize, search: Search) -> Result<Option<DistanceBounds>> {
        let side = &self.0.sides[index];
        let decoder = side.code.algebraic().and_then(|code| VotingDecoder::new(code).ok());
        let known =
            decoder.map(|decoder| decoder.best_bound()).transpose()?.map_or(1, |(bound, _)| bound);
        let outside = |code: &LinearCode<F>, harmless: &LinearCode<F>, search: Search| {
            code.lightest_word_outside(harmless, search).map(|(bounds, _)| bounds)
        };
        if self.qubit_basis().is_none() {
            return Ok(outside(side.code.linear(), &side.harmless, search.with_lower_bound(known)));
        }
        // On qubits, the word (x | z | x + z) has twice the weight of the operator (x | z).
        let (field, length) = (self.field(), self.length());
        let copies = if self.is_css() { 1 } else { 2 };
        let binary = |code: &LinearCode<F>| {
            let span = operators(&self.0.alphabet, &self.0.sides, index, code)?;
            let rows = span.generator_matrix();
            let entry = |(row, column): (usize, usize)| match column.checked_sub(length) {
                None => field.add(rows[[row, column]], rows[[row, length + column]]),
                Some(column) => rows[[row, column]],
            };
            let words = Array2::from_shape_fn((rows.nrows(), (2 * copies - 1) * length), entry);
            Ok::<_, crate::Error>(LinearCode::new(field, words.view())?)
        };
        let bounds = outside(
            &binary(side.code.linear())?,
            &binary(&side.harmless)?,
            search.with_lower_bound(copies * known),
        );
        Ok(bounds.map(|bounds| bounds.divided_by(copies)))
    }
}
