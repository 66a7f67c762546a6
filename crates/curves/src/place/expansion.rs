//! Valuations and Laurent expansions.
//!
//! The *digits* of a function at a place are the coefficients of its series in the uniformizer. They
//! lie in the residue field. At a general place, the digits of an integral element come one at a
//! time: take its residue, subtract a lift of that residue, and divide by the uniformizer.

use galois::{BigUint, Embedding, Extension, ExtensionElement, Field, Poly, PolyRing};

use super::{Kind, Place, SimpleBranch};
use crate::{
    Error, Function, Result, limits,
    order::{self, Chart, Prime, Vector},
};

/// The first terms of a Laurent series u^v·(c_0 + c_1·u + …), with c_0 ≠ 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion<E> {
    valuation: i64,
    coefficients: Vec<E>,
}

impl<E: Copy + Default> Expansion<E> {
    pub(crate) fn new<K: Field<Elem = E>>(valuation: i64, series: &Poly<K>, terms: usize) -> Self {
        Self {
            valuation,
            coefficients: (0..terms).map(|power| series.coefficient(power)).collect(),
        }
    }

    /// v.
    pub fn valuation(&self) -> i64 {
        self.valuation
    }

    /// c_0, c_1, ….
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// The coefficient of u^power, if the expansion goes so far.
    pub fn coefficient(&self, power: i64) -> Option<E> {
        usize::try_from(power - self.valuation)
            .map_or(Some(E::default()), |index| self.coefficients.get(index).copied())
    }

    pub(crate) fn series<K: Field<Elem = E>>(&self) -> Poly<K> {
        Poly::new(self.coefficients.clone())
    }
}

/// The constant term of a function's expansion, unless it has a pole.
fn value<E: Copy + Default>(expansion: Result<Expansion<E>>) -> Result<Option<E>> {
    match expansion {
        Err(Error::ZeroFunction) => Ok(Some(E::default())),
        expansion => {
            Ok(Some(expansion?).filter(|own| own.valuation >= 0).and_then(|own| own.coefficient(0)))
        }
    }
}

/// A value that starts at the power u^valuation of the uniformizer.
#[derive(Clone, Default)]
pub(crate) struct Shifted<T> {
    pub valuation: i64,
    pub value: T,
}

/// A function as p^exponent·element/unit, for the prime p under a place.
struct Local<F: Field> {
    exponent: i64,
    element: Vector<F>,
    unit: Poly<F>,
}

impl<F: Field> Place<F> {
    /// The order of the function's zero here, negative for a pole.
    pub fn valuation(&self, function: &Function<F>) -> Result<i64> {
        Ok(self.expand_in(self.curve.field(), |_| F::Elem::default(), function, 0)?.valuation)
    }

    /// The value of a function at a rational place; `None` at a pole.
    pub fn evaluate(&self, function: &Function<F>) -> Result<Option<F::Elem>> {
        value(self.expand(function, 1))
    }

    /// The value of a function at a place of any degree, in the extension of that degree; `None` at a pole. The place
    /// stands for one of its conjugate points, which is the same for all functions.
    pub fn evaluate_in<K: Field>(
        &self,
        extension: &Embedding<F, K>,
        function: &Function<F>,
    ) -> Result<Option<K::Elem>> {
        if extension.source() != self.curve.field() || extension.relative_degree() != self.degree()
        {
            return Err(Error::WrongResidueField);
        }
        let ring = PolyRing::new(extension.target());
        let lifted = |a: &Poly<F>| {
            Poly::<K>::new(a.coefficients().iter().map(|&c| extension.map(c)).collect())
        };
        let root = ring
            .roots(&lifted(&self.residue_modulus()))
            .into_iter()
            .min()
            .ok_or(Error::WrongResidueField)?;
        value(self.expand_in(
            ring.field(),
            |residue| ring.evaluate(&lifted(residue), root),
            function,
            1,
        ))
    }

    /// The expansion of a function at a rational place, in its [uniformizer](Place::uniformizer).
    #[inline(never)]
    pub fn expand(&self, function: &Function<F>, terms: usize) -> Result<Expansion<F::Elem>> {
        self.check_rational()?;
        self.expand_in(self.curve.field(), |residue| residue.coefficient(0), function, terms)
    }

    /// The expansion at a place of any degree, over its [residue field](Place::residue_field).
    pub fn expand_over<const N: usize>(
        &self,
        residue_field: &Extension<F, N>,
        function: &Function<F>,
        terms: usize,
    ) -> Result<Expansion<ExtensionElement<F::Elem, N>>> {
        self.check_residue_field(residue_field)?;
        self.expand_in(residue_field, |residue| residue_field.evaluate(residue), function, terms)
    }

