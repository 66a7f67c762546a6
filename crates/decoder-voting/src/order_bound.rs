//! The place Q at which votes are taken, and the distance that they prove.
//!
//! The vote on coefficient k of f at Q has ν_k voters. They are counted by the pole orders j at Q
//! that some function has, but at which L(G − k·Q + j·Q − D) does not grow. The majority is right
//! if twice the number of errors is below ν_k. Always ν_k ≥ d* + k. The *order bound* is the least
//! ν_k over the coefficients that a codeword can choose freely.
//!
//! If the votes go back and forth between two places, they reach [Beelen's bound](codes::bounds), which may be larger.

use std::{cmp::Reverse, collections::HashSet};

use codes::{
    AgCode, Result,
    bounds::TwoPoints,
    limits::MAX_MATRIX_ENTRIES,
    system::{EvaluatedSpace, LocalBasis, PlaceExpansion, System},
};
use curves::{Divisor, Place};
use galois::{Field, Rows};

/// The most places whose order bounds are compared.
const CANDIDATES: usize = 6;
/// The most work μ³·h² that is spent on one of them, for generators of the degree h.
const MAX_WORK: u64 = 1 << 31;
/// On a plane curve up to this μ, every candidate is tried whatever it costs.
const MAX_SMALL_RANK: u64 = 64;

/// Pairs are formed among so many of the first candidates.
const PAIRED: usize = 3;
/// Up to this genus, a pair is tried even if G does not have both places.
const MAX_GENUS_FOR_ANY_PAIR: usize = 16;
/// The most steps that are examined at a pair of places.
const MAX_WIDTH: usize = 600;

#[derive(Clone)]
pub(crate) struct VotingPlace<F: Field> {
    /// Q.
    pub place: Place<F>,
    /// If the votes go on at other places: the number of coefficients at Q, and what follows.
    pub turn: Option<(usize, Box<Self>)>,
    /// The position of Q in D. It has one only if D takes every rational place.
    pub position: Option<usize>,
    /// The order bound at Q, and at least 1.
    pub distance_bound: i64,
}

impl<F: Field> VotingPlace<F> {
    /// The walk with the best order bound among the first few places outside D, those of G first, and the pairs of places that were tried.
    pub fn choose(code: &AgCode<F>) -> Result<(Self, Vec<TwoPoints<F>>)> {
        let curve = code.curve();
        let designed = code.designed_distance();
        let can_gain = can_gain(code);
        let poles = curve.base_poles();
        let used: HashSet<_> = code.points().iter().collect();
        let favoured = code.divisor().terms().chain(poles.terms()).map(|(place, _)| place.clone());
        let free = favoured
            .chain(curve.rational_places())
            .filter(|place| place.degree() == 1 && !used.contains(place));
        let mut tried: Vec<Place<F>> = Vec::new();
        let mut best: Option<Self> = None;
        for place in free.take(if can_gain { CANDIDATES } else { 1 }) {
            if tried.contains(&place) {
                continue;
            }
            tried.push(place.clone());
            let distance_bound = if can_gain && is_affordable(&place) {
                order_bound(code, &place)?
            } else {
                designed
            };
            if best.as_ref().is_none_or(|best| distance_bound > best.distance_bound) {
                best = Some(Self { place, turn: None, position: None, distance_bound });
            }
        }
        let inside = || Self {
            place: code.points()[0].clone(),
            turn: None,
            position: Some(0),
            distance_bound: designed,
        };
        let mut chosen = best.unwrap_or_else(inside);
        let pairs = if can_gain { pairs(code, tried, &used)? } else { Vec::new() };
        for walk in pairs.iter().map(TwoPoints::beelen) {
            if walk.bound > chosen.distance_bound {
                chosen = Self::along(&walk.legs, walk.bound).unwrap_or(chosen);
            }
        }
        Ok((Self { distance_bound: chosen.distance_bound.max(1), ..chosen }, pairs))
    }

    fn along(legs: &[(Place<F>, usize)], distance_bound: i64) -> Option<Self> {
        let ((place, steps), later) = legs.split_first()?;
        let turn = Self::along(later, distance_bound).map(|next| (*steps, Box::new(next)));
        Some(Self { place: place.clone(), turn, position: None, distance_bound })
    }
}

