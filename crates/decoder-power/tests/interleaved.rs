//! Interleaved words: the typical radius, erasures, and the fallback to single words.

use codes::{
    AgCode, Channel, ReedSolomon, Reencoding, Word,
    galois::{Element, Field, Gf},
    seeded_rng,
};
use decoder_power::InterleavedDecoder;
use fixtures::{awkward_codes, code};

fn block(
    code: &AgCode<Gf>,
    words: usize,
    channel: Channel,
    trial: u64,
) -> (Vec<Vec<Element>>, Vec<Word<Gf>>) {
    let mut rng = seeded_rng(3, trial);
    let sent = Vec::from_iter((0..words).map(|_| code.random_codeword(&mut rng).unwrap()));
    let block = channel.transmit_block(code.field(), &sent, &mut rng).unwrap();
    (sent, block)
}

fn decoded_blocks(decoder: &InterleavedDecoder<Gf>, channel: Channel, trials: u64) -> usize {
    let is_decoded = |&trial: &u64| {
        let (sent, block) = block(decoder.code(), decoder.words(), channel, trial);
        decoder
            .decode(&block)
            .unwrap()
            .iter()
            .zip(&sent)
            .all(|(found, sent)| found.codeword() == Some(sent))
    };
    (0..trials).filter(is_decoded).count()
}

#[test]
fn the_radius_is_typical_and_has_no_genus_term() {
    let line = |order, dimension| {
        ReedSolomon::with_dimension(&Gf::new(order).unwrap(), dimension).build().unwrap()
    };
    let cases = [
        (line(256, 223), 4, 0, 25),
        (line(256, 223).with_reencoding(Reencoding::Always), 4, 0, 25),
        (line(64, 43), 3, 4, 12),
        (line(64, 43).with_reencoding(Reencoding::Never), 3, 4, 12),
        (line(16, 11), 3, 0, 3),
        (code(16, "hermitian", "30*inf"), 2, 0, 22),
        (code(16, "hermitian", "30*inf"), 2, 3, 20),
        (code(49, "hermitian", "220*inf"), 3, 2, 90),
        // At this rate the squares of the words join in. Without them the radius is 36.
        (code(16, "hermitian", "8*inf"), 2, 0, 40),
    ];
    for (code, words, erasures, radius) in cases {
        let decoder = InterleavedDecoder::new(&code, words).unwrap();
        assert_eq!(decoder.radius(erasures).unwrap().errors(), radius, "{code}");
        let decoded = decoded_blocks(&decoder, Channel::exact(radius).with_erasures(erasures), 100);
        assert!(
            decoded as f64 >= 95.0 - 100.0 / code.field().size().unwrap() as f64,
            "{decoded} on {code}"
        );
    }
}

#[test]
fn the_guarantee_and_the_radius_hold_on_every_kind_of_code() {
    for code in awkward_codes() {
        let decoder = InterleavedDecoder::new(&code, 3).unwrap();
        let Some(radius) = decoder.radius(0) else { continue };
        assert_eq!(decoded_blocks(&decoder, Channel::exact(radius.guaranteed()), 10), 10, "{code}");
        let least = 60.0 * (0.95 - 1.0 / code.field().size().unwrap() as f64) - 4.0;
        assert!(
            decoded_blocks(&decoder, Channel::exact(radius.errors()), 60) as f64 >= least,
            "{code}"
        );
        let (_, far) = block(&code, 3, Channel::exact(code.length()), 0);
        for (found, word) in decoder.decode(&far).unwrap().iter().zip(&far) {
            assert!(
                found
                    .codewords()
                    .iter()
                    .all(|own| code.contains(own) && word.distance(own) <= radius.errors())
            );
        }
    }
}

#[test]
fn words_with_errors_in_different_positions_are_decoded_one_by_one() {
    for code in [
        code(16, "hermitian", "30*inf"),
        ReedSolomon::with_dimension(&Gf::new(64).unwrap(), 31).build().unwrap(),
    ] {
        let decoder = InterleavedDecoder::new(&code, 3).unwrap();
        let (sent, words): (Vec<_>, Vec<_>) =
            (0..3).map(|trial| block(&code, 1, Channel::exact(16), trial)).unzip();
        let decoded = decoder.decode(&words.concat()).unwrap();
        assert_eq!(Vec::from_iter(decoded.into_iter().map(|found| found.into_codewords())), sent);
        assert!(decoder.decode(&words[0]).is_err());
        assert!(
            InterleavedDecoder::new(&code, 0).is_err()
                && InterleavedDecoder::new(&code, 65).is_err()
        );
    }
}
