//! The problem that most decoders set: ψ_i = y_i·ψ_0 at every point, for rows y_1, …, y_ℓ.

use galois::{
    Field,
    interpolation::{Wanted, WeightedConditions},
};

use super::{AuxiliaryDivisor, Problem, Solutions, System};
use crate::{
    Error, Result, Word, limits,
    word::{check_field, check_length},
};

/// A problem with more entries takes so long to solve that keeping it packed would only cost memory.
const MAX_PACKED_ENTRIES: usize = 1 << 20;

/// A row y_i: one of the received words, raised to a power symbol by symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    word: usize,
    power: usize,
}

impl Row {
    /// This power of the word with this index.
    pub fn new(word: usize, power: usize) -> Self {
        Self { word, power }
    }

    /// The rows y, y², …, y^ℓ of a single word.
    pub fn powers(ell: usize) -> Vec<Self> {
        (1..=ell).map(|power| Self::new(0, power)).collect()
    }

    /// The index of the word.
    pub fn word(self) -> usize {
        self.word
    }

    /// The power. The row is near a codeword of that multiple of G.
    pub fn power(self) -> usize {
        self.power
    }
}

/// The symbols of some rows. A position that is erased in one word is erased in all rows.
#[derive(Clone, Copy, Debug)]
pub struct ReceivedRows<'a, F: Field> {
    words: &'a [Word<F>],
    rows: &'a [Row],
}

impl<'a, F: Field> ReceivedRows<'a, F> {
    /// These rows of these words.
    pub fn new(words: &'a [Word<F>], rows: &'a [Row]) -> Result<Self> {
        if rows.iter().any(|row| row.word >= words.len()) {
            return Err(Error::Parameter("a row needs a word that was not given"));
        }
        Ok(Self { words, rows })
    }

    /// Whether some word has an erasure at the position.
    #[inline]
    pub fn is_erased(&self, position: usize) -> bool {
        self.words.iter().any(|word| word.get(position).is_none())
    }

    /// The symbols y_1(P), …, y_ℓ(P) at a position, with zero for an erased one.
    #[inline]
    pub fn symbols_at(&self, field: &F, position: usize) -> impl Iterator<Item = F::Elem> {
        let mut last = (Row::new(usize::MAX, 0), field.zero());
        self.rows.iter().map(move |&row| {
            let symbol = self.words[row.word].get(position).unwrap_or_default();
            let power = match last {
                _ if row.power == 1 => symbol,
                (before, lower) if before.word == row.word && before.power + 1 == row.power => {
                    field.mul(lower, symbol)
                }
                _ => field.pow(symbol, row.power as u64),
            };
            last = (row, power);
            power
        })
    }
}

impl<F: Field> System<F> {
    /// Solves ψ_i = y_i·ψ_0 at every point that is not erased, with ψ_i ∈ L(F + A_i). The system has
    /// one more space than there are rows. Only the first `functions` functions of each tuple are kept.
    #[inline(never)]
    pub fn solve_rows(
        &self,
        rows: &ReceivedRows<F>,
        divisor: &AuxiliaryDivisor,
        functions: usize,
        wanted: Wanted,
    ) -> Result<Solutions<'_, F>> {
        let field = self.field();
        if rows.rows.len() + 1 != self.spaces.len() {
            return Err(Error::Parameter("a system needs one space for Λ, and one for each row"));
        }
        rows.words
            .iter()
            .try_for_each(|word| check_length(self.spaces[0].length(), word.length()))?;
        let positions = self.constrained_positions(divisor);
        for word in rows.words {
            check_field(field, positions.iter().flat_map(|&position| word.get(position)))?;
        }
        let removed = divisor.removed_at(self.reference_position());
        limits::check_matrix(removed, self.spaces.len() * self.shift.len())?;

        // Shortcut: without erasures, the conditions of two words differ only by weights.
        let has_erasures = divisor.has_known_errors()
            || positions.iter().any(|&position| rows.is_erased(position));
        let packed = if has_erasures { None } else { self.packed_conditions(divisor)? };
        let Some(packed) = packed else {
            return self.row_problem(rows, divisor)?.solve_for(functions, wanted);
        };
        // The weights come in the order in which `row_problem` writes the conditions.
        let mut weights = Vec::with_capacity(self.row_conditions(divisor));
        for &position in positions.iter() {
            let removed = divisor.removed_at(position);
            weights.extend(std::iter::repeat_n(field.one(), removed));
            for symbol in rows.symbols_at(field, position) {
                (0..=removed).for_each(|_| weights.push(symbol));
            }
        }
        let basis = packed.solve(
            &weights,
            &self.shift,
            functions.saturating_mul(self.points().rank()),
            wanted,
        )?;
        Ok(Solutions { system: self, basis, functions })
    }

    /// [`System::solve_rows`] for the rows y, y², … of one word, and F = m·poles(t) − `removed`·P_0.
    pub fn solve_powers(
        &self,
        word: &Word<F>,
        removed: usize,
        functions: usize,
    ) -> Result<Solutions<'_, F>> {
        let powers = Row::powers(self.spaces.len() - 1);
        let rows = ReceivedRows::new(std::slice::from_ref(word), &powers)?;
        self.solve_rows(&rows, &self.divisor_with(0, removed), functions, Wanted::All)
    }

    /// The conditions, written out one by one.
    pub(super) fn row_problem(
        &self,
        rows: &ReceivedRows<F>,
        divisor: &AuxiliaryDivisor,
    ) -> Result<Problem<'_, F>> {
        let field = self.field();
        let mut problem = self.problem(self.row_conditions(divisor));
        let mut weights = vec![field.zero(); self.spaces.len()];
        for &position in self.constrained_positions(divisor).iter() {
            let removed = divisor.removed_at(position);
            let order = removed + usize::from(!rows.is_erased(position));
            problem.vanish(position, &[field.neg(field.one())], removed)?;
            for (index, symbol) in (1..).zip(rows.symbols_at(field, position)) {
                weights[0] = field.neg(symbol);
                weights[index] = field.one();
                problem.vanish(position, &weights[..=index], order)?;
                weights[index] = field.zero();
            }
        }
        Ok(problem)
    }

    /// The conditions of a word of ones, packed. Another word multiplies the values of ψ_0 by its symbols.
    fn packed_conditions(
        &self,
        divisor: &AuxiliaryDivisor,
    ) -> Result<Option<&WeightedConditions<F>>> {
        let is_small =
            self.row_conditions(divisor).saturating_mul(self.shift.len()) <= MAX_PACKED_ENTRIES;
        let slot = self.packed.get(divisor.removed_at(self.reference_position()));
        let Some(slot) = slot.filter(|_| is_small) else { return Ok(None) };
        if slot.get().is_none() {
            let ones = [Word::new(&vec![self.field().one(); self.spaces[0].length()])];
            let rows = vec![Row::new(0, 1); self.spaces.len() - 1];
            let problem = self.row_problem(&ReceivedRows::new(&ones, &rows)?, divisor)?;
            slot.get_or_init(|| WeightedConditions::new(problem.conditions, self.points().rank()));
        }
        Ok(slot.get().and_then(Option::as_ref))
    }

    fn row_conditions(&self, divisor: &AuxiliaryDivisor) -> usize {
        let removed = divisor.removed_at(self.reference_position());
        let points =
            self.built_in.as_ref().map_or(self.spaces[0].length(), |built_in| built_in.open.len());
        points * (self.spaces.len() - 1) + removed * self.spaces.len()
    }
}
