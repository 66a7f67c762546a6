//! The search for the punctures that give a CSS code the largest distance.
//!
//! Puncturing C_1 and shortening C_2 at a set I gives |I| more logical symbols. The distance d_Z is at least d
//! if no fewer than d columns of the shortened C_2 are dependent, and that depends on I. For one d after
//! another, simulated annealing changes I until no such set of columns is left.

use codes::{DependentColumns, LinearCode, limits::MAX_ENUMERATION_WORK, seeded_rng};
use galois::{
    Field, Rows,
    rand_chacha::{ChaCha8Rng, rand_core::Rng},
    threads,
};

use crate::{Construction, Error, QuantumCode, Result};

/// The runs of annealing that are tried for each distance, by default.
pub const DEFAULT_BUDGET: usize = 16;
/// The steps of one run, of about a nanosecond each.
const WORK_OF_A_RUN: usize = 1 << 26;
/// Shortening the code takes about so many steps for each entry of its matrix.
const WORK_OF_AN_ENTRY: usize = 16;

/// A search under way. Its result depends on the seed and the budget, but not on the [threads](galois::threads).
///
/// ```
/// use quantum::{PunctureSearch, QuantumCode, codes::{Points, Search, curves::named, galois::Gf}};
///
/// let curve = named::hermitian(&Gf::new(16)?)?;
/// let code = QuantumCode::of_divisors(&curve, &curve.parse_divisor("25*inf")?, &curve.parse_divisor("24*inf")?, Points::All)?;
/// let mut search = PunctureSearch::new(&code, 17, 0, 2)?;
/// while !search.is_finished() {
///     search.advance();
/// }
/// let best = search.best()?;
/// assert_eq!((best.length(), best.dimension()), (48, 17));
/// assert_eq!(best.distance(Search::default())?.unwrap().exact()?, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PunctureSearch<F: Field> {
    code: QuantumCode<F>,
    /// The generator matrix of C_2, and the parity-check matrix of C_1.
    smaller: Rows<F>,
    checks: Rows<F>,
    seed: u64,
    budget: usize,
    /// The best punctures so far, and the d_Z that they are known to reach.
    best: Vec<usize>,
    distance: usize,
    /// The runs that have failed to reach one more.
    runs: usize,
}

impl<F: Field> PunctureSearch<F> {
    /// Starts the search for so many logical symbols of the classical codes. It gives up on a distance after `budget` runs.
    pub fn new(code: &QuantumCode<F>, logical: usize, seed: u64, budget: usize) -> Result<Self> {
        let Construction::Css { larger, smaller } = code.construction() else {
            return Err(Error::NeedsCss("the search for punctures"));
        };
        let rows = |code: &LinearCode<F>| Rows::from_array(code.field(), code.generator_matrix());
        let least = larger.linear().dimension() - smaller.linear().dimension();
        let (smaller, checks) = (rows(smaller.linear()), rows(&larger.linear().dual()?));
        let mut search = Self {
            code: code.clone(),
            smaller,
            checks,
            seed,
            budget,
            best: Vec::new(),
            distance: 1,
            runs: 0,
        };
        let greedy = search.greedy_punctures();
        let most = least + greedy.len();
        let count = logical.checked_sub(least).filter(|&count| count <= greedy.len());
        search.best = greedy
            [..count.ok_or(Error::LogicalOutOfRange { wanted: logical, least, most })?]
            .to_vec();
        Ok(search)
    }

    /// Positions of which each gives one more logical symbol: their columns are independent in both matrices.
    fn greedy_punctures(&self) -> Vec<usize> {
        let mut matrices = [self.smaller.clone(), self.checks.clone()]
            .map(|rows| (Vec::from_iter(0..rows.height()), rows));
        let mut positions = Vec::new();
        for position in 0..self.smaller.width() {
            let is_new = |(active, rows): &(Vec<usize>, Rows<F>)| {
                active.iter().any(|&row| !rows.field().is_zero(rows.get(row, position)))
            };
            if matrices.iter().all(is_new) {
                matrices.iter_mut().for_each(|(active, rows)| _ = rows.eliminate(position, active));
                positions.push(position);
            }
        }
        positions
    }

