//! The parity checks of a code. At a high rate they are far fewer than the rows of its generator matrix.

use galois::{Field, Rows};

use super::AgCode;
use crate::{Result, limits, system::parity_matrix};

impl<F: Field> AgCode<F> {
    /// Rows that span the dual code.
    pub(crate) fn parity_checks(&self) -> Result<Rows<F>> {
        let redundancy = self.length() - self.dimension();
        limits::check_matrix(redundancy, self.length())?;
        if redundancy == 0 {
            return Ok(Rows::zeros(self.field(), 0, self.length()));
        }
        if let Some(points) = self.points_on_line().filter(|_| self.dimension() > 0) {
            return self.power_sums(&points);
        }
        if self.dimension() <= redundancy {
            let checks = self.linear_code()?.parity_check_matrix()?;
            return Ok(Rows::from_array(self.field(), checks.view()));
        }
        match self.systematic_checks()? {
            Some(checks) => Ok(checks),
            None => self.dual()?.evaluated_space()?.basis_values(),
        }
    }

    /// The checks Σ u_j·c_j·x_j^i = 0 of a code on the line.
    fn power_sums(&self, points: &[F::Elem]) -> Result<Rows<F>> {
        let mut row = self.check_multipliers()?;
        let mut checks = Rows::zeros(self.field(), self.length() - self.dimension(), self.length());
        for power in 0..checks.height() {
            checks.write(power, 0, &row);
            self.field().mul_entrywise(&mut row, points);
        }
        Ok(checks)
    }

    /// (−Aᵀ | I) for the generator matrix (I | A), if A can be had without an elimination.
    fn systematic_checks(&self) -> Result<Option<Rows<F>>> {
        if self.designed_distance() <= 0 {
            return Ok(None);
        }
        let positions = self.positions()?;
        let parity = parity_matrix(self.vanishing_space()?, positions);
        Ok(parity.map(|parity| {
            let entry = |message, check| parity.get(message, check);
            systematic_checks(self.field(), &positions.inside, &positions.outside, entry)
        }))
    }
}

/// The checks that are the identity at the `parity` positions. `entry(i, j)` is what symbol i of a message
/// adds to parity symbol j.
pub(crate) fn systematic_checks<F: Field>(
    field: &F,
    information: &[usize],
    parity: &[usize],
    entry: impl Fn(usize, usize) -> F::Elem,
) -> Rows<F> {
    let length = information.len() + parity.len();
    let mut checks = Rows::zeros(field, parity.len(), length);
    for (check, &own) in parity.iter().enumerate() {
        let mut row = vec![field.zero(); length];
        row[own] = field.one();
        for (index, &position) in information.iter().enumerate() {
            row[position] = field.neg(entry(index, check));
        }
        checks.write(check, 0, &row);
    }
    checks
}
