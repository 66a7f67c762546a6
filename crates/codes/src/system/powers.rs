//! The problem that most decoders set: ψ_k = y^k·ψ_0 at every point.

use galois::{Field, interpolation::Template};

use super::{Problem, Solutions, System};
use crate::{Result, Word, limits};

/// Larger problems take so long to solve that a template would only cost memory.
const MAX_TEMPLATE_ENTRIES: usize = 1 << 20;

impl<F: Field> System<F> {
    /// Solves ψ_k = y^k·ψ_0 for every k, where the word y is not erased, keeping the first `kept`
    /// functions of each tuple. At the anchor, the functions and their differences vanish `cut` orders deeper.
    pub fn solve_powers(
        &self,
        word: &Word<F>,
        cut: usize,
        kept: usize,
    ) -> Result<Solutions<'_, F>> {
        let (field, symbols) = (self.field(), word.symbols());
        word.check(field, self.tables[0].length())?;
        limits::check_matrix(cut, self.tables.len() * self.shift.len())?;
        let template = if symbols.contains(&None) { None } else { self.template(cut)? };
        let Some(template) = template else {
            return self.powers(|position| symbols[position], cut)?.solve(kept);
        };
        let (count, anchor) = (self.tables.len(), self.anchor());
        let mut weights = Vec::with_capacity(self.power_conditions(cut));
        for position in self.positions() {
            let (symbol, extra) =
                (symbols[position].unwrap_or_default(), if position == anchor { cut } else { 0 });
            weights.extend(std::iter::repeat_n(field.one(), extra));
            let mut power = symbol;
            for k in 1..count {
                if k > 1 {
                    power = field.mul(power, symbol);
                }
                (0..=extra).for_each(|_| weights.push(power));
            }
        }
        let basis = template.basis(&weights, &self.shift, kept * self.layout().rank())?;
        Ok(Solutions { system: self, basis, kept })
    }

    /// The problem of the word of ones. Another word multiplies the values of ψ_0 by its powers.
    fn template(&self, cut: usize) -> Result<Option<&Template<F>>> {
        let is_small =
            self.power_conditions(cut).saturating_mul(self.shift.len()) <= MAX_TEMPLATE_ENTRIES;
        let Some(slot) = self.templates.get(cut).filter(|_| is_small) else { return Ok(None) };
        if slot.get().is_none() {
            let ones = self.powers(|_| Some(self.field().one()), cut)?;
            slot.get_or_init(|| Template::new(ones.conditions, self.layout().rank()));
        }
        Ok(slot.get().and_then(Option::as_ref))
    }

    pub(super) fn powers(
        &self,
        symbol_at: impl Fn(usize) -> Option<F::Elem>,
        cut: usize,
    ) -> Result<Problem<'_, F>> {
        let (field, anchor) = (self.field(), self.anchor());
        let mut problem = self.problem(self.power_conditions(cut));
        let mut weights = vec![field.zero(); self.tables.len()];
        for position in self.positions() {
            let (symbol, extra) = (symbol_at(position), if position == anchor { cut } else { 0 });
            weights[0] = field.neg(field.one());
            problem.vanish(position, &weights[..1], extra)?;
            for k in 1..weights.len() {
                (weights[0], weights[k]) =
                    (field.mul(weights[0], symbol.unwrap_or_default()), field.one());
                problem.vanish(position, &weights[..=k], extra + usize::from(symbol.is_some()))?;
                weights[k] = field.zero();
            }
        }
        Ok(problem)
    }

    fn power_conditions(&self, cut: usize) -> usize {
        self.tables[0].length() * (self.tables.len() - 1) + cut * self.tables.len()
    }
}
