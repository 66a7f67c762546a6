//! The files that a simulation keeps up to date, so that a kill loses only its last second.

use std::{
    fs::File,
    io::{BufRead, BufReader, BufWriter, Seek, Write},
    path::Path,
};

use frontend::{arguments::SimulateArguments, locked_file::LockedFile};

use crate::{
    Error, Gf, Result,
    files::Notation,
    simulation::{Failure, Row, read_results, write_results},
};

pub struct Saver<'a> {
    arguments: &'a SimulateArguments,
    results: Option<LockedFile>,
    /// The file of failed words, unless they go to a pipe or a device.
    failures: Option<LockedFile>,
    failure_writer: Option<BufWriter<File>>,
    /// Whether the run goes on from saved results.
    continues: bool,
}

impl<'a> Saver<'a> {
    /// Opens and locks the files, so that a bad path or a second run shows before any work.
    pub fn open(arguments: &'a SimulateArguments) -> Result<Self> {
        let results = arguments.output.as_deref().map(LockedFile::open).transpose()?;
        // Words are continued only together with the results that count them.
        let continues = arguments.resume && results.as_ref().is_some_and(|file| !file.is_empty());
        let mut saver =
            Self { arguments, results, failures: None, failure_writer: None, continues };
        let regular =
            arguments.save_failures.as_deref().filter(|path| path.is_file() || !path.exists());
        saver.failures = regular.map(LockedFile::open).transpose()?;
        if let Some(file) = saver.files().find(|file| !continues && !file.is_empty()) {
            return Err(Error::Invalid(format!(
                "{} exists; add --resume to go on from it, or remove it",
                file.name().display()
            )));
        }
        Ok(saver)
    }

    /// The results from which the run goes on, with the name of their file.
    pub fn saved_results(&self) -> Result<Option<(&Path, Vec<Row>)>> {
        let Some(results) = self.results.as_ref().filter(|_| self.continues) else {
            return Ok(None);
        };
        let rows = read_results(results.file(), &results.name().display().to_string())?;
        Ok(Some((results.name(), rows)))
    }

    /// Brings the files in line with the rows from which the trials start.
    pub fn start(&mut self, rows: &[Row]) -> Result<()> {
        let append = |path: &Path| {
            File::options()
                .append(true)
                .create(true)
                .open(path)
                .map_err(|error| Error::io(path.display(), error))
        };
        self.arguments.report.plot.as_deref().map(append).transpose()?;
        self.save(rows)?;
        let writer = match (&mut self.failures, &self.arguments.save_failures) {
            (Some(failures), _) => {
                keep_counted(failures, rows)?;
                Some(duplicate(failures)?)
            }
            (None, path) => path.as_deref().map(append).transpose()?,
        };
        self.failure_writer = writer.map(BufWriter::new);
        Ok(())
    }

    pub fn add_failures(&mut self, field: &Gf, failures: &[Failure]) -> Result<()> {
        let Some(out) = &mut self.failure_writer else { return Ok(()) };
        let write = |failure: &Failure| {
            let words = [&failure.word].into_iter().chain(&failure.rest_of_block);
            let lines = match failure.likelihoods.as_ref().and_then(|word| word.bit_ratios()) {
                Some(ratios) => vec![Vec::from_iter(ratios.iter().map(f64::to_string)).join(" ")],
                None => words
                    .map(|word| Notation::Integer.format(field, word.symbols().iter().copied()))
                    .collect(),
            };
            let outcome = if failure.is_wrong { "wrong" } else { "failed" };
            lines.iter().try_for_each(|line| {
                writeln!(out, "{line} # row {} trial {} {outcome}", failure.row + 1, failure.trial)
            })
        };
        failures.iter().try_for_each(write).map_err(|error| self.failure_error(error))
    }

    /// The words go first: results never count a word that is not saved.
    pub fn save(&mut self, rows: &[Row]) -> Result<()> {
        let flushed = self.failure_writer.iter_mut().try_for_each(Write::flush);
        let synced = flushed
            .and_then(|()| self.failures.iter().try_for_each(|file| file.file().sync_data()));
        synced.map_err(|error| self.failure_error(error))?;
        if let Some(file) = &mut self.results {
            file.replace(&mut |mut out| write_results(&mut out, rows))?;
        }
        Ok(())
    }

    fn files(&self) -> impl Iterator<Item = &LockedFile> {
        self.results.iter().chain(&self.failures)
    }

    fn failure_error(&self, error: std::io::Error) -> Error {
        Error::io(self.arguments.save_failures.as_deref().unwrap_or(Path::new("")).display(), error)
    }
}

impl Drop for Saver<'_> {
    /// A finished run with no failed word keeps its empty list of them.
    fn drop(&mut self) {
        if self.failure_writer.is_none() {
            self.files().for_each(LockedFile::remove_if_empty);
        }
    }
}

fn duplicate(file: &LockedFile) -> Result<File> {
    file.file().try_clone().map_err(|error| Error::io(file.name().display(), error))
}

/// Drops the words of trials that the results do not count yet, and that will run again.
fn keep_counted(failures: &mut LockedFile, rows: &[Row]) -> Result<()> {
    let is_counted = |line: &str| {
        let ["row", row, "trial", trial, "failed" | "wrong"] =
            line.split_once(" # ")?.1.split(' ').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let row = rows.get(row.parse::<usize>().ok()?.checked_sub(1)?)?;
        Some(trial.parse::<u64>().ok()? < row.trial_number(row.trials()))
    };
    let mut old = duplicate(failures)?;
    failures.replace(&mut |out| {
        old.rewind()?;
        let mut lines = BufReader::new(&old).lines().peekable();
        while let Some(line) = lines.next().transpose()? {
            // Only the last line can have been cut short; any other is not ours to drop.
            if is_counted(&line).unwrap_or(lines.peek().is_some()) {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    })?;
    Ok(())
}
