//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use galois::Gf;

use crate::{
    AgCode, Code, DependentColumns, LinearCode, NearestDecoder, SubfieldCode, Syndromes,
    bounds::TwoPoints,
    system::{LocalBasis, ReencodedWords, Space, System, decode_without_locating},
};

galois::precompile![
    SubfieldCode::<Gf>::new,
    SubfieldCode::<Gf>::cartier,
    SubfieldCode::<Gf>::goppa,
    SubfieldCode::<Gf>::linear_code,
    SubfieldCode::<Gf>::restrict,
    LinearCode::<Gf>::distance_bounds,
    LinearCode::<Gf>::lightest_word,
    LinearCode::<Gf>::lightest_word_outside,
    DependentColumns::<Gf>::count_dependent,
    NearestDecoder::<Gf>::decode_within,
    Syndromes::<Gf>::new,
    TwoPoints::<Gf>::new,
    Code::<Gf>::derive,
    AgCode::<Gf>::new,
    AgCode::<Gf>::fibres,
    AgCode::<Gf>::encode,
    AgCode::<Gf>::star_power,
    LinearCode::<Gf>::subfield_subcode::<Gf>,
    System::<Gf>::solve_rows,
    System::<Gf>::reencoded,
    System::<Gf>::evaluate_first,
    ReencodedWords::<Gf>::new,
    ReencodedWords::<Gf>::recover,
    decode_without_locating::<Gf>,
    Space::<Gf>::first_coefficients,
    LocalBasis::<Gf>::new,
    LocalBasis::<Gf>::values,
];
