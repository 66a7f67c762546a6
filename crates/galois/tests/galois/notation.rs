use galois::{Error, Field, Gf, notation};

use crate::rng;

#[test]
fn spellings_of_one_element_agree() {
    let field = Gf::new(343).unwrap();
    let expected = field.element(3 * 49 + 6 * 7 + 4).unwrap();
    for text in [
        "3*a^2 - a + 4",
        "3a**2+-a+11",
        "3𝑎² − α + 1/2",
        r"$3\alpha^{2} - a + \frac{1}{2}$",
        "-(a - 3aa) + 2^-1",
        r"3 \cdot a^(344) - \left(a - 2⁻¹\right)",
    ] {
        assert_eq!(notation::element(&field, text), Ok(expected), "{text}");
    }
    for text in ["343", " 7^3 ", "GF(343)", "GF(7**3)", "7³", r"\mathbb{F}_{7^3}", "F_343"] {
        assert_eq!(text.parse(), Ok(field.clone()), "{text}");
    }
}

#[test]
fn faults_are_named_and_placed() {
    let field = Gf::new(49).unwrap();
    let deep = "(".repeat(5000);
    let cases = [
        ("a + foo", 5, "unknown name `foo`"),
        ("a2 + 1", 2, "ambiguous"),
        ("1/2a", 4, "ambiguous"),
        ("a^2^3", 4, "ambiguous"),
        ("2 3", 3, "operator"),
        ("(a + 1", 7, "expected `)`"),
        ("a/7", 3, "division by zero"),
        ("é", 1, "unexpected character"),
        ("", 1, "expected a number"),
        (&deep, 101, "limit"),
    ];
    for (text, column, cause) in cases {
        let Err(Error::Syntax(error)) = notation::element(&field, text) else {
            panic!("{text} was read")
        };
        assert!(error.column() == column && error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn printed_elements_parse_back() {
    let mut rng = rng(11);
    for field in [2, 7, 64, 343, 1 << 40, 101u64.pow(7)].map(|order| Gf::new(order).unwrap()) {
        for element in (0..100).map(|_| field.random(&mut rng)) {
            assert_eq!(notation::element(&field, &field.format(element)), Ok(element));
        }
    }
}

#[test]
fn other_systems_elements_have_their_values() {
    let field = Gf::new(256).unwrap();
    let power = |exponent| field.pow(field.generator(), exponent);
    let cases = [
        ("Z(2^8)^5", power(5)),
        ("Z(256)", power(1)),
        ("Z(2,4)", power(17)),
        ("Z(2**2)", power(85)),
        ("0*Z(2)", field.zero()),
        ("z8^3", power(3)),
        ("z4", power(17)),
        ("$.1^7", power(7)),
        ("F.1", power(1)),
        ("0x1D", power(8)),
        ("ZmodpZObj( 1, 2 )", field.one()),
    ];
    for (text, expected) in cases {
        assert_eq!(notation::element(&field, text), Ok(expected), "{text}");
    }
    let prime = Gf::new(11).unwrap();
    assert_eq!(notation::element(&prime, "Z(11)^3"), Ok(prime.residue(8)));
    assert_eq!(notation::element(&prime, "F.1"), Ok(prime.one()));
}

#[test]
fn elements_of_other_fields_are_refused_with_the_cause() {
    let conway = Gf::new(16).unwrap();
    let other = conway.with_modulus("a^4 + a^3 + 1").unwrap();
    let renamed = conway.with_generator_name("w").unwrap();
    let cases = [
        (&other, "z4", "Conway"),
        (&other, "Z(16)", "Conway"),
        (&conway, "Z(8)", "does not contain"),
        (&conway, "z3", "no subfield"),
        (&conway, "Z(3)", "characteristic 3"),
        (&conway, "ZmodpZObj(1, 65537)", "modulo 65537"),
        (&conway, "0x10", "end at 0xf"),
        (&renamed, "a + 1", "called w"),
    ];
    for (field, text, cause) in cases {
        let message = notation::element(field, text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    // A declared name wins over SageMath's.
    let declared = other.with_generator_name("z4").unwrap();
    assert_eq!(notation::element(&declared, "z4"), Ok(other.generator()));
}

#[test]
fn fields_name_their_generator_and_modulus() {
    let expected = Gf::new(8).unwrap().with_modulus("a^3 + a^2 + 1").unwrap();
    for text in [
        "F.<w> = GF(8, modulus=x^3 + x^2 + 1)",
        "GF(2^3, name='w', modulus=0xd)",
        "GF(2, 3, \"w\", modulus=w3+w2+1)",
    ] {
        let field: Gf = text.parse().unwrap();
        assert_eq!((&field, field.format(field.generator()).as_str()), (&expected, "w"), "{text}");
    }
    for text in ["GF(8, 'w', 'v')", "GF(8, impl='ntl')", "GF(8, '2w')", "GF(8, 'inf')"] {
        assert!(text.parse::<Gf>().is_err(), "{text}");
    }
    let bytes = Gf::new(256).unwrap();
    for text in ["0x11d", "285", "0b100011101"] {
        assert_eq!(bytes.with_modulus(text), Ok(bytes.clone()), "{text}");
    }
    assert_eq!(bytes.with_modulus("0x1d"), Err(Error::ModulusDegree { expected: 8, found: 4 }));
    let odd = Gf::new(9).unwrap();
    assert_eq!(odd.with_modulus("10"), odd.with_modulus("a^2 + 1"));
}
