//! The place Q at which votes are taken, and the distance that they prove.
//!
//! Coefficient k of f at Q has ν_k voters: the pole orders j at Q that some function has, and
//! that no function of L(G − kQ + jQ − D) has in full. With 2·errors < ν_k the majority is right.
//! Always ν_k ≥ d* + k, and the *order bound* is the least ν_k over the free coefficients.

use codes::{
    AgCode, Result,
    system::{LocalBasis, Site, System, Table},
};
use curves::{Divisor, Place};
use galois::{Field, Rows};

/// The most places whose order bounds are compared.
const CANDIDATES: usize = 6;

pub(crate) struct Centre<F: Field> {
    pub place: Place<F>,
    /// Where Q is in D, if D leaves no rational place free.
    pub position: Option<usize>,
    pub bound: i64,
}

impl<F: Field> Centre<F> {
    pub fn choose(code: &AgCode<F>) -> Result<Self> {
        let (curve, designed) = (code.curve(), code.designed_distance());
        let twice_genus = 2 * curve.genus() as i64;
        // Otherwise the first coefficient is free and has exactly d* voters, whichever Q is taken.
        let can_gain = designed < twice_genus || code.evaluation_degree() < twice_genus;
        let is_plain = code.dimension() == 0 || code.dimension() == code.length();

        let (poles, used) =
            (curve.base_poles(), code.points().iter().collect::<std::collections::HashSet<_>>());
        let favoured = code.divisor().terms().chain(poles.terms()).map(|(place, _)| place.clone());
        let mut free = favoured
            .chain(curve.rational_places())
            .filter(|place| place.degree() == 1 && !used.contains(place));
        let mut tried: Vec<Place<F>> = Vec::new();
        let mut best: Option<Self> = None;
        for place in free.by_ref().take(if can_gain && !is_plain { CANDIDATES } else { 1 }) {
            if !tried.contains(&place) {
                let bound =
                    if can_gain && !is_plain { order_bound(code, &place)? } else { designed };
                tried.push(place.clone());
                if best.as_ref().is_none_or(|best| bound > best.bound) {
                    best = Some(Self { place, position: None, bound });
                }
            }
        }
        let mut centre = best.unwrap_or_else(|| Self {
            place: code.points()[0].clone(),
            position: Some(0),
            bound: designed,
        });
        centre.bound = centre.bound.max(1);
        Ok(centre)
    }
}

fn order_bound<F: Field>(code: &AgCode<F>, place: &Place<F>) -> Result<i64> {
    let (designed, genus) = (code.designed_distance(), code.curve().genus() as i64);
    let multiple = |count: i64| &Divisor::from(place.clone()) * count;
    // The first free coefficient comes by k = g − min(d*, 0), and ν_k − k varies by at most g.
    let depth = 2 * genus + 1 - designed.min(0);
    let free = LocalBasis::new(&Table::of_power(code, 1, 1)?, place, depth as usize)?;
    if designed >= 2 * genus {
        return Ok(designed + free.valuations().first().map_or(0, |&k| k as i64));
    }
    let members = LocalBasis::new(
        &Table::of_shifted_power(code, 0, &multiple(2 * genus))?,
        place,
        2 * genus as usize + 1,
    )?;
    let gaps: Vec<_> = (1..2 * genus)
        .filter(|j| members.valuations().binary_search(&((2 * genus - j) as usize)).is_err())
        .collect();

    // The orders i at which L(G − D + iQ) grows lie from d* on, and include all from d* + 2g on.
    let top = designed + 2 * genus;
    let system = System::new(vec![Table::of_shifted_power(code, 1, &multiple(top))?]);
    let mut problem = system.problem(code.length());
    system
        .positions()
        .try_for_each(|position| problem.vanish(position, &[code.field().one()], 1))?;
    let width = 2 * genus as usize + 1;
    let series = problem.solve(1)?.space(0)?.series(&Site::new(&system, place, width)?)?;
    let pivots =
        Rows::from_rows(code.field(), width, &Vec::from_iter(series.chunks(width))).echelon();
    let grows = |i: i64| i > top || pivots.binary_search(&((top - i) as usize)).is_ok();

    // A coefficient that a function vanishing on D can change is not part of the codeword.
    let coefficients = free.valuations().iter().map(|&k| k as i64).filter(|&k| !grows(-k));
    let voters = |k: i64| {
        (0..=top + k).filter(|j| gaps.binary_search(j).is_err() && !grows(j - k)).count() as i64
    };
    Ok(coefficients.map(voters).min().unwrap_or(designed).min(designed + depth))
}
