//! Follows dim S(F_j) as Ehrhard's algorithm adapts the divisor.

use decoder_ehrhard::EhrhardDecoder;
use decoder_ehrhard::codes::{AgCode, Channel, Decoder, Kind, Points, curves::named, seeded_rng};

fn main() -> decoder_ehrhard::codes::Result<()> {
    let curve = named::panaccione(3)?;
    let code =
        AgCode::new(&curve, &curve.parse_divisor("36*inf")?, Points::First(200), Kind::Evaluation)?;
    let word = Channel::burst(81).transmit(
        code.field(),
        &code.random_codeword(&mut seeded_rng(1, 0))?,
        &mut seeded_rng(2, 0),
    )?;
    if let Some(trace) = EhrhardDecoder::new(&code)?.trace(&word, 81)? {
        println!("points taken: {:?}\ndim S(F_j):   {:?}", trace.points(), trace.dimensions());
        println!(
            "errors corrected: {:?}",
            trace.codeword().map(|codeword| word.distance(codeword))
        );
    }
    Ok(())
}
