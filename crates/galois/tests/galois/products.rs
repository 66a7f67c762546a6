//! Products of vectors and matrices, and long products of polynomials, against their definitions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use galois::{Accumulator, Cancellation, Element, Field, Gf, Poly, PolyRing, Rows, matrix};

use crate::{
    linear::{fields, random},
    rng,
};

fn by_definition(
    field: &Gf,
    factors: &[Element],
    matrix: &Rows<Gf>,
    rows: &[usize],
) -> Vec<Element> {
    let entry = |column: usize| {
        let terms = factors
            .iter()
            .zip(rows)
            .map(|(&factor, &row)| field.mul(factor, matrix.get(row, column)));
        terms.fold(field.zero(), |sum, term| field.add(sum, term))
    };
    (0..matrix.width()).map(entry).collect()
}

#[test]
fn accumulators_sum_the_rows() {
    let mut rng = rng(1);
    for field in fields() {
        for (height, width) in [(0, 5), (3, 0), (1, 1), (70, 33), (9, 200)] {
            let matrix = Rows::from_array(&field, random(&field, (height, width), &mut rng).view());
            let integers: Vec<u16> =
                (0..height).map(|_| u64::from(field.random(&mut rng)) as u16).collect();
            let factors: Vec<_> =
                integers.iter().map(|&integer| field.element(integer.into()).unwrap()).collect();
            let rows = Vec::from_iter(0..height);
            let expected = by_definition(&field, &factors, &matrix, &rows);

            let mut sum = Accumulator::new(&field, width);
            let mut entries = vec![field.zero(); width];
            for way in 0..3 {
                sum.clear();
                assert!(sum.is_zero());
                match way {
                    0 => sum.add_product(&factors, &matrix),
                    1 => sum.add_integer_product(&integers, &matrix),
                    _ => sum.add_rows(&factors, &matrix, &rows),
                }
                sum.read(&mut entries);
                assert_eq!(entries, expected, "{field}");
            }
            let mut zeros = Vec::new();
            sum.find_zeros(&mut zeros);
            assert_eq!(
                zeros,
                Vec::from_iter((0..width).filter(|&column| field.is_zero(expected[column])))
            );
            assert_eq!(sum.is_zero(), zeros.len() == width);
        }
    }
}

#[test]
fn accumulators_refuse_what_does_not_fit() {
    let field = Gf::new(16).unwrap();
    let matrix = Rows::zeros(&field, 2, 3);
    let one = [field.one()];
    type Misuse<'a> = &'a dyn Fn(&mut Accumulator<Gf>);
    let misuses: [Misuse; 6] = [
        &|sum| sum.add_integer_product(&[16u8], &matrix),
        &|sum| sum.add_integer_product(&[1u8; 3], &matrix),
        &|sum| sum.add_rows(&one, &matrix, &[usize::MAX]),
        &|sum| sum.add_product(&one, &Rows::zeros(&field, 2, 4)),
        &|sum| sum.add_product(&one, &Rows::zeros(&Gf::new(1024).unwrap(), 2, 3)),
        &|sum| sum.read_columns(&[3], &mut [field.zero()]),
    ];
    for misuse in misuses {
        assert!(
            catch_unwind(AssertUnwindSafe(|| misuse(&mut Accumulator::new(&field, 3)))).is_err()
        );
    }
}

#[test]
fn cancelling_agrees_with_the_ranks() {
    let mut rng = rng(2);
    for field in fields() {
        for (count, width, is_in_span) in
            [(0, 3, true), (0, 3, false), (2, 1, true), (5, 9, false), (5, 9, true), (40, 90, true)]
        {
            let array = random(&field, (count + 2, width), &mut rng);
            let matrix = Rows::from_array(&field, array.view());
            let rows = Vec::from_iter((1..=count).rev());
            let columns = Vec::from_iter((0..width).filter(|column| column % 4 != 1));
            let factors: Vec<_> = rows.iter().map(|_| field.random(&mut rng)).collect();
            let vector = if is_in_span {
                by_definition(&field, &factors, &matrix, &rows)
            } else {
                matrix.row(0)
            };

            let chosen =
                |row: &Vec<Element>| columns.iter().map(|&column| row[column]).collect::<Vec<_>>();
            let mut all: Vec<_> = rows.iter().map(|&row| chosen(&matrix.row(row))).collect();
            let rank_of =
                |all: &[Vec<Element>]| Rows::from_rows(&field, columns.len(), all).echelon().len();
            let rank = rank_of(&all);
            all.push(chosen(&vector));
            match matrix.cancel(&vector, &rows, &columns) {
                Cancellation::None => assert_eq!(rank_of(&all), rank + 1),
                Cancellation::Several => assert!(rank < count && rank_of(&all) == rank),
                Cancellation::Unique(found) => {
                    let sum = by_definition(&field, &found, &matrix, &rows);
                    assert!(
                        rank == count
                            && columns
                                .iter()
                                .all(|&column| sum[column] == field.neg(vector[column]))
                    );
                }
            }
        }
    }
}

#[test]
fn panels_of_plain_rows_keep_the_kernel() {
    let field = Gf::new(0xFFFF_FFFF_0000_0001).unwrap();
    let [left, right] = [(150, 135), (135, 170)].map(|shape| random(&field, shape, &mut rng(3)));
    let product = matrix::product(&field, left.view(), right.view()).unwrap();
    assert_eq!(
        product[[149, 169]],
        by_definition(
            &field,
            &left.row(149).to_vec(),
            &Rows::from_array(&field, right.view()),
            &Vec::from_iter(0..135)
        )[169]
    );
    let kernel = matrix::kernel(&field, product.view());
    let images = matrix::product(&field, product.view(), kernel.t()).unwrap();
    assert!(kernel.nrows() == 170 - 135 && images.iter().all(|&entry| field.is_zero(entry)));
}

#[test]
fn long_products_have_the_values_of_their_factors() {
    let mut rng = rng(4);
    for (order, lengths) in [
        (0xFFFF_FFFF_0000_0001, [256, 770]),
        (998_244_353, [8192, 8200]),
        (3u64.pow(16), [256, 257]),
    ] {
        let field = Gf::new(order).unwrap();
        let ring = PolyRing::new(&field);
        let [a, b] =
            lengths.map(|len| Poly::new((0..len).map(|_| field.random(&mut rng)).collect()));
        let product = ring.mul(&a, &b);
        assert_eq!(product.len(), a.len() + b.len() - 1);
        for point in (0..4).map(|_| field.random(&mut rng)) {
            assert_eq!(
                ring.evaluate(&product, point),
                field.mul(ring.evaluate(&a, point), ring.evaluate(&b, point))
            );
        }
    }
}

#[test]
fn inverses_and_orders_meet_their_definitions() {
    for order in [2, 16, 101, 343] {
        let field = Gf::new(order).unwrap();
        let mut inverses: Vec<_> = field.elements().collect();
        field.invert_all(&mut inverses);
        for (a, inverse) in field.elements().zip(inverses) {
            assert_eq!(inverse, field.inv(a).unwrap_or_default());
            assert_eq!(
                field.multiplicative_order(a),
                (1..order).find(|&n| field.pow(a, n) == field.one())
            );
        }
    }
}
