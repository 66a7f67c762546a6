//! `reproduce`: the paper's tables, measured beside the printed values.

mod measure;
mod paper;

use std::io::{self, Write};

use crate::Result;
use serde_json::json;

use self::{
    measure::{Measured, measure},
    paper::{Printed, ROWS},
};
use crate::cli::{
    arguments::ReproduceArguments,
    options,
    terminal::{print, with_spinner, write_table},
};

const FIGURES: [&str; 4] = ["half the distance", "Sudan's radius", "the radius", "Δ_0"];

pub fn reproduce(arguments: &ReproduceArguments) -> Result<()> {
    options::start_threads(&arguments.threads)?;
    let measure = |row| Ok((row, measure(row, arguments.trials, arguments.seed)?));
    let rows: Vec<_> =
        with_spinner("decoding", || ROWS.iter().map(measure).collect::<Result<_>>())?;
    print(|out| {
        if arguments.json {
            writeln!(out, "{}", json!(rows.iter().map(object).collect::<Vec<_>>()))
        } else {
            table(out, &rows)
        }
    })
}

/// The known slips of a row, and each printed radius that its own formula does not give.
fn slips((printed, measured): &(&Printed, Measured)) -> Vec<String> {
    let differing = (0..3).filter(|&index| printed.figures[index] != measured.figures[index]);
    let radii = differing.map(|index| {
        format!("{} is {}, not {}", FIGURES[index], measured.figures[index], printed.figures[index])
    });
    radii.chain(printed.slip.map(String::from)).collect()
}

fn object(row @ (printed, measured): &(&Printed, Measured)) -> serde_json::Value {
    let figures = |[half, sudan, radius, gap]: [i64; 4]| json!({"half_distance": half, "sudan_radius": sudan, "radius": radius, "first_gap": gap});
    json!({
        "row": printed.name, "curve": printed.curve, "length": printed.length, "degree": printed.degree, "ell": printed.ell,
        "errors": printed.errors, "tie": printed.is_tie, "starred": measured.is_starred, "printed": figures(printed.figures),
        "measured": figures(measured.figures), "falls": measured.falls, "trials": measured.trials, "corrected": measured.corrected,
        "our_decoder": measured.ours.map(|ours| ours.method.to_string()), "solved_by_ours": measured.ours.map(|ours| ours.solved), "slips": slips(row),
    })
}

fn table(out: &mut impl Write, rows: &[(&Printed, Measured)]) -> io::Result<()> {
    let head = [
        "row",
        "curve",
        "n",
        "deg G",
        "ℓ",
        "t",
        "half",
        "Sudan",
        "radius",
        "Δ_0",
        "fall of dim S",
        "paper's decoder",
        "ours",
    ];
    let line = |row @ (printed, measured): &(&Printed, Measured)| {
        let marks = [(measured.is_starred, "*"), (!slips(row).is_empty(), "!")]
            .map(|(applies, mark)| if applies { mark } else { "" });
        let mut cells = vec![format!("{}{}", printed.name, marks.concat())];
        cells.extend(
            [printed.curve, printed.length, printed.degree as usize, printed.ell, printed.errors]
                .map(|number| number.to_string()),
        );
        cells.extend(
            measured
                .figures
                .iter()
                .zip(printed.figures)
                .map(|(measured, printed)| format!("{measured} ({printed})")),
        );
        let falls: Vec<_> =
            measured.falls.iter().map(|(fall, times)| format!("{fall}×{times}")).collect();
        cells.extend([
            format!("{} ({})", falls.join(", "), printed.falls),
            format!("{} of {}", measured.corrected, measured.trials),
        ]);
        let means = if printed.is_tie { "list, both codewords" } else { "search" };
        cells.extend(
            measured.ours.map(|ours| format!("{means}: {} of {}", ours.solved, measured.trials)),
        );
        cells
    };
    writeln!(
        out,
        "Tables 1 and 2 of the paper: measured (printed). Δ_0 is the median, and 3×9 is nine falls of 3.\n"
    )?;
    write_table(
        out,
        &[head.map(String::from).into()]
            .into_iter()
            .chain(rows.iter().map(line))
            .collect::<Vec<_>>(),
        1,
    )?;
    writeln!(out, "\n* deg(F + ℓG) ≥ n\n! a slip in the paper:")?;
    rows.iter().try_for_each(|row| {
        slips(row).iter().try_for_each(|slip| writeln!(out, "  {}: {slip}", row.0.name))
    })
}
