//! Tests of the public interface.

use codes::{Decoder, Radius};
use decoder_ehrhard::EhrhardDecoder;
use fixtures::{
    awkward_codes, check_guarantee, check_soundness, code, damaged, paper_code, random_codes,
    random_word,
};

#[test]
fn the_theorem_holds_at_every_weight() {
    for (code, radius) in [
        (code(16, "y^4 + y = x^5", "15*inf"), 24),
        (code(13, "y^2 = x^3 + x", "3*inf + (0, 0)"), 6),
        (code(9, "y^3 + y = x^4", "8*inf"), 9),
    ] {
        let decoder = EhrhardDecoder::new(&code).unwrap();
        assert_eq!(decoder.radius(0), Some(Radius::new(radius, radius)));
        check_guarantee(&decoder, 12);
        for trial in 0..60 {
            let (sent, word) = damaged(&code, radius - trial as usize % 2, 0, trial);
            assert_eq!(decoder.trace(&word, radius).unwrap().unwrap().codeword(), Some(&sent[..]));
        }
    }
}

#[test]
fn outside_the_theorem_the_smaller_guarantee_holds() {
    let decoder = EhrhardDecoder::new(&code(16, "y^4 + y = x^5", "51*inf")).unwrap();
    assert_eq!(decoder.radius(0), Some(Radius::new(6, 3)));
    check_guarantee(&decoder, 12);
    for code in awkward_codes().chain(random_codes()) {
        let decoder = EhrhardDecoder::new(&code).unwrap();
        check_guarantee(&decoder, 6);
        check_soundness(&decoder);
    }
}

#[test]
fn words_far_from_the_code_fail() {
    let decoder = EhrhardDecoder::new(&paper_code()).unwrap();
    assert!((0..20).all(|trial| {
        decoder.decode(&random_word(decoder.code(), trial)).unwrap().codewords().is_empty()
    }));
}

#[test]
fn adaptation_rescues_words_on_which_the_lowest_solution_fails() {
    let code = code(16, "y^4 + y = x^5", "15*inf");
    let decoder = EhrhardDecoder::new(&code).unwrap();
    let equations = locator::KeyEquations::of_powers(&code, 1, 1).unwrap();
    for digits in [
        "f1ece796fe4585cea10fee777acbf1243a94521c59fa5127b2fa5b34c1051448",
        "886c864b2aec0c0b98fd8a32694a8f031db5d4ab312e4053fe553aa2fe4879c4",
    ] {
        let word = fixtures::word_of_hex_digits(&code, digits);
        assert_eq!(equations.receive(&word, 24).unwrap().try_lowest_solution(24), Ok(None));
        let trace = decoder.trace(&word, 24).unwrap().unwrap();
        let codeword = trace.codeword().unwrap();
        assert!(
            code.contains(codeword) && word.distance(codeword) == 24 && !trace.points().is_empty()
        );
        assert_eq!(decoder.decode(&word).unwrap().codeword(), Some(codeword));
    }
}

#[test]
#[allow(deprecated)]
fn the_earlier_locator_still_decodes() {
    let code = code(16, "y^4 + y = x^5", "15*inf");
    let locator = decoder_ehrhard::Locator::new(&code, 2, 1).unwrap();
    for trial in 0..20 {
        let (sent, word) = damaged(&code, 26, 0, 3 * trial);
        let decoded = locator.decode(&word, 26, Some(Radius::new(27, 24)), || Ok(None)).unwrap();
        assert_eq!(decoded.codeword(), Some(&sent[..]));
        assert_eq!(locator.trace(&word, 26).unwrap().codeword(), Some(&sent[..]));
    }
}

/// On the Suzuki curve, d* is far below 6g. The adaptation for 16 errors fails on about one word in
/// 50, and the one for the guaranteed 9 errors then finds the codeword.
#[test]
fn the_fallback_for_fewer_errors_rescues_words_with_more() {
    let code = fixtures::code(8, "y^8 + y = x^10 + x^3", "30*inf");
    let decoder = EhrhardDecoder::new(&code).unwrap();
    let fails = |&trial: &u64| {
        let (sent, word) = fixtures::damaged(&code, 16, 0, 3 * trial);
        decoder.decode(&word).unwrap().codeword() != Some(&sent)
    };
    assert!((0..600).filter(fails).count() <= 1);
}
