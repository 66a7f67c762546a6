//! Places of large degree, and points over large extensions, as proof systems need them.

use galois::{Embedding, Field, Poly, PolyRing, progress, rand_chacha::rand_core::Rng};

use crate::{
    Curve, Error, Place, Result, RiemannRochSpace,
    curve::{Engine, check_elements},
    limits,
    order::Chart,
    tower::Polynomial,
};

/// On average, a value of t has one point above it. So at least about 1/μ of them have any.
const TRIALS_PER_SHEET: usize = 64;

impl<F: Field> Curve<F> {
    /// A random place of this degree, above a polynomial in t of the same degree. Nearly all places of
    /// a large degree are of that kind. The time grows with a power of the degree, whatever the field.
    pub fn random_place(&self, degree: usize, rng: &mut impl Rng) -> Result<Place<F>> {
        let field = self.field();
        let sheets = self
            .step_polynomials()
            .iter()
            .zip(1..)
            .map(|(step, level)| step.degree_in(level))
            .max();
        limits::FIBRE_DEGREE.check(degree.saturating_mul(sheets.unwrap_or(1)))?;
        // About one in `degree` polynomials is irreducible.
        let trials = TRIALS_PER_SHEET * self.extension_degree() * degree;
        for trial in 0..trials {
            progress::report(format_args!("looking for a place, trial {trial}"))?;
            let below =
                Poly::new((0..degree).map(|_| field.random(rng)).chain([field.one()]).collect());
            if self.ring().is_irreducible(&below) {
                let mut places = self.places_of_its_degree(&below);
                if !places.is_empty() {
                    return Ok(places.swap_remove(rng.next_u32() as usize % places.len()));
                }
            }
        }
        Err(Error::NotFound { what: format!("place of degree {degree}"), trials })
    }

    /// The places above a prime that have its degree.
    fn places_of_its_degree(&self, below: &Poly<F>) -> Vec<Place<F>> {
        let degree = below.len() - 1;
        let mut places = match &self.0.engine {
            Engine::Tables(_) => self.fibre(Chart::Finite, below),
            Engine::Tower(tower) => tower
                .branches(Chart::Finite, below, degree)
                .iter()
                .map(|branch| tower.place(self, branch))
                .collect(),
        };
        places.retain(|place| place.degree() == degree);
        places
    }

    /// A random smooth affine point over an extension of the constants, by the values of the [variables](Curve::variables).
    pub fn random_point<K: Field>(
        &self,
        extension: &Embedding<F, K>,
        rng: &mut impl Rng,
    ) -> Result<Vec<K::Elem>> {
        let field = extension.target();
        let ring = PolyRing::new(field);
        let equations = self.equations_over(extension)?;
        let trials = TRIALS_PER_SHEET * self.extension_degree();
        'trials: for trial in 0..trials {
            progress::report(format_args!("looking for a point, trial {trial}"))?;
            let mut point = vec![field.random(rng)];
            for equation in &equations {
                let roots = ring.roots(&equation.at(field, &point));
                let Some(index) = (rng.next_u32() as usize).checked_rem(roots.len()) else {
                    continue 'trials;
                };
                point.push(roots[index]);
            }
            if !self.is_above_special_prime(extension, point[0]) {
                let order = self.step_order();
                let mut declared = point.clone();
                order.iter().zip(point).for_each(|(&variable, value)| declared[variable] = value);
                return Ok(declared);
            }
        }
        Err(Error::NotFound { what: "point".into(), trials })
    }

    /// The equations of the steps, with t as the first variable. A plane curve has one.
    fn step_polynomials(&self) -> Vec<Polynomial<F>> {
        match &self.0.engine {
            Engine::Tower(tower) => tower.polynomials().cloned().collect(),
            Engine::Tables(tables) => {
                let terms = tables.model.equation.terms().map(|(c, i, j)| (vec![i, j], c));
                vec![Polynomial::new(self.field(), terms)]
            }
        }
    }

    /// For t and each step's variable, its index among the curve's variables.
    fn step_order(&self) -> Vec<usize> {
        match &self.0.engine {
            Engine::Tower(tower) => tower.order.clone(),
            Engine::Tables(tables) => <[usize; 2]>::from(tables.model.orient(0, 1)).into(),
        }
    }

    pub(crate) fn equations_over<K: Field>(
        &self,
        extension: &Embedding<F, K>,
    ) -> Result<Vec<Polynomial<K>>> {
        if extension.source() != self.field() {
            return Err(Error::Point("the extension does not start from the curve's field"));
        }
        let over = |equation: &Polynomial<F>| {
            let terms =
                equation.terms().map(|(exponents, c)| (exponents.clone(), extension.map(c)));
            Polynomial::new(extension.target(), terms)
        };
        Ok(self.step_polynomials().iter().map(over).collect())
    }

    fn is_above_special_prime<K: Field>(&self, extension: &Embedding<F, K>, t: K::Elem) -> bool {
        let vanishes = |prime: &Poly<F>| {
            PolyRing::new(extension.target()).evaluate(&over(extension, prime), t)
                == K::Elem::default()
        };
        self.special_primes().iter().any(vanishes)
    }
}

