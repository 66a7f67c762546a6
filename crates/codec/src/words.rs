//! One word at a time.

use std::ops::Range;

use codes::{Code, Decoder, Word};
use decoder_voting::VotingDecoder;
use galois::{Accumulator, Element, Field, Gf, Symbol};
use locator::LineCorrector;

use crate::{
    Codec, Error, Result,
    symbols::{Basis, check_symbols, check_width, element},
};

/// What became of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome {
    /// The word is a codeword now.
    Corrected {
        /// The number of symbols that were wrong, not counting erased ones. It is 0 for a clean word.
        errors: usize,
    },
    /// No codeword is near enough. The word is as it was.
    Failed,
}

impl Codec {
    /// The errors that are corrected in every word beside so many erasures; `None` if the erasures alone may be too many.
    pub fn radius(&self, erasures: usize) -> Option<usize> {
        self.words.radius(erasures)
    }

    /// The positions of a word that hold its message, as runs. For a Reed–Solomon code, that is `0..k`.
    pub fn message_positions(&self) -> &[Range<usize>] {
        &self.words.message_runs
    }

    /// Fills in the parity symbols of one word, or of several that follow each other. Each holds its
    /// message in the [message positions](Codec::message_positions). On an error, the words before the bad one are encoded.
    pub fn encode<S: Symbol>(&mut self, words: &mut [S]) -> Result<()> {
        self.words.check_batch(words)?;
        Basis::around(self.basis.as_deref(), &mut [words], |words| self.words.encode(words[0]))
    }

    /// Corrects one word. The symbols at the `erased` positions are unknown, and may have any value.
    pub fn correct<S: Symbol>(&mut self, word: &mut [S], erased: &[usize]) -> Result<Outcome> {
        if word.len() != self.code.length() {
            return Err(
                codes::Error::Length { expected: self.code.length(), found: word.len() }.into()
            );
        }
        let mut only = Outcome::Failed;
        self.correct_all(word, erased, |_, outcome| only = outcome)?;
        Ok(only)
    }

    /// Corrects words that follow each other, and reports the index and the outcome of each. The `erased`
    /// positions count from the start of `words`, in any order. On an error, the words before the bad one are corrected.
    pub fn correct_all<S: Symbol>(
        &mut self,
        words: &mut [S],
        erased: &[usize],
        report: impl FnMut(usize, Outcome),
    ) -> Result<()> {
        self.words.check_batch(words)?;
        if let Some(&position) = erased.iter().find(|&&position| position >= words.len()) {
            return Err(codes::Error::Position { position, length: words.len() }.into());
        }
        Basis::around(self.basis.as_deref(), &mut [words], |words| {
            self.words.correct_all(words[0], erased, report)
        })
    }
}

/// The codec of single words in the usual basis.
#[derive(Clone, Debug)]
pub(crate) struct WordCodec {
    pub code: Code<Gf>,
    /// A code past the limit on decoding can still be encoded.
    decoder: codes::Result<VotingDecoder<Gf>>,
    line: Option<LineCorrector<Gf>>,
    pub max_errors: usize,
    /// The information set as runs of consecutive positions, and the positions outside it.
    message_runs: Vec<Range<usize>>,
    parity_positions: Vec<usize>,
    // The buffers.
    sum: Accumulator<Gf>,
    message: Vec<u16>,
    parity: Vec<Element>,
    erased: Vec<usize>,
}

impl WordCodec {
    pub fn new(code: &Code<Gf>) -> Result<Self> {
        let large = code.decoding_code();
        // The corrector of the line reads the symbols as integer forms of the large field.
        let is_on_line = LineCorrector::suits(large)
            && !code.has_only_matrix()
            && code.keeps_positions()
            && code.subcode().is_none_or(|subcode| subcode.is_told_by_integer_forms());
        let information = code.information_set()?;
        let runs = information.chunk_by(|a, b| a + 1 == *b);
        let parity_positions: Vec<_> = (0..code.length())
            .filter(|position| information.binary_search(position).is_err())
            .collect();
        Ok(Self {
            code: code.clone(),
            decoder: match code.has_only_matrix() {
                true => Err(codes::Error::Parameter(
                    "a code that is given by its matrix has only the decoder `nearest`, which takes single words and no frames or shards",
                )),
                false => VotingDecoder::new(large),
            },
            line: is_on_line.then(|| LineCorrector::new(large)).transpose()?,
            max_errors: usize::MAX,
            message_runs: runs.map(|run| run[0]..run[0] + run.len()).collect(),
            sum: Accumulator::new(code.field(), parity_positions.len()),
            message: Vec::new(),
            parity: vec![Element::default(); parity_positions.len()],
            parity_positions,
            erased: Vec::new(),
        })
    }

    pub fn radius(&self, erasures: usize) -> Option<usize> {
        Some(self.decoder.as_ref().ok()?.radius(erasures)?.guaranteed().min(self.max_errors))
    }

    fn encode<S: Symbol>(&mut self, words: &mut [S]) -> Result<()> {
        for (index, word) in words.chunks_exact_mut(self.code.length()).enumerate() {
            for run in &self.message_runs {
                check_symbols(
                    self.code.field(),
                    &word[run.clone()],
                    index * word.len() + run.start,
                )?;
            }
            self.compute_parity(word)?;
            for (&position, &symbol) in self.parity_positions.iter().zip(&self.parity) {
                word[position] = S::from_integer(symbol.into());
            }
        }
        Ok(())
    }

