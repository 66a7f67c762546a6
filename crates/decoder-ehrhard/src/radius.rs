//! The radii of Ehrhard's decoder. Each erasure lowers the designed distance d* by one.

use codes::AgCode;
use galois::Field;

/// (d* − 1 − g)/2: the radius of the basic algorithm, which needs no adaptation.
pub fn basic_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    Some((locator_radius(code, erasures)? / 2).min(code.length()))
}

/// The errors that the adaptation corrects in every word. Ehrhard's proof needs t ≤ (d* − 1)/2
/// and t ≤ d* − 3g − 1. Where that is less than the basic radius, the basic radius holds.
pub fn guaranteed_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    let proven = distance_less_one(code, erasures)?.saturating_sub(3 * code.curve().genus());
    Some(proven.min(code.half_distance(erasures)?).max(basic_radius(code, erasures)?))
}

/// d* − 1 − g: the most errors that one locator can remove. A locator of t errors has about t + g
/// zeros, and the positions outside them determine the codeword only if t + g < d*.
pub fn locator_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    Some(distance_less_one(code, erasures)?.saturating_sub(code.curve().genus()))
}

pub(crate) fn typical_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    Some(code.half_distance(erasures)?.min(locator_radius(code, erasures)?))
}

/// d* − 1 for the positions that are not erased.
fn distance_less_one<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    usize::try_from(code.designed_distance() - 1).ok()?.checked_sub(erasures)
}
