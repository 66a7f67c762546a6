//! `cargo xtask bench --families`: towers, subfield subcodes, soft decisions and Python, against their aims.

use std::{collections::HashMap, fmt::Write, fs, path::Path, time::Instant};

use crate::{
    Result,
    bench::{compile_matrices, python_with, released_tree},
    python,
    ratios::{bytes, parse, rounded, seconds, verdict},
    root,
    shell::{Run, command, install},
};

/// What a figure of ours should be.
#[derive(Clone, Copy)]
enum Aim {
    Seconds(f64),
    Bytes(f64),
    /// So many times as fast as another figure.
    Faster(f64, &'static str),
    /// At most so many times another figure.
    Within(f64, &'static str),
    /// At most so many seconds more than another figure.
    Adds(f64, &'static str),
}

use Aim::{Adds, Bytes, Faster, Seconds, Within};

/// A label, our figure, and its aim.
const ROWS: [(&str, &str, Aim); 28] = [
    ("`garcia-stichtenoth(4)` over GF(16): a code", "tower4", Seconds(2.0)),
    ("level 3 over GF(64), n = 3592: set-up", "tower3", Seconds(5.0)),
    ("level 5 over GF(16), n = 3076: set-up and 537 errors", "tower5/time", Seconds(60.0)),
    ("the same: memory", "tower5/memory", Bytes((1u64 << 31) as f64)),
    ("four equations of genus 95 over GF(2)", "genus95", Seconds(2.0)),
    ("X_1(47) over GF(101)", "modular47", Faster(10.0, "release/modular47")),
    ("X_1(53) over GF(101)", "modular53", Faster(10.0, "release/modular53")),
    ("Goppa [3488, 2720]: set-up", "goppa/set-up", Seconds(0.3)),
    ("the same: 64 errors", "goppa/decode", Seconds(1e-3)),
    ("BCH(1023, 923), batch: 10 errors", "bch", Faster(100.0, "galois/bch")),
    ("echelon form over GF(2), 4096²", "echelon2", Within(2.0, "M4RI/echelon2")),
    ("distance of the Hermitian [64, 10] code", "hermitian-distance", Seconds(1.0)),
    (
        "distance of a [120, 52] code over GF(2)",
        "distance2-small",
        Faster(10.0, "guava/distance2-small"),
    ),
    ("distance of a [124, 54] code over GF(2)", "distance2", Faster(10.0, "guava/distance2")),
    ("distance of a [70, 30] code over GF(3)", "distance3", Faster(10.0, "guava/distance3")),
    ("distance of a [256, 6] code over GF(16)", "distance16", Faster(10.0, "guava/distance16")),
    ("weights of a [64, 30] code over GF(2)", "weights2", Faster(10.0, "guava/weights2")),
    ("weights of a [81, 8] code over GF(9)", "weights9", Faster(10.0, "guava/weights9")),
    ("RS(255, 223): a block of 4, 25 errors", "block/rs", Within(2.0, "singles/rs")),
    (
        "Hermitian [512, 409]: a block of 4, 60 errors",
        "block/hermitian",
        Within(2.0, "singles/hermitian"),
    ),
    ("RS(255, 239): Chase, E = 6", "chase/rs", Within(8.0, "hard/rs")),
    ("Hermitian [64, 39]: Chase, E = 6", "chase/hermitian", Within(8.0, "hard/hermitian")),
    ("RS(255, 239): a frame at 6 dB, with its noise", "frame", Seconds(1e-5)),
    (
        "Python: 5000 words of RS(255, 223)",
        "python/reed-solomon/batch",
        Within(1.2, "rust/reed-solomon/batch"),
    ),
    ("Python: 5000 Hermitian words", "python/hermitian/batch", Within(1.2, "rust/hermitian/batch")),
    (
        "Python: one word of RS(255, 223)",
        "python/reed-solomon/single",
        Adds(5e-6, "rust/reed-solomon/single"),
    ),
    ("Python: one Hermitian word", "python/hermitian/single", Adds(5e-6, "rust/hermitian/single")),
    ("Python: `import agcode`", "agcode/import", Within(1.0, "numpy/import")),
];

/// Installs the peers in a folder, times them and us one after another, and prints the tables.
pub fn run(folder: &Path) -> Result {
    fs::create_dir_all(folder)?;
    let python = python_with(folder, &["python-flint", "galois", "maturin"].map(String::from))?;
    python::build_and_install(&python, folder)?;
    compile_matrices(folder)?;
    let gap = || command(folder, "gap", "--quiet --quitonbreak");
    if gap().args(["-c", "QuitGap(LoadPackage(\"guava\") = true);"]).read().is_err() {
        install("gap-core gap-guava")?;
    }
    let release = released_tree(folder)?;
    let build = |tree: &Path, arguments: &str| {
        command(tree, "cargo", "build --release")
            .args(arguments.split_whitespace())
            .env("CARGO_TARGET_DIR", tree.join("target"))
            .run()
    };
    build(&release, "")?;
    build(root(), "")?;
    build(root(), "--package agcode-benches --bin families")?;
    let ours = root().join("target/release/families");

    let mut figures = Vec::new();
    for group in ["towers", "soft", "subfield"] {
        figures.push(command(folder, &ours, group).read()?);
    }
    figures.push(gap().arg(root().join("benches/peers/guava.g")).read()?);
    figures.push(command(folder, folder.join("matrices"), "M4RI/echelon2").read()?);
    figures.push(command(root(), &python, "benches/peers/galois_bch.py").read()?);
    figures.push(command(root(), &python, "benches/python_calls.py").arg(&ours).read()?);
    for level in [47, 53] {
        let equation =
            command(root(), &python, &format!("benches/peers/modular_curve.py {level}")).read()?;
        for (prefix, tree) in [("", root()), ("release/", &release)] {
            let start = Instant::now();
            command(tree, tree.join("target/release/agcode"), "curve --field 101")
                .arg(&equation)
                .read()?;
            figures.push(format!("{prefix}modular{level} {}", start.elapsed().as_secs_f64()));
        }
    }
    let figures = figures.join("\n");
    fs::write(folder.join("families.txt"), &figures)?;
    print!("{}", tables(&parse(&figures)?)?);
    Ok(())
}

fn tables(figures: &HashMap<&str, f64>) -> Result<String> {
    let figure = |name: &str| figures.get(name).copied().ok_or(format!("no figure `{name}`"));
    let mut out = String::from("| work | ours | beside | ratio | aim |\n|---|--:|--:|--:|---|\n");
    for (label, name, aim) in ROWS {
        if figure(&format!("{name}/answer")).ok() != figure(&format!("guava/{name}/answer")).ok() {
            return Err(format!("GUAVA has another answer for {name}").into());
        }
        let ours = figure(name)?;
        let beside = |other: &str| -> Result<String> {
            Ok(format!(
                "{}, {}",
                other.split('/').next().unwrap_or_default(),
                seconds(figure(other)?)
            ))
        };
        let (cells, is_met) = match aim {
            Seconds(most) => (format!("{} | | | {}", seconds(ours), seconds(most)), ours <= most),
            Bytes(most) => (format!("{} | | | {}", bytes(ours), bytes(most)), ours <= most),
            Faster(least, other) => {
                let ratio = figure(other)? / ours;
                (
                    format!(
                        "{} | {} | {}× as fast | {least}×",
                        seconds(ours),
                        beside(other)?,
                        rounded(ratio)
                    ),
                    ratio >= least,
                )
            }
            Within(most, other) => {
                let ratio = ours / figure(other)?;
                (
                    format!(
                        "{} | {} | {}× the time | {most}×",
                        seconds(ours),
                        beside(other)?,
                        rounded(ratio)
                    ),
                    ratio <= most,
                )
            }
            Adds(most, other) => {
                let more = ours - figure(other)?;
                (
                    format!(
                        "{} | {} | {} more | {}",
                        seconds(ours),
                        beside(other)?,
                        seconds(more),
                        seconds(most)
                    ),
                    more <= most,
                )
            }
        };
        writeln!(out, "| {label} | {cells}: {} |", verdict(is_met))?;
    }
    out += "\n| field | level | μ | genus | building the curve |\n|---|--:|--:|--:|--:|\n";
    for (order, step, levels) in [(16, 4u32, 2..=5), (4, 2, 5..=9)] {
        for level in levels {
            let name = format!("growth/{order}/{level}");
            let genus = figure(&format!("{name}/genus"))?;
            writeln!(
                out,
                "| GF({order}) | {level} | {} | {genus} | {} |",
                step.pow(level - 1),
                seconds(figure(&name)?)
            )?;
        }
    }
    Ok(out)
}
