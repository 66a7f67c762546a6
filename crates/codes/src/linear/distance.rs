//! The lightest word of a code, or the lightest outside a subcode. Each round takes the cheaper of two methods.
//!
//! *Brouwer and Zimmermann's* takes generator matrices whose information sets are as disjoint as can be. A word
//! that no message of weight up to w gives in any of them has more than w symbols in each of those sets.
//!
//! At a high rate, it is cheaper to look for [dependent columns](super::columns) of the parity-check matrix.

use std::{fmt, ops::ControlFlow};

use galois::{BigUint, Field, Rows, progress};

use super::{
    DependentColumns, LinearCode, Search, columns,
    enumeration::{Combinations, Enumeration},
};
use crate::{Error, Result};

/// So many sets of columns are passed between two reports of progress.
const SETS_BETWEEN_REPORTS: usize = 1 << 12;

/// What a search has proven about the minimum distance of a code that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DistanceBounds {
    lower: usize,
    upper: usize,
    cause: Option<Error>,
}

impl DistanceBounds {
    /// The bounds on the lesser of two distances.
    pub fn min(self, other: Self) -> Self {
        Self {
            lower: self.lower().min(other.lower()),
            upper: self.upper.min(other.upper),
            cause: self.cause.or(other.cause),
        }
    }

    /// The bounds on the quotient of the distance by a number that divides it.
    pub fn divided_by(self, divisor: usize) -> Self {
        Self { lower: self.lower.div_ceil(divisor), upper: self.upper / divisor, ..self }
    }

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
        let unfinished = || Error::Parameter("the search has ended at its ceiling");
        if self.lower < self.upper {
            Err(self.cause.clone().unwrap_or_else(unfinished))
        } else {
            Ok(self.upper)
        }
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
    /// The position in the code of each column.
    positions: Vec<usize>,
    /// The columns of I that no earlier form has in its information set.
    fresh: usize,
    /// All messages up to this weight have been tried.
    weight: usize,
}

/// A search under way.
struct Hunt<'a, F: Field> {
    code: &'a LinearCode<F>,
    /// The words that do not count, if more than zero is left out.
    subcode: Option<&'a LinearCode<F>>,
    search: Search,
    bounds: DistanceBounds,
    /// The lightest word so far.
    word: Vec<F::Elem>,
    /// Every weight is a multiple of this.
    divisor: usize,
    forms: Vec<Form<F>>,
}

/// What a search has to deliver.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Weight,
    Word,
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
        Some(self.hunt(None, search, Wanted::Weight)?.0)
    }

    /// The same, with the lightest word that was found. It has the weight of the upper bound, unless only
    /// the weight distribution has shown that bound, and the search for such a word is past the limit.
    #[inline(never)]
    pub fn lightest_word(&self, search: Search) -> Option<(DistanceBounds, Vec<F::Elem>)> {
        let (bounds, mut word) = self.hunt(None, search, Wanted::Weight)?;
        if weight(&word) > bounds.upper {
            word = self.hunt(None, search.with_lower_bound(bounds.upper), Wanted::Word)?.1;
        }
        Some((bounds, word))
    }

    /// The bounds for the words that do not lie in another code, and a word with the weight of the upper one; `None` if there are no such words.
    #[inline(never)]
    pub fn lightest_word_outside(
        &self,
        other: &Self,
        search: Search,
    ) -> Option<(DistanceBounds, Vec<F::Elem>)> {
        self.hunt(Some(other), search, Wanted::Word)
    }

    fn hunt(
        &self,
        subcode: Option<&Self>,
        search: Search,
        wanted: Wanted,
    ) -> Option<(DistanceBounds, Vec<F::Elem>)> {
        let counting =
            self.rows().filter(|row| subcode.is_none_or(|subcode| !subcode.contains(row)));
        let word = counting.min_by_key(|row| weight(row))?.to_vec();
        // Sums of binary words of even weight have even weight.
        let is_even =
            self.field.size() == Some(2) && self.rows().all(|row| weight(row).is_multiple_of(2));
        let divisor = if is_even { 2 } else { 1 };
        let bounds = DistanceBounds {
            lower: search.lower_bound.next_multiple_of(divisor),
            upper: weight(&word),
            cause: None,
        };
        let mut hunt =
            Hunt { code: self, subcode, search, bounds, word, divisor, forms: Vec::new() };
        let cause = hunt.run(wanted).err();
        Some((DistanceBounds { cause, ..hunt.bounds }, hunt.word))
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
            positions: pivots.iter().chain(&others).map(|&column| order[column]).collect(),
            fresh,
            weight: 0,
        })
    }
}

/// The number of symbols that are not zero.
pub fn weight<E: Default + PartialEq>(word: &[E]) -> usize {
    word.iter().filter(|&symbol| *symbol != E::default()).count()
}

