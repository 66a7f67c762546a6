use codes::{
    AgCode, Error, Kind, LinearCode, Points,
    curves::{Curve, Divisor},
    galois::{Element, Embedding, Field, Gf, Rows},
    seeded_rng,
};

use fixtures::{awkward_codes, build, code, random_codes};

fn span(code: &AgCode<Gf>, rows: Vec<Vec<Element>>) -> LinearCode<Gf> {
    LinearCode::new(
        code.field(),
        Rows::from_rows(code.field(), code.length(), &rows).to_array().view(),
    )
    .unwrap()
}

/// The code straight from its definition: values of functions, or residues of differentials.
fn by_definition(code: &AgCode<Gf>) -> LinearCode<Gf> {
    let curve = code.curve();
    let points = code.points();
    if code.kind() == Kind::Evaluation {
        let values = |function| {
            points.iter().map(|place| place.evaluate(&function).unwrap().unwrap()).collect()
        };
        return span(
            code,
            curve.riemann_roch(code.divisor()).unwrap().basis().map(values).collect(),
        );
    }
    let poles: Divisor<Gf> = points.iter().map(|place| (place.clone(), 1)).collect();
    let space = curve.differentials(&(code.divisor() - &poles)).unwrap();
    span(
        code,
        space
            .basis()
            .map(|form| points.iter().map(|place| form.residue(place).unwrap()).collect())
            .collect(),
    )
}

#[test]
fn codes_equal_their_definitions_and_the_two_kinds_are_dual() {
    for code in awkward_codes().chain(random_codes()) {
        let linear = code.linear_code().unwrap();
        assert_eq!(linear, by_definition(&code), "{code:?}");
        assert_eq!(linear.dimension(), code.dimension(), "{code:?}");
        assert_eq!(code.dual().unwrap().linear_code().unwrap(), linear.dual().unwrap(), "{code:?}");
    }
}

#[test]
fn encoding_is_by_the_echelon_form() {
    for code in awkward_codes().chain(random_codes()) {
        let field = code.field();
        let linear = code.linear_code().unwrap();
        let mut rng = seeded_rng(1, 0);
        assert_eq!(code.information_set().unwrap(), linear.information_set(), "{code:?}");
        let message: Vec<_> = (0..code.dimension()).map(|_| field.random(&mut rng)).collect();
        let mut word = code.encode(&message).unwrap();
        assert_eq!(
            (linear.encode(&message).unwrap(), code.message(&word).unwrap()),
            (word.clone(), message),
            "{code:?}"
        );
        word[0] = field.add(word[0], field.one());
        assert_eq!(code.message(&word).is_ok(), linear.contains(&word), "{code:?}");
    }
}

#[test]
fn star_products_add_divisors_of_high_degree() {
    for code in random_codes() {
        let curve = code.curve();
        let genus = code.curve().genus() as i64;
        let Some((place, _)) = code.divisor().terms().next() else { continue };
        let of_degree = |least: i64| {
            let missing = (least - code.divisor().degree()).max(0) as u64;
            code.divisor()
                + &(&Divisor::from(place.clone()) * missing.div_ceil(place.degree() as u64) as i64)
        };
        let ag = |divisor: &Divisor<Gf>, kind| {
            AgCode::new(curve, divisor, Points::Places(code.points().to_vec()), kind).unwrap()
        };
        let linear = |divisor: &Divisor<Gf>| ag(divisor, Kind::Evaluation).linear_code().unwrap();
        let first = of_degree(2 * genus);
        let second = of_degree(2 * genus + 1);
        assert_eq!(
            linear(&first).star_product(&linear(&second)).unwrap(),
            linear(&(&first + &second)),
            "{code:?}"
        );
        for code in [ag(&second, Kind::Evaluation), ag(&second, Kind::Differential)] {
            assert_eq!(code.star_power(3), code.linear_code().unwrap().star_power(3), "{code:?}");
        }
    }
}

