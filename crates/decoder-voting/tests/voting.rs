//! The guarantee, with the pencil and without: it leaves too few words to test the votes.

use codes::{
    AgCode, Decoded, Decoder, Kind, Points, Radius, Result, Word,
    galois::{Element, Field, Gf},
};
use fixtures::{
    awkward_codes, build, check_guarantee, check_soundness, code, damaged, random_codes,
};
use locator::KeyEquations;

use decoder_voting::VotingDecoder;

struct WithoutPencil<'a>(&'a VotingDecoder<Gf>);

impl Decoder<Gf> for WithoutPencil<'_> {
    fn code(&self) -> &AgCode<Gf> {
        self.0.code()
    }

    fn radius(&self, erasures: usize) -> Option<Radius> {
        self.0.radius(erasures)
    }

    fn decode_within(&self, word: &Word<Gf>, errors: usize) -> Result<Decoded<Gf>> {
        self.0.decode_without_pencil(word, errors)
    }
}

/// Calls `visit` on every word with up to `errors` more errors from position `start` on.
fn each_pattern(
    field: &Gf,
    sent: &[Element],
    word: &mut Vec<Element>,
    start: usize,
    errors: usize,
    visit: &mut dyn FnMut(&[Element]),
) {
    visit(word);
    for position in (start..word.len()).filter(|_| errors > 0) {
        for symbol in field.elements().filter(|&symbol| symbol != sent[position]) {
            word[position] = symbol;
            each_pattern(field, sent, word, position + 1, errors - 1, visit);
        }
        word[position] = sent[position];
    }
}

#[test]
fn every_pattern_within_the_radius_is_corrected_in_genus_0_to_3() {
    let cases = [
        (code(5, "y", "place(x^2 + 2)"), 0, 1),
        (code(7, "y", "2*inf"), 0, 2),
        (code(4, "y^2 + y = x^3", "3*inf"), 1, 2),
        (code(7, "y^2 = x^6 + x + 1", "3*(0, 1)"), 2, 2),
        (code(8, "x^3*y + y^3 + x", "18*(0, 0)"), 3, 2),
        (
            build(
                8,
                "x^3*y + y^3 + x",
                "4*place(x^2 + (a^2 + a + 1)*x + a + 1, y^2 + (a + 1)*x)",
                Points::All,
                Kind::Differential,
            ),
            3,
            1,
        ),
    ];
    for (code, genus, radius) in cases {
        let decoder = VotingDecoder::new(&code).unwrap();
        let (sent, _) = damaged(&code, 0, 0, 0);
        assert_eq!(
            (code.curve().genus(), decoder.radius(0).unwrap().guaranteed()),
            (genus, radius),
            "{code:?}"
        );
        let mut visit = |word: &[Element]| {
            for decoder in [&decoder as &dyn Decoder<Gf>, &WithoutPencil(&decoder)] {
                assert_eq!(
                    decoder.decode(&Word::new(word)).unwrap().codeword(),
                    Some(&sent[..]),
                    "{code:?}"
                );
            }
        };
        each_pattern(code.field(), &sent, &mut sent.clone(), 0, radius, &mut visit);
    }
}

#[test]
fn the_guarantee_holds_on_every_kind_of_code() {
    let high_genus = [
        code(8, "y^8 + y = x^10 + x^3", "33*inf"),
        code(8, "y^8 + y = x^10 + x^3", "60*(0, 0)"),
        code(16, "y^4 + y = x^5", "51*inf"),
    ];
    for code in awkward_codes().chain(random_codes()).chain(high_genus) {
        let decoder = VotingDecoder::new(&code).unwrap();
        assert!(decoder.distance_bound() as i64 >= code.designed_distance());
        check_guarantee(&decoder, 15);
        check_guarantee(&WithoutPencil(&decoder), 15);
        check_soundness(&decoder);
    }
}

#[test]
fn votes_correct_words_on_which_the_lowest_solution_fails() {
    let no_spare_place = code(
        8,
        "x^3*y + y^3 + x",
        "7*place(x^2 + (a^2 + a + 1)*x + a + 1, y^2 + (a + 1)*x) + place(x^3 + a^2*x^2 + (a + 1)*x + a, y^2 + (a^2 + a + 1)*x^2 + x + a^2 + 1)",
    );
    for code in [
        code(16, "y^4 + y = x^5", "58*inf"),
        code(8, "y^8 + y = x^10 + x^3", "33*inf"),
        no_spare_place,
    ] {
        let decoder = VotingDecoder::new(&code).unwrap();
        let equations = KeyEquations::of_powers(&code, 1, 1).unwrap();
        let radius = decoder.radius(0).unwrap().errors();
        let words = (0..1500).map(|trial| damaged(&code, radius, 0, trial));
        let hard: Vec<_> = words
            .filter(|(_, word)| {
                equations
                    .receive(word, radius)
                    .unwrap()
                    .try_lowest_solution(radius)
                    .unwrap()
                    .is_none()
            })
            .collect();
        assert!(hard.len() >= 5, "{} on {code:?}", hard.len());
        for (sent, word) in &hard {
            assert_eq!(
                WithoutPencil(&decoder).decode(word).unwrap().codeword(),
                Some(&sent[..]),
                "{code:?}"
            );
            assert_eq!(decoder.decode(word).unwrap().codeword(), Some(&sent[..]), "{code:?}");
        }
    }
}

