//! Values and series of functions at the places of a tower.

use galois::{Field, Poly, PolyRing, Rows, grouped};

use super::{
    Branch, Lattice, Step, Tower,
    jets::Term,
    series::{Series, SeriesRing},
};
use crate::{
    Curve, Divisor, Function, Place, Result, limits,
    order::Chart,
    place::{Kind, Shifted},
    riemann_roch::taylor,
};

/// The most values of numerators that are held at once.
const BATCH: usize = 1 << 22;

impl<F: Field> Tower<F> {
    /// The series of a function that is not zero, with at least so many digits and at least one.
    fn series(&self, branch: &Branch<F>, function: &Function<F>, digits: usize) -> Series<F> {
        let polynomials =
            Vec::from_iter([&function.denominator].into_iter().chain(&function.numerator));
        branch.with_enough_terms(digits, |ring, coordinates| {
            let entries = ring.evaluate(&polynomials, &coordinates[0]);
            entries[0].valuation()?;
            let series =
                ring.div(&horner(ring, &self.steps, &entries[1..], coordinates), &entries[0]);
            (series.terms() >= digits.max(1)).then_some(series)
        })
    }

    /// The valuation of a function that is not zero, and `terms` digits in the branch's own parameter.
    pub fn digits(
        &self,
        branch: &Branch<F>,
        function: &Function<F>,
        terms: usize,
    ) -> Shifted<Vec<Poly<F>>> {
        let series = self.series(branch, function, terms);
        let digit = |power: usize| branch.field().coefficient(&series.digits, power);
        Shifted { valuation: series.start, value: (0..terms).map(digit).collect() }
    }

    /// The same, in the powers of a uniformizer.
    pub fn digits_in(
        &self,
        branch: &Branch<F>,
        uniformizer: &Function<F>,
        function: &Function<F>,
        terms: usize,
    ) -> Shifted<Vec<Poly<F>>> {
        let ring = branch.ring(terms);
        let inverse = ring.inverse(&self.series(branch, uniformizer, terms));
        let series = self.series(branch, function, terms);
        let mut rest = ring.mul(&series, &ring.pow(&inverse, series.start));
        let next = |_| {
            let digit = ring.coefficient(&rest, 0);
            rest = ring.mul(&ring.sub(&rest, &ring.exact(&digit)), &inverse);
            digit
        };
        Shifted { valuation: series.start, value: (0..terms).map(next).collect() }
    }

    /// The value of a function at a point, unless its denominator vanishes there.
    pub fn value(&self, point: &[F::Elem], function: &Function<F>) -> Option<F::Elem> {
        let ring = PolyRing::new(&self.field);
        let entries: Vec<_> =
            function.numerator.iter().map(|entry| ring.evaluate(entry, point[0])).collect();
        let numerator = self.field.dot(&entries, &self.monomial_values(&self.field, point));
        self.field.div(numerator, ring.evaluate(&function.denominator, point[0]))
    }

    /// The parameter of a rational branch as a function: the substitutions of its resolutions, undone.
    pub fn parameter(&self, curve: &Curve<F>, branch: &Branch<F>) -> Result<Function<F>> {
        let Some(lift) = &branch.lift else {
            return match branch.chart {
                Chart::Finite => Ok(curve.polynomial(branch.below.clone())),
                Chart::Infinite => curve.t().inverse(),
            };
        };
        let mut u = self.parameter(curve, &lift.parent)?;
        let mut y = curve.variable_at(self.order[branch.path.len()]);
        let blow_ups = &branch.resolution.blow_ups;
        let ramified =
            blow_ups.iter().rposition(|blow_up| blow_up.b > 1).map_or(0, |last| last + 1);
        for (index, blow_up) in blow_ups[..ramified].iter().enumerate() {
            let [alpha, beta] = blow_up.exponents();
            let x = u.pow(beta)?.mul(&y.pow(-alpha)?)?;
            if index + 1 < ramified {
                let xi = curve.polynomial(blow_up.xi.clone());
                y = y.pow(blow_up.b)?.mul(&u.pow(-blow_up.a)?)?.sub(&xi)?;
            }
            u = x;
        }
        Ok(u)
    }

    /// The whole fibres that a divisor meets, with its coefficients. That at infinity is the last.
    pub fn fibres_of(&self, curve: &Curve<F>, divisor: &Divisor<F>) -> Result<Vec<Vec<Term<F>>>> {
        let keyed = divisor.terms().map(|(place, n)| ((place.chart(), place.below()), (place, n)));
        let groups = grouped(keyed.collect());
        let fibre = |chart: Chart, below: &Poly<F>, terms: &[(&Place<F>, i64)]| {
            // Where all points of a split fibre have one coefficient, any one of them stands for it.
            if let (Kind::Point(point), n) = (&terms[0].0.kind, terms[0].1)
                && terms.len() == self.rank()
                && terms.iter().all(|term| term.1 == n)
            {
                return Ok(vec![(self.branch_through(point), n)]);
            }
            limits::FIBRE_DEGREE.check((below.len() - 1) * self.rank())?;
            let term = |branch| {
                let coefficient = divisor.coefficient(&self.place(curve, &branch));
                (branch, coefficient)
            };
            Ok(self.branches(chart, below, usize::MAX).into_iter().map(term).collect())
        };
        groups.iter().map(|((chart, below), terms)| fibre(*chart, below, terms)).collect()
    }

