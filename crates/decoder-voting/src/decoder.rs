//! The decoder: the lowest solution or a pencil first, and votes for the words on which those fail.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use codes::{
    AgCode, Decoded, Decoder, Radius, Reencoding, Result, Word, bounds::TwoPoints,
    system::decode_without_locating,
};
use galois::{Field, progress::unwatched};
use locator::{KeyEquations, LineCorrector, correct_by_strands, radius_of_strands};

use crate::{
    order_bound::{VotingPlace, can_gain},
    votes::Votes,
};

/// Up to this n − k, a product with a table of that many columns is the quicker way to the syndrome.
const MIN_REDUNDANCY_FOR_STRANDS: usize = 512;
/// The same on the line over a field with no kernel, where the transforms are scalar.
const MIN_REDUNDANCY_FOR_SCALAR_STRANDS: usize = 2048;

/// The majority-voting decoder. Few words need the votes, so those are prepared at first use.
#[derive(Clone)]
pub struct VotingDecoder<F: Field> {
    code: AgCode<F>,
    distance_bound: usize,
    way: Way,
    /// A code that goes by strands prepares this when a word first needs it.
    general: Arc<OnceLock<Result<General<F>>>>,
    /// For a code on the line, a faster way to the lowest solution. It is prepared when the first word comes.
    line: Option<Arc<OnceLock<Result<LineCorrector<F>>>>>,
}

/// The theorem that gives a lower bound on the minimum distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// Goppa's designed distance.
    Designed,
    /// Feng and Rao's order bound, at one place.
    Order,
    /// Beelen's order bound, on a walk through two places.
    Beelen,
    /// Duursma and Kirov's bound, on paths through two places.
    DuursmaKirov,
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Designed => "Goppa",
            Self::Order => "Feng–Rao",
            Self::Beelen => "Beelen",
            Self::DuursmaKirov => "Duursma–Kirov",
        })
    }
}

/// What corrects any word of any code.
struct General<F: Field> {
    equations: KeyEquations<F>,
    votes: Votes<F>,
    pairs: Vec<TwoPoints<F>>,
    /// Whether the votes need two places for their bound.
    turns: bool,
}

impl<F: Field> General<F> {
    fn new(code: &AgCode<F>) -> Result<Self> {
        let equations = KeyEquations::of_powers(code, 1, 1)?;
        let (place, pairs) = VotingPlace::choose(code)?;
        Ok(Self { equations, pairs, turns: place.turn.is_some(), votes: Votes::new(code, place) })
    }
}

/// What the transforms of a long code do for it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Interpolation,
    /// On a curve, they correct the words with few errors.
    StrandsFirst,
    /// On the line, they correct every word.
    StrandsSuffice,
    /// The curve's code is too long to interpolate, so its radius is that of the strands.
    StrandsOnly,
}

/// What is tried before the votes. The votes rely on it to correct the words with few errors.
#[derive(Clone, Copy)]
enum Shortcut {
    LowestSolutionOrPencil,
    LowestSolution,
}

