//! Code files: TOML with a field, a curve, a divisor and points, or with the numbers of a family of codes.

mod goppa;
mod reed_solomon;
mod text;
mod write;

use std::{fs::File, io::Read, ops::Range, path::Path};

use codes::{AgCode, Code, Kind, Points, SubfieldCode, limits::MAX_LENGTH};
use curves::{Curve, Place};
use galois::{Field, Gf, Limit, notation::check_name};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use self::text::{PlainText, as_typed_by_a_program};
pub use self::write::{curve_keys, declared_variables, field_keys, quoted, write_code};
use super::{
    lines::{read_text, with_encoding_hint},
    setting::{name_generator, parse_curve, parse_field, split_names},
};
use crate::{Error, Result};

/// The version of the code file format. A file may state it as `format = 1`.
pub const CODE_FILE_FORMAT: u32 = 1;
/// The size of the largest code file, in bytes.
pub const MAX_CODE_FILE_SIZE: usize = 1 << 22;
/// A commented code file to start from.
pub const STARTER_CODE_FILE: &str = include_str!("../starter.toml");

/// Characters outside strings and comments: a comma for each point, and the keys. Each can cost the
/// TOML parser a hundred bytes.
const MAX_STRUCTURE: usize = MAX_LENGTH + 1024;
const STRUCTURE: Limit = Limit::new(
    "the number of values in the file",
    MAX_LENGTH,
    "give `points` as a count in place of a list",
);
const FILE_SIZE: Limit = Limit::new(
    "the size of the file in bytes",
    MAX_CODE_FILE_SIZE,
    "give `points` as a count in place of a list",
);
const KEYS: [&str; 11] = [
    "field",
    "modulus",
    "generator",
    "variables",
    "curve",
    "divisor",
    "points",
    "kind",
    "subfield",
    "cartier",
    "format",
];

/// Builds the code of a file that has no subfield.
pub fn open_code(path: impl AsRef<Path>) -> Result<AgCode<Gf>> {
    whole(open_any_code(&path)?, path.as_ref().display())
}

/// Builds the code of a text in the form of a code file that has no subfield. Messages call the text `name`.
pub fn read_code(reader: impl Read, name: &str) -> Result<AgCode<Gf>> {
    whole(read_any_code(reader, name)?, name)
}

fn whole(code: Code<Gf>, name: impl std::fmt::Display) -> Result<AgCode<Gf>> {
    match code {
        Code::Whole(code) => Ok(code),
        _ => Err(Error::Invalid(format!(
            "{name} holds a subfield subcode; read it with `open_any_code` or `read_any_code`"
        ))),
    }
}

/// Builds the code of a file, which may be a subfield subcode.
pub fn open_any_code(path: impl AsRef<Path>) -> Result<Code<Gf>> {
    let name = path.as_ref().display().to_string();
    read_any_code(File::open(path).map_err(|error| Error::io(&name, error))?, &name)
}

/// The same for a text in the form of a code file. Messages call the text `name`.
pub fn read_any_code(mut reader: impl Read, name: &str) -> Result<Code<Gf>> {
    parse(&read_text(&mut reader, name, FILE_SIZE)?, name, None)
}

/// The same, on a curve that is built already. It stands for the text's field and equations.
pub fn read_code_on(curve: &Curve<Gf>, text: &str, name: &str) -> Result<Code<Gf>> {
    parse(text, name, Some(curve))
}

fn parse(text: &str, name: &str, curve: Option<&Curve<Gf>>) -> Result<Code<Gf>> {
    let PlainText { text, structure } = as_typed_by_a_program(text);
    let source = Source { name, text: &text, built_curve: curve };
    if structure > MAX_STRUCTURE {
        return Err(source.error(0..0, STRUCTURE.refuse(format!("up to {structure}"))));
    }
    let table = DeTable::parse(source.text).map_err(|error| {
        source.error(error.span().unwrap_or(0..0), format!("not valid TOML: {}", error.message()))
    })?;
    source.build(table.get_ref())
}

struct Source<'a> {
    name: &'a str,
    text: &'a str,
    built_curve: Option<&'a Curve<Gf>>,
}

type Value<'a> = Spanned<DeValue<'a>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    ReedSolomon,
    Bch,
    Goppa,
}

impl Family {
    fn parse(name: &str) -> std::result::Result<Self, String> {
        match name.to_lowercase().replace(['-', '–', '_', ' '], "").as_str() {
            "reedsolomon" => Ok(Self::ReedSolomon),
            "bch" => Ok(Self::Bch),
            "goppa" => Ok(Self::Goppa),
            _ => Err(format!(
                "`{name}` is not a family of codes; write \"reed-solomon\", \"bch\" or \"goppa\", or leave `family` out and give a curve"
            )),
        }
    }
}

