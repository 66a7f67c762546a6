//! Tests of the public interface.

mod known;
mod refusals;
mod space;
mod spellings;
mod theorems;
mod towers;

use curves::{Curve, galois::Gf};

fn curve(order: u64, equation: &str) -> Curve<Gf> {
    Curve::parse(&Gf::new(order).unwrap(), equation).unwrap()
}

fn sample_count() -> usize {
    std::env::var("AGCODE_TEST_CURVES").map_or(40, |count| count.parse().unwrap())
}
