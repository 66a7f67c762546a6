//! The description of a quantum code.

use codes::{AgCode, Points};
use curves::{Curve, Divisor, Place};
use galois::{Field, Gf};
use quantum::{Classical, Construction, QuantumCode};

use super::{
    code::{
        CodeSpec, check_format,
        matrix::Matrix,
        on_curve::{read_divisor, read_points},
    },
    keys::{Keys, Value},
};
use crate::{Error, Result};

/// The keys that every quantum code takes, beside those of a classical one.
const KEYS: [&str; 3] = ["quantum", "stabilizer", "qubits"];
/// The classical keys that a pair of divisors takes.
const DIVISOR_KEYS: [&str; 8] =
    ["field", "modulus", "generator", "variables", "curve", "divisor", "points", "format"];

/// All that defines a quantum code.
///
/// ```
/// use agcode::spec::{Keys, QuantumSpec};
///
/// let keys = Keys::default().with("quantum", "hermitian").with("field", 9).with("curve", "hermitian").with("divisor", "7*inf");
/// assert_eq!(QuantumSpec::from_keys(&keys)?.build()?.to_string(), "[[27, 17]] stabilizer code over GF(3)");
/// # Ok::<(), agcode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuantumSpec {
    kind: Kind,
    has_qubits: bool,
}

#[derive(Clone, Debug)]
enum Kind {
    /// The CSS code of G_1 and G_2.
    Divisors {
        curve: Curve<Gf>,
        divisors: [Divisor<Gf>; 2],
        points: Points<Gf>,
    },
    /// The CSS code of any C_1, and the rows of C_2.
    Nested(CodeSpec, Matrix),
    /// The same, where both are only matrices.
    Matrices([Matrix; 2]),
    Hermitian(CodeSpec),
    HermitianMatrix(Matrix),
}

impl QuantumSpec {
    /// Reads the keys. This builds the field and the curve, but not the code.
    pub fn from_keys(keys: &Keys) -> Result<Self> {
        check_format(keys)?;
        let is_css = keys.required("quantum")?.read(|text| match text.to_lowercase().as_str() {
            "css" => Ok(true),
            "hermitian" => Ok(false),
            _ => Err(format!(
                "`{text}` is not a kind of quantum code; choose \"css\" or \"hermitian\""
            )),
        })?;
        let has_qubits = keys.flag("qubits")?;
        let classical = keys.without(&KEYS);
        if !is_css {
            return match keys.get("stabilizer") {
                Some(entry) => Err(entry.error("a Hermitian code is its own stabilizer; leave this key out, or write quantum = \"css\"")),
                None => Ok(Self { kind: Kind::Hermitian(CodeSpec::from_keys(&classical)?), has_qubits }),
            };
        }
        let stabilizer = keys.required("stabilizer")?;
        if stabilizer.items().is_some() || keys.get("divisor").is_none() {
            let larger = CodeSpec::from_keys(&classical)?;
            let smaller = Matrix::read(keys, "stabilizer", &larger.alphabet())?;
            return Ok(Self { kind: Kind::Nested(larger, smaller), has_qubits });
        }
        if let Some((key, _)) = classical.iter().find(|(key, _)| !DIVISOR_KEYS.contains(key)) {
            let known = [&KEYS[..], &DIVISOR_KEYS].concat().join(", ");
            return Err(Error::at_key(
                key,
                format!(
                    "unknown key `{key}`; with a divisor as the stabilizer, the keys are {known}"
                ),
            ));
        }
        let curve = keys.curve()?;
        let divisors =
            [read_divisor(&curve, keys.required("divisor")?)?, read_divisor(&curve, stabilizer)?];
        let points =
            keys.get("points").map_or(Ok(Points::All), |points| read_points(&curve, points))?;
        Ok(Self { kind: Kind::Divisors { curve, divisors, points }, has_qubits })
    }