    /// `convert` takes a polynomial in the generator of the residue field to its value in `field`.
    pub(crate) fn expand_in<K: Field>(
        &self,
        field: &K,
        convert: impl Fn(&Poly<F>) -> K::Elem,
        function: &Function<F>,
        terms: usize,
    ) -> Result<Expansion<K::Elem>> {
        self.curve.check_same(function.curve())?;
        limits::TERMS.check(terms)?;
        if function.is_zero() {
            return Err(Error::ZeroFunction);
        }
        let prime = match &self.kind {
            Kind::General(prime) => prime,
            Kind::Point(_) | Kind::Branch(_) => {
                let Shifted { valuation, value: digits } = self.tower_digits(function, terms)?;
                return Ok(Expansion {
                    valuation,
                    coefficients: digits.iter().map(convert).collect(),
                });
            }
            Kind::Simple { t, w } => {
                let Shifted { valuation, value: series } =
                    self.simple_series(*t, *w, function, terms);
                let coefficients = (0..terms)
                    .map(|power| convert(&Poly::monomial(series.coefficient(power), 0)))
                    .collect();
                return Ok(Expansion { valuation, coefficients });
            }
        };
        let ring = PolyRing::new(field);
        let order = self.curve.order(prime.chart);
        let local = self.localize(prime, function);
        let series = |element: &[Poly<F>]| {
            let Shifted { valuation, value: digits } = self.digits(prime, element, terms);
            Shifted { valuation, value: Poly::<K>::new(digits.iter().map(&convert).collect()) }
        };
        let Shifted { valuation, value: mut numerator } = series(&local.element);
        if terms > 0 {
            let mut denominator = series(&order.scalar(local.unit)).value;
            if local.exponent != 0 {
                let factor = if local.exponent > 0 { &mut numerator } else { &mut denominator };
                let mut square = series(&order.scalar(prime.below.clone())).value;
                let mut rest = local.exponent.unsigned_abs();
                while rest > 0 {
                    if rest % 2 == 1 {
                        *factor = ring.series_mul(factor, &square, terms);
                    }
                    (square, rest) = (ring.series_mul(&square, &square, terms), rest / 2);
                }
            }
            numerator = ring.series_div(&numerator, &denominator, terms).unwrap_or_default();
        }
        Ok(Expansion::new(
            valuation + local.exponent * prime.ramification as i64,
            &numerator,
            terms,
        ))
    }

    /// The digits at a place of a tower, as polynomials in θ.
    fn tower_digits(&self, function: &Function<F>, terms: usize) -> Result<Shifted<Vec<Poly<F>>>> {
        let tower = self.curve.tower();
        if let (Kind::Point(point), ..=1) = (&self.kind, terms)
            && let Some(value) =
                tower.value(point, function).filter(|&value| value != F::Elem::default())
        {
            return Ok(Shifted { valuation: 0, value: vec![Poly::monomial(value, 0); terms] });
        }
        let branch = tower.branch_of(self);
        let digits = tower.digits(&branch, function, terms);
        // A value does not depend on the uniformizer.
        if self.degree() == 1 || terms == 0 || (terms, digits.valuation) == (1, 0) {
            return Ok(digits);
        }
        Ok(tower.digits_in(&branch, &self.uniformizer()?, function, terms))
    }

    /// The valuation of a nonzero function, and its first coefficient as a polynomial in θ.
    pub(crate) fn leading_term(&self, function: &Function<F>) -> Result<Shifted<Poly<F>>> {
        // On a line, x or y is zero. The refusal below would name the place, which needs this term.
        if function.is_zero() {
            return Err(Error::ZeroFunction);
        }
        if let Kind::Branch(branch) = &self.kind {
            let Shifted { valuation, value: mut digits } =
                self.curve.tower().digits(branch, function, 1);
            return Ok(Shifted { valuation, value: digits.remove(0) });
        }
        let Some(prime) = self.prime() else {
            return self.expand(function, 1).map(|expansion| Shifted {
                valuation: expansion.valuation,
                value: expansion.series(),
            });
        };
        let ring = self.curve.ring();
        let order = self.curve.order(prime.chart);
        let local = self.localize(prime, function);
        let first = |element: &[Poly<F>]| {
            let Shifted { valuation, value: mut digits } = self.digits(prime, element, 1);
            Shifted { valuation, value: digits.remove(0) }
        };
        let power = |base: Poly<F>, exponent: i64| {
            let digit = first(&order.scalar(base)).value;
            let digit = if exponent < 0 {
                ring.inverse_mod(&digit, &prime.modulus).unwrap_or_default()
            } else {
                digit
            };
            ring.pow_mod(&digit, &exponent.unsigned_abs().into(), &prime.modulus)
        };
        let Shifted { valuation, value: digit } = first(&local.element);
        let scale = ring.mul(&power(local.unit, -1), &power(prime.below.clone(), local.exponent));
        Ok(Shifted {
            valuation: valuation + local.exponent * prime.ramification as i64,
            value: ring.mul_mod(&digit, &scale, &prime.modulus),
        })
    }

