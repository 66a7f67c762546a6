//! The points of the projective plane under places, and the singular ones among them.

use galois::{Field, Poly, Rows, grouped};

use super::{Kind, Place, expansion::Shifted};
use crate::{
    Curve,
    curve::{Engine, assert_elements},
    order::Chart,
};

/// A singular point of the projective plane curve, with its conjugates.
#[derive(Clone, Debug)]
pub struct SingularPoint<F: Field> {
    degree: usize,
    places: Vec<Place<F>>,
}

impl<F: Field> SingularPoint<F> {
    /// The degree of the field that its coordinates generate.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// (X : Y : Z) with the last nonzero one equal to 1, if the point is rational.
    pub fn coordinates(&self) -> Option<[F::Elem; 3]> {
        self.places[0].coordinates()
    }

    /// The places above the point: its branches.
    pub fn places(&self) -> &[Place<F>] {
        &self.places
    }
}

impl<F: Field> Place<F> {
    /// The point (X : Y : Z) under the place, with the last nonzero coordinate equal to 1, if
    /// that point is rational. A tower has only [affine coordinates](Place::affine_coordinates).
    pub fn coordinates(&self) -> Option<[F::Elem; 3]> {
        if !self.curve.is_plane() {
            return None;
        }
        if let Kind::Point(point) = &self.kind {
            let point = self.curve.tower().in_declared_order(point);
            return Some([point[0], point[1], self.curve.field().one()]);
        }
        if let Kind::Simple { t, w } = self.kind {
            let (x, y) = self.curve.tables().model.orient(t, w);
            return Some([x, y, self.curve.field().one()]);
        }
        let centre = self.centre();
        centre
            .iter()
            .all(|coordinate| coordinate.len() <= 1)
            .then(|| centre.map(|coordinate| coordinate.coefficient(0)))
    }

    /// The same point with coordinates in the residue field, as polynomials in its generator.
    fn centre(&self) -> [Poly<F>; 3] {
        match self.prime() {
            Some(prime) => prime.centre.get_or_init(|| self.find_centre()).clone(),
            None => self.find_centre(),
        }
    }

    fn find_centre(&self) -> [Poly<F>; 3] {
        let ring = self.curve.ring();
        let modulus = self.residue_modulus();
        let zero = Shifted { valuation: i64::MAX, value: Poly::zero() };
        let term = |function| self.leading_term(&function).unwrap_or_else(|_| zero.clone());
        let terms = [
            term(self.curve.x()),
            term(self.curve.y()),
            Shifted { valuation: 0, value: ring.one() },
        ];
        // Dividing by the last coordinate of least valuation makes it 1, and the others finite.
        let unit =
            terms.iter().rev().min_by_key(|term| term.valuation).cloned().unwrap_or_default();
        let inverse = ring.inverse_mod(&unit.value, &modulus).unwrap_or_default();
        terms.map(|term| {
            if term.valuation == unit.valuation {
                ring.mul_mod(&term.value, &inverse, &modulus)
            } else {
                Poly::zero()
            }
        })
    }

    /// X^i·Y^j·Z^k at a point over the residue field.
    fn monomial(&self, point: &[Poly<F>; 3], exponents: [usize; 3]) -> Poly<F> {
        let ring = self.curve.ring();
        let modulus = self.residue_modulus();
        let powers = point
            .iter()
            .zip(exponents)
            .map(|(coordinate, exponent)| ring.pow_mod(coordinate, &exponent.into(), &modulus));
        powers.fold(ring.one(), |product, power| ring.mul_mod(&product, &power, &modulus))
    }

    pub(crate) fn is_above_singular_point(&self) -> bool {
        let ring = self.curve.ring();
        let degree = self.curve.degree();
        let point = self.centre();
        (0..3).all(|variable| {
            let mut derivative = Poly::zero();
            for (c, i, j) in self.curve.plane_equation().terms() {
                let mut exponents = [i, j, degree - i - j];
                let factor = ring.field().mul(c, ring.field().residue(exponents[variable] as i64));
                exponents[variable] = exponents[variable].saturating_sub(1);
                ring.add_term(&mut derivative, factor, 0, &self.monomial(&point, exponents));
            }
            derivative.is_zero()
        })
    }

