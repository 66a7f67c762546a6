//! The columns of a code: its points, which a long code counts and does not store, and their factors.

use std::{
    iter::successors,
    sync::{Arc, OnceLock},
};

use curves::{Curve, Divisor, Place, RiemannRochSpace};
use galois::Field;

use super::EvaluationPoints;
use crate::Result;

/// The places whose values are computed at a time.
const PIECE: usize = 1 << 14;

pub(crate) struct Columns<F: Field> {
    pub curve: Curve<F>,
    pub len: usize,
    source: Source<F>,
    /// What the values of functions are multiplied by.
    pub multipliers: Option<Arc<[F::Elem]>>,
    listed: OnceLock<Arc<[Place<F>]>>,
    grouped: OnceLock<Arc<EvaluationPoints<F>>>,
}

/// Where the points come from.
pub(crate) enum Source<F: Field> {
    Listed(Arc<[Place<F>]>),
    /// The first rational places outside a divisor.
    First {
        count: usize,
        outside: Divisor<F>,
    },
    /// The points β^(count − 1), …, β, 1 of the line.
    Powers {
        count: usize,
        base: F::Elem,
    },
}

impl<F: Field> Columns<F> {
    pub fn new(
        curve: &Curve<F>,
        source: Source<F>,
        multipliers: Option<Vec<F::Elem>>,
    ) -> Arc<Self> {
        let (len, listed) = match &source {
            Source::Listed(places) => (places.len(), places.clone().into()),
            Source::First { count, .. } | Source::Powers { count, .. } => (*count, OnceLock::new()),
        };
        let multipliers = multipliers.map(Arc::from);
        Arc::new(Self {
            curve: curve.clone(),
            len,
            source,
            multipliers,
            listed,
            grouped: OnceLock::new(),
        })
    }

    /// Each point in turn, without storing them.
    pub fn iter(&self) -> Box<dyn Iterator<Item = Place<F>> + '_> {
        let field = self.curve.field();
        match (self.listed.get(), &self.source) {
            (Some(places), _) | (_, Source::Listed(places)) => Box::new(places.iter().cloned()),
            (_, Source::First { count, outside }) => {
                let places = self.curve.rational_places();
                Box::new(places.filter(|place| outside.coefficient(place) == 0).take(*count))
            }
            (_, &Source::Powers { count, base }) => {
                let step = field.inv(base).unwrap_or_default();
                let first = field.pow(base, count as u64 - 1);
                let powers = successors(Some(first), move |&power| Some(field.mul(power, step)));
                Box::new(powers.take(count).map(|x| place_on_line(&self.curve, x)))
            }
        }
    }

    /// All points, which are stored from now on.
    pub fn places(&self) -> &Arc<[Place<F>]> {
        self.listed.get_or_init(|| self.iter().collect())
    }

    /// The points as the interpolation needs them.
    pub fn grouped(&self) -> &Arc<EvaluationPoints<F>> {
        let group =
            || EvaluationPoints::new(&self.curve, self.places().clone(), self.multipliers.clone());
        self.grouped.get_or_init(|| Arc::new(group()))
    }

    /// Gives `take` the values of the μ generators of a space at each wanted position, without the multipliers.
    pub fn for_values(
        &self,
        space: &RiemannRochSpace<F>,
        is_wanted: &dyn Fn(usize) -> bool,
        take: &mut dyn FnMut(usize, &[F::Elem]),
    ) -> Result<()> {
        let end = (0..self.len).rfind(|&position| is_wanted(position)).map_or(0, |last| last + 1);
        let mut wanted =
            self.iter().take(end).enumerate().filter(|&(position, _)| is_wanted(position));
        loop {
            let (positions, places): (Vec<_>, Vec<_>) = wanted.by_ref().take(PIECE).unzip();
            if places.is_empty() {
                return Ok(());
            }
            let values = space.expand_generators(&places, 1)?;
            let rows = values.chunks(self.curve.extension_degree());
            positions.into_iter().zip(rows).for_each(|(position, values)| take(position, values));
        }
    }

    pub fn multiplier(&self, position: usize) -> F::Elem {
        self.multipliers.as_ref().map_or(self.curve.field().one(), |all| all[position])
    }
}

/// The point of the line y = 0 with this x.
pub(crate) fn place_on_line<F: Field>(line: &Curve<F>, x: F::Elem) -> Place<F> {
    line.places_at([x, line.field().zero(), line.field().one()]).remove(0)
}
