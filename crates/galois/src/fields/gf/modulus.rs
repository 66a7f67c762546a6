//! The default modulus of GF(p^m).

use super::{Element, Gf};
use crate::{Poly, PolyRing};

const CONWAY: &str = include_str!("conway.txt");

/// The Conway polynomial, lowest coefficient first, if Lübeck's table has it.
pub(super) fn conway(p: u64, degree: usize) -> Option<Vec<u64>> {
    let (_, rest) = CONWAY.split_once(&format!("\n{p} {degree} "))?;
    Some(monic_with_digits(rest.lines().next()?.parse().ok()?, p, degree))
}

/// The irreducible polynomial with the smallest largest coefficient, and among those the
/// smallest integer form. Plain integer order would try p binomials first, often all reducible.
pub(super) fn smallest_irreducible(prime: &Gf, degree: usize) -> Vec<u64> {
    let ring = PolyRing::new(prime);
    (2u64..)
        .flat_map(|base| {
            (0..base.pow(degree as u32))
                .map(move |digits| monic_with_digits(digits, base, degree))
                .filter(move |candidate| candidate.contains(&(base - 1)))
        })
        .find(|digits| {
            ring.is_irreducible(&Poly::new(digits.iter().map(|&c| Element(c)).collect()))
        })
        .expect("every degree has an irreducible polynomial")
}

fn monic_with_digits(digits: u64, base: u64, degree: usize) -> Vec<u64> {
    (0..degree as u32).map(|i| digits / base.pow(i) % base).chain([1]).collect()
}
