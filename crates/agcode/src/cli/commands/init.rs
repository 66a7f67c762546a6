//! `init`: code files to start from.

use std::io::Write;

use crate::{
    Error, Result,
    cli::{
        arguments::InitArguments,
        terminal::{print, with_spinner},
    },
    curves::named::{NAMES, NAMES_WITH_PARAMETER},
    files::{STARTER_CODE_FILE, parse_curve, parse_field},
};

/// A curve with more points than this gets a code on its first ones.
const MAX_POINTS: usize = 4096;

const REED_SOLOMON: &str = r#"# The Reed–Solomon code RS(255, 223), which corrects 16 bytes.
family = "reed-solomon"
field = 256
dimension = 223     # or distance = 33
first_root = 1      # the roots are a^1, …, a^32
"#;

const BCH: &str = r#"# The binary BCH code [255, 215], which corrects 5 bits.
family = "bch"
field = 256         # the field of the roots
distance = 11
subfield = 2        # the field of the symbols
"#;

const GOPPA: &str = r#"# A binary Goppa code [256, 216], which corrects 5 bits.
family = "goppa"
field = 256
polynomial = "x^5 + x^2 + 1"
points = "all"      # the elements that are not roots; or a count, or a list
subfield = 2        # the field of the symbols
"#;

const QUANTUM: &str = r#"# A CSS code [[64, 1]] over GF(16) with a transversal CCZ. `agcode search` gives it more logical symbols.
quantum = "css"
field = 16
curve = "hermitian"
divisor = "25*inf"      # C_1
stabilizer = "24*inf"   # C_2, which must lie in C_1
qubits = false          # true writes each symbol as 4 qubits
"#;

pub fn init(arguments: &InitArguments) -> Result<()> {
    let name =
        arguments.name.as_deref().map(|name| name.trim().to_lowercase().replace(['_', '–'], "-"));
    let text = match (name.as_deref(), &arguments.field) {
        (None, _) => STARTER_CODE_FILE.into(),
        (Some("reed-solomon"), None) => REED_SOLOMON.into(),
        (Some("bch"), None) => BCH.into(),
        (Some("goppa"), None) => GOPPA.into(),
        (Some("quantum"), None) => QUANTUM.into(),
        (Some(name), field) => {
            with_spinner("building the curve", || on_named_curve(name, field.as_deref()))?
        }
    };
    print(|out| out.write_all(text.as_bytes()))
}

/// A one-point code of about the rate 1/2, if the genus allows that.
fn on_named_curve(name: &str, field: Option<&str>) -> Result<String> {
    let (family, argument) = name.split_once('(').unwrap_or((name, ""));
    let numbers = Vec::from_iter(
        argument.trim_end_matches(')').split(',').map_while(|text| text.trim().parse::<u64>().ok()),
    );
    let number = numbers.first().copied().unwrap_or(2);
    let order = match family.trim() {
        "line" | "giulietti-korchmaros" | "giulietti-korchmáros" => 64,
        "suzuki" | "ree" | "skabelund" if !numbers.is_empty() => number,
        "hermitian" if !numbers.is_empty() => number.saturating_pow(2),
        "ggs" => number.saturating_pow(2 * numbers.get(1).map_or(3, |&n| n.min(64) as u32)),
        "ree" => 3,
        "klein" | "suzuki" | "skabelund" => 8,
        "hermitian" => 16,
        "norm-trace" => number.saturating_pow(3),
        "garcia-stichtenoth" if number <= 5 => 16,
        "garcia-stichtenoth" => 4,
        _ => {
            return Err(Error::Invalid(format!(
                "`{name:.60}` is not the name of a curve; choose one of {}, or without --field one of reed-solomon, bch, goppa, quantum",
                [&NAMES[..], &NAMES_WITH_PARAMETER].concat().join(", ")
            )));
        }
    };
    let field = parse_field(field.unwrap_or(&order.to_string()))?;
    let curve = parse_curve(&field, &[], name)?;
    let place = curve.parse_place("inf").or_else(|_| curve.parse_place("(0, 0)"))?;
    let available =
        curve.rational_places().filter(|point| *point != place).take(MAX_POINTS + 1).count();
    let length = available.min(MAX_POINTS);
    let points = if available > length { length.to_string() } else { "\"all\"".into() };
    let genus = curve.genus();
    let degree = ((length + genus) / 2).min(length * 3 / 4);
    Ok(format!(
        "# A code of length {length} on a curve of genus {genus}.\n\
         field = {}\n\
         curve = \"{name}\"\n\
         divisor = \"{degree}*{place}\"\n\
         points = {points}\n",
        crate::Field::order(&field)
    ))
}
