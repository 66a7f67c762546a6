use agcode::{AutoDecoder, Decoder, Method, Radius, codes::Error, decoder_voting::VotingDecoder};

use fixtures::{awkward_codes, check_guarantee, check_soundness, code, damaged, paper_code};

#[test]
fn auto_and_list_keep_their_guarantees_on_every_kind_of_code() {
    for code in awkward_codes() {
        let unique = VotingDecoder::new(&code).unwrap().radius(0).unwrap().errors();
        for decoder in [AutoDecoder::new(&code).unwrap(), AutoDecoder::listing(&code).unwrap()] {
            assert!(decoder.radius(0).unwrap().guaranteed() >= unique, "{code:?}");
            check_guarantee(&decoder, 3);
        }
        check_soundness(&AutoDecoder::new(&code).unwrap());
    }
}

#[test]
fn asking_for_more_errors_never_loses_a_word_that_unique_corrects() {
    for (code, radius) in [
        (code(16, "y^4 + y = x^5", "58*inf"), 3),
        (code(8, "y^8 + y = x^10 + x^3", "33*inf"), 15),
        (code(4, "y^2 + y = x^3", "3*inf"), 2),
    ] {
        let decoder = AutoDecoder::new(&code).unwrap();
        for trial in 0..150 {
            let (sent, word) = damaged(&code, radius, 0, trial);
            assert_eq!(
                decoder.decode_within(&word, radius + 1 + trial as usize % 2).unwrap().codeword(),
                Some(&sent[..]),
                "{code:?}"
            );
        }
    }
}

#[test]
fn auto_reaches_what_is_asked_also_beside_erasures() {
    let code = paper_code();
    assert_eq!(AutoDecoder::new(&code).unwrap().radius(0), Some(Radius::new(121, 90)));
    for (errors, erasures) in [(90, 0), (100, 0), (114, 0), (121, 0), (127, 0), (90, 40), (10, 160)]
    {
        let decoder = AutoDecoder::new(&code).unwrap().reaching(errors).unwrap();
        assert!(decoder.radius(erasures).unwrap().errors() >= errors);
        let (sent, word) = damaged(&code, errors, erasures, 0);
        assert_eq!(
            decoder.decode_within(&word, errors).unwrap().codeword(),
            Some(&sent[..]),
            "{errors} errors"
        );
    }
}

#[test]
fn a_costly_radius_is_refused_and_an_impossible_one_is_tried() {
    let code = paper_code();
    assert!(matches!(
        AutoDecoder::listing(&code).unwrap().reaching(138),
        Err(Error::OutOfReach { errors: 138, reachable: 136 | 137 })
    ));
    assert_eq!(
        AutoDecoder::new(&code).unwrap().reaching(137).unwrap().radius(0).unwrap().errors(),
        137
    );
    for new in [AutoDecoder::new, AutoDecoder::listing] {
        let decoder = new(&code).unwrap().reaching(150).unwrap();
        let (sent, word) = damaged(&code, 105, 0, 0);
        assert_eq!(decoder.decode_within(&word, 150).unwrap().codeword(), Some(&sent[..]));
    }
}

#[test]
fn names_of_methods_read_back_and_bad_ones_are_refused() {
    for name in ["auto", "ehrhard", "unique", "list:ell=3:s=2", "power:s=2:search=10"] {
        assert_eq!(name.parse::<Method>().unwrap().to_string(), name);
    }
    for name in [
        "",
        "sudan",
        "unique:ell=2",
        "list:search",
        "power:ell",
        "power:ell=-1",
        "power:ell=2:ell=3",
    ] {
        assert!(name.parse::<Method>().is_err(), "{name}");
    }
}
