//! A differential code on the Klein quartic, and its binary subfield subcode.

use codes::{
    AgCode, Kind, Points,
    curves::named,
    galois::{Embedding, Gf},
};

fn main() -> codes::Result<()> {
    let field = Gf::new(8)?;
    let curve = named::klein(&field)?;
    let code =
        AgCode::new(&curve, &curve.parse_divisor("9*(0, 0)")?, Points::All, Kind::Differential)?;
    println!(
        "[{}, {}], designed distance {}",
        code.length(),
        code.dimension(),
        code.designed_distance()
    );

    let binary =
        code.linear_code()?.subfield_subcode(&Embedding::new(&field.prime_field(), &field)?)?;
    println!(
        "over GF(2): [{}, {}], distance {:?}",
        binary.length(),
        binary.dimension(),
        binary.minimum_distance()?
    );
    Ok(())
}