    fn correct_all<S: Symbol>(
        &mut self,
        words: &mut [S],
        erased: &[usize],
        mut report: impl FnMut(usize, Outcome),
    ) -> Result<()> {
        let length = self.code.length();
        let mut sorted = std::mem::take(&mut self.erased);
        sorted.clear();
        sorted.extend_from_slice(erased);
        sorted.sort_unstable();
        sorted.dedup();
        let mut later = &mut sorted[..];
        for (index, word) in words.chunks_exact_mut(length).enumerate() {
            let start = index * length;
            let own;
            (own, later) =
                later.split_at_mut(later.partition_point(|&position| position < start + length));
            own.iter_mut().for_each(|position| *position -= start);
            report(index, self.correct_word(word, own, start)?);
        }
        self.erased = sorted;
        Ok(())
    }

    /// `erased` is sorted, and the word starts at the symbol `start` of its batch.
    pub fn correct_word<S: Symbol>(
        &mut self,
        word: &mut [S],
        erased: &[usize],
        start: usize,
    ) -> Result<Outcome> {
        let field = self.code.field();
        let is_in_field = check_symbols(field, word, start).is_ok();
        // An erased symbol outside the field is rare, and takes the general way.
        let Some(line) = self.line.as_mut().filter(|_| is_in_field) else {
            if is_in_field && erased.is_empty() && self.is_codeword(word)? {
                return Ok(Outcome::Corrected { errors: 0 });
            }
            return self.correct_by_decoder(word, erased, start);
        };
        let Some(changes) = line.find_in_integers(word, erased, self.max_errors)? else {
            return Ok(Outcome::Failed);
        };
        if !field.contains_all(changes.amounts.iter().copied()) {
            return Ok(Outcome::Failed);
        }
        for (&position, &amount) in changes.positions.iter().zip(changes.amounts) {
            word[position] =
                S::from_integer(field.add(element(field, word[position]), amount).into());
        }
        Ok(Outcome::Corrected { errors: changes.positions.len().saturating_sub(erased.len()) })
    }

    fn correct_by_decoder<S: Symbol>(
        &self,
        word: &mut [S],
        erased: &[usize],
        start: usize,
    ) -> Result<Outcome> {
        let field = self.code.field();
        let mut symbols = vec![None; word.len()];
        for position in (0..word.len()).filter(|position| erased.binary_search(position).is_err()) {
            check_symbols(field, &word[position..=position], start + position)?;
            symbols[position] = Some(element(field, word[position]));
        }
        let received = Word::with_erasures(symbols);
        let decoder = self.decoder.as_ref().map_err(Clone::clone)?;
        let errors = self.radius(erased.len()).unwrap_or(0);
        let decoded =
            self.code.decode_with(&received, |word| decoder.decode_within(word, errors))?;
        let Some(codeword) =
            decoded.codeword().filter(|codeword| received.distance(codeword) <= errors)
        else {
            return Ok(Outcome::Failed);
        };
        word.iter_mut()
            .zip(codeword)
            .for_each(|(slot, &symbol)| *slot = S::from_integer(symbol.into()));
        Ok(Outcome::Corrected { errors: received.distance(codeword) })
    }

    /// Whether the word is seen to be a codeword at the cost of one product. Without a parity matrix, it is not.
    fn is_codeword<S: Symbol>(&mut self, word: &[S]) -> Result<bool> {
        if !self.code.is_derived() && self.code.parent().parity_matrix()?.is_none() {
            return Ok(false);
        }
        self.compute_parity(word)?;
        let mut pairs = self.parity_positions.iter().zip(&self.parity);
        Ok(pairs.all(|(&position, &symbol)| word[position] == S::from_integer(symbol.into())))
    }

    /// Sets `parity` to what the message in the word calls for.
    fn compute_parity<S: Symbol>(&mut self, word: &[S]) -> Result<()> {
        let field = self.code.field();
        let message = self.message_runs.iter().flat_map(|run| &word[run.clone()]);
        let matrix =
            if self.code.is_derived() { None } else { self.code.parent().parity_matrix()? };
        let Some(matrix) = matrix else {
            let codeword = self
                .code
                .encode(&message.map(|&symbol| element(field, symbol)).collect::<Vec<_>>())?;
            self.parity
                .iter_mut()
                .zip(&self.parity_positions)
                .for_each(|(slot, &position)| *slot = codeword[position]);
            return Ok(());
        };
        self.sum.clear();
        if let [run] = &self.message_runs[..] {
            self.sum.add_integer_product(&word[run.clone()], matrix);
        } else {
            self.message.clear();
            message.for_each(|&symbol| self.message.push(symbol.into() as u16));
            self.sum.add_integer_product(&self.message, matrix);
        }
        self.sum.read(&mut self.parity);
        Ok(())
    }

    fn check_batch<S: Symbol>(&self, words: &[S]) -> Result<()> {
        check_width::<S>(self.code.field())?;
        let length = self.code.length();
        if words.len().is_multiple_of(length) {
            return Ok(());
        }
        Err(Error::NoWholeWords { symbols: words.len(), length })
    }
}
