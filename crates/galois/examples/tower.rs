//! Builds GF(((2^2)^3)^2), and follows its generator into the flat field GF(2^12).

use galois::{Embedding, Extension, Field, Gf, PolyRing};

fn main() -> galois::Result<()> {
    let middle = Extension::<_, 3>::of_degree(&Gf::new(4)?, 3)?;
    let top = Extension::<_, 2>::of_degree(&middle, 2)?;
    let flat = Gf::new(4096)?;
    let generator = top.generator();
    println!("c is a root of {}", PolyRing::new(&middle).format(top.modulus(), 'c'));
    println!("its trace is {}", middle.format(top.trace(generator)));
    println!("in {flat} it is {}", flat.format(Embedding::new(&top, &flat)?.map(generator)));
    Ok(())
}
