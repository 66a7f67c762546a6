//! `cargo xtask bench`.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    Result,
    compatibility::{LAST_RELEASE, unpack},
    families, high_rates, ratios, root,
    shell::{Run, command, install},
};

const SAGE_PARTS: [&str; 10] = [
    "schemes",
    "singular",
    "modules",
    "pari",
    "flint",
    "ntl",
    "linbox",
    "repl",
    "combinat",
    "m4ri-m4rie",
];

pub fn criterion(layer: Option<&str>) -> Result {
    command(root(), "cargo", "bench --package agcode-benches --bench layers --")
        .args(layer.map(|layer| format!("^{layer}/")))
        .run()
}

/// Installs the peers under `target/peers`, times them and us one after another, and prints the tables.
pub fn peers() -> Result {
    let folder = peers_folder();
    fs::create_dir_all(&folder)?;
    let python = python_with(&folder, &sage_packages())?;
    compile_matrices(&folder)?;
    command(root(), "cargo", "build --release --package agcode-benches --bin targets").run()?;

    eprintln!("Timing SageMath, which takes about a quarter of an hour.");
    let sage = command(root(), python, "benches/peers/sage_codes.py").read()?;
    let ours =
        command(root(), "cargo", "run --quiet --release --package agcode-benches --bin targets")
            .read()?;
    let matrices = command(&folder, folder.join("matrices"), "").read()?;
    let figures = [sage, ours, matrices].join("\n");
    fs::write(folder.join("figures.txt"), &figures)?;
    println!("{}", ratios::tables(&figures)?);
    high_rates::run(&folder)?;
    println!();
    families::run(&folder)
}

pub fn sage_packages() -> Vec<String> {
    let parts = SAGE_PARTS.iter().map(|part| format!("passagemath-{part}"));
    parts.chain(["conway-polynomials".into()]).collect()
}

pub fn compile_matrices(folder: &Path) -> Result {
    compile(
        folder,
        "matrices",
        "-lm4rie -lm4ri -lflint -lgmp -lm",
        "libm4rie-dev libm4ri-dev libflint-dev",
    )
}

/// The files of the last release, inside the folder.
pub fn released_tree(folder: &Path) -> Result<PathBuf> {
    let release = folder.join(LAST_RELEASE);
    if !release.exists() {
        fs::create_dir(&release)?;
        unpack(LAST_RELEASE, &release)?;
    }
    Ok(release)
}

pub fn peers_folder() -> PathBuf {
    root().join("target/peers")
}

/// The Python of the folder's virtual environment, with these packages installed.
pub fn python_with(folder: &Path, packages: &[String]) -> Result<PathBuf> {
    if !folder.join("venv").exists() {
        command(folder, "python3", "-m venv venv").run()?;
    }
    let python = folder.join("venv/bin/python");
    command(folder, &python, "-m pip install --quiet").args(packages).read()?;
    Ok(python)
}

/// Compiles a peer's C program into the folder. If that fails, its Debian packages are installed first.
pub fn compile(folder: &Path, name: &str, libraries: &str, packages: &str) -> Result {
    let source = root().join(format!("benches/peers/{name}.c"));
    let compile = || {
        command(folder, "cc", &format!("-O2 -march=native -o {name}"))
            .arg(&source)
            .args(libraries.split(' '))
            .run()
    };
    compile().or_else(|_| install(packages).and_then(|()| compile()))
}
