//! Installs the peers in a folder, and times them.

use std::path::{Path, PathBuf};

use super::Group;
use crate::{
    Result, python, root,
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

/// What the peers of a group print.
pub fn time(group: Group, folder: &Path) -> Result<Vec<String>> {
    let script = |packages: &[String], name: &str| -> Result<_> {
        Ok(command(root(), python_with(folder, packages)?, name))
    };
    let compiled =
        |name: &str, arguments: &str| command(folder, folder.join(name), arguments).read();
    Ok(match group {
        Group::Build => Vec::new(),
        Group::Long => {
            compile(folder, "isal", "-lisal", "libisal-dev")?;
            vec![transforms(folder)?, compiled("isal", "")?]
        }
        Group::HighRates => {
            compile(folder, "reed_solomon", "-lfec -lm", "libfec-dev")?;
            let mut flint = script(&["python-flint".into()], "benches/peers/flint_echelon.py")?;
            vec![flint.read()?, compiled("reed_solomon", "")?]
        }
        Group::LowRates => {
            compile_matrices(folder)?;
            eprintln!("Timing SageMath, which takes about a quarter of an hour.");
            let mut sage = script(&sage_packages(), "benches/peers/sage_codes.py")?;
            vec![sage.read()?, compiled("matrices", "")?]
        }
        Group::Research => {
            let packages = ["maturin".into()];
            python::build_and_install(&python_with(folder, &packages)?, folder)?;
            vec![script(&packages, "benches/python_research.py")?.read()?]
        }
        Group::Families => {
            compile_matrices(folder)?;
            let packages = ["galois", "maturin"].map(String::from);
            python::build_and_install(&python_with(folder, &packages)?, folder)?;
            let in_rust = root().join("target/release/families");
            vec![
                guava(folder)?,
                compiled("matrices", "M4RI/echelon2")?,
                script(&packages, "benches/peers/galois_bch.py")?.read()?,
                script(&packages, "benches/python_calls.py")?.arg(in_rust).read()?,
            ]
        }
    })
}

fn transforms(folder: &Path) -> Result<String> {
    command(&root().join("benches/peers/transforms"), "cargo", "run --quiet --release")
        .env("CARGO_TARGET_DIR", folder.join("transforms"))
        .env("RUSTFLAGS", "-C target-cpu=native")
        .read()
}

/// It reads the codes that our own program has left in the folder.
fn guava(folder: &Path) -> Result<String> {
    let gap = || command(folder, "gap", "--quiet --quitonbreak");
    if gap().args(["-c", "QuitGap(LoadPackage(\"guava\") = true);"]).read().is_err() {
        install("gap-core gap-guava")?;
    }
    gap().arg(root().join("benches/peers/guava.g")).read()
}

/// The equation of X_1 of this level.
pub fn modular_curve(level: u32, folder: &Path) -> Result<String> {
    let python = python_with(folder, &["python-flint".into()])?;
    command(root(), python, &format!("benches/peers/modular_curve.py {level}")).read()
}

pub fn sage_packages() -> Vec<String> {
    let parts = SAGE_PARTS.iter().map(|part| format!("passagemath-{part}"));
    parts.chain(["conway-polynomials".into()]).collect()
}

fn compile_matrices(folder: &Path) -> Result {
    compile(
        folder,
        "matrices",
        "-lm4rie -lm4ri -lflint -lgmp -lm",
        "libm4rie-dev libm4ri-dev libflint-dev",
    )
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
fn compile(folder: &Path, name: &str, libraries: &str, packages: &str) -> Result {
    let source = root().join(format!("benches/peers/{name}.c"));
    let compile = || {
        command(folder, "cc", &format!("-O2 -march=native -o {name}"))
            .arg(&source)
            .args(libraries.split(' '))
            .run()
    };
    compile().or_else(|_| install(packages).and_then(|()| compile()))
}
