//! S(F) against the two definitions of the paper. Spaces are compared by their values on D.

use codes::{
    AgCode, Channel, Kind, LinearCode, Points, Word,
    curves::{Curve, Divisor},
    seeded_rng,
};
use galois::{Element, Gf, matrix};

use super::*;
use crate::KeyEquations;

fn code(order: u64, equation: &str, divisor: &str) -> AgCode<Gf> {
    let curve = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap();
    AgCode::new(&curve, &curve.parse_divisor(divisor).unwrap(), Points::All, Kind::Evaluation)
        .unwrap()
}

fn noisy(code: &AgCode<Gf>, errors: usize) -> (Word<Gf>, Vec<Element>) {
    let mut rng = seeded_rng(3, 0);
    let word = Channel::exact(errors)
        .transmit(code.field(), &code.random_codeword(&mut rng).unwrap(), &mut rng)
        .unwrap();
    (word.clone(), word.iter().flatten().collect())
}

fn span(code: &AgCode<Gf>, width: usize, rows: &[Vec<Element>]) -> LinearCode<Gf> {
    LinearCode::new(code.field(), Rows::from_rows(code.field(), width, rows).to_array().view())
        .unwrap()
}

/// The combinations of `values` whose images, in each of several lists, lie in that list's space.
fn preimage(
    code: &AgCode<Gf>,
    values: &[Vec<Element>],
    maps: &[(Vec<Vec<Element>>, LinearCode<Gf>)],
) -> LinearCode<Gf> {
    let syndromes = |row: usize| {
        maps.iter().flat_map(move |(images, space)| space.syndrome(&images[row]).unwrap())
    };
    let rows: Vec<Vec<_>> =
        (0..values.len()).map(|row| syndromes(row).chain(values[row].clone()).collect()).collect();
    let checks = maps.iter().map(|(_, space)| space.length() - space.dimension()).sum();
    span(code, checks + code.length(), &rows).shorten(&Vec::from_iter(0..checks)).unwrap()
}

/// {Λ ∈ L(F) : Λ·f_y^i ∈ L(F + iG) + L(F + iG′ − D) for each i ≤ ℓ}.
fn by_definition(code: &AgCode<Gf>, y: &[Element], ell: i64, f: &Divisor<Gf>) -> LinearCode<Gf> {
    let curve = code.curve();
    let g = code.divisor();
    let space = |divisor: &Divisor<Gf>| curve.riemann_roch(divisor).unwrap();
    let values = |divisor: &Divisor<Gf>| -> Vec<Vec<_>> {
        space(divisor)
            .basis()
            .map(|function| {
                code.points()
                    .iter()
                    .map(|place| place.evaluate(&function).unwrap().unwrap())
                    .collect()
            })
            .collect()
    };
    let d: Divisor<Gf> = code.points().iter().map(|place| (place.clone(), 1)).collect();
    let g_prime =
        g + &curve.parse_divisor(&format!("{}*inf", code.length() + 2 * curve.genus())).unwrap();
    let evaluation = Rows::from_rows(code.field(), code.length(), &values(&g_prime)).to_array();
    let f_y = space(&g_prime)
        .function(&matrix::solve(code.field(), evaluation.t(), y).unwrap().unwrap())
        .unwrap();
    let map = |i: i64| {
        let whole = f + &(&g_prime * i);
        let power = f_y.pow(i).unwrap();
        let ambient = space(&whole);
        let coordinates = |function| ambient.coordinates(&function).unwrap().unwrap();
        let sum: Vec<_> = space(&(f + &(g * i)))
            .basis()
            .chain(space(&(&whole - &d)).basis())
            .map(coordinates)
            .collect();
        (
            space(f).basis().map(|locator| coordinates(locator.mul(&power).unwrap())).collect(),
            span(code, ambient.dimension(), &sum),
        )
    };
    preimage(code, &values(f), &(1..=ell).map(map).collect::<Vec<_>>())
}

fn current_space(space: &mut LocatorSpace<Gf>) -> LinearCode<Gf> {
    space.settle();
    let code = space.received.equations.code();
    let values = |tuple| {
        space.received.values_of(&space.tuples.first_function(tuple), space.tuples.pole_order())
    };
    span(code, code.length(), &space.basis.locators().map(values).collect::<Vec<_>>())
}

