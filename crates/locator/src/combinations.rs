//! The conditions on a tuple (ψ_0, …, ψ_ℓ) at one point, where ψ_0 is Λ.
//!
//! With multiplicity 1, each ψ_k − y_k·ψ_0 vanishes at the point.
//!
//! A higher multiplicity s needs the rows to be powers, so that a true locator has ψ_k = Λ·f^k.
//! Read a polynomial in T as a combination of the tuple, with ψ_k for T^k. At a point with the
//! symbol y, the combination (T − y)^k is Λ·(f − y)^k, which vanishes to the order min(k, s). For
//! k > s, the sparser T^k − (T^k mod (T − y)^s) states the same condition.

use codes::system::ReceivedRows;
use galois::Field;

use crate::KeyEquations;

/// A combination Σ `weights[k]`·ψ_k that must vanish at the point.
pub(crate) struct Combination<'a, E> {
    pub weights: &'a [E],
    /// The order of its zero, before the point is subtracted from F.
    pub order: usize,
}

impl<E: Copy> Combination<'_, E> {
    /// Its jet, from that jet of each function. Those stand `stride` apart.
    #[inline]
    pub fn on_jets<F: Field<Elem = E>>(&self, field: &F, jets: &[E], stride: usize) -> E {
        let terms = self.weights.iter().zip(jets.iter().step_by(stride));
        terms.fold(field.zero(), |sum, (&weight, &jet)| field.add(sum, field.mul(weight, jet)))
    }
}

/// The ℓ + 1 combinations at one point. The first is Λ itself, with the order 0.
pub(crate) struct Combinations<'a, F: Field> {
    field: &'a F,
    count: usize,
    multiplicity: usize,
    is_erased: bool,
    /// A lower triangular matrix with ones on its diagonal, row after row.
    weights: Vec<F::Elem>,
}

impl<'a, F: Field> Combinations<'a, F> {
    pub fn new(equations: &'a KeyEquations<F>) -> Self {
        let field = equations.code().field();
        let count = equations.rows().len() + 1;
        let mut weights = vec![field.zero(); count * count];
        weights.iter_mut().step_by(count + 1).for_each(|weight| *weight = field.one());
        Self { field, count, multiplicity: equations.multiplicity(), is_erased: false, weights }
    }

    /// Computes the combinations at a position.
    #[inline]
    pub fn move_to(&mut self, rows: &ReceivedRows<F>, position: usize) {
        self.is_erased = rows.is_erased(position);
        let mut symbols = rows.symbols_at(self.field, position);
        if self.multiplicity == 1 {
            let first_column = self.weights.iter_mut().step_by(self.count).skip(1);
            first_column.zip(symbols).for_each(|(weight, symbol)| *weight = self.field.neg(symbol));
        } else {
            self.expand_powers(symbols.next().unwrap_or_default());
        }
    }

    /// Each polynomial is T times the one before, plus a multiple of an earlier one.
    fn expand_powers(&mut self, symbol: F::Elem) {
        let Self { field, count, multiplicity, .. } = *self;
        for k in 1..count {
            let (earlier, current) = self.weights.split_at_mut(k * count);
            let previous = &earlier[(k - 1) * count..];
            let (factor, added) = if k <= multiplicity {
                (field.neg(symbol), previous)
            } else {
                // (T − y)^s cancels the term in T^s.
                (field.neg(previous[multiplicity - 1]), &earlier[multiplicity * count..])
            };
            for power in 0..k.min(multiplicity) {
                let shifted = if power == 0 { field.zero() } else { previous[power - 1] };
                current[power] = field.add(shifted, field.mul(factor, added[power]));
            }
        }
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Combination<'_, F::Elem>> {
        (0..self.count).map(|k| Combination {
            weights: &self.weights[k * self.count..][..=k],
            order: if self.is_erased { 0 } else { k.min(self.multiplicity) },
        })
    }
}
