//! Builds the Python packages, and installs each as a stranger would.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use super::{Release, proof::decodes_the_word};
use crate::{
    Result,
    python::only_file,
    shell::{Run, command},
};

/// The wheel and the source package.
pub(super) fn build_and_prove(release: &Release) -> Result<[PathBuf; 2]> {
    let out = release.scratch.join("python-packages");
    let builder = environment(release, "builder")?;
    pip(release, &builder).arg("maturin").run()?;
    for task in ["build --release --locked", "sdist"] {
        command(&release.clone, builder.join("bin/maturin"), task)
            .arg("--out")
            .arg(&out)
            .env("CARGO_TARGET_DIR", release.clone.join("target"))
            .run()?;
    }
    let packages = [only_file(&out, ".whl")?, only_file(&out, ".tar.gz")?];
    let [wheel, source] = packages.clone().map(OsString::from);
    let git = format!("git+file://{}", release.clone.display()).into();
    for (name, requirement) in
        [("from-wheel", wheel), ("from-source", source), ("from-pip-git", git)]
    {
        let installation = environment(release, name)?;
        pip(release, &installation).arg(requirement).run()?;
        decodes_the_word(release, &installation)?;
        // Nothing but NumPy is installed beside the package, and the manual's page must run on that.
        command(&installation, installation.join("bin/python"), "-m doctest -o ELLIPSIS")
            .arg(release.clone.join("docs/python.md"))
            .run()?;
    }
    Ok(packages)
}

fn environment(release: &Release, name: &str) -> Result<PathBuf> {
    command(release.scratch, "python3", "-m venv").arg(name).run()?;
    Ok(release.scratch.join(name))
}

fn pip(release: &Release, environment: &Path) -> std::process::Command {
    let mut pip = command(environment, environment.join("bin/python"), "-m pip install --quiet");
    pip.env("CARGO_TARGET_DIR", release.clone.join("target"));
    pip
}
