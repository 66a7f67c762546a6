//! Curves with names. They are built from their equations like any other.
//!
//! ```
//! use curves::{galois::Gf, named};
//!
//! let hermitian = named::hermitian(&Gf::new(16)?)?;
//! assert_eq!((hermitian.genus(), hermitian.rational_places().count()), (6, 65));
//! # Ok::<(), curves::Error>(())
//! ```

use galois::{BigUint, Field, Gf, Poly};

use crate::{Curve, Error, Result, curve::check_elements, limits, notation::VariableNames};

/// The names that [`Curve::parse`] reads. Parameters that a name does not show come from the field.
pub const NAMES: [&str; 7] = [
    "line",
    "hermitian",
    "klein",
    "suzuki",
    "norm-trace(q0)",
    "giulietti-korchmaros",
    "garcia-stichtenoth(m)",
];

/// The equations of a named curve, as texts.
type Equations = Result<Vec<String>>;

/// The curve that a text names, if the text is a name. Case, spaces, dashes and accents do not matter.
pub(crate) fn by_name<F: Field>(
    field: &F,
    text: &str,
    declared: &[&str],
) -> Option<Result<Curve<F>>> {
    let (name, argument) = match text.trim().strip_suffix(')').and_then(|call| call.split_once('('))
    {
        Some((name, argument)) => (name, Some(argument.trim())),
        None => (text, None),
    };
    let name = name.to_lowercase().replace('á', "a").replace(['-', '–', '_', ' '], "");
    let usage = NAMES
        .into_iter()
        .find(|usage| usage.split('(').next().is_some_and(|own| own.replace('-', "") == name))?;
    Some(build(field, usage, argument, declared))
}

fn build<F: Field>(
    field: &F,
    usage: &str,
    argument: Option<&str>,
    declared: &[&str],
) -> Result<Curve<F>> {
    let number = match (usage.contains('('), argument.map(str::parse::<usize>)) {
        (true, Some(Ok(number))) => number,
        (false, None) => 0,
        (true, _) => {
            return Err(Error::NoSuchCurve(
                "this name needs a whole number, as in norm-trace(2) or garcia-stichtenoth(3)",
            ));
        }
        (false, _) => {
            return Err(Error::NoSuchCurve(
                "this name takes no argument; its parameters come from the field",
            ));
        }
    };
    if let ("line", [variable]) = (usage, declared) {
        return Curve::parse_tower(field, VariableNames::declared(field, &[variable])?, &[]);
    }
    let default: Vec<String> = match usage {
        "garcia-stichtenoth(m)" => {
            limits::EQUATIONS.check(number.saturating_sub(1))?;
            (1..=number).map(|i| format!("x{i}")).collect()
        }
        "giulietti-korchmaros" => ["x", "y", "z"].map(String::from).into(),
        _ => ["x", "y"].map(String::from).into(),
    };
    let names = if declared.is_empty() {
        default.iter().map(String::as_str).collect()
    } else {
        declared.to_vec()
    };
    if names.len() != default.len() {
        let cause =
            format!("this curve has {} variables, but {} are declared", default.len(), names.len());
        return Err(Error::Variables(cause));
    }
    let equations = match (usage, &names[..]) {
        ("garcia-stichtenoth(m)", _) => garcia_stichtenoth_equations(field, &names)?,
        ("giulietti-korchmaros", [x, y, z]) => {
            let q = root_of_order(field, 6).ok_or(Error::NoSuchCurve(
                "the Giulietti–Korchmáros curve needs a field whose order is a sixth power, such as 64 or 729",
            ))?;
            let square = &q * &q;
            vec![
                format!("{y}^{} = {x}^{q} + {x}", &q + 1u8),
                format!("{z}^{} = {y}^{square} - {y}", &square - q + 1u8),
            ]
        }
        ("line", [_, y]) => vec![y.to_string()],
        ("klein", [x, y]) => vec![format!("{x}^3*{y} + {y}^3 + {x}")],
        ("suzuki", [x, y]) => suzuki_equation(field, x, y)?,
        ("hermitian", [x, y]) => {
            let square =
                Error::NoSuchCurve("a Hermitian curve needs a field whose order is a square");
            norm_trace_equation(field, 2, x, y).map_err(|_| square)?
        }
        _ => {
            let index = (2..=field.degree())
                .find(|&index| root_of_order(field, index) == Some(number.into()));
            let index = index.ok_or(Error::NoSuchCurve(
                "norm-trace(q0) needs the order q0 of a proper subfield",
            ))?;
            norm_trace_equation(field, index, names[0], names[1])?
        }
    };
    if usage == "garcia-stichtenoth(m)" {
        let texts: Vec<_> = equations.iter().map(String::as_str).collect();
        return Curve::parse_tower(field, VariableNames::declared(field, &names)?, &texts);
    }
    Curve::parse_with_variables(field, declared, &equations.join("; "))
}

/// The order of the subfield of this index, if there is one.
fn root_of_order<F: Field>(field: &F, index: usize) -> Option<BigUint> {
    field
        .degree()
        .is_multiple_of(index)
        .then(|| field.characteristic().pow((field.degree() / index) as u32))
}

/// The line y = 0, whose codes are Reed–Solomon codes.
pub fn line<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "line")
}

