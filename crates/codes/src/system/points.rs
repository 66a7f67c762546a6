//! The points of a code, grouped by the fibres of the base coordinate t.

use std::sync::Arc;

use curves::{Curve, Place};
use galois::{Field, interpolation::Evaluator};

/// The divisor D of a code, which all of its evaluated spaces share.
pub(crate) struct EvaluationPoints<F: Field> {
    pub curve: Curve<F>,
    pub places: Arc<[Place<F>]>,
    /// The factors of the columns, for a differential code.
    pub(super) multipliers: Option<Arc<[F::Elem]>>,
    /// The point at each position.
    pub(super) list: Vec<Point<F::Elem>>,
    /// The positions, sorted by their value of t, with t = ∞ last.
    pub(super) order: Vec<usize>,
    /// Evaluates at the distinct finite values of t.
    pub(super) evaluator: Evaluator<F>,
}

pub(super) struct Point<E> {
    /// The value of t; `None` at infinity.
    pub base: Option<E>,
    pub ramification: usize,
    /// The index of that value among the evaluator's points.
    pub fibre: usize,
}

impl<F: Field> EvaluationPoints<F> {
    pub fn new(
        curve: &Curve<F>,
        places: Arc<[Place<F>]>,
        multipliers: Option<Arc<[F::Elem]>>,
    ) -> Self {
        let point = |place: &Place<F>| Point {
            base: place.base_point(),
            ramification: place.ramification(),
            fibre: 0,
        };
        let mut points: Vec<_> = places.iter().map(point).collect();
        let mut order = Vec::from_iter(0..places.len());
        order.sort_by_cached_key(|&position| {
            (points[position].base.is_none(), points[position].base)
        });
        let mut values = Vec::new();
        for &position in &order {
            values.extend(points[position].base.filter(|base| values.last() != Some(base)));
            points[position].fibre = values.len().saturating_sub(1);
        }
        Self {
            curve: curve.clone(),
            places,
            multipliers,
            list: points,
            order,
            evaluator: Evaluator::new(curve.field(), values),
        }
    }

    /// μ: the rank of a Riemann–Roch space as a module over the polynomials in t.
    #[inline]
    pub fn rank(&self) -> usize {
        self.curve.extension_degree()
    }
}
