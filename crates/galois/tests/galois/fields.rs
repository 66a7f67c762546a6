use galois::{Embedding, Error, Extension, Field, Gf, Poly, PolyRing, notation};

use crate::rng;

pub fn check_laws<F: Field>(field: &F) {
    let mut rng = rng(1);
    let order = field.order();
    assert_eq!(field.inv(field.zero()), None);
    assert_eq!(field.big_element(&order), None);
    for _ in 0..12 {
        let [a, b, c] = [(); 3].map(|()| field.random(&mut rng));
        assert_eq!(field.mul(a, field.add(b, c)), field.add(field.mul(a, b), field.mul(c, a)));
        assert_eq!(field.mul(a, field.mul(b, c)), field.mul(field.mul(a, b), c));
        assert_eq!(field.add(field.sub(a, b), b), a);
        assert_eq!(field.add(a, field.neg(a)), field.zero());
        assert_eq!(field.big_pow(a, &order), a);
        assert_eq!(
            field.frobenius(field.add(a, b)),
            field.add(field.frobenius(a), field.frobenius(b))
        );
        assert!(field.is_zero(b) || field.div(field.mul(a, b), b) == Some(a));
        assert_eq!(field.big_element(&field.big_integer(a)), Some(a));
        assert_eq!(a.cmp(&b), field.big_integer(a).cmp(&field.big_integer(b)));
        assert_eq!(notation::element(field, &field.format(a)), Ok(a));
    }
    let x: Vec<_> = (0..40).map(|_| field.random(&mut rng)).chain([field.residue(-1)]).collect();
    for c in [x[0], field.residue(-1)] {
        let mut y = x.clone();
        field.add_scaled(&mut y, c, &x);
        assert!(y.into_iter().eq(x.iter().map(|&x| field.add(x, field.mul(c, x)))));
    }
    let a = field.random(&mut rng);
    assert_eq!(field.sqrt(field.mul(a, a)), Some(a.min(field.neg(a))));
}

#[test]
fn run_time_fields_obey_the_laws() {
    let largest_prime = u64::MAX - 58;
    let large = [
        1 << 21,
        1 << 63,
        3u64.pow(40),
        4_294_967_291u64.pow(2),
        2_642_239u64.pow(3),
        (1 << 63) - 25,
        largest_prime,
    ];
    for order in [2, 3, 4, 49, 256, 343, 1331, 65536, 65537, (1 << 32) - 5].into_iter().chain(large)
    {
        check_laws(&Gf::new(order).unwrap());
    }
    check_laws(&Gf::new(256).unwrap().with_modulus("a^8 + a^4 + a^3 + a + 1").unwrap());
    check_laws(&Gf::new(49).unwrap().with_modulus("3a^2 + 3").unwrap());
}

#[test]
fn tables_agree_with_polynomial_arithmetic() {
    for order in [8, 9, 125] {
        let flat = Gf::new(order).unwrap();
        let slow = Extension::<_, 3>::new(&flat.prime_field(), &flat.modulus()).unwrap();
        let same = |a| slow.element(u64::from(a)).unwrap();
        for (a, b) in flat.elements().flat_map(|a| flat.elements().map(move |b| (a, b))) {
            assert_eq!(same(flat.add(a, b)), slow.add(same(a), same(b)));
            assert_eq!(same(flat.mul(a, b)), slow.mul(same(a), same(b)));
        }
    }
}

#[test]
fn default_moduli_never_change() {
    let modulus = |order| {
        let field = Gf::new(order).unwrap();
        (PolyRing::new(&field.prime_field()).format(&field.modulus(), 'a'), field.is_conway())
    };
    assert_eq!(modulus(343), ("a^3 + 6*a^2 + 4".into(), true));
    assert_eq!(modulus(256), ("a^8 + a^4 + a^3 + a^2 + 1".into(), true));
    assert_eq!(modulus(7), ("a + 4".into(), true));
    assert_eq!(modulus(4_294_967_291u64.pow(2)), ("a^2 + 1".into(), false));
}

