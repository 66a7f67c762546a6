//! The soft decoders against separate decodes, against hard decisions, and against maximum likelihood.

use codes::{
    Code, Decoder, GaussianChannel, ReedSolomon, Reencoding, SoftWord, SubfieldCode, Word,
    galois::{Element, Field, Gf, ndarray::Array2, rand_chacha::rand_core::Rng},
    seeded_rng,
};
use decoder_soft::{ChaseDecoder, KoetterVardyDecoder, SoftDecoder};
use decoder_voting::VotingDecoder;
use fixtures::{awkward_codes, code};

fn reed_solomon(order: u64, dimension: usize) -> ReedSolomon {
    ReedSolomon::with_dimension(&Gf::new(order).unwrap(), dimension)
}

fn noisy(code: &Code<Gf>, snr: f64, trial: u64) -> (Vec<Element>, SoftWord) {
    let mut rng = seeded_rng(7, trial);
    let sent = code.random_codeword(&mut rng).unwrap();
    let channel =
        GaussianChannel::new(snr, code.dimension().max(1) as f64 / code.length() as f64).unwrap();
    let word = channel.transmit(code.field(), &sent, &mut rng).unwrap();
    (sent, word)
}

fn cost(word: &SoftWord, codeword: &[Element]) -> f64 {
    codeword.iter().enumerate().map(|(position, &symbol)| word.cost(position, symbol.into())).sum()
}

fn hard(code: &Code<Gf>, unique: &VotingDecoder<Gf>, word: &Word<Gf>) -> Option<Vec<Element>> {
    code.restrict_all(unique.decode(&code.lift_word(word).unwrap()).unwrap()).into_codewords().pop()
}

/// Chase's algorithm as he states it.
fn chase(
    code: &Code<Gf>,
    unique: &VotingDecoder<Gf>,
    word: &SoftWord,
    positions: usize,
) -> Option<Vec<Element>> {
    let mut order = Vec::from_iter(0..code.length());
    order.sort_by(|&a, &b| word.reliability(a).total_cmp(&word.reliability(b)));
    order.truncate(positions);
    let test_word = |pattern: usize| {
        let symbol = |position: usize| {
            let rank = order
                .iter()
                .position(|&other| other == position)
                .map_or(0, |bit| pattern >> bit & 1);
            code.field().element(word.likeliest(position, 2)[rank].0).unwrap()
        };
        Word::new(&Vec::from_iter((0..code.length()).map(symbol)))
    };
    let found = (0..1 << order.len()).filter_map(|pattern| hard(code, unique, &test_word(pattern)));
    found.min_by(|a, b| cost(word, a).total_cmp(&cost(word, b)))
}

#[test]
fn the_tree_finds_what_separate_decodes_find() {
    let binary = Gf::new(2).unwrap();
    let usual: [Code<Gf>; 6] = [
        reed_solomon(16, 9).build().unwrap().into(),
        reed_solomon(32, 22).build().unwrap().into(),
        code(16, "hermitian", "44*inf").into(),
        code(16, "hermitian", "45*inf").into(),
        reed_solomon(32, 25).bch(&binary).unwrap().into(),
        SubfieldCode::new(&code(16, "hermitian", "50*inf"), &Gf::new(4).unwrap()).unwrap().into(),
    ];
    let awkward = awkward_codes().filter(|code| code.field().characteristic() == 2u8.into());
    let mut gained = 0;
    for code in usual.into_iter().chain(awkward.map(Code::from)) {
        let unique = VotingDecoder::new(code.decoding_code()).unwrap();
        let decoder = ChaseDecoder::new(&code, 4).unwrap();
        for trial in 0..40 {
            let (_, word) = noisy(&code, 2.0 + (trial % 3) as f64, trial);
            let decoded = decoder.decode(&word).unwrap();
            assert_eq!(decoded, chase(&code, &unique, &word, 4), "{code}, trial {trial}");
            gained += usize::from(decoded != chase(&code, &unique, &word, 0));
        }
    }
    assert!(gained > 50, "{gained}");
}

