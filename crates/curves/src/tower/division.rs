//! Inverses, norms and greatest common divisors in a tower.

use galois::{Field, Poly};

use super::{Step, arithmetic::Arithmetic};
use crate::{Error, Result, order::Quotient};

/// A polynomial over the field of the steps, from the constant term up.
pub(super) type Coefficients<F> = Vec<Quotient<F>>;

/// The greatest common divisor of a and m, which is monic unless it is a unit. Modulo m, it is `cofactor`·a.
pub(super) struct CommonDivisor<F: Field> {
    pub divisor: Coefficients<F>,
    cofactor: Coefficients<F>,
}

pub(super) fn trimmed<F: Field>(mut coefficients: Coefficients<F>) -> Coefficients<F> {
    while coefficients.last().is_some_and(Quotient::is_zero) {
        coefficients.pop();
    }
    coefficients
}

impl<F: Field> Arithmetic<'_, F> {
    /// 1/a. Zero, and a zero divisor of a reducible step, give [`Error::DivisionByZero`].
    pub fn inverse(&self, a: &Quotient<F>) -> Result<Quotient<F>> {
        let Some(step) = self.top_step(&a.numerator) else {
            if a.is_zero() {
                return Err(Error::DivisionByZero);
            }
            return self.reduced(vec![a.denominator.clone()], a.numerator[0].clone());
        };
        let one = self.ring.one();
        let coefficients = self.split(step, &a.numerator)?;
        let inverse = if step.rank_below() == 1 {
            let equation = step.top_power.iter().map(|c| self.neg(c)).chain([self.one()]).collect();
            let common = self.euclid(trimmed(coefficients), equation)?;
            if common.divisor.len() > 1 {
                return Err(Error::DivisionByZero);
            }
            self.mul(&self.join(step, common.cofactor, &one)?, &self.inverse(&common.divisor[0])?)?
        } else {
            // Euclid's algorithm would invert many ever larger elements of the level below. By
            // Cayley and Hamilton's theorem, only the norm has to be inverted.
            let mut characteristic = self.characteristic_polynomial(step, coefficients)?;
            let norm = characteristic.pop().unwrap_or_else(|| self.one());
            let numerator = Quotient { numerator: a.numerator.clone(), denominator: one };
            let mut cofactor = self.zero();
            for c in &characteristic {
                cofactor = self.mul(&cofactor, &numerator)?;
                self.add_at(&mut cofactor, 0, c)?;
            }
            self.mul(&cofactor, &self.inverse(&self.neg(&norm))?)?
        };
        self.mul(&inverse, &self.polynomial(a.denominator.clone()))
    }

    /// A polynomial in t that vanishes under each zero of `a`, away from the poles of the variables.
    pub(super) fn zeros(&self, a: &Quotient<F>) -> Result<Poly<F>> {
        let Some(step) = self.top_step(&a.numerator).filter(|step| step.rank_below() > 1) else {
            return Ok(self.inverse(a)?.denominator);
        };
        let characteristic =
            self.characteristic_polynomial(step, self.split(step, &a.numerator)?)?;
        self.zeros(&characteristic[step.degree()])
    }

    /// The characteristic polynomial of an element over the level below, from the top coefficient
    /// down, by Berkowitz's algorithm, which needs no division.
    fn characteristic_polynomial(
        &self,
        step: &Step<F>,
        a: Coefficients<F>,
    ) -> Result<Coefficients<F>> {
        let size = step.degree();
        // Row i of the matrix is a·y^i.
        let mut matrix = vec![a];
        for i in 1..size {
            let mut row = [&[self.zero()], &matrix[i - 1][..size - 1]].concat();
            for (sum, c) in row.iter_mut().zip(&step.top_power) {
                self.add_product(sum, &matrix[i - 1][size - 1], c)?;
            }
            matrix.push(row);
        }
        let mut polynomial = vec![self.one()];
        for k in 0..size {
            let mut factors = vec![self.one(), self.neg(&matrix[k][k])];
            let mut column: Vec<_> = matrix[..k].iter().map(|row| row[k].clone()).collect();
            for power in 0..k {
                if power > 0 {
                    let entry = |row: &Coefficients<F>| self.dot(row.iter().zip(&column));
                    column = matrix[..k].iter().map(entry).collect::<Result<_>>()?;
                }
                factors.push(self.neg(&self.dot(matrix[k].iter().zip(&column))?));
            }
            let coefficient =
                |i: usize| self.dot(polynomial.iter().zip(factors[..=i].iter().rev()));
            polynomial = (0..k + 2).map(coefficient).collect::<Result<_>>()?;
        }
        Ok(polynomial)
    }

    /// Euclid's algorithm, for a monic `modulus`.
    pub(super) fn euclid(
        &self,
        a: Coefficients<F>,
        modulus: Coefficients<F>,
    ) -> Result<CommonDivisor<F>> {
        let mut last = CommonDivisor { divisor: modulus, cofactor: Vec::new() };
        let mut next = CommonDivisor { divisor: a, cofactor: vec![self.one()] };
        while let Some(leading) = next.divisor.last() {
            // The last remainder is as large as a norm, so it is not divided into each coefficient apart.
            if next.divisor.len() == 1 {
                return Ok(next);
            }
            let unit = self.inverse(leading)?;
            let divisor = self.scaled(&next.divisor, &unit)?;
            let cofactor = self.scaled(&next.cofactor, &unit)?;
            let (quotient, rest) = self.div_rem(last.divisor, &divisor)?;
            for (power, digit) in quotient.iter().enumerate() {
                self.subtract_term(&mut last.cofactor, digit, power, &cofactor)?;
            }
            next = CommonDivisor { divisor: rest, cofactor: last.cofactor };
            last = CommonDivisor { divisor, cofactor };
        }
        Ok(last)
    }

    pub(super) fn scaled(
        &self,
        a: &[Quotient<F>],
        factor: &Quotient<F>,
    ) -> Result<Coefficients<F>> {
        a.iter().map(|c| self.mul(c, factor)).collect()
    }

    /// The quotient and the remainder by a monic polynomial.
    pub(super) fn div_rem(
        &self,
        mut rest: Coefficients<F>,
        divisor: &[Quotient<F>],
    ) -> Result<(Coefficients<F>, Coefficients<F>)> {
        let degree = divisor.len() - 1;
        let mut quotient = vec![self.zero(); rest.len().saturating_sub(degree)];
        for (power, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = rest.pop().unwrap_or_else(|| self.zero());
            self.subtract_term(&mut rest, digit, power, &divisor[..degree])?;
        }
        Ok((quotient, trimmed(rest)))
    }

    /// sum −= c·y^power·a.
    fn subtract_term(
        &self,
        sum: &mut Coefficients<F>,
        c: &Quotient<F>,
        power: usize,
        a: &[Quotient<F>],
    ) -> Result<()> {
        let negated = self.neg(c);
        sum.resize(sum.len().max(power + a.len()), self.zero());
        sum[power..].iter_mut().zip(a).try_for_each(|(sum, a)| self.add_product(sum, &negated, a))
    }
}
