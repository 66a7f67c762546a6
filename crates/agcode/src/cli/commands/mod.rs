//! What each command does.

mod bytes;
mod curve;
mod decode;
mod info;
mod init;
mod items;
mod matrix;
mod raw_stream;
mod reproduce;
mod simulate;
mod stream;

use std::{io::Write, path::Path};

use frontend::{
    arguments::{Command, completions},
    paths,
};

use crate::{
    Code, Error, Gf, Result,
    cli::{
        Status,
        options::check_block_size,
        terminal::{print, with_spinner},
    },
    files,
    galois::Engine,
};

pub fn run(command: Command) -> Result<Status> {
    Engine::detect().map_err(|error| Error::Invalid(format!("AGCODE_ENGINE: {error}")))?;
    check_block_size(&command)?;
    paths::check_distinct(&command)?;
    match command {
        Command::Init(arguments) => init::init(&arguments)?,
        Command::Curve(arguments) => curve::describe(&arguments)?,
        Command::Rr(arguments) => curve::riemann_roch(&arguments)?,
        Command::Info(arguments) => return info::info(&arguments),
        Command::Matrix(arguments) => matrix::matrix(&arguments)?,
        Command::Encode(arguments) => stream::encode(&arguments)?,
        Command::Corrupt(arguments) => stream::corrupt(&arguments)?,
        Command::Decode(arguments) => return decode::decode(&arguments),
        Command::Simulate(arguments) => return simulate::simulate(&arguments),
        Command::Merge(arguments) => simulate::merge(&arguments)?,
        Command::Plot(arguments) => simulate::plot(&arguments)?,
        Command::Reproduce(arguments) => reproduce::reproduce(&arguments)?,
        Command::Completions { shell } => print(|out| out.write_all(&completions(shell)))?,
    }
    Ok(Status::Success)
}

fn open_code(path: &Path) -> Result<Code<Gf>> {
    with_spinner("building the code", || files::open_any_code(path))
}
