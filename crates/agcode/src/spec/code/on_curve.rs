//! Codes that are given by a curve, a divisor and points.

use codes::{AgCode, Code, Kind, Points, SubfieldCode};
use curves::{Curve, Divisor, Place};
use galois::{Field, Gf};

use super::points::read_count;
use crate::{
    Error, Result,
    spec::keys::{Entry, Keys, Value},
};

pub(super) const KEYS: &[&str] = &[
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

#[derive(Clone, Debug)]
pub(super) struct OnCurve {
    curve: Curve<Gf>,
    divisor: Divisor<Gf>,
    /// `None` if the keys leave the points out, which means all of them.
    points: Option<Points<Gf>>,
    kind: Kind,
    is_cartier: bool,
}

impl OnCurve {
    pub fn read(keys: &Keys) -> Result<Self> {
        let is_cartier = match keys.get("cartier") {
            None => false,
            Some(Entry { value: &Value::Flag(is_cartier), .. }) => is_cartier,
            Some(other) => {
                return Err(
                    other.error("`cartier` is true or false; the field is given by `subfield`")
                );
            }
        };
        let kind = keys.read("kind", |text| match text.to_lowercase().as_str() {
            "evaluation" => Ok(Kind::Evaluation),
            "differential" => Ok(Kind::Differential),
            _ => Err(format!(
                "`{text}` is not a kind of code; choose \"evaluation\" or \"differential\""
            )),
        })?;
        // A curve can take minutes to build, so a missing divisor is reported first.
        if keys.get("curve").is_some() && keys.get("field").is_some() {
            keys.required("divisor")?;
        }
        let curve = keys.curve()?;
        let divisor = read_divisor(&curve, keys.required("divisor")?)?;
        let points = keys.get("points").map(|points| read_points(&curve, points)).transpose()?;
        Ok(Self { curve, divisor, points, kind: kind.unwrap_or(Kind::Evaluation), is_cartier })
    }

    pub fn of(code: &Code<Gf>) -> Self {
        let parent = code.parent();
        let outside = parent
            .curve()
            .rational_places()
            .filter(|place| parent.divisor().coefficient(place) == 0);
        let points = match outside.take(parent.length()).eq(parent.each_point()) {
            true => Points::First(parent.length()),
            false => Points::Places(parent.points().to_vec()),
        };
        Self {
            curve: parent.curve().clone(),
            divisor: parent.divisor().clone(),
            points: Some(points),
            kind: parent.kind(),
            is_cartier: code.subcode().is_some_and(SubfieldCode::is_cartier),
        }
    }

    pub fn field(&self) -> &Gf {
        self.curve.field()
    }

    pub fn is_cartier(&self) -> bool {
        self.is_cartier
    }

    pub fn keys(&self) -> Keys {
        let mut keys = Keys::of_curve(&self.curve).with("divisor", self.divisor.to_string());
        match &self.points {
            Some(Points::First(count)) => keys.set("points", *count),
            Some(Points::Places(places)) => {
                keys.set("points", Value::from_iter(places.iter().map(Place::to_string)))
            }
            _ => {}
        }
        if self.kind == Kind::Differential {
            keys.set("kind", "differential");
        }
        if self.is_cartier {
            keys.set("cartier", true);
        }
        keys
    }

    pub fn build(&self, subfield: Option<&Gf>) -> Result<Code<Gf>> {
        let points = self.points.clone().unwrap_or(Points::All);
        let code = AgCode::new(&self.curve, &self.divisor, points, self.kind).map_err(|error| {
            let is_about_divisor = self.points.is_none()
                || matches!(error, codes::Error::Curve(curves::Error::Limit { .. }));
            Error::at_key(if is_about_divisor { "divisor" } else { "points" }, error)
        })?;
        let subcode = match subfield {
            None if !self.is_cartier => return Ok(code.into()),
            None => SubfieldCode::cartier(&code, &code.field().prime_field()),
            Some(subfield) if self.is_cartier => SubfieldCode::cartier(&code, subfield),
            Some(subfield) => SubfieldCode::new(&code, subfield),
        };
        subcode.map(Code::from).map_err(|error| {
            let key =
                if matches!(error, codes::Error::Parameter(_)) { "cartier" } else { "subfield" };
            Error::at_key(key, error)
        })
    }
}

pub(in crate::spec) fn read_divisor(curve: &Curve<Gf>, divisor: Entry) -> Result<Divisor<Gf>> {
    match divisor.value {
        Value::Divisor(own, built) if own == curve => Ok(built.clone()),
        Value::Divisor(..) => Err(divisor.error(curves::Error::DifferentCurves)),
        Value::Place(_) => read_place(curve, divisor).map(Divisor::from),
        _ => divisor.read(|text| curve.parse_divisor(text)),
    }
}

pub(in crate::spec) fn read_points(curve: &Curve<Gf>, points: Entry) -> Result<Points<Gf>> {
    match points.items() {
        Some(places) => {
            places.map(|place| read_place(curve, place)).collect::<Result<_>>().map(Points::Places)
        }
        None => Ok(read_count(points)?.map_or(Points::All, Points::First)),
    }
}

/// A place, its name, or a list of its coordinates.
fn read_place(curve: &Curve<Gf>, place: Entry) -> Result<Place<Gf>> {
    if let Value::Place(built) = place.value {
        let is_on_curve = built.curve() == curve;
        return is_on_curve
            .then(|| built.clone())
            .ok_or_else(|| place.error(curves::Error::DifferentCurves));
    }
    let field = curve.field();
    let Some(coordinates) = place.items() else {
        // On the line, an element serves as a point.
        let on_line = |error: Error| {
            let mut point = vec![field.zero(); curve.variables().count()];
            point[0] = match place.element(field) {
                Ok(x) if curve.extension_degree() == 1 => x,
                Err(own)
                    if curve.extension_degree() == 1
                        && matches!(place.value, Value::Integer(_)) =>
                {
                    return Err(own);
                }
                _ => return Err(error),
            };
            curve.places_at_affine(&point).pop().ok_or(error)
        };
        return place.read(|text| curve.parse_place(text)).or_else(on_line);
    };
    let coordinate = |text: &str| match text.parse::<u64>() {
        Ok(number) if field.degree() > 1 && field.characteristic() <= number.into() => {
            Err(format!(
                "{number} is ambiguous: write \"{number:#x}\" for the integer form, or a residue below the characteristic"
            ))
        }
        _ => Ok(format!("({text})")),
    };
    let texts = coordinates.map(|item| item.read(coordinate)).collect::<Result<Vec<_>>>()?;
    curve.parse_place(&format!("[{}]", texts.join(", "))).map_err(|error| place.error(error))
}
