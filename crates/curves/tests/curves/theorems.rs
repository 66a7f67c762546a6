//! Theorems on seeded random singular curves. `AGCODE_TEST_CURVES` sets how many each test takes.

use curves::{
    Curve, Differential, Divisor, Function, Place,
    galois::{
        Field, Gf, Poly, PolyRing, Rows,
        rand_chacha::{
            ChaCha8Rng,
            rand_core::{Rng, SeedableRng},
        },
    },
};

struct Sample {
    curve: Curve<Gf>,
    /// The homogeneous equation, in X, Y and Z. A tower has none.
    equation: String,
    rng: ChaCha8Rng,
}

/// Lines in all directions, conics, graphs of functions, and curves with no rational place.
const DEGENERATE: [(u64, &str); 16] = [
    (2, "Y"),
    (3, "X"),
    (4, "Y + a*Z"),
    (5, "X + 2*Z"),
    (2, "X + Y"),
    (9, "a*X + Y + Z"),
    (2, "X*Y + Z^2"),
    (3, "X^2 + Y^2 + Z^2"),
    (2, "X^2 + X*Y + Y^2 + X*Z"),
    (2, "Y*Z + X^2"),
    (5, "X*Z + Y^2"),
    (3, "Y*Z^2 + X^3"),
    (4, "X*Z^4 + Y^5 + Z^5"),
    (3, "Y*(X^2 + Z^2) + X^3 + Z^3"),
    (5, "X^4 + Y^4 + Z^4"),
    (2, "X^4 + Y^4 + Z^4 + X^2*Y^2 + Y^2*Z^2 + X^2*Z^2 + X*Y*Z*(X + Y + Z)"),
];

/// The degenerate shapes, and then sparse equations of every degree up to 6, most with a multiple
/// point at the origin. A few are inseparable in one variable.
fn plane_samples() -> impl Iterator<Item = Sample> {
    let sample = |seed: u64| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let field = Gf::new([2, 3, 4, 5, 8, 9, 13, 25, 101][seed as usize % 9]).unwrap();
        let (degree, multiplicity) = match seed % 4 {
            0 => (1 + rng.next_u32() % 3, 0),
            _ => (3 + rng.next_u32() % 4, 1 + rng.next_u32() % 3),
        };
        let step = if seed.is_multiple_of(5) {
            u32::try_from(field.characteristic()).unwrap().min(3)
        } else {
            1
        };
        let exponents: Vec<_> =
            (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j))).collect();
        let mut terms = Vec::new();
        for (i, j) in exponents.into_iter().filter(|(i, j)| i + j >= multiplicity && j % step == 0)
        {
            if rng.next_u32() % 5 < 2 {
                terms.push(format!(
                    "({})*X^{i}*Y^{j}*Z^{}",
                    field.format(field.random(&mut rng)),
                    degree - i - j
                ));
            }
        }
        let equation = terms.join(" + ");
        Curve::parse(&field, &equation).ok().map(|curve| Sample { curve, equation, rng })
    };
    let degenerate = (0..).zip(DEGENERATE).map(|(seed, (order, equation))| Sample {
        curve: crate::curve(order, equation),
        equation: equation.into(),
        rng: ChaCha8Rng::seed_from_u64(seed),
    });
    degenerate.chain((0..).filter_map(sample).take(crate::sample_count()))
}

fn samples() -> impl Iterator<Item = Sample> {
    let towers = (0..).zip(crate::towers::samples());
    plane_samples().chain(towers.map(|(seed, curve)| Sample {
        curve,
        equation: String::new(),
        rng: ChaCha8Rng::seed_from_u64(seed),
    }))
}

impl Sample {
    fn places(&self) -> Vec<Place<Gf>> {
        let singular =
            self.curve.singular_points().into_iter().flat_map(|point| point.places().to_vec());
        let low = (1..=3).filter(|&degree| degree == 1 || self.curve.field().size() < Some(10));
        let low = low.flat_map(|degree| self.curve.places_of_degree(degree).unwrap().take(2));
        let special = self.curve.canonical_divisor();
        let special =
            special.terms().map(|(place, _)| place.clone()).filter(|_| !self.curve.is_plane());
        singular.chain(self.curve.places_at_infinity()).chain(low).chain(special.take(4)).collect()
    }

    fn divisor(&mut self) -> Divisor<Gf> {
        let places = self.places();
        (0..3)
            .map(|_| {
                (
                    places[self.rng.next_u32() as usize % places.len()].clone(),
                    i64::from(self.rng.next_u32() % 9) - 2,
                )
            })
            .collect()
    }

    fn function(&mut self) -> Function<Gf> {
        loop {
            let field = self.curve.field();
            let [a, b, c, d] = [(); 4].map(|()| field.format(field.random(&mut self.rng)));
            let last = self.curve.variables().last().unwrap();
            match self
                .curve
                .parse_function(&format!("(x*{last} + ({a})*y + ({b}))/(({c})*y + x + ({d}))"))
            {
                Ok(function) if !function.is_zero() => return function,
                _ => {}
            }
        }
    }
}

