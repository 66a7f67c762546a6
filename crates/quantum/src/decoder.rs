//! From a syndrome to a correction.
//!
//! Any operator with the syndrome differs from the error by a codeword of each side, so the classical decoders
//! find the error. A depolarizing error has its X and Z on the same qudits. One locator then serves both
//! words, and meets the conditions of both codes: the radius is about (d_X + d_Z)/3 in place of d/2.

use std::sync::Arc;

use codes::{Decoder as _, NearestDecoder, Radius, Word};
use decoder_voting::VotingDecoder;
use galois::Field;
use locator::KeyEquations;

use crate::{Error, QuantumCode, Result};

/// The typical radius allows this share of errors to have too many positions with only X or only Z.
const MAX_CHANCE_OF_ONE_SIDED: f64 = 0.02;

/// How the words of an error are decoded. A code with no curve always takes the nearest codewords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// X and Z with one locator where the code allows that, and if that fails, apart, or each with the errors of the other erased.
    #[default]
    Together,
    /// Each to half its distance.
    Apart,
    /// Each to a nearest codeword, which only a small code can afford.
    Nearest,
}

/// The decoder of one code. A correction that it returns has the given syndrome. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Decoder<F: Field> {
    code: QuantumCode<F>,
    sides: Vec<SideDecoder<F>>,
    together: Option<Together<F>>,
}

#[derive(Clone, Debug)]
enum SideDecoder<F: Field> {
    Voting(VotingDecoder<F>),
    Nearest(Arc<NearestDecoder<F>>),
}

#[derive(Clone, Debug)]
struct Together<F: Field> {
    equations: KeyEquations<F>,
    /// The positions that one locator finds as a rule.
    typical: usize,
    /// The most that it can find.
    farthest: usize,
}

impl<F: Field> SideDecoder<F> {
    fn guaranteed(&self) -> usize {
        let radius = match self {
            Self::Voting(decoder) => decoder.radius(0),
            Self::Nearest(decoder) => decoder.radius(0),
        };
        radius.unwrap_or_default().guaranteed()
    }

    fn decode(&self, word: &Word<F>) -> codes::Result<Option<Vec<F::Elem>>> {
        let decoded = match self {
            Self::Voting(decoder) => decoder.decode(word),
            Self::Nearest(decoder) => decoder.decode_within(word, word.length()),
        };
        Ok(decoded?.into_codewords().pop())
    }
}

impl<F: Field> Together<F> {
    /// A code with the designed distance d gives d − 1 − t conditions on a locator of t errors, and t are needed.
    fn new(code: &QuantumCode<F>, guaranteed: usize) -> Option<Self> {
        let [x, z] = &code.0.sides[..] else { return None };
        let (x, z) = (x.code.algebraic()?, z.code.algebraic()?);
        let conditions = x.designed_distance() + z.designed_distance() - 2;
        let weaker = x.designed_distance().min(z.designed_distance());
        let genus = x.curve().genus() as i64;
        // The zeros of the locator are filled as erasures. There are up to t + g, and on a curve seldom only t.
        let farthest = (conditions / 3).min(weaker - 1 - genus.min(1)).max(0) as usize;
        let most = ((conditions - 1) / 3).min(weaker - 1 - genus).max(0) as usize;
        // An error that only the weaker code sees needs one of that code's conditions.
        let one_sided = 1.0 / (x.field().size().unwrap_or(u64::MAX) as f64 + 1.0);
        let is_typical = |&errors: &usize| {
            chance_of_more(errors, one_sided, weaker as usize - 1 - errors)
                <= MAX_CHANCE_OF_ONE_SIDED
        };
        let typical = (1..=most).rfind(is_typical).unwrap_or(0);
        let equations = (farthest > guaranteed).then(|| KeyEquations::of_pair(x, z).ok())??;
        // The guarantee gives away an error whose words both lie near other codewords.
        let is_rare = [x, z].iter().any(|side| side.rarely_decodes_by_chance(1, guaranteed, 0));
        Some(Self { equations, typical: if is_rare { typical } else { 0 }, farthest })
    }
}

/// The probability that more than `most` of so many independent events occur.
fn chance_of_more(events: usize, each: f64, most: usize) -> f64 {
    let mut logarithm = events as f64 * (-each).ln_1p();
    let mut at_most = 0.0;
    for count in 0..=most.min(events) {
        at_most += logarithm.exp();
        logarithm += ((events - count) as f64 / (count + 1) as f64 * each / (1.0 - each)).ln();
    }
    1.0 - at_most
}

