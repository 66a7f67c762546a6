//! Streams of bytes, as other codecs write them.
//!
//! A stream has no header, so it can be converted in pieces of whole [frames](Stream::frame_bytes), of which only the last may be short.
//!
//! ```
//! use codec::{Codec, stream::{Layout, Side, Stream}};
//!
//! let mut codec = Codec::reed_solomon(8, 4)?;
//! let mut layout = Layout::default();
//! layout.is_partial = true;
//! let mut stream = Stream::new(codec.code(), layout)?;
//!
//! let (mut sent, mut text) = (Vec::new(), Vec::new());
//! stream.encode(&mut codec, b"eleven byte", &mut sent)?;
//! sent[13] = b'?';
//! let failed = stream.decode(&mut codec, &sent, &[], Side::Messages, &mut text)?;
//! assert_eq!((sent.len(), &text[..], failed.len()), (19, &b"eleven byte"[..], 0));
//! # Ok::<(), codec::Error>(())
//! ```

mod layout;
mod packing;

use std::ops::Range;

use codes::{Code, Derivation};
use galois::{Field, Gf, Limit, Symbol};
pub use layout::{Layout, Side};

use crate::{
    Codec, Error, Outcome, Result,
    symbols::{check_symbols, check_width},
};

const FRAME: Limit =
    Limit::new("the number of symbols in a frame", 1 << 30, "take a smaller depth");

/// Converts bytes to whole frames of a code, and back. It holds the buffers for one piece.
#[derive(Clone, Debug)]
pub struct Stream {
    shape: Shape,
    narrow: Buffers<u8>,
    wide: Buffers<u16>,
}

#[derive(Clone, Debug)]
struct Shape {
    code: Code<Gf>,
    layout: Layout,
    /// The bits of a symbol in the stream.
    bits: usize,
    /// The message positions, in the order in which a short word leaves them out.
    omissible: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
struct Buffers<S> {
    given: Vec<S>,
    frames: Vec<S>,
}

/// Whole frames that follow each other, for a [`Work`] to change in place.
#[derive(Debug)]
#[non_exhaustive]
pub struct Frames<'a, S> {
    /// The symbols. All lie in the field.
    pub symbols: &'a mut [S],
    /// The words of each frame.
    pub depth: usize,
    /// The indices of the erased symbols, in increasing order.
    pub erased: &'a [usize],
    /// The positions that the stream leaves out, in increasing order. They hold zeros.
    pub omitted: &'a [usize],
    /// Takes the indices of the words that fail, in increasing order.
    pub failed: &'a mut Vec<usize>,
}

/// What is done to the frames of a stream.
pub trait Work {
    /// Why the work can be refused.
    type Error: From<Error>;

    /// Works on some frames.
    fn run<S: Symbol>(&mut self, frames: Frames<S>) -> std::result::Result<(), Self::Error>;
}

/// The work of filling in the parity symbols.
#[derive(Debug)]
pub struct Encoding<'a>(pub &'a mut Codec);

/// The work of correcting words and repairing frames.
#[derive(Debug)]
pub struct Repairing<'a>(pub &'a mut Codec);

impl Work for Encoding<'_> {
    type Error = Error;

    fn run<S: Symbol>(&mut self, Frames { symbols, depth, .. }: Frames<S>) -> Result<()> {
        match depth {
            1 => self.0.encode(symbols),
            _ => symbols
                .chunks_mut(depth * self.0.code().length())
                .try_for_each(|frame| self.0.encode_frame(frame)),
        }
    }
}

impl Work for Repairing<'_> {
    type Error = Error;

    fn run<S: Symbol>(
        &mut self,
        Frames { symbols, depth, erased, failed, .. }: Frames<S>,
    ) -> Result<()> {
        if depth == 1 {
            return self.0.correct_all(symbols, erased, |word, outcome| {
                failed.extend((outcome == Outcome::Failed).then_some(word))
            });
        }
        let size = depth * self.0.code().length();
        for (index, frame) in symbols.chunks_mut(size).enumerate() {
            let outcome =
                self.0.repair_frame(frame, &within(erased, index * size..(index + 1) * size))?;
            failed.extend(outcome.failed.iter().map(|word| index * depth + word));
        }
        Ok(())
    }
}

