//! What a plot of error rates shows.

use super::chart::{Abscissa, Chart, Mark, Panel, Point};

use super::{Row, Setting};
use crate::{Error, Result};

/// The rows of one decoder on one code, from left to right.
struct Series<'a> {
    name: String,
    rows: Vec<&'a Row>,
}

/// What a panel shows on its vertical axis.
#[derive(Clone, Copy)]
enum Rate {
    Words,
    Bits,
}

/// Draws a curve for each decoder and code, with 95% intervals. On the Gaussian channel, the frame and
/// bit error rates stand side by side against Eb/N0. Otherwise the failure rate stands against the errors.
pub fn plot(rows: &[Row]) -> Result<String> {
    let rows: Vec<_> = rows.iter().filter(|row| row.trials() > 0).collect();
    let Some(first) = rows.first() else {
        return Err(Error::Invalid("there are no trials to plot".into()));
    };
    if rows.iter().any(|row| row.setting.snr.is_some() != first.setting.snr.is_some()) {
        return Err(Error::Invalid(
            "results of the Gaussian channel and of other channels have no common axis".into(),
        ));
    }
    let setting = &first.setting;
    let has_one_code = rows
        .iter()
        .all(|row| (&row.setting.code, row.setting.erasures) == (&setting.code, setting.erasures));
    let series = series(&rows, has_one_code);
    let (subject, panels) = if setting.snr.is_some() {
        let panels = vec![panel(&series, Rate::Words), panel(&series, Rate::Bits)];
        ("BPSK on the Gaussian channel", panels)
    } else {
        let marks = if has_one_code { marks(&series) } else { Vec::new() };
        ("Failure rate", vec![Panel { marks, ..panel(&series, Rate::Words) }])
    };
    let title = if has_one_code {
        format!("{subject}: the {}", code_name(setting))
    } else {
        subject.into()
    };
    let legend = series.into_iter().map(|series| series.name).collect();
    Chart { title, legend, panels }.to_svg()
}

/// Eb/N0, or the errors of a row; on the symmetric channel, their mean.
fn abscissa(row: &Row) -> f64 {
    let setting = &row.setting;
    let mean = setting.probability.unwrap_or(0.0).clamp(0.0, 1.0)
        * setting.length.saturating_sub(setting.erasures) as f64;
    setting
        .snr
        .map(|snr| snr.clamp(-100.0, 100.0))
        .or(setting.errors.map(|errors| errors as f64))
        .unwrap_or(mean)
}

fn code_name(setting: &Setting) -> String {
    let erasures = if setting.erasures > 0 {
        format!(" with {} erasures", setting.erasures)
    } else {
        String::new()
    };
    format!("[{}, {}] code{erasures}", setting.length, setting.dimension)
}

fn series<'a>(rows: &[&'a Row], has_one_code: bool) -> Vec<Series<'a>> {
    let key = |row: &'a Row| {
        let Setting {
            code, decoder, interleave, erasures, erasure_probability, max_errors, ..
        } = &row.setting;
        (code, decoder, interleave, erasures, erasure_probability, max_errors)
    };
    let mut all: Vec<Series> = Vec::new();
    for &row in rows {
        if let Some(series) = all.iter_mut().find(|series| key(series.rows[0]) == key(row)) {
            series.rows.push(row);
            continue;
        }
        let setting = &row.setting;
        let code = if has_one_code { String::new() } else { code_name(setting) + ", " };
        let block =
            setting.interleave.map(|words| format!(", {words} interleaved")).unwrap_or_default();
        let limit =
            setting.max_errors.map(|errors| format!(", radius {errors}")).unwrap_or_default();
        let erasing = setting
            .erasure_probability
            .map(|share| format!(", {share} erased"))
            .unwrap_or_default();
        let name = format!("{code}{}{block}{limit}{erasing}", setting.decoder);
        all.push(Series { name, rows: vec![row] });
    }
    all.iter_mut()
        .for_each(|series| series.rows.sort_by(|a, b| abscissa(a).total_cmp(&abscissa(b))));
    all
}

/// The classical radii, and that of each decoder.
fn marks(series: &[Series]) -> Vec<Mark> {
    let mark = |name: &str, radius: Option<usize>, series: Option<usize>| {
        Some(Mark { name: format!("{name}: {}", radius?), x: radius? as f64, series })
    };
    let setting = &series[0].rows[0].setting;
    let mut marks = Vec::new();
    if setting.erasures == 0 {
        marks.extend(mark("half the distance", setting.half_distance, None));
        marks.extend(mark("Sudan, best ℓ", setting.sudan_radius, None));
    }
    for (index, Series { name, rows }) in series.iter().enumerate() {
        marks.extend(mark(name, rows[0].setting.radius, Some(index)));
    }
    marks
}

fn panel(series: &[Series], rate: Rate) -> Panel {
    let setting = &series[0].rows[0].setting;
    let is_gaussian = setting.snr.is_some();
    let [x_name, y_name] = match rate {
        Rate::Bits => ["Eb/N0 (dB)", "bit error rate"],
        Rate::Words if is_gaussian => ["Eb/N0 (dB)", "frame error rate"],
        Rate::Words if setting.errors.is_some() => ["errors", "failed or wrong"],
        Rate::Words => ["mean errors", "failed or wrong"],
    };
    let points = |series: &Series| series.rows.iter().map(|row| point(row, rate)).collect();
    Panel {
        abscissa: if is_gaussian { Abscissa::Real } else { Abscissa::Count },
        x_name,
        y_name,
        ceiling: if matches!(rate, Rate::Bits) { 0.5 } else { 2.0 },
        series: series.iter().map(points).collect(),
        marks: Vec::new(),
    }
}

fn point(row: &Row, rate: Rate) -> Point {
    let (rate, (low, high)) = match rate {
        Rate::Words => (row.failure_rate(), row.failure_interval()),
        Rate::Bits => {
            (row.bit_error_rate().unwrap_or(0.0), row.bit_error_interval().unwrap_or((0.0, 1.0)))
        }
    };
    Point { x: abscissa(row), rate, low, high }
}
