//! `encode`, `corrupt` and `decode` with `--bytes`.

use super::raw_stream::{Converter, Piece, RawStream, RawSymbol, Width};
use crate::{
    AgCode, Channel, Codec, Decoder, Error, Gf, Outcome, Result, Word,
    cli::{
        Status,
        arguments::{CorruptArguments, DecodeArguments, WordArguments},
    },
    codec::element,
    galois::Element,
    seeded_rng,
};

fn elements<S: RawSymbol>(field: &Gf, symbols: &[S]) -> Vec<Element> {
    symbols.iter().map(|&symbol| element(field, symbol)).collect()
}

pub fn encode(arguments: &WordArguments, code: &AgCode<Gf>) -> Result<()> {
    match Width::of(code.field())? {
        Width::One => encode_as::<u8>(arguments, code),
        Width::Two => encode_as::<u16>(arguments, code),
    }
}

fn encode_as<S: RawSymbol>(arguments: &WordArguments, code: &AgCode<Gf>) -> Result<()> {
    if code.dimension() == 0 {
        return Err(Error::Invalid(
            "the code has the dimension 0, so a stream of bytes cannot hold its messages".into(),
        ));
    }
    let codec = Codec::new(code)?;
    let converter = || -> Converter<S> {
        let mut codec = codec.clone();
        Box::new(move |Piece { input, output, .. }: &mut Piece<S>| {
            output.resize(input.len() / code.dimension() * code.length(), S::default());
            for (mut message, word) in
                input.chunks(code.dimension()).zip(output.chunks_mut(code.length()))
            {
                for run in codec.message_positions() {
                    let own;
                    (own, message) = message.split_at(run.len());
                    word[run.clone()].copy_from_slice(own);
                }
            }
            codec.encode(output).inspect_err(|_| output.clear())
        })
    };
    RawStream { arguments, field: code.field(), length: code.dimension() }.run(&converter).map(drop)
}

pub fn corrupt(arguments: &CorruptArguments, code: &AgCode<Gf>, channel: Channel) -> Result<()> {
    if arguments.erasures > 0 {
        return Err(Error::Invalid(
            "--bytes has no way to mark an erasure; leave out --erasures, or use text".into(),
        ));
    }
    match Width::of(code.field())? {
        Width::One => corrupt_as::<u8>(arguments, code, channel),
        Width::Two => corrupt_as::<u16>(arguments, code, channel),
    }
}

fn corrupt_as<S: RawSymbol>(
    arguments: &CorruptArguments,
    code: &AgCode<Gf>,
    channel: Channel,
) -> Result<()> {
    let field = code.field();
    let convert = |piece: &mut Piece<S>| {
        for (index, word) in (piece.first_word..).zip(piece.input.chunks(code.length())) {
            let damaged = channel.transmit(
                field,
                &elements(field, word),
                &mut seeded_rng(arguments.seed, index),
            )?;
            piece.output.extend(
                damaged.symbols().iter().flatten().map(|&symbol| S::from_integer(symbol.into())),
            );
        }
        Ok(())
    };
    RawStream { arguments: &arguments.words, field, length: code.length() }
        .run(&|| Box::new(convert))
        .map(drop)
}

/// How the words of a stream are decoded.
pub struct Decoding<'a> {
    pub decoder: &'a dyn Decoder<Gf>,
    pub errors: usize,
    /// Whether the decoder returns the codeword within the unique radius whenever there is one. A codec then finds it faster.
    pub includes_unique: bool,
}

pub fn decode(arguments: &DecodeArguments, decoding: &Decoding) -> Result<Status> {
    let failures = match Width::of(decoding.decoder.code().field())? {
        Width::One => decode_as::<u8>(arguments, decoding)?,
        Width::Two => decode_as::<u16>(arguments, decoding)?,
    };
    Ok(if failures > 0 { Status::SomeWordFailed } else { Status::Success })
}

fn decode_as<S: RawSymbol>(arguments: &DecodeArguments, decoding: &Decoding) -> Result<u64> {
    let code = decoding.decoder.code();
    let length = code.length();
    let codec = Codec::new(code)?.with_max_errors(decoding.errors);
    let codec_suffices = decoding.includes_unique && codec.radius(0) == Some(decoding.errors);
    let converter = || -> Converter<S> {
        let mut codec = codec.clone();
        Box::new(move |Piece { input, output, failures, .. }: &mut Piece<S>| {
            for (index, word) in input.chunks_mut(length).enumerate() {
                let is_decoded = (decoding.includes_unique
                    && codec.correct(word, &[])? != Outcome::Failed)
                    || (!codec_suffices && decoding.correct(word)?);
                failures.extend((!is_decoded).then_some(index));
                if arguments.message {
                    codec
                        .message_positions()
                        .iter()
                        .for_each(|run| output.extend_from_slice(&word[run.clone()]));
                } else {
                    output.extend_from_slice(word);
                }
            }
            Ok(())
        })
    };
    RawStream { arguments: &arguments.words, field: code.field(), length }.run(&converter)
}

impl Decoding<'_> {
    /// Replaces the word by the nearest codeword that the decoder finds, and says whether it found one.
    fn correct<S: RawSymbol>(&self, word: &mut [S]) -> Result<bool> {
        let received = Word::new(&elements(self.decoder.code().field(), word));
        let decoded = self.decoder.decode_within(&received, self.errors)?;
        for (slot, &symbol) in word.iter_mut().zip(decoded.codeword().unwrap_or_default()) {
            *slot = S::from_integer(symbol.into());
        }
        Ok(decoded.codeword().is_some())
    }
}
