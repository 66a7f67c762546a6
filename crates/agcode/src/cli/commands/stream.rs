//! Words in, lines out: in order, in parallel, in constant memory. Also `encode` and `corrupt`.

use std::{
    fs::File,
    io::{self, Read, Write},
    time::{Duration, Instant},
};

use crate::{Channel, Error, Gf, Result, Word, files::WordReader, galois::Element, seeded_rng};
use rayon::prelude::*;

use super::{bytes, open_code};
use crate::cli::{
    arguments::{CorruptArguments, WordArguments},
    terminal::{print, say},
};

/// Batches grow until they take about this long, or hold this many symbols.
pub const BATCH_TIME: Duration = Duration::from_millis(100);
const MAX_BATCH_SYMBOLS: usize = 1 << 18;

/// A batch has this many pieces for each thread, so that none waits long for a slower one.
const PIECES: usize = 64;

pub struct Stream<'a> {
    pub arguments: &'a WordArguments,
    pub field: &'a Gf,
    pub length: usize,
    /// Why a word may not have erasures, if it may not.
    pub no_erasures: Option<&'static str>,
}

/// What a word turns into: a line of results, and perhaps a remark.
pub type Lines = (String, Option<String>);

impl Stream<'_> {
    /// Converts each word, given its index. Results before a bad line are written before the error is returned.
    pub fn run(&self, convert: impl Fn(u64, &Word<Gf>) -> Result<Lines> + Sync) -> Result<()> {
        self.arguments.threads.start()?;
        let (source, name) = open_words(self.arguments)?;
        let mut reader = WordReader::new(source, &name, self.field, self.length)?;
        let threads = rayon::current_num_threads();
        let mut batch = Vec::new();
        let mut size = threads;
        let mut done = 0;
        let mut has_more = self.fill(&mut reader, &mut batch, size, true);
        loop {
            reader.take_notes().into_iter().for_each(|note| say("note", note));
            let start = Instant::now();
            let mut next = Vec::new();
            let mut lines = Vec::new();
            // The next words are read, if they have arrived, while these are converted.
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| {
                    lines = batch
                        .par_iter()
                        .with_max_len(size.div_ceil(PIECES * threads))
                        .enumerate()
                        .map(|(index, word)| convert(done + index as u64, word))
                        .collect()
                });
                if matches!(has_more, Ok(true)) && threads > 1 {
                    has_more = self.fill(&mut reader, &mut next, size, false);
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
                grown.min(MAX_BATCH_SYMBOLS / self.length.max(8)).max(threads),
                done + batch.len() as u64,
            );
            batch = next;
            if batch.is_empty() {
                if !has_more? {
                    return Ok(());
                }
                has_more = self.fill(&mut reader, &mut batch, size, true);
            }
        }
    }

    /// Reads the words that have arrived, waiting for the first if asked. Says whether more may come.
    fn fill(
        &self,
        reader: &mut WordReader<Box<dyn Read>>,
        batch: &mut Vec<Word<Gf>>,
        size: usize,
        wait: bool,
    ) -> Result<bool> {
        let never_waits = self.arguments.words.as_ref().is_some_and(|path| path.is_file());
        while batch.len() < size
            && (never_waits || (wait && batch.is_empty()) || reader.is_ready()?)
        {
            let Some(word) = reader.next().transpose()? else { return Ok(false) };
            if let Some(cause) = self.no_erasures.filter(|_| word.erasures() > 0) {
                return Err(reader.error(cause));
            }
            batch.push(word);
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
    let stream = Stream {
        arguments,
        field: code.field(),
        length: code.dimension(),
        no_erasures: Some("a message cannot have erasures"),
    };
    stream.run(|_, message| {
        Ok((
            arguments
                .symbols
                .format(code.field(), code.encode(&symbols(message))?.into_iter().map(Some)),
            None,
        ))
    })
}

pub fn corrupt(arguments: &CorruptArguments) -> Result<()> {
    let CorruptArguments { words, errors, erasures, seed } = arguments;
    let code = open_code(&words.code)?;
    let channel = Channel::exact(*errors).with_erasures(*erasures);
    channel.check(code.length())?;
    if words.bytes {
        return bytes::corrupt(arguments, &code, channel);
    }
    let stream = Stream {
        arguments: words,
        field: code.field(),
        length: code.length(),
        no_erasures: Some("the word has erasures already"),
    };
    stream.run(|index, word| {
        let damaged =
            channel.transmit(code.field(), &symbols(word), &mut seeded_rng(*seed, index))?;
        Ok((words.symbols.format(code.field(), damaged.symbols().iter().copied()), None))
    })
}
