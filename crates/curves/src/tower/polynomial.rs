//! Sparse polynomials in several variables.

use std::collections::BTreeMap;

use galois::{Field, Poly, PolyRing};

use crate::plane::Equation;

/// The exponent of each variable, without zeros at the end.
pub(crate) type Exponents = Vec<usize>;

/// A polynomial by its terms. Invariant: no coefficient is zero.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Polynomial<F: Field>(BTreeMap<Exponents, F::Elem>);

fn exponent(exponents: &[usize], variable: usize) -> usize {
    exponents.get(variable).copied().unwrap_or(0)
}

impl<F: Field> Polynomial<F> {
    pub fn new(field: &F, terms: impl IntoIterator<Item = (Exponents, F::Elem)>) -> Self {
        let mut sum = Self(BTreeMap::new());
        terms.into_iter().for_each(|(exponents, c)| sum.add_term(field, exponents, c));
        sum
    }

    pub fn constant(field: &F, c: F::Elem) -> Self {
        Self::new(field, [(Vec::new(), c)])
    }

    pub fn variable(field: &F, index: usize) -> Self {
        Self::new(field, [((0..=index).map(|i| usize::from(i == index)).collect(), field.one())])
    }

    pub fn add_term(&mut self, field: &F, mut exponents: Exponents, c: F::Elem) {
        while exponents.last() == Some(&0) {
            exponents.pop();
        }
        let total = field.add(self.0.remove(&exponents).unwrap_or_default(), c);
        if !field.is_zero(total) {
            self.0.insert(exponents, total);
        }
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Exponents, F::Elem)> {
        self.0.iter().map(|(exponents, &c)| (exponents, c))
    }

