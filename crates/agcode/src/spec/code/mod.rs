//! The description of a code.

mod changes;
mod goppa;
pub(super) mod matrix;
pub(super) mod on_curve;
mod points;
mod polynomial;
mod reed_solomon;

use codes::{Code, Family};
use galois::Gf;

use self::{
    changes::Changes,
    goppa::Goppa,
    matrix::Matrix,
    on_curve::OnCurve,
    reed_solomon::{ReedSolomon, Symbols},
};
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
    changes: Changes,
}

/// Each construction has a file, which lists its keys, reads and writes them, and builds the code.
#[derive(Clone, Debug)]
enum Construction {
    OnCurve(OnCurve),
    ReedSolomon(ReedSolomon),
    Goppa(Goppa),
    Matrix(Matrix),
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
        check_format(keys)?;
        let family = keys.read("family", FamilyName::parse)?;
        check_names(keys, family)?;
        let construction = match family {
            None if keys.get("matrix").is_some() => {
                Construction::Matrix(Matrix::read(keys, "matrix", &keys.field()?)?)
            }
            None => Construction::OnCurve(OnCurve::read(keys)?),
            Some(FamilyName::ReedSolomon) => {
                Construction::ReedSolomon(ReedSolomon::read(keys, Symbols::OfField)?)
            }
            Some(FamilyName::Bch) => {
                Construction::ReedSolomon(ReedSolomon::read(keys, Symbols::OfSubfield)?)
            }
            Some(FamilyName::Goppa) => Construction::Goppa(Goppa::read(keys)?),
        };
        let given = keys.subfield()?;
        let own = construction.own_subfield(given.as_ref());
        let field = own.as_ref().unwrap_or(construction.field());
        let changes = Changes::read(keys, field, given.as_ref().unwrap_or(field))?;
        Ok(Self { subfield: own.or(given), construction, changes })
    }

    /// The description that a code was built from. Defaults and counts of points are made explicit.
    pub fn of(code: &Code<Gf>) -> Self {
        let first = code.underived();
        let construction = match (ReedSolomon::of(first), first.family()) {
            (_, Some(Family::Matrix)) => Construction::Matrix(Matrix(
                first.linear_code().expect("the code was made from this matrix"),
            )),
            (Some(numbers), _) => Construction::ReedSolomon(numbers),
            (_, Some(Family::Goppa(polynomial))) => {
                Construction::Goppa(Goppa::of(first, polynomial))
            }
            _ => Construction::OnCurve(OnCurve::of(first)),
        };
        let subfield = first
            .subcode()
            .filter(|_| !first.has_only_matrix())
            .map(|subcode| subcode.field().clone());
        let changes = match &construction {
            // The points and the divisor say all that has been done to the parent, but for its multipliers.
            Construction::OnCurve(on_curve) if !on_curve.is_cartier() => {
                let lift = |factor| first.lift(factor).unwrap_or_default();
                let changes = Changes::of(
                    code,
                    first.parent().multipliers().map(<[_]>::to_vec),
                    on_curve.field(),
                    &lift,
                );
                if subfield.is_some() { changes.after_subfield() } else { changes }
            }
            _ => Changes::of(code, None, code.field(), &|factor| factor),
        };
        Self { construction, subfield, changes }
    }

    /// The field of the symbols.
    pub fn alphabet(&self) -> Gf {
        self.subfield.as_ref().unwrap_or(self.construction.field()).clone()
    }

    /// A remark on keys that are valid, but may not mean what their author thinks.
    pub fn note(&self) -> Option<String> {
        if let Construction::ReedSolomon(numbers) = &self.construction {
            numbers.note()
        } else {
            None
        }
    }

    /// The keys, with values that a code file can hold.
    pub fn to_keys(&self) -> Keys {
        let mut keys = match &self.construction {
            Construction::OnCurve(code) => code.keys(),
            Construction::ReedSolomon(code) => code.keys(),
            Construction::Goppa(code) => code.keys(),
            Construction::Matrix(code) => code.keys(),
        };
        if let Some(subfield) = &self.subfield {
            keys.set("subfield", as_one_value(subfield));
        }
        self.changes.write(&mut keys);
        keys
    }

    /// Builds the code. A fault is an [`Error::Key`], which names the key to change.
    pub fn build(&self) -> Result<Code<Gf>> {
        let subfield = self.subfield.as_ref();
        let is_later = self.changes.come_before_subfield()
            && self.construction.own_subfield(subfield).is_none();
        let (now, later) = if is_later { (None, subfield) } else { (subfield, None) };
        let code = match &self.construction {
            Construction::OnCurve(code) => code.build(now),
            Construction::ReedSolomon(code) => code.build(now),
            Construction::Goppa(code) => code.build(now),
            Construction::Matrix(code) => code.build(),
        };
        self.changes.apply(code?, later)
    }
}

impl Construction {
    fn field(&self) -> &Gf {
        match self {
            Self::OnCurve(code) => code.field(),
            Self::ReedSolomon(code) => code.field(),
            Self::Goppa(code) => code.field(),
            Self::Matrix(code) => code.field(),
        }
    }

    /// The field of the symbols, if the construction is a subcode by definition, as BCH, Goppa and Cartier codes are.
    fn own_subfield(&self, given: Option<&Gf>) -> Option<Gf> {
        let or_prime = || given.cloned().unwrap_or_else(|| self.field().prime_field());
        match self {
            Self::OnCurve(code) => code.is_cartier().then(or_prime),
            Self::ReedSolomon(code) => code.alphabet().cloned(),
            Self::Goppa(_) => Some(or_prime()),
            Self::Matrix(_) => None,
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

pub(super) fn check_format(keys: &Keys) -> Result<()> {
    let check = |text: &str| match text == CODE_FILE_FORMAT.to_string() {
        true => Ok(()),
        false => Err(format!("format {text} needs a newer agcode")),
    };
    keys.read("format", check).map(drop)
}

/// Refuses a key that the family does not have.
fn check_names(keys: &Keys, family: Option<FamilyName>) -> Result<()> {
    let own = match family {
        None if keys.get("matrix").is_some() => matrix::KEYS,
        None => on_curve::KEYS,
        Some(FamilyName::ReedSolomon | FamilyName::Bch) => reed_solomon::KEYS,
        Some(FamilyName::Goppa) => goppa::KEYS,
    };
    if keys.is_quantum() {
        return Err(Error::at_key(
            "quantum",
            "this is a quantum code, and a classical one is needed here; only info, matrix, decode --syndromes, simulate, search and Python's QuantumCode take it",
        ));
    }
    let known = [own, changes::KEYS].concat();
    let Some((key, _)) = keys.iter().find(|(key, _)| !known.contains(key)) else { return Ok(()) };
    let hint = match family {
        _ if ["stabilizer", "qubits"].contains(&key) => "; this one needs `quantum = \"css\"`",
        None if keys.get("matrix").is_some() => {
            "; a code with `matrix` has no curve and no subfield"
        }
        None if reed_solomon::KEYS.contains(&key) => "; this one needs `family = \"reed-solomon\"`",
        None if goppa::KEYS.contains(&key) => "; this one needs `family = \"goppa\"`",
        _ => "",
    };
    Err(Error::at_key(key, format!("unknown key `{key}`; the keys are {}{hint}", known.join(", "))))
}
