use galois::{Engine, Field, Gf, Poly, PolyMatrix, PolyRing, rand_chacha::ChaCha8Rng};

use crate::rng;

fn random(field: &Gf, len: usize, rng: &mut ChaCha8Rng) -> Poly<Gf> {
    Poly::new((0..len).map(|_| field.random(rng)).collect())
}

#[test]
fn products_equal_the_convolution_and_divide_back() {
    let mut rng = rng(8);
    let fields = [2, 343, 65536, 63001, 65537, (1 << 61) - 1].into_iter().flat_map(|order| {
        Engine::available().map(move |engine| Gf::new(order).unwrap().with_engine(engine).unwrap())
    });
    for field in fields {
        let ring = PolyRing::new(&field);
        for (left, right) in
            [(0, 3), (1, 1), (40, 41), (33, 200), (150, 97), (257, 300), (2100, 1100)]
        {
            let a = random(&field, left, &mut rng);
            let rest = random(&field, right - 1, &mut rng);
            let mut ends = || Poly::monomial(field.random(&mut rng).max(field.one()), 0);
            let lowest = ends();
            let leading = ends().shifted(right);
            let b = ring
                .add(&ring.add(&lowest, &leading), &random(&field, right - 1, &mut rng).shifted(1));
            let mut convolution = vec![field.zero(); left + right];
            for (power, &c) in a.coefficients().iter().enumerate() {
                field.add_scaled(&mut convolution[power..], c, b.coefficients());
            }
            let product = ring.mul(&a, &b);
            assert_eq!(product, Poly::new(convolution), "{field}");
            for len in [30, 130, 1000] {
                assert_eq!(ring.series_div(&product, &b, len), Some(a.truncated(len)), "{field}");
            }
            for divisor in [&b, &lowest] {
                let low = rest.truncated(divisor.len() - 1);
                let sum = ring.add(&ring.mul(&a, divisor), &low);
                assert_eq!(ring.div_rem(&sum, divisor), (a.clone(), low), "{field}");
            }
            let mut sum = rest.clone();
            ring.add_product(&mut sum, &a, &b.shifted(2));
            assert_eq!(ring.div_rem(&sum, &b.shifted(2)), (a, rest), "{field}");
        }
    }
}

/// Lengths just past a power of 2 leave some coefficients outside the transform.
#[test]
fn products_of_long_matrices_are_those_of_their_entries() {
    let mut rng = rng(9);
    for order in [1024, 65536, 65537, 0xFFFF_FFFF_0000_0001] {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        for (left, right, len) in
            [(513, 513, usize::MAX), (1030, 1024, 1027), (400, 900, 700), (1540, 2570, 5000)]
        {
            let mut matrix = |height, width, len: usize| {
                PolyMatrix::from_fn(height, width, |i, j| {
                    random(&field, [len, len - 3, 0, 5][(i + 2 * j) % 4], &mut rng)
                })
            };
            let (a, b) = (matrix(2, 3, left), matrix(3, 2, right));
            let entry = |i: usize, j: usize| {
                let mut sum = vec![field.zero(); left + right];
                for (own, other) in a.rows()[i].iter().zip(b.rows()) {
                    for (power, &c) in own.coefficients().iter().enumerate() {
                        field.add_scaled(&mut sum[power..], c, other[j].coefficients());
                    }
                }
                Poly::new(sum).truncated(len)
            };
            let expected = PolyMatrix::from_fn(2, 2, entry);
            assert_eq!(a.series_product(ring, &b, len).unwrap(), expected, "{field}");
            let first_row = b.combine(ring, &a.rows()[0]);
            assert_eq!(first_row[0].truncated(len), expected.rows()[0][0], "{field}");
        }
    }
}

