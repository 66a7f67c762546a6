use codes::{
    Channel,
    galois::{Field, Gf},
    seeded_rng,
};

#[test]
fn channels_change_what_they_say() {
    let field = Gf::new(3).unwrap();
    let sent = vec![field.one(); 20];
    let mut hits = [0; 20];
    let mut symmetric = 0;
    for trial in 0..2000 {
        let send =
            |channel: Channel| channel.transmit(&field, &sent, &mut seeded_rng(5, trial)).unwrap();
        let word = send(Channel::exact(5).with_erasures(3));
        assert_eq!((word.distance(&sent), word.erasures()), (5, 3));
        word.error_positions(&sent).for_each(|position| hits[position] += 1);
        let burst: Vec<_> =
            send(Channel::burst(4).with_erasures(16)).error_positions(&sent).collect();
        assert_eq!(burst, Vec::from_iter(burst[0]..burst[0] + 4));
        symmetric += send(Channel::symmetric(0.25).unwrap()).distance(&sent);
    }
    // Both within five standard deviations.
    assert!(
        hits.iter().all(|hits| (403..597).contains(hits)) && (9567..10433).contains(&symmetric)
    );
    assert!(
        Channel::exact(15).with_erasures(6).check(20).is_err()
            && Channel::symmetric(f64::NAN).is_err()
    );
}

/// Stored simulations are resumed and merged on the strength of this.
#[test]
fn seeded_words_never_change() {
    let field = Gf::new(16).unwrap();
    let word = Channel::exact(3)
        .with_erasures(1)
        .transmit(&field, &[field.zero(); 8], &mut seeded_rng(1, 2))
        .unwrap();
    assert_eq!(
        word.symbols()
            .iter()
            .map(|symbol| symbol.map_or("?".into(), |symbol| symbol.to_string()))
            .collect::<Vec<_>>()
            .join(" "),
        "0 2 0 0 6 7 ? 0"
    );
}

#[test]
#[should_panic(expected = "differ in length")]
fn the_distance_to_a_word_of_another_length_is_a_panic() {
    let zero = Gf::new(2).unwrap().zero();
    codes::Word::<Gf>::new(&[zero; 3]).distance(&[zero; 2]);
}

/// The ratio of a bit that was sent as 0 is normal, with the mean 4·R·Eb/N0 and twice that variance.
#[test]
fn the_gaussian_channel_gives_normal_ratios() {
    let field = Gf::new(16).unwrap();
    for snr in [-3.0, 4.0] {
        let channel = codes::GaussianChannel::new(snr, 0.5).unwrap();
        let word =
            channel.transmit(&field, &[field.zero(); 50_000], &mut seeded_rng(1, 0)).unwrap();
        let ratios = word.bit_ratios().unwrap();
        let mean = 2.0 * 10f64.powf(snr / 10.0);
        for (deviations, share) in
            [(-3.0, 0.001_350), (-2.0, 0.022_750), (-1.0, 0.158_655), (0.0, 0.5), (1.5, 0.933_193)]
        {
            let below = ratios
                .iter()
                .filter(|&&ratio| ratio < mean + deviations * (2.0 * mean).sqrt())
                .count() as f64;
            let expected = share * ratios.len() as f64;
            assert!(
                (below - expected).abs() < 4.0 * (expected * (1.0 - share)).sqrt(),
                "{snr} dB, {deviations}"
            );
        }
    }
    assert!(codes::GaussianChannel::bits_per_symbol(&Gf::new(9).unwrap()).is_err());
    assert!(
        codes::GaussianChannel::new(f64::NAN, 0.5).is_err()
            && codes::GaussianChannel::new(3.0, 0.0).is_err()
    );
}

#[test]
fn costs_that_would_overflow_keep_their_order() {
    let ratios = vec![f64::MAX, -f64::MAX, 1e308, 5e-324, -5e-324, f64::INFINITY];
    let word = codes::SoftWord::from_bit_ratios(ratios, 3).unwrap();
    let summable = word.with_summable_costs();
    assert_eq!([0, 1].map(|position| summable.decision(position)), [2, 2]);
    let costs = [2, 6, 3, 1, 5].map(|symbol| summable.cost(0, symbol));
    assert!(
        costs.is_sorted_by(|a, b| a < b)
            && costs[4].is_finite()
            && summable.cost(1, 6).is_infinite()
    );
}
