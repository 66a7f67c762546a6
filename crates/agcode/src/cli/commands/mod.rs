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

use crate::{Code, Error, Gf, Method, Result, files, galois::Engine};
use clap::CommandFactory;

use crate::cli::{
    Status,
    arguments::{Cli, Command, DecoderArguments, Threads},
    paths,
    terminal::{print, with_spinner},
};

pub fn run(command: Command) -> Result<Status> {
    Engine::detect().map_err(|error| Error::Invalid(format!("AGCODE_ENGINE: {error}")))?;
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
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "agcode", &mut script);
            print(|out| out.write_all(&script))?;
        }
    }
    Ok(Status::Success)
}

fn open_code(path: &Path) -> Result<Code<Gf>> {
    with_spinner("building the code", || files::open_any_code(path))
}

impl Threads {
    fn start(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        pool.build_global()
            .map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")))
    }
}

impl DecoderArguments {
    /// The decoders named, each with the flags that it can take. Flags alone mean `power`.
    fn methods(&self) -> Result<Vec<Method>> {
        let search = self
            .budget
            .map(|budget| format!("search={budget}"))
            .or(self.search.then(|| "search".into()));
        let flags = [
            ("--ell", self.ell.map(|ell| format!("ell={ell}"))),
            ("--multiplicity", self.multiplicity.map(|s| format!("s={s}"))),
            ("--search", search),
        ];
        let flags: Vec<_> =
            flags.into_iter().filter_map(|(flag, parameter)| Some((flag, parameter?))).collect();
        let default = [String::from(if flags.is_empty() { "auto" } else { "power" })];
        let names = if self.decoder.is_empty() { &default[..] } else { &self.decoder };
        let mut methods = names.iter().map(|name| name.parse()).collect::<Result<Vec<Method>>>()?;
        for (flag, parameter) in flags {
            let extended: Vec<_> =
                methods.iter().map(|method| format!("{method}:{parameter}").parse().ok()).collect();
            if extended.iter().all(Option::is_none) {
                return Err(Error::Invalid(format!(
                    "{flag} does not apply to --decoder {}",
                    names.join(",")
                )));
            }
            methods
                .iter_mut()
                .zip(extended)
                .for_each(|(method, extended)| *method = extended.unwrap_or(*method));
        }
        Ok(methods)
    }
}
