//! A Riemann–Roch space, evaluated at the points of a code.

use std::{
    borrow::Cow,
    fmt,
    sync::{Arc, OnceLock},
};

use curves::{Divisor, Function, RiemannRochSpace};
use galois::{Field, Poly, Rows};

use super::{EvaluationPoints, expansion::JetBasis, points::Point, vanishing::Submodule};
use crate::{AgCode, Result, limits};

/// The first jets of the μ generators of a space L(A), at every point of a code.
///
/// The functions of L(A + m·poles(t)) are the sums Σ c_j(t)·v_j of those generators v_j, for
/// polynomials c_j of bounded degree. Such a function is given by its *coefficients*: a list in
/// which the coefficient of t^k in c_j has the index k·μ + j.
#[derive(Clone)]
pub struct EvaluatedSpace<F: Field> {
    pub(crate) points: Arc<EvaluationPoints<F>>,
    space: RiemannRochSpace<F>,
    /// The bound on the degree of each polynomial c_j in the space itself.
    degree_bounds: Vec<i64>,
    /// If this is only a part of `space`, its generators.
    pub(crate) submodule: Option<Submodule<F>>,
    degree: i64,
    /// The power of the code's column factors that the values carry.
    weight: i64,
    /// The number of jets that are stored for each point.
    pub(super) depth: usize,
    jets: Vec<F::Elem>,
    /// For each position, the deeper jets that are needed once its point is subtracted from F. That
    /// happens to few points, so these jets are computed at first use.
    deep: Vec<OnceLock<Box<[F::Elem]>>>,
    /// For a small space, the echelon form of its values with the columns sorted by t,
    /// and a spare row. Built at first use.
    pub(super) generator: OnceLock<Option<Rows<F>>>,
}

impl<F: Field> EvaluatedSpace<F> {
    /// The space L(i·H) of the i-th star power of a code, with `depth` jets at each point.
    pub fn of_power(code: &AgCode<F>, power: i64, depth: usize) -> Result<Arc<Self>> {
        if (power, depth) == (1, 1) {
            return Ok(code.evaluated_space()?.clone());
        }
        Self::new(
            &code.evaluated_space()?.points,
            &(code.evaluation_divisor() * power),
            power,
            depth,
        )
        .map(Arc::new)
    }

    /// The space L(i·H + A), with its values at each point.
    pub fn of_shifted_power(code: &AgCode<F>, power: i64, shift: &Divisor<F>) -> Result<Arc<Self>> {
        Self::new(
            &code.evaluated_space()?.points,
            &(&(code.evaluation_divisor() * power) + shift),
            power,
            1,
        )
        .map(Arc::new)
    }

    #[inline(never)]
    pub(crate) fn new(
        points: &Arc<EvaluationPoints<F>>,
        divisor: &Divisor<F>,
        weight: i64,
        depth: usize,
    ) -> Result<Self> {
        limits::check_matrix(points.places.len(), depth * points.rank())?;
        Self::of_space(points, points.curve.riemann_roch(divisor)?, weight, depth)
    }

    pub(crate) fn of_space(
        points: &Arc<EvaluationPoints<F>>,
        space: RiemannRochSpace<F>,
        weight: i64,
        depth: usize,
    ) -> Result<Self> {
        let length = points.places.len();
        let size = depth * points.rank();
        let deep = std::iter::repeat_with(OnceLock::new).take(length).collect();
        let mut evaluated = Self {
            points: points.clone(),
            degree_bounds: space.degree_bounds().to_vec(),
            submodule: None,
            degree: space.divisor().degree(),
            space,
            weight,
            depth,
            jets: Vec::new(),
            deep,
            generator: OnceLock::new(),
        };
        let sorted: Vec<_> =
            points.order.iter().map(|&position| points.places[position].clone()).collect();
        let mut jets = vec![F::Elem::default(); length * size];
        for (&position, series) in points
            .order
            .iter()
            .zip(evaluated.space.expand_generators(&sorted, depth)?.chunks(size.max(1)))
        {
            let own = &mut jets[position * size..][..size];
            own.copy_from_slice(series);
            evaluated.series_to_jets(position, own)?;
        }
        evaluated.jets = jets;
        Ok(evaluated)
    }

