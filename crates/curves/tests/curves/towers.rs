//! Towers against published formulas, and against their plane models.

use std::ops::ControlFlow;

use curves::{
    BigInt, Curve, Divisor, Error,
    galois::{
        self, Embedding, Field, Gf, progress,
        rand_chacha::{
            ChaCha8Rng,
            rand_core::{Rng, SeedableRng},
        },
    },
    named,
};

use crate::curve;

/// Steps of degree 1, a variable that is zero, variables out of order, denominators in the new
/// variable, a factor that cancels, a leading term that is zero, and wild ramification.
const DEGENERATE: [(u64, &str); 12] = [
    (5, "y = x^2; z = x*y + 1"),
    (3, "y^2 = x^3 - x; z = 0"),
    (4, "y = 1/x; z^2 + z = y^3"),
    (7, "z^2 = y^3 + 1; x^3 = y*z + 2"),
    (5, "y + 1/y = x; z + 1/z = y"),
    (3, "y^2 = x; (z^2 - x*z^4)/(y*z + 1) = y"),
    (5, "y^2 = x; (y^2 - x)*z^3 + z^2 = y^3 + 2"),
    (2, "y^2 + y = 1/(x^2 + x + 1); z^2 + z = y/(x^2 + x + 1)^2 + x^3"),
    (2, "y^4 + x*y = x^7 + 1; z^2 + y*z = x^5"),
    (9, "y^3 + y = x^3/(x^2 + 1); z^3 + z = y^3/(y^2 + 1)"),
    (3, "y^3 - y = x^9 + x^2 + 1/x^6"),
    (65537, "y^2 = x^3 + 7; z^2 = y + x"),
];

/// A tower and a plane model of it.
struct Pair {
    tower: Curve<Gf>,
    plane: Curve<Gf>,
}

/// The tower f(x, y) = 0, A(x, z) = y·B(x, z) has the plane model f(x, A/B) = 0.
fn pairs() -> impl Iterator<Item = Pair> {
    let pair = |seed: u64| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let field = Gf::new([2, 3, 4, 2, 5, 8, 9, 3, 13][seed as usize % 9]).unwrap();
        let degree = 2 + seed as usize % 2;
        let mut polynomial = |height: usize, degree: usize, variable: &str| {
            let exponents = (0..=height).flat_map(|i| (0..=degree).map(move |j| (i, j)));
            let term = |(i, j)| {
                let c = if rng.next_u32() % 5 < 3 { field.random(&mut rng) } else { field.zero() };
                format!("({})*x^{i}*{variable}^{j}", field.format(c))
            };
            format!("({})", Vec::from_iter(exponents.map(term)).join(" + "))
        };
        let f = Vec::from_iter((0..=degree).map(|_| polynomial(2, 0, "y")));
        let a = polynomial(1, 2 + seed as usize / 2 % 3, "z");
        let b = polynomial(1, 1, "z");
        let sum =
            |term: &dyn Fn(usize) -> String| Vec::from_iter((0..=degree).map(term)).join(" + ");
        let first = sum(&|j| format!("{}*y^{j}", f[j]));
        let model = sum(&|j| format!("{}*{a}^{j}*{b}^{}", f[j], degree - j)).replace('z', "y");
        let plane = Curve::parse(&field, &model).ok()?;
        match Curve::parse(&field, &format!("{first}; {a}/{b} = y")) {
            Ok(tower) => Some(Pair { tower, plane }),
            // The random equations may lack a variable, or be inseparable in it.
            Err(Error::Equation { cause, .. })
                if matches!(*cause, Error::Inseparable | Error::Variables(_)) =>
            {
                None
            }
            Err(Error::Equation { cause, .. }) if matches!(*cause, Error::Syntax(_)) => None,
            Err(error) => panic!("{first}; {a}/{b} = y over {field}: {error}"),
        }
    };
    (0..).filter_map(pair)
}

/// The towers on which the theorems are tested.
pub fn samples() -> impl Iterator<Item = Curve<Gf>> {
    let degenerate = DEGENERATE.into_iter().filter(|&(order, _)| order < 100);
    let random = pairs().map(|pair| pair.tower).filter(|tower| tower.extension_degree() <= 6);
    degenerate
        .map(|(order, equations)| curve(order, equations))
        .chain(random.take(crate::sample_count() / 4))
}

