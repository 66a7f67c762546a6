//! `info` and `matrix` for a quantum code.

use std::{io::Write, sync::atomic::Ordering};

use serde_json::{Map, Value, json};

use super::curve::describe_field;
use crate::{
    Error, Field, Gf, Result,
    cli::{
        arguments::{InfoArguments, MatrixArguments},
        options,
        signals::interruption_flag,
        status::Status,
        terminal::{print, say, with_spinner, with_spinner_until},
    },
    codes::DistanceBounds,
    files::{MatrixFormat, QuantumMatrix, generator_name, modulus_text, write_quantum_matrix},
    galois::Element,
    quantum::{Construction, Decoder, Part, QuantumCode},
};

const PARTS: [(&str, Part); 2] = [("x", Part::X), ("z", Part::Z)];

/// What is printed about a code: each key of the JSON with its value, in the order of the text.
pub struct Facts(Vec<(String, Value)>);

pub fn info(arguments: &InfoArguments, code: &QuantumCode<Gf>) -> Result<Status> {
    options::refuse_for_quantum(&[("--weights", arguments.weights)])?;
    let mut facts = with_spinner("testing the code", || Facts::of(code))?;
    if arguments.points {
        let on_curve = on_curve(code).ok_or_else(|| {
            Error::Invalid("--points needs a curve, and this code has none".into())
        })?;
        facts.add("points", Vec::from_iter(on_curve.points().iter().map(ToString::to_string)));
    }
    let flag = interruption_flag();
    if arguments.distance {
        let search = options::search(arguments);
        with_spinner_until("finding the distance", flag.clone(), || {
            let mut found = Vec::new();
            for (name, part) in PARTS.into_iter().filter(|_| code.is_css()) {
                let bounds = code.distance_of(part, search)?;
                facts.add_distance(&format!("distance_{name}"), bounds.clone());
                found.extend(bounds);
            }
            let least = if code.is_css() {
                found.into_iter().reduce(DistanceBounds::min)
            } else {
                code.distance(search)?
            };
            facts.add_distance("minimum_distance", least);
            Ok::<_, Error>(())
        })?;
    }
    if arguments.json {
        facts.print_json()?
    } else {
        facts.print_text(code.field())?
    }
    Ok(if flag.load(Ordering::Relaxed) { Status::Interrupted } else { Status::Success })
}

/// C_1, or the code that lies in its Hermitian dual, if that has a curve.
fn on_curve(code: &QuantumCode<Gf>) -> Option<&crate::AgCode<Gf>> {
    match code.construction() {
        Construction::Css { larger: code, .. } | Construction::Hermitian(code) => code.algebraic(),
        _ => None,
    }
}

fn integers<'a>(symbols: impl IntoIterator<Item = &'a Element>) -> Value {
    symbols.into_iter().copied().map(u64::from).collect()
}

impl Facts {
    /// All that needs no search.
    pub fn of(code: &QuantumCode<Gf>) -> Result<Self> {
        let mut facts = Self(Vec::new());
        facts.add("quantum", if code.is_css() { "css" } else { "hermitian" });
        facts.add("field", code.field().size());
        facts.add("modulus", modulus_text(code.field(), generator_name(code.field())));
        if let Some(classical) = on_curve(code) {
            facts.add("curve", classical.curve().equations().join("; "));
            facts.add("genus", classical.curve().genus());
            facts.add("divisor", classical.divisor().to_string());
        }
        if let Construction::Css { smaller, .. } = code.construction() {
            smaller
                .algebraic()
                .into_iter()
                .for_each(|own| facts.add("stabilizer", own.divisor().to_string()));
        }
        code.qubit_basis().into_iter().for_each(|basis| facts.add("qubit_basis", integers(basis)));
        facts.add("length", code.length());
        facts.add("dimension", code.dimension());
        for (name, part) in PARTS.into_iter().filter(|_| code.is_css()) {
            facts.add(&format!("designed_distance_{name}"), code.designed_distance_of(part));
        }
        facts.add("designed_distance", code.designed_distance());
        let radius = Decoder::new(code)?.radius();
        facts.add("guaranteed_radius", radius.guaranteed());
        facts.add("typical_radius", radius.errors());
        if code.is_css() {
            let weights = code.transversal_ccz()?;
            facts.add("transversal_ccz", weights.is_some());
            facts.add("ccz_weights", weights.as_ref().map(integers));
        }
        Ok(facts)
    }

    pub fn add(&mut self, key: &str, value: impl Into<Value>) {
        self.0.push((key.into(), value.into()));
    }

    /// A search that has not finished leaves the key empty, and adds its bounds.
    pub fn add_distance(&mut self, key: &str, bounds: Option<DistanceBounds>) {
        self.add(key, bounds.as_ref().and_then(|bounds| bounds.exact().ok()));
        if let Some((bounds, Err(cause))) = bounds.as_ref().map(|bounds| (bounds, bounds.exact())) {
            say(
                "note",
                format!("only bounds on the {} are proven: {cause}", key.replace('_', " ")),
            );
            self.add(
                &format!("{}_bounds", key.trim_start_matches("minimum_")),
                [bounds.lower(), bounds.upper()],
            );
        }
    }

    pub fn print_json(self) -> Result<()> {
        print(|out| writeln!(out, "{}", Value::Object(Map::from_iter(self.0))))
    }

    fn print_text(self, field: &Gf) -> Result<()> {
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
        print(|out| {
            for (key, value) in &self.0 {
                let text = match (key.as_str(), value) {
                    ("modulus", _) | (_, Value::Null) => continue,
                    ("field", _) => describe_field(field),
                    (_, Value::Bool(holds)) => if *holds { "yes" } else { "no" }.into(),
                    (_, Value::Array(items)) => Vec::from_iter(items.iter().map(plain)).join(" "),
                    _ => plain(value),
                };
                writeln!(out, "{}: {text}", key.replace('_', " ").replace("ccz", "CCZ"))?;
            }
            Ok(())
        })
    }
}

pub fn matrix(
    arguments: &MatrixArguments,
    format: MatrixFormat,
    code: &QuantumCode<Gf>,
) -> Result<()> {
    options::refuse_for_quantum(&[
        ("--dual", arguments.dual),
        ("--power", arguments.power.is_some()),
        ("--subfield", arguments.subfield.is_some()),
    ])?;
    format.check(code.field())?;
    let find = |part: QuantumMatrix| with_spinner("finding the operators", || part.of(code));
    let write = |matrix: &_| {
        print(|out| write_quantum_matrix(out, code, matrix, format, arguments.symbols))
    };
    match (arguments.part, format) {
        (Some(part), _) => write(&find(part)?),
        (None, MatrixFormat::Text) => {
            QuantumMatrix::all(code).into_iter().try_for_each(|(name, part)| {
                print(|out| writeln!(out, "# {}", name.replace('_', "-")))?;
                write(&find(part)?)
            })
        }
        (None, MatrixFormat::Json) => {
            let field = code.field();
            let modulus = modulus_text(field, generator_name(field));
            let mut object = json!({"format": 1, "field": field.size(), "modulus": modulus, "length": code.length(), "dimension": code.dimension()});
            for (name, part) in QuantumMatrix::all(code) {
                object[name] = find(part)?.rows().into_iter().map(integers).collect();
            }
            print(|out| writeln!(out, "{object}"))
        }
        (None, _) => Err(Error::Invalid(
            "this format holds one matrix, and a quantum code has several; choose one with --part"
                .into(),
        )),
    }
}
