//! Raw symbols in and out, for `--bytes`: in order, in parallel, in constant memory.

use std::{
    io::{ErrorKind, Write},
    time::Instant,
};

use codec::stream::{Layout, Side, Stream};
use rayon::prelude::*;

use super::{input::open_words, stream::BATCH_TIME};
use crate::{
    Code, Error, Field, Gf, Result,
    cli::{
        arguments::WordArguments,
        options,
        terminal::{print, say},
    },
    files::Offsets,
    galois::threads,
    pace::Pace,
};

/// Each thread takes at most about this much at a time, so that its input and output stay in cache.
const MAX_PIECE_BYTES: usize = 1 << 17;
/// Larger frames are not held side by side. The threads then share one.
const MAX_BATCH_BYTES: usize = 1 << 23;

/// What a command does to the frames of a piece.
pub trait Converter: codec::stream::Work<Error = Fault> + Send {
    /// Learns the index in the stream of the piece's first word.
    fn start_at(&mut self, _word: u64) {}
}

/// A fault in the stream, whose place in it is still to be told, or any other error.
pub enum Fault {
    InStream(codec::Error),
    Other(Error),
}

impl From<codec::Error> for Fault {
    fn from(error: codec::Error) -> Self {
        Self::InStream(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

pub struct RawStream<'a> {
    pub arguments: &'a WordArguments,
    pub code: &'a Code<Gf>,
    pub sides: [Side; 2],
    /// The interleaved words that belong together, and are never put in different pieces.
    pub block_size: usize,
    pub erased: Offsets,
}

/// One thread's means, and what its last piece has turned into.
struct Worker<C> {
    converter: C,
    stream: Stream,
    output: Vec<u8>,
    failed: Vec<usize>,
}

impl RawStream<'_> {
    /// Converts all words, and returns the number that failed. The words before a fault are written before its error is returned.
    pub fn run<C: Converter>(&self, converter: impl Fn() -> Result<C>) -> Result<u64> {
        let stream = self.stream()?;
        options::start_threads(&self.arguments.threads)?;
        let (mut source, name) = open_words(self.arguments)?;
        let size = self
            .arguments
            .words
            .as_ref()
            .and_then(|path| path.metadata().ok())
            .filter(|file| file.is_file());
        size.map_or(Ok(()), |file| self.check_erased(&stream, file.len(), &name))?;

        let block_bytes = self.block_size * stream.frame_bytes(self.sides[0]);
        let count = rayon::current_num_threads().min(MAX_BATCH_BYTES / block_bytes).max(1);
        let worker = |_| {
            Ok(Worker {
                converter: converter()?,
                stream: stream.clone(),
                output: Vec::new(),
                failed: Vec::new(),
            })
        };
        let mut workers: Vec<_> = (0..count).map(worker).collect::<Result<_>>()?;
        let most_blocks = count * (MAX_PIECE_BYTES / block_bytes).max(1);
        let mut buffer = vec![0; most_blocks * block_bytes];
        let mut pace = Pace::new(BATCH_TIME, count, most_blocks);
        let (mut filled, mut done, mut failures) = (0, 0, 0);
        loop {
            // One read returns what has arrived, so a slow producer gets its answers at once.
            match source.read(&mut buffer[filled..pace.size() * block_bytes]) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::io(&name, error)),
            }
            let whole = filled - filled % block_bytes;
            if whole > 0 {
                let start = Instant::now();
                failures +=
                    self.convert(&mut workers, &buffer[..whole], block_bytes, done, &name)?;
                buffer.copy_within(whole..filled, 0);
                (filled, done) = (filled - whole, done + whole as u64);
                pace.record(start.elapsed());
            }
        }
        if filled > 0 && self.block_size > 1 {
            return Err(Error::Invalid(format!(
                "{name}: the stream ends inside its last block of {} interleaved words, after {filled} of its {block_bytes} bytes",
                self.block_size
            )));
        }
        failures += self.convert(&mut workers, &buffer[..filled], block_bytes, done, &name)?;
        self.check_erased(&stream, done + filled as u64, &name).map(|()| failures)
    }

    fn depth(&self) -> usize {
        self.arguments.depth.unwrap_or(1)
    }

    fn stream(&self) -> Result<Stream> {
        let WordArguments { depth, packed, partial, .. } = *self.arguments;
        let field = self.code.field();
        let refuse = |cause: String| Err(Error::Invalid(cause));
        if field.size() > Some(1 << 16) {
            return refuse(format!(
                "--bytes holds fields of at most 65536 elements, and this is {field}; leave it out to use text"
            ));
        }
        if self.sides[0] == Side::Messages && self.code.dimension() == 0 {
            return refuse(
                "the code has the dimension 0, so a stream of bytes cannot hold its messages"
                    .into(),
            );
        }
        if self.block_size > 1 && (depth.is_some() || partial) {
            return refuse("--interleave takes whole words that follow each other, so it goes with neither --depth nor --partial".into());
        }
        let mut layout = Layout::default();
        (layout.depth, layout.is_packed, layout.is_partial) = (self.depth(), packed, partial);
        Ok(Stream::new(self.code, layout)?)
    }

    fn check_erased(&self, stream: &Stream, bytes: u64, name: &str) -> Result<()> {
        let frame = stream.frame_bytes(Side::Words) as u64;
        // An offset in a frame that is cut short is not past the end.
        let symbols = stream.symbols_in(if self.arguments.partial {
            bytes
        } else {
            bytes.next_multiple_of(frame)
        });
        match self.erased.last().filter(|&last| last >= symbols) {
            Some(last) => Err(Error::Invalid(format!(
                "--erased: the offset {last} is past the end of {name}, which has {symbols} symbols"
            ))),
            None => Ok(()),
        }
    }

    /// Converts and writes the bytes from the offset `start` on, and returns the number of words that failed.
    fn convert<C: Converter>(
        &self,
        workers: &mut [Worker<C>],
        bytes: &[u8],
        block_bytes: usize,
        start: u64,
        name: &str,
    ) -> Result<u64> {
        let frame_bytes = (block_bytes / self.block_size) as u64;
        let share = bytes.len().div_ceil(block_bytes).div_ceil(workers.len()).max(1) * block_bytes;
        let pieces = Vec::from_iter((start..).step_by(share).zip(bytes.chunks(share)));
        let idle = rayon::current_num_threads() / pieces.len().max(1);
        let work = |(worker, &(start, bytes)): (&mut Worker<C>, &(u64, &[u8]))| {
            let Worker { converter, stream, output, failed } = worker;
            let erased = self
                .erased
                .within(stream.symbols_in(start)..stream.symbols_in(start + bytes.len() as u64));
            converter.start_at(start / frame_bytes * self.depth() as u64);
            output.clear();
            failed.clear();
            threads::allow(idle, || {
                stream.convert(
                    converter,
                    (bytes, self.sides[0]),
                    &erased,
                    (output, self.sides[1]),
                    failed,
                )
            })
        };
        let results: Vec<_> = match &pieces[..] {
            [only] => vec![work((&mut workers[0], only))],
            _ => workers.par_iter_mut().zip(&pieces).map(work).collect(),
        };
        let mut failures = 0;
        for ((worker, &(start, _)), result) in workers.iter().zip(&pieces).zip(results) {
            // After a fault, the words of its own block have not been converted.
            let block = self.block_size * worker.stream.frame_bytes(self.sides[1]);
            let unfinished = if self.block_size > 1 {
                worker.output.len().checked_rem(block).unwrap_or(0)
            } else {
                0
            };
            print(|out| out.write_all(&worker.output[..worker.output.len() - unfinished]))?;
            self.report(&worker.failed, start / frame_bytes, frame_bytes);
            failures += worker.failed.len() as u64;
            result.map_err(|fault| self.placed(fault, &worker.stream, start, name))?;
        }
        Ok(failures)
    }

    /// Names the words that failed, or for a depth above 1 their frames.
    fn report(&self, failed: &[usize], first_frame: u64, frame_bytes: u64) {
        let depth = self.depth();
        for words in failed.chunk_by(|a, b| a / depth == b / depth) {
            let frame = first_frame + (words[0] / depth) as u64;
            let (number, byte) = (frame + 1, frame * frame_bytes);
            let message = match depth {
                1 => format!(
                    "word {number}, at byte {byte}, could not be decoded and is written as received"
                ),
                _ => format!(
                    "frame {number}, at byte {byte}: {} of its {depth} words could not be decoded and are written as received",
                    words.len()
                ),
            };
            say("failure", message);
        }
    }

    /// The error of a piece that starts at this byte.
    fn placed(&self, fault: Fault, stream: &Stream, start: u64, name: &str) -> Error {
        let side = self.sides[0];
        let unit = if self.depth() == 1 { "word" } else { "frame" };
        let number = |byte: u64| byte / stream.frame_bytes(side) as u64 + 1;
        Error::Invalid(match fault {
            Fault::InStream(codec::Error::SymbolOutsideField { index, value, order }) => {
                let byte = start + stream.byte_of(side, index as u64);
                format!(
                    "{name}: {unit} {} has the symbol {value} at byte {byte}, which is outside GF({order})",
                    number(byte)
                )
            }
            Fault::InStream(codec::Error::CutShort { expected, found, .. }) => {
                let hint = if self.arguments.partial {
                    "and no short one has that size"
                } else {
                    "--partial takes a short last one"
                };
                format!(
                    "{name}: the stream ends inside {unit} {}, after {found} of its {expected} bytes; {hint}",
                    number(start)
                )
            }
            Fault::InStream(codec::Error::Padding(index)) => {
                format!("{name}: {}", codec::Error::Padding(start as usize + index))
            }
            Fault::InStream(error) => return error.into(),
            Fault::Other(error) => return error,
        })
    }
}
