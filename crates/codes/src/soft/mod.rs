//! Words with a likelihood for every symbol, and the Gaussian channel that gives such words.

mod gaussian;

use std::borrow::Cow;

use galois::{Field, ndarray::ArrayView2};
pub use gaussian::GaussianChannel;

use crate::{Error, Result, Word};

/// No word has so many values that a sum of this size for each could overflow.
const MAX_SUMMABLE: f64 = f64::MAX / (1u64 << 40) as f64;

/// What a channel tells about each symbol of a word. Symbols are given by their integer forms.
///
/// The *cost* of a symbol is log(P(likeliest symbol)/P(symbol)). It is 0 for the likeliest, and infinite
/// for one that is ruled out. The likeliest codeword is that with the least total cost.
///
/// ```
/// use codes::SoftWord;
///
/// // Two symbols of two bits. The ratios are log(P(0)/P(1)), with the least significant bit first.
/// let word = SoftWord::from_bit_ratios(vec![-3.0, 0.5, 2.0, f64::NEG_INFINITY], 2)?;
/// assert_eq!(word.likeliest(0, 2), [(1, 0.0), (3, 0.5)]);
/// assert_eq!((word.cost(1, 3), word.cost(1, 0)), (2.0, f64::INFINITY));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SoftWord {
    /// For each position, `width` ratios or costs.
    values: Vec<f64>,
    width: usize,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    BitRatios,
    SymbolCosts,
}

impl SoftWord {
    /// A word from the ratios log(P(0)/P(1)) of independent bits. Bit i of symbol j is at j·`bits` + i.
    /// An infinite ratio means certainty, and zero means no knowledge.
    pub fn from_bit_ratios(ratios: Vec<f64>, bits: usize) -> Result<Self> {
        if !(1..u64::BITS as usize).contains(&bits) || !ratios.len().is_multiple_of(bits) {
            let cause = format!(
                "{} ratios are no whole number of symbols of {bits} bits, with 1 to 63 bits each",
                ratios.len()
            );
            return Err(Error::Likelihoods(cause));
        }
        match ratios.iter().position(|ratio| ratio.is_nan()) {
            Some(index) => Err(Error::Likelihoods(format!(
                "ratio {} is NaN, which is not a number",
                index + 1
            ))),
            None => Ok(Self { values: ratios, width: bits, kind: Kind::BitRatios }),
        }
    }

    /// A word from any channel: entry (j, s) is in proportion to the probability that position j holds the symbol s.
    pub fn from_likelihoods(likelihoods: ArrayView2<f64>) -> Result<Self> {
        let mut values = Vec::with_capacity(likelihoods.len());
        for (position, row) in likelihoods.rows().into_iter().enumerate() {
            let most = row.iter().copied().fold(0.0, f64::max);
            if most == 0.0
                || !row.iter().all(|likelihood| (0.0..f64::INFINITY).contains(likelihood))
            {
                let cause = format!(
                    "the likelihoods at position {position} must be finite, not negative, and not all zero"
                );
                return Err(Error::Likelihoods(cause));
            }
            values.extend(row.iter().map(|likelihood| most.ln() - likelihood.ln()));
        }
        if likelihoods.ncols() < 2 {
            return Err(Error::Likelihoods(
                "each position needs the likelihoods of at least two symbols".into(),
            ));
        }
        Ok(Self { values, width: likelihoods.ncols(), kind: Kind::SymbolCosts })
    }

    /// The number of positions.
    pub fn length(&self) -> usize {
        self.values.len() / self.width
    }

    /// The number of symbols that a position can hold.
    pub fn alphabet_size(&self) -> u64 {
        if self.kind == Kind::BitRatios { 1 << self.width } else { self.width as u64 }
    }

    /// The ratios, if the word was given by those.
    pub fn bit_ratios(&self) -> Option<&[f64]> {
        (self.kind == Kind::BitRatios).then_some(&self.values)
    }

