//! The parameters ℓ and s, and the radii that they give.

use codes::{
    AgCode, Radius, Result,
    limits::{MAX_DECODING_WORK, MAX_POWER},
};
use decoder_ehrhard::{guaranteed_radius, locator_radius};
use galois::{Field, Limit};
use locator::KeyEquations;

use crate::search::Try;

/// The tries that a search makes on one word, unless told otherwise. At multiplicity 1, a try is one pencil.
pub const DEFAULT_BUDGET: usize = 1 << 15;
/// The largest budget.
pub const MAX_BUDGET: usize = 1 << 30;
const BUDGET: Limit = Limit::new(
    "the budget of the search",
    MAX_BUDGET,
    "lower it, and raise the multiplicity to reach farther",
);
/// A search counts as reaching a radius if its budget is this many times the tries expected:
/// then about one word in e^8 ≈ 3000 runs out.
const SAFETY: f64 = 8.0;

/// The recurrences of a long line cost about this many times (ℓ + 1)³·n·log² n, and they serve from this n − k on.
const PRODUCT_COST: usize = 8;
const MIN_LONG_REDUNDANCY: usize = 512;

/// The power ℓ, the multiplicity s, and the budget of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameters {
    ell: usize,
    multiplicity: usize,
    budget: usize,
}

impl Parameters {
    /// The paper's decoder with the powers up to ℓ: multiplicity 1, and no search.
    pub fn new(ell: usize) -> Self {
        Self { ell, multiplicity: 1, budget: 0 }
    }

    /// The least ℓ with the largest radius at multiplicity 1, within the limit on cost.
    pub fn best<F: Field>(code: &AgCode<F>) -> Self {
        Self::best_at_multiplicity(code, 1)
    }

    /// The same, at a given multiplicity.
    pub fn best_at_multiplicity<F: Field>(code: &AgCode<F>, multiplicity: usize) -> Self {
        let with_ell = |ell: usize| Self::new(ell).with_multiplicity(multiplicity);
        let affordable = (multiplicity..=MAX_POWER)
            .map(with_ell)
            .take_while(|parameters| parameters.cost(code).is_ok());
        let radius =
            |parameters: &Self| std::cmp::Reverse(parameters.radius(code, 0).map(Radius::errors));
        affordable.min_by_key(radius).unwrap_or(with_ell(multiplicity))
    }

    /// Every (s, ℓ) within the limit on cost whose radius beside so many erasures is larger than
    /// that of all cheaper ones, cheapest first.
    pub fn useful<F: Field>(code: &AgCode<F>, erasures: usize) -> Vec<Self> {
        // The cost grows with s and with ℓ, so each list ends at its first member past the limit.
        let priced_at = |s: usize| {
            let all = (s..=MAX_POWER).map(|ell| Self::new(ell).with_multiplicity(s));
            all.map_while(|parameters| Some((parameters.cost(code).ok()?, parameters)))
                .collect::<Vec<_>>()
        };
        let mut priced: Vec<_> =
            (1..=MAX_POWER).map(priced_at).take_while(|list| !list.is_empty()).flatten().collect();
        priced.sort_by_key(|&(cost, parameters)| (cost, parameters.ell, parameters.multiplicity));
        let mut best = None;
        priced.retain(|(_, parameters)| {
            let radius = parameters
                .ell
                .le(&parameters.highest_power(code))
                .then(|| parameters.numerator(code, erasures).div_euclid(parameters.denominator()));
            let is_better = radius > best;
            best = best.max(radius);
            is_better
        });
        priced.into_iter().map(|(_, parameters)| parameters).collect()
    }

    /// The same with the multiplicity s, for 1 ≤ s ≤ ℓ.
    pub fn with_multiplicity(self, multiplicity: usize) -> Self {
        Self { multiplicity, ..self }
    }

    /// The same with a search that makes up to `budget` tries on a word; 0 turns it off.
    pub fn with_search(self, budget: usize) -> Self {
        Self { budget, ..self }
    }

    /// ℓ.
    pub fn ell(self) -> usize {
        self.ell
    }

