//! The families `reed-solomon` and `bch`.

use codes::{AgCode, Code, Family, SubfieldCode};
use galois::{Element, Field, Gf, Poly, PolyRing};

use super::polynomial::polynomial_or_number;
use crate::{
    Error, Result,
    spec::keys::{Keys, Value},
};

pub(super) const KEYS: &[&str] = &[
    "family",
    "field",
    "modulus",
    "generator",
    "length",
    "dimension",
    "distance",
    "errors",
    "first_root",
    "root_step",
    "primitive_element",
    "generator_polynomial",
    "points",
    "extended",
    "reversed",
    "dual_basis",
    "subfield",
    "format",
];
const ROOT_KEYS: [&str; 3] = ["first_root", "root_step", "primitive_element"];

/// The numbers of a standard.
#[derive(Clone, Debug)]
pub(super) struct ReedSolomon {
    /// The field of the roots or the points. With a generator polynomial, it is that of the symbols.
    field: Gf,
    /// For `bch`, the field of the symbols.
    alphabet: Option<Gf>,
    length: Option<usize>,
    dimension: Option<usize>,
    distance: Option<usize>,
    shape: Shape,
}

#[derive(Clone, Debug)]
enum Shape {
    /// The roots β^b, β^(b+1), …. The step is `None` where the keys leave it out.
    Roots {
        first_root: i32,
        root_step: Option<u64>,
        primitive_element: Option<Element>,
    },
    Generator(Poly<Gf>),
    /// The values of polynomials at these elements.
    Points(Vec<Element>),
}

/// Whether the symbols lie in the field of the roots, or in a subfield.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symbols {
    OfField,
    OfSubfield,
}

impl ReedSolomon {
    pub fn read(keys: &Keys, symbols: Symbols) -> Result<Self> {
        let mut field = keys.field()?;
        let length: Option<usize> = keys.number("length", "of symbols")?;
        let subfield = keys.subfield()?;
        // A field that has no room for the length is the alphabet, and the roots lie in an extension.
        let too_long =
            length.filter(|&length| Some(length as u64) >= field.size() && subfield.is_none());
        let alphabet = (symbols == Symbols::OfSubfield).then(|| match too_long {
            Some(_) => field.clone(),
            None => subfield.unwrap_or_else(|| field.prime_field()),
        });
        let shape = if let Some(entry) = keys.get("generator_polynomial") {
            refuse_beside(keys, "generator_polynomial", &[&ROOT_KEYS[..], &["points"]].concat())?;
            field = alphabet.clone().unwrap_or(field);
            Shape::Generator(entry.read(|text| polynomial_or_number(&field, text))?)
        } else if let Some(points) = keys.list("points", |item| item.element(&field))? {
            refuse_beside(keys, "points", &ROOT_KEYS)?;
            Shape::Points(points)
        } else {
            let mut spacing = None;
            if let Some(length) = too_long.filter(|_| alphabet.is_some()) {
                field = field_with_root(&field, length as u64)?;
                spacing = field.size().map(|order| (order - 1) / length as u64);
            }
            Shape::Roots {
                first_root: keys.number("first_root", "between −2^31 and 2^31")?.unwrap_or(1),
                root_step: read_step(keys, &field, spacing)?,
                primitive_element: keys
                    .get("primitive_element")
                    .map(|entry| entry.element(&field))
                    .transpose()?,
            }
        };
        let errors: Option<usize> = keys.number("errors", "of symbols")?;
        errors.map_or(Ok(()), |_| refuse_beside(keys, "errors", &["distance"]))?;
        let distance = keys
            .number("distance", "of symbols")?
            .or(errors.map(|errors| errors.saturating_mul(2).saturating_add(1)));
        Ok(Self {
            field,
            alphabet,
            length,
            dimension: keys.number("dimension", "of symbols")?,
            distance,
            shape,
        })
    }

