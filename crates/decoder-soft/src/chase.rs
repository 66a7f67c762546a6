//! Chase's second algorithm.

use std::sync::Arc;

use codes::{Code, Decoder, Radius, Result, SoftWord, Word};
use decoder_voting::VotingDecoder;
use galois::{Field, Limit, progress};

use crate::{
    SoftDecoder,
    candidates::Candidates,
    test_words::{Choice, TestWords},
};

/// The most positions at which two symbols are tried.
pub const MAX_POSITIONS: usize = 16;
const POSITIONS: Limit = Limit::new(
    "the number of positions of Chase's decoder",
    MAX_POSITIONS,
    "take fewer; each one doubles the test words",
);

/// Decodes the 2^E *test words* that hold either of the two likeliest symbols at the E least reliable
/// positions, and returns the likeliest result. It stops once a codeword is proven to be the likeliest of all.
#[derive(Clone, Debug)]
pub struct ChaseDecoder<F: Field> {
    code: Code<F>,
    positions: usize,
    unique: VotingDecoder<F>,
    /// What the test words share. It is `None` where that would not fit the limits.
    shared: Option<Arc<TestWords<F>>>,
}

impl<F: Field> ChaseDecoder<F> {
    /// Prepares the decoder for E positions.
    #[inline(never)]
    pub fn new(code: &Code<F>, positions: usize) -> Result<Self> {
        POSITIONS.check(positions)?;
        let unique = VotingDecoder::new(code.decoding_code())?;
        let radius = unique.radius(0).map_or(0, Radius::errors);
        let shared = TestWords::new(code.decoding_code(), radius).ok().map(Arc::new);
        Ok(Self { code: code.clone(), positions: positions.min(code.length()), unique, shared })
    }

    /// E.
    pub fn positions(&self) -> usize {
        self.positions
    }
}

impl<F: Field> SoftDecoder<F> for ChaseDecoder<F> {
    fn code(&self) -> &Code<F> {
        &self.code
    }

    #[inline(never)]
    fn decode(&self, word: &SoftWord) -> Result<Option<Vec<F::Elem>>> {
        let mut candidates = Candidates::new(&self.code, &self.unique, word, self.positions)?;
        let hard = candidates.hard.clone();
        let mut found = Vec::from_iter(candidates.try_word(&hard)?);
        if candidates.is_settled {
            return Ok(candidates.into_best());
        }
        let choice = |&position: &usize| {
            let likeliest = word.likeliest(position, 2);
            let [first, second] = [0, 1].map(|rank| candidates.element(likeliest[rank].0));
            Ok(Choice { position, symbols: [first?, second?] })
        };
        let choices =
            candidates.doubtful[..self.positions].iter().map(choice).collect::<Result<Vec<_>>>()?;

        // Shortcut: one linear system shows that nearly all test words are too far from the code.
        let patterns = match self.shared.as_ref().filter(|_| hard.erasures() == 0) {
            Some(shared) => shared.promising(&hard, &choices),
            None => (0..1 << choices.len()).collect(),
        };
        let mut symbols = hard.symbols().to_vec();
        for pattern in patterns.into_iter().filter(|&pattern| pattern > 0 || hard.erasures() > 0) {
            progress::report(format_args!("test word {pattern}"))?;
            for (bit, choice) in choices.iter().enumerate() {
                symbols[choice.position] = Some(choice.symbols[pattern >> bit & 1]);
            }
            let test_word = Word::with_erasures(symbols.clone());
            // Shortcut: a test word within the radius of a known codeword would only give that one again.
            let radius = self.unique.radius(test_word.erasures()).map_or(0, Radius::errors);
            if found.iter().any(|codeword| test_word.distance(codeword) <= radius) {
                continue;
            }
            found.extend(candidates.try_word(&test_word)?);
            if candidates.is_settled {
                break;
            }
        }
        Ok(candidates.into_best())
    }
}