#[test]
fn random_towers_agree_with_their_plane_models() {
    for Pair { tower, plane } in pairs().take(crate::sample_count()) {
        let degree = if tower.field().size() < Some(6) { 3 } else { 2 };
        assert_eq!(tower.genus(), plane.genus(), "{tower}");
        assert_eq!(tower.place_counts(degree), plane.place_counts(degree), "{tower}");
        for divisor in [
            "2*poles(x) - zeros(x + 1)",
            "poles(z) + zeros(x)",
            "K - poles(z)",
            "2*zeros(z) - poles(x)",
        ] {
            let dimension = |curve: &Curve<Gf>, text: &str| {
                curve.riemann_roch(&curve.parse_divisor(text).unwrap()).unwrap().dimension()
            };
            assert_eq!(
                dimension(&tower, divisor),
                dimension(&plane, &divisor.replace('z', "y").replace("yeros", "zeros")),
                "{divisor} on {tower}"
            );
        }
    }
}

#[test]
fn the_tower_of_garcia_and_stichtenoth_has_its_genus_places_and_semigroup() {
    for (q, top) in [(2usize, 6), (3, 4), (4, 3), (5, 3)] {
        let field = Gf::new((q * q) as u64).unwrap();
        let mut is_pole_number = vec![true; 2 * q.pow(top)];
        for m in 1..=top {
            let tower = named::garcia_stichtenoth(&field, m as usize).unwrap();
            assert_eq!(tower.genus(), (q.pow(m / 2) - 1) * (q.pow(m.div_ceil(2)) - 1));
            let splits = |t| !field.is_zero(field.add(field.pow(t, q as u64), t));
            let split =
                tower.rational_places().filter(|place| place.base_point().is_some_and(splits));
            assert_eq!(split.count(), q.pow(m) * (q - 1));

            let conductor = q.pow(m) - q.pow(m.div_ceil(2));
            let member =
                |n: usize| n >= conductor || (n.is_multiple_of(q) && is_pole_number[n / q]);
            is_pole_number = (0..is_pole_number.len()).map(member).collect();
            let gaps = Vec::from_iter((0..conductor).filter(|&n| !is_pole_number[n]));
            assert_eq!(tower.parse_place("inf").unwrap().gaps().unwrap(), gaps);
        }
    }
}

#[test]
fn named_curves_have_their_published_genus_and_points() {
    let cases = [
        (64, "Giulietti–Korchmáros", 10, 225),
        (729, "giulietti-korchmaros", 99, 6076),
        (128, "suzuki", 1016, 16385),
        (256, "norm-trace(2)", 16129, 32769),
        (27, "norm_trace(3)", 48, 244),
        (8, "klein", 3, 24),
        (7, "line", 0, 8),
        (8, "y^2 + y = x + 1 + 1/x; z^2 + z = y + 1 + 1/y", 5, 26),
    ];
    for (order, name, genus, places) in cases {
        let curve = curve(order, name);
        assert_eq!((curve.genus(), curve.place_counts(1).unwrap()[0]), (genus, places), "{name}");
    }
    let hermitian = curve(65536, "hermitian");
    let space = hermitian.riemann_roch(&hermitian.parse_divisor("2000*inf").unwrap()).unwrap();
    assert_eq!((hermitian.genus(), space.dimension()), (32640, 36));
}

#[test]
fn a_plane_curve_of_high_degree_keeps_its_plane_notions() {
    // The first has y as its base coordinate. Both are Kummer extensions, tamely ramified.
    for (order, equation, genus) in
        [(131, "x^65 = y^67 + y", 2112), (7, "y^65 = x^66*(x - 1)^2", 32)]
    {
        let curve = curve(order, equation);
        let places = Vec::from_iter(curve.rational_places());
        assert_eq!(
            (curve.genus(), curve.canonical_divisor().degree()),
            (genus, 2 * genus as i64 - 2)
        );
        assert_eq!(places.len() as u64, curve.place_counts(1).unwrap()[0]);
        assert!(
            !curve.singular_points().is_empty()
                && places[..2].is_sorted_by_key(|place| place.coordinates())
        );
        for place in places.iter().rev().take(4) {
            assert_eq!(curve.parse_place(&place.to_string()).as_ref(), Ok(place));
        }
    }
}

