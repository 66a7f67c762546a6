//! Re-encoding against the path that works on all positions.

use agcode::{
    AgCode, Decoder, Field, Gf, Kind, Method, Points, ReedSolomon, Word,
    codes::Reencoding,
    locator::{KeyEquations, Row},
    seeded_rng,
};
use fixtures::{
    awkward_codes, build, check_guarantee, check_soundness, code, damaged, random_codes,
};

fn prepare(name: &str, code: &AgCode<Gf>, reencoding: Reencoding) -> Box<dyn Decoder<Gf>> {
    name.parse::<Method>().unwrap().prepare(&code.with_reencoding(reencoding), None).unwrap()
}

fn codes() -> impl Iterator<Item = AgCode<Gf>> {
    // Columns in an order that puts the points at infinity into the information set.
    let klein = code(8, "x^3*y + y^3 + x", "12*(0, 0)");
    let reversed = Points::Places(klein.points().iter().rev().cloned().collect());
    let high_rates = [
        AgCode::new(klein.curve(), klein.divisor(), reversed, Kind::Evaluation).unwrap(),
        klein,
        code(16, "y^4 + y = x^5", "45*inf"),
        build(16, "y^4 + y = x^5", "27*(0, 0)", Points::All, Kind::Differential),
        code(17, "y", "9*(3, 0)"),
        code(16, "y", "8*inf"),
        build((1 << 61) - 1, "y^2 = x^3 + 7", "18*inf", Points::First(30), Kind::Evaluation),
    ];
    high_rates.into_iter().chain(awkward_codes()).chain(random_codes().take(20))
}

#[test]
fn the_parity_matrix_is_that_of_the_echelon_form() {
    let mut matrices = 0;
    for code in codes().map(|code| code.with_reencoding(Reencoding::Always)) {
        let linear = code.linear_code().unwrap();
        let mut rng = seeded_rng(1, 0);
        for _ in 0..4 {
            let message: Vec<_> =
                (0..code.dimension()).map(|_| code.field().random(&mut rng)).collect();
            let mut word = code.encode(&message).unwrap();
            assert_eq!(word, linear.encode(&message).unwrap(), "{code:?}");
            word[0] = code.field().random(&mut rng);
            assert_eq!(code.contains(&word), linear.contains(&word));
        }
        matrices += usize::from(code.parity_matrix().unwrap().is_some());
    }
    assert!(matrices > 20, "only {matrices} codes have the matrix");
}

#[test]
fn every_guarantee_holds_with_reencoding() {
    for code in codes() {
        for name in ["unique", "ehrhard", "power:ell=2", "list:ell=2:s=2"] {
            let decoder = prepare(name, &code, Reencoding::Always);
            check_guarantee(&*decoder, 3);
            check_soundness(&*decoder);
        }
    }
}

#[test]
fn the_spaces_and_the_lists_are_the_same_either_way() {
    for code in codes().filter(|code| code.with_reencoding(Reencoding::Always).reencodes()) {
        for name in ["power:ell=1", "power:ell=3", "power:ell=3:s=2", "list:ell=3:s=2"] {
            let [fast, slow] =
                [Reencoding::Always, Reencoding::Never].map(|choice| prepare(name, &code, choice));
            for trial in 0..6 {
                let erasures = if name.starts_with("list") { trial as usize / 3 * 2 } else { 0 };
                let Some(errors) = slow.radius(erasures).map(|radius| radius.errors()) else {
                    continue;
                };
                let (_, word) = damaged(&code, errors, erasures, trial);
                let course = |decoder: &dyn Decoder<Gf>| {
                    let trace = decoder.trace(&word, errors).unwrap();
                    trace.map(|trace| (trace.dimensions().to_vec(), trace.points().to_vec()))
                };
                assert_eq!(course(&*fast), course(&*slow), "{name} on {code:?}");
                if name.starts_with("list") {
                    assert_eq!(
                        fast.decode(&word).unwrap().codewords(),
                        slow.decode(&word).unwrap().codewords()
                    );
                }
            }
        }
    }
}

#[test]
fn powers_and_multiplicities_reach_their_radius_beside_erasures() {
    let code = code(16, "y^4 + y = x^5", "15*inf");
    for name in ["power:ell=2", "power:ell=4:s=2", "power:ell=2:search=200"] {
        let decoder = prepare(name, &code, Reencoding::Always);
        let errors = decoder.radius(5).unwrap().errors();
        assert!(Some(errors) > code.half_distance(5));
        let is_decoded = |trial: &u64| {
            let (sent, word) = damaged(&code, errors, 5, 3 * trial);
            decoder.decode(&word).unwrap().codeword() == Some(&sent)
        };
        assert!((0..30).filter(is_decoded).count() >= 27, "{name}");
    }
}

#[test]
fn interleaved_words_may_have_different_erasures() {
    let code = code(16, "y^4 + y = x^5", "40*inf").with_reencoding(Reencoding::Always);
    let field = code.field();
    assert!(code.reencodes());
    let equations = KeyEquations::of_rows(&code, &[Row::new(0, 1), Row::new(1, 1)]).unwrap();
    let mut rng = seeded_rng(2, 0);
    let sent = [0, 1].map(|_| code.random_codeword(&mut rng).unwrap());
    let words = [(0, 1), (1, 63)].map(|(index, erased)| {
        let mut symbols: Vec<_> = sent[index].iter().copied().map(Some).collect();
        symbols.iter_mut().step_by(5).for_each(|symbol| *symbol = Some(field.random(&mut rng)));
        symbols[erased] = None;
        Word::with_erasures(symbols)
    });
    assert_eq!(
        equations.receive_all(&words, 13).unwrap().try_lowest_solution(13).unwrap(),
        Some(sent.concat())
    );
}

#[test]
fn unique_decoding_fails_exactly_where_the_slow_path_does() {
    let line = |order: u64, length: usize, distance: usize| {
        ReedSolomon::with_distance(&Gf::new(order).unwrap(), distance)
            .length(length)
            .build()
            .unwrap()
    };
    // The last code has too many entries for one table of powers.
    let lines = [
        line(8, 7, 4),
        line(16, 15, 5),
        line(31, 30, 8),
        code(9, "y", "4*inf"),
        line(0xFFFF_FFFF_0000_0001, 1100, 250),
    ];
    for code in lines
        .into_iter()
        .chain([code(9, "y^3 + y = x^4", "17*inf"), code(16, "y^4 + y = x^5", "44*inf")])
    {
        // On the line, the automatic choice is Berlekamp and Massey's algorithm.
        let fastest =
            if code.curve().genus() == 0 { Reencoding::Automatic } else { Reencoding::Always };
        let [fast, slow] =
            [fastest, Reencoding::Never].map(|choice| prepare("unique", &code, choice));
        for trial in 0..if code.length() > 100 { 4 } else { 200 } {
            let erasures = trial as usize / 2 % 3;
            let radius = slow.radius(erasures).unwrap().errors();
            let (sent, word) = damaged(&code, radius + trial as usize % 2, erasures, trial);
            let decoded = fast.decode(&word).unwrap();
            assert_eq!(
                decoded.codeword(),
                slow.decode(&word).unwrap().codeword(),
                "{code:?}, trial {trial}"
            );
            assert!(decoded.lower_bound() <= word.distance(&sent));
        }
    }
}