/// The elliptic curve y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6, from `[a1, a2, a3, a4, a6]`.
pub fn elliptic<F: Field>(field: &F, [a1, a2, a3, a4, a6]: [F::Elem; 5]) -> Result<Curve<F>> {
    let curve =
        hyperelliptic(field, &Poly::new(vec![a6, a4, a2, field.one()]), &Poly::new(vec![a3, a1]))?;
    if curve.genus() == 1 {
        Ok(curve)
    } else {
        Err(Error::NoSuchCurve("the cubic is singular, so it is not an elliptic curve"))
    }
}

/// The curve y² + h(x)·y = f(x).
pub fn hyperelliptic<F: Field>(field: &F, f: &Poly<F>, h: &Poly<F>) -> Result<Curve<F>> {
    check_elements(field, f.coefficients().iter().copied())?;
    let right = f.coefficients().iter().enumerate().map(|(i, &c)| (field.neg(c), i, 0));
    let left = h.coefficients().iter().enumerate().map(|(i, &c)| (c, i, 1));
    Curve::from_terms(field, &left.chain(right).chain([(field.one(), 0, 2)]).collect::<Vec<_>>())
}

/// The Hermitian curve y^r + y = x^(r+1) over the field with r² elements.
pub fn hermitian<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "hermitian")
}

/// The curve Tr(y) = N(x), for the trace and the norm to the subfield of the given index.
pub fn norm_trace<F: Field>(field: &F, index: usize) -> Result<Curve<F>> {
    Curve::parse(field, &norm_trace_equation(field, index, "x", "y")?.concat())
}

fn norm_trace_equation<F: Field>(field: &F, index: usize, x: &str, y: &str) -> Equations {
    let subfield = root_of_order(field, index).filter(|_| index > 1);
    let subfield = subfield
        .ok_or(Error::NoSuchCurve("a norm-trace curve needs the index of a proper subfield"))?;
    let powers = (0..index as u32).map(|i| subfield.pow(i));
    let norm: BigUint = powers.clone().sum();
    limits::CURVE_DEGREE.check(usize::try_from(&norm).unwrap_or(usize::MAX))?;
    let trace: Vec<_> = powers.map(|power| format!("{y}^{power}")).collect();
    Ok(vec![format!("{} = {x}^{norm}", trace.join(" + "))])
}

/// The Klein quartic x³y + y³ + x = 0.
pub fn klein<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "klein")
}

/// The Suzuki curve y^q + y = x^r·(x^q + x) over the field with q = 2r² elements.
pub fn suzuki<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "suzuki")
}

fn suzuki_equation<F: Field>(field: &F, x: &str, y: &str) -> Equations {
    if field.characteristic() != 2u8.into()
        || field.degree().is_multiple_of(2)
        || field.degree() < 3
    {
        return Err(Error::NoSuchCurve("a Suzuki curve needs a field with 8, 32, 128, … elements"));
    }
    let q = field.order();
    let r = field.order() >> field.degree().div_ceil(2);
    Ok(vec![format!("{y}^{q} + {y} = {x}^{r}*({x}^{q} + {x})")])
}

/// The maximal curve y^(q+1) = x^q + x, z^(q²−q+1) = y^(q²) − y over the field with q⁶ elements.
pub fn giulietti_korchmaros<F: Field>(field: &F) -> Result<Curve<F>> {
    Curve::parse(field, "giulietti-korchmaros")
}

/// Level m of the tower x_(i+1)^q + x_(i+1) = x_i^q/(x_i^(q−1) + 1) over the field with q² elements.
/// Its variables are x1, …, xm.
pub fn garcia_stichtenoth<F: Field>(field: &F, level: usize) -> Result<Curve<F>> {
    Curve::parse(field, &format!("garcia-stichtenoth({level})"))
}

fn garcia_stichtenoth_equations<F: Field>(field: &F, names: &[&str]) -> Equations {
    let q = root_of_order(field, 2).ok_or(Error::NoSuchCurve(
        "Garcia and Stichtenoth's tower needs a field whose order is a square",
    ))?;
    if names.is_empty() {
        return Err(Error::NoSuchCurve("the levels of a tower count from 1"));
    }
    let step = |(x, y)| format!("{y}^{q} + {y} = {x}^{q}/({x}^{} + 1)", &q - 1u8);
    Ok(names.iter().zip(&names[1..]).map(step).collect())
}

/// Curve 1, 2 or 3 of Panaccione's paper: X⁶ + Y⁶ + XZ⁵ over GF(7³), X⁸ − YZ⁷ − ZY⁷ over GF(7²),
/// and ZY⁵ − X⁶ − XZ⁵ − Z⁶ over GF(11³).
pub fn panaccione(number: usize) -> Result<Curve<Gf>> {
    let (order, equation) = match number {
        1 => (343, "X^6 + Y^6 + XZ^5"),
        2 => (49, "X^8 - YZ^7 - ZY^7"),
        3 => (1331, "ZY^5 - X^6 - XZ^5 - Z^6"),
        _ => return Err(Error::NoSuchCurve("the paper has the curves 1, 2 and 3")),
    };
    Curve::parse(&Gf::new(order)?, equation)
}
