//! Algorithm 1 of the paper, and the decoder around it.

use codes::{
    AgCode, Decoded, Decoder, Radius, Result, Trace, Word, system::decode_without_locating,
};
use decoder_voting::NearestCheck;
use galois::Field;
use locator::{Attempt, KeyEquations, Received, Stop};

use crate::radius::{guaranteed_radius, typical_radius};

/// Algorithm 1: Ehrhard's algorithm for a word with t `errors`. It corrects (d* − 1)/2 errors if d* ≥ 6g.
fn algorithm_1<F: Field>(received: &Received<F>, errors: usize, stop: Stop) -> Result<Trace<F>> {
    let genus = received.equations().code().curve().genus();
    // Choose F with deg F = t + 2g.
    let mut space = received.space(errors + 2 * genus, stop)?;
    // Look for a point P such that dim S(F − P) ≤ dim S(F) − 2.
    while let Some(point) = space.point_that_lowers_dimension_by(2)? {
        // F ← F − P.
        space.subtract(point)?;
    }
    // No such point exists, so S(F) = L(F − D_e), and any Λ in it locates the errors.
    let codeword = space.codeword_from_any_locator()?;
    Ok(space.into_trace(codeword))
}

/// Ehrhard's decoder. It is guaranteed to half the designed distance if d* ≥ 6g. Otherwise
/// [`guaranteed_radius`] is smaller, and the radius beyond that is typical.
#[derive(Clone, Debug)]
pub struct EhrhardDecoder<F: Field> {
    equations: KeyEquations<F>,
    nearest: NearestCheck<F>,
}

impl<F: Field> EhrhardDecoder<F> {
    /// Prepares the decoder.
    #[inline(never)]
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        Ok(Self {
            equations: KeyEquations::of_powers(code, 1, 1)?,
            nearest: NearestCheck::new(code),
        })
    }

    /// The radius that the decoder would have, without preparing it.
    pub fn radius_on(code: &AgCode<F>, erasures: usize) -> Option<Radius> {
        Some(Radius::new(typical_radius(code, erasures)?, guaranteed_radius(code, erasures)?))
    }
}

impl<F: Field> Decoder<F> for EhrhardDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        self.equations.code()
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        Self::radius_on(self.code(), erasures)
    }

    fn default_errors(&self, erasures: usize) -> usize {
        self.code().half_distance(erasures).unwrap_or(0)
    }

    /// [`Attempt::in_order`] lists the shortcuts and fallbacks around Algorithm 1, with their reasons.
    #[inline(never)]
    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        let code = self.code();
        let erasures = word.erasures();
        let radii = code.half_distance(erasures).zip(guaranteed_radius(code, erasures));
        let radius = radii.map(|(half, guaranteed)| Radius::new(half, guaranteed));
        if let Some(decoded) = decode_without_locating(code, word, errors, radius)? {
            return Ok(decoded);
        }
        let received = self.equations.receive(word, errors)?;
        let attempts = Attempt::in_order(radius.unwrap_or_default(), received.max_distance());
        let decoded = received.first_success(attempts, |attempt| match attempt {
            Attempt::LowestSolution { errors } => received.try_lowest_solution(errors),
            Attempt::Adaptation { errors } => {
                Ok(algorithm_1(&received, errors, Stop::AtFirstCodeword)?.into_codeword())
            }
            Attempt::NoErrors => received.codeword_trusting(&|_| true),
            _ => Ok(None),
        })?;
        self.nearest.prefer_nearest(word, decoded)
    }

    #[inline(never)]
    fn trace(&self, word: &Word<F>, errors: usize) -> Result<Option<Trace<F>>> {
        let received = self.equations.receive(word, errors)?;
        let trace = algorithm_1(&received, received.max_distance(), Stop::WhenNoPointServes)?;
        self.nearest.verify_trace(word, errors, trace).map(Some)
    }
}
