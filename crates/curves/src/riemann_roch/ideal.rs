//! The fractional ideal of a divisor in one maximal order, by two generators.

use galois::{Field, Poly, grouped};

use crate::{
    Curve, Divisor, Place, Result, limits,
    order::{self, Chart, Vector},
};

/// The ideal (numerator/denominator)·(modulus·O + generator·O) of the functions with v_P ≥ −n_P
/// at the places of one chart.
pub(super) struct Ideal<F: Field> {
    pub numerator: Poly<F>,
    pub denominator: Poly<F>,
    pub modulus: Poly<F>,
    pub generator: Vector<F>,
}

/// The part of a divisor that lies above one prime p. It is `whole`·div(p) − E, for an effective
/// divisor E that is at most `depth`·div(p).
struct Fibre<F: Field> {
    below: Poly<F>,
    whole: i64,
    depth: usize,
}

impl<F: Field> Ideal<F> {
    pub fn new(curve: &Curve<F>, chart: Chart, divisor: &Divisor<F>) -> Result<Self> {
        let ring = curve.ring();
        let order = curve.order(chart);
        let in_chart = divisor.terms().filter(|(place, _)| place.chart() == chart);
        let keyed = in_chart.map(|(place, n)| (place.below(), (place, n)));
        let fibres: Vec<_> = grouped(keyed.collect())
            .into_iter()
            .map(|(below, terms)| Fibre::new(below, &terms, order.rank()))
            .collect();
        let height: usize = fibres.iter().map(|fibre| fibre.depth * (fibre.below.len() - 1)).sum();
        limits::REDUCTION_WORK
            .check(height.saturating_pow(2).saturating_mul(order.rank().pow(3)))?;

        let power = |fibre: &Fibre<F>, sign: i64| {
            ring.pow(&fibre.below, (sign * fibre.whole).max(0) as usize)
        };
        let product = |sign: i64| {
            fibres.iter().fold(ring.one(), |product, fibre| ring.mul(&product, &power(fibre, sign)))
        };
        let mut ideal = Self {
            numerator: product(-1),
            denominator: product(1),
            modulus: ring.one(),
            generator: order.scalar(Poly::zero()),
        };
        for fibre in fibres.iter().filter(|fibre| fibre.depth > 0) {
            let modulus = ring.pow(&fibre.below, fibre.depth);
            let primes = curve.decompose(chart, &fibre.below);
            let exponents = primes.iter().map(|(place, prime)| {
                let exponent = fibre.whole * prime.ramification as i64 - divisor.coefficient(place);
                (exponent as u64, &prime.local_generator)
            });
            let times = |a: Vector<F>, b: &Vector<F>| order.mul_mod(ring, &a, b, &modulus);
            let mut local = order.scalar(ring.one());
            // Most primes of a fibre share their exponent, and so one power serves them all.
            for (exponent, generators) in
                grouped(exponents.filter(|&(exponent, _)| exponent > 0).collect())
            {
                let base = generators.into_iter().fold(order.scalar(ring.one()), times);
                local = times(local, &order.pow_mod(ring, &base, &exponent.into(), &modulus));
            }
            // The Chinese remainder theorem joins the fibres.
            let inverse = ring.inverse_mod(&ideal.modulus, &modulus).unwrap_or_default();
            for (entry, local) in ideal.generator.iter_mut().zip(&local) {
                let correction = ring.mul_mod(&ring.sub(local, entry), &inverse, &modulus);
                ring.add_product(entry, &correction, &ideal.modulus);
            }
            ideal.modulus = ring.mul(&ideal.modulus, &modulus);
        }
        Ok(ideal)
    }

    /// Rows that span modulus·O + generator·O over the polynomials.
    pub fn spanning_rows(&self, curve: &Curve<F>, chart: Chart) -> Vec<Vector<F>> {
        let ring = curve.ring();
        let order = curve.order(chart);
        let diagonal = (0..order.rank()).map(|i| {
            let mut row = order.scalar(self.modulus.clone());
            row.swap(0, i);
            row
        });
        let multiples = order.multiplier(ring, &self.generator);
        let multiples =
            multiples.rows().iter().map(|row| order::reduce(ring, row.clone(), &self.modulus));
        multiples.filter(|row| !order::is_zero(row)).chain(diagonal).collect()
    }
}

impl<F: Field> Fibre<F> {
    fn new(below: Poly<F>, terms: &[(&Place<F>, i64)], rank: usize) -> Self {
        let covered: usize =
            terms.iter().map(|(place, _)| place.degree() * place.ramification()).sum();
        // The places outside the support have the coefficient zero.
        let outside = (covered < rank * (below.len() - 1)).then_some(0);
        let floors = |sign: i64| {
            terms
                .iter()
                .map(move |(place, n)| (sign * n).div_euclid(place.ramification() as i64))
                .chain(outside)
        };
        let whole = -floors(-1).min().unwrap_or(0);
        Self { below, whole, depth: (whole - floors(1).min().unwrap_or(0)) as usize }
    }
}
