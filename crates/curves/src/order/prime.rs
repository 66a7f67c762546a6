//! The prime ideals of a maximal order O above a prime p of F\[t\].
//!
//! The algebra O/pO is split by idempotents, which come from factoring the minimal polynomials of
//! random elements (Buchmann and Lenstra). All linear algebra is over F, so no residue field is built.

use std::sync::OnceLock;

use galois::{
    Field, Poly, PolyMatrix, PolyRing, Rows, matrix,
    rand_chacha::{ChaCha8Rng, rand_core::SeedableRng},
};

use super::{
    Order, Vector, add_multiple, closure::left_kernel, divide, is_zero, reduce, reduce_matrix,
};

/// Which maximal order a prime belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Chart {
    Finite,
    /// The order in s = 1/t, of which only the primes above s matter.
    Infinite,
}

/// A prime ideal P.
pub(crate) struct Prime<F: Field> {
    pub chart: Chart,
    pub below: Poly<F>,
    pub ramification: usize,
    /// An element with a simple zero at P that is a unit at the other primes above p.
    pub local_generator: Vector<F>,
    /// β, with βP ⊂ pO. Then p/β is the uniformizer, and dividing by it keeps P inside O.
    pub beta: Vector<F>,
    beta_multiplier: PolyMatrix<F>,
    /// θ, which generates the residue field over F, and its minimal polynomial.
    pub generator: Vector<F>,
    pub modulus: Poly<F>,
    /// Linear forms on O/pO that give a residue as a polynomial in θ.
    residue_forms: Vec<Vec<F::Elem>>,
    /// The point of the plane under the place, found at first use.
    pub centre: OnceLock<[Poly<F>; 3]>,
    /// The echelon form of those linear forms. It does not depend on θ, so it identifies the prime.
    pub key: Vec<Vec<F::Elem>>,
}

/// O/pO.
struct Algebra<'a, F: Field> {
    ring: PolyRing<'a, F>,
    /// The order with its table modulo p, and with its whole table.
    order: &'a Order<F>,
    whole: &'a Order<F>,
    chart: Chart,
    below: &'a Poly<F>,
    radical: Vec<Vector<F>>,
}

/// The first powers of an element, up to and past its first linear relation.
struct Powers<F: Field> {
    powers: Vec<Vector<F>>,
    minimal: Poly<F>,
}

/// A generator r of the maximal ideal of a local part of O/pO.
struct Nilpotent<F: Field> {
    generator: Vector<F>,
    /// r^(e−1), for the ramification index e. The next power is zero.
    last_power: Vector<F>,
}

impl<F: Field> Prime<F> {
    /// The primes above `below`, by degree and then by key.
    pub fn above(ring: PolyRing<F>, order: &Order<F>, chart: Chart, below: &Poly<F>) -> Vec<Self> {
        let whole = order;
        let order = &whole.modulo(ring, below);
        let algebra =
            Algebra { ring, order, whole, chart, below, radical: order.radical(ring, below) };
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut pending = vec![order.scalar(ring.one())];
        let mut primes = Vec::new();
        while let Some(idempotent) = pending.pop() {
            let mut random =
                || Poly::new((1..below.len()).map(|_| ring.field().random(&mut rng)).collect());
            let random: Vec<_> = (0..order.rank()).map(|_| random()).collect();
            let element = order.mul_mod(ring, &idempotent, &random, below);
            let Powers { powers, minimal } = algebra.powers(&idempotent, &element);
            let factors = ring.factor(&minimal);
            if let [(modulus, _)] = &factors[..] {
                match algebra.prime(&idempotent, element, modulus, &powers) {
                    Some(prime) => primes.push(prime),
                    None => pending.push(idempotent),
                }
                continue;
            }
            pending.extend(factors.iter().map(|(factor, exponent)| {
                let part = ring.pow(factor, *exponent);
                let rest = ring.quotient(&minimal, &part);
                let projector =
                    ring.mul(&rest, &ring.inverse_mod(&rest, &part).unwrap_or_default());
                let mut sum = vec![Poly::zero(); order.rank()];
                for (&c, power) in projector.coefficients().iter().zip(&powers) {
                    add_multiple(ring, &mut sum, &Poly::monomial(c, 0), power);
                }
                sum
            }));
        }
        primes.sort_by(|a, b| (a.degree(), &a.key).cmp(&(b.degree(), &b.key)));
        primes
    }

    /// The degree of the residue field over F.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The residue of an element, as a polynomial in θ.
    pub fn residue(&self, ring: PolyRing<F>, a: &[Poly<F>]) -> Poly<F> {
        let coordinates = flatten(ring, a, &self.below);
        Poly::new(
            self.residue_forms.iter().map(|form| ring.field().dot(form, &coordinates)).collect(),
        )
    }

    /// An element of P, divided by the uniformizer.
    fn lower(&self, ring: PolyRing<F>, a: &[Poly<F>]) -> Vector<F> {
        divide(ring, self.beta_multiplier.combine(ring, a), &self.below)
    }

    /// The same map, modulo a power of p.
    pub fn lowering<'a>(
        &'a self,
        ring: PolyRing<'a, F>,
        modulus: &'a Poly<F>,
    ) -> impl Fn(&[Poly<F>]) -> Vector<F> {
        let multiplier =
            reduce_matrix(ring, &self.beta_multiplier, &ring.mul(modulus, &self.below));
        move |a| reduce(ring, divide(ring, multiplier.combine(ring, a), &self.below), modulus)
    }

    /// Elements that span P/pO, the simplest first.
    pub fn ideal_basis(&self, field: &F) -> Vec<Vector<F>> {
        let forms = Rows::from_rows(field, self.key[0].len(), &self.key).to_array();
        let unflatten = |row: Vec<F::Elem>| {
            row.chunks(self.below.len() - 1).map(|digits| Poly::new(digits.to_vec())).collect()
        };
        matrix::kernel(field, forms.view())
            .rows()
            .into_iter()
            .map(|row| unflatten(row.to_vec()))
            .collect()
    }
}