    /// The linear forms that give the values of the monomials of a degree at the centre. Their
    /// span is the same for conjugate points, and tells closed points of at most that degree apart.
    fn centre_key(&self, degree: usize) -> Vec<Vec<F::Elem>> {
        let point = self.centre();
        let exponents =
            (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j, degree - i - j]));
        let values: Vec<_> = exponents.map(|exponents| self.monomial(&point, exponents)).collect();
        let forms: Vec<Vec<_>> = (0..self.degree())
            .map(|power| values.iter().map(|value| value.coefficient(power)).collect())
            .collect();
        let mut forms = Rows::from_rows(self.curve.field(), values.len(), &forms);
        (0..forms.echelon().len()).map(|row| forms.row(row)).collect()
    }
}

impl<F: Field> Curve<F> {
    /// The singular points of the projective plane curve, by their first places. A tower has none.
    #[inline(never)]
    pub fn singular_points(&self) -> Vec<SingularPoint<F>> {
        if !self.is_plane() {
            return Vec::new();
        }
        let mut places = self.special_places();
        places.retain(Place::is_above_singular_point);
        places.sort();
        let degree = places.last().map_or(0, Place::degree);
        let keyed = places.into_iter().map(|place| (place.centre_key(degree), place));
        let mut points: Vec<_> = grouped(keyed.collect())
            .into_iter()
            .map(|(key, places)| SingularPoint { degree: key.len(), places })
            .collect();
        points.sort_by(|a, b| a.places.cmp(&b.places));
        points
    }

    /// The places above the line at infinity. In a tower, the poles of the first variable.
    pub fn places_at_infinity(&self) -> Vec<Place<F>> {
        if self.as_tower().is_some_and(|tower| tower.order[0] == 0) {
            return self.infinite_fibre();
        }
        let mut places = self.special_places();
        let x = self.x();
        places.retain(|place| match self.is_plane() {
            true => place.centre()[2].is_zero(),
            false => place.valuation(&x).is_ok_and(|valuation| valuation < 0),
        });
        places
    }

    /// The places at which the [variables](Curve::variables) have these values: none if the point is
    /// off the curve, several at some singular points.
    ///
    /// # Panics
    /// If a coordinate is not an element of the curve's field.
    #[inline(never)]
    pub fn places_at_affine(&self, point: &[F::Elem]) -> Vec<Place<F>> {
        assert_elements(self.field(), point.iter().copied());
        match &self.0.engine {
            _ if point.len() != self.variables().count() => Vec::new(),
            Engine::Tables(_) => self.places_at([point[0], point[1], self.field().one()]),
            Engine::Tower(tower) => tower.places_at(self, &tower.in_step_order(point)),
        }
    }

    /// The places above the point (X : Y : Z): none if it is off the curve, several at some singular points.
    /// A tower has no such points; see [`Curve::places_at_affine`].
    ///
    /// # Panics
    /// If a coordinate is not an element of the curve's field.
    pub fn places_at(&self, [x, y, z]: [F::Elem; 3]) -> Vec<Place<F>> {
        assert_elements(self.field(), [x, y, z]);
        let field = self.field();
        let ring = self.ring();
        let scale = [z, y, x].into_iter().find_map(|coordinate| field.inv(coordinate));
        let Some(scale) = scale.filter(|_| self.is_plane()) else { return Vec::new() };
        let point = [x, y, z].map(|coordinate| field.mul(coordinate, scale));
        let mut places = match &self.0.engine {
            _ if field.is_zero(z) => self.places_at_infinity(),
            Engine::Tower(_) => self.places_at_affine(&point[..2]),
            Engine::Tables(tables) => {
                let model = &tables.model;
                let (t, w) = model.orient(point[0], point[1]);
                if !field.is_zero(model.equation.value(ring, t, w)) {
                    Vec::new()
                } else if !field.is_zero(model.vertical.value(ring, t, w)) {
                    vec![self.simple_place(t, w)]
                } else {
                    self.fibre(Chart::Finite, &ring.with_roots(&[t]))
                }
            }
        };
        places.retain(|place| place.coordinates() == Some(point));
        places
    }
}
