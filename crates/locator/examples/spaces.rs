//! Prints F and S(F) at each step of an adaptation that is small enough to follow by hand.

use locator::codes::{
    AgCode, Kind, Points, Word,
    curves::Curve,
    galois::{Field, Gf},
};
use locator::{KeyEquations, Stop};

fn main() -> locator::codes::Result<()> {
    let field = Gf::new(5)?;
    let curve = Curve::parse(&field, "y^2 = x^3 + x + 1")?;
    let code = AgCode::new(&curve, &curve.parse_divisor("3*inf")?, Points::All, Kind::Evaluation)?;
    let word = Word::new(&[1, 4, 4, 1, 1, 2, 1, 2].map(|symbol| field.residue(symbol)));

    let equations = KeyEquations::of_powers(&code, 1, 1)?;
    let received = equations.receive(&word, 2)?;
    let mut space = received.space(2 + 2 * curve.genus(), Stop::WhenNoPointServes)?;
    loop {
        println!("F = {}, and S(F) has the basis {:?}", space.divisor(), space.basis()?);
        let Some(point) = space.point_that_lowers_dimension_by(2)? else { break };
        space.subtract(point)?;
    }
    println!("the codeword is {:?}", space.codeword_from_any_locator()?);
    Ok(())
}
