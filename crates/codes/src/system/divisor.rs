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
}

impl AuxiliaryDivisor {
    /// m.
    pub fn pole_order(&self) -> i64 {
        self.pole_order
    }

    /// How often the point at this position is subtracted from m·poles(t).
    #[inline]
    pub fn removed_at(&self, position: usize) -> usize {
        if position == self.reference { self.removed } else { 0 }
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
        AuxiliaryDivisor { pole_order, reference: self.reference_position(), removed }
    }
}
