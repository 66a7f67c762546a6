//! `cargo xtask compatibility`: the programs of a release, built against today's crates.
//!
//! The release is unpacked into a scratch folder, and each of its libraries is replaced by one line
//! that re-exports today's. Its tests, examples and benchmarks then are what a user's program would
//! be: code that knows only the released names. They are compiled, and the tests are run.

use std::{fs, path::Path};

use crate::{
    Result, package, root,
    shell::{Run, command},
};

/// The last release.
pub const RELEASED: &str = "3436174";

/// Released tests that no later release has to pass, with the reason for each.
const OUTDATED_TESTS: [&str; 3] = [
    // It runs the release's manual, whose messages are not part of the interface.
    "the_manuals_transcripts_run_as_shown",
    // It pins the wording of refusals at a limit, which now name the size that they met.
    "faults_in_a_code_file_name_their_line",
    // It expects the refusal of curves that are within the limits now.
    "sizes_past_the_limits_are_refused",
];

pub fn check(commit: &str) -> Result {
    let scratch = tempfile::tempdir()?;
    let release = scratch.path();
    unpack(commit, release)?;
    // Cargo refuses two packages with one name and one version.
    let manifest = fs::read_to_string(release.join("Cargo.toml"))?;
    fs::write(release.join("Cargo.toml"), crate::release::with_version(&manifest, "0.0.0")?)?;
    for entry in fs::read_dir(release.join("crates"))? {
        forward_to_today(&entry?.path())?;
    }

    let cargo = |arguments: &str| {
        let mut cargo = command(release, "cargo", arguments);
        cargo.env("CARGO_TARGET_DIR", root().join("target/compatibility"));
        cargo.env("RUSTFLAGS", "--cap-lints allow");
        cargo
    };
    cargo("check --workspace --exclude xtask --all-targets").run()?;
    cargo("test --tests --no-fail-fast --")
        .args(OUTDATED_TESTS.map(|name| format!("--skip={name}")))
        .run()?;
    println!("The programs of {commit} work with today's crates.");
    Ok(())
}

/// Writes the files of a commit into a folder.
pub fn unpack(commit: &str, folder: &Path) -> Result {
    let archive = folder.join("commit.tar");
    command(root(), "git", "archive --output")
        .arg(&archive)
        .arg("--end-of-options")
        .arg(commit)
        .run()?;
    command(folder, "tar", "-xf").arg(&archive).run()?;
    Ok(fs::remove_file(archive)?)
}

/// Makes the library of a released crate a re-export of today's library of that name.
fn forward_to_today(released: &Path) -> Result {
    let layer = released.file_name().unwrap_or_default().to_string_lossy();
    let dependency = format!(
        "\n[dependencies.today]\npackage = {:?}\npath = {:?}\n",
        package(&layer),
        root().join("crates").join(&*layer)
    );
    let manifest = released.join("Cargo.toml");
    fs::write(&manifest, fs::read_to_string(&manifest)? + &dependency)?;
    Ok(fs::write(released.join("src/lib.rs"), "pub use today::*;\n")?)
}
