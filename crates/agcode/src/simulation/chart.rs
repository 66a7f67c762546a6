//! Rates with their intervals on a logarithmic axis, as SVG.

use plotters::{coord::Shift, prelude::*};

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

/// Panels side by side, above one legend.
#[derive(Debug)]
pub struct Chart {
    pub title: String,
    /// The name of each series.
    pub legend: Vec<String>,
    pub panels: Vec<Panel>,
}

#[derive(Debug)]
pub struct Panel {
    pub abscissa: Abscissa,
    pub x_name: &'static str,
    pub y_name: &'static str,
    /// The top of the vertical axis.
    pub ceiling: f64,
    /// The points of each series, in the order of the legend.
    pub series: Vec<Vec<Point>>,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abscissa {
    /// Only whole numbers are labelled.
    Count,
    Real,
}

/// A measured rate, and the ends of its interval.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub x: f64,
    pub rate: f64,
    pub low: f64,
    pub high: f64,
}

/// A named vertical line.
#[derive(Debug)]
pub struct Mark {
    pub name: String,
    pub x: f64,
    /// The series whose colour it takes. Without one, it is grey.
    pub series: Option<usize>,
}

fn colour(series: usize) -> RGBColor {
    COLOURS[series % COLOURS.len()]
}

impl Chart {
    pub fn to_svg(&self) -> Result<String> {
        let mut picture = String::new();
        self.draw(&mut picture)
            .map_err(|error| Error::Invalid(format!("cannot draw the plot: {error}")))?;
        Ok(picture)
    }

    fn draw(&self, picture: &mut String) -> Drawn {
        let legend_lines = self.legend.len().div_ceil(2) as u32;
        let height = CHART_HEIGHT + (legend_lines + 2) * LINE_HEIGHT;
        let root = SVGBackend::with_string(picture, (WIDTH, height)).into_drawing_area();
        root.fill(&WHITE)?;
        let (area, footer) = root.split_vertically(CHART_HEIGHT);
        let area = area.margin(10, 0, 0, 0).titled(&self.title, (FONT, 24))?;
        for (panel, area) in self.panels.iter().zip(area.split_evenly((1, self.panels.len()))) {
            panel.draw(&area)?;
        }

        for (index, name) in self.legend.iter().enumerate() {
            let column = index as u32 / legend_lines;
            let line = index as u32 % legend_lines;
            footer.draw_text(
                &format!("● {name}"),
                &(FONT, 17).into_font().color(&colour(index)),
                (LEFT_MARGIN + (column * WIDTH / 2) as i32, (line * LINE_HEIGHT) as i32 + 6),
            )?;
        }
        footer.draw_text(
            "Bars are 95% intervals. A triangle is the upper end of one with no failures.",
            &(FONT, 15).into_font().color(&GREY),
            (LEFT_MARGIN, (legend_lines * LINE_HEIGHT) as i32 + 16),
        )?;
        Ok(root.present()?)
    }
}

impl Panel {
    fn draw(&self, area: &Area) -> Drawn {
        let is_real = self.abscissa == Abscissa::Real;
        let points = || self.series.iter().flatten();
        let abscissas =
            || points().map(|point| point.x).chain(self.marks.iter().map(|mark| mark.x));
        let left = abscissas().fold(f64::INFINITY, f64::min);
        let right = abscissas().fold(f64::NEG_INFINITY, f64::max);
        let margin = ((right - left) * 0.04).max(if is_real { 0.1 } else { 1.0 });
        let values = points().flat_map(|point| [point.rate, point.low, point.high]);
        let lowest = values.filter(|&value| value > 0.0).fold(0.1, f64::min);
        let floor = 10f64.powf((lowest / 1.5).log10().floor());
        let ceiling = self.ceiling;

        let mut chart = ChartBuilder::on(area)
            .margin(14)
            .x_label_area_size(48)
            .y_label_area_size(70)
            .build_cartesian_2d(left - margin..right + margin, (floor..ceiling).log_scale())?;
        let x_label = |x: &f64| {
            if is_real || x.fract() == 0.0 {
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
            .x_desc(self.x_name)
            .y_desc(self.y_name)
            .x_label_formatter(&x_label)
            .y_label_formatter(&|y| format!("{y:.0e}"))
            .draw()?;

        for (index, mark) in self.marks.iter().enumerate() {
            let colour = mark.series.map_or(GREY, colour);
            let line = [(mark.x, floor), (mark.x, ceiling)];
            chart.draw_series([PathElement::new(line, colour.mix(0.5))])?;
            // Names run up the left of their lines, side by side where the lines coincide.
            let earlier = self.marks[..index].iter().filter(|other| other.x == mark.x).count();
            let font = (FONT, 15).into_font().transform(FontTransform::Rotate270).color(&colour);
            chart.draw_series([EmptyElement::at((mark.x, floor.powf(0.55)))
                + Text::new(mark.name.clone(), (-15 - 14 * earlier as i32, 0), font)])?;
        }
        for (index, series) in self.series.iter().enumerate() {
            let colour = colour(index);
            // At whole numbers, the series stand slightly apart, so that equal rates do not hide each other.
            let dodge = (index as f64 - (self.series.len() - 1) as f64 / 2.0)
                * (right - left + 2.0 * margin)
                / 170.0;
            let at = |point: &Point, value: f64| {
                (point.x + if is_real { 0.0 } else { dodge }, value.clamp(floor, ceiling))
            };
            let (seen, unseen): (Vec<Point>, Vec<Point>) =
                series.iter().partition(|point| point.rate > 0.0);
            let dots: Vec<_> = seen.iter().map(|point| at(point, point.rate)).collect();
            let bar = |point: &Point| {
                PathElement::new([at(point, point.low), at(point, point.high)], colour)
            };
            let triangle = |point: &Point| {
                EmptyElement::at(at(point, point.high))
                    + Polygon::new([(-3, 0), (3, 0), (0, 8)], colour.filled())
            };
            let curve = PathElement::new(dots.clone(), colour.stroke_width(2));
            chart.draw_series(seen.iter().map(bar).chain([curve]))?;
            chart.draw_series(dots.into_iter().map(|dot| Circle::new(dot, 3, colour.filled())))?;
            chart.draw_series(unseen.iter().map(triangle))?;
        }
        Ok(())
    }
}