impl<F: Field> VotingDecoder<F> {
    /// Prepares the decoder.
    #[inline(never)]
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        let can_interpolate = KeyEquations::cost(code, 1, 1).is_ok();
        let least_redundancy = match code.field().kernel() {
            None if code.curve().extension_degree() == 1 => MIN_REDUNDANCY_FOR_SCALAR_STRANDS,
            _ => MIN_REDUNDANCY_FOR_STRANDS,
        };
        let wants_strands = code.length() - code.dimension() > least_redundancy || !can_interpolate;
        let way = match code.curve().extension_degree() {
            _ if !wants_strands || code.fibres().is_none() => Way::Interpolation,
            1 => Way::StrandsSuffice,
            _ if can_interpolate => Way::StrandsFirst,
            _ => Way::StrandsOnly,
        };
        let needs_votes_now =
            way == Way::Interpolation || (way == Way::StrandsFirst && can_gain(code));
        let general = needs_votes_now.then(|| General::new(code)).transpose()?;
        let is_on_line = code.reencoding() == Reencoding::Automatic && LineCorrector::suits(code);
        Ok(Self {
            code: code.clone(),
            distance_bound: general.as_ref().map_or(code.designed_distance() as usize, |general| {
                general.votes.distance_bound()
            }),
            way,
            general: Arc::new(general.map(Ok).map_or_else(OnceLock::new, OnceLock::from)),
            line: is_on_line.then(Arc::default),
        })
    }

    fn general(&self) -> Result<&General<F>> {
        self.general
            .get_or_init(|| unwatched(|| General::new(&self.code)))
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The best lower bound on the minimum distance that is proven here. No decoder is known that reaches Duursma and Kirov's.
    pub fn best_bound(&self) -> Result<(usize, Bound)> {
        let general = self.general.get().and_then(|general| general.as_ref().ok());
        let name = match general {
            _ if self.distance_bound as i64 <= self.code.designed_distance().max(1) => {
                Bound::Designed
            }
            Some(general) if general.turns => Bound::Beelen,
            _ => Bound::Order,
        };
        let mut best = (self.distance_bound, name);
        for pair in general.iter().flat_map(|general| &general.pairs) {
            let bound = pair.duursma_kirov()?;
            if bound > best.0 as i64 {
                best = (bound as usize, Bound::DuursmaKirov);
            }
        }
        Ok(best)
    }

    /// The distance that the decoder works to: the order bound at one place or Beelen's at two. It is at least
    /// the designed distance, and at least 1.
    pub fn distance_bound(&self) -> usize {
        self.distance_bound
    }

    /// [`Decoder::decode_within`] with one shortcut less, so that tests can reach the votes.
    #[doc(hidden)]
    pub fn decode_without_pencil(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        self.decode_after(Shortcut::LowestSolution, word, errors)
    }

    fn decode_after(
        &self,
        shortcut: Shortcut,
        word: &Word<F>,
        max_distance: usize,
    ) -> Result<Decoded<F>> {
        let radius = self.radius(word.erasures());
        if let Some(decoded) = decode_without_locating(self.code(), word, max_distance, radius)? {
            return Ok(decoded);
        }
        let errors = self.default_errors(word.erasures()).min(max_distance);
        let decoded = self.decode_to_radius(shortcut, word, errors)?;
        // Fallback: the caller allows more errors than the radius, and now and then so many can be located.
        if decoded.codeword().is_none()
            && max_distance > errors
            && matches!(self.way, Way::Interpolation | Way::StrandsFirst)
        {
            let received = self.general()?.equations.receive(word, max_distance)?;
            return Ok(received.outcome(received.try_lowest_solution(max_distance)?));
        }
        // A failure proves that no codeword lies within the guaranteed radius.
        let guaranteed = radius.unwrap_or_default().guaranteed().min(errors);
        let proven = if decoded.codeword().is_none() { guaranteed + 1 } else { 0 };
        let lower_bound = decoded.lower_bound().max(proven);
        Ok(decoded.with_lower_bound(lower_bound))
    }

    fn decode_to_radius(
        &self,
        shortcut: Shortcut,
        word: &Word<F>,
        errors: usize,
    ) -> Result<Decoded<F>> {
        let code = self.code();
        // Shortcut: a long word is corrected by transforms, if it is on the line or has few errors.
        if self.way != Way::Interpolation
            && let Some(fibres) = code.fibres()
        {
            if let Some(codeword) = correct_by_strands(fibres, word, errors)? {
                let distance = word.distance(&codeword);
                return Ok(Decoded::new([codeword]).with_lower_bound(distance));
            }
            if self.way != Way::StrandsFirst {
                return Ok(Decoded::new(None));
            }
        }
        let Some(line) = &self.line else { return self.decode_on_curve(shortcut, word, errors) };
        let line = line.get_or_init(|| unwatched(|| LineCorrector::new(code)));
        self.decode_on_line(line.clone()?, word, errors)
    }

    fn decode_on_curve(
        &self,
        shortcut: Shortcut,
        word: &Word<F>,
        errors: usize,
    ) -> Result<Decoded<F>> {
        let general = self.general()?;
        let received = general.equations.receive(word, errors)?;
        // Shortcut: this corrects nearly every word, at a fraction of the cost of the votes.
        let mut codeword = match shortcut {
            Shortcut::LowestSolutionOrPencil => received.try_lowest_solution_or_pencil(errors)?,
            Shortcut::LowestSolution => received.try_lowest_solution(errors)?,
        };
        if codeword.is_none() && received.lower_bound() <= errors {
            codeword = match errors {
                0 => received.codeword_trusting(&|_| true)?,
                // In genus 0 the lowest solution is guaranteed to half the distance.
                _ if self.code().curve().genus() == 0 => None,
                _ => general.votes.decode(word, errors)?,
            };
        }
        Ok(received.outcome(codeword))
    }

    fn decode_on_line(
        &self,
        mut line: LineCorrector<F>,
        word: &Word<F>,
        errors: usize,
    ) -> Result<Decoded<F>> {
        let field = self.code().field();
        let mut symbols = word.symbols_or_zeros().to_vec();
        let erased: Vec<_> = word.erased_positions().collect();
        let Some(changes) = line.find(&symbols, &erased, errors)? else {
            return Ok(Decoded::new(None));
        };
        for (&position, &amount) in changes.positions.iter().zip(changes.amounts) {
            symbols[position] = field.add(symbols[position], amount);
        }
        let distance = changes.positions.len().saturating_sub(erased.len());
        Ok(Decoded::new([symbols]).with_lower_bound(distance))
    }
}

impl<F: Field> Decoder<F> for VotingDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        &self.code
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        let errors = (erasures < self.distance_bound).then(|| self.default_errors(erasures))?;
        match self.way {
            Way::StrandsOnly => {
                Some(radius_of_strands(self.code.fibres()?, erasures)?.at_most(errors))
            }
            _ => Some(Radius::new(errors, errors)),
        }
    }

    fn default_errors(&self, erasures: usize) -> usize {
        ((self.distance_bound - 1).saturating_sub(erasures) / 2).min(self.code.length())
    }

    #[inline(never)]
    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        self.decode_after(Shortcut::LowestSolutionOrPencil, word, errors)
    }
}

impl<F: Field> fmt::Debug for VotingDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("VotingDecoder")
            .field("code", self.code())
            .field("distance_bound", &self.distance_bound())
            .finish_non_exhaustive()
    }
}
