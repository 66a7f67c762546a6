//! Interleaved words: Algorithm 2, with real words in place of the powers of one.

use std::sync::Arc;

use codes::{
    AgCode, Decoded, Decoder, Error, Radius, Reencoding, Result, Word, limits::MAX_POWER,
    system::Row,
};
use decoder_ehrhard::locator_radius;
use decoder_voting::{NearestCheck, VotingDecoder};
use galois::{Field, Limit};
use locator::{Codeword, KeyEquations, LineCorrector, Stop};

use crate::decoder::algorithm_2;

/// The most words in a block.
pub const MAX_INTERLEAVING: usize = 64;
const INTERLEAVING: Limit = Limit::new(
    "the number of interleaved words",
    MAX_INTERLEAVING,
    "take smaller blocks, which reach nearly as far",
);

/// Decodes blocks of H words that have their errors in the same positions.
///
/// The typical radius is H·(d* − 1)/(H + 1), with no genus term, and more at low rates, where the powers
/// of the words join in. A block that fails together is decoded word by word.
///
/// The guarantee is that of single words: if each word lies within the guaranteed radius of a codeword,
/// beside its own erasures, then those codewords are returned.
///
/// ```
/// use codes::{Channel, ReedSolomon, galois::Gf, seeded_rng};
/// use decoder_power::InterleavedDecoder;
///
/// let code = ReedSolomon::with_dimension(&Gf::new(256)?, 223).build()?;
/// let decoder = InterleavedDecoder::new(&code, 4)?;
/// assert_eq!(decoder.radius(0).unwrap().to_string(), "25 typical, 16 guaranteed");
///
/// let mut rng = seeded_rng(1, 0);
/// let sent = (0..4).map(|_| code.random_codeword(&mut rng)).collect::<Result<Vec<_>, _>>()?;
/// let block = Channel::exact(25).transmit_block(code.field(), &sent, &mut rng)?;
/// assert_eq!(decoder.decode(&block)?[3].codeword(), Some(&sent[3][..]));
/// # Ok::<(), codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InterleavedDecoder<F: Field> {
    equations: KeyEquations<F>,
    words: usize,
    /// The highest power of each word among the rows.
    ell: usize,
    /// On the line, without powers, a faster way to the lowest solution.
    line: Option<LineCorrector<F>>,
    single: Arc<dyn Decoder<F>>,
    nearest: NearestCheck<F>,
}

impl<F: Field> InterleavedDecoder<F> {
    /// Prepares for blocks of so many words. A block that fails goes to unique decoding.
    pub fn new(code: &AgCode<F>, words: usize) -> Result<Self> {
        Self::with_fallback(Arc::new(VotingDecoder::new(code)?), words)
    }

    /// The same for the code of a decoder, which gets the words of a block that fails.
    #[inline(never)]
    pub fn with_fallback(single: Arc<dyn Decoder<F>>, words: usize) -> Result<Self> {
        let code = single.code();
        if words == 0 {
            return Err(Error::Parameter("a block needs at least one word"));
        }
        INTERLEAVING.check(words)?;
        // Since y^q = y, higher powers would repeat earlier rows.
        let units = code.field().size().map_or(usize::MAX, |size| size as usize - 1);
        let affordable = (1..=units.min(MAX_POWER / words))
            .take_while(|ell| KeyEquations::cost(code, ell * words, 1).is_ok());
        let ell = affordable
            .min_by_key(|&ell| std::cmp::Reverse(reach(code, words, ell, 0)))
            .unwrap_or(1);
        let rows = (0..words).flat_map(|word| (1..=ell).map(move |power| Row::new(word, power)));
        let is_on_line =
            ell == 1 && code.reencoding() == Reencoding::Automatic && LineCorrector::suits(code);
        Ok(Self {
            equations: KeyEquations::of_rows(code, &Vec::from_iter(rows))?,
            words,
            ell,
            line: is_on_line.then(|| LineCorrector::new(code)).transpose()?,
            nearest: NearestCheck::new(code),
            single,
        })
    }

    /// The code of each word.
    pub fn code(&self) -> &AgCode<F> {
        self.equations.code()
    }

    /// H.
    pub fn words(&self) -> usize {
        self.words
    }

    /// The wrong positions that are corrected beside so many erased ones. It is typical for errors with
    /// independent random values, and guaranteed as far as the decoder of single words guarantees.
    pub fn radius(&self, erasures: usize) -> Option<Radius> {
        let single = self.single.radius(erasures)?;
        let code = self.code();
        let mut together = self.default_errors(erasures);
        // The guarantee gives away a block whose words all lie near other codewords. Where that is
        // common, the radius ends before a word can come so near to another codeword.
        let near = self.near_radius(erasures).unwrap_or(0);
        if !code.rarely_decodes_by_chance(self.words, near, erasures) {
            let apart = code.designed_distance() - 1 - (erasures + near) as i64;
            together = together.min(apart.max(0) as usize);
        }
        Some(Radius::new(together.max(single.errors()), single.guaranteed()))
    }

    /// How far [`InterleavedDecoder::decode`] looks beside so many erased positions. It is at least the radius.
    pub fn default_errors(&self, erasures: usize) -> usize {
        let Some(single) = self.single.radius(erasures) else { return 0 };
        // Over GF(2), all words of a block have the same errors, so the later ones tell nothing new.
        let is_binary = self.code().field().size() == Some(2);
        let gains = !is_binary && self.words > 1 && self.code().dimension() > 0;
        single.errors().max(if gains { self.joint_radius(erasures) } else { 0 })
    }

    /// The distance within which a word's own codeword must not be passed over.
    fn near_radius(&self, erasures: usize) -> Option<usize> {
        let guaranteed = self.single.radius(erasures).map(Radius::guaranteed);
        guaranteed.max(self.code().half_distance(erasures))
    }