impl<F: Field> Algebra<'_, F> {
    fn dimension(&self) -> usize {
        self.order.rank() * (self.below.len() - 1)
    }

    /// The powers of an element of the part with this unit, and its minimal polynomial there.
    fn powers(&self, unit: &Vector<F>, element: &Vector<F>) -> Powers<F> {
        let ring = self.ring;
        let field = self.ring.field();
        let multiplier = self.order.multiplier(ring, element);
        let mut powers = vec![unit.clone()];
        loop {
            for _ in 0..powers.len().min(self.dimension() + 1 - powers.len()) {
                powers.push(reduce(
                    ring,
                    multiplier.combine(ring, &powers[powers.len() - 1]),
                    self.below,
                ));
            }
            let flat: Vec<_> =
                powers.iter().map(|power| flatten(ring, power, self.below)).collect();
            let relations = matrix::kernel(
                field,
                Rows::from_rows(field, self.dimension(), &flat).to_array().t(),
            );
            if relations.nrows() > 0 {
                return Powers { powers, minimal: Poly::new(relations.row(0).to_vec()) };
            }
        }
    }

    /// The prime of the part with this unit, if the part is local and `generator` generates its residue field.
    fn prime(
        &self,
        unit: &Vector<F>,
        generator: Vector<F>,
        modulus: &Poly<F>,
        powers: &[Vector<F>],
    ) -> Option<Prime<F>> {
        let ring = self.ring;
        let field = self.ring.field();
        let order = self.order;
        let below = self.below;
        let degree = modulus.len() - 1;
        let mut complement = order.scalar(ring.one());
        add_multiple(ring, &mut complement, &ring.neg(&ring.one()), unit);
        let others = order.multiplier(ring, &complement);
        let ideal: Vec<_> = (others.rows().iter().chain(&self.radical))
            .flat_map(|row| {
                (0..below.len() - 1)
                    .map(move |power| row.iter().map(|entry| entry.shifted(power)).collect())
            })
            .map(|row: Vector<F>| flatten(ring, &row, below))
            .collect();
        let forms = matrix::kernel(
            field,
            Rows::from_rows(field, self.dimension(), &ideal).to_array().view(),
        );
        if forms.nrows() != degree {
            return None;
        }
        let mut key = Rows::from_array(field, forms.view());
        key.echelon();
        let key: Vec<_> = (0..degree).map(|row| key.row(row)).collect();
        let powers: Vec<_> =
            powers[..degree].iter().map(|power| flatten(ring, power, below)).collect();
        let with_values = |form: &Vec<F::Elem>| {
            powers.iter().map(|power| field.dot(form, power)).chain(form.iter().copied()).collect()
        };
        let mut dual = Rows::from_rows(
            field,
            degree + self.dimension(),
            &key.iter().map(with_values).collect::<Vec<Vec<_>>>(),
        );
        dual.echelon();

        let ramification =
            left_kernel(ring, others.rows().to_vec(), below).len() * (below.len() - 1) / degree;
        let Nilpotent { generator: mut local_generator, last_power: beta } =
            self.nilpotent(unit, ramification);
        add_multiple(ring, &mut local_generator, &ring.one(), &complement);
        let mut prime = Prime {
            chart: self.chart,
            below: below.clone(),
            ramification,
            local_generator,
            beta_multiplier: self.whole.multiplier(ring, &beta),
            centre: OnceLock::new(),
            beta,
            generator,
            modulus: modulus.clone(),
            residue_forms: (0..degree).map(|row| dual.row(row).split_off(degree)).collect(),
            key,
        };
        // If P is unramified, the local generator is only known to vanish at P. If its zero is not
        // simple, adding p makes it so.
        if prime.residue(ring, &prime.lower(ring, &prime.local_generator)).is_zero() {
            prime.local_generator[0] = ring.add(&prime.local_generator[0], below);
        }
        Some(prime)
    }

    fn nilpotent(&self, unit: &Vector<F>, ramification: usize) -> Nilpotent<F> {
        let mut candidates = self.radical.iter().filter(|_| ramification > 1).map(|row| {
            let part = self.order.mul_mod(self.ring, unit, row, self.below);
            let power =
                self.order.pow_mod(self.ring, &part, &(ramification - 1).into(), self.below);
            Nilpotent { generator: part, last_power: power }
        });
        candidates.find(|candidate| !is_zero(&candidate.last_power)).unwrap_or_else(|| Nilpotent {
            generator: self.order.scalar(Poly::zero()),
            last_power: unit.clone(),
        })
    }
}

/// The coordinates over F of an element modulo p.
fn flatten<F: Field>(ring: PolyRing<F>, a: &[Poly<F>], below: &Poly<F>) -> Vec<F::Elem> {
    if below.len() == 2 {
        let root = ring.field().neg(below.coefficient(0));
        let value = |entry: &Poly<F>| {
            if ring.field().is_zero(root) {
                entry.coefficient(0)
            } else {
                ring.evaluate(entry, root)
            }
        };
        return a.iter().map(value).collect();
    }
    reduce(ring, a.to_vec(), below)
        .iter()
        .flat_map(|entry| (0..below.len() - 1).map(|power| entry.coefficient(power)))
        .collect()
}
