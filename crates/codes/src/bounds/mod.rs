//! The order bounds on the minimum distance that use two rational places P and Q outside D.
//!
//! Write the code as C_Ω(D, K + C), so that deg C is the designed distance. A step from a divisor A to A + P or A + Q
//! *counts for C* if it raises dim L(A) and leaves dim L(A − C) as it was. Both bounds count such steps among the divisors iP + jQ.
//!
//! The first is Beelen's, and the second Duursma and Kirov's.
//!
//! ```
//! use codes::{AgCode, Kind, Points, bounds::TwoPoints, curves::named, galois::Gf};
//!
//! let curve = named::suzuki(&Gf::new(8)?)?;
//! let code = AgCode::new(&curve, &curve.parse_divisor("28*inf + 2*(0, 0)")?, Points::All, Kind::Differential)?;
//! let bounds = TwoPoints::new(&code, [curve.parse_place("inf")?, curve.parse_place("(0, 0)")?], usize::MAX)?.unwrap();
//! assert_eq!((code.designed_distance(), bounds.beelen().bound, bounds.duursma_kirov()?), (4, 7, 8));
//! # Ok::<(), codes::Error>(())
//! ```

mod steps;

use std::collections::BTreeMap;

use curves::Place;
use galois::{Field, progress};

use self::steps::{Base, Direction, Position, Steps};
use crate::{AgCode, Error, Result};

/// The first number of steps that is examined for a period.
const FIRST_WIDTH: usize = 16;

/// The dimensions that the bounds of one code need at two places.
#[derive(Clone, Debug)]
pub struct TwoPoints<F: Field> {
    /// P and Q.
    places: [Place<F>; 2],
    /// deg C.
    designed: i64,
    genus: i64,
    /// The steps that raise dim L(iP + jQ), and those that raise dim L(iP + jQ − C).
    of_zero: Steps,
    of_code: Steps,
}

/// A walk from C by steps P and Q. Majority voting along it decodes up to its bound.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Walk<F: Field> {
    /// The least worth of a step, or the degree at the end if that is less.
    pub bound: i64,
    /// The runs of steps, each as its place and its length.
    pub legs: Vec<(Place<F>, usize)>,
}

impl<F: Field> TwoPoints<F> {
    /// Finds the dimensions. They repeat with the order of P − Q in the class group. If that order is large, about 8g steps
    /// have to be examined; the result is `None` if those are more than `max_width`. The cost is that of series with so many terms.
    #[inline(never)]
    pub fn new(
        code: &AgCode<F>,
        mut places: [Place<F>; 2],
        max_width: usize,
    ) -> Result<Option<Self>> {
        let is_free = |place: &Place<F>| {
            place.curve() == code.curve() && place.degree() == 1 && !code.points().contains(place)
        };
        if places[0] == places[1] || !places.iter().all(is_free) {
            return Err(Error::Parameter(
                "the bounds need two rational places of the curve that are no points of the code",
            ));
        }
        // The series at Q are the longer ones, and they cost less at an unramified place.
        places.sort_by_key(|place| std::cmp::Reverse(place.ramification()));
        let (designed, genus) = (code.designed_distance(), code.curve().genus() as i64);
        let all = designed.min(0) - 4 * genus..4 * genus + 1;
        let widths = std::iter::successors(Some(FIRST_WIDTH), |width| Some(4 * width));
        let mut tables = None;
        for width in widths
            .take_while(|&width| width == FIRST_WIDTH || width <= max_width.min(8 * genus as usize))
        {
            let of_zero = Steps::new(code, Base::Zero, &places, 1..width as i64 + 1)?;
            if let Some(period) = of_zero.period() {
                let of_code = Steps::new(code, Base::MinusC, &places, 0..period)?;
                tables = Some((of_zero.repeating(period), of_code.repeating(period)));
                break;
            }
        }
        if tables.is_none() && all.clone().count() <= max_width {
            tables = Some((
                Steps::new(code, Base::Zero, &places, all.clone())?,
                Steps::new(code, Base::MinusC, &places, all)?,
            ));
        }
        Ok(tables.map(|(of_zero, of_code)| Self { places, designed, genus, of_zero, of_code }))
    }