    /// A word that ranks all codewords as this one does, and whose finite costs add up without overflow.
    pub fn with_summable_costs(&self) -> Cow<'_, Self> {
        let is_huge = |value: &f64| (value.abs() > MAX_SUMMABLE) & value.is_finite();
        if !self.values.iter().fold(false, |any, value| any | is_huge(value)) {
            return Cow::Borrowed(self);
        }
        // A power of two scales exactly. A value that it would round to zero keeps its sign.
        let scaled = |&value: &f64| match value * (MAX_SUMMABLE / f64::MAX) {
            0.0 if value != 0.0 => f64::MIN_POSITIVE.copysign(value),
            scaled => scaled,
        };
        Cow::Owned(Self { values: self.values.iter().map(scaled).collect(), ..*self })
    }

    fn at(&self, position: usize) -> &[f64] {
        &self.values[position * self.width..][..self.width]
    }

    /// The likeliest symbol at a position; of several, the least.
    ///
    /// # Panics
    /// This method and the next ones panic on a position or a symbol that the word does not have.
    #[inline]
    pub fn decision(&self, position: usize) -> u64 {
        let values = self.at(position);
        match self.kind {
            Kind::BitRatios => {
                values.iter().rev().fold(0, |symbol, &ratio| symbol << 1 | u64::from(ratio < 0.0))
            }
            Kind::SymbolCosts => values.iter().position(|&cost| cost == 0.0).unwrap_or(0) as u64,
        }
    }

    /// The cost of a symbol at a position.
    pub fn cost(&self, position: usize, symbol: u64) -> f64 {
        assert!(symbol < self.alphabet_size(), "the symbol is outside the alphabet");
        let values = self.at(position);
        if self.kind == Kind::SymbolCosts {
            return values[symbol as usize];
        }
        let is_against = |&(bit, &ratio): &(usize, &f64)| (symbol >> bit & 1 == 1) != (ratio < 0.0);
        values.iter().enumerate().filter(is_against).fold(0.0, |sum, (_, ratio)| sum + ratio.abs())
    }

    /// The cost of the second likeliest symbol.
    #[inline]
    pub fn reliability(&self, position: usize) -> f64 {
        match self.kind {
            Kind::BitRatios => {
                let lesser =
                    |least: f64, ratio: &f64| if ratio.abs() < least { ratio.abs() } else { least };
                self.at(position).iter().fold(f64::INFINITY, lesser)
            }
            Kind::SymbolCosts => self.likeliest(position, 2)[1].1,
        }
    }

    /// The `count` likeliest symbols with their costs, the likeliest first.
    pub fn likeliest(&self, position: usize, count: usize) -> Vec<(u64, f64)> {
        let keep_best = |mut symbols: Vec<(u64, f64)>| {
            symbols.sort_by(|a, b| a.1.total_cmp(&b.1));
            symbols.truncate(count);
            symbols
        };
        let values = self.at(position);
        if self.kind == Kind::SymbolCosts {
            return keep_best((0..).zip(values.iter().copied()).collect());
        }
        values.iter().enumerate().fold(
            vec![(self.decision(position), 0.0)],
            |mut symbols, (bit, ratio)| {
                for index in 0..symbols.len() {
                    symbols.push((symbols[index].0 ^ 1 << bit, symbols[index].1 + ratio.abs()));
                }
                keep_best(symbols)
            },
        )
    }

    /// The probability of the likeliest symbol. That of another is e^(−cost) times as much.
    pub fn confidence(&self, position: usize) -> f64 {
        let weights = self.at(position).iter().map(|value| (-value.abs()).exp());
        1.0 / if self.kind == Kind::BitRatios {
            weights.map(|weight| 1.0 + weight).product::<f64>()
        } else {
            weights.sum()
        }
    }

    /// The likeliest symbols as a word of this length over this field. A position about which nothing is known is erased.
    pub fn hard_decisions<F: Field>(&self, field: &F, length: usize) -> Result<Word<F>> {
        if field.size() != Some(self.alphabet_size()) {
            let cause = format!(
                "the likelihoods are for {} symbols, but the code has {}",
                self.alphabet_size(),
                field.order()
            );
            return Err(Error::Likelihoods(cause));
        }
        crate::word::check_length(length, self.length())?;
        let symbol = |position: usize| {
            let is_known = self.at(position).iter().any(|&value| value != 0.0);
            field.element(self.decision(position)).filter(|_| is_known)
        };
        Ok(Word::with_erasures((0..length).map(symbol).collect()))
    }
}
