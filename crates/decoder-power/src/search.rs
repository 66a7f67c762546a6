//! The search past the radius.
//!
//! With t above τ and deg F = s·t + g, the space S(F) has dimension 1 + s(ℓ + 1)(t − τ) and still
//! holds the locator. Guessing that a position is in error is s linear conditions. Once guesses
//! have left a pencil, [`Locator::recover_from_pencil`] finds the locator in it.

use codes::{Result, Word, seeded_rng};
use decoder_ehrhard::Locator;
use galois::{Field, Rows, rand_chacha::rand_core::Rng};

/// Each guess is right with probability t/n, so no budget could pay for more.
const MAX_GUESSES: usize = 256;

/// Tries up to `budget` pencils. The guesses come from a fixed seed, so results repeat.
pub(crate) fn search<F: Field>(
    locator: &Locator<F>,
    word: &Word<F>,
    errors: usize,
    radius: usize,
    budget: usize,
) -> Result<Option<Vec<F::Elem>>> {
    let (code, depth) = (locator.code(), locator.multiplicity());
    let errors = errors.min(code.length());
    if budget == 0 || errors.saturating_sub(radius) > MAX_GUESSES {
        return Ok(None);
    }
    let mut positions: Vec<_> =
        (0..code.length()).filter(|&position| word.symbols()[position].is_some()).collect();
    let locators = jets_of_locators(locator, word, &positions, errors)?;
    if !(2..=MAX_GUESSES * depth).contains(&locators.height()) {
        return Ok(None);
    }
    let mut rng = seeded_rng(0, 0);
    for _ in 0..if locators.height() == 2 { 1 } else { budget } {
        let (mut rows, mut active, mut guessed) =
            (locators.clone(), Vec::from_iter(0..locators.height()), 0);
        while active.len() > 2 && guessed < positions.len() {
            let pick = guessed + (rng.next_u64() % (positions.len() - guessed) as u64) as usize;
            positions.swap(guessed, pick);
            for jet in 0..depth.min(active.len() - 2) {
                rows.eliminate(jet * code.length() + positions[guessed], &mut active);
            }
            guessed += 1;
        }
        let [first, second] = [0, 1].map(|index| rows.row(active[index]));
        let codeword =
            locator.recover_from_pencil(word, [&first, &second], errors.min(radius), errors)?;
        if codeword.is_some() {
            return Ok(codeword);
        }
    }
    Ok(None)
}

/// A basis of S(F), with jet b at position P in column b·n + P.
fn jets_of_locators<F: Field>(
    locator: &Locator<F>,
    word: &Word<F>,
    positions: &[usize],
    errors: usize,
) -> Result<Rows<F>> {
    let (code, depth) = (locator.code(), locator.multiplicity());
    let space = locator.space(word, (depth * errors + code.curve().genus()) as i64)?;
    let mut rows = Rows::zeros(code.field(), space.dimension(), depth * code.length());
    for &position in positions {
        for (index, jet) in space.jets(position, depth)?.into_iter().enumerate() {
            rows.set(index / depth, index % depth * code.length() + position, jet);
        }
    }
    rows.echelon();
    Ok(rows)
}
