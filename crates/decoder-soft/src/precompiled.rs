//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the architecture page.

use galois::Gf;

use crate::{ChaseDecoder, KoetterVardyDecoder, SoftDecoder};

/// Naming a generic function makes the compiler build it.
#[doc(hidden)]
#[inline(never)]
pub fn precompiled() -> Vec<*const ()> {
    vec![
        ChaseDecoder::<Gf>::new as *const (),
        ChaseDecoder::<Gf>::decode as *const (),
        KoetterVardyDecoder::<Gf>::new as *const (),
        KoetterVardyDecoder::<Gf>::decode as *const (),
    ]
}
