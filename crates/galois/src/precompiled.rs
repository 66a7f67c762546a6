//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use crate::{
    Accumulator, Embedding, Gf, PolyMatrix, PolyRing, Rows,
    interpolation::{Conditions, Evaluator, Interpolants, MatrixPolynomial, WeightedConditions},
    matrix,
    transform::Domain,
};

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![
        PolyMatrix::<Gf>::series_product as *const (),
        PolyMatrix::<Gf>::translated as *const (),
        Conditions::<Gf>::solve as *const (),
        Interpolants::<Gf>::matrix as *const (),
        WeightedConditions::<Gf>::new as *const (),
        WeightedConditions::<Gf>::solve as *const (),
        Evaluator::<Gf>::new as *const (),
        Evaluator::<Gf>::evaluate as *const (),
        MatrixPolynomial::<Gf>::taylor as *const (),
        MatrixPolynomial::<Gf>::taylor_at_all as *const (),
        Accumulator::<Gf>::add_product as *const (),
        Accumulator::<Gf>::add_rows as *const (),
        Accumulator::<Gf>::find_zeros as *const (),
        Rows::<Gf>::cancel as *const (),
        Rows::<Gf>::multiply_by_rows as *const (),
        Rows::<Gf>::eliminate_listed as *const (),
        Rows::<Gf>::left_series_product as *const (),
        Domain::<Gf>::new as *const (),
        Domain::<Gf>::evaluate as *const (),
        Domain::<Gf>::spectrum as *const (),
        Domain::<Gf>::differentiate as *const (),
        Domain::<Gf>::vanishing as *const (),
        matrix::kernel::<Gf> as *const (),
        PolyRing::<Gf>::series_mul as *const (),
        PolyRing::<Gf>::taylor as *const (),
        PolyRing::<Gf>::split_power as *const (),
        PolyMatrix::<Gf>::combine as *const (),
        PolyRing::<Gf>::factor as *const (),
        PolyRing::<Gf>::root_count as *const (),
        PolyRing::<Gf>::inverse_mod as *const (),
        PolyMatrix::<Gf>::weak_popov as *const (),
        PolyMatrix::<Gf>::hermite_modulo as *const (),
        PolyMatrix::<Gf>::solve as *const (),
        Embedding::<Gf, Gf>::new as *const (),
    ]
}
