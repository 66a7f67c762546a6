//! Places one after another, in an order that never changes.

use galois::{Field, Poly, interpolation::Evaluator};

use super::Place;
use crate::{
    Curve, Result,
    curve::Engine,
    limits,
    order::Chart,
    tower::{RootCache, Tower, sorts_points},
};

/// Up to this many elements, trying every y on the vector kernels beats finding roots.
const MAX_SCANNED_ORDER: u64 = 2048;

impl<F: Field> Curve<F> {
    /// The rational places, lazily, in this order:
    ///
    /// 1. the smooth affine points, by the integer form of x and then of y;
    /// 2. the branches at singular affine points, likewise;
    /// 3. the places at infinity: that at (1 : 0 : 0), then those at (X : 1 : 0) by X.
    ///
    /// Branches at one point come in the order of [`Place`].
    ///
    /// A tower begins with the affine points at which its equations are defined and their Jacobian
    /// matrix has full rank, by their coordinates. The other places follow by the value of t, with ∞
    /// last. Within a fibre they are sorted one step at a time: by the valuation of the step's
    /// variable from the lowest up, then by the root of the Newton polygon's edge, and so on for the
    /// later terms of the variable's series.
    pub fn rational_places(&self) -> impl Iterator<Item = Place<F>> {
        let of_tower = self.as_tower().into_iter().flat_map(|tower| self.places_of_tower(tower));
        of_tower.chain(self.is_plane().then(|| self.places_of_plane_curve()).into_iter().flatten())
    }

    fn places_of_tower<'a>(&'a self, tower: &'a Tower<F>) -> impl Iterator<Item = Place<F>> {
        let mut cache = RootCache::new();
        let mut affine =
            self.field().elements().flat_map(move |t| tower.smooth_points(self, t, &mut cache));
        let mut reordered = Vec::new();
        if !tower.order.is_sorted() && sorts_points(self.field()) {
            reordered.extend(&mut affine);
            reordered.sort_by_cached_key(Place::affine_coordinates);
        }
        let others = std::iter::once_with(|| tower.other_rational_places(self)).flatten();
        reordered.into_iter().chain(affine).chain(others)
    }

    fn places_of_plane_curve(&self) -> impl Iterator<Item = Place<F>> {
        let field = self.field();
        let scanner = field
            .size()
            .filter(|&size| size <= MAX_SCANNED_ORDER)
            .map(|_| Evaluator::new(field, field.elements().collect()));
        let is_vertical = self.plane_equation().degree_in_w() == 0;
        let abscissa =
            is_vertical.then(|| self.ring().roots(&self.plane_equation().coefficients()[0])[0]);
        let vertical = abscissa
            .into_iter()
            .flat_map(move |x| field.elements().map(move |y| self.simple_place(y, x)));
        let mut cache = RootCache::new();
        let affine = field
            .elements()
            .take_while(move |_| !is_vertical)
            .flat_map(move |x| self.smooth_points(x, scanner.as_ref(), &mut cache));
        vertical
            .chain(affine)
            .chain(std::iter::once_with(|| self.other_rational_places()).flatten())
    }

    /// The places of one degree, lazily. Beyond degree 1 they come by the polynomial in t under
    /// them, from the least up, with those above t = ∞ last.
    pub fn places_of_degree(&self, degree: usize) -> Result<impl Iterator<Item = Place<F>>> {
        let field = self.field();
        let ring = self.ring();
        limits::FIBRE_DEGREE.check(degree.saturating_mul(self.extension_degree()))?;
        let candidates = (1..=degree)
            .filter(move |&below| degree > 1 && degree.is_multiple_of(below))
            .flat_map(|below| monic_polynomials(field, below));
        let fibres = candidates
            .filter(move |below| ring.is_irreducible(below))
            .flat_map(|below| self.fibre(Chart::Finite, &below));
        let higher = fibres
            .chain(self.infinite_fibre())
            .filter(move |place| degree > 1 && place.degree() == degree);
        Ok((degree == 1).then(|| self.rational_places()).into_iter().flatten().chain(higher))
    }

    fn smooth_points(
        &self,
        x: F::Elem,
        scanner: Option<&Evaluator<F>>,
        cache: &mut RootCache<F>,
    ) -> Vec<Place<F>> {
        if let Some(tower) =
            self.as_tower().filter(|tower| tower.order == [0, 1] && !tower.is_special_value(x))
        {
            return tower.smooth_points(self, x, cache);
        }
        let field = self.field();
        let ring = self.ring();
        let fibre = self.plane_equation().at(ring, x);
        let roots = scanner.map_or_else(
            || cache.roots_of(field, fibre.clone()).to_vec(),
            |scanner| {
                field
                    .elements()
                    .zip(scanner.evaluate(1, fibre.coefficients()))
                    .filter(|&(_, value)| field.is_zero(value))
                    .map(|(y, _)| y)
                    .collect()
            },
        );
        let Engine::Tables(tables) = &self.0.engine else {
            let affine = self.plane_equation();
            let slopes = [ring.derivative(&fibre), affine.derivative_in_t(ring).at(ring, x)];
            let is_smooth =
                |&y: &F::Elem| slopes.iter().any(|slope| !field.is_zero(ring.evaluate(slope, y)));
            return roots
                .into_iter()
                .filter(is_smooth)
                .filter_map(|y| self.places_at_affine(&[x, y]).pop())
                .collect();
        };
        let model = &tables.model;
        let place = |y: F::Elem| {
            let (t, w) = model.orient(x, y);
            if !field.is_zero(model.vertical.value(ring, t, w)) {
                Some(self.simple_place(t, w))
            } else if !field.is_zero(model.horizontal.value(ring, t, w)) {
                self.places_at([x, y, field.one()]).pop()
            } else {
                None
            }
        };
        roots.into_iter().filter_map(place).collect()
    }

    fn other_rational_places(&self) -> Vec<Place<F>> {
        let keyed =
            self.special_places().into_iter().filter(|place| place.degree() == 1).filter_map(
                |place| {
                    let [x, y, z] = place.coordinates()?;
                    let key = if self.field().is_zero(z) { (true, y, x) } else { (false, x, y) };
                    (key.0 || place.is_above_singular_point()).then_some((key, place))
                },
            );
        let mut keyed: Vec<_> = keyed.collect();
        keyed.sort();
        keyed.into_iter().map(|(_, place)| place).collect()
    }
}

fn monic_polynomials<F: Field>(field: &F, degree: usize) -> impl Iterator<Item = Poly<F>> {
    let next = |current: &Poly<F>| {
        let mut digits = current.coefficients().to_vec();
        let (_, lower) = digits.split_last_mut()?;
        for digit in lower {
            *digit = field.big_element(&(field.big_integer(*digit) + 1u8)).unwrap_or_default();
            if !field.is_zero(*digit) {
                return Some(Poly::new(digits));
            }
        }
        None
    };
    std::iter::successors(Some(Poly::monomial(field.one(), degree)), next)
}
