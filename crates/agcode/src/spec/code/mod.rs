//! The description of a code.

mod goppa;
mod on_curve;
mod points;
mod reed_solomon;

use codes::{Code, Family};
use galois::Gf;

use self::{goppa::Goppa, on_curve::OnCurve, reed_solomon::ReedSolomon};
use super::{field::as_one_value, keys::Keys};
use crate::{Error, Result};

/// The version of the code file format. A file may state it as `format = 1`.
pub const CODE_FILE_FORMAT: u32 = 1;

/// All that defines a code: its words, the order of its columns, and the code in which it is decoded.
#[derive(Clone, Debug)]
pub struct CodeSpec {
    construction: Construction,
    /// The field of the symbols, if the code is a subcode of the one that is constructed.
    subfield: Option<Gf>,
}

/// Each construction has a file, which lists its keys, reads and writes them, and builds the code.
#[derive(Clone, Debug)]
enum Construction {
    OnCurve(OnCurve),
    ReedSolomon(ReedSolomon),
    Goppa(Goppa),
}

/// The value of the key `family`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FamilyName {
    ReedSolomon,
    Bch,
    Goppa,
}

impl CodeSpec {
    /// Reads the keys. This builds the field and the curve, but not the code.
    pub fn from_keys(keys: &Keys) -> Result<Self> {
        keys.read("format", |text| match text == CODE_FILE_FORMAT.to_string() {
            true => Ok(()),
            false => Err(format!("format {text} needs a newer agcode")),
        })?;
        let family = keys.read("family", FamilyName::parse)?;
        check_names(keys, family)?;
        let construction = match family {
            None => Construction::OnCurve(OnCurve::read(keys)?),
            Some(FamilyName::ReedSolomon) => Construction::ReedSolomon(ReedSolomon::read(keys)?),
            Some(FamilyName::Bch) => Construction::ReedSolomon(ReedSolomon::read_bch(keys)?),
            Some(FamilyName::Goppa) => Construction::Goppa(Goppa::read(keys)?),
        };
        Ok(Self { construction, subfield: keys.subfield()? })
    }

    /// The description that a code was built from. Defaults and counts of points are made explicit.
    pub fn of(code: &Code<Gf>) -> Self {
        let construction = match code.family() {
            Some(&Family::ReedSolomon { first_root, root_step, .. }) => {
                Construction::ReedSolomon(ReedSolomon::of(code, first_root, root_step))
            }
            Some(Family::Goppa(polynomial)) => Construction::Goppa(Goppa::of(code, polynomial)),
            _ => Construction::OnCurve(OnCurve::of(code)),
        };
        Self { construction, subfield: code.subcode().map(|subcode| subcode.field().clone()) }
    }

    /// The keys, with values that a code file can hold.
    pub fn to_keys(&self) -> Keys {
        let mut keys = match &self.construction {
            Construction::OnCurve(code) => code.keys(),
            Construction::ReedSolomon(code) => code.keys(),
            Construction::Goppa(code) => code.keys(),
        };
        if let Some(subfield) = &self.subfield {
            keys.set("subfield", as_one_value(subfield));
        }
        keys
    }

    /// Builds the code. A fault is an [`Error::Key`], which names the key to change.
    pub fn build(&self) -> Result<Code<Gf>> {
        let subfield = self.subfield.as_ref();
        match &self.construction {
            Construction::OnCurve(code) => code.build(subfield),
            Construction::ReedSolomon(code) => code.build(subfield),
            Construction::Goppa(code) => code.build(subfield),
        }
    }
}

impl FamilyName {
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

/// Refuses a key that the family does not have.
fn check_names(keys: &Keys, family: Option<FamilyName>) -> Result<()> {
    let known = match family {
        None => on_curve::KEYS,
        Some(FamilyName::ReedSolomon | FamilyName::Bch) => reed_solomon::KEYS,
        Some(FamilyName::Goppa) => goppa::KEYS,
    };
    let Some((key, _)) = keys.iter().find(|(key, _)| !known.contains(key)) else { return Ok(()) };
    let hint = match family {
        None if reed_solomon::KEYS.contains(&key) => "; this one needs `family = \"reed-solomon\"`",
        None if goppa::KEYS.contains(&key) => "; this one needs `family = \"goppa\"`",
        _ => "",
    };
    Err(Error::at_key(key, format!("unknown key `{key}`; the keys are {}{hint}", known.join(", "))))
}
