//! The longest codes, and the far radii of the paper's code. The argument names one work, so that the peak of memory is its own.

use std::time::Instant;

use agcode::{Channel, CodeDecoder, files::read_any_code, seeded_rng};
use benches::resident_bytes;

const BABY_BEAR: u64 = 2013265921;
const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;

fn main() {
    let name = std::env::args().nth(1).expect("the name of a work");
    let line = |field: u64, length: usize| {
        format!(
            "field = '{field}'\ncurve = 'line'\ndivisor = '{}*inf'\npoints = {length}",
            length / 2 - 1
        )
    };
    let roots = |field: u64| {
        format!(
            "family = 'reed-solomon'\nfield = '{field}'\nroot_step = {}\ndimension = {}",
            field >> 22,
            1 << 21
        )
    };
    let hermitian = |order: usize| {
        format!(
            "field = {order}\ncurve = 'hermitian'\ndivisor = '{}*inf'",
            order * order.isqrt() / 10 * 9
        )
    };
    match name.as_str() {
        "babybear22" => whole_life(&name, &line(BABY_BEAR, 1 << 22), 1000),
        "babybear19" => whole_life(&name, &line(BABY_BEAR, 1 << 19), 1000),
        "goldilocks22" => whole_life(&name, &line(GOLDILOCKS, 1 << 22), 1000),
        "babybear-roots22" => whole_life(&name, &roots(BABY_BEAR), 1000),
        "goldilocks-roots22" => whole_life(&name, &roots(GOLDILOCKS), 1000),
        "hermitian21" => whole_life(&name, &hermitian(1 << 14), 1000),
        "hermitian18" => whole_life(&name, &hermitian(1 << 12), 125),
        "paper137" => far_radius(&name, "auto", 137, 10),
        "paper139" => far_radius(&name, "power:ell=20:s=6:search", 139, 2),
        _ => panic!("no work is called {name}"),
    }
}

/// Builds a code, encodes a word, and corrects it.
fn whole_life(name: &str, text: &str, errors: usize) {
    let start = Instant::now();
    let code = read_any_code(text.as_bytes(), name).unwrap();
    let mut rng = seeded_rng(1, 0);
    let sent = code.random_codeword(&mut rng).unwrap();
    let word = Channel::exact(errors).transmit(code.field(), &sent, &mut rng).unwrap();
    let decoder = CodeDecoder::new(&code, "unique".parse().unwrap(), None).unwrap();
    assert!(decoder.decode(&word, None).unwrap().codeword() == Some(&sent[..]));
    println!(
        "{name}/time {:e}\n{name}/memory {:e}",
        start.elapsed().as_secs_f64(),
        resident_bytes("VmHWM:")
    );
}

/// The mean time of some words, which must all decode.
fn far_radius(name: &str, method: &str, errors: usize, words: u32) {
    let code = read_any_code(agcode::files::STARTER_CODE_FILE.as_bytes(), name).unwrap();
    let decoder = CodeDecoder::new(&code, method.parse().unwrap(), Some(errors)).unwrap();
    let start = Instant::now();
    for trial in 0..words {
        let mut rng = seeded_rng(1, trial.into());
        let sent = code.random_codeword(&mut rng).unwrap();
        let word = Channel::exact(errors).transmit(code.field(), &sent, &mut rng).unwrap();
        assert!(decoder.decode(&word, Some(errors)).unwrap().codeword() == Some(&sent[..]));
    }
    println!("{name} {:e}", (start.elapsed() / words).as_secs_f64());
}
