//! Systematic encoding, by a parity matrix, by transforms or by interpolation, and the generator matrix that it equals.

use std::sync::Arc;

use galois::{Field, rand_chacha::rand_core::Rng};

use super::AgCode;
use crate::{
    Error, LinearCode, Result, Word,
    system::{EvaluatedSpace, System, encode_by_parity},
    word::check_symbols,
};

impl<F: Field> AgCode<F> {
    /// The first positions that determine a codeword: the pivots of the echelon form.
    pub fn information_set(&self) -> Result<&[usize]> {
        Ok(&self.positions()?.inside)
    }

    /// The codeword that holds the message on the information set. It is the message times the
    /// reduced row echelon form of the generator matrix.
    #[inline(never)]
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(self.field(), self.dimension(), message)?;
        if let Some(parity) = self.parity_if_worthwhile()? {
            return Ok(encode_by_parity(message, parity, self.positions()?));
        }
        if let Some((fibres, encoder)) = self.fibre_encoder()? {
            let mut symbols = vec![self.field().zero(); self.length()];
            let positions = self.information_set()?.iter();
            positions.zip(message).for_each(|(&position, &symbol)| symbols[position] = symbol);
            encoder.complete(fibres, &mut symbols)?;
            return Ok(symbols);
        }
        let mut symbols = vec![None; self.length()];
        self.information_set()?
            .iter()
            .zip(message)
            .for_each(|(&position, &symbol)| symbols[position] = Some(symbol));
        self.evaluated_space()?
            .recover(&Word::with_erasures(symbols), |_| true, 0)?
            .ok_or(Error::NotCodeword)
    }

    /// The message that encodes to a codeword.
    pub fn message(&self, codeword: &[F::Elem]) -> Result<Vec<F::Elem>> {
        check_symbols(self.field(), self.length(), codeword)?;
        if !self.contains(codeword) {
            return Err(Error::NotCodeword);
        }
        Ok(self.information_set()?.iter().map(|&position| codeword[position]).collect())
    }

    /// Whether the word is in the code.
    pub fn contains(&self, word: &[F::Elem]) -> bool {
        if check_symbols(self.field(), self.length(), word).is_err() {
            return false;
        }
        if let (Ok(Some(parity)), Ok(set)) = (self.parity_if_worthwhile(), self.positions()) {
            let message: Vec<_> = set.inside.iter().map(|&position| word[position]).collect();
            return encode_by_parity(&message, parity, set) == word;
        }
        let word = Word::new(word);
        if let Some(fibres) = self.fibres()
            && let Some(unknowns) = fibres.unknowns(&word)
        {
            return fibres.fill(&word, &unknowns).is_some();
        }
        matches!(
            self.evaluated_space().and_then(|space| space.recover(&word, |_| true, 0)),
            Ok(Some(_))
        )
    }

    /// A uniformly random codeword.
    pub fn random_codeword(&self, rng: &mut impl Rng) -> Result<Vec<F::Elem>> {
        self.encode(&(0..self.dimension()).map(|_| self.field().random(rng)).collect::<Vec<_>>())
    }

    /// The code with its generator matrix.
    #[inline(never)]
    pub fn linear_code(&self) -> Result<LinearCode<F>> {
        span(self.evaluated_space()?)
    }

    /// A star power of the code. For deg H > 2g it is the code of a multiple of H, by Mumford's
    /// theorem, and is built as that.
    #[inline(never)]
    pub fn star_power(&self, exponent: usize) -> Result<LinearCode<F>> {
        let degree = self.evaluation_degree();
        let genus = self.curve().genus() as i64;
        if degree <= 2 * genus || exponent < 2 {
            return self.linear_code()?.star_power(exponent);
        }
        // From here on the power is the whole space.
        let exponent = exponent.min((self.length() + 2 * genus as usize).div_ceil(degree as usize));
        span(&*EvaluatedSpace::of_power(self, exponent as i64, 1)?)
    }
}

/// A number of positions that are always independent, whichever they are. Subtracting so many
/// points from the divisor leaves it a degree above 2g − 2, so each one lowers the dimension.
fn independent<F: Field>(evaluated: &EvaluatedSpace<F>) -> usize {
    (evaluated.degree() + 1 - 2 * evaluated.points.curve.genus() as i64)
        .clamp(0, evaluated.length() as i64) as usize
}

/// The pivots of the echelon form. The first positions are always among them, and deg H + 1
/// positions determine a codeword, so only the 2g positions in between need to be examined.
pub(super) fn information_set<F: Field>(evaluated: &Arc<EvaluatedSpace<F>>) -> Result<Vec<usize>> {
    let field = evaluated.field();
    let free = independent(evaluated);
    let doubtful = free..(evaluated.degree() + 1).clamp(0, evaluated.length() as i64) as usize;
    if doubtful.is_empty() {
        return Ok((0..free).collect());
    }
    let system = System::new(vec![evaluated.clone()]);
    let mut problem = system.problem(free);
    for position in system.positions().filter(|&position| position < free) {
        problem.vanish(position, &[field.one()], 1)?;
    }
    let space = problem.solve(1)?.space(0)?;
    let mut values = space.values(&Vec::from_iter(doubtful))?;
    Ok((0..free).chain(values.echelon().into_iter().map(|column| free + column)).collect())
}

fn span<F: Field>(evaluated: &EvaluatedSpace<F>) -> Result<LinearCode<F>> {
    if independent(evaluated) == evaluated.length() {
        return LinearCode::whole_space(evaluated.field(), evaluated.length());
    }
    Ok(LinearCode::span(evaluated.basis_values()?))
}
