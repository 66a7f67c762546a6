//! A received word, its equations, and the codeword that a locator gives.

use std::cell::{Cell, OnceCell};

use codes::{
    Decoded, Result, Word,
    system::{AuxiliaryDivisor, ReceivedRows, ReencodedWords, Solutions, Space, System},
};
use galois::{Field, interpolation::Wanted};

use crate::{Attempt, KeyEquations};

/// The symbols of a codeword. For interleaved words, their codewords stand one after another.
pub type Codeword<F> = Vec<<F as Field>::Elem>;

/// A word, or a block of interleaved words, that is being decoded.
///
/// It keeps what its attempts have proven about the distance to the code.
#[derive(Clone, Debug)]
pub struct Received<'a, F: Field> {
    pub(crate) equations: &'a KeyEquations<F>,
    words: &'a [Word<F>],
    /// The positions that some word has erased, in increasing order.
    pub(crate) erased: Vec<usize>,
    /// At a high rate, the equations are set for the rests of the words, in a system of their own.
    reencoded: Option<ReencodedWords<'a, F>>,
    pub(crate) system: &'a System<F>,
    max_distance: usize,
    lower_bound: Cell<usize>,
    /// The number of errors below which an attempt has too small an F: the first lowest solution has shown its S(F) to be zero.
    pub(crate) fewest_useful_errors: OnceCell<usize>,
}

impl<'a, F: Field> Received<'a, F> {
    #[inline(never)]
    pub(crate) fn new(
        equations: &'a KeyEquations<F>,
        words: &'a [Word<F>],
        max_distance: usize,
    ) -> Result<Self> {
        let code = equations.code();
        ReceivedRows::new(words, equations.rows())?;
        let system = equations.reencoded_system()?;
        let reencoded = match system {
            Some(_) => Some(ReencodedWords::new(code, words)?),
            None => words.iter().try_for_each(|word| code.check_word(word)).map(|()| None)?,
        };
        let mut erased: Vec<_> = words.iter().flat_map(Word::erased_positions).collect();
        erased.sort_unstable();
        erased.dedup();
        Ok(Self {
            equations,
            words,
            erased,
            reencoded,
            system: system.unwrap_or(&equations.system),
            max_distance: max_distance.min(equations.code().length()),
            lower_bound: Cell::new(0),
            fewest_useful_errors: OnceCell::new(),
        })
    }

