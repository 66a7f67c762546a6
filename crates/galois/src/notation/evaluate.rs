//! The value of an expression in a ring.

use num_bigint::BigUint;

use super::{Expression, Form, SyntaxError, reduction::residue};
use crate::{Field, Limit, Poly, PolyRing};

/// No modulus of a field below 2^64 comes near this degree.
const MODULUS_DEGREE: Limit =
    Limit::new("the degree of the modulus", 256, "its degree must be that of the field");

/// A ring in which expressions take values. An operation that fails gives the reason, as a
/// message; [`Expression::evaluate`] adds the place.
pub trait Algebra {
    /// An element of the ring.
    type Value: Clone;

    /// The image of a whole number.
    fn number(&self, number: &BigUint) -> Self::Value;
    /// The variable or constant with this name.
    fn letter(&self, letter: char) -> Option<Self::Value>;
    /// −a.
    fn neg(&self, a: Self::Value) -> Self::Value;
    /// a + b.
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, String>;
    /// a·b.
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, String>;
    /// 1/a.
    fn inv(&self, a: &Self::Value) -> Result<Self::Value, String>;

    /// The declared variable with this index.
    fn variable(&self, _index: usize) -> Option<Self::Value> {
        None
    }

    /// The constant with this integer form.
    fn element(&self, _integer: &BigUint) -> Option<Self::Value> {
        None
    }

    /// The differential da.
    fn differential(&self, _a: Self::Value) -> Result<Self::Value, String> {
        Err("expected a value here, not a differential".into())
    }

    /// Refuses a power that would be too large, before any of it is computed.
    fn check_power(&self, _a: &Self::Value, _exponent: &BigUint) -> Result<(), String> {
        Ok(())
    }

    /// a to a power.
    fn pow(&self, a: &Self::Value, exponent: &BigUint) -> Result<Self::Value, String> {
        self.check_power(a, exponent)?;
        (0..exponent.bits()).rev().try_fold(self.number(&1u8.into()), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.bit(bit) { self.mul(&square, a) } else { Ok(square) }
        })
    }
}

impl Expression<'_> {
    /// The value in a ring.
    #[inline(never)]
    pub fn evaluate<A: Algebra>(&self, algebra: &A) -> Result<A::Value, SyntaxError> {
        let unknown = || self.error(format!("unknown name `{}`", self.name()));
        match self.form() {
            Form::Number(number) => Ok(algebra.number(number)),
            Form::Letter(letter) => algebra.letter(*letter).ok_or_else(unknown),
            Form::Variable(index) => algebra.variable(*index).ok_or_else(unknown),
            Form::Element(integer) => algebra.element(integer).ok_or_else(unknown),
            Form::Differential(function) => algebra
                .differential(function.evaluate(algebra)?)
                .map_err(|reason| self.error(reason)),
            Form::Sum(terms) => {
                terms.iter().try_fold(algebra.number(&BigUint::ZERO), |sum, (negative, term)| {
                    let value = term.evaluate(algebra)?;
                    algebra
                        .add(sum, if *negative { algebra.neg(value) } else { value })
                        .map_err(|reason| term.error(reason))
                })
            }
            Form::Product(factors) => factors.iter().try_fold(
                algebra.number(&1u8.into()),
                |product, (divides, factor)| {
                    let value = factor.evaluate(algebra)?;
                    let value = if *divides { algebra.inv(&value) } else { Ok(value) };
                    value
                        .and_then(|value| algebra.mul(&product, &value))
                        .map_err(|reason| factor.error(reason))
                },
            ),
            Form::Power(base, exponent, negative) => {
                let value = base.evaluate(algebra)?;
                let value = if *negative { algebra.inv(&value) } else { Ok(value) };
                value
                    .and_then(|value| algebra.pow(&value, exponent))
                    .map_err(|reason| self.error(reason))
            }
            _ => Err(self.error("expected a value here, not a list, a place or a divisor")),
        }
    }
}

/// A field as an [`Algebra`].
#[derive(Clone, Debug)]
pub struct Elements<'a, F>(&'a F);

impl<'a, F: Field> Elements<'a, F> {
    /// The elements of a field.
    pub fn new(field: &'a F) -> Self {
        Self(field)
    }
}

impl<F: Field> Algebra for Elements<'_, F> {
    type Value = F::Elem;

    fn number(&self, number: &BigUint) -> F::Elem {
        residue(self.0, number)
    }

    fn letter(&self, letter: char) -> Option<F::Elem> {
        self.0.generator_named(letter)
    }

    fn element(&self, integer: &BigUint) -> Option<F::Elem> {
        self.0.big_element(integer)
    }

    fn neg(&self, a: F::Elem) -> F::Elem {
        self.0.neg(a)
    }

    fn add(&self, a: F::Elem, b: F::Elem) -> Result<F::Elem, String> {
        Ok(self.0.add(a, b))
    }

    fn mul(&self, a: &F::Elem, b: &F::Elem) -> Result<F::Elem, String> {
        Ok(self.0.mul(*a, *b))
    }

    fn inv(&self, a: &F::Elem) -> Result<F::Elem, String> {
        self.0.inv(*a).ok_or_else(|| "division by zero".into())
    }

    fn pow(&self, a: &F::Elem, exponent: &BigUint) -> Result<F::Elem, String> {
        if *exponent == BigUint::ZERO {
            return Ok(self.0.one());
        }
        let reduced = (exponent - 1u8) % (self.0.order() - 1u8) + 1u8;
        Ok(u64::try_from(&reduced)
            .map_or_else(|_| self.0.big_pow(*a, &reduced), |small| self.0.pow(*a, small)))
    }
}

/// Polynomials in `a`, which may also be written in `x` or in a declared variable.
pub(super) struct Polynomials<'a, F>(pub &'a F);

impl<F: Field> Algebra for Polynomials<'_, F> {
    type Value = Poly<F>;

    fn number(&self, number: &BigUint) -> Poly<F> {
        Poly::monomial(Elements(self.0).number(number), 0)
    }

    fn letter(&self, letter: char) -> Option<Poly<F>> {
        matches!(letter, 'a' | 'x').then(|| Poly::monomial(self.0.one(), 1))
    }

    fn variable(&self, _: usize) -> Option<Poly<F>> {
        self.letter('a')
    }

    fn check_power(&self, a: &Poly<F>, exponent: &BigUint) -> Result<(), String> {
        let degree = usize::try_from(exponent * a.degree().unwrap_or(0)).unwrap_or(usize::MAX);
        MODULUS_DEGREE.check(degree).map_err(|past| past.to_string())
    }

    fn neg(&self, a: Poly<F>) -> Poly<F> {
        PolyRing::new(self.0).neg(&a)
    }

    fn add(&self, a: Poly<F>, b: Poly<F>) -> Result<Poly<F>, String> {
        Ok(PolyRing::new(self.0).add(&a, &b))
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>, String> {
        MODULUS_DEGREE
            .check((a.len() + b.len()).saturating_sub(2))
            .map_err(|past| past.to_string())?;
        Ok(PolyRing::new(self.0).mul(a, b))
    }

    fn inv(&self, a: &Poly<F>) -> Result<Poly<F>, String> {
        if a.len() > 1 {
            return Err("a modulus is a polynomial, so only constants can divide".into());
        }
        Ok(Poly::monomial(Elements(self.0).inv(&a.leading())?, 0))
    }
}