    pub fn total_degree(&self) -> usize {
        self.0.keys().map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> usize {
        self.0.keys().map(|exponents| exponent(exponents, variable)).max().unwrap_or(0)
    }

    /// The polynomial with each term changed.
    pub fn map(
        &self,
        field: &F,
        change: impl Fn(&Exponents, F::Elem) -> (Exponents, F::Elem),
    ) -> Self {
        Self::new(field, self.terms().map(|(exponents, c)| change(exponents, c)))
    }

    /// The polynomial in which variable i is this one's variable `order[i]`.
    pub fn reordered(&self, field: &F, order: &[usize]) -> Self {
        self.map(field, |exponents, c| (order.iter().map(|&i| exponent(exponents, i)).collect(), c))
    }

    pub fn mul(&self, field: &F, other: &Self) -> Self {
        let mut product = Self(BTreeMap::new());
        for (a, c) in self.terms() {
            for (b, d) in other.terms() {
                let sum = (0..a.len().max(b.len())).map(|i| exponent(a, i) + exponent(b, i));
                product.add_term(field, sum.collect(), field.mul(c, d));
            }
        }
        product
    }

    pub fn derivative(&self, field: &F, variable: usize) -> Self {
        self.map(field, |exponents, c| {
            let power = exponent(exponents, variable);
            let mut lowered = exponents.clone();
            lowered.get_mut(variable).into_iter().for_each(|e| *e = power.saturating_sub(1));
            (lowered, field.mul(c, field.residue(power as i64)))
        })
    }

    /// The coefficients of the powers of `variable`, which is the last one, from the lowest up.
    pub fn coefficients(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = vec![Self(BTreeMap::new()); self.degree_in(variable) + 1];
        for (exponents, c) in self.terms() {
            let earlier = &exponents[..variable.min(exponents.len())];
            let len = earlier.iter().rposition(|&power| power > 0).map_or(0, |last| last + 1);
            coefficients[exponent(exponents, variable)].0.insert(earlier[..len].to_vec(), c);
        }
        coefficients
    }

    /// The largest factor that is a polynomial in this variable alone.
    pub fn content_in(&self, field: &F, variable: usize) -> Poly<F> {
        let ring = PolyRing::new(field);
        let mut coefficients = BTreeMap::<Exponents, Poly<F>>::new();
        for (exponents, c) in self.terms() {
            let mut others = exponents.clone();
            others.resize(others.len().max(variable + 1), 0);
            let power = std::mem::take(&mut others[variable]);
            ring.add_term(coefficients.entry(others).or_default(), c, power, &ring.one());
        }
        coefficients.values().fold(Poly::zero(), |content, a| ring.gcd(&content, a))
    }

    /// The same polynomial as a plane equation, if it has only the first two variables.
    pub fn in_plane(&self, field: &F) -> Equation<F> {
        let terms = self.terms().map(|(powers, c)| (c, exponent(powers, 0), exponent(powers, 1)));
        Equation::from_terms(field, terms)
    }

    /// The polynomial in the next variable that is left at these values of the first ones.
    pub fn at(&self, field: &F, values: &[F::Elem]) -> Poly<F> {
        let mut coefficients = vec![field.zero(); self.degree_in(values.len()) + 1];
        for (exponents, c) in self.terms() {
            let sum = &mut coefficients[exponent(exponents, values.len())];
            *sum = field.add(*sum, term(field, c, exponents, values));
        }
        Poly::new(coefficients)
    }

    pub fn value(&self, field: &F, point: &[F::Elem]) -> F::Elem {
        let terms = self.terms().filter(|(exponents, _)| exponent(exponents, point.len()) == 0);
        terms.fold(field.zero(), |sum, (exponents, c)| {
            field.add(sum, term(field, c, exponents, point))
        })
    }

    /// The value of the partial derivative in one variable.
    pub fn slope(&self, field: &F, point: &[F::Elem], variable: usize) -> F::Elem {
        let terms = self.terms().filter(|(exponents, _)| exponent(exponents, variable) > 0);
        terms.fold(field.zero(), |sum, (exponents, c)| {
            let factor = field.mul(c, field.residue(exponent(exponents, variable) as i64));
            let powers = point.iter().zip(exponents).enumerate().map(|(index, (&x, &power))| {
                field.pow(x, power as u64 - u64::from(index == variable))
            });
            field.add(sum, powers.fold(factor, |product, power| field.mul(product, power)))
        })
    }

    /// The value in any ring, by Horner's rule in one variable after another.
    pub(super) fn evaluate<R: Ring<F>>(&self, ring: &R) -> Result<R::Value, R::Error> {
        horner(ring, &Vec::from_iter(self.terms()), 0)
    }
}

/// The value of a term in the variables that have one.
fn term<F: Field>(field: &F, c: F::Elem, exponents: &[usize], values: &[F::Elem]) -> F::Elem {
    let powers = values.iter().zip(exponents).map(|(&x, &power)| field.pow(x, power as u64));
    powers.fold(c, |product, power| field.mul(product, power))
}

/// A ring in which the variables have values.
pub(super) trait Ring<F: Field> {
    type Value;
    type Error;

    fn constant(&self, c: F::Elem) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Self::Error>;
    /// a times a positive power of a variable.
    fn times_power(
        &self,
        a: &Self::Value,
        variable: usize,
        power: usize,
    ) -> Result<Self::Value, Self::Error>;
}

/// The terms are sorted, and agree in the variables before this one.
fn horner<F: Field, R: Ring<F>>(
    ring: &R,
    terms: &[(&Exponents, F::Elem)],
    variable: usize,
) -> Result<R::Value, R::Error> {
    match terms {
        [] => return Ok(ring.constant(F::Elem::default())),
        [(exponents, c)] if exponents.len() <= variable => return Ok(ring.constant(*c)),
        _ => {}
    }
    let power_of = |term: &(&Exponents, F::Elem)| exponent(term.0, variable);
    let groups: Vec<_> = terms.chunk_by(|a, b| power_of(a) == power_of(b)).collect();
    let mut sum = ring.constant(F::Elem::default());
    for (index, group) in groups.iter().enumerate().rev() {
        sum = ring.add(&sum, &horner(ring, group, variable + 1)?)?;
        let lower = index.checked_sub(1).map_or(0, |before| power_of(&groups[before][0]));
        if power_of(&group[0]) > lower {
            sum = ring.times_power(&sum, variable, power_of(&group[0]) - lower)?;
        }
    }
    Ok(sum)
}
