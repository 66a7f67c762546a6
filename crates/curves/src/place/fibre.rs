//! The places above one prime of F\[t\], and the zeros of functions.

use std::sync::Arc;

use galois::{Field, Poly};

use super::{Kind, Place};
use crate::{
    Curve, Error, Function, Result,
    curve::Engine,
    limits,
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
        let (primes, simple) =
            match (chart, self.tables().model.special_primes.binary_search(below)) {
                (Chart::Infinite, _) => (self.tables().poles_of_t.clone(), Vec::new()),
                (_, Ok(index)) => (
                    self.tables().special_fibres[index].get_or_init(split).clone(),
                    self.simple_places(below),
                ),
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
    pub(crate) fn fibre(&self, chart: Chart, below: &Poly<F>) -> Vec<Place<F>> {
        if let Engine::Tower(tower) = &self.0.engine {
            let branches = tower.branches(chart, below, usize::MAX);
            let mut places: Vec<_> =
                branches.iter().map(|branch| tower.place(self, branch)).collect();
            places.sort();
            return places;
        }
        let simple = if chart == Chart::Finite { self.simple_places(below) } else { Vec::new() };
        if simple.len() == self.extension_degree() {
            return simple.into_iter().map(|(place, _)| place).collect();
        }
        let mut places: Vec<_> =
            self.decompose(chart, below).into_iter().map(|(place, _)| place).collect();
        places.sort();
        places
    }

    pub(crate) fn infinite_fibre(&self) -> Vec<Place<F>> {
        self.fibre(Chart::Infinite, &Poly::monomial(self.field().one(), 1))
    }

    /// The primes of F\[t\] above which the affine curve may be singular, or a variable may have a pole.
    pub(crate) fn special_primes(&self) -> Vec<Poly<F>> {
        match &self.0.engine {
            Engine::Tables(tables) => tables.model.special_primes.clone(),
            Engine::Tower(tower) => tower.special_primes().cloned().collect(),
        }
    }

    /// The places outside of which the curve is smooth and affine.
    pub(crate) fn special_places(&self) -> Vec<Place<F>> {
        self.places_above_primes(&self.special_primes())
    }

    fn places_above_primes(&self, primes: &[Poly<F>]) -> Vec<Place<F>> {
        primes
            .iter()
            .flat_map(|prime| self.fibre(Chart::Finite, prime))
            .chain(self.infinite_fibre())
            .collect()
    }

    /// The places above the roots of a polynomial in t, and those at which the basis of the function field has poles.
    pub(crate) fn places_above(&self, polynomial: &Poly<F>) -> Result<Vec<Place<F>>> {
        let mut primes = Vec::new();
        let mut rest = polynomial.clone();
        if let Engine::Tower(tower) = &self.0.engine {
            for prime in tower.special_primes() {
                rest = self.ring().split_power(&rest, prime).unwrap_or_default().1;
                primes.push(prime.clone());
            }
        }
        limits::NORM_DEGREE.check(rest.len() - 1)?;
        for (prime, _) in self.ring().factor(&rest) {
            limits::FIBRE_DEGREE.check((prime.len() - 1) * self.extension_degree())?;
            primes.push(prime);
        }
        Ok(self.places_above_primes(&primes))
    }

    /// The places at which all of the functions vanish. Not all of them may be zero.
    pub fn common_zeros(&self, functions: &[Function<F>]) -> Result<Vec<Place<F>>> {
        functions.iter().try_for_each(|function| self.check_same(function.curve()))?;
        let mut functions: Vec<_> =
            functions.iter().filter(|function| !function.is_zero()).collect();
        functions.sort_by_cached_key(|function| (!function.is_in_base_field(), function.height()));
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
        let model = &self.tables().model;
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
