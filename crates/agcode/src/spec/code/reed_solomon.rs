//! The families `reed-solomon` and `bch`.

use codes::Code;
use galois::Gf;

use crate::{Error, Result, spec::keys::Keys};

pub(super) const KEYS: &[&str] = &[
    "family",
    "field",
    "modulus",
    "generator",
    "length",
    "dimension",
    "distance",
    "first_root",
    "root_step",
    "subfield",
    "format",
];

/// The numbers of a standard. At least one of the dimension and the distance is given.
#[derive(Clone, Debug)]
pub(super) struct ReedSolomon {
    field: Gf,
    length: Option<usize>,
    dimension: Option<usize>,
    distance: Option<usize>,
    first_root: i32,
    root_step: u64,
    /// Whether the code is a subcode even if no subfield is named.
    is_bch: bool,
}

impl ReedSolomon {
    pub fn read(keys: &Keys) -> Result<Self> {
        Ok(Self {
            field: keys.field()?,
            length: keys.number("length", "of symbols")?,
            dimension: keys.number("dimension", "of symbols")?,
            distance: keys.number("distance", "of symbols")?,
            first_root: keys.number("first_root", "between −2^31 and 2^31")?.unwrap_or(1),
            root_step: keys.number("root_step", "from 0 to 2^64 − 1")?.unwrap_or(1),
            is_bch: false,
        })
    }

    pub fn read_bch(keys: &Keys) -> Result<Self> {
        let numbers = Self::read(keys)?;
        if numbers.dimension.is_some() || numbers.distance.is_none() {
            let cause = "a BCH code is given by its designed `distance`, with no `dimension`; `agcode info` prints the dimension";
            return Err(Error::at_key("dimension", cause));
        }
        Ok(Self { is_bch: true, ..numbers })
    }

    pub fn of(code: &Code<Gf>, first_root: i32, root_step: u64) -> Self {
        let parent = code.parent();
        let is_bch = code.subcode().is_some();
        Self {
            field: parent.field().clone(),
            length: Some(parent.length()),
            dimension: (!is_bch).then(|| parent.dimension()),
            distance: is_bch.then(|| parent.length() - parent.dimension() + 1),
            first_root,
            root_step,
            is_bch,
        }
    }

    pub fn keys(&self) -> Keys {
        let family = if self.is_bch { "bch" } else { "reed-solomon" };
        let mut keys = Keys::of_field(&self.field).with("family", family);
        for (key, size) in
            [("length", self.length), ("dimension", self.dimension), ("distance", self.distance)]
        {
            size.into_iter().for_each(|size| keys.set(key, size));
        }
        keys.with("first_root", self.first_root).with("root_step", self.root_step)
    }

    pub fn build(&self, subfield: Option<&Gf>) -> Result<Code<Gf>> {
        let sized = match (self.dimension, self.distance) {
            (Some(dimension), _) => codes::ReedSolomon::with_dimension(&self.field, dimension),
            (None, Some(distance)) => codes::ReedSolomon::with_distance(&self.field, distance),
            (None, None) => return Err(Error::missing_key("`dimension` or `distance`")),
        };
        let shortened = self.length.into_iter().fold(sized, codes::ReedSolomon::length);
        let numbers = shortened.first_root(self.first_root).root_step(self.root_step);
        let code = numbers.build().map_err(|error| {
            let key = match error {
                codes::Error::NotPrimitive { .. } => "modulus",
                codes::Error::OutsideLength { name, .. } => name,
                _ => "length",
            };
            Error::at_key(key, error)
        })?;
        let own = code.designed_distance();
        if let Some(distance) = self.distance.filter(|&distance| distance as i64 != own) {
            let cause = format!(
                "the distance is {distance}, but this length and dimension give {own}; keep one of `dimension` and `distance`"
            );
            return Err(Error::at_key("distance", cause));
        }
        match subfield.cloned().or(self.is_bch.then(|| self.field.prime_field())) {
            Some(subfield) => numbers
                .bch(&subfield)
                .map(Code::from)
                .map_err(|error| Error::at_key("subfield", error)),
            None => Ok(code.into()),
        }
    }
}
