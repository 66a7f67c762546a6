//! `encode`, `corrupt` and `decode` with `--bytes`.

use std::fs::File;

use codec::{
    Codec, Symbol, element,
    stream::{Encoding, Frames, Repairing, Side, Work},
};

use super::raw_stream::{Converter, Fault, RawStream};
use crate::{
    BatchDecoder, Channel, Code, CodeDecoder, Derivation, Error, Gf, Result,
    cli::{
        arguments::{CorruptArguments, DecodeArguments, WordArguments},
        status::Status,
    },
    files::Offsets,
    seeded_rng,
};

pub fn encode(arguments: &WordArguments, code: &Code<Gf>) -> Result<()> {
    let stream = RawStream {
        arguments,
        code,
        sides: [Side::Messages, Side::Words],
        block_size: 1,
        erased: Offsets::default(),
    };
    let codec = Codec::new(code);
    stream.run(|| Ok(Encoder(codec.clone()?))).map(drop)
}

struct Encoder(Codec);

impl Work for Encoder {
    type Error = Fault;

    fn run<S: Symbol>(&mut self, frames: Frames<S>) -> std::result::Result<(), Fault> {
        Ok(Encoding(&mut self.0).run(frames)?)
    }
}

impl Converter for Encoder {}

pub fn corrupt(arguments: &CorruptArguments, code: &Code<Gf>, channel: Channel) -> Result<()> {
    if arguments.erasures > 0 {
        return Err(Error::Invalid(
            "--bytes has no way to mark an erasure; leave out --erasures, or use text".into(),
        ));
    }
    let block_size = arguments.interleave.unwrap_or(1);
    let stream = RawStream {
        arguments: &arguments.words,
        code,
        sides: [Side::Words; 2],
        block_size,
        erased: Offsets::default(),
    };
    stream
        .run(|| Ok(Corrupter { code, channel, seed: arguments.seed, block_size, next_word: 0 }))
        .map(drop)
}

/// The words of a block or of a frame get their errors in the same positions.
struct Corrupter<'a> {
    code: &'a Code<Gf>,
    channel: Channel,
    seed: u64,
    block_size: usize,
    next_word: u64,
}

impl Work for Corrupter<'_> {
    type Error = Fault;

    fn run<S: Symbol>(
        &mut self,
        Frames { symbols, depth, omitted, .. }: Frames<S>,
    ) -> std::result::Result<(), Fault> {
        let (field, length) = (self.code.field(), self.code.length());
        let words = self.block_size * depth;
        let positions = Derivation::<Gf>::Shortened(omitted.to_vec()).kept(length);
        let index = |word: usize, position: usize| {
            if depth > 1 { position * depth + word } else { word * length + position }
        };
        for block in symbols.chunks_exact_mut(words * length) {
            let word = |word| {
                positions
                    .iter()
                    .map(|&position| element(field, block[index(word, position)]))
                    .collect()
            };
            let mut rng = seeded_rng(self.seed, self.next_word / words as u64);
            let damaged = self
                .channel
                .transmit_block(field, &Vec::from_iter((0..words).map(word)), &mut rng)
                .map_err(Error::from)?;
            for (word, damaged) in damaged.iter().enumerate() {
                for (&position, &symbol) in positions.iter().zip(damaged.symbols_or_zeros()) {
                    block[index(word, position)] = S::from_integer(symbol.into());
                }
            }
            self.next_word += words as u64;
        }
        Ok(())
    }
}

impl Converter for Corrupter<'_> {
    fn start_at(&mut self, word: u64) {
        self.next_word = word;
    }
}

pub fn decode(arguments: &DecodeArguments, decoder: &CodeDecoder) -> Result<Status> {
    let has_frames = arguments.words.depth > Some(1);
    if has_frames && !decoder.method().includes_unique() {
        return Err(Error::Invalid(format!(
            "--depth has a decoder of its own, so it does not take `{}`",
            decoder.method()
        )));
    }
    let read = |path: &std::path::PathBuf| {
        Offsets::read(
            File::open(path).map_err(|error| Error::io(path.display(), error))?,
            &path.display().to_string(),
        )
    };
    let stream = RawStream {
        arguments: &arguments.words,
        code: decoder.code(),
        sides: [Side::Words, if arguments.message { Side::Messages } else { Side::Words }],
        block_size: decoder.block_size(),
        erased: arguments.erased.as_ref().map(read).transpose()?.unwrap_or_default(),
    };
    let corrector = match has_frames {
        true => Codec::new(decoder.code())
            .map(|codec| {
                Corrector::Frames(codec.with_max_errors(decoder.limit().unwrap_or(usize::MAX)))
            })
            .map_err(Error::from),
        false => BatchDecoder::new(decoder, None).map(Corrector::Words),
    };
    let failures = stream.run(|| corrector.clone())?;
    Ok(if failures > 0 { Status::SomeWordFailed } else { Status::Success })
}

#[derive(Clone)]
enum Corrector {
    Words(BatchDecoder),
    Frames(Codec),
}

impl Work for Corrector {
    type Error = Fault;

    fn run<S: Symbol>(&mut self, frames: Frames<S>) -> std::result::Result<(), Fault> {
        match self {
            Self::Words(decoder) => Ok(decoder.run(frames)?),
            Self::Frames(codec) => Ok(Repairing(codec).run(frames)?),
        }
    }
}

impl Converter for Corrector {}
