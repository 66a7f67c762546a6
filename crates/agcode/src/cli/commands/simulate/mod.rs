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

use self::saving::Saver;
use super::input::open_code_file;
use crate::{
    Error, Gf, Result,
    cli::{
        arguments::{MergeArguments, PlotArguments, SimulateArguments},
        options, signals,
        status::Status,
        terminal::{print, progress_bar, say, with_spinner},
    },
    files::{CodeFile, FileKind},
    simulation::{self, Experiment, Row, Simulation, read_results},
};

const SAVE_INTERVAL: Duration = Duration::from_secs(1);

pub fn simulate(arguments: &SimulateArguments) -> Result<Status> {
    let spec = options::simulation(arguments)?;
    report::check_plot(&arguments.report)?;
    options::start_threads(&arguments.threads)?;
    let mut saver = Saver::open(arguments)?;
    let (field, experiment) = match open_code_file(&arguments.code)? {
        CodeFile::Classical(code, _) => (code.field().clone(), Experiment::of_spec(&code, spec)),
        CodeFile::Quantum(code) => (code.field().clone(), Experiment::of_quantum_code(&code, spec)),
    };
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
        .find(|setting| setting.errors > setting.radius && setting.max_errors.is_none())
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
    let outcome = run(&mut simulation, &field, &mut saver, &is_interrupted)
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
    report::check_plot(&arguments.report)?;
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
        Some(path) => FileKind::Picture.write(path, &picture),
        None => print(|out| out.write_all(picture.as_bytes())),
    }
}
