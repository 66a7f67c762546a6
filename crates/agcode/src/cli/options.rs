//! The options of the command line, as the library's descriptions.

use super::arguments::{
    DecodeArguments, DecoderArguments, InfoArguments, MatrixFormat, Notation, SimulateArguments,
    Threads,
};
use crate::{
    Error, Method, Parameter, Result,
    codes::Search,
    galois::Limit,
    simulation::Experiment,
    spec::{DecoderSpec, Noise, SimulationSpec, decoder::check_block_size},
};

/// The one decoder of `decode`.
pub fn decoder(arguments: &DecodeArguments) -> Result<DecoderSpec> {
    let [method] = methods(&arguments.decoder)?[..] else {
        return Err(Error::Invalid("decode takes one decoder".into()));
    };
    let interleave = arguments.decoder.interleave.unwrap_or(1);
    let spec = DecoderSpec { method, errors: arguments.errors, interleave };
    spec.check().map(|()| spec)
}

pub fn simulation(arguments: &SimulateArguments) -> Result<SimulationSpec> {
    let methods = methods(&arguments.decoder)?;
    let noises = noises(arguments, methods.len())?;
    let usual = SimulationSpec::new(methods, noises, arguments.trials);
    let spec = SimulationSpec {
        erasures: arguments.erasures,
        interleave: arguments.decoder.interleave.unwrap_or(usual.interleave),
        seed: arguments.seed,
        stop_after: arguments.stop_after,
        shard: arguments.shard.unwrap_or(usual.shard),
        trace: arguments.decoder.trace,
        erasure_probability: arguments.erasure_probability,
        max_errors: arguments.radius,
        is_stratified: arguments.stratify,
        ..usual
    };
    check_block_size(spec.interleave).map(|()| spec)
}

/// The decoders named, each with all the flags that it can take. Flags alone mean `power`.
fn methods(arguments: &DecoderArguments) -> Result<Vec<Method>> {
    let searches = arguments.search || arguments.budget.is_some();
    let flags = [
        ("--ell", arguments.ell.map(Parameter::Ell)),
        ("--multiplicity", arguments.multiplicity.map(Parameter::Multiplicity)),
        (
            if arguments.budget.is_some() { "--budget" } else { "--search" },
            searches.then_some(Parameter::Search(arguments.budget)),
        ),
    ];
    let flags: Vec<_> =
        flags.into_iter().filter_map(|(flag, parameter)| Some((flag, parameter?))).collect();
    let mut methods =
        arguments.decoder.iter().map(|name| name.parse()).collect::<Result<Vec<Method>>>()?;
    if methods.is_empty() {
        methods.push(if flags.is_empty() { Method::default() } else { Method::POWER });
    }
    for (flag, parameter) in flags {
        if !methods.iter().any(|method| method.takes(parameter)) {
            return Err(Error::Invalid(format!(
                "{flag} does not apply to --decoder {}",
                arguments.decoder.join(",")
            )));
        }
        for method in methods.iter_mut().filter(|method| method.takes(parameter)) {
            *method = method.with(parameter).map_err(|cause| {
                Error::Invalid(format!("{flag} does not apply to --decoder {method}: {cause}"))
            })?;
        }
    }
    Ok(methods)
}

/// The noise levels, unless they make too many rows with so many decoders.
fn noises(arguments: &SimulateArguments, decoders: usize) -> Result<Vec<Noise>> {
    let sizes =
        arguments.errors.iter().map(|range| (range.end() - range.start()).saturating_add(1));
    let sizes = sizes.chain(arguments.snr.iter().map(|range| range.count));
    let levels = sizes.fold(arguments.probability.len(), usize::saturating_add);
    if levels == 0 {
        return Ok(vec![Noise::Errors(0)]);
    }
    Experiment::check_rows(levels.saturating_mul(decoders))?;
    let counts = arguments.errors.iter().cloned().flatten().map(Noise::Errors);
    Ok(counts
        .chain(arguments.probability.iter().copied().map(Noise::Probability))
        .chain(arguments.snr.iter().flat_map(|range| range.levels()).map(Noise::Snr))
        .collect())
}

/// Refuses `--symbols` where the format fixes the notation, as it does in JSON and in scripts.
pub fn check_notation(symbols: Notation, format: MatrixFormat) -> Result<()> {
    let is_used = match format {
        MatrixFormat::Text | MatrixFormat::Csv => true,
        MatrixFormat::Sage | MatrixFormat::Magma => symbols == Notation::Expression,
        MatrixFormat::Gap
        | MatrixFormat::Json
        | MatrixFormat::MatrixMarket
        | MatrixFormat::Numpy => false,
    };
    if is_used || symbols == Notation::default() {
        return Ok(());
    }
    Err(Error::Invalid(
        "--symbols does not apply here, since this format has a notation of its own".into(),
    ))
}

/// The threads that were asked for, or one for each core.
pub fn thread_count(threads: &Threads) -> usize {
    threads.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
}

/// The search of `info --distance` and `--weights`.
pub fn search(arguments: &InfoArguments) -> Search {
    let search = Search::default().with_threads(thread_count(&arguments.threads));
    arguments.work.map_or(search, |bits| search.with_max_work(Limit::power_of_two(bits)))
}

/// Refuses the first of some options that is given, since a quantum code has no use for it.
pub fn refuse_for_quantum(options: &[(&str, bool)]) -> Result<()> {
    let given = options.iter().find(|(_, is_given)| *is_given);
    given.map_or(Ok(()), |(option, _)| {
        Err(Error::Invalid(format!("{option} does not apply to a quantum code")))
    })
}

pub fn start_threads(threads: &Threads) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.threads.unwrap_or(0));
    pool.build_global()
        .map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")))
}
