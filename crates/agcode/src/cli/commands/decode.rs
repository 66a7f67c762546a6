//! `decode`.

use std::sync::{
    Once,
    atomic::{AtomicBool, Ordering},
};

use crate::{Decoder, Error, Gf, Radius, Result, Word, codes::Trace, galois::Element};
use serde_json::json;

use super::{
    bytes::{self, Decoding},
    open_code,
    stream::{Lines, Stream},
};
use crate::cli::{
    Status,
    arguments::DecodeArguments,
    terminal::{say, with_spinner},
};

pub fn decode(arguments: &DecodeArguments) -> Result<Status> {
    let [method] = arguments.decoder.methods()?[..] else {
        return Err(Error::Invalid("decode takes one decoder".into()));
    };
    if arguments.words.bytes && (arguments.json || arguments.decoder.trace) {
        return Err(Error::Invalid(
            "--bytes writes raw symbols, so it cannot be used with --json or --trace".into(),
        ));
    }
    let code = open_code(&arguments.words.code)?;
    let decoder =
        with_spinner("preparing the decoder", || method.prepare(&code, arguments.errors))?;
    let warning = Once::new();
    let has_failed = AtomicBool::new(false);
    let limit = |erasures: usize| {
        let radius = decoder.radius(erasures).map_or(0, Radius::errors);
        if let Some(errors) = arguments.errors.filter(|&errors| errors > radius) {
            let beside =
                if erasures > 0 { format!(" beside {erasures} erasures") } else { String::new() };
            warning.call_once(|| say("warning", format!("--errors {errors} is past the decoder's radius of {radius}{beside}; trying anyway")));
        }
        arguments.errors.unwrap_or_else(|| decoder.default_errors(erasures))
    };
    let usual_limit = limit(0);
    if arguments.words.bytes {
        let includes_unique = matches!(method.to_string().as_str(), "auto" | "unique");
        return bytes::decode(
            arguments,
            &Decoding { decoder: &*decoder, errors: usual_limit, includes_unique },
        );
    }
    Stream {
        arguments: &arguments.words,
        field: code.field(),
        length: code.length(),
        no_erasures: None,
    }
    .run(|index, word| {
        let errors = if word.erasures() == 0 { usual_limit } else { limit(word.erasures()) };
        let no_trace = || {
            Error::Invalid(format!(
                "--trace needs a decoder that adapts a divisor, and `{method}` does not"
            ))
        };
        let trace = arguments
            .decoder
            .trace
            .then(|| decoder.trace(word, errors)?.ok_or_else(no_trace))
            .transpose()?;
        // A word that the adaptation leaves may still yield to the decoder's other means.
        let codewords = match trace.as_ref().and_then(Trace::codeword) {
            Some(codeword) => vec![codeword.to_vec()],
            None => decoder.decode_within(word, errors)?.codewords().to_vec(),
        };
        if codewords.is_empty() {
            has_failed.store(true, Ordering::Relaxed);
        }
        present(arguments, &*decoder, (index, word), &codewords, trace.as_ref())
    })?;
    Ok(if has_failed.into_inner() { Status::SomeWordFailed } else { Status::Success })
}

fn present(
    arguments: &DecodeArguments,
    decoder: &dyn Decoder<Gf>,
    (index, word): (u64, &Word<Gf>),
    codewords: &[Vec<Element>],
    trace: Option<&Trace<Gf>>,
) -> Result<Lines> {
    let code = decoder.code();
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
