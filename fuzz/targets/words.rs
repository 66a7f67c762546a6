//! The bytes of a word file. A word that is read must print and read back.
#![no_main]

use std::sync::LazyLock;

use agcode::{
    Gf,
    files::{Notation, WordReader},
};

static FIELDS: LazyLock<[Gf; 2]> = LazyLock::new(|| [4, 1331].map(|order| Gf::new(order).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let field = &FIELDS[bytes.len() % 2];
    for word in WordReader::new(bytes, "input", field, 3).unwrap().map_while(Result::ok) {
        for notation in [Notation::Integer, Notation::Expression] {
            let text = notation.format(field, word.symbols().iter().copied());
            assert_eq!(WordReader::new(text.as_bytes(), "output", field, 3).unwrap().next().unwrap().unwrap(), word);
        }
    }
});