/// A polynomial over the constants, as one over the extension.
pub(crate) fn over<F: Field, K: Field>(extension: &Embedding<F, K>, a: &Poly<F>) -> Poly<K> {
    Poly::new(a.coefficients().iter().map(|&c| extension.map(c)).collect())
}

impl<F: Field> RiemannRochSpace<F> {
    /// The values of the [basis](RiemannRochSpace::basis) at an affine point over an extension. The
    /// point must not share its value of t with a pole of A or with a singular point.
    ///
    /// ```
    /// use curves::galois::rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
    /// use curves::{Curve, galois::{Embedding, Extension, Gf}};
    ///
    /// let field = Gf::new(16)?;
    /// let curve = Curve::parse(&field, "garcia-stichtenoth(3)")?;
    /// let space = curve.riemann_roch(&curve.parse_divisor("100*inf")?)?;
    /// let mut rng = ChaCha8Rng::seed_from_u64(1);
    ///
    /// // The basis at a random point over GF(2^128).
    /// let large = Embedding::new(&field, &Extension::<Gf, 32>::of_degree(&field, 32)?)?;
    /// let point = curve.random_point(&large, &mut rng)?;
    /// assert_eq!(space.evaluate_basis(&large, &point)?.len(), 56);
    ///
    /// // Three terms of its series at a place of degree 32.
    /// let place = curve.random_place(32, &mut rng)?;
    /// let series = space.expand_basis_over(&place, &place.residue_field::<32>()?, 3)?;
    /// assert_eq!(series.dim(), (56, 3));
    /// # Ok::<(), curves::Error>(())
    /// ```
    pub fn evaluate_basis<K: Field>(
        &self,
        extension: &Embedding<F, K>,
        point: &[K::Elem],
    ) -> Result<Vec<K::Elem>> {
        let (curve, lattice) = self.curve_and_lattice();
        let field = extension.target();
        let equations = curve.equations_over(extension)?;
        if point.len() != equations.len() + 1 {
            return Err(galois::Error::Shape(equations.len() + 1, point.len()).into());
        }
        check_elements(field, point.iter().copied())?;
        let point: Vec<_> = curve.step_order().iter().map(|&variable| point[variable]).collect();
        if equations.iter().any(|equation| !field.is_zero(equation.value(field, &point))) {
            return Err(Error::Point("the point is not on the curve"));
        }
        let mut monomials = Vec::new();
        match &curve.0.engine {
            Engine::Tower(tower) => monomials = tower.monomial_values(field, &point),
            Engine::Tables(tables) => {
                tables.model.zeta_values(
                    field,
                    &equations[0].at(field, &point[..1]),
                    point[1],
                    &mut monomials,
                );
            }
        }

        // The coefficients are few constants, so each constant's multiples of the powers of t are kept.
        let mut powers = vec![field.one()];
        let mut multiples = std::collections::HashMap::new();
        let mut value = |a: &Poly<F>| {
            while powers.len() < a.len() {
                powers.push(field.mul(powers[powers.len() - 1], point[0]));
            }
            let terms =
                a.coefficients().iter().enumerate().filter(|&(_, &c)| c != F::Elem::default());
            terms.fold(field.zero(), |sum, (power, &c)| {
                let term = multiples
                    .entry((power, c))
                    .or_insert_with(|| field.mul(extension.map(c), powers[power]));
                field.add(sum, *term)
            })
        };
        let scale = field.inv(value(&lattice.denominator));
        let scale = scale.filter(|_| !curve.is_above_special_prime(extension, point[0])).ok_or(Error::Point(
            "the point shares its first coordinate with a pole or a singular point; expand at its place instead",
        ))?;
        let mut values = Vec::new();
        for (j, power) in self.basis_indices() {
            values.push(match values.last().filter(|_| power > 0) {
                Some(&lower) => field.mul(lower, point[0]),
                None => {
                    let entries: Vec<_> =
                        lattice.numerators.rows()[j].iter().map(&mut value).collect();
                    field.mul(scale, field.dot(&entries, &monomials))
                }
            });
        }
        Ok(values)
    }
}
