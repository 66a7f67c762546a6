//! The `agcode` command.
//!
//! It is part of the library so that the generic layers are compiled for [`Gf`](crate::Gf) once,
//! and not again for the program.

mod commands;
mod options;
mod terminal;

use std::{ffi::OsString, io::ErrorKind, process::ExitCode};

use frontend::{arguments, signals};

use crate::Error;

/// How a command that met no bad input ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Success = 0,
    SomeWordFailed = 1,
    Interrupted = signals::INTERRUPTED as isize,
}

const BAD_INPUT: u8 = 2;

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}

/// Runs the command on these arguments, of which the first is its name, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    match commands::run(arguments::parse(arguments.into_iter().collect())) {
        Ok(status) => status as u8,
        // The reader has all that it wants.
        Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {
            Status::Success as u8
        }
        Err(error) => {
            terminal::say("error", error);
            BAD_INPUT
        }
    }
}
