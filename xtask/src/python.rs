//! `cargo xtask python --sage`: the exchange with SageMath, whose wheels are too large for the usual checks.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    Result,
    bench::{peers_folder, python_with, sage_packages},
    root,
    shell::{Run, command},
};

pub fn test_with_sage() -> Result {
    let folder = peers_folder();
    fs::create_dir_all(&folder)?;
    let python =
        python_with(&folder, &[sage_packages(), vec!["maturin".into(), "pytest".into()]].concat())?;
    build_and_install(&python, &folder)?;
    // The tests would be skipped without it.
    command(&folder, &python, "-c").arg("import sage.all__sagemath_schemes").run()?;
    command(
        root(),
        python,
        "-m pytest crates/python/tests/test_sagemath.py crates/python/tests/test_package.py",
    )
    .run()
}

/// A Python that has today's package, and all that its tests need but SageMath.
pub fn with_todays_package() -> Result<PathBuf> {
    let folder = root().join("target/compatibility");
    fs::create_dir_all(&folder)?;
    let python = python_with(
        &folder,
        &["maturin", "pytest", "galois", "stim", "dask[distributed]"].map(String::from),
    )?;
    build_and_install(&python, &folder).map(|()| python)
}

/// Builds the checkout's wheel into a folder, and installs it for a Python that has maturin.
pub fn build_and_install(python: &Path, folder: &Path) -> Result {
    let wheels = folder.join("wheels");
    if wheels.exists() {
        fs::remove_dir_all(&wheels)?;
    }
    command(root(), python, "-m maturin build --release --out").arg(&wheels).run()?;
    command(folder, python, "-m pip install --quiet numpy").run()?;
    command(folder, python, "-m pip install --quiet --force-reinstall --no-deps")
        .arg(only_file(&wheels, ".whl")?)
        .run()
}

/// The one file of a folder whose name has this end.
pub fn only_file(folder: &Path, end: &str) -> Result<PathBuf> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    match &Vec::from_iter(paths.into_iter().filter(|path| path.to_string_lossy().ends_with(end)))[..]
    {
        [path] => Ok(path.clone()),
        _ => Err(format!("{} does not hold exactly one {end} file", folder.display()).into()),
    }
}
