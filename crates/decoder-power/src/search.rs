//! The search past the radius.
//!
//! With t errors above the radius τ and deg F = s·t + g, the space S(F) has dimension
//! 1 + s(ℓ + 1)(t − τ), and it still holds the locator. Guessing that a position is in error puts s
//! linear conditions on it. Once guesses have left a pencil, [`Received::try_pencil`] finds the
//! locator in it, provided that every guess was right.

use codes::{Result, limits::MAX_MATRIX_ENTRIES, seeded_rng, system::Space};
use galois::{Field, Rows, rand_chacha::rand_core::Rng};
use locator::{Codeword, Received};

/// Each guess is right with probability t/n, so no budget could pay for more guesses than these.
const MAX_GUESSES: usize = 256;

/// Tries the lowest solution, and then up to `budget` pencils. The guesses come from a fixed seed, so results repeat.
pub(crate) fn search<F: Field>(
    powers: &Received<F>,
    errors: usize,
    radius: usize,
    budget: usize,
) -> Result<Option<Codeword<F>>> {
    if budget == 0 || errors.saturating_sub(radius) > MAX_GUESSES {
        return Ok(None);
    }
    powers.try_lowest_solution_or(errors, |solutions, pole_order| {
        // A space past the limit on matrices is also far past any budget.
        if solutions.dimension(pole_order) > MAX_MATRIX_ENTRIES.isqrt() {
            return Ok(None);
        }
        guess(powers, &solutions.space(pole_order)?, errors.min(radius), budget)
    })
}

/// Looks in S(F) for a locator with about so many `zeros` or more.
fn guess<F: Field>(
    powers: &Received<F>,
    space: &Space<F>,
    zeros: usize,
    budget: usize,
) -> Result<Option<Codeword<F>>> {
    let length = powers.equations().code().length();
    let multiplicity = powers.equations().multiplicity();
    let mut positions: Vec<_> =
        (0..length).filter(|&position| !powers.is_erased(position)).collect();
    let basis = jets_of_basis(powers, space, &positions)?;
    if !(2..=MAX_GUESSES * multiplicity).contains(&basis.height()) {
        return Ok(None);
    }
    // If S(F) is a pencil already, there is nothing to guess.
    let pencils = if basis.height() == 2 { 1 } else { budget };
    let mut rng = seeded_rng(0, 0);
    for _ in 0..pencils {
        let mut rows = basis.clone();
        let mut remaining = Vec::from_iter(0..basis.height());
        let mut guesses = 0;
        while remaining.len() > 2 && guesses < positions.len() {
            let pick = guesses + (rng.next_u64() % (positions.len() - guesses) as u64) as usize;
            positions.swap(guesses, pick);
            for jet in 0..multiplicity.min(remaining.len() - 2) {
                rows.eliminate(jet * length + positions[guesses], &mut remaining);
            }
            guesses += 1;
        }
        let [first, second] = [0, 1].map(|index| rows.row(remaining[index]));
        if let Some(codeword) = powers.try_pencil([&first, &second], zeros)? {
            return Ok(Some(codeword));
        }
    }
    Ok(None)
}

/// A basis of S(F), with a function in each row, and its jet b at position P in column b·n + P.
fn jets_of_basis<F: Field>(
    powers: &Received<F>,
    space: &Space<F>,
    positions: &[usize],
) -> Result<Rows<F>> {
    let code = powers.equations().code();
    let multiplicity = powers.equations().multiplicity();
    let mut rows = Rows::zeros(code.field(), space.dimension(), multiplicity * code.length());
    for &position in positions {
        for (index, jet) in space.jets(position, multiplicity)?.into_iter().enumerate() {
            rows.set(index / multiplicity, index % multiplicity * code.length() + position, jet);
        }
    }
    rows.echelon();
    Ok(rows)
}
