//! Derived codes and the standards' keys, against matrices and definitions.

use agcode::{
    Code, Derivation, Field, Gf,
    codes::LinearCode,
    files::{read_any_code, write_code},
    galois::{Poly, PolyRing, matrix, ndarray::Array2, rand_chacha::rand_core::Rng},
    seeded_rng,
};

use crate::kinds;

fn code(text: &str) -> Code<Gf> {
    read_any_code(text.replace(" | ", "\n").as_bytes(), text).unwrap()
}

/// The derivation, done to the generator matrix.
fn by_matrix(code: &LinearCode<Gf>, derivation: &Derivation<Gf>) -> LinearCode<Gf> {
    let (field, rows) = (code.field(), code.generator_matrix());
    match derivation {
        Derivation::Punctured(positions) => code.puncture(positions),
        Derivation::Shortened(positions) => code.shorten(positions),
        Derivation::Scaled(factors) => LinearCode::new(
            field,
            Array2::from_shape_fn(rows.dim(), |(i, j)| field.mul(rows[(i, j)], factors[j])).view(),
        ),
        _ => LinearCode::new(
            field,
            Array2::from_shape_fn(rows.dim(), |(i, j)| rows[(i, code.length() - 1 - j)]).view(),
        ),
    }
    .unwrap()
}

#[test]
fn chains_of_derivations_agree_with_the_matrices_and_are_saved_whole() {
    for (seed, (text, mut code)) in (0..).zip(kinds::all()) {
        let mut rng = seeded_rng(5, seed);
        let Some(mut linear) = code.linear_code().ok().filter(|_| code.keeps_positions()) else {
            continue;
        };
        for _ in 0..4 {
            let field = code.field();
            let position = rng.next_u32() as usize % code.length();
            let unit = |index: usize| {
                field.element(1 + (index as u64 + seed) % (field.size().unwrap() - 1)).unwrap()
            };
            let derivation = match rng.next_u32() % 4 {
                0 => Derivation::Punctured(vec![position]),
                1 => Derivation::Shortened(vec![position]),
                2 if text.contains("family = 'reed") || text.contains("bch") => {
                    Derivation::Reversed
                }
                _ => Derivation::Scaled((0..code.length()).map(unit).collect()),
            };
            code = code.derive(&derivation).unwrap();
            linear = by_matrix(&linear, &derivation);
            assert_eq!(code.linear_code().unwrap(), linear, "{text}: {derivation:?}");
            let codeword = code.random_codeword(&mut rng).unwrap();
            assert!(linear.contains(&codeword), "{text}: {derivation:?}");
        }
        let saved = write_code(&code).unwrap();
        let again = read_any_code(saved.as_bytes(), &saved).unwrap();
        assert_eq!(
            (again.linear_code().unwrap(), again.information_set()),
            (linear.clone(), code.information_set()),
            "{saved}"
        );
        if let Code::Whole(whole) = &code {
            assert_eq!(
                whole.dual().unwrap().linear_code().unwrap(),
                linear.dual().unwrap(),
                "{saved}"
            );
        }
        let word = Vec::from_iter((0..code.length()).map(|_| code.field().random(&mut rng)));
        let column = Array2::from_shape_vec((word.len(), 1), word.clone()).unwrap();
        let product = matrix::product(
            code.field(),
            code.parity_check_matrix().unwrap().view(),
            column.view(),
        )
        .unwrap();
        assert_eq!(code.syndrome(&word).unwrap(), Vec::from_iter(product), "{saved}");
    }
}

#[test]
fn the_ways_to_state_a_bch_code_agree() {
    let plain = code("family = 'bch' | field = 32 | distance = 5");
    let generator = plain.generator_polynomial().unwrap().unwrap();
    assert_eq!(generator.iter().fold(0, |bits, &bit| 2 * bits + u64::from(bit)), 0x769);
    for keys in [
        "field = 32 | errors = 2",
        "field = 32 | dimension = 21",
        "field = 2 | length = 31 | distance = 5",
        "field = 2 | length = 31 | generator_polynomial = 0x769",
        "field = 2 | length = 31 | generator_polynomial = 'x^10 + x^9 + x^8 + x^6 + x^5 + x^3 + 1'",
    ] {
        let other = code(&format!("family = 'bch' | {keys}"));
        assert_eq!(
            (other.linear_code(), other.designed_distance()),
            (plain.linear_code(), 5),
            "{keys}"
        );
        let extended = code(&format!("family = 'bch' | {keys} | extended = true"));
        assert_eq!(
            (extended.designed_distance(), extended.linear_code().unwrap().minimum_distance()),
            (6, Ok(Some(6))),
            "{keys}"
        );
    }
}

#[test]
fn codewords_have_the_roots_that_their_keys_name() {
    let reversed = code(
        "family = 'reed-solomon' | field = 256 | modulus = 0x11b | primitive_element = 3 | length = 12 | dimension = 8 | root_step = -2 | reversed = true",
    );
    let field = reversed.field();
    let message = Vec::from_iter(field.elements().skip(7).take(8));
    let codeword = reversed.encode(&message).unwrap();
    assert_eq!(codeword[4..], message);
    let beta = field.pow(field.element(3).unwrap(), 253);
    let value =
        |power| PolyRing::new(field).evaluate(&Poly::new(codeword.clone()), field.pow(beta, power));
    assert_eq!([1, 2, 3, 4].map(value), [field.zero(); 4]);

    // CCSDS 131.0-B gives these rows of its matrix from the conventional basis to the dual one.
    let ccsds = code(
        "family = 'reed-solomon' | field = 256 | modulus = 0x187 | dimension = 223 | dual_basis = 'a^117'",
    );
    for (plain, written) in [(0x80, 0x8d), (0x40, 0xef), (0x02, 0xaf), (0x01, 0x7b)] {
        assert_eq!(ccsds.lift(field.element(written).unwrap()).map(u64::from), Ok(plain));
    }
}

#[test]
fn bad_keys_are_refused_by_name() {
    let refusals = [
        ("dimension = 9 | puncture = [15]", "position 15 is outside"),
        ("dimension = 9 | puncture = [3] | shorten = [3]", "position 3 is given twice"),
        ("dimension = 1 | length = 2 | multipliers = [1, 0]", "multiplier of position 1 is zero"),
        ("dimension = 1 | points = [1, 1]", "listed twice"),
        ("dimension = 9 | primitive_element = 8", "not primitive"),
        ("dimension = 9 | dual_basis = 'a^5'", "no basis"),
        ("errors = 2 | distance = 5", "does not go with"),
        ("length = 15 | generator_polynomial = '(x + 1)^2'", "repeated factor"),
        ("dimension = 9 | reversed = 1", "true or false"),
        ("dimension = 9 | first_root = 4 | extended = true | shorten = [0]", "first_root = 1"),
    ];
    let texts = refusals
        .map(|(keys, message)| (format!("family = 'reed-solomon' | field = 16 | {keys}"), message));
    for (text, message) in texts
        .into_iter()
        .chain([("family = 'bch' | field = 16 | dimension = 8".into(), "nearest are 7 and 11")])
    {
        let error =
            read_any_code(text.replace(" | ", "\n").as_bytes(), "code").unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}