#[test]
fn factors_multiply_back_and_roots_equal_brute_force() {
    let mut rng = rng(9);
    for order in [2, 3, 4, 25, 256, (1 << 61) - 1] {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        for exponent in 1..=6 {
            let mut monic =
                |len| ring.add(&random(&field, len, &mut rng), &Poly::monomial(field.one(), len));
            let a = ring
                .mul(&ring.pow(&monic(3), exponent), &ring.mul(&monic(9), &ring.pow(&monic(2), 2)));
            let factors = ring.factor(&a);
            assert!(
                factors.iter().all(|(factor, _)| ring.is_irreducible(factor))
                    && factors.is_sorted_by(|a, b| a.0 < b.0)
            );
            assert_eq!(
                factors.iter().fold(ring.one(), |product, (factor, k)| ring
                    .mul(&product, &ring.pow(factor, *k))),
                a
            );
            if order < 1000 {
                let roots: Vec<_> =
                    field.elements().filter(|&x| field.is_zero(ring.evaluate(&a, x))).collect();
                assert_eq!((ring.root_count(&a), ring.roots(&a)), (roots.len(), roots));
            }
        }
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    let field = Gf::new(2).unwrap();
    let octic = |bits: i64| Poly::new((0..=8).map(|i| field.residue(bits >> i)).collect());
    assert_eq!(
        (256..512).filter(|&bits| PolyRing::new(&field).is_irreducible(&octic(bits))).count(),
        (256 - 16) / 8
    );
}

#[test]
fn normal_forms_keep_the_module_and_the_determinant() {
    let field = Gf::new(9).unwrap();
    let mut rng = rng(10);
    let ring = PolyRing::new(&field);
    for size in 1..=5 {
        let matrix =
            PolyMatrix::from_fn(size, size, |i, j| random(&field, (i + 2 * j) % 4 + 1, &mut rng));
        let values: Vec<_> = (0..size).map(|_| random(&field, 3, &mut rng)).collect();
        let (determinant, solution) = matrix.solve(ring, &values).unwrap().unwrap();
        assert_eq!(
            matrix.combine(ring, &solution),
            values.iter().map(|value| ring.mul(value, &determinant)).collect::<Vec<_>>()
        );

        let hermite = matrix.hermite(ring);
        assert_eq!(
            (0..size).fold(ring.one(), |product, i| ring.mul(&product, &hermite[(i, i)])),
            ring.monic(&determinant)
        );
        assert!(
            (0..size).all(|j| (0..j).all(
                |i| hermite[(j, i)].is_zero() && hermite[(i, j)].len() < hermite[(j, j)].len()
            ))
        );
        assert_eq!(matrix.hermite_modulo(ring, &determinant), hermite);

        let shift: Vec<i64> = (0..size as i64).map(|j| 3 * j - 4).collect();
        let mut reduced = PolyMatrix::new(size, [matrix.rows(), hermite.rows()].concat()).unwrap();
        let degrees = reduced.weak_popov(ring, &shift).unwrap();
        assert_eq!(
            degrees.iter().sum::<i64>(),
            determinant.len() as i64 - 1 + shift.iter().sum::<i64>()
        );
        assert_eq!(reduced.hermite(ring), hermite);
    }
}

/// Long rows are packed on the vector engines, and stay plain on the portable one.
#[test]
fn packed_and_plain_rows_reduce_alike() {
    let mut rng = rng(11);
    for (order, counted) in [(2, 3), (343, 2), (65536, 4), (65537, 1)] {
        let field = Gf::new(order).unwrap();
        let mut entry =
            |row: usize, column: usize| random(&field, 20 + 9 * ((row + 2 * column) % 5), &mut rng);
        let rows = (0..5).map(|row| (0..4).map(|column| entry(row, column)).collect());
        let matrix = PolyMatrix::new(4, rows.collect()).unwrap();
        let reduced = |engine: Engine| {
            let field = field.with_engine(engine).unwrap();
            let mut matrix = matrix.clone();
            let degrees = matrix.weak_popov(PolyRing::new(&field), &vec![0; counted]).unwrap();
            (degrees, matrix.rows().to_vec())
        };
        // More random rows than columns span everything, or nearly.
        let plain = reduced(Engine::Portable);
        assert!(plain.0.len() == counted && plain.0.iter().sum::<i64>() < 10, "{:?}", plain.0);
        assert!(Engine::available().all(|engine| reduced(engine) == plain), "{field}");
    }
}
