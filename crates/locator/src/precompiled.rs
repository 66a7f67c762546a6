//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use galois::Gf;

use crate::{
    KeyEquations, LineCorrector, LocatorSpace, Received, correct_by_powers, correct_by_strands,
};

galois::precompile![
    KeyEquations::<Gf>::of_powers,
    Received::<Gf>::try_lowest_solution_or_pencil,
    LineCorrector::<Gf>::new,
    LineCorrector::<Gf>::find,
    correct_by_strands::<Gf>,
    correct_by_powers::<Gf>,
    Received::<Gf>::new,
    Received::<Gf>::space,
    LocatorSpace::<Gf>::point_that_lowers_dimension_by,
    LocatorSpace::<Gf>::subtract,
];
