//! Tests of the library and the command.

mod allocations;
mod bytes;
mod command;
mod files;
mod frames;
#[cfg(unix)]
mod lost_work;
mod misreads;
mod quantum;
mod research;
mod simulation;
mod soft;
mod subfield;
mod towers;

use std::{fs, path::PathBuf};

use assert_cmd::{Command, assert::Assert};
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_agcode");
/// An [8, 3, 5] code, one of its codewords, and that word with two errors.
const SMALL: &str = "field = 4\ncurve = \"y^2 + y = x^3\"\ndivisor = \"3*inf\"\n";
const SENT: &str = "0 1 2 3 2 3 2 3";
const RECEIVED: &str = "1 1 2 3 2 0 2 3";

/// A scratch folder that holds `small.toml` and `paper.toml`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("small.toml", SMALL);
        folder.write("paper.toml", agcode::files::STARTER_CODE_FILE);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(PROGRAM);
        command.current_dir(&self.0).args(arguments.split(' '));
        command
    }

    fn run(&self, arguments: &str, input: &str) -> Assert {
        Command::from_std(self.command(arguments)).write_stdin(input).assert()
    }

    /// The output of a command that must succeed.
    fn output(&self, arguments: &str, input: &str) -> String {
        String::from_utf8(self.run(arguments, input).success().get_output().stdout.clone()).unwrap()
    }

    fn json(&self, arguments: &str, input: &str) -> serde_json::Value {
        serde_json::from_str(&self.output(&format!("{arguments} --json"), input)).unwrap()
    }

    /// Checks that a command ends with this status and says this.
    fn says(&self, arguments: &str, input: &str, status: i32, message: &str) {
        let said =
            String::from_utf8(self.run(arguments, input).code(status).get_output().stderr.clone())
                .unwrap();
        assert!(said.contains(message), "{arguments}: {said}");
    }
}
