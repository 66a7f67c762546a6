//! Decoding one word by votes.
//!
//! The codeword is the values of a function f ∈ L(G). Votes settle the first K coefficients of the
//! series of f at a place Q, where K is about g. What is left of f lies in L(G − K·Q). That
//! subcode has a distance so much larger that the lowest solution is guaranteed to correct the rest.
//!
//! On a walk through two places, K is the length of the first leg, and the subcode has votes of its own.

use std::{ops::RangeInclusive, sync::OnceLock};

use codes::{
    AgCode, Result, Word,
    system::{EvaluatedSpace, LocalBasis, ReencodedWords},
};
use curves::Divisor;
use galois::{Field, progress::unwatched};
use locator::{Codeword, KeyEquations};

use crate::{
    ballot::{Ballot, Words},
    order_bound::VotingPlace,
};

/// Erasures change the pole orders of the voters. So that few ballots are prepared, words are sorted
/// by their number of erasures into about this many classes, each with one ballot.
const CLASSES: usize = 16;

/// What the votes on one code need, prepared at first use.
pub(crate) struct Votes<F: Field> {
    code: AgCode<F>,
    place: VotingPlace<F>,
    subcode: OnceLock<Result<Subcode<F>>>,
    /// For each class, the ballot for any word and the one for rests.
    ballots: Vec<[OnceLock<Result<Ballot<F>>>; 2]>,
}

/// L(G − K·Q), and a complement of it in L(G).
struct Subcode<F: Field> {
    /// The functions among whose combinations the votes choose.
    complement: LocalBasis<F>,
    equations: KeyEquations<F>,
    /// The votes of the later legs, if there are any.
    votes: Option<Box<Votes<F>>>,
}

impl<F: Field> Votes<F> {
    pub fn new(code: &AgCode<F>, place: VotingPlace<F>) -> Self {
        let ballots = (0..=CLASSES).map(|_| Default::default()).collect();
        Self { code: code.clone(), place, subcode: OnceLock::new(), ballots }
    }

    pub fn distance_bound(&self) -> usize {
        self.place.distance_bound as usize
    }

    /// The codeword within `errors` of the word, which is at most half the distance bound.
    pub fn decode(&self, word: &Word<F>, errors: usize) -> Result<Option<Codeword<F>>> {
        // The voters' poles are fixed at Q, so F cannot grow to make up for a position that the information set has lost.
        let information =
            if self.code.reencodes() { Some(self.code.information_set()?) } else { None };
        let mut lost = word.erased_positions().chain(self.place.position);
        if information.is_none_or(|information| {
            lost.any(|position| information.binary_search(&position).is_ok())
        }) {
            return self.vote_on(word, errors, Words::Any);
        }
        let reencoded = ReencodedWords::new(&self.code, std::slice::from_ref(word))?;
        let near_rest = self.vote_on(&reencoded.rests()[0], errors, Words::Rests)?;
        Ok(near_rest.map(|codeword| reencoded.restore(0, codeword)))
    }

