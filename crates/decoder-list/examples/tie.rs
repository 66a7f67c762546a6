//! A word made of halves of two codewords, and the list that holds both.

use decoder_list::codes::{
    AgCode, Decoder, Kind, Points, Word, curves::named, galois::Gf, seeded_rng,
};
use decoder_list::{ListDecoder, Parameters};

fn main() -> decoder_list::codes::Result<()> {
    let curve = named::hermitian(&Gf::new(16)?)?;
    let code = AgCode::new(&curve, &curve.parse_divisor("10*inf")?, Points::All, Kind::Evaluation)?;
    let first = code.random_codeword(&mut seeded_rng(1, 0))?;
    let second = code.random_codeword(&mut seeded_rng(1, 1))?;
    let word = Word::new(&[&first[..32], &second[32..]].concat());
    let decoder = ListDecoder::new(&code, Parameters::reaching(&code, 32, 0)?)?;
    for codeword in decoder.decode_within(&word, 32)?.codewords() {
        println!("at distance {}: {codeword:?}", word.distance(codeword));
    }
    Ok(())
}