    /// The part of this space that has these generators, with these jets.
    pub(super) fn with_generators(&self, submodule: Submodule<F>, jets: Vec<F::Elem>) -> Self {
        Self {
            points: self.points.clone(),
            space: self.space.clone(),
            degree_bounds: submodule.pole_orders.iter().map(|order| -order).collect(),
            submodule: Some(submodule),
            jets,
            deep: std::iter::repeat_with(OnceLock::new).take(self.length()).collect(),
            generator: OnceLock::new(),
            ..*self
        }
    }

    /// The space. In a [re-encoded](super::System::reencoded) system, only a part of it is meant.
    pub fn space(&self) -> &RiemannRochSpace<F> {
        &self.space
    }

    /// The function with these coefficients.
    pub fn function(&self, coefficients: &[F::Elem]) -> Result<Function<F>> {
        if let Some(submodule) = &self.submodule {
            return submodule.parent().function(&submodule.in_parent(coefficients));
        }
        let rank = self.points.rank();
        let factor =
            |j: usize| Poly::new(coefficients.iter().skip(j).step_by(rank).copied().collect());
        Ok(self.space.combination(&(0..rank).map(factor).collect::<Vec<_>>())?)
    }

    /// The values at all positions of a function of L(A + `pole_order`·poles(t)), from its coefficients.
    ///
    /// # Panics
    /// If a coefficient is not an element of the code's field.
    pub fn evaluate(&self, coefficients: &[F::Elem], pole_order: i64) -> Vec<F::Elem> {
        let field = self.field();
        let rank = self.points.rank();
        let finite = self.points.evaluator.evaluate(rank, coefficients);
        let value = |(point, jets): (&Point<F::Elem>, &[F::Elem])| match point.base {
            Some(_) => field.dot(&finite[point.fibre * rank..][..rank], &jets[..rank]),
            None => field.zero(),
        };
        let mut values: Vec<_> = self
            .points
            .list
            .iter()
            .zip(self.jets.chunks_exact(self.depth * rank))
            .map(value)
            .collect();
        self.evaluate_at_infinity(coefficients, pole_order, &mut values);
        values
    }

    /// Sets the values at the points with t = ∞. There, only the highest power of t that the pole order allows has a value.
    pub(super) fn evaluate_at_infinity(
        &self,
        coefficients: &[F::Elem],
        pole_order: i64,
        values: &mut [F::Elem],
    ) {
        let rank = self.points.rank();
        let top = |(j, bound): (usize, &i64)| {
            let power = usize::try_from(bound + pole_order).ok();
            power.and_then(|power| coefficients.get(power * rank + j).copied()).unwrap_or_default()
        };
        let infinite = self
            .points
            .order
            .iter()
            .rev()
            .take_while(|&&position| self.points.list[position].base.is_none());
        for &position in infinite {
            let tops: Vec<_> = self.degree_bounds.iter().enumerate().map(top).collect();
            values[position] = self.field().dot(&tops, self.values(position));
        }
    }

    /// In row k·μ + j, the values of t^k·v_j at the points where t is finite.
    pub(super) fn monomial_values(&self, count: usize) -> Rows<F> {
        let field = self.field();
        let rank = self.points.rank();
        let bases: Vec<_> =
            self.points.list.iter().map(|point| point.base.unwrap_or_default()).collect();
        let mut rows = Rows::zeros(field, count, self.length());
        for j in 0..rank {
            let mut values: Vec<_> =
                (0..self.length()).map(|position| self.values(position)[j]).collect();
            for row in (j..count).step_by(rank) {
                rows.write(row, 0, &values);
                field.mul_entrywise(&mut values, &bases);
            }
        }
        rows
    }

    #[inline]
    pub(crate) fn field(&self) -> &F {
        self.points.curve.field()
    }

    pub(crate) fn length(&self) -> usize {
        self.points.places.len()
    }

