//! A code that is written and read again is the same code, and its checks agree with its generator matrix.

use agcode::{
    Code, CodeDecoder, Field, Gf, Reach, ReedSolomon, SubfieldCode,
    files::{read_any_code, write_code},
    galois::{Poly, rand_chacha::rand_core::Rng},
    seeded_rng,
};
use fixtures::{awkward_codes, random_codes};

use crate::kinds;

/// Seeded Reed–Solomon, BCH and Goppa codes, and subcodes that were made without their family.
fn random_family_codes() -> impl Iterator<Item = Code<Gf>> {
    (0..120).filter_map(|seed| {
        let mut rng = seeded_rng(8, seed);
        let mut below = |bound: usize| rng.next_u32() as usize % bound;
        let (order, suborder) =
            [(16, 2), (16, 4), (32, 2), (27, 3), (64, 8), (25, 5), (7, 7)][below(7)];
        let [field, subfield] = [order, suborder].map(|order| Gf::new(order).unwrap());
        let length = order as usize - 1 - below(2) * below(5);
        let numbers = ReedSolomon::with_distance(&field, 1 + below(length.min(9)))
            .length(length)
            .first_root(below(40) as i32 - 20)
            .root_step(1 + below(2) as u64 * below(7) as u64);
        let polynomial = Poly::new(
            (0..2 + below(3)).filter_map(|_| field.element(below(order as usize) as u64)).collect(),
        );
        let points = Vec::from_iter(field.elements().skip(below(3)));
        match seed % 4 {
            0 => numbers.build().map(Code::from),
            1 => numbers.bch(&subfield).map(Code::from),
            2 => {
                numbers.build().and_then(|code| SubfieldCode::new(&code, &subfield)).map(Code::from)
            }
            _ => SubfieldCode::goppa(&field, &polynomial, &points, &subfield).map(Code::from),
        }
        .ok()
    })
}

fn all_codes() -> impl Iterator<Item = Code<Gf>> {
    let on_curves = awkward_codes().chain(random_codes()).map(Code::from);
    kinds::all()
        .chain(kinds::matrices())
        .map(|(_, code)| code)
        .chain(random_family_codes())
        .chain(on_curves)
}

/// What `info` prints, and the radii.
fn facts(code: &Code<Gf>) -> String {
    let unique = CodeDecoder::new(
        code,
        if code.has_only_matrix() { "auto" } else { "unique" }.parse().unwrap(),
        None,
    )
    .unwrap()
    .radius(0);
    let points = code.parent().points();
    let generator = code.field().format(code.field().generator());
    format!(
        "{code} {points:?} {:#} {generator} {:?}",
        code.decoding_code(),
        Reach::all(code, unique)
    )
}

#[test]
fn a_saved_code_has_the_same_words_parameters_and_radii() {
    assert!(random_family_codes().count() > 70);
    for code in all_codes() {
        let text = write_code(&code).unwrap();
        let again = read_any_code(text.as_bytes(), &text).unwrap();
        assert_eq!(again.linear_code(), code.linear_code(), "{text}");
        let [own, other] = [&code, &again].map(|code| code.random_codeword(&mut seeded_rng(1, 0)));
        assert_eq!(own, other, "{text}");
        assert_eq!(facts(&again), facts(&code), "{text}");
        assert_eq!(write_code(&again).unwrap(), text);
    }
}

#[test]
fn the_checks_and_syndromes_are_those_of_the_generator_matrix() {
    // A reversed code has its checks at the other end, and one in a dual basis has none.
    let has_first_pivots = |code: &Code<Gf>| {
        code.linear_code()
            .is_ok_and(|linear| Ok(linear.information_set()) == code.information_set())
    };
    for code in all_codes().filter(has_first_pivots) {
        let linear = code.linear_code().unwrap();
        assert_eq!(code.linear_dual().unwrap(), linear.dual().unwrap(), "{code}");
        assert_eq!(
            code.parity_check_matrix().unwrap(),
            linear.parity_check_matrix().unwrap(),
            "{code}"
        );
        let mut rng = seeded_rng(9, 0);
        let word = Vec::from_iter((0..code.length()).map(|_| code.field().random(&mut rng)));
        assert_eq!(code.syndrome(&word).unwrap(), linear.syndrome(&word).unwrap(), "{code}");
    }
}

#[test]
fn the_checks_of_a_long_code_need_no_generator_matrix() {
    for text in [
        "family = 'bch'\nfield = 16384\ndistance = 5",
        "family = 'reed-solomon'\nfield = 16384\ndimension = 16380",
        "field = 9001\ncurve = 'line'\ndivisor = '8995*(0, 0)'",
        "field = 529\ncurve = 'hermitian'\ndivisor = '9200*inf'\npoints = 9016",
    ] {
        let code = read_any_code(text.as_bytes(), text).unwrap();
        assert!(
            code.linear_code()
                .unwrap_err()
                .past_limit()
                .is_some_and(|past| past.size() > Some(past.limit()))
        );
        let dual = code.linear_dual().unwrap();
        assert_eq!(dual.dimension(), code.length() - code.dimension());
        let codeword = code.random_codeword(&mut seeded_rng(1, 0)).unwrap();
        let field = code.field();
        for check in dual.generator_matrix().rows() {
            assert!(field.is_zero(field.dot(check.as_slice().unwrap(), &codeword)), "{text}");
        }
    }
}