    /// The description that gives the same checks and the same decoders.
    pub fn of(code: &QuantumCode<Gf>) -> Self {
        let matrix = |code: &Classical<Gf>| Matrix(code.linear().clone());
        let described = |code: &AgCode<Gf>| CodeSpec::of(&code.clone().into());
        let kind = match code.construction() {
            Construction::Css { larger, smaller } => {
                match (larger.algebraic(), smaller.algebraic()) {
                    (Some(larger), Some(smaller))
                        if larger.is_plain()
                            && smaller.is_plain()
                            && larger.points() == smaller.points() =>
                    {
                        let divisors = [larger.divisor().clone(), smaller.divisor().clone()];
                        let is_free = |place: &Place<Gf>| {
                            divisors.iter().all(|divisor| divisor.coefficient(place) == 0)
                        };
                        let is_all = larger
                            .curve()
                            .rational_places()
                            .filter(is_free)
                            .eq(larger.each_point());
                        let points = if is_all {
                            Points::All
                        } else {
                            Points::Places(larger.points().to_vec())
                        };
                        Kind::Divisors { curve: larger.curve().clone(), divisors, points }
                    }
                    (Some(larger), _) => Kind::Nested(described(larger), matrix(smaller)),
                    (None, _) => Kind::Matrices([matrix(larger), matrix(smaller)]),
                }
            }
            Construction::Hermitian(code) => code.algebraic().map_or_else(
                || Kind::HermitianMatrix(matrix(code)),
                |code| Kind::Hermitian(described(code)),
            ),
            _ => unreachable!("this crate knows every construction"),
        };
        Self { kind, has_qubits: code.qubit_basis().is_some() }
    }

    /// The keys, with values that a code file can hold.
    pub fn to_keys(&self) -> Keys {
        let (name, classical) = match &self.kind {
            Kind::Divisors { curve, divisors: [larger, smaller], points } => {
                let mut keys = Keys::of_curve(curve)
                    .with("divisor", larger.to_string())
                    .with("stabilizer", smaller.to_string());
                match points {
                    Points::First(count) => keys.set("points", *count),
                    Points::Places(places) => {
                        keys.set("points", Value::from_iter(places.iter().map(Place::to_string)))
                    }
                    _ => {}
                }
                ("css", keys)
            }
            Kind::Nested(larger, smaller) => {
                ("css", larger.to_keys().with("stabilizer", smaller.value()))
            }
            Kind::Matrices([larger, smaller]) => {
                ("css", larger.keys().with("stabilizer", smaller.value()))
            }
            Kind::Hermitian(code) => ("hermitian", code.to_keys()),
            Kind::HermitianMatrix(code) => ("hermitian", code.keys()),
        };
        let keys =
            classical.iter().fold(Keys::default().with("quantum", name), |keys, (key, value)| {
                keys.with(key, value.clone())
            });
        if self.has_qubits { keys.with("qubits", true) } else { keys }
    }

    /// Builds the code. A fault is an [`Error::Key`], which names the key to change.
    pub fn build(&self) -> Result<QuantumCode<Gf>> {
        let of_matrix = |matrix: &Matrix| Classical::from(matrix.0.clone());
        let built = match &self.kind {
            Kind::Divisors { curve, divisors: [larger, smaller], points } => {
                QuantumCode::of_divisors(curve, larger, smaller, points.clone())
            }
            Kind::Nested(larger, smaller) => Classical::of(&larger.build()?)
                .and_then(|larger| QuantumCode::css(larger, of_matrix(smaller))),
            Kind::Matrices([larger, smaller]) => {
                QuantumCode::css(of_matrix(larger), of_matrix(smaller))
            }
            Kind::Hermitian(code) => Classical::of(&code.build()?).and_then(hermitian),
            Kind::HermitianMatrix(code) => hermitian(of_matrix(code)),
        };
        let code = built.map_err(|error| {
            let key = match error {
                quantum::Error::NotNested { .. }
                | quantum::Error::Code(codes::Error::Length { .. }) => "stabilizer",
                quantum::Error::NotSelfOrthogonal { .. } => "divisor",
                quantum::Error::NoSquare(_) => "field",
                _ => "points",
            };
            Error::at_key(key, error)
        })?;
        if !self.has_qubits {
            return Ok(code);
        }
        code.on_qubits(&Gf::new(2)?).map_err(|error| Error::at_key("qubits", error))
    }
}

fn hermitian(code: Classical<Gf>) -> quantum::Result<QuantumCode<Gf>> {
    let field = code.linear().field();
    // If the order is no square, this gives a field that the constructor refuses.
    let subfield = Gf::new(field.size().unwrap_or(0).isqrt()).unwrap_or_else(|_| field.clone());
    QuantumCode::hermitian(code, &subfield)
}
