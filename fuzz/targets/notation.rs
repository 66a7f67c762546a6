//! Elements, fields, moduli and decoder names. What is read must print and read back.
#![no_main]

use std::sync::LazyLock;

use agcode::{Field, Gf, Method, galois::notation};

static FIELD: LazyLock<Gf> = LazyLock::new(|| Gf::new(343).unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    match notation::element(&*FIELD, text) {
        Ok(element) => assert_eq!(notation::element(&*FIELD, &FIELD.format(element)), Ok(element)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    if let Ok(field) = FIELD.with_modulus(text) {
        assert_eq!(field.pow(field.generator(), 342), field.one());
    }
    if let Ok(field) = text.parse::<Gf>() {
        assert_eq!(field.to_string().parse(), Ok(field));
    }
    if let Ok(method) = text.parse::<Method>() {
        assert_eq!(method.to_string().parse::<Method>().unwrap(), method);
    }
});