/// Those of some sorted indices that lie in a range, counted from its start.
fn within(indices: &[usize], range: Range<usize>) -> Vec<usize> {
    let later = &indices[indices.partition_point(|&index| index < range.start)..];
    later.iter().take_while(|&&index| index < range.end).map(|index| index - range.start).collect()
}

impl Stream {
    /// The stream of a code whose symbols fit in two bytes.
    pub fn new(code: &Code<Gf>, layout: Layout) -> Result<Self> {
        check_width::<u16>(code.field())?;
        let needed = (code.field().size().unwrap_or_default() - 1).ilog2() as usize + 1;
        let bits = if layout.is_packed { needed } else { needed.next_multiple_of(8) };
        FRAME.check(layout.depth.saturating_mul(code.length())).map_err(codes::Error::from)?;
        match layout {
            Layout { depth: 0, .. } => {
                return Err(Error::Layout("a frame needs a depth of at least 1"));
            }
            Layout { depth: 2.., is_packed: true, .. } => {
                return Err(Error::Layout(
                    "packed words are padded one by one, so they cannot have a depth",
                ));
            }
            Layout { is_packed: true, is_partial: true, .. }
                if !8usize.is_multiple_of(bits) && bits != 16 =>
            {
                return Err(Error::Layout(
                    "a partial packed word shows its length only if its symbols have 1, 2, 4, 8 or 16 bits",
                ));
            }
            _ => {}
        }
        let mut omissible = code.information_set()?.to_vec();
        let origin = code.in_usual_basis().origin();
        if origin.is_some_and(|origin| origin.derivation == Derivation::Reversed) {
            omissible.reverse();
        }
        let shape = Shape { code: code.clone(), layout, bits, omissible };
        Ok(Self { shape, narrow: Buffers::default(), wide: Buffers::default() })
    }

    /// The bytes of a whole frame, or of a word if the depth is 1.
    pub fn frame_bytes(&self, side: Side) -> usize {
        self.shape.bytes(self.shape.positions(side))
    }

    /// The symbols in so many bytes of words, of which the last may be short.
    pub fn symbols_in(&self, bytes: u64) -> u64 {
        let Shape { code, layout, .. } = &self.shape;
        let frame = self.frame_bytes(Side::Words) as u64;
        let last =
            self.shape.positions_in_short(Side::Words, (bytes % frame) as usize).unwrap_or(0);
        (bytes / frame * code.length() as u64 + last as u64) * layout.depth as u64
    }

    /// The byte in which a symbol starts.
    pub fn byte_of(&self, side: Side, symbol: u64) -> u64 {
        let symbols = (self.shape.positions(side) * self.shape.layout.depth) as u64;
        symbol / symbols * self.frame_bytes(side) as u64
            + symbol % symbols * self.shape.bits as u64 / 8
    }

    /// Appends the codewords of the messages in `input`.
    pub fn encode(&mut self, codec: &mut Codec, input: &[u8], output: &mut Vec<u8>) -> Result<()> {
        self.convert(
            &mut Encoding(codec),
            (input, Side::Messages),
            &[],
            (output, Side::Words),
            &mut Vec::new(),
        )
    }

    /// Appends the corrected words or their messages, and returns the indices of the words that fail. Those are written as they came.
    /// The `erased` offsets count symbols from the start of `input`.
    pub fn decode(
        &mut self,
        codec: &mut Codec,
        input: &[u8],
        erased: &[usize],
        side: Side,
        output: &mut Vec<u8>,
    ) -> Result<Vec<usize>> {
        let mut failed = Vec::new();
        self.convert(
            &mut Repairing(codec),
            (input, Side::Words),
            erased,
            (output, side),
            &mut failed,
        )
        .map(|()| failed)
    }

