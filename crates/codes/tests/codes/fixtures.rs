//! Codes and words for the tests of this crate and of every decoder.

// Each test suite uses a part of this.
#![allow(dead_code)]

use codes::{
    AgCode, Channel, Decoder, Kind, Points, Word,
    curves::Curve,
    galois::{
        Element, Field, Gf,
        rand_chacha::{ChaCha8Rng, rand_core::Rng},
    },
    seeded_rng,
};

pub fn code(order: u64, equation: &str, divisor: &str) -> AgCode<Gf> {
    build(order, equation, divisor, Points::All, Kind::Evaluation)
}

pub fn build(
    order: u64,
    equation: &str,
    divisor: &str,
    points: Points<Gf>,
    kind: Kind,
) -> AgCode<Gf> {
    let curve = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap();
    AgCode::new(&curve, &curve.parse_divisor(divisor).unwrap(), points, kind).unwrap()
}

/// The [200, 10] code of the paper's first row.
pub fn paper_code() -> AgCode<Gf> {
    build(343, "x^6 + y^6 + x", "19*(0, 0)", Points::First(200), Kind::Evaluation)
}

/// Both kinds of code, with every kind of point and divisor.
pub fn awkward_codes() -> impl Iterator<Item = AgCode<Gf>> {
    let cases = [
        // Points at infinity, ramified points, and no rational place outside D.
        (8, "x^3*y + y^3 + x", "3*place(x^2 + (a^2 + a + 1)*x + a + 1, y^2 + (a + 1)*x)"),
        (9, "y^3 + y = x^4", "9*(0, 0) - (1, 2)"),
        (11, "y = x", "2*place(x^2 + 1)"),
        (13, "x = 2", "4*(2, 5)"),
        // Branches of a node, and several places of G.
        (
            31,
            "y^4 + y^2 - x^2 + x^5 + 3*x^2*y^2",
            "4*place(x^2 + 9*x + 4, y + 15*x + 25) + 2*(1, 0)",
        ),
        (23, "y^2 = x^6 + x + 1", "5*(0, 1) + 3*(0, -1) - 2*place(1/x, y/x^3 - 1)"),
        // Not monic, with y as the base coordinate, and inseparable in y.
        (16, "x^2*y + x*y^5 + y + 1", "6*(0, 1)"),
        (27, "x*y^3 + x^2 + x + 1", "5*(1, 0)"),
        // deg G < 0, dimension 0 or 1, and deg G ≥ n.
        (4, "y^2 + y = x^3", "-2*inf"),
        (4, "y^2 + y = x^3", "inf - (0, 0)"),
        (4, "y^2 + y = x^3", "0"),
        (4, "y^2 + y = x^3", "8*inf"),
        (9, "y^3 + y = x^4", "28*inf"),
        (4, "y^2 + y = x^3", "50*inf"),
        // Lines, with a Goppa code's divisor, and with G = 0, G < 0 and k = n.
        (9, "y", "zeros(x^2 + a)"),
        (3, "x", "zeros(y^2 + 1)"),
        (2, "y", "0"),
        (2, "x + y", "-zeros(x^2 + x + 1)"),
        (5, "y = 2", "4*inf"),
        // Conics and graphs of functions.
        (7, "x^2 + y^2 = 1", "poles(x)"),
        (8, "x*y = 1", "2*(1, 1)"),
        (7, "y*(x^2 + 1) = x^3", "poles(y)"),
        (2, "y^2 + y = x^3 + x", "2*inf"),
        // n = 1.
        (2, "y", "(0, 0) - inf"),
        (2, "y", "(0, 0) - 3*inf"),
        (2, "y^2 + y = x^3 + x + 1", "0"),
    ];
    let both = |(order, equation, divisor)| {
        [Kind::Evaluation, Kind::Differential]
            .map(|kind| build(order, equation, divisor, Points::All, kind))
    };
    cases.into_iter().flat_map(both)
}

/// Codes on seeded random singular curves; `AGCODE_TEST_CURVES` sets how many.
pub fn random_codes() -> impl Iterator<Item = AgCode<Gf>> {
    let sample = |seed: u64| {
        let (field, mut rng) = (
            Gf::new([4, 8, 9, 5, 25, 13, 17, 2, 3][seed as usize % 9]).unwrap(),
            seeded_rng(seed, 0),
        );
        // Every fourth curve has a degree from 1 to 3, and the others are singular at the origin.
        let (degree, lowest) = if seed % 4 == 0 { (1 + seed as usize / 4 % 3, 0) } else { (5, 2) };
        let exponents = (0..=degree)
            .flat_map(|i| (0..=degree - i).map(move |j| (i, j)))
            .filter(|(i, j)| i + j >= lowest);
        let terms: Vec<_> = exponents
            .filter_map(|(i, j)| {
                Some((field.random(&mut rng), i, j)).filter(|_| rng.next_u32() % 3 == 0)
            })
            .collect();
        let curve = Curve::from_terms(&field, &terms).ok()?;
        let places = curve
            .places_of_degree(2)
            .unwrap()
            .take(1)
            .chain(curve.rational_places().skip(1).step_by(5).take(2));
        // Some divisors are zero, negative, or so large that k = n, and some codes have one point.
        let scale = [1, 1, 1, 1, 1, 1, 1, 0, -1, 6][rng.next_u32() as usize % 10];
        let divisor =
            places.map(|place| (place, scale * (i64::from(rng.next_u32() % 8) - 1))).collect();
        let points = if rng.next_u32() % 16 == 0 { Points::First(1) } else { Points::All };
        AgCode::new(&curve, &divisor, points, Kind::Evaluation).ok()
    };
    (0..)
        .filter_map(sample)
        .take(std::env::var("AGCODE_TEST_CURVES").map_or(40, |count| count.parse().unwrap()))
}