    fn vote_on(&self, word: &Word<F>, errors: usize, words: Words) -> Result<Option<Codeword<F>>> {
        let field = self.code.field();
        let subcode = self.subcode()?;

        // If Q is a point of D, the votes run twice without it. The first run is right if the symbol
        // at Q is wrong. The second takes the first coefficient from that symbol, and is right if it is.
        let mut symbols = word.symbols().to_vec();
        let mut first_coefficients = vec![None];
        if let Some(position) = self.place.position
            && let Some(symbol) = symbols[position].take()
        {
            let unit_value = subcode.complement.values(&[field.one()])?[position];
            first_coefficients.push(field.div(symbol, unit_value));
        }
        let punctured = Word::with_erasures(symbols);
        let voters = self.ballot(word.erasures(), words)?.voters(field, &punctured)?;
        for first in first_coefficients {
            let series =
                voters.clone().elect(field, &subcode.complement, self.coefficients(), first);
            let elected = subcode.complement.values(&series)?;
            let codeword = self.complete(subcode, &punctured, elected, errors)?;
            if let Some(codeword) = codeword.filter(|codeword| word.distance(codeword) <= errors) {
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }

    /// Decodes the difference between the word and the elected codeword in the subcode, and adds the result.
    fn complete(
        &self,
        subcode: &Subcode<F>,
        word: &Word<F>,
        mut elected: Codeword<F>,
        errors: usize,
    ) -> Result<Option<Codeword<F>>> {
        let field = self.code.field();
        let pairs = word.symbols().iter().zip(&elected);
        let difference =
            pairs.map(|(symbol, &known)| symbol.map(|symbol| field.sub(symbol, known)));
        let difference = Word::with_erasures(difference.collect());
        let lowest = subcode.equations.receive(&difference, errors)?.try_lowest_solution(errors)?;
        let rest = match (lowest, &subcode.votes) {
            (None, Some(votes)) => votes.decode(&difference, errors)?,
            (lowest, _) => lowest,
        };
        let Some(mut rest) = rest else { return Ok(None) };
        // Functions of the subcode vanish at Q. What their space calls their value there is a later coefficient.
        if let Some(position) = self.place.position {
            rest[position] = field.zero();
        }
        field.add_scaled(&mut elected, field.one(), &rest);
        Ok(Some(elected))
    }

    /// d* of the code without the position of Q.
    fn designed_distance(&self) -> i64 {
        self.code.designed_distance() - i64::from(self.place.position.is_some())
    }

    /// K.
    fn coefficients(&self) -> usize {
        let to_the_end = (self.place.distance_bound - self.designed_distance()) as usize
            + self.code.curve().genus();
        self.place.turn.as_ref().map_or(to_the_end, |&(steps, _)| steps)
    }

    fn subcode(&self) -> Result<&Subcode<F>> {
        let prepare = || {
            let codewords = EvaluatedSpace::of_power(&self.code, 1, 1)?;
            let removed = Divisor::from(self.place.place.clone()) * self.coefficients() as i64;
            let equations = KeyEquations::of_subcode(&self.code, &removed)?;
            let later = self
                .place
                .turn
                .as_ref()
                .map(|(_, next)| Self::new(equations.code(), *next.clone()));
            Ok(Subcode {
                votes: later.map(Box::new),
                complement: LocalBasis::new(&codewords, &self.place.place, self.coefficients())?,
                equations,
            })
        };
        self.subcode.get_or_init(|| unwatched(prepare)).as_ref().map_err(Clone::clone)
    }

    fn ballot(&self, erasures: usize, words: Words) -> Result<&Ballot<F>> {
        let class_width = (self.distance_bound() / CLASSES + 1).max(self.code.curve().genus());
        let class = erasures / class_width;
        let prepare = || {
            let lowest = *self.pole_orders((class + 1) * class_width).start();
            let highest = *self.pole_orders(class * class_width).end();
            Ballot::new(&self.code, &self.place.place, lowest..=highest, self.coefficients(), words)
        };
        self.ballots[class][words as usize]
            .get_or_init(|| unwatched(prepare))
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The pole orders at Q that the voters of a word with so many erasures can have. They depend on
    /// its number of errors. That is at least `fewest_errors`, or the lowest solution would have corrected it.
    fn pole_orders(&self, erasures: usize) -> RangeInclusive<usize> {
        let genus = self.code.curve().genus() as i64;
        let rank = self.code.curve().extension_degree() as i64;
        let designed = self.designed_distance() - erasures as i64;
        let fewest_errors = ((designed - genus - rank) / 2).max(0);
        let most_errors = (self.place.distance_bound - erasures as i64) / 2;
        let lowest = fewest_errors.min(designed - most_errors);
        let highest = designed + self.coefficients() as i64 - fewest_errors + 2 * genus;
        lowest.max(0) as usize..=highest.max(0) as usize
    }
}
