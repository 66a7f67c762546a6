//! `info`.

use std::{
    io::{self, Write},
    sync::atomic::Ordering,
};

use serde_json::json;

use super::{curve::describe_field, input::open_code_file, quantum};
use crate::{
    Code, Decoder, Field, Gf, Kind, Radius, Reach, Result,
    cli::{
        arguments::InfoArguments,
        options,
        signals::interruption_flag,
        status::Status,
        terminal::{print, say, with_spinner, with_spinner_until, write_table},
    },
    codes::weight,
    decoder_power::{Condition, Parameters},
    decoder_voting::VotingDecoder,
    files::{CodeFile, Notation, generator_name, modulus_text},
    galois::{BigUint, Element},
};

/// A longer generator polynomial is printed only in JSON.
const MAX_SHOWN_COEFFICIENTS: usize = 256;

/// All that is printed about a code.
struct Info<'a> {
    code: &'a Code<Gf>,
    order_bound: Option<usize>,
    /// The best lower bound, and its name.
    distance_bound: (usize, String),
    radii: Vec<Reach>,
    best: Parameters,
    best_radius: usize,
    conditions: Vec<Condition>,
    points: Option<Vec<String>>,
    /// From the highest power down.
    generator: Option<Vec<u64>>,
    distance: Option<Distance>,
    lightest_word: Option<Vec<Element>>,
    weights: Option<Vec<BigUint>>,
}

/// What is proven about the minimum distance.
#[derive(Clone, Copy)]
enum Distance {
    /// The code is zero.
    None,
    Exact(usize),
    Between(usize, usize),
}

pub fn info(arguments: &InfoArguments) -> Result<Status> {
    if arguments.work.is_some() && !arguments.distance && !arguments.weights {
        return Err(crate::Error::Invalid(
            "--work applies only to --distance and --weights".into(),
        ));
    }
    let code = match open_code_file(&arguments.code)? {
        CodeFile::Classical(code, _) => code,
        CodeFile::Quantum(code) => return quantum::info(arguments, &code),
    };
    if arguments.points && code.has_only_matrix() {
        return Err(crate::Error::Invalid(
            "--points needs a curve, and this code is given by its matrix".into(),
        ));
    }
    let large = code.decoding_code();
    let unique = with_spinner("finding the order bound", || VotingDecoder::new(large))
        .inspect_err(|error| say("note", format!("no decoder can run: {error}")))
        .ok()
        .filter(|_| !code.has_only_matrix());
    let distance_bound = with_spinner("finding the best bound", || match &unique {
        Some(decoder) => decoder.best_bound().map(|(bound, name)| (bound, name.to_string())),
        None => crate::distance_bound(&code),
    })?;
    let best = Parameters::best(large);
    let best_radius = best.radius(large, 0).map_or(0, Radius::errors);
    let mut info = Info {
        code: &code,
        order_bound: unique.as_ref().map(VotingDecoder::distance_bound),
        radii: Reach::all(&code, unique.and_then(|decoder| decoder.radius(0))),
        best,
        best_radius,
        conditions: Condition::report(large, best.ell(), best_radius).into(),
        points: arguments
            .points
            .then(|| code.parent().points().iter().map(ToString::to_string).collect()),
        generator: code
            .generator_polynomial()?
            .map(|coefficients| coefficients.into_iter().map(u64::from).collect()),
        distance_bound,
        distance: None,
        lightest_word: None,
        weights: None,
    };
    let status = if arguments.distance || arguments.weights {
        info.search(arguments)?
    } else {
        Status::Success
    };
    print(|out| if arguments.json { info.write_json(out) } else { info.write_text(out) })?;
    Ok(status)
}

