//! Algorithm 1, and the radii that it guarantees.

use codes::{AgCode, Decoded, Decoder, Radius, Result, Trace, Word};
use galois::Field;

use crate::Locator;

/// Ehrhard's decoder. It is guaranteed to half the designed distance if d* ≥ 6g; otherwise that
/// radius is typical, and [`guaranteed_radius`] is smaller.
pub struct EhrhardDecoder<F: Field>(Locator<F>);

impl<F: Field> EhrhardDecoder<F> {
    /// Prepares the decoder.
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        Locator::new(code, 1, 1).map(Self)
    }

    /// The radius that the decoder would have, without preparing it.
    pub fn radius_on(code: &AgCode<F>, erasures: usize) -> Option<Radius> {
        Some(Radius::new(
            (slack(code, erasures)? / 2).min(code.length()),
            guaranteed_radius(code, erasures)?,
        ))
    }
}

impl<F: Field> Decoder<F> for EhrhardDecoder<F> {
    fn code(&self) -> &AgCode<F> {
        self.0.code()
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        Self::radius_on(self.code(), erasures)
    }

    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>> {
        self.0.decode(word, errors, self.radius(word.erasures()), || Ok(None))
    }

    fn trace(&self, word: &Word<F>, errors: usize) -> Result<Option<Trace<F>>> {
        self.0.trace(word, errors).map(Some)
    }
}

/// (d* − 1 − g)/2, which needs no adaptation. Erasures lower d* by their number.
pub fn basic_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    Some((slack(code, erasures)?.saturating_sub(code.curve().genus()) / 2).min(code.length()))
}

/// The errors that the adaptation corrects in every word. Ehrhard's proof needs t ≤ (d* − 1)/2
/// and t ≤ d* − 3g − 1; where that is less than the basic radius, the basic radius holds.
pub fn guaranteed_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    let slack = slack(code, erasures)?;
    let adapted = (slack / 2).min(slack.saturating_sub(3 * code.curve().genus()));
    Some(adapted.max(basic_radius(code, erasures)?).min(code.length()))
}

/// d* − 1 for the positions that are not erased.
fn slack<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    usize::try_from(code.designed_distance() - 1).ok()?.checked_sub(erasures)
}
