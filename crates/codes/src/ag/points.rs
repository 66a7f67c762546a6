//! The choice of evaluation points.

use std::collections::HashSet;

use curves::{Curve, Divisor, Place};
use galois::Field;

use crate::{Error, Result, limits};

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
    pub(super) fn resolve(self, curve: &Curve<F>, divisor: &Divisor<F>) -> Result<Vec<Place<F>>> {
        divisor.terms().try_for_each(|(place, _)| check_curve(curve, place))?;
        let outside = || curve.rational_places().filter(|place| divisor.coefficient(place) == 0);
        let places: Vec<_> = match self {
            Self::All => {
                // The Hasse–Weil bound refuses a large field without a search.
                let order = curve.field().order();
                let missing = (order.sqrt() + 1u8) * (2 * curve.genus()) + divisor.terms().count();
                let too_many = |least| limits::LENGTH.refuse(format!("at least {least}"));
                if order > &missing + limits::MAX_LENGTH {
                    return Err(too_many(order - missing).into());
                }
                let places: Vec<_> = outside().take(limits::MAX_LENGTH + 1).collect();
                if places.len() > limits::MAX_LENGTH {
                    return Err(too_many(places.len().into()).into());
                }
                places
            }
            Self::First(wanted) => {
                limits::LENGTH.check(wanted)?;
                let places: Vec<_> = outside().take(wanted).collect();
                if places.len() < wanted {
                    return Err(Error::TooFewPoints { wanted, available: places.len() });
                }
                places
            }
            Self::Places(places) => check(curve, divisor, &places).map(|()| places)?,
        };
        limits::LENGTH.check(places.len())?;
        if places.is_empty() { Err(Error::NoPoints) } else { Ok(places) }
    }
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
