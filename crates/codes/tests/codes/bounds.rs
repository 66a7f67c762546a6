//! The two-point bounds, against published values, true distances, and their definition.

use codes::{
    AgCode, Kind, Points, Search,
    bounds::TwoPoints,
    curves::{Divisor, Place},
    galois::Gf,
};
use fixtures::build;

fn two_points(code: &AgCode<Gf>) -> ([Place<Gf>; 2], TwoPoints<Gf>) {
    let places: [_; 2] =
        Vec::from_iter(code.divisor().terms().map(|(place, _)| place.clone())).try_into().unwrap();
    (places.clone(), TwoPoints::new(code, places, usize::MAX).unwrap().unwrap())
}

/// From the tables of Duursma and Kirov.
#[test]
fn the_bounds_on_the_suzuki_curve_are_the_published_ones() {
    for (a, b, beelen, duursma_kirov) in [
        (34, 3, 12, 13),
        (28, 4, 9, 10),
        (20, 8, 6, 7),
        (28, 1, 7, 8),
        (38, 2, 15, 15),
        (48, 1, 24, 24),
    ] {
        let code =
            build(8, "suzuki", &format!("{a}*inf + {b}*(0, 0)"), Points::All, Kind::Differential);
        let (_, bounds) = two_points(&code);
        assert_eq!(
            (bounds.beelen().bound, bounds.duursma_kirov().unwrap()),
            (beelen, duursma_kirov),
            "{a}, {b}"
        );
    }
}

/// On the last two curves, P − Q has a large order.
fn small_codes() -> impl Iterator<Item = AgCode<Gf>> {
    let curves = [
        (9, "hermitian"),
        (8, "klein"),
        (13, "y^2 = x^5 + 2*x + 1"),
        (11, "x^4 + y^4 + x*y + 3*x + 10"),
    ];
    curves.into_iter().flat_map(|(order, equation)| {
        let curve = codes::curves::Curve::parse(&Gf::new(order).unwrap(), equation).unwrap();
        let places = Vec::from_iter(curve.rational_places());
        let (genus, length) = (curve.genus() as i64, places.len() as i64 - 2);
        let shapes = (1..2 * genus + 2).flat_map(|designed| [1, 2, -1].map(|b| (designed - 2, b)));
        let codes = shapes.flat_map(|(designed, b)| {
            [
                (Kind::Evaluation, length - designed, b),
                (Kind::Differential, designed + 2 * genus - 2, b),
            ]
        });
        Vec::from_iter(codes.filter(|&(_, degree, b)| degree != b).map(|(kind, degree, b)| {
            let divisor = Divisor::from_iter([
                (places[places.len() - 1].clone(), degree - b),
                (places[0].clone(), b),
            ]);
            AgCode::new(&curve, &divisor, Points::All, kind).unwrap()
        }))
    })
}

#[test]
fn no_bound_passes_the_true_distance_and_many_pass_the_designed_one() {
    let mut gains = 0;
    for code in small_codes().filter(|code| code.dimension() > 0) {
        let (_, bounds) = two_points(&code);
        let best = bounds.beelen().bound.max(bounds.duursma_kirov().unwrap());
        let distance = code
            .linear_code()
            .unwrap()
            .distance_bounds(Search::default())
            .unwrap()
            .exact()
            .unwrap();
        assert!(
            (code.designed_distance()..=distance as i64).contains(&best),
            "{code:?}: {best} > {distance}"
        );
        gains += usize::from(best > code.designed_distance().max(1));
    }
    assert!(gains > 30, "{gains}");
}

#[test]
fn each_step_of_beelens_walk_is_worth_its_bound_by_the_definition() {
    for code in small_codes().step_by(5) {
        let curve = code.curve();
        let dimension = |divisor: &Divisor<Gf>| curve.riemann_roch(divisor).unwrap().dimension();
        let walk = two_points(&code).1.beelen();
        let mut at = Divisor::from_iter(code.points().iter().map(|point| (point.clone(), 1)))
            - code.evaluation_divisor();
        for (place, steps) in walk.legs {
            let step = Divisor::from(place);
            let raises = |end: &Divisor<Gf>| dimension(end) > dimension(&(end - &step));
            for _ in 0..steps {
                let ends = (0..at.degree() + 2 * curve.genus() as i64).map(|i| &step * i);
                let worth = ends.filter(|end| raises(end) && !raises(&(end - &at))).count();
                assert!(worth as i64 >= walk.bound || raises(&-&at), "{code:?}");
                at = &at + &step;
            }
        }
        assert_eq!(at.degree(), walk.bound);
    }
}
