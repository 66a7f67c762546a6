//! Small codes against all Pauli errors, and larger ones at their radii.

use std::collections::HashMap;

use quantum::{
    Classical, Decoder, Part, PunctureSearch, QuantumCode, Strategy,
    codes::{AgCode, Channel, Kind, LinearCode, Points, Search, curves::Curve, seeded_rng},
    galois::{Element, Field, Gf, ndarray::Array2, rand_chacha::rand_core::Rng},
};

fn css(order: u64, equation: &str, degrees: [i64; 2], points: Points<Gf>) -> QuantumCode<Gf> {
    let curve = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap();
    let [larger, smaller] =
        degrees.map(|degree| curve.parse_divisor(&format!("{degree}*inf")).unwrap());
    QuantumCode::of_divisors(&curve, &larger, &smaller, points).unwrap()
}

fn hermitian(root: u64, equation: &str, degree: i64) -> QuantumCode<Gf> {
    let curve = Curve::parse(&Gf::new(root * root).unwrap(), equation).unwrap();
    let code = AgCode::new(
        &curve,
        &curve.parse_divisor(&format!("{degree}*inf")).unwrap(),
        Points::All,
        Kind::Evaluation,
    )
    .unwrap();
    QuantumCode::hermitian(Classical::of(&code.into()).unwrap(), &Gf::new(root).unwrap()).unwrap()
}

fn on_qubits(code: QuantumCode<Gf>) -> QuantumCode<Gf> {
    code.on_qubits(&Gf::new(2).unwrap()).unwrap()
}

fn linear(order: u64, rows: &[&[u64]]) -> LinearCode<Gf> {
    let field = Gf::new(order).unwrap();
    LinearCode::new(
        &field,
        Array2::from_shape_fn((rows.len(), rows[0].len()), |(i, j)| {
            field.element(rows[i][j]).unwrap()
        })
        .view(),
    )
    .unwrap()
}

/// Codes with at most 2^18 operators. Shor's has stabilizers that are lighter than its distance.
fn small_codes() -> Vec<QuantumCode<Gf>> {
    let blocks: [&[u64]; 3] =
        [&[1, 1, 1, 0, 0, 0, 0, 0, 0], &[0, 0, 0, 1, 1, 1, 0, 0, 0], &[0, 0, 0, 0, 0, 0, 1, 1, 1]];
    let shor = QuantumCode::css(
        linear(2, &blocks).into(),
        linear(2, &[&[1, 1, 1, 1, 1, 1, 0, 0, 0], &[0, 0, 0, 1, 1, 1, 1, 1, 1]]).into(),
    );
    let of_rows = |root: u64, rows: &[&[u64]]| {
        QuantumCode::hermitian(linear(root * root, rows).into(), &Gf::new(root).unwrap()).unwrap()
    };
    let mut codes = vec![
        shor.unwrap(),
        of_rows(2, &[&[1, 0, 1, 2, 2], &[0, 1, 2, 2, 1]]),
        of_rows(3, &[&[1, 1, 1, 0]]),
        of_rows(4, &[&[1, 1, 1, 1]]),
        on_qubits(of_rows(4, &[&[1, 1, 1, 1]])),
        hermitian(2, "hermitian", 2),
        css(3, "line", [1, 0], Points::All),
        css(3, "line", [2, -1], Points::All),
        css(4, "line", [1, 0], Points::All),
        css(4, "line", [1, 1], Points::All),
        on_qubits(css(4, "line", [2, 0], Points::All)),
        on_qubits(css(8, "line", [1, 0], Points::First(3))),
    ];
    codes.extend((0..12).map(|seed| {
        let mut rng = seeded_rng(13, seed);
        let (field, length) = [(2, 7), (3, 5), (5, 3)]
            .map(|(order, length)| (Gf::new(order).unwrap(), length))[seed as usize % 3]
            .clone();
        let height = rng.next_u32() as usize % (length + 1);
        let rows = Array2::from_shape_simple_fn((height, length), || field.random(&mut rng));
        let first = |count: usize| {
            LinearCode::new(
                &field,
                rows.view().split_at(quantum::galois::ndarray::Axis(0), count).0,
            )
            .unwrap()
            .into()
        };
        QuantumCode::css(first(height), first(height / 2)).unwrap()
    }));
    codes
}

fn all_vectors(field: &Gf, length: usize) -> impl Iterator<Item = Vec<Element>> {
    let order = field.size().unwrap();
    (0..order.pow(length as u32)).map(move |number| {
        (0..length as u32).filter_map(|i| field.element(number / order.pow(i) % order)).collect()
    })
}