impl Info<'_> {
    /// Finds the weights if they are asked for, and the distance. After an interruption, only bounds are left.
    fn search(&mut self, arguments: &InfoArguments) -> Result<Status> {
        let linear =
            with_spinner("reducing the matrix", || self.code.in_usual_basis().linear_code())?;
        let search = options::search(arguments).with_lower_bound(self.distance_bound.0);
        let flag = interruption_flag();
        if arguments.weights {
            match with_spinner_until("finding the weights", flag.clone(), || {
                linear.weight_distribution(search)
            }) {
                Ok(weights) => {
                    let lightest =
                        (1..weights.len()).find(|&weight| weights[weight] != BigUint::ZERO);
                    self.distance = Some(lightest.map_or(Distance::None, Distance::Exact));
                    self.weights = Some(weights);
                    return Ok(Status::Success);
                }
                Err(_) if flag.load(Ordering::Relaxed) => {}
                Err(error) => {
                    return Err(crate::Error::Invalid(format!(
                        "{error} with --work; --distance alone needs less"
                    )));
                }
            }
        }
        let found = with_spinner_until("finding the distance", flag.clone(), || {
            linear.lightest_word(search)
        });
        // In a dual basis, the word would have other symbols.
        let is_plain = std::ptr::eq(self.code.in_usual_basis(), self.code);
        let lightest =
            found.as_ref().filter(|(bounds, word)| is_plain && bounds.exact() == Ok(weight(word)));
        self.lightest_word = lightest.map(|(_, word)| word.clone());
        self.distance = Some(match found.as_ref().map(|(bounds, _)| (bounds, bounds.exact())) {
            None => Distance::None,
            Some((_, Ok(distance))) => Distance::Exact(distance),
            Some((bounds, Err(cause))) => {
                say("note", format!("only bounds on the minimum distance are proven: {cause}"));
                Distance::Between(bounds.lower(), bounds.upper())
            }
        });
        Ok(if flag.load(Ordering::Relaxed) { Status::Interrupted } else { Status::Success })
    }

    fn kind(&self) -> &'static str {
        if self.code.parent().kind() == Kind::Evaluation { "evaluation" } else { "differential" }
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let code = self.code.parent();
        let radius = |reach: &Reach| json!({"name": reach.name, "errors": reach.errors, "guaranteed": reach.guaranteed});
        let condition =
            |condition: &Condition| json!({"label": condition.label(), "holds": condition.holds()});
        let mut object = json!({
            "field": code.field().size(),
            "modulus": modulus_text(code.field(), generator_name(code.field())),
            "curve": code.curve().to_string(),
            "divisor": code.divisor().to_string(),
            "kind": self.kind(),
            "genus": code.curve().genus(),
            "length": self.code.length(),
            "dimension": self.code.dimension(),
            "designed_distance": self.code.designed_distance(),
            "order_bound": self.order_bound,
            "radii": Vec::from_iter(self.radii.iter().map(radius)),
            "best_ell": self.best.ell(),
            "conditions": Vec::from_iter(self.conditions.iter().map(condition)),
            "points": self.points,
        });
        object["distance_bound"] = json!(self.distance_bound.0);
        object["distance_bound_name"] = json!(self.distance_bound.1);
        if let Some(word) = &self.lightest_word {
            object["lightest_word"] = word.iter().copied().map(u64::from).collect();
        }
        if let Some(generator) = &self.generator {
            object["generator_polynomial"] = json!(generator);
        }
        if self.code.has_only_matrix() {
            let field = self.code.field();
            object["field"] = json!(field.size());
            object["modulus"] = json!(modulus_text(field, generator_name(field)));
            for key in
                ["curve", "divisor", "kind", "genus", "designed_distance", "best_ell", "conditions"]
            {
                object[key].take();
            }
        } else if let Some(subcode) = self.code.subcode() {
            object["subfield"] = json!(subcode.field().size());
            object["cartier"] = json!(subcode.is_cartier());
            object["decoding_divisor"] = json!(subcode.decoding_code().divisor().to_string());
        }
        if let Some(distance) = self.distance {
            object["minimum_distance"] =
                json!(if let Distance::Exact(distance) = distance { Some(distance) } else { None });
            if let Distance::Between(lower, upper) = distance {
                object["distance_bounds"] = json!([lower, upper]);
            }
        }
        match &self.weights {
            // These integers can be longer than the JSON library's.
            Some(weights) => {
                writeln!(out, r#"{{"weights":{weights:?},{}"#, &object.to_string()[1..])
            }
            None => writeln!(out, "{object}"),
        }
    }

    fn write_curve(&self, out: &mut impl Write) -> io::Result<()> {
        let code = self.code.parent();
        writeln!(out, "field: {}", describe_field(code.field()))?;
        writeln!(
            out,
            "curve: {}\ngenus: {}",
            code.curve().equations().join("; "),
            code.curve().genus()
        )?;
        writeln!(out, "divisor: {}\nkind: {}", code.divisor(), self.kind())?;
        if let Some(subcode) = self.code.subcode() {
            let name = if subcode.is_cartier() { "Cartier code over" } else { "subfield" };
            writeln!(out, "{name}: {}", describe_field(subcode.field()))?;
            let large = subcode.decoding_code();
            writeln!(
                out,
                "decoded in: the [{}, {}] code of {}",
                large.length(),
                large.dimension(),
                large.divisor()
            )?;
        }
        Ok(())
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let has_curve = !self.code.has_only_matrix();
        if has_curve {
            self.write_curve(out)?
        } else {
            writeln!(out, "field: {}", describe_field(self.code.field()))?
        }
        writeln!(out, "length: {}\ndimension: {}", self.code.length(), self.code.dimension())?;
        if has_curve {
            writeln!(out, "designed distance: {}", self.code.designed_distance())?;
        }
        self.order_bound.iter().try_for_each(|bound| writeln!(out, "order bound: {bound}"))?;
        writeln!(out, "distance bound: {} ({})", self.distance_bound.0, self.distance_bound.1)?;
        match self.distance {
            None => {}
            Some(Distance::None) => writeln!(out, "minimum distance: none, as the code is zero")?,
            Some(Distance::Exact(distance)) => writeln!(out, "minimum distance: {distance}")?,
            Some(Distance::Between(lower, upper)) => {
                writeln!(out, "bounds on the minimum distance: at least {lower}, at most {upper}")?;
            }
        }
        if let Some(word) = &self.lightest_word {
            writeln!(
                out,
                "a lightest word: {}",
                Notation::Integer.format(self.code.field(), word.iter().copied().map(Some))
            )?;
        }
        if let Some(weights) = &self.weights {
            let present = weights.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
            let rows = present.map(|(weight, count)| vec![weight.to_string(), count.to_string()]);
            writeln!(out)?;
            write_table(
                out,
                &Vec::from_iter(
                    [vec!["weight".into(), "codewords".into()]].into_iter().chain(rows),
                ),
                0,
            )?;
        }
        self.write_radii(out)?;
        if let Some(generator) =
            self.generator.as_ref().filter(|generator| generator.len() <= MAX_SHOWN_COEFFICIENTS)
        {
            let coefficients = Vec::from_iter(generator.iter().map(u64::to_string));
            writeln!(
                out,
                "\ngenerator polynomial, from the highest power: {}",
                coefficients.join(" ")
            )?;
        }
        self.points.iter().try_for_each(|points| writeln!(out, "\npoints:\n{}", points.join("\n")))
    }

    fn write_radii(&self, out: &mut impl Write) -> io::Result<()> {
        let row = |Reach { name, errors, guaranteed, .. }: &Reach| {
            let status = match guaranteed {
                None if name == "Johnson" => {
                    "the limit of all these decoders without a search".into()
                }
                None => "guaranteed by the classical algorithms".into(),
                Some(guaranteed) if guaranteed == errors => "guaranteed".into(),
                Some(0) => "typical".into(),
                Some(guaranteed) => format!("typical; {guaranteed} guaranteed"),
            };
            vec![name.clone(), format!("{errors:>6}"), status]
        };
        let head = vec!["decoder or bound".into(), "errors".into()];
        writeln!(out)?;
        write_table(out, &Vec::from_iter([head].into_iter().chain(self.radii.iter().map(row))), 3)?;
        if self.code.subcode().is_some() {
            return Ok(());
        }
        writeln!(
            out,
            "\nthe paper's conditions, for ℓ = {} and t = {}:",
            self.best.ell(),
            self.best_radius
        )?;
        let row = |condition: &Condition| {
            let verdict = if condition.holds() { "holds" } else { "fails" };
            vec![format!("({})", condition.label()), verdict.into(), condition.statement().into()]
        };
        write_table(out, &Vec::from_iter(self.conditions.iter().map(row)), 3)
    }
}
