//! Compiles this crate's heavy functions for `Gf` here, once. See "Build time" in the page for contributors.

use codes::Decoder;
use galois::Gf;

use crate::VotingDecoder;

galois::precompile![VotingDecoder::<Gf>::new, VotingDecoder::<Gf>::decode_within,];
