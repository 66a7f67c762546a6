//! The failure rate against the errors, on a logarithmic axis, as SVG.

use std::io;

use crate::simulation::Row;
use plotters::prelude::*;

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const GREY: RGBColor = RGBColor(90, 90, 90);
const FONT: &str = "sans-serif";

/// A radius to mark with a vertical line.
struct Mark {
    name: String,
    errors: f64,
    colour: RGBColor,
}

pub fn draw(rows: &[Row]) -> io::Result<String> {
    let rows: Vec<_> = rows.iter().filter(|row| row.trials() > 0).collect();
    let mut picture = String::new();
    if rows.is_empty() {
        return Err(io::Error::other("there are no trials to plot"));
    }
    draw_chart(&mut picture, &rows).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(picture)
}

/// The errors of a row; on the symmetric channel, their mean.
fn errors(row: &Row) -> f64 {
    let setting = &row.setting;
    setting.errors.map_or(
        setting.probability.unwrap_or(0.0).clamp(0.0, 1.0)
            * setting.length.saturating_sub(setting.erasures) as f64,
        |errors| errors as f64,
    )
}

fn marks(series: &[&[&Row]]) -> Vec<Mark> {
    let setting = &series[0][0].setting;
    let classical =
        [("half the distance", setting.half_distance), ("Sudan, best ℓ", setting.sudan_radius)]
            .into_iter()
            .filter(|_| setting.erasures == 0);
    let ours = series
        .iter()
        .zip(COLOURS.iter().cycle())
        .map(|(rows, &colour)| (rows[0].setting.decoder.clone(), rows[0].setting.radius, colour));
    let all = classical.map(|(name, radius)| (name.to_string(), radius, GREY)).chain(ours);
    all.filter_map(|(name, radius, colour)| {
        Some(Mark { name: format!("{name}: {}", radius?), errors: radius? as f64, colour })
    })
    .collect()
}

fn draw_chart(picture: &mut String, rows: &[&Row]) -> Result<(), Box<dyn std::error::Error>> {
    let series: Vec<_> = rows.chunk_by(|a, b| a.setting.decoder == b.setting.decoder).collect();
    let marks = marks(&series);
    let setting = &rows[0].setting;
    let abscissas =
        || rows.iter().map(|row| errors(row)).chain(marks.iter().map(|mark| mark.errors));
    let left = abscissas().fold(f64::INFINITY, f64::min);
    let right = abscissas().fold(0.0, f64::max);
    let margin = ((right - left) * 0.04).max(1.0);
    let lowest = rows
        .iter()
        .map(|row| row.failure_interval())
        .map(|(low, high)| if low > 0.0 { low } else { high })
        .fold(0.1, f64::min);
    let floor = 10f64.powf((lowest / 2.0).log10().floor());
    let ceiling = 2.0;

    let root = SVGBackend::with_string(picture, (900, 560)).into_drawing_area();
    root.fill(&WHITE)?;
    let (area, footer) = root.split_vertically(505);
    footer.draw_text(
        "Bars are exact 95% intervals. A triangle is the upper end of one with no failures.",
        &(FONT, 15).into_font().color(&GREY),
        (84, 32),
    )?;
    let erasures = if setting.erasures > 0 {
        format!(", with {} erasures", setting.erasures)
    } else {
        String::new()
    };
    let mut chart = ChartBuilder::on(&area)
        .caption(
            format!(
                "Failure rate on the [{}, {}] code{erasures}",
                setting.length, setting.dimension
            ),
            (FONT, 24),
        )
        .margin(14)
        .x_label_area_size(48)
        .y_label_area_size(70)
        .build_cartesian_2d(left - margin..right + margin, (floor..ceiling).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(RGBColor(230, 230, 230))
        .label_style((FONT, 16))
        .x_desc(if setting.errors.is_some() { "errors" } else { "mean errors" })
        .y_desc("failed or wrong")
        .x_label_formatter(&|&x| if x.fract() == 0.0 { format!("{x}") } else { String::new() })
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
    let mut legend = 84;
    for (index, (rows, &colour)) in series.iter().zip(COLOURS.iter().cycle()).enumerate() {
        // Decoders stand slightly apart, so that equal rates do not hide each other.
        let dodge = (index as f64 - (series.len() - 1) as f64 / 2.0)
            * (right - left + 2.0 * margin)
            / 170.0;
        let (seen, unseen): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| row.failure_rate() > 0.0);
        let at = |row: &Row, rate: f64| (errors(row) + dodge, rate);
        let points: Vec<_> = seen.iter().map(|row| at(row, row.failure_rate())).collect();
        let bar = |row: &&Row| {
            PathElement::new(
                <[f64; 2]>::from(row.failure_interval()).map(|rate| at(row, rate)),
                colour,
            )
        };
        let triangle = |row: &&Row| {
            EmptyElement::at(at(row, row.failure_interval().1))
                + Polygon::new([(-3, 0), (3, 0), (0, 8)], colour.filled())
        };
        chart
            .draw_series(seen.iter().map(bar).chain([PathElement::new(points.clone(), colour)]))?;
        chart
            .draw_series(points.into_iter().map(|point| Circle::new(point, 3, colour.filled())))?;
        chart.draw_series(unseen.iter().map(triangle))?;
        let name = format!("● {}", rows[0].setting.decoder);
        footer.draw_text(&name, &(FONT, 16).into_font().color(&colour), (legend, 6))?;
        legend += 8 * name.chars().count() as i32 + 20;
    }
    Ok(root.present()?)
}
