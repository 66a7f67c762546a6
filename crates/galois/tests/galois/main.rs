//! Tests of the public interface.

mod ff_bridge;
mod fields;
mod linear;
mod misuse;
mod notation;
mod odd_encoding;
mod polynomials;
mod products;
mod transforms;

use galois::rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}
