//! The shortcuts for small codes, against the ways that long codes take.

use curves::Curve;
use galois::{Element, Gf, Poly, PolyRing, rand_chacha::rand_core::Rng};

use super::*;
use crate::{Channel, Kind, Points, Word, seeded_rng};

/// With ramified points, points at infinity, G meeting D, and deg G past n.
fn codes() -> impl Iterator<Item = AgCode<Gf>> {
    let cases = [
        (9, "y^3 + y = x^4", "11*inf"),
        (4, "y^2 + y = x^3", "9*inf"),
        (13, "y^2 = x^3 + x", "2*inf + 3*(2, 6)"),
        (8, "x^3*y + y^3 + x", "9*(0, 0)"),
        (31, "y^2 = x^6 + x + 4", "7*(0, 2)"),
    ];
    cases.into_iter().flat_map(|(order, equation, divisor)| {
        let curve = Curve::parse(&Gf::new(order).unwrap(), equation).unwrap();
        let divisor = curve.parse_divisor(divisor).unwrap();
        [Kind::Evaluation, Kind::Differential]
            .map(|kind| AgCode::new(&curve, &divisor, Points::All, kind).unwrap())
    })
}

fn noisy(code: &AgCode<Gf>, errors: usize, trial: u64) -> Word<Gf> {
    let mut rng = seeded_rng(5, trial);
    let sent = code.random_codeword(&mut rng).unwrap();
    Channel::exact(errors).transmit(code.field(), &sent, &mut rng).unwrap()
}

fn system(code: &AgCode<Gf>, ell: i64) -> System<Gf> {
    System::new((0..=ell).map(|power| EvaluatedSpace::of_power(code, power, 1).unwrap()).collect())
}

#[test]
fn elimination_finds_the_codewords_that_interpolation_does() {
    let mut rng = seeded_rng(6, 0);
    let mut outcomes = [0; 3];
    for code in codes() {
        let long =
            EvaluatedSpace::of_shifted_power(&code, 1, &std::iter::empty().collect()).unwrap();
        long.generator.get_or_init(|| None);
        for trial in 0..60 {
            let word = noisy(&code, trial as usize % 2, trial);
            let trusted: Vec<_> =
                (0..code.length()).map(|_| rng.next_u64() % 60 <= trial).collect();
            let [fast, slow] = [code.evaluated_space().unwrap(), &long]
                .map(|evaluated| evaluated.fit(&word, &|at| trusted[at]).unwrap());
            assert_eq!(fast, slow, "{code:?}");
            let least = long.space().dimension() - code.dimension();
            let is_unique = slow.as_ref().is_some_and(|fit| fit.freedom == least);
            outcomes[usize::from(slow.is_some()) + usize::from(is_unique)] += 1;
        }
        assert!(code.evaluated_space().unwrap().generator.get().is_some_and(Option::is_some));
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn packed_conditions_solve_what_the_written_conditions_do() {
    for (code, ell) in codes().flat_map(|code| [1, 3].map(|ell| (code.clone(), ell))) {
        let system = system(&code, ell);
        let word = noisy(&code, 3, 0);
        let whole = |solutions: Solutions<Gf>| -> Vec<_> {
            let degrees = solutions.basis.degrees().iter().enumerate();
            degrees.map(|(row, &degree)| (degree, solutions.basis.row(row))).collect()
        };
        for removed in 0..code.curve().extension_degree() {
            let powers = Row::powers(ell as usize);
            let rows = ReceivedRows::new(std::slice::from_ref(&word), &powers).unwrap();
            let written = system.row_problem(&rows, &system.divisor_with(0, removed)).unwrap();
            let fast = system.solve_powers(&word, removed, 2).unwrap();
            assert_eq!(whole(fast), whole(written.solve(2).unwrap()), "{code:?}");
            assert!(system.packed[removed].get().is_some_and(Option::is_some));
        }
    }
}

#[test]
fn jets_are_the_polynomials_times_the_generators() {
    for code in codes() {
        let system = system(&code, 1);
        let ring = PolyRing::new(code.field());
        let rank = code.curve().extension_degree();
        let evaluated = &system.spaces[0];
        let solutions = system.solve_powers(&noisy(&code, 2, 0), 0, 2).unwrap();
        let space = solutions.space(solutions.lowest().unwrap().0 + 2).unwrap();
        let functions = space.first_functions().unwrap();
        for (position, point) in system.points().list.iter().enumerate() {
            let deep = space.jets(position, 9).unwrap();
            let shallow = space.jets(position, 3).unwrap();
            assert!(deep.chunks(9).map(|jets| &jets[..3]).eq(shallow.chunks(3)), "{code:?}");
            let Some(base) = point.base else { continue };
            let generators = evaluated.jets(position, 9).unwrap();
            for (row, jets) in deep.chunks(18).enumerate() {
                let entry = |all: &[Element], j: usize| {
                    Poly::<Gf>::new(all.iter().skip(j).step_by(rank).copied().collect())
                };
                let mut sum = Poly::zero();
                for j in 0..rank {
                    let local = ring.taylor(&entry(&functions.row(row), j), base, 9);
                    for (step, &c) in local.coefficients().iter().enumerate() {
                        let term = Poly::monomial(c, step * point.ramification);
                        ring.add_product(&mut sum, &term, &entry(&generators, j));
                    }
                }
                assert!((0..9).all(|b| sum.coefficient(b) == jets[b]), "{code:?}");
            }
        }
    }
}
