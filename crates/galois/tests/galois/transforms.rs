//! Domains against Horner's rule and the definitions, on every engine.

use std::collections::HashSet;

use galois::{
    Element, Engine, Field, Gf, Poly, PolyRing, Rows,
    rand_chacha::{
        ChaCha8Rng,
        rand_core::{Rng, SeedableRng},
    },
    threads,
    transform::{Cosets, Domain, PointSet, Progression},
};

/// Each domain, with whether it is a subspace.
fn domains(engine: Engine) -> Vec<(Domain<Gf>, bool)> {
    let field = |order: u64| Gf::new(order).unwrap().with_engine(engine).unwrap();
    let subspaces = [
        (2, 2),
        (3, 3),
        (4, 4),
        (256, 256),
        (1 << 16, 1024),
        (1 << 12, 300),
        (1 << 24, 100),
        (729, 729),
        (625, 100),
        (529, 529),
    ];
    let squares =
        [(3, 2), (17, 16), (81, 16), (65537, 64), (2013265921, 1024), (0xFFFF_FFFF_0000_0001, 512)];
    let mixed = [
        (31, 30),
        (769, 768),
        (625, 624),
        (2013265921, 240),
        (1 << 12, 315),
        (0xFFFF_FFFF_0000_0001, 255),
    ];
    let of_order = |(order, size): (u64, u64)| {
        let field = field(order);
        let root = field.pow(field.generator(), (order - 1) / size);
        Domain::holding(&field, &[root, field.inv(root).unwrap()], size as usize).unwrap()
    };
    let subspaces =
        subspaces.map(|(order, len)| (Domain::subspace(&field(order), len).unwrap(), true));
    let squares =
        squares.map(|(order, len)| (Domain::roots_of_unity(&field(order), len).unwrap(), false));
    subspaces
        .into_iter()
        .chain(squares)
        .chain(mixed.map(|sizes| (of_order(sizes), false)))
        .collect()
}

#[test]
fn domains_agree_with_the_definitions() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for (domain, is_subspace) in Engine::available().flat_map(domains) {
        let field = domain.field();
        let ring = PolyRing::new(field);
        let points = domain.points();
        let size = domain.size();
        assert_eq!(HashSet::<_>::from_iter(&points).len(), size);
        let values_of = |f: &Poly<Gf>| Vec::from_iter(points.iter().map(|&x| ring.evaluate(f, x)));
        let derived = |f: &Poly<Gf>| ring.derivative(f).shifted(usize::from(!is_subspace));
        let slopes_of_whole = values_of(&ring.derivative(&ring.with_roots(&points)));

        for len in [0, 1, size / 3, size] {
            let f = Poly::new((0..len).map(|_| field.random(&mut rng)).collect());
            let values = values_of(&f);
            assert_eq!(domain.evaluate(f.coefficients()), values, "{domain:?} over {field}");
            assert_eq!(
                domain.differentiate(&values),
                values_of(&derived(&f)),
                "{domain:?} over {field}"
            );
            let spectrum = domain.spectrum(&values);
            assert_eq!(spectrum.degree(), f.degree());

            let mut terms: Vec<Element> = values
                .iter()
                .zip(&slopes_of_whole)
                .map(|(&y, &z)| field.div(y, z).unwrap())
                .collect();
            let mut next_sum = || {
                let sum = terms.iter().fold(field.zero(), |sum, &term| field.add(sum, term));
                field.mul_entrywise(&mut terms, &points);
                sum
            };
            let sums = Vec::from_iter((1..size).map(|_| next_sum()));
            for count in [0, 1, size / 4, size / 2, size - 1] {
                assert_eq!(
                    spectrum.power_sums(count),
                    sums[..count],
                    "{count} on {domain:?} over {field}"
                );
            }
            assert_eq!(Poly::new(spectrum.into_coefficients()), f);

            let is_root = Vec::from_iter(
                (0..size).map(|index| index > 0 && (rng.next_u32() as usize % size) < len),
            );
            let roots = Vec::from_iter(
                (0..size).filter(|&index| is_root[index]).map(|index| points[index]),
            );
            let vanishing = ring.with_roots(&roots);
            let [plain, slopes] = [values_of(&vanishing), values_of(&derived(&vanishing))];
            let expected =
                (0..size).map(|index| if is_root[index] { slopes[index] } else { plain[index] });
            assert_eq!(
                domain.vanishing(&is_root),
                Vec::from_iter(expected),
                "{domain:?} over {field}"
            );
        }
    }
}

#[test]
fn a_field_without_a_domain_has_none() {
    let mersenne = Gf::new((1 << 61) - 1).unwrap();
    assert!(
        Domain::roots_of_unity(&mersenne, 4).is_none() && Domain::subspace(&mersenne, 4).is_none()
    );
    assert!(
        Domain::holding(&mersenne, &Vec::from_iter(mersenne.elements().take(9)), 1 << 20).is_none()
    );
    assert!(Domain::subspace(&Gf::new(16).unwrap(), 17).is_none());
}

