//! The equations of a tower: affine, in any number of variables, and with denominators.

use std::cell::RefCell;

use galois::{
    BigUint, Field,
    notation::{Algebra, Elements, Expression},
};

use super::{Budget, TERM_WORK, VariableNames, check_degree};
use crate::{
    Curve, Error, Result, limits, space,
    tower::{Polynomial, StepEquation, Tower, sorts_points},
};

/// The characters of an equation that a message quotes.
const QUOTED: usize = 60;

type Outcome<T> = std::result::Result<T, String>;

/// A quotient. Its denominator is kept in factors, so that a sum takes each common factor only once.
#[derive(Clone)]
struct Fraction<F: Field> {
    numerator: Polynomial<F>,
    denominator: Vec<Polynomial<F>>,
}

struct Fractions<'a, F: Field> {
    field: &'a F,
    variables: &'a VariableNames,
    budget: &'a Budget,
    /// All that has been inverted.
    divisors: RefCell<Vec<Polynomial<F>>>,
}

/// The parts between the semicolons that are not blank. LaTeX's space `\;` separates nothing.
pub(super) fn split_equations(text: &str) -> Vec<&str> {
    let mut previous = ' ';
    let is_separator = |c: char| std::mem::replace(&mut previous, c) != '\\' && c == ';';
    text.split(is_separator).filter(|part| !part.trim().is_empty()).collect()
}

impl<F: Field> Curve<F> {
    pub(crate) fn parse_tower(
        field: &F,
        mut variables: VariableNames,
        texts: &[&str],
    ) -> Result<Self> {
        limits::EQUATIONS.check(texts.len())?;
        let given = read_equations(field, &variables, texts)?;
        let count = count_variables(&given, &variables)?;
        let (mut equations, mut order) = match as_steps(field, &variables, texts, given.clone()) {
            Ok(steps) => steps,
            Err(_) if count > 1 && given.iter().all(|equation| equation.divisors.is_empty()) => {
                return space::curve(field, variables, count, given);
            }
            Err(error) => return Err(error),
        };
        // Where the points cannot be sorted by x, y and z, those letters are declared in the order of
        // the steps. Then points are written in the order in which they are listed.
        if variables.declared_count().is_none() && !order.is_sorted() && !sorts_points(field) {
            variables = VariableNames::letters_in_order(&order);
            let with_letters = equations;
            (equations, order) =
                as_steps(field, &variables, texts, read_equations(field, &variables, texts)?)?;
            if equations != with_letters {
                let cause = "z is a variable here, so a name such as z4 is ambiguous; write the generator as a";
                return Err(Error::Variables(cause.into()));
            }
        }
        let tower =
            Tower::new(field, equations, order, &|index, cause| at_equation(texts, index, cause))?;
        Ok(Self::of_tower(field, variables, None, tower))
    }
}

fn read_equations<F: Field>(
    field: &F,
    variables: &VariableNames,
    texts: &[&str],
) -> Result<Vec<StepEquation<F>>> {
    let budget = Budget::default();
    let read = |(index, text): (usize, &&str)| {
        let fractions =
            Fractions { field, variables, budget: &budget, divisors: RefCell::default() };
        fractions.read(text).map_err(|cause| at_equation(texts, index, cause))
    };
    texts.iter().enumerate().map(read).collect()
}

/// The number of the curve's variables. Each must occur, unless there is no equation.
fn count_variables<F: Field>(
    equations: &[StepEquation<F>],
    variables: &VariableNames,
) -> Result<usize> {
    let names: Vec<_> = variables.all().collect();
    let occurs = |variable: &usize| {
        equations.is_empty() || equations.iter().any(|own| own.has_variable(*variable))
    };
    let count =
        variables.declared_count().unwrap_or_else(|| (0..names.len()).filter(occurs).count());
    match (0..count).find(|variable| !occurs(variable)) {
        Some(unused) => {
            Err(Error::Variables(format!("no equation has the variable `{}`", names[unused])))
        }
        None => Ok(count),
    }
}

/// The equations in variables that are numbered by the steps, and the index of each among the `variables`.
fn as_steps<F: Field>(
    field: &F,
    variables: &VariableNames,
    texts: &[&str],
    mut equations: Vec<StepEquation<F>>,
) -> Result<(Vec<StepEquation<F>>, Vec<usize>)> {
    let names: Vec<_> = variables.all().collect();
    let mut order = if texts.is_empty() { vec![0] } else { Vec::new() };
    for (index, equation) in equations.iter().enumerate() {
        let new = new_variables(equation, &order, &names);
        order.extend(new.map_err(|cause| at_equation(texts, index, cause))?);
    }
    for StepEquation { numerator, denominator, divisors, .. } in &mut equations {
        for polynomial in [numerator, denominator].into_iter().chain(divisors) {
            *polynomial = polynomial.reordered(field, &order);
        }
    }
    Ok((equations, order))
}

/// A fault, placed at the equation with this index.
fn at_equation(texts: &[&str], index: usize, cause: Error) -> Error {
    let text = texts[index].trim();
    let more = if text.chars().count() > QUOTED { "…" } else { "" };
    Error::Equation {
        number: index + 1,
        text: format!("{text:.QUOTED$}{more}"),
        cause: Box::new(cause),
    }
}

