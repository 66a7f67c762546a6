//! One step of a tower.

use std::sync::Arc;

use galois::{Field, Poly, PolyRing};

use super::{
    Polynomial,
    arithmetic::Arithmetic,
    division::{Coefficients, trimmed},
};
use crate::{Error, Result, order::Quotient};

/// An equation `numerator`/`denominator` = 0.
#[derive(Clone)]
pub(crate) struct StepEquation<F: Field> {
    pub text: String,
    pub numerator: Polynomial<F>,
    pub denominator: Polynomial<F>,
    /// All that the text divides by. The equation is defined where none of these vanishes.
    pub divisors: Vec<Polynomial<F>>,
}

pub(crate) struct Step<F: Field> {
    /// A polynomial whose leading coefficient in the new variable y is not zero on the level below.
    pub equation: Arc<Polynomial<F>>,
    /// For the degree d of the step, y^d in the lower powers of y.
    pub(super) top_power: Coefficients<F>,
    /// The degree over F(t) of the field that the step reaches.
    pub(super) rank: usize,
    pub(super) variable: Quotient<F>,
}

impl<F: Field> PartialEq for StepEquation<F> {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.divisors == other.divisors
    }
}

impl<F: Field> StepEquation<F> {
    /// An equation that no user has written.
    pub fn of_polynomial(field: &F, numerator: Polynomial<F>) -> Self {
        let denominator = Polynomial::constant(field, field.one());
        Self { text: String::new(), numerator, denominator, divisors: Vec::new() }
    }

    pub fn has_variable(&self, variable: usize) -> bool {
        self.divisors.iter().chain([&self.numerator]).any(|part| part.degree_in(variable) > 0)
    }

    /// Whether the equation has a factor in one of the variables before `new`, on whose zeros it is defined.
    /// The function field takes such a factor for a unit, so the count of constants would miss that component.
    pub(super) fn has_factor_below(&self, field: &F, new: usize) -> bool {
        let ring = PolyRing::new(field);
        (0..new).any(|variable| {
            let mut factor = self.numerator.content_in(field, variable);
            for divisor in &self.divisors {
                let undefined = divisor.content_in(field, variable);
                while let common = ring.gcd(&factor, &undefined)
                    && common.len() > 1
                    && !factor.is_zero()
                {
                    factor = ring.quotient(&factor, &common);
                }
            }
            factor.len() > 1
        })
    }
}

impl<F: Field> Step<F> {
    /// The step that an equation makes above the field of `below`.
    pub(super) fn new(below: &Arithmetic<F>, equation: &StepEquation<F>) -> Result<Self> {
        let variable = below.steps.len() + 1;
        let in_new_variable = |polynomial: &Polynomial<F>| {
            let coefficients = polynomial.coefficients(variable);
            coefficients.iter().map(|c| c.evaluate(below)).collect::<Result<_>>().map(trimmed)
        };
        let monic = |a: &Coefficients<F>| match a.last() {
            Some(leading) => below.scaled(a, &below.inverse(leading)?),
            None => Err(Error::DivisionByZero),
        };
        let mut coefficients = in_new_variable(&equation.numerator)?;
        let denominator = in_new_variable(&equation.denominator)?;
        if denominator.len() != 1 {
            let common = below.euclid(coefficients.clone(), monic(&denominator)?)?.divisor;
            coefficients = below.div_rem(coefficients, &common)?.0;
        }
        let degree = coefficients.len().saturating_sub(1);
        if degree == 0 {
            let cause = "its new variable cancels on the curve of the earlier equations";
            return Err(Error::Variables(cause.into()));
        }
        if degree > 1 && coefficients[0].is_zero() {
            return Err(Error::Reducible);
        }
        let polynomial = if degree == equation.numerator.degree_in(variable) {
            equation.numerator.clone()
        } else {
            cleared(below, &coefficients)?
        };

        let top_power: Vec<_> =
            monic(&coefficients)?[..degree].iter().map(|c| below.neg(c)).collect();
        let rank_below = below.steps.last().map_or(1, |step| step.rank);
        let mut new = top_power[0].clone();
        if degree > 1 {
            new = Quotient { numerator: vec![Poly::zero(); rank_below * degree], ..below.one() };
            new.numerator[rank_below] = below.ring.one();
        }
        Ok(Self {
            equation: Arc::new(polynomial),
            top_power,
            rank: rank_below * degree,
            variable: new,
        })
    }

    pub(super) fn degree(&self) -> usize {
        self.top_power.len()
    }

    pub(super) fn rank_below(&self) -> usize {
        self.rank / self.degree()
    }

    /// The exponent of the step's variable in the monomial with this index.
    pub(super) fn exponent(&self, index: usize) -> usize {
        index / self.rank_below() % self.degree()
    }
}

/// The polynomial in all variables that has these coefficients, times their common denominator.
fn cleared<F: Field>(below: &Arithmetic<F>, coefficients: &[Quotient<F>]) -> Result<Polynomial<F>> {
    let rank = below.steps.last().map_or(1, |step| step.rank);
    let mut sum = below.zero();
    for (power, c) in coefficients.iter().enumerate() {
        below.add_at(&mut sum, power * rank, c)?;
    }
    let terms = sum.numerator.iter().enumerate().flat_map(|(index, entry)| {
        entry.coefficients().iter().enumerate().map(move |(power, &c)| {
            let lower = below.steps.iter().map(|step| step.exponent(index));
            ([power].into_iter().chain(lower).chain([index / rank]).collect(), c)
        })
    });
    Ok(Polynomial::new(below.ring.field(), terms))
}
