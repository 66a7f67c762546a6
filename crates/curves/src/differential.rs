//! Differentials, canonical divisors and residues.
//!
//! Every differential is written as h·ω with ω = dt/(∂f/∂w). This ω has neither zero nor pole at a
//! smooth affine point, so its divisor is found without factoring a discriminant. In a tower, the
//! product of the steps' derivatives by their variables takes the place of ∂f/∂w.

use std::fmt;

use galois::{Extension, ExtensionElement, Field, Poly, PolyRing};

use crate::{
    Curve, Divisor, Expansion, Function, Place, Result, RiemannRochSpace, curve::Engine,
    function::Fraction, limits, order::Chart, place::Kind,
};

/// A differential form on a curve.
///
/// ```
/// use curves::{Curve, Differential, galois::{Field, Gf}};
///
/// let curve = Curve::parse(&Gf::new(13)?, "y^2 = x^3 + x")?;
/// let logarithmic = Differential::exact(&curve.x())?.mul(&curve.x().inverse()?)?;
/// assert_eq!(logarithmic.rational_residue(&curve.parse_place("(0, 0)")?)?, curve.field().residue(2));
/// assert_eq!(logarithmic.to_string(), "(1/x)*dx");
/// # Ok::<(), curves::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Differential<F: Field>(Function<F>);

/// Ω(A): zero and the differentials whose divisor is at least A.
#[derive(Clone, Debug)]
pub struct DifferentialSpace<F: Field>(RiemannRochSpace<F>);

impl<F: Field> Curve<F> {
    /// The differential dt/(∂f/∂w), whose divisor is [`Curve::canonical_divisor`].
    pub fn canonical_differential(&self) -> Differential<F> {
        Differential(self.constant(self.field().one()))
    }

    /// The canonical divisor K. Its support lies at infinity and above singular points.
    pub fn canonical_divisor(&self) -> Divisor<F> {
        let slope = self.slope();
        let term = |place: Place<F>| {
            let valuation = valuation_of_dt(&place) - place.valuation(&slope).unwrap_or(0);
            (place, valuation)
        };
        self.special_places().into_iter().map(term).collect()
    }

    /// The space Ω(A), which is L(K − A) times the canonical differential.
    pub fn differentials(&self, divisor: &Divisor<F>) -> Result<DifferentialSpace<F>> {
        Ok(DifferentialSpace(self.riemann_roch(&(&self.canonical_divisor() - divisor))?))
    }

    /// ∂f/∂w.
    fn slope(&self) -> Function<F> {
        match &self.0.engine {
            Engine::Tables(tables) => self
                .substitute(&tables.model.vertical)
                .expect("the limit on curves keeps this within that on functions"),
            Engine::Tower(tower) => self.function(tower.slope().clone()),
        }
    }
}

impl<F: Field> Differential<F> {
    /// The differential dh.
    pub fn exact(function: &Function<F>) -> Result<Self> {
        let curve = function.curve();
        if let Engine::Tower(tower) = &curve.0.engine {
            return Ok(Self(curve.function(tower.derivative(&function.quotient())?)));
        }
        let ring = curve.ring();
        let Fraction { numerator, denominator } = function.in_powers();
        let derivative = curve.polynomial(ring.derivative(&denominator));
        let denominator = curve.polynomial(denominator);
        let along_t = curve
            .substitute(&numerator.derivative_in_t(ring))?
            .sub(&function.mul(&derivative)?)?
            .mul(&curve.slope())?;
        let along_w = curve
            .substitute(&numerator.derivative_in_w(ring))?
            .mul(&curve.substitute(&curve.tables().model.horizontal)?)?;
        Ok(Self(along_t.sub(&along_w)?.div(&denominator)?))
    }

    /// The quotient by the [canonical differential](Curve::canonical_differential).
    pub fn coefficient(&self) -> &Function<F> {
        &self.0
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.0.add(&other.0).map(Self)
    }

    /// The product with a function.
    pub fn mul(&self, function: &Function<F>) -> Result<Self> {
        self.0.mul(function).map(Self)
    }

    /// The divisor.
    pub fn divisor(&self) -> Result<Divisor<F>> {
        Ok(&self.0.divisor()? + &self.0.curve().canonical_divisor())
    }

    /// The expansion of the quotient by du at a rational place, for its uniformizer u.
    #[inline(never)]
    pub fn expand(&self, place: &Place<F>, terms: usize) -> Result<Expansion<F::Elem>> {
        let curve = place.curve();
        let ring = place.curve().ring();
        let slope = match (&place.kind, terms) {
            (Kind::Simple { t, w }, 1) => Some(curve.tables().model.vertical.value(ring, *t, *w)),
            (Kind::Point(point), 1) => Some(curve.tower().slope_at(point)),
            _ => None,
        };
        if let Some(slope) = slope {
            let expansion = place.expand(&self.0, 1)?;
            return Ok(Expansion::new(
                expansion.valuation(),
                &ring.scale(&expansion.series(), curve.field().inv(slope).unwrap_or_default()),
                1,
            ));
        }
        place.check_rational()?;
        self.expand_in(place, curve.field(), |residue| residue.coefficient(0), terms)
    }

