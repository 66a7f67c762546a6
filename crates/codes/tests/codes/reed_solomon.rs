use codes::{
    AgCode, Error, Kind, Points, ReedSolomon,
    galois::{Element, Field, Gf},
    seeded_rng,
};

/// Σ c_j·x^(n−1−j) at a point.
fn value(field: &Gf, word: &[Element], point: Element) -> Element {
    word.iter().fold(field.zero(), |sum, &symbol| field.add(field.mul(sum, point), symbol))
}

#[test]
fn codewords_start_with_the_message_and_vanish_at_the_roots() {
    for (order, length, dimension, first, step) in [
        (256, 255, 223, 112, 11),
        (256, 204, 188, 0, 1),
        (16, 5, 2, -3, 3),
        (16, 15, 15, 1, 1),
        (2, 1, 1, 1, 1),
        (3, 2, 1, 0, 1),
        (929, 40, 1, 1, 1),
        (343, 57, 50, 400, 6),
        (0xFFFF_FFFF_0000_0001, 30, 20, 7, 5),
    ] {
        let field = Gf::new(order).unwrap();
        let code = ReedSolomon::with_dimension(&field, dimension)
            .length(length)
            .first_root(first)
            .root_step(step)
            .build()
            .unwrap();
        assert_eq!(
            [code.length(), code.dimension(), code.designed_distance() as usize],
            [length, dimension, length - dimension + 1]
        );
        let mut rng = seeded_rng(1, order);
        let message: Vec<_> = (0..dimension).map(|_| field.random(&mut rng)).collect();
        let word = code.encode(&message).unwrap();
        assert_eq!(word[..dimension], message);

        let beta = field.pow(field.generator(), step);
        let base = if first < 0 { field.inv(beta).unwrap() } else { beta };
        let mut root = field.pow(base, first.unsigned_abs().into());
        for _ in dimension..length {
            assert!(field.is_zero(value(&field, &word, root)), "{code:?}");
            root = field.mul(root, beta);
        }
        // It is the differential code that it says it is.
        let points = Points::Places(code.points().to_vec());
        let stated = AgCode::new(code.curve(), code.divisor(), points, Kind::Differential).unwrap();
        assert_eq!(stated.linear_code().unwrap(), code.linear_code().unwrap());
    }
}

/// The example of the QR code standard, ISO/IEC 18004: the digits 01234567 in a symbol of version 1-M.
#[test]
fn the_qr_standards_example_has_its_parity() {
    let field = Gf::new(256).unwrap().with_modulus("0x11d").unwrap();
    let code = ReedSolomon::with_distance(&field, 11).length(26).first_root(0).build().unwrap();
    let word = [
        16, 32, 12, 86, 97, 128, 236, 17, 236, 17, 236, 17, 236, 17, 236, 17, 165, 36, 212, 193,
        237, 54, 199, 135, 44, 85,
    ];
    let word = word.map(|symbol| field.element(symbol).unwrap());
    assert_eq!(code.encode(&word[..16]).unwrap(), word);
}

#[test]
fn numbers_that_do_not_fit_are_refused() {
    let field = Gf::new(16).unwrap();
    let of = |dimension: usize| ReedSolomon::with_dimension(&field, dimension);
    let refusal = |numbers: ReedSolomon| numbers.build().unwrap_err();
    assert_eq!(refusal(of(3).length(16)), Error::TooFewRoots { length: 16, order: 15 });
    assert_eq!(refusal(of(3).length(6).root_step(3)), Error::TooFewRoots { length: 6, order: 5 });
    assert_eq!(refusal(of(3).length(0)), Error::NoPoints);
    for value in [0, 16, usize::MAX] {
        assert_eq!(
            refusal(of(value)),
            Error::OutsideLength { name: "dimension", value, length: 15 }
        );
        assert_eq!(
            refusal(ReedSolomon::with_distance(&field, value)),
            Error::OutsideLength { name: "distance", value, length: 15 }
        );
    }
    let aes = Gf::new(256).unwrap().with_modulus("0x11b").unwrap();
    assert_eq!(
        refusal(ReedSolomon::with_dimension(&aes, 3)),
        Error::NotPrimitive { order: 51, units: 255 }
    );
    assert!(matches!(
        refusal(ReedSolomon::with_dimension(&Gf::new(1 << 30).unwrap(), 3)),
        Error::Limit { .. }
    ));
}
