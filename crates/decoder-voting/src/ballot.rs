//! The votes on the first coefficients of f at Q.
//!
//! The voters are the pairs (Λ, ψ) ∈ L(J·Q) × L(G + J·Q) with ψ = y·Λ on D, for a large J. Each is held
//! as two power series at Q. A true locator has ψ = f·Λ, so it knows every coefficient of f.
//!
//! Let f̂ be the series of the k coefficients that have been found so far.
//!
//! - A pair is a *candidate* at index o if Λ starts at that index, and ψ − f̂·Λ vanishes below o + k.
//! - A pair is a *reducer* at index i if ψ − f̂·Λ starts at that index, and Λ starts after i − k.
//!
//! A candidate that has a reducer at o + k can be repaired whatever coefficient k is, so it has no
//! vote. Every other candidate votes for the one coefficient that keeps it a candidate.

use std::ops::RangeInclusive;

use codes::{
    AgCode, Result, Word,
    system::{EvaluatedSpace, LocalBasis, PlaceExpansion, System},
};
use curves::{Divisor, Place};
use galois::{Field, Rows};

/// The spaces for the words whose voters have their pole orders at Q in one range.
pub(crate) struct Ballot<F: Field> {
    system: System<F>,
    expansion: PlaceExpansion<F>,
    /// The number of pole orders in the range.
    window: usize,
    /// The number of terms of each series.
    depth: usize,
}

/// The words that a ballot is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Words {
    Any,
    /// Those that are zero on the information set, and have no erasure there.
    Rests,
}

/// Λ and ψ interleaved, term by term.
type Pair<F> = Vec<<F as Field>::Elem>;

/// The pairs of one word, sorted into candidates and reducers.
#[derive(Clone)]
pub(crate) struct Voters<F: Field> {
    candidates: Vec<Candidate<F>>,
    /// The reducer at each index, if there is one.
    reducers: Vec<Option<Reducer<F>>>,
}

#[derive(Clone)]
struct Candidate<F: Field> {
    /// The index at which Λ starts. Its coefficient there is 1.
    index: usize,
    pair: Pair<F>,
}

#[derive(Clone)]
struct Reducer<F: Field> {
    /// The first coefficient of ψ − f̂·Λ.
    leading: F::Elem,
    pair: Pair<F>,
}

impl<F: Field> Ballot<F> {
    /// For voters with these pole orders, which are to settle so many coefficients.
    pub fn new(
        code: &AgCode<F>,
        place: &Place<F>,
        pole_orders: RangeInclusive<usize>,
        coefficients: usize,
        words: Words,
    ) -> Result<Self> {
        let (lowest, highest) = pole_orders.into_inner();
        let poles = &Divisor::from(place.clone()) * highest as i64;
        let system = System::new(vec![
            EvaluatedSpace::of_shifted_power(code, 0, &poles)?,
            EvaluatedSpace::of_shifted_power(code, 1, &poles)?,
        ]);
        let system = if words == Words::Rests { system.reencoded(code, &[0, 1])? } else { system };
        let window = highest + 1 - lowest;
        let depth = window + coefficients;
        Ok(Self { expansion: PlaceExpansion::new(&system, place, depth)?, system, window, depth })
    }

    pub fn voters(&self, field: &F, word: &Word<F>) -> Result<Voters<F>> {
        let series = self
            .system
            .solve_powers(word, 0, 2)?
            .near(0, &self.expansion)?
            .series(&self.expansion)?;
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
                (index, 0) => voters.candidates.extend(
                    (index < self.window).then(|| Candidate { index, pair: rows.row(row) }),
                ),
                (index, _) => {
                    voters.reducers[index] =
                        Some(Reducer { leading: field.one(), pair: rows.row(row) })
                }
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
            let discrepancy = |Candidate { index, pair }: &Candidate<F>| {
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
                .filter(|(candidate, _)| self.reducers[candidate.index + k].is_none());
            let mut votes: Vec<_> = voting.map(|(_, &vote)| vote).collect();
            votes.sort_unstable();
            let majority =
                votes.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0]);
            // If no function of L(G) has this valuation, the earlier coefficients determine this one.
            let function = functions.series(k);
            let winner =
                function.as_ref().and(first.filter(|_| k == 0).or(majority)).unwrap_or_default();
            field.add_scaled(&mut series, winner, &function.unwrap_or_default());

            for (Candidate { index, mut pair }, wanted) in
                std::mem::take(&mut self.candidates).into_iter().zip(wanted)
            {
                let rest = field.sub(wanted, winner);
                if let Some(Reducer { leading, pair: reducer }) = &self.reducers[index + k] {
                    field.add_scaled(
                        &mut pair,
                        field.neg(field.div(rest, *leading).unwrap_or_default()),
                        reducer,
                    );
                } else if !field.is_zero(rest) {
                    self.reducers[index + k] = Some(Reducer { leading: rest, pair });
                    continue;
                }
                self.candidates.push(Candidate { index, pair });
            }
        }
        series
    }
}
