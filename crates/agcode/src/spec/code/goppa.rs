//! The family `goppa`.

use codes::{Code, SubfieldCode, limits::MAX_INTERPOLATED_LENGTH};
use galois::{Element, Field, Gf, Limit, Poly, PolyRing};

use super::{points::read_count, polynomial::polynomial};
use crate::{
    Error, Result,
    spec::keys::{Entry, Keys, Value},
};

pub(super) const KEYS: &[&str] =
    &["family", "field", "modulus", "generator", "polynomial", "points", "subfield", "format"];
const LENGTH: Limit = Limit::new(
    "the length of the code",
    MAX_INTERPOLATED_LENGTH,
    "take fewer points, as with `points = 1000`",
);

#[derive(Clone, Debug)]
pub(super) struct Goppa {
    field: Gf,
    polynomial: Poly<Gf>,
    points: Vec<Element>,
}

impl Goppa {
    pub fn read(keys: &Keys) -> Result<Self> {
        let field = keys.field()?;
        let polynomial = keys.required("polynomial")?.read(|text| polynomial(&field, text))?;
        let points = match keys.get("points").and_then(Entry::items) {
            Some(items) => items.map(|item| item.element(&field)).collect::<Result<_>>()?,
            None => {
                let count = keys.get("points").map(read_count).transpose()?.flatten();
                non_roots(&field, &polynomial, count)
                    .map_err(|cause| Error::at_key("points", cause))?
            }
        };
        Ok(Self { field, polynomial, points })
    }

    pub fn of(code: &Code<Gf>, polynomial: &Poly<Gf>) -> Self {
        let parent = code.parent();
        let points = parent.points().iter().filter_map(|place| place.base_point()).collect();
        Self { field: parent.field().clone(), polynomial: polynomial.clone(), points }
    }

    pub fn field(&self) -> &Gf {
        &self.field
    }

    pub fn keys(&self) -> Keys {
        let Self { field, polynomial, points } = self;
        let are_first =
            non_roots(field, polynomial, Some(points.len())).is_ok_and(|first| first == *points);
        let points = if are_first {
            points.len().into()
        } else {
            Value::from_iter(points.iter().copied().map(u64::from))
        };
        Keys::of_field(field)
            .with("family", "goppa")
            .with("polynomial", PolyRing::new(field).format(polynomial, 'x'))
            .with("points", points)
    }

    pub fn build(&self, subfield: Option<&Gf>) -> Result<Code<Gf>> {
        let subfield = subfield.cloned().unwrap_or(self.field.prime_field());
        let code = SubfieldCode::goppa(&self.field, &self.polynomial, &self.points, &subfield);
        code.map(Code::from).map_err(|error| {
            use codes::Error::{Field, GoppaRoot, NoPoints, RepeatedPoint};
            let key = match error {
                GoppaRoot(_) | RepeatedPoint(_) | NoPoints => "points",
                Field(_) => "subfield",
                _ => "polynomial",
            };
            Error::at_key(key, error)
        })
    }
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
        return Err(codes::Error::TooFewPoints { wanted, available });
    }
    Ok(field.elements().filter(|x| roots.binary_search(x).is_err()).take(wanted).collect())
}
