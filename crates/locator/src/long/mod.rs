//! Errors in a long word, located strand by strand.
//!
//! An error spoils its fibre in the [strands](codes::system::Fibres) of the word. Each strand is a word of a
//! Reed–Solomon code: its syndromes come from one transform, its locator is their shortest recurrence, and the
//! fibres that the locator names are erased in the later strands too.
//!
//! On the line this is guaranteed to half the distance. On a curve it is guaranteed while the spoiled fibres are
//! at most half the least redundancy of a strand, which is about a μ-th of the radius.

mod recurrence;

use codes::{
    Result, Word,
    system::{Fibres, Unknowns},
};
use galois::{Field, progress, transform::Domain};

use self::recurrence::Recurrence;

/// The syndromes are taken in rounds, each twice as many as before, so that few errors take little time.
const FIRST_ROUND: usize = 64;
/// A recurrence that has explained this many terms beyond twice its length is worth a try.
const CONFIRMING_TERMS: usize = 8;

/// A codeword that differs from the word in at most `errors` positions, if the strands lead to one.
/// On the line, `None` proves that there is none within `errors` and half the distance.
///
/// # Panics
/// If the word has another length or field than the code of the fibres.
#[inline(never)]
pub fn correct_by_strands<F: Field>(
    fibres: &Fibres<F>,
    word: &Word<F>,
    errors: usize,
) -> Result<Option<Vec<F::Elem>>> {
    let domain = fibres.domain();
    let Some(mut unknowns) = fibres.unknowns(word) else { return Ok(None) };
    let mut symbols = word.symbols_or_zeros();
    let mut strands = fibres.split(&symbols, &unknowns);
    for (strand, dimension) in strands.iter_mut().zip(fibres.dimensions()) {
        match locate(domain, strand, dimension, &unknowns, errors)? {
            Located::Nothing => {}
            Located::Errors(with_errors) => unknowns = with_errors,
            Located::TooMany => return Ok(None),
        }
        unknowns.fill(domain, strand);
    }
    fibres.join(strands, &unknowns, &mut symbols);
    Ok((word.distance(&symbols) <= errors).then_some(symbols))
}

enum Located<F: Field> {
    /// The known values of the strand are those of a codeword.
    Nothing,
    /// They are so once these points are unknown.
    Errors(Unknowns<F>),
    TooMany,
}

fn locate<F: Field>(
    domain: &Domain<F>,
    strand: &[F::Elem],
    dimension: usize,
    unknowns: &Unknowns<F>,
    errors: usize,
) -> Result<Located<F>> {
    let bound = dimension + unknowns.count();
    let Some(redundancy) = domain.size().checked_sub(bound) else { return Ok(Located::TooMany) };
    let spectrum = unknowns.spectrum(domain, strand);
    if spectrum.degree() < Some(bound) {
        return Ok(Located::Nothing);
    }
    let most = errors.min(redundancy / 2);
    // The locator of `most` errors is determined by twice as many syndromes.
    let last_round = 2 * most;
    let mut recurrence = Recurrence::new(domain.field());
    let mut taken = 0;
    while taken < last_round {
        progress::report(format_args!("locating errors"))?;
        taken = (2 * taken).max(FIRST_ROUND).min(last_round);
        recurrence.take_in(&spectrum.power_sums(taken));
        if recurrence.len() > most {
            break;
        }
        let is_worth_a_try =
            taken == last_round || 2 * recurrence.len() + CONFIRMING_TERMS <= taken;
        if is_worth_a_try
            && let Some(with_errors) = unknowns.with_roots_of(domain, &recurrence.locator())
            && with_errors.fits(domain, strand, dimension)
        {
            return Ok(Located::Errors(with_errors));
        }
    }
    Ok(Located::TooMany)
}
