//! The choice of the base coordinate t.

use galois::{Field, Poly, PolyRing};

use super::{Equation, equation::Elimination};
use crate::{Error, Result, limits};

/// A table has μ³ entries.
const MAX_TABLE_RANK: usize = 64;

/// An equation f(t, w) that is separable in w and has no factor in t alone.
pub(crate) struct Model<F: Field> {
    pub equation: Equation<F>,
    /// ∂f/∂w and ∂f/∂t.
    pub vertical: Equation<F>,
    pub horizontal: Equation<F>,
    /// Whether t is y.
    pub swapped: bool,
    /// The primes of F\[t\] above which the curve may be singular, or w has a pole.
    pub special_primes: Vec<Poly<F>>,
}

/// A plane equation in t and w, for the choice of t that gives the smaller separable extension.
pub(crate) struct Projection<F: Field> {
    pub equation: Equation<F>,
    /// Whether t is y.
    pub swapped: bool,
}

impl<F: Field> Projection<F> {
    /// `affine` is the equation with t = x.
    pub fn new(field: &F, affine: &Equation<F>) -> Result<Self> {
        if affine.total_degree() == 0 {
            return Err(Error::Constant);
        }
        // With both derivatives zero, the equation is a p-th power.
        [(affine.clone(), false), (affine.transposed(field), true)]
            .into_iter()
            .filter(|(equation, _)| !equation.derivative_in_w(PolyRing::new(field)).is_zero())
            .min_by_key(|(equation, _)| equation.degree_in_w())
            .map(|(equation, swapped)| Self { equation, swapped })
            .ok_or(Error::RepeatedFactor)
    }

    /// Whether the maximal orders are held as multiplication tables. The order of the branches at a
    /// singular point depends on that, so these bounds must never change.
    pub fn suits_tables(&self) -> bool {
        let degree = self.equation.degree_in_w();
        degree <= MAX_TABLE_RANK
            && degree * self.equation.degree_in_t() <= limits::MAX_DEGREE_PRODUCT
    }
}

impl<F: Field> Model<F> {
    pub fn new(field: &F, Projection { equation, swapped }: Projection<F>) -> Result<Self> {
        let ring = PolyRing::new(field);
        let degree = equation.degree_in_w();
        let vertical = equation.derivative_in_w(ring);
        let horizontal = equation.derivative_in_t(ring);
        let mut singular = match equation.eliminate(ring, &vertical) {
            Elimination::Coprime(discriminant) => discriminant,
            Elimination::Common(factor) => {
                let is_repeated =
                    matches!(factor.eliminate(ring, &horizontal), Elimination::Common(_));
                return Err(if is_repeated { Error::RepeatedFactor } else { Error::Reducible });
            }
        };
        let content = equation.content(ring);
        if ring.gcd(&content, &ring.derivative(&content)).len() > 1 {
            return Err(Error::RepeatedFactor);
        }
        if content.len() > 1 || (degree > 1 && equation.coefficients()[0].is_zero()) {
            return Err(Error::Reducible);
        }
        if singular.len() > 1
            && let Elimination::Coprime(other) = equation.eliminate(ring, &horizontal)
        {
            singular = ring.gcd(&singular, &other);
        }
        if singular.len() > 1 {
            equation.refuse_evident_factor(field)?;
        }
        let special_primes: Vec<_> = ring
            .factor(&ring.mul(&singular, equation.leading()))
            .into_iter()
            .map(|(prime, _)| prime)
            .collect();
        let model = Self { equation, vertical, horizontal, swapped, special_primes };
        model.special_primes.iter().try_for_each(|prime| model.check_fibre(prime))?;
        Ok(model)
    }

    /// μ.
    pub fn degree(&self) -> usize {
        self.equation.degree_in_w()
    }

    pub fn check_fibre(&self, prime: &Poly<F>) -> Result<()> {
        Ok(limits::FIBRE_DEGREE.check((prime.len() - 1) * self.degree())?)
    }

    /// Turns (t, w) into (x, y), and back.
    pub fn orient<T>(&self, first: T, second: T) -> (T, T) {
        if self.swapped { (second, first) } else { (first, second) }
    }

    /// The values of the basis ζ of [`Order::of_equation`](crate::order::Order::of_equation) at a
    /// point, given the equation at its value of t.
    pub fn zeta_values<K: Field>(
        &self,
        field: &K,
        fibre: &Poly<K>,
        w: K::Elem,
        into: &mut Vec<K::Elem>,
    ) {
        let mut value = field.zero();
        into.clear();
        into.push(field.one());
        into.extend((2..=self.degree()).rev().map(|power| {
            value = field.mul(field.add(value, fibre.coefficient(power)), w);
            value
        }));
    }
}
