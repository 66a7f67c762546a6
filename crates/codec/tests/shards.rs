//! Shards, frames and streams, against the encoder and the decoder of single words.

use codec::{
    Codec, Error,
    codes::{AgCode, Code, Derivation, Kind, Points, ReedSolomon, curves::named, seeded_rng},
    galois::{Field, Gf, rand_chacha::rand_core::Rng, threads},
    stream::{Layout, Side, Stream},
};

fn reed_solomon(order: u64, length: usize, dimension: usize) -> Code<Gf> {
    ReedSolomon::with_dimension(&Gf::new(order).unwrap(), dimension)
        .length(length)
        .build()
        .unwrap()
        .into()
}

fn hermitian(order: u64, degree: usize, points: Points<Gf>) -> Code<Gf> {
    let curve = named::hermitian(&Gf::new(order).unwrap()).unwrap();
    let divisor = curve.parse_divisor(&format!("{degree}*inf")).unwrap();
    AgCode::new(&curve, &divisor, points, Kind::Evaluation).unwrap().into()
}

/// Codes that go by a matrix, with at most 512 checks.
fn short_codes() -> Vec<Code<Gf>> {
    let derived = |derivation| reed_solomon(256, 20, 12).derive(&derivation).unwrap();
    vec![
        reed_solomon(256, 14, 10),
        reed_solomon(256, 40, 3),
        reed_solomon(257, 30, 20),
        reed_solomon(81, 30, 20),
        reed_solomon(65536, 300, 280),
        hermitian(16, 44, Points::All),
        derived(Derivation::Reversed),
        derived(Derivation::Extended),
        derived(Derivation::DualBasis(Gf::new(256).unwrap().generator())),
        ReedSolomon::with_distance(&Gf::new(32).unwrap(), 7)
            .bch(&Gf::new(2).unwrap())
            .unwrap()
            .into(),
    ]
}

/// Shards whose words come from the encoder of single words.
fn sent(code: &Code<Gf>, depth: usize) -> Vec<Vec<u16>> {
    let mut rng = seeded_rng(1, depth as u64);
    let words = Vec::from_iter((0..depth).map(|_| code.random_codeword(&mut rng).unwrap()));
    (0..code.length())
        .map(|position| words.iter().map(|word| u64::from(word[position]) as u16).collect())
        .collect()
}

fn scramble(code: &Code<Gf>, shards: &mut [Vec<u16>], positions: &[usize]) {
    let mut rng = seeded_rng(2, 0);
    for &position in positions {
        shards[position].fill_with(|| u64::from(code.field().random(&mut rng)) as u16);
    }
}

fn positions(length: usize, count: usize, seed: u64) -> Vec<usize> {
    let mut rng = seeded_rng(3, seed);
    let mut all = Vec::from_iter(0..length);
    (0..count).map(|_| all.swap_remove(rng.next_u32() as usize % all.len())).collect()
}

/// Encodes, and repairs so many missing and corrupt shards.
fn check(code: &Code<Gf>, depth: usize, damages: &[(usize, usize)]) {
    let sent = sent(code, depth);
    let mut codec = Codec::new(code).unwrap();
    let mut shards = sent.clone();
    let parity =
        Derivation::<Gf>::Punctured(code.information_set().unwrap().to_vec()).kept(code.length());
    parity.iter().for_each(|&position| shards[position].fill(u16::MAX));
    codec.encode_shards(&mut shards).unwrap();
    assert!(shards == sent, "{code}");
    for &(missing, corrupt) in damages {
        let mut damaged = positions(code.length(), missing + corrupt, missing as u64);
        scramble(code, &mut shards, &damaged);
        let missing = damaged.split_off(corrupt);
        missing.iter().for_each(|&position| shards[position].fill(u16::MAX));
        damaged.sort_unstable();
        assert_eq!(codec.repair_shards(&mut shards, &missing), Ok(damaged), "{code}");
        assert!(shards == sent, "{code}: {} missing", missing.len());
    }
}

#[test]
fn shards_are_repaired_up_to_one_less_than_the_distance_allows_to_erase() {
    for code in short_codes() {
        let most = code.designed_distance() as usize - 1;
        check(&code, 300, &[(0, 0), (most, 0), (0, most / 2), (0, most - 1), (1, most - 2)]);
    }
}

#[test]
fn long_codes_go_by_transforms_or_word_by_word_to_half_the_distance() {
    for code in [
        reed_solomon(2048, 2000, 1000),
        reed_solomon(2187, 2186, 1100),
        reed_solomon(769, 768, 200),
    ] {
        let most = code.length() - code.dimension();
        check(&code, 5, &[(0, 0), (most, 0), (0, most / 2), (most - 20, 10)]);
    }
    check(&hermitian(1024, 15000, Points::First(17000)), 2, &[(0, 0), (9, 7)]);
}

#[test]
fn threads_share_a_block_whose_damage_comes_late() {
    let mut codec = Codec::reed_solomon(10, 4).unwrap();
    let mut shards = Vec::from_iter(
        (0..14).map(|row| Vec::from_iter((0..300_001).map(|i: usize| (i * row % 251) as u8))),
    );
    codec.encode_shards(&mut shards).unwrap();
    let sent = shards.clone();
    shards[2].fill(0);
    shards[5][299_000] ^= 1;
    assert_eq!(threads::allow(3, || codec.repair_shards(&mut shards, &[2])), Ok(vec![5]));
    assert!(shards == sent);
}