    fn joint_radius(&self, erasures: usize) -> usize {
        let code = self.code();
        let most =
            (1..=self.ell).map(|ell| reach(code, self.words, ell, erasures)).max().unwrap_or(0);
        // Past half the distance, a locator on a curve needs one trusted position to spare.
        let removable =
            locator_radius(code, erasures).unwrap_or(0).saturating_sub(code.curve().genus().min(1));
        most.min(removable)
    }

    /// The outcome for each word of a block. Together, the words are decoded to the
    /// [default](InterleavedDecoder::default_errors) beside all their erasures. Alone, each has its own default.
    pub fn decode(&self, block: &[Word<F>]) -> Result<Vec<Decoded<F>>> {
        self.decode_block(block, None)
    }

    /// The same, but each codeword is verified to lie within `errors` of its word.
    pub fn decode_within(&self, block: &[Word<F>], errors: usize) -> Result<Vec<Decoded<F>>> {
        self.decode_block(block, Some(errors))
    }

    #[inline(never)]
    pub(crate) fn decode_block(
        &self,
        block: &[Word<F>],
        limit: Option<usize>,
    ) -> Result<Vec<Decoded<F>>> {
        let code = self.code();
        if block.len() != self.words {
            return Err(Error::Length { expected: self.words, found: block.len() });
        }
        block.iter().try_for_each(|word| code.check_word(word))?;
        let erased = erased(block);
        let is_worthwhile =
            self.words > 1 && code.dimension() > 0 && code.half_distance(erased.len()).is_some();
        let errors = limit.unwrap_or_else(|| self.default_errors(erased.len()));
        let together =
            if is_worthwhile { self.decode_together(block, &erased, errors)? } else { None };

        let limit = limit.unwrap_or(usize::MAX);
        if let Some(codewords) = together {
            let codewords: Vec<_> = codewords.chunks(code.length()).collect();
            // A word can also be wrong where only another word is erased.
            let is_within_limit =
                |(word, own): (&Word<F>, &&[F::Elem])| word.distance(own) <= limit;
            if erased.is_empty() || block.iter().zip(&codewords).all(is_within_limit) {
                let common = || codewords.iter().map(|own| Decoded::new([own.to_vec()])).collect();
                return Ok(self.near_codewords(block, &codewords, limit)?.unwrap_or_else(common));
            }
        }
        let alone = |word: &Word<F>| {
            self.single.decode_within(word, limit.min(self.single.default_errors(word.erasures())))
        };
        block.iter().map(alone).collect()
    }

    /// The codewords within the near radius, if every word of the block has one. Those go before the
    /// codewords that were `found` together. One word alone proves nothing: past half the distance, single
    /// words lie near other codewords by chance.
    fn near_codewords(
        &self,
        block: &[Word<F>],
        found: &[&[F::Elem]],
        limit: usize,
    ) -> Result<Option<Vec<Decoded<F>>>> {
        let code = self.code();
        let mut outcomes = Vec::new();
        for (word, &found) in block.iter().zip(found) {
            let radius = self.near_radius(word.erasures()).unwrap_or(0).min(limit);
            let distance = word.distance(found);
            let has_no_rival =
                ((distance + radius + word.erasures()) as i64) < code.designed_distance();
            let outcome = if has_no_rival {
                Decoded::new((distance <= radius).then(|| found.to_vec()))
            } else if Some(radius) <= self.single.radius(word.erasures()).map(Radius::guaranteed) {
                self.single.decode_within(word, radius)?
            } else {
                self.nearest.decode_within_half(word, radius, 0)?
            };
            if outcome.codeword().is_none() {
                return Ok(None);
            }
            outcomes.push(outcome);
        }
        Ok(Some(outcomes))
    }

    fn decode_together(
        &self,
        block: &[Word<F>],
        erased: &[usize],
        errors: usize,
    ) -> Result<Option<Codeword<F>>> {
        if let Some(line) = &self.line {
            let symbols = |word: &Word<F>| word.symbols_or_zeros().to_vec();
            let mut words: Vec<_> = block.iter().map(symbols).collect();
            return Ok(line
                .clone()
                .correct_together(&mut words, erased, errors)?
                .then(|| words.concat()));
        }
        let rows = self.equations.receive_all(block, errors)?;
        let typical = self.joint_radius(erased.len()).min(rows.max_distance());
        // Shortcut: the lowest solution is nearly always a locator. Where the caller allows more errors, it is tried for those too.
        for errors in [typical]
            .into_iter()
            .chain((rows.max_distance() > typical).then_some(rows.max_distance()))
        {
            if let Some(codewords) = rows.try_lowest_solution_or_pencil(errors)? {
                return Ok(Some(codewords));
            }
        }
        if rows.lower_bound() > typical {
            return Ok(None);
        }
        Ok(algorithm_2(&rows, typical, Stop::AtFirstCodeword)?.into_codeword())
    }
}

/// The positions that some word has erased.
fn erased<F: Field>(block: &[Word<F>]) -> Vec<usize> {
    let mut erased: Vec<_> = block.iter().flat_map(Word::erased_positions).collect();
    erased.sort_unstable();
    erased.dedup();
    erased
}

/// The i-th power of a word gives n − i·deg G − 1 − t conditions on a locator of t errors, and t of those are needed.
fn reach<F: Field>(code: &AgCode<F>, words: usize, ell: usize, erasures: usize) -> usize {
    let length = code.length().saturating_sub(erasures) as i64;
    let of_word: i64 =
        (1..=ell as i64).map(|power| length - power * code.evaluation_degree().max(0) - 1).sum();
    words * of_word.max(0) as usize / (words * ell + 1)
}
