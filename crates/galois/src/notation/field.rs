//! Fields and moduli as text.

use num_bigint::BigUint;

use super::{Expression, Form, Names, Variables, evaluate::Polynomials};
use crate::{Error, Field, Poly, Result};

const PREFIXES: [&str; 9] = [
    "GF",
    "gf",
    "FiniteField",
    "GaloisField",
    "\\mathbb{F}",
    "\\mathbf{F}",
    "\\mathrm{GF}",
    "𝔽",
    "F",
];

/// What a text says of a field.
pub(crate) struct FieldText<'a> {
    pub order: u64,
    pub generator: Option<&'a str>,
    pub modulus: Option<&'a str>,
}

impl<'a> FieldText<'a> {
    /// Reads `343`, `7^3`, `\mathbb{F}_{7^3}`, `GF(7, 3)`, `GF(343, 'w')` or `F.<w> = GF(343, modulus=…)`,
    /// and `GF(16) with a^4 + a^3 + 1 = 0`, as a field is printed.
    pub fn parse(text: &'a str) -> Result<Self> {
        let unknown = || Error::FieldName(text.chars().take(40).collect());
        if let Some((field, equation)) = text.split_once(" with ") {
            let (modulus, remark) = equation.split_once("= 0").ok_or_else(unknown)?;
            let field = Self::parse(field.trim_end_matches(','))?;
            if field.modulus.is_some() || !["", "(Conway)", "(not Conway)"].contains(&remark.trim())
            {
                return Err(unknown());
            }
            // The modulus is monic, so it starts with the generator.
            let name = modulus.trim_start().split(['^', ' ']).next().filter(|&name| name != "a");
            return Ok(Self {
                modulus: Some(modulus),
                generator: field.generator.or(name),
                ..field
            });
        }
        let mut rest = text.trim().trim_matches(['$', ';']).trim();
        let mut generator = None;
        if let Some((declaration, field)) = rest.split_once('>') {
            generator = Some(declaration.split_once('<').ok_or_else(unknown)?.1.trim());
            rest = field.trim_start_matches([' ', ':', '=']);
        }
        let rest = PREFIXES.iter().find_map(|prefix| rest.strip_prefix(prefix)).unwrap_or(rest);
        let rest = rest.trim_start_matches('_').trim();
        let call = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let arguments = call.filter(|inside| inside.contains(',')).unwrap_or(rest);
        let mut arguments = arguments.split(',').map(str::trim);

        let mut order = order(arguments.next().unwrap_or_default()).ok_or_else(unknown)??;
        let mut modulus = None;
        for (index, argument) in arguments.enumerate() {
            let (key, value) = argument.split_once('=').unwrap_or(("", argument));
            let unquoted = value.trim().trim_matches(['\'', '"', '‘', '’', '“', '”']);
            let slot = match (key.trim(), value.parse::<u32>()) {
                ("", Ok(degree)) if index == 0 => {
                    order = order.checked_pow(degree).ok_or(Error::FieldTooLarge)?;
                    continue;
                }
                ("" | "name" | "names", _) => &mut generator,
                ("modulus", _) => &mut modulus,
                _ => return Err(unknown()),
            };
            if slot.replace(unquoted).is_some_and(|earlier| earlier != unquoted) {
                return Err(unknown());
            }
        }
        Ok(Self { order, generator, modulus })
    }
}

/// The value of a number or a power; `None` for any other text.
fn order(text: &str) -> Option<Result<u64>> {
    let order = match Expression::parse(text).ok()?.form() {
        Form::Number(order) => u64::try_from(order).ok(),
        Form::Power(base, exponent, false) => {
            let Form::Number(base) = base.form() else { return None };
            let power = u64::try_from(base).ok().zip(u32::try_from(exponent).ok());
            power.and_then(|(base, exponent)| base.checked_pow(exponent))
        }
        _ => return None,
    };
    Some(order.ok_or(Error::FieldTooLarge))
}

/// Reads a polynomial over a prime field: in `a`, `x` or the declared name of the generator, or as
/// the number that has its coefficients as digits in base p.
pub(crate) fn modulus<F: Field>(prime: &F, generator: Option<&str>, text: &str) -> Result<Poly<F>> {
    if let Some(number) = whole_number(text.trim()) {
        let p = prime.characteristic();
        let quotients = std::iter::successors(Some(number), |rest| Some(rest / &p));
        let digits = quotients.take_while(|rest| *rest != BigUint::ZERO);
        return Ok(Poly::new(digits.filter_map(|rest| prime.big_element(&(rest % &p))).collect()));
    }
    let declared = Vec::from_iter(generator.map(String::from));
    let names = Names::default().with_variables(Variables::Declared(&declared)).with_short_form();
    Ok(Expression::parse_with(text, &names)?.evaluate(&Polynomials(prime))?)
}

fn whole_number(text: &str) -> Option<BigUint> {
    let with_prefix = [("0x", 16), ("0X", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)));
    let (digits, radix) = with_prefix.unwrap_or((text, 10));
    let is_short = digits.len() <= super::tokens::MAX_DIGITS;
    is_short.then(|| BigUint::parse_bytes(digits.as_bytes(), radix))?
}
