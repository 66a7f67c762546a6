//! `cargo xtask bench`.

use std::{fs, path::Path};

use crate::{
    Result, ratios, root,
    shell::{Run, command},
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
const DEBIAN_PACKAGES: &str = "libm4rie-dev libm4ri-dev libflint-dev";

pub fn criterion(layer: Option<&str>) -> Result {
    command(root(), "cargo", "bench --package agcode-benches --bench layers --")
        .args(layer.map(|layer| format!("^{layer}/")))
        .run()
}

/// Installs the peers under `target/peers`, times them and us one after another, and prints the table.
pub fn peers() -> Result {
    let folder = root().join("target/peers");
    fs::create_dir_all(&folder)?;
    install_sage(&folder)?;
    compile_matrices(&folder)?;
    command(root(), "cargo", "build --release --package agcode-benches --bin targets").run()?;

    eprintln!("Timing SageMath, which takes about a quarter of an hour.");
    let sage =
        command(root(), folder.join("venv/bin/python"), "benches/peers/sage_codes.py").read()?;
    let ours =
        command(root(), "cargo", "run --quiet --release --package agcode-benches --bin targets")
            .read()?;
    let matrices = command(&folder, folder.join("matrices"), "").read()?;
    let figures = [sage, ours, matrices].join("\n");
    fs::write(folder.join("figures.txt"), &figures)?;
    print!("{}", ratios::tables(&figures)?);
    Ok(())
}

fn install_sage(folder: &Path) -> Result {
    if !folder.join("venv").exists() {
        command(folder, "python3", "-m venv venv").run()?;
    }
    let packages = SAGE_PARTS.map(|part| format!("passagemath-{part}"));
    command(folder, folder.join("venv/bin/python"), "-m pip install --quiet conway-polynomials")
        .args(packages)
        .read()
        .map(drop)
}

fn compile_matrices(folder: &Path) -> Result {
    let source = root().join("benches/peers/matrices.c");
    let compile = || {
        command(folder, "cc", "-O2 -march=native -o matrices")
            .arg(&source)
            .args(["-lm4rie", "-lm4ri", "-lflint", "-lgmp", "-lm"])
            .run()
    };
    if compile().is_ok() {
        return Ok(());
    }
    let install = command(folder, "apt-get", "update").read().and_then(|_| {
        command(folder, "apt-get", &format!("install --yes {DEBIAN_PACKAGES}")).read()
    });
    install.map_err(|error| {
        format!("{error}\nInstall {DEBIAN_PACKAGES}, or what your system calls them.")
    })?;
    compile()
}
