use galois::{
    BitRows, Element, Engine, Field, Gf, Poly, PolyRing, Rows, matrix,
    ndarray::Array2,
    rand_chacha::{ChaCha8Rng, rand_core::Rng},
};

use crate::rng;

/// Every kernel family, with the largest digits and the most planes of each, and fields with none.
const ORDERS: [u64; 22] = [
    2,
    16,
    256,
    512,
    65536,
    3,
    13,
    49,
    343,
    1331,
    28561,
    15625,
    59049,
    17,
    65537,
    (1 << 31) - 1,
    63001,
    50653,
    1 << 17,
    (1 << 31) + 11,
    (1 << 61) - 1,
    u64::MAX - 58,
];

pub fn fields() -> impl Iterator<Item = Gf> {
    ORDERS.into_iter().flat_map(|order| {
        let field = Gf::new(order).unwrap();
        Engine::available().map(move |engine| field.with_engine(engine).unwrap())
    })
}

pub fn random(field: &Gf, shape: (usize, usize), rng: &mut ChaCha8Rng) -> Array2<Element> {
    Array2::from_shape_simple_fn(shape, || field.random(rng))
}

fn slow_product(field: &Gf, a: &Array2<Element>, b: &Array2<Element>) -> Array2<Element> {
    Array2::from_shape_fn((a.nrows(), b.ncols()), |(i, j)| {
        field.dot(&a.row(i).to_vec(), &b.column(j).to_vec())
    })
}

#[test]
fn products_on_every_engine_equal_the_definition() {
    let mut rng = rng(4);
    for field in fields() {
        let largest = field.element(field.size().unwrap() - 1).unwrap();
        for (rows, inner, columns) in [(0, 3, 2), (2, 0, 2), (1, 1, 1), (3, 70, 449), (2, 200, 17)]
        {
            let a = random(&field, (rows, inner), &mut rng);
            let b = random(&field, (inner, columns), &mut rng);
            for (a, b) in [
                (a.mapv(|_| largest), b.mapv(|_| largest)),
                (a.mapv(|_| field.one()), b.mapv(|_| largest)),
                (a, b),
            ] {
                assert_eq!(
                    matrix::product(&field, a.view(), b.view()).unwrap(),
                    slow_product(&field, &a, &b),
                    "{field}"
                );
            }
        }
    }
}

#[test]
fn entrywise_products_on_every_engine_give_powers() {
    let mut rng = rng(5);
    for field in fields() {
        let edges = [field.zero(), field.element(field.size().unwrap() - 1).unwrap()];
        let points: Vec<_> = (0..100).map(|_| field.random(&mut rng)).chain(edges).collect();
        let mut monomial = vec![field.zero(); 150];
        monomial.push(field.one());
        let values =
            galois::interpolation::Evaluator::new(&field, points.clone()).evaluate(1, &monomial);
        assert_eq!(
            values,
            points.iter().map(|&point| field.pow(point, 150)).collect::<Vec<_>>(),
            "{field}"
        );
    }
}

#[test]
fn echelon_recovers_a_planted_form() {
    let mut rng = rng(6);
    for field in fields() {
        for (height, width, step) in [
            (0, 4, 1),
            (4, 0, 1),
            (5, 9, 2),
            (70, 70, 1),
            (80, 150, 1),
            (90, 200, 3),
            (40, 300, 130),
        ] {
            let pivots: Vec<usize> = (step - 1..width).step_by(step).take(height).collect();
            let mut planted = random(&field, (pivots.len(), width), &mut rng);
            for ((row, column), entry) in planted.indexed_iter_mut() {
                if column <= pivots[row] || pivots.contains(&column) {
                    *entry = field.residue(i64::from(column == pivots[row]));
                }
            }
            // Unit triangular in its last rows, upside down: of full rank, and it needs row swaps.
            let mut mixer = random(&field, (height, pivots.len()), &mut rng);
            for ((row, column), entry) in mixer.indexed_iter_mut().filter(|((row, column), _)| {
                *column <= height - 1 - row && height - row <= pivots.len()
            }) {
                *entry = field.residue(i64::from(column == height - 1 - row));
            }
            let mixed = matrix::product(&field, mixer.view(), planted.view()).unwrap();
            assert_eq!(
                matrix::echelon(&field, mixed.view()),
                (planted, pivots),
                "{field} {height}x{width}"
            );
        }
    }
}

