//! Algorithm 2 of the paper, and the decoder around it.

use std::sync::{Arc, OnceLock};

use codes::{
    AgCode, Decoded, Decoder, Radius, Result, Trace, Word, system::decode_without_locating,
};
use decoder_voting::NearestCheck;
use galois::{Field, progress::unwatched};
use locator::{Attempt, KeyEquations, Received, Stop, correct_by_powers};

use crate::{Parameters, search::search};

/// Algorithm 2: power decoding of a word with t `errors`. Here S(F) is S_1(F) ∩ … ∩ S_ℓ(F), with
/// one space for each power y^i. The paper has the multiplicity s = 1.
pub(crate) fn algorithm_2<F: Field>(
    powers: &Received<F>,
    errors: usize,
    stop: Stop,
) -> Result<Trace<F>> {
    let genus = powers.equations().code().curve().genus();
    let multiplicity = powers.equations().multiplicity();
    // Choose F with deg F = s·t + 2g.
    let mut space = powers.space(multiplicity * errors + 2 * genus, stop)?;
    // Look for a point P such that dim S(F − P) ≤ dim S(F) − 2. The fall is usually ℓ + 1.
    while let Some(point) = space.point_that_lowers_dimension_by(2)? {
        // F ← F − P.
        space.subtract(point)?;
    }
    // No such point exists. Some Λ ∈ S(F) gives a codeword within t, or the result is a failure.
    let codeword = space.codeword_from_any_locator()?;
    Ok(space.into_trace(codeword))
}

/// The power decoder.
#[derive(Clone, Debug)]
pub struct PowerDecoder<F: Field> {
    code: AgCode<F>,
    /// A long code on the line seldom needs them, and prepares them at first use.
    equations: Arc<OnceLock<Result<KeyEquations<F>>>>,
    is_on_long_line: bool,
    parameters: Parameters,
    nearest: NearestCheck<F>,
}

impl<F: Field> PowerDecoder<F> {
    /// Prepares the decoder. [`Parameters::best`] gives the largest radius at multiplicity 1.
    #[inline(never)]
    pub fn new(code: &AgCode<F>, parameters: Parameters) -> Result<Self> {
        parameters.cost(code)?;
        let is_on_long_line = parameters.cost_by_transforms(code).is_some();
        let prepare = || KeyEquations::of_powers(code, parameters.ell(), parameters.multiplicity());
        let equations =
            Arc::new(if is_on_long_line { OnceLock::new() } else { Ok(prepare()?).into() });
        Ok(Self {
            code: code.clone(),
            equations,
            is_on_long_line,
            parameters,
            nearest: NearestCheck::new(code),
        })
    }

    fn equations(&self) -> Result<&KeyEquations<F>> {
        let prepare = || {
            KeyEquations::of_powers(
                &self.code,
                self.parameters.ell(),
                self.parameters.multiplicity(),
            )
        };
        self.equations.get_or_init(|| unwatched(prepare)).as_ref().map_err(Clone::clone)
    }

    /// The parameters.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }
}

impl<F: Field> Decoder<F> for PowerDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        &self.code
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        self.parameters.radius(self.code(), erasures)
    }

    fn default_errors(&self, erasures: usize) -> usize {
        self.parameters.unambiguous_reach(self.code(), erasures).unwrap_or(0)
    }

    /// [`Attempt::in_order`] lists the shortcuts and fallbacks around Algorithm 2, with their reasons.
    #[inline(never)]
    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let radius = self.parameters.radius_of_equations(self.code(), word.erasures());
        if let Some(decoded) = decode_without_locating(self.code(), word, errors, radius)? {
            return Ok(decoded);
        }
        let radius = radius.unwrap_or_default();
        let budget = self.parameters.budget();
        // Shortcut: on a long line, the lowest solution is the shortest recurrence of the powers' syndromes.
        if let Some(fibres) = self.is_on_long_line.then(|| self.code.fibres()).flatten() {
            let decoded = correct_by_powers(fibres, word, self.parameters.ell(), errors)?;
            let can_search = budget > 0 && errors > radius.errors() && self.equations().is_ok();
            if decoded.codeword().is_some() || !can_search {
                return self.nearest.prefer_nearest(word, decoded);
            }
        }
        let powers = self.equations()?.receive(word, errors)?;
        // With a multiplicity, an interpolation costs more than a whole search.
        let attempts: Vec<_> = if self.parameters.multiplicity() > 1 && budget > 0 {
            Attempt::search_first(radius, powers.max_distance()).collect()
        } else {
            Attempt::in_order(radius, powers.max_distance()).collect()
        };
        let decoded = powers.first_success(attempts, |attempt| match attempt {
            Attempt::LowestSolution { errors } => powers.try_lowest_solution(errors),
            Attempt::Search { errors } => search(&powers, errors, radius.errors(), budget),
            // With a multiplicity, the adaptation has no guarantee to give, and costs several times the rest.
            Attempt::Adaptation { errors } if self.parameters.multiplicity() == 1 => {
                Ok(algorithm_2(&powers, errors, Stop::AtFirstCodeword)?.into_codeword())
            }
            Attempt::NoErrors => powers.codeword_trusting(&|_| true),
            _ => Ok(None),
        })?;
        // A search is meant to find more than unique decoding does, so it must not find less.
        if budget > 0 && decoded.codeword().is_none() {
            return self.nearest.decode_within_half(word, errors, decoded.lower_bound());
        }
        self.nearest.prefer_nearest(word, decoded)
    }

    #[inline(never)]
    fn trace(&self, word: &Word<F>, errors: usize) -> Result<Option<Trace<F>>> {
        let powers = self.equations()?.receive(word, errors)?;
        let trace = algorithm_2(&powers, powers.max_distance(), Stop::WhenNoPointServes)?;
        self.nearest.verify_trace(word, errors, trace).map(Some)
    }
}
