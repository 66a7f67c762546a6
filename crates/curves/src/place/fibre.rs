//! The places above one prime of F\[t\], and the zeros of functions.

use std::sync::Arc;

use galois::{Field, Poly};

use super::{Kind, Place};
use crate::{
    Curve, Error, Function, Result, limits,
    order::{Chart, Prime},
};

impl<F: Field> Curve<F> {
    pub(crate) fn simple_place(&self, t: F::Elem, w: F::Elem) -> Place<F> {
        Place { curve: self.clone(), kind: Kind::Simple { t, w } }
    }

    /// The places above a prime, each with its ideal.
    pub(crate) fn decompose(
        &self,
        chart: Chart,
        below: &Poly<F>,
    ) -> Vec<(Place<F>, Arc<Prime<F>>)> {
        let ring = self.ring();
        let order = self.order(chart);
        let split = || Prime::above(ring, order, chart, below).into_iter().map(Arc::new).collect();
        let (primes, simple) = match (chart, self.0.model.special_primes.binary_search(below)) {
            (Chart::Infinite, _) => (self.0.poles_of_t.clone(), Vec::new()),
            (_, Ok(index)) => {
                (self.0.special_fibres[index].get_or_init(split).clone(), self.simple_places(below))
            }
            (_, Err(_)) => (split(), self.simple_places(below)),
        };
        let identify = |prime: Arc<Prime<F>>| {
            // A prime is a simple place if the basis ζ has the same values at both, since those values
            // belong to no other place.
            let values = || {
                order
                    .zeta
                    .rows()
                    .iter()
                    .map(|zeta| prime.residue(ring, zeta).coefficient(0))
                    .collect::<Vec<_>>()
            };
            let same = simple.iter().find(|(_, zeta)| prime.degree() == 1 && *zeta == values());
            let kind =
                same.map_or_else(|| Kind::General(prime.clone()), |(place, _)| place.kind.clone());
            (Place { curve: self.clone(), kind }, prime)
        };
        primes.into_iter().map(identify).collect()
    }

    /// The places above a prime, in increasing order.
    #[inline(never)]
    pub(crate) fn fibre(&self, chart: Chart, below: &Poly<F>) -> Vec<Place<F>> {
        let simple = if chart == Chart::Finite { self.simple_places(below) } else { Vec::new() };
        if simple.len() == self.extension_degree() {
            return simple.into_iter().map(|(place, _)| place).collect();
        }
        let mut places: Vec<_> =
            self.decompose(chart, below).into_iter().map(|(place, _)| place).collect();
        places.sort_unstable();
        places
    }

    pub(crate) fn infinite_fibre(&self) -> Vec<Place<F>> {
        self.fibre(Chart::Infinite, &Poly::monomial(self.field().one(), 1))
    }

    /// The places outside of which the plane curve is smooth and affine.
    pub(crate) fn special_places(&self) -> Vec<Place<F>> {
        self.0
            .model
            .special_primes
            .iter()
            .flat_map(|prime| self.fibre(Chart::Finite, prime))
            .chain(self.infinite_fibre())
            .collect()
    }

    /// The places above the roots of a polynomial in t, and above t = ∞.
    pub(crate) fn places_above(&self, polynomial: &Poly<F>) -> Result<Vec<Place<F>>> {
        limits::NORM_DEGREE.check(polynomial.len() - 1)?;
        let factors = self.ring().factor(polynomial);
        factors.iter().try_for_each(|(prime, _)| self.0.model.check_fibre(prime))?;
        Ok(factors
            .iter()
            .flat_map(|(prime, _)| self.fibre(Chart::Finite, prime))
            .chain(self.infinite_fibre())
            .collect())
    }

    /// The places at which all of the functions vanish. Not all of them may be zero.
    pub fn common_zeros(&self, functions: &[Function<F>]) -> Result<Vec<Place<F>>> {
        functions.iter().try_for_each(|function| self.check_same(function.curve()))?;
        let mut functions: Vec<_> =
            functions.iter().filter(|function| !function.is_zero()).collect();
        functions.sort_by_key(|function| (!function.is_in_base_field(), function.height()));
        let simplest = functions.first().ok_or(Error::ZeroFunction)?;
        let norm = simplest.norm(limits::NORM_DEGREE)?.ok_or(Error::ZeroFunction)?.polynomial;
        let mut places = self.places_above(&norm)?;
        places.retain(|place| {
            functions
                .iter()
                .all(|function| place.valuation(function).is_ok_and(|valuation| valuation > 0))
        });
        Ok(places)
    }

    /// The simple places above a prime, each with the values of ζ.
    fn simple_places(&self, below: &Poly<F>) -> Vec<(Place<F>, Vec<F::Elem>)> {
        if below.len() != 2 {
            return Vec::new();
        }
        let ring = self.ring();
        let model = &self.0.model;
        let t = self.field().neg(below.coefficient(0));
        let fibre = model.equation.at(ring, t);
        let slope = model.vertical.at(ring, t);
        let with_values = |w: F::Elem| {
            let mut values = Vec::new();
            model.zeta_values(self.field(), &fibre, w, &mut values);
            (self.simple_place(t, w), values)
        };
        ring.roots(&fibre)
            .into_iter()
            .filter(|&w| !self.field().is_zero(ring.evaluate(&slope, w)))
            .map(with_values)
            .collect()
    }
}