#[test]
fn columns_are_cleared_by_the_first_row_that_can() {
    let mut rng = rng(8);
    for field in fields() {
        for (height, width) in [(0, 3), (6, 5), (9, 30), (12, 150)] {
            let sparse = random(&field, (height, width), &mut rng)
                .mapv(|entry| if rng.next_u32().is_multiple_of(3) { field.zero() } else { entry });
            let columns: Vec<_> = (0..7).map(|_| rng.next_u32() as usize % width).collect();
            let mut expected = sparse.clone();
            let mut pivots = Vec::new();
            let mut rest = Vec::from_iter((1..height).rev());
            let mut rows = Rows::from_array(&field, sparse.view());
            let mut active = rest.clone();
            for &column in &columns {
                let Some(index) =
                    rest.iter().position(|&row| !field.is_zero(expected[[row, column]]))
                else {
                    continue;
                };
                let pivot = expected.row(rest[index]).to_vec();
                pivots.push(rest.remove(index));
                for &row in &rest {
                    let factor =
                        field.neg(field.div(expected[[row, column]], pivot[column]).unwrap());
                    field.add_scaled(expected.row_mut(row).as_slice_mut().unwrap(), factor, &pivot);
                }
            }
            assert_eq!(rows.eliminate_all(columns, &mut active), pivots.len(), "{field}");
            assert_eq!((rows.to_array(), active), (expected, [pivots, rest].concat()), "{field}");
        }
    }
}

#[test]
fn series_products_are_truncated_polynomial_products() {
    let mut rng = rng(9);
    for field in fields() {
        let ring = PolyRing::new(&field);
        for (terms, lag, width) in [(0, 1, 4), (9, 1, 9), (5, 3, 7), (40, 2, 70), (3, 80, 70)] {
            let left = random(&field, (terms, 6), &mut rng);
            let right = random(&field, (3, width), &mut rng);
            let product = Rows::from_array(&field, right.view()).left_series_product(
                left.as_slice().unwrap(),
                2,
                lag,
            );
            for row in 0..2 {
                let mut sum = Poly::zero();
                for (term, j) in (0..terms).flat_map(|term| (0..3).map(move |j| (term, j))) {
                    let monomial = Poly::monomial(left[[term, 3 * row + j]], term * lag);
                    ring.add_product(&mut sum, &monomial, &Poly::new(right.row(j).to_vec()));
                }
                assert_eq!(
                    product.row(row),
                    Vec::from_iter((0..width).map(|power| sum.coefficient(power))),
                    "{field}"
                );
            }
        }
    }
}

#[test]
fn kernels_and_solutions_satisfy_their_equations() {
    let field = Gf::new(343).unwrap();
    let mut rng = rng(7);
    for rank in 0..6 {
        let a = slow_product(
            &field,
            &random(&field, (7, rank), &mut rng),
            &random(&field, (rank, 5), &mut rng),
        );
        let kernel = matrix::kernel(&field, a.view());
        assert_eq!(
            (matrix::rank(&field, a.view()), matrix::rank(&field, kernel.view())),
            (rank, 5 - rank)
        );
        assert!(
            slow_product(&field, &a, &kernel.t().to_owned())
                .iter()
                .all(|&entry| field.is_zero(entry))
        );
        let values = slow_product(&field, &a, &random(&field, (5, 1), &mut rng)).column(0).to_vec();
        let solution = matrix::solve(&field, a.view(), &values).unwrap().unwrap();
        assert!(
            a.rows()
                .into_iter()
                .zip(&values)
                .all(|(row, &value)| field.dot(&row.to_vec(), &solution) == value)
        );
        assert_eq!(
            matrix::solve(&field, a.view(), &random(&field, (1, 7), &mut rng).row(0).to_vec()),
            Ok(None)
        );
        assert!(
            matrix::solve(&field, a.view(), &[]).is_err()
                && matrix::product(&field, a.view(), a.view()).is_err()
        );
    }
}

