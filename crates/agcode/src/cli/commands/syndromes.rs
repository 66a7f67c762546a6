//! `decode --syndromes`.

use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::json;

use super::{items::Blocks, stream::Stream};
use crate::{
    CodeDecoder, Error, Field, Gf, Result,
    cli::{arguments::DecodeArguments, options, status::Status, terminal::with_spinner},
    codes::Syndromes,
    files::read_matrix,
    galois::Element,
    quantum::QuantumCode,
    spec::DecoderSpec,
};

/// The error of each syndrome of a block, or `None` for a failure.
type Errors = Vec<Option<Vec<Element>>>;

pub fn decode(arguments: &DecodeArguments, decoder: &CodeDecoder) -> Result<Status> {
    let code = decoder.code();
    let dual = with_spinner("reducing the checks", || code.linear_dual())?;
    let checks = match &arguments.checks {
        None => Syndromes::new(code.field(), dual.generator_matrix())?,
        Some(path) => {
            Syndromes::spanning(&dual, read_matrix(path, code.field(), Some(code.length()))?.view())
                .map_err(|error| Error::Invalid(format!("{}: {error}", path.display())))?
        }
    };
    let shape = Shape {
        field: code.field(),
        checks: checks.length(),
        length: code.length(),
        block_size: decoder.block_size(),
    };
    shape.run(arguments, &|block| decoder.decode_syndromes(&checks, block))
}

/// A line holds the syndrome of X and then that of Z, and the correction is x and then z.
pub fn decode_quantum(
    arguments: &DecodeArguments,
    spec: DecoderSpec,
    code: &QuantumCode<Gf>,
) -> Result<Status> {
    if !arguments.syndromes {
        return Err(Error::Invalid(
            "a quantum code has no words to read, only their syndromes; add --syndromes".into(),
        ));
    }
    options::refuse_for_quantum(&[
        ("--checks", arguments.checks.is_some()),
        ("--interleave", spec.interleave != 1),
    ])?;
    let decoder = with_spinner("preparing the decoder", || spec.method.prepare_quantum(code))?;
    let is_light =
        |correction: &Vec<Element>| spec.errors.is_none_or(|most| code.weight(correction) <= most);
    let shape = Shape {
        field: code.field(),
        checks: code.checks().nrows(),
        length: code.length(),
        block_size: 1,
    };
    shape.run(arguments, &|block| Ok(vec![decoder.decode(block[0])?.filter(is_light)]))
}

struct Shape<'a> {
    field: &'a Gf,
    checks: usize,
    length: usize,
    block_size: usize,
}

impl Shape<'_> {
    fn run(
        &self,
        arguments: &DecodeArguments,
        decode: &(dyn Fn(&[&[Element]]) -> Result<Errors> + Sync),
    ) -> Result<Status> {
        if self.checks == 0 {
            return Err(Error::Invalid("the code has no checks, so it has no syndromes".into()));
        }
        let words = &arguments.words;
        let items = Blocks::open(words, self.field, self.checks, self.block_size)?
            .refusing_erasures("a syndrome has no erasures");
        let has_failed = AtomicBool::new(false);
        let outcome = Stream { arguments: words, items, symbols: self.block_size * self.length }
            .run(&|index, block| {
                let errors =
                    decode(&Vec::from_iter(block.iter().map(|word| word.symbols_or_zeros())))
                        .map_err(|error| {
                            Error::Invalid(format!(
                                "syndrome {}: {error}",
                                index * self.block_size as u64 + 1
                            ))
                        })?;
                has_failed.fetch_or(errors.contains(&None), Ordering::Relaxed);
                Ok((
                    Vec::from_iter(
                        errors.iter().map(|error| self.line(arguments, error.as_deref())),
                    )
                    .join("\n"),
                    None,
                ))
            });
        outcome.map_err(|error| match error {
            Error::Input { name, line, cause } if cause.starts_with("expected ") => {
                Error::input(&name, line, format!("{cause}; a syndrome has one symbol for each row that `matrix` prints as a check"))
            }
            other => other,
        })?;
        Ok(if has_failed.into_inner() { Status::SomeWordFailed } else { Status::Success })
    }

    fn line(&self, arguments: &DecodeArguments, error: Option<&[Element]>) -> String {
        if !arguments.json {
            let text = |error: &[Element]| {
                arguments.words.symbols.format(self.field, error.iter().copied().map(Some))
            };
            return error.map_or("failure".into(), text);
        }
        // A Pauli operator has two symbols for each position.
        let positions = |error: &[Element]| {
            let is_hit = |&position: &usize| {
                error[position..]
                    .iter()
                    .step_by(self.length)
                    .any(|&symbol| !self.field.is_zero(symbol))
            };
            Vec::from_iter((0..self.length).filter(is_hit))
        };
        let integers = |error: &[Element]| Vec::from_iter(error.iter().copied().map(u64::from));
        json!({"error": error.map(integers), "error_positions": error.map(positions)}).to_string()
    }
}
