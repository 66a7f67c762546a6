//! A place of a tower, as the series of the coordinates in a local parameter.
//!
//! A branch of one level is a branch of the level below with a [`Resolution`] of the step's equation.
//! That is finite data, from which Newton's iteration gives the series to any precision.

use std::{
    convert::Infallible,
    sync::{Arc, Mutex, PoisonError},
};

use galois::{Field, Poly};

use super::{
    polygon::{self, BlowUp, Resolution},
    polynomial::{Polynomial, Ring},
    residue_field::ResidueField,
    series::{Series, SeriesRing, count},
};
use crate::{Result, limits, order::Chart};

/// The terms with which a Newton polygon is first tried.
const FIRST_TERMS: usize = 4;

pub(crate) struct Branch<F: Field> {
    pub chart: Chart,
    /// The prime polynomial under the place: one in t, or s = 1/t in the chart at infinity.
    pub below: Poly<F>,
    /// For each step, the index among the branches above the one before. It identifies the place.
    pub path: Vec<usize>,
    /// The ramification index over the line of t.
    pub ramification: usize,
    pub(super) resolution: Resolution<F>,
    /// `None` for a place of the line of t.
    pub(super) lift: Option<Lift<F>>,
}

pub(super) struct Lift<F: Field> {
    pub parent: Arc<Branch<F>>,
    equation: Arc<Polynomial<F>>,
    known: Mutex<Known<F>>,
}

/// What Newton's iteration has found so far.
struct Known<F: Field> {
    /// The last Y of the resolution, modulo X^`terms`.
    y: Poly<F>,
    terms: usize,
    /// The terms that cancel when the equation is evaluated.
    lost: usize,
    coordinates: Option<Arc<[Series<F>]>>,
}

/// The series as a ring in which the variables have values.
struct AtSeries<'a, F: Field>(SeriesRing<'a, F>, &'a [Series<F>]);

impl<F: Field> Branch<F> {
    /// A place of the line of t. Its parameter is t − θ, or 1/t.
    pub(super) fn of_line(field: &F, chart: Chart, below: &Poly<F>) -> Arc<Self> {
        let resolution = Resolution::new(&ResidueField::new(field, below));
        let below = below.clone();
        Arc::new(Self { chart, below, path: Vec::new(), ramification: 1, resolution, lift: None })
    }

    pub fn field(&self) -> &ResidueField<F> {
        &self.resolution.field
    }

    pub fn degree(&self) -> usize {
        self.field().degree()
    }

