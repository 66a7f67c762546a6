//! The equations ψ_i = y_i·Λ that define S(F), prepared for one code.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use codes::{
    AgCode, Error, Reencoding, Result, Word,
    curves::Divisor,
    system::{AuxiliaryDivisor, EvaluatedSpace, ReceivedRows, Row, Solutions, Space, System},
};
use galois::{Field, interpolation::Wanted, progress::unwatched};

use crate::{Received, combinations::Combinations};

/// The spaces L(G_i) of some rows, evaluated at the points of a code. Cloning it is cheap.
#[derive(Clone)]
pub struct KeyEquations<F: Field> {
    code: AgCode<F>,
    rows: Arc<[Row]>,
    multiplicity: usize,
    /// L(0) for Λ, and then L(G_i) for each row.
    pub(crate) system: Arc<System<F>>,
    /// If the code re-encodes: the system for the rests of words, prepared when the first one comes.
    reencoded: Option<Arc<OnceLock<Result<System<F>>>>>,
    /// The space whose values are the codewords that are looked for. If there are several, the words take them in turn.
    pub(crate) codewords: Vec<Arc<EvaluatedSpace<F>>>,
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

    /// The equations of a word of each of two codes at the same points, which have their errors in the same positions.
    /// The first code must be C_L(D, G) with no multipliers. [`KeyEquations::code`] is the one with the smaller distance.
    pub fn of_pair(plain: &AgCode<F>, other: &AgCode<F>) -> Result<Self> {
        if !plain.is_plain() || plain.points() != other.points() {
            return Err(Error::Parameter(
                "two codes share a locator only if they have the same points, and the first is C_L(D, G)",
            ));
        }
        let weaker =
            if plain.designed_distance() < other.designed_distance() { plain } else { other };
        Self::cost(&weaker.with_reencoding(Reencoding::Never), 2, 1)?;
        let codewords = vec![
            EvaluatedSpace::of_shifted_power(other, 0, plain.evaluation_divisor())?,
            EvaluatedSpace::of_power(other, 1, 1)?,
        ];
        let spaces = [vec![EvaluatedSpace::of_power(other, 0, 1)?], codewords.clone()].concat();
        Ok(Self {
            code: weaker.clone(),
            rows: [Row::new(0, 1), Row::new(1, 1)].into(),
            multiplicity: 1,
            system: System::new(spaces).into(),
            reencoded: None,
            codewords,
        })
    }

    /// The equations of one word in the subcode of the divisor G − `removed`.
    pub fn of_subcode(code: &AgCode<F>, removed: &Divisor<F>) -> Result<Self> {
        Self::with_multiplicity(&code.with_divisor_removed(removed)?, &Row::powers(1), 1)
    }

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
            reencoded: code.reencodes().then(Arc::default),
            codewords: vec![EvaluatedSpace::of_power(code, 1, 1)?],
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
        System::cost_per_point(code, ell.saturating_add(1), per_point, multiplicity)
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

    /// The divisor F that is chosen for a word without erasures when one of this degree is wanted.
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
        self.solve(&self.system, &rows, &divisor, 1, Wanted::All)?.space(divisor.pole_order())
    }

    /// The system for the rests of words, if the code re-encodes. A rest is zero on the information
    /// set, so there the conditions say that ψ_i vanishes to the order min(i, s).
    pub(crate) fn reencoded_system(&self) -> Result<Option<&System<F>>> {
        let build = || {
            let orders: Vec<_> = (0..=self.rows.len()).map(|i| i.min(self.multiplicity)).collect();
            self.system.reencoded(&self.code, &orders)
        };
        self.reencoded
            .as_ref()
            .map(|system| system.get_or_init(|| unwatched(build)).as_ref().map_err(Clone::clone))
            .transpose()
    }

    /// The one large interpolation of a word. It keeps the first `functions` of each tuple.
    pub(crate) fn solve<'a>(
        &self,
        system: &'a System<F>,
        rows: &ReceivedRows<F>,
        divisor: &AuxiliaryDivisor,
        functions: usize,
        wanted: Wanted,
    ) -> Result<Solutions<'a, F>> {
        let multiplicity = self.multiplicity();
        if multiplicity == 1 {
            return system.solve_rows(rows, divisor, functions, wanted);
        }
        let positions = system.constrained_positions(divisor);
        let conditions = positions.len() * self.rows.len() * multiplicity;
        let mut problem = system.problem(conditions);
        let mut combinations = Combinations::new(self);
        for &position in positions.iter() {
            combinations.move_to(rows, position);
            for combination in combinations.iter() {
                problem.vanish(
                    position,
                    combination.weights,
                    combination.order + divisor.removed_at(position),
                )?;
            }
        }
        problem.solve_for(functions, wanted)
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
