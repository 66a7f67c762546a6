//! Error rates on a logarithmic axis, as SVG.

use plotters::{coord::Shift, prelude::*};

use super::{Row, Setting};
use crate::{Error, Result};

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const GREY: RGBColor = RGBColor(90, 90, 90);
const FONT: &str = "sans-serif";
const WIDTH: u32 = 900;
const CHART_HEIGHT: u32 = 480;
const LINE_HEIGHT: u32 = 22;
const LEFT_MARGIN: i32 = 84;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = std::result::Result<(), Box<dyn std::error::Error>>;

/// The rows of one decoder on one code, from left to right.
struct Series<'a> {
    name: String,
    colour: RGBColor,
    rows: Vec<&'a Row>,
}

/// What a panel shows on its vertical axis.
#[derive(Clone, Copy)]
enum Rate {
    Words,
    Bits,
}

/// A radius to mark with a vertical line.
struct Mark {
    name: String,
    errors: f64,
    colour: RGBColor,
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
    let mut picture = String::new();
    draw(&mut picture, &rows)
        .map_err(|error| Error::Invalid(format!("cannot draw the plot: {error}")))?;
    Ok(picture)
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
        (&row.setting.code, &row.setting.decoder, row.setting.interleave, row.setting.erasures)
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
        let name = format!("{code}{}{block}", setting.decoder);
        all.push(Series { name, colour: COLOURS[all.len() % COLOURS.len()], rows: vec![row] });
    }
    all.iter_mut()
        .for_each(|series| series.rows.sort_by(|a, b| abscissa(a).total_cmp(&abscissa(b))));
    all
}

fn marks(series: &[Series]) -> Vec<Mark> {
    let setting = &series[0].rows[0].setting;
    let classical =
        [("half the distance", setting.half_distance), ("Sudan, best ℓ", setting.sudan_radius)];
    let classical = classical
        .into_iter()
        .filter(|_| setting.erasures == 0)
        .map(|(name, radius)| (name, radius, GREY));
    let ours = series
        .iter()
        .map(|series| (series.name.as_str(), series.rows[0].setting.radius, series.colour));
    let mark = |(name, radius, colour): (&str, Option<usize>, RGBColor)| {
        Some(Mark { name: format!("{name}: {}", radius?), errors: radius? as f64, colour })
    };
    classical.chain(ours).filter_map(mark).collect()
}

fn draw(picture: &mut String, rows: &[&Row]) -> Drawn {
    let setting = &rows[0].setting;
    let has_one_code = rows
        .iter()
        .all(|row| (&row.setting.code, row.setting.erasures) == (&setting.code, setting.erasures));
    let series = series(rows, has_one_code);
    let legend_lines = series.len().div_ceil(2) as u32;
    let height = CHART_HEIGHT + (legend_lines + 2) * LINE_HEIGHT;
    let root = SVGBackend::with_string(picture, (WIDTH, height)).into_drawing_area();
    root.fill(&WHITE)?;
    let (area, footer) = root.split_vertically(CHART_HEIGHT);
    let subject =
        if setting.snr.is_some() { "BPSK on the Gaussian channel" } else { "Failure rate" };
    let title = if has_one_code {
        format!("{subject}: the {}", code_name(setting))
    } else {
        subject.into()
    };
    let area = area.margin(10, 0, 0, 0).titled(&title, (FONT, 24))?;
    if setting.snr.is_some() {
        let (left, right) = area.split_horizontally(WIDTH / 2);
        draw_panel(&left, &series, &[], Rate::Words)?;
        draw_panel(&right, &series, &[], Rate::Bits)?;
    } else {
        draw_panel(
            &area,
            &series,
            &if has_one_code { marks(&series) } else { Vec::new() },
            Rate::Words,
        )?;
    }

    for (index, series) in series.iter().enumerate() {
        let [column, line] = [index as u32 / legend_lines, index as u32 % legend_lines];
        let corner = (LEFT_MARGIN + (column * WIDTH / 2) as i32, (line * LINE_HEIGHT) as i32 + 6);
        footer.draw_text(
            &format!("● {}", series.name),
            &(FONT, 17).into_font().color(&series.colour),
            corner,
        )?;
    }
    footer.draw_text(
        "Bars are 95% intervals. A triangle is the upper end of one with no failures.",
        &(FONT, 15).into_font().color(&GREY),
        (LEFT_MARGIN, (legend_lines * LINE_HEIGHT) as i32 + 16),
    )?;
    Ok(root.present()?)
}

