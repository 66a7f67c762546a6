//! The files that a simulation keeps up to date, so that a kill loses only its last second.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, BufWriter, Write},
    path::{Path, PathBuf},
};

use agcode::{
    Error, Gf, Result,
    files::Notation,
    simulation::{Failure, Row, write_results},
};

use crate::arguments::SimulateArguments;

pub struct Saver<'a> {
    field: &'a Gf,
    results: Option<&'a Path>,
    failures: Option<(&'a Path, BufWriter<File>)>,
}

impl<'a> Saver<'a> {
    /// Opens the files, so that a bad path shows before the trials and not after them.
    pub fn new(arguments: &'a SimulateArguments, field: &'a Gf, rows: &[Row]) -> Result<Self> {
        let paths: Vec<_> = [&arguments.output, &arguments.save_failures, &arguments.report.plot]
            .into_iter()
            .flatten()
            .chain([&arguments.code])
            .collect();
        if let Some(path) = paths
            .iter()
            .enumerate()
            .find_map(|(index, path)| paths[..index].contains(path).then_some(path))
        {
            return Err(Error::Invalid(format!("{} is named for two purposes", path.display())));
        }
        // Words are continued only together with the results that count them.
        let continues =
            arguments.resume && arguments.output.as_ref().is_some_and(|path| path.exists());
        let is_taken =
            |path: &&PathBuf| !continues && path.metadata().is_ok_and(|file| file.len() > 0);
        if let Some(path) =
            [&arguments.output, &arguments.save_failures].into_iter().flatten().find(is_taken)
        {
            return Err(Error::Invalid(format!(
                "{} exists; add --resume to go on from it, or remove it",
                path.display()
            )));
        }
        let append = |path: &Path| {
            File::options()
                .append(true)
                .create(true)
                .open(path)
                .map_err(|error| Error::io(path.display(), error))
        };
        arguments.report.plot.as_deref().map(append).transpose()?;
        let mut saver = Self { field, results: arguments.output.as_deref(), failures: None };
        saver.save(rows)?;
        if let Some(path) = &arguments.save_failures {
            if continues && path.is_file() {
                keep_counted(path, rows)?;
            }
            saver.failures = Some((path, BufWriter::new(append(path)?)));
        }
        Ok(saver)
    }

    pub fn add_failures(&mut self, failures: &[Failure]) -> Result<()> {
        let Some((path, out)) = &mut self.failures else { return Ok(()) };
        let write = |failure: &Failure| {
            let word = Notation::Integer.format(self.field, failure.word.symbols().iter().copied());
            writeln!(
                out,
                "{word} # row {} trial {} {}",
                failure.row + 1,
                failure.trial,
                if failure.is_wrong { "wrong" } else { "failed" }
            )
        };
        failures.iter().try_for_each(write).map_err(|error| Error::io(path.display(), error))
    }

    /// The words go first: results never count a word that is not saved.
    pub fn save(&mut self, rows: &[Row]) -> Result<()> {
        if let Some((path, out)) = &mut self.failures {
            out.flush().map_err(|error| Error::io(path.display(), error))?;
        }
        self.results.map_or(Ok(()), |path| replace(path, |out| write_results(out, rows)))
    }
}

/// Drops the words of trials that the results do not count yet, and that will run again.
fn keep_counted(path: &Path, rows: &[Row]) -> Result<()> {
    let is_counted = |line: &str| {
        let ["row", row, "trial", trial, "failed" | "wrong"] =
            line.split_once(" # ")?.1.split(' ').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let row = rows.get(row.parse::<usize>().ok()?.checked_sub(1)?)?;
        Some(trial.parse::<u64>().ok()? < row.trial_number(row.trials()))
    };
    replace(path, |out| {
        let mut lines = BufReader::new(File::open(path)?).lines().peekable();
        while let Some(line) = lines.next().transpose()? {
            // Only the last line can have been cut short; any other is not ours to drop.
            if is_counted(&line).unwrap_or(lines.peek().is_some()) {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    })
}

/// Replaces a file in one step: whoever reads it sees the old contents or the new.
fn replace(path: &Path, write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> Result<()> {
    let attempt = || {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        if target.exists() && !target.is_file() {
            return Err(io::Error::other("results can only be saved to a regular file"));
        }
        let mut temporary = target.clone().into_os_string();
        temporary.push(".partial");
        let mut out = BufWriter::new(File::create(&temporary)?);
        write(&mut out)?;
        out.into_inner()?.sync_all()?;
        fs::rename(temporary, target)
    };
    attempt().map_err(|error| Error::io(path.display(), error))
}
