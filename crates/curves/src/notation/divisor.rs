//! Divisors: integer combinations of places, `div(f)`, `zeros(f)`, `poles(f)` and `K`.

use galois::{
    BigUint, Field,
    notation::{Expression, Form},
};

use super::{function::Functions, place::placed};
use crate::{Curve, Divisor, Result, limits};

impl<F: Field> Curve<F> {
    /// Reads an integer combination of [places](Curve::parse_place), `div(f)`, `zeros(f)`,
    /// `poles(f)` and the canonical divisor `K`.
    pub fn parse_divisor(&self, text: &str) -> Result<Divisor<F>> {
        Functions::new(self).divisor(&Expression::parse(text)?)
    }
}

type Reader<'a, F> = &'a dyn Fn(&Expression) -> Result<Divisor<F>>;

impl<F: Field> Functions<'_, F> {
    fn divisor(&self, expression: &Expression) -> Result<Divisor<F>> {
        let divisor = match expression.form() {
            Form::Number(number) if *number == BigUint::ZERO => Divisor::zero(),
            Form::Letter('K') => self.curve.canonical_divisor(),
            Form::Sum(terms) => signed_sum(terms, &|term| self.divisor(term))?,
            Form::Product(factors) => self.multiple(expression, factors)?,
            Form::Call(name @ ("div" | "zeros" | "poles"), arguments) => {
                let [function] = &arguments[..] else {
                    return Err(expression.error(format!("`{name}` takes one function")).into());
                };
                match (*name, self.principal(function)?) {
                    ("zeros", principal) => principal.zeros(),
                    ("poles", principal) => principal.poles(),
                    (_, principal) => principal,
                }
            }
            _ => self.place(expression)?.into(),
        };
        checked(expression, divisor)
    }

    fn multiple(&self, product: &Expression, factors: &[(bool, Expression)]) -> Result<Divisor<F>> {
        let mut others =
            factors.iter().filter(|(divides, factor)| *divides || integer(factor).is_none());
        let (Some((false, divisor)), None) = (others.next(), others.next()) else {
            return Err(product.error("expected a whole number times a place or a divisor").into());
        };
        let multiplier =
            factors.iter().filter_map(|(_, factor)| integer(factor)).fold(1, i64::saturating_mul);
        Ok(&self.divisor(divisor)? * multiplier)
    }

    /// Products and powers are taken apart first, so that `y^1000` costs no more than `y`.
    fn principal(&self, function: &Expression) -> Result<Divisor<F>> {
        let divisor = match function.form() {
            Form::Product(factors) => signed_sum(factors, &|factor| self.principal(factor))?,
            Form::Power(base, exponent, negative) => {
                &self.principal(base)? * (saturated(exponent) * if *negative { -1 } else { 1 })
            }
            _ => function.evaluate(self)?.divisor().map_err(|error| placed(function, &error))?,
        };
        checked(function, divisor)
    }
}

fn signed_sum<F: Field>(items: &[(bool, Expression)], read: Reader<F>) -> Result<Divisor<F>> {
    let mut terms = Vec::new();
    for (negative, item) in items {
        terms.extend(
            read(item)?.terms().map(|(place, n)| (place.clone(), if *negative { -n } else { n })),
        );
    }
    Ok(terms.into_iter().collect())
}

fn checked<F: Field>(expression: &Expression, divisor: Divisor<F>) -> Result<Divisor<F>> {
    divisor.check_size().map_err(|error| placed(expression, &error))?;
    Ok(divisor)
}

/// Every number past the limit on divisors counts as the same one, so that none can cancel.
fn saturated(number: &BigUint) -> i64 {
    i64::try_from(number).unwrap_or(i64::MAX).min(limits::MAX_DIVISOR_SIZE as i64 + 1)
}

/// The value of a coefficient such as `3`, `(-2)` or `(2*10 - 1)`.
fn integer(expression: &Expression) -> Option<i64> {
    let is_huge = |value: i64| value.abs() > limits::MAX_DIVISOR_SIZE as i64;
    let fold =
        |items: &[(bool, Expression)], start: i64, step: fn(i64, bool, i64) -> Option<i64>| {
            items.iter().try_fold(start, |total, (flag, item)| match integer(item)? {
                value if is_huge(value) => Some(value),
                _ if is_huge(total) => Some(total),
                value => step(total, *flag, value),
            })
        };
    match expression.form() {
        Form::Number(number) => Some(saturated(number)),
        Form::Sum(terms) => fold(terms, 0, |sum, negative, term| {
            Some(if negative { sum - term } else { sum + term })
        }),
        Form::Product(factors) => {
            fold(factors, 1, |product, divides, factor| (!divides).then(|| product * factor))
        }
        Form::Power(base, exponent, false) => {
            Some(integer(base)?.saturating_pow(saturated(exponent) as u32).max(-i64::MAX))
        }
        _ => None,
    }
}
