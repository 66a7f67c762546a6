//! Safe calls with wild sizes, indices and elements must end in an error or a panic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use galois::{
    Embedding, Error, Extension, Field, Gf, Poly, PolyMatrix, PolyRing, Rows,
    interpolation::{Conditions, Evaluator},
    matrix,
    ndarray::array,
};

/// One field for each layout of rows.
const ORDERS: [u64; 5] = [256, 65536, 343, 65537, (1 << 61) - 1];

fn panics<T>(call: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(call)).is_err()
}

#[test]
fn sizes_that_overflow_panic() {
    let half = 1 << (usize::BITS - 1);
    for field in ORDERS.map(|order| Gf::new(order).unwrap()) {
        for (height, width) in
            [(half, 64), (half, 128), (half / 32, 4096), (2, usize::MAX), (4, half)]
        {
            assert!(panics(|| Rows::zeros(&field, height, width)), "{field} {height}x{width}");
        }
        let rows = Rows::zeros(&field, 4, 4);
        assert!(panics(|| rows.left_series_product(&[], half, 1)), "{field}");
        assert!(panics(|| Conditions::new(&field, 4).push(None, half).len()), "{field}");
    }
}

#[test]
fn indices_outside_the_matrix_panic() {
    for field in ORDERS.map(|order| Gf::new(order).unwrap()) {
        let one = field.one();
        let mut rows = Rows::zeros(&field, 2, 3);
        let far = 1 << (usize::BITS - 6);
        for (row, column) in [(0, 3), (0, 5), (2, 0), (far, 0), (0, usize::MAX), (1, usize::MAX)] {
            assert!(panics(|| rows.set(row, column, one)), "{field} ({row}, {column})");
            assert!(panics(|| rows.get(row, column)), "{field} ({row}, {column})");
        }
        assert!(panics(|| rows.write(0, 2, &[one, one])));
        assert!(panics(|| rows.add_scaled(2, one, 0)) && panics(|| rows.add_scaled(0, one, far)));
        assert!(panics(|| rows.eliminate(3, &mut vec![0, 1])));
        assert!(panics(|| rows.eliminate_all([0], &mut [0, far])));
        assert_eq!(rows.to_array(), Rows::zeros(&field, 2, 3).to_array());
    }
}

#[test]
fn elements_of_a_larger_field_are_stopped_at_the_boundary() {
    let field = Gf::new(16).unwrap();
    let ring = PolyRing::new(&field);
    let foreign = Gf::new(256).unwrap().element(200).unwrap();
    let square = array![[foreign]];
    let polynomial = Poly::new(vec![foreign, field.one(), field.one()]);
    let polynomials = PolyMatrix::new(1, vec![vec![polynomial.clone()]]).unwrap();
    let mut conditions = Conditions::new(&field, 1);
    conditions.push(Some(field.one()), 1)[0] = foreign;

    let errors = [
        matrix::product(&field, square.view(), square.view()).err(),
        matrix::solve(&field, square.view(), &[field.one()]).err(),
        Extension::<_, 2>::new(&field, &polynomial).err(),
        polynomials.product(ring, &polynomials).err(),
        polynomials.solve(ring, &[ring.one()]).err(),
        polynomials.clone().weak_popov(ring, &[0]).err(),
        conditions.basis(&[0], 1).err(),
    ];
    assert_eq!(errors, [const { Some(Error::ForeignElement) }; 7]);

    let subfield = Embedding::new(&Gf::new(4).unwrap(), &field).unwrap();
    assert!(panics(|| matrix::rank(&field, square.view())));
    assert!(panics(|| Rows::zeros(&field, 1, 1).set(0, 0, foreign)));
    assert!(panics(|| Rows::zeros(&field, 2, 1).add_scaled(0, foreign, 1)));
    assert!(panics(|| Evaluator::new(&field, vec![foreign])));
    assert!(panics(|| ring.factor(&polynomial)) && panics(|| ring.roots(&polynomial)));
    assert!(panics(|| subfield.map(foreign)) && panics(|| subfield.trace(foreign)));
}
