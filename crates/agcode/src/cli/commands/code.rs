//! `info` and `matrix`.

use std::io::Write;

use crate::{
    Decoder, Field, Gf, Kind, Radius, Reach, Result,
    codes::LinearCode,
    decoder_power::{Condition, Parameters},
    decoder_voting::VotingDecoder,
    files::{MatrixFormat, generator_name, modulus_text, parse_field, write_matrix},
    galois::Embedding,
};
use serde_json::json;

use super::{curve::describe_field, open_code};
use crate::cli::{
    arguments::{InfoArguments, MatrixArguments},
    terminal::{print, say, with_spinner, write_table},
};

pub fn info(arguments: &InfoArguments) -> Result<()> {
    let code = open_code(&arguments.code)?;
    let unique = with_spinner("finding the order bound", || VotingDecoder::new(&code))
        .inspect_err(|error| say("note", format!("no decoder can run: {error}")))
        .ok();
    let entry = |reach: Reach| (reach.name, reach.errors, reach.guaranteed);
    let mut radii: Vec<_> = Reach::bounds(&code).into_iter().map(entry).collect();
    radii.extend(
        unique
            .iter()
            .filter_map(|decoder| decoder.radius(0))
            .map(|radius| ("unique".to_string(), radius.errors(), Some(radius.guaranteed()))),
    );
    radii.extend(Reach::decoders(&code).into_iter().map(entry));
    radii.sort_by_key(|&(_, errors, _)| errors);
    let best = Parameters::best(&code);
    let radius = best.radius(&code, 0).map_or(0, Radius::errors);
    let conditions = Condition::report(&code, best.ell(), radius);
    let bound = unique.map(|decoder| decoder.distance_bound());
    let kind = if code.kind() == Kind::Evaluation { "evaluation" } else { "differential" };
    let points =
        arguments.points.then(|| code.points().iter().map(ToString::to_string).collect::<Vec<_>>());

    print(|out| {
        if arguments.json {
            let radii: Vec<_> = radii.iter().map(|(name, errors, guaranteed)| json!({"name": name, "errors": errors, "guaranteed": guaranteed})).collect();
            let conditions: Vec<_> = conditions
                .iter()
                .map(|condition| json!({"label": condition.label(), "holds": condition.holds()}))
                .collect();
            let object = json!({
                "field": code.field().size(), "modulus": modulus_text(code.field(), generator_name(code.field())), "curve": code.curve().to_string(),
                "divisor": code.divisor().to_string(), "kind": kind, "genus": code.curve().genus(), "length": code.length(),
                "dimension": code.dimension(), "designed_distance": code.designed_distance(), "order_bound": bound,
                "radii": radii, "best_ell": best.ell(), "conditions": conditions, "points": points,
            });
            return writeln!(out, "{object}");
        }
        writeln!(
            out,
            "field: {}\ncurve: {}\ngenus: {}",
            describe_field(code.field()),
            code.curve().equations().join("; "),
            code.curve().genus()
        )?;
        writeln!(
            out,
            "divisor: {}\nkind: {kind}\nlength: {}\ndimension: {}",
            code.divisor(),
            code.length(),
            code.dimension()
        )?;
        writeln!(out, "designed distance: {}", code.designed_distance())?;
        bound.iter().try_for_each(|bound| writeln!(out, "order bound: {bound}"))?;
        let row = |(name, errors, guaranteed): &(String, usize, Option<usize>)| {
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
        writeln!(out)?;
        write_table(
            out,
            &[vec!["decoder or bound".into(), "errors".into()]]
                .into_iter()
                .chain(radii.iter().map(row))
                .collect::<Vec<_>>(),
            3,
        )?;
        writeln!(out, "\nthe paper's conditions, for ℓ = {} and t = {radius}:", best.ell())?;
        let row = |condition: &Condition| {
            [
                format!("({})", condition.label()).as_str(),
                if condition.holds() { "holds" } else { "fails" },
                condition.statement(),
            ]
            .map(String::from)
            .into()
        };
        write_table(out, &conditions.iter().map(row).collect::<Vec<_>>(), 3)?;
        points.iter().try_for_each(|points| writeln!(out, "\npoints:\n{}", points.join("\n")))
    })
}

pub fn matrix(arguments: &MatrixArguments) -> Result<()> {
    let code = open_code(&arguments.code)?;
    let subfield = |order: &String| {
        let subfield = parse_field(order)?;
        let subfield =
            if subfield.order() == code.field().order() { code.field() } else { &subfield };
        Ok::<_, crate::Error>(Embedding::new(subfield, code.field())?)
    };
    let subfield = arguments.subfield.as_ref().map(subfield).transpose()?;
    let derived = with_spinner("reducing the matrix", || -> Result<LinearCode<Gf>> {
        let linear = match (arguments.dual, arguments.power) {
            (false, None) => code.linear_code()?,
            (true, None) => code.linear_code()?.dual()?,
            (false, Some(power)) => code.star_power(power)?,
            (true, Some(power)) => code.dual()?.star_power(power)?,
        };
        Ok(subfield
            .iter()
            .try_fold(linear, |linear, subfield| linear.subfield_subcode(subfield))?)
    })?;
    let format = if arguments.json { MatrixFormat::Json } else { arguments.format };
    if format == MatrixFormat::Csv {
        say("field", describe_field(derived.field()));
    }
    print(|out| {
        write_matrix(out, derived.field(), derived.generator_matrix(), format, arguments.symbols)
    })
}
