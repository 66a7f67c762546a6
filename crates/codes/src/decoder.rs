//! What every decoder offers.

use std::fmt;

use galois::Field;

use crate::{AgCode, Result, Word};

/// A decoder, prepared once for one code and then shared between threads.
///
/// It returns only codewords that it has verified to lie within the stated distance. If a codeword lies
/// within half the designed distance, no decoder returns a farther one in its place. A decoder is never
/// told the true number of errors, and its time depends on the word.
pub trait Decoder<F: Field>: Send + Sync {
    /// The code.
    fn code(&self) -> &AgCode<F>;

    /// The errors that it corrects beside so many erasures; `None` if the erasures alone may be too many.
    fn radius(&self, erasures: usize) -> Option<Radius>;

    /// Looks for codewords within `errors` of the word. A number past the radius is tried too.
    fn decode_within(&self, word: &Word<F>, errors: usize) -> Result<Decoded<F>>;

    /// How far [`Decoder::decode`] looks beside so many erasures. It is the radius, or more where
    /// looking farther corrects some words and cannot give a wrong one.
    fn default_errors(&self, erasures: usize) -> usize {
        self.radius(erasures).map_or(0, Radius::errors)
    }

    /// Looks for codewords within [`Decoder::default_errors`].
    fn decode(&self, word: &Word<F>) -> Result<Decoded<F>> {
        self.decode_within(word, self.default_errors(word.erasures()))
    }

    /// Runs the adaptation of the divisor F in full, from deg F = `errors` + 2g, with no
    /// shortcut. `None` if the decoder does not adapt a divisor.
    fn trace(&self, _word: &Word<F>, _errors: usize) -> Result<Option<Trace<F>>> {
        Ok(None)
    }
}

/// A number of errors that a decoder corrects.
///
/// A radius is *typical* if at least 0.95 − 1/q of the random words with so many errors decode to
/// the codeword that was sent, and *guaranteed* if all of them do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Radius {
    errors: usize,
    guaranteed: usize,
}

impl Radius {
    /// Nearly all random patterns of up to `typical` errors, and every pattern of up to `guaranteed`.
    pub fn new(typical: usize, guaranteed: usize) -> Self {
        Self { errors: typical.max(guaranteed), guaranteed }
    }

    /// The errors corrected in nearly all random words.
    pub fn errors(self) -> usize {
        self.errors
    }

    /// The errors corrected in every word.
    pub fn guaranteed(self) -> usize {
        self.guaranteed
    }

    /// The radius without its typical part.
    pub fn only_guaranteed(self) -> Self {
        Self::new(self.guaranteed, self.guaranteed)
    }

    /// The radius of the same decoder, when it may correct at most so many errors.
    pub fn at_most(self, errors: usize) -> Self {
        Self::new(self.errors.min(errors), self.guaranteed.min(errors))
    }

    /// Whether the two are equal.
    pub fn is_guaranteed(self) -> bool {
        self.errors == self.guaranteed
    }
}

impl fmt::Display for Radius {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_guaranteed() {
            write!(f, "{} guaranteed", self.errors)
        } else {
            write!(f, "{} typical, {} guaranteed", self.errors, self.guaranteed)
        }
    }
}

/// The outcome of decoding a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<F: Field> {
    codewords: Vec<Vec<F::Elem>>,
    lower_bound: usize,
}

impl<F: Field> Decoded<F> {
    /// The codewords found, nearest first; none for a failure.
    pub fn new(codewords: impl IntoIterator<Item = Vec<F::Elem>>) -> Self {
        Self { codewords: codewords.into_iter().collect(), lower_bound: 0 }
    }

    /// The same outcome, with a proven [`Decoded::lower_bound`].
    pub fn with_lower_bound(self, lower_bound: usize) -> Self {
        Self { lower_bound, ..self }
    }

    /// The nearest codeword found; `None` for a failure.
    pub fn codeword(&self) -> Option<&[F::Elem]> {
        self.codewords.first().map(Vec::as_slice)
    }

    /// All codewords found, nearest first.
    pub fn codewords(&self) -> &[Vec<F::Elem>] {
        &self.codewords
    }

    /// A lower bound, which the decoder has proven, on the distance from the word to the code.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// The codewords found, by value.
    pub fn into_codewords(self) -> Vec<Vec<F::Elem>> {
        self.codewords
    }

    #[doc(hidden)]
    #[deprecated(note = "renamed to `lower_bound`")]
    pub fn clearance(&self) -> usize {
        self.lower_bound
    }

    #[doc(hidden)]
    #[deprecated(note = "renamed to `with_lower_bound`")]
    pub fn with_clearance(self, clearance: usize) -> Self {
        self.with_lower_bound(clearance)
    }
}

/// The course of one adaptation F_0, F_1 = F_0 − P, ….
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace<F: Field> {
    points: Vec<usize>,
    dimensions: Vec<usize>,
    codeword: Option<Vec<F::Elem>>,
}

impl<F: Field> Trace<F> {
    /// A record of the positions taken, the dimensions, and the result.
    pub fn new(points: Vec<usize>, dimensions: Vec<usize>, codeword: Option<Vec<F::Elem>>) -> Self {
        Self { points, dimensions, codeword }
    }

    /// The same course, with another result.
    pub fn with_codeword(self, codeword: Option<Vec<F::Elem>>) -> Self {
        Self { codeword, ..self }
    }

    /// The position, counted from 0, of the point taken at each step.
    pub fn points(&self) -> &[usize] {
        &self.points
    }

    /// dim S(F_0), dim S(F_1), …: one more than there are steps.
    pub fn dimensions(&self) -> &[usize] {
        &self.dimensions
    }

    /// The codeword that the last space gave, if any.
    pub fn codeword(&self) -> Option<&[F::Elem]> {
        self.codeword.as_deref()
    }

    /// The same codeword, by value.
    pub fn into_codeword(self) -> Option<Vec<F::Elem>> {
        self.codeword
    }
}

/// A decoder behind a pointer can be printed with `{:?}`, like the decoders themselves.
impl<F: Field> fmt::Debug for dyn Decoder<F> + '_ {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Decoder")
            .field("code", self.code())
            .field("radius", &self.radius(0))
            .finish()
    }
}
