//! The side of a `Decoder` that runs without the interpreter, on slices of integer forms.

use agcode::{BatchDecoder, CodeDecoder, Gf, Symbol, Word};

use crate::{
    arrays::Storage,
    error::{Result, with_room},
    threads::Pool,
};

/// What the threads of a batch share.
pub struct Prepared {
    pub decoder: CodeDecoder,
    batch_decoders: Pool<BatchDecoder>,
}

/// Corrects whole blocks of words in place beside a mask, and returns the numbers of those that fail.
pub type Correct<S> = fn(&Prepared, &mut [S], &[bool]) -> Result<Vec<usize>>;

/// The codewords that were found for the word with this number, one after another.
pub struct List<S> {
    pub word: usize,
    pub count: usize,
    pub codewords: Vec<S>,
}

impl Prepared {
    pub fn new(decoder: CodeDecoder) -> Self {
        Self { decoder, batch_decoders: Pool::default() }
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
            || BatchDecoder::new(&self.decoder, None),
            |decoder| decoder.correct(words, erased, |word| failures.push(word)),
        )?;
        Ok(failures)
    }

    pub fn correct_wide(&self, words: &mut [u64], erased: &[bool]) -> Result<Vec<usize>> {
        let lists = self.list(words, erased)?;
        Ok(lists.into_iter().filter(|list| list.count == 0).map(|list| list.word).collect())
    }

    /// Replaces each word by its nearest codeword, and returns the lists that hold none or several.
    pub fn list<S: Storage>(&self, symbols: &mut [S], erased: &[bool]) -> Result<Vec<List<S>>> {
        let length = self.length();
        let size = self.decoder.block_size();
        let mut lists = Vec::new();
        for (first, block) in (0..).step_by(size).zip(symbols.chunks_mut(size * length)) {
            let words = self.words(block, erased.get(first * length..).unwrap_or_default());
            let decoded = self.decoder.decode_block(&words, None)?;
            for (word, (slots, decoded)) in (first..).zip(block.chunks_mut(length).zip(decoded)) {
                S::store(slots, decoded.codeword().unwrap_or_default().iter().copied());
                let count = decoded.codewords().len();
                if count != 1 {
                    let mut codewords = with_room(count * length)?;
                    codewords.extend(
                        decoded
                            .codewords()
                            .iter()
                            .flatten()
                            .map(|&symbol| S::narrow(symbol.into())),
                    );
                    lists.push(List { word, count, codewords });
                }
            }
        }
        Ok(lists)
    }

    /// `erased` is empty, or at least as long as the symbols.
    pub fn words<S: Storage>(&self, symbols: &[S], erased: &[bool]) -> Vec<Word<Gf>> {
        let symbol = |index: usize| {
            (erased.get(index) != Some(&true)).then(|| symbols[index].to_element(self.field()))
        };
        let word = |start: usize| {
            Word::with_erasures((start..start + self.length()).map(symbol).collect())
        };
        (0..symbols.len()).step_by(self.length()).map(word).collect()
    }
}
