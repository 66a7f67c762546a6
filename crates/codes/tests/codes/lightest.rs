//! Lightest words, nearest codewords, syndromes, sums and intersections, against lists of all words.

use codes::{
    Channel, LinearCode, NearestDecoder, Search, Syndromes, Word,
    galois::{
        BigUint, Element, Field, Gf,
        ndarray::Array2,
        rand_chacha::{ChaCha8Rng, rand_core::Rng},
    },
    seeded_rng, weight,
};

/// Every third matrix is sparse, so it has zero and repeated columns.
fn random_code(field: &Gf, shape: (usize, usize), rng: &mut ChaCha8Rng) -> LinearCode<Gf> {
    let sparsity = [1, 1, 3][rng.next_u32() as usize % 3];
    let entry =
        || if rng.next_u32().is_multiple_of(sparsity) { field.random(rng) } else { field.zero() };
    LinearCode::new(field, Array2::from_shape_simple_fn(shape, entry).view()).unwrap()
}

fn all_words(code: &LinearCode<Gf>) -> Vec<Vec<Element>> {
    let (field, order) = (code.field(), code.field().size().unwrap());
    let message = |number: u64| {
        Vec::from_iter(
            (0..code.dimension() as u32)
                .filter_map(|i| field.element(number / order.pow(i) % order)),
        )
    };
    (0..order.pow(code.dimension() as u32))
        .map(|number| code.encode(&message(number)).unwrap())
        .collect()
}

fn small_codes() -> impl Iterator<Item = (LinearCode<Gf>, ChaCha8Rng)> {
    (0..240).map(|seed| {
        let mut rng = seeded_rng(11, seed);
        let (order, most) = [(2, 11), (3, 7), (4, 6), (5, 5), (9, 4), (16, 3)][seed as usize % 6];
        let height = rng.next_u32() as usize % (most + 1);
        let length = (height + rng.next_u32() as usize % 14).max(1);
        (random_code(&Gf::new(order).unwrap(), (height, length), &mut rng), rng)
    })
}

#[test]
fn the_lightest_word_outside_a_code_is_that_of_brute_force() {
    for (code, mut rng) in small_codes() {
        let words = all_words(&code);
        let mut lightest_first = words.clone();
        lightest_first.sort_by_key(|word| weight(word));
        // The subcode takes the lightest words, which the search then has to pass over.
        let count = (1 + rng.next_u32() as usize % 6).min(words.len());
        let rows = Array2::from_shape_fn((count, code.length()), |(row, column)| {
            lightest_first[row][column]
        });
        let subcode = LinearCode::new(code.field(), rows.view()).unwrap();
        let found = [
            code.lightest_word(Search::default()),
            code.lightest_word_outside(&subcode, Search::default().with_threads(2)),
        ];
        for (found, is_outside) in found.into_iter().zip([false, true]) {
            let counts = |word: &[Element]| {
                if is_outside { !subcode.contains(word) } else { weight(word) > 0 }
            };
            let least = words.iter().filter(|word| counts(word)).map(|word| weight(word)).min();
            assert_eq!(
                found.as_ref().map(|(bounds, _)| bounds.exact().unwrap()),
                least,
                "{code:?}"
            );
            assert!(found.is_none_or(|(_, word)| code.contains(&word)
                && counts(&word)
                && Some(weight(&word)) == least));
        }
    }
}

#[test]
fn at_a_high_rate_the_dependent_columns_give_the_distance_of_macwilliams() {
    for seed in 0..60 {
        let mut rng = seeded_rng(12, seed);
        let (order, checks) = [(16, 5), (9, 6), (32, 4), (7, 7), (4, 9)][seed as usize % 5];
        let code =
            random_code(&Gf::new(order).unwrap(), (checks, 12 + seed as usize % 16), &mut rng)
                .dual()
                .unwrap();
        let weights = code.weight_distribution(Search::default()).unwrap();
        let distance = (1..weights.len()).find(|&w| weights[w] != BigUint::ZERO).unwrap();
        let zero =
            code.intersection(&random_code(code.field(), (0, code.length()), &mut rng)).unwrap();
        let (bounds, word) = code.lightest_word_outside(&zero, Search::default()).unwrap();
        assert_eq!((bounds.exact().unwrap(), weight(&word)), (distance, distance));
        assert!(code.contains(&word));
    }
}