    /// s.
    pub fn multiplicity(self) -> usize {
        self.multiplicity
    }

    /// The budget of the search.
    pub fn budget(self) -> usize {
        self.budget
    }

    /// The field operations for one word without the search, up to a constant, if the parameters
    /// are valid and within the limits.
    pub fn cost<F: Field>(self, code: &AgCode<F>) -> Result<usize> {
        BUDGET.check(self.budget)?;
        let of_interpolation = KeyEquations::cost(code, self.ell, self.multiplicity);
        self.cost_by_transforms(code).map_or(of_interpolation, Ok)
    }

    /// The cost on a long line, where it is within the limit and below that of the interpolation.
    pub(crate) fn cost_by_transforms<F: Field>(self, code: &AgCode<F>) -> Option<usize> {
        let length = code.length();
        let suits = self.multiplicity == 1
            && (1..=MAX_POWER).contains(&self.ell)
            && length - code.dimension() > MIN_LONG_REDUNDANCY;
        (suits && code.curve().extension_degree() == 1).then_some(())?;
        let products = PRODUCT_COST * (self.ell + 1).pow(3) * (length.ilog2() as usize).pow(2);
        let cost = products.saturating_mul(length);
        let is_cheaper =
            KeyEquations::cost(code, self.ell, 1).ok().is_none_or(|other| cost < other);
        (cost <= MAX_DECODING_WORK && is_cheaper && code.fibres().is_some()).then_some(cost)
    }

    /// The radius beside so many erasures. Without the search it is the floor of
    ///
    /// τ = n(2ℓ − s + 1)/(2(ℓ + 1)) − ℓ·deg G/(2s) − ℓ/(s(ℓ + 1)),
    ///
    /// or of τ for a smaller ℓ if that is more. It never passes the
    /// [radius at which words become ambiguous](AgCode::unambiguous_radius), nor what
    /// [one locator can remove](locator_radius). It is `None` if the erasures reach the designed
    /// distance, and for parameters that are not valid.
    pub fn radius<F: Field>(self, code: &AgCode<F>, erasures: usize) -> Option<Radius> {
        let guaranteed = self.radius_of_equations(code, erasures)?.guaranteed();
        let half = code.half_distance(erasures)?;
        let removable = locator_radius(code, erasures)?;
        // Past half the distance, a locator on a curve needs one trusted position to spare.
        let spare = usize::from(removable > half && code.curve().genus() > 0);
        let typical = self.unambiguous_reach(code, erasures)?.min(removable - spare);
        // A search that finds nothing ends with unique decoding.
        Some(if self.budget > 0 {
            Radius::new(typical.max(half), guaranteed)
        } else {
            Radius::new(typical, guaranteed)
        })
    }

    /// The errors that the equations and the search reach, as far as the codeword is likely to be the only one.
    pub(crate) fn unambiguous_reach<F: Field>(
        self,
        code: &AgCode<F>,
        erasures: usize,
    ) -> Option<usize> {
        let without_search = self.radius_of_equations(code, erasures)?;
        let is_in_budget = |&errors: &usize| {
            self.budget > 0
                && SAFETY * self.expected_pencils(code, erasures, errors) <= self.budget as f64
        };
        let distance = code.length() as i64 - erasures as i64 - code.evaluation_degree().max(0);
        let searched =
            (without_search.errors() + 1..distance.max(0) as usize).take_while(is_in_budget);
        let reached = searched.last().unwrap_or(without_search.errors());
        let least = if self.budget > 0 {
            code.half_distance(erasures)?
        } else {
            without_search.guaranteed()
        };
        Some(code.unambiguous_radius(reached, erasures).max(least))
    }

    /// The floor of τ, up to which S(F) is expected to hold only the locators of near codewords.
    pub(crate) fn radius_of_equations<F: Field>(
        self,
        code: &AgCode<F>,
        erasures: usize,
    ) -> Option<Radius> {
        let guaranteed = guaranteed_radius(code, erasures)?;
        let best = self.effective(code, erasures)?;
        let length = code.length().checked_sub(erasures)?;
        let errors =
            best.numerator(code, erasures).div_euclid(best.denominator()).clamp(0, length as i64);
        Some(Radius::new(errors as usize, if self.multiplicity == 1 { guaranteed } else { 0 }))
    }

