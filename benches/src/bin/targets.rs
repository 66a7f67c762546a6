//! Our side of the table of ratios. Prints one line a figure: its name, then seconds or bytes.
//!
//! Every decode is checked to succeed. With an argument, only the sections that it names run.

use std::{
    hint::black_box,
    process::Command,
    time::{Duration, Instant},
};

use agcode::{Decoder, Gf, Word, galois::Engine};
use benches::{
    CURVE_1, Case, HERMITIAN_16, HERMITIAN_256, HERMITIAN_1024, SHORT, default_engine, field,
    hard_words, radius, random_matrix, words,
};
use rayon::prelude::*;

/// The long codes, and how often each is run.
const LONG: [(&str, Case, usize); 5] = [
    ("long5000", Case::growing(5000), 5),
    ("long50000", Case::growing(50000), 5),
    ("prime5000", Case::growing_over_prime(5000), 5),
    ("prime50000", Case::growing_over_prime(50000), 5),
    ("long32768", HERMITIAN_1024, 1),
];

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [mode, name] = &arguments[..]
        && mode == "whole"
    {
        return whole(LONG.iter().find(|(own, ..)| own == name).unwrap().1);
    }
    let sections: [(&str, fn()); 7] = [
        ("short", short),
        ("adaptation", adaptation),
        ("beyond", beyond),
        ("echelon", echelon),
        ("medium", medium),
        ("long", long),
        ("threads", threads),
    ];
    sections
        .iter()
        .filter(|(name, _)| {
            arguments.is_empty() || arguments.iter().any(|argument| argument == name)
        })
        .for_each(|(_, section)| section());
}

/// The median of at least five runs, and of as many as fit in half a second.
fn median(mut run: impl FnMut() -> Duration) -> f64 {
    let start = Instant::now();
    let mut times = Vec::new();
    while times.len() < 5 || start.elapsed() < Duration::from_millis(500) {
        times.push(run());
    }
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64()
}

/// Pairs of times in seconds, taken in turn so that a change of the machine's speed meets all: of
/// each, the one with the median ratio, in at least nine rounds and as many as fit in the time.
fn paired<const N: usize>(seconds: u64, mut run: impl FnMut() -> [[f64; 2]; N]) -> [[f64; 2]; N] {
    let start = Instant::now();
    let mut rounds = Vec::new();
    while rounds.len() < 9 || start.elapsed() < Duration::from_secs(seconds) {
        rounds.push(run());
    }
    std::array::from_fn(|index| {
        let ratio = |round: &[[f64; 2]; N]| round[index][0] / round[index][1];
        rounds.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        rounds[rounds.len() / 2][index]
    })
}

fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    black_box(work());
    start.elapsed()
}

/// The mean over the words.
fn decode_once(decoder: &dyn Decoder<Gf>, words: &[Word<Gf>], errors: usize) -> Duration {
    let decode = |word| assert!(decoder.decode_within(word, errors).unwrap().codeword().is_some());
    timed(|| words.iter().for_each(decode)) / words.len() as u32
}

fn decode_time(decoder: &dyn Decoder<Gf>, words: &[Word<Gf>], errors: usize) -> f64 {
    median(|| decode_once(decoder, words, errors))
}

/// At the radius, on so many of the seeded words that can be decoded at all.
fn usual_time(decoder: &dyn Decoder<Gf>, count: usize) -> f64 {
    let decodable = words(decoder.code(), radius(decoder))
        .filter(|word| decoder.decode(word).unwrap().codeword().is_some());
    decode_time(decoder, &decodable.take(count).collect::<Vec<_>>(), radius(decoder))
}

/// With a first decode, since that builds some tables.
fn setup_time(case: Case, engine: Engine, method: &str) -> f64 {
    let decoder = case.decoder(engine, method);
    let word = words(decoder.code(), radius(&*decoder)).next().unwrap();
    median(|| {
        timed(|| assert!(case.decoder(engine, method).decode(&word).unwrap().codeword().is_some()))
    })
}

fn short() {
    for (case, engine) in
        SHORT.into_iter().flat_map(|case| Engine::available().map(move |engine| (case, engine)))
    {
        println!("{}/setup/{engine} {:e}", case.name, setup_time(case, engine, "unique"));
        println!(
            "{}/decode/{engine} {:e}",
            case.name,
            usual_time(&*case.decoder(engine, "unique"), 200)
        );
        println!(
            "{}/power/{engine} {:e}",
            case.name,
            usual_time(&*case.decoder(engine, "power:ell=2"), 200)
        );
    }
}

fn adaptation() {
    // The lowest solution fails often only where the radius is an exact integer.
    let medium = HERMITIAN_256.with_degree(799);
    for (case, ell, count) in
        [(HERMITIAN_16, 1, 100), (HERMITIAN_16, 2, 100), (CURVE_1, 1, 20), (medium, 1, 5)]
    {
        let decoder = case.decoder(default_engine(), &format!("power:ell={ell}"));
        let hard: Vec<_> = hard_words(&*decoder, ell).take(count).collect();
        let errors = radius(&*decoder);
        let is_usual = |word: &Word<Gf>| {
            !hard.contains(word) && decoder.decode(word).unwrap().codeword().is_some()
        };
        let usual: Vec<_> = words(decoder.code(), errors).filter(is_usual).take(count).collect();
        let time = |words: &Vec<_>| decode_once(&*decoder, words, errors).as_secs_f64();
        let [[usual, adapted]] = paired(1, || [[&usual, &hard].map(time)]);
        println!("{0}-{ell}/usual {usual:e}\n{0}-{ell}/adapted {adapted:e}", case.name);
    }
}

