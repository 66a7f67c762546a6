//! Results as a table, as CSV or as JSON.

use std::io::{self, Write};

use crate::{
    Result,
    files::FileKind,
    simulation::{RESULTS_FORMAT, Row, STRATIFIED_RESULTS_FORMAT, plot, write_results},
};

use crate::cli::{
    arguments::{ReportArguments, ReportFormat},
    terminal::{print, write_table},
};

/// Refuses, before any work, a `--plot` that would replace a file of another kind.
pub fn check_plot(arguments: &ReportArguments) -> Result<()> {
    arguments.plot.iter().try_for_each(|path| FileKind::Picture.check_may_replace(path))
}

pub fn report(arguments: &ReportArguments, rows: &[Row]) -> Result<()> {
    let printed =
        print(|out| match if arguments.json { ReportFormat::Json } else { arguments.format } {
            ReportFormat::Table => table(out, rows),
            ReportFormat::Csv => csv(out, rows),
            ReportFormat::Json => write_results(out, rows),
        });
    if let Some(path) = &arguments.plot {
        FileKind::Picture.write(path, &plot(rows)?)?;
    }
    printed
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn table(out: &mut impl Write, rows: &[Row]) -> io::Result<()> {
    let is_gaussian = rows.iter().any(|row| row.setting.snr.is_some());
    let noise = match rows.iter().all(|row| row.setting.errors.is_some()) {
        true => "errors",
        false if is_gaussian => "Eb/N0",
        false => "probability",
    };
    let mut head: Vec<_> =
        ["decoder", noise, "trials", "correct", "failed", "wrong", "failure rate", "95% interval"]
            .map(String::from)
            .into();
    head.extend(
        ["bit error rate", "95% interval"].into_iter().filter(|_| is_gaussian).map(String::from),
    );
    head.push("µs/decode".into());
    let rate = |rate: f64| {
        if rate == 0.0 || rate == 1.0 { rate.to_string() } else { format!("{rate:.2e}") }
    };
    let line = |row: &Row| {
        let mut cells = vec![
            row.setting.decoder.clone(),
            optional(row.setting.errors) + &optional(row.setting.probability.or(row.setting.snr)),
        ];
        cells.extend(
            [row.trials(), row.correct, row.failed, row.wrong].map(|count| count.to_string()),
        );
        let of_bits = row.bit_error_rate().zip(row.bit_error_interval());
        for (value, (low, high)) in
            [(row.failure_rate(), row.failure_interval())].into_iter().chain(of_bits)
        {
            cells.extend([rate(value), format!("{} to {}", rate(low), rate(high))]);
        }
        cells.push(format!("{:.1}", row.seconds_per_decode() * 1e6));
        cells
    };
    write_table(out, &[head].into_iter().chain(rows.iter().map(line)).collect::<Vec<_>>(), 1)
}

fn csv(out: &mut impl Write, rows: &[Row]) -> io::Result<()> {
    let rates = "failure_rate,failure_low,failure_high,failed_low,failed_high,wrong_low,wrong_high";
    let is_extended = rows.iter().any(|row| row.setting.format() > RESULTS_FORMAT);
    let more = if is_extended {
        ",snr,interleave,bit_error_rate,bit_error_low,bit_error_high"
    } else {
        ""
    };
    let has_strata = rows.iter().any(|row| row.setting.format() == STRATIFIED_RESULTS_FORMAT);
    let last = if has_strata { ",erasure_probability,max_errors,strata" } else { "" };
    writeln!(
        out,
        "format,decoder,errors,probability,erasures,seed,trials,correct,failed,wrong,{rates},seconds_per_decode{more}{last}"
    )?;
    for row in rows {
        let setting = &row.setting;
        let trials = row.trials();
        write!(
            out,
            "{},{},{},{},{},{}",
            setting.format(),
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
        for (low, high) in [row.failure_interval()].into_iter().chain(row.intervals_by_outcome()) {
            write!(out, ",{low:e},{high:e}")?;
        }
        write!(out, ",{:e}", row.seconds_per_decode())?;
        if is_extended {
            let (low, high) = row.bit_error_interval().unzip();
            let rates = [row.bit_error_rate(), low, high]
                .map(|rate| optional(rate.map(|rate| format!("{rate:e}"))));
            write!(
                out,
                ",{},{},{}",
                optional(setting.snr),
                optional(setting.interleave),
                rates.join(",")
            )?;
        }
        if has_strata {
            let count = optional(setting.strata.map(|strata| strata.count));
            write!(
                out,
                ",{},{},{count}",
                optional(setting.erasure_probability),
                optional(setting.max_errors)
            )?;
        }
        writeln!(out)?;
    }
    Ok(())
}
