//! Equations in x and y, or homogeneous ones in x, y and z.

use std::{cell::Cell, collections::BTreeMap};

use galois::{
    BigUint, Field,
    notation::{Algebra, Elements, Expression, Names, NumberedZ},
};

use super::{Budget, TERM_WORK, VariableNames, check_degree, tower};
use crate::{Curve, Error, Result, named};

type Terms<E> = BTreeMap<[usize; 3], E>;

struct Polynomials<'a, F> {
    field: &'a F,
    variables: &'a VariableNames,
    budget: Budget,
    /// Set when the text divides by a variable, which makes it a tower.
    has_denominator: &'a Cell<bool>,
}

impl<F: Field> Curve<F> {
    /// Reads an equation `f` or `f = h`: affine in x and y, or homogeneous in x, y and z, in
    /// either letter case. See [`galois::notation`] for the operators.
    ///
    /// Several equations with `;` between them are a tower, and so is one with denominators. The
    /// first has two variables, and each later one brings one more. They may be x1, x2, … too.
    /// Polynomial equations that are no tower give a curve in space. The text may also be the name of
    /// a [named](crate::named) curve.
    ///
    /// ```
    /// use curves::{Curve, galois::Gf};
    ///
    /// let tower = Curve::parse(&Gf::new(64)?, "y^3 = x^2 + x; z^3 = y^4 - y")?;
    /// assert_eq!((tower.genus(), tower.rational_places().count()), (10, 225));
    /// assert_eq!(Curve::parse(tower.field(), "giulietti-korchmaros")?.genus(), 10);
    /// # Ok::<(), curves::Error>(())
    /// ```
    pub fn parse(field: &F, equation: &str) -> Result<Self> {
        Self::parse_with_variables(field, &[], equation)
    }

    /// [`Curve::parse`] in variables with these names. One equation may have three homogeneous ones.
    /// The curve then reads and prints its functions, places and divisors in those names.
    ///
    /// ```
    /// use curves::{Curve, galois::Gf};
    ///
    /// let curve = Curve::parse_with_variables(&Gf::new(13)?, &["t", "s"], "s^2 = t^3 + t")?;
    /// assert_eq!(curve.parse_function("s^2/t")?.to_string(), "t^2 + 1");
    /// # Ok::<(), curves::Error>(())
    /// ```
    #[inline(never)]
    pub fn parse_with_variables(field: &F, variables: &[&str], equation: &str) -> Result<Self> {
        if let Some(curve) = named::by_name(field, equation, variables) {
            return curve;
        }
        let equations = tower::split_equations(equation);
        let variables = match variables {
            // `x1` and `x0` are no powers in Singular's short form, so no text has both readings.
            [] => VariableNames::numbered(field, &equations)
                .map_or_else(|| VariableNames::letters(field), Ok)?,
            _ => VariableNames::declared(field, variables)?,
        };
        match equations[..] {
            [] => Self::parse_plane(field, variables, equation),
            [single] => Self::parse_plane(field, variables, single),
            _ => Self::parse_tower(field, variables, &equations),
        }
    }

    fn parse_plane(field: &F, variables: VariableNames, equation: &str) -> Result<Self> {
        if let Some(count) = variables.declared_count().filter(|count| !(2..=3).contains(count)) {
            return Err(Error::Variables(format!(
                "a plane curve has two variables, or three if it is homogeneous, but {count} are declared"
            )));
        }
        let has_denominator = &Cell::new(false);
        let read = |names: Names| {
            let polynomials = Polynomials {
                field,
                variables: &variables,
                budget: Budget::default(),
                has_denominator,
            };
            affine_terms(Expression::parse_equation_with(equation, &names)?.evaluate(&polynomials)?)
        };
        // `z4` can be a generator or z^4. Often only one of the two makes the equation homogeneous.
        let names = variables.names(field);
        let terms = read(names).or_else(|error| {
            let readings = [NumberedZ::Generator, NumberedZ::Power];
            match readings.map(|reading| read(names.reading_numbered_z(reading))) {
                [Ok(terms), Err(_)] | [Err(_), Ok(terms)] => Ok(terms),
                _ => Err(error),
            }
        });
        if terms.is_err() && has_denominator.get() {
            return Self::parse_tower(field, variables, &[equation]);
        }
        Self::with_variables(field, &terms?, variables)
    }
}

