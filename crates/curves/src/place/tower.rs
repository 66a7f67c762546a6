//! The rational points and the branches of a tower, as places.

use std::sync::Arc;

use galois::{Field, PolyRing};

use super::{Kind, Place};
use crate::{
    Curve,
    order::Chart,
    tower::{Branch, RootCache, Tower},
};

impl<F: Field> Tower<F> {
    /// The place of a branch. An unramified rational one outside the special fibres is kept as a point.
    pub fn place(&self, curve: &Curve<F>, branch: &Arc<Branch<F>>) -> Place<F> {
        let point = (!self.is_special(branch) && branch.ramification == 1)
            .then(|| branch.point())
            .flatten();
        Place::new(
            curve,
            point.map_or_else(|| Kind::Branch(branch.clone()), |point| Kind::Point(point.into())),
        )
    }

    /// The places at the smooth affine rational points with this value of t, by their coordinates.
    pub fn smooth_points(
        &self,
        curve: &Curve<F>,
        t: F::Elem,
        cache: &mut RootCache<F>,
    ) -> Vec<Place<F>> {
        if !self.is_special_value(t) {
            cache.has_met_multiple_root = false;
            let points = cache.solutions(curve.field(), self.polynomials(), t);
            let is_unramified = |point: &Vec<F::Elem>| !curve.field().is_zero(self.slope_at(point));
            if !cache.has_met_multiple_root || points.iter().all(is_unramified) {
                return points
                    .into_iter()
                    .map(|point| Place::new(curve, Kind::Point(point.into())))
                    .collect();
            }
        }
        let below = PolyRing::new(curve.field()).with_roots(&[t]);
        let smooth = |branch: Arc<Branch<F>>| {
            let point = branch.point().filter(|point| self.is_smooth_at(point))?;
            Some((point, self.place(curve, &branch)))
        };
        let mut points: Vec<_> =
            self.branches(Chart::Finite, &below, 1).into_iter().filter_map(smooth).collect();
        points.sort();
        points.into_iter().map(|(_, place)| place).collect()
    }

    /// The rational places that are not at smooth affine points: by the value of t with ∞ last, and then by their paths.
    pub fn other_rational_places(&self, curve: &Curve<F>) -> Vec<Place<F>> {
        let mut branches: Vec<_> = self.special_branches().collect();
        branches.retain(|branch| {
            branch.degree() == 1 && !branch.point().is_some_and(|point| self.is_smooth_at(&point))
        });
        branches.sort_by_cached_key(|branch| {
            (branch.chart, curve.field().neg(branch.below.coefficient(0)))
        });
        branches.into_iter().map(|branch| self.place(curve, branch)).collect()
    }

    /// The rational places at which the variables have these values, in the order of the steps.
    pub fn places_at(&self, curve: &Curve<F>, point: &[F::Elem]) -> Vec<Place<F>> {
        let field = curve.field();
        let is_solution =
            self.polynomials().all(|equation| field.is_zero(equation.value(field, point)));
        if !is_solution {
            return Vec::new();
        }
        if !self.is_special_value(point[0]) && !field.is_zero(self.slope_at(point)) {
            return vec![Place::new(curve, Kind::Point(point.into()))];
        }
        let mut branches =
            self.branches(Chart::Finite, &PolyRing::new(field).with_roots(&point[..1]), usize::MAX);
        branches.retain(|branch| branch.point_under().is_some_and(|own| own == point));
        branches.iter().map(|branch| self.place(curve, branch)).collect()
    }
}