    /// Whether the step that ends at a divisor counts for C′ = C + `shift`.
    fn counts(&self, direction: Direction, end: Position, shift: Position) -> bool {
        self.of_zero.raises(direction, end) == Some(true)
            && self.of_code.raises(direction, [end[0] - shift[0], end[1] - shift[1]]) == Some(false)
    }

    fn degree(&self, shift: Position) -> i64 {
        self.designed + shift[0] + shift[1]
    }

    /// The worth of a step R at C′: the number of steps from i·R to (i + 1)·R that count for C′. A word
    /// that the step removes from the code has at least that weight.
    fn worth(&self, direction: Direction, shift: Position) -> i64 {
        // If L(−C′) shrinks too, the step removes only a function that is zero on D.
        if self.of_code.raises(direction, shift.map(|a| -a)) == Some(true) {
            return i64::MAX;
        }
        let ends = (0..self.degree(shift) + 2 * self.genus).map(|i| direction.from([0, 0], i));
        ends.filter(|&end| self.counts(direction, end, shift)).count() as i64
    }

    /// Beelen's bound: the least worth on the best walk, and at most 2g. Of the best walks, this has the fewest legs.
    pub fn beelen(&self) -> Walk<F> {
        let mut best = Walk { bound: self.designed, legs: Vec::new() };
        // The walks that are worth a bound, by their ends and their last steps.
        while best.bound < 2 * self.genus {
            let bound = best.bound + 1;
            let mut walks =
                BTreeMap::from([(([0, 0], Direction::P), Vec::<(Direction, usize)>::new())]);
            // From the degree of the bound on, every step is worth at least that.
            for _ in self.designed..bound {
                let mut longer = BTreeMap::new();
                for (((shift, _), legs), direction) in
                    walks.iter().flat_map(|walk| Direction::BOTH.map(|own| (walk, own)))
                {
                    if self.worth(direction, *shift) < bound {
                        continue;
                    }
                    let mut legs = legs.clone();
                    match legs.last_mut() {
                        Some((last, steps)) if *last == direction => *steps += 1,
                        _ => legs.push((direction, 1)),
                    }
                    let known = longer
                        .entry((direction.from(*shift, 1), direction))
                        .or_insert_with(|| legs.clone());
                    if legs.len() < known.len() {
                        *known = legs;
                    }
                }
                walks = longer;
            }
            let Some(legs) = walks.into_values().min_by_key(Vec::len) else { break };
            let on_curve = |(direction, steps): (Direction, usize)| {
                (self.places[direction as usize].clone(), steps)
            };
            best = Walk { bound, legs: legs.into_iter().map(on_curve).collect() };
        }
        best
    }

    /// Duursma and Kirov's bound: the least, over all C′ = C + aP + bQ, of the most steps that count for C′ on one path.
    pub fn duursma_kirov(&self) -> Result<i64> {
        let mut bound = (2 * self.genus).max(self.designed);
        // Every path has at least deg C′ steps that count.
        for steps in 0.. {
            if self.designed + steps >= bound {
                break;
            }
            progress::report(format_args!("Duursma and Kirov's bound is at most {bound}"))?;
            for b in (0..=steps).take(self.of_zero.distinct_columns().count()) {
                bound = bound.min(self.best_path([steps - b, b]));
            }
        }
        Ok(bound)
    }

    /// The most steps that count on a path from the degree −1 upward.
    fn best_path(&self, shift: Position) -> i64 {
        let columns = self.of_zero.distinct_columns();
        // For each i, the best path to the divisor iP + jQ of the present degree.
        let mut best = vec![0; columns.clone().count()];
        for degree in 0..self.degree(shift) + 2 * self.genus {
            let mut to_the_left = if self.of_zero.repeats() { best[best.len() - 1] } else { 0 };
            for (i, own) in columns.clone().zip(&mut best) {
                let [by_p, by_q] = Direction::BOTH
                    .map(|direction| i64::from(self.counts(direction, [i, degree - i], shift)));
                let longest = (to_the_left + by_p).max(*own + by_q);
                to_the_left = std::mem::replace(own, longest);
            }
        }
        best.into_iter().fold(self.degree(shift), i64::max)
    }
}
