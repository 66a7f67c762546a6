//! The interpolation that decoders share. Only authors of decoders need it.
//!
//! A [`System`] is a list of Riemann–Roch spaces L(A_0), L(A_1), …, each tabulated at the points of
//! a code. A [`Problem`] asks that combinations of a tuple (ψ_0, ψ_1, …) vanish to given orders
//! at the points. The tuples form a module over F\[t\], so one reduced basis gives the solutions in
//! the spaces L(A_i + m·poles(t)) at every *level* m.
//!
//! Evaluation at P is the first coefficient of u^(n_P)·ψ, so a divisor may meet the points.
//! Deeper coefficients, the *jets*, are taken in the basis u^a·p^b for a below the ramification
//! index e, where p is t − t(P) or 1/t. Jet a + e·b belongs to valuation a + e·b, and multiplying
//! by p shifts the jets by e.

mod jets;
mod layout;
mod local_basis;
mod powers;
mod recovery;
mod site;
mod solutions;
mod table;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use galois::{
    Field,
    interpolation::{Conditions, Template},
};
pub(crate) use layout::Layout;
pub use local_basis::LocalBasis;
pub use site::Site;
pub use solutions::{Solutions, Space};
pub use table::Table;

use crate::{AgCode, Decoded, Result, Word, limits};

/// Spaces tabulated at the points of one code.
pub struct System<F: Field> {
    tables: Vec<Arc<Table<F>>>,
    shift: Vec<i64>,
    /// For [`System::solve_powers`] at each cut, built at first use.
    templates: Vec<OnceLock<Option<Template<F>>>>,
}

/// Conditions on a tuple of functions, one from each space of a [`System`].
pub struct Problem<'a, F: Field> {
    system: &'a System<F>,
    conditions: Conditions<F>,
}

impl<F: Field> System<F> {
    /// A system of at least one table, all of one code.
    pub fn new(tables: Vec<Arc<Table<F>>>) -> Self {
        assert!(
            !tables.is_empty()
                && tables.iter().all(|table| Arc::ptr_eq(&table.layout, &tables[0].layout))
        );
        let shift = tables
            .iter()
            .flat_map(|table| table.space().degree_bounds())
            .map(|bound| -bound)
            .collect();
        let templates = (0..tables[0].layout.rank()).map(|_| OnceLock::new()).collect();
        Self { tables, shift, templates }
    }

    /// The cost of a problem in `spaces` spaces with so many conditions, if it is within the limits.
    pub fn cost(code: &AgCode<F>, spaces: usize, conditions: usize) -> Result<usize> {
        limits::POWER.check(spaces.saturating_sub(1))?;
        let rank = spaces * code.curve().extension_degree();
        let entries = rank.saturating_mul(conditions.saturating_add(rank));
        let work = entries
            .saturating_mul(conditions)
            .saturating_mul(if code.field().kernel().is_some() { 1 } else { 32 });
        limits::DECODING_MEMORY.check(entries)?;
        limits::DECODING_WORK.check(work)?;
        Ok(work)
    }

    /// The tables.
    pub fn tables(&self) -> &[Arc<Table<F>>] {
        &self.tables
    }

    /// All positions, in the order in which conditions are solved fastest.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.layout().order.iter().copied()
    }

    /// The position P_0 at which [`System::divisor_of_degree`] cuts.
    pub fn anchor(&self) -> usize {
        self.layout().order[0]
    }

    /// The level m and the cut r < μ for which F = m·poles(t) − r·P_0 has this degree.
    pub fn divisor_of_degree(&self, degree: i64) -> (i64, usize) {
        let rank = self.layout().rank() as i64;
        let cut = (-degree).rem_euclid(rank);
        ((degree + cut) / rank, cut as usize)
    }

    /// A problem with no conditions yet, and room for about `conditions`.
    pub fn problem(&self, conditions: usize) -> Problem<'_, F> {
        Problem {
            system: self,
            conditions: Conditions::with_capacity(self.field(), self.shift.len(), conditions),
        }
    }

    fn layout(&self) -> &Layout<F> {
        &self.tables[0].layout
    }

    fn field(&self) -> &F {
        self.tables[0].field()
    }
}

impl<'a, F: Field> Problem<'a, F> {
    /// Asks that Σ `weights[i]`·ψ_i vanish to an order at a position.
    #[inline(always)]
    pub fn vanish(&mut self, position: usize, weights: &[F::Elem], order: usize) -> Result<()> {
        match order {
            0 => {}
            1 => {
                let (system, rank) = (self.system, self.system.layout().rank());
                let values = self.conditions.push(system.layout().points[position].base, 1);
                for (index, (table, &weight)) in system.tables.iter().zip(weights).enumerate() {
                    system.field().add_scaled(
                        &mut values[index * rank..],
                        weight,
                        table.values(position),
                    );
                }
            }
            _ => self.vanish_deeply(position, weights, order)?,
        }
        Ok(())
    }

    /// The jets a, a + e, a + 2e, … form one chain for each a below e.
    fn vanish_deeply(&mut self, position: usize, weights: &[F::Elem], order: usize) -> Result<()> {
        let (system, field) = (self.system, self.system.field());
        let (rank, size, point) =
            (system.layout().rank(), system.shift.len(), &system.layout().points[position]);
        for first in 0..point.ramification.min(order) {
            let values =
                self.conditions.push(point.base, (order - first).div_ceil(point.ramification));
            for (index, (table, &weight)) in system
                .tables
                .iter()
                .zip(weights)
                .enumerate()
                .filter(|(_, (_, weight))| !field.is_zero(**weight))
            {
                let jets = table.jets(position, order)?;
                for (values, jet) in values
                    .chunks_mut(size)
                    .zip(jets.chunks(rank).skip(first).step_by(point.ramification))
                {
                    field.add_scaled(&mut values[index * rank..], weight, jet);
                }
            }
        }
        Ok(())
    }

    /// Solves the problem, keeping the first `kept` functions of each tuple.
    pub fn solve(self, kept: usize) -> Result<Solutions<'a, F>> {
        let basis =
            self.conditions.basis(&self.system.shift, kept * self.system.layout().rank())?;
        Ok(Solutions { system: self.system, basis, kept })
    }
}

/// Checks a word, and decodes it if that takes no search for errors: in the zero code, with no
/// errors allowed, or when the decoder has no radius beside these erasures.
pub fn decode_plain_cases<F: Field>(
    code: &AgCode<F>,
    word: &Word<F>,
    errors: usize,
    has_radius: bool,
) -> Result<Option<Decoded<F>>> {
    code.check_word(word)?;
    if code.dimension() == 0 {
        let zero = vec![code.field().zero(); code.length()];
        return Ok(Some(Decoded::new((word.distance(&zero) <= errors).then_some(zero))));
    }
    if has_radius && errors > 0 {
        return Ok(None);
    }
    Ok(Some(Decoded::new(code.table().fill_erasures(word, code.dimension())?)))
}