    /// The same as [`Differential::residue_trace`]. At a rational place, that is the residue itself.
    pub fn residue(&self, place: &Place<F>) -> Result<F::Elem> {
        self.residue_trace(place)
    }

    /// The residue at a rational place. Any other place is refused.
    pub fn rational_residue(&self, place: &Place<F>) -> Result<F::Elem> {
        place.check_rational()?;
        self.residue_in(place, place.curve().field(), |residue| residue.coefficient(0))
    }

    /// The residue at a place of any degree, as an element of its [residue field](Place::residue_field).
    pub fn residue_over<const N: usize>(
        &self,
        place: &Place<F>,
        residue_field: &Extension<F, N>,
    ) -> Result<ExtensionElement<F::Elem, N>> {
        place.check_residue_field(residue_field)?;
        self.residue_in(place, residue_field, |residue| residue_field.evaluate(residue))
    }

    /// The trace of the residue at a place, down to the field of constants. These traces add up to
    /// zero over all places.
    pub fn residue_trace(&self, place: &Place<F>) -> Result<F::Elem> {
        if place.degree() == 1 {
            return self.rational_residue(place);
        }
        if self.pole_order(place)? == 0 {
            return Ok(F::Elem::default());
        }
        let residue_field = place.residue_field::<{ limits::MAX_RESIDUE_DEGREE }>()?;
        Ok(residue_field.trace(self.residue_over(place, &residue_field)?))
    }

    /// The order of the pole at a place, or 0 if there is none.
    fn pole_order(&self, place: &Place<F>) -> Result<usize> {
        place.curve().check_same(self.0.curve())?;
        if self.0.is_zero() {
            return Ok(0);
        }
        let valuation = place.valuation(&self.0)? + valuation_of_dt(place)
            - place.valuation(&place.curve().slope())?;
        Ok((-valuation).max(0) as usize)
    }

    fn residue_in<K: Field>(
        &self,
        place: &Place<F>,
        field: &K,
        convert: impl Fn(&Poly<F>) -> K::Elem,
    ) -> Result<K::Elem> {
        match self.pole_order(place)? {
            0 => Ok(field.zero()),
            order => Ok(self.expand_in(place, field, convert, order)?.coefficients()[order - 1]),
        }
    }

    fn expand_in<K: Field>(
        &self,
        place: &Place<F>,
        field: &K,
        convert: impl Fn(&Poly<F>) -> K::Elem,
        terms: usize,
    ) -> Result<Expansion<K::Elem>> {
        let curve = place.curve();
        let ring = PolyRing::new(field);
        let valuation = valuation_of_dt(place);
        let coefficient = place.expand_in(field, &convert, &self.0, terms)?;
        let slope = place.expand_in(field, &convert, &curve.slope(), terms)?;
        let t = place.expand_in(field, &convert, &curve.t(), terms + place.different() + 1)?;
        let derivative = (valuation + 1..)
            .take(terms)
            .map(|power| field.mul(field.residue(power), t.coefficient(power).unwrap_or_default()));
        let product =
            ring.series_mul(&coefficient.series(), &Poly::new(derivative.collect()), terms);
        let series = ring.series_div(&product, &slope.series(), terms).unwrap_or_default();
        Ok(Expansion::new(coefficient.valuation() + valuation - slope.valuation(), &series, terms))
    }
}

/// At infinity dt = −ds/s².
fn valuation_of_dt<F: Field>(place: &Place<F>) -> i64 {
    let poles = if place.chart() == Chart::Infinite { 2 * place.ramification() } else { 0 };
    place.different() as i64 - poles as i64
}

impl<F: Field> DifferentialSpace<F> {
    /// The dimension: the index of speciality of A.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// A basis.
    pub fn basis(&self) -> impl Iterator<Item = Differential<F>> {
        self.0.basis().map(Differential)
    }

    /// The coordinates of a differential in the basis, if it lies in the space.
    pub fn coordinates(&self, differential: &Differential<F>) -> Result<Option<Vec<F::Elem>>> {
        self.0.coordinates(&differential.0)
    }
}

/// Prints h·dx or h·dy, in a form that [`Curve::parse_differential`] reads. The variable is the base coordinate t.
impl<F: Field> fmt::Display for Differential<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let curve = self.0.curve();
        let t = curve.t();
        match self.0.div(&curve.slope()).map(|quotient| quotient.to_string()) {
            Ok(text) if text == "1" => write!(f, "d{t}"),
            Ok(text) if text.contains(['+', '/']) => write!(f, "({text})*d{t}"),
            Ok(text) => write!(f, "{text}*d{t}"),
            // The quotient is past the limit on functions, so it is left as a fraction.
            Err(_) => write!(f, "({})/({})*d{t}", self.0, curve.slope()),
        }
    }
}

debug_as_display!(Differential);
