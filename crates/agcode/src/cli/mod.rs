//! The `agcode` command.
//!
//! It is part of the library so that the Python package can run it too. Its modules are public only
//! for the crate `agcode-frontend`, which keeps them at their released paths.

#![allow(missing_docs)]

pub mod arguments;
mod commands;
pub mod locked_file;
mod options;
pub mod paths;
pub mod signals;
mod status;
pub mod terminal;

use std::{ffi::OsString, io::ErrorKind, process::ExitCode};

use self::status::Status;
use crate::{Error, galois::notation::on_first_reduction};

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}

/// Runs the command on these arguments, of which the first is its name, and returns its exit status.
/// If a signal has stopped the command, the process then dies by that signal.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    terminal::occupy_closed_streams();
    let command = arguments::parse(arguments.into_iter().collect());
    let outcome = on_first_reduction(|note| terminal::say("note", note), || commands::run(command));
    let status = match outcome {
        Ok(status) => status,
        // The reader has all that it wants.
        Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => Status::Success,
        Err(error) => {
            terminal::say("error", error);
            Status::BadInput
        }
    };
    signals::die_if_signalled();
    status as u8
}
