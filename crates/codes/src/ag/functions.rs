//! Between the functions of L(G) and the codewords of C_L(D, G).

use curves::Function;
use galois::{Field, matrix, ndarray::Array2};

use super::{AgCode, Kind};
use crate::{Error, Result, word::check_symbols};

impl<F: Field> AgCode<F> {
    /// The codewords of the [basis](curves::RiemannRochSpace::basis) of L(G), a row each: their values at the points, times the multipliers.
    pub fn evaluation_matrix(&self) -> Result<Array2<F::Elem>> {
        self.check_has_functions()?;
        Ok(self.evaluated_space()?.basis_values()?.to_array())
    }

    /// The codeword of a function of L(G).
    pub fn evaluate(&self, function: &Function<F>) -> Result<Vec<F::Elem>> {
        self.check_has_functions()?;
        let outside =
            Error::Parameter("the function does not lie in L(G), so its values are no codeword");
        let mut coordinates = self.0.space.coordinates(function)?.ok_or(outside)?.into_iter();
        // The basis runs through the powers of t for each generator, and the coefficients the other way round.
        let bounds = self.0.space.degree_bounds();
        let highest = bounds.iter().copied().fold(0, i64::max) as usize;
        let mut coefficients = vec![self.field().zero(); (highest + 1) * bounds.len()];
        for (generator, &bound) in bounds.iter().enumerate() {
            let own = coefficients
                .iter_mut()
                .skip(generator)
                .step_by(bounds.len())
                .take((bound + 1).max(0) as usize);
            own.zip(&mut coordinates).for_each(|(to, coordinate)| *to = coordinate);
        }
        Ok(self.evaluated_space()?.evaluate(&coefficients, 0))
    }

    /// A function of L(G) that has this codeword. It is the only one if deg G < n.
    pub fn function(&self, codeword: &[F::Elem]) -> Result<Function<F>> {
        check_symbols(self.field(), self.length(), codeword)?;
        let coordinates = matrix::solve(self.field(), self.evaluation_matrix()?.t(), codeword)?;
        Ok(self.0.space.function(&coordinates.ok_or(Error::NotCodeword)?)?)
    }

    /// Whether the codewords are just the values of the functions of L(G), with no multipliers.
    pub fn is_plain(&self) -> bool {
        self.kind() == Kind::Evaluation && self.0.columns.multipliers.is_none()
    }

    fn check_has_functions(&self) -> Result<()> {
        let is_scaled = self.kind() == Kind::Evaluation && self.multipliers().is_some();
        match self.is_plain() || is_scaled {
            true => Ok(()),
            false => Err(Error::Parameter(
                "only the words of C_L(D, G) are the values of functions, and this code is C_Ω(D, G) or is given by its checks; take its dual",
            )),
        }
    }
}
