//! `cargo xtask release`.
//!
//! All work is done in a scratch clone. The checkout changes only at the end, by a fast-forward
//! and a tag, so a failure or a dry run leaves it as it was.

mod proof;
mod python;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use sha2::{Digest, Sha256};

use crate::{
    LAYERS, Result, compatibility, package, root,
    shell::{Run, command},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    DryRun,
    Tag,
    Publish,
}

struct Release<'a> {
    version: &'a str,
    scratch: &'a Path,
    clone: PathBuf,
}

pub fn release(version: &str, mode: Mode) -> Result {
    let git = |arguments: &str| command(root(), "git", arguments);
    let tag = format!("v{version}");
    let manifest = with_version(&fs::read_to_string(root().join("Cargo.toml"))?, version)?;
    if !git("status --porcelain").read()?.is_empty() {
        return Err("the tree is not clean; commit or stash first".into());
    }
    if !git("tag --list").arg(&tag).read()?.is_empty() {
        return Err(format!("the tag {tag} exists").into());
    }
    compatibility::check(&compatibility::RELEASES, compatibility::Depth::Run, None)?;
    let scratch = tempfile::tempdir()?;
    let release = Release { version, scratch: scratch.path(), clone: scratch.path().join("clone") };
    git("clone --quiet .").arg(&release.clone).run()?;
    release.set_version(&manifest)?;
    command(&release.clone, "bash", ".ci/run")
        .env("CARGO_TARGET_DIR", release.clone.join("target"))
        .run()?;
    let packages = release.package()?;
    let program = proof::prove(&release, &packages)?;
    let python_packages = python::build_and_prove(&release)?;

    let dist = root().join("target/dist").join(&tag);
    fs::create_dir_all(&dist)?;
    packages.iter().chain(&python_packages).try_for_each(|package| {
        fs::copy(package, dist.join(package.file_name().unwrap_or_default())).map(drop)
    })?;
    release.archive(&program, &dist)?;
    if mode == Mode::DryRun {
        println!(
            "Dry run of {tag}: all is well, and the checkout is unchanged. The files are in {}.",
            dist.display()
        );
        return Ok(());
    }
    git("pull --quiet --ff-only").arg(&release.clone).arg("HEAD").run()?;
    git(&format!("tag --annotate {tag} --message")).arg(format!("agcode {version}")).run()?;
    if mode == Mode::Publish {
        LAYERS.iter().try_for_each(|layer| {
            command(root(), "cargo", "publish --package").arg(package(layer)).run()
        })?;
    }
    println!(
        "Tagged {tag}{}. Push it, attach the files in {}, and upload the wheel and the source package among them to PyPI.",
        if mode == Mode::Publish { " and published it" } else { "" },
        dist.display()
    );
    Ok(())
}

/// The workspace's manifest with the version of its packages, and of their paths, replaced.
pub fn with_version(manifest: &str, version: &str) -> Result<String> {
    let numbers: Vec<_> = version.split('-').next().unwrap_or_default().split('.').collect();
    if numbers.len() != 3
        || numbers.iter().any(|number| number.parse::<u32>().is_err())
        || !version.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c))
    {
        return Err(format!("`{version}` is not a version such as 0.2.0").into());
    }
    let own_line = manifest
        .lines()
        .find(|line| line.starts_with("version = "))
        .ok_or("the workspace has no version")?;
    // The closing quotation mark keeps other numbers from matching.
    let current = own_line.trim_start_matches("version = \"");
    let is_ours = |line: &str| line == own_line || line.contains("path = \"crates/");
    Ok(manifest.lines().map(|line| if is_ours(line) { line.replace(current, &format!("{version}\"")) } else { line.into() } + "\n").collect())
}

impl Release<'_> {
    /// Cargo, with one build folder for everything so that dependencies are compiled once.
    fn cargo(&self, folder: &Path, arguments: &str) -> Command {
        let mut cargo = command(folder, "cargo", arguments);
        cargo.env("CARGO_TARGET_DIR", self.clone.join("target"));
        cargo
    }

    fn set_version(&self, manifest: &str) -> Result {
        fs::write(self.clone.join("Cargo.toml"), manifest)?;
        self.cargo(&self.clone, "update --workspace").run()?;
        let mut commit = command(&self.clone, "git", "");
        for key in ["user.name", "user.email"] {
            commit
                .arg("-c")
                .arg(format!("{key}={}", command(root(), "git", "config").arg(key).read()?));
        }
        commit
            .args(["commit", "--quiet", "--all", "--allow-empty", "--message"])
            .arg(format!("Release {}", self.version))
            .run()
    }

    /// Packs every crate, lowest first. The proof builds them, so cargo need not.
    fn package(&self) -> Result<Vec<PathBuf>> {
        self.cargo(&self.clone, "package --no-verify")
            .args(LAYERS.map(|layer| format!("--package={}", package(layer))))
            .run()?;
        Ok(LAYERS
            .iter()
            .map(|layer| {
                self.clone.join(format!("target/package/{}-{}.crate", package(layer), self.version))
            })
            .collect())
    }

    fn archive(&self, program: &Path, dist: &Path) -> Result {
        let name = format!(
            "agcode-{}-{}",
            self.version,
            command(root(), "rustc", "--print host-tuple").read()?
        );
        let folder = self.scratch.join(&name);
        let file = format!("{name}.tar.gz");
        fs::create_dir_all(folder.join("completions"))?;
        fs::copy(program, folder.join(program.file_name().unwrap_or_default()))?;
        ["README.md", "LICENSE-MIT", "LICENSE-APACHE"]
            .iter()
            .try_for_each(|name| fs::copy(self.clone.join(name), folder.join(name)).map(drop))?;
        for (shell, script) in [
            ("bash", "agcode.bash"),
            ("zsh", "_agcode"),
            ("fish", "agcode.fish"),
            ("powershell", "_agcode.ps1"),
        ] {
            fs::write(
                folder.join("completions").join(script),
                command(self.scratch, program, "completions").arg(shell).read()? + "\n",
            )?;
        }
        command(self.scratch, "tar", "-czf").arg(dist.join(&file)).arg(&name).run()?;
        let checksum = Sha256::digest(fs::read(dist.join(&file))?);
        Ok(fs::write(dist.join(format!("{file}.sha256")), format!("{checksum:x}  {file}\n"))?)
    }
}

#[cfg(test)]
mod tests {
    use super::with_version;

    #[test]
    fn only_our_own_versions_change() {
        let manifest = |ours: &str| {
            format!(
                "version = \"{ours}\"\na = {{ path = \"crates/a\", version = \"{ours}\" }}\nb = {{ version = \"0.1.0\" }}\n"
            )
        };
        assert_eq!(with_version(&manifest("0.1.0"), "1.2.3-rc.1").unwrap(), manifest("1.2.3-rc.1"));
        assert!(
            ["1.2", "v1.2.3", "1.2.3-\""].iter().all(|version| with_version(
                &manifest("0.1.0"),
                version
            )
            .is_err())
        );
    }
}
