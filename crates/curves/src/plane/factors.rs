//! A quick proof that a plane equation factors, by Hensel's lemma and Lecerf's recombination.
//!
//! The dimension of L(0) decides whether a curve is irreducible, but only after its singular points are
//! resolved. Components meet in many such points, so on a reducible curve that can take hours.
//!
//! Above a value t_0 where the curve is unramified, f(t_0, w) = Π f_i lifts to f = c·Π F_i over the power series
//! in u = t − t_0. A factor g of f is the product of some F_i, and then f·g′/g = Σ f·F_i′/F_i is a
//! polynomial, whose degree in u is at most that of f. That is a linear condition on the choice of the F_i.

use std::ops::RangeInclusive;

use galois::{
    Embedding, Field, Gf, Poly, PolyRing, Rows, matrix, progress,
    rand_chacha::{ChaCha8Rng, rand_core::SeedableRng},
};

use super::Equation;
use crate::{Error, Result};

/// The products of the degrees in t and w for which an equation is lifted. The singular points of a smaller one are
/// resolved sooner, and the cost grows as the square.
const LIFTED_SIZES: RangeInclusive<usize> = 64..=1 << 16;
/// The values of t that are tried. The one with the fewest factors above it is lifted.
const TRIED_VALUES: usize = 4;
/// A smaller field may have no unramified value of t, so an extension takes its place.
const LEAST_ORDER: u64 = 1 << 8;

/// A power series in u, whose coefficients are polynomials in w.
type Series<K> = Vec<Poly<K>>;

impl<F: Field> Equation<F> {
    /// Refuses the equation if a factor of it is found. An equation that passes may still be reducible.
    pub fn refuse_evident_factor(&self, field: &F) -> Result<()> {
        if !LIFTED_SIZES.contains(&(self.degree_in_w() * self.degree_in_t()))
            || self.degree_in_w() < 2
        {
            return Ok(());
        }
        let has_factor = match field.size().filter(|&order| order < LEAST_ORDER) {
            None => self.shows_factor(field)?,
            Some(order) => {
                // Conjugate components have equal degrees in w. So over an extension whose degree is
                // prime to μ, an equation factors only if it does so over the field itself.
                let is_prime_to_rank = |degree: &u32| {
                    let divides = |divisor: u32| {
                        degree.is_multiple_of(divisor)
                            && self.degree_in_w().is_multiple_of(divisor as usize)
                    };
                    !(2..=*degree).any(divides)
                };
                let orders = (2..).filter(is_prime_to_rank).map(|degree| order.checked_pow(degree));
                let Some(larger) =
                    orders.map_while(|order| order).find(|&order| order >= LEAST_ORDER)
                else {
                    return Ok(());
                };
                let larger = Gf::new(larger)?;
                self.over(&Embedding::new(field, &larger)?).shows_factor(&larger)?
            }
        };
        if has_factor { Err(Error::Reducible) } else { Ok(()) }
    }

    fn shows_factor(&self, field: &F) -> Result<bool> {
        let ring = PolyRing::new(field);
        let Some((origin, primes)) = self.unramified_fibre(ring) else { return Ok(false) };
        if primes.len() == 1 {
            return Ok(false);
        }
        let len = self.degree_in_t() + 1;
        let moved =
            Self::new(self.coefficients().iter().map(|a| ring.taylor(a, origin, len)).collect());
        let equation = moved.transposed(field).coefficients().to_vec();
        let precision = len + len / 4 + 4;

        // Column i holds the terms of f·F_i′/F_i that a polynomial would not have.
        let rank = self.degree_in_w();
        let mut conditions = Rows::zeros(field, (precision - len) * rank, primes.len());
        for (column, prime) in primes.iter().enumerate() {
            let [factor, cofactor] = lift(ring, &equation, prime, precision)?;
            let derivative: Series<F> = factor.iter().map(|a| ring.derivative(a)).collect();
            for power in len..precision {
                let excess = term_of_product(ring, &cofactor, &derivative, power);
                for (row, &c) in ((power - len) * rank..).zip(excess.coefficients()) {
                    conditions.set(row, column, c);
                }
            }
        }
        let choices = matrix::kernel(field, conditions.to_array().view());
        if choices.nrows() < 2 {
            return Ok(false);
        }

        // The conditions only suggest a factor. Multiplying it out proves it.
        let chosen = primes.iter().zip(choices.row(0)).filter(|&(_, &c)| !field.is_zero(c));
        let start = chosen.fold(ring.one(), |product, (prime, _)| ring.mul(&product, prime));
        let [factor, cofactor] = lift(ring, &equation, &start, len)?;
        let leading: Series<F> =
            moved.leading().coefficients().iter().map(|&c| Poly::monomial(c, 0)).collect();
        let cleared: Series<F> =
            (0..len).map(|power| term_of_product(ring, &leading, &factor, power)).collect();
        Ok((0..2 * len).all(|power| {
            term_of_product(ring, &cleared, &cofactor, power)
                == term_of_product(ring, &leading, &equation, power)
        }))
    }

    /// A value of t above which the equation keeps its degree and has no repeated factor, and its factors there.
    fn unramified_fibre(&self, ring: PolyRing<F>) -> Option<(F::Elem, Vec<Poly<F>>)> {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let values = std::iter::repeat_with(|| ring.field().random(&mut rng));
        let unramified = values.take(16 * TRIED_VALUES).filter_map(|value| {
            let fibre = self.at(ring, value);
            let is_unramified = fibre.degree() == Some(self.degree_in_w())
                && ring.gcd(&fibre, &ring.derivative(&fibre)).len() == 1;
            is_unramified.then(|| (value, ring.factor(&fibre)))
        });
        let (value, factors) =
            unramified.take(TRIED_VALUES).min_by_key(|(_, factors)| factors.len())?;
        Some((value, factors.into_iter().map(|(prime, _)| prime).collect()))
    }
}

/// Hensel's lemma: the monic series that begins with `start` and divides the equation, and their quotient.
fn lift<K: Field>(
    ring: PolyRing<K>,
    equation: &Series<K>,
    start: &Poly<K>,
    precision: usize,
) -> Result<[Series<K>; 2]> {
    let mut factor = vec![start.clone()];
    let mut cofactor = vec![ring.quotient(&equation[0], start)];
    let inverse = ring.inverse_mod(&cofactor[0], start).expect("the fibre has no repeated factor");
    for power in 1..precision {
        progress::report(format_args!("looking for a factor of the equation"))?;
        let wanted = equation.get(power).cloned().unwrap_or_default();
        let error = ring.sub(&wanted, &term_of_product(ring, &factor, &cofactor, power));
        let term = ring.mul_mod(&ring.rem(&error, start), &inverse, start);
        cofactor.push(ring.quotient(&ring.sub(&error, &ring.mul(&term, &cofactor[0])), start));
        factor.push(term);
    }
    Ok([factor, cofactor])
}

/// The coefficient of u^`power` in a·b.
fn term_of_product<K: Field>(
    ring: PolyRing<K>,
    a: &Series<K>,
    b: &Series<K>,
    power: usize,
) -> Poly<K> {
    let mut sum = Poly::zero();
    for (index, left) in a.iter().enumerate().take(power + 1) {
        if let Some(right) = b.get(power - index) {
            ring.add_product(&mut sum, left, right);
        }
    }
    sum
}
