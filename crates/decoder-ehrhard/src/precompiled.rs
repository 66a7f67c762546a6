//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use codes::Decoder;
use galois::Gf;

use crate::EhrhardDecoder;

galois::precompile![
    EhrhardDecoder::<Gf>::new,
    EhrhardDecoder::<Gf>::decode_within,
    EhrhardDecoder::<Gf>::trace,
];