fn beyond() {
    for (name, method, errors) in
        [("search", "power:ell=2:search", 117), ("multiplicity", "power:ell=6:s=2", 128)]
    {
        for engine in Engine::available() {
            let decoder = CURVE_1.decoder(engine, method);
            println!(
                "curve1/{name}/{engine} {:e}",
                decode_time(
                    &*decoder,
                    &words(decoder.code(), errors).take(20).collect::<Vec<_>>(),
                    errors
                )
            );
        }
    }
}

fn echelon() {
    for (order, engine) in [256, 343, 65537]
        .into_iter()
        .flat_map(|order| Engine::available().map(move |engine| (order, engine)))
    {
        let matrix = random_matrix(&field(order, engine), 1000, 1000);
        let time = median(|| {
            let mut rows = matrix.clone();
            timed(|| assert!(rows.echelon().len() >= 999))
        });
        println!("echelon{order}/{engine} {time:e}");
    }
}

fn medium() {
    for engine in Engine::available() {
        println!(
            "hermitian256/setup/{engine} {:e}",
            setup_time(HERMITIAN_256, engine, "power:ell=2")
        );
        println!(
            "hermitian256/power/{engine} {:e}",
            usual_time(&*HERMITIAN_256.decoder(engine, "power:ell=2"), 2)
        );
    }
}

/// Each in a process of its own, so that its peak memory can be read.
fn long() {
    for (name, _, runs) in LONG {
        let run = |_| {
            let output = Command::new(std::env::current_exe().unwrap())
                .args(["whole", name])
                .output()
                .unwrap();
            assert!(output.status.success());
            String::from_utf8(output.stdout)
                .unwrap()
                .split_whitespace()
                .map(|figure| figure.parse().unwrap())
                .collect()
        };
        let mut figures: Vec<Vec<f64>> = (0..runs).map(run).collect();
        figures.sort_by(|a, b| (a[0] + a[1]).total_cmp(&(b[0] + b[1])));
        let [setup, decode, memory] = figures[runs / 2][..] else {
            panic!("three figures are printed")
        };
        println!(
            "{name}/setup {setup:e}\n{name}/decode {decode:e}\n{name}/time {:e}\n{name}/memory {memory:e}",
            setup + decode
        );
    }
}

/// Prints the seconds of the set-up and of one decode, and the growth of the resident memory.
fn whole(case: Case) {
    let before = benches::resident_bytes("VmRSS:");
    let start = Instant::now();
    let decoder = case.decoder(default_engine(), "power:ell=2");
    let setup = start.elapsed();
    let word = words(decoder.code(), radius(&*decoder)).next().unwrap();
    let decode = timed(|| assert!(decoder.decode(&word).unwrap().codeword().is_some()));
    println!(
        "{} {} {}",
        setup.as_secs_f64(),
        decode.as_secs_f64(),
        benches::resident_bytes("VmHWM:") - before
    );
}

/// Beside the decoders runs a loop that shares nothing and allocates nothing. It shows how much of
/// a second core the machine gives at the time.
fn threads() {
    let pools =
        [1, 2].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    let on_each_pool = |piece: &(dyn Fn(usize) + Sync)| {
        let all = || (0..100).into_par_iter().with_max_len(1).for_each(piece);
        pools.each_ref().map(|pool| timed(|| pool.install(all)).as_secs_f64())
    };
    let batch = |case: Case, size: usize| {
        let decoder = case.decoder(default_engine(), "power:ell=2");
        let is_decoded = |word: &Word<Gf>| decoder.decode(word).unwrap().codeword().is_some();
        let batch: Vec<_> =
            words(decoder.code(), radius(&*decoder)).filter(is_decoded).take(100 * size).collect();
        move |piece: usize| {
            let decode = |word| assert!(decoder.decode(word).unwrap().codeword().is_some());
            batch[piece * size..][..size].iter().for_each(decode);
        }
    };
    let bare = |_| {
        let mut lanes = [1u32; 64];
        for _ in 0..250_000 {
            black_box(&mut lanes)
                .iter_mut()
                .for_each(|lane| *lane = (*lane ^ *lane >> 3).wrapping_add(*lane << 5));
        }
    };
    let long = batch(CURVE_1, 10);
    let short = batch(HERMITIAN_16, 100);
    let pairs = paired(120, || [on_each_pool(&long), on_each_pool(&short), on_each_pool(&bare)]);
    for (name, [one, two]) in ["curve1", "hermitian16", "loop"].into_iter().zip(pairs) {
        println!("{name}/threads1 {one:e}\n{name}/threads2 {two:e}");
    }
}
