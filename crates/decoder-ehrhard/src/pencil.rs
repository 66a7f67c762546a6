//! The locator in a *pencil* ⟨A, B⟩ of S(F) is the ratio A : B that the errors' positions share.

use codes::{Decoded, Result, Word};
use galois::Field;

use crate::Locator;

/// Which member of a pencil vanishes at a position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ratio<E> {
    Any,
    Finite(E),
    Infinite,
}

impl<F: Field> Locator<F> {
    /// As [`Locator::lowest`]; but if that fails and S(F) is a pencil, which is the usual reason,
    /// it tries the other members too.
    pub fn lowest_or_pencil(
        &self,
        word: &Word<F>,
        aim: usize,
        errors: usize,
    ) -> Result<Decoded<F>> {
        let (solutions, level, lowest) = self.try_lowest(word, aim, errors)?;
        if lowest.codeword().is_some() || solutions.dimension(level) != 2 {
            return Ok(lowest);
        }
        let (space, field) = (solutions.space(level)?, self.code.field());
        let [first, second] = [[field.one(), field.zero()], [field.zero(), field.one()]]
            .map(|member| self.system.tables()[0].evaluate(&space.first_function(&member), level));
        let codeword = self.recover_from_pencil(word, [&first, &second], aim, errors)?;
        Ok(Decoded::new(codeword).with_clearance(lowest.clearance()))
    }

    /// A codeword within `errors` from a member of a pencil that has about `zeros` zeros or more.
    /// The pencil is given by the values of two members at every position.
    pub fn recover_from_pencil(
        &self,
        word: &Word<F>,
        [first, second]: [&[F::Elem]; 2],
        zeros: usize,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        let field = self.code.field();
        let ratio = |((symbol, &a), &b): ((&Option<_>, _), _)| {
            symbol.map(|_| match field.div(a, b) {
                Some(quotient) => Ratio::Finite(quotient),
                None if field.is_zero(a) => Ratio::Any,
                None => Ratio::Infinite,
            })
        };
        let ratios: Vec<_> = word.symbols().iter().zip(first).zip(second).map(ratio).collect();
        let mut sorted: Vec<_> = ratios.iter().flatten().copied().collect();
        sorted.sort_unstable();
        let common = sorted.partition_point(|&ratio| ratio == Ratio::Any);
        // Far fewer errors would have given way to the lowest solution.
        let threshold = (zeros.saturating_mul(3) / 4).max(1);
        for shared in sorted[common..]
            .chunk_by(|a, b| a == b)
            .filter(|shared| common + shared.len() >= threshold)
        {
            let is_nonzero = |ratio: &Ratio<_>| ![Ratio::Any, shared[0]].contains(ratio);
            let trusted = |position: usize| {
                ratios.get(position).is_some_and(|ratio| ratio.as_ref().is_some_and(is_nonzero))
            };
            if let Some(codeword) = self.recover(word, trusted, errors)? {
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }
}
