//! `simulate`, `merge` and `plot`.

mod report;
mod saving;

use std::{
    fs::File,
    io::Write,
    path::Path,
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use crate::{
    Code, Error, Gf, Method, Result,
    simulation::{self, Experiment, Noise, Row, Simulation, read_results},
};

use self::saving::Saver;
use super::open_code;
use crate::cli::{
    Status,
    arguments::{MergeArguments, PlotArguments, Shard, SimulateArguments},
    options, signals,
    terminal::{print, progress_bar, say, with_spinner},
};

const SAVE_INTERVAL: Duration = Duration::from_secs(1);

pub fn simulate(arguments: &SimulateArguments) -> Result<Status> {
    let methods = options::methods(&arguments.decoder)?;
    let noises = noises(arguments, methods.len())?;
    options::start_threads(&arguments.threads)?;
    let mut saver = Saver::open(arguments)?;
    let code = open_code(&arguments.code)?;
    let experiment = experiment(arguments, &code, &methods, &noises);
    let mut simulation = with_spinner("preparing the decoders", || experiment.start())?;
    if let Some((path, saved)) = saver.saved_results()? {
        simulation
            .resume(&saved)
            .map_err(|error| Error::Invalid(format!("{}: {error}", path.display())))?;
    }
    if let Some(setting) = simulation
        .rows()
        .iter()
        .map(|row| &row.setting)
        .find(|setting| setting.errors > setting.radius)
    {
        say(
            "warning",
            format!(
                "some --errors are past the radius {} of `{}`; trying anyway",
                setting.radius.unwrap_or(0),
                setting.decoder
            ),
        );
    }
    // The handlers come first, so that a run whose results file can be seen can also be interrupted.
    let is_interrupted = signals::interruption_flag();
    saver.start(simulation.rows())?;
    let outcome = run(&mut simulation, code.field(), &mut saver, &is_interrupted)
        .and_then(|()| saver.save(simulation.rows()));
    // Whatever went wrong, the counts so far are still worth having.
    let reported = report::report(&arguments.report, simulation.rows());
    outcome.and(reported)?;
    if simulation.is_finished() {
        return Ok(Status::Success);
    }
    say(
        "interrupted",
        if arguments.output.is_some() {
            "add --resume to go on"
        } else {
            "with --output FILE, a run can be resumed"
        },
    );
    Ok(Status::Interrupted)
}

/// The noise levels, unless they make too many rows with so many decoders.
fn noises(arguments: &SimulateArguments, decoders: usize) -> Result<Vec<Noise>> {
    let sizes =
        arguments.errors.iter().map(|range| (range.end() - range.start()).saturating_add(1));
    let sizes = sizes.chain(arguments.snr.iter().map(|range| range.count));
    let levels = sizes.fold(arguments.probability.len(), usize::saturating_add);
    Experiment::check_rows(levels.saturating_mul(decoders))?;
    let counts = arguments.errors.iter().cloned().flatten().map(Noise::Errors);
    Ok(counts
        .chain(arguments.probability.iter().copied().map(Noise::Probability))
        .chain(arguments.snr.iter().flat_map(|range| range.levels()).map(Noise::Snr))
        .collect())
}

fn experiment(
    arguments: &SimulateArguments,
    code: &Code<Gf>,
    methods: &[Method],
    noises: &[Noise],
) -> Experiment {
    let Shard { index, count } = arguments.shard.unwrap_or(Shard { index: 1, count: 1 });
    let mut experiment = Experiment::of_code(code, methods, noises, arguments.trials)
        .interleaved(arguments.decoder.interleave.unwrap_or(1))
        .with_erasures(arguments.erasures)
        .with_seed(arguments.seed);
    if arguments.decoder.trace {
        experiment = experiment.tracing();
    }
    arguments
        .stop_after
        .into_iter()
        .fold(experiment.shard(index, count), Experiment::stopping_after)
}

fn run(
    simulation: &mut Simulation,
    field: &Gf,
    saver: &mut Saver,
    is_interrupted: &AtomicBool,
) -> Result<()> {
    let bar = progress_bar();
    let mut saved = Instant::now();
    let total = |rows: &[Row], count: fn(&Row) -> u64| rows.iter().map(count).sum::<u64>();
    let resumed = total(simulation.rows(), Row::trials);
    while !simulation.is_finished() && !is_interrupted.load(Ordering::Relaxed) {
        let done = total(simulation.rows(), Row::trials) - resumed;
        bar.set_length(done + total(simulation.rows(), Row::remaining));
        bar.set_position(done);
        saver.add_failures(field, &simulation.advance()?)?;
        if saved.elapsed() >= SAVE_INTERVAL {
            saver.save(simulation.rows())?;
            saved = Instant::now();
        }
    }
    Ok(())
}

fn open_results(path: &Path) -> Result<Vec<Row>> {
    read_results(
        File::open(path).map_err(|error| Error::io(path.display(), error))?,
        &path.display().to_string(),
    )
}

pub fn merge(arguments: &MergeArguments) -> Result<()> {
    let mut total = open_results(&arguments.files[0])?;
    for path in &arguments.files[1..] {
        simulation::merge(&mut total, &open_results(path)?)
            .map_err(|error| Error::Invalid(format!("{}: {error}", path.display())))?;
    }
    if let Some(row) = total.iter().find(|row| (row.shards.len() as u64) < row.setting.shard_count)
    {
        say(
            "warning",
            format!("only {} of the {} shards are here", row.shards.len(), row.setting.shard_count),
        );
    }
    if total.iter().any(|row| row.remaining() > 0) {
        say("warning", "some shards have not finished");
    }
    report::report(&arguments.report, &total)
}

pub fn plot(arguments: &PlotArguments) -> Result<()> {
    let rows = arguments.files.iter().map(|path| open_results(path)).collect::<Result<Vec<_>>>()?;
    let picture = simulation::plot(&rows.concat())?;
    match &arguments.output {
        Some(path) => {
            std::fs::write(path, picture).map_err(|error| Error::io(path.display(), error))
        }
        None => print(|out| out.write_all(picture.as_bytes())),
    }
}