#[test]
fn the_columns_begin_with_the_smooth_points_in_order() {
    for (order, equations) in DEGENERATE.into_iter().filter(|&(order, _)| order < 100) {
        let tower = curve(order, equations);
        let places = Vec::from_iter(tower.rational_places());
        assert_eq!(
            Divisor::from_iter(places.iter().map(|place| (place.clone(), 1))).terms().count(),
            places.len()
        );
    }
    // By brute force: 2z and 3x² are the derivatives by the new variables, and 3y² that of the first equation by y.
    let tower = curve(7, "z^2 = y^3 + 1; x^3 = y*z + 2");
    let all = (0..343u64).map(|n| [n / 49, n / 7 % 7, n % 7]);
    let is_smooth_point = |&[x, y, z]: &[u64; 3]| {
        let is_solution = z * z % 7 == (y * y * y + 1) % 7 && x * x * x % 7 == (y * z + 2) % 7;
        is_solution && (x != 0 || (3 * y * y * y + 2 * z * z) % 7 != 0)
    };
    let expected =
        Vec::from_iter(all.filter(is_smooth_point).map(|[x, y, z]| format!("({x}, {y}, {z})")));
    assert_eq!(
        Vec::from_iter(tower.rational_places().take(expected.len()).map(|place| place.to_string())),
        expected
    );

    // The order of the other places is part of stored codes.
    let tower = curve(4, "garcia-stichtenoth(3)");
    let others = Vec::from_iter(tower.rational_places().skip(10).map(|place| place.to_string()));
    assert_eq!(
        others,
        ["place(x1, 1)", "place(x1, 2)", "place(x1 + 1)", "inf"].map(String::from)[..].to_vec()
    );
}

#[test]
fn a_bad_step_is_refused_with_its_equation() {
    let cases = [
        (7, "y^2 = x; z^2 = x", 2, "reducible"),
        (7, "y^2 = x^2; z^3 = y + 1", 1, "reducible"),
        (7, "y^2 = x^3 + 1; (z - y)^2", 2, "reducible"),
        (7, "y^2 = x^3 + 1; z^2 = y*z", 2, "reducible"),
        (2, "y^2 + y = x^3; z^2 + z = x^3 + x^2 + x", 2, "reducible"),
        (2, "y^2 + y = x^3; z^2 = y", 2, "inseparable"),
        (7, "y^2 = x; z^2 = 3*x", 2, "constants"),
        (2, "y^2 + y = x^3; z^2 + z = x^3 + 1", 2, "constants"),
        (7, "y^2 = x; y^3 = 1/x", 2, "brings none"),
        (7, "y^2 = x/z; z^3 = x + 1", 1, "brings 3"),
        (7, "y^2 = x; z*(y^2 - x) = 1", 2, "cancels"),
        (7, "y^2 = x; z^2 = 1/(y^2 - x)", 2, "division by zero"),
        (7, "y^2 = x; z^2 = y +", 2, "at character"),
    ];
    for (order, equations, number, cause) in cases {
        let message = Curve::parse(&Gf::new(order).unwrap(), equations).unwrap_err().to_string();
        let text = equations.split("; ").nth(number - 1).unwrap();
        assert!(
            message.starts_with(&format!("equation {number}, `{text}`")) && message.contains(cause),
            "{message}"
        );
    }
    let field = Gf::new(16).unwrap();
    for (name, cause) in [
        ("garcia-stichtenoth(6)", "limit"),
        ("garcia-stichtenoth(0)", "from 1"),
        ("norm-trace(8)", "subfield"),
        ("suzuki", "8, 32"),
        ("klein(2)", "no argument"),
    ] {
        assert!(Curve::parse(&field, name).unwrap_err().to_string().contains(cause), "{name}");
    }
}

#[test]
fn the_zeta_function_follows_from_few_counts_where_the_eigenvalues_repeat() {
    let power = |factor: [i64; 3], exponent: usize| {
        (0..exponent).fold(vec![BigInt::from(1)], |product, _| {
            let coefficient = |n: usize| {
                (0..3).filter_map(|i| Some(product.get(n.checked_sub(i)?)? * factor[i])).sum()
            };
            (0..product.len() + 2).map(coefficient).collect()
        })
    };
    assert_eq!(curve(16, "hermitian").big_l_polynomial().unwrap(), power([1, 8, 16], 6));
    assert_eq!(curve(8, "suzuki").big_l_polynomial().unwrap(), power([1, 4, 8], 14));
    assert_eq!(curve(64, "hermitian").big_l_polynomial().unwrap(), power([1, 16, 64], 28));
    assert!(matches!(curve(64, "hermitian").l_polynomial(), Err(Error::Limit { .. })));
    // Over GF(2), the Hermitian curve of GF(16) has several eigenvalues. Its counts check the recurrence.
    let curve = curve(2, "y^4 + y = x^5");
    let coefficients = curve.l_polynomial().unwrap();
    let counts = curve.place_counts(12).unwrap();
    let mut sums = Vec::<i128>::new();
    for k in 1..=12 {
        sums.push(
            k as i128 * coefficients[k]
                - (1..k).map(|j| sums[j - 1] * coefficients[k - j]).sum::<i128>(),
        );
        let points: u64 = (1..=k).filter(|d| k % d == 0).map(|d| d as u64 * counts[d - 1]).sum();
        assert_eq!(i128::from(points), (1 << k) + 1 + sums[k - 1]);
    }
}

