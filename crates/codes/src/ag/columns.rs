//! Codes with other columns. Scaling, puncturing and shortening an algebraic geometry code give one again.

use std::sync::Arc;

use curves::Divisor;
use galois::Field;

use super::{AgCode, Kind, Parts};
use crate::{
    Derivation, Origin, Result,
    system::{Columns, Source},
};

impl<F: Field> AgCode<F> {
    /// The factors by which the columns differ from those of C_L(D, G) or C_Ω(D, G), if the code is scaled.
    pub fn multipliers(&self) -> Option<&[F::Elem]> {
        self.0.multipliers.as_deref()
    }

    /// The code that this one was [derived](crate::Code::derive) from, if any.
    pub fn origin(&self) -> Option<&Origin<F>> {
        self.0.origin.as_deref()
    }

    /// The code with the derived words, if it is an algebraic geometry code. The derivation has been checked.
    pub(crate) fn derive(&self, derivation: &Derivation<F>) -> Result<Option<Self>> {
        let field = self.field();
        let divisor_of = |positions: &[usize]| -> Divisor<F> {
            positions.iter().map(|&position| (self.points()[position].clone(), 1)).collect()
        };
        // The functions of a shortened code vanish at the lost points. For C_Ω, it is puncturing that lowers G.
        let (from_divisor, from_functions) = match (derivation, self.kind()) {
            (Derivation::Extended, _) => {
                return Ok(self.extended()?.map(|code| code.made_from(self, derivation)));
            }
            (Derivation::DualBasis(_), _) => return Ok(None),
            (Derivation::Shortened(lost), Kind::Evaluation) => (divisor_of(lost), divisor_of(lost)),
            (Derivation::Shortened(lost), Kind::Differential) => {
                (Divisor::zero(), divisor_of(lost))
            }
            (Derivation::Punctured(lost), Kind::Differential) => {
                (divisor_of(lost), Divisor::zero())
            }
            _ => (Divisor::zero(), Divisor::zero()),
        };
        let kept = derivation.kept(self.length());
        let factors =
            if let Derivation::Scaled(factors) = derivation { Some(factors) } else { None };
        let scaled = |earlier: Option<&[F::Elem]>| {
            let own = earlier.map(|all| Vec::from_iter(kept.iter().map(|&position| all[position])));
            let (Some(mut own), Some(factors)) = (own.clone(), factors) else {
                return own.or(factors.cloned());
            };
            field.mul_entrywise(&mut own, factors);
            Some(own)
        };
        let places = kept.iter().map(|&position| self.points()[position].clone()).collect();
        let columns = Columns::new(
            self.curve(),
            Source::Listed(places),
            scaled(self.0.columns.multipliers.as_deref()),
        );
        let functions = self.evaluation_divisor() - &from_functions;
        let code =
            Self::of_values(self.divisor() - &from_divisor, self.kind(), columns, &functions)?;
        Ok(Some(code.scaled_by(scaled(self.multipliers())).made_from(self, derivation)))
    }

    /// If the checks are Σ c_j·x_j^i = 0 for i = 1, 2, …, then the sum is the check for i = 0, and the new symbol belongs to the point 0.
    fn extended(&self) -> Result<Option<Self>> {
        let field = self.field();
        let Some(mut points) =
            self.points_on_line().filter(|points| !points.contains(&field.zero()))
        else {
            return Ok(None);
        };
        let checks = self.check_multipliers()?;
        if !checks
            .iter()
            .zip(&points)
            .all(|(&u, &x)| field.mul(u, points[0]) == field.mul(checks[0], x))
        {
            return Ok(None);
        }
        points.push(field.zero());
        Self::of_power_sums(field, &points, vec![field.one(); points.len()], self.dimension())
            .map(Some)
    }

    /// Records the factors that the columns already have.
    pub(super) fn scaled_by(self, multipliers: Option<Vec<F::Elem>>) -> Self {
        Self(Arc::new(Parts {
            multipliers: multipliers.map(Arc::from),
            ..Arc::unwrap_or_clone(self.0)
        }))
    }

    fn made_from(self, earlier: &Self, derivation: &Derivation<F>) -> Self {
        let origin = Origin { code: earlier.clone().into(), derivation: derivation.clone() };
        Self(Arc::new(Parts { origin: Some(Arc::new(origin)), ..Arc::unwrap_or_clone(self.0) }))
    }
}
