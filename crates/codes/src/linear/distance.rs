//! The exact minimum distance, by the method of Brouwer and Zimmermann.
//!
//! Take generator matrices whose information sets are as disjoint as can be. A word that no
//! message of weight up to w gives in any of them has more than w symbols in each of those sets.

use std::fmt;

use galois::{BigUint, Field, Rows, progress};

use super::{
    LinearCode, Search,
    enumeration::{Combinations, Enumeration},
};
use crate::{Error, Result};

/// What a search has proven about the minimum distance of a code that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DistanceBounds {
    lower: usize,
    upper: usize,
    cause: Option<Error>,
}

impl DistanceBounds {
    /// No word but zero has a smaller weight.
    pub fn lower(&self) -> usize {
        self.lower.min(self.upper)
    }

    /// The weight of the lightest word that was found.
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// The distance, or the limit or the interruption that ended the search before the bounds met.
    pub fn exact(&self) -> Result<usize> {
        self.cause.clone().filter(|_| self.lower < self.upper).map_or(Ok(self.upper), Err)
    }
}

impl fmt::Display for DistanceBounds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.lower < self.upper {
            true => write!(f, "between {} and {}", self.lower, self.upper),
            false => write!(f, "{}", self.upper),
        }
    }
}

/// A generator matrix [I | A] of an equivalent code.
struct Form<F: Field> {
    /// The rows of A.
    rows: Vec<Vec<F::Elem>>,
    /// The columns of I that no earlier form has in its information set.
    fresh: usize,
    /// All messages up to this weight have been tried.
    weight: usize,
}

impl<F: Field> LinearCode<F> {
    /// The least weight of a nonzero word; `None` for the zero code. The time is exponential, and
    /// each round of the enumeration is refused if it would pass [`MAX_ENUMERATION_WORK`](crate::limits::MAX_ENUMERATION_WORK).
    pub fn minimum_distance(&self) -> Result<Option<usize>> {
        self.distance_bounds(Search::default()).map(|bounds| bounds.exact()).transpose()
    }

    /// The bounds on the minimum distance that a search proves, before they meet, it would pass its
    /// limit, or a [watcher](galois::progress::watch) stops it. `None` for the zero code.
    #[inline(never)]
    pub fn distance_bounds(&self, search: Search) -> Option<DistanceBounds> {
        let weight =
            |row: &[F::Elem]| row.iter().filter(|&&symbol| !self.field.is_zero(symbol)).count();
        let upper = self.rows().map(weight).min()?;
        // Sums of binary words of even weight have even weight.
        let is_even = self.field.size() == Some(2) && self.rows().all(|row| weight(row) % 2 == 0);
        let divisor = if is_even { 2 } else { 1 };
        let mut bounds = DistanceBounds {
            lower: search.lower_bound.next_multiple_of(divisor),
            upper,
            cause: None,
        };
        bounds.cause = self.close(&mut bounds, divisor, search).err();
        Some(bounds)
    }

    /// Runs rounds until the bounds meet. Every weight is a multiple of `divisor`.
    fn close(&self, bounds: &mut DistanceBounds, divisor: usize, search: Search) -> Result<()> {
        let dimension = self.dimension();
        let redundancy = self.length() - dimension;
        let mut forms = Vec::new();
        let mut used = vec![false; self.length()];
        for weight in 1..=dimension {
            let work = Combinations::OfWeight(weight).work(&self.field, dimension, redundancy);
            // Shortcut: a small code, or one with a small dual, has its whole weight distribution sooner.
            let of_weights = self.work_of_weights();
            if bounds.lower < bounds.upper
                && of_weights <= work.saturating_mul(forms.len()).min(search.max_work)
            {
                let weights = self.weight_distribution(search)?;
                bounds.upper = (1..weights.len())
                    .find(|&w| weights[w] != BigUint::ZERO)
                    .unwrap_or(bounds.upper);
                bounds.lower = bounds.upper;
            }
            for index in 0.. {
                if bounds.lower >= bounds.upper {
                    return Ok(());
                }
                if weight == 1 {
                    progress::report(format_args!("the distance is {bounds}"))?;
                    forms.extend(self.next_form(&mut used));
                }
                let useful = forms.iter().filter(|form| weight + form.fresh >= dimension).count();
                let Some(form) = forms.get_mut(index) else { break };
                // A form raises the bound only once its messages are heavier than its old columns are many.
                while form.weight < weight && (weight == 1 || weight + form.fresh >= dimension) {
                    if weight > 1 {
                        search.limit().check(work.saturating_mul(useful))?;
                    }
                    form.try_next_weight(&self.field, bounds, search.threads)?;
                }
                let unseen: usize = forms
                    .iter()
                    .map(|form| (form.weight + 1 + form.fresh).saturating_sub(dimension))
                    .sum();
                bounds.lower = bounds.lower.max(unseen.next_multiple_of(divisor));
            }
        }
        bounds.lower = bounds.upper;
        Ok(())
    }

    /// The form whose information set has as many unused columns as can be, if it has any.
    fn next_form(&self, used: &mut [bool]) -> Option<Form<F>> {
        let mut order = Vec::from_iter(0..self.length());
        order.sort_by_key(|&column| used[column]);
        let reordered: Vec<Vec<_>> =
            self.rows().map(|row| order.iter().map(|&column| row[column]).collect()).collect();
        let mut matrix = Rows::from_rows(&self.field, self.length(), &reordered);
        let pivots = matrix.echelon();
        let fresh = pivots
            .iter()
            .filter(|&&pivot| !std::mem::replace(&mut used[order[pivot]], true))
            .count();
        let others = Vec::from_iter(self.outside(&pivots));
        let rest = |index: usize| {
            let row = matrix.row(index);
            others.iter().map(|&column| row[column]).collect()
        };
        (fresh > 0).then(|| Form {
            rows: (0..self.dimension()).map(rest).collect(),
            fresh,
            weight: 0,
        })
    }
}

impl<F: Field> Form<F> {
    /// Lowers the upper bound to the lightest word whose message has the next weight.
    fn try_next_weight(
        &mut self,
        field: &F,
        bounds: &mut DistanceBounds,
        threads: usize,
    ) -> Result<()> {
        let weight = self.weight + 1;
        let enumeration =
            Enumeration::new(field, &self.rows, self.rows[0].len(), Combinations::OfWeight(weight));
        let describe = || format!("the distance is {bounds}; trying messages of weight {weight}");
        let (histogram, outcome) =
            enumeration.count(threads, bounds.lower.checked_sub(weight), &describe);
        if let Some(lightest) = histogram.iter().position(|&count| count > 0) {
            bounds.upper = bounds.upper.min(weight + lightest);
        }
        self.weight = weight;
        outcome
    }
}
