//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use codes::Decoder;
use galois::Gf;

use crate::{InterleavedDecoder, PowerDecoder};

galois::precompile![
    PowerDecoder::<Gf>::new,
    PowerDecoder::<Gf>::decode_within,
    PowerDecoder::<Gf>::trace,
    InterleavedDecoder::<Gf>::with_fallback,
    InterleavedDecoder::<Gf>::decode_block,
];
