//! Where the order bound beats the designed distance on the Suzuki curve.

use decoder_voting::VotingDecoder;
use decoder_voting::codes::{AgCode, Kind, Points, curves::named, galois::Gf};

fn main() -> decoder_voting::codes::Result<()> {
    let curve = named::suzuki(&Gf::new(8)?)?;
    for degree in (50..=70).step_by(4) {
        let code = AgCode::new(
            &curve,
            &curve.parse_divisor(&format!("{degree}*inf"))?,
            Points::All,
            Kind::Evaluation,
        )?;
        let bound = VotingDecoder::new(&code)?.distance_bound();
        println!(
            "[64, {}]: designed distance {}, order bound {bound}",
            code.dimension(),
            code.designed_distance()
        );
    }
    Ok(())
}
