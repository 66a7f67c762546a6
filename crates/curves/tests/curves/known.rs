//! Values from the literature, or worked out by hand.

use curves::{
    Curve, Divisor,
    galois::{Extension, Field, Gf, Poly},
    named,
};

use crate::curve;

#[test]
fn zeta_functions() {
    assert_eq!(curve(3, "y^2 = 2x^6 + 2x^5 + 2x + 1").l_polynomial().unwrap(), [1, 0, -1, 0, 9]);
    let sextic = curve(7, "y^2 = x^6 + x + 1");
    assert_eq!((sextic.rational_places().count(), sextic.class_number().unwrap()), (9, 67));
    assert_eq!(
        named::klein(&Gf::new(2).unwrap()).unwrap().l_polynomial().unwrap(),
        [1, 0, 0, 5, 0, 0, 8]
    );
}

#[test]
fn semigroups() {
    let at_infinity = |curve: Curve<Gf>| curve.parse_place("inf").unwrap();
    let suzuki = at_infinity(named::suzuki(&Gf::new(8).unwrap()).unwrap());
    assert_eq!(
        (suzuki.semigroup_generators().unwrap(), suzuki.gaps().unwrap().len()),
        (vec![8, 10, 12, 13], 14)
    );
    assert_eq!(at_infinity(curve(16, "y^4 + y = x^5")).gaps().unwrap(), [1, 2, 3, 6, 7, 11]);
    assert_eq!(at_infinity(curve(5, "y")).semigroup_generators().unwrap(), [1]);
}

#[test]
fn named_curves_have_their_genus_and_places() {
    let field = |order| Gf::new(order).unwrap();
    let residues =
        |values: &[i64]| values.iter().map(|&value| field(13).residue(value)).collect::<Vec<_>>();
    let cases = [
        (named::line(&field(9)), 0, 10),
        (named::elliptic(&field(13), residues(&[0, 0, 0, 1, 0]).try_into().unwrap()), 1, 20),
        (
            named::hyperelliptic(
                &field(13),
                &Poly::new(residues(&[1, 0, 0, 0, 0, 1])),
                &Poly::zero(),
            ),
            2,
            14,
        ),
        (named::hermitian(&field(64)), 28, 513),
        (named::norm_trace(&field(27), 3), 48, 244),
        (named::klein(&field(8)), 3, 24),
        (named::suzuki(&field(8)), 14, 65),
        (named::panaccione(1), 10, 344),
        (named::panaccione(2), 21, 344),
        (named::panaccione(3), 10, 1430),
    ];
    for (curve, genus, places) in cases {
        let curve = curve.unwrap();
        assert_eq!((curve.genus(), curve.rational_places().count()), (genus, places), "{curve}");
    }
    assert!(named::elliptic(&field(13), [field(13).zero(); 5]).is_err());
    assert!(
        named::hermitian(&field(8)).is_err()
            && named::suzuki(&field(16)).is_err()
            && named::panaccione(4).is_err()
    );
}

#[test]
fn awkward_equations() {
    let cases = [
        (2, "x*y^2 + x^2 + y^2", 0, [3, 1]),
        (3, "y^3 = x^2 + x", 0, [4, 3]),
        (5, "x = 2", 0, [6, 10]),
        (5, "x*y = 1", 0, [6, 10]),
        (5, "x^4 + y^4 + 1", 3, [0, 22]),
        (3, "y^2 = -(x^3 - x)^2 - 1", 2, [0, 7]),
    ];
    for (order, equation, genus, counts) in cases {
        let curve = curve(order, equation);
        assert_eq!(
            (curve.genus(), curve.place_counts(2).unwrap()),
            (genus, counts.to_vec()),
            "{equation}"
        );
        assert_eq!(
            [1, 2].map(|degree| curve.places_of_degree(degree).unwrap().count() as u64),
            counts,
            "{equation}"
        );
    }
}

/// Deep singularities in an extension of high degree, where the integral closure works hardest.
#[test]
fn a_high_inseparable_degree_is_no_obstacle() {
    // With u = x^20·y it is u² = a rational function of x, so in characteristic 2 it has genus 0.
    let rational = curve(4, "x^12 + x^41*y^2 = x^3 + 1");
    assert_eq!(
        (rational.extension_degree(), rational.genus(), rational.canonical_divisor().degree()),
        (41, 0, -2)
    );
    assert!(rational.parse_place("inf").unwrap_err().to_string().contains("fits 2 places"));
    let wild = curve(2, "y^2 = x^23 + y^20 - x*y^7");
    assert_eq!(wild.canonical_divisor().degree(), 2 * wild.genus() as i64 - 2);
}