    /// Reads the input, does some work on its frames, and appends them to the output. The whole frames before
    /// a fault in the input are written before the error is returned.
    pub fn convert<W: Work>(
        &mut self,
        work: &mut W,
        input: (&[u8], Side),
        erased: &[usize],
        output: (&mut Vec<u8>, Side),
        failed: &mut Vec<usize>,
    ) -> std::result::Result<(), W::Error> {
        let (bytes, side) = input;
        let Shape { code, layout, .. } = &self.shape;
        if self.frame_bytes(side) == 0 {
            return Err(Error::Layout(
                "the code has the dimension 0, so a stream of bytes cannot hold its messages",
            )
            .into());
        }
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        erased.dedup();
        let length = self.symbols_in(bytes.len() as u64) as usize;
        if let Some(&position) = erased.last().filter(|&&last| last >= length) {
            return Err(Error::from(codes::Error::Position { position, length }).into());
        }
        let (whole, rest) = bytes.split_at(bytes.len() - bytes.len() % self.frame_bytes(side));
        let short = self.shape.positions_in_short(side, rest.len());
        let mut done = Done::default();
        for (bytes, positions) in [(whole, Some(self.shape.positions(side))), (rest, short)] {
            let Some(positions) = positions.filter(|_| !bytes.is_empty()) else { continue };
            let piece = Piece { bytes, side, positions, erased: &erased, done };
            let output = (&mut *output.0, output.1);
            done = match code.field().size() <= Some(1 << 8) {
                true => self.shape.convert(&mut self.narrow, work, piece, output, failed)?,
                false => self.shape.convert(&mut self.wide, work, piece, output, failed)?,
            };
        }
        if rest.is_empty() || short.is_some() {
            return Ok(());
        }
        let unit = if layout.depth == 1 { "word" } else { "frame" };
        Err(Error::CutShort { unit, expected: self.frame_bytes(side), found: rest.len() }.into())
    }
}

/// Frames of one size in the input.
struct Piece<'a> {
    bytes: &'a [u8],
    side: Side,
    /// The positions that each has.
    positions: usize,
    erased: &'a [usize],
    done: Done,
}

/// How much of the input has been converted.
#[derive(Clone, Copy, Default)]
struct Done {
    bytes: usize,
    symbols: usize,
    words: usize,
}

impl Shape {
    fn positions(&self, side: Side) -> usize {
        if side == Side::Words { self.code.length() } else { self.code.dimension() }
    }

    /// The bytes of a frame with so many positions.
    fn bytes(&self, positions: usize) -> usize {
        (positions * self.layout.depth * self.bits).div_ceil(8)
    }

    /// The positions of a short frame of so many bytes, if there is such a frame.
    fn positions_in_short(&self, side: Side, bytes: usize) -> Option<usize> {
        let parity = self.positions(side) - self.code.dimension();
        let of_message = bytes.checked_sub(self.bytes(parity))? * 8;
        let of_position = self.layout.depth * self.bits;
        let is_frame =
            self.layout.is_partial && of_message > 0 && of_message.is_multiple_of(of_position);
        is_frame.then(|| parity + of_message / of_position)
    }

