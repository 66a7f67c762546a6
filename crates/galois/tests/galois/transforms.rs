//! Domains against Horner's rule and the definitions, on every engine.

use std::collections::HashSet;

use galois::{
    Element, Engine, Field, Gf, Poly, PolyRing,
    rand_chacha::{
        ChaCha8Rng,
        rand_core::{Rng, SeedableRng},
    },
    transform::Domain,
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
    for (order, len) in [(2013265921, 1500), (0xFFFF_FFFF_0000_0001, 300), (1 << 18, 4100)] {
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
