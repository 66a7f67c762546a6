//! The multiplicity s and the list size ℓ, and the radius that they guarantee.

use codes::{AgCode, Error, Radius, Result, limits::MAX_POWER, system::System};
use galois::Field;

/// The multiplicity s and the degree ℓ of Q, which bounds the size of the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameters {
    ell: usize,
    multiplicity: usize,
}

impl Parameters {
    /// Sudan's algorithm with list size ℓ: multiplicity 1.
    pub fn new(ell: usize) -> Self {
        Self { ell, multiplicity: 1 }
    }

    /// The least ℓ with the largest radius at multiplicity 1, within the limit on cost.
    pub fn best<F: Field>(code: &AgCode<F>) -> Self {
        Self::best_at_multiplicity(code, 1)
    }

    /// The same, at a given multiplicity.
    pub fn best_at_multiplicity<F: Field>(code: &AgCode<F>, multiplicity: usize) -> Self {
        let all = (multiplicity..=MAX_POWER).map(|ell| Self { ell, multiplicity });
        let radius =
            |parameters: &Self| std::cmp::Reverse(parameters.radius(code, 0).map(Radius::errors));
        let best = all.take_while(|parameters| parameters.cost(code).is_ok()).min_by_key(radius);
        best.unwrap_or(Self { ell: multiplicity, multiplicity })
    }

    /// The cheapest parameters that guarantee so many errors beside so many erasures.
    pub fn reaching<F: Field>(code: &AgCode<F>, errors: usize, erasures: usize) -> Result<Self> {
        let enough = Self::affordable(code).filter(|(_, parameters)| {
            errors == 0 || parameters.has_solution(code, erasures, errors)
        });
        enough.min_by_key(|&(cost, _)| cost).map(|(_, parameters)| parameters).ok_or_else(|| {
            let radii = Self::affordable(code)
                .filter_map(|(_, parameters)| parameters.radius(code, erasures));
            Error::OutOfReach { errors, reachable: radii.map(Radius::errors).max().unwrap_or(0) }
        })
    }

    /// The same with the multiplicity s, for 1 ≤ s ≤ ℓ.
    pub fn with_multiplicity(self, multiplicity: usize) -> Self {
        Self { multiplicity, ..self }
    }

    /// ℓ.
    pub fn ell(self) -> usize {
        self.ell
    }

    /// s.
    pub fn multiplicity(self) -> usize {
        self.multiplicity
    }

    /// The field operations for one word, up to a constant, if the parameters are valid and within the limits.
    pub fn cost<F: Field>(self, code: &AgCode<F>) -> Result<usize> {
        if self.multiplicity == 0 || self.multiplicity > self.ell {
            return Err(Error::Parameter(
                "the list size ℓ and the multiplicity s must satisfy 1 ≤ s ≤ ℓ",
            ));
        }
        System::cost(code, self.ell.saturating_add(1), self.conditions(code.length()))
    }

    /// The radius beside so many erasures: the largest t at which Q must exist. It is about
    /// n(2ℓ − s + 1)/(2(ℓ + 1)) − ℓ·deg G/(2s) − g/s. For s = 1, the last term is only ℓ·g/(ℓ + 1).
    pub fn radius<F: Field>(self, code: &AgCode<F>, erasures: usize) -> Option<Radius> {
        let mut works = 0;
        let mut fails = code.length().checked_sub(erasures)?;
        while fails > works + 1 {
            let middle = works.midpoint(fails);
            if self.has_solution(code, erasures, middle) { works = middle } else { fails = middle }
        }
        (code.designed_distance() > erasures as i64).then(|| Radius::new(works, works))
    }

    /// The degree of F, where Q_i ∈ L(F − iG). If f is within t of the word, then Q(f) ∈ L(F) has
    /// s·(n − t) zeros. That is one more than this degree, so Q(f) is zero.
    pub(crate) fn degree(self, length: usize, errors: usize) -> i64 {
        self.multiplicity.min(MAX_POWER) as i64 * (length as i64 - errors.min(length) as i64) - 1
    }

    pub(crate) fn conditions(self, length: usize) -> usize {
        length.saturating_mul(
            self.multiplicity.saturating_mul(self.multiplicity.saturating_add(1)) / 2,
        )
    }

    /// Whether Q exists for every word within `errors` of a codeword f.
    fn has_solution<F: Field>(self, code: &AgCode<F>, erasures: usize, errors: usize) -> bool {
        let length = code.length().saturating_sub(erasures);
        let top = self.degree(length, errors) + 1 - code.curve().genus() as i64;
        // By Riemann's theorem, L(F − iG) has at least this dimension.
        let dimension =
            |i: usize| (top - i as i64 * code.evaluation_degree().max(0)).max(0) as usize;
        let unknowns_from =
            |first: usize| (first..=self.ell.min(MAX_POWER)).map(dimension).sum::<usize>();
        // The second count is Beelen's, from the paper's appendix: in Q = (T − f)^s·R, the factor R
        // has to pass only through the wrong symbols.
        unknowns_from(0) > self.conditions(length)
            || unknowns_from(self.multiplicity) > self.conditions(errors)
    }

    fn affordable<F: Field>(code: &AgCode<F>) -> impl Iterator<Item = (usize, Self)> {
        // The cost grows with s and with ℓ, so each list ends at its first member past the limit.
        let priced_at = |ell: usize| {
            let all = (1..=ell).map(|multiplicity| Self { ell, multiplicity });
            all.map_while(|parameters| Some((parameters.cost(code).ok()?, parameters)))
                .collect::<Vec<_>>()
        };
        (1..=MAX_POWER).map(priced_at).take_while(|list| !list.is_empty()).flatten()
    }
}
