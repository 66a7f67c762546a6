//! Which steps raise the dimension of L(B + iP + jQ), for a fixed divisor B.
//!
//! A step P that ends in column i raises it from some j on, and a step Q that ends in row j from some i on. These
//! thresholds are the same *corners* (i, j): the pole orders of a basis that is in echelon form at both places.

use std::ops::Range;

use curves::{Divisor, Place};
use galois::{Field, Rows};

use crate::{
    AgCode, Result,
    system::{EvaluatedSpace, PlaceExpansion, System},
};

/// The coefficients of P and of Q.
pub(super) type Position = [i64; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    P,
    Q,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::P, Self::Q];

    /// The end of so many steps.
    pub fn from(self, mut start: Position, steps: i64) -> Position {
        start[self as usize] += steps;
        start
    }
}

/// B.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Base {
    Zero,
    /// The code's evaluation divisor minus D.
    MinusC,
}

#[derive(Clone, Debug)]
pub(super) struct Steps {
    base_degree: i64,
    genus: i64,
    columns: Range<i64>,
    /// Whether the columns are one period.
    repeats: bool,
    /// For the columns and for the rows: the first index, and from there the degree of the corner in each, where that is known.
    corners: [(i64, Vec<Option<i64>>); 2],
}

impl Steps {
    /// Finds the corners in some columns.
    pub fn new<F: Field>(
        code: &AgCode<F>,
        base: Base,
        [p, q]: &[Place<F>; 2],
        columns: Range<i64>,
    ) -> Result<Self> {
        let (field, genus) = (code.field(), code.curve().genus() as i64);
        let base_degree = if base == Base::Zero { 0 } else { -code.designed_distance() };
        // A corner has a degree from 0 to 2g, so this space holds all of those columns.
        let top = [columns.end - 1, 2 * genus - base_degree - columns.start];
        let poles = Divisor::from_iter([(p.clone(), top[0]), (q.clone(), top[1])]);
        let system = System::new(vec![EvaluatedSpace::of_shifted_power(
            code,
            (base == Base::MinusC).into(),
            &poles,
        )?]);
        let mut problem = system.problem(code.length());
        for position in system.positions().filter(|_| base == Base::MinusC) {
            problem.vanish(position, &[field.one()], 1)?;
        }
        let space = problem.solve(1)?.space(0)?;

        let width = columns.clone().count();
        let depth = width + 2 * genus as usize;
        let at_q = space.series(&PlaceExpansion::new(&system, q, depth)?)?;
        let at_p = space.series(&PlaceExpansion::new(&system, p, width)?)?;
        let both =
            at_q.chunks(depth).zip(at_p.chunks(width)).map(|(at_q, at_p)| [at_q, at_p].concat());
        let mut rows = Rows::from_rows(field, depth + width, &Vec::from_iter(both));
        let zeros_at_q = rows.echelon();
        // A row is changed only by those with lower poles at Q, so it keeps its own.
        let mut by_pole_at_q = Vec::from_iter((0..zeros_at_q.len()).rev());
        let count = rows.eliminate_all(depth..depth + width, &mut by_pole_at_q);
        let corners = columns
            .clone()
            .rev()
            .zip(&by_pole_at_q[..count])
            .map(|(i, &row)| [i, top[1] - zeros_at_q[row] as i64]);

        let firsts = [columns.start, top[1] + 1 - depth as i64];
        let mut steps = Self {
            base_degree,
            genus,
            columns,
            repeats: false,
            corners: firsts.map(|first| (first, vec![None; depth])),
        };
        for corner in corners {
            for ((first, degrees), index) in steps.corners.iter_mut().zip(corner) {
                degrees[(index - *first) as usize] = Some(base_degree + corner[0] + corner[1]);
            }
        }
        Ok(steps)
    }

    /// For B = 0, the least i among the columns for which i·(P − Q) is principal.
    pub fn period(&self) -> Option<i64> {
        self.columns.clone().find(|&i| self.corner(Direction::P, i) == Some(0))
    }

    /// The same steps in the whole plane. The columns must cover the period.
    pub fn repeating(self, period: i64) -> Self {
        let wrapped = |(first, degrees): (i64, Vec<Option<i64>>)| {
            let mut wrapped = vec![None; period as usize];
            for (index, degree) in (first..).zip(degrees).filter(|(_, degree)| degree.is_some()) {
                wrapped[index.rem_euclid(period) as usize] = degree;
            }
            (0, wrapped)
        };
        Self { columns: 0..period, repeats: true, corners: self.corners.map(wrapped), ..self }
    }

    pub fn repeats(&self) -> bool {
        self.repeats
    }

    /// The columns that are known. Any others repeat these, or are unknown.
    pub fn distinct_columns(&self) -> Range<i64> {
        self.columns.clone()
    }

    fn corner(&self, direction: Direction, index: i64) -> Option<i64> {
        let (first, degrees) = &self.corners[direction as usize];
        let index = if self.repeats { index.rem_euclid(self.columns.end) } else { index - first };
        *degrees.get(usize::try_from(index).ok()?)?
    }

    /// Whether the step that ends at a divisor raises the dimension, if that is known.
    pub fn raises(&self, direction: Direction, end: Position) -> Option<bool> {
        match self.base_degree + end[0] + end[1] {
            ..0 => Some(false),
            degree if degree >= 2 * self.genus => Some(true),
            degree => Some(degree >= self.corner(direction, end[direction as usize])?),
        }
    }
}
