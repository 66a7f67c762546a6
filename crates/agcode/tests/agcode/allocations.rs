//! The codec's loop allocates nothing.

use agcode::{Codec, Gf, Outcome, ReedSolomon};

#[test]
fn reed_solomon_words_are_encoded_and_corrected_without_allocating() {
    let code = ReedSolomon::with_dimension(&Gf::new(256).unwrap(), 223).build().unwrap();
    let mut codec = Codec::new(&code).unwrap();
    let mut round = |errors: usize| {
        let mut word: [u8; 255] = std::array::from_fn(|index| (index * errors) as u8);
        codec.encode(&mut word).unwrap();
        word.iter_mut().skip(10).step_by(3).take(errors).for_each(|symbol| *symbol ^= 0x55);
        let expected = if errors <= 15 { Outcome::Corrected { errors } } else { Outcome::Failed };
        assert_eq!(codec.correct(&mut word, &[4, 2]).unwrap(), expected);
    };
    // The first words build the tables, and let the buffers grow.
    assert!(
        allocation_counter::measure(|| [15, 20].into_iter().for_each(&mut round)).count_total > 0
    );
    assert_eq!(allocation_counter::measure(|| (0..=20).for_each(&mut round)).count_total, 0);
}