/// The variables that an equation brings: two if it is the first, and otherwise one.
fn new_variables<F: Field>(
    equation: &StepEquation<F>,
    known: &[usize],
    names: &[&str],
) -> Result<Vec<usize>> {
    let new: Vec<_> = (0..names.len())
        .filter(|variable| !known.contains(variable) && equation.has_variable(*variable))
        .collect();
    let (wanted, rule) = match known {
        [] => (
            2,
            "equations with denominators must be a tower, whose first equation has two variables",
        ),
        _ => (
            1,
            "equations with denominators must be a tower, in which each later one brings one new variable",
        ),
    };
    let listed: Vec<_> = new.iter().map(|&variable| names[variable]).collect();
    match new.len() {
        count if count == wanted => Ok(new),
        0 => Err(Error::Variables(format!("{rule}, but this one brings none"))),
        count => Err(Error::Variables(format!(
            "{rule}, but this one brings {count}: {}",
            listed.join(", ")
        ))),
    }
}

impl<F: Field> Fractions<'_, F> {
    fn read(self, text: &str) -> Result<StepEquation<F>> {
        let expression = Expression::parse_equation_with(text, &self.variables.names(self.field))?;
        let Fraction { numerator, denominator } = expression.evaluate(&self)?;
        let denominator = self.times(&self.constant(self.field.one()).numerator, &denominator);
        let denominator = denominator.map_err(|cause| expression.error(cause))?;
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let text = if words.contains('=') { words } else { format!("{words} = 0") };
        Ok(StepEquation { text, numerator, denominator, divisors: self.divisors.into_inner() })
    }

    fn constant(&self, c: F::Elem) -> Fraction<F> {
        Fraction { numerator: Polynomial::constant(self.field, c), denominator: Vec::new() }
    }

    fn times<'b>(
        &self,
        a: &Polynomial<F>,
        factors: impl IntoIterator<Item = &'b Polynomial<F>>,
    ) -> Outcome<Polynomial<F>> {
        factors.into_iter().try_fold(a.clone(), |product, factor| {
            check_degree(product.total_degree() + factor.total_degree())?;
            self.budget.spend(TERM_WORK * product.terms().len() * factor.terms().len())?;
            Ok(product.mul(self.field, factor))
        })
    }

    fn scaled(&self, a: &Polynomial<F>, factor: F::Elem) -> Polynomial<F> {
        a.map(self.field, |exponents, c| (exponents.clone(), self.field.mul(c, factor)))
    }
}

/// The factors of `wanted` that `present` lacks, with their multiplicities.
fn missing<'a, F: Field>(
    wanted: &'a [Polynomial<F>],
    present: &[Polynomial<F>],
) -> Vec<&'a Polynomial<F>> {
    let mut rest = Vec::from_iter(wanted);
    for factor in present {
        if let Some(index) = rest.iter().position(|&own| own == factor) {
            rest.remove(index);
        }
    }
    rest
}

impl<F: Field> Fraction<F> {
    fn degree(&self) -> usize {
        self.denominator
            .iter()
            .map(Polynomial::total_degree)
            .sum::<usize>()
            .max(self.numerator.total_degree())
    }
}

impl<F: Field> Algebra for Fractions<'_, F> {
    type Value = Fraction<F>;

    fn number(&self, number: &BigUint) -> Fraction<F> {
        self.constant(Elements::new(self.field).number(number))
    }

    fn letter(&self, letter: char) -> Option<Fraction<F>> {
        match self.variables.index_of(letter) {
            Some(index) => self.variable(index),
            None => Some(self.constant(self.field.generator_named(letter)?)),
        }
    }

    fn variable(&self, index: usize) -> Option<Fraction<F>> {
        Some(Fraction {
            numerator: Polynomial::variable(self.field, index),
            denominator: Vec::new(),
        })
    }

    fn element(&self, integer: &BigUint) -> Option<Fraction<F>> {
        Some(self.constant(self.field.big_element(integer)?))
    }

    fn neg(&self, a: Fraction<F>) -> Fraction<F> {
        Fraction { numerator: self.scaled(&a.numerator, self.field.residue(-1)), ..a }
    }

    fn add(&self, mut a: Fraction<F>, b: Fraction<F>) -> Outcome<Fraction<F>> {
        let addend = self.times(&b.numerator, missing(&a.denominator, &b.denominator))?;
        for factor in missing(&b.denominator, &a.denominator) {
            a.numerator = self.times(&a.numerator, [factor])?;
            a.denominator.push(factor.clone());
        }
        self.budget.spend(TERM_WORK * addend.terms().len())?;
        addend
            .terms()
            .for_each(|(exponents, c)| a.numerator.add_term(self.field, exponents.clone(), c));
        Ok(a)
    }

    fn mul(&self, a: &Fraction<F>, b: &Fraction<F>) -> Outcome<Fraction<F>> {
        let numerator = self.times(&a.numerator, [&b.numerator])?;
        let product =
            Fraction { numerator, denominator: [&a.denominator[..], &b.denominator].concat() };
        check_degree(product.degree()).map(|()| product)
    }

    fn inv(&self, a: &Fraction<F>) -> Outcome<Fraction<F>> {
        let leading = a.numerator.terms().last().map(|(_, c)| c);
        let unit = Elements::new(self.field).inv(&leading.unwrap_or_default())?;
        let mut inverse = self.constant(unit);
        inverse.numerator = self.times(&inverse.numerator, &a.denominator)?;
        if a.numerator.total_degree() > 0 {
            let monic = self.scaled(&a.numerator, unit);
            let mut divisors = self.divisors.borrow_mut();
            if !divisors.contains(&monic) {
                divisors.push(monic.clone());
            }
            inverse.denominator.push(monic);
        }
        Ok(inverse)
    }

    fn check_power(&self, a: &Fraction<F>, exponent: &BigUint) -> Outcome<()> {
        check_degree(usize::try_from(exponent * a.degree()).unwrap_or(usize::MAX))
    }
}