#[test]
fn riemann_roch_holds_and_bases_have_the_right_poles() {
    for mut sample in samples() {
        let divisor = sample.divisor();
        let curve = sample.curve.clone();
        let genus = curve.genus() as i64;
        let canonical = curve.canonical_divisor();
        assert_eq!(canonical.degree(), 2 * genus - 2, "{curve}");
        let space = curve.riemann_roch(&divisor).unwrap();
        let dual = curve.differentials(&divisor).unwrap();
        assert_eq!(
            space.dimension() as i64 - dual.dimension() as i64,
            divisor.degree() + 1 - genus,
            "{curve}"
        );
        let places: Vec<_> = sample
            .places()
            .into_iter()
            .chain(curve.base_poles().terms().map(|(place, _)| place.clone()))
            .collect();
        for function in space.basis() {
            assert!(places.iter().all(|place| place.valuation(&function).unwrap() >= -divisor.coefficient(place)), "{curve}");
        }
        if let Some(function) = space.basis().next() {
            assert!((&function.divisor().unwrap() + &divisor).is_effective(), "{curve}");
            let beyond =
                function.mul(&curve.x().add(&curve.y()).unwrap().pow(40).unwrap()).unwrap();
            assert!(
                beyond.is_zero()
                    || curve.degree() == 1
                    || !curve.is_plane() && curve.genus() == 0
                    || space.coordinates(&beyond).unwrap().is_none(),
                "{curve}"
            );
        }
        if let Some(differential) = dual.basis().next() {
            assert!((&differential.divisor().unwrap() - &divisor).is_effective(), "{curve}");
            assert_eq!(dual.coordinates(&differential).unwrap().unwrap()[0], curve.field().one());
        }
        let coordinates: Vec<_> =
            (0..space.dimension()).map(|_| curve.field().random(&mut sample.rng)).collect();
        assert_eq!(
            space.coordinates(&space.function(&coordinates).unwrap()).unwrap(),
            Some(coordinates),
            "{curve}"
        );
    }
}

#[test]
fn principal_divisors_have_degree_zero_and_residues_add_to_zero() {
    for mut sample in samples() {
        let f = sample.function();
        let h = sample.function();
        let curve = sample.curve.clone();
        let field = curve.field();
        let principal = f.divisor().unwrap();
        assert_eq!(principal.degree(), 0, "{curve}");
        assert!(curve.are_equivalent(&principal.zeros(), &principal.poles()).unwrap(), "{curve}");
        let other = sample.divisor();
        assert_eq!(&principal.min(&other) + &principal.max(&other), &principal + &other);
        assert!((&principal.max(&other) - &other).is_effective());

        let logarithmic = Differential::exact(&f).unwrap().mul(&f.inverse().unwrap()).unwrap();
        for (place, n) in principal.terms() {
            assert_eq!(
                logarithmic.residue(place).unwrap(),
                field.residue(n * place.degree() as i64),
                "{curve}"
            );
        }
        let differential = curve.canonical_differential().mul(&h.pow(2).unwrap()).unwrap();
        let poles = differential.divisor().unwrap().poles();
        assert_eq!(
            poles.terms().fold(field.zero(), |sum, (place, _)| field
                .add(sum, differential.residue(place).unwrap())),
            field.zero(),
            "{curve}"
        );
    }
}

#[test]
fn expansions_multiply_and_uniformizers_expand_to_u() {
    for mut sample in samples() {
        let f = sample.function();
        let h = sample.function();
        for place in sample.places() {
            let field = place.residue_field::<64>().unwrap();
            let expand = |function: &Function<Gf>| {
                let expansion = place.expand_over(&field, function, 4).unwrap();
                (expansion.valuation(), Poly::new(expansion.coefficients().to_vec()))
            };
            let ring = PolyRing::new(&field);
            let left = expand(&f);
            let right = expand(&h);
            assert_eq!(
                expand(&f.mul(&h).unwrap()),
                (left.0 + right.0, ring.series_mul(&left.1, &right.1, 4)),
                "{}",
                sample.curve
            );
            assert_eq!(expand(&place.uniformizer().unwrap()), (1, ring.one()), "{}", sample.curve);
        }
    }
}