/// The errors lie on a light codeword, where another explanation is nearest, or at random in all shards.
#[test]
fn words_that_each_lie_within_the_radius_come_back() {
    for code in short_codes().into_iter().chain([reed_solomon(8, 7, 3)]) {
        let mut codec = Codec::new(&code).unwrap();
        let radius = codec.radius(0).unwrap();
        for (depth, seed) in
            [1, 2, 3, 40].into_iter().flat_map(|depth| (0..8).map(move |seed| (depth, seed)))
        {
            let sent = sent(&code, depth);
            let mut shards = sent.clone();
            let pool = if seed % 2 == 0 { code.length() } else { 2 * radius + 1 };
            let spoiled = |word: usize| {
                positions(pool, radius, 50 * seed + word as u64)
                    .into_iter()
                    .map(move |position| (position, word))
            };
            for (position, word) in (0..depth).flat_map(spoiled) {
                shards[position][word] =
                    (shards[position][word] + 1) % code.field().size().unwrap().min(65535) as u16;
            }
            codec.repair_shards(&mut shards, &[]).unwrap();
            assert!(shards == sent, "{code}: depth {depth}, seed {seed}");
        }
    }
}

#[test]
fn a_failed_repair_and_bad_input_change_no_surviving_shard() {
    let code = reed_solomon(256, 14, 10);
    let mut codec = Codec::new(&code).unwrap();
    let mut shards = sent(&code, 100);
    scramble(&code, &mut shards, &[1, 2, 3]);
    let mut refused = |shards: &mut Vec<Vec<u16>>, missing: &[usize]| {
        let before = shards.clone();
        let error = codec.repair_shards(shards, missing).unwrap_err();
        assert!(shards[1..] == before[1..]);
        error
    };
    assert_eq!(refused(&mut shards, &[0]), Error::TooManyCorrupt);
    assert_eq!(
        refused(&mut shards, &[0, 1, 2, 3, 4]),
        Error::TooManyMissing { missing: 5, most: 4 }
    );
    assert!(refused(&mut shards, &[1, 1]).to_string().contains("twice"));
    assert!(refused(&mut shards, &[14]).to_string().contains("outside"));
    shards[13][99] = 256;
    assert_eq!(
        refused(&mut shards, &[]),
        Error::SymbolOutsideField { index: 1399, value: 256, order: 256 }
    );
    shards[13].pop();
    assert_eq!(refused(&mut shards, &[]), Error::ShardSize { index: 13, expected: 100, found: 99 });
    shards.pop();
    assert_eq!(refused(&mut shards, &[]), Error::ShardCount { expected: 14, found: 13 });
}

#[test]
fn each_word_of_a_frame_has_its_own_erasures() {
    let code = reed_solomon(256, 14, 10);
    let sent = sent(&code, 20).concat();
    let mut frame = sent.clone();
    let erased = Vec::from_iter((0..20).flat_map(|word| {
        positions(14, 4, word).into_iter().map(move |at| 20 * at + word as usize)
    }));
    erased.iter().for_each(|&index| frame[index] = 999);
    let mut codec = Codec::new(&code).unwrap();
    assert_eq!(codec.repair_frame(&mut frame, &erased), Ok(Default::default()));
    assert_eq!(frame, sent);

    // Word 7 is lost, and the others are still corrected.
    (0..5).for_each(|position| frame[20 * position + 7] ^= 1);
    frame[20 * 13] ^= 1;
    let outcome = codec.repair_frame(&mut frame, &[7, 27, 47, 67, 87]).unwrap();
    assert_eq!((outcome.corrupt, outcome.failed), (vec![13], vec![7]));
}

#[test]
fn a_short_word_is_one_of_the_shortened_code_in_every_layout() {
    for (order, depth, is_packed) in
        [(256, 1, false), (256, 3, false), (65536, 1, false), (16, 1, true)]
    {
        let (long, short) = (reed_solomon(order, 15, 10), reed_solomon(order, 9, 4));
        let mut layout = Layout::default();
        (layout.depth, layout.is_packed, layout.is_partial) = (depth, is_packed, true);
        let [mut stream, mut of_short] =
            [&long, &short].map(|code| Stream::new(code, layout).unwrap());
        let [mut codec, mut short_codec] = [&long, &short].map(|code| Codec::new(code).unwrap());
        let whole = stream.frame_bytes(Side::Messages);
        let message = Vec::from_iter(
            (0..whole + of_short.frame_bytes(Side::Messages)).map(|i| (i * 37) as u8),
        );
        let (mut words, mut last, mut decoded) = (Vec::new(), Vec::new(), Vec::new());
        stream.encode(&mut codec, &message, &mut words).unwrap();
        of_short.encode(&mut short_codec, &message[whole..], &mut last).unwrap();
        let start = stream.frame_bytes(Side::Words);
        assert_eq!(words[start..], last);

        words[start] ^= 0x11;
        let erased = [15 * depth + 8 * depth];
        assert_eq!(
            stream.decode(&mut codec, &words, &erased, Side::Messages, &mut decoded),
            Ok(Vec::new())
        );
        assert_eq!(decoded, message);

        decoded.clear();
        let cut = stream.decode(&mut codec, &words[..start + 1], &[], Side::Messages, &mut decoded);
        assert!(matches!(cut, Err(Error::CutShort { found: 1, .. })));
        assert_eq!(decoded, message[..whole]);
    }
}
