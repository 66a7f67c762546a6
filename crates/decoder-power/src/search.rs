//! The search past the radius.
//!
//! With t errors above the radius τ and deg F = s·t + g, the space S(F) has dimension
//! 1 + s(ℓ + 1)(t − τ), and it still holds the locator. Guessing that a position is in error puts s(s + 1)/2
//! linear conditions on it. Once guesses have left a pencil, [`Received::try_pencil`] finds the
//! locator in it, provided that every guess was right.
//!
//! With a multiplicity, the first guesses of a try cost far more than its last. So a try keeps those, and varies the last ones.

use codes::{Result, seeded_rng};
use galois::{Field, Rows, progress, rand_chacha::rand_core::Rng};
use locator::{Codeword, Guesses, Received};

/// Each guess is right with probability t/n, so no budget could pay for more guesses than these.
const MAX_GUESSES: usize = 256;

/// The guesses of one try.
#[derive(Clone, Copy)]
pub(crate) struct Try {
    /// The guesses that all its pencils share.
    common: usize,
    /// The further guesses of each pencil. They are chosen in every way from `skips` more than that.
    varied: usize,
    skips: usize,
}

impl Try {
    /// The try that leaves a pencil of a space of this dimension.
    pub fn new(dimension: usize, multiplicity: usize) -> Self {
        let guesses = dimension.saturating_sub(2).div_ceil(multiplicity * (multiplicity + 1) / 2);
        let varied = if multiplicity > 1 { (guesses / 3).min(12) } else { 0 };
        Self { common: guesses - varied, varied, skips: (varied + 1) / 4 }
    }

    /// The probability that one of its pencils has only right guesses, in a word with so many errors among so many positions.
    pub fn chance(self, errors: usize, length: usize) -> f64 {
        let guesses = self.common + self.varied;
        if guesses > errors {
            return 0.0;
        }
        let mut chance: f64 =
            (0..guesses).map(|known| (errors - known) as f64 / (length - known) as f64).product();
        let mut total = chance;
        for wrong in 0..self.skips.min(length - errors) {
            // One more wrong guess, anywhere before the last right one.
            let places = (self.varied + wrong) as f64 / (wrong + 1) as f64;
            chance *= places * (length - errors - wrong) as f64 / (length - guesses - wrong) as f64;
            total += chance;
        }
        total
    }

    /// The positions that it draws. The last one is for the rare guess whose conditions are not independent.
    fn positions(self) -> usize {
        self.common + self.varied + self.skips + 1
    }
}

/// Tries the lowest solution, and then makes up to `budget` tries. The guesses come from a fixed seed, so results repeat.
pub(crate) fn search<F: Field>(
    powers: &Received<F>,
    errors: usize,
    radius: usize,
    budget: usize,
) -> Result<Option<Codeword<F>>> {
    if budget == 0 || errors.saturating_sub(radius) > MAX_GUESSES {
        return Ok(None);
    }
    powers.try_lowest_solution_or_guesses(errors, MAX_GUESSES, |guesses| {
        let shape = Try::new(guesses.conditions.height(), powers.equations().multiplicity());
        Search { powers, guesses, shape, zeros: errors.min(radius) }.run(budget)
    })
}

struct Search<'a, F: Field> {
    powers: &'a Received<'a, F>,
    /// Its first positions are those of the try in hand.
    guesses: Guesses<F>,
    shape: Try,
    /// The locator has about so many zeros, or more.
    zeros: usize,
}

impl<F: Field> Search<'_, F> {
    fn run(mut self, budget: usize) -> Result<Option<Codeword<F>>> {
        let dimension = self.guesses.conditions.height();
        // If S(F) is a pencil already, there is nothing to guess.
        let tries = if dimension == 2 { 1 } else { budget };
        let mut rng = seeded_rng(0, 0);
        for number in 1..=tries {
            progress::report(format_args!("try {number} of {tries}"))?;
            for drawn in 0..self.drawn() {
                let left = self.guesses.positions.len() - drawn;
                self.guesses.positions.swap(drawn, drawn + (rng.next_u64() % left as u64) as usize);
            }
            let mut rows = self.conditions_of_try();
            let mut remaining = Vec::from_iter(0..dimension);
            let common = self.shape.common.min(self.drawn());
            self.impose(&mut rows, &mut remaining, 0..common);
            if let Some(codeword) = self.vary(rows, remaining, common, self.shape.skips)? {
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }

    /// Goes on from a guess, with and without it.
    fn vary(
        &self,
        mut rows: Rows<F>,
        mut remaining: Vec<usize>,
        guess: usize,
        skips: usize,
    ) -> Result<Option<Codeword<F>>> {
        if remaining.len() == 2 || guess == self.drawn() {
            let [first, second] = [0, 1].map(|index| rows.row(remaining[index]));
            return self.powers.try_pencil([&first, &second], self.zeros);
        }
        if skips > 0 {
            rows =
                rows.select(remaining.iter().copied(), self.first_column(guess) + self.further());
            remaining = Vec::from_iter(0..rows.height());
            if let Some(codeword) =
                self.vary(rows.clone(), remaining.clone(), guess + 1, skips - 1)?
            {
                return Ok(Some(codeword));
            }
        }
        self.impose(&mut rows, &mut remaining, guess..guess + 1);
        self.vary(rows, remaining, guess + 1, skips)
    }

    /// Keeps the tuples that meet the conditions of some guesses, but at least two.
    fn impose(
        &self,
        rows: &mut Rows<F>,
        remaining: &mut Vec<usize>,
        guesses: std::ops::Range<usize>,
    ) {
        let columns = guesses.flat_map(|guess| {
            let first = self.first_column(guess);
            [self.guesses.positions[guess]].into_iter().chain(first..first + self.further())
        });
        let pivots = rows.eliminate_all(columns.take(remaining.len() - 2), remaining);
        remaining.drain(..pivots);
    }

    /// The values of Λ, and then the further conditions of the guesses from the last to the first, so that used ones can be cut off.
    fn conditions_of_try(&self) -> Rows<F> {
        let all = &self.guesses.conditions;
        if self.further() == 0 {
            return all.clone();
        }
        let mut rows =
            Rows::zeros(all.field(), all.height(), self.length() + self.drawn() * self.further());
        for row in 0..all.height() {
            rows.paste((row, 0), all, row, 0..self.length());
            for (guess, position) in self.guesses.positions[..self.drawn()].iter().enumerate() {
                let start = self.length() + position * self.further();
                rows.paste(
                    (row, self.first_column(guess)),
                    all,
                    row,
                    start..start + self.further(),
                );
            }
        }
        rows
    }

    fn first_column(&self, guess: usize) -> usize {
        self.length() + (self.drawn() - 1 - guess) * self.further()
    }

    fn drawn(&self) -> usize {
        self.shape.positions().min(self.guesses.positions.len())
    }

    /// The conditions of a guess beside Λ(P) = 0.
    fn further(&self) -> usize {
        self.guesses.per_position - 1
    }

    fn length(&self) -> usize {
        self.powers.equations().code().length()
    }
}
