//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use codes::Decoder;
use galois::Gf;

use crate::{InterleavedDecoder, PowerDecoder};

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![
        PowerDecoder::<Gf>::new as *const (),
        PowerDecoder::<Gf>::decode_within as *const (),
        PowerDecoder::<Gf>::trace as *const (),
        InterleavedDecoder::<Gf>::with_fallback as *const (),
        InterleavedDecoder::<Gf>::decode_block as *const (),
    ]
}
