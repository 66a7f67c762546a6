//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use galois::Gf;

use crate::{KeyEquations, LineCorrector, LocatorSpace, Received, correct_by_strands};

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![
        KeyEquations::<Gf>::of_powers as *const (),
        Received::<Gf>::try_lowest_solution_or_pencil as *const (),
        LineCorrector::<Gf>::new as *const (),
        LineCorrector::<Gf>::find as *const (),
        correct_by_strands::<Gf> as *const (),
        Received::<Gf>::new as *const (),
        Received::<Gf>::space as *const (),
        LocatorSpace::<Gf>::point_that_lowers_dimension_by as *const (),
        LocatorSpace::<Gf>::subtract as *const (),
    ]
}
