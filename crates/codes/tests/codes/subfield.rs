//! Subfield subcodes against their definitions.

use codes::{
    AgCode, Error, Kind, Points, ReedSolomon, Search, SubfieldCode,
    galois::{Element, Embedding, Field, Gf, Poly, PolyRing},
    seeded_rng,
};
use fixtures::{awkward_codes, build, code, random_codes};

use crate::weights::codewords;

/// Compares with Delsarte's construction, and checks that the decoding code holds the subcode.
fn check(subcode: &SubfieldCode<Gf>) {
    let linear = subcode.linear_code().unwrap();
    let whole =
        subcode.parent().linear_code().unwrap().subfield_subcode(subcode.embedding()).unwrap();
    assert!(linear == whole || subcode.is_cartier(), "{subcode}");
    assert_eq!(subcode.dual().unwrap().dual().unwrap(), linear);
    assert!(subcode.designed_distance() >= subcode.parent().designed_distance());
    for row in linear.generator_matrix().rows() {
        let row = row.to_vec();
        let lifted = Vec::from_iter(row.iter().map(|&symbol| subcode.embedding().map(symbol)));
        assert!(
            whole.contains(&row)
                && subcode.contains(&row)
                && subcode.decoding_code().contains(&lifted),
            "{subcode}"
        );
        assert_eq!(subcode.restrict(&lifted), Some(row));
    }
    let message = Vec::from_iter(
        (0..subcode.dimension() as u64).map(|i| subcode.field().random(&mut seeded_rng(i, 0))),
    );
    assert_eq!(subcode.encode(&message), linear.encode(&message));
    // The upper bound is the weight of a word that was found.
    let lightest = linear.distance_bounds(Search::default().with_max_work(1 << 24));
    assert!(lightest.is_none_or(|bounds| bounds.upper() as i64 >= subcode.designed_distance()));
}

#[test]
fn subcodes_of_every_kind_of_code_hold_exactly_the_words_over_the_subfield() {
    let over_four = [code(16, "hermitian", "52*inf"), code(16, "line", "9*(0, 0)")];
    for code in awkward_codes().chain(random_codes()).chain(over_four) {
        let prime = code.field().characteristic().try_into().unwrap();
        for order in [prime, 4]
            .into_iter()
            .filter(|&order| order == prime || code.field().size() == Some(16))
        {
            let subcode = SubfieldCode::new(&code, &Gf::new(order).unwrap()).unwrap();
            check(&subcode);
            if code.field().order().pow(code.dimension() as u32) <= 4096u32.into() {
                let is_in_subfield =
                    |word: &Vec<Element>| word.iter().all(|&c| code.field().pow(c, order) == c);
                let count = codewords(&code.linear_code().unwrap()).filter(is_in_subfield).count();
                assert_eq!(count as u64, order.pow(subcode.dimension() as u32), "{code}");
            }
        }
    }
}

#[test]
fn bch_codes_have_their_tabulated_dimensions_and_bose_distances() {
    let cases = [
        (16, 2, 7, 5, 7),
        (32, 2, 8, 11, 11),
        (64, 2, 16, 18, 21),
        (27, 3, 7, 14, 7),
        (16, 4, 4, 9, 5),
        (16, 2, 15, 1, 15),
    ];
    for (order, subfield, distance, dimension, bose) in cases {
        let bch = ReedSolomon::with_distance(&Gf::new(order).unwrap(), distance)
            .bch(&Gf::new(subfield).unwrap())
            .unwrap();
        assert_eq!((bch.dimension(), bch.designed_distance()), (dimension, bose), "{bch}");
        check(&bch);
    }
    let field = Gf::new(64).unwrap();
    for (first, step, length) in [(0, 1, 63), (-5, 1, 40), (11, 5, 63), (3, 3, 21), (30, 1, 9)] {
        check(
            &ReedSolomon::with_distance(&field, 4)
                .first_root(first)
                .root_step(step)
                .length(length)
                .bch(&field.prime_field())
                .unwrap(),
        );
    }
}

#[test]
fn goppa_codes_meet_their_congruence_and_gain_from_a_square_free_polynomial() {
    for (order, subfield, roots, distance) in [
        (32, 2, &[1, 2, 3][..], 7),
        (32, 2, &[1, 1, 2], 5),
        (27, 3, &[1, 1, 2], 5),
        (16, 4, &[5, 5, 5], 5),
    ] {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        let roots = Vec::from_iter(roots.iter().map(|&root| field.element(root).unwrap()));
        let polynomial = ring.with_roots(&roots);
        let points = Vec::from_iter(field.elements().filter(|x| !roots.contains(x)));
        let goppa =
            SubfieldCode::goppa(&field, &polynomial, &points, &Gf::new(subfield).unwrap()).unwrap();
        assert_eq!(goppa.designed_distance(), distance);
        check(&goppa);
        for row in goppa.linear_code().unwrap().generator_matrix().rows() {
            let mut sum = Poly::zero();
            for (&symbol, &point) in row.iter().zip(&points) {
                ring.add_term(
                    &mut sum,
                    goppa.lift(symbol).unwrap(),
                    0,
                    &ring.inverse_mod(&ring.with_roots(&[point]), &polynomial).unwrap(),
                );
            }
            assert!(sum.is_zero());
        }
        // The same code from its divisor: the search finds at least what the theorem gives.
        let large = goppa.parent();
        let general = AgCode::new(
            large.curve(),
            large.divisor(),
            Points::Places(large.points().to_vec()),
            Kind::Differential,
        )
        .unwrap();
        assert_eq!(general.linear_code(), large.linear_code());
        assert!(
            SubfieldCode::new(&general, goppa.field()).unwrap().designed_distance() >= distance
        );

        let refusal = |points: &[Element]| {
            SubfieldCode::goppa(&field, &polynomial, points, goppa.field()).unwrap_err()
        };
        assert!(
            matches!(refusal(&roots[..1]), Error::GoppaRoot(_))
                && matches!(refusal(&[points[0]; 2]), Error::RepeatedPoint(_))
        );
    }
}

#[test]
fn a_cartier_code_is_decoded_with_raised_coefficients() {
    let code = build(16, "hermitian", "13*inf + (0, 0)", Points::All, Kind::Differential);
    let binary = Gf::new(2).unwrap();
    let cartier = SubfieldCode::cartier(&code, &binary).unwrap();
    assert_eq!(
        cartier.linear_code(),
        code.cartier_code(&Embedding::new(&binary, code.field()).unwrap())
    );
    assert!(cartier.designed_distance() >= code.designed_distance() + 2);
    check(&cartier);
    assert!(
        SubfieldCode::new(&code, &Gf::new(8).unwrap())
            .unwrap_err()
            .to_string()
            .contains("not a subfield")
    );
}
