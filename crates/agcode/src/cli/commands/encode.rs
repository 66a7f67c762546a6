//! `encode` and `corrupt`.

use super::{bytes, input::open_code, items::Blocks, stream::Stream};
use crate::{
    Channel, Gf, Result, Word,
    cli::arguments::{CorruptArguments, WordArguments},
    galois::Element,
    seeded_rng,
    spec::decoder::check_block_size,
};

fn symbols(word: &Word<Gf>) -> Vec<Element> {
    word.iter().flatten().collect()
}

pub fn encode(arguments: &WordArguments) -> Result<()> {
    let code = open_code(&arguments.code)?;
    if arguments.bytes {
        return bytes::encode(arguments, &code);
    }
    let items = Blocks::open(arguments, code.field(), code.dimension(), 1)?
        .refusing_erasures("a message cannot have erasures");
    Stream { arguments, items, symbols: code.dimension() }.run(&|_, messages| {
        let codeword = code.encode(&symbols(&messages[0]))?;
        Ok((arguments.symbols.format(code.field(), codeword.into_iter().map(Some)), None))
    })
}

pub fn corrupt(arguments: &CorruptArguments) -> Result<()> {
    let CorruptArguments { words, errors, erasures, interleave, seed } = arguments;
    let size = interleave.unwrap_or(1);
    check_block_size(size)?;
    let code = open_code(&words.code)?;
    let channel = Channel::exact(*errors).with_erasures(*erasures);
    channel.check(code.length())?;
    if words.bytes {
        return bytes::corrupt(arguments, &code, channel);
    }
    let items = Blocks::open(words, code.field(), code.length(), size)?
        .refusing_erasures("the word has erasures already");
    Stream { arguments: words, items, symbols: size * code.length() }.run(&|index, block| {
        let sent: Vec<_> = block.iter().map(symbols).collect();
        let damaged = channel.transmit_block(code.field(), &sent, &mut seeded_rng(*seed, index))?;
        let line = |word: &Word<Gf>| words.symbols.format(code.field(), word.iter());
        Ok((damaged.iter().map(line).collect::<Vec<_>>().join("\n"), None))
    })
}