    pub(super) fn degree_bounds(&self) -> &[i64] {
        &self.degree_bounds
    }

    pub(super) fn dimension(&self) -> usize {
        self.degree_bounds.iter().map(|bound| (bound + 1).max(0) as usize).sum()
    }

    pub(crate) fn degree(&self) -> i64 {
        self.degree
    }

    /// The values of the basis of the space, a function a row.
    pub fn basis_values(&self) -> Result<Rows<F>> {
        limits::check_matrix(self.dimension(), self.length())?;
        let field = self.field();
        let rank = self.points.rank();
        let points = &self.points.list;
        let mut rows = Rows::zeros(field, self.dimension(), self.length());
        let mut next = 0;
        for (j, &bound) in self.degree_bounds.iter().enumerate() {
            let mut values: Vec<_> =
                self.jets.iter().skip(j).step_by(self.depth * rank).copied().collect();
            for power in 0..=bound {
                let visible = |(point, &value): (&Point<F::Elem>, &F::Elem)| {
                    if point.base.is_some() || power == bound { value } else { field.zero() }
                };
                rows.write(next, 0, &points.iter().zip(&values).map(visible).collect::<Vec<_>>());
                next += 1;
                values.iter_mut().zip(points).for_each(|(value, point)| {
                    *value = field.mul(*value, point.base.unwrap_or(field.one()))
                });
            }
        }
        Ok(rows)
    }

    /// The values of the generators at a position.
    #[inline]
    pub(super) fn values(&self, position: usize) -> &[F::Elem] {
        let rank = self.degree_bounds.len();
        &self.jets[position * self.depth * rank..][..rank]
    }

    /// At least `depth` jets at a position: jet b of generator j at b·μ + j.
    #[inline]
    pub(super) fn jets(&self, position: usize, depth: usize) -> Result<Cow<'_, [F::Elem]>> {
        let size = self.depth * self.points.rank();
        if depth <= self.depth {
            Ok(Cow::Borrowed(&self.jets[position * size..][..size]))
        } else {
            self.deep_jets(position, depth)
        }
    }

    fn deep_jets(&self, position: usize, depth: usize) -> Result<Cow<'_, [F::Elem]>> {
        let compute = |depth: usize| -> Result<Vec<F::Elem>> {
            if let Some(submodule) = &self.submodule {
                let point = &self.points.list[position];
                return submodule.jets(
                    point.base,
                    point.ramification,
                    &submodule.parent().jets(position, depth)?,
                    depth,
                );
            }
            let mut jets = self
                .space
                .expand_generators(std::slice::from_ref(&self.points.places[position]), depth)?;
            self.series_to_jets(position, &mut jets)?;
            Ok(jets)
        };
        // The adaptation subtracts the reference point up to g + 1 times in a row. It tries every
        // other point just once, which needs one more jet than is stored.
        let extra_depth = if position == self.points.order[0] {
            self.points.rank() + self.points.curve.genus() + 1
        } else {
            1
        };
        if depth > self.depth + extra_depth {
            return compute(depth).map(Cow::Owned);
        }
        if self.deep[position].get().is_none() {
            let jets = compute(self.depth + extra_depth)?.into_boxed_slice();
            self.deep[position].get_or_init(|| jets);
        }
        Ok(Cow::Borrowed(self.deep[position].get().map_or(&[], |jets| jets)))
    }

    fn series_to_jets(&self, position: usize, series: &mut [F::Elem]) -> Result<()> {
        let field = self.field();
        let rank = self.points.rank();
        if series.len() > rank {
            JetBasis::new(&self.points.places[position], series.len() / rank)?
                .series_to_jets(series, rank);
        }
        if let Some(multipliers) = &self.points.multipliers {
            let factor = if self.weight < 0 {
                field.inv(multipliers[position]).unwrap_or_default()
            } else {
                multipliers[position]
            };
            field.scale(series, field.pow(factor, self.weight.unsigned_abs()));
        }
        Ok(())
    }
}

impl<F: Field> fmt::Debug for EvaluatedSpace<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "L({}) at {} points", self.space.divisor(), self.length())
    }
}
