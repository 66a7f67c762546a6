//! Tests of the public interface.

#[path = "../../codes/tests/codes/fixtures.rs"]
mod fixtures;

use codes::{Decoder, Radius, Word, galois::Field};
use decoder_ehrhard::{EhrhardDecoder, Locator};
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
    let words = [
        (1, 24, "f1ece796fe4585cea10fee777acbf1243a94521c59fa5127b2fa5b34c1051448"),
        (1, 24, "886c864b2aec0c0b98fd8a32694a8f031db5d4ab312e4053fe553aa2fe4879c4"),
        (2, 27, "289c309620010450fc28cb9ed6d84397eea3d22e29258aa681aa954ea1dd43dd"),
        (2, 27, "66c308fd13b1a3edb12abde64961ffc4ca203e11335d2b8240803e25dfe6e34c"),
    ];
    for (ell, errors, digits) in words {
        let symbols: Vec<_> = digits
            .chars()
            .filter_map(|digit| code.field().element(digit.to_digit(16)?.into()))
            .collect();
        let (locator, word) = (Locator::new(&code, ell, 1).unwrap(), Word::new(&symbols));
        assert_eq!(locator.lowest(&word, errors, errors).unwrap().codeword(), None);
        let trace = locator.trace(&word, errors).unwrap();
        let codeword = trace.codeword().unwrap();
        assert!(
            code.contains(codeword)
                && word.distance(codeword) == errors
                && !trace.points().is_empty()
        );
        assert_eq!(
            locator
                .decode(&word, errors, Some(Radius::new(errors, 0)), || Ok(None))
                .unwrap()
                .codeword(),
            Some(codeword)
        );
    }
}

#[test]
fn a_pencil_gives_up_its_locator() {
    let code = code(16, "y^4 + y = x^5", "15*inf");
    let (locator, mut rescued) = (Locator::new(&code, 1, 1).unwrap(), 0);
    for trial in 0..1000 {
        let (errors, erasures) = [(24, 0), (22, 4)][trial as usize % 2];
        let (sent, word) = damaged(&code, errors, erasures, trial);
        if locator.space(&word, errors as i64 + 6).unwrap().dimension() <= 2 {
            let decoded = locator.lowest_or_pencil(&word, errors, errors).unwrap();
            assert_eq!(decoded.codeword(), Some(&sent[..]));
            rescued +=
                usize::from(locator.lowest(&word, errors, errors).unwrap().codeword().is_none());
        }
    }
    assert!(rescued >= 10, "{rescued}");
}
