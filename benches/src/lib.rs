//! The codes and words that the benchmarks share.

use std::time::{Duration, Instant};

use agcode::{
    AgCode, Channel, Curve, Decoder, Field, Gf, Kind, Method, Points, Word,
    galois::{Engine, Rows},
    locator::KeyEquations,
    seeded_rng,
};

/// A code, as a user would state it.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// Its name in reports.
    pub name: &'static str,
    order: u64,
    equation: &'static str,
    place: &'static str,
    degree: usize,
    length: usize,
}

/// The Hermitian [64, 10] code.
pub const HERMITIAN_16: Case = Case {
    name: "hermitian16",
    order: 16,
    equation: "y^4 + y = x^5",
    place: "inf",
    degree: 15,
    length: 64,
};
/// Row 1.1 of the paper.
pub const CURVE_1: Case = Case {
    name: "curve1",
    order: 343,
    equation: "x^6 + y^6 + x",
    place: "(0, 0)",
    degree: 19,
    length: 200,
};
/// Row 1.8 of the paper.
pub const CURVE_3: Case = Case {
    name: "curve3",
    order: 1331,
    equation: "y^5 = x^6 + x + 1",
    place: "inf",
    degree: 36,
    length: 200,
};
/// The Hermitian code of length 4096.
pub const HERMITIAN_256: Case = Case {
    name: "hermitian256",
    order: 256,
    equation: "y^16 + y = x^17",
    place: "inf",
    degree: 800,
    length: 4096,
};
/// The Hermitian code of length 32,768.
pub const HERMITIAN_1024: Case = Case {
    name: "hermitian1024",
    order: 1024,
    equation: "y^32 + y = x^33",
    place: "inf",
    degree: 6000,
    length: 32768,
};
/// The codes on which SageMath is timed too.
pub const SHORT: [Case; 3] = [HERMITIAN_16, CURVE_1, CURVE_3];

impl Case {
    /// A code of any length on y^4 + y = x^5 over GF(65536), with deg G = n/5.
    pub const fn growing(length: usize) -> Self {
        Self {
            name: "growth",
            order: 65536,
            equation: "y^4 + y = x^5",
            place: "inf",
            degree: length / 5,
            length,
        }
    }

    /// The same on an elliptic curve over GF(1000003), a field with no fast transform.
    pub const fn growing_over_prime(length: usize) -> Self {
        Self {
            name: "growth-prime",
            order: 1_000_003,
            equation: "y^2 = x^3 + x + 7",
            ..Self::growing(length)
        }
    }

    /// The same code with G at another place, which is then no point of it.
    pub const fn at_place(self, place: &'static str) -> Self {
        Self { place, ..self }
    }

    /// The same code, with another deg G.
    pub const fn with_degree(self, degree: usize) -> Self {
        Self { degree, ..self }
    }

    /// Builds everything from the field on, and prepares a decoder.
    pub fn decoder(self, engine: Engine, method: &str) -> Box<dyn Decoder<Gf>> {
        let curve = Curve::parse(&field(self.order, engine), self.equation).unwrap();
        let divisor = curve.parse_divisor(&format!("{}*{}", self.degree, self.place)).unwrap();
        let code =
            AgCode::new(&curve, &divisor, Points::First(self.length), Kind::Evaluation).unwrap();
        method.parse::<Method>().unwrap().prepare(&code, None).unwrap()
    }
}

/// The engine that a user gets.
pub fn default_engine() -> Engine {
    Engine::detect().unwrap()
}

/// A field on an engine.
pub fn field(order: u64, engine: Engine) -> Gf {
    let field = Gf::new(order).unwrap();
    if engine == default_engine() { field } else { field.with_engine(engine).unwrap() }
}

/// A decoder's radius.
pub fn radius(decoder: &dyn Decoder<Gf>) -> usize {
    decoder.radius(0).unwrap().errors()
}

/// Seeded words with so many errors.
pub fn words(code: &AgCode<Gf>, errors: usize) -> impl Iterator<Item = Word<Gf>> {
    (0..).map(move |trial| {
        let mut rng = seeded_rng(1, trial);
        let sent = code.random_codeword(&mut rng).unwrap();
        Channel::exact(errors).transmit(code.field(), &sent, &mut rng).unwrap()
    })
}

/// Words at the radius of the power ℓ on which the lowest solution fails and the adaptation succeeds.
pub fn hard_words(decoder: &dyn Decoder<Gf>, ell: usize) -> impl Iterator<Item = Word<Gf>> {
    let equations = KeyEquations::of_powers(decoder.code(), ell, 1).unwrap();
    let errors = radius(decoder);
    words(decoder.code(), errors).filter(move |word| {
        equations.receive(word, errors).unwrap().try_lowest_solution(errors).unwrap().is_none()
            && decoder.decode(word).unwrap().codeword().is_some()
    })
}

/// A seeded random matrix.
pub fn random_matrix(field: &Gf, height: usize, width: usize) -> Rows<Gf> {
    let mut rng = seeded_rng(2, 0);
    let rows: Vec<Vec<_>> =
        (0..height).map(|_| (0..width).map(|_| field.random(&mut rng)).collect()).collect();
    Rows::from_rows(field, width, &rows)
}

/// This process's memory by a key of Linux: `VmRSS:` now, or `VmHWM:` at its peak.
pub fn resident_bytes(key: &str) -> f64 {
    memory_of("self", key)
}

/// The same for the process with this number.
pub fn memory_of(process: &str, key: &str) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kibibytes = status
        .lines()
        .find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok());
    1024.0 * kibibytes.unwrap_or(f64::NAN)
}

/// The median seconds of at least so many runs, and of as many as fit in a second.
pub fn median_seconds(least_runs: usize, run: impl Fn()) -> f64 {
    let start = Instant::now();
    let mut times = Vec::new();
    while times.len() < least_runs || start.elapsed() < Duration::from_secs(1) {
        let begun = Instant::now();
        run();
        times.push(begun.elapsed());
    }
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64()
}
