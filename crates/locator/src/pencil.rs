//! The locator in a *pencil*: a subspace ⟨A, B⟩ of S(F) of dimension 2.
//!
//! One member of the pencil vanishes at a position P, namely the one with the ratio A(P) : B(P).
//! A locator vanishes at every error, so its ratio is the one that many positions share.

use codes::{Error, Result};
use galois::Field;

use crate::{Codeword, Received};

/// Which members of a pencil vanish at a position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ratio<E> {
    /// All of them.
    Any,
    /// A − c·B.
    Finite(E),
    /// B.
    Infinite,
}

impl<F: Field> Received<'_, F> {
    /// Tries the [lowest solution](Received::try_lowest_solution). The usual reason for it to fail
    /// is that S(F) has dimension 2, and then the other members are tried too.
    pub fn try_lowest_solution_or_pencil(&self, errors: usize) -> Result<Option<Codeword<F>>> {
        self.try_lowest_solution_or(errors, |solutions, pole_order| {
            if solutions.dimension(pole_order) != 2 {
                return Ok(None);
            }
            let field = self.equations.code().field();
            let space = solutions.space(pole_order)?;
            let [first, second] = [[field.one(), field.zero()], [field.zero(), field.one()]]
                .map(|member| self.values_of(&space.first_function(&member), pole_order));
            self.try_pencil([&first, &second], errors)
        })
    }

    /// Tries the members of a pencil that have about `zeros` zeros or more. The pencil is given by
    /// the values of two members at every position.
    pub fn try_pencil(
        &self,
        members: [&[F::Elem]; 2],
        zeros: usize,
    ) -> Result<Option<Codeword<F>>> {
        let field = self.equations.code().field();
        let length = self.equations.code().length();
        for values in members {
            let values = values
                .get(..length)
                .ok_or(Error::Length { expected: length, found: values.len() })?;
            if !field.contains_all(values.iter().copied()) {
                return Err(Error::DifferentFields);
            }
        }
        let ratio_at = |position: usize| {
            let [a, b] = members.map(|values| values[position]);
            (!self.is_erased(position)).then(|| match field.div(a, b) {
                Some(quotient) => Ratio::Finite(quotient),
                None if field.is_zero(a) => Ratio::Any,
                None => Ratio::Infinite,
            })
        };
        let ratios: Vec<_> = (0..length).map(ratio_at).collect();
        let mut sorted: Vec<_> = ratios.iter().flatten().copied().collect();
        sorted.sort_unstable();
        let common_zeros = sorted.partition_point(|&ratio| ratio == Ratio::Any);

        // A word with far fewer errors than `zeros` is corrected by the lowest solution, and does not come here.
        let enough_zeros = (zeros.saturating_mul(3) / 4).max(1);
        for shared in sorted[common_zeros..].chunk_by(|a, b| a == b) {
            if common_zeros + shared.len() < enough_zeros {
                continue;
            }
            let is_nonzero = |position: usize| {
                ratios[position].is_some_and(|ratio| ratio != Ratio::Any && ratio != shared[0])
            };
            if let Some(codeword) = self.codeword_trusting(&is_nonzero)? {
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }
}