/// Over GF(4), a matrix of zeros and ones has the same echelon form, and takes the general elimination.
#[test]
fn bits_have_the_echelon_form_of_the_general_elimination() {
    let mut rng = rng(0);
    let [two, four] = [2, 4].map(|order| Gf::new(order).unwrap());
    for (height, width, sparseness) in [
        (0, 5, 2),
        (5, 0, 2),
        (1, 1, 1),
        (64, 64, 2),
        (200, 130, 2),
        (150, 2200, 2),
        (300, 300, 150),
        (140, 70, 1),
    ] {
        let entries =
            Array2::from_shape_fn((height, width), |_| rng.next_u32().is_multiple_of(sparseness));
        let mut bits = BitRows::zeros(0, width);
        entries.rows().into_iter().for_each(|row| bits.push(BitRows::pack(row.iter().copied())));
        let over = |field: &Gf| {
            matrix::echelon(field, entries.mapv(|bit| field.residue(bit.into())).view())
        };
        let (expected, pivots) = over(&four);
        assert_eq!(bits.echelon(), pivots);
        assert!(
            expected.indexed_iter().all(|((i, j), &entry)| bits.get(i, j) != four.is_zero(entry))
        );
        assert_eq!(over(&two), (expected, pivots));
    }
}

#[test]
fn distances_between_rows_of_bit_planes_follow_the_definition() {
    let mut rng = rng(5);
    for (planes, blocks) in [(1, 1), (1, 2), (1, 3), (2, 1), (3, 1), (4, 1), (5, 2)] {
        let stride = planes * blocks;
        let mut rows = BitRows::zeros(0, 64 * stride);
        (0..99).for_each(|_| rows.push(std::iter::repeat_with(|| rng.next_u64() & rng.next_u64())));
        let distance = |row: usize| {
            let differs = |symbol: &usize| {
                let columns =
                    (0..planes).map(|plane| (symbol / 64 * planes + plane) * 64 + symbol % 64);
                columns.into_iter().any(|column| rows.get(row, column) != rows.get(0, column))
            };
            (0..64 * blocks).filter(differs).count()
        };
        for range in [0..0, 0..5, 1..2, 1..99] {
            let mut histogram = vec![0; 64 * blocks + 1];
            rows.count_distances(range.clone(), rows.row(0), planes, &mut histogram);
            range.clone().for_each(|row| histogram[distance(row)] -= 1);
            assert!(histogram.iter().all(|&count| count == 0));
            for bound in [0, 30, u32::MAX] {
                let least = range.clone().map(|row| distance(row) as u32).fold(bound, u32::min);
                assert_eq!(rows.least_distance(range.clone(), rows.row(0), planes, bound), least);
            }
        }
    }
}

#[test]
fn a_byte_matrix_gives_the_sums_of_its_definition_on_every_engine() {
    use galois::{
        ByteMatrix, Engine,
        rand_chacha::{ChaCha8Rng, rand_core::SeedableRng},
    };
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (engine, order) in
        Engine::available().flat_map(|engine| [2, 32, 256].map(|order| (engine, order)))
    {
        let field = Gf::new(order).unwrap().with_engine(engine).unwrap();
        for (height, width, len) in [(1, 1, 0), (2, 3, 1), (3, 5, 128), (4, 10, 300), (7, 2, 129)] {
            let mut random =
                |count: usize| Vec::from_iter((0..count).map(|_| field.random(&mut rng)));
            let (entries, sources) =
                (random(height * width), Vec::from_iter((0..width).map(|_| random(len))));
            let Some(matrix) = ByteMatrix::new(&field, &entries) else {
                assert_eq!(engine, Engine::Portable);
                continue;
            };
            let bytes = |row: &Vec<galois::Element>| {
                Vec::from_iter(row.iter().map(|&a| u64::from(a) as u8))
            };
            let sum = |factors: &[galois::Element]| {
                let mut sum = vec![field.zero(); len];
                factors
                    .iter()
                    .zip(&sources)
                    .for_each(|(&c, source)| field.add_scaled(&mut sum, c, source));
                bytes(&sum)
            };
            let sums = Vec::from_iter(entries.chunks(width).map(sum));
            let sources = Vec::from_iter(sources.iter().map(bytes));
            for written in 0..=height {
                let mut targets = vec![vec![0xff; len]; written];
                let are_zero = matrix.apply(
                    &Vec::from_iter(sources.iter().map(Vec::as_slice)),
                    &mut Vec::from_iter(targets.iter_mut().map(Vec::as_mut_slice)),
                );
                assert_eq!(
                    (&targets[..], are_zero),
                    (&sums[..written], sums[written..].iter().flatten().all(|&a| a == 0))
                );
            }
        }
    }
}
