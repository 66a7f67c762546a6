//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use crate::{
    Accumulator, Embedding, Gf, PolyMatrix, PolyRing, Rows,
    interpolation::{Conditions, Evaluator, Interpolants, MatrixPolynomial, WeightedConditions},
    matrix,
    transform::Domain,
};

/// Defines `precompiled`, which names instances of generic functions and so makes the compiler build them.
#[doc(hidden)]
#[macro_export]
macro_rules! precompile {
    ($($function:expr),* $(,)?) => {
        #[doc(hidden)]
        #[inline(never)]
        pub fn precompiled() -> Vec<*const ()> {
            vec![$($function as *const ()),*]
        }
    };
}

precompile![
    PolyMatrix::<Gf>::series_product,
    PolyMatrix::<Gf>::translated,
    Conditions::<Gf>::solve,
    Interpolants::<Gf>::matrix,
    WeightedConditions::<Gf>::new,
    WeightedConditions::<Gf>::solve,
    Evaluator::<Gf>::new,
    Evaluator::<Gf>::evaluate,
    MatrixPolynomial::<Gf>::taylor,
    MatrixPolynomial::<Gf>::taylor_at_all,
    Accumulator::<Gf>::add_product,
    Accumulator::<Gf>::add_rows,
    Accumulator::<Gf>::find_zeros,
    Rows::<Gf>::cancel,
    Rows::<Gf>::multiply_by_rows,
    Rows::<Gf>::eliminate_listed,
    Rows::<Gf>::left_series_product,
    Domain::<Gf>::new,
    Domain::<Gf>::forward,
    Domain::<Gf>::spectrum,
    Domain::<Gf>::derivative,
    Domain::<Gf>::vanishing_by_logarithms,
    matrix::kernel::<Gf>,
    PolyRing::<Gf>::series_mul,
    PolyRing::<Gf>::taylor,
    PolyRing::<Gf>::split_power,
    PolyMatrix::<Gf>::combine,
    PolyRing::<Gf>::factor,
    PolyRing::<Gf>::root_count,
    PolyRing::<Gf>::inverse_mod,
    PolyMatrix::<Gf>::weak_popov,
    PolyMatrix::<Gf>::hermite_modulo,
    PolyMatrix::<Gf>::solve,
    Embedding::<Gf, Gf>::new,
];
