//! The side of a `Decoder` that runs without the interpreter, on slices of integer forms.

use agcode::{BatchDecoder, CodeDecoder, Decoded, Gf, Symbol, Word};

use crate::{arrays::Storage, error::Result, threads::Pool};

/// What the threads of a batch share.
pub struct Prepared {
    pub decoder: CodeDecoder,
    pub errors: Option<usize>,
    batch_decoders: Pool<BatchDecoder>,
}

/// Corrects whole blocks of words in place beside a mask, and returns the numbers of those that fail.
pub type Correct<S> = fn(&Prepared, &mut [S], &[bool]) -> Result<Vec<usize>>;

impl Prepared {
    pub fn new(decoder: CodeDecoder, errors: Option<usize>) -> Self {
        Self { decoder, errors, batch_decoders: Pool::default() }
    }

    pub fn field(&self) -> &Gf {
        self.decoder.code().field()
    }

    pub fn length(&self) -> usize {
        self.decoder.code().length()
    }

    pub fn correct_narrow<S: Symbol>(
        &self,
        words: &mut [S],
        erased: &[bool],
    ) -> Result<Vec<usize>> {
        let mut failures = Vec::new();
        self.batch_decoders.with(
            || BatchDecoder::new(&self.decoder, self.errors),
            |decoder| decoder.correct(words, erased, |word| failures.push(word)),
        )?;
        Ok(failures)
    }

    pub fn correct_wide(&self, words: &mut [u64], erased: &[bool]) -> Result<Vec<usize>> {
        let decoded = self.lists(words, erased)?;
        let mut failures = Vec::new();
        for (number, (word, decoded)) in words.chunks_mut(self.length()).zip(decoded).enumerate() {
            match decoded.codeword() {
                Some(codeword) => {
                    word.iter_mut().zip(codeword).for_each(|(slot, &symbol)| *slot = symbol.into())
                }
                None => failures.push(number),
            }
        }
        Ok(failures)
    }

    /// All codewords that are found for each word.
    pub fn lists(&self, symbols: &[u64], erased: &[bool]) -> Result<Vec<Decoded<Gf>>> {
        let mut lists = Vec::new();
        for block in self.words(symbols, erased).chunks(self.decoder.block_size()) {
            lists.extend(self.decoder.decode_block(block, self.errors)?);
        }
        Ok(lists)
    }

    /// `erased` is empty, or at least as long as the symbols.
    pub fn words(&self, symbols: &[u64], erased: &[bool]) -> Vec<Word<Gf>> {
        let symbol = |index: usize| {
            (erased.get(index) != Some(&true)).then(|| symbols[index].to_element(self.field()))
        };
        let word = |start: usize| {
            Word::with_erasures((start..start + self.length()).map(symbol).collect())
        };
        (0..symbols.len()).step_by(self.length()).map(word).collect()
    }
}
