//! Operations on linear codes, against lists of all codewords.

use std::collections::BTreeSet;

use codes::{
    LinearCode,
    galois::{Element, Embedding, Field, Gf},
};

use fixtures::{all_codewords, code};

type Words = BTreeSet<Vec<Element>>;

fn assert_words(code: &LinearCode<Gf>, words: Words) {
    assert_eq!(code.field().size().unwrap().pow(code.dimension() as u32), words.len() as u64);
    assert!(words.iter().all(|word| code.contains(word)));
}

#[test]
fn derived_codes_equal_brute_force() {
    for degree in 0..=6 {
        let ag = code(4, "y^2 + y = x^3", &format!("{degree}*inf"));
        let field = ag.field();
        let linear = ag.linear_code().unwrap();
        let words = all_codewords(&ag);
        let rest = |word: &Vec<Element>| [&word[1..3], &word[4..]].concat();
        assert_words(&linear.puncture(&[3, 0]).unwrap(), words.iter().map(rest).collect());
        assert_words(
            &linear.shorten(&[3, 0]).unwrap(),
            words
                .iter()
                .filter(|word| field.is_zero(word[0]) && field.is_zero(word[3]))
                .map(rest)
                .collect(),
        );

        let subfield = Embedding::new(&field.prime_field(), field).unwrap();
        let traces =
            words.iter().map(|word| word.iter().map(|&symbol| subfield.trace(symbol)).collect());
        assert_words(&linear.trace_code(&subfield).unwrap(), traces.collect());
        let inside = words
            .iter()
            .filter_map(|word| word.iter().map(|&symbol| subfield.preimage(symbol)).collect());
        assert_words(&linear.subfield_subcode(&subfield).unwrap(), inside.collect());

        let weights =
            words.iter().map(|word| word.iter().filter(|&&symbol| !field.is_zero(symbol)).count());
        assert_eq!(linear.minimum_distance().unwrap(), weights.filter(|&weight| weight > 0).min());
    }
}

#[test]
fn syndromes_and_systematic_forms_match_their_matrices() {
    let linear = code(4, "y^2 + y = x^3", "4*inf").linear_code().unwrap();
    let field = linear.field();
    let checks = linear.parity_check_matrix().unwrap();
    let word: Vec<_> =
        [1, 2, 3, 0, 0, 1, 3, 3].map(|integer| field.element(integer).unwrap()).into();
    assert_eq!(
        linear.syndrome(&word).unwrap(),
        checks.rows().into_iter().map(|row| field.dot(&row.to_vec(), &word)).collect::<Vec<_>>()
    );

    let (form, order) = linear.systematic_form();
    assert_eq!(order, [0, 1, 2, 4, 3, 5, 6, 7]);
    assert!(
        form.indexed_iter()
            .all(|((i, j), &entry)| entry == linear.generator_matrix()[[i, order[j]]]
                && (j >= 4 || entry == field.residue((i == j).into())))
    );
    assert!(linear.puncture(&[8]).is_err() && linear.syndrome(&word[1..]).is_err());
    assert_eq!(linear.shorten(&[0, 1, 2, 4]).unwrap().minimum_distance(), Ok(None));
}
