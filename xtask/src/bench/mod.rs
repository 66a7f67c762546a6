//! `cargo xtask bench`: times us, the last release and the peers in one run, and writes docs/performance.md.

mod peers;
mod rows;
mod table;

use std::{
    fs,
    path::{Path, PathBuf},
    time::Instant,
};

pub use peers::{python_with, sage_packages};

use self::table::Figures;
use crate::{
    Result,
    compatibility::{LAST_RELEASE, unpack},
    root,
    shell::{Run, command},
};

/// The timing programs that are built in the last release too, so that both sides do the same work.
const SHARED_SOURCES: [&str; 4] = ["lib.rs", "bin/codecs.rs", "bin/high_rates.rs", "bin/long.rs"];

/// Works that are timed together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    LowRates,
    HighRates,
    Long,
    Families,
    Research,
    Build,
}

const GROUPS: [Group; 6] = [
    Group::Long,
    Group::HighRates,
    Group::LowRates,
    Group::Families,
    Group::Research,
    Group::Build,
];

pub fn criterion(layer: Option<&str>) -> Result {
    command(root(), "cargo", "bench --package agcode-benches --bench layers --")
        .args(layer.map(|layer| format!("^{layer}/")))
        .run()
}

/// Times everything, and rewrites the tables of the manual.
pub fn all() -> Result {
    GROUPS.into_iter().try_for_each(one)
}

/// Times one group, and rewrites its table.
pub fn one(group: Group) -> Result {
    let figures = measure(group)?;
    let table = figures.table(rows::of(group))?;
    println!("{table}\n{}", figures.beside_release());
    table::write_page(&format!("<!-- {group:?} -->\n"), &table)
}

pub fn peers_folder() -> PathBuf {
    root().join("target/peers")
}

fn measure(group: Group) -> Result<Figures> {
    let folder = peers_folder();
    fs::create_dir_all(&folder)?;
    let release = released_tree(&folder)?;
    for tree in [root(), &release] {
        build(tree, &tree.join("target"), "")?;
        build(tree, &tree.join("target"), "--package agcode-benches --bins")?;
    }
    let mut figures = Figures::default();
    eprintln!("Timing the group {group:?}.");
    for Program { line, figure, runs } in programs(group, &folder)? {
        let sides = match runs {
            Runs::BesideRelease => [(table::RELEASE, &*release), ("", root())].repeat(ROUNDS),
            Runs::OnceBesideRelease => vec![(table::RELEASE, &*release), ("", root())],
            Runs::Once => vec![("", root())],
            Runs::OnAvx2 => vec![("avx2/", root())],
        };
        for (prefix, tree) in sides {
            let binaries = tree.join("target/release");
            let mut run = command(&folder, binaries.join(&line[0]), "");
            let arguments = line[1..].iter().map(|argument| match argument.as_str() {
                THE_COMMAND => binaries.join("agcode"),
                other => other.into(),
            });
            run.envs((runs == Runs::OnAvx2).then_some(("AGCODE_ENGINE", "avx2")));
            let start = Instant::now();
            let output = run.args(arguments).read()?;
            eprintln!("{prefix}{}: {:.0?}", line[0], start.elapsed());
            figures.add(prefix, &figure.as_ref().map_or(output, |name| elapsed(name, start)))?;
        }
    }
    for output in peers::time(group, &folder)? {
        figures.add("", &output)?;
    }
    if group == Group::Build {
        figures.add("", &clean_build()?)?;
    }
    fs::write(folder.join(format!("{group:?}.txt")), figures.to_string())?;
    Ok(figures)
}

/// An argument that stands for the path of the same tree's command.
const THE_COMMAND: &str = "{agcode}";

/// The host's speed varies, so the two trees take turns so many times, and the lowest figure counts.
const ROUNDS: usize = 2;

struct Program {
    /// The name of the binary, and its arguments.
    line: Vec<String>,
    /// If the program prints no figures, the name of the time that it takes.
    figure: Option<String>,
    runs: Runs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Runs {
    BesideRelease,
    /// It takes too long to be repeated.
    OnceBesideRelease,
    /// The last release cannot do the work.
    Once,
    OnAvx2,
}

/// Our programs of a group.
fn programs(group: Group, folder: &Path) -> Result<Vec<Program>> {
    use Runs::{BesideRelease, OnAvx2, Once, OnceBesideRelease};
    let printing = |&(line, runs): &(&str, Runs)| Program {
        line: line.split(' ').map(String::from).collect(),
        figure: None,
        runs,
    };
    let lines: &[_] = match group {
        Group::Research | Group::Build => &[],
        Group::LowRates => &[("targets", OnceBesideRelease)],
        Group::HighRates => &[
            ("high_rates", BesideRelease),
            ("high_rates longest", OnceBesideRelease),
            ("codecs {agcode}", BesideRelease),
            ("codecs {agcode}", OnAvx2),
        ],
        Group::Long => &[
            ("long", OnceBesideRelease),
            ("shards {agcode}", Once),
            ("longest hermitian21", Once),
            ("longest hermitian18", Once),
            ("longest babybear22", Once),
            ("longest babybear19", Once),
            ("longest goldilocks22", Once),
            ("longest babybear-roots22", Once),
            ("longest goldilocks-roots22", Once),
            ("longest paper137", Once),
            ("longest paper139", Once),
        ],
        Group::Families => &[
            ("families towers", OnceBesideRelease),
            ("families soft", BesideRelease),
            ("families subfield", OnceBesideRelease),
        ],
    };
    let mut programs = Vec::from_iter(lines.iter().map(printing));
    for level in [47, 53].into_iter().filter(|_| group == Group::Families) {
        let line = ["agcode", "curve", "--field", "101", &peers::modular_curve(level, folder)?]
            .map(String::from)
            .into();
        programs.push(Program {
            line,
            figure: Some(format!("modular{level}")),
            runs: OnceBesideRelease,
        });
    }
    Ok(programs)
}

fn build(tree: &Path, target: &Path, arguments: &str) -> Result {
    command(tree, "cargo", "build --release")
        .args(arguments.split_whitespace())
        .env("CARGO_TARGET_DIR", target)
        .run()
}

fn clean_build() -> Result<String> {
    let target = peers_folder().join("clean");
    if target.exists() {
        fs::remove_dir_all(&target)?;
    }
    let start = Instant::now();
    build(root(), &target, "")?;
    Ok(elapsed("build", start))
}

fn elapsed(name: &str, start: Instant) -> String {
    format!("{name} {}", start.elapsed().as_secs_f64())
}

/// The files of the last release inside the folder, with today's timing programs.
fn released_tree(folder: &Path) -> Result<PathBuf> {
    let release = folder.join(LAST_RELEASE);
    if !release.exists() {
        fs::create_dir(&release)?;
        unpack(LAST_RELEASE, &release)?;
    }
    for source in SHARED_SOURCES.map(|source| Path::new("benches/src").join(source)) {
        fs::copy(root().join(&source), release.join(&source))?;
    }
    Ok(release)
}
