use galois::{FfField, Field as _, Fp, Fq, Gf, Modulus, ff::Field};

use crate::{fields::check_laws, rng};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Conway;

impl Modulus<2> for Conway {
    const COEFFICIENTS: [u64; 2] = [3, 6];
}

impl Modulus<4> for Conway {
    const COEFFICIENTS: [u64; 4] = [1, 1, 0, 0];
}

fn check_ff_laws<T: Field>(is_odd: bool) {
    let mut rng = rng(3);
    assert!(bool::from(T::ZERO.invert().is_none() & T::default().is_zero()));
    let mut non_squares = 0;
    for _ in 0..60 {
        let [a, b, c] = [(); 3].map(|()| T::random(&mut rng));
        assert_eq!(a * (b + c), a * b + c * a);
        assert_eq!((a * b) * c, [a, b, c].iter().product());
        assert_eq!((a + b) + c, [a, b, c].into_iter().sum());
        assert_eq!((a - b + b, a + -a, a.double(), a.cube()), (a, T::ZERO, a + a, a.pow([3])));
        assert_eq!(bool::from(a.ct_eq(&b)), a == b);
        assert_eq!([0, 1].map(|choice| T::conditional_select(&a, &b, choice.into())), [a, b]);
        assert_eq!(a.square().sqrt().unwrap().square(), a.square());
        if b == T::ZERO {
            continue;
        }
        assert_eq!(b * b.invert().unwrap(), T::ONE);
        let (is_square, root) = T::sqrt_ratio(&a, &b);
        assert_eq!(bool::from(is_square), root.square() * b == a);
        non_squares += usize::from(!bool::from(is_square));
        let (is_square, root) = T::sqrt_ratio(&b, &T::ZERO);
        assert_eq!((bool::from(is_square), root), (false, T::ZERO));
    }
    assert_eq!(non_squares > 0, is_odd);
    assert!(bool::from(T::sqrt_ratio(&T::ZERO, &T::ZERO).0));
}

#[test]
fn compile_time_fields_obey_the_ff_laws() {
    check_ff_laws::<Fp<2>>(false);
    check_ff_laws::<Fp<7>>(true);
    check_ff_laws::<Fp<65537>>(true);
    check_ff_laws::<Fp<{ u64::MAX - 58 }>>(true);
    check_ff_laws::<Fq<7, 2, Conway>>(true);
    check_ff_laws::<Fq<2, 4, Conway>>(false);
}

#[test]
fn compile_time_and_run_time_fields_agree() {
    let field = Gf::new(49).unwrap();
    let same = |a| Fq::<7, 2, Conway>::new([u64::from(a) % 7, u64::from(a) / 7]);
    for (a, b) in field.elements().flat_map(|a| field.elements().map(move |b| (a, b))) {
        assert_eq!(same(field.mul(a, b)), same(a) * same(b));
    }
}

#[test]
fn a_published_prime_field_is_a_field_here() {
    check_laws(&FfField::<bls12_381::Scalar>::new());
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Trinomial;

/// x^127 + x + 1, of the highest degree that the compiler is asked to test.
impl Modulus<127> for Trinomial {
    const COEFFICIENTS: [u64; 127] = {
        let mut coefficients = [0; 127];
        (coefficients[0], coefficients[1]) = (1, 1);
        coefficients
    };
}

#[test]
fn the_largest_modulus_compiles() {
    let element = Fq::<2, 127, Trinomial>::new(Trinomial::COEFFICIENTS);
    assert_eq!(element * element.invert().unwrap(), Fq::ONE);
}

#[test]
fn compile_time_fields_are_fields_here() {
    check_laws(&galois::ConstField::<Fp<65537>>::new());
    check_laws(&galois::ConstField::<Fq<7, 2, Conway>>::new());
}
