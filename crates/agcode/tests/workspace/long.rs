//! Long codes by transforms, against the same codes by interpolation.

use agcode::{
    AgCode, Channel, Decoder, Field, Gf, Word,
    codes::Reencoding,
    decoder_power::{Parameters, PowerDecoder},
    decoder_voting::VotingDecoder,
    files::read_code,
    locator::{correct_by_strands, radius_of_strands},
    seeded_rng,
};

/// Subspaces and groups of units, filled wholly or in part, and with scaled columns. All but the one of
/// dimension 1 are too long for a parity matrix.
const LINES: [&str; 9] = [
    "field = 2013265921\ncurve = 'line'\ndivisor = '2300*inf'\npoints = 4500",
    "field = 65537\ncurve = 'line'\ndivisor = '2300*inf + (7, 0)'\npoints = 4400",
    "field = 8192\ncurve = 'line'\ndivisor = '4000*inf'",
    "field = 8192\ncurve = 'line'\ndivisor = '2400*inf'\npoints = 5001\nkind = 'differential'",
    "field = 6561\ncurve = 'line'\ndivisor = '2700*inf - 3*(1, 0)'\npoints = 5000",
    "family = 'reed-solomon'\nfield = 2048\ndimension = 1",
    "family = 'reed-solomon'\nfield = 8192\nlength = 4500\ndimension = 2300\nfirst_root = 5",
    "family = 'reed-solomon'\nfield = 12289\nroot_step = 2\ndimension = 2901",
    "family = 'reed-solomon'\nfield = '18446744069414584321'\nroot_step = 9007199252643840\ndimension = 700",
];
/// These have fibres that are not whole, through ramification, a point in the divisor, or a cut.
const CURVES: [&str; 7] = [
    "field = 65537\ncurve = 'y^2 = x^3 + 2*x + 1'\ndivisor = '2400*inf'\npoints = 5000",
    "field = 16384\ncurve = 'y^2 + x*y = x^3 + 1'\ndivisor = '2400*inf'\npoints = 5000",
    "field = 8192\ncurve = 'y^2 + y = x^3 + x'\ndivisor = '2900*inf'\npoints = 5001",
    "field = 6561\ncurve = 'y^2 = x^5 + x^2 - x'\ndivisor = '3101*inf'\nkind = 'differential'",
    "field = 16384\ncurve = 'y^4 + y = x^5'\ndivisor = '3000*inf + 7*(0, 0)'\npoints = 6001",
    "field = 1024\ncurve = 'hermitian'\ndivisor = '15000*inf'\npoints = 17000",
    "field = 16384\ncurve = 'y^2 + y = x^3; z^2 + z = x^5'\ndivisor = '700*poles(x)'\npoints = 6002",
];

fn code(text: &str) -> AgCode<Gf> {
    let code = read_code(text.as_bytes(), "long").unwrap_or_else(|error| panic!("{text}: {error}"));
    assert!(code.fibres().is_some(), "{text}");
    code
}

fn damaged(
    code: &AgCode<Gf>,
    errors: usize,
    erasures: usize,
) -> (Vec<<Gf as Field>::Elem>, Word<Gf>) {
    let mut rng = seeded_rng(errors as u64, erasures as u64);
    let sent = code.random_codeword(&mut rng).unwrap();
    let channel = Channel::exact(errors).with_erasures(erasures);
    let word = channel.transmit(code.field(), &sent, &mut rng).unwrap();
    (sent, word)
}

#[test]
fn transforms_give_the_codewords_of_the_interpolation() {
    for text in LINES.into_iter().chain(CURVES) {
        let code = code(text);
        let slow = code.with_reencoding(Reencoding::Never);
        let mut codeword = code.random_codeword(&mut seeded_rng(1, 0)).unwrap();
        assert_eq!(codeword, slow.random_codeword(&mut seeded_rng(1, 0)).unwrap(), "{text}");
        assert_eq!(code.parity_matrix().unwrap().is_some(), code.dimension() == 1, "{text}");
        assert!(code.contains(&codeword), "{text}");
        let last = codeword.len() - 1;
        codeword[last] = code.field().add(codeword[last], code.field().one());
        assert!(!code.contains(&codeword), "{text}");
    }
}