/// The pairs among the places with the largest coefficients in G, where their bounds can pass d*.
fn pairs<F: Field>(
    code: &AgCode<F>,
    tried: Vec<Place<F>>,
    used: &HashSet<&Place<F>>,
) -> Result<Vec<TwoPoints<F>>> {
    let genus = code.curve().genus();
    if code.designed_distance() >= 2 * genus as i64 {
        return Ok(Vec::new());
    }
    let mut terms = Vec::from_iter(
        code.divisor().terms().filter(|(place, _)| place.degree() == 1 && !used.contains(place)),
    );
    terms.sort_by_key(|(_, coefficient)| Reverse(coefficient.abs()));
    let others = tried
        .into_iter()
        .filter(|place| genus <= MAX_GENUS_FOR_ANY_PAIR && code.divisor().coefficient(place) == 0);
    let count = terms.len().clamp(2, PAIRED);
    let places = terms.into_iter().map(|(place, _)| place.clone()).chain(others);
    let places = Vec::from_iter(places.filter(is_affordable).take(count));
    let pairs = (0..places.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    let tables = pairs.map(|pair| {
        match TwoPoints::new(code, pair.map(|index| places[index].clone()), MAX_WIDTH) {
            // The code does without a bound that costs too much.
            Err(error) if error.past_limit().is_some() => Ok(None),
            other => other,
        }
    });
    tables.filter_map(Result::transpose).collect()
}

/// Whether the order bound may pass d*. If d* and deg G both reach 2g, the first coefficient is free and has exactly
/// d* voters, whichever Q is taken. The codes of dimension 0 and n have nothing to gain either.
pub(crate) fn can_gain<F: Field>(code: &AgCode<F>) -> bool {
    let twice_genus = 2 * code.curve().genus() as i64;
    (code.designed_distance() < twice_genus || code.evaluation_degree() < twice_genus)
        && (1..code.length()).contains(&code.dimension())
}

/// The order bound at Q needs the space L(2g·Q), whose generators have degrees of about 2g/e for the
/// ramification index e, and matrices of the side 2g. Where that costs seconds, d* is used instead.
fn is_affordable<F: Field>(place: &Place<F>) -> bool {
    let curve = place.curve();
    let side = 2 * curve.genus() as u64 + 1;
    let rank = curve.extension_degree() as u64;
    let degree = side / place.ramification() as u64;
    let is_cheap = || rank.pow(3).saturating_mul(degree * degree) <= MAX_WORK;
    let is_small_plane = curve.is_plane() && rank <= MAX_SMALL_RANK;
    side.saturating_mul(side) <= MAX_MATRIX_ENTRIES as u64 && (is_small_plane || is_cheap())
}

fn order_bound<F: Field>(code: &AgCode<F>, place: &Place<F>) -> Result<i64> {
    let designed = code.designed_distance();
    let genus = code.curve().genus() as i64;
    let multiple = |count: i64| &Divisor::from(place.clone()) * count;
    // The first free coefficient has an index of at most g − min(d*, 0). Since ν_k − k varies by at
    // most g, no coefficient more than g after that one can have fewer voters.
    let depth = 2 * genus + 1 - designed.min(0);
    let free = LocalBasis::new(&EvaluatedSpace::of_power(code, 1, 1)?, place, depth as usize)?;
    if designed >= 2 * genus {
        return Ok(designed + free.valuations().first().map_or(0, |&k| k as i64));
    }
    let members = LocalBasis::new(
        &EvaluatedSpace::of_shifted_power(code, 0, &multiple(2 * genus))?,
        place,
        2 * genus as usize + 1,
    )?;
    let gaps: Vec<_> = (1..2 * genus)
        .filter(|j| members.valuations().binary_search(&((2 * genus - j) as usize)).is_err())
        .collect();

    // L(G − D + i·Q) never grows at an i below d*, and always grows from d* + 2g on. The 2g orders
    // in between are the valuations at Q of the functions of the last such space.
    let top = designed + 2 * genus;
    let system = System::new(vec![EvaluatedSpace::of_shifted_power(code, 1, &multiple(top))?]);
    let mut problem = system.problem(code.length());
    system
        .positions()
        .try_for_each(|position| problem.vanish(position, &[code.field().one()], 1))?;
    let width = 2 * genus as usize + 1;
    let series =
        problem.solve(1)?.space(0)?.series(&PlaceExpansion::new(&system, place, width)?)?;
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
