//! Tests of the public interface.

use codes::{Decoder, Error, Kind, Points, Word, galois::Field, seeded_rng};
use decoder_list::{ListDecoder, Parameters};
use fixtures::{
    all_codewords, awkward_codes, build, check_guarantee, check_soundness, code, damaged,
    light_codeword, paper_code, random_codes, random_word,
};

#[test]
fn lists_equal_brute_force_in_genus_0_to_3() {
    let cases = [
        (code(11, "y", "place(x^2 + 1)"), 0, 6),
        (code(13, "y^2 = x^3 + x", "3*inf"), 1, 10),
        (code(4, "y^2 + y = x^3", "2*(0, 0)"), 1, 3),
        (code(16, "y^2 + y = x^5", "4*inf"), 2, 18),
        (code(8, "x^3*y + y^3 + x", "5*(0, 0)"), 3, 10),
        (build(9, "y^3 + y = x^4", "26*inf", Points::All, Kind::Differential), 3, 13),
    ];
    for (code, genus, radius) in cases {
        assert_eq!(code.curve().genus(), genus);
        let decoder =
            ListDecoder::new(&code, Parameters::reaching(&code, radius, 0).unwrap()).unwrap();
        let all = all_codewords(&code);
        let mut longest = 0;
        for trial in 0..45 {
            let erasures = trial as usize / 15;
            let radius = decoder.radius(erasures).unwrap().guaranteed();
            let word = if trial % 5 == 0 && erasures == 0 {
                random_word(&code, trial)
            } else {
                damaged(&code, radius, erasures, trial).1
            };
            let mut near: Vec<_> =
                all.iter().filter(|codeword| word.distance(codeword) <= radius).cloned().collect();
            near.sort_by_key(|codeword| (word.distance(codeword), codeword.clone()));
            assert_eq!(
                decoder.decode_within(&word, radius).unwrap().codewords(),
                near,
                "{code:?}, trial {trial}"
            );
            longest = longest.max(near.len());
        }
        assert!(longest > 1, "{code:?}");
    }
}

#[test]
fn the_guarantee_holds_on_every_kind_of_code() {
    for code in awkward_codes().chain(random_codes()) {
        for parameters in [Parameters::new(2), Parameters::new(4).with_multiplicity(3)] {
            let decoder = ListDecoder::new(&code, parameters).unwrap();
            check_guarantee(&decoder, 3);
            check_soundness(&decoder);
        }
    }
}

#[test]
fn a_tie_gives_both_codewords() {
    let code = paper_code();
    let zero = vec![code.field().zero(); 200];
    let other = light_codeword(&code, &mut seeded_rng(1, 0));
    let word = Word::new(&[&zero[..105], &other[105..]].concat());
    let decoder = ListDecoder::new(&code, Parameters::reaching(&code, 110, 0).unwrap()).unwrap();
    let list = decoder.decode_within(&word, 110).unwrap();
    assert!(
        list.codewords().len() == 2
            && list.codewords().contains(&zero)
            && list.codewords().contains(&other)
    );
}

#[test]
fn a_radius_out_of_reach_is_refused_with_the_one_that_can_be_had() {
    let code = paper_code();
    let Err(Error::OutOfReach { reachable, .. }) = Parameters::reaching(&code, 138, 0) else {
        panic!("the radius was accepted")
    };
    assert!(
        Parameters::reaching(&code, reachable, 0).is_ok()
            && Parameters::reaching(&code, reachable + 1, 0).is_err()
    );
}

#[test]
fn sudans_radius_is_that_of_the_papers_appendix() {
    let code = code(16, "garcia-stichtenoth(2)", "18*inf");
    let [n, degree, genus] = [code.length(), 18, code.curve().genus()];
    for ell in [1, 2] {
        let radius =
            (2 * n * ell - ell * (ell + 1) * degree - 2 - 2 * ell * genus) / (2 * (ell + 1));
        let decoder = ListDecoder::new(&code, Parameters::new(ell)).unwrap();
        assert!(decoder.radius(0).unwrap().guaranteed() >= radius);
        check_guarantee(&decoder, 3);
    }
    assert_eq!(Parameters::new(2).radius(&paper_code(), 0).unwrap().guaranteed(), 107);
}
