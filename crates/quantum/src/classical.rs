//! The classical codes from which a quantum code is made.

use codes::{AgCode, Code, Derivation, LinearCode};
use galois::Field;

use crate::{Result, code::LENGTH};

/// A linear code, with its curve if it has one. The curve gives a designed distance and a fast decoder.
#[derive(Clone, Debug)]
pub struct Classical<F: Field> {
    linear: LinearCode<F>,
    algebraic: Option<AgCode<F>>,
}

impl<F: Field> From<LinearCode<F>> for Classical<F> {
    fn from(linear: LinearCode<F>) -> Self {
        Self { linear, algebraic: None }
    }
}

impl<F: Field> Classical<F> {
    /// Any code. Only one over the field of its curve keeps that curve.
    pub fn of(code: &Code<F>) -> Result<Self> {
        LENGTH.check(code.length())?;
        let algebraic = if let Code::Whole(code) = code { Some(code.clone()) } else { None };
        Ok(Self { linear: code.linear_code()?, algebraic })
    }

    /// The code with its generator matrix.
    pub fn linear(&self) -> &LinearCode<F> {
        &self.linear
    }

    /// The code on its curve.
    pub fn algebraic(&self) -> Option<&AgCode<F>> {
        self.algebraic.as_ref()
    }

    pub(crate) fn dual(&self) -> Result<Self> {
        let algebraic = self.algebraic.as_ref().map(AgCode::dual).transpose()?;
        Ok(Self { linear: self.linear.dual()?, algebraic })
    }

    pub(crate) fn puncture(&self, positions: &[usize]) -> Result<Self> {
        match self.algebraic.clone() {
            Some(code) => {
                Self::of(&Code::from(code).derive(&Derivation::Punctured(positions.to_vec()))?)
            }
            None => Ok(self.linear.puncture(positions)?.into()),
        }
    }

    pub(crate) fn shorten(&self, positions: &[usize]) -> Result<Self> {
        match self.algebraic.clone() {
            Some(code) => {
                Self::of(&Code::from(code).derive(&Derivation::Shortened(positions.to_vec()))?)
            }
            None => Ok(self.linear.shorten(positions)?.into()),
        }
    }
}
