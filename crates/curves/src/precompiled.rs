//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use galois::Gf;

use crate::{Curve, Differential, Function, Place, RiemannRochSpace};

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![
        Curve::<Gf>::parse_with_variables as *const (),
        Curve::<Gf>::big_l_polynomial as *const (),
        Curve::<Gf>::places_at_affine as *const (),
        Place::<Gf>::uniformizer as *const (),
        RiemannRochSpace::<Gf>::expand_basis as *const (),
        Curve::<Gf>::parse_divisor as *const (),
        Curve::<Gf>::parse_place as *const (),
        Curve::<Gf>::place_counts as *const (),
        Curve::<Gf>::singular_points as *const (),
        RiemannRochSpace::<Gf>::expand_generators as *const (),
        Differential::<Gf>::expand as *const (),
        <Place<Gf> as ToString>::to_string as *const (),
        <Function<Gf> as ToString>::to_string as *const (),
        <Curve<Gf> as ToString>::to_string as *const (),
        rational_places as *const (),
    ]
}

fn rational_places(curve: &Curve<Gf>) -> usize {
    curve.rational_places().count()
}