/// On one-point Hermitian codes the order bound is the true distance, which Yang and Kumar found.
#[test]
fn the_order_bound_is_reached() {
    for (degree, distance) in [
        (2, 27),
        (5, 23),
        (21, 6),
        (22, 6),
        (23, 4),
        (25, 3),
        (26, 3),
        (27, 3),
        (28, 2),
        (31, 2),
        (32, 1),
    ] {
        let decoder =
            VotingDecoder::new(&code(9, "y^3 + y = x^4", &format!("{degree}*inf"))).unwrap();
        assert_eq!(decoder.distance_bound(), distance, "{degree}");
        check_guarantee(&decoder, 30);
        check_guarantee(&WithoutPencil(&decoder), 30);
    }
    for (degree, distance) in [(57, 8), (58, 8), (61, 4)] {
        let decoder =
            VotingDecoder::new(&code(16, "y^4 + y = x^5", &format!("{degree}*inf"))).unwrap();
        assert_eq!(decoder.distance_bound(), distance, "{degree}");
        check_guarantee(&decoder, 30);
        check_guarantee(&WithoutPencil(&decoder), 30);
    }
}

#[test]
fn the_votes_keep_their_guarantee_on_the_rests_of_words() {
    let reencoding = |code: AgCode<Gf>| code.with_reencoding(codes::Reencoding::Always);
    for code in awkward_codes().chain(random_codes()).map(reencoding) {
        check_guarantee(&WithoutPencil(&VotingDecoder::new(&code).unwrap()), 6);
    }
    // With an odd distance, the lowest solution fails on about one word in q.
    for code in [code(16, "y^4 + y = x^5", "41*inf"), code(8, "y^8 + y = x^10 + x^3", "35*inf")]
        .map(reencoding)
    {
        let decoder = VotingDecoder::new(&code).unwrap();
        let equations = KeyEquations::of_powers(&code, 1, 1).unwrap();
        let errors = decoder.radius(0).unwrap().errors();
        let mut voted = 0;
        for (sent, word) in (0..300).map(|trial| damaged(&code, errors, 0, trial)) {
            voted += usize::from(
                equations
                    .receive(&word, errors)
                    .unwrap()
                    .try_lowest_solution(errors)
                    .unwrap()
                    .is_none(),
            );
            assert_eq!(WithoutPencil(&decoder).decode(&word).unwrap().codeword(), Some(&sent[..]));
        }
        assert!(voted >= 5, "only {voted} words reached the votes");
    }
}

#[test]
fn votes_on_a_walk_through_two_places_reach_beelens_bound() {
    let mut walks = 0;
    let mut voted = 0;
    let suzuki = (26..40).flat_map(|a| [1, 2, 4, 7].map(|b| (8, "suzuki", a - b, b)));
    let hermitian = (10..20).flat_map(|a| [1, 2, 3].map(|b| (16, "hermitian", a - b, b)));
    for (order, curve, a, b) in suzuki.chain(hermitian) {
        let code =
            build(order, curve, &format!("{a}*inf + {b}*(0, 0)"), Points::All, Kind::Differential);
        let decoder = VotingDecoder::new(&code).unwrap();
        let pair = ["inf", "(0, 0)"].map(|name| code.curve().parse_place(name).unwrap());
        let walk =
            codes::bounds::TwoPoints::new(&code, pair, usize::MAX).unwrap().unwrap().beelen();
        assert!(decoder.distance_bound() as i64 >= walk.bound, "{code:?}");
        if walk.legs.len() < 2 {
            continue;
        }
        walks += 1;
        check_guarantee(&WithoutPencil(&decoder), 4);
        let equations = KeyEquations::of_powers(&code, 1, 1).unwrap();
        let errors = decoder.radius(0).unwrap().guaranteed();
        for (sent, word) in (0..40).map(|trial| damaged(&code, errors, 0, trial)) {
            voted += usize::from(
                equations
                    .receive(&word, errors)
                    .unwrap()
                    .try_lowest_solution(errors)
                    .unwrap()
                    .is_none(),
            );
            assert_eq!(
                WithoutPencil(&decoder).decode(&word).unwrap().codeword(),
                Some(&sent[..]),
                "{code:?}"
            );
        }
    }
    assert!(walks >= 8 && voted >= 50, "{walks} walks, {voted} words");
}
