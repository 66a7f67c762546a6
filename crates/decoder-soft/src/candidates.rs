//! The likeliest codeword so far, and the proof that no other is likelier.

use std::borrow::Cow;

use codes::{Code, Decoder, Result, SoftWord, Word};
use decoder_voting::VotingDecoder;
use galois::Field;

/// The search for the likeliest codeword of one word.
pub(crate) struct Candidates<'a, F: Field> {
    code: &'a Code<F>,
    unique: &'a VotingDecoder<F>,
    soft: Cow<'a, SoftWord>,
    /// The likeliest symbols, over the field of the decoding code.
    pub hard: Word<F>,
    /// The cost of the second likeliest symbol at each position.
    reliabilities: Vec<f64>,
    /// The least reliable positions, in order: as many as the distance, or as a decoder asked for.
    pub doubtful: Vec<usize>,
    best: Option<(f64, Vec<F::Elem>)>,
    /// Whether the best codeword is proven to be a likeliest one.
    pub is_settled: bool,
}

impl<'a, F: Field> Candidates<'a, F> {
    pub fn new(
        code: &'a Code<F>,
        unique: &'a VotingDecoder<F>,
        soft: &'a SoftWord,
        positions: usize,
    ) -> Result<Self> {
        let soft = soft.with_summable_costs();
        let hard = code.lift_word(&soft.hard_decisions(code.field(), code.length())?)?.into_owned();
        let reliabilities: Vec<_> =
            (0..code.length()).map(|position| soft.reliability(position)).collect();
        // Costs are not negative, so their bits are in the same order as they are.
        let mut keys: Vec<_> = reliabilities.iter().map(|cost| cost.to_bits()).zip(0..).collect();
        let count = positions.max(unique.distance_bound()).min(code.length());
        keys.select_nth_unstable(count - 1);
        keys[..count].sort_unstable();
        let doubtful = keys[..count].iter().map(|&(_, position)| position).collect();
        Ok(Self {
            code,
            unique,
            soft,
            hard,
            reliabilities,
            doubtful,
            best: None,
            is_settled: false,
        })
    }

    /// Decodes a word to half the distance, and takes in the result. Returns it even if it is not in a subcode.
    pub fn try_word(&mut self, word: &Word<F>) -> Result<Option<Vec<F::Elem>>> {
        let codeword = self.unique.decode(word)?.into_codewords().pop();
        codeword.iter().for_each(|codeword| self.add(codeword));
        Ok(codeword)
    }

    /// Takes in a codeword of the decoding code.
    pub fn add(&mut self, codeword: &[F::Elem]) {
        let Some(symbols) = self.code.restrict(codeword.to_vec()) else { return };
        let changed: Vec<_> = self.hard.error_positions(codeword).collect();
        let integer =
            |position: usize| self.code.field().integer(symbols[position]).unwrap_or_default();
        let cost: f64 =
            changed.iter().map(|&position| self.soft.cost(position, integer(position))).sum();
        if cost >= self.best.as_ref().map_or(f64::INFINITY, |best| best.0) {
            return;
        }
        // Taipale and Pursley's test. Any other codeword differs from this one in d positions, so it
        // differs from the likeliest symbols in at least d − |changed| of those that this one keeps.
        let kept = self.doubtful.iter().filter(|position| changed.binary_search(position).is_err());
        let others = kept.take(self.unique.distance_bound().saturating_sub(changed.len()));
        self.is_settled = cost <= others.map(|&position| self.reliabilities[position]).sum();
        self.best = Some((cost, symbols));
    }

    /// The element of the decoding code's field for a symbol's integer form.
    pub fn element(&self, symbol: u64) -> Result<F::Elem> {
        self.code.lift(self.code.field().element(symbol).unwrap_or_default())
    }

    pub fn into_best(self) -> Option<Vec<F::Elem>> {
        self.best.map(|(_, codeword)| codeword)
    }
}
