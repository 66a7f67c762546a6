//! Tests of the public interface.

use codes::{
    AgCode, Channel, Decoder, Kind, Points, Word,
    curves::Curve,
    galois::{FfField, Field, Gf},
    seeded_rng,
};
use decoder_power::{
    Condition, DEFAULT_BUDGET, Parameters, PowerDecoder, johnson_radius, sudan_radius,
};
use fixtures::{
    awkward_codes, build, check_guarantee, check_soundness, code, paper_code, random_word,
};

/// How many of so many seeded words are not decoded to what was sent.
fn failures<F: Field>(
    code: &AgCode<F>,
    parameters: Parameters,
    channel: Channel,
    errors: usize,
    trials: u64,
) -> usize {
    let decoder = PowerDecoder::new(code, parameters).unwrap();
    let fails = |&trial: &u64| {
        let mut rng = seeded_rng(7, trial);
        let sent = code.random_codeword(&mut rng).unwrap();
        let word = channel.transmit(code.field(), &sent, &mut rng).unwrap();
        decoder.decode_within(&word, errors).unwrap().codeword() != Some(&sent)
    };
    (0..trials).filter(fails).count()
}

fn radius(code: &AgCode<Gf>, parameters: Parameters, erasures: usize) -> usize {
    parameters.radius(code, erasures).unwrap().errors()
}

#[test]
fn radii_are_the_papers() {
    let code = paper_code();
    assert_eq!(
        [1, 2, 3, 4, 9].map(|ell| radius(&code, Parameters::new(ell), 0)),
        [90, 113, 120, 121, 121]
    );
    assert_eq!([2, 3].map(|ell| sudan_radius(&code, ell)), [Some(107), Some(113)]);
    assert_eq!(
        (Parameters::best(&code), johnson_radius(&code, 0)),
        (Parameters::new(4), Some(138))
    );
    assert_eq!(radius(&code, Parameters::new(6).with_multiplicity(2), 0), 128);
    let radii: Vec<_> = Parameters::useful(&code, 0)
        .into_iter()
        .map(|parameters| radius(&code, parameters, 0))
        .collect();
    assert!(
        radii.starts_with(&[90, 113, 120, 121])
            && radii.is_sorted_by(|a, b| a < b)
            && radii.last() <= Some(&138)
    );

    let holds = |ell, errors| Condition::report(&code, ell, errors).map(Condition::holds);
    assert_eq!((holds(2, 113), holds(2, 114)), ([true; 5], [false, true, true, true, true]));
    assert_eq!(
        (holds(4, 121), holds(5, 151)),
        ([true, false, true, true, true], [false, false, false, false, true])
    );
}

#[test]
fn the_radius_is_reached_and_is_sharp() {
    let code = paper_code();
    for parameters in [
        Parameters::new(2),
        Parameters::new(3),
        Parameters::new(4),
        Parameters::new(3).with_multiplicity(2),
        Parameters::new(6).with_multiplicity(2),
    ] {
        for erasures in [0, 31] {
            let errors = radius(&code, parameters, erasures);
            let count = |sent: usize, allowed: usize| {
                failures(
                    &code,
                    parameters,
                    Channel::exact(sent).with_erasures(erasures),
                    allowed,
                    3,
                )
            };
            assert_eq!(
                [count(errors, errors), count(errors / 2, errors), count(errors + 1, errors + 1)],
                [0, 0, 3],
                "{parameters:?}"
            );
        }
    }
}

#[test]
fn every_code_is_decoded_soundly_and_to_its_radius() {
    for code in awkward_codes() {
        for parameters in [
            Parameters::best(&code),
            Parameters::new(3).with_multiplicity(2),
            Parameters::new(2).with_search(50),
        ] {
            let decoder = PowerDecoder::new(&code, parameters).unwrap();
            check_guarantee(&decoder, 3);
            check_soundness(&decoder);
            let Some(radius) = parameters.with_search(0).radius(&code, 0) else { continue };
            // A typical radius allows 5% of failures and one word in q, and the sample three deviations.
            let allowed = 30.0 * (0.05 + 1.0 / code.field().size().unwrap() as f64);
            let errors = radius.errors().min(code.length());
            let failed = failures(&code, parameters, Channel::exact(errors), errors, 30);
            assert!(
                failed as f64 <= allowed + 3.0 * allowed.sqrt(),
                "{failed} on {code:?}, {parameters:?}"
            );
        }
    }
}

#[test]
fn long_codes_are_decoded_by_divide_and_conquer() {
    for (order, equation, length) in [(65536, "y^4 + y = x^5", 2400), (2187, "y^3 - y = x^4", 1500)]
    {
        let code = build(
            order,
            equation,
            &format!("{}*inf", length / 5),
            Points::First(length),
            Kind::Evaluation,
        );
        let errors = radius(&code, Parameters::new(3), 7);
        assert_eq!(
            failures(&code, Parameters::new(3), Channel::exact(errors).with_erasures(7), errors, 1),
            0
        );
    }
}

