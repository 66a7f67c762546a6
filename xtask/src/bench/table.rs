//! The figures of one run, and the tables that show them.

use std::{collections::BTreeMap, fmt, fmt::Write, fs};

use super::rows::{Beside, Row};
use crate::{
    Result, root,
    shell::{Run, command},
};

const PAGE: &str = "docs/performance.md";
/// What the names of the last release's figures start with.
pub const RELEASE: &str = "release/";
/// The fastest first, which is the order in which the default is chosen.
const ENGINES: [&str; 4] = ["/avx512", "/avx2", "/neon", "/portable"];

/// Seconds, bytes and answers, by their names.
#[derive(Default)]
pub struct Figures(BTreeMap<String, f64>);

impl Figures {
    /// Takes in lines with a name and a number. Of two figures with one name, the lower one is kept.
    pub fn add(&mut self, prefix: &str, lines: &str) -> Result {
        for (name, value) in lines.lines().filter_map(|line| line.split_once(' ')) {
            let value: f64 = value.parse()?;
            self.0
                .entry(format!("{prefix}{name}"))
                .and_modify(|earlier| *earlier = earlier.min(value))
                .or_insert(value);
        }
        Ok(())
    }

    fn get(&self, name: &str) -> Result<f64> {
        let figure = match name.strip_suffix("/*") {
            Some(stem) => ENGINES.iter().find_map(|engine| self.0.get(&format!("{stem}{engine}"))),
            None => self.0.get(name),
        };
        Ok(*figure.ok_or(format!("no figure `{name}`"))?)
    }

    pub fn table<'a>(&self, rows: impl IntoIterator<Item = &'a Row>) -> Result<String> {
        let mut out = String::from("| work | ours | beside | ratio |\n|---|--:|--:|--:|\n");
        for &(label, name, beside) in rows {
            let ours = self.get(name)?;
            let cells = match beside {
                Beside::Nothing => "|".into(),
                Beside::Other(other, figure) => {
                    let answer = |name: &str| self.0.get(&format!("{name}/answer"));
                    if answer(name) != answer(figure) {
                        return Err(format!("{other} has another answer for {name}").into());
                    }
                    let theirs = self.get(figure)?;
                    let ratio = match theirs / ours {
                        speed_up @ 1.0.. => format!("{}× less", rounded(speed_up)),
                        _ => format!("{}× more", rounded(ours / theirs)),
                    };
                    format!("{other}: {} | {ratio}", shown(name, theirs))
                }
            };
            writeln!(out, "| {label} | {} | {cells} |", shown(name, ours))?;
        }
        Ok(out)
    }

    /// Every figure that the last release has too, from the largest loss to the largest gain.
    pub fn beside_release(&self) -> String {
        let pair = |(name, &ours): (&String, &f64)| {
            let released = *self.0.get(&format!("{RELEASE}{name}"))?;
            let [shown_ours, shown_released] = [ours, released].map(|figure| shown(name, figure));
            let ratio = ours / released;
            Some((
                ratio,
                format!("| {name} | {shown_ours} | {shown_released} | {} |\n", rounded(ratio)),
            ))
        };
        let is_measured =
            |(name, _): &(&String, &f64)| !name.ends_with("/answer") && !name.ends_with("/genus");
        let mut lines = Vec::from_iter(self.0.iter().filter(is_measured).filter_map(pair));
        lines.sort_by(|a, b| b.0.total_cmp(&a.0));
        let head = String::from("| figure | ours | last release | ratio |\n|---|--:|--:|--:|\n");
        lines.into_iter().fold(head, |table, (_, line)| table + &line)
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|(name, value)| writeln!(f, "{name} {value:e}"))
    }
}

/// Puts a table into the page between two marks, under a line that names the machine.
pub fn write_page(mark: &str, table: &str) -> Result {
    let page = fs::read_to_string(root().join(PAGE))?;
    let [before, _, after] = page.split(mark).collect::<Vec<_>>()[..] else {
        return Err(format!("{PAGE} needs the line {} twice", mark.trim()).into());
    };
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or("a processor", |(_, model)| model);
    let cores = std::thread::available_parallelism()?;
    let compiler = command(root(), "rustc", "--version").read()?;
    let version = compiler.split(' ').nth(1).unwrap_or_default();
    let machine = format!("Measured on {cores} cores of {model}, with Rust {version}.");
    Ok(fs::write(root().join(PAGE), format!("{before}{mark}{machine}\n\n{table}{mark}{after}"))?)
}

fn shown(name: &str, figure: f64) -> String {
    if name.contains("/memory") { bytes(figure) } else { seconds(figure) }
}

/// Three significant digits.
fn rounded(value: f64) -> String {
    let digits = format!("{value:.2e}").parse().unwrap_or(value).to_string();
    let groups =
        digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect::<Vec<_>>();
    if value < 1000.0 { digits.clone() } else { groups.join(",") }
}

fn seconds(time: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e-3, "ms")]
        .into_iter()
        .find(|&(scale, _)| time >= scale)
        .unwrap_or((1e-6, "µs"));
    format!("{} {unit}", rounded(time / scale))
}

fn bytes(size: f64) -> String {
    match size / f64::from(1 << 20) {
        mebibytes @ ..1024.0 => format!("{} MiB", rounded(mebibytes)),
        mebibytes => format!("{} GiB", rounded(mebibytes / 1024.0)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_shows_the_default_engine_beside_its_peer() {
        let mut figures = Figures::default();
        figures.add("", "work/avx2 2e-3\nwork/portable 1\npeer 4.5\n").unwrap();
        let row = ("a word", "work/*", Beside::Other("Peer", "peer"));
        let table = figures.table([&row]).unwrap();
        assert_eq!(table.lines().last(), Some("| a word | 2 ms | Peer: 4.5 s | 2,250× less |"));

        figures.add("", "peer/answer 3").unwrap();
        assert!(figures.table([&row]).is_err());
    }
}
