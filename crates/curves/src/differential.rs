//! Differentials, canonical divisors and residues.
//!
//! Every differential is written as h·ω with ω = dt/(∂f/∂w). This ω has neither zero nor pole at a
//! smooth affine point, so its divisor is found without factoring a discriminant.

use galois::{Field, Poly, PolyRing};

use crate::{
    Curve, Divisor, Expansion, Function, Place, Result, RiemannRochSpace, limits, order::Chart,
    place::Kind,
};

/// A differential form on a curve.
///
/// ```
/// use curves::{Curve, Differential, galois::{Field, Gf}};
///
/// let curve = Curve::parse(&Gf::new(13)?, "y^2 = x^3 + x")?;
/// let logarithmic = Differential::exact(&curve.x())?.mul(&curve.x().inverse()?)?;
/// assert_eq!(logarithmic.residue(&curve.parse_place("(0, 0)")?)?, curve.field().residue(2));
/// # Ok::<(), curves::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Differential<F: Field>(Function<F>);

/// Ω(A): zero and the differentials whose divisor is at least A.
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
        self.substitute(&self.0.model.vertical)
            .expect("the limit on curves keeps this within that on functions")
    }
}

impl<F: Field> Differential<F> {
    /// The differential dh.
    pub fn exact(function: &Function<F>) -> Result<Self> {
        let (curve, ring) = (function.curve(), function.curve().ring());
        let (numerator, denominator) = function.in_powers();
        let (derivative, denominator) =
            (curve.polynomial(ring.derivative(&denominator)), curve.polynomial(denominator));
        let along_t = curve
            .substitute(&numerator.derivative_in_t(ring))?
            .sub(&function.mul(&derivative)?)?
            .mul(&curve.slope())?;
        let along_w = curve
            .substitute(&numerator.derivative_in_w(ring))?
            .mul(&curve.substitute(&curve.0.model.horizontal)?)?;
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
    pub fn expand(&self, place: &Place<F>, terms: usize) -> Result<Expansion<F::Elem>> {
        let (curve, ring) = (place.curve(), place.curve().ring());
        if let (Kind::Simple { t, w }, 1) = (&place.kind, terms) {
            let (expansion, slope) =
                (place.expand(&self.0, 1)?, curve.0.model.vertical.value(ring, *t, *w));
            return Ok(Expansion::new(
                expansion.valuation(),
                &ring.scale(&expansion.series(), curve.field().inv(slope).unwrap_or_default()),
                1,
            ));
        }
        place.check_rational()?;
        self.expand_in(place, curve.field(), |residue| residue.coefficient(0), terms)
    }

    /// The residue at a place, as its trace to the field of constants. The residues at all places add up to zero.
    pub fn residue(&self, place: &Place<F>) -> Result<F::Elem> {
        place.curve().check_same(self.0.curve())?;
        let field = place.curve().field();
        if self.0.is_zero() {
            return Ok(field.zero());
        }
        let valuation = place.valuation(&self.0)? + valuation_of_dt(place)
            - place.valuation(&place.curve().slope())?;
        let Ok(terms @ 1..) = usize::try_from(-valuation) else { return Ok(field.zero()) };
        if place.degree() == 1 {
            return Ok(self.expand(place, terms)?.coefficients()[terms - 1]);
        }
        let residue_field = place.residue_field::<{ limits::MAX_RESIDUE_DEGREE }>()?;
        let expansion = self.expand_in(
            place,
            &residue_field,
            |residue| residue_field.evaluate(residue),
            terms,
        )?;
        Ok(residue_field.trace(expansion.coefficients()[terms - 1]))
    }

    fn expand_in<K: Field>(
        &self,
        place: &Place<F>,
        field: &K,
        convert: impl Fn(&Poly<F>) -> K::Elem,
        terms: usize,
    ) -> Result<Expansion<K::Elem>> {
        let (curve, ring, valuation) =
            (place.curve(), PolyRing::new(field), valuation_of_dt(place));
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
    let poles = if place.below().0 == Chart::Infinite { 2 * place.ramification() } else { 0 };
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
