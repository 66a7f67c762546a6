//! Towers, subfield subcodes and soft decisions. Prints one line a figure: its name, then seconds or bytes.
//!
//! The argument names the group of figures. `subfield` also writes matrices for GAP to the current folder.

mod soft;
mod subfield;
mod towers;

use std::time::{Duration, Instant};

use agcode::{
    BatchDecoder, Channel, Code, CodeDecoder, Field, Gf, Word, files::read_any_code, seeded_rng,
};

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["towers"] => towers::run(),
        ["subfield"] => subfield::run(),
        ["soft"] => soft::run(),
        ["batch", name] => println!("{:e}", batch(name)),
        _ => eprintln!("usage: families towers | subfield | soft | batch NAME"),
    }
}

fn code(text: &str) -> Code<Gf> {
    read_any_code(text.as_bytes(), "benchmark").unwrap()
}

fn decoder(code: &Code<Gf>, method: &str) -> CodeDecoder {
    CodeDecoder::new(code, method.parse().unwrap(), None).unwrap()
}

fn once<T>(run: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = run();
    (start.elapsed().as_secs_f64(), result)
}

/// The median seconds of at least three runs, and of as many as fit in a third of a second.
fn median(mut run: impl FnMut()) -> f64 {
    let start = Instant::now();
    let mut times = Vec::new();
    while times.len() < 3 || start.elapsed() < Duration::from_millis(333) {
        times.push(once(&mut run).0);
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// Seeded words with so many errors, all from the codeword whose message is all ones.
fn words(code: &Code<Gf>, errors: usize, count: u64) -> Vec<Word<Gf>> {
    let sent = code.encode(&vec![code.field().one(); code.dimension()]).unwrap();
    let word = |index| {
        Channel::exact(errors).transmit(code.field(), &sent, &mut seeded_rng(0, index)).unwrap()
    };
    (0..count).map(word).collect()
}

/// The time to copy so many words of bytes and correct them, in so many calls.
fn correct_bytes(code: &Code<Gf>, errors: usize, count: u64, calls: usize) -> f64 {
    let symbols = words(code, errors, count).into_iter().flat_map(|word| word.symbols().to_vec());
    let received: Vec<_> = symbols.map(|symbol| u64::from(symbol.unwrap()) as u8).collect();
    let mut copy = received.clone();
    let mut decoder = BatchDecoder::new(&decoder(code, "unique"), None).unwrap();
    let mut call = |_| {
        copy.copy_from_slice(&received);
        decoder.correct(&mut copy, &[], |_| panic!("a word within the radius has failed")).unwrap();
    };
    median(|| (0..calls).for_each(&mut call)) / calls as f64
}

/// What `benches/python_calls.py` times in Python.
fn batch(name: &str) -> f64 {
    let (code, errors) = match name.starts_with("hermitian") {
        true => (code("field = 16\ncurve = 'hermitian'\ndivisor = '15*inf'"), 24),
        false => (code("family = 'reed-solomon'\nfield = 256\ndimension = 223"), 16),
    };
    if name.ends_with("single") {
        correct_bytes(&code, errors, 1, 2000)
    } else {
        correct_bytes(&code, errors, 5000, 1)
    }
}