fn symplectic(field: &Gf, a: &[Element], b: &[Element]) -> Element {
    let n = a.len() / 2;
    field.sub(field.dot(&a[..n], &b[n..]), field.dot(&a[n..], &b[..n]))
}

fn rows(matrix: &Array2<Element>) -> Vec<Vec<Element>> {
    matrix.rows().into_iter().map(|row| row.to_vec()).collect()
}

#[test]
fn distances_syndromes_and_corrections_are_those_of_all_pauli_errors() {
    for code in small_codes() {
        let (field, length) = (code.field(), code.length());
        let checks = rows(&code.checks().to_owned());
        let span = LinearCode::new(field, code.checks()).unwrap();
        let decoders = [Strategy::Together, Strategy::Apart, Strategy::Nearest]
            .map(|own| Decoder::with_strategy(&code, own).unwrap());
        let radii = decoders.each_ref().map(|decoder| decoder.radius().guaranteed());
        let zero = vec![field.zero(); 2 * length];
        let mut least = [None; 3];
        let mut by_products = HashMap::new();
        for error in all_vectors(field, 2 * length) {
            let products =
                Vec::from_iter(checks.iter().map(|check| symplectic(field, &error, check)));
            let (syndrome, weight) = (code.syndrome(&error).unwrap(), code.weight(&error));
            if products.iter().all(|&a| field.is_zero(a)) {
                assert_eq!(code.is_corrected(&error, &zero).unwrap(), span.contains(&error));
                let kinds =
                    [true, error[length..] == zero[length..], error[..length] == zero[length..]];
                for (least, _) in least
                    .iter_mut()
                    .zip(kinds)
                    .filter(|&(_, is_of_kind)| is_of_kind && !span.contains(&error))
                {
                    *least = Some(weight.min(least.unwrap_or(weight)));
                }
            }
            let is_new = !by_products.contains_key(&products);
            assert_eq!(by_products.entry(products).or_insert(syndrome.clone()), &syndrome);
            for (decoder, radius) in
                decoders.iter().zip(radii).filter(|&(_, radius)| is_new || weight <= radius)
            {
                let correction = decoder.decode(&syndrome).unwrap();
                assert!(
                    correction.iter().all(|own| code.syndrome(own).unwrap() == syndrome),
                    "{code}"
                );
                assert!(
                    weight > radius || code.is_corrected(&error, &correction.unwrap()).unwrap(),
                    "{code}"
                );
            }
        }
        let exact = |bounds: quantum::Result<Option<quantum::codes::DistanceBounds>>| {
            bounds.unwrap().map(|own| own.exact().unwrap())
        };
        assert_eq!(exact(code.distance(Search::default())), least[0], "{code}");
        assert!(least[0].is_none_or(|distance| code.designed_distance() <= Some(distance as i64)));
        if code.is_css() {
            assert_eq!(
                [Part::X, Part::Z].map(|part| exact(code.distance_of(part, Search::default()))),
                least[1..],
                "{code}"
            );
        }
    }
}

#[test]
fn checks_commute_and_logical_operators_come_in_symplectic_pairs() {
    let larger = [
        hermitian(3, "hermitian", 7),
        hermitian(4, "line", 2),
        css(9, "hermitian", [14, 8], Points::All),
    ];
    let binary =
        (1..=8).map(|degree| on_qubits(css(1 << degree, "line", [1, 0], Points::First(2))));
    for code in small_codes()
        .into_iter()
        .chain(larger)
        .chain(binary)
        .chain([on_qubits(hermitian(8, "line", 3))])
    {
        let field = code.field();
        let [x, z] = code.logical_operators().unwrap().each_ref().map(rows);
        let (k, all) = (code.dimension(), [x, z, rows(&code.checks().to_owned())].concat());
        assert_eq!(all.len(), code.length() + k);
        for (i, j) in (0..all.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            assert_eq!(
                symplectic(field, &all[i], &all[j]),
                field.residue((i < k && j == i + k).into()),
                "{code}: {i}, {j}"
            );
        }
    }
}

