use std::panic::{AssertUnwindSafe, catch_unwind};

use curves::{
    Curve, Divisor, Error,
    galois::{Field, Gf},
};

use crate::curve;

#[test]
fn what_is_no_curve_is_refused_with_the_reason() {
    let cases = [
        (5, "3", Error::Constant),
        (5, "x - x", Error::Constant),
        (5, "y^2 + x*y", Error::Reducible),
        (5, "(y^2 - x^3 - 1)*(x*y + 2)", Error::Reducible),
        (5, "(x + 1)*(y^2 - x^3)", Error::Reducible),
        (2, "(y^2 + x)*(x^2 + y)", Error::Reducible),
        (5, "x^2 - 1", Error::Reducible),
        (5, "Z*(X^2 + YZ)", Error::Reducible),
        (5, "(y - x^2)^2", Error::RepeatedFactor),
        (2, "x^2 + y^4 + 1", Error::RepeatedFactor),
        (7, "x^2 + y^2", Error::SplitsOverExtension(2)),
        (7, "y^3 = 2*(x^2 + 1)^3", Error::SplitsOverExtension(3)),
        (5, "x^2 + 2", Error::SplitsOverExtension(2)),
        (5, "x^2 + z", Error::NotHomogeneous),
        (5, "z", Error::LineAtInfinity),
    ];
    for (order, equation, error) in cases {
        assert_eq!(Curve::parse(&Gf::new(order).unwrap(), equation), Err(error), "{equation}");
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let field = Gf::new(65537).unwrap();
    for equation in ["y^2 = (x + 1)^1000000001", "(x + y + z)^1000", "x^1100 + y^1050 + 1"] {
        assert!(
            Curve::parse(&field, equation).unwrap_err().to_string().contains("limit"),
            "{equation}"
        );
    }
    let curve = curve(65537, "y^2 = x^3 + 1");
    let huge = "99999999999999999999999";
    for divisor in [
        &format!("{huge}*inf"),
        &format!("({huge} - {huge}0)*inf"),
        "div(x^99999999 + 1)",
        "div((x + y)^100000 + 1)",
        "zeros(x^5000 + y)",
    ] {
        assert!(
            curve.parse_divisor(divisor).unwrap_err().to_string().contains("limit"),
            "{divisor}"
        );
    }
    assert!(matches!(
        curve.riemann_roch(&curve.parse_divisor("1000000*(0, 1)").unwrap()),
        Err(Error::Limit { .. })
    ));
    assert!(matches!(curve.place_counts(2), Err(Error::Limit { .. })));
}

#[test]
fn names_that_fit_no_place_or_several_list_the_candidates() {
    let node = curve(5, "y^2 = x^3 + x^2");
    let message = |text| node.parse_divisor(text).unwrap_err().to_string();
    assert!(message("(0, 0)").contains("place(x, (y + 4*x)/x), place(x, (y + x)/x)"));
    assert!(
        message("2*(3, 2)").contains("not on the curve; the nearest candidates are (3, 1), (3, 4)")
    );
    assert!(
        message("place(x + 1, y + 1)")
            .contains("no common zero; the nearest candidates are (4, 0)")
    );
    assert!(message("div(y^2 - x^3 - x^2)").contains("zero"));
    assert!(
        message("3").contains("expected a place") && message("inf*inf").contains("whole number")
    );
    assert_eq!(
        node.parse_divisor("(2*2 - 1)(0:2:0) + -(4, 0)*2"),
        node.parse_divisor(r"3P_\infty - 2*place(x + 1)")
    );
}

#[test]
fn objects_of_different_curves_do_not_mix() {
    let first = curve(5, "y^2 = x^3 + 1");
    let second = curve(5, "y^3 = x^4 + 1");
    assert_eq!(first.x().add(&second.x()), Err(Error::DifferentCurves));
    assert_eq!(
        first.parse_place("inf").unwrap().valuation(&second.y()),
        Err(Error::DifferentCurves)
    );
    assert!(matches!(
        first.riemann_roch(&second.parse_divisor("(0, 1)").unwrap()),
        Err(Error::DifferentCurves)
    ));
}

#[test]
fn places_of_one_equation_under_two_moduli_differ() {
    let conway = Gf::new(8).unwrap();
    let other = conway.with_modulus("a^3 + a^2 + 1").unwrap();
    let [first, second] = [conway, other]
        .map(|field| Curve::parse(&field, "y").unwrap().parse_place("(a, 0)").unwrap());
    assert!(
        first != second
            && first.cmp(&second) == second.cmp(&first).reverse()
            && first.cmp(&second).is_ne()
    );
    let difference = &Divisor::from(first.clone()) - &Divisor::from(second);
    assert_eq!(difference.terms().count(), 2);
    assert_eq!(
        first.curve().are_equivalent(&difference, &Divisor::zero()),
        Err(Error::DifferentCurves)
    );
}

#[test]
fn elements_of_a_larger_field_are_refused() {
    let line = curve(4, "y");
    let foreign = Gf::new(16).unwrap().element(9).unwrap();
    let error = Error::Field(curves::galois::Error::ForeignElement);
    assert_eq!(Curve::from_terms(line.field(), &[(foreign, 1, 0)]), Err(error.clone()));
    assert_eq!(line.riemann_roch(&Divisor::zero()).unwrap().function(&[foreign]), Err(error));
    let panics = |call: &dyn Fn()| catch_unwind(AssertUnwindSafe(call)).is_err();
    assert!(panics(&|| drop(line.constant(foreign))));
    assert!(panics(&|| drop(line.x().scale(foreign))));
    assert!(panics(&|| drop(line.places_at([foreign; 3]))));
}

#[test]
fn a_refusal_at_a_limit_names_the_size_the_limit_and_a_remedy() {
    let field = Gf::new(5).unwrap();
    let elliptic = curve(5, "y^2 = x^3 + 1");
    let cases = [
        (
            Curve::parse(&field, "y^2 = x^1000003 + 1").err(),
            "(1000003) is past the limit of 1024; give",
        ),
        (
            Curve::parse(&field, "y^36 = x^37 + 1; z^36 = x^37 + 2").err(),
            "(1296) is past the limit of 1024; take",
        ),
        (
            elliptic.parse_divisor("99999999999999*inf").err(),
            "(99999999999999) is past the limit of 16777216; use",
        ),
        (elliptic.parse_divisor("2^70*inf").err(), "(2^70) is past the limit of 16777216; use"),
        (elliptic.place_counts(40).err(), "(5^40) is past the limit of 4194304; count"),
    ];
    for (error, expected) in cases {
        let message = error.unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn large_reducible_equations_are_refused_before_their_singular_points_are_resolved() {
    for (order, equation) in [
        (2, "(y + 1)*(y^67 + x^69 + x + 1)"),
        (2, "(y^33 + x^35 + x*y + 1)*(y^35 + x^37 + x^2*y + x + 1)"),
        (3, "(x*y^20 + x^23 + y + 1)*(y^22 + x^25 + x*y + 2)"),
        (65537, "(y^40 + x^41 + 3*x*y + 1)*(y^30 + 5*x^33 + y + 7)*(y + x^2)"),
    ] {
        let error = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap_err();
        assert_eq!(error, Error::Reducible, "{equation}");
    }
}

#[test]
fn a_step_with_a_factor_in_an_earlier_variable_is_refused() {
    let field = Gf::new(2).unwrap();
    for (equations, number) in [
        ("(x + 1)*(y^3 + x^2 + x + 1); z = x", 1),
        ("(x + 1)*(y^3 + x)/x; z = x", 1),
        ("y^2 + y = x^3; (y + 1)*(z^2 + z + x)", 2),
    ] {
        let error = Curve::parse(&field, equations).unwrap_err();
        assert!(
            matches!(error, Error::Equation { number: own, ref cause, .. } if own == number && **cause == Error::Reducible),
            "{error}"
        );
    }
    // Where a factor cancels against a denominator, the equation is not defined on it.
    assert_eq!(Curve::parse(&field, "y^2 + y = x^4/x; z = x").unwrap().genus(), 1);
}

#[test]
fn the_zeta_function_is_refused_before_the_points_of_a_large_field_are_counted() {
    let curve = crate::curve(31, "y^2 = x^15 + x + 3");
    let (sender, stages) = std::sync::mpsc::channel();
    let watcher = move |stage: &str| {
        sender.send(stage.to_string()).unwrap();
        std::ops::ControlFlow::Continue(())
    };
    let error = curves::galois::progress::watch(watcher, || curve.big_l_polynomial()).unwrap_err();
    assert_eq!(error.past_limit().unwrap().limit(), 1 << 22);
    let stages = Vec::from_iter(stages);
    assert!(!stages.is_empty() && stages.iter().all(|stage| !stage.contains("GF(923521)")));
}
