//! Both algorithms against dense linear algebra, with cutoffs low enough for small inputs.

use ndarray::Array2;
use rand_chacha::{
    ChaCha8Rng,
    rand_core::{Rng, SeedableRng},
};

use super::*;
use crate::{Element, Engine, Gf, Poly, PolyRing, matrix};

type TestChain = (Option<Element>, Vec<Element>);

/// The conditions' values on a vector of polynomials that counts as having this degree.
fn residuals(
    field: &Gf,
    chains: &[TestChain],
    shift: &[i64],
    vector: &[Poly<Gf>],
    degree: i64,
) -> Vec<Element> {
    let ring = PolyRing::new(field);
    let rank = shift.len();
    let of_chain = |(point, values): &TestChain| {
        let order = values.len() / rank;
        let mut sum = Poly::zero();
        for (j, entry) in vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let local = match point {
                Some(point) => ring.taylor(entry, *point, order),
                None => entry.reversed((degree - shift[j]) as usize),
            };
            ring.add_product(
                &mut sum,
                &local,
                &Poly::new(values[j..].iter().step_by(rank).copied().collect()),
            );
        }
        (0..order).map(move |power| sum.coefficient(power))
    };
    chains.iter().flat_map(of_chain).collect()
}

fn check(field: &Gf, chains: &[TestChain], shift: &[i64], cutoff: usize) {
    let rank = shift.len();
    let mut conditions = Conditions::new(field, rank).with_cutoff(cutoff);
    for (point, values) in chains {
        conditions.push(*point, values.len() / rank).copy_from_slice(values);
    }
    let basis = conditions.clone().basis(shift, rank).unwrap();
    let narrow = conditions.basis(shift, 1).unwrap();
    let entry = |row: &[Element], j: usize| {
        Poly::<Gf>::new(row.iter().skip(j).step_by(rank).copied().collect())
    };
    let mut rows = Vec::new();
    for (index, &degree) in basis.degrees().iter().enumerate() {
        let vector: Vec<_> = (0..rank).map(|j| entry(&basis.row(index), j)).collect();
        assert!(
            vector
                .iter()
                .zip(shift)
                .all(|(p, shift)| p.is_zero() || p.len() as i64 - 1 + shift <= degree)
        );
        assert!(residuals(field, chains, shift, &vector, degree).iter().all(|&r| field.is_zero(r)));
        assert_eq!(narrow.row(index), vector[0].coefficients());
        rows.push(vector);
    }
    assert_eq!(
        crate::PolyMatrix::new(rank, rows)
            .unwrap()
            .weak_popov(PolyRing::new(field), shift)
            .unwrap()
            .len(),
        rank
    );
    for level in basis.degrees().iter().flat_map(|&degree| [degree - 1, degree]) {
        let monomials =
            (0..rank).flat_map(|j| (0..=level - shift[j]).map(move |power| (j, power as usize)));
        let system: Vec<_> = monomials
            .map(|(j, power)| {
                let mut vector = vec![Poly::zero(); rank];
                vector[j] = Poly::monomial(field.one(), power);
                residuals(field, chains, shift, &vector, level)
            })
            .collect();
        let dense =
            Array2::from_shape_fn((system.len(), system.first().map_or(0, Vec::len)), |(i, j)| {
                system[i][j]
            });
        let dimension: i64 = basis.degrees().iter().map(|degree| (level - degree + 1).max(0)).sum();
        assert_eq!(dimension as usize, system.len() - matrix::rank(field, dense.view()));
    }
}

/// Weighted conditions must give the basis of the problem with the weights written out.
fn check_weighted(field: &Gf, chains: &[TestChain], shift: &[i64], rng: &mut ChaCha8Rng) {
    let rank = shift.len();
    let weighted = rng.next_u32() as usize % (shift.len() + 1);
    let [mut plain, mut scaled] = [0; 2].map(|_| Conditions::new(field, rank));
    let (finite, infinite): (Vec<_>, Vec<_>) =
        chains.iter().partition(|(point, _)| point.is_some());
    let mut weights = Vec::new();
    for (point, values) in finite.into_iter().chain(infinite) {
        plain.push(*point, values.len() / rank).copy_from_slice(values);
        let own = scaled.push(*point, values.len() / rank);
        own.copy_from_slice(values);
        for condition in own.chunks_mut(rank) {
            weights.push(field.random(rng));
            field.scale(&mut condition[..weighted], weights[weights.len() - 1]);
        }
    }
    let packed = WeightedConditions::new(plain, weighted).unwrap();
    let whole = |basis: Interpolants<Gf>| {
        (basis.degrees.clone(), Vec::from_iter((0..rank).map(|row| basis.row(row))))
    };
    assert_eq!(packed.basis(&weights, shift, 1).map(whole), scaled.basis(shift, 1).map(whole));
    weights.push(field.one());
    assert!(packed.basis(&weights, shift, 1).is_err());
}

