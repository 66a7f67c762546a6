//! The workspace's own tools.

mod bench;
mod circles;
mod compatibility;
mod cross;
mod python;
mod release;
mod shell;
mod tidy;

use std::{path::Path, process::ExitCode};

use bench::Group;
use compatibility::{Depth, RELEASES};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The folders of `crates/`, lowest layer first. A crate may depend only on earlier ones.
const LAYERS: [&str; 13] = [
    "galois",
    "curves",
    "codes",
    "locator",
    "decoder-voting",
    "decoder-ehrhard",
    "decoder-power",
    "decoder-list",
    "decoder-soft",
    "codec",
    "quantum",
    "agcode",
    FRONTEND,
];

/// The crate that only keeps the released paths of the command's parts, and is not for use alone.
const FRONTEND: &str = "frontend";

const USAGE: &str =
    "usage: cargo xtask bench [LAYER]            the criterion benchmarks, of all layers or one
       cargo xtask bench --peers            times us, the last release and all peers; writes docs/performance.md
       cargo xtask bench --GROUP            one table: long, high-rates, low-rates, families, research or build
       cargo xtask compatibility [COMMIT]   the releases' tests and examples, against today's crates
       cargo xtask compatibility --quick PYTHON   only compiles the Rust ones; PYTHON has today's package
       cargo xtask cross                    the tests on AArch64 and a 32-bit target, under qemu
       cargo xtask python --sage            the Python tests that need SageMath
       cargo xtask release VERSION [--dry-run | --publish]
       cargo xtask tidy                     the layering, import circles, `unsafe`, and the paths in the docs";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bench"] => bench::criterion(None),
        ["bench", "--peers"] => bench::all(),
        ["bench", "--long"] => bench::one(Group::Long),
        ["bench", "--high-rates"] => bench::one(Group::HighRates),
        ["bench", "--low-rates"] => bench::one(Group::LowRates),
        ["bench", "--families"] => bench::one(Group::Families),
        ["bench", "--research"] => bench::one(Group::Research),
        ["bench", "--build"] => bench::one(Group::Build),
        ["python", "--sage"] => python::test_with_sage(),
        ["cross"] => cross::test(),
        ["bench", layer] if LAYERS.contains(&layer) => bench::criterion(Some(layer)),
        ["compatibility"] => compatibility::check(&RELEASES, Depth::Run, None),
        ["compatibility", "--quick", python] => {
            compatibility::check(&RELEASES, Depth::Compile, Some(python.into()))
        }
        ["compatibility", commit] => compatibility::check(&[commit], Depth::Run, None),
        ["release", version] => release::release(version, release::Mode::Tag),
        ["release", version, "--dry-run"] => release::release(version, release::Mode::DryRun),
        ["release", version, "--publish"] => release::release(version, release::Mode::Publish),
        ["tidy"] => tidy::tidy(),
        _ => Err(format!("{USAGE}\nThe layers are {}.", LAYERS.join(", ")).into()),
    };
    outcome.map_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// The package of a layer.
fn package(layer: &str) -> String {
    if layer == "agcode" { layer.into() } else { format!("agcode-{layer}") }
}