#[test]
fn singular_points_keep_their_branches_apart() {
    let shape = |order, equation| {
        let degrees = |point: &curves::SingularPoint<Gf>| {
            (point.degree(), point.places().iter().map(|place| place.degree()).collect())
        };
        curve(order, equation)
            .singular_points()
            .iter()
            .map(degrees)
            .collect::<Vec<(usize, Vec<usize>)>>()
    };
    assert_eq!(shape(5, "y^2 = x^3 + x^2"), [(1, vec![1, 1])]);
    assert_eq!(shape(5, "y^2 = x^3 + 2x^2"), [(1, vec![2])]);
    assert_eq!(shape(5, "y^2 = x^3 + x"), []);
    assert_eq!(shape(7, "y^2 = x*(x^2 + 1)^2"), [(1, vec![1]), (2, vec![2, 2])]);
}

#[test]
fn the_order_of_rational_places_never_changes() {
    let names = |order, equation| {
        curve(order, equation)
            .rational_places()
            .map(|place| place.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        names(5, "y^2 = x^3 + x^2"),
        "(3, 1) (3, 4) (4, 0) place(x, (y + 4*x)/x) place(x, (y + x)/x) inf"
    );
    assert_eq!(names(3, "x*y*(x + y) = 1"), "(2, 2) (1:0:0) (0:1:0) (2:1:0)");
    assert_eq!(
        names(3, "y^2 = x^4 + 1"),
        "(0, 1) (0, 2) place(1/x, (y + 2*x^2)/x^2) place(1/x, (y + x^2)/x^2)"
    );
}

fn check_genus_two<F: Field>(field: &F) {
    let curve = Curve::parse(field, "(y - x)^2 = (x^5 + 3x + 1)*(x - 7)^2").unwrap();
    let places: Divisor<F> = curve.rational_places().take(3).map(|place| (place, 2)).collect();
    assert_eq!((curve.genus(), curve.riemann_roch(&places).unwrap().dimension()), (2, 5));
    assert_eq!(curve.differentials(&Divisor::zero()).unwrap().dimension(), 2);
}

#[test]
fn any_field_carries_a_curve() {
    check_genus_two(&Gf::new(u64::MAX - 58).unwrap());

    check_genus_two(&Extension::<_, 2>::of_degree(&Gf::new(49).unwrap(), 2).unwrap());
}

/// Gauss's count of irreducible polynomials, and the place at infinity.
#[test]
fn lines_in_every_direction_have_the_places_of_the_projective_line() {
    for equation in ["y", "x", "y + 1", "x + 1", "x + y", "x + y + 1"] {
        let line = curve(2, equation);
        assert_eq!(line.place_counts(3).unwrap(), [3, 1, 2], "{equation}");
        for (degree, count) in [(1, 3), (2, 1), (3, 2)] {
            let names: Vec<_> =
                line.places_of_degree(degree).unwrap().map(|place| place.to_string()).collect();
            assert_eq!(names.len(), count, "{equation}");
            assert!(names.iter().all(|name| line.parse_place(name).unwrap().degree() == degree));
        }
    }
    assert_eq!(
        curve(3, "y").parse_divisor("zeros(x^2 + 1)").unwrap().to_string(),
        "place(x^2 + 1)"
    );
}

/// At the place x² + 1 over GF(3), dx/(x² + 1) has the residue 1/(2i), whose trace is zero.
#[test]
fn a_residue_and_its_trace_differ_at_a_place_of_degree_two() {
    let line = curve(3, "y");
    let place = line.parse_place("place(x^2 + 1)").unwrap();
    let differential = line.parse_differential("dx/(x^2 + 1)").unwrap();
    let field = place.residue_field::<2>().unwrap();
    let i = place.expand_over(&field, &line.x(), 1).unwrap().coefficients()[0];
    assert_eq!(differential.residue_over(&place, &field).ok(), field.inv(field.add(i, i)));
    assert_eq!(differential.residue_trace(&place), Ok(line.field().zero()));
    assert!(differential.rational_residue(&place).is_err());
}

#[test]
fn operators_take_owned_divisors_and_references() {
    let elliptic = curve(13, "y^2 = x^3 + x");
    let [origin, infinity] = ["(0, 0)", "inf"].map(|text| elliptic.parse_divisor(text).unwrap());
    let mut divisor = 2 * &origin - infinity.clone() * 2;
    assert_eq!(divisor, elliptic.x().divisor().unwrap());
    divisor += &infinity;
    divisor -= -infinity;
    assert_eq!(divisor, [origin.clone(), origin].into_iter().sum());
}
