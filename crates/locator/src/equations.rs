//! The equations ψ_i = y_i·Λ that define S(F), prepared for one code.

use std::{fmt, sync::Arc};

use codes::{
    AgCode, Error, Result, Word,
    curves::Divisor,
    system::{AuxiliaryDivisor, EvaluatedSpace, ReceivedRows, Row, Solutions, Space, System},
};
use galois::Field;

use crate::{Received, combinations::Combinations};

/// The spaces L(G_i) of some rows, evaluated at the points of a code. Cloning it is cheap.
#[derive(Clone)]
pub struct KeyEquations<F: Field> {
    code: AgCode<F>,
    rows: Arc<[Row]>,
    multiplicity: usize,
    /// L(0) for Λ, and then L(G_i) for each row.
    pub(crate) system: Arc<System<F>>,
    /// The space whose values are the codewords that are looked for.
    pub(crate) codewords: Arc<EvaluatedSpace<F>>,
}

impl<F: Field> KeyEquations<F> {
    /// The equations of the powers y, y², …, y^ℓ of one word. With a multiplicity s > 1, a locator
    /// vanishes s times at each error.
    pub fn of_powers(code: &AgCode<F>, ell: usize, multiplicity: usize) -> Result<Self> {
        Self::cost(code, ell, multiplicity)?;
        Self::with_multiplicity(code, &Row::powers(ell), multiplicity)
    }

    /// The equations of any rows, with multiplicity 1.
    pub fn of_rows(code: &AgCode<F>, rows: &[Row]) -> Result<Self> {
        Self::cost(code, rows.len(), 1)?;
        if rows.iter().any(|row| !(1..=codes::limits::MAX_POWER).contains(&row.power())) {
            return Err(Error::Parameter("the power of a row must be from 1 to the limit of 128"));
        }
        Self::with_multiplicity(code, rows, 1)
    }

    /// The equations of one word in the subcode of the divisor G − `removed`.
    pub fn of_subcode(code: &AgCode<F>, removed: &Divisor<F>) -> Result<Self> {
        let codewords = EvaluatedSpace::of_shifted_power(code, 1, &-removed)?;
        let system = System::new(vec![EvaluatedSpace::of_power(code, 0, 1)?, codewords.clone()]);
        Ok(Self {
            code: code.clone(),
            rows: Row::powers(1).into(),
            multiplicity: 1,
            system: system.into(),
            codewords,
        })
    }

    #[inline(never)]
    fn with_multiplicity(code: &AgCode<F>, rows: &[Row], multiplicity: usize) -> Result<Self> {
        let mut spaces = vec![EvaluatedSpace::of_power(code, 0, multiplicity)?];
        for (index, row) in rows.iter().enumerate() {
            // Rows of one power share their space.
            spaces.push(
                match rows[..index].iter().position(|other| other.power() == row.power()) {
                    Some(earlier) => spaces[earlier + 1].clone(),
                    None => EvaluatedSpace::of_power(code, row.power() as i64, multiplicity)?,
                },
            );
        }
        Ok(Self {
            code: code.clone(),
            rows: rows.into(),
            multiplicity,
            system: System::new(spaces).into(),
            codewords: EvaluatedSpace::of_power(code, 1, 1)?,
        })
    }

    /// The cost of one word with ℓ rows and the multiplicity s, if those are valid and within the limits.
    pub fn cost(code: &AgCode<F>, ell: usize, multiplicity: usize) -> Result<usize> {
        if multiplicity == 0 || multiplicity > ell {
            return Err(Error::Parameter(
                "the power ℓ and the multiplicity s must satisfy 1 ≤ s ≤ ℓ",
            ));
        }
        // Row i vanishes to the order min(i, s).
        let per_point = multiplicity.saturating_mul(ell - (multiplicity - 1) / 2);
        System::cost(code, ell.saturating_add(1), per_point.saturating_mul(code.length()))
    }

    /// The code.
    pub fn code(&self) -> &AgCode<F> {
        &self.code
    }

    /// The rows. Their number is ℓ.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// s.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The divisor F that is chosen when one of this degree is wanted.
    pub fn divisor(&self, degree: i64) -> Divisor<F> {
        self.system.on_curve(&self.system.auxiliary_divisor(degree))
    }

    /// Takes in a word. Only a codeword within `max_distance` of it will count as found.
    pub fn receive<'a>(
        &'a self,
        word: &'a Word<F>,
        max_distance: usize,
    ) -> Result<Received<'a, F>> {
        self.receive_all(std::slice::from_ref(word), max_distance)
    }

    /// Takes in words that have their errors in the same positions. Their distance to codewords is
    /// the number of positions in which any of them differs.
    pub fn receive_all<'a>(
        &'a self,
        words: &'a [Word<F>],
        max_distance: usize,
    ) -> Result<Received<'a, F>> {
        Received::new(self, words, max_distance)
    }

    /// [`Received::solutions`] for one word, which the result does not borrow.
    pub fn solutions(&self, word: &Word<F>, degree: i64) -> Result<Space<'_, F>> {
        self.code.check_word(word)?;
        let rows = ReceivedRows::new(std::slice::from_ref(word), &self.rows)?;
        let divisor = self.system.auxiliary_divisor(degree);
        self.solve(&rows, &divisor, 1)?.space(divisor.pole_order())
    }

    /// The one large interpolation of a word. It keeps the first `functions` of each tuple.
    #[inline(never)]
    pub(crate) fn solve(
        &self,
        rows: &ReceivedRows<F>,
        divisor: &AuxiliaryDivisor,
        functions: usize,
    ) -> Result<Solutions<'_, F>> {
        let system = &*self.system;
        let multiplicity = self.multiplicity();
        if multiplicity == 1 {
            return system.solve_rows(rows, divisor, functions);
        }
        let conditions = self.code().length() * self.rows.len() * multiplicity;
        let mut problem = system.problem(conditions);
        let mut combinations = Combinations::new(self);
        for position in system.positions() {
            combinations.move_to(rows, position);
            for combination in combinations.iter() {
                problem.vanish(
                    position,
                    combination.weights,
                    combination.order + divisor.removed_at(position),
                )?;
            }
        }
        problem.solve(functions)
    }
}

impl<F: Field> fmt::Debug for KeyEquations<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("KeyEquations")
            .field("code", &self.code)
            .field("rows", &self.rows)
            .field("multiplicity", &self.multiplicity)
            .finish_non_exhaustive()
    }
}
