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
