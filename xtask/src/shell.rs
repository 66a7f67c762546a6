//! Running other programs.

use std::{
    ffi::OsStr,
    path::Path,
    process::{Command, Stdio},
};

use crate::Result;

/// A program to run in a folder, with arguments that hold no spaces.
pub fn command(folder: &Path, program: impl AsRef<OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments.split_whitespace());
    command
}

/// Installs Debian packages, whose names have spaces between them.
pub fn install(packages: &str) -> Result {
    let apt = |arguments: &str| command(Path::new("."), "apt-get", arguments).read();
    let installed = apt("update")
        .and_then(|_| apt(&format!("install --yes --no-install-recommends {packages}")));
    installed.map(drop).map_err(|error| {
        format!("{error}\nInstall {packages}, or what your system calls them.").into()
    })
}

pub trait Run {
    /// Runs to the end, and fails if the program does.
    fn run(&mut self) -> Result;
    /// The same, and returns what it printed.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result {
        self.stdout(Stdio::inherit());
        finish(self).map(drop)
    }

    fn read(&mut self) -> Result<String> {
        self.stdout(Stdio::piped());
        finish(self)
    }
}

fn finish(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("cannot start {command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} ended with {}", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?.trim_end().into())
}