impl<F: Field> Decoder<F> {
    /// The decoder with the largest radius.
    pub fn new(code: &QuantumCode<F>) -> Result<Self> {
        Self::with_strategy(code, Strategy::Together)
    }

    /// The decoder with a strategy.
    pub fn with_strategy(code: &QuantumCode<F>, strategy: Strategy) -> Result<Self> {
        let mut sides = Vec::new();
        for side in &code.0.sides {
            sides.push(match side.code.algebraic() {
                Some(algebraic) if strategy != Strategy::Nearest => {
                    SideDecoder::Voting(VotingDecoder::new(algebraic)?)
                }
                algebraic => {
                    let known =
                        algebraic.map_or(1, |code| code.designed_distance().max(1) as usize);
                    SideDecoder::Nearest(Arc::new(NearestDecoder::new(
                        side.code.linear().clone(),
                        known,
                    )))
                }
            });
        }
        let apart = Self { code: code.clone(), sides, together: None };
        let together = (strategy == Strategy::Together)
            .then(|| Together::new(code, apart.guaranteed()))
            .flatten();
        Ok(Self { together, ..apart })
    }

    /// The code.
    pub fn code(&self) -> &QuantumCode<F> {
        &self.code
    }

    fn guaranteed(&self) -> usize {
        self.sides.iter().map(SideDecoder::guaranteed).min().unwrap_or(0)
    }

    /// The weight of the errors that are corrected. The typical part holds for depolarizing errors on whole symbols,
    /// so a code on qubits claims none, though its decoder looks as far.
    pub fn radius(&self) -> Radius {
        let together = self.together.as_ref().filter(|_| self.code.qubit_basis().is_none());
        Radius::new(together.map_or(0, |together| together.typical), self.guaranteed())
    }

    /// A light operator (x | z) with this [syndrome](QuantumCode::syndrome), or `None` for a failure.
    pub fn decode(&self, syndrome: &[F::Elem]) -> Result<Option<Vec<F::Elem>>> {
        let parts = &self.code.0;
        if syndrome.len() != parts.syndromes.length() {
            return Err(Error::SyndromeLength {
                expected: parts.syndromes.length(),
                found: syndrome.len(),
            });
        }
        let Some(operator) = parts.syndromes.word_with(syndrome)? else { return Ok(None) };
        let symbols = parts.alphabet.words(operator);
        let words = Vec::from_iter(symbols.chunks(symbols.len() / self.sides.len()).map(Word::new));
        let error_from = |codewords: Vec<F::Elem>| {
            let (field, mut error) = (&parts.alphabet.classical, symbols.clone());
            field.add_scaled(&mut error, field.residue(-1), &codewords);
            parts.alphabet.operator(error)
        };

        let mut located = None;
        if let Some(Together { equations, farthest, .. }) = &self.together {
            let received = equations.receive_all(&words, *farthest)?;
            located = received.try_lowest_solution_or_pencil(*farthest)?.map(error_from);
            // No other error with this syndrome can be within the guaranteed radius.
            let guaranteed = self.guaranteed();
            if located.as_ref().is_some_and(|error| {
                received.lower_bound() > guaranteed || self.code.weight(error) <= guaranteed
            }) {
                return Ok(located);
            }
        }
        let pairs = self.sides.iter().zip(&words);
        let apart =
            pairs.map(|(decoder, word)| decoder.decode(word)).collect::<codes::Result<Vec<_>>>()?;
        let mut candidates = Vec::from_iter(joined(&apart));
        for known in (0..words.len()).filter(|_| self.together.is_some()) {
            let Some(codeword) = apart[known].clone() else { continue };
            let mut symbols = Vec::from_iter(words[1 - known].iter());
            words[known].error_positions(&codeword).for_each(|position| symbols[position] = None);
            let mut guided = apart.clone();
            guided[1 - known] = self.sides[1 - known].decode(&Word::with_erasures(symbols))?;
            candidates.extend(joined(&guided));
        }
        Ok(candidates
            .into_iter()
            .map(error_from)
            .chain(located)
            .min_by_key(|error| self.code.weight(error)))
    }
}

/// The codewords of all sides, one after another, if each has one.
fn joined<E: Clone>(codewords: &[Option<Vec<E>>]) -> Option<Vec<E>> {
    Some(codewords.iter().map(Option::as_deref).collect::<Option<Vec<_>>>()?.concat())
}
