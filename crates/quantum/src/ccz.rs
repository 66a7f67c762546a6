//! The test for a transversal CCZ gate.

use codes::{AgCode, Kind, LinearCode, Points};
use galois::{Field, ndarray::s};

use crate::{Construction, Error, QuantumCode, Result, code::operators};

impl<F: Field> QuantumCode<F> {
    /// Weights Γ for which Σ Γ_j·a_j·b_j·c_j is zero for all a in C_2 and b, c in C_1, but not for all a in C_1. The gates
    /// CCZ^Γ_j on three blocks then act on the logical qudits, and not as the identity. `None` if there are no such weights.
    ///
    /// A code on qubits is tested as the binary code that it is.
    pub fn transversal_ccz(&self) -> Result<Option<Vec<F::Elem>>> {
        let [with_stabilizer, all] = self.triple_products()?;
        let annihilator = with_stabilizer.dual()?;
        let trivial = all.dual()?;
        let mut weights = annihilator.generator_matrix().into_outer_iter().map(|row| row.to_vec());
        Ok(weights.find(|weights| !trivial.contains(weights)))
    }

    /// C_1 ∗ C_1 ∗ C_2 and C_1 ∗ C_1 ∗ C_1.
    fn triple_products(&self) -> Result<[LinearCode<F>; 2]> {
        let Construction::Css { larger, smaller } = self.construction() else {
            return Err(Error::NeedsCss("the test for a transversal CCZ"));
        };
        // Shortcut: by Mumford's theorem, large divisors just add up.
        let is_large = |code: &&AgCode<F>| {
            code.is_plain() && code.divisor().degree() > 2 * code.curve().genus() as i64
        };
        if let (Some(larger), Some(smaller), None) = (
            larger.algebraic().filter(is_large),
            smaller.algebraic().filter(is_large),
            self.qubit_basis(),
        ) && larger.points() == smaller.points()
        {
            let product = |third: &AgCode<F>| {
                let divisor = larger.divisor() * 2 + third.divisor();
                AgCode::new(
                    larger.curve(),
                    &divisor,
                    Points::Places(larger.points().to_vec()),
                    Kind::Evaluation,
                )?
                .linear_code()
            };
            return Ok([product(smaller)?, product(larger)?]);
        }
        let on_qudits = |code: &LinearCode<F>| {
            let span = operators(&self.0.alphabet, &self.0.sides, 0, code)?;
            Ok::<_, Error>(LinearCode::new(
                self.field(),
                span.generator_matrix().slice(s![.., ..self.length()]),
            )?)
        };
        let (larger, smaller) = (on_qudits(larger.linear())?, on_qudits(smaller.linear())?);
        let square = larger.star_product(&larger)?;
        Ok([square.star_product(&smaller)?, square.star_product(&larger)?])
    }
}
