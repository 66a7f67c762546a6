//! How many of 300 noisy words of a Hermitian code each decoder loses.

use decoder_soft::{
    ChaseDecoder, KoetterVardyDecoder, SoftDecoder,
    codes::{
        AgCode, Code, Error, GaussianChannel, Kind, Points, curves::named, galois::Gf, seeded_rng,
    },
};

fn main() -> Result<(), Error> {
    let curve = named::hermitian(&Gf::new(16)?)?;
    let code = Code::from(AgCode::new(
        &curve,
        &curve.parse_divisor("44*inf")?,
        Points::All,
        Kind::Evaluation,
    )?);
    let channel = GaussianChannel::new(4.5, code.dimension() as f64 / code.length() as f64)?;
    let decoders: [(&str, &dyn SoftDecoder<Gf>); 3] = [
        ("hard decisions", &ChaseDecoder::new(&code, 0)?),
        ("Chase, E = 6", &ChaseDecoder::new(&code, 6)?),
        ("Kötter–Vardy, L = 4", &KoetterVardyDecoder::new(&code, 4)?),
    ];
    for (name, decoder) in decoders {
        let mut lost = 0;
        for trial in 0..300 {
            let mut rng = seeded_rng(1, trial);
            let sent = code.random_codeword(&mut rng)?;
            let word = channel.transmit(code.field(), &sent, &mut rng)?;
            lost += usize::from(decoder.decode(&word)? != Some(sent));
        }
        println!("{name}: {lost}");
    }
    Ok(())
}