    /// The numbers of a code of these families.
    pub fn of(code: &Code<Gf>) -> Option<Self> {
        let parent = code.parent();
        let alphabet = code.subcode().map(|subcode| subcode.field().clone());
        let length = Some(parent.length());
        Some(match *code.family()? {
            Family::ReedSolomon { first_root, root_step, primitive_element, .. } => Self {
                field: parent.field().clone(),
                length,
                dimension: alphabet.is_none().then(|| parent.dimension()),
                distance: alphabet.is_some().then(|| parent.length() - parent.dimension() + 1),
                alphabet,
                shape: Shape::Roots { first_root, root_step: Some(root_step), primitive_element },
            },
            Family::Cyclic(ref generator) => {
                let shape = Shape::Generator(generator.clone());
                Self {
                    field: code.field().clone(),
                    alphabet,
                    length,
                    dimension: None,
                    distance: None,
                    shape,
                }
            }
            _ => return None,
        })
    }

    pub fn field(&self) -> &Gf {
        &self.field
    }

    pub fn alphabet(&self) -> Option<&Gf> {
        self.alphabet.as_ref()
    }

    pub fn keys(&self) -> Keys {
        let family = if self.alphabet.is_some() { "bch" } else { "reed-solomon" };
        let mut keys = Keys::of_field(&self.field).with("family", family);
        for (key, size) in
            [("length", self.length), ("dimension", self.dimension), ("distance", self.distance)]
        {
            size.into_iter().for_each(|size| keys.set(key, size));
        }
        match &self.shape {
            &Shape::Roots { first_root, root_step, primitive_element } => {
                primitive_element
                    .into_iter()
                    .for_each(|element| keys.set("primitive_element", element));
                keys.with("first_root", first_root).with("root_step", root_step.unwrap_or(1))
            }
            Shape::Generator(generator) => {
                keys.with("generator_polynomial", PolyRing::new(&self.field).format(generator, 'x'))
            }
            Shape::Points(points) => keys.with("points", Value::from_iter(points.iter().copied())),
        }
    }

    /// Other systems mean the cyclic code by a length that divides q − 1.
    pub fn note(&self) -> Option<String> {
        let Shape::Roots { root_step: None, .. } = self.shape else { return None };
        let (length, units) = (self.length? as u64, self.field.size()? - 1);
        (length > 1 && length < units && units.is_multiple_of(length)).then(|| {
            format!(
                "the length {length} shortens the code of length {units}; for the cyclic code of that length, write root_step = {}, and to silence this, root_step = 1",
                units / length
            )
        })
    }

    pub fn build(&self, subfield: Option<&Gf>) -> Result<Code<Gf>> {
        let subfield = self.alphabet.as_ref().or(subfield);
        let (code, distance) = match &self.shape {
            &Shape::Roots { first_root, root_step, primitive_element } => {
                let numbers = |sized: codes::ReedSolomon| {
                    let sized = self.length.into_iter().fold(sized, codes::ReedSolomon::length);
                    let sized = primitive_element
                        .into_iter()
                        .fold(sized, codes::ReedSolomon::primitive_element);
                    sized.first_root(first_root).root_step(root_step.unwrap_or(1))
                };
                return self.of_roots(&numbers, subfield);
            }
            Shape::Generator(generator) => {
                let length = self.length.ok_or_else(|| {
                    Error::missing_key("`length`, which a generator polynomial needs,")
                })?;
                let code = Code::cyclic(&self.field, generator, length)
                    .map_err(|error| Error::at_key("generator_polynomial", error))?;
                let distance = code.designed_distance();
                (code, distance)
            }
            Shape::Points(points) => {
                check_agrees("length", self.length, points.len() as i64)?;
                let by_distance =
                    self.distance.map(|distance| (points.len() + 1).saturating_sub(distance));
                let dimension = self.dimension.or(by_distance).ok_or_else(missing_size)?;
                let code =
                    AgCode::of_polynomials(&self.field, points, dimension).map_err(|error| {
                        match error {
                            codes::Error::OutsideLength { .. } => Error::at_key("dimension", error),
                            _ => Error::at_key("points", error),
                        }
                    })?;
                let distance = code.designed_distance();
                (code.into(), distance)
            }
        };
        check_agrees("dimension", self.dimension, code.dimension() as i64)?;
        check_agrees("distance", self.distance, distance)?;
        match (code, subfield.filter(|subfield| subfield.size() != self.field.size())) {
            (code, None) => Ok(code),
            (Code::Whole(code), Some(subfield)) => SubfieldCode::new(&code, subfield)
                .map(Code::from)
                .map_err(|error| Error::at_key("subfield", error)),
            _ => Err(Error::at_key(
                "subfield",
                "write `family = \"bch\"` for a generator polynomial over a subfield",
            )),
        }
    }

