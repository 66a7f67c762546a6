//! The `agcode` command.

mod arguments;
mod commands;
mod paths;
mod terminal;

use std::{io::ErrorKind, process::ExitCode};

use agcode::Error;
use clap::Parser;

/// How a command that met no bad input ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Success = 0,
    SomeWordFailed = 1,
    Interrupted = 130,
}

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    match commands::run(arguments::Cli::parse().command) {
        Ok(status) => ExitCode::from(status as u8),
        // The reader has all that it wants.
        Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            terminal::say("error", error);
            ExitCode::from(BAD_INPUT)
        }
    }
}