#[test]
fn words_far_from_the_code_fail() {
    let decoder = PowerDecoder::new(&paper_code(), Parameters::new(2)).unwrap();
    assert!((0..20).all(|trial| {
        decoder.decode(&random_word(decoder.code(), trial)).unwrap().codewords().is_empty()
    }));
}

#[test]
fn the_search_goes_past_the_radius_within_its_budget() {
    let code = paper_code();
    let search = Parameters::new(2).with_search(DEFAULT_BUDGET);
    assert_eq!(radius(&code, search, 0), 119);
    assert_eq!(
        [114, 117].map(|errors| failures(&code, search, Channel::exact(errors), 117, 6)),
        [0, 0]
    );
    assert_eq!(failures(&code, search, Channel::exact(96).with_erasures(30), 96, 6), 0);
    assert_eq!(
        failures(
            &code,
            Parameters::new(4).with_multiplicity(2).with_search(DEFAULT_BUDGET),
            Channel::exact(123),
            123,
            3
        ),
        0
    );
    let starved = || failures(&code, search.with_search(20), Channel::exact(116), 116, 20);
    assert!((1..20).contains(&starved()) && starved() == starved());
}

#[test]
fn the_search_rescues_failures_at_an_integer_radius() {
    let code = code(16, "y^4 + y = x^5", "14*inf");
    let count = |budget| {
        failures(&code, Parameters::new(2).with_search(budget), Channel::exact(28), 28, 3000)
    };
    assert!(count(0) >= 5);
    assert_eq!(count(1000), 0);
}

/// Table 1 of Rosenkilde, "Power decoding Reed–Solomon codes up to the Johnson radius".
#[test]
fn failure_rates_on_the_line_are_at_most_rosenkildes() {
    for (order, length, dimension, (s, ell), errors, rate) in [
        (25, 24, 7, (2, 3), 10, 2.27e-3),
        (37, 32, 10, (2, 4), 13, 2.78e-2),
        (64, 64, 27, (2, 3), 20, 3.10e-4),
    ] {
        let code = build(
            order,
            "y",
            &format!("{}*inf", dimension - 1),
            Points::First(length),
            Kind::Evaluation,
        );
        let expected = 2000.0_f64 * rate;
        let count = failures(
            &code,
            Parameters::new(ell).with_multiplicity(s),
            Channel::exact(errors),
            errors,
            2000,
        );
        assert!(count as f64 <= expected + 3.0 * expected.sqrt(), "{count} failures on {code:?}");
    }
}

#[test]
fn a_255_bit_field_carries_a_code_and_its_decoder() {
    let curve = Curve::parse(&FfField::<bls12_381::Scalar>::new(), "y^2 = x^3 + 4").unwrap();
    let code = AgCode::new(
        &curve,
        &curve.parse_divisor("4*inf").unwrap(),
        Points::First(30),
        Kind::Evaluation,
    )
    .unwrap();
    assert_eq!(
        Parameters::new(2).radius(&code, 0).map(|radius| (radius.errors(), radius.guaranteed())),
        Some((15, 12))
    );
    assert_eq!(failures(&code, Parameters::new(2), Channel::exact(15), 15, 2), 0);
}

#[test]
fn bad_parameters_are_refused_before_any_work() {
    let code = paper_code();
    let huge = Parameters::new(usize::MAX);
    for parameters in [
        Parameters::new(0),
        Parameters::new(2).with_multiplicity(3),
        huge,
        huge.with_multiplicity(usize::MAX),
        Parameters::new(100).with_multiplicity(40),
    ] {
        assert!(PowerDecoder::new(&code, parameters).is_err());
    }
    assert_eq!(Parameters::new(0).radius(&code, 0), None);
    assert!(PowerDecoder::new(&code, Parameters::new(2)).unwrap().decode(&Word::new(&[])).is_err());
}

#[test]
fn adaptation_rescues_words_on_which_the_lowest_solution_fails() {
    let code = code(16, "y^4 + y = x^5", "15*inf");
    let decoder = PowerDecoder::new(&code, Parameters::new(2)).unwrap();
    let equations = locator::KeyEquations::of_powers(&code, 2, 1).unwrap();
    for digits in [
        "289c309620010450fc28cb9ed6d84397eea3d22e29258aa681aa954ea1dd43dd",
        "66c308fd13b1a3edb12abde64961ffc4ca203e11335d2b8240803e25dfe6e34c",
    ] {
        let word = fixtures::word_of_hex_digits(&code, digits);
        assert_eq!(equations.receive(&word, 27).unwrap().try_lowest_solution(27), Ok(None));
        let trace = decoder.trace(&word, 27).unwrap().unwrap();
        let codeword = trace.codeword().unwrap();
        assert!(
            code.contains(codeword) && word.distance(codeword) == 27 && !trace.points().is_empty()
        );
        assert_eq!(decoder.decode(&word).unwrap().codeword(), Some(codeword));
    }
}
