//! Differentials: `dx`, `d(f)`, and their sums and multiples.

use galois::{
    BigUint, Field,
    notation::{Algebra, Expression},
};

use super::function::{Functions, Operation};
use crate::{Curve, Differential, Function, Result, limits};

/// h·ω^`weight`, for the canonical differential ω. A function has weight 0, and a differential 1.
#[derive(Clone)]
pub(super) struct Weighted<F: Field> {
    pub coefficient: Function<F>,
    pub weight: i64,
}

/// The algebra of those products.
pub(super) struct Differentials<'a, F: Field>(pub &'a Functions<'a, F>);

type Outcome<F> = std::result::Result<Weighted<F>, String>;

impl<F: Field> Curve<F> {
    /// Reads a differential, such as `dx/y` or `d(x*y) + x*dy`.
    pub fn parse_differential(&self, text: &str) -> Result<Differential<F>> {
        let expression = Expression::parse_with(text, &self.names().with_differentials())?;
        let value = expression.evaluate(&Differentials(&Functions::new(self)))?;
        if value.weight != 1 && !value.coefficient.is_zero() {
            return Err(expression.error("expected a differential, such as dx/y").into());
        }
        self.canonical_differential().mul(&value.coefficient)
    }
}

fn function<F: Field>(coefficient: Function<F>) -> Weighted<F> {
    Weighted { coefficient, weight: 0 }
}

impl<F: Field> Algebra for Differentials<'_, F> {
    type Value = Weighted<F>;

    fn number(&self, number: &BigUint) -> Weighted<F> {
        function(self.0.number(number))
    }

    fn letter(&self, letter: char) -> Option<Weighted<F>> {
        self.0.letter(letter).map(function)
    }

    fn variable(&self, index: usize) -> Option<Weighted<F>> {
        self.0.variable(index).map(function)
    }

    fn element(&self, integer: &BigUint) -> Option<Weighted<F>> {
        self.0.element(integer).map(function)
    }

    fn differential(&self, a: Weighted<F>) -> Outcome<F> {
        if a.weight != 0 {
            return Err("`d` takes a function, not a differential".into());
        }
        // The quotient rule costs about as much as a product.
        self.0.spend(&a.coefficient, &a.coefficient, Operation::Product)?;
        let exact = Differential::exact(&a.coefficient).map_err(|error| error.to_string())?;
        Ok(Weighted { coefficient: exact.coefficient().clone(), weight: 1 })
    }

    fn neg(&self, a: Weighted<F>) -> Weighted<F> {
        Weighted { coefficient: self.0.neg(a.coefficient), ..a }
    }

    fn add(&self, a: Weighted<F>, b: Weighted<F>) -> Outcome<F> {
        let weight = if a.coefficient.is_zero() { b.weight } else { a.weight };
        if weight != b.weight && !b.coefficient.is_zero() {
            return Err("a function and a differential cannot be added".into());
        }
        Ok(Weighted { coefficient: self.0.add(a.coefficient, b.coefficient)?, weight })
    }

    fn mul(&self, a: &Weighted<F>, b: &Weighted<F>) -> Outcome<F> {
        let weight = a.weight + b.weight;
        limits::DIVISOR_SIZE
            .check(weight.unsigned_abs() as usize)
            .map_err(|past| past.to_string())?;
        Ok(Weighted { coefficient: self.0.mul(&a.coefficient, &b.coefficient)?, weight })
    }

    fn inv(&self, a: &Weighted<F>) -> Outcome<F> {
        Ok(Weighted { coefficient: self.0.inv(&a.coefficient)?, weight: -a.weight })
    }

    fn check_power(&self, a: &Weighted<F>, exponent: &BigUint) -> std::result::Result<(), String> {
        self.0.check_power(&a.coefficient, exponent)
    }
}