#[test]
fn true_distances_reach_the_designed_ones() {
    // Yang and Kumar's distances of one-point Hermitian codes.
    for (degree, distance) in [(3, 24), (5, 23), (7, 20), (22, 6), (25, 3), (29, 2)] {
        let linear = code(9, "y^3 + y = x^4", &format!("{degree}*inf")).linear_code().unwrap();
        assert_eq!(linear.minimum_distance(), Ok(Some(distance)), "{degree}");
    }
}

#[test]
fn cartier_codes_have_couvreurs_properties() {
    let field = Gf::new(8).unwrap();
    let binary = Gf::new(2).unwrap();
    let subfield = Embedding::new(&binary, &field).unwrap();
    let differential =
        |equation, divisor: &str| build(8, equation, divisor, Points::All, Kind::Differential);
    // On the line it is the classical Goppa code, here the [8, 2, 5] code.
    let goppa = differential("y", "place(x^2 + x + 1) - inf");
    let cartier = goppa.cartier_code(&subfield).unwrap();
    assert_eq!(
        (cartier.length(), cartier.dimension(), cartier.minimum_distance()),
        (8, 2, Ok(Some(5)))
    );
    assert_eq!(cartier, goppa.linear_code().unwrap().subfield_subcode(&subfield).unwrap());

    // Car(D, (q − 1)·G) = Car(D, q·G) for a reduced G, inside the subfield subcode.
    let place = "place(x^2 + (a^2 + a + 1)*x + a + 1, y^2 + (a + 1)*x)";
    let [once, twice] =
        [1, 2].map(|n| differential("x^3*y + y^3 + x", &format!("{n}*{place} + {n}*(0, 0)")));
    let cartier = once.cartier_code(&subfield).unwrap();
    let subcode = twice.linear_code().unwrap().subfield_subcode(&subfield).unwrap();
    assert_eq!(cartier, twice.cartier_code(&subfield).unwrap());
    assert!(
        cartier.dimension() >= 23 - 1 - 3 * 3
            && cartier
                .generator_matrix()
                .rows()
                .into_iter()
                .all(|row| subcode.contains(&row.to_vec()))
    );
    assert!(once.dual().unwrap().cartier_code(&subfield).is_err());
}

#[test]
fn bad_points_are_refused() {
    let curve = Curve::parse(&Gf::new(4).unwrap(), "y^2 + y = x^3").unwrap();
    let new = |points| {
        AgCode::new(&curve, &curve.parse_divisor("3*inf").unwrap(), points, Kind::Evaluation)
            .unwrap_err()
    };
    let listed = |names: &[&str]| {
        new(Points::Places(names.iter().map(|name| curve.parse_place(name).unwrap()).collect()))
    };
    assert_eq!(listed(&["(0, 0)", "(0, 1)", "(0:0:1)"]), Error::RepeatedPoint("(0, 0)".into()));
    assert_eq!(listed(&["(0, 0)", "inf"]), Error::PointInSupport("inf".into()));
    assert_eq!(
        (listed(&[]), new(Points::First(20))),
        (Error::NoPoints, Error::TooFewPoints { wanted: 20, available: 8 })
    );
    assert!(matches!(new(Points::First(usize::MAX)), Error::Limit { .. }));
    let line = Curve::parse(&Gf::new((1 << 61) - 1).unwrap(), "y").unwrap();
    assert!(matches!(
        AgCode::new(&line, &Divisor::zero(), Points::All, Kind::Evaluation),
        Err(Error::Limit { .. })
    ));
}

#[test]
fn a_curve_with_no_rational_place_has_no_code() {
    let curve = Curve::parse(&Gf::new(5).unwrap(), "x^4 + y^4 + 1").unwrap();
    let code = AgCode::new(&curve, &curve.base_poles(), Points::All, Kind::Evaluation);
    assert_eq!(code.unwrap_err(), Error::NoPoints);
}
