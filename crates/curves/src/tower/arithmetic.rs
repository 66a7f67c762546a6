//! Sums and products in a tower.
//!
//! The basis over F(t) is the monomials in the other variables, with exponents below the degrees of
//! the steps. The first step's exponent runs fastest, so an element of a lower level is just shorter.

use std::cell::Cell;

use galois::{Field, Poly, PolyRing, progress};

use super::{Step, polynomial::Ring};
use crate::{
    Error, Result, limits,
    order::{self, Quotient, Vector},
};

/// Handling a polynomial at all costs about this many field operations.
const CALL_WORK: usize = 64;
/// The kernels make a long product about this many times as fast.
const VECTOR_GAIN: usize = 8;
const WORK_BETWEEN_REPORTS: usize = 1 << 24;

/// One computation in the field of some steps. It counts its work, and ends at a limit.
pub(crate) struct Arithmetic<'a, F: Field> {
    pub(super) ring: PolyRing<'a, F>,
    pub(super) steps: &'a [Step<F>],
    work: Cell<usize>,
}

impl<'a, F: Field> Arithmetic<'a, F> {
    pub(super) fn new(field: &'a F, steps: &'a [Step<F>]) -> Self {
        Self { ring: PolyRing::new(field), steps, work: Cell::new(0) }
    }

    pub(super) fn spend(&self, work: usize) -> Result<()> {
        let before = self.work.get();
        self.work.set(before.saturating_add(work));
        if before / WORK_BETWEEN_REPORTS < self.work.get() / WORK_BETWEEN_REPORTS {
            progress::report(format_args!("computing with functions"))?;
        }
        Ok(limits::TOWER_ARITHMETIC.check(self.work.get())?)
    }

    fn product(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        let long = a.len().saturating_mul(b.len()) / VECTOR_GAIN;
        self.spend(long.saturating_add(CALL_WORK + a.len() + b.len()))?;
        Ok(self.ring.mul(a, b))
    }

    fn gcd(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        if a.len() == 1 || b.len() == 1 {
            return Ok(self.ring.one());
        }
        let span = |a: &Poly<F>| a.len() - a.valuation().unwrap_or(0);
        self.spend((a.len() + b.len()).saturating_mul(span(a).min(span(b))))?;
        Ok(self.ring.gcd(a, b))
    }

    /// An element of F\[t\].
    pub(super) fn polynomial(&self, value: Poly<F>) -> Quotient<F> {
        Quotient { numerator: vec![value], denominator: self.ring.one() }
    }

    pub(super) fn zero(&self) -> Quotient<F> {
        self.polynomial(Poly::zero())
    }

    pub(super) fn one(&self) -> Quotient<F> {
        self.polynomial(self.ring.one())
    }

    /// The variable with this index, where t has the index 0.
    pub fn variable(&self, index: usize) -> Quotient<F> {
        match index.checked_sub(1) {
            None => self.polynomial(self.ring.one().shifted(1)),
            Some(step) => self.steps[step].variable.clone(),
        }
    }