    /// `numbers` adds all but the dimension and the distance.
    fn of_roots(
        &self,
        numbers: &dyn Fn(codes::ReedSolomon) -> codes::ReedSolomon,
        subfield: Option<&Gf>,
    ) -> Result<Code<Gf>> {
        let with_distance =
            |distance| numbers(codes::ReedSolomon::with_distance(&self.field, distance));
        let at_its_key = |error: codes::Error| {
            let key = match error {
                codes::Error::NotPrimitive { .. } => "modulus",
                codes::Error::Parameter(_) => "primitive_element",
                codes::Error::NoSuchDimension { .. } => "dimension",
                codes::Error::OutsideLength { name, .. } => name,
                _ => "length",
            };
            Error::at_key(key, error)
        };
        let sized = match (self.dimension, self.distance, &self.alphabet) {
            (None, None, _) => return Err(missing_size()),
            (Some(dimension), _, None) => {
                numbers(codes::ReedSolomon::with_dimension(&self.field, dimension))
            }
            (_, Some(distance), _) => with_distance(distance),
            (Some(dimension), None, Some(alphabet)) => with_distance(
                with_distance(1).bch_distance(alphabet, dimension).map_err(at_its_key)?,
            ),
        };
        let code = sized.build().map_err(at_its_key)?;
        let own = code.designed_distance();
        if let Some(distance) = self.distance.filter(|&distance| distance as i64 != own) {
            let cause = format!(
                "the distance is {distance}, but this length and dimension give {own}; keep one of `dimension` and `distance`"
            );
            return Err(Error::at_key("distance", cause));
        }
        let Some(subfield) = subfield else { return Ok(code.into()) };
        let subcode = sized.bch(subfield).map_err(|error| Error::at_key("subfield", error))?;
        check_agrees(
            "dimension",
            self.dimension.filter(|_| self.alphabet.is_some()),
            subcode.dimension() as i64,
        )?;
        Ok(subcode.into())
    }
}

fn missing_size() -> Error {
    Error::missing_key("`dimension` or `distance`")
}

fn check_agrees(key: &str, given: Option<usize>, own: i64) -> Result<()> {
    match given.filter(|&given| given as i64 != own) {
        Some(given) => Err(Error::at_key(
            key,
            format!("the {key} is {given}, but the other keys give {own}; leave out `{key}`"),
        )),
        None => Ok(()),
    }
}

fn refuse_beside(keys: &Keys, own: &str, others: &[&str]) -> Result<()> {
    match others.iter().find(|other| keys.get(other).is_some()) {
        Some(other) => Err(Error::at_key(
            other,
            format!("`{other}` does not go with `{own}`; keep one of them"),
        )),
        None => Ok(()),
    }
}

/// The exponent of β. A negative step counts modulo q − 1, and each step is `spacing` powers of the primitive element.
fn read_step(keys: &Keys, field: &Gf, spacing: Option<u64>) -> Result<Option<u64>> {
    let units = field.size().unwrap_or_default() - 1;
    let step = keys.read("root_step", |text| {
        let step = text.parse::<i128>().ok().filter(|step| step.unsigned_abs() <= u64::MAX.into());
        let step =
            step.ok_or(format!("`root_step` must be a whole number below 2^64, not `{text}`"))?;
        Ok::<_, String>(u64::try_from(step).unwrap_or(step.rem_euclid(units.into()) as u64))
    })?;
    let spaced = |spacing: u64| {
        (u128::from(step.unwrap_or(1)) * u128::from(spacing) % u128::from(units)) as u64
    };
    Ok(spacing.map(spaced).or(step))
}

/// The least extension that has an element of this order.
fn field_with_root(alphabet: &Gf, order: u64) -> Result<Gf> {
    let q = alphabet.size().unwrap_or_default();
    let mut sizes = std::iter::successors(Some(q), |size| size.checked_mul(q));
    let size = sizes.find(|size| (size - 1).is_multiple_of(order)).ok_or_else(|| {
        let cause = format!(
            "no extension of {alphabet} with fewer than 2^64 elements has an element of order {order}; to shorten a code, give the field of its roots as `field`"
        );
        Error::at_key("length", cause)
    })?;
    Ok(Gf::new(size)?)
}
