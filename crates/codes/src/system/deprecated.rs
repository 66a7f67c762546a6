//! Earlier names, which keep working.
#![allow(deprecated)]

use std::sync::Arc;

use galois::Field;

use super::{EvaluatedSpace, PlaceExpansion, Space, System, decode_without_locating};
use crate::{AgCode, Decoded, Radius, Result, Word};

#[doc(hidden)]
#[deprecated(note = "renamed to `EvaluatedSpace`")]
pub type Table<F> = EvaluatedSpace<F>;

#[doc(hidden)]
#[deprecated(note = "renamed to `PlaceExpansion`")]
pub type Site<F> = PlaceExpansion<F>;

#[doc(hidden)]
#[deprecated(note = "use `decode_without_locating`")]
pub fn decode_plain_cases<F: Field>(
    code: &AgCode<F>,
    word: &Word<F>,
    errors: usize,
    has_radius: bool,
) -> Result<Option<Decoded<F>>> {
    decode_without_locating(code, word, errors, has_radius.then(|| Radius::new(errors, 0)))
}

impl<F: Field> System<F> {
    #[doc(hidden)]
    #[deprecated(note = "renamed to `spaces`")]
    pub fn tables(&self) -> &[Arc<EvaluatedSpace<F>>] {
        self.spaces()
    }

    #[doc(hidden)]
    #[deprecated(note = "renamed to `reference_position`")]
    pub fn anchor(&self) -> usize {
        self.reference_position()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `auxiliary_divisor`")]
    pub fn divisor_of_degree(&self, degree: i64) -> (i64, usize) {
        let divisor = self.auxiliary_divisor(degree);
        (divisor.pole_order(), divisor.removed_at(self.reference_position()))
    }
}

impl<F: Field> Space<'_, F> {
    #[doc(hidden)]
    #[deprecated(note = "renamed to `pole_order`")]
    pub fn level(&self) -> i64 {
        self.pole_order()
    }
}