#[test]
fn a_basis_takes_its_values_at_points_over_extensions() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for name in ["garcia-stichtenoth(3)", "x^2*y + x*y^5 + y + 1", "z^2 + z = y^3; x^3 = y + z"] {
        let curve = curve(4, name);
        let large = Gf::new(1 << 20).unwrap();
        let extension = Embedding::new(curve.field(), &large).unwrap();
        let point = curve.random_point(&extension, &mut rng).unwrap();
        let last = curve.variable(point.len() - 1).unwrap();
        let function = &last * &last / (curve.x() + curve.y());
        let space = curve.riemann_roch(&function.divisor().unwrap().poles()).unwrap();
        let coordinates = space.coordinates(&function).unwrap().unwrap();
        let coordinates = Vec::from_iter(coordinates.into_iter().map(|c| extension.map(c)));
        let value = large.dot(&coordinates, &space.evaluate_basis(&extension, &point).unwrap());
        assert_eq!(
            Some(value),
            large.div(large.pow(point[point.len() - 1], 2), large.add(point[0], point[1]))
        );
        let moved = Vec::from_iter(point.iter().map(|&c| large.mul(c, large.generator())));
        assert!(matches!(space.evaluate_basis(&extension, &moved), Err(Error::Point(_))));

        let place = curve.random_place(23, &mut rng).unwrap();
        assert_eq!((place.degree(), curve.parse_place(&place.to_string())), (23, Ok(place)));
    }
}

#[test]
fn a_watcher_stops_a_set_up() {
    let stop = |stage: &str| {
        if stage.contains("equation 2") {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let outcome = progress::watch(stop, || named::garcia_stichtenoth(&Gf::new(4).unwrap(), 4));
    assert_eq!(outcome, Err(Error::Field(galois::Error::Interrupted)));
}

#[test]
fn a_tower_that_will_outgrow_the_limits_is_refused_at_a_low_level() {
    let stop_at_level_8 = |stage: &str| match stage.starts_with("equation 7") {
        true => std::ops::ControlFlow::Break(()),
        false => std::ops::ControlFlow::Continue(()),
    };
    let build = || Curve::parse(&Gf::new(4).unwrap(), "garcia-stichtenoth(10)");
    let refusal = curves::galois::progress::watch(stop_at_level_8, build).unwrap_err().to_string();
    assert!(refusal.contains("past the limit") && refusal.contains("lower level"), "{refusal}");
}

#[test]
fn undeclared_variables_come_as_the_equations_bring_them() {
    for (order, equations, variables, genus) in [
        (8, "x2^2 + x2 = x1 + 1 + 1/x1; x3^2 + x3 = x2 + 1 + 1/x2", "x1 x2 x3", 5),
        (8, "x_3^2 + x_3 = x_2 + 1 + 1/x_2; x_{1}^2 + x₁ = x_3 + 0x1 + 1/x_3", "x2 x3 x1", 5),
        (13, "x1^2 = x0^3 + x0", "x0 x1", 1),
        (65537, "z^2 = x^3 + 1; Y^2 = z + 3", "x z y", 3),
        // Over a smaller field, x, y and z keep their own order, by which the columns of a code are sorted.
        (13, "z^2 = x^3 + 1; y^2 = z + 3", "x y z", 3),
    ] {
        let curve = curve(order, equations);
        assert_eq!(
            (Vec::from_iter(curve.variables()).join(" "), curve.genus()),
            (variables.into(), genus)
        );
        let places = Vec::from_iter(curve.rational_places().take(6));
        assert!(
            places.iter().all(|place| curve.parse_place(&place.to_string()).unwrap() == *place)
        );
    }
    let declared = Curve::parse_with_variables(
        &Gf::new(65537).unwrap(),
        &["w", "v", "u"],
        "v^2 = u^3 + 1; w^2 = v + 3",
    );
    assert_eq!(declared.unwrap().rational_places().take(5).count(), 5);
}
