//! Goppa and BCH codes, elimination over GF(2), and distances.

use std::fs::File;

use agcode::{
    Gf,
    codes::{LinearCode, Search},
    files::{MatrixFormat, Notation, write_matrix},
    galois::{BigUint, BitRows, rand_chacha::rand_core::Rng},
    seeded_rng,
};
use benches::random_matrix;

use crate::{code, correct_bytes, decoder, median, words};

/// The smallest size of Classic McEliece, with an irreducible polynomial.
const GOPPA: &str = "family = 'goppa'\nfield = 4096\nmodulus = 'a^12 + a^3 + 1'\npolynomial = 'x^64 + x^3 + x + a'\npoints = 3488";

/// Random codes, for which no bound is known beforehand: the figure, q, n and k.
const RANDOM: [(&str, u64, usize, usize); 6] = [
    ("distance2-small", 2, 120, 52),
    ("distance2", 2, 124, 54),
    ("distance3", 3, 70, 30),
    ("distance16", 16, 256, 6),
    ("weights2", 2, 64, 30),
    ("weights9", 9, 81, 8),
];

pub fn run() {
    let set_up = || {
        let goppa = code(GOPPA);
        assert_eq!(goppa.dimension(), 2720);
        assert!(
            decoder(&goppa, "unique")
                .decode(&words(&goppa, 64, 1)[0], None)
                .unwrap()
                .codeword()
                .is_some()
        );
    };
    println!("goppa/set-up {:e}", median(set_up));
    println!("goppa/decode {:e}", correct_bytes(&code(GOPPA), 64, 50, 1) / 50.0);
    let bch = code("family = 'bch'\nfield = 1024\ndistance = 21");
    println!("bch {:e}", correct_bytes(&bch, 10, 2000, 1) / 2000.0);

    let mut rng = seeded_rng(2, 0);
    let mut matrix = BitRows::zeros(0, 4096);
    (0..4096).for_each(|_| matrix.push(std::iter::repeat_with(|| rng.next_u64())));
    println!("echelon2 {:e}", median(|| assert!(matrix.clone().echelon().len() > 4080)));

    let hermitian_distance = || {
        let hermitian = code("field = 16\ncurve = 'hermitian'\ndivisor = '15*inf'");
        let search = Search::default().with_lower_bound(hermitian.designed_distance() as usize);
        assert_eq!(
            hermitian.linear_code().unwrap().distance_bounds(search).unwrap().exact(),
            Ok(49)
        );
    };
    println!("hermitian-distance {:e}", median(hermitian_distance));
    RANDOM.into_iter().for_each(|(name, order, length, dimension)| {
        let field = Gf::new(order).unwrap();
        search(
            name,
            &LinearCode::new(&field, random_matrix(&field, dimension, length).to_array().view())
                .unwrap(),
        );
    });
}

/// The answer is the distance, or the number of words of that weight.
fn search(name: &str, code: &LinearCode<Gf>) {
    let mut file = File::create(format!("{name}.g")).unwrap();
    write_matrix(
        &mut file,
        code.field(),
        code.generator_matrix(),
        MatrixFormat::Gap,
        Notation::default(),
    )
    .unwrap();
    let mut answer = BigUint::ZERO;
    let time = median(|| {
        answer = if name.starts_with("weights") {
            let weights = code.weight_distribution(Search::default()).unwrap();
            weights.into_iter().skip(1).find(|count| *count != BigUint::ZERO).unwrap()
        } else {
            code.minimum_distance().unwrap().unwrap().into()
        };
    });
    println!("{name} {time:e}\n{name}/answer {answer}");
}
