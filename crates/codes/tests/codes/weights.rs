//! Distances and weights against brute force, and against published tables.

use std::ops::ControlFlow;

use codes::{
    Error, LinearCode, ReedSolomon, Search,
    galois::{
        self, BigUint, Element, Field, Gf, ndarray::Array2, progress, rand_chacha::rand_core::Rng,
    },
    seeded_rng,
};

/// Every codeword.
pub fn codewords(code: &LinearCode<Gf>) -> impl Iterator<Item = Vec<Element>> {
    let order = code.field().size().unwrap();
    (0..order.pow(code.dimension() as u32)).map(move |number| {
        let digits = (0..code.dimension() as u32)
            .map(|i| code.field().element(number / order.pow(i) % order).unwrap());
        code.encode(&Vec::from_iter(digits)).unwrap()
    })
}

#[test]
fn distances_and_weights_of_random_codes_are_those_of_brute_force() {
    for seed in 0..150 {
        let mut rng = seeded_rng(seed, 0);
        let field = Gf::new([2, 3, 4, 5, 9, 2, 17][seed as usize % 7]).unwrap();
        let rows = rng.next_u32() as usize
            % (1 + 13 / field.size().unwrap().next_power_of_two().ilog2() as usize);
        let length = 1 + rng.next_u32() as usize % if seed % 5 == 0 { 150 } else { 3 * rows + 2 };
        let entry = |_| {
            if rng.next_u32().is_multiple_of(8) { field.zero() } else { field.random(&mut rng) }
        };
        let code =
            LinearCode::new(&field, Array2::from_shape_fn((rows, length), entry).view()).unwrap();
        let mut weights = vec![BigUint::ZERO; length + 1];
        codewords(&code)
            .for_each(|word| weights[word.iter().filter(|&&c| !field.is_zero(c)).count()] += 1u8);
        let distance = (1..=length).find(|&weight| weights[weight] != BigUint::ZERO);
        assert_eq!(code.weight_distribution(Search::default()).unwrap(), weights, "{code}");
        assert_eq!(code.minimum_distance().unwrap(), distance, "{code}");
        // Under a low limit, the rounds run without the shortcut through the weights.
        for work in [0, 30, 300] {
            if let Some(bounds) = code.distance_bounds(Search::default().with_max_work(work)) {
                assert!((bounds.lower()..=bounds.upper()).contains(&distance.unwrap()), "{code}");
                assert_eq!(bounds.exact().is_ok(), bounds.lower() == bounds.upper());
            }
        }
    }
}

fn bch(order: u64, distance: usize) -> LinearCode<Gf> {
    ReedSolomon::with_distance(&Gf::new(order).unwrap(), distance)
        .bch(&Gf::new(2).unwrap())
        .unwrap()
        .linear_code()
        .unwrap()
}

#[test]
fn threads_count_every_word_once() {
    // The BCH code [63, 24, 15] has 651 words of its least weight.
    let code = bch(64, 15);
    let weights = code.weight_distribution(Search::default().with_threads(3)).unwrap();
    assert_eq!(
        (&weights[15], weights.iter().sum::<BigUint>()),
        (&651u32.into(), (1u32 << 24).into())
    );
    assert_eq!(
        bch(64, 13).distance_bounds(Search::default().with_threads(3)).unwrap().exact(),
        Ok(13)
    );
}

#[test]
fn a_known_bound_ends_the_search_and_a_limit_or_a_watcher_leaves_bounds() {
    let hermitian = fixtures::code(16, "hermitian", "15*inf").linear_code().unwrap();
    let search = Search::default().with_max_work(1 << 22);
    assert_eq!(hermitian.distance_bounds(search.with_lower_bound(49)).unwrap().exact(), Ok(49));
    let bounds = hermitian.distance_bounds(search).unwrap();
    assert!(
        matches!(bounds.exact(), Err(Error::Limit { .. }))
            && bounds.lower() > 18
            && bounds.to_string().starts_with("between")
    );
    assert!(matches!(hermitian.weight_distribution(search), Err(Error::Limit { .. })));

    let stop = |stage: &str| {
        if stage.contains("weight") { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let bounds = progress::watch(stop, || hermitian.distance_bounds(Search::default())).unwrap();
    assert!(
        bounds.exact() == Err(Error::Field(galois::Error::Interrupted))
            && bounds.lower() <= 49
            && bounds.upper() >= 49
    );
}
