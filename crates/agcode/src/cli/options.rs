//! The options of the command line, in the library's terms.

use frontend::arguments::{self, Command, DecoderArguments, Threads};

use crate::{
    Error, Method, Result,
    decoder_power::MAX_INTERLEAVING,
    files::{MatrixFormat, Notation},
};

/// The decoders named, each with the flags that it can take. Flags alone mean `power`.
pub fn methods(arguments: &DecoderArguments) -> Result<Vec<Method>> {
    let search = arguments
        .budget
        .map(|budget| format!("search={budget}"))
        .or(arguments.search.then(|| "search".into()));
    let flags = [
        ("--ell", arguments.ell.map(|ell| format!("ell={ell}"))),
        ("--multiplicity", arguments.multiplicity.map(|s| format!("s={s}"))),
        ("--search", search),
    ];
    let flags: Vec<_> =
        flags.into_iter().filter_map(|(flag, parameter)| Some((flag, parameter?))).collect();
    let default = [String::from(if flags.is_empty() { "auto" } else { "power" })];
    let names = if arguments.decoder.is_empty() { &default[..] } else { &arguments.decoder };
    let mut methods = names.iter().map(|name| name.parse()).collect::<Result<Vec<Method>>>()?;
    for (flag, parameter) in flags {
        let extended: Vec<_> =
            methods.iter().map(|method| format!("{method}:{parameter}").parse().ok()).collect();
        if extended.iter().all(Option::is_none) {
            return Err(Error::Invalid(format!(
                "{flag} does not apply to --decoder {}",
                names.join(",")
            )));
        }
        methods
            .iter_mut()
            .zip(extended)
            .for_each(|(method, extended)| *method = extended.unwrap_or(*method));
    }
    Ok(methods)
}

/// Refuses a bad `--interleave` before any work.
pub fn check_block_size(command: &Command) -> Result<()> {
    let size = match command {
        Command::Corrupt(arguments) => arguments.interleave,
        Command::Decode(arguments) => arguments.decoder.interleave,
        Command::Simulate(arguments) => arguments.decoder.interleave,
        _ => None,
    };
    match size {
        None | Some(1..=MAX_INTERLEAVING) => Ok(()),
        Some(size) => Err(Error::Invalid(format!(
            "--interleave {size}: expected a number of words from 1 to the limit of {MAX_INTERLEAVING}"
        ))),
    }
}

pub fn start_threads(threads: &Threads) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.threads.unwrap_or(0));
    pool.build_global()
        .map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")))
}

pub fn notation(option: arguments::Notation) -> Notation {
    match option {
        arguments::Notation::Integer => Notation::Integer,
        arguments::Notation::Expression => Notation::Expression,
        arguments::Notation::Hex => Notation::Hex,
    }
}

pub fn matrix_format(option: arguments::MatrixFormat) -> MatrixFormat {
    match option {
        arguments::MatrixFormat::Text => MatrixFormat::Text,
        arguments::MatrixFormat::Sage => MatrixFormat::Sage,
        arguments::MatrixFormat::Magma => MatrixFormat::Magma,
        arguments::MatrixFormat::Gap => MatrixFormat::Gap,
        arguments::MatrixFormat::Csv => MatrixFormat::Csv,
        arguments::MatrixFormat::Json => MatrixFormat::Json,
    }
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;

    use super::*;

    /// The name and the help of each value.
    fn described<T: ValueEnum>(values: &[T]) -> Vec<Option<clap::builder::PossibleValue>> {
        values.iter().map(T::to_possible_value).collect()
    }

    fn assert_alike<O: ValueEnum + Copy, L: ValueEnum>(convert: fn(O) -> L) {
        let converted: Vec<L> = O::value_variants().iter().copied().map(convert).collect();
        assert_eq!(described(O::value_variants()), described(&converted));
        assert_eq!(described(O::value_variants()), described(L::value_variants()));
    }

    /// The frontend lies below the library, so it has its own copies of these enums.
    #[test]
    fn the_options_have_the_values_of_the_library() {
        assert_alike(notation);
        assert_alike(matrix_format);
    }
}
