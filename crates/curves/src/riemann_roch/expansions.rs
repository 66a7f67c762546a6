//! The generators of a space at many rational places: what a code is built from.

use galois::{Field, Poly};

use super::{RiemannRochSpace, taylor};
use crate::{
    Place, Result,
    curve::Engine,
    limits,
    place::{Kind, SimpleBranch},
};

/// The most Taylor coefficients that are held at once.
const BATCH: usize = 1 << 22;

/// What all simple places above one value of t share.
struct Fibre<'a, F: Field> {
    t: F::Elem,
    equation: Poly<F>,
    /// The denominator is (t − t_0)^poles times a unit with this series.
    poles: i64,
    unit: Poly<F>,
    /// The indices (j, k) of the numerators' nonzero coordinates, and their series one after another.
    indices: &'a [(usize, usize)],
    series: &'a [F::Elem],
}

impl<F: Field> RiemannRochSpace<F> {
    /// The first `terms` coefficients of u^(n_P)·v_j at each of these rational places P, for its
    /// uniformizer u and its coefficient n_P in A. Above t = ∞, t^(d_j)·v_j stands for v_j.
    ///
    /// Coefficient b for generator j at place i is at `(i·terms + b)·μ + j`. Places that share
    /// their value of t are faster next to each other.
    #[inline(never)]
    pub fn expand_generators(&self, places: &[Place<F>], terms: usize) -> Result<Vec<F::Elem>> {
        limits::TERMS.check(terms)?;
        places.iter().try_for_each(|place| self.curve.check_same(place.curve()))?;
        let rank = self.lattice.bounds.len();
        let size = terms * self.lattice.bounds.len();
        let mut coefficients = vec![F::Elem::default(); places.len() * size];
        if terms == 0 {
            return places.iter().try_for_each(Place::check_rational).map(|()| coefficients);
        }
        if let Engine::Tower(tower) = &self.curve.0.engine {
            places.iter().try_for_each(Place::check_rational)?;
            return tower.expand_generators(&self.lattice, &self.divisor, places, terms);
        }
        let all = (0..rank).flat_map(|j| (0..rank).map(move |k| (j, k)));
        let indices: Vec<_> =
            all.filter(|&index| !self.lattice.numerators[index].is_zero()).collect();
        let batch = BATCH.div_ceil((indices.len() + 1) * terms);
        for (places, coefficients) in
            places.chunks(batch).zip(coefficients.chunks_mut(batch * size))
        {
            self.expand_batch(places, &indices, terms, coefficients)?;
        }
        Ok(coefficients)
    }

    fn expand_batch(
        &self,
        places: &[Place<F>],
        indices: &[(usize, usize)],
        terms: usize,
        coefficients: &mut [F::Elem],
    ) -> Result<()> {
        let base = |place: &Place<F>| match place.kind {
            Kind::Simple { t, .. } => Some(t),
            _ => None,
        };
        let mut points: Vec<_> = places.iter().filter_map(base).collect();
        points.dedup();
        let numerators = indices.iter().map(|&index| &self.lattice.numerators[index]);
        let polynomials: Vec<_> =
            [&self.lattice.denominator].into_iter().chain(numerators).collect();
        let series = taylor::coefficients(self.curve.ring(), &polynomials, points, terms);
        let mut series = series.chunks(polynomials.len() * terms);
        let mut last: Option<Fibre<F>> = None;
        let mut zeta = Vec::new();
        for (place, coefficients) in
            places.iter().zip(coefficients.chunks_mut(terms * self.lattice.bounds.len()))
        {
            let order = self.divisor.coefficient(place);
            let Kind::Simple { t, w } = place.kind else {
                self.expand_at_general_place(place, order, coefficients)?;
                continue;
            };
            let next = || self.fibre(t, indices, series.next().unwrap_or_default().split_at(terms));
            let fibre = last.take().filter(|fibre| fibre.t == t).unwrap_or_else(next);
            // Where the denominator vanishes to a higher order than the divisor allows, the numerators
            // vanish too, and the series must be longer by that excess.
            match (terms, fibre.poles - order) {
                (1, 0) => self.evaluate_at_simple_place(&fibre, w, &mut zeta, coefficients),
                (_, excess) => self.expand_at_simple_place(&fibre, w, excess, coefficients),
            }
            last = Some(fibre);
        }
        Ok(())
    }

    fn evaluate_at_simple_place(
        &self,
        fibre: &Fibre<F>,
        w: F::Elem,
        zeta: &mut Vec<F::Elem>,
        coefficients: &mut [F::Elem],
    ) {
        let field = self.curve.field();
        self.curve.tables().model.zeta_values(field, &fibre.equation, w, zeta);
        for (&(j, k), &value) in fibre.indices.iter().zip(fibre.series) {
            coefficients[j] = field.add(coefficients[j], field.mul(value, zeta[k]));
        }
        let unit = fibre.unit.coefficient(0);
        if unit != field.one() {
            field.scale(coefficients, field.inv(unit).unwrap_or_default());
        }
    }

    fn expand_at_simple_place(
        &self,
        fibre: &Fibre<F>,
        w: F::Elem,
        excess: i64,
        coefficients: &mut [F::Elem],
    ) {
        let ring = self.curve.ring();
        let rank = self.lattice.bounds.len();
        let terms = coefficients.len() / rank;
        let Ok(len @ 1..) = usize::try_from(terms as i64 + excess) else { return };
        let branch = SimpleBranch::new(&self.curve, fibre.t, w, len);
        for (j, numerator) in self.lattice.numerators.rows().iter().enumerate() {
            let series = if excess > 0 {
                branch.series(numerator).lowered(excess as usize)
            } else {
                let all = fibre.indices.iter().zip(fibre.series.chunks(terms));
                let own = all
                    .filter(|&(&(row, _), _)| row == j)
                    .map(|(&(_, k), series)| (k, Poly::new(series.to_vec())));
                branch.combination(own).shifted(-excess as usize)
            };
            let series = ring.series_div(&series, &fibre.unit, terms).unwrap_or_default();
            (0..terms).for_each(|power| coefficients[power * rank + j] = series.coefficient(power));
        }
    }

    fn expand_at_general_place(
        &self,
        place: &Place<F>,
        order: i64,
        coefficients: &mut [F::Elem],
    ) -> Result<()> {
        place.check_rational()?;
        let rank = self.lattice.bounds.len();
        for j in 0..rank {
            let generator = self.local_generator(j, place);
            let zeros = (place.valuation(&generator)? + order) as usize;
            if let Some(terms @ 1..) = (coefficients.len() / rank).checked_sub(zeros) {
                let expansion = place.expand(&generator, terms)?;
                (zeros..)
                    .zip(expansion.coefficients())
                    .for_each(|(power, &c)| coefficients[power * rank + j] = c);
            }
        }
        Ok(())
    }

    fn fibre<'a>(
        &self,
        t: F::Elem,
        indices: &'a [(usize, usize)],
        (denominator, series): (&[F::Elem], &'a [F::Elem]),
    ) -> Fibre<'a, F> {
        let field = self.curve.field();
        let ring = self.curve.ring();
        let mut poles = 0;
        let mut unit = Poly::new(denominator.to_vec());
        if field.is_zero(unit.coefficient(0)) {
            let (count, rest) = ring
                .split_power(&self.lattice.denominator, &ring.with_roots(&[t]))
                .unwrap_or_default();
            (poles, unit) = (count as i64, ring.taylor(&rest, t, denominator.len()));
        }
        Fibre {
            t,
            equation: self.curve.tables().model.equation.at(ring, t),
            poles,
            unit,
            indices,
            series,
        }
    }
}
