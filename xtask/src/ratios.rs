//! The tables of docs/performance.md, from the figures of one run.

use std::{collections::HashMap, fmt::Write};

use crate::Result;

const ENGINES: [&str; 3] = ["avx512", "avx2", "portable"];

/// Work that a peer does too: its label, the peer's figure, our figure less its engine, and the speed-up aimed at.
const AGAINST_PEERS: [(&str, &str, &str, f64); 15] = [
    ("Hermitian [64, 10]: set-up", "hermitian16/setup", "hermitian16/setup", 1e4),
    ("curve 1 [200, 10]: set-up", "curve1/setup", "curve1/setup", 1e4),
    ("curve 3 [200, 27]: set-up", "curve3/setup", "curve3/setup", 1e4),
    ("Hermitian: 24 errors", "hermitian16/decode", "hermitian16/decode", 2e3),
    ("curve 1: 90 errors", "curve1/decode", "curve1/decode", 2e3),
    ("curve 3: 81 errors", "curve3/decode", "curve3/decode", 2e3),
    ("Hermitian: 27 errors, ℓ = 2", "hermitian16/decode", "hermitian16/power", 1e3),
    ("curve 1: 113 errors, ℓ = 2", "curve1/decode", "curve1/power", 1e3),
    ("curve 3: 96 errors, ℓ = 2", "curve3/decode", "curve3/power", 1e3),
    ("curve 1: 117 errors, by search", "curve1/decode", "curve1/search", 10.0),
    ("curve 1: 128 errors, (s, ℓ) = (2, 6)", "curve1/decode", "curve1/multiplicity", 10.0),
    ("echelon form, GF(256), against M4RIE", "echelon256", "echelon256", 8.0),
    ("echelon form, GF(343), against FLINT", "echelon343", "echelon343", 30.0),
    ("echelon form, GF(65537), against FLINT", "echelon65537", "echelon65537", 3.0),
    ("n = 4096: 1930 errors, against the bare loop", "bare", "hermitian256/power", 1.0),
];

/// What a ratio of two of our own figures should be.
#[derive(Clone, Copy)]
enum Aim {
    AtMost(f64),
    AtLeast(f64),
    Reported,
}

/// Its label, the two figures, and the aim.
const AGAINST_OURSELVES: [(&str, &str, &str, Aim); 11] = [
    (
        "adapted word / usual word, Hermitian, ℓ = 1",
        "hermitian16-1/adapted",
        "hermitian16-1/usual",
        Aim::AtMost(5.0),
    ),
    (
        "adapted word / usual word, Hermitian, ℓ = 2",
        "hermitian16-2/adapted",
        "hermitian16-2/usual",
        Aim::AtMost(5.0),
    ),
    (
        "adapted word / usual word, curve 1, ℓ = 1",
        "curve1-1/adapted",
        "curve1-1/usual",
        Aim::AtMost(5.0),
    ),
    (
        "adapted word / usual word, n = 4096, ℓ = 1",
        "hermitian256-1/adapted",
        "hermitian256-1/usual",
        Aim::AtMost(5.0),
    ),
    ("set-up / decode, n = 4096", "hermitian256/setup", "hermitian256/power", Aim::AtMost(10.0)),
    (
        "time with set-up, n = 50,000 / n = 5,000",
        "long50000/time",
        "long5000/time",
        Aim::AtMost(30.0),
    ),
    ("memory, n = 50,000 / n = 5,000", "long50000/memory", "long5000/memory", Aim::AtMost(12.0)),
    (
        "time with set-up over GF(1000003), n = 50,000 / n = 5,000",
        "prime50000/time",
        "prime5000/time",
        Aim::Reported,
    ),
    (
        "one thread / two, 1,000 words of curve 1",
        "curve1/threads1",
        "curve1/threads2",
        Aim::AtLeast(1.8),
    ),
    (
        "one thread / two, 10,000 Hermitian words",
        "hermitian16/threads1",
        "hermitian16/threads2",
        Aim::AtLeast(1.8),
    ),
    (
        "one thread / two, a loop that shares nothing",
        "loop/threads1",
        "loop/threads2",
        Aim::Reported,
    ),
];

