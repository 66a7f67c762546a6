//! `encode`, `corrupt` and `decode` with `--bytes`.

use super::raw_stream::{Converter, Piece, RawStream, RawSymbol, Width};
use crate::{
    BatchDecoder, Channel, Code, CodeDecoder, Codec, Error, Gf, Result, Word,
    cli::{
        arguments::{CorruptArguments, DecodeArguments, WordArguments},
        status::Status,
    },
    codec::element,
    galois::Element,
    seeded_rng,
};

fn elements<S: RawSymbol>(field: &Gf, symbols: &[S]) -> Vec<Element> {
    symbols.iter().map(|&symbol| element(field, symbol)).collect()
}

pub fn encode(arguments: &WordArguments, code: &Code<Gf>) -> Result<()> {
    match Width::of(code.field())? {
        Width::One => encode_as::<u8>(arguments, code),
        Width::Two => encode_as::<u16>(arguments, code),
    }
}

fn encode_as<S: RawSymbol>(arguments: &WordArguments, code: &Code<Gf>) -> Result<()> {
    if code.dimension() == 0 {
        return Err(Error::Invalid(
            "the code has the dimension 0, so a stream of bytes cannot hold its messages".into(),
        ));
    }
    let codec = Codec::of_code(code)?;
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
    RawStream { arguments, field: code.field(), length: code.dimension(), block_size: 1 }
        .run(&converter)
        .map(drop)
}

pub fn corrupt(arguments: &CorruptArguments, code: &Code<Gf>, channel: Channel) -> Result<()> {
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
    code: &Code<Gf>,
    channel: Channel,
) -> Result<()> {
    let field = code.field();
    let block_size = arguments.interleave.unwrap_or(1);
    let convert = |piece: &mut Piece<S>| {
        let blocks = piece.input.chunks(block_size * code.length());
        for (index, block) in (piece.first_word / block_size as u64..).zip(blocks) {
            let sent: Vec<_> =
                block.chunks(code.length()).map(|word| elements(field, word)).collect();
            let damaged =
                channel.transmit_block(field, &sent, &mut seeded_rng(arguments.seed, index))?;
            let symbols = damaged.iter().flat_map(Word::symbols).flatten();
            piece.output.extend(symbols.map(|&symbol| S::from_integer(symbol.into())));
        }
        Ok(())
    };
    RawStream { arguments: &arguments.words, field, length: code.length(), block_size }
        .run(&|| Box::new(convert))
        .map(drop)
}

pub fn decode(arguments: &DecodeArguments, decoder: &CodeDecoder) -> Result<Status> {
    let failures = match Width::of(decoder.code().field())? {
        Width::One => decode_as::<u8>(arguments, decoder)?,
        Width::Two => decode_as::<u16>(arguments, decoder)?,
    };
    Ok(if failures > 0 { Status::SomeWordFailed } else { Status::Success })
}

fn decode_as<S: RawSymbol>(arguments: &DecodeArguments, decoder: &CodeDecoder) -> Result<u64> {
    let code = decoder.code();
    let length = code.length();
    let batch = BatchDecoder::new(decoder, None)?;
    let information = if arguments.message { code.information_set()? } else { &[] };
    let runs: Vec<_> =
        information.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len()).collect();
    let converter = || -> Converter<S> {
        let mut batch = batch.clone();
        let runs = &runs;
        Box::new(move |Piece { input, output, failures, .. }: &mut Piece<S>| {
            batch.correct(input, &[], |index| failures.push(index))?;
            if arguments.message {
                for word in input.chunks(length) {
                    runs.iter().for_each(|run| output.extend_from_slice(&word[run.clone()]));
                }
            } else {
                output.extend_from_slice(input);
            }
            Ok(())
        })
    };
    RawStream {
        arguments: &arguments.words,
        field: code.field(),
        length,
        block_size: decoder.block_size(),
    }
    .run(&converter)
}
