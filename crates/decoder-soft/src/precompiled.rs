//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use galois::Gf;

use crate::{ChaseDecoder, KoetterVardyDecoder, SoftDecoder};

galois::precompile![
    ChaseDecoder::<Gf>::new,
    ChaseDecoder::<Gf>::decode,
    KoetterVardyDecoder::<Gf>::new,
    KoetterVardyDecoder::<Gf>::decode,
];
