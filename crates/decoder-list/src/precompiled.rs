//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use codes::Decoder;
use galois::Gf;

use crate::ListDecoder;

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![ListDecoder::<Gf>::new as *const (), ListDecoder::<Gf>::decode_within as *const ()]
}
