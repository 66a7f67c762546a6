//! The check, before any work, that no output of a command is one of its other files.
//!
//! Files are compared, not their names, so links and redirected streams are seen through. Devices
//! and pipes may be shared, since writing to one destroys nothing.

use std::{
    fs,
    path::{Path, PathBuf},
};

use same_file::Handle;

use super::arguments::{Command, WordArguments};
use crate::{Error, Result};

/// The system gives up on a chain of symbolic links at about this length.
const MAX_LINKS: usize = 40;

#[derive(PartialEq)]
enum Identity {
    Existing(Handle),
    /// A file that is still to be made: its folder in canonical form, and its name.
    Planned(PathBuf),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
    /// Standard output and standard error, which the shell can join safely.
    Stream,
}

struct Output {
    description: String,
    identity: Identity,
}

/// The outputs so far. They are added before the inputs, of which there can be too many to keep open.
#[derive(Default)]
struct Outputs(Vec<Output>);

/// Refuses a command that would write to a file that it also reads, or write twice to one file.
pub fn check_distinct(command: &Command) -> Result<()> {
    let mut files = Outputs::default();
    files.add_stream("standard output", Access::Stream, Handle::stdout())?;
    files.add_stream("standard error", Access::Stream, Handle::stderr())?;
    match command {
        Command::Info(arguments) => files.add("the code", Access::Read, [&arguments.code]),
        Command::Matrix(arguments) => files.add("the code", Access::Read, [&arguments.code]),
        Command::Search(arguments) => files.add("the code", Access::Read, [&arguments.code]),
        Command::Encode(arguments) => files.add_words(arguments),
        Command::Corrupt(arguments) => files.add_words(&arguments.words),
        Command::Decode(arguments) => {
            files.add("--checks", Access::Read, &arguments.checks)?;
            files.add("--erased", Access::Read, &arguments.erased)?;
            files.add_words(&arguments.words)
        }
        Command::Simulate(arguments) => {
            files.add("--output", Access::Write, &arguments.output)?;
            files.add("--save-failures", Access::Write, &arguments.save_failures)?;
            files.add("--plot", Access::Write, &arguments.report.plot)?;
            files.add("the code", Access::Read, [&arguments.code])
        }
        Command::Merge(arguments) => {
            files.add("--plot", Access::Write, &arguments.report.plot)?;
            files.add("the shard", Access::Read, &arguments.files)
        }
        Command::Plot(arguments) => {
            files.add("--output", Access::Write, &arguments.output)?;
            files.add("the results", Access::Read, &arguments.files)
        }
        Command::Init(_)
        | Command::Curve(_)
        | Command::Rr(_)
        | Command::Reproduce(_)
        | Command::Completions { .. } => Ok(()),
    }
}

impl Outputs {
    fn add<'a>(
        &mut self,
        role: &str,
        access: Access,
        paths: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<()> {
        paths.into_iter().try_for_each(|path| {
            self.admit(format!("{role} {}", path.display()), access, identity(path))
        })
    }

    fn add_words(&mut self, arguments: &WordArguments) -> Result<()> {
        self.add("the code", Access::Read, [&arguments.code])?;
        match arguments.words.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => self.add("the words", Access::Read, [path]),
            None => self.add_stream("standard input", Access::Read, Handle::stdin()),
        }
    }

    fn add_stream(
        &mut self,
        description: &str,
        access: Access,
        handle: std::io::Result<Handle>,
    ) -> Result<()> {
        let is_file =
            |handle: &Handle| handle.as_file().metadata().is_ok_and(|found| found.is_file());
        self.admit(description.into(), access, handle.ok().filter(is_file).map(Identity::Existing))
    }

    fn admit(
        &mut self,
        description: String,
        access: Access,
        identity: Option<Identity>,
    ) -> Result<()> {
        let Some(identity) = identity else { return Ok(()) };
        let earlier = self.0.iter().find(|output| output.identity == identity);
        if let Some(output) = earlier.filter(|_| access != Access::Stream) {
            return Err(Error::Invalid(format!(
                "the same file is named for two purposes, as {description} and as {}; write to another file",
                output.description
            )));
        }
        if access != Access::Read {
            self.0.push(Output { description, identity });
        }
        Ok(())
    }
}

/// `None` for what is no regular file, and for a path that its later use will report as bad.
fn identity(path: &Path) -> Option<Identity> {
    match fs::metadata(path) {
        Ok(found) if found.is_file() => Handle::from_path(path).ok().map(Identity::Existing),
        Ok(_) => None,
        Err(_) => resolve(path).ok().map(Identity::Planned),
    }
}

/// The canonical path of a file that need not exist, even at the end of a symbolic link.
pub(crate) fn resolve(path: &Path) -> std::io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    match path.parent().zip(path.file_name()) {
        Some((folder, name)) => Ok(fs::canonicalize(folder)?.join(name)),
        None => fs::canonicalize(path),
    }
}
