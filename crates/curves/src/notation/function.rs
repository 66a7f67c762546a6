//! Rational functions in the variables of a curve.

use galois::{
    BigUint, Field, Poly,
    notation::{Algebra, Elements, Expression, Names},
};

use super::Budget;
use crate::{Curve, Function, Result, curve::Engine, limits};

/// An operation allocates, which costs about this many field operations for each coordinate.
const CALL_WORK: usize = 64;

pub(super) struct Functions<'a, F: Field> {
    pub curve: &'a Curve<F>,
    pub budget: Budget,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Sum,
    Product,
}

impl<F: Field> Curve<F> {
    /// Reads a function of the curve's variables.
    pub fn parse_function(&self, text: &str) -> Result<Function<F>> {
        Ok(Expression::parse_with(text, &self.names())?.evaluate(&Functions::new(self))?)
    }

    pub(super) fn names(&self) -> Names<'_> {
        self.0.variables.names(self.field())
    }
}

impl<'a, F: Field> Functions<'a, F> {
    pub fn new(curve: &'a Curve<F>) -> Self {
        Self { curve, budget: Budget::default() }
    }

    /// Charges the budget for a sum or a product, and for the gcd that brings it to lowest terms.
    pub fn spend(
        &self,
        a: &Function<F>,
        b: &Function<F>,
        operation: Operation,
    ) -> std::result::Result<(), String> {
        let terms = |entry: &Poly<F>| {
            entry.coefficients().iter().filter(|&&c| c != F::Elem::default()).count()
        };
        let all_terms =
            |function: &Function<F>| function.numerator.iter().map(terms).sum::<usize>();
        let len = a.height() + b.height() + 1;
        let rank = self.curve.extension_degree();
        let entries = |function: &Function<F>| {
            function.numerator.iter().filter(|entry| !entry.is_zero()).count()
        };
        let is_scaling =
            matches!(self.curve.0.engine, Engine::Tower(_)) && entries(a).min(entries(b)) == 1;
        let product = if is_scaling {
            all_terms(a).max(all_terms(b))
        } else if operation == Operation::Product {
            all_terms(a).min(all_terms(b)) * len * rank
        } else {
            0
        };
        let is_monomial = terms(&a.denominator) * terms(&b.denominator) == 1;
        let gcd = if is_monomial { 0 } else { len * (a.denominator.len() + b.denominator.len()) };
        let touched = match self.curve.0.engine {
            Engine::Tables(_) => (CALL_WORK + len) * rank,
            Engine::Tower(_) => rank + (CALL_WORK + len) * entries(a).max(entries(b)),
        };
        self.budget.spend(touched + product + gcd)
    }
}

impl<F: Field> Algebra for Functions<'_, F> {
    type Value = Function<F>;

    fn number(&self, number: &BigUint) -> Function<F> {
        self.curve.constant(Elements::new(self.curve.field()).number(number))
    }

    fn letter(&self, letter: char) -> Option<Function<F>> {
        match self.curve.0.variables.index_of(letter) {
            Some(index) => self.variable(index),
            None => Some(self.curve.constant(self.curve.field().generator_named(letter)?)),
        }
    }

    /// On a plane curve, the third, homogeneous coordinate is 1.
    fn variable(&self, index: usize) -> Option<Function<F>> {
        let one = || self.curve.is_plane().then(|| self.curve.constant(self.curve.field().one()));
        self.curve.variable(index).or_else(one)
    }

    fn element(&self, integer: &BigUint) -> Option<Function<F>> {
        Some(self.curve.constant(self.curve.field().big_element(integer)?))
    }

    fn neg(&self, a: Function<F>) -> Function<F> {
        a.scale(self.curve.field().residue(-1))
    }

    fn add(&self, a: Function<F>, b: Function<F>) -> std::result::Result<Function<F>, String> {
        self.spend(&a, &b, Operation::Sum)?;
        a.add(&b).map_err(|error| error.to_string())
    }

    fn mul(&self, a: &Function<F>, b: &Function<F>) -> std::result::Result<Function<F>, String> {
        self.spend(a, b, Operation::Product)?;
        a.mul(b).map_err(|error| error.to_string())
    }

    fn inv(&self, a: &Function<F>) -> std::result::Result<Function<F>, String> {
        // The arithmetic of a tower counts its own work.
        if !a.is_in_base_field() && matches!(self.curve.0.engine, Engine::Tables(_)) {
            self.budget.spend(
                self.curve.extension_degree().pow(5).saturating_mul((a.height() + 1).pow(2)) / 16,
            )?;
        }
        a.inverse().map_err(|error| error.to_string())
    }

    fn check_power(&self, a: &Function<F>, exponent: &BigUint) -> std::result::Result<(), String> {
        let degree = usize::try_from(exponent * a.height().max(usize::from(!a.is_in_base_field())))
            .unwrap_or(usize::MAX);
        limits::FUNCTION_DEGREE.check(degree).map_err(|past| past.to_string())
    }
}