impl<F: Field> Hunt<'_, F> {
    fn is_open(&self) -> bool {
        self.bounds.lower < self.bounds.upper.min(self.search.ceiling)
    }

    fn run(&mut self, wanted: Wanted) -> Result<()> {
        let code = self.code;
        let (dimension, redundancy) = (code.dimension(), code.length() - code.dimension());
        let mut used = vec![false; code.length()];
        while self.is_open()
            && let Some(form) = code.next_form(&mut used)
        {
            progress::report(format_args!("the distance is {}", self.bounds))?;
            self.forms.push(form);
            self.try_next_weight(self.forms.len() - 1)?;
        }
        let mut weight = 2;
        while self.is_open() && weight <= dimension {
            // A form raises the bound only once its messages are heavier than its old columns are many.
            let useful = self.forms.iter().filter(|form| weight + form.fresh >= dimension).count();
            let of_messages = Combinations::OfWeight(weight)
                .work(&code.field, dimension, redundancy)
                .saturating_mul(useful);
            let of_columns = columns::work(redundancy, code.length(), self.bounds.lower);
            let cheaper = of_messages.min(of_columns);
            // Shortcut: a small code, or one with a small dual, has its whole weight distribution sooner.
            if wanted == Wanted::Weight
                && code.work_of_weights() <= cheaper.min(self.search.max_work)
            {
                let weights = code.weight_distribution(self.search)?;
                self.bounds.upper = (1..weights.len())
                    .find(|&w| weights[w] != BigUint::ZERO)
                    .unwrap_or(self.bounds.upper);
                self.bounds.lower = self.bounds.upper;
                break;
            }
            self.search.limit().check(cheaper)?;
            if of_columns < of_messages {
                self.try_dependent_columns()?;
                continue;
            }
            for index in 0..useful {
                while self.is_open() && self.forms[index].weight < weight {
                    self.try_next_weight(index)?;
                }
            }
            weight += 1;
        }
        if self.is_open() {
            self.bounds.lower = self.bounds.upper;
        }
        Ok(())
    }

    fn counts(&self, word: &[F::Elem]) -> bool {
        self.subcode.is_none_or(|subcode| !subcode.contains(word))
    }

    fn take(&mut self, word: Vec<F::Elem>) {
        if weight(&word) < self.bounds.upper {
            (self.bounds.upper, self.word) = (weight(&word), word);
        }
    }

    /// Goes through the messages of the next weight in one form.
    fn try_next_weight(&mut self, index: usize) -> Result<()> {
        let (field, form) = (&self.code.field, &self.forms[index]);
        let weight = form.weight + 1;
        let codeword = |terms: &[(usize, F::Elem)]| {
            let mut symbols = vec![field.zero(); form.positions.len()];
            for &(row, factor) in terms {
                symbols[row] = factor;
                field.add_scaled(&mut symbols[form.rows.len()..], factor, &form.rows[row]);
            }
            let mut word = symbols.clone();
            form.positions
                .iter()
                .zip(symbols)
                .for_each(|(&position, symbol)| word[position] = symbol);
            word
        };
        let describe =
            || format!("the distance is {}; trying messages of weight {weight}", self.bounds);
        let (lightest, outcome) =
            Enumeration::new(field, &form.rows, form.rows[0].len(), Combinations::OfWeight(weight))
                .lightest(
                    self.search.threads,
                    self.bounds.lower.saturating_sub(weight)
                        ..self.bounds.upper.saturating_sub(weight),
                    &|terms| self.counts(&codeword(terms)),
                    &describe,
                );
        lightest.map(|terms| codeword(&terms)).into_iter().for_each(|word| self.take(word));
        outcome?;
        self.forms[index].weight = weight;
        let dimension = self.code.dimension();
        let unseen: usize = self
            .forms
            .iter()
            .map(|form| (form.weight + 1 + form.fresh).saturating_sub(dimension))
            .sum();
        self.bounds.lower = self.bounds.lower.max(unseen.next_multiple_of(self.divisor));
        Ok(())
    }

    /// Finds a word of the weight of the lower bound, or raises that bound.
    fn try_dependent_columns(&mut self) -> Result<()> {
        let columns =
            DependentColumns::new(&self.code.field, self.code.parity_check_matrix()?.view());
        let size = self.bounds.lower;
        let mut passed: usize = 0;
        let found = columns.visit_dependent(size, &mut |set| {
            passed += 1;
            if passed.is_multiple_of(SETS_BETWEEN_REPORTS)
                && let Err(error) = progress::report(format_args!(
                    "the distance is {}; trying sets of {size} columns",
                    self.bounds
                ))
            {
                return ControlFlow::Break(Err(error));
            }
            let word =
                (!set.is_empty()).then(|| columns.dependency(set)).filter(|word| self.counts(word));
            word.map_or(ControlFlow::Continue(()), |word| ControlFlow::Break(Ok(word)))
        });
        match found {
            ControlFlow::Break(word) => self.take(word?),
            ControlFlow::Continue(()) => self.bounds.lower += self.divisor,
        }
        Ok(())
    }
}
