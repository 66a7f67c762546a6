//! Uses the release as strangers would, in folders that see nothing of the checkout.

use std::{
    fs,
    path::{Path, PathBuf},
};

use super::Release;
use crate::{
    FRONTEND, LAYERS, Result, package,
    shell::{Run, command},
    tidy::TOP_DEPENDENCIES,
};

/// What docs/examples/paper-113-errors.txt decodes to.
const MESSAGE: &str = "3 1 4 1 5 9 2 6 5 3";

/// Returns the command as installed from the packages.
pub(super) fn prove(release: &Release, packages: &[PathBuf]) -> Result<PathBuf> {
    // The packages stand in for the registry, where they are not yet.
    let outside = release.scratch.join("outside");
    let unpacked = |layer: &str| outside.join(format!("{}-{}", package(layer), release.version));
    fs::create_dir_all(outside.join(".cargo"))?;
    packages.iter().try_for_each(|package| command(&outside, "tar", "-xzf").arg(package).run())?;
    let patches =
        LAYERS.map(|layer| format!("{} = {{ path = {:?} }}\n", package(layer), unpacked(layer)));
    fs::write(
        outside.join(".cargo/config.toml"),
        format!("[patch.crates-io]\n{}", patches.concat()),
    )?;

    let [from_packages, from_git] =
        ["from-packages", "from-git"].map(|name| release.scratch.join(name));
    release
        .cargo(&outside, "install --root")
        .arg(&from_packages)
        .arg("--path")
        .arg(unpacked("agcode"))
        .run()?;
    release
        .cargo(release.scratch, "install agcode --locked --root")
        .arg(&from_git)
        .arg(format!("--git=file://{}", release.clone.display()))
        .run()?;
    decodes_the_word(release, &from_git)?;
    for layer in LAYERS {
        // A package has no profiles, and the tests do real algebra.
        release
            .cargo(
                &unpacked(layer),
                "test --quiet --config profile.dev.opt-level=1 --config profile.dev.debug=false",
            )
            .run()?;
    }
    LAYERS
        .iter()
        .enumerate()
        .filter(|&(_, &layer)| layer != FRONTEND)
        .try_for_each(|(level, layer)| stands_alone(release, &outside, level, &unpacked(layer)))?;
    decodes_the_word(release, &from_packages)
}

pub(super) fn decodes_the_word(release: &Release, installation: &Path) -> Result<PathBuf> {
    let program = installation.join(format!("bin/agcode{}", std::env::consts::EXE_SUFFIX));
    let run = |arguments: &str| command(installation, &program, arguments).read();
    fs::write(installation.join("code.toml"), run("init")?)?;
    fs::copy(
        release.clone.join("docs/examples/paper-113-errors.txt"),
        installation.join("word.txt"),
    )?;
    if run("decode code.toml word.txt --message")? != MESSAGE
        || run("--version")? != format!("agcode {}", release.version)
    {
        return Err(format!(
            "{} does not decode the README's word, or has the wrong version",
            program.display()
        )
        .into());
    }
    Ok(program)
}

/// Runs a layer's example as a crate that depends on that layer alone.
fn stands_alone(release: &Release, outside: &Path, level: usize, unpacked: &Path) -> Result {
    let name = package(LAYERS[level]);
    let folder = outside.join(format!("uses-{name}"));
    fs::create_dir_all(folder.join("src"))?;
    let example = fs::read_dir(unpacked.join("examples"))?
        .next()
        .ok_or(format!("{name} has no example"))??;
    fs::copy(example.path(), folder.join("src/main.rs"))?;
    let dependency =
        format!("{name} = {{ version = \"={}\", default-features = false }}", release.version);
    fs::write(
        folder.join("Cargo.toml"),
        format!(
            "[package]\nname = \"uses-{name}\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        ),
    )?;
    release.cargo(&folder, "run --quiet").run()?;

    let tree = release.cargo(&folder, "tree --quiet --prefix none").read()?;
    let foreign = if name == "agcode" { &TOP_DEPENDENCIES[..4] } else { &TOP_DEPENDENCIES };
    let is_unwanted = |used: &&str| {
        foreign.contains(used) || LAYERS[level + 1..].iter().any(|layer| package(layer) == *used)
    };
    match tree.lines().filter_map(|line| line.split(' ').next()).find(is_unwanted) {
        Some(used) => Err(format!("depending on {name} pulls in {used}").into()),
        None => Ok(()),
    }
}
