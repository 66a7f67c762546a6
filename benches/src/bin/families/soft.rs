//! Interleaved words, Chase's decoder, and the Gaussian channel.

use agcode::{
    Channel, Code, CodeDecoder, Field, GaussianChannel, Gf, SoftWord, Word,
    galois::Element,
    seeded_rng,
    simulation::{Experiment, Noise},
};

use crate::{code, decoder, median};

const WORDS: usize = 100;
const HIGH_RATE: &str = "family = 'reed-solomon'\nfield = 256\ndimension = 239";

pub fn run() {
    interleaved("rs", &code("family = 'reed-solomon'\nfield = 256\ndimension = 223"));
    interleaved("hermitian", &code("field = 64\ncurve = 'hermitian'\ndivisor = '436*inf'"));
    chase("rs", &code(HIGH_RATE), 5.0);
    chase("hermitian", &code("field = 16\ncurve = 'hermitian'\ndivisor = '44*inf'"), 3.0);

    let frames = 50_000;
    let experiment = Experiment::of_code(
        &code(HIGH_RATE),
        &["auto".parse().unwrap()],
        &[Noise::Snr(6.0)],
        frames,
    );
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let simulate = || {
        assert!(
            (0.17..0.21).contains(&pool.install(|| experiment.run()).unwrap()[0].failure_rate())
        )
    };
    println!("frame {:e}", median(simulate) / frames as f64);
}

/// The time of one word at the unique radius.
fn hard(code: &Code<Gf>) -> f64 {
    let unique = decoder(code, "unique");
    let (sent, words): (Vec<_>, Vec<_>) =
        (0..WORDS).map(|index| block(code, 1, unique.default_errors(0), index)).unzip();
    let is_decoded = |(sent, words): (&Vec<_>, &Vec<_>)| is_sent(&unique, sent, words);
    median(|| assert!(sent.iter().zip(&words).all(is_decoded))) / WORDS as f64
}

/// So many codewords, and the same words with common errors.
fn block(
    code: &Code<Gf>,
    words: usize,
    errors: usize,
    index: usize,
) -> (Vec<Vec<Element>>, Vec<Word<Gf>>) {
    let mut rng = seeded_rng(1, index as u64);
    let sent: Vec<_> = (0..words).map(|_| code.random_codeword(&mut rng).unwrap()).collect();
    let received = Channel::exact(errors).transmit_block(code.field(), &sent, &mut rng).unwrap();
    (sent, received)
}

/// Whether every word of a block is decoded to the codeword that was sent.
fn is_sent(decoder: &CodeDecoder, sent: &[Vec<Element>], block: &[Word<Gf>]) -> bool {
    let decoded = decoder.decode_block(block, None).unwrap();
    decoded.iter().zip(sent).all(|(found, sent)| found.codeword() == Some(sent))
}

fn interleaved(name: &str, code: &Code<Gf>) {
    let decoder = CodeDecoder::interleaved(code, "unique".parse().unwrap(), 4).unwrap();
    let blocks: Vec<_> =
        (0..WORDS).map(|index| block(code, 4, decoder.default_errors(0), index)).collect();
    let is_decoded = |(sent, block): &&(Vec<_>, Vec<_>)| is_sent(&decoder, sent, block);
    let together = median(|| assert!(blocks.iter().filter(is_decoded).count() > 90)) / WORDS as f64;
    println!("block/{name} {together:e}\nsingles/{name} {:e}", 4.0 * hard(code));
}

/// The words are those on which Chase's decoder finds nothing, so it cannot stop early.
fn chase(name: &str, code: &Code<Gf>, snr: f64) {
    let decoder = decoder(code, "chase:positions=6");
    let channel =
        GaussianChannel::new(snr, code.dimension() as f64 / code.length() as f64).unwrap();
    let zero = vec![code.field().zero(); code.length()];
    // A decoder that lost every word would be timed too, so it must first find the word that was sent in most.
    let is_found = |&index: &u64| {
        let word = GaussianChannel::new(snr + 2.0, code.dimension() as f64 / code.length() as f64)
            .unwrap();
        let word = word.transmit(code.field(), &zero, &mut seeded_rng(2, index)).unwrap();
        decoder.decode_soft(&word, None).unwrap().codeword() == Some(&zero)
    };
    assert!((0..100).filter(is_found).count() > 90);
    let is_lost = |word: &SoftWord| decoder.decode_soft(word, None).unwrap().codeword().is_none();
    let received = (0..)
        .map(|index| channel.transmit(code.field(), &zero, &mut seeded_rng(1, index)).unwrap());
    let words: Vec<_> = received.filter(is_lost).take(WORDS).collect();
    let time = median(|| assert!(words.iter().all(is_lost))) / WORDS as f64;
    println!("chase/{name} {time:e}\nhard/{name} {:e}", hard(code));
}