#[test]
fn long_products_have_the_products_of_the_values() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for (order, len) in [
        (256, 1600),
        (1 << 16, 2500),
        (2013265921, 1500),
        (0xFFFF_FFFF_0000_0001, 300),
        (1 << 18, 4100),
    ] {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        let [a, b] = [len, len + 700]
            .map(|len| Poly::new((0..len).map(|_| field.random(&mut rng)).collect()));
        let product = ring.mul(&a, &b);
        for x in (0..5).map(|_| field.random(&mut rng)) {
            assert_eq!(
                ring.evaluate(&product, x),
                field.mul(ring.evaluate(&a, x), ring.evaluate(&b, x))
            );
        }
    }
}

fn random(field: &Gf, len: usize) -> Vec<Element> {
    let mut rng = ChaCha8Rng::seed_from_u64(len as u64);
    (0..len).map(|_| field.random(&mut rng)).collect()
}

#[test]
fn a_progression_agrees_with_the_definitions() {
    for (order, size) in [(17, 8), (65537, 2), (2013265921, 700), (0xFFFF_FFFF_0000_0001, 300)] {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        let progression = Progression::new(&field, size).unwrap();
        let points = progression.points();
        let values_of = |f: &Poly<Gf>| Vec::from_iter(points.iter().map(|&x| ring.evaluate(f, x)));
        for len in [0, 1, size / 2, size] {
            let f = Poly::new(random(&field, len));
            let mut terms = values_of(&f);
            assert_eq!(progression.evaluate(f.coefficients()), terms);
            assert!(progression.has_degree_below(&terms, f.len()));
            assert!(f.is_zero() || !progression.has_degree_below(&terms, f.len() - 1));
            let sums = progression.power_sums(&terms, size / 2);
            let mut slopes = values_of(&ring.derivative(&ring.with_roots(&points)));
            field.invert_all(&mut slopes);
            for sum in sums {
                assert_eq!(sum, field.dot(&terms, &slopes));
                field.mul_entrywise(&mut terms, &points);
            }
        }
        for run in [1, size / 3 + 1] {
            let is_root = Vec::from_iter((0..size).map(|index| index / run % 2 == 1));
            let roots = Vec::from_iter(
                (0..size).filter(|&index| is_root[index]).map(|index| points[index]),
            );
            let f = ring.with_roots(&roots);
            let [plain, slopes] = [values_of(&f), values_of(&ring.derivative(&f))];
            let expected =
                (0..size).map(|index| if is_root[index] { slopes[index] } else { plain[index] });
            assert_eq!(progression.vanishing(&is_root), Vec::from_iter(expected));
        }
    }
    assert!(Progression::new(&Gf::new(17).unwrap(), 9).is_none());
}

#[test]
fn cosets_of_both_kinds_have_the_values_of_their_polynomials() {
    for (order, size, is_additive) in
        [(1024, 32, true), (81, 9, true), (343, 6, false), (65537, 2, false)]
    {
        let field = Gf::new(order).unwrap();
        let a = field.generator();
        let member = |i: u64| match is_additive {
            true => field
                .mul(a, field.add(field.element(i).unwrap(), field.element(order - 1).unwrap())),
            false => field.pow(a, 1 + i * (order - 1) / size),
        };
        let example = Vec::from_iter((0..size).map(member));
        let through = Vec::from_iter(field.elements().skip(1).take(70));
        let cosets = Cosets::new(&field, &example, &through).unwrap();
        let entries = random(&field, example.len() * through.len());
        let coefficients =
            Rows::from_rows(&field, through.len(), &Vec::from_iter(entries.chunks(through.len())));
        let values = cosets.evaluate(&coefficients);
        for (lane, &point) in through.iter().enumerate() {
            let f = Poly::new(coefficients.transposed().row(lane));
            let expected = cosets.coset(point).map(|x| PolyRing::new(&field).evaluate(&f, x));
            assert_eq!(values.transposed().row(lane), Vec::from_iter(expected));
        }
        assert_eq!(cosets.interpolate(&values).to_array(), coefficients.to_array());
        assert!(Cosets::new(&field, &through[..5], &through).is_none());
    }
}

#[test]
fn a_domain_in_panels_on_threads_has_the_same_values() {
    let field = Gf::new(2013265921).unwrap();
    let ring = PolyRing::new(&field);
    let domain = Domain::roots_of_unity(&field, 1 << 17).unwrap();
    let f = Poly::new(random(&field, 100_001));
    let values = threads::allow(3, || domain.evaluate(f.coefficients()));
    let slopes = domain.differentiate(&values);
    for (index, x) in domain.points().into_iter().enumerate().step_by(9973) {
        assert_eq!(values[index], ring.evaluate(&f, x));
        assert_eq!(slopes[index], field.mul(x, ring.evaluate(&ring.derivative(&f), x)));
    }
    assert_eq!(Poly::new(domain.spectrum(&values).into_coefficients()), f);
}
