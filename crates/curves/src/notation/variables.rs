//! The names of a curve's coordinates.

use galois::{
    Field,
    notation::{Names, Variables, check_name},
};

use crate::{Error, Result};

/// The affine coordinates. On a plane curve, a third makes them homogeneous. An empty list stands
/// for x, y and z in either letter case.
#[derive(Clone)]
pub(crate) struct VariableNames(Vec<String>);

impl VariableNames {
    /// x, y and z.
    pub fn letters<F: Field>(field: &F) -> Result<Self> {
        Self(Vec::new()).apart_from_generator(field)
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
        let letters = ["x", "y", "z"].into_iter().filter(|_| self.0.is_empty());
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

    /// The index of the coordinate that an undeclared letter stands for.
    pub fn index_of(&self, letter: char) -> Option<usize> {
        "xyz".find(letter.to_ascii_lowercase()).filter(|_| self.0.is_empty())
    }
}