    pub(super) fn ring(&self, terms: usize) -> SeriesRing<'_, F> {
        SeriesRing { field: self.field(), terms }
    }

    /// The branches one step higher.
    pub(super) fn above(self: &Arc<Self>, equation: &Arc<Polynomial<F>>) -> Result<Vec<Arc<Self>>> {
        let coefficients = equation.coefficients(self.path.len() + 1);
        let mut terms = FIRST_TERMS;
        loop {
            limits::RESOLUTION_TERMS.check(terms)?;
            let ring = self.ring(terms);
            let coordinates = self.coordinates(terms);
            let series = coefficients.iter().map(|c| ring.value_of(c, &coordinates)).collect();
            if let Some(resolutions) = polygon::branches(ring, series) {
                let lift = |(index, resolution)| self.lifted(equation, index, resolution);
                return Ok(resolutions.into_iter().enumerate().map(lift).collect());
            }
            terms *= 2;
        }
    }

    /// The branch through a simple root of the equation, at a rational place.
    pub(super) fn through(
        self: &Arc<Self>,
        equation: &Arc<Polynomial<F>>,
        y: F::Elem,
    ) -> Arc<Self> {
        let mut resolution = Resolution::new(self.field());
        resolution.blow_ups.push(BlowUp { a: 0, b: 1, xi: Poly::monomial(y, 0) });
        self.lifted(equation, 0, resolution)
    }

    fn lifted(
        self: &Arc<Self>,
        equation: &Arc<Polynomial<F>>,
        index: usize,
        resolution: Resolution<F>,
    ) -> Arc<Self> {
        let known = Mutex::new(Known { y: Poly::zero(), terms: 1, lost: 0, coordinates: None });
        let step: i64 = resolution.blow_ups.iter().map(|blow_up| blow_up.b).product();
        Arc::new(Self {
            chart: self.chart,
            below: self.below.clone(),
            path: [&self.path[..], &[index]].concat(),
            ramification: self.ramification * step as usize,
            resolution,
            lift: Some(Lift { parent: self.clone(), equation: equation.clone(), known }),
        })
    }

    /// The first result of `attempt`, which gets the coordinates with more and more terms.
    pub(super) fn with_enough_terms<T>(
        &self,
        least: usize,
        mut attempt: impl FnMut(SeriesRing<F>, &[Series<F>]) -> Option<T>,
    ) -> T {
        let mut extra = 0;
        loop {
            let terms = least.max(1) + extra;
            if let Some(result) = attempt(self.ring(terms), &self.coordinates(terms)) {
                return result;
            }
            extra = (2 * extra).max(FIRST_TERMS);
        }
    }

    /// The series of all coordinates, from `terms` terms of the last Y. A coordinate with a zero
    /// can have fewer known digits than that.
    fn coordinates(&self, terms: usize) -> Arc<[Series<F>]> {
        let Some(lift) = &self.lift else { return Arc::new([self.base_coordinate()]) };
        let mut known = lift.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(coordinates) = known.coordinates.as_ref().filter(|_| known.terms >= terms) {
            return coordinates.clone();
        }
        self.newton(lift, &mut known, terms);
        let ring = self.ring(known.terms);
        let y = ring.series(0, &known.y, known.terms as i64);
        known.coordinates.insert(self.coordinates_at(lift, ring, y, |_| true).into()).clone()
    }

    fn base_coordinate(&self) -> Series<F> {
        let field = self.field();
        let ring = self.ring(2);
        let root = field.ring().rem(&field.ring().one().shifted(1), &self.below);
        match self.chart {
            Chart::Finite => ring.exact(&field.ring().add(&root, &field.variable())),
            Chart::Infinite => ring.monomial(-1),
        }
    }

    /// Doubles the terms of Y until there are enough. The difference quotient for the step X^k agrees
    /// with the derivative to k terms, which is all that the iteration needs.
    fn newton(&self, lift: &Lift<F>, known: &mut Known<F>, terms: usize) {
        let field = self.field();
        while known.terms < terms {
            let old = known.terms;
            let new = old.min(terms - old);
            let ring = self.ring(old + new + known.lost);
            let residual = |y: &Poly<F>| {
                let is_used = |variable| lift.equation.degree_in(variable) > 0;
                ring.value_of(
                    &lift.equation,
                    &self.coordinates_at(lift, ring, ring.exact(y), is_used),
                )
            };
            let mut moved = known.y.clone();
            field.add_at(&mut moved, old, &field.ring().one());
            let error = residual(&known.y);
            let change = ring.sub(&residual(&moved), &error);
            if change.terms() < new {
                known.lost +=
                    if change.terms() > 0 { new - change.terms() } else { known.lost + 1 };
                continue;
            }
            let correction = ring.polynomial(&ring.div(&error, &change), new);
            field.add_at(&mut known.y, old, &field.ring().neg(&correction));
            known.terms += new;
        }
    }

    /// The coordinates for a value of the last Y. Those that are not wanted are left zero.
    fn coordinates_at(
        &self,
        lift: &Lift<F>,
        ring: SeriesRing<F>,
        y: Series<F>,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Vec<Series<F>> {
        let blow_ups = self.resolution.blow_ups.iter().rev();
        let [u, last] =
            blow_ups.fold([ring.monomial(1), y], |inner, blow_up| blow_up.apply(ring, inner));
        let lower = lift.parent.coordinates(ring.terms.div_ceil(count(u.start)));
        let zero = Series::zero();
        let wanted = lower.iter().enumerate().map(|(i, x)| if is_wanted(i) { x } else { &zero });
        let mut coordinates = ring.compose(&Vec::from_iter(wanted), &self.resolution.inclusion, &u);
        coordinates.push(last);
        coordinates
    }

    /// The series of the polynomial under the place, to at least so many digits.
    pub(super) fn prime_series(&self, terms: usize) -> Series<F> {
        self.with_enough_terms(terms, |ring, coordinates| {
            let series = match self.chart {
                Chart::Finite => ring.evaluate(&[&self.below], &coordinates[0]).remove(0),
                Chart::Infinite => ring.inverse(&coordinates[0]),
            };
            (series.terms() >= terms).then_some(series)
        })
    }
}

impl<F: Field> SeriesRing<'_, F> {
    /// The series of a polynomial in the coordinates.
    pub(super) fn value_of(
        self,
        polynomial: &Polynomial<F>,
        coordinates: &[Series<F>],
    ) -> Series<F> {
        let Ok(series) = polynomial.evaluate(&AtSeries(self, coordinates));
        series
    }
}

impl<F: Field> Ring<F> for AtSeries<'_, F> {
    type Value = Series<F>;
    type Error = Infallible;

    fn constant(&self, c: F::Elem) -> Series<F> {
        self.0.exact(&Poly::monomial(c, 0))
    }

    fn add(&self, a: &Series<F>, b: &Series<F>) -> std::result::Result<Series<F>, Infallible> {
        Ok(self.0.add(a, b))
    }

    fn times_power(
        &self,
        a: &Series<F>,
        variable: usize,
        power: usize,
    ) -> std::result::Result<Series<F>, Infallible> {
        Ok(self.0.mul(a, &self.0.pow(&self.1[variable], power as i64)))
    }
}
