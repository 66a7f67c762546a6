//! The names of a curve's coordinates.

use std::collections::BTreeSet;

use galois::{
    Field,
    notation::{Names, Variables, check_name},
};

use crate::{Error, Result};

const LETTERS: [&str; 3] = ["x", "y", "z"];

/// The affine coordinates. On a plane curve, a third makes them homogeneous. An empty list stands
/// for x, y and z in either letter case.
#[derive(Clone)]
pub(crate) struct VariableNames(Vec<String>);

impl VariableNames {
    /// x, y and z.
    pub fn letters<F: Field>(field: &F) -> Result<Self> {
        Self(Vec::new()).apart_from_generator(field)
    }

    /// x, y and z in another order, given by their indices.
    pub fn letters_in_order(order: &[usize]) -> Self {
        Self(order.iter().map(|&index| LETTERS[index].into()).collect())
    }

    pub fn declared<F: Field>(field: &F, names: &[&str]) -> Result<Self> {
        for (index, name) in names.iter().enumerate() {
            check_name(name)?;
            if names[..index].contains(name) {
                return Err(Error::Variables(format!("the variable `{name}` is declared twice")));
            }
        }
        Self(names.iter().map(|&name| name.into()).collect()).apart_from_generator(field)
    }

    /// The names x1, x2, … of equations that declare nothing, in the order in which the equations bring them.
    /// It is `None` unless their numbers run on from 0 or 1, and also for a text in Singular's short form, such as `x2 + x1`.
    pub fn numbered<F: Field>(field: &F, equations: &[&str]) -> Option<Self> {
        if equations
            .iter()
            .all(|text| text.chars().all(|c| c.is_ascii_alphanumeric() || "+- ".contains(c)))
        {
            return None;
        }
        let mut numbers = Vec::new();
        for equation in equations {
            let new: BTreeSet<_> =
                subscripts_of_x(equation).filter(|i| !numbers.contains(i)).collect();
            numbers.extend(new);
        }
        let first = *numbers.iter().min()?;
        let is_run =
            first <= 1 && numbers.len() > 1 && numbers.iter().all(|i| i - first < numbers.len());
        let names = numbers.iter().map(|number| format!("x{number}"));
        is_run.then(|| Self(names.collect()).apart_from_generator(field).ok())?
    }

    /// A coordinate that is called as a generator is would make printed functions ambiguous.
    fn apart_from_generator<F: Field>(self, field: &F) -> Result<Self> {
        let is_printed_generator = |name: &str| match name.parse::<char>() {
            Ok('a') if field.generator_name().is_some() => false,
            Ok(letter) => field.degree() > 1 && field.generator_named(letter).is_some(),
            Err(_) => false,
        };
        let names = self.all().take(self.declared_count().unwrap_or(2));
        let clashes =
            |&name: &&str| field.generator_name() == Some(name) || is_printed_generator(name);
        let clash = names.into_iter().find(clashes);
        if let Some(name) = clash {
            return Err(Error::Variables(format!(
                "`{name}` names both a variable and the field's generator; rename one of them"
            )));
        }
        Ok(self)
    }

    pub fn declared_count(&self) -> Option<usize> {
        (!self.0.is_empty()).then_some(self.0.len())
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        let letters = LETTERS.into_iter().filter(|_| self.0.is_empty());
        self.0.iter().map(String::as_str).chain(letters)
    }

    pub fn affine(&self) -> [&str; 2] {
        match &self.0[..] {
            [x, y, ..] => [x, y],
            _ => ["x", "y"],
        }
    }

    /// All that a text on the curve may name.
    pub fn names<'a, F: Field>(&'a self, field: &'a F) -> Names<'a> {
        let variables =
            if self.0.is_empty() { Variables::Letters } else { Variables::Declared(&self.0) };
        Names::of(field).with_variables(variables).with_short_form()
    }

    /// The index of the coordinate that x, y or z stands for, in either letter case.
    pub fn index_of(&self, letter: char) -> Option<usize> {
        let are_letters = self.all().all(|name| LETTERS.contains(&name));
        let is_named = |name: &str| name.starts_with(letter.to_ascii_lowercase());
        self.all().position(is_named).filter(|_| are_letters)
    }
}

/// The number in each `x1`, `x_1`, `x_{1}` or `x₁` of a text.
fn subscripts_of_x(text: &str) -> impl Iterator<Item = usize> {
    text.match_indices('x').filter_map(|(index, _)| {
        let before = &text[..index];
        let is_hexadecimal = before.strip_suffix('0').is_some_and(|rest| {
            !rest.ends_with(|c: char| c.is_ascii_digit() || c == '^' || c == 'x')
        });
        let digit = |c: char| match c {
            '₀'..='₉' => Some(c as usize - '₀' as usize),
            _ => c.to_digit(10).map(|digit| digit as usize),
        };
        let digits = text[index + 1..].trim_start_matches(['_', '{']).chars().map_while(digit);
        digits
            .reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
            .filter(|_| !is_hexadecimal)
    })
}
