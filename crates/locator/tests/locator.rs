//! Tests of the public interface.

use codes::{Word, galois::Field, seeded_rng};
use fixtures::{all_codewords, awkward_codes, code, damaged, random_word};
use locator::{KeyEquations, Row, Stop};

#[test]
fn a_pencil_gives_up_its_locator() {
    let code = code(16, "y^4 + y = x^5", "15*inf");
    let equations = KeyEquations::of_powers(&code, 1, 1).unwrap();
    let mut rescued = 0;
    for trial in 0..1000 {
        let (errors, erasures) = [(24, 0), (22, 4)][trial as usize % 2];
        let (sent, word) = damaged(&code, errors, erasures, trial);
        let received = equations.receive(&word, errors).unwrap();
        if received.solutions(errors as i64 + 6).unwrap().dimension() <= 2 {
            assert_eq!(received.try_lowest_solution_or_pencil(errors).unwrap(), Some(sent));
            rescued += usize::from(received.try_lowest_solution(errors).unwrap().is_none());
        }
    }
    assert!(rescued >= 10, "{rescued}");
}

#[test]
fn the_lower_bound_never_passes_the_distance_to_the_code() {
    let mut reached = 0;
    for code in awkward_codes()
        .filter(|code| code.field().order().pow(code.dimension() as u32) < 5000u32.into())
    {
        let codewords = all_codewords(&code);
        for (ell, multiplicity) in [(1, 1), (2, 1), (3, 2)] {
            let equations = KeyEquations::of_powers(&code, ell, multiplicity).unwrap();
            for errors in 0..code.length() {
                let erasures = errors % 2;
                for word in [
                    damaged(&code, errors, erasures, errors as u64).1,
                    random_word(&code, errors as u64),
                ] {
                    let distance =
                        codewords.iter().map(|codeword| word.distance(codeword)).min().unwrap();
                    let received = equations.receive(&word, errors).unwrap();
                    received.try_lowest_solution_or_pencil(errors).unwrap();
                    assert!(received.lower_bound() <= distance, "{code:?}: {word}");
                    reached += usize::from(distance > 0 && received.lower_bound() == distance);
                }
            }
        }
    }
    assert!(reached > 100, "{reached}");
}

/// H words with common errors reach H·(d* − 1)/(H + 1) errors, with no term for the genus.
#[test]
fn interleaved_rows_reach_their_radius_through_the_adaptation() {
    let code = code(16, "y^4 + y = x^5", "18*inf");
    let field = code.field();
    let equations = KeyEquations::of_rows(&code, &[Row::new(0, 1), Row::new(1, 1)]).unwrap();
    for (errors, is_within) in [(29, true), (31, false)] {
        for trial in 0..10 {
            let mut rng = seeded_rng(4, trial);
            let sent = [(); 2].map(|()| code.random_codeword(&mut rng).unwrap());
            let mut noisy = sent.clone();
            for position in (0..errors).map(|index| (7 * index + trial as usize) % 64) {
                noisy[0][position] = field.random(&mut rng);
                noisy[1][position] =
                    field.add(sent[1][position], field.random(&mut rng).max(field.one()));
            }
            let words = noisy.map(|symbols| Word::new(&symbols));
            let received = equations.receive_all(&words, errors).unwrap();
            let mut space = received.space(errors + 12, Stop::WhenNoPointServes).unwrap();
            while let Some(point) = space.point_that_lowers_dimension_by(2).unwrap() {
                space.subtract(point).unwrap();
            }
            let expected = is_within.then(|| sent.concat());
            assert_eq!(
                space.codeword_from_any_locator().unwrap(),
                expected,
                "{errors}, trial {trial}"
            );
            assert_eq!(received.try_lowest_solution(errors).unwrap(), expected);
        }
    }
    assert!(equations.receive(&random_word(&code, 0), 1).is_err());
}