    /// [`RiemannRochSpace::expand_generators`](crate::RiemannRochSpace::expand_generators), at rational places.
    #[inline(never)]
    pub fn expand_generators(
        &self,
        lattice: &Lattice<F>,
        divisor: &Divisor<F>,
        places: &[Place<F>],
        terms: usize,
    ) -> Result<Vec<F::Elem>> {
        let ring = PolyRing::new(&self.field);
        let rank = self.rank();
        let mut coefficients = vec![self.field.zero(); places.len() * terms * rank];
        let mut outputs = coefficients.chunks_mut(terms * rank);
        let mut plain = Vec::new();
        for fibre in places.chunk_by(|a, b| a.base_point() == b.base_point()) {
            let has_no_pole = |t| !self.field.is_zero(ring.evaluate(&lattice.denominator, t));
            let needs_values_only = terms == 1 && fibre[0].base_point().is_some_and(has_no_pole);
            let mut points = Vec::new();
            let mut others = Vec::new();
            for (place, output) in fibre.iter().zip(&mut outputs) {
                match (&place.kind, divisor.coefficient(place)) {
                    (Kind::Point(point), 0) if needs_values_only => {
                        points.push((&point[..], output))
                    }
                    (_, coefficient) => others.push(((self.branch_of(place), coefficient), output)),
                }
            }
            plain.extend((!points.is_empty()).then_some(points));
            if !others.is_empty() {
                let (own, outputs): (Vec<_>, Vec<_>) = others.into_iter().unzip();
                for (series, output) in self.row_series(lattice, &own, terms)?.iter().zip(outputs) {
                    for j in 0..rank {
                        output[j..]
                            .iter_mut()
                            .step_by(rank)
                            .zip(series.row(j))
                            .for_each(|(to, c)| *to = c);
                    }
                }
            }
        }
        self.evaluate_generators(lattice, &mut plain);
        Ok(coefficients)
    }

    /// In each fibre, the values are the product of the numerators' values at t and the monomials' values.
    fn evaluate_generators(&self, lattice: &Lattice<F>, fibres: &mut [Vec<PointOutput<F::Elem>>]) {
        let field = &self.field;
        let ring = PolyRing::new(field);
        let rank = self.rank();
        let entries = lattice.numerators.rows().iter().flatten().enumerate();
        let (indices, entries): (Vec<_>, Vec<_>) =
            entries.filter(|(_, entry)| !entry.is_zero()).unzip();
        let mut transposed = vec![field.zero(); rank * rank];
        for batch in fibres.chunks_mut(BATCH.div_ceil(entries.len())) {
            let bases = batch.iter().map(|fibre| fibre[0].0[0]).collect();
            let values = taylor::coefficients(ring, &entries, bases, 1);
            for (fibre, values) in batch.iter_mut().zip(values.chunks(entries.len())) {
                let scale = field
                    .inv(ring.evaluate(&lattice.denominator, fibre[0].0[0]))
                    .unwrap_or_default();
                for (index, &value) in indices.iter().zip(values) {
                    transposed[index % rank * rank + index / rank] = field.mul(value, scale);
                }
                let monomials: Vec<_> = fibre
                    .iter()
                    .flat_map(|(point, _)| self.monomial_values(field, point))
                    .collect();
                let matrix = Rows::from_rows(field, rank, &Vec::from_iter(transposed.chunks(rank)));
                let product = matrix.left_product(&monomials, rank);
                fibre
                    .iter_mut()
                    .enumerate()
                    .for_each(|(row, (_, output))| product.read(row, 0, output));
            }
        }
    }

    pub fn branch_of(&self, place: &Place<F>) -> std::sync::Arc<Branch<F>> {
        match &place.kind {
            Kind::Point(point) => self.branch_through(point),
            Kind::Branch(branch) => branch.clone(),
            _ => unreachable!("the places of a tower are points or branches"),
        }
    }
}

/// A point, and where the values of the generators there belong.
type PointOutput<'a, E> = (&'a [E], &'a mut [E]);

impl<F: Field> Branch<F> {
    /// The valuation of dp/du for the prime p under the place: the exponent of the different.
    pub fn different(&self) -> usize {
        let field = self.field();
        let constants = field.ring().field();
        let found = (0..).find_map(|doublings| {
            let series = self.prime_series(1 << doublings);
            let powers = (series.start..).zip(series.digits.coefficients().chunks(field.degree()));
            let mut present =
                powers.filter(|(_, digit)| digit.iter().any(|&c| !constants.is_zero(c)));
            present
                .find(|&(power, _)| !constants.is_zero(constants.residue(power)))
                .map(|(power, _)| power)
        });
        found.expect("t is separating") as usize - 1
    }
}

/// Σ entry·monomial, one variable after another.
fn horner<F: Field>(
    ring: SeriesRing<F>,
    steps: &[Step<F>],
    entries: &[Series<F>],
    coordinates: &[Series<F>],
) -> Series<F> {
    let Some((step, lower)) = steps.split_last() else { return entries[0].clone() };
    entries.chunks(step.rank_below()).rev().fold(Series::zero(), |sum, part| {
        ring.add(
            &ring.mul(&sum, &coordinates[steps.len()]),
            &horner(ring, lower, part, coordinates),
        )
    })
}