    /// The symbols of a whole frame that one side has, as runs.
    fn runs(&self, side: Side, omitted: &[usize]) -> Vec<Range<usize>> {
        let mut positions = Derivation::<Gf>::Shortened(omitted.to_vec()).kept(self.code.length());
        if side == Side::Messages {
            positions = self.omissible[omitted.len()..].to_vec();
            positions.sort_unstable();
        }
        let depth = self.layout.depth;
        positions
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| run[0] * depth..(run[0] + run.len()) * depth)
            .collect()
    }

    fn convert<S: Symbol, W: Work>(
        &self,
        Buffers { given, frames }: &mut Buffers<S>,
        work: &mut W,
        piece: Piece,
        (output, side): (&mut Vec<u8>, Side),
        failed: &mut Vec<usize>,
    ) -> std::result::Result<Done, W::Error> {
        let depth = self.layout.depth;
        let (size, given_size) = (depth * self.code.length(), depth * piece.positions);
        let fault = self.read(&piece, given);
        let count = given.len() / given_size;
        let mut omitted = self.omissible[..self.positions(piece.side) - piece.positions].to_vec();
        omitted.sort_unstable();
        let mut erased = within(piece.erased, piece.done.symbols..piece.done.symbols + given.len());

        let runs = self.runs(piece.side, &omitted);
        if given_size == size {
            std::mem::swap(given, frames);
        } else {
            spread(given, &runs, frames, size);
        }
        if !omitted.is_empty() {
            let places = Vec::from_iter(runs.iter().cloned().flatten());
            erased.iter_mut().for_each(|index| *index = places[*index]);
            given.clone_from(frames);
        }
        let mut own = Vec::new();
        work.run(Frames {
            symbols: frames,
            depth,
            erased: &erased,
            omitted: &omitted,
            failed: &mut own,
        })?;
        // A codeword that is not zero at the omitted positions is none of the shortened code.
        for word in (0..depth).filter(|_| !omitted.is_empty() && count > 0) {
            if omitted.iter().any(|position| frames[position * depth + word] != S::default()) {
                (word..size).step_by(depth).for_each(|index| frames[index] = given[index]);
                own.push(word);
            }
        }
        own.sort_unstable();
        failed.extend(own.into_iter().map(|word| piece.done.words + word));
        self.write(frames, &self.runs(side, &omitted), given, output);
        fault?;
        Ok(Done { bytes: piece.bytes.len(), symbols: count * given_size, words: count * depth })
    }

    /// Sets `symbols` to those of the frames before the first fault.
    fn read<S: Symbol>(&self, piece: &Piece, symbols: &mut Vec<S>) -> Result<()> {
        let field = self.code.field();
        let size = self.layout.depth * piece.positions;
        symbols.clear();
        let mut fault = Ok(());
        if self.layout.is_packed {
            for (index, word) in piece.bytes.chunks(self.bytes(piece.positions)).enumerate() {
                // A channel may change the padding of a word, but that of a message would be lost.
                if !packing::read_packed(word, self.bits, size, symbols)
                    && piece.side == Side::Messages
                {
                    symbols.truncate(index * size);
                    fault = Err(Error::Padding(piece.done.bytes + (index + 1) * word.len() - 1));
                    break;
                }
            }
        } else {
            packing::read_plain(piece.bytes, symbols);
        }
        for index in within(piece.erased, piece.done.symbols..piece.done.symbols + symbols.len()) {
            if field.element(symbols[index].into().into()).is_none() {
                symbols[index] = S::default();
            }
        }
        let checked = check_symbols(field, symbols, piece.done.symbols);
        if let Err(Error::SymbolOutsideField { index, .. }) = checked {
            symbols.truncate((index - piece.done.symbols) / size * size);
        }
        checked.and(fault)
    }

    /// Appends these runs of each frame.
    fn write<S: Symbol>(
        &self,
        frames: &[S],
        runs: &[Range<usize>],
        buffer: &mut Vec<S>,
        output: &mut Vec<u8>,
    ) {
        for frame in frames.chunks(self.layout.depth * self.code.length()) {
            if self.layout.is_packed {
                buffer.clear();
                runs.iter().for_each(|run| buffer.extend_from_slice(&frame[run.clone()]));
                packing::write_packed(buffer, self.bits, output);
            } else {
                runs.iter().for_each(|run| packing::write_plain(&frame[run.clone()], output));
            }
        }
    }
}

/// Makes frames of this size that have the given symbols in these runs, and zeros elsewhere.
fn spread<S: Symbol>(mut given: &[S], runs: &[Range<usize>], frames: &mut Vec<S>, size: usize) {
    frames.clear();
    while !given.is_empty() {
        let start = frames.len();
        for run in runs {
            frames.resize(start + run.start, S::default());
            frames.extend_from_slice(given.split_off(..run.len()).unwrap_or_default());
        }
        frames.resize(start + size, S::default());
    }
}