/// `figures` has a name and a number on each line.
pub fn tables(figures: &str) -> Result<String> {
    let figures = parse(figures)?;
    let on = |name: &str, engine: &str| figures.get(format!("{name}/{engine}").as_str()).copied();
    let best = |name: &str| {
        ENGINES
            .iter()
            .find_map(|engine| on(name, engine))
            .or(figures.get(name).copied())
            .ok_or(format!("no figure `{name}`"))
    };

    let engines: Vec<_> =
        ENGINES.into_iter().filter(|engine| on("echelon256", engine).is_some()).collect();
    let mut out = format!(
        "| work | peer | {} | aim |\n|---|--:|{}---|\n",
        engines.join(" | "),
        "--:|".repeat(engines.len())
    );
    for (label, peer, ours, aim) in AGAINST_PEERS {
        // The bare loop needs GFNI.
        let Some(&peer) = figures.get(peer) else { continue };
        let cells = engines.iter().map(|engine| {
            on(ours, engine).map_or("–".into(), |time| {
                format!("{}, {}×", seconds(time), rounded(peer / time))
            })
        });
        writeln!(
            out,
            "| {label} | {} | {} | {}×: {} |",
            seconds(peer),
            Vec::from_iter(cells).join(" | "),
            rounded(aim),
            verdict(peer / best(ours)? >= aim)
        )?;
    }
    out.push_str("\n| ratio | figures | value | aim |\n|---|--:|--:|---|\n");
    for (label, top, bottom, aim) in AGAINST_OURSELVES {
        let show = if top.ends_with("memory") { bytes } else { seconds };
        let top = best(top)?;
        let bottom = best(bottom)?;
        let aim = match aim {
            Aim::AtMost(bound) => format!("≤ {bound}: {}", verdict(top / bottom <= bound)),
            Aim::AtLeast(bound) => format!("≥ {bound}: {}", verdict(top / bottom >= bound)),
            Aim::Reported => "none".into(),
        };
        writeln!(
            out,
            "| {label} | {} / {} | {} | {aim} |",
            show(top),
            show(bottom),
            rounded(top / bottom)
        )?;
    }
    let setup = best("long32768/setup")?;
    let decode = best("long32768/decode")?;
    let memory = best("long32768/memory")?;
    let outcome = verdict(memory <= f64::from(1 << 30));
    writeln!(
        out,
        "| n = 32,768: set-up, then 15,844 errors | {}, {} | {} | ≤ 1 GiB: {outcome} |",
        seconds(setup),
        seconds(decode),
        bytes(memory)
    )?;
    Ok(out)
}

/// The figures by their names, from lines with a name and a number.
pub fn parse(figures: &str) -> Result<HashMap<&str, f64>> {
    let pairs = figures.lines().filter_map(|line| line.split_once(' '));
    pairs.map(|(name, value)| Ok((name, value.parse()?))).collect()
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}

/// Three significant digits.
pub fn rounded(value: f64) -> String {
    let digits = format!("{value:.2e}").parse().unwrap_or(value).to_string();
    let groups =
        digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect::<Vec<_>>();
    if value < 1000.0 { digits.clone() } else { groups.join(",") }
}

pub fn seconds(time: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e-3, "ms")]
        .into_iter()
        .find(|&(scale, _)| time >= scale)
        .unwrap_or((1e-6, "µs"));
    format!("{} {unit}", rounded(time / scale))
}

pub fn bytes(size: f64) -> String {
    match size / f64::from(1 << 20) {
        mebibytes @ ..1024.0 => format!("{} MiB", rounded(mebibytes)),
        mebibytes => format!("{} GiB", rounded(mebibytes / 1024.0)),
    }
}
