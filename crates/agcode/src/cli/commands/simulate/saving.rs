//! The files that a simulation keeps up to date, so that a kill loses only its last second.

use std::{
    fs::File,
    io::{BufRead, BufReader, BufWriter, Read, Seek, Write},
    path::Path,
};

use crate::{
    Error, Gf, Result,
    cli::{arguments::SimulateArguments, locked_file::LockedFile, terminal::say},
    files::{FileKind, Notation},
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
        if let Some(failures) =
            saver.failures.as_ref().filter(|file| !is_cut_in_first_word(file.file()))
        {
            let mut file = failures.file();
            file.rewind().map_err(|error| saver.failure_error(error))?;
            FileKind::FailedWords.check_content(file, failures.name())?;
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
                let missing = keep_counted(failures, rows)?;
                if missing > 0 {
                    let name = failures.name().display();
                    say(
                        "warning",
                        format!(
                            "{name} is incomplete: {missing} of the failed trials that the results count are missing from it"
                        ),
                    );
                }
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
                None => words.map(|word| Notation::Integer.format(field, word.iter())).collect(),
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

/// Whether a file holds only the start of a word, as after a kill in the middle of the first one.
fn is_cut_in_first_word(file: &File) -> bool {
    let is_of_word = |byte: u8| byte.is_ascii_digit() || b" ?.-#row".contains(&byte);
    BufReader::new(file).bytes().all(|byte| byte.is_ok_and(is_of_word))
}

/// Drops the words of trials that the results do not count yet, and that will run again. Returns the
/// number of failed trials that they count, but whose words are not all there.
fn keep_counted(failures: &mut LockedFile, rows: &[Row]) -> Result<u64> {
    // The index of a line's row, and whether the row counts its trial.
    let place = |line: &str| {
        let ["row", row, "trial", trial, "failed" | "wrong"] =
            line.split_once(" # ")?.1.split(' ').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let index = row.parse::<usize>().ok()?.checked_sub(1)?;
        let row = rows.get(index)?;
        Some((index, trial.parse::<u64>().ok()? < row.trial_number(row.trials())))
    };
    let mut words = vec![0; rows.len()];
    failures.rewrite(|mut old, out| {
        old.rewind()?;
        let mut lines = BufReader::new(old).lines().peekable();
        while let Some(line) = lines.next().transpose()? {
            let is_kept = match place(&line) {
                Some((index, is_counted)) => {
                    words[index] += u64::from(is_counted);
                    is_counted
                }
                // Only the last line can have been cut short; any other is not ours to drop.
                None => lines.peek().is_some(),
            };
            if is_kept {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    })?;
    let missing = |(row, words): (&Row, u64)| {
        row.lost().saturating_sub(words / row.setting.interleave.unwrap_or(1) as u64)
    };
    Ok(rows.iter().zip(words).map(missing).sum())
}
