//! Reed–Solomon codecs: ours, through the library and the command, and the `fec` crate's.
//!
//! Prints one line a figure: its name, then the seconds for one word. The argument is the path of the
//! command. Every result is checked.

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
    time::Instant,
};

use agcode::{
    AgCode, Channel, Codec, Gf, Outcome, Symbol, files::read_code, galois::Element, seeded_rng,
};

const CCSDS: &str = "family = 'reed-solomon'\nfield = 256\nmodulus = 0x187\ndimension = 223\nfirst_root = 112\nroot_step = 11\n";
const ETHERNET: &str = "family = 'reed-solomon'\nfield = 1024\nmodulus = 0x409\nlength = 544\ndimension = 514\nfirst_root = 0\n";
const WORDS: usize = 2000;
/// A stream repeats the words this often, so that starting the command is a small part of its time.
const REPEATS: usize = 100;
const TEXT_REPEATS: usize = 10;

fn main() {
    let program = std::env::args().nth(1).expect("the argument is the path of the command");
    let ccsds = read_code(CCSDS.as_bytes(), "CCSDS").unwrap();
    let (sent, damaged) = words::<u8>(&ccsds, 16);
    let messages: Vec<_> = sent.chunks(255).flat_map(|word| &word[..223]).copied().collect();

    let mut encoder = fec::reed_solomon::Encoder::new(0x187, 112, 11, 32);
    let mut output = vec![0; sent.len()];
    report("fec/encode", WORDS, || {
        for (message, word) in messages.chunks(223).zip(output.chunks_mut(255)) {
            encoder.encode(message, word).unwrap();
        }
        assert!(output == sent);
    });
    let mut decoder = fec::reed_solomon::Decoder::new(0x187, 112, 11, 32);
    for (name, input) in [("fec/clean", &sent), ("fec/errors", &damaged)] {
        report(name, WORDS, || {
            for (word, message) in input.chunks(255).zip(output.chunks_mut(223)) {
                decoder.decode(word, message).unwrap();
            }
            assert!(output[..messages.len()] == messages);
        });
    }

    let mut codec = Codec::new(&ccsds).unwrap();
    report("codec/errors", WORDS, || {
        output.copy_from_slice(&damaged);
        output
            .chunks_mut(255)
            .for_each(|word| assert_ne!(codec.correct(word, &[]).unwrap(), Outcome::Failed));
        assert!(output == sent);
    });
    for (name, verb, input) in [
        ("encode", "encode", &messages),
        ("clean", "decode", &sent),
        ("errors", "decode", &damaged),
    ] {
        stream(Path::new(&program), name, verb, input, &sent);
    }

    text(Path::new(&program), &damaged);

    let ethernet = read_code(ETHERNET.as_bytes(), "Ethernet").unwrap();
    let (sent, damaged) = words::<u16>(&ethernet, 15);
    let mut codec = Codec::new(&ethernet).unwrap();
    let mut batch = damaged.clone();
    report("codec/ethernet", WORDS, || {
        batch.copy_from_slice(&damaged);
        codec.correct_all(&mut batch, &[], |_, _| ()).unwrap();
        assert!(batch == sent);
    });
}

/// Codewords one after another, and the same with so many errors in each.
fn words<S: Symbol + TryFrom<u64>>(code: &AgCode<Gf>, errors: usize) -> (Vec<S>, Vec<S>) {
    let symbol = |element: &Element| S::try_from(u64::from(*element)).ok().unwrap();
    let mut all_sent = Vec::new();
    let mut all_damaged = Vec::new();
    for trial in 0..WORDS as u64 {
        let mut rng = seeded_rng(1, trial);
        let sent = code.random_codeword(&mut rng).unwrap();
        let damaged = Channel::exact(errors).transmit(code.field(), &sent, &mut rng).unwrap();
        all_sent.extend(sent.iter().map(symbol));
        all_damaged.extend(damaged.symbols().iter().flatten().map(symbol));
    }
    (all_sent, all_damaged)
}

/// Times the whole command on a file, with its output thrown away, after one run whose output is checked.
fn stream(program: &Path, name: &str, verb: &str, input: &[u8], expected: &[u8]) {
    let (_folder, mut command) = on_file(program, verb, &input.repeat(REPEATS));
    command.arg("--bytes");
    assert!(command.output().unwrap().stdout == expected.repeat(REPEATS));
    report(&format!("stream/{name}"), WORDS * REPEATS, || {
        assert!(command.stdout(Stdio::null()).status().unwrap().success())
    });
}

/// Times `decode` on a file of words as text, with its output as text and as JSON.
fn text(program: &Path, damaged: &[u8]) {
    let line = |word: &[u8]| Vec::from_iter(word.iter().map(u8::to_string)).join(" ") + "\n";
    let lines = String::from_iter(damaged.chunks(255).map(line));
    for (name, options) in [("text/plain", &[][..]), ("text/json", &["--json"])] {
        let (_folder, mut command) =
            on_file(program, "decode", lines.repeat(TEXT_REPEATS).as_bytes());
        command.args(options).stdout(Stdio::null()).stderr(Stdio::null());
        report(name, WORDS * TEXT_REPEATS, || assert!(command.status().unwrap().success()));
    }
}

/// The command on one thread, and the folder that holds its code and its input.
fn on_file(program: &Path, verb: &str, input: &[u8]) -> (tempfile::TempDir, Command) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("code.toml"), CCSDS).unwrap();
    fs::write(folder.path().join("input"), input).unwrap();
    let mut command = Command::new(program.canonicalize().unwrap());
    command.current_dir(&folder).args([verb, "code.toml", "input", "--threads", "1"]);
    (folder, command)
}

/// Prints the median of nine runs, for one word.
fn report(name: &str, words: usize, mut run: impl FnMut()) {
    let mut times = [(); 9].map(|()| {
        let start = Instant::now();
        run();
        start.elapsed()
    });
    times.sort_unstable();
    println!("{name} {:e}", times[4].as_secs_f64() / words as f64);
}
