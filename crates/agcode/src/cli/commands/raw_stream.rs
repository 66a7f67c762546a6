//! Raw symbols in and out, for `--bytes`: in order, in parallel, in constant memory.

use std::{
    io::{ErrorKind, Read, Write},
    time::Instant,
};

use rayon::prelude::*;

use super::{input::open_words, stream::BATCH_TIME};
use crate::{
    Error, Field, Gf, Result, Symbol,
    cli::{
        arguments::WordArguments,
        options,
        terminal::{print, say},
    },
    codec::check_symbols,
    pace::Pace,
};

/// Each thread takes at most about this much at a time, so that its input and output stay in cache.
const MAX_PIECE_BYTES: usize = 1 << 17;

/// A symbol as it stands in a stream.
pub trait RawSymbol: Symbol {
    fn read(bytes: &[u8], symbols: &mut Vec<Self>);
    fn write(symbols: &[Self], out: &mut impl Write) -> std::io::Result<()>;
}

impl RawSymbol for u8 {
    fn read(bytes: &[u8], symbols: &mut Vec<Self>) {
        symbols.extend_from_slice(bytes);
    }

    fn write(symbols: &[Self], out: &mut impl Write) -> std::io::Result<()> {
        out.write_all(symbols)
    }
}

impl RawSymbol for u16 {
    fn read(bytes: &[u8], symbols: &mut Vec<Self>) {
        symbols.extend(bytes.as_chunks().0.iter().map(|&pair| Self::from_le_bytes(pair)));
    }

    fn write(symbols: &[Self], out: &mut impl Write) -> std::io::Result<()> {
        let pairs: Vec<_> = symbols.iter().map(|symbol| symbol.to_le_bytes()).collect();
        out.write_all(pairs.as_flattened())
    }
}

/// Some whole words of the stream, and what they turn into.
#[derive(Default)]
pub struct Piece<S> {
    /// The index in the stream of the first word.
    pub first_word: u64,
    pub input: Vec<S>,
    pub output: Vec<S>,
    /// The indices within the piece of the words that could not be decoded.
    pub failures: Vec<usize>,
}

/// Turns the input of a piece into its output. Each thread has one of its own.
pub type Converter<'a, S> = Box<dyn FnMut(&mut Piece<S>) -> Result<()> + Send + 'a>;

pub struct RawStream<'a> {
    pub arguments: &'a WordArguments,
    pub field: &'a Gf,
    /// The symbols of one word of the input. It is not zero.
    pub length: usize,
    /// The words that belong together, and are never put in different pieces.
    pub block_size: usize,
}

impl RawStream<'_> {
    /// Converts all words, and returns the number that failed. The words before a fault are written before its error is returned.
    pub fn run<'a, S: RawSymbol>(&self, converter: &dyn Fn() -> Converter<'a, S>) -> Result<u64> {
        options::start_threads(&self.arguments.threads)?;
        let (mut source, name) = open_words(self.arguments)?;
        let threads = rayon::current_num_threads();
        let mut workers: Vec<_> = (0..threads).map(|_| (converter(), Piece::default())).collect();
        let word_bytes = self.length * S::BYTES;
        let block_bytes = self.block_size * word_bytes;
        let most_blocks = threads * (MAX_PIECE_BYTES / block_bytes).max(1);
        let mut buffer = vec![0; most_blocks * block_bytes];
        let mut pace = Pace::new(BATCH_TIME, threads, most_blocks);
        let mut filled = 0;
        let mut done = 0;
        let mut failures = 0;
        loop {
            // One read returns what has arrived, so a slow producer gets its answers at once.
            match source.read(&mut buffer[filled..pace.size() * block_bytes]) {
                Ok(0) if filled == 0 => return Ok(failures),
                Ok(0) if self.block_size > 1 => {
                    let cause = format!(
                        "{name}: the stream ends inside its last block of {} interleaved words, after {filled} of its {block_bytes} bytes",
                        self.block_size
                    );
                    return Err(Error::Invalid(cause));
                }
                Ok(0) => {
                    let cause = format!(
                        "{name}: the stream ends inside word {}, after {filled} of its {word_bytes} bytes",
                        done + 1
                    );
                    return Err(Error::Invalid(cause));
                }
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(&name, error)),
            }
            let blocks = filled / block_bytes;
            if blocks == 0 {
                continue;
            }
            let start = Instant::now();
            let pieces =
                buffer[..blocks * block_bytes].chunks(blocks.div_ceil(threads) * block_bytes);
            let busy = &mut workers[..pieces.len()];
            for ((_, piece), bytes) in busy.iter_mut().zip(pieces) {
                piece.first_word = done;
                piece.input.clear();
                S::read(bytes, &mut piece.input);
                done += (bytes.len() / word_bytes) as u64;
            }
            let work = |(convert, piece): &mut (Converter<S>, Piece<S>)| {
                self.convert(convert, piece, &name)
            };
            let results: Vec<_> = match busy {
                [only] => vec![work(only)],
                _ => busy.par_iter_mut().map(work).collect(),
            };
            for ((_, piece), result) in busy.iter().zip(results) {
                print(|out| S::write(&piece.output, out))?;
                for &index in &piece.failures {
                    let word = piece.first_word + index as u64;
                    say(
                        "failure",
                        format!(
                            "word {}, at byte {}, could not be decoded and is written as received",
                            word + 1,
                            word * word_bytes as u64
                        ),
                    );
                }
                failures += piece.failures.len() as u64;
                result?;
            }
            buffer.copy_within(blocks * block_bytes..filled, 0);
            filled -= blocks * block_bytes;
            pace.record(start.elapsed());
        }
    }

    /// Converts the words of a piece, as far as the first symbol outside the field.
    fn convert<S: RawSymbol>(
        &self,
        convert: &mut Converter<S>,
        piece: &mut Piece<S>,
        name: &str,
    ) -> Result<()> {
        piece.output.clear();
        piece.failures.clear();
        let Err(Error::SymbolOutsideField { index, value, order }) =
            check_symbols(self.field, &piece.input, 0)
        else {
            return convert(piece);
        };
        piece.input.truncate(index - index % (self.length * self.block_size));
        convert(piece)?;
        let symbol = piece.first_word * self.length as u64 + index as u64;
        let word = symbol / self.length as u64 + 1;
        let byte = symbol * S::BYTES as u64;
        Err(Error::Invalid(format!(
            "{name}: word {word} has the symbol {value} at byte {byte}, which is outside GF({order})"
        )))
    }
}

/// The bytes that a symbol takes in a stream.
pub enum Width {
    One,
    Two,
}

impl Width {
    pub fn of(field: &Gf) -> Result<Self> {
        match field.size() {
            Some(..=256) => Ok(Self::One),
            Some(..=65536) => Ok(Self::Two),
            _ => Err(Error::Invalid(format!(
                "--bytes holds fields of at most 65536 elements, and this is {field}; leave it out to use text"
            ))),
        }
    }
}
