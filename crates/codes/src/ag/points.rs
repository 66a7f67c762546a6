//! The choice of evaluation points.

use std::collections::HashSet;

use curves::{Curve, Divisor, Place};
use galois::{Field, progress};

use crate::{
    Error, Result,
    limits::{self, MAX_INTERPOLATED_LENGTH, MAX_LENGTH},
    system::{Fibres, Source},
};

/// So many first points show whether a long code can have fibres.
const SAMPLE: usize = 1 << 14;

/// The evaluation points D of a code, in the order of its columns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Points<F: Field> {
    /// Every rational place outside the support of G, in the order of [`Curve::rational_places`].
    All,
    /// The first so many of those. No more are enumerated.
    First(usize),
    /// These rational places.
    Places(Vec<Place<F>>),
}

impl<F: Field> Points<F> {
    pub(super) fn resolve(self, curve: &Curve<F>, divisor: &Divisor<F>) -> Result<Source<F>> {
        divisor.terms().try_for_each(|(place, _)| check_curve(curve, place))?;
        // The Hasse–Weil bound tells of many points without a search.
        let order = curve.field().order();
        let missing = (order.sqrt() + 1u8) * (2 * curve.genus()) + divisor.terms().count();
        let least = if order > missing { order - missing } else { 0u8.into() };
        let wanted = match self {
            Self::All if least > MAX_LENGTH.into() => {
                return Err(limits::LENGTH.refuse(format!("at least {least}")).into());
            }
            Self::All => None,
            Self::First(wanted) => Some(wanted),
            Self::Places(places) => {
                check(curve, divisor, &places)?;
                return listed(places);
            }
        };
        wanted.map_or(Ok(()), |wanted| limits::LENGTH.check(wanted))?;
        let least = usize::try_from(least).unwrap_or(usize::MAX).min(wanted.unwrap_or(usize::MAX));

        let outside = curve.rational_places().filter(|place| divisor.coefficient(place) == 0);
        let mut places = outside.take(wanted.unwrap_or(MAX_LENGTH + 1));
        let sample =
            if least > MAX_INTERPOLATED_LENGTH { SAMPLE } else { MAX_INTERPOLATED_LENGTH + 1 };
        let first = Vec::from_iter(places.by_ref().take(sample));
        let is_long = first.len() == sample;
        if is_long && !Fibres::may_suit(&first, least.max(sample)) {
            return Err(limits::INTERPOLATED_LENGTH.refuse_at_least(least.max(sample)).into());
        }
        let count = if wanted == Some(least) { least } else { first.len() + count(places)? };
        if let Some(wanted) = wanted.filter(|&wanted| count < wanted) {
            return Err(Error::TooFewPoints { wanted, available: count });
        }
        if count > MAX_LENGTH {
            return Err(limits::LENGTH.refuse_at_least(count).into());
        }
        if is_long { Ok(Source::First { count, outside: divisor.clone() }) } else { listed(first) }
    }
}

fn count<T>(items: impl Iterator<Item = T>) -> Result<usize> {
    let mut count = 0;
    for _ in items {
        count += 1;
        if count % SAMPLE == 0 {
            progress::report(format_args!("counting the points"))?;
        }
    }
    Ok(count)
}

fn listed<F: Field>(places: Vec<Place<F>>) -> Result<Source<F>> {
    limits::LENGTH.check(places.len())?;
    if places.is_empty() { Err(Error::NoPoints) } else { Ok(Source::Listed(places.into())) }
}

fn check<F: Field>(curve: &Curve<F>, divisor: &Divisor<F>, places: &[Place<F>]) -> Result<()> {
    let mut seen = HashSet::new();
    places.iter().try_for_each(|place| match place {
        _ if place.curve() != curve => check_curve(curve, place),
        _ if place.degree() != 1 => Err(curves::Error::NotRational(place.to_string()).into()),
        _ if divisor.coefficient(place) != 0 => Err(Error::PointInSupport(place.to_string())),
        _ if !seen.insert(place) => Err(Error::RepeatedPoint(place.to_string())),
        _ => Ok(()),
    })
}

fn check_curve<F: Field>(curve: &Curve<F>, place: &Place<F>) -> Result<()> {
    if place.curve() == curve { Ok(()) } else { Err(curves::Error::DifferentCurves.into()) }
}
