//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use galois::Gf;

use crate::{Curve, Differential, Function, Place, RiemannRochSpace};

galois::precompile![
    Curve::<Gf>::parse_with_variables,
    Curve::<Gf>::big_l_polynomial,
    Curve::<Gf>::places_at_affine,
    Place::<Gf>::uniformizer,
    RiemannRochSpace::<Gf>::expand_basis,
    Curve::<Gf>::parse_divisor,
    Curve::<Gf>::parse_place,
    Curve::<Gf>::place_counts,
    Curve::<Gf>::singular_points,
    RiemannRochSpace::<Gf>::expand_generators,
    Differential::<Gf>::expand,
    <Place<Gf> as ToString>::to_string,
    <Function<Gf> as ToString>::to_string,
    <Curve<Gf> as ToString>::to_string,
    rational_places,
];

fn rational_places(curve: &Curve<Gf>) -> usize {
    curve.rational_places().count()
}