    /// How many tries the search makes, on average, on a word with this many errors.
    pub fn expected_pencils<F: Field>(
        self,
        code: &AgCode<F>,
        erasures: usize,
        errors: usize,
    ) -> f64 {
        let length = code.length().saturating_sub(erasures);
        match self.searched_dimension(code, erasures, errors) {
            Some(..=1) => 1.0,
            // A search needs the interpolation.
            Some(dimension)
                if errors <= length
                    && KeyEquations::cost(code, self.ell, self.multiplicity).is_ok() =>
            {
                1.0 / Try::new(dimension, self.multiplicity).chance(errors, length)
            }
            _ => f64::INFINITY,
        }
    }

    /// The dimension 1 + s(ℓ + 1)(t − τ) that S(F) is expected to have for so many errors, and at least 1.
    pub fn searched_dimension<F: Field>(
        self,
        code: &AgCode<F>,
        erasures: usize,
        errors: usize,
    ) -> Option<usize> {
        let best = self.effective(code, erasures)?;
        let errors = errors.min(code.length().checked_sub(erasures)?);
        let excess = (best.denominator() * errors as i64 - best.numerator(code, erasures)) / 2;
        Some(1 + excess.max(0) as usize)
    }

    /// The parameters with the largest τ among those with this ℓ or a smaller one. Powers past the
    /// best one add no conditions, so they do not lower the radius.
    fn effective<F: Field>(self, code: &AgCode<F>, erasures: usize) -> Option<Self> {
        let lower = (self.multiplicity.max(1)..=self.ell.min(self.highest_power(code)))
            .map(|ell| Self { ell, ..self });
        let order = |a: &Self, b: &Self| {
            (a.numerator(code, erasures) * b.denominator())
                .cmp(&(b.numerator(code, erasures) * a.denominator()))
        };
        lower.filter(|_| self.multiplicity > 0).max_by(order)
    }

    /// Since y^q = y, powers past s(q − 1) repeat earlier ones.
    fn highest_power<F: Field>(self, code: &AgCode<F>) -> usize {
        let units = code.field().size().map_or(usize::MAX, |size| size as usize - 1);
        self.multiplicity.saturating_mul(units).min(MAX_POWER)
    }

    /// The numerator of τ.
    pub(crate) fn numerator<F: Field>(self, code: &AgCode<F>, erasures: usize) -> i64 {
        let length = code.length().saturating_sub(erasures) as i64;
        let degree = code.evaluation_degree().max(0);
        let ell = self.ell as i64;
        let s = self.multiplicity as i64;
        length * s * (2 * ell - s + 1) - ell * (ell + 1) * degree - 2 * ell
    }

    /// The denominator of τ.
    pub(crate) fn denominator(self) -> i64 {
        2 * self.multiplicity as i64 * (self.ell as i64 + 1)
    }
}

/// The radius of Sudan's algorithm with list size ℓ, as the paper's appendix has it:
/// (2nℓ − ℓ(ℓ + 1)·deg G − 2)/(2(ℓ + 1)) − ℓg/(ℓ + 1). `None` if that is negative.
pub fn sudan_radius<F: Field>(code: &AgCode<F>, ell: usize) -> Option<usize> {
    let length = code.length() as i64;
    let ell = ell.min(MAX_POWER) as i64;
    let numerator = 2 * length * ell
        - ell * (ell + 1) * code.evaluation_degree().max(0)
        - 2
        - 2 * ell * code.curve().genus() as i64;
    usize::try_from(numerator.div_euclid(2 * (ell + 1))).ok()
}

/// The largest t below Johnson's bound n − √(n·deg G), for the n positions that are not erased.
pub fn johnson_radius<F: Field>(code: &AgCode<F>, erasures: usize) -> Option<usize> {
    let length = code.length().checked_sub(erasures)?;
    length.checked_sub((length * code.evaluation_degree().max(0) as usize).isqrt() + 1)
}
