//! The Taylor coefficients of several polynomials at many points.

use galois::{Field, Poly, PolyRing, interpolation::Evaluator};

/// From this many points and coefficients on, all points are taken at once on the vector kernels.
const TOGETHER: usize = 32;

/// Coefficient b of polynomial j at point i is at `(i·polynomials + j)·terms + b`.
pub(crate) fn coefficients<F: Field>(
    ring: PolyRing<F>,
    polynomials: &[&Poly<F>],
    points: Vec<F::Elem>,
    terms: usize,
) -> Vec<F::Elem> {
    let field = ring.field();
    let width = polynomials.len() * terms;
    let len = polynomials.iter().map(|polynomial| polynomial.len()).max().unwrap_or(0);
    if points.len().min(len) < TOGETHER || terms > TOGETHER {
        let mut all = Vec::with_capacity(points.len() * width);
        for (&point, polynomial) in
            points.iter().flat_map(|point| polynomials.iter().map(move |each| (point, each)))
        {
            if terms == 1 {
                all.push(ring.evaluate(polynomial, point));
            } else {
                let series = ring.taylor(polynomial, point, terms);
                all.extend((0..terms).map(|power| series.coefficient(power)));
            }
        }
        return all;
    }
    // Coefficient b is the value of Hasse's derivative Σ_k C(k + b, b)·c_(k+b)·t^k.
    let mut derivatives = Vec::with_capacity(len * width);
    let mut binomials = vec![field.one(); terms];
    for k in 0..len {
        for polynomial in polynomials {
            let term = |(b, &binomial)| field.mul(binomial, polynomial.coefficient(k + b));
            derivatives.extend(binomials.iter().enumerate().map(term));
        }
        (1..terms).for_each(|b| binomials[b] = field.add(binomials[b], binomials[b - 1]));
    }
    Evaluator::new(field, points).evaluate(width, &derivatives)
}
