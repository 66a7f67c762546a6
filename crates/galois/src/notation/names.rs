//! What the names in a text mean, beside the operators and the keywords.

use std::fmt;

use num_bigint::BigUint;

use super::tokens;
use crate::{Error, Field, Result};

const MAX_NAME_LENGTH: usize = 32;

/// The names that a text over one field may use: the field's elements as other systems spell them,
/// and any declared variables.
///
/// ```
/// use galois::{Field, Gf, notation::{Elements, Expression, Names}};
///
/// let field = Gf::new(16)?;
/// let read = |text| Expression::parse_with(text, &Names::of(&field))?.evaluate(&Elements::new(&field));
/// assert_eq!(read("z4^5")?, read("Z(2^2)")?);
/// assert_eq!(read("0x3")?, read("a + 1")?);
/// # Ok::<(), galois::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Names<'a> {
    pub(super) field: Option<&'a dyn Constants>,
    pub(super) variables: Variables<'a>,
    pub(super) reads_short_form: bool,
    pub(super) reads_differentials: bool,
    pub(super) numbered_z: Option<NumberedZ>,
}

/// The variables that a text may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variables<'a> {
    /// None: the text is an element.
    #[default]
    None,
    /// The letters x, y and z, in either case. Each is read as a [`Form::Letter`](super::Form::Letter).
    Letters,
    /// These names. Each is read as a [`Form::Variable`](super::Form::Variable), whatever else it could mean.
    Declared(&'a [String]),
}

/// The two things that a name such as `z4` can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberedZ {
    /// SageMath's generator of GF(p^4).
    Generator,
    /// Singular's and GAP's short form of z^4.
    Power,
}

impl<'a> Names<'a> {
    /// The names of a field's elements, with no variables.
    pub fn of<F: Field>(field: &'a F) -> Self {
        Self { field: Some(field), ..Self::default() }
    }

    /// The same, with variables.
    pub fn with_variables(self, variables: Variables<'a>) -> Self {
        Self { variables, ..self }
    }

    /// The same, and Singular's short form: `x3y` is x^3·y.
    pub fn with_short_form(self) -> Self {
        Self { reads_short_form: true, ..self }
    }

    /// The same, and the differentials `dx` and `d(f)`.
    pub fn with_differentials(self) -> Self {
        Self { reads_differentials: true, ..self }
    }

    /// The same, with a reading of `z4` for a text that does not show which is meant.
    pub fn reading_numbered_z(self, reading: NumberedZ) -> Self {
        Self { numbered_z: Some(reading), ..self }
    }

    pub(super) fn declared_variables(&self) -> &'a [String] {
        if let Variables::Declared(names) = self.variables { names } else { &[] }
    }
}

impl fmt::Debug for Names<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Names").field("variables", &self.variables).finish_non_exhaustive()
    }
}

/// Refuses a name that could not be read back once it is printed.
pub fn check_name(name: &str) -> Result<()> {
    let is_part = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    let cause = if !name.starts_with(char::is_alphabetic) || !name.chars().all(is_part) {
        "a name is a letter, followed by letters, digits and `_`"
    } else if name.chars().count() > MAX_NAME_LENGTH {
        "it is past the limit of 32 characters; shorten it"
    } else if tokens::is_reserved(name) {
        "the notation needs that word"
    } else {
        return Ok(());
    };
    Err(Error::Name { name: name.chars().take(2 * MAX_NAME_LENGTH).collect(), cause })
}

/// What the lexer needs to know of a field. Elements are given by their integer forms.
pub(super) trait Constants {
    fn prime(&self) -> BigUint;
    fn prime_degree(&self) -> usize;
    fn declared_generator(&self) -> Option<&str>;
    /// The generator that goes by this letter.
    fn generator_form(&self, letter: char) -> Option<BigUint>;
    /// The root of the Conway polynomial of a degree, or why the field has none.
    fn conway_root(&self, degree: usize) -> std::result::Result<BigUint, &'static str>;

    fn field_order(&self) -> BigUint {
        self.prime().pow(self.prime_degree() as u32)
    }
}

impl<F: Field> Constants for F {
    fn prime(&self) -> BigUint {
        self.characteristic()
    }

    fn prime_degree(&self) -> usize {
        self.degree()
    }

    fn declared_generator(&self) -> Option<&str> {
        self.generator_name()
    }

    fn generator_form(&self, letter: char) -> Option<BigUint> {
        self.generator_named(letter).map(|generator| self.big_integer(generator))
    }

    fn conway_root(&self, degree: usize) -> std::result::Result<BigUint, &'static str> {
        let Some((whole, generator)) = self.conway_degree().zip(self.generator_named('a')) else {
            return Err("is a root of the Conway polynomial, but this field has another modulus");
        };
        if !whole.is_multiple_of(degree) {
            return Err("generates a field that this field does not contain");
        }
        // Conway polynomials are chosen so that the norm of a root is the root for the subfield.
        let units = |degree: usize| self.characteristic().pow(degree as u32) - 1u8;
        Ok(self.big_integer(self.big_pow(generator, &(units(whole) / units(degree)))))
    }
}
