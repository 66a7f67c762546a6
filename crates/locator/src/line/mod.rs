//! Unique decoding on the line, where the locator is a polynomial and the syndromes are power sums.
//!
//! With the points x_j, a code on the line has the checks Σ u_j·c_j·x_j^i = 0 for i < r = n − k. So errors
//! e_j have the syndromes S_i = Σ u_j·e_j·x_j^i, and their locator Λ = Π(x − x_j) is the shortest
//! recurrence of that sequence. This finds the same lowest solution as the interpolation does, in far fewer steps.

mod checks;
mod interleaved;
mod recurrence;

use std::{fmt, sync::Arc};

use codes::{AgCode, Error, Result};
use galois::Field;

use self::{
    checks::{Checks, Sums},
    recurrence::Recurrence,
};

/// Berlekamp and Massey's algorithm takes about r² scalar steps. Past this r, the interpolation's vectors or fast products win.
const MAX_REDUNDANCY_WITH_KERNEL: usize = 512;
const MAX_REDUNDANCY: usize = 8192;

/// Finds the errors of words in a code on the line. It is guaranteed for 2·errors + erasures < d.
///
/// It holds the buffers for one word at a time. Clones share the code's tables, so give each thread one.
#[derive(Clone)]
pub struct LineCorrector<F: Field> {
    checks: Arc<Checks<F>>,
    sums: Sums<F>,
    recurrence: Recurrence<F>,
    syndromes: Vec<F::Elem>,
    /// Polynomials, from the constant term up.
    erasure_locator: Vec<F::Elem>,
    locator: Vec<F::Elem>,
    evaluator: Vec<F::Elem>,
    derivative: Vec<F::Elem>,
    /// The positions to change, and the amount to add at each.
    positions: Vec<usize>,
    changes: Vec<F::Elem>,
    slopes: Vec<F::Elem>,
}

/// What turns a word into a codeword: each amount is added to the symbol at its position.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Changes<'a, E> {
    /// The positions of the errors in increasing order, and then the erased ones.
    pub positions: &'a [usize],
    /// The amount for each position. At an erased position it may be zero.
    pub amounts: &'a [E],
}

impl<F: Field> LineCorrector<F> {
    /// Whether the code is on the line, has no point at infinity, and has a size that suits this method.
    pub fn suits(code: &AgCode<F>) -> bool {
        let most = if code.field().kernel().is_some() {
            MAX_REDUNDANCY_WITH_KERNEL
        } else {
            MAX_REDUNDANCY
        };
        code.curve().extension_degree() == 1
            && code.can_interpolate()
            && code.dimension() > 0
            && (1..=most).contains(&(code.length() - code.dimension()))
            && code.points().iter().all(|place| place.base_point().is_some())
    }

    /// Prepares for a code that it [suits](LineCorrector::suits).
    #[inline(never)]
    pub fn new(code: &AgCode<F>) -> Result<Self> {
        if !Self::suits(code) {
            return Err(Error::Parameter(
                "the code is not one on the line with few redundant symbols and only finite points",
            ));
        }
        let checks = Arc::new(Checks::new(code)?);
        let room = checks.redundancy + 1;
        let buffer = || vec![code.field().zero(); room];
        Ok(Self {
            sums: Sums::new(&checks),
            recurrence: Recurrence::new(room),
            syndromes: vec![code.field().zero(); checks.redundancy],
            erasure_locator: buffer(),
            locator: buffer(),
            evaluator: buffer(),
            derivative: buffer(),
            positions: vec![0; room],
            changes: buffer(),
            slopes: buffer(),
            checks,
        })
    }

