//! Roots in power series, by the method of Roth and Ruckenstein.

use galois::{Field, Poly, PolyRing};

/// The first `terms` coefficients of at most deg Q series, among which are all roots of
/// Q = Σ `polynomial[i]`·T^i. Its coefficients are known modulo u^`precision`.
pub(crate) fn series_roots<F: Field>(
    field: &F,
    polynomial: Vec<Poly<F>>,
    terms: usize,
    precision: usize,
) -> Vec<Vec<F::Elem>> {
    let ring = PolyRing::new(field);
    let mut roots = Vec::new();
    let mut pending = vec![(Vec::new(), polynomial, precision)];
    while let Some((known, polynomial, precision)) = pending.pop() {
        if known.len() == terms {
            roots.push(known);
            continue;
        }
        let Some(common) = polynomial.iter().filter_map(Poly::valuation).min() else { continue };
        for digit in
            ring.roots(&Poly::new(polynomial.iter().map(|c| c.coefficient(common)).collect()))
        {
            // Q(digit + u·T), without the common power of u.
            let mut shifted: Vec<_> = polynomial.iter().map(|c| c.lowered(common)).collect();
            let precision = precision - common;
            for done in 0..shifted.len() {
                for i in (done..shifted.len() - 1).rev() {
                    let (lower, higher) = shifted.split_at_mut(i + 1);
                    ring.add_term(&mut lower[i], digit, 0, &higher[0]);
                }
                shifted[done] = shifted[done].shifted(done).truncated(precision);
            }
            pending.push(([&known[..], &[digit]].concat(), shifted, precision));
        }
    }
    roots
}
