//! `curve` and `rr`.

use std::io::Write;

use crate::{
    Curve, Field, Gf, Result,
    curves::{BigInt, SingularPoint, limits::MAX_COUNTING_ORDER},
    files::{generator_name, modulus_text, name_generator, parse_curve, parse_field, split_names},
    galois::Limit,
};
use serde_json::json;

use crate::cli::{
    arguments::{CurveArguments, EquationArguments, SpaceArguments},
    terminal::{print, with_spinner},
};

const BASIS: Limit = Limit::new(
    "the number of functions to print",
    1 << 15,
    "take a smaller divisor; the dimension is deg + 1 - g when the degree is past 2g - 2",
);

fn build(arguments: &EquationArguments) -> Result<Curve<Gf>> {
    let mut field = parse_field(&arguments.field)?;
    if let Some(name) = &arguments.generator {
        field = name_generator(&field, name)?;
    }
    if let Some(modulus) = &arguments.modulus {
        field = field.with_modulus(modulus)?;
    }
    let variables = split_names(arguments.variables.as_deref().unwrap_or_default());
    with_spinner("building the curve", || parse_curve(&field, &variables, &arguments.equation))
}

pub fn describe_field(field: &Gf) -> String {
    if field.degree() == 1 {
        return field.to_string();
    }
    format!(
        "{field}, with {} = 0 ({})",
        modulus_text(field, generator_name(field)),
        if field.is_conway() { "Conway" } else { "not Conway" }
    )
}

pub fn describe(arguments: &CurveArguments) -> Result<()> {
    let curve = build(&arguments.curve)?;
    let is_countable = curve.field().size() <= Some(MAX_COUNTING_ORDER as u64);
    let zeta = arguments
        .zeta
        .then(|| with_spinner("counting points", || curve.big_l_polynomial()))
        .transpose()?;
    let counts = with_spinner("counting places", || {
        curve.place_counts(arguments.places_up_to.unwrap_or(is_countable.into()))
    })?;
    let names = |(degree, &count): (usize, &u64)| -> Result<Vec<String>> {
        Ok(curve
            .places_of_degree(degree)?
            .take(arguments.list.min(count as usize))
            .map(|place| place.to_string())
            .collect())
    };
    let places = with_spinner("listing places", || {
        (1..).zip(&counts).map(names).collect::<Result<Vec<_>>>()
    })?;
    let singular = curve.singular_points();
    let branches = |point: &SingularPoint<Gf>| {
        point.places().iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    let position = |point: &SingularPoint<Gf>| {
        point
            .coordinates()
            .map(|point| format!("({})", point.map(|c| curve.field().format(c)).join(":")))
    };
    let variables: Vec<_> = curve.variables().collect();
    let class_number = zeta.as_ref().map(|coefficients| coefficients.iter().sum::<BigInt>());

    print(|out| {
        if arguments.curve.json {
            let singular: Vec<_> = singular.iter().map(|point| json!({"point": position(point), "degree": point.degree(), "places": branches(point)})).collect();
            let singular = curve.is_plane().then_some(singular);
            let object = json!({"genus": curve.genus(), "degree": curve.degree(), "variables": variables, "place_counts": counts, "places": places, "singular_points": singular});
            let Some((zeta, number)) = zeta.zip(class_number) else {
                return writeln!(out, "{object}");
            };
            // These integers can be longer than the JSON library's.
            let others = object.to_string();
            return writeln!(
                out,
                r#"{{"l_polynomial":{zeta:?},"class_number":{number},{}"#,
                &others[1..]
            );
        }
        writeln!(
            out,
            "field: {}\ncurve: {}\ngenus: {}",
            describe_field(curve.field()),
            curve.equations().join("; "),
            curve.genus()
        )?;
        // Places are printed by their coordinates, whose order the reader may not expect.
        if arguments.curve.variables.is_none()
            && !variables.is_sorted_by_key(|name| (name.len(), *name))
        {
            writeln!(out, "variables: {}", variables.join(", "))?;
        }
        if curve.is_plane() {
            writeln!(out, "singular points: {}", singular.len())?;
        }
        for point in &singular {
            let name =
                position(point).unwrap_or_else(|| format!("a point of degree {}", point.degree()));
            writeln!(out, "  {name}, under {}", branches(point).join(" and "))?;
        }
        for ((degree, count), names) in (1..).zip(&counts).zip(&places) {
            writeln!(out, "places of degree {degree}: {count}")?;
            names
                .iter()
                .map(String::as_str)
                .chain((*count > names.len() as u64 && !names.is_empty()).then_some("…"))
                .try_for_each(|name| writeln!(out, "  {name}"))?;
        }
        zeta.iter().zip(class_number).try_for_each(|(zeta, number)| {
            writeln!(out, "L-polynomial, from the constant term: {zeta:?}\nclass number: {number}")
        })
    })
}

pub fn riemann_roch(arguments: &SpaceArguments) -> Result<()> {
    let curve = build(&arguments.curve)?;
    let divisor = with_spinner("reading the divisor", || curve.parse_divisor(&arguments.divisor))?;
    let least_dimension = (divisor.degree() + 1 - curve.genus() as i64).max(0);
    BASIS.check(least_dimension as usize)?;
    let space = with_spinner("finding the basis", || curve.riemann_roch(&divisor))?;
    let degree = divisor.degree();
    let dimension = space.dimension();
    let mut basis = space.basis().map(|function| function.to_string());
    print(|out| {
        if arguments.curve.json {
            // A function at a time, since a basis can be far larger than the memory that finds it.
            write!(
                out,
                r#"{{"divisor":{},"degree":{degree},"dimension":{dimension},"basis":["#,
                json!(divisor.to_string())
            )?;
            basis.enumerate().try_for_each(|(index, function)| {
                write!(out, "{}{}", if index == 0 { "" } else { "," }, json!(function))
            })?;
            return writeln!(out, "]}}");
        }
        writeln!(out, "# degree {degree}, dimension {dimension}")?;
        basis.try_for_each(|function| writeln!(out, "{function}"))
    })
}