#[test]
fn every_space_of_an_adaptation_is_the_papers() {
    // The last two are starred, and the elliptic curve's reference point is ramified.
    let cases = [
        (9, "y^3 + y = x^4", "5*inf", 1, 10),
        (9, "y^3 + y = x^4", "3*inf", 2, 13),
        (13, "y^2 = x^3 + x", "2*inf + (2, 6)", 2, 9),
        (9, "y^3 + y = x^4", "6*inf", 2, 12),
        (9, "y^3 + y = x^4", "4*inf", 3, 14),
    ];
    for (order, equation, divisor, ell, errors) in cases {
        let code = code(order, equation, divisor);
        let equations = KeyEquations::of_powers(&code, ell, 1).unwrap();
        let (word, y) = noisy(&code, errors);
        let received = equations.receive(&word, errors).unwrap();
        let degree = errors + 2 * code.curve().genus();
        let mut space = received.space(degree, Stop::WhenNoPointServes).unwrap();
        let mut f = equations.divisor(degree as i64);
        // Some steps at one point, and the rest at others.
        let mut positions = Vec::from_iter(0..code.length());
        loop {
            let expected = by_definition(&code, &y, ell as i64, &f);
            assert_eq!(current_space(&mut space), expected, "{code:?} at {f}");
            assert_eq!((space.divisor(), space.dimension()), (f.clone(), expected.dimension()));
            let whole = code.curve().riemann_roch(&f).unwrap();
            assert!(
                space
                    .basis()
                    .unwrap()
                    .iter()
                    .all(|member| whole.coordinates(member).unwrap().is_some())
            );
            let Some(position) = space.first_point_among(&positions, 2).unwrap() else { break };
            space.subtract(position).unwrap();
            assert!(space.dimension() + 2 <= expected.dimension());
            f -= Divisor::from(code.points()[position].clone());
            positions.rotate_left(5 * (space.points.len() - 1));
        }
        assert!(!space.points.is_empty(), "{code:?}");
    }
}

#[test]
fn the_first_space_is_the_intersection_of_the_star_product_kernels() {
    // deg G ≥ 2g, and F misses D because its degree is a multiple of μ.
    for (order, equation, divisor, ell, errors) in [
        (16, "y^4 + y = x^5", "12*inf", 2, 24),
        (16, "y^4 + y = x^5", "13*inf", 1, 28),
        (25, "y^2 = x^3 + 1", "3*inf", 3, 20),
    ] {
        let code = code(order, equation, divisor);
        let field = code.field();
        let equations = KeyEquations::of_powers(&code, ell, 1).unwrap();
        let (word, y) = noisy(&code, errors);
        let degree = errors + 2 * code.curve().genus();
        let f = equations.divisor(degree as i64);
        let of = |divisor: &Divisor<Gf>, kind| {
            AgCode::new(code.curve(), divisor, Points::Places(code.points().to_vec()), kind)
                .unwrap()
                .linear_code()
                .unwrap()
        };
        let a = of(&f, Kind::Evaluation);
        let b = of(&(&f + code.divisor()), Kind::Differential);
        let c = code.linear_code().unwrap();
        let rows: Vec<_> =
            a.generator_matrix().rows().into_iter().map(|row| row.to_vec()).collect();
        let kernel = |i: usize| {
            let images = rows.iter().map(|row| {
                row.iter().zip(&y).map(|(&a, &y)| field.mul(a, field.pow(y, i as u64))).collect()
            });
            (
                images.collect(),
                b.dual().unwrap().star_product(&c.star_power(i - 1).unwrap()).unwrap(),
            )
        };
        let expected = preimage(&code, &rows, &(1..=ell).map(kernel).collect::<Vec<_>>());
        assert!(expected.dimension() > code.curve().genus());
        let received = equations.receive(&word, errors).unwrap();
        let mut space = received.space(degree, Stop::WhenNoPointServes).unwrap();
        assert_eq!(current_space(&mut space), expected, "{code:?}");
    }
}
