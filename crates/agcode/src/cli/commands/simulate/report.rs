//! Results as a table, as CSV or as JSON.

use std::io::{self, Write};

use crate::{
    Error, Result,
    simulation::{RESULTS_FORMAT, Row, clopper_pearson, write_results},
};

use crate::cli::{
    arguments::{ReportArguments, ReportFormat},
    terminal::{print, write_table},
};

pub fn report(arguments: &ReportArguments, rows: &[Row]) -> Result<()> {
    let printed =
        print(|out| match if arguments.json { ReportFormat::Json } else { arguments.format } {
            ReportFormat::Table => table(out, rows),
            ReportFormat::Csv => csv(out, rows),
            ReportFormat::Json => write_results(out, rows),
        });
    if let Some(path) = &arguments.plot {
        super::plot::draw(rows)
            .and_then(|picture| std::fs::write(path, picture))
            .map_err(|error| Error::io(path.display(), error))?;
    }
    printed
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn table(out: &mut impl Write, rows: &[Row]) -> io::Result<()> {
    let noise =
        if rows.iter().any(|row| row.setting.errors.is_none()) { "probability" } else { "errors" };
    let head = [
        "decoder",
        noise,
        "trials",
        "correct",
        "failed",
        "wrong",
        "failure rate",
        "95% interval",
        "µs/decode",
    ]
    .map(String::from)
    .into();
    let rate = |rate: f64| {
        if rate == 0.0 || rate == 1.0 { rate.to_string() } else { format!("{rate:.2e}") }
    };
    let line = |row: &Row| {
        let (low, high) = row.failure_interval();
        let mut cells = vec![
            row.setting.decoder.clone(),
            optional(row.setting.errors) + &optional(row.setting.probability),
        ];
        cells.extend(
            [row.trials(), row.correct, row.failed, row.wrong].map(|count| count.to_string()),
        );
        cells.extend([
            rate(row.failure_rate()),
            format!("{} to {}", rate(low), rate(high)),
            format!("{:.1}", row.seconds_per_decode() * 1e6),
        ]);
        cells
    };
    write_table(out, &[head].into_iter().chain(rows.iter().map(line)).collect::<Vec<_>>(), 1)
}

fn csv(out: &mut impl Write, rows: &[Row]) -> io::Result<()> {
    let rates = "failure_rate,failure_low,failure_high,failed_low,failed_high,wrong_low,wrong_high";
    writeln!(
        out,
        "format,decoder,errors,probability,erasures,seed,trials,correct,failed,wrong,{rates},seconds_per_decode"
    )?;
    for row in rows {
        let setting = &row.setting;
        let trials = row.trials();
        write!(
            out,
            "{RESULTS_FORMAT},{},{},{},{},{}",
            setting.decoder,
            optional(setting.errors),
            optional(setting.probability),
            setting.erasures,
            setting.seed
        )?;
        write!(
            out,
            ",{trials},{},{},{},{:e}",
            row.correct,
            row.failed,
            row.wrong,
            row.failure_rate()
        )?;
        for (low, high) in [row.failed + row.wrong, row.failed, row.wrong]
            .map(|count| clopper_pearson(count, trials))
        {
            write!(out, ",{low:e},{high:e}")?;
        }
        writeln!(out, ",{:e}", row.seconds_per_decode())?;
    }
    Ok(())
}