    /// The valuation of dp/du for the prime p under the place: the exponent of the different.
    pub(crate) fn different(&self) -> usize {
        if let Kind::Branch(branch) = &self.kind {
            return branch.different();
        }
        let Some(prime) = self.prime() else { return 0 };
        let field = self.curve.field();
        let below = self.curve.order(prime.chart).scalar(prime.below.clone());
        let survives = |&(power, digit): &(usize, &Poly<F>)| {
            !digit.is_zero() && !field.is_zero(field.residue(power as i64))
        };
        let found = (0..).find_map(|doublings| {
            let Shifted { valuation, value: digits } = self.digits(prime, &below, 1 << doublings);
            (valuation as usize..).zip(&digits).find(survives).map(|(power, _)| power - 1)
        });
        found.expect("t is separating")
    }

    fn simple_series(
        &self,
        t: F::Elem,
        w: F::Elem,
        function: &Function<F>,
        terms: usize,
    ) -> Shifted<Poly<F>> {
        let ring = self.curve.ring();
        let (poles, unit) =
            ring.split_power(&function.denominator, &ring.with_roots(&[t])).unwrap_or_default();
        let mut len = poles + terms.max(1);
        loop {
            let series = SimpleBranch::new(&self.curve, t, w, len).series(&function.numerator);
            match series.valuation() {
                Some(zeros) if zeros + terms <= len => {
                    let quotient = ring.series_div(
                        &series.lowered(zeros),
                        &ring.taylor(&unit, t, terms),
                        terms,
                    );
                    return Shifted {
                        valuation: zeros as i64 - poles as i64,
                        value: quotient.unwrap_or_default(),
                    };
                }
                zeros => len = zeros.map_or(2 * len, |zeros| zeros + terms),
            }
        }
    }

    fn localize(&self, prime: &Prime<F>, function: &Function<F>) -> Local<F> {
        let ring = self.curve.ring();
        let zeta = &self.curve.order(prime.chart).zeta;
        let (element, exponent, unit) = if prime.chart == Chart::Finite {
            let (poles, unit) =
                ring.split_power(&function.denominator, &prime.below).unwrap_or_default();
            (zeta.combine(ring, &function.numerator), -(poles as i64), unit)
        } else {
            let height = self.curve.tables().model.equation.degree_in_t();
            let degree = order::degree(&function.numerator);
            let reversed = function
                .numerator
                .iter()
                .enumerate()
                .map(|(k, entry)| entry.reversed(degree + if k == 0 { height } else { 0 }));
            let zeros = function.denominator.len() - 1;
            (
                zeta.combine(ring, &reversed.collect::<Vec<_>>()),
                zeros as i64 - (degree + height) as i64,
                function.denominator.reversed(zeros),
            )
        };
        let content = element
            .iter()
            .filter_map(|entry| ring.split_power(entry, &prime.below))
            .map(|(count, _)| count)
            .min()
            .unwrap_or(0);
        Local {
            exponent: exponent + content as i64,
            element: order::divide(ring, element, &ring.pow(&prime.below, content)),
            unit,
        }
    }

    /// The valuation of a nonzero integral element, and `terms` digits from there on.
    fn digits(&self, prime: &Prime<F>, element: &[Poly<F>], terms: usize) -> Shifted<Vec<Poly<F>>> {
        let ring = self.curve.ring();
        let mut valuation_bound = prime.ramification + 1;
        loop {
            let modulus =
                ring.pow(&prime.below, (valuation_bound + terms).div_ceil(prime.ramification));
            let lower = prime.lowering(ring, &modulus);
            let mut rest = order::reduce(ring, element.to_vec(), &modulus);
            let mut valuation = 0;
            while valuation < valuation_bound && prime.residue(ring, &rest).is_zero() {
                (rest, valuation) = (lower(&rest), valuation + 1);
            }
            if valuation == valuation_bound {
                valuation_bound *= 2;
                continue;
            }
            let lifts = self.residue_lifts(prime, terms, &modulus);
            let mut digits = Vec::with_capacity(terms);
            while digits.len() < terms {
                let digit = prime.residue(ring, &rest);
                if digits.len() + 1 < terms {
                    for (&c, lift) in digit.coefficients().iter().zip(&lifts) {
                        order::add_multiple(
                            ring,
                            &mut rest,
                            &Poly::monomial(ring.field().neg(c), 0),
                            lift,
                        );
                    }
                    rest = lower(&rest);
                }
                digits.push(digit);
            }
            return Shifted { valuation: valuation as i64, value: digits };
        }
    }

    /// The powers of Teichmüller's lift of the generator θ of the residue field. Unlike other lifts,
    /// they span a copy of that field, so the expansion of a product is the product of the expansions.
    fn residue_lifts(&self, prime: &Prime<F>, terms: usize, modulus: &Poly<F>) -> Vec<Vector<F>> {
        let ring = self.curve.ring();
        let order = self.curve.order(prime.chart);
        let mut lifts = vec![order.scalar(ring.one())];
        if prime.degree() > 1 && terms > 1 {
            let size = ring.field().order().pow(prime.degree() as u32);
            let mut exponent = BigUint::from(1u8);
            while exponent < terms.into() {
                exponent *= &size;
            }
            let root = order.pow_mod(ring, &prime.generator, &exponent, modulus);
            (1..prime.degree())
                .for_each(|i| lifts.push(order.mul_mod(ring, &lifts[i - 1], &root, modulus)));
        }
        lifts
    }
}
