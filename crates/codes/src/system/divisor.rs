//! The auxiliary divisor F of a decoder.

use curves::Divisor;
use galois::Field;

use super::System;

/// A divisor F = m·poles(t) − r·P_0, where P_0 is the [reference point](System::reference_position).
///
/// A system needs no new Riemann–Roch space for such a divisor. The pole order m only selects among
/// the solutions, and each P_0 that is subtracted makes the conditions at P_0 one order deeper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AuxiliaryDivisor {
    pole_order: i64,
    reference: usize,
    removed: usize,
    /// The erased positions of the information set in a re-encoded system, in increasing order.
    known_errors: Vec<usize>,
    /// How often each of those is subtracted.
    order_at_errors: usize,
}

impl AuxiliaryDivisor {
    /// m.
    pub fn pole_order(&self) -> i64 {
        self.pole_order
    }

    /// How often the point at this position is subtracted from m·poles(t).
    #[inline]
    pub fn removed_at(&self, position: usize) -> usize {
        let is_error = self.known_errors.binary_search(&position).is_ok();
        usize::from(position == self.reference) * self.removed
            + usize::from(is_error) * self.order_at_errors
    }

    pub(super) fn has_known_errors(&self) -> bool {
        !self.known_errors.is_empty()
    }
}

impl<F: Field> System<F> {
    /// The position of the point P_0 that auxiliary divisors subtract. It is the first of [`System::positions`].
    pub fn reference_position(&self) -> usize {
        self.points().order[0]
    }

    /// The divisor F = m·poles(t) − r·P_0 of this degree, with r below μ.
    pub fn auxiliary_divisor(&self, degree: i64) -> AuxiliaryDivisor {
        let rank = self.points().rank() as i64;
        let removed = (-degree).rem_euclid(rank);
        self.divisor_with((degree + removed) / rank, removed as usize)
    }

    /// A divisor F of this degree for a word with erasures. In a [re-encoded](System::reencoded) system,
    /// it also subtracts the erased points at which the spaces vanish. In any other, it is [`System::auxiliary_divisor`].
    pub fn auxiliary_divisor_beside(&self, erased: &[usize], degree: i64) -> AuxiliaryDivisor {
        let Some(built_in) = &self.built_in else { return self.auxiliary_divisor(degree) };
        let is_built_in = |&position: &usize| built_in.positions.get(position) == Some(&true);
        let mut known_errors: Vec<_> = erased.iter().copied().filter(is_built_in).collect();
        known_errors.sort_unstable();
        known_errors.dedup();
        let larger = self.auxiliary_divisor(degree + (known_errors.len() * built_in.order) as i64);
        AuxiliaryDivisor { known_errors, order_at_errors: built_in.order, ..larger }
    }

    /// An auxiliary divisor as a divisor on the curve.
    pub fn on_curve(&self, divisor: &AuxiliaryDivisor) -> Divisor<F> {
        let points = self.points();
        let places = points.places.iter().enumerate();
        let removed: Divisor<F> = places
            .filter(|&(position, _)| divisor.removed_at(position) > 0)
            .map(|(position, place)| (place.clone(), divisor.removed_at(position) as i64))
            .collect();
        points.curve.base_poles() * divisor.pole_order - removed
    }

    pub(super) fn divisor_with(&self, pole_order: i64, removed: usize) -> AuxiliaryDivisor {
        AuxiliaryDivisor {
            pole_order,
            reference: self.reference_position(),
            removed,
            known_errors: Vec::new(),
            order_at_errors: 0,
        }
    }
}
