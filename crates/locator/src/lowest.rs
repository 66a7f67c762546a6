//! The member of S(F) with the fewest poles, which is nearly always a locator.

use codes::{
    Result,
    system::{AuxiliaryDivisor, Solutions},
};
use galois::{Field, interpolation::Wanted};

use crate::{Codeword, Received};

/// The solutions for one divisor F, and what their lowest one gave.
struct Lowest<'a, F: Field> {
    divisor: AuxiliaryDivisor,
    solutions: Solutions<'a, F>,
    codeword: Option<Codeword<F>>,
}

impl<'a, F: Field> Received<'a, F> {
    /// Takes for Λ the member of S(F) with the fewest poles, for deg F = s·`errors` + g. That is
    /// the least degree at which Riemann's theorem promises a locator.
    ///
    /// It is guaranteed for (d* − 1 − g)/2 errors, and it proves a [lower bound](Received::lower_bound).
    pub fn try_lowest_solution(&self, errors: usize) -> Result<Option<Codeword<F>>> {
        // Shortcut: a word without errors needs no locator.
        match self.without_errors() {
            Some(codeword) => Ok(Some(codeword)),
            None => Ok(self.lowest(errors, 1)?.codeword),
        }
    }

    /// Tries the [lowest solution](Received::try_lowest_solution). If that fails, `otherwise` gets all
    /// solutions of the same interpolation, and the pole order at which their Λ span S(F).
    pub fn try_lowest_solution_or(
        &self,
        errors: usize,
        otherwise: impl FnOnce(&Solutions<'a, F>, i64) -> Result<Option<Codeword<F>>>,
    ) -> Result<Option<Codeword<F>>> {
        self.try_lowest_keeping(errors, 1, |solutions, divisor| {
            otherwise(solutions, divisor.pole_order())
        })
    }

    /// The same, where the solutions keep the first `functions` of each tuple.
    pub(crate) fn try_lowest_keeping(
        &self,
        errors: usize,
        functions: usize,
        otherwise: impl FnOnce(&Solutions<'a, F>, &AuxiliaryDivisor) -> Result<Option<Codeword<F>>>,
    ) -> Result<Option<Codeword<F>>> {
        if let Some(codeword) = self.without_errors() {
            return Ok(Some(codeword));
        }
        let Lowest { divisor, mut solutions, codeword } = self.lowest(errors, functions)?;
        if codeword.is_some() {
            return Ok(codeword);
        }
        if !solutions.is_complete() {
            solutions = self.solve(&divisor, functions, Wanted::All)?;
        }
        otherwise(&solutions, &divisor)
    }

    fn lowest(&self, errors: usize, functions: usize) -> Result<Lowest<'a, F>> {
        let code = self.equations.code();
        let errors = errors.min(code.length());
        let degree = self.equations.multiplicity() * errors + code.curve().genus();
        let divisor = self.divisor_of_degree(degree as i64);
        let solutions = self.solve(&divisor, functions, Wanted::Lowest)?;
        let mut codeword = None;
        if let Some((pole_order, locator)) = solutions.lowest_first_function() {
            // Each pole of t that the lowest solution does without lowers the degree by μ.
            let unused_poles = divisor.pole_order() - pole_order;
            let own_degree = degree as i64 - unused_poles * code.curve().extension_degree() as i64;
            self.bound_by_dimension(own_degree - code.curve().extension_degree() as i64, 0);
            self.fewest_useful_errors.get_or_init(|| self.lower_bound());
            self.bound_by_dimension(own_degree, solutions.dimension(pole_order));
            if unused_poles >= 0 {
                let values = self.values_of(&locator, pole_order);
                codeword = self.codeword_from(&values)?;
                if codeword.is_none() && solutions.dimension(divisor.pole_order()) == 1 {
                    self.bound_by_only_solution(&values, errors);
                }
            }
        }
        Ok(Lowest { divisor, solutions, codeword })
    }

    /// A codeword within `errors` has a locator in S(F). If S(F) is spanned by one function, that is
    /// the locator, and the codeword is the only one that fits outside its fewer than d* zeros. So if
    /// that function has failed, there is no such codeword.
    fn bound_by_only_solution(&self, values: &[F::Elem], errors: usize) {
        let code = self.equations.code();
        let is_doubtful =
            |&position: &usize| code.field().is_zero(values[position]) || self.is_erased(position);
        if ((0..code.length()).filter(is_doubtful).count() as i64) < code.designed_distance() {
            self.raise_lower_bound(errors.min(self.max_distance()) + 1);
        }
    }

    /// A codeword at distance t has deg F − s·t + 1 − g independent locators or more, by Riemann's
    /// theorem, and they all lie in S(F). So a bound on dim S(F) is a lower bound on t.
    fn bound_by_dimension(&self, degree: i64, dimension: usize) {
        let least_zeros =
            degree + 1 - self.equations.code().curve().genus() as i64 - dimension as i64;
        self.raise_lower_bound(
            (least_zeros.max(0) as usize).div_ceil(self.equations.multiplicity()),
        );
    }
}
