//! The weight distribution, by enumerating the smaller of a code and its dual.

use curves::BigInt;
use galois::{BigUint, Field, progress};

use super::{
    LinearCode, Search,
    enumeration::{Combinations, Enumeration},
};
use crate::Result;

impl<F: Field> LinearCode<F> {
    /// The number of codewords of each weight from 0 to n. Work past the search's limit is refused at once.
    pub fn weight_distribution(&self, search: Search) -> Result<Vec<BigUint>> {
        search.limit().check(self.work_of_weights())?;
        if 2 * self.dimension() > self.length() {
            return macwilliams(&self.dual()?.weight_distribution(search)?, &self.field.order());
        }
        let mut weights = vec![BigUint::ZERO; self.length() + 1];
        if self.dimension() > 0 {
            let rows: Vec<_> = self.rows().map(<[_]>::to_vec).collect();
            let enumeration =
                Enumeration::new(&self.field, &rows, self.length(), Combinations::All);
            let histogram =
                enumeration.count(search.threads, &|| "counting the codewords by weight".into())?;
            let units = self.field.order() - 1u8;
            weights = histogram.into_iter().map(|lines| &units * lines).collect();
        }
        weights[0] = 1u8.into();
        Ok(weights)
    }

    pub(super) fn work_of_weights(&self) -> usize {
        let length = self.length();
        let smaller = self.dimension().min(length - self.dimension());
        let enumeration = Combinations::All.work(&self.field, smaller, length);
        if smaller == self.dimension() {
            return enumeration;
        }
        // MacWilliams's identity takes n steps on long integers for each weight of the dual.
        let digits = length.saturating_mul(self.field.order().bits() as usize).div_ceil(8);
        enumeration.saturating_add(
            digits.saturating_mul(length).saturating_mul(length.min(enumeration.saturating_add(1))),
        )
    }
}

/// The weights of the dual code: B_j = Σ A_i·K_j(i)/|C|, with Krawtchouk's polynomials by their recurrence.
fn macwilliams(weights: &[BigUint], order: &BigUint) -> Result<Vec<BigUint>> {
    let length = weights.len() - 1;
    let order = BigInt::from(order.clone());
    let units = &order - 1u8;
    let mut sums = vec![BigInt::ZERO; length + 1];
    for (i, count) in weights.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO) {
        progress::report(format_args!("transforming the dual's weight {i}"))?;
        let mut before = BigInt::ZERO;
        let mut term = BigInt::from(count.clone());
        for (j, sum) in sums.iter_mut().enumerate() {
            *sum += &term;
            let next = (&units * (length - j) + j - &order * i) * &term
                - &units * (length + 1 - j) * before;
            before = std::mem::replace(&mut term, next / (j + 1));
        }
    }
    let size: BigUint = weights.iter().sum();
    Ok(sums.iter().map(|sum| sum.magnitude() / &size).collect())
}