#[test]
fn bases_give_every_solution_of_every_degree() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for order in [2, 3, 16, 17, 27, 49, 97, 289, 343, 1024, 65537, 1 << 24, (1 << 61) - 1] {
        for engine in Engine::available() {
            let field = Gf::new(order).unwrap().with_engine(engine).unwrap();
            for round in 0..4 {
                let rank = 1 + rng.next_u32() as usize % 7;
                let shift: Vec<_> = (0..rank).map(|_| i64::from(rng.next_u32() % 9) - 4).collect();
                let mut chains = Vec::new();
                for _ in 0..rng.next_u32() % 24 {
                    let point =
                        (round < 2 || rng.next_u32() % 8 != 0).then(|| field.random(&mut rng));
                    for _ in 0..1 + rng.next_u32() % if round % 2 == 0 { 2 } else { 7 } {
                        let order = 1 + rng.next_u32() as usize % if round == 0 { 1 } else { 3 };
                        let sparse = |_| {
                            if rng.next_u32() % 4 == 0 {
                                field.zero()
                            } else {
                                field.random(&mut rng)
                            }
                        };
                        chains.push((point, (0..order * rank).map(sparse).collect()));
                    }
                }
                check(&field, &chains, &shift, usize::MAX);
                check(&field, &chains, &shift, 2);
                check_weighted(&field, &chains, &shift, &mut rng);
            }
        }
    }
}

#[test]
fn transforms_and_tables_agree_with_horners_rule() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for order in [2, 9, 256, 257, 343, 625, 769, 2187, 4096] {
        let field = Gf::new(order).unwrap();
        let points: Vec<_> = (0..300).map(|_| field.random(&mut rng)).collect();
        let transform = crate::transform::Chain::new(&field, points.len())
            .expect("these fields have fast chains");
        for len in [0, 1, 7, 64, 65, 200, 700] {
            let interleaved: Vec<_> = (0..2 * len).map(|_| field.random(&mut rng)).collect();
            let entry = |j: usize| {
                Poly::<Gf>::new(interleaved.iter().skip(j).step_by(2).copied().collect())
            };
            let horner =
                |&point: &Element| [0, 1].map(|j| PolyRing::new(&field).evaluate(&entry(j), point));
            for cutoff in [0, usize::MAX / 2] {
                let values = Evaluator::with_cutoff(&field, points.clone(), cutoff)
                    .evaluate(2, &interleaved);
                assert_eq!(values, points.iter().flat_map(horner).collect::<Vec<_>>());
            }
            if let Some(nodes) = transform.points(len).filter(|_| len > 0) {
                let mut values =
                    Rows::from_rows(&field, 2, &nodes.iter().map(horner).collect::<Vec<_>>());
                transform.interpolate(&mut values);
                assert_eq!(
                    (0..len).flat_map(|power| values.row(power)).collect::<Vec<_>>(),
                    interleaved
                );
            }
        }
    }
}

#[test]
fn split_products_and_remainders_agree_with_polynomials() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (order, parts) in
        [(101, 2), (10201, 3), (1000003, 5), ((1 << 61) - 1, 4), (0xFFFF_FFFF_0000_0001, 4)]
    {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        let sizes = splitting::Sizes { parts, direct: parts };
        let splitting = splitting::Splitting::new(&field, sizes);
        let mut random = |height: usize, width: usize, len: usize| {
            let mut matrix = MatrixPolynomial::zeros(&field, height, width, len);
            (0..len).for_each(|power| {
                matrix.coefficients.store(
                    power,
                    0,
                    (0..height * width).map(|_| field.random(&mut rng)),
                )
            });
            matrix
        };
        let entry = |matrix: &MatrixPolynomial<Gf>, row: usize, column: usize| {
            Poly::<Gf>::new(
                (0..matrix.len())
                    .map(|power| matrix.coefficient(row, column, power as i64))
                    .collect(),
            )
        };
        for (first, second) in [(0, 3), (1, 1), (2, 50), (25, 25), (26, 7), (61, 64), (90, 1)] {
            let left = random(2, 3, first);
            let right = random(3, 7, second);
            let product = splitting.product(&left, &right);
            let points = random(1, first, 1).coefficients.row(0);
            let values = splitting.evaluate(&right.coefficients, &points);
            for (row, column) in (0..2).flat_map(|row| (0..7).map(move |column| (row, column))) {
                let mut sum = Poly::zero();
                (0..3).for_each(|k| {
                    ring.add_product(&mut sum, &entry(&left, row, k), &entry(&right, k, column))
                });
                assert_eq!(entry(&product, row, column), sum, "{field}");
                for (index, &point) in points.iter().enumerate() {
                    assert_eq!(
                        values.get(index, 7 * row + column),
                        ring.evaluate(&entry(&right, row, column), point)
                    );
                }
            }
        }
    }
}
