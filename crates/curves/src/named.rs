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

/// The further names that [`Curve::parse`] reads. A curve with the parameter q lies over any extension of its own field.
pub const NAMES_WITH_PARAMETER: [&str; 6] =
    ["hermitian(q)", "suzuki(q)", "ree", "ree(q)", "ggs(q, n)", "skabelund(q)"];

/// The equations of a named curve, as texts.
type Equations = Result<Vec<String>>;

/// The curve that a text names, if the text is a name. Case, spaces, dashes and accents do not matter.
pub(crate) fn by_name<F: Field>(
    field: &F,
    text: &str,
    declared: &[&str],
) -> Option<Result<Curve<F>>> {
    let (name, arguments) =
        match text.trim().strip_suffix(')').and_then(|call| call.split_once('(')) {
            Some((name, arguments)) => (name, arguments.split(',').collect()),
            None => (text, Vec::new()),
        };
    let name = name.to_lowercase().replace('á', "a").replace(['-', '–', '_', ' '], "");
    let family = (NAMES.into_iter().chain(NAMES_WITH_PARAMETER))
        .filter_map(|usage| usage.split('(').next())
        .find(|own| own.replace('-', "") == name)?;
    let numbers: std::result::Result<Vec<usize>, _> =
        arguments.iter().map(|argument| argument.trim().parse()).collect();
    Some(
        numbers
            .map_err(|_| WRONG_ARGUMENTS)
            .and_then(|numbers| build(field, family, &numbers, declared)),
    )
}

const WRONG_ARGUMENTS: Error = Error::NoSuchCurve(
    "this name needs a whole number for each parameter, as in norm-trace(2), garcia-stichtenoth(3), hermitian(4) or ggs(2, 5)",
);

fn build<F: Field>(
    field: &F,
    family: &str,
    numbers: &[usize],
    declared: &[&str],
) -> Result<Curve<F>> {
    if let ("line", [], [variable]) = (family, numbers, declared) {
        return Curve::parse_tower(field, VariableNames::declared(field, &[variable])?, &[]);
    }
    let default: Vec<String> = match (family, numbers) {
        ("garcia-stichtenoth", &[level]) => {
            limits::EQUATIONS.check(level.saturating_sub(1))?;
            (1..=level).map(|i| format!("x{i}")).collect()
        }
        ("giulietti-korchmaros" | "ree" | "ggs" | "skabelund", _) => {
            ["x", "y", "z"].map(String::from).into()
        }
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
    let equations = equations(field, family, numbers, &names)?;
    if family == "garcia-stichtenoth" {
        let texts: Vec<_> = equations.iter().map(String::as_str).collect();
        return Curve::parse_tower(field, VariableNames::declared(field, &names)?, &texts);
    }
    Curve::parse_with_variables(field, declared, &equations.join("; "))
}

fn equations<F: Field>(field: &F, family: &str, numbers: &[usize], names: &[&str]) -> Equations {
    // The parameter q is the order of a subfield. One that is left out is that of the field.
    let subfield_degree = |q: Option<&usize>| {
        let Some(&q) = q else { return Some(field.degree()) };
        (1..=field.degree()).find(|&degree| {
            field.degree().is_multiple_of(degree)
                && field.characteristic().pow(degree as u32) == q.into()
        })
    };
    let with_square = |q: &usize| {
        let degree =
            subfield_degree(Some(q)).filter(|degree| field.degree().is_multiple_of(2 * degree));
        degree.map(|_| BigUint::from(*q)).ok_or(Error::NoSuchCurve(
            "this curve needs a prime power q, and a field that contains GF(q²)",
        ))
    };
    // Suzuki's and Ree's curves have q = p·r², for a power r of p.
    let with_root = |p: u8, cause: &'static str| {
        let degree = subfield_degree(numbers.first()).filter(|&degree| {
            field.characteristic() == p.into() && degree % 2 == 1 && (p == 3 || degree > 1)
        });
        let powers =
            |degree: usize| [degree, degree / 2].map(|power| BigUint::from(p).pow(power as u32));
        degree.map(powers).ok_or(Error::NoSuchCurve(cause))
    };
    let suzuki = |x: &str, y: &str| {
        let [q, r] = with_root(
            2,
            "a Suzuki curve needs a field with 8, 32, 128, … elements, or with its parameter q an extension of GF(q)",
        )?;
        Ok::<_, Error>((format!("{y}^{q} + {y} = {x}^{r}*({x}^{q} + {x})"), q, r))
    };
    Ok(match (family, numbers, names) {
        ("line", [], [_, y]) => vec![y.to_string()],
        ("klein", [], [x, y]) => vec![format!("{x}^3*{y} + {y}^3 + {x}")],
        ("hermitian", [], [x, y]) => {
            let square =
                Error::NoSuchCurve("a Hermitian curve needs a field whose order is a square");
            norm_trace_equation(field, 2, x, y).map_err(|_| square)?
        }
        ("hermitian", [q], [x, y]) => {
            vec![format!("{y} + {y}^{q} = {x}^{}", with_square(q)? + 1u8)]
        }
        ("norm-trace", &[order], [x, y]) => {
            let index = (2..=field.degree())
                .find(|&index| root_of_order(field, index) == Some(order.into()));
            let index = index.ok_or(Error::NoSuchCurve(
                "norm-trace(q0) needs the order q0 of a proper subfield",
            ))?;
            norm_trace_equation(field, index, x, y)?
        }
        ("suzuki", [] | [_], [x, y]) => vec![suzuki(x, y)?.0],
        ("skabelund", [] | [_], [x, y, z]) => {
            let (below, q, r) = suzuki(x, y)?;
            vec![below, format!("{z}^{} = {x}^{q} + {x}", &q + 1u8 - r * 2u8)]
        }
        ("ree", [] | [_], [x, y, z]) => {
            let [q, r] = with_root(
                3,
                "a Ree curve needs a field with 3, 27, 243, … elements, or with its parameter q an extension of GF(q)",
            )?;
            vec![
                format!("{y}^{q} - {y} = {x}^{r}*({x}^{q} - {x})"),
                format!("{z}^{q} - {z} = {x}^{}*({x}^{q} - {x})", &r * 2u8),
            ]
        }
        ("giulietti-korchmaros", [], &[x, y, z]) => {
            let q = root_of_order(field, 6).ok_or(Error::NoSuchCurve(
                "the Giulietti–Korchmáros curve needs a field whose order is a sixth power, such as 64 or 729",
            ))?;
            ggs_equations(&q, 3, [x, y, z])?
        }
        ("ggs", [q, n], &[x, y, z]) => ggs_equations(&with_square(q)?, *n, [x, y, z])?,
        ("garcia-stichtenoth", [_], _) => garcia_stichtenoth_equations(field, names)?,
        ("line" | "klein" | "giulietti-korchmaros", ..) => {
            return Err(Error::NoSuchCurve(
                "this name takes no argument; its parameters come from the field",
            ));
        }
        _ => return Err(WRONG_ARGUMENTS),
    })
}

/// The curve of Garcia, Güneri and Stichtenoth, which is maximal over GF(q^2n).
fn ggs_equations(q: &BigUint, n: usize, [x, y, z]: [&str; 3]) -> Equations {
    if n.is_multiple_of(2) {
        return Err(Error::NoSuchCurve("ggs(q, n) needs an odd n"));
    }
    limits::CURVE_DEGREE.check(n)?;
    Ok(vec![
        format!("{y}^{} = {x}^{q} + {x}", q + 1u8),
        format!("{z}^{} = {y}^{} - {y}", (q.pow(n as u32) + 1u8) / (q + 1u8), q * q),
    ])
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
