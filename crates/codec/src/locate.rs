//! The corrupt shards, from a few words that have errors.
//!
//! The syndromes of all words span a space whose dimension is at most the number of corrupt shards, so a basis stands for them all.
//! If the two are equal, the corrupt shards are those whose column of the check matrix lies in that span (Metzner and
//! Kapturowski). That reaches one shard less than there are checks. Otherwise the words are decoded as interleaved ones.

use codes::{Code, Word, batch::Planner};
use decoder_power::InterleavedDecoder;
use galois::{Element, Gf, Rows, Symbol};

use crate::{
    Result,
    symbols::element,
    words::{Outcome, WordCodec},
};

/// With more checks than this, finding a span costs more than decoding.
const MAX_CHECKS_FOR_SPAN: usize = 512;
/// Without a span, at most this many words are decoded, one at a time.
const MAX_SINGLE_WORDS: usize = 8;
const MAX_INTERLEAVED_WORDS: usize = 16;
/// So many words more than there are checks nearly always have the whole span of a strip.
const SPARE_WORDS: usize = 8;

pub(crate) struct Sample<'a, S> {
    /// The positions that count as erased in every word, in increasing order.
    erased: &'a [usize],
    /// The checks that are left beside those, a position a row. A code with very many has none here.
    columns: Option<Rows<Gf>>,
    /// Words with independent syndromes, and those syndromes.
    words: Vec<Vec<S>>,
    syndromes: Vec<Vec<Element>>,
    /// What the words decoded one at a time have shown.
    found: Vec<usize>,
}

impl<'a, S: Symbol> Sample<'a, S> {
    pub fn new(code: &Code<Gf>, planner: &Planner<Gf>, erased: &'a [usize]) -> Result<Self> {
        let has_few_checks = code.length() - code.dimension() <= MAX_CHECKS_FOR_SPAN;
        let matrix = has_few_checks.then(|| planner.check_matrix(erased)).transpose()?.flatten();
        let columns = matrix.map(|matrix| matrix.remaining_checks().transposed());
        Ok(Self { erased, columns, words: Vec::new(), syndromes: Vec::new(), found: Vec::new() })
    }

    /// The words of a strip that are worth taking in.
    pub fn appetite(&self) -> usize {
        self.columns.as_ref().map_or(1, |columns| columns.width() + SPARE_WORDS)
    }

    /// Whether more words can be of no use.
    pub fn is_full(&self) -> bool {
        self.words.len() >= self.columns.as_ref().map_or(MAX_SINGLE_WORDS, Rows::width)
    }

    /// Takes in words with errors, and returns the positions that explain all words so far, if it finds new ones.
    pub fn locate(
        &mut self,
        codec: &mut WordCodec,
        words: Vec<Vec<S>>,
    ) -> Result<Option<Vec<usize>>> {
        if self.columns.is_none() {
            self.words.extend(words);
            return self.by_last_word(codec);
        }
        if !self.take_in(words) {
            return Ok(None);
        }
        match self.by_span() {
            Some(positions) => Ok(Some(positions)),
            None => self.by_interleaving(&codec.code),
        }
    }

    /// Keeps the words that widen the span, and tells whether any does.
    fn take_in(&mut self, words: Vec<Vec<S>>) -> bool {
        let Some(columns) = &self.columns else { return false };
        let (field, earlier) = (columns.field(), self.words.len());
        // An erased symbol may be anything, since its column is zero.
        let symbols = Vec::from_iter(words.iter().flatten().map(|&symbol| element(field, symbol)));
        let syndromes = columns.left_product(&symbols, columns.height());
        self.syndromes.extend((0..words.len()).map(|row| syndromes.row(row)));
        self.words.extend(words);
        let independent =
            Rows::from_rows(field, columns.width(), &self.syndromes).transposed().echelon();
        self.words =
            independent.iter().map(|&index| std::mem::take(&mut self.words[index])).collect();
        self.syndromes =
            independent.iter().map(|&index| std::mem::take(&mut self.syndromes[index])).collect();
        self.words.len() > earlier
    }

    fn by_span(&self) -> Option<Vec<usize>> {
        let columns = self.columns.as_ref().filter(|_| !self.is_full())?;
        let field = columns.field();
        let span = Rows::from_rows(field, columns.width(), &self.syndromes).to_array();
        let orthogonal = galois::matrix::kernel(field, span.view());
        let outside =
            columns.transposed().left_product(&Vec::from_iter(orthogonal), columns.width());
        let outside = outside.nonzero_columns(0..outside.height(), columns.height());
        let is_inside = |position: &usize| {
            outside.binary_search(position).is_err() && self.erased.binary_search(position).is_err()
        };
        Some(Vec::from_iter((0..columns.height()).filter(is_inside)))
            .filter(|inside| inside.len() == self.words.len())
    }

    fn by_interleaving(&self, code: &Code<Gf>) -> Result<Option<Vec<usize>>> {
        // If the syndromes span everything, there are as many corrupt shards as checks, or more.
        if self.is_full() {
            return Ok(None);
        }
        let received = |word: &Vec<S>| {
            let mut symbols =
                Vec::from_iter(word.iter().map(|&symbol| Some(element(code.field(), symbol))));
            self.erased.iter().for_each(|&position| symbols[position] = None);
            Word::with_erasures(symbols)
        };
        let block = Vec::from_iter(self.words.iter().take(MAX_INTERLEAVED_WORDS).map(received));
        // A code past the limits of this decoder is left to the decoder of single words.
        let Ok(decoder) = InterleavedDecoder::new(code.decoding_code(), block.len()) else {
            return Ok(None);
        };
        let mut positions = Vec::new();
        for (word, decoded) in
            block.iter().zip(code.decode_block_with(&block, |block| decoder.decode(block))?)
        {
            let Some(codeword) = decoded.codeword() else { return Ok(None) };
            positions.extend(word.error_positions(codeword));
        }
        positions.sort_unstable();
        positions.dedup();
        Ok(Some(positions)
            .filter(|positions| positions.len() <= decoder.default_errors(self.erased.len())))
    }

    /// The last word is decoded with the positions found so far erased. This reaches half the distance.
    fn by_last_word(&mut self, codec: &mut WordCodec) -> Result<Option<Vec<usize>>> {
        let Some(word) = self.words.last() else { return Ok(None) };
        let mut erased = [self.erased, &self.found].concat();
        erased.sort_unstable();
        let mut corrected = word.clone();
        if codec.correct_word(&mut corrected, &erased, 0)? == Outcome::Failed {
            return Ok(None);
        }
        let is_new = |&position: &usize| {
            word[position] != corrected[position] && erased.binary_search(&position).is_err()
        };
        self.found.extend((0..word.len()).filter(is_new));
        self.found.sort_unstable();
        Ok((Some(self.found.len()) <= codec.radius(self.erased.len())).then(|| self.found.clone()))
    }
}
