//! High rates and wide primes. Prints one line a figure: its name, then seconds or bytes.
//!
//! This program is also built inside the last release, so it uses only released names.
//! With arguments, only the figures that they name are taken; `longest` is taken only if named.

use std::time::Instant;

use agcode::{AgCode, Channel, Curve, Field, Gf, Kind, Method, Points, galois::Rows, seeded_rng};
use benches::{median_seconds, resident_bytes};

const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;

#[derive(Clone, Copy)]
struct Work {
    name: &'static str,
    order: u64,
    equation: &'static str,
    divisor: &'static str,
    length: usize,
    method: &'static str,
    errors: usize,
    words: u64,
    is_decodable: bool,
}

const HERMITIAN_512: Work = Work {
    name: "hermitian512",
    order: 64,
    equation: "y^8 + y = x^9",
    divisor: "436*inf",
    length: 512,
    method: "unique",
    errors: 37,
    words: 200,
    is_decodable: true,
};
const HERMITIAN_4096: Work = Work {
    name: "hermitian4096",
    order: 256,
    equation: "y^16 + y = x^17",
    divisor: "3703*inf",
    length: 4096,
    errors: 196,
    words: 10,
    ..HERMITIAN_512
};
const CURVE_1: Work = Work {
    name: "curve1-high",
    order: 343,
    equation: "x^6 + y^6 + x",
    divisor: "300*(0, 0)",
    length: 343,
    errors: 21,
    words: 100,
    ..HERMITIAN_512
};
const LONGEST: Work = Work {
    name: "longest",
    order: 4096,
    equation: "y^64 + y = x^65",
    divisor: "245000*inf",
    length: 262_144,
    errors: 8571,
    words: 1,
    ..HERMITIAN_512
};
const WORKS: [Work; 8] = [
    HERMITIAN_512,
    HERMITIAN_4096,
    Work { name: "hermitian4096-clean", errors: 0, ..HERMITIAN_4096 },
    Work { name: "hermitian4096-few", errors: 10, ..HERMITIAN_4096 },
    Work {
        name: "hermitian4096-failure",
        errors: 230,
        words: 3,
        is_decodable: false,
        ..HERMITIAN_4096
    },
    CURVE_1,
    Work {
        name: "goldilocks",
        order: GOLDILOCKS,
        equation: "y",
        divisor: "2047*inf",
        length: 4096,
        errors: 1024,
        words: 1,
        ..HERMITIAN_512
    },
    Work {
        name: "paper135",
        divisor: "19*(0, 0)",
        length: 200,
        method: "auto",
        errors: 135,
        words: 1,
        ..CURVE_1
    },
];

fn main() {
    let names: Vec<_> = std::env::args().skip(1).collect();
    let is_named = |name: &str| names.iter().any(|own| own == name);
    for work in WORKS.into_iter().filter(|work| names.is_empty() || is_named(work.name)) {
        println!("{} {:e}", work.name, work.time(3).decode);
    }
    for (name, order) in [("echelon-mersenne", (1 << 61) - 1), ("echelon-goldilocks", GOLDILOCKS)] {
        if names.is_empty() || is_named(name) {
            println!("{name} {:e}", echelon(order));
        }
    }
    if is_named(LONGEST.name) {
        println!(
            "longest/time {:e}\nlongest/memory {:e}",
            LONGEST.time(0).whole,
            resident_bytes("VmHWM:")
        );
    }
}

struct Times {
    /// Building the code and the decoder, encoding the words, and decoding them once.
    whole: f64,
    /// One word, after that.
    decode: f64,
}

impl Work {
    fn time(self, least_runs: usize) -> Times {
        let start = Instant::now();
        let field = Gf::new(self.order).unwrap();
        let curve = Curve::parse(&field, self.equation).unwrap();
        let divisor = curve.parse_divisor(self.divisor).unwrap();
        let code =
            AgCode::new(&curve, &divisor, Points::First(self.length), Kind::Evaluation).unwrap();
        let target = (self.method == "auto").then_some(self.errors);
        let decoder = self.method.parse::<Method>().unwrap().prepare(&code, target).unwrap();
        let damage = |trial: u64| {
            let mut rng = seeded_rng(1, trial);
            let sent = code.random_codeword(&mut rng).unwrap();
            (Channel::exact(self.errors).transmit(&field, &sent, &mut rng).unwrap(), sent)
        };
        let words: Vec<_> = (0..self.words).map(damage).collect();
        let decode_all = || {
            for (word, sent) in &words {
                assert_eq!(
                    decoder.decode(word).unwrap().codeword(),
                    self.is_decodable.then_some(&sent[..])
                );
            }
        };
        decode_all();
        let whole = start.elapsed().as_secs_f64();
        let decode = if least_runs == 0 {
            f64::NAN
        } else {
            median_seconds(least_runs, decode_all) / self.words as f64
        };
        Times { whole, decode }
    }
}

fn echelon(order: u64) -> f64 {
    let field = Gf::new(order).unwrap();
    let mut rng = seeded_rng(2, 0);
    let rows: Vec<Vec<_>> =
        (0..1000).map(|_| (0..1000).map(|_| field.random(&mut rng)).collect()).collect();
    let matrix = Rows::from_rows(&field, 1000, &rows);
    median_seconds(3, || assert_eq!(matrix.clone().echelon().len(), 1000))
}
