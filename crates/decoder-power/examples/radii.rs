//! What each pair (s, ℓ) reaches on the paper's first code, and at what cost.

use decoder_power::codes::{AgCode, Kind, Points, curves::named};
use decoder_power::{Parameters, johnson_radius};

fn main() -> decoder_power::codes::Result<()> {
    let curve = named::panaccione(1)?;
    let code = AgCode::new(
        &curve,
        &curve.parse_divisor("19*(0, 0)")?,
        Points::First(200),
        Kind::Evaluation,
    )?;
    for parameters in Parameters::useful(&code, 0) {
        if let Some(radius) = parameters.radius(&code, 0) {
            println!(
                "s = {}, ℓ = {}: {radius}, cost {:.1e}",
                parameters.multiplicity(),
                parameters.ell(),
                parameters.cost(&code)? as f64
            );
        }
    }
    println!("Johnson's radius: {:?}", johnson_radius(&code, 0));
    Ok(())
}