    /// The highest step that an element needs; `None` for an element of F(t).
    pub(super) fn top_step(&self, numerator: &[Poly<F>]) -> Option<&'a Step<F>> {
        let last = numerator.iter().rposition(|entry| !entry.is_zero()).filter(|&last| last > 0)?;
        self.steps.iter().find(|step| step.rank > last)
    }

    /// The quotient in lowest terms, with the length of the lowest level that holds it.
    pub(super) fn reduced(
        &self,
        mut numerator: Vector<F>,
        denominator: Poly<F>,
    ) -> Result<Quotient<F>> {
        numerator.resize(self.top_step(&numerator).map_or(1, |step| step.rank), Poly::zero());
        let mut common = denominator.clone();
        for entry in numerator.iter().filter(|entry| !entry.is_zero()) {
            common = self.gcd(entry, &common)?;
        }
        if common == self.ring.one() && denominator.leading() == self.ring.field().one() {
            return Ok(Quotient { numerator, denominator });
        }
        let common = self.ring.scale(&self.ring.monic(&common), denominator.leading());
        let denominator = self.ring.quotient(&denominator, &common);
        Ok(Quotient { numerator: order::divide(self.ring, numerator, &common), denominator })
    }

    pub(super) fn neg(&self, a: &Quotient<F>) -> Quotient<F> {
        let numerator = a.numerator.iter().map(|entry| self.ring.neg(entry)).collect();
        Quotient { numerator, denominator: a.denominator.clone() }
    }

    /// Adds `a` times basis element `offset`, which has only higher variables, to the sum. The
    /// result is not in lowest terms.
    pub(super) fn add_at(
        &self,
        sum: &mut Quotient<F>,
        offset: usize,
        a: &Quotient<F>,
    ) -> Result<()> {
        if a.is_zero() {
            return Ok(());
        }
        let mut factor = self.ring.one();
        if sum.denominator != a.denominator {
            let common = self.gcd(&sum.denominator, &a.denominator)?;
            factor = self.ring.quotient(&sum.denominator, &common);
            let missing = self.ring.quotient(&a.denominator, &common);
            let entries = sum.numerator.iter_mut().chain([&mut sum.denominator]);
            for entry in entries.filter(|entry| missing.len() > 1 && !entry.is_zero()) {
                *entry = self.product(entry, &missing)?;
            }
        }
        sum.numerator.resize(sum.numerator.len().max(offset + a.numerator.len()), Poly::zero());
        for (total, entry) in sum.numerator[offset..].iter_mut().zip(&a.numerator) {
            if !entry.is_zero() {
                *total = self.ring.add(total, &self.product(entry, &factor)?);
            }
        }
        Ok(())
    }

    /// Σ a·b.
    pub(super) fn dot<'b>(
        &self,
        pairs: impl IntoIterator<Item = (&'b Quotient<F>, &'b Quotient<F>)>,
    ) -> Result<Quotient<F>> {
        let mut sum = self.zero();
        for (a, b) in pairs {
            self.add_product(&mut sum, a, b)?;
        }
        self.reduced(sum.numerator, sum.denominator)
    }

    pub(super) fn add_product(
        &self,
        sum: &mut Quotient<F>,
        a: &Quotient<F>,
        b: &Quotient<F>,
    ) -> Result<()> {
        if a.is_zero() || b.is_zero() {
            self.spend(1)
        } else {
            self.add_at(sum, 0, &self.mul(a, b)?)
        }
    }

    /// The coefficients of a numerator as a polynomial in a step's variable.
    pub(super) fn split(&self, step: &Step<F>, numerator: &[Poly<F>]) -> Result<Vec<Quotient<F>>> {
        let parts = numerator.chunks(step.rank_below()).take(step.degree());
        parts.map(|part| self.reduced(part.to_vec(), self.ring.one())).collect()
    }

    /// A polynomial in a step's variable, reduced by the step's equation, over a denominator.
    pub(super) fn join(
        &self,
        step: &Step<F>,
        mut coefficients: Vec<Quotient<F>>,
        denominator: &Poly<F>,
    ) -> Result<Quotient<F>> {
        while coefficients.len() > step.degree() {
            let top = coefficients.pop().unwrap_or_else(|| self.zero());
            let start = coefficients.len() - step.degree();
            for (sum, c) in coefficients[start..].iter_mut().zip(&step.top_power) {
                self.add_product(sum, &top, c)?;
            }
        }
        let mut sum = self.zero();
        for (power, c) in coefficients.iter().enumerate() {
            self.add_at(&mut sum, power * step.rank_below(), c)?;
        }
        self.reduced(sum.numerator, self.product(&sum.denominator, denominator)?)
    }

    pub fn mul(&self, a: &Quotient<F>, b: &Quotient<F>) -> Result<Quotient<F>> {
        let denominator = self.product(&a.denominator, &b.denominator)?;
        let steps = [a, b].map(|factor| self.top_step(&factor.numerator));
        let Some(step) = steps.into_iter().flatten().max_by_key(|step| step.rank) else {
            return self
                .reduced(vec![self.product(&a.numerator[0], &b.numerator[0])?], denominator);
        };
        let left = self.split(step, &a.numerator)?;
        let right = self.split(step, &b.numerator)?;
        let mut product = vec![self.zero(); left.len() + right.len() - 1];
        for (i, left) in left.iter().enumerate().filter(|(_, left)| !left.is_zero()) {
            for (sum, right) in product[i..].iter_mut().zip(&right) {
                self.add_product(sum, left, right)?;
            }
        }
        self.join(step, product, &denominator)
    }

    /// The partial derivative by a variable, of the element as it is written in the basis.
    pub(super) fn partial(&self, a: &Quotient<F>, variable: usize) -> Result<Quotient<F>> {
        let ring = self.ring;
        let Some(step) = variable.checked_sub(1).map(|index| &self.steps[index]) else {
            let slope = ring.derivative(&a.denominator);
            let entry = |c: &Poly<F>| {
                ring.sub(&ring.mul(&ring.derivative(c), &a.denominator), &ring.mul(c, &slope))
            };
            return self
                .reduced(a.numerator.iter().map(entry).collect(), ring.pow(&a.denominator, 2));
        };
        let mut numerator = vec![Poly::zero(); a.numerator.len()];
        for (index, entry) in a.numerator.iter().enumerate() {
            if let power @ 1.. = step.exponent(index) {
                numerator[index - step.rank_below()] =
                    ring.scale(entry, ring.field().residue(power as i64));
            }
        }
        self.reduced(numerator, a.denominator.clone())
    }
}

impl<F: Field> Ring<F> for Arithmetic<'_, F> {
    type Value = Quotient<F>;
    type Error = Error;

    fn constant(&self, c: F::Elem) -> Quotient<F> {
        self.polynomial(Poly::monomial(c, 0))
    }

    fn add(&self, a: &Quotient<F>, b: &Quotient<F>) -> Result<Quotient<F>> {
        let mut sum = a.clone();
        self.add_at(&mut sum, 0, b)?;
        self.reduced(sum.numerator, sum.denominator)
    }

    fn times_power(&self, a: &Quotient<F>, variable: usize, power: usize) -> Result<Quotient<F>> {
        let mut product = a.clone();
        let mut square = self.variable(variable);
        for bit in 0..=power.ilog2() {
            if bit > 0 {
                square = self.mul(&square, &square)?;
            }
            if power >> bit & 1 == 1 {
                product = self.mul(&product, &square)?;
            }
        }
        Ok(product)
    }
}
