//! Equations, places and divisors as other systems write them.

use curves::{Curve, Differential, Error, galois::Gf};

use crate::curve;

#[test]
fn elements_read_alike_in_equations_places_and_divisors() {
    let gap = curve(11, "y^2-x^3+Z(11)*x+Z(11)^3");
    assert_eq!(gap, curve(11, "y^2 - x^3 + 2*x + 8"));
    assert_eq!((gap.genus(), gap.rational_places().count()), (1, 11));
    assert_eq!(curve(7, "Y^2*Z - X^3 - Z(X*Z + Z^2)"), curve(7, "y^2 - x^3 - x - 1"));

    let hermitian = curve(4, "y^2 + y = x^3");
    for a in ["Z(4)", "Z(2^2)", "z2", "F.1", "0x2", "α"] {
        assert_eq!(curve(4, &format!("y^2 + y = x^3 + {a}")), curve(4, "y^2 + y = x^3 + a"), "{a}");
        assert_eq!(
            hermitian.parse_place(&format!("(1, {a})")),
            hermitian.parse_place("(1, a)"),
            "{a}"
        );
        assert_eq!(
            hermitian.parse_divisor(&format!("zeros(x + {a})")),
            hermitian.parse_divisor("zeros(x + a)"),
            "{a}"
        );
    }
}

#[test]
fn singulars_short_form_is_read_where_it_has_one_meaning() {
    // Over GF(8), z3 is also SageMath's generator, but then the equation would not be homogeneous.
    for order in [2, 8] {
        assert_eq!(curve(order, "x3y+y3z+xz3"), curve(order, "x^3*y + y^3 + x"));
    }
    assert_eq!(curve(7, "y2 = x3 + 1"), curve(7, "y^2 = x^3 + 1"));
    assert_eq!(curve(8, "y2+y+(a2+1)*x3"), curve(8, "y^2 + y + (a^2 + 1)*x^3"));
    let refusals = [
        (81, "x4+y4+z4", "write z^4 for a power, or Z(3^4)"),
        (4, "xy+z2", "write z^2 for a power"),
        (7, "x1 + x2", "write x^1 or x*1, or declare it"),
        (7, "x2^3 + y", "write x^2 or x*2"),
    ];
    for (order, equation, advice) in refusals {
        let message = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap_err().to_string();
        assert!(message.contains(advice), "{equation}: {message}");
    }
    let other = Gf::new(81).unwrap().with_modulus("a^4 + a + 2").unwrap();
    assert!(Curve::parse(&other, "x^4 + y^4 + z4").unwrap_err().to_string().contains("Conway"));
}

#[test]
fn declared_names_are_read_and_printed() {
    let field = Gf::new(4).unwrap().with_generator_name("w").unwrap();
    let plain = curve(4, "y^2 + y = a*x^3");
    for (variables, equation) in [
        (&["t", "s"][..], "s2 + s = wt^3"),
        (&["X1", "X2"], "X2^2 + X_2 = w*X_{1}^3"),
        (&["y", "x"], "x^2 + x = w*y^3"),
        (&["d", "z2"], "z2^2 + z2 = w*d^3"),
        (&["u", "v", "h"], "v^2*h + v*h^2 = w*u^3"),
    ] {
        let named = Curve::parse_with_variables(&field, variables, equation).unwrap();
        assert_eq!(named, plain, "{equation}");
        let [x, y] = [variables[0], variables[1]];
        assert_eq!(named.to_string(), format!("{y}^2 + {y} + w*{x}^3"));
        for place in named.places_of_degree(2).unwrap().chain(named.rational_places()) {
            assert_eq!(named.parse_place(&place.to_string()), Ok(place));
        }
    }
    assert!(Curve::parse_with_variables(&field, &["t", "s"], "y^2 + y = x^3").is_err());
    for variables in [&["t"][..], &["t", "t"], &["t", "w"], &["t", "inf"], &["t", "s+"]] {
        assert!(Curve::parse_with_variables(&field, variables, "t").is_err(), "{variables:?}");
    }
    let clash = Gf::new(4).unwrap().with_generator_name("x").unwrap();
    assert!(matches!(Curve::parse(&clash, "y"), Err(Error::Variables(_))));
}

#[test]
fn the_place_at_infinity_has_many_names() {
    let hermitian = curve(4, "y^2 + y = x^3");
    for name in
        ["[0, 1, 0]", "[0:a:0]", "P_infty", "P_{\\infty}", "P_inf", "Pinf", "oo", "Infinity"]
    {
        assert_eq!(hermitian.parse_place(name), hermitian.parse_place("inf"), "{name}");
    }
}

#[test]
fn differentials_have_divisors() {
    let klein = curve(8, "x^3*y + y^3 + x");
    let dx = Differential::exact(&klein.x()).unwrap();
    let logarithmic = dx.mul(&klein.x().inverse().unwrap()).unwrap();
    for text in ["dx/x", "d(x)/x", "x^-1 dx", r"\frac{\mathrm{d}x}{x}", "(d(x*y) + x*dy)/(x*y)"] {
        assert_eq!(klein.parse_differential(text), Ok(logarithmic.clone()), "{text}");
        assert_eq!(klein.parse_divisor(&format!("div({text})")), logarithmic.divisor(), "{text}");
    }
    assert_eq!(klein.parse_divisor("poles(dx/x)"), Ok(logarithmic.divisor().unwrap().poles()));
    assert_eq!(klein.parse_divisor("div(dx^2)").unwrap().degree(), 8);
    for (text, cause) in
        [("div(dx + 1)", "cannot be added"), ("div(d(x^2))", "zero"), ("div(ddx)", "after `d`")]
    {
        assert!(klein.parse_divisor(text).unwrap_err().to_string().contains(cause), "{text}");
    }
    assert!(klein.parse_differential("x").is_err());
}
