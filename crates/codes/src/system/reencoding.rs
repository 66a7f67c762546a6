//! Re-encoding: at a high rate, only the r = n − k positions outside an information set Z need work.
//!
//! Subtract from a word the codeword that agrees with it on Z. The *rest* is zero on Z, and is the
//! syndrome elsewhere. Its conditions on Z are the same for every word: each ψ_i vanishes there. So
//! they are built into the spaces once, and a word's interpolation has r points in place of n.
//!
//! An erased position of Z is treated as a known error. It is subtracted from F, and F grows to make up for that.

use std::sync::{Arc, OnceLock};

use galois::{Accumulator, Field, Rows};

use super::{EvaluatedSpace, System};
use crate::{AgCode, Error, Result};

/// The entries of the largest table of the values that a locator is a combination of.
const MAX_MONOMIAL_ENTRIES: usize = 1 << 21;

/// The positions of an information set Z, and the others, each in increasing order.
pub(crate) struct InformationSet {
    pub inside: Vec<usize>,
    pub outside: Vec<usize>,
    pub contains: Arc<[bool]>,
}

impl InformationSet {
    pub fn new(inside: Vec<usize>, length: usize) -> Self {
        let mut contains = vec![false; length];
        inside.iter().for_each(|&position| contains[position] = true);
        let outside = (0..length).filter(|&position| !contains[position]).collect();
        Self { inside, outside, contains: contains.into() }
    }
}

impl<F: Field> System<F> {
    /// The system for the rests of words: each ψ_i vanishes on the code's information set to the order `orders[i]`.
    /// Its conditions are to be stated only at the [constrained positions](System::constrained_positions).
    #[inline(never)]
    pub fn reencoded(&self, code: &AgCode<F>, orders: &[usize]) -> Result<Self> {
        if orders.len() != self.spaces.len()
            || !Arc::ptr_eq(&self.spaces[0].points, &code.evaluated_space()?.points)
        {
            return Err(Error::Parameter(
                "re-encoding needs the system's own code, and an order for each space",
            ));
        }
        let set = code.positions()?;
        let mut spaces: Vec<Arc<EvaluatedSpace<F>>> = Vec::new();
        for (space, &order) in self.spaces.iter().zip(orders) {
            // Interleaved words have equal spaces, which are prepared once.
            let is_same = |&earlier: &usize| {
                Arc::ptr_eq(&self.spaces[earlier], space) && orders[earlier] == order
            };
            spaces.push(match (0..spaces.len()).find(is_same) {
                Some(earlier) => spaces[earlier].clone(),
                None if order == 1 && Arc::ptr_eq(space, code.evaluated_space()?) => {
                    code.vanishing_space()?.clone()
                }
                None => space.vanishing_on(&set.contains, order)?,
            });
        }
        let reference = self.reference_position();
        let open = self
            .positions()
            .filter(|&position| position == reference || !set.contains[position])
            .collect();
        let order = orders.iter().copied().max().unwrap_or(0);
        let rank = self.points().rank();
        let built_in = BuiltIn {
            positions: set.contains.clone(),
            open,
            order,
            monomials: OnceLock::new(),
            // A locator of r/2 errors has a degree of about s·r/2 + g.
            locator_length: (order * set.outside.len() / 2 + code.curve().genus())
                .next_multiple_of(rank)
                + 3 * rank,
        };
        Ok(Self { built_in: Some(built_in), ..Self::new(spaces) })
    }

    /// [`EvaluatedSpace::evaluate`] in the first space. At a high rate a locator has few coefficients,
    /// so a re-encoded system takes it as a combination of tabulated values.
    #[inline(never)]
    pub fn evaluate_first(&self, coefficients: &[F::Elem], pole_order: i64) -> Vec<F::Elem> {
        let space = &self.spaces[0];
        let table = self.built_in.as_ref().and_then(|built_in| {
            let is_small = built_in.locator_length * space.length() <= MAX_MONOMIAL_ENTRIES
                && self.field().kernel().is_some();
            let fits = is_small && coefficients.len() <= built_in.locator_length;
            fits.then(|| {
                built_in.monomials.get_or_init(|| space.monomial_values(built_in.locator_length))
            })
        });
        let Some(table) = table else { return space.evaluate(coefficients, pole_order) };
        let mut sum = Accumulator::new(self.field(), space.length());
        sum.add_product(coefficients, table);
        let mut values = vec![self.field().zero(); space.length()];
        sum.read(&mut values);
        space.evaluate_at_infinity(coefficients, pole_order, &mut values);
        values
    }
}

/// The conditions that a re-encoded system has in its spaces.
#[derive(Clone)]
pub(super) struct BuiltIn<F: Field> {
    pub positions: Arc<[bool]>,
    /// The reference position and those outside Z, sorted by t.
    pub open: Vec<usize>,
    /// The highest order to which a space vanishes on Z.
    pub order: usize,
    /// The values at the finite points of the first `locator_length` functions t^k·v_j of the first space.
    monomials: OnceLock<Rows<F>>,
    locator_length: usize,
}
