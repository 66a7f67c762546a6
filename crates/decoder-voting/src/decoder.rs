//! The decoder: the lowest solution or pencil first, and votes for the words on which that fails.
//!
//! Votes settle the first K coefficients of f at Q, about g of them. What is left of f lies in
//! L(G − KQ), a code whose distance is large enough for the basic algorithm.

use std::sync::OnceLock;

use codes::{
    AgCode, Decoded, Decoder, Radius, Result, Word,
    system::{LocalBasis, Table, decode_plain_cases},
};
use curves::Divisor;
use decoder_ehrhard::Locator;
use galois::Field;

use crate::{ballot::Ballot, order_bound::Centre};

/// Erasures move the window of voters, so words are sorted into at most about this many classes.
const CLASSES: usize = 16;

/// What is tried before the votes. It corrects at least what [`Locator::lowest`] does.
type Shortcut<F> = fn(&Locator<F>, &Word<F>, usize, usize) -> Result<Decoded<F>>;

/// The majority-voting decoder. Few words need the votes, so their tables are built at first use.
pub struct VotingDecoder<F: Field> {
    locator: Locator<F>,
    centre: Centre<F>,
    remainder: OnceLock<Result<Remainder<F>>>,
    ballots: Vec<OnceLock<Result<Ballot<F>>>>,
}

/// The functions that the votes choose among, and the decoder for what is left.
struct Remainder<F: Field> {
    functions: LocalBasis<F>,
    locator: Locator<F>,
}

impl<F: Field> VotingDecoder<F> {
    /// Prepares the decoder.
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        let (locator, centre) = (Locator::new(code, 1, 1)?, Centre::choose(code)?);
        Ok(Self {
            locator,
            centre,
            remainder: OnceLock::new(),
            ballots: (0..=CLASSES).map(|_| OnceLock::new()).collect(),
        })
    }

    /// The distance that the decoder works to: the order bound at its place Q, which is at least
    /// the designed distance, and at least 1.
    pub fn distance_bound(&self) -> usize {
        self.centre.bound as usize
    }

    /// d* without the position of Q.
    fn designed_distance(&self) -> i64 {
        self.code().designed_distance() - i64::from(self.centre.position.is_some())
    }

    /// K.
    fn coefficients(&self) -> usize {
        (self.centre.bound - self.designed_distance()) as usize + self.code().curve().genus()
    }

    /// The pole orders at which a word with so many erasures can have voters. Words with fewer
    /// errors than `fewest` have been corrected by the lowest solution.
    fn window(&self, erasures: usize) -> (usize, usize) {
        let (genus, rank) =
            (self.code().curve().genus() as i64, self.code().curve().extension_degree() as i64);
        let designed = self.designed_distance() - erasures as i64;
        let (fewest, most) =
            (((designed - genus - rank) / 2).max(0), (self.centre.bound - erasures as i64) / 2);
        let highest = designed + self.coefficients() as i64 - fewest + 2 * genus;
        (fewest.min(designed - most).max(0) as usize, highest.max(0) as usize)
    }

    fn decode_after(
        &self,
        shortcut: Shortcut<F>,
        word: &Word<F>,
        errors: usize,
    ) -> Result<Decoded<F>> {
        let radius = self.radius(word.erasures()).map(Radius::errors);
        if let Some(decoded) = decode_plain_cases(self.code(), word, errors, radius.is_some())? {
            return Ok(decoded);
        }
        let aim = radius.unwrap_or(0).min(errors);
        let first = shortcut(&self.locator, word, aim, aim)?;
        if first.codeword().is_some() {
            return Ok(first);
        }
        let codeword = match aim {
            _ if first.clearance() > aim => None,
            0 => self.locator.recover(word, |_| true, 0)?,
            // On a curve of genus 0 the lowest solution never fails.
            _ if self.code().curve().genus() == 0 => None,
            _ => self.vote(word, aim)?,
        };
        if codeword.is_none() && errors > aim {
            return self.locator.lowest(word, errors.min(self.code().length()), errors);
        }
        Ok(Decoded::new(codeword).with_clearance(first.clearance()))
    }

    fn vote(&self, word: &Word<F>, radius: usize) -> Result<Option<Vec<F::Elem>>> {
        let (code, field, count) = (self.code(), self.code().field(), self.coefficients());
        let remainder = self.remainder.get_or_init(|| {
            let functions =
                LocalBasis::new(&Table::of_power(code, 1, 1)?, &self.centre.place, count)?;
            Ok(Remainder {
                functions,
                locator: Locator::of_subcode(
                    code,
                    &(&Divisor::from(self.centre.place.clone()) * count as i64),
                )?,
            })
        });
        let Remainder { functions, locator } = remainder.as_ref().map_err(Clone::clone)?;
        let step = (self.distance_bound() / CLASSES + 1).max(code.curve().genus());
        let class = word.erasures() / step;
        let ballot = self.ballots[class].get_or_init(|| {
            let window = (self.window((class + 1) * step).0, self.window(class * step).1);
            Ballot::new(code, &self.centre.place, window, count)
        });

        // If Q is in D, it is erased for the votes; then once more, its symbol is trusted for the first coefficient.
        let mut symbols = word.symbols().to_vec();
        let at_centre =
            self.centre.position.and_then(|position| Some((position, symbols[position].take()?)));
        let trusted = at_centre.map(|(position, symbol)| {
            functions.values(&[field.one()]).map(|values| field.div(symbol, values[position]))
        });
        let voters = ballot
            .as_ref()
            .map_err(Clone::clone)?
            .voters(field, &Word::with_erasures(symbols.clone()))?;
        for first in [None].into_iter().chain(trusted.transpose()?) {
            let mut codeword =
                functions.values(&voters.clone().elect(field, functions, count, first))?;
            let rest = symbols
                .iter()
                .zip(&codeword)
                .map(|(symbol, &known)| symbol.map(|symbol| field.sub(symbol, known)));
            if let Some(rest) =
                locator.lowest(&Word::with_erasures(rest.collect()), radius, radius)?.codeword()
            {
                // The subcode vanishes at Q; its table holds a later coefficient there.
                let others = codeword
                    .iter_mut()
                    .zip(rest)
                    .enumerate()
                    .filter(|&(position, _)| Some(position) != self.centre.position);
                others.for_each(|(_, (symbol, &rest))| *symbol = field.add(*symbol, rest));
                if word.distance(&codeword) <= radius {
                    return Ok(Some(codeword));
                }
            }
        }
        Ok(None)
    }
}

impl<F: Field> Decoder<F> for VotingDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        self.locator.code()
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        let errors =
            ((self.distance_bound() - 1).checked_sub(erasures)? / 2).min(self.code().length());
        Some(Radius::new(errors, errors))
    }

    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        self.decode_after(Locator::lowest_or_pencil, word, errors)
    }
}

#[cfg(test)]
mod tests;
