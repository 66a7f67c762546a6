//! Tests of the public interface.

mod known;
mod refusals;
mod spellings;
mod theorems;

use curves::{Curve, galois::Gf};

fn curve(order: u64, equation: &str) -> Curve<Gf> {
    Curve::parse(&Gf::new(order).unwrap(), equation).unwrap()
}
