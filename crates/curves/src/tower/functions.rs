//! The functions of a tower: their derivatives, their values at points, and their notation.

use galois::{Field, Poly, notation::format_powers};

use super::{Step, Tower};
use crate::{Result, order::Quotient};

impl<F: Field> Tower<F> {
    /// J, for the canonical differential dt/J.
    pub fn slope(&self) -> &Quotient<F> {
        &self.slope
    }

    /// The differential of a function, divided by the canonical differential.
    pub fn derivative(&self, a: &Quotient<F>) -> Result<Quotient<F>> {
        let arithmetic = self.arithmetic();
        let minors = match self.minors.get() {
            Some(minors) => minors,
            None => {
                let minors = self.find_minors(&arithmetic)?;
                self.minors.get_or_init(|| minors)
            }
        };
        let partials = (0..minors.len()).map(|variable| arithmetic.partial(a, variable));
        arithmetic.dot(partials.collect::<Result<Vec<_>>>()?.iter().zip(minors))
    }

    /// The values of the basis at a point over any field, with its coordinates in the order of the steps.
    pub fn monomial_values<K: Field>(&self, field: &K, point: &[K::Elem]) -> Vec<K::Elem> {
        let mut values = vec![field.one()];
        for (step, &coordinate) in self.steps.iter().zip(&point[1..]) {
            for index in step.rank_below()..step.rank {
                values.push(field.mul(values[index - step.rank_below()], coordinate));
            }
        }
        values
    }

    /// A numerator as a polynomial in the last variable over the earlier ones.
    pub fn format(&self, numerator: &[Poly<F>], names: &[&str]) -> String {
        self.format_level(&self.steps, numerator, names)
    }

    fn format_level(&self, steps: &[Step<F>], numerator: &[Poly<F>], names: &[&str]) -> String {
        let name = names[self.order[steps.len()]];
        let Some((step, lower)) = steps.split_last() else {
            return self.arithmetic().ring.format(&numerator[0], name);
        };
        let parts = numerator.chunks(step.rank_below());
        format_powers(parts.map(|part| self.format_level(lower, part, names)).enumerate(), name)
    }
}
