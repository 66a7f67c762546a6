//! The roots of a polynomial over a residue field k, each in the field that it generates.
//!
//! The algebra k\[X\]/g is split by the minimal polynomials over F of random elements. Where that
//! polynomial is irreducible and of full degree, the algebra is a field and the element generates it.

use galois::{
    Field, Poly, Rows,
    rand_chacha::{ChaCha8Rng, rand_core::SeedableRng},
};

use super::residue_field::{Inclusion, ResidueField};

/// A root, which stands for its conjugates too.
pub(super) struct Root<F: Field> {
    pub field: ResidueField<F>,
    /// The map from the field of the polynomial.
    pub inclusion: Inclusion<F>,
    pub value: Poly<F>,
    pub multiplicity: usize,
}

/// The minimal polynomial of an element z. If z generates the algebra, θ and X as polynomials in z.
struct Generated<F: Field> {
    minimal: Poly<F>,
    theta_and_variable: Option<[Poly<F>; 2]>,
}

impl<F: Field> ResidueField<F> {
    /// One root of each irreducible factor. Those in this field come first, by their values.
    pub(super) fn roots(&self, polynomial: &Poly<F>) -> Vec<Root<F>> {
        let mut roots = if self.degree() == 1 {
            self.roots_over_constants(polynomial)
        } else {
            self.roots_over_extension(polynomial)
        };
        let key = |root: &Root<F>| (root.field.modulus().clone(), root.value.clone());
        roots.sort_by_cached_key(key);
        roots
    }

    fn roots_over_constants(&self, polynomial: &Poly<F>) -> Vec<Root<F>> {
        let ring = self.ring();
        let root = |(factor, multiplicity): (Poly<F>, usize)| {
            let field = Self::new(ring.field(), &factor);
            let value = ring.rem(&self.variable(), &factor);
            Root { inclusion: field.inclusion(&Poly::zero(), 1), field, value, multiplicity }
        };
        ring.factor(polynomial).into_iter().map(root).collect()
    }

    fn roots_over_extension(&self, polynomial: &Poly<F>) -> Vec<Root<F>> {
        let ring = self.ring();
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut pending = vec![self.monic(polynomial)];
        let mut roots = Vec::new();
        while let Some(part) = pending.pop() {
            let root = |field: Self, [theta, value]: [Poly<F>; 2]| Root {
                inclusion: field.inclusion(&theta, self.degree()),
                multiplicity: self.multiplicity(polynomial, &part),
                field,
                value,
            };
            if self.len(&part) == 2 {
                let value = ring.neg(&self.coefficient(&part, 0));
                roots.push(root(self.clone(), [self.theta(), value]));
                continue;
            }
            let element =
                Poly::new((1..part.len()).map(|_| ring.field().random(&mut rng)).collect());
            let next = |power: &Poly<F>| Some(self.div_rem(&self.mul(power, &element), &part).1);
            let powers: Vec<_> =
                std::iter::successors(Some(ring.one()), next).take(part.len()).collect();
            let Generated { minimal, theta_and_variable } = self.generated_by(&powers);
            let factors = ring.factor(&minimal);
            if let (Some(images), [(_, 1)]) = (theta_and_variable, &factors[..]) {
                roots.push(root(Self::new(ring.field(), &minimal), images));
                continue;
            }
            for (factor, _) in factors {
                let mut value = Poly::zero();
                for (&c, power) in factor.coefficients().iter().zip(&powers) {
                    ring.add_term(&mut value, c, 0, power);
                }
                pending.push(self.gcd(&part, &value));
            }
        }
        roots
    }

    /// `powers` holds one more power of z than the algebra has dimensions over F.
    fn generated_by(&self, powers: &[Poly<F>]) -> Generated<F> {
        let ring = self.ring();
        let dimension = powers.len() - 1;
        let wanted = [self.theta(), self.variable()];
        let row = |i: usize| powers.iter().chain(&wanted).map(|a| a.coefficient(i)).collect();
        let rows: Vec<Vec<_>> = (0..dimension).map(row).collect();
        let mut system = Rows::from_rows(ring.field(), powers.len() + wanted.len(), &rows);
        let degree = system.echelon().iter().zip(0..).take_while(|&(&pivot, i)| pivot == i).count();
        let column = |j: usize| Poly::new((0..degree).map(|i| system.get(i, j)).collect());
        Generated {
            minimal: ring.sub(&ring.one().shifted(degree), &column(degree)),
            theta_and_variable: (degree == dimension).then(|| [1, 2].map(|j| column(degree + j))),
        }
    }

    fn monic(&self, a: &Poly<F>) -> Poly<F> {
        self.mul(a, &self.inverse(&self.coefficient(a, self.len(a) - 1)))
    }

    /// The quotient and the remainder by a monic polynomial.
    fn div_rem(&self, a: &Poly<F>, divisor: &Poly<F>) -> (Poly<F>, Poly<F>) {
        let mut quotient = Poly::zero();
        let mut rest = a.clone();
        while let Some(power) = self.len(&rest).checked_sub(self.len(divisor)) {
            let digit = self.coefficient(&rest, self.len(&rest) - 1);
            self.add_at(&mut rest, power, &self.mul(&self.ring().neg(&digit), divisor));
            self.add_at(&mut quotient, power, &digit);
        }
        (quotient, rest)
    }

    /// The monic greatest common divisor, for a monic `a`.
    fn gcd(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let mut a = a.clone();
        let mut b = b.clone();
        while !b.is_zero() {
            let divisor = self.monic(&b);
            b = self.div_rem(&a, &divisor).1;
            a = divisor;
        }
        a
    }

    fn multiplicity(&self, polynomial: &Poly<F>, factor: &Poly<F>) -> usize {
        let divide = |a: &Poly<F>| {
            let (quotient, rest) = self.div_rem(a, factor);
            rest.is_zero().then_some(quotient)
        };
        std::iter::successors(divide(polynomial), divide).count()
    }
}