#[test]
fn the_line_is_corrected_at_its_radius_and_not_past_it() {
    for text in LINES {
        let code = code(text);
        let decoder = VotingDecoder::new(&code).unwrap();
        let redundancy = code.length() - code.dimension();
        for erasures in [0, 1, redundancy / 2, redundancy - 2, redundancy] {
            let radius = (redundancy - erasures) / 2;
            for errors in [0, radius.min(1), radius.min(29), radius] {
                let (sent, word) = damaged(&code, errors, erasures);
                let decoded = decoder.decode(&word).unwrap();
                assert_eq!(decoded.codeword(), Some(&sent[..]), "{text}: {errors}, {erasures}");
            }
        }
        for erasures in [0, 1, redundancy - 1] {
            let (_, word) = damaged(&code, (redundancy - erasures) / 2 + 1, erasures);
            assert_eq!(decoder.decode(&word).unwrap().codeword(), None, "{text}: {erasures}");
        }
    }
}

/// These errors have a locator with the root zero, or syndromes that start with many zeros.
#[test]
fn errors_that_fill_a_subspace_are_located() {
    let code = code(LINES[0]);
    let field = code.field();
    for errors in [1, 2, 64, 256, 512] {
        let mut symbols = vec![field.zero(); code.length()];
        symbols[..errors].fill(field.one());
        let word = Word::new(&symbols);
        let correct = |most| correct_by_strands(code.fibres().unwrap(), &word, most).unwrap();
        assert_eq!(correct(errors), Some(vec![field.zero(); code.length()]));
        assert_eq!(correct(errors - 1), None);
    }
}

#[test]
fn a_curve_is_corrected_by_strands_while_few_fibres_are_spoiled() {
    for text in CURVES {
        let code = code(text);
        let fibres = code.fibres().unwrap();
        for erasures in [0, 3, fibres.spare_fibres().unwrap()] {
            let errors = radius_of_strands(fibres, erasures).unwrap().errors();
            let (sent, word) = damaged(&code, errors, erasures);
            assert_eq!(correct_by_strands(fibres, &word, errors).unwrap(), Some(sent), "{text}");
        }
    }
}

#[test]
fn a_curve_is_corrected_at_its_radius_when_the_strands_fail() {
    for text in CURVES {
        let code = code(text);
        let decoder = VotingDecoder::new(&code).unwrap();
        for erasures in [0, 100] {
            let (sent, word) = damaged(&code, decoder.radius(erasures).unwrap().errors(), erasures);
            assert_eq!(decoder.decode(&word).unwrap().codeword(), Some(&sent[..]), "{text}");
        }
    }
}

#[test]
fn powers_take_a_long_line_to_their_radius() {
    for text in [
        "family = 'reed-solomon'\nfield = 8192\ndimension = 801",
        "field = 2013265921\ncurve = 'line'\ndivisor = '700*inf'\npoints = 8000",
    ] {
        let code = code(text);
        let decoder = PowerDecoder::new(&code, Parameters::new(2)).unwrap();
        for erasures in [0, 500] {
            let radius = decoder.radius(erasures).unwrap();
            assert!(radius.errors() > radius.guaranteed() + 500);
            for errors in [3, radius.guaranteed(), radius.errors(), radius.errors() + 1] {
                let (sent, word) = damaged(&code, errors, erasures);
                let expected = (errors <= radius.errors()).then_some(&sent[..]);
                assert_eq!(decoder.decode(&word).unwrap().codeword(), expected, "{text}: {errors}");
            }
        }
    }
}

#[test]
fn a_code_too_long_to_interpolate_states_and_reaches_the_radius_of_its_strands() {
    let code = code("field = 16384\ncurve = 'hermitian'\ndivisor = '240000*inf'\npoints = 270000");
    assert!(!code.can_interpolate());
    let decoder = agcode::AutoDecoder::new(&code).unwrap();
    let radius = decoder.radius(0).unwrap();
    assert!(
        radius.guaranteed() < radius.errors() && radius.errors() < code.half_distance(0).unwrap()
    );
    let (sent, word) = damaged(&code, radius.errors(), 0);
    assert_eq!(
        agcode::galois::threads::allow(2, || decoder.decode(&word)).unwrap().codeword(),
        Some(&sent[..])
    );
    assert_eq!(decoder.decode(&damaged(&code, 5000, 0).1).unwrap().codeword(), None);
    assert!(PowerDecoder::new(&code, Parameters::new(1)).unwrap_err().past_limit().is_some());
}

#[test]
fn a_long_code_without_a_domain_is_refused_with_its_length() {
    let text = "field = 1000003\ncurve = 'line'\ndivisor = '9*inf'\npoints = 900000";
    let message = read_code(text.as_bytes(), "long").unwrap_err().to_string();
    assert!(message.contains("interpolated") && message.contains("900000"), "{message}");
}