#[test]
fn counts_obey_hasse_weil_and_survive_a_projective_change() {
    for Sample { curve, equation, mut rng } in samples() {
        let field = curve.field();
        let genus = curve.genus() as u64;
        let order = field.size().unwrap();
        let counts = curve.place_counts(if order < 10 { 3 } else { 1 }).unwrap();
        assert!(counts[0].abs_diff(order + 1).pow(2) <= 4 * genus * genus * order, "{curve}");
        assert_eq!(curve.rational_places().count() as u64, counts[0], "{curve}");
        assert!(
            order > 5 || curve.places_of_degree(2).unwrap().count() as u64 == counts[1],
            "{curve}"
        );

        if !curve.is_plane() {
            continue;
        }
        let mut matrices =
            std::iter::repeat_with(|| [(); 3].map(|()| [(); 3].map(|()| field.random(&mut rng))));
        let change =
            matrices.find(|rows| Rows::from_rows(field, 3, rows).echelon().len() == 3).unwrap();
        let forms = change
            .map(|row| row.map(|c| field.format(c)))
            .map(|[a, b, c]| format!("(({a})*x + ({b})*y + ({c})*z)"));
        let moved =
            equation.replace('X', &forms[0]).replace('Y', &forms[1]).replace('Z', &forms[2]);
        // A line can be moved onto the line at infinity, which has no affine equation.
        let moved = match Curve::parse(field, &moved) {
            Err(curves::Error::LineAtInfinity) if curve.degree() == 1 => continue,
            moved => moved.unwrap(),
        };
        assert_eq!(
            (moved.genus(), moved.place_counts(counts.len()).unwrap()),
            (curve.genus(), counts),
            "{curve} and {moved}"
        );
        let singularities = |curve: &Curve<Gf>| {
            let mut shapes: Vec<_> = curve
                .singular_points()
                .iter()
                .map(|point| (point.degree(), point.places().len()))
                .collect();
            shapes.sort_unstable();
            shapes
        };
        assert_eq!(singularities(&moved), singularities(&curve), "{curve} and {moved}");
    }
}

#[test]
fn everything_printed_parses_back() {
    for mut sample in samples() {
        let function = sample.function();
        let divisor = sample.divisor();
        let curve = &sample.curve;
        assert_eq!(Curve::parse(curve.field(), &curve.to_string()).as_ref(), Ok(curve));
        for function in
            curve.riemann_roch(&divisor).unwrap().basis().take(4).chain([function.clone()])
        {
            assert_eq!(curve.parse_function(&function.to_string()), Ok(function));
        }
        let differential = curve.canonical_differential().mul(&function).unwrap();
        assert_eq!(
            curve.parse_differential(&differential.to_string()),
            Ok(differential),
            "{curve}"
        );
        for place in sample.places() {
            assert_eq!(curve.parse_place(&place.to_string()), Ok(place), "{curve}");
        }
        for divisor in [divisor, function.divisor().unwrap(), curve.canonical_divisor()] {
            assert_eq!(curve.parse_divisor(&divisor.to_string()), Ok(divisor), "{curve}");
        }
    }
}

/// The divisors are large enough for the generators to be evaluated at all points at once.
#[test]
fn tables_hold_the_expansions_of_the_generators() {
    for (order, equation) in [(101, "y^2 = x^3 + x + 4"), (64, "y^2 + y = x^5")] {
        let curve = crate::curve(order, equation);
        let places: Vec<_> =
            curve.rational_places().filter(|place| place.base_point().is_some()).collect();
        let divisor =
            Divisor::from_iter([(1, 75), (4, -3), (7, 2)].map(|(at, n)| (places[at].clone(), n)));
        let space = curve.riemann_roch(&divisor).unwrap();
        let second = space.degree_bounds()[0] as usize + 1;
        let generators = [0, second].map(|index| space.basis().nth(index).unwrap());
        for terms in [1, 4] {
            let table = space.expand_generators(&places, terms).unwrap();
            for (place, own) in places.iter().zip(table.chunks(2 * terms)) {
                let expansions =
                    generators.each_ref().map(|generator| place.expand(generator, terms).unwrap());
                let expected = |index: usize| {
                    expansions[index % 2]
                        .coefficient(index as i64 / 2 - divisor.coefficient(place))
                        .unwrap()
                };
                assert_eq!(own, Vec::from_iter((0..2 * terms).map(expected)), "{place}");
            }
        }
    }
}

#[test]
fn a_basis_expands_at_once_as_each_function_does_alone() {
    for mut sample in samples() {
        let divisor = sample.divisor();
        let space = sample.curve.riemann_roch(&divisor).unwrap();
        for place in sample.places().into_iter().take(6) {
            let field = place.residue_field::<64>().unwrap();
            let first = -divisor.coefficient(&place);
            let alone = |function: Function<Gf>| {
                let expansion = place.expand_over(&field, &function, 5).unwrap();
                (first..first + 5).map(move |power| expansion.coefficient(power).unwrap())
            };
            let expected = Vec::from_iter(space.basis().flat_map(alone));
            let at_once = space.expand_basis_over(&place, &field, 5).unwrap();
            assert_eq!(Vec::from_iter(at_once), expected, "{place} on {}", sample.curve);
            if place.degree() == 1 {
                let rational = space.expand_basis(&place, 5).unwrap().mapv(|c| field.embed(c));
                assert_eq!(Vec::from_iter(rational), expected, "{place} on {}", sample.curve);
            }
        }
    }
}
