//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use codes::Decoder;
use galois::Gf;

use crate::ListDecoder;

galois::precompile![ListDecoder::<Gf>::new, ListDecoder::<Gf>::decode_within,];
