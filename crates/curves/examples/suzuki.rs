//! The Suzuki curve over GF(8): its singularity, its semigroup and a Riemann–Roch basis.

use curves::{galois::Gf, named};

fn main() -> curves::Result<()> {
    let curve = named::suzuki(&Gf::new(8)?)?;
    println!(
        "{curve} = 0 has genus {} and {} rational places",
        curve.genus(),
        curve.rational_places().count()
    );
    for point in curve.singular_points() {
        let place = &point.places()[0];
        println!(
            "it is singular at {place}, with the semigroup {:?}",
            place.semigroup_generators()?
        );
    }
    for function in curve.riemann_roch(&curve.parse_divisor("13*inf")?)?.basis() {
        println!("{function} has the poles {}", function.divisor()?.poles());
    }
    Ok(())
}
