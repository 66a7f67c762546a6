//! `cargo xtask compatibility`: the programs of a release, built against today's crates.
//!
//! The release is unpacked into a scratch folder, and each of its libraries is replaced by one line
//! that re-exports today's. Its tests, examples and benchmarks then are what a user's program would
//! be: code that knows only the released names. They are compiled, and the tests are run.
//! Its Python tests run against today's package.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    Result, package, python, root,
    shell::{Run, command},
};

/// The releases, from the first to the last.
pub const RELEASES: [&str; 2] = ["3436174", "315454a"];
pub const LAST_RELEASE: &str = RELEASES[RELEASES.len() - 1];

/// Released tests that no later release has to pass, with the reason for each.
const OUTDATED_TESTS: [&str; 7] = [
    // It runs the release's manual, whose messages are not part of the interface.
    "the_manuals_transcripts_run_as_shown",
    // It pins the wording of refusals at a limit, which now name the size that they met.
    "faults_in_a_code_file_name_their_line",
    // These expect the refusal of curves that are within the limits now.
    "sizes_past_the_limits_are_refused",
    "a_refusal_at_a_limit_names_the_size_the_limit_and_a_remedy",
    // These expect the refusal of equations that are no tower, which now give a curve in space.
    "a_bad_step_is_refused_with_its_equation",
    "a_faulty_equation_is_named_by_its_line",
    // It expects an interrupted run to exit, where it now dies by the signal.
    "an_ignored_signal_stays_ignored",
];

/// Released tests that expect one outdated refusal among much else. Each entry has a file's name, its text, and the replacement.
const AMENDED_TESTS: [[&str; 3]; 3] = [
    // A BCH code can be given by its dimension now.
    [
        "bytes.rs",
        "a BCH code is given by its designed `distance`",
        "no BCH code of this length has the dimension 9",
    ],
    // The decoder `auto` reaches 138 errors on the paper's code now, so these ask the list decoder.
    [
        "choice.rs",
        "new(&code).unwrap().reaching(138)",
        "AutoDecoder::listing(&code).unwrap().reaching(138)",
    ],
    ["command.rs", "paper.toml --errors 138", "paper.toml --decoder list --errors 138"],
];

/// How much of the Rust programs is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// They compile.
    Compile,
    /// Their tests pass too.
    Run,
}

/// Checks some releases. Their Python tests run in `python`, which must have today's package, or else in a new environment.
pub fn check(commits: &[&str], depth: Depth, python: Option<PathBuf>) -> Result {
    let python = python.map_or_else(python::with_todays_package, Ok)?;
    commits.iter().try_for_each(|commit| check_release(commit, depth, &python))
}

fn check_release(commit: &str, depth: Depth, python: &Path) -> Result {
    let scratch = tempfile::tempdir()?;
    let release = scratch.path();
    unpack(commit, release)?;
    if release.join("pyproject.toml").exists() {
        // Today's tests open the release's pickles.
        command(release, python, "-m pytest --quiet -p no:cacheprovider").run()?;
        command(
            root(),
            python,
            "-m pytest --quiet -p no:cacheprovider -k pickles_of_the_last_release",
        )
        .run()?;
    }

    // Cargo refuses two packages with one name and one version.
    let manifest = fs::read_to_string(release.join("Cargo.toml"))?;
    // Today's crates are built as they are tested: with today's profiles and dependencies.
    let todays = fs::read_to_string(root().join("Cargo.toml"))?;
    let profiles = |manifest: &str| manifest.find("[profile.").unwrap_or(manifest.len());
    let manifest = [&manifest[..profiles(&manifest)], &todays[profiles(&todays)..]].concat();
    fs::write(release.join("Cargo.toml"), crate::release::with_version(&manifest, "0.0.0")?)?;
    fs::copy(root().join("Cargo.lock"), release.join("Cargo.lock"))?;
    for entry in fs::read_dir(release.join("crates"))? {
        let folder = entry?.path();
        // The binding is no library, but a program that uses the others.
        if !folder.ends_with("python") {
            forward_to_today(&folder)?;
        }
    }

    amend_tests(release)?;

    let cargo = |arguments: &str| {
        let mut cargo = command(release, "cargo", arguments);
        cargo.env("CARGO_TARGET_DIR", root().join("target/compatibility"));
        cargo.env("RUSTFLAGS", "--cap-lints allow");
        cargo
    };
    cargo("check --workspace --exclude xtask --all-targets").run()?;
    if depth == Depth::Run {
        cargo("test --tests --no-fail-fast --")
            .args(OUTDATED_TESTS.map(|name| format!("--skip={name}")))
            .run()?;
    }
    println!("The programs of {commit} work with today's crates.");
    Ok(())
}

fn amend_tests(release: &Path) -> Result {
    for suite in fs::read_dir(release.join("crates/agcode/tests"))? {
        let suite = suite?.path();
        for [name, released, amended] in AMENDED_TESTS {
            let file = suite.join(name);
            if file.exists() {
                fs::write(&file, fs::read_to_string(&file)?.replace(released, amended))?;
            }
        }
    }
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