/// Where the value of a key stands, or else that of `field`.
fn span(table: &DeTable, key: &str) -> Range<usize> {
    table.get(key).or(table.get("field")).map_or(0..0, Spanned::span)
}

impl Source<'_> {
    fn build(&self, table: &DeTable) -> Result<Code<Gf>> {
        if let Some(format) = table.get("format") {
            self.read(format, |text| {
                if text == CODE_FILE_FORMAT.to_string() {
                    Ok(())
                } else {
                    Err(format!("format {text} needs a newer agcode"))
                }
            })?;
        }
        if let Some(family) = table.get("family") {
            return match self.read(family, Family::parse)? {
                Family::Goppa => self.goppa(table),
                family => self.reed_solomon(table, family),
            };
        }
        self.check_keys(table, &KEYS)?;
        let is_cartier = match table.get("cartier").map(|value| (value.get_ref(), value.span())) {
            None => false,
            Some((DeValue::Boolean(is_cartier), _)) => *is_cartier,
            Some((_, span)) => {
                return Err(self
                    .error(span, "`cartier` is true or false; the field is given by `subfield`"));
            }
        };
        let code = self.on_curve(table)?;
        let subcode = match self.subfield(table)? {
            None if !is_cartier => return Ok(code.into()),
            subfield if is_cartier => {
                SubfieldCode::cartier(&code, &subfield.unwrap_or(code.field().prime_field()))
            }
            subfield => SubfieldCode::new(&code, &subfield.unwrap_or(code.field().prime_field())),
        };
        let key =
            if matches!(subcode, Err(codes::Error::Parameter(_))) { "cartier" } else { "subfield" };
        Ok(subcode.map_err(|error| self.error(span(table, key), error))?.into())
    }

    fn subfield(&self, table: &DeTable) -> Result<Option<Gf>> {
        let parse =
            |text: &str| parse_field(text).map_err(|error| format!("no such subfield: {error}"));
        table.get("subfield").map(|value| self.read(value, parse)).transpose()
    }

    fn on_curve(&self, table: &DeTable) -> Result<AgCode<Gf>> {
        self.required(table, "field")?;
        let curve = self.required(table, "curve")?;
        let divisor = self.required(table, "divisor")?;
        let field = self.field(table)?;
        let kind = table.get("kind").map(|kind| {
            self.read(kind, |text| match text.to_lowercase().as_str() {
                "evaluation" => Ok(Kind::Evaluation),
                "differential" => Ok(Kind::Differential),
                _ => Err(format!(
                    "`{text}` is not a kind of code; choose \"evaluation\" or \"differential\""
                )),
            })
        });
        let kind = kind.transpose()?;
        let variables = table.get("variables").map(|list| self.variables(list)).transpose()?;
        let variables = variables.unwrap_or_default();
        let curve = match self.built_curve {
            Some(built) => built.clone(),
            None => self.curve(&field, &split_names(&variables), curve)?,
        };
        let divisor_span = divisor.span();
        let divisor = self.read(divisor, |text| curve.parse_divisor(text))?;
        let points = table.get("points").map(|points| self.points(&curve, points)).transpose()?;
        AgCode::new(
            &curve,
            &divisor,
            points.unwrap_or(Points::All),
            kind.unwrap_or(Kind::Evaluation),
        )
        .map_err(|error| {
            let is_about_divisor =
                matches!(error, codes::Error::Curve(curves::Error::Limit { .. }));
            self.error(
                table
                    .get("points")
                    .filter(|_| !is_about_divisor)
                    .map_or(divisor_span, Spanned::span),
                error,
            )
        })
    }

    fn check_keys(&self, table: &DeTable, keys: &[&str]) -> Result<()> {
        let Some(key) = table.keys().find(|key| !keys.contains(&key.get_ref().as_ref())) else {
            return Ok(());
        };
        let hint = match key.get_ref().as_ref() {
            _ if table.contains_key("family") => "",
            "polynomial" => "; this one needs `family = \"goppa\"`",
            key if reed_solomon::KEYS.contains(&key) => {
                "; this one needs `family = \"reed-solomon\"`"
            }
            _ => "",
        };
        Err(self.error(
            key.span(),
            format!("unknown key `{}`; the keys are {}{hint}", key.get_ref(), keys.join(", ")),
        ))
    }

    fn required<'a>(&self, table: &'a DeTable<'a>, key: &str) -> Result<&'a Value<'a>> {
        table.get(key).ok_or_else(|| self.error(0..0, format!("the key `{key}` is missing")))
    }

    /// The field, with its generator's name and its modulus.
    fn field(&self, table: &DeTable) -> Result<Gf> {
        let mut field = self.read(self.required(table, "field")?, parse_field)?;
        if let Some(generator) = table.get("generator") {
            field = self.read(generator, |name| name_generator(&field, name))?;
        }
        if let Some(modulus) = table.get("modulus") {
            field = self.read(modulus, |text| field.with_modulus(text))?;
        }
        Ok(field)
    }

    /// One text, or a list of equations. A fault in one of a list is placed at that one's line.
    fn curve(&self, field: &Gf, variables: &[&str], value: &Value) -> Result<Curve<Gf>> {
        let DeValue::Array(items) = value.get_ref() else {
            return self.read(value, |text| parse_curve(field, variables, text));
        };
        if items.is_empty() {
            return Err(self.error(value.span(), "the list of equations is empty"));
        }
        let equation = |text: &str| {
            if text.is_empty() { Err("the equation is empty") } else { Ok(text.to_string()) }
        };
        let texts: Vec<_> =
            items.iter().map(|item| self.read(item, equation)).collect::<Result<_>>()?;
        parse_curve(field, variables, &texts.join("; ")).map_err(|error| {
            let item = match &error {
                Error::Code(codes::Error::Curve(curves::Error::Equation { number, .. })) => {
                    items.get(number - 1)
                }
                _ => None,
            };
            self.error(item.unwrap_or(value).span(), error)
        })
    }

    /// The declared variables, with commas between them.
    fn variables(&self, list: &Value) -> Result<String> {
        let items = if let DeValue::Array(items) = list.get_ref() {
            items
        } else {
            std::slice::from_ref(list)
        };
        let checked = |text: &str| {
            split_names(text).into_iter().try_for_each(check_name).map(|()| text.to_string())
        };
        let names: Vec<_> =
            items.iter().map(|item| self.read(item, checked)).collect::<Result<_>>()?;
        Ok(names.join(","))
    }

    /// A place in quotes, or a TOML list of its coordinates.
    fn place(&self, curve: &Curve<Gf>, place: &Value) -> Result<Place<Gf>> {
        let DeValue::Array(coordinates) = place.get_ref() else {
            return self.read(place, |text| curve.parse_place(text));
        };
        let field = curve.field();
        let coordinate = |text: &str| match text.parse::<u64>() {
            Ok(number) if field.degree() > 1 && field.characteristic() <= number.into() => {
                Err(format!(
                    "{number} is ambiguous: write \"{number:#x}\" for the integer form, or a residue below the characteristic"
                ))
            }
            _ => Ok(format!("({text})")),
        };
        let texts: Vec<_> =
            coordinates.iter().map(|item| self.read(item, coordinate)).collect::<Result<_>>()?;
        curve
            .parse_place(&format!("[{}]", texts.join(", ")))
            .map_err(|error| self.error(place.span(), error))
    }

    fn points(&self, curve: &Curve<Gf>, points: &Value) -> Result<Points<Gf>> {
        if let DeValue::Array(places) = points.get_ref() {
            return places
                .iter()
                .map(|place| self.place(curve, place))
                .collect::<Result<_>>()
                .map(Points::Places);
        }
        self.count_of_points(points)
    }

    /// `"all"`, or a number.
    fn count_of_points(&self, points: &Value) -> Result<Points<Gf>> {
        self.read(points, |text| match text {
            _ if text.eq_ignore_ascii_case("all") => Ok(Points::All),
            _ if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(Points::First(text.parse().unwrap_or(usize::MAX)))
            }
            _ => Err("points must be \"all\", a count, or a list of places"),
        })
    }

    /// Reads a string or a whole number, and places any fault at its line.
    fn read<T, E: ToString>(
        &self,
        value: &Value,
        parse: impl FnOnce(&str) -> std::result::Result<T, E>,
    ) -> Result<T> {
        let text = match value.get_ref() {
            DeValue::String(text) => text.trim().to_string(),
            DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
                .map_or_else(|_| number.to_string(), |number| number.to_string()),
            other => {
                return Err(self.error(
                    value.span(),
                    format!(
                        "expected a string in quotes or a whole number, not a value of type {}",
                        other.type_str()
                    ),
                ));
            }
        };
        parse(&text).map_err(|error| self.error(value.span(), error))
    }

    fn error(&self, span: Range<usize>, cause: impl ToString) -> Error {
        let line = self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        let code =
            self.text.lines().nth(line).unwrap_or_default().split('#').next().unwrap_or_default();
        Error::input(self.name, line + 1, with_encoding_hint(cause, code))
    }
}