#[test]
fn the_weights_of_a_transversal_ccz_meet_the_definition_and_none_is_missed() {
    let large = [
        css(16, "hermitian", [25, 24], Points::All),
        css(16, "hermitian", [26, 24], Points::All),
        css(9, "hermitian", [8, 7], Points::All),
    ];
    let mut found = Vec::new();
    for code in large.into_iter().chain(small_codes()).filter(QuantumCode::is_css) {
        let field = code.field();
        let smaller = rows(&code.checks_of(Part::X).unwrap().to_owned());
        let larger = [rows(&code.logical_operators_of(Part::X).unwrap()), smaller.clone()].concat();
        let vanishes = |weights: &[Element], first: &[Vec<Element>]| {
            let mut triples = first.iter().flat_map(|a| {
                larger
                    .iter()
                    .flat_map(|b| larger.iter().map(move |c| [b, c]))
                    .map(move |[b, c]| [a, b, c])
            });
            triples.all(|[a, b, c]| {
                let mut product = weights.to_vec();
                [a, b].into_iter().for_each(|factor| field.mul_entrywise(&mut product, factor));
                field.is_zero(field.dot(&product, c))
            })
        };
        let is_gate =
            |weights: &Vec<Element>| vanishes(weights, &smaller) && !vanishes(weights, &larger);
        let weights = code.transversal_ccz().unwrap();
        assert!(weights.iter().all(is_gate), "{code}");
        assert!(
            weights.is_some()
                || code.length() > 9
                || !all_vectors(field, code.length()).any(|own| is_gate(&own)),
            "{code}"
        );
        found.push(weights.is_some());
    }
    assert_eq!(found[..3], [true, false, true]);
}

#[test]
fn each_radius_holds_at_the_radius_itself() {
    let codes = [
        (css(16, "hermitian", [44, 30], Points::All), 12),
        (css(16, "hermitian", [34, 24], Points::All), 7),
        (css(9, "hermitian", [16, 15], Points::All), 6),
        (css(8, "suzuki", [46, 43], Points::All), 8),
        (css(16, "line", [8, 6], Points::All), 4),
        (css(31, "line", [16, 13], Points::All), 9),
        (css(4, "hermitian", [4, 4], Points::All), 1),
        (css(16, "hermitian", [44, 30], Points::All).puncture(&[0, 7, 9]).unwrap(), 10),
        (on_qubits(css(16, "hermitian", [44, 30], Points::All)), 9),
        (hermitian(5, "hermitian", 23), 2),
    ];
    // Where one distance is much smaller than the other, that one limits the radius.
    let uneven = [
        (16, "line", [4, 3]),
        (16, "line", [13, 11]),
        (16, "hermitian", [25, 25]),
        (13, "y^2 = x^3 + x + 1", [6, 6]),
        (16, "y^2 + y = x^5", [24, 20]),
    ];
    let uneven =
        uneven.map(|(order, curve, degrees)| (css(order, curve, degrees, Points::All), None));
    for (code, errors) in codes.map(|(code, errors)| (code, Some(errors))).into_iter().chain(uneven)
    {
        let decoder = Decoder::new(&code).unwrap();
        let errors = errors.unwrap_or(decoder.radius().errors());
        let radius = decoder.radius();
        let corrected = |weight: usize, trials: u64| {
            let is_corrected = |&trial: &u64| {
                let mut error =
                    code.random_error(Channel::exact(weight), &mut seeded_rng(14, trial)).unwrap();
                assert_eq!(code.weight(&error), weight);
                // Within the guarantee, an error of only X or only Z must be corrected too.
                if weight <= radius.guaranteed() && trial % 3 < 2 {
                    error[trial as usize % 3 * code.length()..][..code.length()]
                        .fill(Element::default());
                }
                let correction = decoder.decode(&code.syndrome(&error).unwrap()).unwrap();
                correction.is_some_and(|own| code.is_corrected(&error, &own).unwrap())
            };
            (0..trials).filter(is_corrected).count() as f64 / trials as f64
        };
        assert_eq!((radius.errors(), corrected(radius.guaranteed(), 90)), (errors, 1.0), "{code}");
        let typical = corrected(errors, 400);
        assert!(typical >= 0.95 - 1.0 / code.field().size().unwrap() as f64, "{code}: {typical}");
        assert!(decoder.decode(&[]).unwrap_err().to_string().contains("one for each check"));
    }
}

#[test]
fn the_search_reaches_the_best_of_all_puncturings() {
    let code = css(9, "hermitian", [9, 8], Points::First(14));
    let distance = |code: &QuantumCode<Gf>| {
        code.distance_of(Part::Z, Search::default()).unwrap().unwrap().exact().unwrap()
    };
    let pairs = (0..14).flat_map(|j| (0..j).map(move |i| [i, j]));
    let best = pairs
        .map(|pair| code.puncture(&pair).unwrap())
        .filter(|own| own.dimension() == 3)
        .map(|own| distance(&own))
        .max();
    let mut search = PunctureSearch::new(&code, 3, 5, 1).unwrap();
    while !search.is_finished() {
        search.advance();
    }
    let found = search.best().unwrap();
    assert_eq!((found.length(), found.dimension(), Some(distance(&found))), (12, 3, best));
}
