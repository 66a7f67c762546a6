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
        let check_length =
            |length: usize| limits::check("the length of the code", length, limits::MAX_LENGTH);
        let outside = || curve.rational_places().filter(|place| divisor.coefficient(place) == 0);
        let places: Vec<_> = match self {
            Self::All => {
                // The Hasse–Weil bound refuses a large field without a search.
                let order = curve.field().size().map_or(usize::MAX, |size| size as usize);
                check_length(order.saturating_sub(
                    2 * curve.genus() * (order.isqrt() + 1) + divisor.terms().count(),
                ))?;
                outside().take(limits::MAX_LENGTH + 1).collect()
            }
            Self::First(wanted) => {
                check_length(wanted)?;
                let places: Vec<_> = outside().take(wanted).collect();
                if places.len() < wanted {
                    return Err(Error::TooFewPoints { wanted, available: places.len() });
                }
                places
            }
            Self::Places(places) => check(curve, divisor, &places).map(|()| places)?,
        };
        check_length(places.len())?;
        if places.is_empty() { Err(Error::NoPoints) } else { Ok(places) }
    }
}

fn check<F: Field>(curve: &Curve<F>, divisor: &Divisor<F>, places: &[Place<F>]) -> Result<()> {
    let mut seen = HashSet::new();
    places.iter().try_for_each(|place| match place {
        _ if place.curve() != curve => Err(curves::Error::DifferentCurves.into()),
        _ if place.degree() != 1 => Err(curves::Error::NotRational(place.to_string()).into()),
        _ if divisor.coefficient(place) != 0 => Err(Error::PointInSupport(place.to_string())),
        _ if !seen.insert(place) => Err(Error::RepeatedPoint(place.to_string())),
        _ => Ok(()),
    })
}