#[test]
fn both_decoders_lie_between_hard_decisions_and_maximum_likelihood() {
    let tiny: [Code<Gf>; 3] = [
        reed_solomon(8, 3).build().unwrap().into(),
        code(4, "hermitian", "4*inf").into(),
        reed_solomon(16, 11).bch(&Gf::new(2).unwrap()).unwrap().into(),
    ];
    for code in tiny {
        let order = code.field().size().unwrap();
        let codeword = |number: u64| {
            let digits = (0..code.dimension() as u32)
                .map(|i| code.field().element(number / order.pow(i) % order).unwrap());
            code.encode(&Vec::from_iter(digits)).unwrap()
        };
        let all = Vec::from_iter((0..order.pow(code.dimension() as u32)).map(codeword));
        let unique = VotingDecoder::new(code.decoding_code()).unwrap();
        let decoders: [&dyn SoftDecoder<Gf>; 2] =
            [&ChaseDecoder::new(&code, 3).unwrap(), &KoetterVardyDecoder::new(&code, 6).unwrap()];
        // The words lost by maximum likelihood, by the two decoders, and by hard decisions.
        let mut lost = [0; 4];
        for trial in 0..300 {
            let (sent, word) = noisy(&code, 2.0, trial);
            let likeliest =
                all.iter().min_by(|a, b| cost(&word, a).total_cmp(&cost(&word, b))).cloned();
            let [first, second] = decoders.map(|decoder| decoder.decode(&word).unwrap());
            let results = [likeliest, first, second, chase(&code, &unique, &word, 0)];
            let costs = results
                .each_ref()
                .map(|found| found.as_ref().map_or(f64::INFINITY, |found| cost(&word, found)));
            assert!(results.iter().flatten().all(|found| all.contains(found)));
            assert!(
                [1, 2].iter().all(|&own| costs[0] <= costs[own] && costs[own] <= costs[3]),
                "{code}: {costs:?}"
            );
            lost.iter_mut()
                .zip(results)
                .for_each(|(lost, found)| *lost += usize::from(found.as_ref() != Some(&sent)));
        }
        assert!(
            [1, 2].iter().all(|&own| lost[0] <= lost[own] && lost[own] < lost[3]),
            "{code}: {lost:?}"
        );
    }
}

#[test]
fn reencoding_keeps_the_gain_of_koetter_and_vardy() {
    let code = reed_solomon(64, 51).build().unwrap();
    let lost = |reencoding, ell: usize| {
        let code = Code::from(code.with_reencoding(reencoding));
        let decoder = KoetterVardyDecoder::new(&code, ell).unwrap();
        let is_lost = |&trial: &u64| {
            let (sent, word) = noisy(&code, 5.0, trial);
            decoder.decode(&word).unwrap() != Some(sent)
        };
        (0..150).filter(is_lost).count()
    };
    let [plain, reencoded, small] =
        [lost(Reencoding::Never, 5), lost(Reencoding::Always, 5), lost(Reencoding::Never, 1)];
    assert!(
        reencoded.abs_diff(plain) <= 2 && reencoded + 5 < small,
        "{plain}, {reencoded}, {small}"
    );
}

/// Kötter and Vardy's theorem on the line: whether the score of a codeword passes the degree of Q, for their multiplicities.
fn is_promised(word: &SoftWord, sent: &[Element], dimension: usize, ell: usize) -> bool {
    let order = word.alphabet_size() as usize;
    let probability = |pair: usize| {
        let position = pair / order;
        word.confidence(position) * (-word.cost(position, (pair % order) as u64)).exp()
    };
    let probabilities = Vec::from_iter((0..word.length() * order).map(probability));
    let monomials = |degree: usize| -> usize {
        (0..=degree / (dimension - 1)).map(|power| degree + 1 - power * (dimension - 1)).sum()
    };
    let mut multiplicities = vec![0; probabilities.len()];
    let mut conditions = 0;
    loop {
        let share = |&pair: &usize| probabilities[pair] / (multiplicities[pair] + 1) as f64;
        let pair = (0..probabilities.len()).max_by(|a, b| share(a).total_cmp(&share(b))).unwrap();
        if conditions + multiplicities[pair] + 1 >= monomials((ell + 1) * (dimension - 1) - 1) {
            break;
        }
        multiplicities[pair] += 1;
        conditions += multiplicities[pair];
    }
    let pairs = sent
        .iter()
        .enumerate()
        .map(|(position, &symbol)| position * order + u64::from(symbol) as usize);
    let score: usize = pairs.map(|pair| multiplicities[pair]).sum();
    score > 0 && monomials(score - 1) > conditions
}

