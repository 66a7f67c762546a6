//! Telling the kinds of file apart, so that no output replaces a file of another kind.

use std::{
    fs::{self, File, TryLockError},
    io::Read,
    path::Path,
};

use super::lines::Lines;
use crate::{Error, Result};

/// A file shows its kind within so many bytes.
const EXAMINED_BYTES: u64 = 1 << 23;

/// A kind of file that agcode writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A code file.
    Code,
    /// The JSON results of a simulation.
    Results,
    /// The words that failed in a simulation.
    FailedWords,
    /// An SVG picture.
    Picture,
}

impl FileKind {
    /// Writes a file of this kind, unless [that is refused](FileKind::check_may_replace).
    pub fn write(self, path: &Path, text: &str) -> Result<()> {
        self.check_may_replace(path)?;
        fs::write(path, text).map_err(|error| Error::io(path.display(), error))
    }

    /// Refuses a path that holds a file of another kind, or one that a run is writing.
    /// A new file, an empty one, a pipe and a device all pass.
    pub fn check_may_replace(self, path: &Path) -> Result<()> {
        if !path.is_file() {
            return Ok(());
        }
        let file = File::open(path).map_err(|error| Error::io(path.display(), error))?;
        if matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)) {
            return Err(Error::Invalid(format!(
                "{} is locked, since another run is writing its results there; choose another file",
                path.display()
            )));
        }
        self.check_content(&file, path)
    }

    /// Refuses an open file that holds something of another kind.
    pub(crate) fn check_content(self, file: impl Read, path: &Path) -> Result<()> {
        let found = match examine(file).unwrap_or(Content::Foreign) {
            Content::Nothing => return Ok(()),
            Content::Ours(kind) if kind == self => return Ok(()),
            Content::Ours(kind) => kind.description(),
            Content::Foreign => "something else",
        };
        Err(Error::Invalid(format!(
            "{} holds {found}, and is not replaced by {}; choose another file, or remove this one",
            path.display(),
            self.description()
        )))
    }

    fn description(self) -> &'static str {
        match self {
            Self::Code => "a code",
            Self::Results => "the results of a simulation",
            Self::FailedWords => "failed words",
            Self::Picture => "a picture",
        }
    }
}

enum Content {
    Nothing,
    Ours(FileKind),
    Foreign,
}

/// The first line that only one kind of file has decides.
fn examine(file: impl Read) -> Result<Content> {
    let mut lines = Lines::new(file.take(EXAMINED_BYTES), "")?;
    let mut is_empty = true;
    while let Some(line) = lines.next_line()? {
        let line = line.trim();
        let key = line.split_once('=').map(|(key, _)| key.trim().trim_matches(['"', '\'']));
        let kind = match key {
            _ if line.starts_with("<svg")
                || (line.starts_with("<?xml") && line.contains("<svg")) =>
            {
                FileKind::Picture
            }
            _ if line.contains("\"planned_trials\"") => FileKind::Results,
            _ if line.contains(" # row ") => FileKind::FailedWords,
            Some("field") => FileKind::Code,
            _ => {
                is_empty &= line.is_empty();
                continue;
            }
        };
        return Ok(Content::Ours(kind));
    }
    Ok(if is_empty { Content::Nothing } else { Content::Foreign })
}
