//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use codes::Decoder;
use galois::Gf;

use crate::VotingDecoder;

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![VotingDecoder::<Gf>::new as *const (), VotingDecoder::<Gf>::decode_within as *const ()]
}