#[test]
fn a_hermitian_code_of_length_54_and_dimension_45_has_its_distance_within_the_default_limit() {
    let code = fixtures::build(
        16,
        "hermitian",
        "50*inf",
        codes::Points::First(54),
        codes::Kind::Evaluation,
    )
    .linear_code()
    .unwrap();
    let (bounds, word) = code.lightest_word(Search::default()).unwrap();
    assert_eq!((code.dimension(), bounds.exact().unwrap(), weight(&word)), (45, 6, 6));
}

#[test]
fn the_nearest_codeword_is_that_of_brute_force() {
    for (code, mut rng) in small_codes() {
        let words = all_words(&code);
        let decoder = NearestDecoder::new(code.clone(), 1);
        for trial in 0..6 {
            let erasures = (trial % 3).min(code.length());
            let errors = rng.next_u32() as usize % (code.length() - erasures + 1);
            let word = Channel::exact(errors)
                .with_erasures(erasures)
                .transmit(code.field(), &words[words.len() / 2], &mut rng)
                .unwrap();
            let least = words.iter().map(|own| word.distance(own)).min().unwrap();
            let zero = Word::<Gf>::with_erasures(
                word.iter().map(|symbol| symbol.map(|_| Element::default())).collect(),
            );
            let is_determined = words.iter().filter(|own| zero.distance(own) == 0).count() == 1;
            let decoded = decoder.decode_within(&word, code.length()).unwrap();
            assert_eq!(
                decoded.codeword().map(|own| word.distance(own)),
                is_determined.then_some(least),
                "{code:?} {word}"
            );
            assert!(decoded.codeword().is_none_or(|own| code.contains(own)));
            assert_eq!(
                decoder.decode_within(&word, least).unwrap().codeword().is_some(),
                is_determined
            );
            assert!(
                least == 0 || decoder.decode_within(&word, least - 1).unwrap().codeword().is_none()
            );
        }
    }
}

#[test]
fn sums_and_intersections_are_those_of_the_sets() {
    for (code, mut rng) in small_codes() {
        let other = random_code(
            code.field(),
            (rng.next_u32() as usize % (code.length() + 1), code.length()),
            &mut rng,
        );
        let (sum, common) = (code.sum(&other).unwrap(), code.intersection(&other).unwrap());
        assert!(
            all_words(&code)
                .iter()
                .all(|word| sum.contains(word) && common.contains(word) == other.contains(word))
        );
        assert_eq!(sum.dimension() + common.dimension(), code.dimension() + other.dimension());
        assert_eq!(code.is_subcode_of(&other).unwrap(), common == code);
    }
}

#[test]
fn syndromes_under_dependent_checks_are_solved_or_refused() {
    let field = Gf::new(7).unwrap();
    let matrix = |rows: &[[i64; 3]]| {
        Array2::from_shape_fn((rows.len(), 3), |(row, column)| field.residue(rows[row][column]))
    };
    let checks = matrix(&[[0, 1, 2], [0, 2, 4], [1, 1, 1]]);
    let dual = LinearCode::new(&field, checks.view()).unwrap();
    let syndromes = Syndromes::spanning(&dual, checks.view()).unwrap();
    let [possible, impossible] = [[3, 6, 5], [3, 5, 5]].map(|own| own.map(|a| field.residue(a)));
    assert_eq!(syndromes.of(&syndromes.word_with(&possible).unwrap().unwrap()).unwrap(), possible);
    assert_eq!(syndromes.word_with(&impossible).unwrap(), None);
    for (rows, cause) in [
        (&[[0, 1, 2], [1, 0, 0]], "row 2 of the checks"),
        (&[[0, 1, 2], [0, 2, 4]], "rank 1, but the code needs 2"),
    ] {
        assert!(
            Syndromes::spanning(&dual, matrix(rows).view())
                .unwrap_err()
                .to_string()
                .contains(cause)
        );
    }
}