impl Rate {
    /// The rate of a row, and the ends of its interval.
    fn of(self, row: &Row) -> [f64; 3] {
        let (rate, (low, high)) = match self {
            Self::Words => (row.failure_rate(), row.failure_interval()),
            Self::Bits => (
                row.bit_error_rate().unwrap_or(0.0),
                row.bit_error_interval().unwrap_or((0.0, 1.0)),
            ),
        };
        [rate, low, high]
    }
}

fn draw_panel(area: &Area, series: &[Series], marks: &[Mark], rate: Rate) -> Drawn {
    let rows = || series.iter().flat_map(|series| series.rows.iter().copied());
    let setting = &series[0].rows[0].setting;
    let is_gaussian = setting.snr.is_some();
    let abscissas = || rows().map(abscissa).chain(marks.iter().map(|mark| mark.errors));
    let left = abscissas().fold(f64::INFINITY, f64::min);
    let right = abscissas().fold(f64::NEG_INFINITY, f64::max);
    let margin = ((right - left) * 0.04).max(if is_gaussian { 0.1 } else { 1.0 });
    let lowest =
        rows().flat_map(|row| rate.of(row)).filter(|&value| value > 0.0).fold(0.1, f64::min);
    let floor = 10f64.powf((lowest / 1.5).log10().floor());
    let ceiling = if matches!(rate, Rate::Bits) { 0.5 } else { 2.0 };

    let mut chart =
        ChartBuilder::on(area)
            .margin(14)
            .x_label_area_size(48)
            .y_label_area_size(70)
            .build_cartesian_2d(left - margin..right + margin, (floor..ceiling).log_scale())?;
    let [x_name, y_name] = match rate {
        Rate::Bits => ["Eb/N0 (dB)", "bit error rate"],
        Rate::Words if is_gaussian => ["Eb/N0 (dB)", "frame error rate"],
        Rate::Words => {
            [if setting.errors.is_some() { "errors" } else { "mean errors" }, "failed or wrong"]
        }
    };
    let x_label = |x: &f64| {
        if is_gaussian || x.fract() == 0.0 {
            format!("{}", (x * 1e6).round() / 1e6)
        } else {
            String::new()
        }
    };
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(RGBColor(230, 230, 230))
        .label_style((FONT, 17))
        .x_desc(x_name)
        .y_desc(y_name)
        .x_label_formatter(&x_label)
        .y_label_formatter(&|y| format!("{y:.0e}"))
        .draw()?;

    for (index, mark) in marks.iter().enumerate() {
        chart.draw_series([PathElement::new(
            [(mark.errors, floor), (mark.errors, ceiling)],
            mark.colour.mix(0.5),
        )])?;
        // Names run up the left of their lines, side by side where radii are equal.
        let earlier =
            marks[..index].iter().filter(|other| other.errors == mark.errors).count() as i32;
        let font = (FONT, 15).into_font().transform(FontTransform::Rotate270).color(&mark.colour);
        chart.draw_series([EmptyElement::at((mark.errors, floor.powf(0.55)))
            + Text::new(mark.name.clone(), (-15 - 14 * earlier, 0), font)])?;
    }
    for (index, Series { colour, rows, .. }) in series.iter().enumerate() {
        // Against whole errors, decoders stand slightly apart, so that equal rates do not hide each other.
        let dodge = (index as f64 - (series.len() - 1) as f64 / 2.0)
            * (right - left + 2.0 * margin)
            / 170.0;
        let at = |row: &Row, value: f64| {
            (abscissa(row) + if is_gaussian { 0.0 } else { dodge }, value.clamp(floor, ceiling))
        };
        let (seen, unseen): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| rate.of(row)[0] > 0.0);
        let points: Vec<_> = seen.iter().map(|row| at(row, rate.of(row)[0])).collect();
        let bar =
            |row: &&Row| PathElement::new([1, 2].map(|end| at(row, rate.of(row)[end])), colour);
        let triangle = |row: &&Row| {
            EmptyElement::at(at(row, rate.of(row)[2]))
                + Polygon::new([(-3, 0), (3, 0), (0, 8)], colour.filled())
        };
        chart.draw_series(
            seen.iter().map(bar).chain([PathElement::new(points.clone(), colour.stroke_width(2))]),
        )?;
        chart
            .draw_series(points.into_iter().map(|point| Circle::new(point, 3, colour.filled())))?;
        chart.draw_series(unseen.iter().map(triangle))?;
    }
    Ok(())
}