/// The terms (c, i, j) at z = 1, if the equation is affine or homogeneous.
fn affine_terms<E>(terms: Terms<E>) -> Result<Vec<(E, usize, usize)>> {
    let powers_of_z = terms.keys().map(|&[.., k]| k);
    let degree = degree(&terms);
    if powers_of_z.clone().any(|k| k > 0) && terms.keys().any(|[i, j, k]| i + j + k != degree) {
        return Err(Error::NotHomogeneous);
    }
    match powers_of_z.min() {
        None | Some(0) => Ok(terms.into_iter().map(|([i, j, _], c)| (c, i, j)).collect()),
        Some(1) => Err(if degree == 1 { Error::LineAtInfinity } else { Error::Reducible }),
        Some(_) => Err(Error::RepeatedFactor),
    }
}

fn degree<E>(terms: &Terms<E>) -> usize {
    terms.keys().map(|[i, j, k]| i + j + k).max().unwrap_or(0)
}

impl<F: Field> Polynomials<'_, F> {
    fn term(&self, c: F::Elem, exponents: [usize; 3]) -> Terms<F::Elem> {
        let mut terms = Terms::new();
        self.add_term(&mut terms, c, exponents);
        terms
    }

    fn add_term(&self, sum: &mut Terms<F::Elem>, c: F::Elem, exponents: [usize; 3]) {
        let total = sum.entry(exponents).or_default();
        *total = self.field.add(*total, c);
        if self.field.is_zero(*total) {
            sum.remove(&exponents);
        }
    }
}

impl<F: Field> Algebra for Polynomials<'_, F> {
    type Value = Terms<F::Elem>;

    fn number(&self, number: &BigUint) -> Self::Value {
        self.term(Elements::new(self.field).number(number), [0; 3])
    }

    fn letter(&self, letter: char) -> Option<Self::Value> {
        match self.variables.index_of(letter) {
            Some(index) => self.variable(index),
            None => Some(self.term(self.field.generator_named(letter)?, [0; 3])),
        }
    }

    fn variable(&self, index: usize) -> Option<Self::Value> {
        Some(self.term(self.field.one(), [0, 1, 2].map(|i| usize::from(i == index))))
    }

    fn element(&self, integer: &BigUint) -> Option<Self::Value> {
        Some(self.term(self.field.big_element(integer)?, [0; 3]))
    }

    fn neg(&self, mut a: Self::Value) -> Self::Value {
        a.values_mut().for_each(|c| *c = self.field.neg(*c));
        a
    }

    fn add(&self, mut a: Self::Value, b: Self::Value) -> std::result::Result<Self::Value, String> {
        self.budget.spend(TERM_WORK * b.len())?;
        b.into_iter().for_each(|(exponents, c)| self.add_term(&mut a, c, exponents));
        Ok(a)
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> std::result::Result<Self::Value, String> {
        check_degree(degree(a) + degree(b))?;
        self.budget.spend(TERM_WORK * a.len() * b.len())?;
        let mut product = Terms::new();
        for ((left, &c), (right, &d)) in
            a.iter().flat_map(|term| b.iter().map(move |other| (term, other)))
        {
            self.add_term(
                &mut product,
                self.field.mul(c, d),
                [0, 1, 2].map(|i| left[i] + right[i]),
            );
        }
        Ok(product)
    }

    fn inv(&self, a: &Self::Value) -> std::result::Result<Self::Value, String> {
        if degree(a) > 0 {
            self.has_denominator.set(true);
            return Err("a plane equation is a polynomial".into());
        }
        Ok(self.term(
            Elements::new(self.field).inv(&a.get(&[0; 3]).copied().unwrap_or_default())?,
            [0; 3],
        ))
    }

    fn check_power(&self, a: &Self::Value, exponent: &BigUint) -> std::result::Result<(), String> {
        check_degree(usize::try_from(exponent * degree(a)).unwrap_or(usize::MAX))
    }
}
