//! The whole basis of a space at one place, of any degree.

use galois::{Extension, ExtensionElement, Field, Poly, PolyRing, ndarray::Array2};

use super::RiemannRochSpace;
use crate::{Expansion, Place, Result, limits, order::Chart};

impl<F: Field> RiemannRochSpace<F> {
    /// The series of the [basis](RiemannRochSpace::basis) at a rational place P, a function a row.
    /// Column b holds the coefficient of u^(b − n_P), for the [uniformizer](Place::uniformizer) u and
    /// the coefficient n_P of P in A.
    #[inline(never)]
    pub fn expand_basis(&self, place: &Place<F>, terms: usize) -> Result<Array2<F::Elem>> {
        limits::SERIES_ENTRIES.check(self.dimension().saturating_mul(terms))?;
        let rank = self.curve.extension_degree();
        let all = self.expand_generators(std::slice::from_ref(place), terms)?;
        let generator =
            |j: usize| Ok(Poly::new(all.iter().skip(j).step_by(rank).copied().collect()));
        let base = from_power(&place.expand(&self.base_coordinate(place), terms)?, 0);
        self.multiples(self.curve.ring(), place, &base, generator, terms)
    }

    /// The same at a place of any degree, over its [residue field](Place::residue_field). With one
    /// term, at a place outside A, these are the values of the basis.
    pub fn expand_basis_over<const N: usize>(
        &self,
        place: &Place<F>,
        residue_field: &Extension<F, N>,
        terms: usize,
    ) -> Result<Array2<ExtensionElement<F::Elem, N>>> {
        limits::SERIES_ENTRIES.check(self.dimension().saturating_mul(terms).saturating_mul(N))?;
        let base =
            from_power(&place.expand_over(residue_field, &self.base_coordinate(place), terms)?, 0);
        let generator = |j: usize| {
            let series =
                place.expand_over(residue_field, &self.local_generator(j, place), terms)?;
            Ok(from_power(&series, -self.divisor.coefficient(place)))
        };
        self.multiples(PolyRing::new(residue_field), place, &base, generator, terms)
    }

    /// t, or 1/t above t = ∞.
    fn base_coordinate(&self, place: &Place<F>) -> crate::Function<F> {
        if place.chart() == Chart::Infinite { place.base_uniformizer() } else { self.curve.t() }
    }

    /// The series of the t^k·v_j, from those of the local generators and of the base coordinate.
    fn multiples<K: Field>(
        &self,
        ring: PolyRing<K>,
        place: &Place<F>,
        base: &Poly<K>,
        generator: impl Fn(usize) -> Result<Poly<K>>,
        terms: usize,
    ) -> Result<Array2<K::Elem>> {
        let mut rows = Vec::new();
        for (j, len) in self.lens().enumerate().filter(|&(_, len)| len > 0) {
            let next = |series: &Poly<K>| Some(ring.series_mul(series, base, terms));
            let first = rows.len();
            rows.extend(std::iter::successors(Some(generator(j)?), next).take(len));
            if place.chart() == Chart::Infinite {
                rows[first..].reverse();
            }
        }
        Ok(Array2::from_shape_fn((rows.len(), terms), |(row, power)| rows[row].coefficient(power)))
    }
}

/// The coefficients of an expansion from a power on, which is at most its valuation.
fn from_power<K: Field>(expansion: &Expansion<K::Elem>, first: i64) -> Poly<K> {
    let terms = expansion.coefficients().len() as i64;
    Poly::new((first..first + terms).filter_map(|power| expansion.coefficient(power)).collect())
}
