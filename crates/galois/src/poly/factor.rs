//! Factoring: squarefree parts, then distinct degrees, then Cantor and Zassenhaus's splitting.
//!
//! The cost grows with log q. The splitting is seeded and its output sorted, so results repeat.

use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

use super::{Poly, PolyRing};
use crate::Field;

impl<F: Field> PolyRing<'_, F> {
    /// The monic irreducible factors with their exponents, in increasing order. Constants have none.
    #[inline(never)]
    pub fn factor(self, a: &Poly<F>) -> Vec<(Poly<F>, usize)> {
        let mut factors = Vec::new();
        for (part, exponent) in self.squarefree_parts(self.monic(a)) {
            for (product, degree) in self.distinct_degrees(part) {
                factors.extend(
                    self.split(product, degree).into_iter().map(|factor| (factor, exponent)),
                );
            }
        }
        factors.sort();
        factors
    }

    /// The distinct roots in increasing order. Constants have none.
    pub fn roots(self, a: &Poly<F>) -> Vec<F::Elem> {
        let factors = self.split(self.linear_part(a), 1);
        let mut roots: Vec<_> =
            factors.iter().map(|factor| self.field.neg(factor.coefficient(0))).collect();
        roots.sort_unstable();
        roots
    }

    /// The number of distinct roots, without finding them. Constants have none.
    #[inline(never)]
    pub fn root_count(self, a: &Poly<F>) -> usize {
        self.linear_part(a).len() - 1
    }

    /// Whether the polynomial is irreducible. Constants are not.
    pub fn is_irreducible(self, a: &Poly<F>) -> bool {
        // The first factor found has the least degree, whether or not `a` is squarefree.
        self.distinct_degrees(self.monic(a))
            .next()
            .is_some_and(|(_, degree)| Some(degree) == a.degree())
    }

    fn x(self) -> Poly<F> {
        Poly::monomial(self.field.one(), 1)
    }

    fn linear_part(self, a: &Poly<F>) -> Poly<F> {
        let a = self.monic(a);
        match a.len() {
            0 | 1 => self.one(),
            2 => a,
            _ => self
                .gcd(&a, &self.sub(&self.pow_mod(&self.x(), &self.field.order(), &a), &self.x())),
        }
    }

    fn squarefree_parts(self, a: Poly<F>) -> Vec<(Poly<F>, usize)> {
        if a.len() <= 1 {
            return Vec::new();
        }
        let mut parts = Vec::new();
        let mut repeated = self.gcd(&a, &self.derivative(&a));
        let mut factors = self.quotient(&a, &repeated);
        let mut exponent = 1;
        while factors.len() > 1 {
            let higher = self.gcd(&factors, &repeated);
            parts.push((self.quotient(&factors, &higher), exponent));
            (repeated, factors, exponent) =
                (self.quotient(&repeated, &higher), higher, exponent + 1);
        }
        // What is left is a p-th power, so p is at most its degree.
        if let Some(p) =
            usize::try_from(self.field.characteristic()).ok().filter(|_| repeated.len() > 1)
        {
            let exponent = self.field.order() / p;
            let root =
                repeated.0.iter().step_by(p).map(|&c| self.field.big_pow(c, &exponent)).collect();
            parts.extend(
                self.squarefree_parts(Poly::new(root)).into_iter().map(|(part, k)| (part, k * p)),
            );
        }
        parts
    }

    /// The product of the factors of each degree, lazily.
    fn distinct_degrees(self, mut rest: Poly<F>) -> impl Iterator<Item = (Poly<F>, usize)> {
        let mut power = self.x();
        let mut degree = 0;
        let order = self.field.order();
        std::iter::from_fn(move || {
            while rest.len() > 2 * (degree + 1) {
                degree += 1;
                power = self.pow_mod(&power, &order, &rest);
                let product = self.gcd(&rest, &self.sub(&power, &self.x()));
                if product.len() > 1 {
                    rest = self.quotient(&rest, &product);
                    return Some((product, degree));
                }
            }
            let last = std::mem::take(&mut rest);
            last.degree().filter(|&degree| degree > 0).map(|degree| (last, degree))
        })
    }

    /// Splits a product of distinct irreducible polynomials of one degree.
    fn split(self, product: Poly<F>, degree: usize) -> Vec<Poly<F>> {
        let mut done = Vec::new();
        let mut pending = vec![product];
        let mut rng = None;
        while let Some(product) = pending.pop() {
            if product.len() <= degree + 1 {
                done.extend((product.len() > 1).then_some(product));
                continue;
            }
            let rng = rng.get_or_insert_with(|| ChaCha8Rng::seed_from_u64(0));
            let random = Poly::new((0..2 * degree).map(|_| self.field.random(rng)).collect());
            let factor = self.gcd(&product, &self.separator(random, degree, &product));
            pending.extend([self.quotient(&product, &factor), factor]);
        }
        done
    }

    /// A polynomial that about half of the factors divide: a trace, or a quadratic character less 1.
    fn separator(self, random: Poly<F>, degree: usize, modulus: &Poly<F>) -> Poly<F> {
        if self.field.characteristic() == 2u8.into() {
            let squares = 1..degree * self.field.degree();
            return squares.fold(random.clone(), |sum, _| {
                self.add(&self.mul_mod(&sum, &sum, modulus), &random)
            });
        }
        let exponent = self.field.order().pow(degree as u32) / 2u8;
        self.sub(&self.pow_mod(&random, &exponent, modulus), &self.one())
    }
}
