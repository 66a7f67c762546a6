//! Words in, lines out: in order, in parallel, in constant memory. Also `encode` and `corrupt`.

use std::{
    fs::File,
    io::{self, Read, Write},
    time::{Duration, Instant},
};

use crate::{Channel, Error, Gf, Result, Word, galois::Element, parallel, seeded_rng};

use super::{
    bytes,
    items::{Blocks, Items},
    open_code,
};
use crate::cli::{
    arguments::{CorruptArguments, WordArguments},
    options,
    terminal::{print, say},
};

/// Batches grow until they take about this long, or hold this many symbols.
pub const BATCH_TIME: Duration = Duration::from_millis(100);
const MAX_BATCH_SYMBOLS: usize = 1 << 18;

/// What an item turns into: its lines of results, and perhaps a remark.
pub type Lines = (String, Option<String>);

/// The items of a command's input, each of about `symbols` numbers.
pub struct Stream<'a, I> {
    pub arguments: &'a WordArguments,
    pub items: I,
    pub symbols: usize,
}

impl<I: Items> Stream<'_, I> {
    /// Converts each item, given its index. Results before a bad line are written before the error is returned.
    pub fn run(mut self, convert: &(dyn Fn(u64, &I::Item) -> Result<Lines> + Sync)) -> Result<()> {
        options::start_threads(&self.arguments.threads)?;
        let threads = rayon::current_num_threads();
        let mut batch = Vec::new();
        let mut size = threads;
        let mut done = 0;
        let mut has_more = self.fill(&mut batch, size, true);
        loop {
            self.items.take_notes().into_iter().for_each(|note| say("note", note));
            let start = Instant::now();
            let mut next = Vec::new();
            let mut lines = Vec::new();
            // The next words are read, if they have arrived, while these are converted.
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| {
                    lines = parallel::map(batch.len(), |index| {
                        convert(done + index as u64, &batch[index])
                    })
                });
                if matches!(has_more, Ok(true)) && threads > 1 {
                    has_more = self.fill(&mut next, size, false);
                }
            });
            print(|out| {
                lines.iter().map_while(|line| line.as_ref().ok()).try_for_each(|(line, remark)| {
                    remark.iter().for_each(|remark| say("trace", remark));
                    writeln!(out, "{line}")
                })
            })?;
            lines.into_iter().try_for_each(|line: Result<Lines>| line.map(drop))?;
            let grown =
                (size as f64 * BATCH_TIME.div_duration_f64(start.elapsed()).min(4.0)) as usize;
            (size, done) = (
                grown.min(MAX_BATCH_SYMBOLS / self.symbols.max(8)).max(threads),
                done + batch.len() as u64,
            );
            batch = next;
            if batch.is_empty() {
                if !has_more? {
                    return Ok(());
                }
                has_more = self.fill(&mut batch, size, true);
            }
        }
    }

    /// Reads the items that have arrived, waiting for the first if asked. Says whether more may come.
    fn fill(&mut self, batch: &mut Vec<I::Item>, size: usize, wait: bool) -> Result<bool> {
        let never_waits = self.arguments.words.as_ref().is_some_and(|path| path.is_file());
        while batch.len() < size
            && (never_waits || (wait && batch.is_empty()) || self.items.is_ready()?)
        {
            let Some(item) = self.items.next_item()? else { return Ok(false) };
            batch.push(item);
        }
        Ok(true)
    }
}

/// The source of the words, and its name for messages.
pub fn open_words(arguments: &WordArguments) -> Result<(Box<dyn Read>, String)> {
    let Some(path) = arguments.words.as_ref().filter(|path| path.as_os_str() != "-") else {
        return Ok((Box::new(io::stdin()), "standard input".into()));
    };
    let file = File::open(path).map_err(|error| Error::io(path.display(), error))?;
    Ok((Box::new(file), path.display().to_string()))
}

fn symbols(word: &Word<Gf>) -> Vec<Element> {
    word.symbols().iter().flatten().copied().collect()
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
        Ok((
            options::notation(arguments.symbols)
                .format(code.field(), codeword.into_iter().map(Some)),
            None,
        ))
    })
}

pub fn corrupt(arguments: &CorruptArguments) -> Result<()> {
    let CorruptArguments { words, errors, erasures, interleave, seed } = arguments;
    let code = open_code(&words.code)?;
    let channel = Channel::exact(*errors).with_erasures(*erasures);
    channel.check(code.length())?;
    if words.bytes {
        return bytes::corrupt(arguments, &code, channel);
    }
    let size = interleave.unwrap_or(1);
    let items = Blocks::open(words, code.field(), code.length(), size)?
        .refusing_erasures("the word has erasures already");
    Stream { arguments: words, items, symbols: size * code.length() }.run(&|index, block| {
        let sent: Vec<_> = block.iter().map(symbols).collect();
        let damaged = channel.transmit_block(code.field(), &sent, &mut seeded_rng(*seed, index))?;
        let line = |word: &Word<Gf>| {
            options::notation(words.symbols).format(code.field(), word.symbols().iter().copied())
        };
        Ok((damaged.iter().map(line).collect::<Vec<_>>().join("\n"), None))
    })
}
