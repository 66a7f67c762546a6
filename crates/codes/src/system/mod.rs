//! The interpolation that decoders share. Only authors of decoders need it.
//!
//! # Stating a decoder's conditions
//!
//! Every decoder here looks for a tuple of functions (ψ_0, ψ_1, …) with ψ_i ∈ L(F + A_i), such
//! that certain combinations of them vanish at the points of the code. That takes four steps.
//!
//! 1. Once for each code, make an [`EvaluatedSpace`] for each L(A_i), and a [`System`] of them.
//! 2. For each word, open a [`Problem`], and call [`Problem::vanish`] for each condition.
//! 3. Solve it. The [`Solutions`] hold the tuples for every divisor F = m·poles(t) at once, where
//!    t is the curve's base coordinate. The number m is called the *pole order*.
//! 4. Take the solution of the lowest pole order, or the whole [`Space`] of one pole order.
//!
//! This is the basic algorithm, which asks for ψ_1 = y·Λ at every point:
//!
//! ```
//! use codes::system::{EvaluatedSpace, System};
//! use codes::{AgCode, Channel, Kind, Points, curves::named, galois::{Field, Gf}, seeded_rng};
//!
//! let field = Gf::new(16)?;
//! let curve = named::hermitian(&field)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("15*inf")?, Points::All, Kind::Evaluation)?;
//! let sent = code.random_codeword(&mut seeded_rng(1, 0))?;
//! let word = Channel::exact(20).transmit(&field, &sent, &mut seeded_rng(2, 0))?;
//!
//! // Λ lies in L(F), and ψ_1 in L(F + G).
//! let locators = EvaluatedSpace::of_power(&code, 0, 1)?;
//! let codewords = EvaluatedSpace::of_power(&code, 1, 1)?;
//! let system = System::new(vec![locators.clone(), codewords.clone()]);
//!
//! // y·Λ − ψ_1 vanishes to the order 1 wherever y is not erased.
//! let mut problem = system.problem(code.length());
//! for position in system.positions() {
//!     if let Some(symbol) = word.get(position) {
//!         problem.vanish(position, &[symbol, field.residue(-1)], 1)?;
//!     }
//! }
//!
//! // Only Λ is needed. The word is right wherever Λ is not zero.
//! let (pole_order, locator) = problem.solve(1)?.lowest().unwrap();
//! let values = locators.evaluate(&locator, pole_order);
//! let trusted = |position: usize| !field.is_zero(values[position]);
//! assert_eq!(codewords.recover(&word, trusted, 20)?, Some(sent));
//! # Ok::<(), codes::Error>(())
//! ```
//!
//! # Divisors of other degrees
//!
//! The degree of m·poles(t) is a multiple of μ. [`System::auxiliary_divisor`] gives any other
//! degree, by subtracting a few times one point P_0 of the code. To use it, raise the order of
//! every condition at a position by [`AuxiliaryDivisor::removed_at`], and ask that order of each
//! ψ_i that has no condition there.
//!
//! # High rates
//!
//! If the code [re-encodes](AgCode::reencodes), decode the rests of [`ReencodedWords`] in the
//! [`System::reencoded`], with the divisor of [`System::auxiliary_divisor_beside`]. Conditions are then
//! needed only at about n − k [positions](System::constrained_positions).
//!
//! # Values and jets
//!
//! The *value* of ψ ∈ L(A) at a point P is the first coefficient of u^(n_P)·ψ, where u is the
//! uniformizer and n_P the coefficient of P in A. So a divisor may meet the points of the code.
//!
//! The later coefficients are the *jets*. They are taken in the basis u^a·p^b, where p is t − t(P)
//! or 1/t, and a is below the ramification index e. Jet number a + e·b belongs to the valuation
//! a + e·b, so a function vanishes to the order k exactly if its first k jets do. In this basis,
//! multiplying by p just shifts the jets by e, and that is why the tuples form a module over F\[t\].

mod columns;
mod deprecated;
mod divisor;
mod evaluated_space;
mod expansion;
mod fibres;
mod jets;
mod local_basis;
mod parity;
mod points;
mod problem;
mod recovery;
mod reencoding;
mod rests;
mod rows;
mod solutions;
#[cfg(test)]
mod tests;
mod vanishing;

use std::{
    borrow::Cow,
    fmt,
    sync::{Arc, OnceLock},
};

