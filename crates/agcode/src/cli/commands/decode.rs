//! `decode`.

use std::sync::{
    Once,
    atomic::{AtomicBool, Ordering},
};

use crate::{
    Code, CodeDecoder, Decoded, Error, Field, GaussianChannel, Gf, Radius, Result, Word,
    codes::Trace, files::RatioReader, galois::Element,
};
use serde_json::json;

use super::{
    bytes,
    items::Blocks,
    open_code,
    stream::{Lines, Stream, open_words},
};
use crate::cli::{
    Status,
    arguments::DecodeArguments,
    options,
    terminal::{say, with_spinner},
};

pub fn decode(arguments: &DecodeArguments) -> Result<Status> {
    let [method] = options::methods(&arguments.decoder)?[..] else {
        return Err(Error::Invalid("decode takes one decoder".into()));
    };
    if arguments.words.bytes && (arguments.json || arguments.decoder.trace) {
        return Err(Error::Invalid(
            "--bytes writes raw symbols, so it cannot be used with --json or --trace".into(),
        ));
    }
    if method.is_soft() && !arguments.soft {
        return Err(method.needs_likelihoods());
    }
    let code = open_code(&arguments.words.code)?;
    if arguments.soft {
        GaussianChannel::bits_per_symbol(code.field())?;
    }
    let decoder = with_spinner("preparing the decoder", || match arguments.decoder.interleave {
        Some(words @ 2..) => CodeDecoder::interleaved(&code, method, words),
        _ => CodeDecoder::new(&code, method, arguments.errors),
    })?;
    let decoding = Decoding {
        arguments,
        decoder: &decoder,
        warning: Once::new(),
        has_failed: AtomicBool::new(false),
    };
    decoding.warn_past_radius(0);
    let words = &arguments.words;
    if words.bytes {
        return bytes::decode(arguments, &decoder);
    } else if arguments.soft {
        let (source, name) = open_words(words)?;
        let items = RatioReader::new(source, &name, code.field(), code.length())?;
        Stream { arguments: words, items, symbols: code.length() * code.field().degree() }.run(
            &|index, word| {
                let decoded = decoder.decode_soft(word, arguments.errors)?;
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
        let Some(errors) = self.arguments.errors.filter(|_| !self.decoder.method().is_soft())
        else {
            return;
        };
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
        let errors = self.arguments.errors;
        block
            .iter()
            .filter(|word| word.erasures() > 0)
            .for_each(|word| self.warn_past_radius(word.erasures()));
        if self.arguments.decoder.trace {
            let trace = self.decoder.trace(&block[0], errors)?;
            // A word that the adaptation leaves may still yield to the decoder's other means.
            let decoded = match trace.codeword() {
                Some(codeword) => Decoded::new([codeword.to_vec()]),
                None => self.decoder.decode(&block[0], errors)?,
            };
            return self.lines(index, &block[0], &decoded, Some(&trace));
        }
        let decoded = self.decoder.decode_block(block, errors)?;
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
        let mut object = json!({
            "codewords": codewords.iter().map(integers).collect::<Vec<_>>(),
            "error_positions": codewords.first().map(|nearest| word.error_positions(nearest).collect::<Vec<_>>()),
            "message": codewords.first().map(|nearest| integers(&message(nearest))),
        });
        if let Some(trace) = trace {
            (object["dimensions"], object["points"]) =
                (json!(trace.dimensions()), json!(trace.points()));
        }
        return Ok((object.to_string(), None));
    }
    let text = |codeword: &Vec<Element>| {
        let symbols = if arguments.message { &message(codeword) } else { codeword };
        options::notation(arguments.words.symbols)
            .format(code.field(), symbols.iter().copied().map(Some))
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
