//! Errors in a long word, located strand by strand.
//!
//! An error spoils its fibre in the [strands](codes::system::Fibres) of the word. Each strand is a word of a
//! Reed–Solomon code: its syndromes come from one transform, its locator is their shortest recurrence, and the
//! fibres that the locator names are erased in the later strands too.
//!
//! On the line this is guaranteed to half the distance, and the powers of the strand take it to the radius of power decoding.
//! On a curve it is guaranteed while the spoiled fibres are at most half the spare ones, which is about a μ-th of the
//! radius. The strands are interleaved words, so several together nearly always reach farther.

mod recurrence;

use codes::{
    Decoded, Radius, Result, Word,
    system::{Fibres, Unknowns},
};
use galois::{Field, progress, threads, transform::PointSet};

use self::recurrence::Recurrence;

/// The syndromes are taken in rounds, each a multiple of the one before, so that few errors take little time.
const FIRST_ROUND: usize = 64;
const GROWTH: usize = 4;
/// Each round costs a transform, beside which this share of its points as terms costs little.
const POINTS_PER_FREE_TERM: usize = 1024;
/// A recurrence that has explained this many terms more than it has coefficients is worth a try.
const CONFIRMING_TERMS: usize = 8;
/// The most strands that are taken together.
const TOGETHER: usize = 4;

/// The errors that [`correct_by_strands`] corrects beside so many erasures, wherever they are.
pub fn radius_of_strands<F: Field>(fibres: &Fibres<F>, erasures: usize) -> Option<Radius> {
    let spare = fibres.spare_fibres()?.checked_sub(erasures)?;
    let together = fibres.dimensions().count().min(TOGETHER);
    Some(Radius::new((spare * together / (together + 1)).saturating_sub(1), spare / 2))
}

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
    let mut strands = fibres.split(word.symbols_or_zeros());
    let dimensions = Vec::from_iter(fibres.dimensions());
    let mut done = 0;
    while done < strands.len() {
        progress::report(format_args!("correcting strand {} of {}", done + 1, strands.len()))?;
        // The first strand nearly always shows all errors, and the others are then only filled.
        let count = if done == 0 { 1 } else { threads::allowed() };
        let next = strands[done..].iter_mut().zip(&dimensions[done..]).take(count);
        let are_filled = threads::map(next, |(strand, &dimension)| {
            unknowns.fill_if_fitting(domain, strand, dimension)
        });
        done += are_filled.iter().take_while(|&&is_filled| is_filled).count();
        if !are_filled.contains(&false) {
            continue;
        }
        let rows =
            strands[done..].iter().map(Vec::as_slice).zip(dimensions[done..].iter().copied());
        let rows = Vec::from_iter(rows.take(TOGETHER));
        let mut located = locate(domain, &rows[..1], &unknowns, errors)?;
        if located.is_err() && rows.len() > 1 {
            located = locate(domain, &rows, &unknowns, errors)?;
        }
        let Ok(with_errors) = located else { return Ok(None) };
        unknowns = with_errors;
        unknowns.fill(domain, &mut strands[done]);
        done += 1;
    }
    Ok(Some(fibres.join(&strands)).filter(|codeword| word.distance(codeword) <= errors))
}

/// Power decoding of a word on the line, with the powers up to ℓ. The outcome has a lower bound on the distance to the code.
///
/// # Panics
/// If the word has another length or field than the code of the fibres, or that code has several strands.
#[inline(never)]
pub fn correct_by_powers<F: Field>(
    fibres: &Fibres<F>,
    word: &Word<F>,
    ell: usize,
    errors: usize,
) -> Result<Decoded<F>> {
    let domain = fibres.domain();
    let Some(unknowns) = fibres.unknowns(word) else { return Ok(Decoded::new(None)) };
    let mut powers = fibres.split(word.symbols_or_zeros());
    let [dimension] = Vec::from_iter(fibres.dimensions())[..] else {
        panic!("the code is not on the line")
    };
    let dimension_of = |power: usize| power * (dimension - 1) + 1;
    while powers.len() < ell && dimension_of(powers.len() + 1) + unknowns.count() < domain.size() {
        let mut next = powers[powers.len() - 1].clone();
        domain.field().mul_entrywise(&mut next, &powers[0]);
        powers.push(next);
    }
    let rows = Vec::from_iter(
        powers.iter().zip(1..).map(|(values, power)| (&values[..], dimension_of(power))),
    );
    let with_errors = match locate(domain, &rows, &unknowns, errors)? {
        Ok(with_errors) => with_errors,
        Err(least) => return Ok(Decoded::new(None).with_lower_bound(least)),
    };
    with_errors.fill(domain, &mut powers[0]);
    let codeword =
        Some(fibres.join(&powers[..1])).filter(|codeword| word.distance(codeword) <= errors);
    Ok(Decoded::new(codeword).with_lower_bound(with_errors.count() - unknowns.count()))
}

/// The unknown points with at most `errors` more, outside of which the first row is a codeword. Each row has the values and the
/// dimension of a polynomial. If none are found, the result is a lower bound on the number of wrong points.
fn locate<F: Field>(
    domain: &dyn PointSet<F>,
    rows: &[(&[F::Elem], usize)],
    unknowns: &Unknowns<F>,
    errors: usize,
) -> Result<std::result::Result<Unknowns<F>, usize>> {
    let known = domain.size() - unknowns.count();
    let redundancies =
        Vec::from_iter(rows.iter().map(|&(_, dimension)| known.saturating_sub(dimension)));
    // So many terms of each sequence put this many conditions on a locator of a degree.
    let conditions = |terms: usize, degree: usize| -> usize {
        redundancies.iter().map(|&redundancy| redundancy.min(terms).saturating_sub(degree)).sum()
    };
    let determined =
        (0..=errors.min(known)).take_while(|&degree| conditions(known, degree) >= degree);
    let most = determined.last().unwrap_or(0);
    let last_round = (2 * most).max(1);

    let mut recurrence = Recurrence::new(domain.field(), rows.len());
    let mut taken = 0;
    loop {
        progress::report(format_args!("locating errors"))?;
        taken = (GROWTH * taken)
            .max(FIRST_ROUND)
            .max(domain.size() / POINTS_PER_FREE_TERM)
            .min(last_round);
        let sums = threads::map(rows.iter().zip(&redundancies), |(&(values, _), &redundancy)| {
            domain.power_sums(&unknowns.weighted(domain.field(), values), redundancy.min(taken))
        });
        recurrence.take_in(&sums);
        let (degree, locator) = recurrence.shortest();
        let is_worth_a_try =
            taken == last_round || conditions(taken, degree) >= degree + CONFIRMING_TERMS;
        if degree <= most
            && is_worth_a_try
            && let Some(with_errors) = unknowns.with_roots_of(domain, &locator)
            && with_errors.fits(domain, rows[0].0, rows[0].1)
        {
            return Ok(Ok(with_errors));
        }
        if degree > most || taken == last_round {
            return Ok(Err(degree));
        }
    }
}
