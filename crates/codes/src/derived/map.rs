//! What a kind of code has to state, in order to be a [`Code`](crate::Code).

use std::fmt::Display;

use galois::{Field, Rows};

use super::Origin;
use crate::{AgCode, Family, LinearCode, Radius, Result, Word};

/// The map between a derived code and the parent in which it is decoded.
pub(crate) trait Map<F: Field> {
    /// A symbol as an element of the parent's field.
    fn lift_symbol(&self, symbol: F::Elem) -> Result<F::Elem>;

    /// A word that has been checked, as a word of the parent with the same errors.
    fn lift(&self, word: &Word<F>) -> Word<F>;

    /// A codeword of the parent as one of the derived code, if it is one.
    fn restrict(&self, codeword: &[F::Elem]) -> Option<Vec<F::Elem>>;

    /// What is left of the radius of a decoder of the parent.
    fn radius(&self, of_parent: Radius) -> Radius;
}

/// A code, with the algebraic geometry code that decodes it. The methods are those of [`Code`](crate::Code).
pub(crate) trait AnyCode<F: Field>: Display {
    fn decoding_code(&self) -> &AgCode<F>;
    /// The map to the decoding code, unless this is that code.
    fn map(&self) -> Option<&dyn Map<F>>;

    fn parent(&self) -> &AgCode<F>;
    fn family(&self) -> Option<&Family<F>>;
    fn origin(&self) -> Option<&Origin<F>>;
    fn field(&self) -> &F;
    fn length(&self) -> usize;
    fn dimension(&self) -> usize;
    fn information_set(&self) -> Result<&[usize]>;
    fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>>;
    fn contains(&self, word: &[F::Elem]) -> bool;
    fn linear_code(&self) -> Result<LinearCode<F>>;
    /// Rows that span the dual code. At a high rate they are found without the generator matrix.
    fn parity_checks(&self) -> Result<Rows<F>>;
}

impl<F: Field> AnyCode<F> for AgCode<F> {
    fn decoding_code(&self) -> &Self {
        self
    }

    fn map(&self) -> Option<&dyn Map<F>> {
        None
    }

    fn parent(&self) -> &Self {
        self
    }

    fn family(&self) -> Option<&Family<F>> {
        self.family()
    }

    fn origin(&self) -> Option<&Origin<F>> {
        self.origin()
    }

    fn field(&self) -> &F {
        self.field()
    }

    fn length(&self) -> usize {
        self.length()
    }

    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn information_set(&self) -> Result<&[usize]> {
        self.information_set()
    }

    fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        self.encode(message)
    }

    fn contains(&self, word: &[F::Elem]) -> bool {
        self.contains(word)
    }

    fn linear_code(&self) -> Result<LinearCode<F>> {
        self.linear_code()
    }

    fn parity_checks(&self) -> Result<Rows<F>> {
        self.parity_checks()
    }
}