pub(crate) use columns::{Columns, Source, place_on_line};
#[allow(deprecated)]
pub use deprecated::{Site, Table, decode_plain_cases};
pub use divisor::AuxiliaryDivisor;
pub use evaluated_space::EvaluatedSpace;
pub use expansion::PlaceExpansion;
pub(crate) use fibres::FibreEncoder;
pub use fibres::{Fibres, Strand, Unknowns};
use galois::{Field, interpolation::WeightedConditions};
pub use local_basis::LocalBasis;
pub(crate) use parity::{encode_by_parity, parity_matrix};
pub(crate) use points::EvaluationPoints;
pub use problem::Problem;
pub use recovery::decode_without_locating;
pub(crate) use reencoding::InformationSet;
pub use rests::ReencodedWords;
pub use rows::{ReceivedRows, Row};
pub use solutions::{Solutions, Space};

use crate::{AgCode, Result, limits};

/// Over a field with no vector kernel, an operation takes about this many times as long.
const SCALAR_PENALTY: usize = 32;

/// The spaces L(A_0), L(A_1), … of a tuple of functions, evaluated at the points of one code.
#[derive(Clone)]
pub struct System<F: Field> {
    spaces: Vec<Arc<EvaluatedSpace<F>>>,
    /// The least pole order at which each generator of each space may appear.
    shift: Vec<i64>,
    /// The conditions of [`System::solve_rows`] for each multiple of P_0 in F, packed at first use.
    packed: Vec<OnceLock<Option<WeightedConditions<F>>>>,
    built_in: Option<reencoding::BuiltIn<F>>,
}

impl<F: Field> System<F> {
    /// The system of these spaces.
    ///
    /// # Panics
    /// If there is no space, or the spaces belong to different codes.
    #[inline(never)]
    pub fn new(spaces: Vec<Arc<EvaluatedSpace<F>>>) -> Self {
        let points = &spaces.first().expect("a system needs a space").points;
        assert!(
            spaces.iter().all(|space| Arc::ptr_eq(&space.points, points)),
            "the spaces belong to different codes"
        );
        let bounds = spaces.iter().flat_map(|space| space.degree_bounds());
        let shift = bounds.map(|bound| -bound).collect();
        let packed = (0..points.rank()).map(|_| OnceLock::new()).collect();
        Self { spaces, shift, packed, built_in: None }
    }

    /// The cost of a problem in `spaces` spaces with so many conditions, if it is within the limits.
    pub fn cost(code: &AgCode<F>, spaces: usize, conditions: usize) -> Result<usize> {
        limits::POWER.check(spaces.saturating_sub(1))?;
        let unknowns = spaces * code.curve().extension_degree();
        let entries = unknowns.saturating_mul(conditions.saturating_add(unknowns));
        let penalty = if code.field().kernel().is_some() { 1 } else { SCALAR_PENALTY };
        let work = entries.saturating_mul(conditions).saturating_mul(penalty);
        limits::DECODING_MEMORY.check(entries)?;
        limits::DECODING_WORK.check(work)?;
        Ok(work)
    }

    /// [`System::cost`] for so many conditions at each point, where the spaces hold `depth` jets. A code
    /// that re-encodes has conditions at n − k points, but its spaces still hold the jets at all n.
    pub fn cost_per_point(
        code: &AgCode<F>,
        spaces: usize,
        conditions: usize,
        depth: usize,
    ) -> Result<usize> {
        limits::INTERPOLATED_LENGTH.check(code.length())?;
        let points =
            if code.reencodes() { code.length() - code.dimension() + 1 } else { code.length() };
        let cost = Self::cost(code, spaces, conditions.saturating_mul(points))?;
        let jets = (spaces * code.curve().extension_degree()).saturating_mul(depth);
        limits::DECODING_MEMORY.check(jets.saturating_mul(code.length()))?;
        Ok(cost)
    }

    /// The spaces.
    pub fn spaces(&self) -> &[Arc<EvaluatedSpace<F>>] {
        &self.spaces
    }

    /// All positions, in the order in which conditions are solved fastest.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.points().order.iter().copied()
    }

    /// Those of [`System::positions`] at which conditions have to be stated. That is all of them, unless
    /// the system is [re-encoded](System::reencoded).
    pub fn constrained_positions(&self, divisor: &AuxiliaryDivisor) -> Cow<'_, [usize]> {
        let Some(built_in) = &self.built_in else { return Cow::Borrowed(&self.points().order) };
        let is_constrained =
            |&position: &usize| !built_in.positions[position] || divisor.removed_at(position) > 0;
        if divisor.has_known_errors() {
            return self.positions().filter(is_constrained).collect();
        }
        Cow::Borrowed(&built_in.open[usize::from(!is_constrained(&self.reference_position()))..])
    }

    fn points(&self) -> &EvaluationPoints<F> {
        &self.spaces[0].points
    }

    fn field(&self) -> &F {
        self.spaces[0].field()
    }
}

impl<F: Field> fmt::Debug for System<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("System").field(&self.spaces).finish()
    }
}
