//! `decode`.

use std::sync::{
    Once,
    atomic::{AtomicBool, Ordering},
};

use serde::Serialize;

use super::{
    bytes,
    input::{open_code_file, open_words},
    items::Blocks,
    stream::{Lines, Stream},
    syndromes,
};
use crate::{
    Code, CodeDecoder, Decoded, Error, Field, GaussianChannel, Gf, Radius, Result, Word,
    cli::{
        arguments::DecodeArguments,
        options,
        status::Status,
        terminal::{say, with_spinner},
    },
    codes::Trace,
    files::{CodeFile, MatrixFormat, RatioReader},
    galois::Element,
};

pub fn decode(arguments: &DecodeArguments) -> Result<Status> {
    let spec = options::decoder(arguments)?;
    if arguments.json {
        options::check_notation(arguments.words.symbols, MatrixFormat::Json)?;
    }
    if arguments.words.bytes && (arguments.json || arguments.decoder.trace) {
        return Err(Error::Invalid(
            "--bytes writes raw symbols, so it cannot be used with --json or --trace".into(),
        ));
    }
    if spec.method.is_soft() && !arguments.soft {
        return Err(spec.method.needs_likelihoods());
    }
    let code = match open_code_file(&arguments.words.code)? {
        CodeFile::Classical(code, _) => code,
        CodeFile::Quantum(code) => return syndromes::decode_quantum(arguments, spec, &code),
    };
    if arguments.soft {
        GaussianChannel::bits_per_symbol(code.field())?;
    }
    let decoder = with_spinner("preparing the decoder", || spec.prepare(&code))?;
    let decoding = Decoding {
        arguments,
        decoder: &decoder,
        warning: Once::new(),
        has_failed: AtomicBool::new(false),
    };
    decoding.warn_past_radius(0);
    let words = &arguments.words;
    if arguments.syndromes {
        return syndromes::decode(arguments, &decoder);
    } else if words.bytes {
        return bytes::decode(arguments, &decoder);
    } else if arguments.soft {
        let (source, name) = open_words(words)?;
        let items = RatioReader::new(source, &name, code.field(), code.length())?;
        Stream { arguments: words, items, symbols: code.length() * code.field().degree() }.run(
            &|index, word| {
                let decoded = decoder.decode_soft(word, None)?;
                decoding.lines(
                    index,
                    &word.hard_decisions(code.field(), code.length())?,
                    &decoded,
                    None,
                )
            },
        )?;
    } else {
        let size = decoder.block_size();
        let items = Blocks::open(words, code.field(), code.length(), size)?;
        Stream { arguments: words, items, symbols: size * code.length() }
            .run(&|index, block| decoding.block(index, block))?;
    }
    Ok(if decoding.has_failed.into_inner() { Status::SomeWordFailed } else { Status::Success })
}

struct Decoding<'a> {
    arguments: &'a DecodeArguments,
    decoder: &'a CodeDecoder,
    warning: Once,
    has_failed: AtomicBool,
}

impl Decoding<'_> {
    fn warn_past_radius(&self, erasures: usize) {
        let Some(errors) = self.decoder.limit() else { return };
        let radius = self.decoder.radius(erasures).map_or(0, Radius::errors);
        if errors > radius {
            let beside =
                if erasures > 0 { format!(" beside {erasures} erasures") } else { String::new() };
            let message = format!(
                "--errors {errors} is past the decoder's radius of {radius}{beside}; trying anyway"
            );
            self.warning.call_once(|| say("warning", message));
        }
    }

    fn block(&self, index: u64, block: &[Word<Gf>]) -> Result<Lines> {
        block
            .iter()
            .filter(|word| word.erasures() > 0)
            .for_each(|word| self.warn_past_radius(word.erasures()));
        if self.arguments.decoder.trace {
            let trace = self.decoder.trace(&block[0], None)?;
            // A word that the adaptation leaves may still yield to the decoder's other means.
            let decoded = match trace.codeword() {
                Some(codeword) => Decoded::new([codeword.to_vec()]),
                None => self.decoder.decode(&block[0], None)?,
            };
            return self.lines(index, &block[0], &decoded, Some(&trace));
        }
        let decoded = self.decoder.decode_block(block, None)?;
        let lines = block
            .iter()
            .zip(&decoded)
            .map(|(word, decoded)| Ok(self.lines(index, word, decoded, None)?.0));
        Ok((lines.collect::<Result<Vec<_>>>()?.join("\n"), None))
    }

    fn lines(
        &self,
        index: u64,
        word: &Word<Gf>,
        decoded: &Decoded<Gf>,
        trace: Option<&Trace<Gf>>,
    ) -> Result<Lines> {
        if decoded.codeword().is_none() {
            self.has_failed.store(true, Ordering::Relaxed);
        }
        present(self.arguments, self.decoder.code(), (index, word), decoded.codewords(), trace)
    }
}

/// What `--json` prints for a word.
#[derive(Serialize)]
struct Report<'a> {
    codewords: Vec<Vec<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dimensions: Option<&'a [usize]>,
    error_positions: Option<Vec<usize>>,
    message: Option<Vec<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<&'a [usize]>,
}

fn present(
    arguments: &DecodeArguments,
    code: &Code<Gf>,
    (index, word): (u64, &Word<Gf>),
    codewords: &[Vec<Element>],
    trace: Option<&Trace<Gf>>,
) -> Result<Lines> {
    let information =
        if arguments.json || arguments.message { code.information_set()? } else { &[] };
    let message = |codeword: &Vec<Element>| {
        information.iter().map(|&position| codeword[position]).collect::<Vec<_>>()
    };
    if arguments.json {
        let integers =
            |symbols: &Vec<Element>| symbols.iter().copied().map(u64::from).collect::<Vec<_>>();
        let nearest = codewords.first();
        let report = Report {
            codewords: codewords.iter().map(integers).collect(),
            dimensions: trace.map(Trace::dimensions),
            error_positions: nearest.map(|nearest| word.error_positions(nearest).collect()),
            message: nearest.map(|nearest| integers(&message(nearest))),
            points: trace.map(Trace::points),
        };
        return Ok((serde_json::to_string(&report).expect("numbers can always be written"), None));
    }
    let text = |codeword: &Vec<Element>| {
        let symbols = if arguments.message { &message(codeword) } else { codeword };
        arguments.words.symbols.format(code.field(), symbols.iter().copied().map(Some))
    };
    let line = if codewords.is_empty() {
        "failure".into()
    } else {
        codewords.iter().map(text).collect::<Vec<_>>().join(" | ")
    };
    Ok((
        line,
        trace.map(|trace| {
            format!(
                "word {}: dim S(F_j) = {:?}, at the positions {:?}",
                index + 1,
                trace.dimensions(),
                trace.points()
            )
        }),
    ))
}
