//! Code files with `family = "goppa"`.

use codes::{Code, Error, Points, SubfieldCode, limits::MAX_LENGTH};
use curves::Curve;
use galois::{Element, Field, Gf, Limit, Poly, PolyRing, notation};
use toml::de::{DeTable, DeValue};

use super::{Source, Value, span};
use crate::Result;

const KEYS: [&str; 8] =
    ["family", "field", "modulus", "generator", "polynomial", "points", "subfield", "format"];
const LENGTH: Limit =
    Limit::new("the length of the code", MAX_LENGTH, "take fewer points, as with `points = 1000`");

impl Source<'_> {
    pub(super) fn goppa(&self, table: &DeTable) -> Result<Code<Gf>> {
        self.check_keys(table, &KEYS)?;
        let field = self.field(table)?;
        let polynomial =
            self.read(self.required(table, "polynomial")?, |text| polynomial(&field, text))?;
        let points = match table.get("points") {
            Some(points) => self.goppa_points(&field, &polynomial, points)?,
            None => non_roots(&field, &polynomial, None)
                .map_err(|cause| self.error(span(table, "points"), cause))?,
        };
        let subfield = self.subfield(table)?.unwrap_or(field.prime_field());
        let code =
            SubfieldCode::goppa(&field, &polynomial, &points, &subfield).map_err(|error| {
                let key = match error {
                    Error::GoppaRoot(_) | Error::RepeatedPoint(_) | Error::NoPoints => "points",
                    Error::Field(_) => "subfield",
                    _ => "polynomial",
                };
                self.error(span(table, key), error)
            })?;
        Ok(code.into())
    }

    fn goppa_points(
        &self,
        field: &Gf,
        polynomial: &Poly<Gf>,
        points: &Value,
    ) -> Result<Vec<Element>> {
        let DeValue::Array(items) = points.get_ref() else {
            let count = if let Points::First(count) = self.count_of_points(points)? {
                Some(count)
            } else {
                None
            };
            return non_roots(field, polynomial, count)
                .map_err(|cause| self.error(points.span(), cause));
        };
        let element = |text: &str| match text.parse::<i128>() {
            Ok(integer) => u64::try_from(integer)
                .ok()
                .and_then(|integer| field.element(integer))
                .ok_or(format!("{integer} is not the integer form of an element of {field}")),
            Err(_) => notation::element(field, text).map_err(|error| error.to_string()),
        };
        items.iter().map(|item| self.read(item, element)).collect()
    }
}

/// A polynomial in x is a function on the line with no pole but ∞.
fn polynomial(field: &Gf, text: &str) -> Result<Poly<Gf>> {
    let line = Curve::parse_with_variables(field, &["x", "unused"], "line")?;
    let function = line.parse_function(text)?;
    let infinity = line.parse_place("inf")?;
    let degree = if function.is_zero() { 0 } else { -infinity.valuation(&function)? };
    let coefficients =
        line.riemann_roch(&(curves::Divisor::from(infinity) * degree))?.coordinates(&function)?;
    coefficients
        .map(Poly::new)
        .ok_or_else(|| crate::Error::Invalid("a Goppa polynomial cannot have a denominator".into()))
}

/// The first elements that are not roots, or all of them.
fn non_roots(
    field: &Gf,
    polynomial: &Poly<Gf>,
    count: Option<usize>,
) -> codes::Result<Vec<Element>> {
    let roots = PolyRing::new(field).roots(polynomial);
    let available = usize::try_from(field.size().unwrap_or_default() - roots.len() as u64)
        .unwrap_or(usize::MAX);
    let wanted = count.unwrap_or(available);
    LENGTH.check(wanted)?;
    if wanted > available {
        return Err(Error::TooFewPoints { wanted, available });
    }
    Ok(field.elements().filter(|x| roots.binary_search(x).is_err()).take(wanted).collect())
}
