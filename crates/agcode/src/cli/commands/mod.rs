//! What each command does.

mod bytes;
mod curve;
mod decode;
mod encode;
mod info;
mod init;
mod input;
mod items;
mod matrix;
mod quantum;
mod raw_stream;
mod reproduce;
mod search;
mod simulate;
mod stream;
mod syndromes;

use std::io::Write;

use super::{
    arguments::{Command, completions},
    paths,
    status::Status,
    terminal::print,
};
use crate::{Error, Result, galois::Engine};

pub fn run(command: Command) -> Result<Status> {
    Engine::detect().map_err(|error| Error::Invalid(format!("AGCODE_ENGINE: {error}")))?;
    paths::check_distinct(&command)?;
    match command {
        Command::Init(arguments) => init::init(&arguments)?,
        Command::Curve(arguments) => curve::describe(&arguments)?,
        Command::Rr(arguments) => curve::riemann_roch(&arguments)?,
        Command::Info(arguments) => return info::info(&arguments),
        Command::Matrix(arguments) => matrix::matrix(&arguments)?,
        Command::Encode(arguments) => encode::encode(&arguments)?,
        Command::Corrupt(arguments) => encode::corrupt(&arguments)?,
        Command::Decode(arguments) => return decode::decode(&arguments),
        Command::Simulate(arguments) => return simulate::simulate(&arguments),
        Command::Search(arguments) => return search::search(&arguments),
        Command::Merge(arguments) => simulate::merge(&arguments)?,
        Command::Plot(arguments) => simulate::plot(&arguments)?,
        Command::Reproduce(arguments) => reproduce::reproduce(&arguments)?,
        Command::Completions { shell } => print(|out| out.write_all(&completions(shell)))?,
    }
    Ok(Status::Success)
}