    /// The equations that the word was given to.
    pub fn equations(&self) -> &'a KeyEquations<F> {
        self.equations
    }

    /// The distance within which a codeword counts as found. It is at most n.
    pub fn max_distance(&self) -> usize {
        self.max_distance
    }

    /// Whether the position is erased.
    pub fn is_erased(&self, position: usize) -> bool {
        self.erased.binary_search(&position).is_ok()
    }

    /// A lower bound on the distance to the code, which the attempts so far have proven.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound.get()
    }

    /// Makes the attempts in turn, and returns the first codeword. It stops once the word is proven to be
    /// too far from the code, and passes over attempts whose F is known to be too small.
    pub fn first_success(
        &self,
        attempts: impl IntoIterator<Item = Attempt>,
        mut make: impl FnMut(Attempt) -> Result<Option<Codeword<F>>>,
    ) -> Result<Decoded<F>> {
        let is_promising = |attempt: &Attempt| {
            self.lower_bound() <= self.max_distance
                && Some(&attempt.errors()) >= self.fewest_useful_errors.get()
        };
        let mut promising = attempts.into_iter().filter(is_promising);
        let codeword = promising.find_map(|attempt| make(attempt).transpose()).transpose()?;
        Ok(self.outcome(codeword))
    }

    /// A codeword or a failure, with the lower bound.
    pub fn outcome(&self, codeword: Option<Codeword<F>>) -> Decoded<F> {
        Decoded::new(codeword).with_lower_bound(self.lower_bound())
    }

    /// The tuples (Λ, ψ_1, …, ψ_ℓ) for the divisor F of this degree, of which only Λ is kept. Their Λ span S(F).
    pub fn solutions(&self, degree: i64) -> Result<Space<'a, F>> {
        let divisor = self.divisor_of_degree(degree);
        self.solve(&divisor, 1, Wanted::All)?.space(divisor.pole_order())
    }

    /// The codeword that agrees with the word at the trusted positions, if it is near enough.
    pub fn codeword_trusting(
        &self,
        trusted: &dyn Fn(usize) -> bool,
    ) -> Result<Option<Codeword<F>>> {
        self.codeword_outside(&Vec::from_iter(
            (0..self.equations.code().length()).filter(|&position| !trusted(position)),
        ))
    }

    /// The same, for a list of the positions that are not trusted.
    fn codeword_outside(&self, doubtful: &[usize]) -> Result<Option<Codeword<F>>> {
        let mut codewords = Vec::new();
        for (index, word) in self.words.iter().enumerate() {
            let recovered = match &self.reencoded {
                Some(reencoded) => {
                    reencoded.recover(index, doubtful.to_vec(), self.max_distance)?
                }
                None => {
                    let mut is_trusted = vec![true; word.length()];
                    doubtful.iter().for_each(|&position| is_trusted[position] = false);
                    let spaces = &self.equations.codewords;
                    spaces[index % spaces.len()].recover(
                        word,
                        |position| is_trusted[position],
                        self.max_distance,
                    )?
                }
            };
            match recovered {
                Some(codeword) if codewords.is_empty() => codewords = codeword,
                Some(codeword) => codewords.extend(codeword),
                None => return Ok(None),
            }
        }
        Ok((self.words.len() == 1 || self.distance(&codewords) <= self.max_distance)
            .then_some(codewords))
    }

    /// The codeword that a locator gives, from its values. The word is right wherever Λ is not
    /// zero, so interpolating there takes the place of the paper's division π(Λ·f_y)/Λ.
    pub(crate) fn codeword_from(&self, locator: &[F::Elem]) -> Result<Option<Codeword<F>>> {
        let field = self.equations.code().field();
        // The zeros are too many to predict, so they are collected without a branch.
        let mut zeros = vec![0; locator.len() + 1];
        let mut count = 0;
        for (position, &value) in locator.iter().enumerate() {
            zeros[count] = position;
            count += usize::from(field.is_zero(value));
        }
        self.codeword_outside(&zeros[..count])
    }

    /// The values at all positions of a function Λ, from its coefficients.
    pub(crate) fn values_of(&self, locator: &[F::Elem], pole_order: i64) -> Vec<F::Elem> {
        self.system.evaluate_first(locator, pole_order)
    }

    /// The number of positions, not erased, in which some word differs from its codeword.
    pub(crate) fn distance(&self, codewords: &[F::Elem]) -> usize {
        let length = self.equations.code().length();
        let differs = |position: usize| {
            let mut pairs = self.words.iter().zip(codewords.chunks(length));
            pairs.any(|(word, codeword)| word.get(position) != Some(codeword[position]))
        };
        (0..length).filter(|&position| !self.is_erased(position) && differs(position)).count()
    }

    pub(crate) fn raise_lower_bound(&self, bound: usize) {
        self.lower_bound.set(self.lower_bound().max(bound));
    }

    /// The words themselves, if their syndromes show that they are codewords.
    pub(crate) fn without_errors(&self) -> Option<Codeword<F>> {
        self.reencoded.as_ref()?.without_errors()
    }

    /// The rows for which the equations are set.
    pub(crate) fn rows(&self) -> Result<ReceivedRows<'_, F>> {
        ReceivedRows::new(
            self.reencoded.as_ref().map_or(self.words, ReencodedWords::rests),
            self.equations.rows(),
        )
    }

    pub(crate) fn divisor_of_degree(&self, degree: i64) -> AuxiliaryDivisor {
        self.system.auxiliary_divisor_beside(&self.erased, degree)
    }

    pub(crate) fn solve(
        &self,
        divisor: &AuxiliaryDivisor,
        functions: usize,
        wanted: Wanted,
    ) -> Result<Solutions<'a, F>> {
        self.equations.solve(self.system, &self.rows()?, divisor, functions, wanted)
    }
}