    /// The d_Z that the best code so far has at least, the runs that have failed to reach one more, and the budget for those.
    pub fn progress(&self) -> (usize, usize, usize) {
        (self.distance, self.runs, self.budget)
    }

    /// Whether the budget is spent, or a larger distance is impossible or too costly to test.
    pub fn is_finished(&self) -> bool {
        let checks = self.smaller.height() - self.best.len();
        self.best.is_empty()
            || self.runs >= self.budget
            || self.distance > checks
            || self.work_of_a_move() > MAX_ENUMERATION_WORK
    }

    /// Makes one run on each of the allowed threads.
    pub fn advance(&mut self) {
        if self.is_finished() {
            return;
        }
        let runs = self.runs..self.budget.min(self.runs + threads::allowed());
        self.runs = runs.end;
        if let Some(found) = threads::map(runs, |run| self.anneal(run)).into_iter().flatten().next()
        {
            (self.best, self.distance, self.runs) = (found, self.distance + 1, 0);
        }
    }

    /// The best code so far.
    pub fn best(&self) -> Result<QuantumCode<F>> {
        self.code.puncture(&self.best)
    }

    fn work_of_a_move(&self) -> usize {
        let counting = self.columns(&self.best).map_or(0, |columns| columns.work(self.distance));
        counting.saturating_add(WORK_OF_AN_ENTRY * self.smaller.height() * self.smaller.width())
    }

    /// Punctures that reach one more than the present distance. A move swaps a punctured position with a kept one.
    fn anneal(&self, run: usize) -> Option<Vec<usize>> {
        let mut rng = seeded_rng(self.seed, (self.distance as u64) << 40 | run as u64);
        let (length, count) = (self.smaller.width(), self.best.len());
        // The first run goes on from the best punctures, and the others start anywhere.
        let mut order = Vec::from_iter(0..length);
        order.sort_by_cached_key(|position| {
            if run == 0 { u64::from(!self.best.contains(position)) } else { rng.next_u64() }
        });
        let mut cost = self.cost(&order[..count], usize::MAX);
        for _ in 0..WORK_OF_A_RUN / self.work_of_a_move() {
            if cost == 0 {
                break;
            }
            let (punctured, kept) =
                (below(count, &mut rng), count + below(length - count, &mut rng));
            order.swap(punctured, kept);
            // Metropolis's rule: a move that costs c more is taken with the probability 2^−c. So counting can end early.
            let bearable = cost.saturating_add(rng.next_u64().trailing_zeros() as usize);
            match self.cost(&order[..count], bearable.saturating_add(1)) {
                own if own <= bearable => cost = own,
                _ => order.swap(punctured, kept),
            }
        }
        order.truncate(count);
        (cost == 0).then_some(order)
    }

    /// The dependent sets that keep the punctures from the next distance, counted up to `most`.
    fn cost(&self, punctures: &[usize], most: usize) -> usize {
        let Some(columns) = self.columns(punctures) else { return usize::MAX };
        let mut cost: usize = 0;
        for size in 1..=self.distance {
            // A small set lies in about n sets of the next size.
            cost = cost.saturating_mul(self.smaller.width());
            if cost >= most {
                return most;
            }
            cost += columns.count_dependent(size, most - cost);
        }
        let keeps_dimension =
            || self.checks.select_columns(punctures).echelon().len() == punctures.len();
        if cost > 0 || keeps_dimension() { cost } else { usize::MAX }
    }

    /// The columns of the shortened C_2, if each puncture lowers its dimension.
    fn columns(&self, punctures: &[usize]) -> Option<DependentColumns<F>> {
        let mut rows = self.smaller.clone();
        let mut active = Vec::from_iter(0..rows.height());
        let pivots = rows.eliminate_all(punctures.iter().copied(), &mut active);
        let kept =
            Vec::from_iter((0..rows.width()).filter(|position| !punctures.contains(position)));
        let shortened =
            rows.select(active[pivots..].iter().copied(), rows.width()).select_columns(&kept);
        (pivots == punctures.len())
            .then(|| DependentColumns::new(rows.field(), shortened.to_array().view()))
    }
}

fn below(bound: usize, rng: &mut ChaCha8Rng) -> usize {
    (rng.next_u64() % bound as u64) as usize
}
