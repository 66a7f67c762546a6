//! The ways to make a code from a code.

use galois::{Field, Rows};

use crate::{Code, Error, Result, word::check_symbols};

/// What [`Code::derive`] does to a code. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Derivation<F: Field> {
    /// Each column is multiplied by its own factor.
    Scaled(Vec<F::Elem>),
    /// These positions are left out of every codeword.
    Punctured(Vec<usize>),
    /// Only the codewords that are zero at these positions are kept, without those.
    Shortened(Vec<usize>),
    /// A last symbol makes the sum of all symbols zero.
    Extended,
    /// Words and messages are written backward, so the information set is at the end.
    Reversed,
    /// A symbol c is written with the digits Tr(c), Tr(c·e), Tr(c·e²), … for this element e, the highest first.
    DualBasis(F::Elem),
}

/// The code that a code was derived from, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Origin<F: Field> {
    /// The earlier code.
    pub code: Code<F>,
    /// What was done to it.
    pub derivation: Derivation<F>,
}

impl<F: Field> Derivation<F> {
    /// The positions of a code of this length that stay, in their new order.
    pub fn kept(&self, length: usize) -> Vec<usize> {
        match self {
            Self::Punctured(dropped) | Self::Shortened(dropped) => {
                let mut is_kept = vec![true; length];
                dropped.iter().filter(|&&at| at < length).for_each(|&at| is_kept[at] = false);
                (0..length).filter(|&position| is_kept[position]).collect()
            }
            Self::Reversed => (0..length).rev().collect(),
            _ => (0..length).collect(),
        }
    }

    /// What does the same to the reversed word.
    pub fn mirrored(&self, length: usize) -> Self {
        let mirror = |positions: &[usize]| {
            positions.iter().map(|&at| length.checked_sub(at + 1).unwrap_or(at)).collect()
        };
        match self {
            Self::Scaled(factors) => Self::Scaled(factors.iter().rev().copied().collect()),
            Self::Punctured(positions) => Self::Punctured(mirror(positions)),
            Self::Shortened(positions) => Self::Shortened(mirror(positions)),
            other => other.clone(),
        }
    }

    /// The parity checks of the derived code, from those of the earlier one.
    pub(crate) fn of_checks(&self, mut checks: Rows<F>) -> Rows<F> {
        let field = checks.field().clone();
        let (height, length) = (checks.height(), checks.width());
        match self {
            Self::Scaled(factors) => {
                let mut inverses = factors.clone();
                field.invert_all(&mut inverses);
                checks.multiply_by_rows(
                    &Rows::from_rows(&field, length, &[inverses]),
                    &vec![0; height],
                );
            }
            // Only the checks that do without the punctured positions are left.
            Self::Punctured(positions) => {
                let mut rows = Vec::from_iter(0..height);
                let pivots = checks.eliminate_all(positions.iter().copied(), &mut rows);
                checks = checks.select(rows[pivots..].iter().copied(), length);
            }
            Self::Extended => {
                let mut longer = Rows::zeros(&field, height + 1, length + 1);
                (0..height).for_each(|row| longer.paste((row, 0), &checks, row, 0..length));
                longer.write(height, 0, &vec![field.one(); length + 1]);
                return longer;
            }
            _ => {}
        }
        checks.select_columns(&self.kept(length))
    }

    pub(crate) fn check(&self, field: &F, length: usize) -> Result<()> {
        match self {
            Self::Scaled(factors) => {
                check_symbols(field, length, factors)?;
                factors
                    .iter()
                    .position(|&factor| field.is_zero(factor))
                    .map_or(Ok(()), |at| Err(Error::ZeroMultiplier(at)))
            }
            Self::Punctured(positions) | Self::Shortened(positions) => {
                check_positions(positions, length)?;
                if positions.len() == length {
                    Err(Error::Parameter("no position of the code would be left"))
                } else {
                    Ok(())
                }
            }
            Self::DualBasis(element) => check_symbols(field, 1, &[*element]),
            Self::Extended | Self::Reversed => Ok(()),
        }
    }
}

/// Refuses a position that is out of range, or given twice.
pub fn check_positions(positions: &[usize], length: usize) -> Result<()> {
    let mut sorted = positions.to_vec();
    sorted.sort_unstable();
    if let Some(&position) = sorted.last().filter(|&&last| last >= length) {
        return Err(Error::Position { position, length });
    }
    sorted
        .windows(2)
        .find(|pair| pair[0] == pair[1])
        .map_or(Ok(()), |pair| Err(Error::RepeatedPosition(pair[0])))
}