/// A codeword, and a word with so many errors and erasures: scattered, in a burst, or on the way
/// to a near codeword, by turns.
pub fn damaged(
    code: &AgCode<Gf>,
    errors: usize,
    erasures: usize,
    trial: u64,
) -> (Vec<Element>, Word<Gf>) {
    let (field, mut rng) = (code.field(), seeded_rng(errors as u64, trial));
    let sent = code.random_codeword(&mut rng).unwrap();
    let channel = if trial % 3 == 1 { Channel::burst(errors) } else { Channel::exact(errors) };
    let mut symbols = channel
        .with_erasures(erasures)
        .transmit(field, &sent, &mut rng)
        .unwrap()
        .symbols()
        .to_vec();
    if trial % 3 == 2 && code.dimension() > 0 {
        let light = light_codeword(code, &mut rng);
        let mut support = (0..code.length()).filter(|&position| !field.is_zero(light[position]));
        symbols = sent.iter().copied().map(Some).collect();
        support.by_ref().take(errors).for_each(|position| {
            symbols[position] = Some(field.add(sent[position], light[position]))
        });
        support.take(erasures).for_each(|position| symbols[position] = None);
    }
    (sent, Word::with_erasures(symbols))
}

/// A nonzero codeword with at least k − 1 zeros.
pub fn light_codeword(code: &AgCode<Gf>, rng: &mut ChaCha8Rng) -> Vec<Element> {
    let mut message = vec![code.field().zero(); code.dimension()];
    message[rng.next_u32() as usize % code.dimension()] = code.field().one();
    code.encode(&message).unwrap()
}

pub fn random_word(code: &AgCode<Gf>, trial: u64) -> Word<Gf> {
    let mut rng = seeded_rng(u64::MAX, trial);
    Word::new(&(0..code.length()).map(|_| code.field().random(&mut rng)).collect::<Vec<_>>())
}

/// Every combination of the rows of the generator matrix.
pub fn all_codewords(code: &AgCode<Gf>) -> Vec<Vec<Element>> {
    let (field, linear) = (code.field(), code.linear_code().unwrap());
    let order = field.size().unwrap();
    let message = |index: u64| {
        (0..code.dimension() as u32)
            .map(|i| field.element(index / order.pow(i) % order).unwrap())
            .collect::<Vec<_>>()
    };
    (0..order.pow(code.dimension() as u32))
        .map(|index| linear.encode(&message(index)).unwrap())
        .collect()
}

/// Checks the guaranteed radius at every weight, and beside erasures.
pub fn check_guarantee(decoder: &dyn Decoder<Gf>, trials: u64) {
    let code = decoder.code();
    let usable = (0..=code.length())
        .filter_map(|erasures| Some((erasures, decoder.radius(erasures)?.guaranteed())));
    for (erasures, radius) in usable {
        let radius = radius.min(code.length() - erasures);
        for (errors, trial) in (if erasures == 0 { 0 } else { radius }..=radius)
            .flat_map(|errors| (0..trials).map(move |trial| (errors, trial)))
        {
            let (sent, word) = damaged(code, errors, erasures, trial);
            let limit = decoder.radius(word.erasures()).unwrap().guaranteed();
            let decoded = decoder.decode_within(&word, limit).unwrap();
            assert!(
                decoded.codewords().contains(&sent),
                "{code:?}: {errors} errors, {erasures} erasures, trial {trial}"
            );
            assert!(decoded.clearance() <= word.distance(decoded.codeword().unwrap()));
        }
    }
}

/// Whatever the word and the radius asked for, the answer is a failure or near codewords.
pub fn check_soundness(decoder: &dyn Decoder<Gf>) {
    let (code, linear) = (decoder.code(), decoder.code().linear_code().unwrap());
    let radius = decoder.radius(0).map_or(0, |radius| radius.errors());
    for (trial, errors) in
        (0..).zip([0, 1, radius, radius, radius + 1, radius + 2, code.length(), usize::MAX])
    {
        for word in [
            random_word(code, trial),
            damaged(code, 0, code.length().saturating_sub(trial as usize % 3), 0).1,
        ] {
            let (decoded, trace) = (
                decoder.decode_within(&word, errors).unwrap(),
                decoder.trace(&word, errors).unwrap(),
            );
            for codeword in decoded
                .codewords()
                .iter()
                .map(Vec::as_slice)
                .chain(trace.iter().filter_map(|trace| trace.codeword()))
            {
                assert!(linear.contains(codeword) && word.distance(codeword) <= errors, "{code:?}");
            }
        }
    }
    assert!(decoder.decode(&Word::new(&[])).is_err());
    assert!(
        decoder
            .decode(&Word::new(&vec![Gf::new(65537).unwrap().residue(-1); code.length()]))
            .is_err()
    );
}
