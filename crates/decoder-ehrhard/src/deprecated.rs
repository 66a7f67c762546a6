//! The earlier interface to S(F), which keeps working on top of the crate `locator`.
#![allow(deprecated, missing_docs)]

use codes::{
    AgCode, Decoded, Radius, Result, Trace, Word,
    curves::Divisor,
    system::{Space, decode_without_locating},
};
use decoder_voting::NearestCheck;
use galois::Field;
use locator::{Attempt, KeyEquations, Received, Stop};

#[doc(hidden)]
#[deprecated(note = "use `locator::KeyEquations`")]
#[derive(Clone, Debug)]
pub struct Locator<F: Field> {
    equations: KeyEquations<F>,
    /// `None` for a subcode, in which a nearer word of the whole code does not count.
    nearest: Option<NearestCheck<F>>,
}

impl<F: Field> Locator<F> {
    pub fn new(code: &AgCode<F>, ell: usize, multiplicity: usize) -> Result<Self> {
        let equations = KeyEquations::of_powers(code, ell, multiplicity)?;
        Ok(Self { equations, nearest: Some(NearestCheck::new(code)) })
    }

    pub fn of_subcode(code: &AgCode<F>, removed: &Divisor<F>) -> Result<Self> {
        Ok(Self { equations: KeyEquations::of_subcode(code, removed)?, nearest: None })
    }

    pub fn cost(code: &AgCode<F>, ell: usize, multiplicity: usize) -> Result<usize> {
        KeyEquations::cost(code, ell, multiplicity)
    }

    pub fn code(&self) -> &AgCode<F> {
        self.equations.code()
    }

    pub fn ell(&self) -> usize {
        self.equations.rows().len()
    }

    pub fn multiplicity(&self) -> usize {
        self.equations.multiplicity()
    }

    pub fn decode(
        &self,
        word: &Word<F>,
        errors: usize,
        radius: Option<Radius>,
        rescue: impl Fn() -> Result<Option<Vec<F::Elem>>>,
    ) -> Result<Decoded<F>> {
        if let Some(decoded) = decode_without_locating(self.code(), word, errors, radius)? {
            return Ok(decoded);
        }
        let received = self.equations.receive(word, errors)?;
        let attempts = Attempt::in_order(radius.unwrap_or_default(), received.max_distance());
        let decoded = received.first_success(attempts, |attempt| match attempt {
            Attempt::LowestSolution { errors } => received.try_lowest_solution(errors),
            Attempt::Search { .. } => rescue(),
            Attempt::Adaptation { errors } if self.multiplicity() == 1 => {
                Ok(self.adapt(&received, errors, Stop::AtFirstCodeword)?.into_codeword())
            }
            Attempt::NoErrors => received.codeword_trusting(&|_| true),
            _ => Ok(None),
        })?;
        self.nearest.iter().try_fold(decoded, |decoded, check| check.prefer_nearest(word, decoded))
    }

    pub fn lowest(&self, word: &Word<F>, aim: usize, errors: usize) -> Result<Decoded<F>> {
        let received = self.equations.receive(word, errors)?;
        Ok(received.outcome(received.try_lowest_solution(aim)?))
    }

    pub fn lowest_or_pencil(
        &self,
        word: &Word<F>,
        aim: usize,
        errors: usize,
    ) -> Result<Decoded<F>> {
        let received = self.equations.receive(word, errors)?;
        Ok(received.outcome(received.try_lowest_solution_or_pencil(aim)?))
    }

    pub fn trace(&self, word: &Word<F>, errors: usize) -> Result<Trace<F>> {
        let received = self.equations.receive(word, errors)?;
        let trace = self.adapt(&received, received.max_distance(), Stop::WhenNoPointServes)?;
        self.nearest.iter().try_fold(trace, |trace, check| check.verify_trace(word, errors, trace))
    }

    pub fn space(&self, word: &Word<F>, degree: i64) -> Result<Space<'_, F>> {
        self.equations.solutions(word, degree)
    }

    pub fn divisor(&self, degree: i64) -> Divisor<F> {
        self.equations.divisor(degree)
    }

    pub fn recover(
        &self,
        word: &Word<F>,
        trusted: impl Fn(usize) -> bool,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        self.equations.receive(word, errors)?.codeword_trusting(&trusted)
    }

    pub fn recover_from_pencil(
        &self,
        word: &Word<F>,
        members: [&[F::Elem]; 2],
        zeros: usize,
        errors: usize,
    ) -> Result<Option<Vec<F::Elem>>> {
        self.equations.receive(word, errors)?.try_pencil(members, zeros)
    }

    fn adapt(&self, received: &Received<F>, errors: usize, stop: Stop) -> Result<Trace<F>> {
        let degree = self.multiplicity() * errors + 2 * self.code().curve().genus();
        let mut space = received.space(degree, stop)?;
        while let Some(point) = space.point_that_lowers_dimension_by(2)? {
            space.subtract(point)?;
        }
        let codeword = space.codeword_from_any_locator()?;
        Ok(space.into_trace(codeword))
    }
}
