//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use galois::Gf;

use crate::{
    AgCode, LinearCode, SubfieldCode,
    system::{LocalBasis, ReencodedWords, Space, System, decode_without_locating},
};

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![
        SubfieldCode::<Gf>::new as *const (),
        SubfieldCode::<Gf>::cartier as *const (),
        SubfieldCode::<Gf>::goppa as *const (),
        SubfieldCode::<Gf>::linear_code as *const (),
        SubfieldCode::<Gf>::restrict as *const (),
        LinearCode::<Gf>::distance_bounds as *const (),
        AgCode::<Gf>::new as *const (),
        AgCode::<Gf>::fibres as *const (),
        AgCode::<Gf>::encode as *const (),
        AgCode::<Gf>::star_power as *const (),
        LinearCode::<Gf>::subfield_subcode::<Gf> as *const (),
        System::<Gf>::solve_rows as *const (),
        System::<Gf>::reencoded as *const (),
        System::<Gf>::evaluate_first as *const (),
        ReencodedWords::<Gf>::new as *const (),
        ReencodedWords::<Gf>::recover as *const (),
        decode_without_locating::<Gf> as *const (),
        Space::<Gf>::first_coefficients as *const (),
        LocalBasis::<Gf>::new as *const (),
        LocalBasis::<Gf>::values as *const (),
    ]
}
