//! Divisors: integer combinations of places, `div(f)`, `zeros(f)`, `poles(f)` and `K`.

use galois::{
    BigUint, Field,
    notation::{Expression, Form},
};

use super::{differential::Differentials, function::Functions, place::placed};
use crate::{Curve, Divisor, Result, limits};

impl<F: Field> Curve<F> {
    /// Reads an integer combination of [places](Curve::parse_place), `div(f)`, `zeros(f)`,
    /// `poles(f)` and the canonical divisor `K`. In place of a function f there may be a differential.
    #[inline(never)]
    pub fn parse_divisor(&self, text: &str) -> Result<Divisor<F>> {
        Functions::new(self)
            .divisor(&Expression::parse_with(text, &self.names().with_differentials())?)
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
                    return Err(expression
                        .error(format!("`{name}` takes one function or differential"))
                        .into());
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
        let expected = || product.error("expected a whole number times a place or a divisor");
        let mut multiplier = 1;
        let mut divisor = None;
        for (divides, factor) in factors {
            match integer(factor)? {
                _ if *divides => return Err(expected().into()),
                Some(value) => multiplier = bounded(product, multiplier * value)?,
                None if divisor.is_none() => divisor = Some(factor),
                None => return Err(expected().into()),
            }
        }
        Ok(&self.divisor(divisor.ok_or_else(expected)?)? * multiplier)
    }

    /// Products and powers are taken apart first, so that `y^1000` costs no more than `y`.
    fn principal(&self, function: &Expression) -> Result<Divisor<F>> {
        let divisor = match function.form() {
            Form::Product(factors) => signed_sum(factors, &|factor| self.principal(factor))?,
            Form::Power(base, exponent, negative) => {
                let sign = if *negative { -1 } else { 1 };
                &self.principal(base)? * (sign * coefficient(function, exponent)?)
            }
            _ => {
                let value = function.evaluate(&Differentials(self))?;
                let principal =
                    value.coefficient.divisor().map_err(|error| placed(function, &error))?;
                match value.weight {
                    0 => principal,
                    weight => &principal + &(&self.curve.canonical_divisor() * weight),
                }
            }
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

/// A number that is no larger than a divisor may be, so that sums and products of two cannot overflow.
fn coefficient(expression: &Expression, number: &BigUint) -> Result<i64> {
    let value =
        i64::try_from(number).ok().filter(|&value| value <= limits::MAX_DIVISOR_SIZE as i64);
    value.ok_or_else(|| expression.error(limits::DIVISOR_SIZE.refuse(number).to_string()).into())
}

fn bounded(expression: &Expression, value: i64) -> Result<i64> {
    coefficient(expression, &value.unsigned_abs().into()).map(|_| value)
}

/// The value of a coefficient such as `3`, `(-2)` or `(2*10 - 1)`; `None` for anything else.
fn integer(expression: &Expression) -> Result<Option<i64>> {
    let fold =
        |items: &[(bool, Expression)], start: i64, step: fn(i64, bool, i64) -> Option<i64>| {
            let mut total = start;
            for (flag, item) in items {
                let Some(next) = integer(item)?.and_then(|value| step(total, *flag, value)) else {
                    return Ok(None);
                };
                total = bounded(expression, next)?;
            }
            Ok(Some(total))
        };
    match expression.form() {
        Form::Number(number) => coefficient(expression, number).map(Some),
        Form::Sum(terms) => fold(terms, 0, |sum, negative, term| {
            Some(if negative { sum - term } else { sum + term })
        }),
        Form::Product(factors) => {
            fold(factors, 1, |product, divides, factor| (!divides).then(|| product * factor))
        }
        Form::Power(base, exponent, false) => {
            let Some(base) = integer(base)? else { return Ok(None) };
            let power =
                u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent));
            let refusal = || limits::DIVISOR_SIZE.refuse(format!("{base}^{exponent}")).to_string();
            bounded(expression, power.ok_or_else(|| expression.error(refusal()))?).map(Some)
        }
        _ => Ok(None),
    }
}