#[test]
fn koetter_and_vardy_find_what_their_theorem_promises_at_every_rate() {
    for (dimension, snr) in [(7, 4.0), (19, 4.0), (25, 4.5), (28, 5.0)] {
        for reencoding in [Reencoding::Never, Reencoding::Always] {
            let code = reed_solomon(32, dimension).build().unwrap().with_reencoding(reencoding);
            let unique = VotingDecoder::new(&code).unwrap();
            let code = Code::from(code);
            let decoder = KoetterVardyDecoder::new(&code, 4).unwrap();
            let mut gained = 0;
            for trial in 0..60 {
                let (sent, word) = noisy(&code, snr, trial);
                if is_promised(&word, &sent, dimension, 4) {
                    let found = decoder.decode(&word).unwrap();
                    let is_as_likely = |found: Vec<_>| cost(&word, &found) <= cost(&word, &sent);
                    assert!(found.is_some_and(is_as_likely), "{code}, trial {trial}");
                    gained += usize::from(chase(&code, &unique, &word, 0) != Some(sent));
                }
            }
            assert!(gained > 0, "{code}");
        }
    }
}

#[test]
fn koetter_and_vardy_fail_rather_than_return_an_unrelated_codeword() {
    let code = Code::from(reed_solomon(64, 51).build().unwrap());
    let decoder = KoetterVardyDecoder::new(&code, 4).unwrap();
    let mut failures = 0;
    for trial in 0..60 {
        let (_, word) = noisy(&code, 3.5, trial);
        let hard = word.hard_decisions(code.field(), code.length()).unwrap();
        match decoder.decode(&word).unwrap() {
            Some(found) => assert!(hard.distance(&found) < code.length() / 2, "trial {trial}"),
            None => failures += 1,
        }
    }
    assert!(failures > 10, "{failures}");
}

#[test]
fn any_likelihoods_serve_on_every_kind_of_code() {
    for code in awkward_codes().map(Code::from) {
        let mut rng = seeded_rng(1, 0);
        let sent = code.random_codeword(&mut rng).unwrap();
        let shape = (code.length(), code.field().size().unwrap() as usize);
        for boost in [0.4, 2.0] {
            let likelihood = |(position, symbol): (usize, usize)| {
                f64::from(rng.next_u32()) / f64::from(u32::MAX)
                    + if u64::from(sent[position]) == symbol as u64 { boost } else { 0.0 }
            };
            let word = SoftWord::from_likelihoods(Array2::from_shape_fn(shape, likelihood).view())
                .unwrap();
            let decoders: [&dyn SoftDecoder<Gf>; 2] = [
                &ChaseDecoder::new(&code, 3).unwrap(),
                &KoetterVardyDecoder::new(&code, 3).unwrap(),
            ];
            for decoded in decoders.map(|decoder| decoder.decode(&word).unwrap()) {
                assert!(
                    decoded.iter().all(|found| code.contains(found))
                        && (boost < 1.0 || decoded.as_ref() == Some(&sent)),
                    "{code}"
                );
            }
        }
    }
}

#[test]
fn infinite_ratios_are_certain_and_zeros_are_erasures() {
    let code = Code::from(reed_solomon(16, 9).build().unwrap());
    let decoders: [&dyn SoftDecoder<Gf>; 2] =
        [&ChaseDecoder::new(&code, 2).unwrap(), &KoetterVardyDecoder::new(&code, 4).unwrap()];
    let sent = code.random_codeword(&mut seeded_rng(1, 0)).unwrap();
    let certain = |bit: usize| {
        if u64::from(sent[bit / 4]) >> (bit % 4) & 1 == 1 {
            f64::NEG_INFINITY
        } else {
            f64::INFINITY
        }
    };
    let word = |ratio: &dyn Fn(usize) -> f64| {
        SoftWord::from_bit_ratios((0..60).map(ratio).collect(), 4).unwrap()
    };
    for decoder in decoders {
        assert_eq!(
            decoder
                .decode(&word(&|bit| if bit < 24 { 0.0 } else { certain(bit) }))
                .unwrap()
                .as_ref(),
            Some(&sent)
        );
        assert_eq!(
            decoder
                .decode(&word(&|bit| if bit == 5 { -certain(bit) } else { certain(bit) }))
                .unwrap(),
            None
        );
        assert!(decoder.decode(&SoftWord::from_bit_ratios(vec![1.0; 56], 4).unwrap()).is_err());
        assert!(decoder.decode(&SoftWord::from_bit_ratios(vec![1.0; 45], 3).unwrap()).is_err());
    }
    assert!(
        SoftWord::from_bit_ratios(vec![1.0, f64::NAN], 2)
            .unwrap_err()
            .to_string()
            .contains("ratio 2")
    );
    assert!(
        ChaseDecoder::new(&code, 17).is_err()
            && KoetterVardyDecoder::new(&code, 33).is_err()
            && KoetterVardyDecoder::new(&code, 0).is_err()
    );
}
