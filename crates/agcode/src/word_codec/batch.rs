//! Any decoder on many words of integer forms, with a codec in front where that is faster.

use codec::{
    Codec, Outcome, Symbol, check_symbols, check_width, element,
    stream::{Frames, Work},
};
use codes::Word;
use galois::Gf;

use crate::{CodeDecoder, Result};

/// Corrects words that follow each other in a slice, in place. Clones share the code's tables, so give each thread one.
#[derive(Clone, Debug)]
pub struct BatchDecoder {
    decoder: CodeDecoder,
    errors: Option<usize>,
    /// Finds the codeword within the unique radius, if the decoder would return that one too.
    codec: Option<Codec>,
    /// Whether the decoder looks no farther than the codec, in a word without erasures.
    codec_suffices: bool,
}

impl BatchDecoder {
    /// Corrects within `errors` of each word, or within the decoder's default.
    pub fn new(decoder: &CodeDecoder, errors: Option<usize>) -> Result<Self> {
        check_width::<u16>(decoder.code().field())?;
        let errors = errors.or(decoder.limit());
        let usual = errors.unwrap_or_else(|| decoder.default_errors(0));
        let is_useful = decoder.method().includes_unique() && decoder.block_size() == 1;
        let codec = is_useful
            .then(|| Codec::new(decoder.code()))
            .transpose()?
            .map(|codec| codec.with_max_errors(usual));
        let codec_suffices = codec.as_ref().is_some_and(|codec| codec.radius(0) == Some(usual));
        Ok(Self { decoder: decoder.clone(), errors, codec, codec_suffices })
    }

    /// Replaces each word by the nearest codeword that is found. A word that fails stays as it was, and its index is reported.
    /// `erased` is empty, or tells of each symbol whether it is erased. Interleaved words come in whole blocks.
    pub fn correct<S: Symbol>(
        &mut self,
        words: &mut [S],
        erased: &[bool],
        mut report_failure: impl FnMut(usize),
    ) -> Result<()> {
        let code = self.decoder.code();
        let length = code.length();
        let block_len = self.decoder.block_size() * length;
        check_width::<S>(code.field())?;
        if !words.len().is_multiple_of(block_len)
            || !(erased.is_empty() || erased.len() == words.len())
        {
            let expected = words.len().next_multiple_of(block_len);
            let found = if expected == words.len() { erased.len() } else { words.len() };
            return Err(codes::Error::Length { expected, found }.into());
        }
        let mut positions = Vec::new();
        for (index, block) in words.chunks_mut(block_len).enumerate() {
            let start = index * block_len;
            let mask = erased.get(start..start + block_len).unwrap_or_default();
            positions.clear();
            positions.extend((0..mask.len()).filter(|&position| mask[position]));
            if let Some(codec) = &mut self.codec {
                if codec.correct(block, &positions).map_err(|error| moved(error, start))?
                    != Outcome::Failed
                {
                    continue;
                }
                if self.codec_suffices && positions.is_empty() {
                    report_failure(index);
                    continue;
                }
            }
            let received = |(word, symbols): (usize, &[S])| {
                received(
                    code.field(),
                    symbols,
                    mask.get(word * length..).unwrap_or_default(),
                    start + word * length,
                )
            };
            let received =
                block.chunks(length).enumerate().map(received).collect::<Result<Vec<_>>>()?;
            let decoded = self.decoder.decode_block(&received, self.errors)?;
            for (number, (word, decoded)) in
                (start / length..).zip(block.chunks_mut(length).zip(decoded))
            {
                match decoded.codeword() {
                    Some(codeword) => word
                        .iter_mut()
                        .zip(codeword)
                        .for_each(|(to, &symbol)| *to = S::from_integer(symbol.into())),
                    None => report_failure(number),
                }
            }
        }
        Ok(())
    }
}

/// Corrects the words of a stream of depth 1. Those after the last whole block are left alone.
impl Work for BatchDecoder {
    type Error = crate::Error;

    fn run<S: Symbol>(
        &mut self,
        Frames { symbols, depth, erased, failed, .. }: Frames<S>,
    ) -> Result<()> {
        if depth != 1 {
            return Err(crate::Error::Invalid("a decoder of words takes no frames".into()));
        }
        let whole = symbols.len()
            - symbols.len() % (self.decoder.block_size() * self.decoder.code().length());
        let mut mask = vec![false; if erased.is_empty() { 0 } else { symbols.len() }];
        erased.iter().for_each(|&index| mask[index] = true);
        mask.truncate(whole);
        self.correct(&mut symbols[..whole], &mask, |word| failed.push(word))
    }
}

/// The word of some symbols that start at the index `start` of their batch.
fn received<S: Symbol>(
    field: &Gf,
    symbols: &[S],
    erased: &[bool],
    start: usize,
) -> Result<Word<Gf>> {
    let symbol = |(position, &symbol): (usize, &S)| match erased.get(position) {
        Some(true) => Ok(None),
        _ => {
            check_symbols(field, &[symbol], start + position).map(|()| Some(element(field, symbol)))
        }
    };
    Ok(Word::with_erasures(symbols.iter().enumerate().map(symbol).collect::<codec::Result<_>>()?))
}

/// The error of a word that starts at the index `start` of its batch.
fn moved(error: codec::Error, start: usize) -> codec::Error {
    match error {
        codec::Error::SymbolOutsideField { index, value, order } => {
            codec::Error::SymbolOutsideField { index: start + index, value, order }
        }
        other => other,
    }
}
