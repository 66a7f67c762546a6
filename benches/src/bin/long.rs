//! Long words. Prints one line a figure: its name, then the seconds for one word.
//!
//! This program is also built inside the last release, so it uses only released names. With arguments, only
//! the codes that they name are timed.

use agcode::{AgCode, Channel, Field, Gf, Method, files::read_code, seeded_rng};
use benches::median_seconds;

/// A name, a code file, and the errors and erasures of each word to decode.
type Work = (&'static str, &'static str, &'static [(usize, usize)]);

const WORKS: [Work; 3] = [
    (
        "rs65535",
        "family = 'reed-solomon'\nfield = 65536\ndimension = 32768",
        &[(0, 32767), (10, 0), (16383, 0)],
    ),
    (
        "babybear",
        "family = 'reed-solomon'\nfield = 2013265921\nroot_step = 30720\ndimension = 32768",
        &[(16384, 0)],
    ),
    (
        "hermitian32768",
        "field = 1024\ncurve = 'hermitian'\ndivisor = '16879*inf'",
        &[(200, 0), (7944, 0)],
    ),
];

fn main() {
    let names: Vec<_> = std::env::args().skip(1).collect();
    for (name, text, damages) in WORKS {
        if names.is_empty() || names.iter().any(|wanted| wanted == name) {
            time(name, &read_code(text.as_bytes(), name).unwrap(), damages);
        }
    }
}

fn time(name: &str, code: &AgCode<Gf>, damages: &[(usize, usize)]) {
    let field = code.field();
    let mut rng = seeded_rng(1, 0);
    let message: Vec<_> = (0..code.dimension()).map(|_| field.random(&mut rng)).collect();
    let sent = code.encode(&message).unwrap();
    let encode = || assert!(code.encode(&message).unwrap() == sent);
    println!("{name}/encode {:e}", median_seconds(3, encode));

    let decoder = "unique".parse::<Method>().unwrap().prepare(code, None).unwrap();
    for &(errors, erasures) in damages {
        let channel = Channel::exact(errors).with_erasures(erasures);
        let word = channel.transmit(field, &sent, &mut rng).unwrap();
        let decode = || assert!(decoder.decode(&word).unwrap().codeword() == Some(&sent[..]));
        println!("{name}/{errors}+{erasures} {:e}", median_seconds(3, decode));
    }
}