    /// The changes that make the word a codeword, with at most `errors` of them outside the erased
    /// positions. `None` proves that no codeword lies within `errors` and half the distance.
    ///
    /// The symbols at the `erased` positions may have any value. Those positions must be distinct.
    #[inline(never)]
    pub fn find(
        &mut self,
        word: &[F::Elem],
        erased: &[usize],
        errors: usize,
    ) -> Result<Option<Changes<'_, F::Elem>>> {
        self.set_syndromes(word, erased)?;
        Ok(self.find_from_syndromes(erased, errors))
    }

    /// [`LineCorrector::find`] for symbols in their integer forms.
    ///
    /// # Panics
    /// If a symbol is outside the field.
    #[inline]
    pub fn find_in_integers<I: Copy + Ord + Into<u32>>(
        &mut self,
        word: &[I],
        erased: &[usize],
        errors: usize,
    ) -> Result<Option<Changes<'_, F::Elem>>> {
        self.check(word.len(), erased)?;
        self.checks.syndromes_of_integers(word, &mut self.sums, &mut self.syndromes);
        Ok(self.find_from_syndromes(erased, errors))
    }

    fn set_syndromes(&mut self, word: &[F::Elem], erased: &[usize]) -> Result<()> {
        self.check(word.len(), erased)?;
        if !self.checks.field.contains_all(word.iter().copied()) {
            return Err(Error::DifferentFields);
        }
        self.checks.syndromes(word, &mut self.sums, &mut self.syndromes);
        Ok(())
    }

    #[inline]
    fn check(&self, found: usize, erased: &[usize]) -> Result<()> {
        let length = self.checks.points.len();
        if found != length {
            return Err(Error::Length { expected: length, found });
        }
        erased
            .iter()
            .find(|&&position| position >= length)
            .map_or(Ok(()), |&position| Err(Error::Position { position, length }))
    }

    fn find_from_syndromes(
        &mut self,
        erased: &[usize],
        errors: usize,
    ) -> Option<Changes<'_, F::Elem>> {
        let redundancy = self.syndromes.len().checked_sub(erased.len())?;
        self.positions.clear();
        self.changes.clear();
        let field = &self.checks.field;
        if !self.syndromes.iter().fold(true, |all, &syndrome| all & field.is_zero(syndrome)) {
            self.start(erased);
            self.take_in_syndromes();
            self.locate(erased, errors.min(redundancy / 2))?;
            self.evaluate_errors()?;
        }
        Some(Changes { positions: &self.positions, amounts: &self.changes })
    }

    /// Starts a search for errors beside these erasures.
    fn start(&mut self, erased: &[usize]) {
        self.recurrence.clear();
        let Checks { field, points, .. } = &*self.checks;
        let gamma = &mut self.erasure_locator;
        gamma.clear();
        gamma.push(field.one());
        for &position in erased {
            // Γ ← (x − x_j)·Γ.
            gamma.insert(0, field.zero());
            for power in 0..gamma.len() - 1 {
                gamma[power] =
                    field.sub(gamma[power], field.mul(points[position], gamma[power + 1]));
            }
        }
    }

    /// Gives the recurrence Forney's syndromes, in which the erasures' locator Γ has cancelled their part.
    fn take_in_syndromes(&mut self) {
        let field = &self.checks.field;
        match &self.erasure_locator[..] {
            [_] => self.recurrence.push(field, self.syndromes.iter().copied()),
            gamma => {
                let windows = self.syndromes.windows(gamma.len());
                self.recurrence.push(field, windows.map(|window| field.dot(gamma, window)));
            }
        }
    }

    /// Sets `positions` to the errors and erasures, and `locator` to the polynomial with those roots.
    fn locate(&mut self, erased: &[usize], most_errors: usize) -> Option<()> {
        let field = &self.checks.field;
        let of_errors = self.recurrence.shortest(field, most_errors)?;
        self.positions.clear();
        self.checks.find_roots(of_errors, &mut self.sums, &mut self.positions);
        if self.positions.len() + 1 != of_errors.len() {
            return None;
        }
        self.positions.extend_from_slice(erased);
        multiply(field, &self.erasure_locator, of_errors, &mut self.locator);
        Some(())
    }

    /// Forney's formula: u_j·e_j = Ω(x_j)/Λ′(x_j), where Ω is the polynomial part of Λ·Σ S_i/x^(i+1).
    /// It fails unless the changes cancel every syndrome.
    fn evaluate_errors(&mut self) -> Option<()> {
        let Checks { field, integers, negated_inverses, .. } = &*self.checks;
        let higher = &self.locator[1..];
        self.evaluator.clear();
        self.evaluator
            .extend((0..higher.len()).map(|power| field.dot(&higher[power..], &self.syndromes)));
        self.derivative.clear();
        self.derivative.extend_from_slice(higher);
        field.mul_entrywise(&mut self.derivative, &integers[1..]);

        self.checks.evaluate(&self.evaluator, &self.positions, &mut self.sums, &mut self.changes);
        self.checks.evaluate(&self.derivative, &self.positions, &mut self.sums, &mut self.slopes);
        for ((change, &slope), &position) in
            self.changes.iter_mut().zip(&self.slopes).zip(&self.positions)
        {
            // The slope is zero only if a root is repeated, and then Λ is no locator.
            *change = field.mul(field.div(*change, slope)?, negated_inverses[position]);
        }
        self.checks
            .are_cancelled(&self.syndromes, &self.positions, &self.changes, &mut self.sums)
            .then_some(())
    }
}

fn multiply<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], product: &mut Vec<F::Elem>) {
    product.clear();
    product.resize(a.len() + b.len() - 1, field.zero());
    for (power, &coefficient) in a.iter().enumerate() {
        field.add_scaled(&mut product[power..], coefficient, b);
    }
}

impl<F: Field> fmt::Debug for LineCorrector<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("LineCorrector")
            .field("length", &self.checks.points.len())
            .field("redundancy", &self.checks.redundancy)
            .finish_non_exhaustive()
    }
}
