//! The decoder `nearest` on any code, and the best lower bound on a code's distance.

use codes::{Code, Decoded, NearestDecoder, Result, SymbolBasis, Word};
use decoder_voting::VotingDecoder;
use galois::Field;

/// The best lower bound on the minimum distance that needs no long search, and the name of what proves it.
pub fn distance_bound<F: Field>(code: &Code<F>) -> Result<(usize, String)> {
    if code.has_only_matrix() {
        return Ok((prepare(code)?.distance_bound(), "search".into()));
    }
    let (bound, name) = match VotingDecoder::new(code.decoding_code()) {
        Ok(decoder) => decoder.best_bound()?,
        // A code past the limits of every decoder keeps its designed distance.
        Err(error) if error.past_limit().is_some() => {
            (code.designed_distance().max(1) as usize, decoder_voting::Bound::Designed)
        }
        Err(error) => return Err(error),
    };
    Ok((bound, name.to_string()))
}

pub(super) fn prepare<F: Field>(code: &Code<F>) -> Result<NearestDecoder<F>> {
    Ok(NearestDecoder::new(
        code.in_usual_basis().linear_code()?,
        code.designed_distance().max(1) as usize,
    ))
}

/// A code in a dual basis is linear only in the usual one.
pub(super) fn decode<F: Field>(
    decoder: &NearestDecoder<F>,
    code: &Code<F>,
    word: &Word<F>,
    errors: usize,
) -> Result<Decoded<F>> {
    let basis = if let Code::Rewritten(code) = code { code.basis() } else { None };
    let Some(SymbolBasis { to_plain, to_written, .. }) = basis else {
        return decoder.decode_within(word, errors);
    };
    if !code.field().contains_all(word.iter().flatten()) {
        return Err(codes::Error::DifferentFields);
    }
    let through = |table: &[F::Elem], symbol| {
        table[code.field().integer(symbol).unwrap_or_default() as usize]
    };
    let plain = Word::with_erasures(
        word.iter().map(|symbol| symbol.map(|symbol| through(to_plain, symbol))).collect(),
    );
    let written = |codeword: Vec<F::Elem>| {
        codeword.into_iter().map(|symbol| through(to_written, symbol)).collect()
    };
    Ok(Decoded::new(
        decoder.decode_within(&plain, errors)?.into_codewords().into_iter().map(written),
    ))
}
