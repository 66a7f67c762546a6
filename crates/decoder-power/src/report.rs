//! The paper's conditions (i)–(v) on the parameters.

use codes::AgCode;
use galois::Field;

use crate::Parameters;

/// One of the paper's conditions, for a code, a power ℓ and a number of errors t.
///
/// They are the hypotheses of the paper's analysis. The decoder runs whether or not they hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    label: &'static str,
    statement: &'static str,
    holds: bool,
}

impl Condition {
    /// Conditions (i) to (v), with deg F = t + 2g. A case is *starred* if (ii) fails.
    pub fn report<F: Field>(code: &AgCode<F>, ell: usize, errors: usize) -> [Self; 5] {
        let length = code.length() as i64;
        let degree = code.evaluation_degree();
        let genus = code.curve().genus() as i64;
        let ell = ell.clamp(1, codes::limits::MAX_POWER);
        let errors = errors.min(code.length() + 1) as i64;
        let [(lower, lower_scale), (radius, scale)] =
            [ell - 1, ell].map(Parameters::new).map(|p| (p.numerator(code, 0), p.denominator()));
        [
            ("i", "t is within the radius", errors * scale <= radius),
            ("ii", "deg(F + ℓG) < n", errors + 2 * genus + ell as i64 * degree < length),
            ("iii", "deg F ≤ d* − g − 1", errors + 3 * genus < code.designed_distance()),
            ("iv", "the radius is larger than for ℓ − 1", lower * scale < radius * lower_scale),
            ("v", "deg G ≥ g − 1", degree >= genus - 1),
        ]
        .map(|(label, statement, holds)| Self { label, statement, holds })
    }

    /// The paper's numeral.
    pub fn label(self) -> &'static str {
        self.label
    }

    /// What it asks.
    pub fn statement(self) -> &'static str {
        self.statement
    }

    /// Whether it holds.
    pub fn holds(self) -> bool {
        self.holds
    }
}
