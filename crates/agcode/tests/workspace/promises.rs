//! What every decoder promises: no far codeword in place of a near one, and radii that are true.

use agcode::{AgCode, Channel, Decoder, Field, Gf, Kind, Method, Points, Reach, seeded_rng};
use fixtures::{awkward_codes, build, code, damaged};

const METHODS: [&str; 12] = [
    "auto",
    "unique",
    "ehrhard",
    "power",
    "power:ell=1",
    "power:ell=3",
    "power:ell=3:s=2",
    "power:search=50",
    "power:ell=2:s=2:search=50",
    "list",
    "list:ell=1",
    "list:ell=3:s=2",
];

fn prepare(name: &str, code: &AgCode<Gf>) -> Box<dyn Decoder<Gf>> {
    name.parse::<Method>().unwrap().prepare(code, None).unwrap()
}

#[test]
fn no_decoder_passes_over_a_codeword_within_half_the_distance() {
    let high_rates = [
        build(9, "y^3 + y = x^4", "17*inf", Points::First(26), Kind::Evaluation),
        code(8, "x^3*y + y^3 + x", "16*(0, 0)"),
        code(4, "y^2 + y = x^3", "3*inf"),
        code(7, "y", "2*inf"),
    ];
    let codes =
        high_rates.into_iter().map(|code| (code, 150)).chain(awkward_codes().map(|code| (code, 6)));
    for (code, trials) in codes {
        for name in METHODS {
            let decoder = prepare(name, &code);
            for trial in 0..trials {
                let erasures = usize::from(trial % 5 == 4);
                let Some(half) =
                    code.half_distance(erasures).filter(|&half| half + erasures <= code.length())
                else {
                    continue;
                };
                let (sent, word) = damaged(&code, half, erasures, trial);
                let errors = half + [0, 1, 2, 3, code.length()][trial as usize / 3 % 5];
                let decoded = decoder.decode_within(&word, errors).unwrap();
                let trace = decoder.trace(&word, errors).unwrap();
                for found in decoded
                    .codeword()
                    .into_iter()
                    .chain(trace.iter().filter_map(|trace| trace.codeword()))
                {
                    assert_eq!(found, sent, "{name} within {errors} on {code:?}, trial {trial}");
                }
                assert!(
                    !name.contains("search") || decoded.codeword().is_some(),
                    "{name} on {code:?}"
                );
            }
        }
    }
}

/// Small codes of every rate, on which a ball soon holds other codewords. `AGCODE_TEST_CURVES` makes the sweep denser.
fn sweep() -> impl Iterator<Item = AgCode<Gf>> {
    let step = if std::env::var_os("AGCODE_TEST_CURVES").is_some() { 1 } else { 5 };
    let curves = [
        (2, "y^2 + y = x^3 + x", "inf", 4),
        (3, "y^2 = x^3 + 2*x + 1", "inf", 6),
        (4, "y^2 + y = x^3", "inf", 8),
        (5, "y^2 = x^3 + 3*x", "inf", 9),
        (7, "y", "inf", 7),
        (16, "y", "inf", 16),
        (13, "y^2 = x^3 + x", "inf", 19),
        (8, "x^3*y + y^3 + x", "(0, 0)", 23),
        (9, "y^3 + y = x^4", "inf", 27),
        (16, "y^2 + y = x^5", "inf", 32),
        (16, "y^4 + y = x^5", "inf", 64),
        (8, "y^8 + y = x^10 + x^3", "inf", 64),
    ];
    let reported = [code(9, "y^3 + y = x^4", "17*inf"), code(16, "y", "9*inf")];
    reported.into_iter().chain(curves.into_iter().enumerate().flat_map(
        move |(index, (order, equation, place, length))| {
            let degrees = (index % step..length).step_by(step * (1 + length / 40));
            degrees.map(move |degree| code(order, equation, &format!("{degree}*{place}")))
        },
    ))
}

#[test]
fn printed_radii_are_typical() {
    let mut faults = Vec::new();
    let mut checked = 0;
    for code in sweep() {
        let allowed = 0.05 + 1.0 / code.field().size().unwrap() as f64;
        for Reach { name, errors, guaranteed, .. } in Reach::decoders(&code) {
            // Costly parameters would take most of the time.
            let ell = name.split(['=', ':']).nth(2).map_or(1, |ell| ell.parse().unwrap());
            if guaranteed == Some(errors) || (name.contains(":s=") && ell * code.length() > 200) {
                continue;
            }
            let decoder = prepare(&name, &code);
            let fails = |&trial: &u64| {
                let mut rng = seeded_rng(9, trial);
                let sent = code.random_codeword(&mut rng).unwrap();
                let word = Channel::exact(errors).transmit(code.field(), &sent, &mut rng).unwrap();
                decoder.decode_within(&word, errors).unwrap().codeword() != Some(&sent)
            };
            // One word of a search can take thousands of pencils.
            let trials = if name.contains("search") && code.length() > 27 { 6 } else { 100 };
            let expected = trials as f64 * allowed;
            let failures = (0..trials).filter(fails).count();
            if failures as f64 > expected + 3.0 * (expected * (1.0 - allowed)).sqrt() {
                faults.push(format!("{name}: {failures} failures at {errors} on {code:?}"));
            }
            checked += 1;
        }
    }
    assert!(faults.is_empty() && checked > 50, "{checked} radii checked:\n{}", faults.join("\n"));
}
