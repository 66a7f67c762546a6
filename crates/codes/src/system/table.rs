//! A Riemann–Roch space, tabulated at the points of a code.

use std::{
    borrow::Cow,
    sync::{Arc, OnceLock},
};

use curves::{Divisor, RiemannRochSpace};
use galois::{Field, Rows};

use super::{Layout, layout::Point, site::Frame};
use crate::{AgCode, Result, limits};

/// The first jets of the μ generators of a space L(A), at every point of a code.
///
/// A function Σ c_j(t)·v_j of the space, at any level, is given by its *coefficients*: that of
/// t^k in c_j at k·μ + j.
pub struct Table<F: Field> {
    pub(crate) layout: Arc<Layout<F>>,
    space: RiemannRochSpace<F>,
    degree: i64,
    /// The power of the code's column factors that the values carry.
    weight: i64,
    depth: usize,
    jets: Vec<F::Elem>,
    /// For each position, the jets to the depth that a cut and an adaptation need. Few positions
    /// ever do, so they are computed at first use.
    deep: Vec<OnceLock<Box<[F::Elem]>>>,
    /// For a small space, the echelon form of its values with the columns in the layout's order,
    /// and a spare row. Built at first use.
    pub(super) generator: OnceLock<Option<Rows<F>>>,
}

impl<F: Field> Table<F> {
    /// The space L(i·H) of the i-th star power of a code, with `depth` jets at each point.
    pub fn of_power(code: &AgCode<F>, power: i64, depth: usize) -> Result<Arc<Self>> {
        if (power, depth) == (1, 1) {
            return Ok(code.table().clone());
        }
        Self::new(&code.table().layout, &(code.evaluation_divisor() * power), power, depth)
            .map(Arc::new)
    }

    /// The space L(i·H + A), with its values at each point.
    pub fn of_shifted_power(code: &AgCode<F>, power: i64, shift: &Divisor<F>) -> Result<Arc<Self>> {
        Self::new(&code.table().layout, &(&(code.evaluation_divisor() * power) + shift), power, 1)
            .map(Arc::new)
    }

    pub(crate) fn new(
        layout: &Arc<Layout<F>>,
        divisor: &Divisor<F>,
        weight: i64,
        depth: usize,
    ) -> Result<Self> {
        let (length, size) = (layout.places.len(), depth * layout.rank());
        limits::check_matrix(length, size)?;
        let space = layout.curve.riemann_roch(divisor)?;
        let deep = std::iter::repeat_with(OnceLock::new).take(length).collect();
        let mut table = Self {
            layout: layout.clone(),
            space,
            degree: divisor.degree(),
            weight,
            depth,
            jets: Vec::new(),
            deep,
            generator: OnceLock::new(),
        };
        let sorted: Vec<_> =
            layout.order.iter().map(|&position| layout.places[position].clone()).collect();
        let mut jets = vec![F::Elem::default(); length * size];
        for (&position, series) in layout
            .order
            .iter()
            .zip(table.space.expand_generators(&sorted, depth)?.chunks(size.max(1)))
        {
            let own = &mut jets[position * size..][..size];
            own.copy_from_slice(series);
            table.series_to_jets(position, own)?;
        }
        table.jets = jets;
        Ok(table)
    }

    /// The space.
    pub fn space(&self) -> &RiemannRochSpace<F> {
        &self.space
    }

    /// The values at all positions of a function at a level, from its coefficients.
    pub fn evaluate(&self, coefficients: &[F::Elem], level: i64) -> Vec<F::Elem> {
        let (field, rank) = (self.field(), self.layout.rank());
        let finite = self.layout.evaluator.evaluate(rank, coefficients);
        let top = |(j, bound): (usize, &i64)| {
            usize::try_from(bound + level)
                .ok()
                .and_then(|power| coefficients.get(power * rank + j).copied())
        };
        let infinite: Vec<_> = self
            .space
            .degree_bounds()
            .iter()
            .enumerate()
            .map(|entry| top(entry).unwrap_or_default())
            .collect();
        let value = |(point, jets): (&Point<F::Elem>, &[F::Elem])| {
            field.dot(
                if point.base.is_some() {
                    &finite[point.fibre * rank..][..rank]
                } else {
                    &infinite
                },
                &jets[..rank],
            )
        };
        self.layout
            .points
            .iter()
            .zip(self.jets.chunks_exact(self.depth * rank))
            .map(value)
            .collect()
    }

    #[inline]
    pub(crate) fn field(&self) -> &F {
        self.layout.curve.field()
    }

    pub(crate) fn length(&self) -> usize {
        self.layout.places.len()
    }

    pub(crate) fn degree(&self) -> i64 {
        self.degree
    }

    /// The values of the basis of the space, a function a row.
    pub(crate) fn basis_values(&self) -> Result<Rows<F>> {
        limits::check_matrix(self.space.dimension(), self.length())?;
        let (field, rank, points) = (self.field(), self.layout.rank(), &self.layout.points);
        let (mut rows, mut next) = (Rows::zeros(field, self.space.dimension(), self.length()), 0);
        for (j, &bound) in self.space.degree_bounds().iter().enumerate() {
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
        let rank = self.space.degree_bounds().len();
        &self.jets[position * self.depth * rank..][..rank]
    }

    /// At least `depth` jets at a position: jet b of generator j at b·μ + j.
    #[inline]
    pub(super) fn jets(&self, position: usize, depth: usize) -> Result<Cow<'_, [F::Elem]>> {
        let size = self.depth * self.layout.rank();
        if depth <= self.depth {
            Ok(Cow::Borrowed(&self.jets[position * size..][..size]))
        } else {
            self.deep_jets(position, depth)
        }
    }

    fn deep_jets(&self, position: usize, depth: usize) -> Result<Cow<'_, [F::Elem]>> {
        let compute = |depth: usize| -> Result<Vec<F::Elem>> {
            let mut jets = self
                .space
                .expand_generators(std::slice::from_ref(&self.layout.places[position]), depth)?;
            self.series_to_jets(position, &mut jets)?;
            Ok(jets)
        };
        // A search among all points looks one jet further than the table; only the anchor goes deep every time.
        let reach = if position == self.layout.order[0] {
            self.layout.rank() + self.layout.curve.genus() + 1
        } else {
            1
        };
        if depth > self.depth + reach {
            return compute(depth).map(Cow::Owned);
        }
        if self.deep[position].get().is_none() {
            let jets = compute(self.depth + reach)?.into_boxed_slice();
            self.deep[position].get_or_init(|| jets);
        }
        Ok(Cow::Borrowed(self.deep[position].get().map_or(&[], |jets| jets)))
    }

    fn series_to_jets(&self, position: usize, series: &mut [F::Elem]) -> Result<()> {
        let (field, rank) = (self.field(), self.layout.rank());
        if series.len() > rank {
            Frame::new(&self.layout.places[position], series.len() / rank)?
                .series_to_jets(series, rank);
        }
        if let Some(multipliers) = &self.layout.multipliers {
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
