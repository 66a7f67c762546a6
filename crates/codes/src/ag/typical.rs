//! How far a decoder's radius can be typical on a given code.

use std::f64::consts::{LN_2, TAU};

use galois::Field;

use super::AgCode;

/// A radius is typical only while a ball of that radius is expected to hold fewer other codewords than this.
const RIVAL_CODEWORDS: f64 = 0.02;

impl<F: Field> AgCode<F> {
    /// The most errors that can never be confused: half the designed distance, beside so many
    /// erasures. It is `None` if the erasures reach the designed distance.
    pub fn half_distance(&self, erasures: usize) -> Option<usize> {
        let slack = usize::try_from(self.designed_distance() - 1).ok()?.checked_sub(erasures)?;
        Some((slack / 2).min(self.length()))
    }

    /// The largest number of errors, up to `most`, at which the codeword sent is nearly always the
    /// only one so near to the word. No decoder that returns one codeword has a typical radius past it.
    ///
    /// Past half the distance, the other codewords are counted as if they were random: each lies
    /// within t of the word with the probability V(t)/q^n, for the volume V(t) of a ball.
    pub fn unambiguous_radius(&self, most: usize, erasures: usize) -> usize {
        let certain = self.half_distance(erasures).unwrap_or(0);
        if most <= certain || self.dimension() == 0 {
            return most;
        }
        let is_unambiguous =
            |errors: usize| self.ln_rivals(errors, erasures) <= RIVAL_CODEWORDS.ln();
        if is_unambiguous(most) {
            return most;
        }
        let mut good = certain;
        let mut bad = most;
        while bad > good + 1 {
            let middle = good.midpoint(bad);
            if is_unambiguous(middle) { good = middle } else { bad = middle }
        }
        good
    }

    /// Whether all of so many random words lie within `radius` of codewords so rarely that a typical radius allows for it.
    pub fn rarely_decodes_by_chance(&self, words: usize, radius: usize, erasures: usize) -> bool {
        // A typical radius may lose 5% and one word in q. Most of the latter is left for the locator's own failures.
        let allowed = 0.05 + 0.25 / self.field().size().unwrap_or(u64::MAX) as f64;
        words as f64 * self.ln_rivals(radius, erasures) <= allowed.ln()
    }

    /// The logarithm of the expected number of codewords within `radius` of a random word.
    fn ln_rivals(&self, radius: usize, erasures: usize) -> f64 {
        let length = self.length().saturating_sub(erasures);
        let ln_order = match self.field().size() {
            Some(order) => (order as f64).ln(),
            None => self.field().order().bits() as f64 * LN_2,
        };
        let ln_density = (self.dimension() as f64 - length as f64) * ln_order;
        match radius {
            0 => ln_density,
            _ if radius >= length => f64::INFINITY,
            _ => ln_density + ln_ball_volume(length, radius, ln_order),
        }
    }
}

/// A close upper bound on the logarithm of Σ_(i ≤ t) C(n, i)·(q − 1)^i, for 0 < t < n.
fn ln_ball_volume(length: usize, radius: usize, ln_order: f64) -> f64 {
    let [n, t, rest] = [length, radius, length - radius].map(|count| count as f64);
    let ln_units = ln_order + (-(-ln_order).exp()).ln_1p();
    // Stirling's formula, which is an upper bound here.
    let ln_binomial = t * (n / t).ln() + rest * (n / rest).ln() + (n / (TAU * t * rest)).ln() / 2.0;
    // Going inward, each sphere is at most this fraction of the last.
    let ratio = t / (rest + 1.0) * (-ln_units).exp();
    if ratio < 1.0 { ln_binomial + t * ln_units - (-ratio).ln_1p() } else { n * ln_order }
}
