//! The votes on the first coefficients of f at Q.
//!
//! The pairs (Λ, ψ) ∈ L(JQ) × L(G + JQ) with ψ = y·Λ on D are held as power series at Q. Let f̂ be
//! the k coefficients found so far. A pair is a *candidate* at index o if Λ starts there and
//! ψ − f̂·Λ not before o + k; it is a *reducer* at index i if ψ − f̂·Λ starts there and Λ after i − k.
//! A candidate with no reducer at o + k votes for the coefficient that makes it last one step more.

use codes::{
    AgCode, Result, Word,
    system::{LocalBasis, Site, System, Table},
};
use curves::{Divisor, Place};
use galois::{Field, Rows};

/// The spaces for words whose voters lie in one window of pole orders.
pub(crate) struct Ballot<F: Field> {
    system: System<F>,
    site: Site<F>,
    /// The pole orders in the window, and the terms of a series.
    window: usize,
    depth: usize,
}

/// Λ and ψ interleaved, term by term.
type Pair<F> = Vec<<F as Field>::Elem>;

/// The pairs of one word, sorted into candidates and reducers.
#[derive(Clone)]
pub(crate) struct Voters<F: Field> {
    candidates: Vec<(usize, Pair<F>)>,
    /// At each index, a reducer and its first coefficient.
    reducers: Vec<Option<(F::Elem, Pair<F>)>>,
}

impl<F: Field> Ballot<F> {
    /// For voters with pole orders from `lowest` to `highest`, and so many coefficients.
    pub fn new(
        code: &AgCode<F>,
        place: &Place<F>,
        (lowest, highest): (usize, usize),
        coefficients: usize,
    ) -> Result<Self> {
        let poles = &Divisor::from(place.clone()) * highest as i64;
        let system = System::new(vec![
            Table::of_shifted_power(code, 0, &poles)?,
            Table::of_shifted_power(code, 1, &poles)?,
        ]);
        let window = highest + 1 - lowest;
        let depth = window + coefficients;
        Ok(Self { site: Site::new(&system, place, depth)?, system, window, depth })
    }

    pub fn voters(&self, field: &F, word: &Word<F>) -> Result<Voters<F>> {
        let series =
            self.system.solve_powers(word, 0, 2)?.near(0, &self.site)?.series(&self.site)?;
        let interleave = |pair: &[F::Elem]| {
            (0..2 * self.depth).map(|index| pair[index % 2 * self.depth + index / 2]).collect()
        };
        let mut rows = Rows::from_rows(
            field,
            2 * self.depth,
            &series.chunks(2 * self.depth).map(interleave).collect::<Vec<Vec<_>>>(),
        );
        let mut voters = Voters { candidates: Vec::new(), reducers: vec![None; self.depth] };
        for (row, pivot) in rows.echelon().into_iter().enumerate() {
            match (pivot / 2, pivot % 2) {
                (index, 0) => {
                    voters.candidates.extend((index < self.window).then(|| (index, rows.row(row))))
                }
                (index, _) => voters.reducers[index] = Some((field.one(), rows.row(row))),
            }
        }
        Ok(voters)
    }
}

impl<F: Field> Voters<F> {
    /// The first `count` coefficients of f, of which the very first may be given.
    pub fn elect(
        mut self,
        field: &F,
        functions: &LocalBasis<F>,
        count: usize,
        first: Option<F::Elem>,
    ) -> Vec<F::Elem> {
        let mut series = vec![field.zero(); count];
        for k in 0..count {
            // Every candidate's Λ starts with 1, so its discrepancy is the coefficient that it wants.
            let discrepancy = |(index, pair): &(usize, Pair<F>)| {
                let known = series[..=k].iter().rev().zip(pair[2 * index..].iter().step_by(2));
                known.fold(pair[2 * (index + k) + 1], |rest, (&f, &locator)| {
                    field.sub(rest, field.mul(f, locator))
                })
            };
            let wanted: Vec<_> = self.candidates.iter().map(discrepancy).collect();
            let voting = self
                .candidates
                .iter()
                .zip(&wanted)
                .filter(|((index, _), _)| self.reducers[index + k].is_none());
            let mut votes: Vec<_> = voting.map(|(_, &vote)| vote).collect();
            votes.sort_unstable();
            let majority =
                votes.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0]);
            let function = functions.series(k);
            let winner =
                function.as_ref().and(first.filter(|_| k == 0).or(majority)).unwrap_or_default();
            field.add_scaled(&mut series, winner, &function.unwrap_or_default());

            for ((index, mut pair), wanted) in
                std::mem::take(&mut self.candidates).into_iter().zip(wanted)
            {
                let rest = field.sub(wanted, winner);
                if let Some((leading, reducer)) = &self.reducers[index + k] {
                    field.add_scaled(
                        &mut pair,
                        field.neg(field.div(rest, *leading).unwrap_or_default()),
                        reducer,
                    );
                } else if !field.is_zero(rest) {
                    self.reducers[index + k] = Some((rest, pair));
                    continue;
                }
                self.candidates.push((index, pair));
            }
        }
        series
    }
}