#[test]
fn bad_fields_are_refused() {
    for order in [0, 1, 6, 4_294_967_291 * 4_294_967_279] {
        assert_eq!(Gf::new(order), Err(Error::NotPrimePower(order)));
    }
    assert_eq!("2^64".parse::<Gf>(), Err(Error::FieldTooLarge));
    assert!(matches!("seven".parse::<Gf>(), Err(Error::FieldName(_))));
    let field = Gf::new(4).unwrap();
    assert!(matches!(field.with_modulus("a^2 + 1"), Err(Error::ReducibleModulus(_))));
    assert!(matches!(field.with_modulus("a^3 + a + 1"), Err(Error::ModulusDegree { .. })));
    assert!(matches!(Extension::<_, 2>::of_degree(&field, 3), Err(Error::ExtensionDegree { .. })));
    assert!(Extension::<_, 2>::new(&field, &Poly::monomial(field.one(), 2)).is_err());
}

fn check_embedding<A: Field, B: Field>(small: &A, large: &B) {
    let embedding = Embedding::new(small, large).unwrap();
    let mut rng = rng(2);
    assert_eq!(embedding.map(small.one()), large.one());
    for _ in 0..5 {
        let a = small.random(&mut rng);
        let b = small.random(&mut rng);
        let c = large.random(&mut rng);
        assert_eq!(embedding.map(small.mul(a, b)), large.mul(embedding.map(a), embedding.map(b)));
        assert_eq!(embedding.map(small.add(a, b)), large.add(embedding.map(a), embedding.map(b)));
        assert_eq!(embedding.preimage(embedding.map(a)), Some(a));
        assert_eq!(embedding.preimage(c).is_some(), large.big_pow(c, &small.order()) == c);
        assert_eq!(
            embedding.trace(large.mul(embedding.map(a), c)),
            small.mul(a, embedding.trace(c))
        );
        let cofactor = (large.order() - 1u8) / (small.order() - 1u8);
        assert_eq!(embedding.map(embedding.norm(c)), large.big_pow(c, &cofactor));
        let minimal = embedding.minimal_polynomial(c);
        assert!(PolyRing::new(small).is_irreducible(&minimal));
        let above = Poly::new(minimal.coefficients().iter().map(|&a| embedding.map(a)).collect());
        assert_eq!(PolyRing::new(large).evaluate(&above, c), large.zero());
    }
}

#[test]
fn towers_are_fields_and_equal_their_flat_forms() {
    let base = Gf::new(9).unwrap();
    let first = Extension::<_, 3>::of_degree(&base, 3).unwrap();
    let second = Extension::<_, 4>::of_degree(&first, 2).unwrap();
    let third = Extension::<_, 2>::of_degree(&second, 2).unwrap();
    check_laws(&third);
    check_embedding(&base, &second);
    check_embedding(&second, &Gf::new(3u64.pow(12)).unwrap());
    check_embedding(&Gf::new(81).unwrap(), &second);
    check_embedding(&base.prime_field(), &base);
    check_embedding(
        &Gf::new(16).unwrap().with_modulus("a^4 + a^3 + a^2 + a + 1").unwrap(),
        &Gf::new(256).unwrap(),
    );
    assert!(matches!(
        Embedding::new(&Gf::new(243).unwrap(), &second),
        Err(Error::NoEmbedding { .. })
    ));
    assert!(matches!(Embedding::new(&Gf::new(2).unwrap(), &base), Err(Error::NoEmbedding { .. })));

    let b = first.generator();
    assert_eq!(&first.minimal_polynomial(b), first.modulus());
    assert_eq!(first.trace(b), base.neg(first.modulus().coefficient(2)));
    assert_eq!(first.norm(b), base.neg(first.modulus().coefficient(0)));
    assert_eq!((first.restrict(b), first.restrict(first.one())), (None, Some(base.one())));
}

#[test]
fn extensions_go_past_64_bits() {
    let field = Extension::<_, 5>::of_degree(&Gf::new(u64::MAX - 58).unwrap(), 5).unwrap();
    assert_eq!((field.size(), field.order().bits()), (None, 320));
    check_laws(&field);
}
