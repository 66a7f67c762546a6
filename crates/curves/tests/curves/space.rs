//! Curves in space against their points, and the named curves against their formulas.

use curves::{
    Curve,
    galois::{Element, Field, Gf},
};

use crate::curve;

type Equations = fn([i64; 4]) -> Vec<i64>;

/// The points over a prime field, in increasing order, by trying all.
fn solutions(prime: u64, variables: usize, equations: Equations) -> Vec<Vec<Element>> {
    let field = Gf::new(prime).unwrap();
    let point = |number: u64| {
        Vec::from_iter((0..variables as u32).rev().map(|i| (number / prime.pow(i) % prime) as i64))
    };
    let holds = |point: &Vec<i64>| {
        equations(std::array::from_fn(|i| point.get(i).copied().unwrap_or(0)))
            .iter()
            .all(|value| value % prime as i64 == 0)
    };
    (0..prime.pow(variables as u32))
        .map(point)
        .filter(holds)
        .map(|point| point.into_iter().map(|a| field.residue(a)).collect())
        .collect()
}

#[test]
fn a_smooth_curve_in_space_has_its_genus_and_lists_its_points_in_order() {
    let cases: [(u64, &str, usize, Equations); 7] = [
        (7, "x^2 + y^2 + z^2 - 1; x*y + z^2 + 2*x + 3", 1, |[x, y, z, _]| {
            vec![x * x + y * y + z * z - 1, x * y + z * z + 2 * x + 3]
        }),
        (11, "x^2 + 2*y^2 + z^2 + y - 1; x*y*z + x^3 + z + 4", 4, |[x, y, z, _]| {
            vec![x * x + 2 * y * y + z * z + y - 1, x * y * z + x * x * x + z + 4]
        }),
        // The twisted cubic needs three equations.
        (5, "x*z - y^2; x*y - z; y - x^2", 0, |[x, y, z, _]| {
            vec![x * z - y * y, x * y - z, y - x * x]
        }),
        // No projection to two of these coordinates is birational.
        (13, "x^2 + y^2 + z^2 - 1; x^2 + 2*y^2 + 3*z^2 - 4", 1, |[x, y, z, _]| {
            vec![x * x + y * y + z * z - 1, x * x + 2 * y * y + 3 * z * z - 4]
        }),
        // x is constant on the first of these, and not separating on the second.
        (7, "x + y^2 - z^3 - 3; 2*x - y^2 + z^3", 1, |[x, y, z, _]| {
            vec![x + y * y - z * z * z - 3, 2 * x - y * y + z * z * z]
        }),
        (3, "x + y - z^3 - z; x - y - z^3 + z", 0, |[x, y, z, _]| {
            vec![x + y - z * z * z - z, x - y - z * z * z + z]
        }),
        (
            11,
            "x1^2 + x2^2 + x3^2 + x4^2 - 1; x1*x2 + x3*x4 + x1 + 3; x1*x3 + 2*x2^2 + x4 + x2*x4 - 5",
            5,
            |[a, b, c, d]| {
                vec![
                    a * a + b * b + c * c + d * d - 1,
                    a * b + c * d + a + 3,
                    a * c + 2 * b * b + d + b * d - 5,
                ]
            },
        ),
    ];
    for (prime, text, genus, equations) in cases {
        let curve = curve(prime, text);
        let points =
            Vec::from_iter(curve.rational_places().filter_map(|place| place.affine_coordinates()));
        assert_eq!(
            (curve.genus(), points),
            (genus, solutions(prime, curve.variables().count(), equations)),
            "{text}"
        );
        assert_eq!(curve.place_counts(1).unwrap(), [curve.rational_places().count() as u64]);
        assert_eq!(curve.canonical_divisor().degree(), 2 * genus as i64 - 2);
        assert!(text.split(';').all(|equation| curve.parse_function(equation).unwrap().is_zero()));
        assert!(
            curve.rational_places().all(|place| curve.parse_place(&place.to_string()) == Ok(place))
        );
        let names = Vec::from_iter(curve.variables());
        assert_eq!(
            Curve::parse_with_variables(curve.field(), &names, &curve.equations().join("; "))
                .unwrap(),
            curve
        );
    }
}

#[test]
fn equations_that_give_no_irreducible_curve_are_refused() {
    for (text, cause) in [
        ("x + y + z; 2*x + 2*y + 2*z", "surface"),
        ("x + y + z; x*y*z - 1; x - y^2", "finitely many"),
        ("x + y + z; x + y + z + 1", "finitely many"),
        ("x + y + z; x*y + x*z^2", "reducible"),
        ("x + y + z; (x - y + z^2)^2", "reducible"),
        // A line in the plane x = 1 beside a conic, which the function field over x does not see.
        ("x + y + z; (x - 1)*(y^2 + z^2 + x + 1)", "reducible"),
        ("x + y + z; y^2 + z^2", "not absolutely irreducible"),
        ("x + y + 1/z; x*y*z - 1", "denominators"),
    ] {
        let said = Curve::parse(&Gf::new(7).unwrap(), text).unwrap_err().to_string();
        assert!(said.contains(cause), "{text}: {said}");
    }
}

#[test]
fn the_named_curves_have_their_genus_and_their_points_over_extensions() {
    let maximal = |root: u64, genus: u64| root * root + 1 + 2 * genus * root;
    for (order, name, genus, points) in [
        (64, "hermitian(2)", 1, maximal(8, 1)),
        (81, "hermitian(3)", 3, 28),
        (4096, "suzuki(8)", 14, maximal(64, 14)),
        (3, "ree", 15, 28),
        (9, "ree(3)", 15, 28),
        (64, "ggs(2, 3)", 10, maximal(8, 10)),
        (1024, "ggs(2, 5)", 46, maximal(32, 46)),
        (4096, "skabelund(8)", 196, maximal(64, 196)),
    ] {
        let curve = curve(order, name);
        assert_eq!((curve.genus(), curve.place_counts(1).unwrap()[0]), (genus, points), "{name}");
    }
    assert_eq!(curve(16, "hermitian(4)"), curve(16, "hermitian"));
    for (order, name, cause) in [
        (8, "hermitian(2)", "GF(q²)"),
        (32, "suzuki(8)", "extension"),
        (9, "ree", "3, 27"),
        (64, "ggs(2, 4)", "odd"),
        (64, "ggs(2)", "whole number"),
    ] {
        assert!(
            Curve::parse(&Gf::new(order).unwrap(), name).unwrap_err().to_string().contains(cause),
            "{name}"
        );
    }
}

#[test]
fn a_large_plane_curve_whose_derivative_is_no_monomial_is_built() {
    let curve = curve(3, "y^65 + y = x^67 + x^2");
    assert_eq!(curve.parse_divisor("poles(x)").unwrap().degree(), 65);
}
