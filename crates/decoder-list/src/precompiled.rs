//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use codes::Decoder;
use galois::Gf;

use crate::ListDecoder;

galois::precompile![ListDecoder::<Gf>::new, ListDecoder::<Gf>::decode_within,];
