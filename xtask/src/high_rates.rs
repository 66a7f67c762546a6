//! `cargo xtask bench --high-rates`: the ratios to codecs, to FLINT 3 and to the last release.

use std::{fmt::Write, fs, path::Path};

use crate::{
    Result,
    bench::{compile, python_with, released_tree},
    ratios::{bytes, parse, rounded, seconds, verdict},
    root,
    shell::{Run, command},
};

/// A label, our figure, the peer's figure, and the speed-up aimed at.
const ROWS: [(&str, &str, &str, Option<f64>); 15] = [
    ("RS(255, 223), stream: encode", "stream/encode", "fec/encode", Some(10.0)),
    ("RS(255, 223), stream: clean words", "stream/clean", "fec/clean", Some(10.0)),
    ("RS(255, 223), stream: 16 errors", "stream/errors", "fec/errors", Some(5.0)),
    ("RS(255, 223), one word: 16 errors", "codec/errors", "fec/errors", Some(2.0)),
    ("RS(544, 514), batch: 15 errors", "codec/ethernet", "libfec/ethernet", Some(5.0)),
    ("Hermitian [512, 409]: 37 errors", "hermitian512", "release/hermitian512", Some(10.0)),
    ("Hermitian [4096, 3584]: 196 errors", "hermitian4096", "release/hermitian4096", Some(10.0)),
    ("the same: 10 errors", "hermitian4096-few", "release/hermitian4096-few", None),
    ("the same: a clean word", "hermitian4096-clean", "release/hermitian4096-clean", None),
    (
        "the same: 230 errors, a failure",
        "hermitian4096-failure",
        "release/hermitian4096-failure",
        Some(30.0),
    ),
    ("curve 1 [343, 291]: 21 errors", "curve1-high", "release/curve1-high", Some(5.0)),
    (
        "RS(4096, 2048) over 2^64 − 2^32 + 1: 1024 errors",
        "goldilocks",
        "release/goldilocks",
        Some(5.0),
    ),
    ("echelon form over 2^61 − 1", "echelon-mersenne", "flint/echelon-mersenne", Some(1.0)),
    (
        "echelon form over 2^64 − 2^32 + 1",
        "echelon-goldilocks",
        "flint/echelon-goldilocks",
        Some(1.0),
    ),
    ("curve 1 [200, 10]: 135 errors", "paper135", "release/paper135", Some(3.0)),
];
const LONGEST_SECONDS: f64 = 60.0;
const LONGEST_BYTES: f64 = (1u64 << 31) as f64;

/// Installs the peers in a folder, times them and us one after another, and prints the table.
pub fn run(folder: &Path) -> Result {
    fs::create_dir_all(folder)?;
    let python = python_with(folder, &["python-flint".into()])?;
    compile(folder, "reed_solomon", "-lfec -lm", "libfec-dev")?;
    let release = released_tree(folder)?;
    let source = "benches/src/bin/high_rates.rs";
    fs::copy(root().join(source), release.join(source))?;
    let program = |tree: &Path, name: &str| {
        let mut cargo = command(
            tree,
            "cargo",
            &format!("run --quiet --release --package agcode-benches --bin {name} --"),
        );
        cargo.env("CARGO_TARGET_DIR", tree.join("target"));
        cargo
    };
    command(root(), "cargo", "build --release")
        .env("CARGO_TARGET_DIR", root().join("target"))
        .run()?;

    let of_release = program(&release, "high_rates").read()?;
    let figures = [
        of_release.lines().map(|line| format!("release/{line}\n")).collect(),
        program(root(), "high_rates").read()?,
        command(root(), python, "benches/peers/flint_echelon.py").read()?,
        program(root(), "codecs").arg("target/release/agcode").read()?,
        command(folder, folder.join("reed_solomon"), "").read()?,
        program(root(), "high_rates").arg("longest").read()?,
    ];
    print!("{}", table(&figures.join("\n"))?);
    Ok(())
}

fn table(figures: &str) -> Result<String> {
    let figures = parse(figures)?;
    let figure = |name: &str| figures.get(name).copied().ok_or(format!("no figure `{name}`"));
    let mut out = String::from("| work | ours | peer | speed-up | aim |\n|---|--:|--:|--:|---|\n");
    for (label, ours, peer, aim) in ROWS {
        let name = peer.split('/').next().unwrap_or_default();
        let [ours, peer] = [figure(ours)?, figure(peer)?];
        let aim =
            aim.map_or("none".into(), |aim| format!("{aim}×: {}", verdict(peer / ours >= aim)));
        writeln!(
            out,
            "| {label} | {} | {name}, {} | {}× | {aim} |",
            seconds(ours),
            seconds(peer),
            rounded(peer / ours)
        )?;
    }
    let [time, memory] = [figure("longest/time")?, figure("longest/memory")?];
    let outcome = verdict(time <= LONGEST_SECONDS && memory <= LONGEST_BYTES);
    writeln!(
        out,
        "| Hermitian, n = 262,144: set-up, encoding and 8571 errors | {}, {} | | | 60 s, 2 GiB: {outcome} |",
        seconds(time),
        bytes(memory)
    )?;
    Ok(out)
}
